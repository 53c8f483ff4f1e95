//! `cargo xtask`: each command installs what it lacks, says so, and skips that the next time.

mod bench;
mod checks;
mod machine_paths;
mod package;
mod packing;
mod page;
mod serve;
mod shell;
mod tools;
mod wasm;

use anyhow::{Result, bail};

const USAGE: &str = "usage: cargo xtask COMMAND

  serve [--port N] [--quick]   build the page and serve it on loopback
  test                         run every check and test
  page [--quick]               build the page into dist/
  dist [--quick]               build the page and the npm package into dist/
  bench [PART...] [--quick] [--gap FOLDER]
                               measure beside HiGHS; docs/benchmarks.md lists the parts

--quick builds with less optimization, or benchmarks for a few minutes.";

fn main() -> Result<()> {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    let quick = words.extract_if(.., |word| word == "--quick").count() > 0;
    let port = take_option(&mut words, "--port");
    let gap = take_option(&mut words, "--gap")
        .map(std::path::absolute)
        .transpose()?;
    std::env::set_current_dir(shell::root()?)?;
    match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["serve"] => {
            page::build(quick)?;
            serve::serve(port.map(|port| port.parse()).transpose()?)
        }
        ["test"] => checks::run(),
        ["page"] => page::build(quick),
        ["dist"] => dist(quick),
        ["bench", ref parts @ ..] => bench::run(parts, quick, gap.as_deref()),
        _ => bail!("{USAGE}"),
    }
}

/// Removes an option and its value from the words, and gives the value.
fn take_option(words: &mut Vec<String>, name: &str) -> Option<String> {
    let at = words.iter().position(|word| word == name)?;
    let value = words.get(at + 1)?.clone();
    words.drain(at..at + 2);
    Some(value)
}

fn dist(quick: bool) -> Result<()> {
    page::build(quick)?;
    package::build(quick)
}
