//! `cargo xtask bench`: makes its own days, and runs Evenhand and HiGHS on each in turn. It prints Markdown tables.

mod advice;
mod deadlines;
mod known_times;
mod options;
mod page;
mod random;
mod runs;
mod scale;
mod table;
mod team;

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::Result;

use self::options::Options;
use crate::shell::{self, command, target};

struct Bench {
    options: Options,
    /// Holds the day's files, and copies of what is measured, so that a build elsewhere cannot change it.
    folder: PathBuf,
}

/// Something at a solver's shorter and at its longer time.
#[derive(Clone, Copy)]
struct ShortAndLong<T> {
    short: T,
    long: T,
}

/// `words` are the parts to run, and the options in `options.rs`.
pub(crate) fn run(words: &[&str], quick: bool, gap: Option<&Path>) -> Result<()> {
    let mut options = Options::parse(words)?;
    options.quick = quick;
    options.gap = gap.map(Path::to_owned);
    let bench = Bench {
        options,
        folder: target()?.join(format!("bench/{}", std::process::id())),
    };
    fs::create_dir_all(&bench.folder)?;
    let outcome = bench.prepare().and_then(|()| bench.run_parts());
    fs::remove_dir_all(&bench.folder)?;
    outcome
}

impl Bench {
    fn prepare(&self) -> Result<()> {
        let options = &self.options;
        if options.only_highs {
            return Ok(());
        }
        if let Some(program) = &options.evenhand {
            fs::copy(program, self.program())?;
        } else {
            shell::run(&mut command(
                "cargo",
                "build --locked --release -p evenhand-cli",
            ))?;
            fs::copy(
                target()?.join(format!("release/evenhand{EXE_SUFFIX}")),
                self.program(),
            )?;
        }
        let page = self.folder.join("evenhand.html");
        if let Some(built) = &options.page {
            fs::copy(built, page)?;
        } else if ["page", "browser", "deadlines-browser"]
            .iter()
            .any(|part| options.wants(part))
        {
            crate::page::build(false)?;
            fs::copy("dist/evenhand.html", page)?;
        }
        Ok(())
    }

    fn run_parts(&self) -> Result<()> {
        let options = &self.options;
        if options.only_highs {
            return deadlines::native(self);
        }
        if options.wants("days") {
            known_times::native(self)?;
        }
        if let Some(folder) = &options.gap {
            known_times::assignment_instances(self, folder)?;
        }
        if options.wants("deadlines") {
            deadlines::native(self)?;
        }
        if options.wants("scale") {
            scale::run(self)?;
        }
        if options.wants("advice") {
            advice::run(self)?;
        }
        if options.wants("screening") {
            advice::screening(self)?;
        }
        if options.wants("page") {
            page::run(self)?;
        }
        if options.wants("browser") {
            known_times::in_browser(self)?;
        }
        if options.wants("deadlines-browser") {
            deadlines::in_browser(self)?;
        }
        Ok(())
    }

    fn program(&self) -> PathBuf {
        self.folder.join(format!("evenhand{EXE_SUFFIX}"))
    }

    /// The seeds of a measurement that takes so many days in a full run.
    fn seeds(&self, in_full: u64) -> RangeInclusive<u64> {
        let usual = if self.options.quick { 1 } else { in_full };
        1..=self.options.seeds.unwrap_or(usual).min(in_full)
    }

    fn highs_seconds(&self) -> ShortAndLong<f64> {
        if self.options.quick {
            ShortAndLong {
                short: 1.0,
                long: 10.0,
            }
        } else {
            ShortAndLong {
                short: 10.0,
                long: 60.0,
            }
        }
    }
}
