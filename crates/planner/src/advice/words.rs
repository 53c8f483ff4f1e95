//! The advice in a lead's words. It is about the work, and says nothing of who is better than whom.

use evenhand_solver::Limit;
use evenhand_tables::show_duration;

use super::noise::{Difference, Noise};
use super::{Advice, DayChange, LimitPrice, Shortage};
use crate::count_of;
use crate::report::words::{list, percent};

pub(super) fn staffing(advice: &Advice) -> String {
    let lending = match advice.spare.as_slice() {
        [] => "Nobody can be lent out today without more being late or left over.".to_owned(),
        names => format!(
            "{} could {}be lent out today, with nothing more late or left over: {} to spare.",
            list(names),
            match names.len() {
                1 => "",
                2 => "both ",
                _ => "all ",
            },
            show_duration(advice.spare_seconds),
        ),
    };
    let unmet = advice.today.unmet();
    if unmet == 0 {
        return lending;
    }
    let short = format!(
        "{} will not be done in time.",
        count_of(unmet, "pressing task", "pressing tasks")
    );
    let help = match advice.with_help {
        None => "More hours would not save them: the Plan view gives each one's cause.".to_owned(),
        Some(after) => {
            let needs: Vec<String> = advice.shortages.iter().map(shortage).collect();
            match after.unmet() {
                0 => format!("It would take {} to clear what is pressing.", list(&needs)),
                left => format!("With {}, {left} would remain.", list(&needs)),
            }
        }
    };
    if advice.spare.is_empty() {
        format!("{short} {help}")
    } else {
        format!("{short} {help} {lending}")
    }
}

/// Such as "3 h more of Claims from 09:00 to 11:00 (2 people)".
pub(super) fn shortage(shortage: &Shortage) -> String {
    let [from, by] =
        [&shortage.from, &shortage.by].map(|instant| instant.split_once(' ').unwrap_or_default().1);
    let hours = show_duration(shortage.seconds);
    let need = format!("{hours} more of {} from {from} to {by}", shortage.kind);
    match shortage.shifts.len() {
        1 => need,
        people => format!("{need} ({people} people)"),
    }
}

pub(super) fn training(advice: &Advice) -> String {
    if advice.pairs == 0 {
        return "Everyone who is in can already do all of today's types.".to_owned();
    }
    let assumed = format!(
        "A newly trained person is taken to need {} longer than the type's average.",
        percent(advice.trainee_pace - 1.0)
    );
    let Some(best) = advice.training.first() else {
        return format!(
            "No training that was tried would make a clear difference today. {assumed}"
        );
    };
    let effects = effects(&best.after.change_from(&advice.today), &advice.noise);
    format!(
        "Training {} on {} would help most: {effects}. {assumed}",
        best.person, best.kind
    )
}

pub(super) fn sole_skills(advice: &Advice) -> String {
    let Some(first) = advice.sole_skills.first() else {
        return "None of today's types rests on one person.".to_owned();
    };
    let mut sentence = format!("Today only {} can do {}.", first.person, list(&first.types));
    if let Some(without) = first.without {
        let effects = effects(&without.change_from(&advice.today), &advice.noise);
        sentence += &format!(" A day without them would mean {effects}.");
    }
    let others = advice.sole_skills[1..]
        .iter()
        .flat_map(|sole| sole.types.clone());
    let others: Vec<String> = others.collect();
    if !others.is_empty() {
        let verb = if others.len() == 1 {
            "rests"
        } else {
            "each rest"
        };
        sentence += &format!(" {} {verb} on one person too.", list(&others));
    }
    sentence
}

/// Today's setting against off, or if it is off, the loosest other one. `points` end with off.
pub(super) fn price(points: &[LimitPrice], noise: &Noise) -> String {
    let [set @ .., off] = points else {
        return String::new();
    };
    let Some(point) = set.iter().find(|point| point.is_current).or(set.last()) else {
        return String::new();
    };
    let verb = if point.is_current {
        "costs"
    } else {
        "would cost"
    };
    let cost = match noise.difference(&point.after, &off.after) {
        difference if difference == Difference::None || difference.gain().is_some() => {
            "nothing that can be measured today".to_owned()
        }
        _ => effects(&point.after.change_from(&off.after), &noise.spread),
    };
    let mut sentence = format!("{} {verb} {cost}.", setting(point));
    if point.after.breaches > off.after.breaches {
        sentence += " It cannot be kept for everyone.";
    }
    sentence
}

pub(super) fn setting(point: &LimitPrice) -> String {
    match (point.limit, point.value.map(percent)) {
        (Limit::Fairness, Some(band)) => format!("Keeping workloads within {band} of the team's"),
        (Limit::Fairness, None) => "No limit on how far workloads differ".to_owned(),
        (_, Some(share)) => format!("Keeping any one type to {share} of a shift"),
        (_, None) => "No limit on how much of a shift one type fills".to_owned(),
    }
}

/// The parts of a change that are beyond the noise, such as "3 fewer tasks late and 20 min more over standard time".
pub(super) fn effects(change: &DayChange, noise: &DayChange) -> String {
    let tasks = |change: i64, what: &str| {
        let word = if change < 0 { "fewer" } else { "more" };
        let count = change.unsigned_abs() as usize;
        format!(
            "{} {what}",
            count_of(count, &format!("{word} task"), &format!("{word} tasks"))
        )
    };
    let time = |seconds: f64, what: &str| {
        let word = if seconds < 0.0 { "less" } else { "more" };
        let whole_minutes = (seconds.abs() / 60.0).round() * 60.0;
        format!("{} {word} {what}", show_duration(whole_minutes))
    };
    let mut parts = Vec::new();
    if change.late.abs() > noise.late {
        parts.push(tasks(change.late, "late"));
    }
    if change.overdue_left.abs() > noise.overdue_left {
        parts.push(tasks(change.overdue_left, "left overdue"));
    }
    if change.left_over_seconds.abs() > noise.left_over_seconds {
        parts.push(time(change.left_over_seconds, "work left over"));
    }
    // Overrun falls by itself where less gets done, which is no saving.
    let does_less = change.left_over_seconds > noise.left_over_seconds;
    let is_bought = does_less && change.overrun_seconds < 0.0;
    if change.overrun_seconds.abs() > noise.overrun_seconds && !is_bought {
        parts.push(time(change.overrun_seconds, "over standard time"));
    }
    if parts.is_empty() {
        "no clear change".to_owned()
    } else {
        list(&parts)
    }
}
