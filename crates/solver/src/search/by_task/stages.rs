//! The stages of a round. Each is a number of sweeps, between which weights, penalties and temperature change.

use super::penalties::Adaptation;

const COOLING_SWEEPS: usize = 130;
const TIGHTENING_SWEEPS: usize = 36;
const HARDENING_SWEEPS: usize = 20;
const SHORT_REFINING_SWEEPS: usize = 12;
const LONG_REFINING_SWEEPS: usize = 120;
const SETTLING_SWEEPS: usize = 8;
const MENDING_SWEEPS: usize = 24;

/// A binding row is then in breach about a third of the time.
const SWINGING: Adaptation = Adaptation {
    in_breach: 1.12,
    holding: 0.945,
};
const TIGHTENING: Adaptation = Adaptation {
    in_breach: 1.2,
    holding: 1.0,
};
const ENFORCING: Adaptation = Adaptation {
    in_breach: 4.0,
    holding: 1.0,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    /// The temperature falls, with the levels of the ranking close together.
    Cooling,
    /// The penalties rise until the limits hold.
    Tightening,
    /// The levels are drawn apart, and nobody may pass the hard limit any more.
    Hardening,
    /// Where the cooling was about left-over work, it is repeated for the objective.
    Refining,
    /// Only gains are taken.
    Settling,
    /// Only those who are still in breach are looked at, so that the band stops moving.
    Mending,
}

/// How long the objective gets once left-over work is settled.
#[derive(Clone, Copy)]
pub(super) enum Refining {
    Needless,
    Short,
    Long,
}

#[derive(Clone, Copy)]
pub(super) struct Sweep {
    pub(super) stage: Stage,
    /// How much of the stage is over by its end.
    pub(super) progress: f64,
}

impl Stage {
    pub(super) fn adaptation(self) -> Adaptation {
        match self {
            Self::Cooling => SWINGING,
            Self::Tightening | Self::Hardening | Self::Refining => TIGHTENING,
            Self::Settling | Self::Mending => ENFORCING,
        }
    }
}

/// A round's sweeps, the first last. Without `cools`, it keeps close to the plan that it starts from.
pub(super) fn sweeps(cools: bool, refining: Refining) -> Vec<Sweep> {
    let refining = match refining {
        Refining::Needless => 0,
        Refining::Short => SHORT_REFINING_SWEEPS,
        Refining::Long => LONG_REFINING_SWEEPS,
    };
    let mut sweeps = Vec::new();
    for (stage, length) in [
        (Stage::Cooling, if cools { COOLING_SWEEPS } else { 0 }),
        (Stage::Tightening, if cools { TIGHTENING_SWEEPS } else { 0 }),
        (Stage::Hardening, HARDENING_SWEEPS),
        (Stage::Refining, if cools { refining } else { 0 }),
        (Stage::Settling, SETTLING_SWEEPS),
        (Stage::Mending, MENDING_SWEEPS),
    ] {
        sweeps.extend((1..=length).map(|sweep| Sweep {
            stage,
            progress: sweep as f64 / length as f64,
        }));
    }
    sweeps.reverse();
    sweeps
}
