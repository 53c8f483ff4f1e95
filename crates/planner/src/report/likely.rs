//! How many tasks will be late when the day is played with uncertain times.

use evenhand_solver::Millis;
use rand::SeedableRng;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use super::Analysis;
use crate::day::PersonId;
use crate::planning::Work;

/// A task with a smaller chance than this, either way, is not played.
const SETTLED: f64 = 1e-4;
/// The plays are as many as this many draws allow, within the bounds below.
const MOST_DRAWS: usize = 200_000;
const FEWEST_PLAYS: usize = 20;
const MOST_PLAYS: usize = 400;

/// A count that is not certain.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Likely {
    /// Its expectation.
    pub estimate: f64,
    /// Nine days in ten fall between this and `high`.
    pub low: f64,
    /// See `low`.
    pub high: f64,
}

/// The work in a queue from one doubtful task up to and including the next.
struct Stretch {
    work: Work,
    /// The person's working time before that task is due.
    room: Millis,
}

impl Analysis<'_> {
    /// The same plan always gives the same answer.
    pub(super) fn likely_late(&self) -> Option<Likely> {
        let day = self.day;
        if self.count(|task| day.is_pressing(task)) == 0 {
            return None;
        }
        let chances = || {
            day.tasks
                .keys()
                .filter_map(|id| self.queues.late_chance(day, id))
        };
        let estimate = chances().fold(0.0, |sum, chance| sum + chance);
        let surely_late = chances().filter(|&chance| chance > 1.0 - SETTLED).count();
        let queues: Vec<Vec<Stretch>> = self
            .seats
            .people
            .iter()
            .map(|&person| self.stretches(person))
            .collect();
        let draws: usize = queues.iter().map(Vec::len).sum();
        let plays = (MOST_DRAWS / draws.max(1)).clamp(FEWEST_PLAYS, MOST_PLAYS);

        let rng = &mut Pcg32::seed_from_u64(0);
        let mut play = |_| {
            queues
                .iter()
                .map(|queue| late_in_play(queue, day.day_effect(), rng))
                .sum()
        };
        let mut counts: Vec<usize> = (0..plays).map(&mut play).collect();
        counts.sort_unstable();
        let outside = plays / 20;
        Some(Likely {
            estimate,
            low: ((surely_late + counts[outside]) as f64).min(estimate.round()),
            high: ((surely_late + counts[plays - 1 - outside]) as f64).max(estimate.round()),
        })
    }

    fn stretches(&self, person: PersonId) -> Vec<Stretch> {
        let day = self.day;
        let workday = day.workday(person);
        let mut stretches = Vec::new();
        let mut work = Work::default();
        for &id in &self.queues.order[person] {
            let task = &day.tasks[id];
            let offer = day.timing(task).offer_or_typical(person);
            work.add(offer.time.into(), offer.deviation.into());
            let chance = self.queues.late_chance(day, id).unwrap_or(0.0);
            if let Some(due) = day.due_today(task)
                && (SETTLED..=1.0 - SETTLED).contains(&chance)
            {
                stretches.push(Stretch {
                    work: std::mem::take(&mut work),
                    room: workday.room_before(day.solver_time(due)),
                });
            }
        }
        stretches
    }
}

fn late_in_play(queue: &[Stretch], day_effect: f64, rng: &mut Pcg32) -> usize {
    if queue.is_empty() {
        return 0;
    }
    let pace = Work::factor(day_effect).draw(rng);
    let mut worked = 0.0;
    let mut late = 0;
    for stretch in queue {
        worked += pace * stretch.work.draw(rng);
        late += usize::from(worked > stretch.room as f64);
    }
    late
}
