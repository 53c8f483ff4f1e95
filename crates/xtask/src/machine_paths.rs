//! Keeps the paths of the building machine out of the wasm, where panic messages would otherwise put them.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::{output, root, target};
use crate::wasm::Compiler;

/// Flags from the environment replace those of `.cargo/config.toml`, so its one flag is repeated here.
const SIMD: &str = "-Ctarget-feature=+simd128";
/// What cargo splits `CARGO_ENCODED_RUSTFLAGS` at, so that a path may have spaces in it.
const FLAG_SEPARATOR: &str = "\x1f";

/// Makes a cargo command, or one that runs cargo, rename the machine's folders.
pub(crate) fn hide(compiler: Compiler, build: &mut Command) -> Result<()> {
    let mut flags = vec![SIMD.to_owned()];
    for (folder, name) in folders(compiler)? {
        flags.push(format!("--remap-path-prefix={}={name}", folder.display()));
    }
    build.env("CARGO_ENCODED_RUSTFLAGS", flags.join(FLAG_SEPARATOR));
    Ok(())
}

/// Fails if the built file still names one of the machine's folders.
pub(crate) fn check_hidden(compiler: Compiler, built: &Path) -> Result<()> {
    let bytes = fs::read(built)?;
    let text = String::from_utf8_lossy(&bytes);
    for (folder, _) in folders(compiler)? {
        // A folder at the top, such as /src, is part of many harmless paths.
        let is_telling = folder.components().count() > 2;
        let path = folder.join("").display().to_string();
        ensure!(
            !(is_telling && text.contains(&path)),
            "{} holds the path {path}",
            built.display()
        );
    }
    Ok(())
}

/// Each folder with the name that stands for it. Where several match, the compiler takes the last.
fn folders(compiler: Compiler) -> Result<Vec<(PathBuf, &'static str)>> {
    let cargo_home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cargo")))
        .context("cargo has no home folder")?;
    let sysroot = output(&mut compiler.command("rustc", "--print sysroot", &[])?)
        .context("rustc names no sysroot")?;
    let mut folders = vec![
        (PathBuf::from(sysroot), "rust"),
        (root()?, "evenhand"),
        (target()?, "target"),
        (cargo_home.clone(), "cargo"),
    ];
    // Each of these is named after the host that it was fetched from.
    if let Ok(registries) = fs::read_dir(cargo_home.join("registry/src")) {
        for registry in registries {
            folders.push((registry?.path(), "crates"));
        }
    }
    Ok(folders)
}
