//! Builds the npm package into a tarball.

use std::fs::{self, File};

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::page::profile;
use crate::shell::{command, run};
use crate::tools;
use crate::wasm::{Compiler, TARGET};

pub(crate) fn build(quick: bool) -> Result<()> {
    let (compiler, folder, profile) = (
        Compiler::find()?,
        Compiler::target_folder()?,
        profile(quick),
    );
    run(&mut compiler.command(
        "cargo",
        &format!("build --locked -p evenhand-npm --target {TARGET} --profile {profile}"),
        &[],
    )?)?;
    let staged = folder.join("npm");
    let mut bind = command(
        tools::wasm_bindgen()?.join("wasm-bindgen"),
        "--target web --no-typescript --out-name bindings --out-dir",
    );
    run(bind
        .arg(&staged)
        .arg(folder.join(format!("{TARGET}/{profile}/evenhand_npm.wasm"))))?;

    let tarball = format!("dist/evenhand-{}.tgz", env!("CARGO_PKG_VERSION"));
    let mut archive =
        tar::Builder::new(GzEncoder::new(File::create(&tarball)?, Compression::best()));
    archive.mode(tar::HeaderMode::Deterministic);
    let files = fs::read_dir("crates/npm/package")?
        .chain(fs::read_dir(staged)?)
        .flatten()
        .map(|file| file.path());
    for path in files.chain(["LICENSE-MIT".into(), "LICENSE-APACHE".into()]) {
        archive.append_path_with_name(
            &path,
            format!("package/{}", path.file_name().unwrap_or_default().display()),
        )?;
    }
    archive.into_inner()?.finish()?;
    eprintln!("Wrote {tarball}");
    Ok(())
}
