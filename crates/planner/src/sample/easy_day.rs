//! A day on which all the work fits: no backlog, no owners and no rota.

use std::fmt::Write;

use evenhand_clock::{Date, TimeOfDay};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{
    FIRST_TICKET, PEOPLE, PERSON_SPREAD, TASK_SPREAD, TYPE_SPREAD, USUAL_PACE, named, pick,
    pick_channel, scatter,
};

/// Each type's name, baseline in minutes, and share of the work.
const TYPES: [(&str, u32, f64); 7] = [
    ("Motor claim", 22, 0.22),
    ("Home claim", 28, 0.12),
    ("Travel claim", 16, 0.12),
    ("Refund", 9, 0.2),
    ("Policy change", 7, 0.22),
    ("Complaint", 35, 0.06),
    ("Fraud review", 45, 0.06),
];
const SHIFT_HOURS: [u32; 10] = [8, 8, 8, 8, 6, 8, 8, 8, 8, 4];
const STARTS: [&str; 3] = ["08:00", "09:00", "08:30"];
const TASKS: usize = 412;
const HISTORY_DAYS: i32 = 120;
/// The last person joined this long ago, so their record is thin.
const NEWCOMER_DAYS: i32 = 14;
const ABSENCE_CHANCE: f64 = 0.08;
const PAST_UTILIZATION: f64 = 0.72;

struct Member {
    name: &'static str,
    hours: u32,
    /// By type: their usual time as a share of the baseline, if they have the skill.
    paces: Vec<Option<f64>>,
}

/// The names and CSV text of a made-up day's four files. Its history ends the day before `today`, counted from 1970.
pub fn sample(today: i32) -> Vec<(String, String)> {
    let mut rng = Pcg32::seed_from_u64(2016);
    let team: Vec<Member> = (0..PEOPLE.len())
        .map(|place| member(place, &mut rng))
        .collect();
    let mut types = "Type,Baseline (min)\n".to_owned();
    for (name, minutes, _) in TYPES {
        _ = writeln!(types, "{name},{minutes}");
    }
    named([
        ("team", team_file(&team)),
        ("types", types),
        ("tasks", tasks_file(&mut rng)),
        (
            "history",
            history_file(&team, Date::from_days(today), &mut rng),
        ),
    ])
}

fn member(place: usize, rng: &mut Pcg32) -> Member {
    let general = USUAL_PACE * scatter(rng, PERSON_SPREAD);
    let pace = |(kind, (.., share)): (usize, (&str, u32, f64))| {
        // A third of the team knows each type. Of the others, many know a common one and few a rare one.
        let chance = if share < 0.1 { 0.1 } else { 0.65 };
        let is_skilled = (place + kind).is_multiple_of(3) || rng.random_bool(chance);
        is_skilled.then(|| general * scatter(rng, TYPE_SPREAD))
    };
    Member {
        name: PEOPLE[place],
        hours: SHIFT_HOURS[place % SHIFT_HOURS.len()],
        paces: TYPES.into_iter().enumerate().map(pace).collect(),
    }
}

fn pick_type(rng: &mut Pcg32) -> usize {
    pick(rng, TYPES.map(|(.., share)| share))
}

fn team_file(team: &[Member]) -> String {
    let mut text = "Name,Shift (h),Start,Skills\n".to_owned();
    for (Member { name, hours, paces }, start) in team.iter().zip(STARTS.iter().cycle()) {
        let known = TYPES.iter().zip(paces).filter(|(_, pace)| pace.is_some());
        let skills: Vec<&str> = known.map(|((name, ..), _)| *name).collect();
        _ = writeln!(text, "{name},{hours},{start},{}", skills.join("; "));
    }
    text
}

fn tasks_file(rng: &mut Pcg32) -> String {
    let mut text = "Ticket,Type,Priority,Due,Channel\n".to_owned();
    let time = |half_hours: u32| TimeOfDay::at(0, 30 * i64::from(half_hours)).to_string();
    for ticket in FIRST_TICKET..FIRST_TICKET + TASKS {
        // One in ten is due from 10:00 to 12:30, and one in four from 11:30 to 15:30.
        let (priority, due) = match rng.random_range(0..20u32) {
            0..2 => ("Urgent", time(rng.random_range(20..26))),
            2..7 => ("High", time(rng.random_range(23..32))),
            _ => ("Normal", String::new()),
        };
        let channel = pick_channel(rng);
        let (kind, ..) = TYPES[pick_type(rng)];
        _ = writeln!(text, "CL-{ticket},{kind},{priority},{due},{channel}");
    }
    text
}

fn history_file(team: &[Member], today: Date, rng: &mut Pcg32) -> String {
    let mut text = "Date,Agent,Category,Handle time (s)\n".to_owned();
    let dates = (-HISTORY_DAYS..0).map(|days| today.plus_days(days));
    for date in dates.filter(|date| !date.is_weekend()) {
        let has_newcomer = today.days_since(date) <= NEWCOMER_DAYS;
        for member in &team[..team.len() - usize::from(!has_newcomer)] {
            if rng.random_bool(ABSENCE_CHANCE) {
                continue;
            }
            let mut left = f64::from(member.hours) * 3600.0 * PAST_UTILIZATION;
            while left > 0.0 {
                let kind = pick_type(rng);
                let Some(pace) = member.paces[kind] else {
                    continue;
                };
                let (name, minutes, _) = TYPES[kind];
                let seconds =
                    (f64::from(minutes) * 60.0 * pace * scatter(rng, TASK_SPREAD)).round();
                left -= seconds;
                _ = writeln!(text, "{date},{},{name},{seconds}", member.name);
            }
        }
    }
    text
}
