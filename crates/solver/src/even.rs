//! The plan of a lead who knows who can do what, but not how fast.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Plan, Problem};

/// Deals the tasks that `like` assigns so that baselines per shift come out level.
///
/// It keeps to skills and pins and ignores the limits. Taking the same tasks makes the two plans comparable.
pub fn even_split(problem: &Problem, like: &Plan) -> Plan {
    let mut counts = vec![0; problem.groups.len()];
    for share in like.shares() {
        counts[share.group as usize] += share.count;
    }
    // Those with the fewest takers go first, and long tasks before short, or the last ones could not even it out.
    let mut order: Vec<usize> = (0..counts.len()).collect();
    order.sort_by_key(|&index| {
        (
            problem.groups[index].open_offers().len(),
            Reverse(problem.groups[index].baseline),
        )
    });

    let mut dealt: Vec<i64> = problem
        .people
        .iter()
        .map(|person| person.done_baseline)
        .collect();
    let mut parts = Vec::new();
    for index in order {
        let group = &problem.groups[index];
        let turn = |person: u32, dealt: i64| {
            let level =
                (dealt + group.baseline) as f64 / problem.people[person as usize].shift as f64;
            // The bits of non-negative floats sort as the floats do.
            Reverse((level.to_bits(), person))
        };
        let mut queue: BinaryHeap<_> = group
            .open_offers()
            .iter()
            .map(|offer| turn(offer.person, dealt[offer.person as usize]))
            .collect();
        for _ in 0..counts[index] {
            let Some(Reverse((_, person))) = queue.pop() else {
                break;
            };
            dealt[person as usize] += group.baseline;
            parts.push((index as u32, person, 1));
            queue.push(turn(person, dealt[person as usize]));
        }
    }
    parts.into_iter().collect()
}
