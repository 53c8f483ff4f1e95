//! Builds the page with Trunk, and packs it twice: as files for a static host, and as one file.
//!
//! The wasm travels inside the script, gzipped and as text. So nothing is ever fetched: the policy can forbid every
//! connection, the page works from disk, and a server need know nothing of `.wasm`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

use crate::shell::run;
use crate::wasm::Compiler;
use crate::{machine_paths, packing, tools};

const MOST_BYTES: usize = 2_500_000;
/// The other style sheets build on these, so these come first.
const FIRST_STYLES: [&str; 3] = ["base.css", "controls.css", "views.css"];

/// How a page gets its script or its style, and the source that its policy must allow for that.
struct Part {
    tag: String,
    allowed: String,
}

pub(crate) fn profile(quick: bool) -> &'static str {
    if quick { "page-quick" } else { "page" }
}

pub(crate) fn build(quick: bool) -> Result<()> {
    let staged = compile(quick)?;
    let html = fs::read_to_string(staged.join("index.html"))?;
    let script = script(&staged, quick)?;
    let style = style()?;
    if Path::new("dist").exists() {
        fs::remove_dir_all("dist")?;
    }
    fs::create_dir("dist")?;
    write_site(&html, &script, &style)?;
    let bytes = write_single_file(&html, &script, &style)?;
    eprintln!("Wrote dist/index.html, and dist/evenhand.html of {bytes} bytes");
    ensure!(
        quick || bytes <= MOST_BYTES,
        "dist/evenhand.html must be at most {MOST_BYTES} bytes"
    );
    Ok(())
}

/// Runs Trunk, and gives the folder of its output.
fn compile(quick: bool) -> Result<PathBuf> {
    let compiler = Compiler::find()?;
    let trunk = tools::trunk()?.join("trunk");
    let bindgen = tools::wasm_bindgen()?;
    let staged = Compiler::target_folder()?.join("trunk");
    run(&mut compiler.command("cargo", "fetch --locked", &[])?)?;

    let arguments = format!("build --cargo-profile {} --dist", profile(quick));
    let mut build = compiler.command(trunk, &arguments, &[&bindgen])?;
    build.arg(&staged).env_remove("NO_COLOR");
    if !quick {
        machine_paths::hide(compiler, &mut build)?;
    }
    run(&mut build)?;
    if !quick {
        machine_paths::check_hidden(compiler, &staged.join("evenhand_bg.wasm"))?;
    }
    Ok(staged)
}

fn write_site(html: &str, script: &str, style: &str) -> Result<()> {
    let from_site = |tag: String| Part {
        tag,
        allowed: "'self'".to_owned(),
    };
    let script_file = write_by_content(script, "js")?;
    let style_file = write_by_content(style, "css")?;
    let script = from_site(format!("<script src=\"{script_file}\"></script>"));
    let style = from_site(format!("<link rel=\"stylesheet\" href=\"{style_file}\">"));
    fs::write("dist/index.html", fill(html, &script, &style)?)?;
    for name in ["portal.html", "portal.js"] {
        fs::copy(
            Path::new("static/example").join(name),
            Path::new("dist").join(name),
        )?;
    }
    Ok(())
}

/// Gives the file's size.
fn write_single_file(html: &str, script: &str, style: &str) -> Result<usize> {
    let inline = |element: &str, text: &str| Part {
        tag: format!("<{element}>{text}</{element}>"),
        allowed: format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(text))),
    };
    let page = fill(html, &inline("script", script), &inline("style", style))?;
    fs::write("dist/evenhand.html", &page)?;
    Ok(page.len())
}

/// Every style sheet in `static`, joined.
fn style() -> Result<String> {
    let mut names = Vec::new();
    for file in fs::read_dir("static")? {
        names.push(file?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| name.ends_with(".css"));
    names.sort();
    names.sort_by_key(|name| {
        let place = FIRST_STYLES.iter().position(|first| first == name);
        place.unwrap_or(FIRST_STYLES.len())
    });
    let mut style = String::new();
    for name in names {
        style += &fs::read_to_string(Path::new("static").join(name))?;
    }
    Ok(with_plain_line_ends(&style))
}

fn script(staged: &Path, quick: bool) -> Result<String> {
    let wasm = packing::constants(&fs::read(staged.join("evenhand_bg.wasm"))?, quick)?;
    let loader = fs::read_to_string("static/loader.js")?;
    let bindings = fs::read_to_string(staged.join("evenhand.js"))?;
    let bindings: Vec<&str> = bindings.lines().map(str::trim_start).collect();
    let bindings = bindings.join("\n");
    Ok(with_plain_line_ends(&format!(
        "function makeBindings() {{\n{bindings}\nreturn wasm_bindgen;\n}}\n{wasm}\n{loader}"
    )))
}

/// A browser reads line ends as `\n` before it hashes a script or a style.
fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n")
}

/// A name that changes with the content, so that no cache serves half of an old release.
fn write_by_content(text: &str, ending: &str) -> Result<String> {
    let name = format!(
        "evenhand-{}.{ending}",
        &format!("{:x}", Sha256::digest(text))[..10]
    );
    fs::write(Path::new("dist").join(&name), text)?;
    Ok(name)
}

fn fill(html: &str, script: &Part, style: &Part) -> Result<String> {
    let policy = format!(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src {} 'wasm-unsafe-eval'; \
         style-src {}; img-src data:; worker-src blob:; base-uri 'none'; form-action 'none'\">",
        script.allowed, style.allowed
    );
    let mut html = html.to_owned();
    for (mark, filling) in [
        ("<!-- policy -->", &policy),
        ("<!-- style -->", &style.tag),
        ("<!-- script -->", &script.tag),
    ] {
        ensure!(html.contains(mark), "index.html lacks {mark}");
        html = html.replacen(mark, filling, 1);
    }
    Ok(html)
}
