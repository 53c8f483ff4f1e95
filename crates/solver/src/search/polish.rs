//! Takes the plain gains that the guiding score is too coarse to see: ties on the objective, and tasks that still fit.

use super::ledger::{Draft, Standing};
use super::model::Model;

/// Each trial restates the whole ledger, so their number is held to this many visits to a person.
const MOST_VISITS: usize = 4_000_000;

/// Shifts single tasks to cheaper offers for as long as the exact ranking improves.
pub(super) fn polish(model: &Model, draft: &mut Draft) {
    let mut trials = MOST_VISITS / model.people.max(1);
    let mut trial = Standing::default();
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for lot in &model.lots {
            for from in lot.offers.clone().rev() {
                if draft.amounts[from] == 0 {
                    continue;
                }
                for to in lot
                    .takers()
                    .filter(|&to| model.costs[to] < model.costs[from])
                {
                    let (giving, taking) = (&model.offers[from], &model.offers[to]);
                    let rows = &model.rows.people[taking.person as usize];
                    while draft.amounts[from] > 0 {
                        let workload = (draft.ledger.loads[taking.person as usize].time
                            + i64::from(taking.time)) as f64;
                        let high = rows
                            .high
                            .at((draft.ledger.counted + i64::from(taking.time)) as f64);
                        if workload > rows.cap || (workload > high && from != lot.left_over()) {
                            break;
                        }
                        let Some(fewer) = trials.checked_sub(1) else {
                            return;
                        };
                        trials = fewer;
                        draft.ledger.add(model, lot, giving, -1);
                        draft.ledger.add(model, lot, taking, 1);
                        draft.ledger.restate(model, &mut trial);
                        if trial >= draft.standing {
                            draft.ledger.add(model, lot, giving, 1);
                            draft.ledger.add(model, lot, taking, -1);
                            break;
                        }
                        draft.amounts[from] -= 1;
                        draft.amounts[to] += 1;
                        draft.standing.clone_from(&trial);
                        improved = true;
                    }
                }
            }
        }
    }
}
