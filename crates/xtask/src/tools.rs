//! Finds or installs the programs that building and testing need.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::{cache, command, on_path, output, run};

const TRUNK: &str = "0.21.14";
/// Must equal the library's version in `Cargo.toml`.
const WASM_BINDGEN: &str = "0.2.129";

/// `otherwise` says what to install where there is no apt.
pub(crate) fn apt_install(packages: &str, otherwise: &str) -> Result<()> {
    ensure!(on_path(&["apt-get"]).is_some(), "{otherwise}");
    eprintln!("Installing with apt: {packages}");
    let apt = |arguments: &str| {
        let is_root = output(&mut command("id", "-u")).as_deref() == Some("0");
        let mut apt = if is_root {
            command("apt-get", arguments)
        } else {
            command("sudo", &format!("apt-get {arguments}"))
        };
        run(apt.env("DEBIAN_FRONTEND", "noninteractive"))
    };
    // --no-remove: some of these conflict with other packages, and set-up must never uninstall anything.
    apt("update -q")
        .and_then(|()| {
            apt(&format!(
                "install -qy --no-remove --no-install-recommends {packages}"
            ))
        })
        .context(otherwise.to_owned())
}

/// The folder that holds the program.
fn cargo_tool(package: &str, program: &str, version: &str, opt_level: &str) -> Result<PathBuf> {
    let folder = cache()?.join(format!("{program}-{version}"));
    let is_right = |path: &PathBuf| {
        output(&mut command(path, "--version")).is_some_and(|said| said.ends_with(version))
    };
    let mut places = vec![folder.join("bin").join(program)];
    if let Some(path) = on_path(&[program]) {
        places.push(path);
    }
    if let Some(path) = places.into_iter().find(is_right) {
        return Ok(path.with_file_name(""));
    }
    eprintln!(
        "Installing {package} {version} into {} (a few minutes, once)",
        folder.display()
    );
    let mut install = command(
        "cargo",
        &format!("install --locked --force {package} --version {version} --bin {program} --root"),
    );
    // These tools do little work, so it pays to optimize them little.
    run(install
        .arg(&folder)
        .env("CARGO_PROFILE_RELEASE_LTO", "off")
        .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", opt_level))?;
    Ok(folder.join("bin"))
}

pub(crate) fn trunk() -> Result<PathBuf> {
    cargo_tool("trunk", "trunk", TRUNK, "0")
}

pub(crate) fn wasm_bindgen() -> Result<PathBuf> {
    cargo_tool("wasm-bindgen-cli", "wasm-bindgen", WASM_BINDGEN, "1")
}

pub(crate) fn rust_components() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if output(&mut command("cargo", &format!("{subcommand} --version"))).is_none() {
            eprintln!("Installing {component}");
            run(&mut command(
                "rustup",
                &format!("component add {component}"),
            ))?;
        }
    }
    Ok(())
}

fn program(names: &[&str], packages: &str, otherwise: &str) -> Result<PathBuf> {
    if on_path(names).is_none() {
        apt_install(packages, otherwise)?;
    }
    on_path(names).context(otherwise.to_owned())
}

/// Node, with the test packages installed and the browsers' places in its environment.
pub(crate) fn node(arguments: &str) -> Result<Command> {
    let npm = program(
        &["npm"],
        "nodejs npm",
        "install Node.js 20 or newer, with npm",
    )?;
    let lock = fs::read("tests/package-lock.json")?;
    let installed = Path::new("tests/node_modules/.installed-from");
    if fs::read(installed).ok().as_ref() != Some(&lock) {
        eprintln!(
            "Installing the browser drivers, linters and HiGHS's wasm build into tests/node_modules"
        );
        run(command(npm, "ci --no-audit --no-fund").current_dir("tests"))?;
        fs::write(installed, lock)?;
    }
    let mut node = command("node", arguments);
    let browsers: [(&str, &[&str], &str); 2] = [
        (
            "CHROMIUM",
            &["chromium", "chromium-browser", "google-chrome"],
            "chromium fonts-liberation",
        ),
        ("FIREFOX", &["firefox-esr", "firefox"], "firefox-esr"),
    ];
    for (setting, names, packages) in browsers {
        if std::env::var_os(setting).is_none() {
            let otherwise = format!("install {}, or set {setting} to its path", names[0]);
            node.env(setting, program(names, packages, &otherwise)?);
        }
    }
    Ok(node)
}

/// A Python that has HiGHS.
pub(crate) fn python_with_highs() -> Result<PathBuf> {
    let folder = cache()?.join("highs");
    let python = folder.join(if cfg!(windows) {
        "Scripts/python"
    } else {
        "bin/python"
    });
    if output(command(&python, "-c").arg("import highspy")).is_none() {
        eprintln!("Installing HiGHS into {}", folder.display());
        run(command(
            program(
                &["python3", "python"],
                "python3 python3-venv",
                "install Python 3",
            )?,
            "-m venv",
        )
        .arg(&folder))?;
        run(&mut command(&python, "-m pip install --quiet highspy"))?;
    }
    Ok(python)
}
