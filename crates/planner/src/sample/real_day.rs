//! A day as a lead meets it: two days of work waiting, owners, deadlines, tickets on hold, and a rota.
//!
//! The desk opens seven days a week, and its rota is laid out from today, so today is the same on any date.

use std::fmt::Write;

use evenhand_clock::{Date, Length, TimeOfDay};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{
    FIRST_TICKET, PEOPLE, PERSON_SPREAD, TASK_SPREAD, TYPE_SPREAD, USUAL_PACE, named, pick,
    pick_channel, scatter,
};

struct TaskType {
    name: &'static str,
    minutes: u32,
    /// Of the tickets that arrive.
    share: f64,
    turnaround_days: i32,
    /// The people who can do it, by their initials.
    skilled: &'static str,
}

const fn task_type(
    name: &'static str,
    minutes: u32,
    share: f64,
    turnaround_days: i32,
    skilled: &'static str,
) -> TaskType {
    TaskType {
        name,
        minutes,
        share,
        turnaround_days,
        skilled,
    }
}

/// Fraud reviews rest on Greta alone.
const TYPES: [TaskType; 7] = [
    task_type("Motor claim", 30, 0.23, 3, "ABDEFHJKMO"),
    task_type("Home claim", 38, 0.12, 4, "ACDHILMN"),
    task_type("Travel claim", 22, 0.13, 3, "BCEFIKLN"),
    task_type("Refund", 12, 0.21, 2, "ABCEFIJKLNO"),
    task_type("Policy change", 10, 0.23, 3, "BDEFGHIJLMO"),
    task_type("Complaint", 45, 0.05, 2, "ACGHKM"),
    task_type("Fraud review", 45, 0.03, 2, "G"),
];

const FRAUD: usize = 6;

#[derive(Clone, Copy)]
struct Shift {
    times: &'static str,
    lunch: &'static str,
    working_time: Length,
}

const fn shift(times: &'static str, lunch: &'static str, minutes: i64) -> Shift {
    Shift {
        times,
        lunch,
        working_time: Length::minutes(minutes),
    }
}

const EARLY: Shift = shift("07:30-15:30", "11:30-12:00", 450);
const DAY: Shift = shift("09:00-17:00", "12:30-13:00", 450);
const LATE: Shift = shift("11:00-19:00", "14:30-15:00", 450);
const MORNING: Shift = shift("09:00-13:00", "", 240);

/// Each person's shift, and in how many days their two days off begin. Three are off today.
const ROTA: [(Shift, i32); 15] = [
    (EARLY, 1),
    (DAY, 2),
    (DAY, 3),
    (LATE, 4),
    (EARLY, 5),
    (DAY, 0),
    (DAY, 3),
    (LATE, 6),
    (EARLY, 1),
    (MORNING, 2),
    (DAY, 4),
    (LATE, 5),
    (DAY, 2),
    (DAY, 0),
    (DAY, 4),
];
const WEEK_DAYS: i32 = 7;

/// From Monday.
const ARRIVALS: [u32; 7] = [240, 210, 195, 190, 180, 130, 115];
const ARRIVALS_SPREAD: f64 = 0.08;
const HISTORY_DAYS: i32 = 84;
/// The share of tickets that were closed on the day that they came, a day later, and so on.
const DAYS_TO_CLOSE: [f64; 5] = [0.06, 0.26, 0.38, 0.22, 0.08];
/// The last person joined this long ago, so their record is thin.
const NEWCOMER_DAYS: i32 = 14;

const OPEN_TICKETS: usize = 480;
/// The share of them that came yesterday, the day before, and so on.
const AGES: [f64; 4] = [0.55, 0.3, 0.12, 0.03];
/// Greta is behind: her tickets are a day older, and each one in this many is an extra one of hers.
const FRAUD_PILE_STEP: usize = 96;
const OVERDUE_CHANCE: f64 = 0.015;
const OWNED_CHANCE: f64 = 0.38;
const ON_HOLD_CHANCE: f64 = 0.12;
const PRIORITIES: [(&str, f64); 4] = [
    ("Urgent", 0.04),
    ("High", 0.18),
    ("Normal", 0.63),
    ("Low", 0.15),
];

