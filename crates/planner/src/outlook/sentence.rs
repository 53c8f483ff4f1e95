//! A course in a sentence or two.

use evenhand_clock::Length;
use evenhand_tables::show_count;

use super::{Course, OutlookDay, TypeGrowth};
use crate::count_of;

const MOST_TYPES_NAMED: usize = 3;
/// The backlog is level if it changes by less than this many tasks a day, or this share of a day's arrivals.
const LEVEL_TASKS: f64 = 0.5;
const LEVEL_SHARE: f64 = 0.01;
/// Smaller needs are given in minutes, in steps of five.
const LEAST_IN_HOURS: Length = Length::minutes(55);
const MINUTES_STEP: f64 = 5.0;

/// `stuck` is how many of today's tasks nobody can do.
pub(super) fn summary(course: &Course, stuck: u32) -> String {
    let today = &course.days[0];
    let mut summary = match course.clears_on {
        Some(date) if date != today.date => {
            format!("The backlog clears around {}.", date.in_words())
        }
        Some(_) if course.days.len() == 1 => "Today's tasks are done today.".to_owned(),
        Some(_) => {
            "Today's tasks are done today, and the team keeps up with what arrives.".to_owned()
        }
        None if course.days.len() == 1 => {
            format!(
                "Today ends with a backlog of about {}.",
                about(today.backlog.estimate)
            )
        }
        None => trend(course),
    };
    if stuck > 0 {
        let tasks = count_of(stuck as usize, "task", "tasks");
        summary += &format!(
            " Nobody who works on these days can do {tasks} of today's, so that part stays."
        );
    }
    summary
}

fn trend(course: &Course) -> String {
    let last = &course.days[course.days.len() - 1];
    let arrivals = course.days.iter().map(|day| day.arriving.estimate);
    let noticeable = (LEVEL_SHARE * arrivals.fold(0.0, f64::max)).max(LEVEL_TASKS);
    let pace = about(course.growth_a_day.abs());
    if course.growth_a_day >= noticeable {
        let needs = needs(&course.growing);
        return match needs.as_slice() {
            [] => format!("The backlog grows by about {pace} a day."),
            needs => format!(
                "The backlog grows by about {pace} a day; {}.",
                needs.join(", ")
            ),
        };
    }
    let mut sentence = if course.growth_a_day <= -noticeable {
        format!(
            "The backlog shrinks by about {pace} a day, to {}.",
            ending(last)
        )
    } else {
        format!("The backlog stays level, with {}.", ending(last))
    };
    if let Some(worst) = course
        .growing
        .iter()
        .find(|own| own.tasks_a_day >= noticeable)
    {
        let pace = about(worst.tasks_a_day);
        sentence += &format!(" Within it, {} grows by about {pace} a day.", worst.kind);
    }
    sentence
}

fn ending(last: &OutlookDay) -> String {
    format!(
        "about {} on {}",
        about(last.backlog.estimate),
        last.date.in_words()
    )
}

/// The types that need most, and then the others together.
fn needs(growing: &[TypeGrowth]) -> Vec<String> {
    let named = match growing.len() {
        ..=MOST_TYPES_NAMED => growing.len(),
        _ => MOST_TYPES_NAMED - 1,
    };
    let (most, others) = growing.split_at(named);
    let need = |own: &TypeGrowth| format!("{} needs {}", own.kind, more_work(own.seconds_a_day));
    let mut needs: Vec<String> = most.iter().map(need).collect();
    if !others.is_empty() {
        let work = more_work(others.iter().map(|own| own.seconds_a_day).sum());
        needs.push(format!(
            "and {} other types need {work} between them",
            others.len()
        ));
    }
    needs
}

fn more_work(seconds_a_day: f64) -> String {
    let work = Length::from_seconds(seconds_a_day);
    if work >= LEAST_IN_HOURS {
        let hours = (work / Length::hours(1)).round() as usize;
        return count_of(hours, "more hour a day", "more hours a day");
    }
    let steps = (work / Length::minutes(1) / MINUTES_STEP).ceil().max(1.0);
    format!("{} more minutes a day", steps * MINUTES_STEP)
}

/// To two significant digits, and at least 1.
fn about(count: f64) -> String {
    let mut step = 1.0;
    while count / step >= 100.0 {
        step *= 10.0;
    }
    show_count(((count / step).round() * step).max(1.0) as usize)
}

#[cfg(test)]
mod tests {
    use super::{TypeGrowth, about, needs};

    #[test]
    fn no_hour_that_is_needed_goes_unmentioned() {
        let growing = [("A", 360.0), ("B", 58.0), ("C", 20.0), ("D", 12.0)];
        let growing = growing.map(|(kind, minutes)| TypeGrowth {
            kind: kind.to_owned(),
            tasks_a_day: 1.0,
            seconds_a_day: 60.0 * minutes,
        });
        assert_eq!(
            needs(&growing),
            [
                "A needs 6 more hours a day",
                "B needs 1 more hour a day",
                "and 2 other types need 35 more minutes a day between them"
            ]
        );
    }

    #[test]
    fn counts_have_two_digits_that_matter() {
        assert_eq!(
            [0.4, 39.6, 784.0, 12_345.0].map(about),
            ["1", "40", "780", "12,000"]
        );
    }
}
