//! One run of Evenhand or of HiGHS on the files in the benchmark's folder.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::Bench;
use crate::shell::command;
use crate::tools::{node, python_with_highs};

/// Prints each better plan's time and overrun.
const HIGHS_SCRIPT: &str = "
import highspy, json, sys
highs, found = highspy.Highs(), []
for option, value in [('output_flag', False), ('threads', 1), ('time_limit', float(sys.argv[1]))]:
    highs.setOptionValue(option, value)
highs.readModel('day.lp')
highs.cbMipImprovingSolution += lambda event: found.append([event.data_out.running_time, event.data_out.objective_function_value])
highs.run()
print(json.dumps({'found': found}))
";

pub(super) struct Run {
    pub(super) result: Value,
    pub(super) seconds: f64,
    /// 0 where the system does not say.
    pub(super) megabytes: f64,
}

impl Run {
    /// HiGHS's best overrun by some time.
    pub(super) fn best_by(&self, seconds: f64) -> Option<f64> {
        let found = self.result["found"]
            .as_array()?
            .iter()
            .filter(|found| found[0].as_f64().is_some_and(|at| at <= seconds));
        found
            .filter_map(|found| found[1].as_f64())
            .reduce(f64::min)
            .map(f64::round)
    }
}

impl Bench {
    pub(super) fn evenhand(&self, flags: &str) -> Result<Run> {
        let arguments = format!("plan --json --tasks tasks.csv --team team.csv {flags}");
        self.measure(command(&self.evenhand, &arguments).stderr(Stdio::null()))
    }

    pub(super) fn highs(&self, seconds: f64) -> Result<Run> {
        self.measure(
            command(python_with_highs()?, "-c")
                .arg(HIGHS_SCRIPT)
                .arg(seconds.to_string()),
        )
    }

    /// One of the measurements in `tests/bench/measure.js`.
    pub(super) fn in_node(&self, arguments: &str) -> Result<Run> {
        let script = std::path::absolute("tests/bench/measure.js")?;
        self.measure(node("")?.arg(script).args(arguments.split_whitespace()))
    }

    fn measure(&self, command: &mut Command) -> Result<Run> {
        let (printed, started) = (self.folder.join("printed.json"), Instant::now());
        let mut child = command
            .current_dir(&self.folder)
            .stdout(File::create(&printed)?)
            .spawn()?;
        let mut megabytes = 0.0;
        let status = loop {
            let peak = |status: String| {
                status
                    .split_once("VmHWM:")?
                    .1
                    .split_whitespace()
                    .next()?
                    .parse::<f64>()
                    .ok()
            };
            megabytes = fs::read_to_string(format!("/proc/{}/status", child.id()))
                .ok()
                .and_then(peak)
                .map_or(megabytes, |kib| kib * 1024.0 / 1e6);
            match child.try_wait()? {
                Some(status) => break status,
                None => std::thread::sleep(Duration::from_millis(5)),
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