struct Member {
    name: &'static str,
    shift: Shift,
    first_day_off: Date,
    /// By type: their usual time as a share of the baseline, if they have the skill.
    paces: Vec<Option<f64>>,
}

impl Member {
    fn works_on(&self, date: Date) -> bool {
        date.days_since(self.first_day_off).rem_euclid(WEEK_DAYS) >= 2
    }
}

/// The names and CSV text of the four files of a made-up desk that has a backlog.
pub fn sample_with_backlog(today: Date) -> Vec<(String, String)> {
    let mut rng = Pcg32::seed_from_u64(2016);
    let member = |(name, (shift, days_to_off)): (&'static str, (Shift, i32))| {
        let general = USUAL_PACE * scatter(&mut rng, PERSON_SPREAD);
        let pace = |kind: &TaskType| {
            let is_skilled = kind.skilled.contains(&name[..1]);
            is_skilled.then(|| general * scatter(&mut rng, TYPE_SPREAD))
        };
        Member {
            name,
            shift,
            first_day_off: today.plus_days(days_to_off),
            paces: TYPES.iter().map(pace).collect(),
        }
    };
    let team: Vec<Member> = PEOPLE.into_iter().zip(ROTA).map(member).collect();
    named([
        ("team", team_file(&team, today)),
        ("types", types_file()),
        ("tasks", tasks_file(&team, today, &mut rng)),
        ("history", history_file(&team, today, &mut rng)),
    ])
}

fn weekday_number(date: Date) -> usize {
    date.weekday().to_monday_zero_offset() as usize
}

fn pick_type(rng: &mut Pcg32) -> usize {
    pick(rng, TYPES.iter().map(|kind| kind.share))
}

fn team_file(team: &[Member], today: Date) -> String {
    let monday = today.plus_days(-(weekday_number(today) as i32));
    let mut text = "Name,Mon,Tue,Wed,Thu,Fri,Sat,Sun,Lunch,Skills\n".to_owned();
    for member in team {
        let Shift { times, lunch, .. } = member.shift;
        let week = (0..WEEK_DAYS).map(|days| member.works_on(monday.plus_days(days)));
        let week: Vec<&str> = week
            .map(|works| if works { times } else { "Off" })
            .collect();
        let known = TYPES
            .iter()
            .zip(&member.paces)
            .filter(|(_, pace)| pace.is_some());
        let skills: Vec<&str> = known.map(|(kind, _)| kind.name).collect();
        _ = writeln!(
            text,
            "{},{},{lunch},{}",
            member.name,
            week.join(","),
            skills.join("; ")
        );
    }
    text
}

fn types_file() -> String {
    let mut text = "Type,Baseline (min),Turnaround\n".to_owned();
    for kind in &TYPES {
        _ = writeln!(
            text,
            "{},{},{} working days",
            kind.name, kind.minutes, kind.turnaround_days
        );
    }
    text
}

