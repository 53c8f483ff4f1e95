//! Builds the npm package into a tarball.

use std::fs::{self, File};
use std::path::PathBuf;

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::page::profile;
use crate::shell::{command, run};
use crate::wasm::{Compiler, TARGET};
use crate::{machine_paths, tools};

pub(crate) fn build(quick: bool) -> Result<()> {
    let mut files = Vec::new();
    for folder in [PathBuf::from("crates/npm/package"), compile(quick)?] {
        for file in fs::read_dir(folder)? {
            files.push(file?.path());
        }
    }
    files.extend(["LICENSE-MIT", "LICENSE-APACHE"].map(PathBuf::from));

    let tarball = format!("dist/evenhand-{}.tgz", env!("CARGO_PKG_VERSION"));
    let packed = GzEncoder::new(File::create(&tarball)?, Compression::best());
    let mut archive = tar::Builder::new(packed);
    archive.mode(tar::HeaderMode::Deterministic);
    for path in files {
        let name = path.file_name().unwrap_or_default();
        archive.append_path_with_name(&path, format!("package/{}", name.display()))?;
    }
    archive.into_inner()?.finish()?;
    eprintln!("Wrote {tarball}");
    Ok(())
}

/// Gives the folder of the wasm and its bindings.
fn compile(quick: bool) -> Result<PathBuf> {
    let compiler = Compiler::find()?;
    let folder = Compiler::target_folder()?;
    let profile = profile(quick);
    let wasm = folder.join(format!("{TARGET}/{profile}/evenhand_npm.wasm"));

    let arguments = format!("build --locked -p evenhand-npm --target {TARGET} --profile {profile}");
    let mut build = compiler.command("cargo", &arguments, &[])?;
    if !quick {
        machine_paths::hide(compiler, &mut build)?;
    }
    run(&mut build)?;
    if !quick {
        machine_paths::check_hidden(compiler, &wasm)?;
    }

    let staged = folder.join("npm");
    let mut bind = command(
        tools::wasm_bindgen()?.join("wasm-bindgen"),
        "--target web --no-typescript --out-name bindings --out-dir",
    );
    run(bind.arg(&staged).arg(wasm))?;
    Ok(staged)
}
