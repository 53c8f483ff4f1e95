//! The queue of a ticket system: whoever is free takes the most urgent task that they can do.

use super::day::{Day, MAX_UTILIZATION};
use super::judge::{Luck, Play};

/// Plays the day once. Each choice is made when the person comes free, so the queue adapts to the luck so far.
pub(super) fn play(day: &Day, luck: Luck) -> Play {
    let mut waiting: Vec<usize> = (0..day.tasks.len()).collect();
    waiting.sort_by_key(|&task| (day.tasks[task].deadline(), day.tasks[task].priority));
    let mut clocks: Vec<f64> = day.people.iter().map(|person| person.start).collect();
    let mut working: Vec<usize> = (0..day.people.len()).collect();
    let mut play = Play {
        queues: vec![Vec::new(); day.people.len()],
        finishes: vec![f64::INFINITY; day.tasks.len()],
    };
    while let Some(&person) = working
        .iter()
        .min_by(|&&a, &&b| clocks[a].total_cmp(&clocks[b]))
    {
        let Some((place, time)) = choose(day, &waiting, person, clocks[person]) else {
            working.retain(|&other| other != person);
            continue;
        };
        let task = waiting.remove(place);
        clocks[person] += time * luck();
        play.queues[person].push(task);
        play.finishes[task] = clocks[person];
    }
    play
}

/// The place and expected time of the first task that this person can still save, or else of the first that fits.
fn choose(day: &Day, waiting: &[usize], person: usize, now: f64) -> Option<(usize, f64)> {
    let last_moment = day.people[person].start + MAX_UTILIZATION * day.people[person].shift;
    let mut first_that_fits = None;
    for (place, &index) in waiting.iter().enumerate() {
        let Some(skill) = day.skill(person, index) else {
            continue;
        };
        let finish = now + skill.time;
        if finish > last_moment {
            continue;
        }
        let task = &day.tasks[index];
        if !task.is_pressing() {
            return first_that_fits.or(Some((place, skill.time)));
        }
        if finish <= task.deadline() as f64 {
            return Some((place, skill.time));
        }
        first_that_fits.get_or_insert((place, skill.time));
    }
    first_that_fits
}
