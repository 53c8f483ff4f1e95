//! Made-up claims desks, to try the product on. Nobody in them is real.

mod easy_day;
mod real_day;

use rand::RngExt;
use rand_pcg::Pcg32;

pub use easy_day::sample;
#[doc(hidden)]
pub use real_day::sample_with_backlog;

const PEOPLE: [&str; 20] = [
    "Amara", "Bruno", "Carmen", "Dev", "Elif", "Farid", "Greta", "Hugo", "Inês", "Jonas", "Keiko",
    "Luis", "Maya", "Noor", "Omar", "Priya", "Quinn", "Rosa", "Sami", "Tomás",
];
const CHANNELS: [&str; 3] = ["Email", "Phone", "Web form"];
const FIRST_TICKET: usize = 48_100;

/// A person's usual time, as a share of the baseline.
const USUAL_PACE: f64 = 0.86;
/// How much times differ between people, between one person's types, and between tasks.
const PERSON_SPREAD: f64 = 0.1;
const TYPE_SPREAD: f64 = 0.14;
const TASK_SPREAD: f64 = 0.32;

/// Around 1, with a long tail upwards. Twelve uniform draws, less six, are close to a normal one.
fn scatter(rng: &mut Pcg32, spread: f64) -> f64 {
    let normal = (0..12).map(|_| rng.random::<f64>()).sum::<f64>() - 6.0;
    libm::exp(spread * normal)
}

/// The place of one of the shares, which add up to 1.
fn pick(rng: &mut Pcg32, shares: impl IntoIterator<Item = f64>) -> usize {
    let mut left: f64 = rng.random();
    let is_reached = |share| {
        left -= share;
        left < 0.0
    };
    shares.into_iter().position(is_reached).unwrap_or(0)
}

fn pick_channel(rng: &mut Pcg32) -> &'static str {
    CHANNELS[rng.random_range(0..CHANNELS.len() as u32) as usize]
}

/// Each table's text, under a file name that says that it is made up.
fn named(tables: [(&str, String); 4]) -> Vec<(String, String)> {
    let file = |(table, text)| (format!("made-up-{table}.csv"), text);
    tables.into_iter().map(file).collect()
}
