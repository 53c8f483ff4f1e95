//! The team and the types as they were understood, with each person's pace.

use evenhand_clock::{Length, Span};
use evenhand_solver::{CERTAIN, Offer};
use evenhand_tables::{Cell, ClockSpan, Page, SetAside, Turnaround};
use serde::{Deserialize, Serialize};

use super::{Day, PersonId, Task, TypeId, seconds};
use crate::{Desk, Edits, Notice};

const BARS: usize = 24;
/// A whole number, so that the baseline's line falls between two bars.
const BARS_TO_BASELINE: f64 = 8.0;

/// Durations are in seconds, and times of day in seconds after midnight.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Roster {
    pub people: Vec<PersonSummary>,
    pub types: Vec<TypeSummary>,
    /// Those not done yet.
    pub tasks: usize,
    pub notices: Vec<Notice>,
    /// The history's rows that could be read, but are too odd to learn from.
    pub set_aside: Vec<SetAside>,
    pub has_history: bool,
    /// From the first shift's start to the last one's end.
    pub shifts: Span,
    /// How many of the tasks to do have an owner in the tasks file.
    pub owned: usize,
    /// How many of `tasks` are waiting on someone else.
    pub on_hold: usize,
    /// Whether a rota gives today's shifts, so that a change of hours holds for today only.
    pub has_rota: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct PersonSummary {
    pub name: String,
    pub present: bool,
    pub shift: f64,
    pub start: f64,
    /// With any overtime. Past midnight it is more than 24 hours.
    pub end: f64,
    pub overtime: f64,
    /// The stretches that they work, and the time away from them, as [`Change::Hours`](crate::Change::Hours) and
    /// [`Change::Away`](crate::Change::Away) take them.
    pub hours: Vec<ClockSpan>,
    pub away: Vec<ClockSpan>,
    pub break_length: Length,
    pub left_at: Option<f64>,
    /// By type. `None` without the skill.
    pub paces: Vec<Option<Pace>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Pace {
    /// Their expected time over that of the average skilled person. 1 where no time is known.
    pub relative: f32,
    pub samples: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct TypeSummary {
    pub name: String,
    pub baseline: Option<f64>,
    pub derived: bool,
    pub turnaround: Option<Turnaround>,
    pub in_file: usize,
    pub typed_in: u32,
}

/// One person's forecast for one type.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct PaceDetail {
    pub person: String,
    pub kind: String,
    pub samples: usize,
    pub baseline: f64,
    pub time: f64,
    pub overrun: f64,
    pub miss_chance: f64,
    pub bar_seconds: f64,
    /// The chance of a time within each bar, for them and for the whole type. The last bar takes all longer times.
    /// Empty without a history.
    pub bars: Vec<(f64, f64)>,
}

/// The parts of a shift that lie between its gaps.
fn split_at(shift: ClockSpan, gaps: &[ClockSpan]) -> Vec<ClockSpan> {
    let mut parts = Vec::new();
    let mut rest = shift;
    for gap in gaps {
        let before = ClockSpan::between(rest.start, gap.start);
        if before.length + gap.length < rest.length {
            parts.push(before);
            rest = ClockSpan::between(gap.end(), rest.end());
        }
    }
    parts.push(rest);
    parts
}

fn miss_chance(offer: &Offer) -> f64 {
    f64::from(offer.miss) / f64::from(CERTAIN)
}

impl Day {
    /// All but the stand-in for tasks that have no type.
    pub(crate) fn named_types(&self) -> impl Iterator<Item = TypeId> {
        let has_name = |&type_id: &TypeId| !self.types[type_id].name.is_empty();
        self.types.keys().filter(has_name)
    }

    pub(crate) fn roster(&self, edits: &Edits) -> Roster {
        let is_owned = |task: &&Task| task.is_to_do() && self.line(task).came_with.is_some();
        let set_aside = self.learned.as_ref().map(|learned| &learned.set_aside);
        Roster {
            people: self.person_summaries(),
            types: self.type_summaries(edits),
            tasks: self.tasks.iter().filter(|task| !task.is_done()).count(),
            notices: self.notices.clone(),
            set_aside: set_aside.cloned().unwrap_or_default(),
            has_history: self.learned.is_some(),
            shifts: self.span(),
            owned: self.tasks.iter().filter(is_owned).count(),
            on_hold: self.tasks.iter().filter(|task| task.on_hold).count(),
            has_rota: self.rota_covers(self.today),
        }
    }

    fn person_summaries(&self) -> Vec<PersonSummary> {
        let listed = self.people.keys().filter(|&id| self.people[id].listed);
        let listed: Vec<PersonId> = listed.collect();
        let summaries = listed.iter().map(|&id| self.person_summary(id));
        let mut summaries: Vec<PersonSummary> = summaries.collect();
        for type_id in self.named_types() {
            let timing = self.usual_timing(type_id);
            let total: f64 = timing.offers.iter().map(|own| f64::from(own.time)).sum();
            let average = total / timing.offers.len() as f64;
            for (&person, summary) in listed.iter().zip(&mut summaries) {
                let time = timing.offer(person).map(|offer| f64::from(offer.time));
                let pace = Pace {
                    relative: time.map_or(1.0, |time| time / average) as f32,
                    samples: self.samples(person, type_id) as u32,
                };
                let is_skilled = self.people[person].can_do(type_id);
                summary.paces.push(is_skilled.then_some(pace));
            }
        }
        summaries
    }

    fn person_summary(&self, id: PersonId) -> PersonSummary {
        let person = &self.people[id];
        let edit = self.hours_edit(person, self.today);
        let gaps: Vec<ClockSpan> = edit.iter().flat_map(|edit| edit.gaps()).collect();
        let shift = person.stated.span_on(self.today);
        let whole = ClockSpan {
            start: shift.start.time(),
            length: shift.length(),
        };
        let mut away = person.stated.away.clone();
        away.retain(|span| !gaps.contains(span));
        PersonSummary {
            name: person.name.clone(),
            present: person.present,
            shift: person.hours.length().seconds(),
            start: self.seconds_into_day(person.hours.span().start),
            end: self.seconds_into_day(person.hours.span().end),
            overtime: person.overtime.seconds(),
            hours: split_at(whole, &gaps),
            away,
            break_length: person.stated.break_length,
            left_at: person.left_at.map(|time| self.seconds_into_day(time)),
            paces: Vec::new(),
        }
    }

    fn type_summaries(&self, edits: &Edits) -> Vec<TypeSummary> {
        let mut in_file = self.by_type(0);
        for line in self.lines.iter().filter(|line| !line.is_typed_in()) {
            in_file[line.type_id] += line.count();
        }
        let summary = |type_id: TypeId| {
            let task_type = &self.types[type_id];
            TypeSummary {
                name: task_type.name.clone(),
                baseline: task_type.baseline,
                derived: task_type.derived,
                turnaround: task_type.turnaround,
                in_file: in_file[type_id],
                typed_in: edits.waiting.get(&task_type.name).copied().unwrap_or(0),
            }
        };
        self.named_types().map(summary).collect()
    }

    /// The chance of a time within each bar, for a person or with `None` for the whole type.
    fn bars(&self, person: Option<PersonId>, type_id: TypeId, bar_seconds: f64) -> Vec<f64> {
        let Some(time) = self.distribution(person, type_id) else {
            return Vec::new();
        };
        let beyond = |bar: usize| match bar {
            BARS => 0.0,
            _ => time.estimate(bar as f64 * bar_seconds).miss_chance,
        };
        (0..BARS).map(|bar| beyond(bar) - beyond(bar + 1)).collect()
    }
}

impl Desk {
    /// `None` where there is no such person or type.
    #[doc(hidden)]
    pub fn pace(&self, person: &str, type_name: &str) -> Option<PaceDetail> {
        let day = &self.day;
        let person = day.find_person(person)?;
        let type_id = day.find_type(type_name)?;
        let timing = day.usual_timing(type_id);
        let offer = timing.offer_or_typical(person);
        let baseline = seconds(timing.baseline);
        let bar_seconds = baseline / BARS_TO_BASELINE;
        let mut bars = Vec::new();
        if timing.is_forecast {
            let own = day.bars(Some(person), type_id, bar_seconds);
            bars.extend(own.into_iter().zip(day.bars(None, type_id, bar_seconds)));
        }
        Some(PaceDetail {
            person: day.name(person).to_owned(),
            kind: day.types[type_id].name.clone(),
            samples: day.samples(person, type_id),
            baseline,
            time: seconds(offer.time),
            overrun: seconds(offer.overrun),
            miss_chance: miss_chance(&offer),
            bar_seconds,
            bars,
        })
    }

    /// The forecast for everyone who is in. It reads back as a times table.
    pub fn forecast_page(&self) -> Page {
        let mut page = self.forecast_page_with_deviation();
        page.headers.pop();
        for row in &mut page.rows {
            row.pop();
        }
        page
    }

    /// The same with a last column, from which a plan knows what margins to keep before its deadlines.
    #[doc(hidden)]
    pub fn forecast_page_with_deviation(&self) -> Page {
        let headers = [
            "type",
            "person",
            "samples",
            "baseline_seconds",
            "time_seconds",
            "overrun_seconds",
            "miss_chance",
            "deviation_seconds",
        ];
        let day = &self.day;
        let mut page = Page::new("Forecast", &headers);
        for type_id in day.named_types() {
            let timing = day.usual_timing(type_id);
            for offer in &timing.offers {
                let person = PersonId::of(offer);
                if !day.people[person].is_in() {
                    continue;
                }
                page.rows.push(vec![
                    Cell::from(day.types[type_id].name.as_str()),
                    Cell::from(day.name(person)),
                    Cell::from(day.samples(person, type_id) as f64),
                    Cell::from(seconds(timing.baseline)),
                    Cell::from(seconds(offer.time)),
                    Cell::from(seconds(offer.overrun)),
                    Cell::from(miss_chance(offer)),
                    Cell::from(seconds(offer.deviation)),
                ]);
            }
        }
        page
    }
}
