//! A made-up claims desk, to try the product on. Nobody in it is real.

use std::fmt::Write;

use evenhand_tables::{Moment, show_clock};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

const PEOPLE: [&str; 20] = [
    "Amara", "Bruno", "Carmen", "Dev", "Elif", "Farid", "Greta", "Hugo", "Inês", "Jonas", "Keiko",
    "Luis", "Maya", "Noor", "Omar", "Priya", "Quinn", "Rosa", "Sami", "Tomás",
];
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
const TASKS: usize = 412;
const HISTORY_DAYS: i32 = 120;

struct Member {
    name: &'static str,
    hours: u32,
    /// By type: their usual time as a share of the baseline, if they have the skill.
    paces: Vec<Option<f64>>,
}

/// Around 1, with a long tail upwards.
fn scatter(rng: &mut Pcg32, spread: f64) -> f64 {
    libm::exp(spread * ((0..12).map(|_| rng.random::<f64>()).sum::<f64>() - 6.0))
}

fn pick_type(rng: &mut Pcg32) -> usize {
    let mut left: f64 = rng.random();
    let mut passed = |&(.., share): &(&str, u32, f64)| {
        left -= share;
        left < 0.0
    };
    TYPES.iter().position(&mut passed).unwrap_or(0)
}

/// The names and CSV text of its four files. Its history ends the day before `today`, counted from 1970.
pub fn sample(today: i32) -> Vec<(String, String)> {
    let mut rng = Pcg32::seed_from_u64(2016);
    let member = |(index, name)| {
        let general = 0.86 * scatter(&mut rng, 0.1);
        let mut pace = |kind: usize| {
            let skilled = usize::is_multiple_of(index + kind, 3)
                || rng.random_bool(if TYPES[kind].2 < 0.1 { 0.1 } else { 0.65 });
            skilled.then(|| general * scatter(&mut rng, 0.14))
        };
        Member {
            name,
            hours: [8, 8, 8, 8, 6, 8, 8, 8, 8, 4][index % 10],
            paces: (0..TYPES.len()).map(&mut pace).collect(),
        }
    };
    let team: Vec<Member> = PEOPLE.into_iter().enumerate().map(member).collect();
    let types = TYPES.iter().fold(
        "Type,Baseline (min)\n".to_owned(),
        |text, (name, minutes, _)| format!("{text}{name},{minutes}\n"),
    );
    let files = [
        ("team", team_file(&team)),
        ("types", types),
        ("tasks", tasks_file(&mut rng)),
        ("history", history_file(&team, today, &mut rng)),
    ];
    files
        .into_iter()
        .map(|(table, text)| (format!("made-up-{table}.csv"), text))
        .collect()
}

fn team_file(team: &[Member]) -> String {
    let mut text = "Name,Shift (h),Start,Skills\n".to_owned();
    for (index, member) in team.iter().enumerate() {
        let skills: Vec<&str> = TYPES
            .iter()
            .zip(&member.paces)
            .filter(|(_, pace)| pace.is_some())
            .map(|(kind, _)| kind.0)
            .collect();
        _ = writeln!(
            text,
            "{},{},{},{}",
            member.name,
            member.hours,
            ["08:00", "09:00", "08:30"][index % 3],
            skills.join("; ")
        );
    }
    text
}

fn tasks_file(rng: &mut Pcg32) -> String {
    let mut text = "Ticket,Type,Priority,Due,Channel\n".to_owned();
    for ticket in 0..TASKS {
        let (priority, due) = match rng.random_range(0..20u32) {
            0..2 => (
                "Urgent",
                show_clock(f64::from(rng.random_range(20..26u32)) * 1800.0),
            ),
            2..7 => (
                "High",
                show_clock(f64::from(rng.random_range(23..32u32)) * 1800.0),
            ),
            _ => ("Normal", String::new()),
        };
        let channel = ["Email", "Phone", "Web form"][rng.random_range(0..3u32) as usize];
        _ = writeln!(
            text,
            "CL-{},{},{priority},{due},{channel}",
            48_100 + ticket,
            TYPES[pick_type(rng)].0
        );
    }
    text
}

fn history_file(team: &[Member], today: i32, rng: &mut Pcg32) -> String {
    let mut text = "Date,Agent,Category,Handle time (s)\n".to_owned();
    // 1 January 1970 was a Thursday.
    for day in (today - HISTORY_DAYS..today).filter(|day| (day + 3).rem_euclid(7) < 5) {
        let date = Moment::on(day).to_string();
        // The last person joined two weeks ago, so their record is thin.
        for member in &team[..team.len() - usize::from(day < today - 14)] {
            let mut left = if rng.random_bool(0.08) {
                0.0
            } else {
                f64::from(member.hours) * 3600.0 * 0.72
            };
            while left > 0.0 {
                let kind = pick_type(rng);
                let Some(pace) = member.paces[kind] else {
                    continue;
                };
                let seconds = (f64::from(TYPES[kind].1) * 60.0 * pace * scatter(rng, 0.32)).round();
                left -= seconds;
                _ = writeln!(text, "{date},{},{},{seconds}", member.name, TYPES[kind].0);
            }
        }
    }
    text
}
