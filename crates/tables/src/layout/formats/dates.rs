//! Decides one order for all of a table's dates, and whether its due times say anything.

use std::collections::{BTreeMap, BTreeSet};

use evenhand_clock::{Date, Zone};

use super::Decider;
use crate::cell::moment::{self, WrittenMoment};
use crate::names::narrow;
use crate::{Answer, DateOrder, Field, Role};

/// The first cell with a date that could be in either order.
#[derive(Clone, Copy)]
struct Example {
    written: WrittenMoment,
    row: usize,
    column: usize,
}

impl Example {
    fn date(self, order: DateOrder) -> Option<Date> {
        self.written.in_order(order)?.date()
    }

    fn is_doubtful(&self) -> bool {
        self.date(DateOrder::Dmy) != self.date(DateOrder::Mdy)
    }
}

/// Each distinct date of unknown order.
type Examples = BTreeMap<[u32; 3], Example>;

fn fitting(examples: &Examples, order: DateOrder) -> usize {
    examples
        .values()
        .filter_map(|example| example.date(order))
        .count()
}

/// From the first date to the last.
fn days_spanned(examples: &Examples, order: DateOrder) -> i32 {
    let dates = || examples.values().filter_map(|example| example.date(order));
    let ends = dates().min().zip(dates().max());
    ends.map_or(0, |(first, last)| last.days_since(first))
}

/// The order that only one way of reading all the dates fits.
fn shown_order(examples: &Examples) -> Option<DateOrder> {
    let day_first = fitting(examples, DateOrder::Dmy);
    let month_first = fitting(examples, DateOrder::Mdy);
    if fitting(examples, DateOrder::Ymd) > 2 * day_first.max(month_first) {
        Some(DateOrder::Ymd)
    } else if month_first > day_first {
        Some(DateOrder::Mdy)
    } else {
        (day_first > month_first).then_some(DateOrder::Dmy)
    }
}

impl Decider<'_> {
    pub(super) fn decide_date_order(&mut self) {
        let mut examples = Examples::new();
        let mut fields = BTreeSet::new();
        for (&field, format) in self
            .formats
            .fields
            .iter()
            .filter(|(field, _)| field.is_moment())
        {
            for &column in [format.column].iter().chain(&format.companions) {
                if self.collect(self.cells(column), column, &mut examples) {
                    fields.insert(field);
                }
            }
        }
        if examples.is_empty() {
            return;
        }
        let (order, why) = self.choose_order(&examples, &fields);
        for field in fields {
            let format = self.format(field);
            format.order = order;
            format.reasons.push(format!("{}, {why}", order.describe()));
        }
    }

    /// Adds the cells' dates of unknown order, and tells whether there were any.
    fn collect<'c>(
        &self,
        cells: impl Iterator<Item = (usize, &'c str)>,
        column: usize,
        examples: &mut Examples,
    ) -> bool {
        // Parsing is slow, and a log's dates come in runs. Anything this short is a weekday in front.
        const LONGEST_WEEKDAY: usize = 5;
        let mut last_date = "";
        let mut found = false;
        for (row, cell) in cells {
            let date = match cell.split_once(' ') {
                Some((date, _))
                    if date.len() > LONGEST_WEEKDAY
                        && date.ends_with(|c: char| c.is_ascii_digit()) =>
                {
                    date
                }
                _ => cell,
            };
            let year = cell.as_bytes().first_chunk::<4>();
            if date == last_date || year.is_some_and(|year| year.iter().all(u8::is_ascii_digit)) {
                continue;
            }
            last_date = date;
            if let Some(written) = moment::parse(&narrow(cell))
                && let Some(parts) = written.unordered()
            {
                examples.entry(parts).or_insert(Example {
                    written,
                    row,
                    column,
                });
                found = true;
            }
        }
        found
    }

    /// What the table's unused dates show, such as those of the last update.
    fn order_elsewhere(&self) -> Option<DateOrder> {
        let survey = self.columns.survey;
        let mut examples = Examples::new();
        for index in self.columns.free() {
            let column = &survey.columns[index];
            if column.holds_plain_dates() {
                self.collect(
                    column.cells.iter().map(|&cell| (0, cell)),
                    index,
                    &mut examples,
                );
            }
        }
        shown_order(&examples)
    }

    fn choose_order(
        &mut self,
        examples: &Examples,
        fields: &BTreeSet<Field>,
    ) -> (DateOrder, &'static str) {
        if let Some(order) = self.choices.date_order {
            return (order, "as chosen");
        }
        if let Some(order) = shown_order(examples).or_else(|| self.order_elsewhere()) {
            return (order, "as the dates show");
        }
        let usual = examples
            .values()
            .next()
            .and_then(|first| first.written.usual_order);
        if let Some(order) = usual.filter(|&order| fitting(examples, order) == examples.len()) {
            return (order, "as is usual for dates written this way");
        }
        // A history of one day is the same whichever day it was.
        let is_one_day = examples.len() == 1 && self.columns.role == Role::History;
        let Some(doubtful) = examples
            .values()
            .copied()
            .find(Example::is_doubtful)
            .filter(|_| !is_one_day)
        else {
            return (DateOrder::Dmy, "though it makes no difference here");
        };
        let orders = [DateOrder::Dmy, DateOrder::Mdy];
        // These dates seldom change a plan, so a warning will do.
        if fields
            .iter()
            .all(|field| matches!(field, Field::Created | Field::Completed))
        {
            let closest = orders
                .into_iter()
                .min_by_key(|&order| days_spanned(examples, order));
            let order = closest.unwrap_or(DateOrder::Dmy);
            self.formats.warnings.push(format!(
                "No date settles the order of those like \"{}\". They were read {}; set the date order if that is wrong",
                self.sheet.cell(doubtful.row, doubtful.column),
                order.describe()
            ));
            return (order, "as a guess");
        }
        let answer = |order: DateOrder| {
            let meaning = format!(
                "{} ({})",
                doubtful.written.in_order(order)?,
                order.describe()
            );
            Some((Answer::DateOrder(order), meaning))
        };
        let answers = orders.into_iter().filter_map(answer).collect();
        self.ask(doubtful.row, doubtful.column, answers);
        (DateOrder::Dmy, "until you say")
    }

    /// A system that keeps only due dates writes each at midnight, on its own clock or on the lead's.
    pub(super) fn decide_due_times(&mut self, zone: &Zone) {
        let Some(format) = self.formats.fields.get(&Field::Due) else {
            return;
        };
        let moments = || {
            let cells = self.cells(format.column);
            cells.filter_map(|(_, cell)| moment::parse(&narrow(cell)))
        };
        let all_at_midnight = |zone: &Zone| {
            let mut moments = moments().filter_map(|written| written.resolve(format.order, zone));
            moments.all(|moment| moment.day.is_some() && moment.time.is_none_or(|time| time == 0.0))
        };
        let has_times =
            format.companions.is_empty() && moments().any(|written| written.time.is_some());
        if has_times && (all_at_midnight(&Zone::default()) || all_at_midnight(zone)) {
            let format = self.format(Field::Due);
            format.dates_only = true;
            format
                .reasons
                .push("the end of each day, as every time is midnight".into());
        }
    }
}
