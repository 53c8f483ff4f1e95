//! `cargo xtask test`: the quick checks first.

use std::env::consts::EXE_SUFFIX;
use std::fs;

use anyhow::Result;

use crate::shell::{command, run as run_command, target};
use crate::tools::{node, rust_components};
use crate::wasm::Compiler;

/// The crates that only make sense in wasm.
const WASM_ONLY: [&str; 2] = ["evenhand", "evenhand-npm"];

pub(crate) fn run() -> Result<()> {
    rust_components()?;
    let each = |flag: &str| WASM_ONLY.map(|name| format!("{flag} {name}")).join(" ");
    let native = format!("--locked --workspace {}", each("--exclude"));
    run_command(&mut command("cargo", "fmt --all --check"))?;
    run_command(&mut node(
        "tests/node_modules/eslint/bin/eslint.js --config tests/eslint.config.js --max-warnings 0 .",
    )?)?;
    run_command(&mut node(
        "tests/node_modules/typescript/bin/tsc --project tests",
    )?)?;
    run_command(&mut command(
        "cargo",
        &format!("clippy {native} --all-targets -- -D warnings"),
    ))?;
    run_command(&mut Compiler::find()?.clippy(&format!(
        "--locked {} --all-targets -- -D warnings",
        each("-p")
    ))?)?;
    run_command(&mut command("cargo", &format!("test {native}")))?;

    crate::dist(false)?;
    let mut tests = Vec::new();
    for folder in ["tests/browser", "tests/released"] {
        for file in fs::read_dir(folder)? {
            tests.push(file?.path());
        }
    }
    tests.retain(|path| path.to_string_lossy().ends_with(".test.js"));
    tests.sort();
    // The Rust tests have built the command line, which the browser's plans are compared with.
    let command_line = target()?.join(format!("debug/evenhand{EXE_SUFFIX}"));
    run_command(
        node("--test --test-concurrency=1 --test-reporter=spec")?
            .args(tests)
            .env("EVENHAND", command_line),
    )
}
