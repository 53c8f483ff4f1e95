//! The integer programme that HiGHS gets for a day with known times. Every limit is hard.

use std::fmt::Write;

use anyhow::Result;

use super::day::{Day, Offer};

/// In LP format. `x` says whether a task goes to a person, `w` is a workload and `team` the team's utilization.
pub(super) fn text(day: &Day) -> Result<String> {
    let overrun = sum(day, |_, offer| Some(offer.overrun));
    let mut text = format!("Minimize\n{overrun}Subject To\n");
    for (task, offers) in day.offers.iter().enumerate() {
        for offer in offers {
            write!(text, " + x{task}_{}", offer.person)?;
        }
        text.push_str(" = 1\n");
    }
    for person in 0..day.shifts.len() {
        write_person(&mut text, day, person)?;
    }
    for person in 0..day.shifts.len() {
        write!(text, " + w{person}")?;
    }
    writeln!(text, " - {} team = 0", day.shifts.iter().sum::<f64>())?;

    text.push_str("Bounds\n");
    for (person, shift) in day.shifts.iter().enumerate() {
        let least = day.limits.min_utilization * shift;
        let most = day.limits.max_utilization * shift;
        writeln!(text, " {least} <= w{person} <= {most}")?;
    }
    text.push_str("Binary\n");
    for (task, offers) in day.offers.iter().enumerate() {
        for offer in offers {
            writeln!(text, " x{task}_{}", offer.person)?;
        }
    }
    Ok(text + "End\n")
}

fn write_person(text: &mut String, day: &Day, person: usize) -> std::fmt::Result {
    let work = sum(day, |_, offer| {
        (offer.person == person).then_some(offer.time)
    });
    writeln!(text, "{work} - w{person} = 0")?;
    if let Some(most) = day.limits.max_productivity {
        let baselines = sum(day, |task, offer| {
            (offer.person == person).then_some(day.baselines[task])
        });
        writeln!(text, "{baselines} - {most} w{person} <= 0")?;
    }
    if let Some(band) = day.limits.fairness {
        let shift = day.shifts[person];
        writeln!(text, " w{person} - {} team <= 0", (1.0 + band) * shift)?;
        writeln!(text, " w{person} - {} team >= 0", (1.0 - band) * shift)?;
    }
    Ok(())
}

fn sum(day: &Day, coefficient: impl Fn(usize, &Offer) -> Option<f64>) -> String {
    let mut terms = String::new();
    for (task, offers) in day.offers.iter().enumerate() {
        for offer in offers {
            if let Some(coefficient) = coefficient(task, offer) {
                terms += &format!(" + {coefficient} x{task}_{}\n", offer.person);
            }
        }
    }
    terms
}
