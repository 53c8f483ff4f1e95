//! The rules that give one column its topic. The first that holds decides.

use evenhand_clock::Length;

use super::cell::marks;
use super::cell::shift::parse_length;
use super::column::{Column, is_like_a_shift};
use super::roster::LONGEST_SHIFT;
use super::topics::Topic;
use super::vocabulary::List;

pub(super) fn topic_of(column: &Column) -> Option<Topic> {
    if column.words.is_empty() && !column.is_percent {
        return None;
    }
    if column.holds_dates() {
        return topic_of_dates(column);
    }
    if let Some(topic) = topic_by_whole_header(column) {
        return Some(topic);
    }
    // Types may have any name, such as `Email` or `Leave requests`, so a column of ticks is not judged by part of one.
    let is_measure =
        column.holds_numbers() && (column.unit.is_some() || column.mentions(List::Fte));
    if column.holds_levels() && !is_measure {
        let is_attribute = column.is(List::Attribute)
            || column.holds_numbers() && column.is_id()
            || column.holds_numbers() && column.mentions(List::Aside) && !column.is(List::Channel);
        let may_be_absence = column.mentions(List::Absent) && column.holds_ticks();
        return (!is_attribute && !may_be_absence).then_some(Topic::Grid);
    }
    if column.cells.is_empty() {
        return (!column.is(List::Attribute)).then_some(Topic::Grid);
    }
    if column.mentions(List::Aside) && !column.holds_spans() {
        return None;
    }
    topic_by_part_of_header(column)
}

fn topic_of_dates(column: &Column) -> Option<Topic> {
    let is_start = column.mentions(List::Start) || List::Start.is_among(&column.words);
    let is_end = column.mentions(List::End) || List::End.is_among(&column.words);
    let has_times = column.mostly(|cell| cell.contains(':') && !cell.ends_with("00:00:00"));
    let is_pause = column.mentions(List::Break) || column.mentions(List::Away);
    match (is_start, is_end) {
        (false, true) if column.mentions(List::Absent) => Some(Topic::LeaveEnd),
        (true, _) if column.mentions(List::Absent) => Some(Topic::LeaveStart),
        _ if column.mentions(List::Absent) => Some(Topic::Absent),
        _ if column.mentions(List::Aside) || column.mentions(List::Week) => None,
        (true, _) if has_times && is_pause => Some(Topic::AwayStart),
        (_, true) if has_times && is_pause => Some(Topic::AwayEnd),
        (true, _) if has_times => Some(Topic::Start),
        (_, true) if has_times => Some(Topic::End),
        _ if column.is(List::Date) => Some(Topic::Date),
        _ => None,
    }
}

