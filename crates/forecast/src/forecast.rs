//! Everything learned from one history.

use crate::calibration::Scales;
use crate::cleaning::OutlierRules;
use crate::day_effects::DayEffects;
use crate::estimates::EstimateRatios;
use crate::ids::{Pair, PersonId, TypeId};
use crate::recency::weigh;
use crate::times::Times;
use crate::{Baseline, Cleaning, Distribution, Outlier, Record};

/// What each person will take on each type of task.
pub struct Forecast {
    pub(crate) rules: OutlierRules,
    pub(crate) times: Times,
    ratios: EstimateRatios,
    pub(crate) day_effects: DayEffects,
    pub(crate) scales: Scales,
}

impl Forecast {
    /// `baselines` has an entry for every type, and `None` where it is to come from the history.
    pub fn learn(records: &[Record], baselines: &[Option<f64>], cleaning: Cleaning) -> Self {
        let rules = OutlierRules::learn(records, baselines, cleaning);
        let kept = rules.keep(records);
        let times = Times::learn(weigh(&kept));
        let day_effects = DayEffects::learn(&kept, &rules, &times);
        Self {
            scales: Scales::learn(&kept, &rules, day_effects),
            day_effects,
            ratios: EstimateRatios::learn(&kept),
            rules,
            times,
        }
    }

    /// `None` for a type without history.
    pub fn baseline(&self, kind: u32) -> Option<Baseline> {
        self.rules.baseline(TypeId(kind))
    }

    /// Why the record is not learned from, if it is not.
    pub fn outlier(&self, record: &Record) -> Option<Outlier> {
        self.rules.judge(record)
    }

    /// How many of the person's tasks of the type were learned from.
    pub fn samples(&self, person: u32, kind: u32) -> usize {
        self.times.tasks(Pair::new(TypeId(kind), PersonId(person)))
    }

    /// Everyone's times for the type. `None` if it has no history.
    pub fn of_type(&self, kind: u32) -> Option<Distribution<'_>> {
        self.times.of_type(TypeId(kind))
    }

    /// The person's times for the type. Someone with no record of it gets the type's own.
    pub fn of(&self, person: u32, kind: u32) -> Option<Distribution<'_>> {
        self.times.of(Pair::new(TypeId(kind), PersonId(person)))
    }

    /// Time over a task's own estimate. Make it [`Distribution::sized`] by that estimate to have seconds.
    ///
    /// `None` stands for a person or type that the history does not know, and is returned if it has no estimates.
    pub fn against_estimate(
        &self,
        person: Option<u32>,
        kind: Option<u32>,
    ) -> Option<Distribution<'_>> {
        self.ratios.of(person.map(PersonId), kind.map(TypeId))
    }

    /// How much a good or bad day moves all of one person's times: a standard deviation, as a share of them.
    #[doc(hidden)]
    pub fn person_day_spread(&self) -> f64 {
        self.day_effects.workload
    }
}
