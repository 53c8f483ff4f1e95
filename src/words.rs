//! Figures as the page writes them.

use evenhand_tables::show_duration;

pub(crate) fn percent(share: f64) -> String {
    format!("{:.0}%", share * 100.0)
}

/// With a decimal only where it has one.
pub(crate) fn exact_percent(share: f64) -> String {
    format!("{}%", (share * 1000.0).round() / 10.0)
}

pub(crate) fn change(share: f64) -> String {
    match (share * 100.0).round() {
        0.0 => "0%".into(),
        whole => format!("{whole:+}%").replace('-', "−"),
    }
}

pub(crate) fn signed_duration(seconds: f64) -> String {
    format!(
        "{}{}",
        if seconds >= 0.5 { "+" } else { "" },
        show_duration(seconds)
    )
}

/// Without the minutes, once they would only be false precision.
pub(crate) fn rough_duration(seconds: f64) -> String {
    show_duration(if seconds < 36_000.0 {
        seconds
    } else {
        (seconds / 3600.0).round() * 3600.0
    })
}

pub(crate) fn whole(number: f64) -> String {
    evenhand_tables::show_count(number.round() as usize)
}

pub(crate) fn ratio(value: f64) -> String {
    format!("{value:.2}")
}

pub(crate) fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect::<String>()
        .replace('_', " ")
}
