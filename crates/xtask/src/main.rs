//! `cargo xtask`: each command installs what it lacks, says so, and skips that the next time.

mod bench;
mod checks;
mod package;
mod page;
mod serve;
mod shell;
mod tools;
mod wasm;

use anyhow::{Result, bail};

const USAGE: &str = "usage: cargo xtask COMMAND

  serve [--port N] [--quick]   build the page and serve it on loopback
  test                         run every check and test
  dist [--quick]               build the release into dist/
  bench [PART...] [--quick] [--gap FOLDER]
                               measure beside HiGHS; the parts are days, scale, browser and page

--quick builds with less optimization, or benchmarks for a few minutes.";

fn main() -> Result<()> {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    let quick = words.extract_if(.., |word| word == "--quick").count() > 0;
    let mut option = |name: &str| {
        let at = words
            .iter()
            .position(|word| word == name)
            .filter(|at| at + 1 < words.len())?;
        words.drain(at..at + 2).next_back()
    };
    let (port, gap) = (
        option("--port"),
        option("--gap").map(std::path::absolute).transpose()?,
    );
    std::env::set_current_dir(shell::root()?)?;
    match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["serve"] => {
            page::build(quick)?;
            serve::serve(port.map(|port| port.parse()).transpose()?)
        }
        ["test"] => checks::run(),
        ["dist"] => dist(quick),
        ["bench", ref parts @ ..] => bench::run(parts, quick, gap.as_deref()),
        _ => bail!("{USAGE}"),
    }
}

fn dist(quick: bool) -> Result<()> {
    page::build(quick)?;
    package::build(quick)
}
