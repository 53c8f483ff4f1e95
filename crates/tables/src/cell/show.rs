//! Values as people like to read them.

/// Such as `45 s`, `2 min 46 s` or `1 h 12 min`.
pub fn show_duration(seconds: f64) -> String {
    let whole = seconds.abs().round() as u64;
    let minutes = whole.saturating_add(30) / 60;
    let sign = if seconds <= -0.5 { "−" } else { "" };
    let pair = |large: u64, large_unit, small: u64, small_unit| match small {
        0 => format!("{sign}{} {large_unit}", show_count(large as usize)),
        _ => format!(
            "{sign}{} {large_unit} {small} {small_unit}",
            show_count(large as usize)
        ),
    };
    match whole {
        0..60 => format!("{sign}{whole} s"),
        60..3600 => pair(whole / 60, "min", whole % 60, "s"),
        _ => pair(minutes / 60, "h", minutes % 60, "min"),
    }
}

/// The time of day, from seconds after some midnight.
pub fn show_clock(seconds: f64) -> String {
    let minutes = ((seconds / 60.0).round() as i64).rem_euclid(24 * 60);
    format!("{:02}:{:02}", minutes / 60, minutes % 60)
}

/// With a comma between thousands.
pub fn show_count(count: usize) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", show_count(count / 1000), count % 1000)
    }
}