fn tasks_file(team: &[Member], today: Date, rng: &mut Pcg32) -> String {
    let mut text = "Ticket,Type,Priority,Status,Owner,Created,Due,Channel\n".to_owned();
    for ticket in FIRST_TICKET..FIRST_TICKET + OPEN_TICKETS {
        let is_piled_up = ticket.is_multiple_of(FRAUD_PILE_STEP);
        let kind = if is_piled_up { FRAUD } else { pick_type(rng) };
        let TaskType {
            name,
            turnaround_days,
            ..
        } = TYPES[kind];
        let (priority, _) = PRIORITIES[pick(rng, PRIORITIES.map(|(_, share)| share))];
        let age = if rng.random_bool(OVERDUE_CHANCE) {
            turnaround_days + rng.random_range(1..=3)
        } else {
            let delay = i32::from(kind == FRAUD);
            (1 + pick(rng, AGES) as i32 + delay).min(turnaround_days)
        };
        let created = today
            .plus_days(-age)
            .at(TimeOfDay::at(11, rng.random_range(0..8 * 60)));
        // An urgent ticket has been promised for a time from 11:00 to 16:30.
        let promised = today.at(TimeOfDay::at(11, 30 * rng.random_range(0..12)));
        let due = if priority == "Urgent" {
            promised.to_string()
        } else {
            String::new()
        };
        let owner = pick_owner(team, kind, today, rng);
        let status = match owner {
            "" => "New",
            _ if due.is_empty() && rng.random_bool(ON_HOLD_CHANCE) => "Waiting on customer",
            _ => "Open",
        };
        let channel = pick_channel(rng);
        _ = writeln!(
            text,
            "CL-{ticket},{name},{priority},{status},{owner},{created},{due},{channel}"
        );
    }
    text
}

/// Empty for a ticket that has none. Those who are off have handed most of theirs back.
fn pick_owner(team: &[Member], kind: usize, today: Date, rng: &mut Pcg32) -> &'static str {
    let skilled: Vec<&Member> = team
        .iter()
        .filter(|member| member.paces[kind].is_some())
        .collect();
    let member = skilled[rng.random_range(0..skilled.len() as u32) as usize];
    let chance = if member.works_on(today) {
        OWNED_CHANCE
    } else {
        OWNED_CHANCE / 4.0
    };
    if rng.random_bool(chance) {
        member.name
    } else {
        ""
    }
}

/// Each ticket went to whoever could do it and had the least on, with no eye on who is quick at what.
fn history_file(team: &[Member], today: Date, rng: &mut Pcg32) -> String {
    let first_day = today.plus_days(-HISTORY_DAYS);
    let mut text = "Created,Date,Agent,Category,Handle time (s)\n".to_owned();
    // The day on which each waiting ticket came, its type, and the first day on which it may be closed.
    let mut waiting: Vec<(Date, usize, Date)> = Vec::new();
    for date in (0..HISTORY_DAYS).map(|days| first_day.plus_days(days)) {
        let arrivals = f64::from(ARRIVALS[weekday_number(date)]) * scatter(rng, ARRIVALS_SPREAD);
        for _ in 0..arrivals as usize {
            let ready = date.plus_days(pick(rng, DAYS_TO_CLOSE) as i32);
            waiting.push((date, pick_type(rng), ready));
        }
        let has_newcomer = today.days_since(date) <= NEWCOMER_DAYS;
        let team = &team[..team.len() - usize::from(!has_newcomer)];
        let mut utilizations = vec![0.0; team.len()];
        waiting.retain(|&(created, kind, ready)| {
            let Some((place, pace)) =
                least_busy(team, &utilizations, kind, date).filter(|_| ready <= date)
            else {
                return true;
            };
            let TaskType { name, minutes, .. } = TYPES[kind];
            let seconds = (f64::from(minutes) * 60.0 * pace * scatter(rng, TASK_SPREAD)).round();
            utilizations[place] += Length::from_seconds(seconds) / team[place].shift.working_time;
            _ = writeln!(
                text,
                "{created},{date},{},{name},{seconds}",
                team[place].name
            );
            false
        });
    }
    text
}

/// Their place in the team and their pace, if anyone who is in has the skill and the time.
fn least_busy(
    team: &[Member],
    utilizations: &[f64],
    kind: usize,
    date: Date,
) -> Option<(usize, f64)> {
    const FULL: f64 = 0.9;
    let is_free = |&place: &usize| team[place].works_on(date) && utilizations[place] < FULL;
    let paces = (0..team.len())
        .filter(is_free)
        .filter_map(|place| Some((place, team[place].paces[kind]?)));
    paces.min_by(|a, b| utilizations[a.0].total_cmp(&utilizations[b.0]))
}
