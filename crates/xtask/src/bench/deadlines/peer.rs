//! HiGHS's plan for a day with deadlines, solved now or taken from an earlier run.

use std::fs;

use anyhow::Result;
use sha2::{Digest, Sha256};

use super::day::Day;
use super::judge::Queues;
use super::programme::Programme;
use crate::bench::Bench;

/// `None` where HiGHS may not run and nothing is stored.
pub(super) fn plan(bench: &Bench, day: &Day, margin: f64) -> Result<Option<Queues>> {
    let seconds = bench.highs_seconds().long;
    // The name follows from the day's tables, so a plan is never taken for another day's.
    let name = format!("{}-margin-{margin}-{seconds}s.json", fingerprint(day)?);
    let stored = bench.options.stored.as_ref();
    if let Some(folder) = stored
        && folder.join(&name).exists()
    {
        return Ok(Some(serde_json::from_slice(&fs::read(
            folder.join(&name),
        )?)?));
    }
    if bench.options.only_stored {
        return Ok(None);
    }
    let programme = Programme::new(day);
    fs::write(bench.folder.join("day.lp"), programme.text(margin)?)?;
    // The rewards for being on time are so large that HiGHS's usual gap would hide all the overrun.
    let run = bench.highs(seconds, 1e-7)?;
    let queues = programme.queues(&run.result["values"])?;
    if let Some(folder) = stored {
        fs::create_dir_all(folder)?;
        fs::write(folder.join(name), serde_json::to_vec(&queues)?)?;
    }
    Ok(Some(queues))
}

fn fingerprint(day: &Day) -> Result<String> {
    let mut hash = Sha256::new();
    for (_, text) in day.tables()? {
        hash.update(text);
    }
    Ok(hash.finalize()[..8]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect())
}
