//! What would change if the team, its skills or its limits did. Each answer comes from planning the changed day.

mod answers;
mod noise;
mod what_if;

pub use self::answers::{
    Advice, AdviceSummary, DayChange, DayFigures, LimitPrice, Shortage, SoleSkill, Training,
};
