//! What follows `cargo xtask bench`.

use std::path::{PathBuf, absolute};

use anyhow::{Context, Result, bail};

const PARTS: [&str; 8] = [
    "days",
    "deadlines",
    "scale",
    "advice",
    "screening",
    "page",
    "browser",
    "deadlines-browser",
];

const USAGE: &str = "usage: cargo xtask bench [PART...] [OPTION...]

  --quick            one day of each kind, and less time for HiGHS
  --gap FOLDER       also solve the generalized assignment instances in this folder
  --seeds N          at most so many days of each kind
  --evenhand FILE    measure this program, and build none
  --page FILE        measure this single file, and build none

For the days with deadlines:
  --shape NAME       only small, busy, backlog or overloaded
  --budget FLAGS     Evenhand's budget, such as \"--steps 50000\", in place of one second
  --stored FOLDER    keep HiGHS's plans here, and use those that are here already
  --only-stored      never run HiGHS, and skip the days that have no stored plan
  --only-highs       run HiGHS alone, to fill the folder";

#[derive(Default)]
pub(super) struct Options {
    parts: Vec<String>,
    pub(super) quick: bool,
    pub(super) gap: Option<PathBuf>,
    pub(super) seeds: Option<u64>,
    pub(super) evenhand: Option<PathBuf>,
    pub(super) page: Option<PathBuf>,
    pub(super) shape: Option<String>,
    pub(super) budget: Option<String>,
    pub(super) stored: Option<PathBuf>,
    pub(super) only_stored: bool,
    pub(super) only_highs: bool,
}

impl Options {
    pub(super) fn parse(words: &[&str]) -> Result<Self> {
        let mut options = Self::default();
        let mut words = words.iter().copied();
        while let Some(word) = words.next() {
            let mut value = || {
                words
                    .next()
                    .with_context(|| format!("{word} needs a value"))
            };
            match word {
                "--seeds" => options.seeds = Some(value()?.parse().context("--seeds is a count")?),
                "--evenhand" => options.evenhand = Some(absolute(value()?)?),
                "--page" => options.page = Some(absolute(value()?)?),
                "--shape" => options.shape = Some(value()?.to_owned()),
                "--budget" => options.budget = Some(value()?.to_owned()),
                "--stored" => options.stored = Some(absolute(value()?)?),
                "--only-stored" => options.only_stored = true,
                "--only-highs" => options.only_highs = true,
                part if PARTS.contains(&part) => options.parts.push(part.to_owned()),
                _ => bail!("{USAGE}\n\nThe parts are {}.", PARTS.join(", ")),
            }
        }
        if (options.only_stored || options.only_highs) && options.stored.is_none() {
            bail!("--only-stored and --only-highs need --stored FOLDER");
        }
        Ok(options)
    }

    /// Every part runs where none is named.
    pub(super) fn wants(&self, part: &str) -> bool {
        let none_named = self.parts.is_empty() && self.gap.is_none();
        none_named || self.parts.iter().any(|named| named == part)
    }
}
