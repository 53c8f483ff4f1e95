//! Days with deadlines: Evenhand beside HiGHS and the pull queue of a ticket system.

mod day;
mod history;
mod judge;
mod peer;
mod programme;
mod pull;
mod summary;

use anyhow::{Result, ensure};

pub(super) use self::day::{Day, Shape, TODAY};
use self::judge::Verdict;
use super::Bench;
use super::runs::Run;

/// Standard deviations that HiGHS keeps free before each due time.
const MARGIN: f64 = 1.3;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Small,
    Busy,
    Backlog,
    /// More is due today than the shifts hold.
    Overloaded,
}

impl Kind {
    const ALL: [Self; 4] = [Self::Small, Self::Busy, Self::Backlog, Self::Overloaded];

    fn name(self) -> &'static str {
        match self {
            Self::Small => "small",
            Self::Busy => "busy",
            Self::Backlog => "backlog",
            Self::Overloaded => "overloaded",
        }
    }

    fn shape(self) -> Shape {
        let busy = Shape {
            people: 20,
            types: 10,
            tasks: 600,
            load: 0.8,
            load_due: 0.7,
            due_step: 15,
        };
        match self {
            Self::Small => Shape {
                people: 8,
                tasks: 60,
                ..busy
            },
            Self::Busy => busy,
            Self::Backlog => Shape {
                tasks: 1_500,
                load: 2.5,
                ..busy
            },
            Self::Overloaded => Shape {
                tasks: 900,
                load: 1.5,
                load_due: 1.2,
                ..busy
            },
        }
    }

    /// With few tasks a person, a hard margin can do more harm than good, so HiGHS also tries without.
    fn margins(self) -> &'static [f64] {
        match self {
            Self::Small => &[MARGIN, 0.0],
            _ => &[MARGIN],
        }
    }
}

/// One day, as each of the three plans it.
struct Contest {
    kind: Kind,
    evenhand: Verdict,
    highs: Verdict,
    pull: Verdict,
}

pub(super) fn native(bench: &Bench) -> Result<()> {
    let budget = bench.options.budget.as_deref().unwrap_or("--seconds 1");
    let flags = format!("{} --threads 1 {budget}", flags());
    contests(bench, "Days with deadlines, native", &|| bench.plan(&flags))
}

pub(super) fn in_browser(bench: &Bench) -> Result<()> {
    let arguments = format!("deadlines 2 --today {TODAY}");
    contests(bench, "Days with deadlines, in Chromium", &|| {
        bench.in_node(&arguments)
    })
}

/// What the command line needs for such a day, beside its tasks and team.
pub(super) fn flags() -> String {
    format!("--types types.csv --times times.csv --today {TODAY}")
}

fn contests(bench: &Bench, title: &str, evenhand: &dyn Fn() -> Result<Run>) -> Result<()> {
    let wanted = bench.options.shape.as_deref();
    let mut kinds = Kind::ALL.to_vec();
    kinds.retain(|kind| wanted.is_none_or(|name| name == kind.name()));
    ensure!(
        !kinds.is_empty(),
        "the shapes are {}",
        Kind::ALL.map(Kind::name).join(", ")
    );
    let mut contests = Vec::new();
    for seed in bench.seeds(10) {
        for &kind in &kinds {
            let day = Day::random(&kind.shape(), seed);
            let Some(highs) = best_of_highs(bench, &day, kind)? else {
                continue;
            };
            eprintln!(
                "{} {seed}, HiGHS:    {}",
                kind.name(),
                summary::line(&highs)
            );
            if bench.options.only_highs {
                continue;
            }
            bench.write(&day.tables()?)?;
            let ours = day.judge_result(&evenhand()?.result)?;
            eprintln!("{} {seed}, Evenhand: {}", kind.name(), summary::line(&ours));
            contests.push(Contest {
                kind,
                evenhand: ours,
                highs,
                pull: day.judge(&|luck| pull::play(&day, luck)),
            });
        }
    }
    if !contests.is_empty() {
        summary::print(title, &contests);
    }
    Ok(())
}

/// Of HiGHS's plans for the day, the one with the fewest late in play.
fn best_of_highs(bench: &Bench, day: &Day, kind: Kind) -> Result<Option<Verdict>> {
    let mut verdicts = Vec::new();
    for &margin in kind.margins() {
        let Some(queues) = peer::plan(bench, day, margin)? else {
            return Ok(None);
        };
        verdicts.push(day.judge_queues(&queues));
    }
    Ok(verdicts
        .into_iter()
        .min_by(|a, b| a.late_in_play.total_cmp(&b.late_in_play)))
}
