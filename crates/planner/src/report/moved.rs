//! What a re-plan took from whom, and why.

use evenhand_solver::Limit;
use evenhand_tables::show_duration;
use typed_index_collections::TiSlice;

use super::{Analysis, Moved};
use crate::Settings;
use crate::day::{Day, PersonId, Task, TaskId, seconds};

/// `holders` has the new person of each of the day's tasks.
pub(crate) fn moved(
    day: &Day,
    settings: &Settings,
    holders: &TiSlice<TaskId, Option<PersonId>>,
) -> Vec<Moved> {
    let before = Analysis::new(day, settings);
    // The limit that each person was above, and below.
    let mut breached = day.by_person([None, None]);
    for breach in before.breaches.iter().rev() {
        if let Some(seat) = breach.person {
            breached[before.seats.person(seat)][usize::from(breach.value < breach.allowed)] =
                Some(breach.limit);
        }
    }
    let had_new_work = day.tasks.iter().any(Task::is_left_over);
    let reason = |task: &Task, from: PersonId, to: Option<PersonId>| {
        let (timing, giver) = (day.timing(task), day.name(from));
        let saved = to.map_or(0.0, |to| {
            seconds(timing.offer_or_typical(from).overrun)
                - seconds(timing.offer_or_typical(to).overrun)
        });
        let wanting = to.and_then(|to| Some((day.name(to), breached[to][1]?)));
        match (breached[from][0], wanting) {
            _ if !day.people[from].is_in() => format!("{giver} is not in."),
            _ if task.person.is_none() => format!("{giver} lacks the skill."),
            (Some(Limit::MaxUtilization), _) => {
                format!("{giver} had more than fits in their shift.")
            }
            _ if to.is_none() => {
                "It gives way to more important work, or to work that fills the time better.".into()
            }
            (Some(limit), _) => format!("{giver} was above the {} limit.", limit.name()),
            (_, Some((taker, limit))) => format!("{taker} was below the {} limit.", limit.name()),
            _ if saved > settings.move_cost => {
                format!("It saves {} of overrun.", show_duration(saved))
            }
            _ if had_new_work => "It makes room for tasks that had nobody.".into(),
            _ => "It is part of an exchange that meets the limits or saves overrun.".into(),
        }
    };
    let mut moved = Vec::new();
    for line in &day.lines {
        let change = |index: TaskId| {
            Some((day.tasks[index].last_with?, holders[index], index))
                .filter(|&(from, to, _)| to != Some(from))
        };
        let mut changes: Vec<_> = line.tasks().filter_map(change).collect();
        changes.sort_unstable();
        moved.extend(
            changes
                .chunk_by(|a, b| (a.0, a.1) == (b.0, b.1))
                .map(|alike| {
                    let (from, to, index) = alike[0];
                    let name = |person| day.name(person).to_owned();
                    Moved {
                        task: line.id.clone(),
                        count: alike.len(),
                        from: name(from),
                        to: to.map(name),
                        reason: reason(&day.tasks[index], from, to),
                    }
                }),
        );
    }
    moved
}
