//! `cargo xtask bench`: makes its own days, and runs Evenhand and HiGHS on each in turn. It prints Markdown tables.

mod day;
mod rivals;
mod runs;
mod scale;

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::shell::{self, command, target};

const PARTS: [&str; 4] = ["days", "scale", "browser", "page"];

struct Bench {
    quick: bool,
    folder: PathBuf,
    evenhand: PathBuf,
}

pub(crate) fn run(parts: &[&str], quick: bool, gap: Option<&Path>) -> Result<()> {
    ensure!(
        parts.iter().all(|part| PARTS.contains(part)),
        "the parts are {}",
        PARTS.join(", ")
    );
    let wants = |part| parts.contains(&part) || parts.is_empty() && gap.is_none();
    shell::run(&mut command(
        "cargo",
        "build --locked --release -p evenhand-cli",
    ))?;
    if wants("browser") || wants("page") {
        crate::page::build(false)?;
    }
    // Copies, so that a build elsewhere cannot change what is being measured.
    let folder = target()?.join(format!("bench/{}", std::process::id()));
    let bench = Bench {
        quick,
        evenhand: folder.join(format!("evenhand{EXE_SUFFIX}")),
        folder,
    };
    fs::create_dir_all(&bench.folder)?;
    fs::copy(
        target()?.join(format!("release/evenhand{EXE_SUFFIX}")),
        &bench.evenhand,
    )?;
    if wants("browser") || wants("page") {
        fs::copy("dist/evenhand.html", bench.folder.join("evenhand.html"))?;
    }

    if wants("days") {
        rivals::native(&bench)?;
    }
    if let Some(folder) = gap {
        rivals::assignment_instances(&bench, folder)?;
    }
    if wants("scale") {
        scale::native(&bench)?;
    }
    if wants("page") {
        scale::in_page(&bench)?;
    }
    if wants("browser") {
        rivals::in_browser(&bench)?;
    }
    Ok(fs::remove_dir_all(bench.folder)?)
}

fn heading(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    if values.is_empty() {
        f64::NAN
    } else {
        (values[values.len() / 2] + values[(values.len() - 1) / 2]) / 2.0
    }
}
