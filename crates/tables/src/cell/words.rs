//! Cells that say nothing, nobody, yes or no.

use crate::language::{lists_of, plain};
use crate::names::without_zero_fraction;

const BLANKS: [&str; 7] = [
    "n/a", "#n/a", "null", "(null)", "(none)", "(empty)", "(blank)",
];

/// The ways of writing that there is no value.
pub(crate) fn is_blank(text: &str) -> bool {
    const LONGEST_BLANK: usize = 7;
    if text.len() > LONGEST_BLANK {
        return false;
    }
    // Matched exactly where other capitals would make a name: Na, Nan.
    let is_exact = matches!(
        text,
        "" | "-" | "--" | "---" | "–" | "—" | "?" | "NA" | "NaN" | "nan" | "NaT" | "None" | "\\N"
    );
    is_exact || BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(text))
}

/// A blank, or words such as `Unassigned`.
pub(crate) fn is_nobody(text: &str) -> bool {
    let only_marks = text.chars().all(|c| c.is_ascii_punctuation());
    is_blank(text) || only_marks || lists_of(&plain(text)).contains(&"nobody")
}

/// Blank is no.
pub(crate) fn yes_or_no(text: &str) -> Option<bool> {
    match without_zero_fraction(text) {
        "1" | "✓" | "✔" | "☑" | "✅" | "○" => Some(true),
        "0" | "☐" | "✗" | "❌" => Some(false),
        "?" => None,
        text if is_blank(text) => Some(false),
        text => lists_of(&plain(text)).iter().find_map(|list| match *list {
            "yes" => Some(true),
            "no" => Some(false),
            _ => None,
        }),
    }
}
