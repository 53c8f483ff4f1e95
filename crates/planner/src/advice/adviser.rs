//! Works through the questions a slice at a time, so that its caller can show progress and early answers, and stop.

use std::collections::VecDeque;

use evenhand_tables::Fault;

use super::demand::Demand;
use super::noise::Noise;
use super::prices::Prices;
use super::question::{Question, Today};
use super::shortage::Shortages;
use super::sole_skills::SoleSkills;
use super::spare::Spare;
use super::training::Trainings;
use super::what_if::{Planned, WhatIf};
use super::{Advice, DayFigures};
use crate::Desk;

/// How many times the day is planned as it is, to see how plans differ by chance.
const PLANS_OF_TODAY: usize = 3;
const USUAL_PAIRS: usize = 10;
/// About how many plans the questions other than training take.
const OTHER_PLANS: usize = 12;

/// Advice that is being worked out.
pub struct Adviser {
    /// The day as the lead has it.
    desk: Desk,
    most_pairs: usize,
    running: Option<WhatIf>,
    /// The plans of the unchanged day so far, until there are enough to make `today`.
    unchanged: Vec<Planned>,
    today: Option<Today>,
    questions: VecDeque<Box<dyn Question>>,
    plans_made: usize,
    advice: Advice,
}

impl Desk {
    /// Begins the advice for the day as it stands.
    #[doc(hidden)]
    pub fn adviser(&self) -> Result<Adviser, Fault> {
        let running = WhatIf::start(self, &[], 0)?;
        if !self.day.tasks.iter().any(|task| task.is_to_do()) {
            return Err(Fault::new(
                "",
                "Advice is about today's work, and no task is still to do",
                "Add today's tasks, or type in how many are waiting",
            ));
        }
        Ok(Adviser {
            desk: self.fork(&self.workspace),
            most_pairs: USUAL_PAIRS,
            running: Some(running),
            unchanged: Vec::new(),
            today: None,
            questions: VecDeque::new(),
            plans_made: 0,
            advice: Advice::default(),
        })
    }
}

impl Adviser {
    /// Sets how many pairs of person and type are planned for training.
    #[must_use]
    pub fn with_pairs(mut self, most_pairs: usize) -> Self {
        self.most_pairs = most_pairs;
        self
    }

    /// Does a little work. Returns whether there is more.
    pub fn advance(&mut self) -> Result<bool, Fault> {
        let Some(mut running) = self.running.take() else {
            return Ok(false);
        };
        if running.advance() {
            self.running = Some(running);
        } else {
            self.record(running.finish()?);
            self.running = self.start_next()?;
            self.advice.complete = self.running.is_none();
        }
        Ok(self.running.is_some())
    }

    /// The plans that have been made, and about how many it will be in all.
    pub fn progress(&self) -> (usize, usize) {
        let left = match &self.today {
            None => {
                (PLANS_OF_TODAY - self.plans_made) + OTHER_PLANS + self.most_pairs.min(USUAL_PAIRS)
            }
            Some(_) => self
                .questions
                .iter()
                .map(|question| question.plans_left())
                .sum(),
        };
        (self.plans_made, self.plans_made + left)
    }

    /// What is known so far.
    pub fn advice(&self) -> &Advice {
        &self.advice
    }

    fn record(&mut self, planned: Planned) {
        self.plans_made += 1;
        if let (Some(today), Some(question)) = (&self.today, self.questions.front_mut()) {
            question.record(today, &planned);
            return;
        }
        self.unchanged.push(planned);
        if self.unchanged.len() == PLANS_OF_TODAY {
            self.ask_questions();
        }
    }

    fn ask_questions(&mut self) {
        let mut plans = std::mem::take(&mut self.unchanged);
        let figures: Vec<DayFigures> = plans.iter().map(|plan| plan.figures).collect();
        let first = plans.swap_remove(0);
        let today = Today {
            demand: Demand::of(&first.desk),
            desk: first.desk,
            figures: first.figures,
            noise: Noise::of(&figures),
        };
        self.advice.today = today.figures;
        self.advice.noise = today.noise.spread;
        self.questions = VecDeque::from([
            Box::new(Shortages::new(&today)) as Box<dyn Question>,
            Box::new(Spare::default()),
            Box::new(SoleSkills::new(&today)),
            Box::new(Trainings::new(&today, self.most_pairs)),
            Box::new(Prices::of_fairness(&today)),
            Box::new(Prices::of_variety(&today)),
        ]);
        self.today = Some(today);
    }

    /// `None` once every question has its answer.
    fn start_next(&mut self) -> Result<Option<WhatIf>, Fault> {
        let Some(today) = &self.today else {
            let lane = self.unchanged.len() as u32;
            return WhatIf::start(&self.desk, &[], lane).map(Some);
        };
        while let Some(question) = self.questions.front_mut() {
            if let Some(changes) = question.next_changes(today) {
                return WhatIf::start(&self.desk, &changes, 0).map(Some);
            }
            question.answer(today, &mut self.advice);
            self.questions.pop_front();
        }
        Ok(None)
    }
}
