//! What would save the pressing tasks that are behind. Each remedy is checked by planning the day with it.

mod attempt;
mod options;
mod overtime;
mod search;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use self::attempt::{Attempt, Proposal};
pub(super) use self::options::releases;
pub(super) use self::overtime::overtime_needed;
pub use self::search::RemedySearch;
use self::search::Trials;
use super::Report;
use crate::day::Day;
use crate::{Change, Desk, Method};

/// A day with more pairs of a task and a person who is in takes too long to plan many times over.
const MOST_PAIRS_TRIED: usize = 300_000;
/// Each attempt holds a copy of the day.
const MOST_TASKS_TRIED: usize = 20_000;

/// Something that the lead could do.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Remedy {
    /// What to do and, if it has been planned, what comes of it.
    pub text: String,
    /// What carries it out, followed by a re-plan. Empty where the lead must decide.
    #[doc(hidden)]
    pub changes: Vec<Change>,
}

impl Remedy {
    pub(super) fn advice(text: String) -> Self {
        Self {
            text,
            changes: Vec::new(),
        }
    }
}

/// In JSON it is its text alone, because its changes mean nothing outside their workspace.
impl Serialize for Remedy {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if out.is_human_readable() {
            self.text.serialize(out)
        } else {
            (&self.text, &self.changes).serialize(out)
        }
    }
}

impl<'de> Deserialize<'de> for Remedy {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        if input.is_human_readable() {
            return String::deserialize(input).map(Self::advice);
        }
        let (text, changes) = Deserialize::deserialize(input)?;
        Ok(Self { text, changes })
    }
}

impl Desk {
    fn can_try_remedies(&self) -> bool {
        let settings = &self.workspace.settings;
        let tasks = self.day.tasks.len();
        let people = self
            .day
            .people
            .iter()
            .filter(|person| person.is_in())
            .count();
        let is_small_enough = tasks <= MOST_TASKS_TRIED && tasks * people <= MOST_PAIRS_TRIED;
        is_small_enough && settings.deadlines && settings.method == Method::Tabu
    }

    fn add_remedies(&self, report: &mut Report, helpful: &[Attempt]) {
        let now = Attempt::as_it_stands(self);
        let best_for = |type_name: &str| best_for_type(&self.day, &now, helpful, type_name);
        for group in &mut report.late_groups {
            keep_the_better(&mut group.remedy, best_for(&group.kind));
        }
        for left in report.left_over.iter_mut().filter(|left| left.pressing) {
            keep_the_better(&mut left.remedy, best_for(&left.kind));
        }
        report.remedies = Some(helpful.iter().map(|attempt| attempt.remedy(&now)).collect());
    }
}

/// The cheapest first. If none is enough by itself, the last is several together.
fn helpful_attempts(trials: &mut Trials) -> Vec<Attempt> {
    let mut base = Attempt::as_it_stands(trials.desk);
    let mut helpful = Vec::new();
    if let Some(updated) = base.best_of(trials, vec![Proposal::default()]) {
        // A second search of the same day often gains a task by luck. The others must beat that, but it is no remedy.
        if !trials.desk.is_as_planned() || updated.behind() == 0 {
            helpful.push(updated.clone());
        }
        base = updated;
    }
    if base.behind() == 0 {
        return helpful;
    }

    let mut cheap = Vec::new();
    for rivals in options::without_overtime(&base, trials.earliest()) {
        cheap.extend(base.best_of(trials, rivals));
    }
    helpful.extend(cheap.iter().cloned());
    helpful.extend(overtime::early_start(trials, &base));
    helpful.extend(overtime::staying_on(trials, &base));

    let least_behind = helpful.iter().map(Attempt::behind).min().unwrap_or(0);
    if least_behind > 0 {
        let together = together(trials, base, &cheap);
        if together.behind() < least_behind {
            helpful.push(together);
        }
    }
    helpful
}

/// Adds one remedy after another, the cheapest first, and keeps each that helps.
fn together(trials: &mut Trials, base: Attempt, cheap: &[Attempt]) -> Attempt {
    let mut together = cheap.first().cloned().unwrap_or(base);
    for next in cheap.iter().skip(1) {
        together = together
            .best_of(trials, vec![next.proposal.clone()])
            .unwrap_or(together);
    }
    together = overtime::early_start(trials, &together).unwrap_or(together);
    overtime::staying_on(trials, &together).unwrap_or(together)
}

/// The cheapest of those that save the most tasks of the type.
fn best_for_type(day: &Day, now: &Attempt, helpful: &[Attempt], type_name: &str) -> Option<Remedy> {
    let type_id = day.find_type(type_name)?;
    let behind = |attempt: &Attempt| attempt.behind_of_type(type_id);
    let best = helpful.iter().min_by_key(|attempt| behind(attempt))?;
    (behind(best) < behind(now)).then(|| best.remedy(now))
}

fn keep_the_better(suggestion: &mut Remedy, checked: Option<Remedy>) {
    match checked {
        Some(remedy) => *suggestion = remedy,
        None => {
            suggestion.text = format!("Nothing that was tried saves it today. {}", suggestion.text);
            suggestion.changes.clear();
        }
    }
}
