//! Small pieces of the report's sentences.

use evenhand_clock::{Instant, Length};
use evenhand_solver::{Limit, Load, Millis};
use evenhand_tables::show_duration;

use crate::count_of;
use crate::day::{Day, Deadline, PersonId, TypeId, seconds};

/// A longer list is cut short.
const MOST_NAMED: usize = 4;

pub(crate) fn percent(share: f64) -> String {
    format!("{}%", (share * 1000.0).round() / 10.0)
}

pub(super) fn tasks(count: usize) -> String {
    count_of(count, "task", "tasks")
}

pub(super) fn duration(time: Millis) -> String {
    show_duration(seconds(time))
}

/// Such as "7 tasks (1 h 10 min)".
pub(super) fn amount(load: &Load) -> String {
    format!("{} ({})", tasks(load.tasks as usize), duration(load.time))
}

/// Such as "Ana, Bo, Cy and 3 others".
pub(crate) fn list(names: &[String]) -> String {
    match names {
        [] => String::new(),
        [one] => one.clone(),
        [first @ .., last] if names.len() <= MOST_NAMED => {
            format!("{} and {last}", first.join(", "))
        }
        _ => {
            let (named, others) = names.split_at(MOST_NAMED - 1);
            format!("{} and {} others", named.join(", "), others.len())
        }
    }
}

/// In its largest whole unit, such as "4 days".
pub(super) fn rough_length(length: Length) -> String {
    let minutes = (length / Length::minutes(1)) as usize;
    match (length / Length::DAY) as usize {
        0 if minutes < 60 => format!("{} min", minutes.max(1)),
        0 => format!("{} h", minutes / 60),
        days => count_of(days, "day", "days"),
    }
}

pub(super) fn deadline(deadline: Deadline) -> String {
    match deadline {
        Deadline::At(instant) => instant.to_string(),
        Deadline::EndOf(date) => date.to_string(),
    }
}

pub(super) fn limit_name(limit: Limit) -> &'static str {
    match limit {
        Limit::MaxUtilization => "the fullest day allowed",
        Limit::MinUtilization => "the emptiest day allowed",
        Limit::Fairness => "the limit on uneven loads",
        Limit::MaxProductivity => "the limit on productivity",
        Limit::MaxMissRate => "the limit on tasks over standard time",
        Limit::MaxTypeShare => "the limit on one type",
        other => other.name(),
    }
}

impl Day {
    pub(super) fn names(&self, people: impl Iterator<Item = PersonId>) -> String {
        let names: Vec<String> = people.map(|person| self.name(person).to_owned()).collect();
        list(&names)
    }

    pub(super) fn type_in_words(&self, type_id: TypeId) -> &str {
        match self.types[type_id].name.as_str() {
            "" => "work without a type",
            name => name,
        }
    }

    /// To follow "by" or "before".
    pub(super) fn when(&self, instant: Instant) -> String {
        if instant == self.today.end() {
            "the end of today".into()
        } else if instant.date() == self.today
            || instant <= self.end() && instant >= self.span().start
        {
            instant.time().to_string()
        } else if instant == instant.date().start() {
            format!("the end of {}", instant.date().plus_days(-1).in_words())
        } else {
            format!("{} on {}", instant.time(), instant.date().in_words())
        }
    }
}
