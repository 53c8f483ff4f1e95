//! Turns the wasm into text that can stand in a script. `static/loader.js` turns it back.

use std::io::Write;
use std::num::NonZeroU64;

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;

/// Base 85 is 6% shorter than base 64. The usual alphabets have `<` or `\`, which a script's string cannot hold.
const BASE: u32 = 85;
const DIGITS_A_WORD: u32 = 5;

/// A script's constants: the wasm gzipped and in base 85, and the digits.
pub(crate) fn constants(wasm: &[u8], quick: bool) -> Result<String> {
    let gzipped = gzip(wasm, quick)?;
    let digits = digits();
    Ok(format!(
        "const PACKED_WASM = {{ bytes: {}, digits: \"{}\", text: \"{}\" }};",
        gzipped.len(),
        String::from_iter(&digits),
        encode(&gzipped, &digits),
    ))
}

fn gzip(bytes: &[u8], quick: bool) -> Result<Vec<u8>> {
    if quick {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(bytes)?;
        return Ok(encoder.finish()?);
    }
    // Further iterations take much longer, and save little.
    let options = zopfli::Options {
        iteration_count: NonZeroU64::MIN,
        ..zopfli::Options::default()
    };
    let mut gzipped = Vec::new();
    zopfli::compress(options, zopfli::Format::Gzip, bytes, &mut gzipped)?;
    Ok(gzipped)
}

fn digits() -> Vec<char> {
    let safe = ('#'..='~').filter(|digit| !matches!(digit, '<' | '\\'));
    safe.take(BASE as usize).collect()
}

/// Five digits for each four bytes, the most significant first. The last word is filled up with zeros.
fn encode(bytes: &[u8], digits: &[char]) -> String {
    let mut text = String::new();
    for chunk in bytes.chunks(4) {
        let mut word = [0; 4];
        word[..chunk.len()].copy_from_slice(chunk);
        let value = u32::from_be_bytes(word);
        for place in (0..DIGITS_A_WORD).rev() {
            let digit = value / BASE.pow(place) % BASE;
            text.push(digits[digit as usize]);
        }
    }
    text
}
