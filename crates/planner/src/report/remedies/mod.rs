//! What would save the pressing tasks that are behind. Each remedy is checked by planning the day with it.

mod attempt;
mod options;
mod overtime;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use self::attempt::{Attempt, Proposal};
pub(super) use self::options::releases;
pub(super) use self::overtime::overtime_needed;
use super::Report;
use crate::day::Day;
use crate::{Change, Desk, Method};

/// A day with more pairs of a task and a person who is in takes too long to plan many times over.
const MOST_PAIRS_TRIED: usize = 300_000;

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
    pub(super) fn add_remedies(&self, report: &mut Report) {
        if report.late_groups.is_empty() {
            report.remedies = Some(Vec::new());
            return;
        }
        let settings = &self.workspace.settings;
        let is_too_large =
            self.day.tasks.len().saturating_mul(report.people.len()) > MOST_PAIRS_TRIED;
        if is_too_large || !settings.deadlines || settings.method != Method::Tabu {
            return;
        }
        let now = Attempt::as_it_stands(self);
        let helpful = self.helpful_attempts(&now);
        let best_for = |type_name: &str| best_for_type(&self.day, &now, &helpful, type_name);
        for group in &mut report.late_groups {
            keep_the_better(&mut group.remedy, best_for(&group.kind));
        }
        for left in report.left_over.iter_mut().filter(|left| left.pressing) {
            keep_the_better(&mut left.remedy, best_for(&left.kind));
        }
        report.remedies = Some(helpful.iter().map(|attempt| attempt.remedy(&now)).collect());
    }

    /// The cheapest first. If none is enough by itself, the last is several together.
    fn helpful_attempts(&self, now: &Attempt) -> Vec<Attempt> {
        let Some(mut base) = Attempt::new(self, Proposal::default()) else {
            return Vec::new();
        };
        let mut helpful = Vec::new();
        if base.behind() < now.behind() {
            helpful.push(base.clone());
        } else {
            base = now.clone();
        }
        if base.behind() == 0 {
            return helpful;
        }

        let mut cheap = Vec::new();
        for rivals in options::without_overtime(&base) {
            cheap.extend(base.best_of(self, rivals));
        }
        helpful.extend(cheap.iter().cloned());
        helpful.extend(overtime::early_start(self, &base));
        helpful.extend(overtime::staying_on(self, &base));

        let least_behind = helpful.iter().map(Attempt::behind).min().unwrap_or(0);
        if least_behind > 0 {
            let together = self.together(base, &cheap);
            if together.behind() < least_behind {
                helpful.push(together);
            }
        }
        helpful
    }

    /// Adds one remedy after another, the cheapest first, for as long as each helps.
    fn together(&self, base: Attempt, cheap: &[Attempt]) -> Attempt {
        let mut together = cheap.first().cloned().unwrap_or(base);
        for next in cheap.iter().skip(1) {
            together = together
                .best_of(self, vec![next.proposal.clone()])
                .unwrap_or(together);
        }
        together = overtime::early_start(self, &together).unwrap_or(together);
        overtime::staying_on(self, &together).unwrap_or(together)
    }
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