fn topic_by_whole_header(column: &Column) -> Option<Topic> {
    let is = |list| column.is(list);
    let is_empty = column.cells.is_empty();
    let is_marked = column.holds_presence() || column.holds_ticks();
    let is_timed = column.holds_spans() || column.holds_lengths();
    let has_percentages = column.is_percent || column.mostly(|cell| cell.ends_with('%'));
    let is_answers =
        column.clearly(|cell| cell != "0" && cell != "1" && marks::yes_or_no(cell).is_some());
    let holds_people = column.holds_names() && !column.mostly(is_like_a_shift);
    let on_weekdays = column.holds_weekdays();
    let rules = [
        (
            on_weekdays && (is(List::DaysOff) || is(List::Absent)),
            Topic::DaysOff,
        ),
        (
            on_weekdays
                && is(List::Date)
                && column.mostly(|cell| !cell.contains([' ', ',', '-', ';'])),
            Topic::Date,
        ),
        (
            on_weekdays
                && (is(List::Workdays) || is(List::Date) || is(List::Shift) || is(List::Status)),
            Topic::Workdays,
        ),
        (
            is(List::Date) && column.holds_numbers() && column.distinct() > 7,
            Topic::Date,
        ),
        (
            is(List::Fte) && (column.holds_numbers() || is_empty),
            Topic::Fte,
        ),
        (
            has_percentages
                && column.holds_numbers()
                && (is(List::Status) || is(List::Shift) || column.words.is_empty()),
            Topic::Fte,
        ),
        (is(List::Present), Topic::Present),
        (is(List::Break) && !is_answers, Topic::Break),
        (
            (is(List::Away) || is(List::Absent)) && column.holds_spans(),
            Topic::Away,
        ),
        (is(List::Away) && is_marked && is(List::Off), Topic::Absent),
        (
            is(List::Away) && !column.holds_levels() && (is_timed || is(List::Off)),
            Topic::Away,
        ),
        (is(List::Away) && column.unit.is_some(), Topic::Away),
        (
            is(List::Start) && column.holds_times() && !column.holds_ticks(),
            Topic::Start,
        ),
        (
            is(List::End) && column.holds_times() && !column.holds_ticks(),
            Topic::End,
        ),
        (
            (is(List::Absent) || is(List::Off)) && (is_marked || !column.holds_numbers()),
            Topic::Absent,
        ),
        (
            is(List::Status)
                && (column.holds_spans() || column.unit.is_some() || is_timed && !is_marked),
            Topic::Shift,
        ),
        (is(List::Status), Topic::Present),
        (
            is(List::In) && is_answers && (is(List::Shift) || is(List::Start)),
            Topic::Present,
        ),
        (is(List::Start) && !holds_people, Topic::Start),
        (is(List::End) && !holds_people, Topic::End),
        (
            (is(List::Shift) || column.is_unit_alone()) && !is_answers,
            Topic::Shift,
        ),
        (is(List::Skills) && !column.holds_ticks(), Topic::Skills),
        (is(List::Level), Topic::Level),
        (
            is(List::Activity) && !column.holds_levels(),
            Topic::Activity,
        ),
    ];
    first_that_holds(rules)
}

fn topic_by_part_of_header(column: &Column) -> Option<Topic> {
    let mentions = |list| column.mentions(list);
    let is_pause = mentions(List::Break) || mentions(List::Away);
    let is_timed = column.holds_spans() || column.holds_lengths();
    let is_start =
        List::Start.is_among(&column.words) && column.holds_times() && column.unit.is_none();
    let is_end = List::End.is_among(&column.words) && column.holds_times() && column.unit.is_none();
    let on_weekdays = column.holds_weekdays();
    let rules = [
        (is_pause && is_start, Topic::AwayStart),
        (is_pause && is_end, Topic::AwayEnd),
        (mentions(List::Break) && is_timed, Topic::Break),
        (
            (is_pause || mentions(List::Absent)) && column.holds_spans(),
            Topic::Away,
        ),
        (is_pause && is_timed, Topic::Away),
        (
            on_weekdays && (mentions(List::DaysOff) || mentions(List::Absent)),
            Topic::DaysOff,
        ),
        (
            on_weekdays && (mentions(List::Workdays) || mentions(List::Shift)),
            Topic::Workdays,
        ),
        (
            mentions(List::Absent) && column.holds_presence(),
            Topic::Absent,
        ),
        (
            mentions(List::Status) && column.holds_presence(),
            Topic::Present,
        ),
        (
            mentions(List::Fte) && column.holds_numbers() && !mentions(List::Work),
            Topic::Fte,
        ),
        (is_start && !mentions(List::Absent), Topic::Start),
        (is_end && !mentions(List::Absent), Topic::End),
        (
            mentions(List::Skills) && !column.holds_numbers() && !mentions(List::Work),
            Topic::Skills,
        ),
        (
            (mentions(List::Shift) || mentions(List::Status) || holds_day_lengths(column))
                && (is_timed || column.holds_weekly_shifts())
                && !mentions(List::Absent)
                && !mentions(List::Work),
            Topic::Shift,
        ),
    ];
    first_that_holds(rules)
}

/// A unit in the header makes a shift only of numbers that could be a day's work.
fn holds_day_lengths(column: &Column) -> bool {
    let is_a_day = |cell: &str| {
        let length = column.unit.and_then(|unit| parse_length(cell, unit));
        length.is_some_and(|length| (Length::hours(3)..=LONGEST_SHIFT).contains(&length))
    };
    column.clearly(is_a_day)
}

fn first_that_holds(rules: impl IntoIterator<Item = (bool, Topic)>) -> Option<Topic> {
    let mut rules = rules.into_iter();
    rules.find(|&(holds, _)| holds).map(|(_, topic)| topic)
}
