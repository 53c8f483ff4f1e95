//! How far a planned day can stray.

use evenhand_forecast::Work;

use crate::{assert_near, history, learn};

#[test]
fn risk_gives_the_chance_of_running_past_a_shift() {
    let forecast = learn(&history(8, 2, 30, 50, |_, _, _| 1.0));
    let work =
        [0, 1].map(|person| Work::new(person, 40, forecast.of(person as u32, 0).unwrap(), 100.0));
    let risk = forecast.risk(&work, &[4000.0, 6000.0], Some(29.0));
    assert_near(risk.past_shift_chances[0], 0.5, 0.15);
    assert_eq!(risk.past_shift_chances[1], 0.0);
    assert_near(risk.miss_rate_chance.unwrap(), 0.5, 0.2);
    assert_near(risk.misses.high - risk.misses.low, 14.0, 3.0);
}
