//! Finds a compiler that can build for wasm: the user's own, rustup's with the target added, or else Debian's.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{cache, command, output, put_first_on_path, run, target};
use crate::tools::apt_install;

pub(crate) const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_BIN: &str = "/usr/bin";
const OTHERWISE: &str = "install the wasm32-unknown-unknown target for Rust 1.95 or newer: `rustup target add wasm32-unknown-unknown`";

#[derive(Clone, Copy)]
pub(crate) enum Compiler {
    Own,
    Debian,
}

impl Compiler {
    pub(crate) fn find() -> Result<Self> {
        if let Some(ready) = [Self::Own, Self::Debian]
            .into_iter()
            .find(|compiler| compiler.is_ready())
        {
            return Ok(ready);
        }
        eprintln!("Installing the {TARGET} target");
        if run(&mut command("rustup", &format!("target add {TARGET}"))).is_ok()
            && Self::Own.is_ready()
        {
            return Ok(Self::Own);
        }
        eprintln!("rustup could not add it, so Debian's compiler will be used, for wasm only");
        install_debian().context(OTHERWISE)?;
        Ok(Self::Debian)
    }

    /// Runs `program` with this compiler, and these folders, first on the path.
    pub(crate) fn command(
        self,
        program: impl AsRef<OsStr>,
        arguments: &str,
        tools: &[&Path],
    ) -> Result<Command> {
        let mut command = command(program, arguments);
        let mut folders = tools.to_vec();
        if let Self::Debian = self {
            folders.push(Path::new(DEBIAN_BIN));
            // What rustup's cargo hands down would lead back to it.
            command
                .env_remove("CARGO")
                .env_remove("RUSTUP_TOOLCHAIN")
                .env_remove("LD_LIBRARY_PATH");
        }
        put_first_on_path(&mut command, &folders)?;
        command.env("CARGO_TARGET_DIR", Self::target_folder()?);
        Ok(command)
    }

    /// Cargo looks for its subcommands in rustup's folder first, so the right clippy is named outright.
    pub(crate) fn clippy(self, arguments: &str) -> Result<Command> {
        self.command(
            "cargo-clippy",
            &format!("clippy --target {TARGET} {arguments}"),
            &[],
        )
    }

    /// Apart from native builds, which may be by another compiler.
    pub(crate) fn target_folder() -> Result<PathBuf> {
        Ok(target()?.join("wasm"))
    }

    fn library_folder(self) -> Option<PathBuf> {
        output(
            &mut self
                .command(
                    "rustc",
                    &format!("--print target-libdir --target {TARGET}"),
                    &[],
                )
                .ok()?,
        )
        .map(PathBuf::from)
    }

    fn is_ready(self) -> bool {
        let files = self
            .library_folder()
            .and_then(|folder| fs::read_dir(folder).ok());
        files.is_some_and(|files| {
            files
                .flatten()
                .any(|file| file.file_name().to_string_lossy().starts_with("libstd-"))
        })
    }
}

/// Debian ships the standard library's source but no wasm build of it, so that is built once and put in its place.
fn install_debian() -> Result<()> {
    apt_install(
        "rustc-web cargo-web rust-web-src rust-web-clippy rust-web-llvm",
        OTHERWISE,
    )?;
    let version = output(&mut Compiler::Debian.command("rustc", "-vV", &[])?)
        .context("Debian's rustc does not run")?;
    let llvm = version
        .split_once("LLVM version: ")
        .and_then(|(_, rest)| rest.split('.').next())
        .context("rustc names no LLVM version")?;
    apt_install(&format!("lld-{llvm}"), OTHERWISE)?;

    eprintln!("Building the standard library for wasm (a few minutes, once)");
    let folder = cache()?.join("wasm-std");
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("src/lib.rs"), "")?;
    let manifest = "[package]\nname = \"nothing\"\nedition = \"2024\"\n[profile.release]\npanic = \"abort\"\n[workspace]\n";
    fs::write(folder.join("Cargo.toml"), manifest)?;
    let arguments =
        format!("build --release -Zbuild-std=std,panic_abort,proc_macro,test --target {TARGET}");
    let mut build = Compiler::Debian.command("cargo", &arguments, &[])?;
    run(build
        .current_dir(&folder)
        .env_remove("CARGO_TARGET_DIR")
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Cembed-bitcode=yes"))?;

    let built = fs::read_dir(folder.join(format!("target/{TARGET}/release/deps")))?
        .flatten()
        .map(|file| file.path());
    let is_wanted = |path: &PathBuf| {
        path.extension()
            .is_some_and(|ending| ending == "rlib" || ending == "rmeta")
            && !path.to_string_lossy().contains("libnothing-")
    };
    let libraries: Vec<PathBuf> = built.filter(is_wanted).collect();
    let home = Compiler::Debian
        .library_folder()
        .context("Debian's rustc has no place for the library")?;
    let mut copy = if fs::create_dir_all(&home).is_ok() {
        command("install", "-Dm644 -t")
    } else {
        command("sudo", "install -Dm644 -t")
    };
    run(copy.arg(home).args(libraries))?;
    Ok(fs::remove_dir_all(folder)?)
}
