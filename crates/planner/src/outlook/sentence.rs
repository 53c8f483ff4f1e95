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
        let named = course.growing.iter().take(MOST_TYPES_NAMED);
        let needs: Vec<String> = named.map(need).collect();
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

fn need(growth: &TypeGrowth) -> String {
    let work = Length::from_seconds(growth.seconds_a_day);
    let more = if work >= LEAST_IN_HOURS {
        count_of(
            (work / Length::hours(1)).round() as usize,
            "more hour",
            "more hours",
        )
    } else {
        let steps = (work / Length::minutes(1) / MINUTES_STEP).ceil().max(1.0);
        format!("{} more minutes", steps * MINUTES_STEP)
    };
    format!("{} needs {more} a day", growth.kind)
}

/// To two significant digits, and at least 1.
fn about(count: f64) -> String {
    let mut step = 1.0;
    while count / step >= 100.0 {
        step *= 10.0;
    }
    show_count(((count / step).round() * step).max(1.0) as usize)
}
