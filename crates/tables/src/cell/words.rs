//! Cells that hold one of a few words.

use crate::Status;
use crate::names::without_zero_fraction;

fn is_any(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The ways of writing that there is no value.
pub(crate) fn is_blank(text: &str) -> bool {
    // Matched exactly where other capitals would make a name: Na, Nan.
    text.len() <= 6
        && (matches!(
            text,
            "" | "-" | "--" | "–" | "—" | "NA" | "NaN" | "nan" | "NaT" | "None" | "\\N"
        ) || is_any(text, &["n/a", "#n/a", "null", "(null)", "(none)"]))
}

pub(crate) fn is_nobody(text: &str) -> bool {
    is_blank(text)
        || is_any(
            text,
            &[
                "no_server",
                "unassigned",
                "(unassigned)",
                "not assigned",
                "nobody",
                "none",
                "unknown",
                "(blank)",
            ],
        )
}

pub(crate) fn is_absent(text: &str) -> bool {
    is_any(
        text,
        &[
            "off", "absent", "sick", "leave", "holiday", "vacation", "pto", "out",
        ],
    )
}

/// Blank is no.
pub(crate) fn yes_or_no(text: &str) -> Option<bool> {
    let text = without_zero_fraction(text);
    if is_any(
        text,
        &[
            "x", "y", "yes", "1", "true", "✓", "✔", "☑", "ja", "oui", "si", "sí", "wahr", "pinned",
            "in", "○",
        ],
    ) {
        return Some(true);
    }
    (is_blank(text)
        || is_absent(text)
        || is_any(
            text,
            &["n", "no", "0", "false", "nein", "non", "falsch", "☐"],
        ))
    .then_some(false)
}

/// A cell in a grid of skills, which may give a level.
pub(crate) fn tick(text: &str) -> Option<bool> {
    yes_or_no(text).or_else(|| matches!(text, "2" | "3" | "4" | "5").then_some(true))
}

fn spaced(text: &str) -> String {
    text.to_lowercase().replace(['_', '-'], " ")
}

/// Lower is more important. A number wins over the word beside it, as in `2 - High`.
pub(crate) fn priority(text: &str) -> Option<u32> {
    let text = without_zero_fraction(text);
    let digits = text.trim_matches(|c: char| !c.is_ascii_digit());
    if !digits.is_empty() {
        return digits
            .parse()
            .ok()
            .filter(|_| !text.starts_with(['-', '−']));
    }
    Some(match spaced(text).as_str() {
        "blocker" | "emergency" | "immediate" => 0,
        "critical" | "urgent" | "highest" | "very high" | "top" | "a" | "dringend" | "urgente"
        | "kritisch" => 1,
        "high" | "major" | "important" | "b" | "hoch" | "alta" | "haute" | "hoog" | "高" => 2,
        "medium" | "med" | "normal" | "moderate" | "standard" | "c" | "mittel" | "media"
        | "moyenne" | "中" => 3,
        "low" | "minor" | "d" | "niedrig" | "baja" | "basse" | "laag" | "低" => 4,
        "lowest" | "very low" | "trivial" | "planning" | "e" => 5,
        _ => return None,
    })
}

pub(crate) fn status(text: &str) -> Option<Status> {
    Some(match spaced(text).as_str() {
        "open" | "new" | "to do" | "todo" | "pending" | "assigned" | "unassigned" | "queued"
        | "backlog" | "ready" | "reopened" | "not started" | "on hold" | "hold" | "escalated"
        | "offen" | "neu" | "abierto" | "ouvert" => Status::Open,
        waiting if waiting.starts_with("waiting") || waiting.starts_with("awaiting") => {
            Status::Open
        }
        "started" | "in progress" | "work in progress" | "wip" | "doing" | "working" | "active"
        | "in review" | "ongoing" | "in arbeit" | "in bearbeitung" | "en curso" | "en cours" => {
            Status::Started
        }
        "done" | "closed" | "resolved" | "solved" | "complete" | "completed" | "finished"
        | "cancelled" | "canceled" | "erledigt" | "geschlossen" | "cerrado" | "terminé" => {
            Status::Done
        }
        _ => return None,
    })
}
