//! What would change if the team, its skills or its limits did. Each answer comes from planning the changed day.

mod adviser;
mod answers;
mod demand;
mod noise;
mod page;
mod prices;
mod question;
mod screening;
mod shortage;
mod sole_skills;
mod spare;
mod training;
mod what_if;
mod words;

pub use self::adviser::Adviser;
pub use self::answers::{
    Advice, AdviceSummary, DayChange, DayFigures, LimitPrice, Shortage, SoleSkill, Training,
};
