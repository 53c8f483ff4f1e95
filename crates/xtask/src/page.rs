//! Builds the page with Trunk, and packs it twice: as files for a static host, and as one file.
//!
//! The wasm travels inside the script, gzipped and in base64. So nothing is ever fetched: the policy can forbid every
//! connection, the page works from disk, and a server need know nothing of `.wasm`.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use sha2::{Digest, Sha256};

use crate::shell::run;
use crate::tools;
use crate::wasm::Compiler;

const MOST_BYTES: usize = 2_000_000;
const STYLES: [&str; 4] = ["base", "controls", "views", "charts"];

pub(crate) fn profile(quick: bool) -> &'static str {
    if quick { "page-quick" } else { "page" }
}

pub(crate) fn build(quick: bool) -> Result<()> {
    let (compiler, trunk, bindgen) = (Compiler::find()?, tools::trunk()?, tools::wasm_bindgen()?);
    let staged = Compiler::target_folder()?.join("trunk");
    run(&mut compiler.command("cargo", "fetch --locked", &[])?)?;
    let arguments = format!("build --cargo-profile {} --dist", profile(quick));
    run(compiler
        .command(trunk.join("trunk"), &arguments, &[&bindgen])?
        .arg(&staged)
        .env_remove("NO_COLOR"))?;

    let (html, script) = (
        fs::read_to_string(staged.join("index.html"))?,
        script(&staged)?,
    );
    let style = STYLES
        .iter()
        .map(|name| fs::read_to_string(format!("static/{name}.css")))
        .collect::<Result<String, _>>()?
        .replace("\r\n", "\n");
    if Path::new("dist").exists() {
        fs::remove_dir_all("dist")?;
    }
    fs::create_dir("dist")?;

    let script_file = write_by_content(&script, "js")?;
    let tags = format!(
        "<link rel=\"stylesheet\" href=\"{}\">",
        write_by_content(&style, "css")?
    );
    fs::write(
        "dist/index.html",
        fill(
            &html,
            ["'self'", "'self'"],
            &tags,
            &format!("<script src=\"{script_file}\"></script>"),
        )?,
    )?;

    let allowed = [&script, &style]
        .map(|text| format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(text))));
    let single = fill(
        &html,
        [&allowed[0], &allowed[1]],
        &format!("<style>{style}</style>"),
        &format!("<script>{script}</script>"),
    )?;
    fs::write("dist/evenhand.html", &single)?;
    for name in ["portal.html", "portal.js"] {
        fs::copy(
            Path::new("static/example").join(name),
            Path::new("dist").join(name),
        )?;
    }
    eprintln!(
        "Wrote dist/index.html, and dist/evenhand.html of {} bytes",
        single.len()
    );
    ensure!(
        quick || single.len() <= MOST_BYTES,
        "dist/evenhand.html must be at most {MOST_BYTES} bytes"
    );
    Ok(())
}

fn script(staged: &Path) -> Result<String> {
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&fs::read(staged.join("evenhand_bg.wasm"))?)?;
    let (bindings, loader) = (
        fs::read_to_string(staged.join("evenhand.js"))?,
        fs::read_to_string("static/loader.js")?,
    );
    let bindings: Vec<&str> = bindings.lines().map(str::trim_start).collect();
    let (bindings, wasm) = (
        bindings.join("\n"),
        BASE64_STANDARD.encode(packed.finish()?),
    );
    // A browser reads line ends as \n before it hashes a script.
    Ok(format!(
        "function makeBindings() {{\n{bindings}\nreturn wasm_bindgen;\n}}\nconst PACKED_WASM = \"{wasm}\";\n{loader}"
    )
    .replace("\r\n", "\n"))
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

fn fill(
    html: &str,
    [scripts, styles]: [&str; 2],
    style_tag: &str,
    script_tag: &str,
) -> Result<String> {
    let policy = format!(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src {scripts} 'wasm-unsafe-eval'; \
         style-src {styles}; img-src data:; worker-src blob:; base-uri 'none'; form-action 'none'\">"
    );
    let mut html = html.to_owned();
    for (mark, filling) in [
        ("<!-- policy -->", policy.as_str()),
        ("<!-- style -->", style_tag),
        ("<!-- script -->", script_tag),
    ] {
        ensure!(html.contains(mark), "index.html lacks {mark}");
        html = html.replacen(mark, filling, 1);
    }
    Ok(html)
}
