//! Bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::not_a_table;
use crate::Fault;

/// How much of a file's start shows whether it is text, and in units of what size.
const SAMPLED_BYTES: usize = 4096;
/// How many lines with more than ASCII in them a code page is judged by.
const TELLING_LINES: usize = 2000;
const LONGEST_TELLING_LINE: usize = 20_000;
/// With fewer bytes beyond ASCII than these, the detector is often wrong.
const FEW_ACCENTS: usize = 40;
const FEW_KANJI_BYTES: usize = 200;

/// The text, and a note if its encoding had to be guessed.
pub(super) fn decode<'a>(
    name: &str,
    bytes: &'a [u8],
) -> Result<(Cow<'a, str>, Option<String>), Fault> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Fault::new(
            name,
            "the text is in UTF-32",
            "Save it as CSV in UTF-8",
        ));
    }
    let marked = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)));
    let (encoding, mark) = match marked {
        Some(marked) => marked,
        None if is_meant_as_utf8(bytes) => (UTF_8, 0),
        None => (guess(bytes), 0),
    };
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if is_binary(&text) {
        return Err(not_a_table(name, "binary data"));
    }
    if damaged {
        let sound = text.split('\u{fffd}').next().unwrap_or("");
        let problem = format!(
            "the text is not valid {}, so a name could be misread",
            encoding.name()
        );
        let mut fault = Fault::new(name, problem, "Save the file as CSV in UTF-8");
        fault.row = Some(sound.matches('\n').count() as u32 + 1);
        return Err(fault);
    }
    let guessed = marked.is_none() && encoding != UTF_8;
    let note = guessed.then(|| {
        format!(
            "Read as {} text. If names look wrong, save the file as UTF-8",
            encoding.name()
        )
    });
    Ok((text, note))
}

/// More than one character in twenty is a control character.
fn is_binary(text: &str) -> bool {
    let start = || text.chars().take(SAMPLED_BYTES);
    let is_control = |c: &char| c.is_control() && !c.is_whitespace() && *c != '\x1a';
    start().filter(is_control).count() * 20 > start().count()
}

/// A table's separators and digits have a zero as their other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(SAMPLED_BYTES)];
    let zeros = |parity: usize| {
        start
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let mostly =
        |parity: usize| zeros(parity) * 8 > start.len() && zeros(1 - parity) * 10 < zeros(parity);
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(parity, _)| mostly(parity))
        .map(|(_, encoding)| encoding)
}

/// UTF-8 with a damaged spot must not pass for a code page, which would garble every accent in it.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let mut good = 0;
    let mut bad = 0;
    if std::str::from_utf8(bytes).is_err() {
        for chunk in bytes.utf8_chunks() {
            good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
            bad += chunk.invalid().len();
        }
    }
    good >= bad
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes
        .split_inclusive(|&byte| byte == b'\n' || byte == b'\r')
        .filter(|line| !line.is_ascii())
        .map(|line| &line[..line.len().min(LONGEST_TELLING_LINE)]);
    let telling: Vec<u8> = lines.take(TELLING_LINES).flatten().copied().collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&telling, true);
    let detected = detector.guess(None, Utf8Detection::Deny);

    // A handful of names is too little for the detector, so the two usual encodings get the benefit of the doubt.
    let high = telling.iter().filter(|byte| !byte.is_ascii()).count();
    let reads_as = |encoding: &'static Encoding, fits: fn(&[char]) -> bool| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&telling);
        text.is_some_and(|text| fits(&text.chars().collect::<Vec<char>>()))
    };
    match high {
        ..FEW_ACCENTS if reads_as(WINDOWS_1252, looks_western) => WINDOWS_1252,
        ..FEW_KANJI_BYTES if reads_as(SHIFT_JIS, looks_japanese) => SHIFT_JIS,
        _ if is_another_script(detected) && !has_whole_words(&telling) => WINDOWS_1252,
        _ => detected,
    }
}

/// Whether a code page is for a script such as Cyrillic or Greek.
fn is_another_script(encoding: &'static Encoding) -> bool {
    // In each code page for the Latin script, this is a letter with an accent.
    let (letter, _) = encoding.decode_without_bom_handling(b"\xE4");
    encoding.is_single_byte() && letter != "ä"
}

/// Whether most bytes beyond ASCII stand in runs, as the words of another script do. Stray ones stand alone.
fn has_whole_words(bytes: &[u8]) -> bool {
    const SHORTEST_WORD: usize = 3;
    let runs = || bytes.split(u8::is_ascii).map(<[u8]>::len);
    let in_words: usize = runs().filter(|&length| length >= SHORTEST_WORD).sum();
    in_words * 2 > runs().sum()
}

/// Accents and typographer's marks, here and there among plain letters.
fn looks_western(text: &[char]) -> bool {
    let is_usual =
        |c: &char| c.is_ascii() || ('À'..='ÿ').contains(c) || "’‘“”–—…€°\u{a0}œ".contains(*c);
    text.iter().all(is_usual) && !text.windows(3).any(|run| run.iter().all(|c| !c.is_ascii()))
}

/// Kana and kanji, which an accent misread would leave in the middle of a Latin word.
fn looks_japanese(text: &[char]) -> bool {
    let is_usual = |c: &char| matches!(c, ..'\u{80}' | '\u{3000}'..='\u{30ff}' | '\u{4e00}'..='\u{9fff}' | '\u{ff01}'..='\u{ff5e}');
    text.iter().all(is_usual)
        && !text
            .array_windows()
            .any(|[c, next]| !c.is_ascii() && next.is_ascii_lowercase())
}
