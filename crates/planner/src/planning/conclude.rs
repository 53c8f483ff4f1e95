//! The desk's part in a search: it makes the job, and checks and keeps what comes back.

use evenhand_solver::{Group, Millis, Outcome, Problem, check, integer_programme, paper, savings};
use evenhand_tables::Fault;
use typed_index_collections::TiSlice;

use super::{DayProblem, StoredPlan, inconsistent};
use crate::day::{Day, Line, PersonId, TaskId, seconds};
use crate::report::moved;
use crate::{BlobId, Desk, Job, Method, Milestone, Mode};

impl Desk {
    fn check_plannable(&self) -> Result<(), Fault> {
        self.obstacle()?;
        if !self.day.people.iter().any(|person| person.listed) {
            return Err(Fault::new(
                "",
                "There is nobody to plan for",
                "Add a history, a times table or a team",
            ));
        }
        Ok(())
    }

    fn problem(&self, mode: Mode) -> Result<DayProblem, Fault> {
        self.check_plannable()?;
        DayProblem::new(&self.day, &self.workspace.settings, mode)
    }

    /// The search to run for the day as it stands.
    pub fn job(&self, mode: Mode) -> Result<Job, Fault> {
        let problem = self.problem(mode)?.seats.problem;
        Ok(Job::new(problem, &self.workspace.settings))
    }

    /// Checks the best of a job's outcomes, given in order of lane, and keeps it for
    /// [`Workspace::adopt`](crate::Workspace::adopt). Returns its id, and its bytes for storing.
    pub fn conclude(
        &mut self,
        mode: Mode,
        outcomes: Vec<Outcome>,
        progress: Vec<Milestone>,
    ) -> Result<(BlobId, Vec<u8>), Fault> {
        let grouped = self.problem(mode)?;
        let settings = &self.workspace.settings;
        let problem = &grouped.seats.problem;
        let outcome = Outcome::best(outcomes);
        let (plan, bound) = match (settings.method, &outcome) {
            (Method::Savings, _) => (&savings(problem), overrun_without_limits(problem)),
            (Method::Paper, _) => (&paper(problem), overrun_without_limits(problem)),
            (Method::Tabu, Some(outcome)) => (&outcome.plan, outcome.bound),
            (Method::Tabu, None) => return Err(Fault::new("", "No search finished", "Plan again")),
        };
        check(problem, plan).map_err(inconsistent)?;
        let day = &self.day;
        let holders = grouped.deal(day, plan);
        let had_plan = self.plan().is_some();
        let stored = StoredPlan {
            people: day.people.iter().map(|own| own.name.clone()).collect(),
            lines: stored_lines(day, &holders),
            inputs: self.inputs_fingerprint(),
            tasks_from: self.tasks_source(),
            method: settings.method,
            bound_seconds: seconds(bound),
            bound_is_tight: outcome.as_ref().is_some_and(|found| found.bound_is_tight),
            bound_for: Some(self.problem_fingerprint()),
            kept_owners: settings.keep_owners,
            progress,
            moved: (mode == Mode::Replan).then(|| moved(day, settings, &holders, had_plan)),
        };
        Ok(self.keep(stored))
    }

    /// How the search that made the plan got on.
    #[doc(hidden)]
    pub fn milestones(&self) -> &[Milestone] {
        self.plan().map_or(&[], |plan| &plan.progress)
    }

    /// The day as an integer programme in LP format, allowing what the current plan leaves over or breaches.
    pub fn integer_programme(&self) -> Result<String, Fault> {
        self.check_plannable()?;
        // The plan may have taken a task from its owner, and must be a solution all the same.
        let mut settings = self.workspace.settings.clone();
        settings.keep_owners = false;
        let grouped = DayProblem::new(&self.day, &settings, Mode::Plan)?;
        let current = grouped.current(&self.day);
        integer_programme(&grouped.seats.problem, &current).map_err(inconsistent)
    }
}

fn overrun_without_limits(problem: &Problem) -> Millis {
    let least = |group: &Group| {
        let overruns = group.offers.iter().map(|offer| i64::from(offer.overrun));
        i64::from(group.count) * overruns.min().unwrap_or(0)
    };
    problem.groups.iter().map(least).sum()
}

fn stored_lines(
    day: &Day,
    holders: &TiSlice<TaskId, Option<PersonId>>,
) -> Vec<(String, Option<u32>, Vec<Option<u32>>)> {
    let stored = |line: &Line| {
        let people = line.tasks().map(|task| holders[task].map(PersonId::number));
        let came_with = line.came_with.map(PersonId::number);
        (line.key.clone(), came_with, people.collect())
    };
    day.lines.iter().map(stored).collect()
}
