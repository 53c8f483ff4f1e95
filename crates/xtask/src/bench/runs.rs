//! One run of Evenhand or of HiGHS on the files in the benchmark's folder.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::Bench;
use crate::shell::command;
use crate::tools::{node, python_with_highs};

const MEMORY_POLL: Duration = Duration::from_millis(5);

pub(super) struct Run {
    pub(super) result: Value,
    pub(super) seconds: f64,
    /// 0 where the system does not say.
    pub(super) megabytes: f64,
}

impl Run {
    /// Not a number where the result has no such field.
    pub(super) fn figure(&self, name: &str) -> f64 {
        self.result[name].as_f64().unwrap_or(f64::NAN)
    }

    /// HiGHS's best overrun by some time.
    pub(super) fn best_by(&self, seconds: f64) -> Option<f64> {
        let plans = self.result["found"].as_array()?;
        plans
            .iter()
            .filter(|plan| plan[0].as_f64().is_some_and(|at| at <= seconds))
            .filter_map(|plan| plan[1].as_f64())
            .reduce(f64::min)
            .map(f64::round)
    }
}

impl Bench {
    /// Writes files, given as names and texts, for the next runs.
    pub(super) fn write(&self, files: &[(&str, String)]) -> Result<()> {
        for (name, text) in files {
            fs::write(self.folder.join(name), text)?;
        }
        Ok(())
    }

    pub(super) fn plan(&self, flags: &str) -> Result<Run> {
        self.evenhand("plan", flags)
    }

    pub(super) fn evenhand(&self, subcommand: &str, flags: &str) -> Result<Run> {
        let arguments = format!("{subcommand} --json --tasks tasks.csv --team team.csv {flags}");
        self.measure(command(self.program(), &arguments).stderr(Stdio::null()))
    }

    /// Solves `day.lp`, and stops early within this relative gap of its bound.
    pub(super) fn highs(&self, seconds: f64, gap: f64) -> Result<Run> {
        let mut python = command(python_with_highs()?, "-c");
        python.arg(include_str!("highs.py"));
        self.measure(python.args([seconds.to_string(), gap.to_string()]))
    }

    /// One of the measurements in `tests/bench/measure.js`.
    pub(super) fn in_node(&self, arguments: &str) -> Result<Run> {
        let script = std::path::absolute("tests/bench/measure.js")?;
        self.measure(node("")?.arg(script).args(arguments.split_whitespace()))
    }

    fn measure(&self, command: &mut Command) -> Result<Run> {
        let printed = self.folder.join("printed.json");
        command
            .current_dir(&self.folder)
            .stdout(File::create(&printed)?);
        let started = Instant::now();
        let mut child = command.spawn()?;
        let mut megabytes = 0.0;
        let status = loop {
            megabytes = peak_megabytes(child.id()).unwrap_or(megabytes);
            match child.try_wait()? {
                Some(status) => break status,
                None => std::thread::sleep(MEMORY_POLL),
            }
        };
        let seconds = started.elapsed().as_secs_f64();
        ensure!(status.success(), "{command:?} failed");
        Ok(Run {
            result: serde_json::from_slice(&fs::read(printed)?).context("it printed no JSON")?,
            seconds,
            megabytes,
        })
    }
}

/// Only Linux says, and only while the process runs.
fn peak_megabytes(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let (_, rest) = status.split_once("VmHWM:")?;
    let kibibytes: f64 = rest.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
