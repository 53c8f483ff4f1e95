//! The format of the languages' and systems' files: named lists of phrases.

use unicode_normalization::UnicodeNormalization;

/// Lower case and without accents, with one space for each run of punctuation or spaces.
pub(crate) fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut push = |c: char| {
        if c.is_alphanumeric() {
            plain.extend(c.to_lowercase());
        } else if !plain.is_empty() && !plain.ends_with(' ') {
            plain.push(' ');
        }
    };
    if text.is_ascii() {
        text.chars().for_each(push);
    } else {
        let is_accent = |c: &char| ('\u{300}'..='\u{36f}').contains(c);
        for c in text.nfkd().filter(|c| !is_accent(c)).nfc() {
            push(c);
        }
    }
    plain.truncate(plain.trim_end().len());
    plain
}

/// Each list's name with each of its phrases as written, in the file's order.
pub(crate) fn entries(file: &'static str) -> Vec<(&'static str, &'static str)> {
    let mut entries = Vec::new();
    let mut list = "";
    for line in file.lines().filter(|line| !line.starts_with('#')) {
        let mut phrases = line;
        if let Some((name, rest)) = line.split_once(':').filter(|_| !line.starts_with(' ')) {
            list = name;
            phrases = rest;
        }
        let phrases = phrases.split('|').map(str::trim);
        entries.extend(
            phrases
                .filter(|phrase| !phrase.is_empty())
                .map(|phrase| (list, phrase)),
        );
    }
    entries
}
