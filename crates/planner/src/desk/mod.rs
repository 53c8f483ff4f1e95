//! Does the heavy work for a workspace, and keeps what it can from one change to the next.

pub(crate) mod library;
mod order;

use std::collections::BTreeMap;

use evenhand_solver::{Outcome, check, integer_programme, paper, savings};
use evenhand_tables::{Choices, Fault, Progress, Role};

pub use self::order::Order;
use crate::day::{Day, seconds};
use crate::desk::library::Library;
use crate::planning::Allocation;
use crate::planning::{Folded, inconsistent};
use crate::report::{Queues, Standing, moved};
use crate::workspace::TaskKey;
use crate::{
    BlobId, Explanation, FullReport, Job, Lane, Method, Milestone, Mode, Query, Report, Roster,
    SheetState, Source, Window, Workspace,
};

#[derive(Default)]
pub struct Desk {
    pub(crate) library: Library,
    pub(crate) day: Day,
    pub(crate) queues: Queues,
    plans: BTreeMap<BlobId, Allocation>,
    workspace: Workspace,
    /// The last query, and the tasks that it found.
    selection: Option<(Query, Vec<usize>)>,
}

impl Desk {
    /// Opens a file whose tables are to be recognized by their columns, or read as the last one like it was.
    pub fn open(
        &mut self,
        workspace: &Workspace,
        name: &str,
        bytes: &[u8],
        progress: Progress,
    ) -> Result<Source, Fault> {
        let id = self.library.open(name, bytes, progress)?;
        Ok(self.library.introduce(
            id,
            name,
            &|signature| workspace.recall(signature, name).unwrap_or_default(),
            progress,
        ))
    }

    /// Opens a file for the one table that it is known to hold. Any other sheet in it is ignored.
    pub fn open_as(
        &mut self,
        role: Role,
        name: &str,
        bytes: &[u8],
        mut choices: Choices,
    ) -> Result<Source, Fault> {
        let mut source = self.open(&Workspace::default(), name, bytes, &mut |_| {})?;
        let wanted = self.library.sheet_for(&source, role);
        choices.role = Some(role);
        source
            .sheets
            .iter_mut()
            .enumerate()
            .for_each(|(index, sheet)| sheet.choices = (index == wanted).then(|| choices.clone()));
        Ok(source)
    }

    /// The workspace's blobs that this desk has not been given. [`Self::restore`] each before [`Self::update`].
    #[doc(hidden)]
    pub fn missing(&self, workspace: &Workspace) -> Vec<BlobId> {
        let files = workspace
            .sources
            .iter()
            .filter(|source| !self.library.has(source))
            .map(|source| &source.id);
        files
            .chain(
                workspace
                    .plan
                    .iter()
                    .filter(|id| !self.plans.contains_key(id)),
            )
            .cloned()
            .collect()
    }

    #[doc(hidden)]
    pub fn restore(
        &mut self,
        workspace: &Workspace,
        id: &BlobId,
        bytes: &[u8],
        progress: Progress,
    ) -> Result<(), Fault> {
        let damaged = || {
            Fault::new(
                "",
                "Something that was stored has been damaged",
                "Open a saved workspace, or drop the files again",
            )
        };
        if BlobId::of(bytes) != *id {
            return Err(damaged());
        }
        if workspace.plan.as_ref() == Some(id) {
            self.plans.insert(
                id.clone(),
                serde_json::from_slice(bytes).map_err(|_| damaged())?,
            );
        }
        for source in workspace.sources.iter().filter(|source| source.id == *id) {
            self.library.open(&source.name, bytes, progress)?;
        }
        Ok(())
    }

    /// Brings everything up to date with the workspace, and lets go of what it no longer refers to.
    pub fn update(&mut self, workspace: &Workspace, progress: Progress) {
        let learned = std::mem::take(&mut self.day).learned;
        self.workspace = workspace.clone();
        self.plans
            .retain(|id, _| workspace.plan.as_ref() == Some(id));
        self.library.update(workspace, progress);
        self.day = Day::new(&self.library, workspace, self.plan(), learned);
        (self.queues, self.selection) = (Queues::new(&self.day), None);
    }

    fn plan(&self) -> Option<&Allocation> {
        self.plans.get(self.workspace.plan.as_ref()?)
    }

    #[doc(hidden)]
    pub fn sheets(&self) -> &[SheetState] {
        &self.library.states
    }

    #[doc(hidden)]
    pub fn roster(&self) -> Roster {
        self.day.roster(&self.workspace.edits)
    }

    /// The first thing that must be settled before anything is planned.
    pub fn obstacle(&self) -> Result<(), Fault> {
        self.day.obstacle.clone().map_or(Ok(()), Err)
    }

    fn fold(&self, mode: Mode) -> Result<Folded, Fault> {
        self.obstacle()?;
        if !self.day.people.iter().any(|person| person.listed) {
            return Err(Fault::new(
                "",
                "There is nobody to plan for",
                "Add a history, a times table or a team",
            ));
        }
        Folded::new(&self.day, &self.workspace.settings, mode)
    }

    pub fn job(&self, mode: Mode) -> Result<Job, Fault> {
        Ok(Job::new(
            self.fold(mode)?.seats.problem,
            &self.workspace.settings,
        ))
    }

    /// Checks the best of a job's outcomes, given in order of lane, and keeps it for [`Workspace::adopt`].
    /// Returns its id, and its bytes for storing.
    pub fn conclude(
        &mut self,
        mode: Mode,
        outcomes: Vec<Outcome>,
        progress: Vec<Milestone>,
    ) -> Result<(BlobId, Vec<u8>), Fault> {
        let (folded, settings) = (self.fold(mode)?, &self.workspace.settings);
        let problem = &folded.seats.problem;
        let least = |group: &evenhand_solver::Group| {
            i64::from(group.count)
                * group
                    .offers
                    .iter()
                    .map(|offer| i64::from(offer.overrun))
                    .min()
                    .unwrap_or(0)
        };
        let without_limits = || problem.groups.iter().map(least).sum();
        let (plan, bound) = match (settings.method, Outcome::best(outcomes)) {
            (Method::Savings, _) => (savings(problem), without_limits()),
            (Method::Paper, _) => (paper(problem), without_limits()),
            (Method::Tabu, Some(outcome)) => (outcome.plan, outcome.bound),
            (Method::Tabu, None) => return Err(Fault::new("", "No search finished", "Plan again")),
        };
        check(problem, &plan).map_err(inconsistent)?;
        let (day, holders) = (&self.day, folded.deal(&self.day, &plan));
        let came_with = |line: &crate::day::Line| {
            day.tasks[line.tasks.clone()]
                .first()
                .and_then(|task| task.came_with)
        };
        let allocation = Allocation {
            people: day
                .people
                .iter()
                .map(|person| person.name.clone())
                .collect(),
            lines: day
                .lines
                .iter()
                .map(|line| {
                    (
                        line.key.clone(),
                        came_with(line),
                        holders[line.tasks.clone()].to_vec(),
                    )
                })
                .collect(),
            inputs: self.workspace.fingerprint(),
            tasks_from: self
                .library
                .tables
                .get(&Role::Tasks)
                .map(|loaded| loaded.source.clone()),
            method: settings.method,
            bound_seconds: seconds(bound),
            progress,
            moved: (mode == Mode::Replan).then(|| moved(day, settings, &holders)),
        };
        let bytes = serde_json::to_vec(&allocation).expect("a plan has no keys");
        let id = BlobId::of(&bytes);
        self.plans.insert(id.clone(), allocation);
        Ok((id, bytes))
    }

    fn standing(&self) -> Standing<'_> {
        Standing::new(&self.day, &self.workspace.settings)
    }

    /// `None` without a plan, or while there is an obstacle.
    pub fn report(&self) -> Option<Report> {
        let plan = self.plan().filter(|_| self.day.obstacle.is_none())?;
        Some(self.standing().report(
            plan,
            plan.inputs != self.workspace.fingerprint(),
            &self.queues,
        ))
    }

    pub fn full_report(&self) -> Option<FullReport> {
        Some(FullReport {
            report: self.report()?,
            assignments: self
                .day
                .shares()
                .map(|share| self.day.assignment(&share))
                .collect(),
        })
    }

    /// How the search that made the plan got on.
    #[doc(hidden)]
    pub fn milestones(&self) -> &[Milestone] {
        self.plan().map_or(&[], |plan| &plan.progress)
    }

    #[doc(hidden)]
    pub fn timeline(&self) -> Vec<Lane> {
        self.queues.lanes(&self.day)
    }

    /// Up to `count` of the tasks that match, from the place `first`.
    #[doc(hidden)]
    pub fn rows(&mut self, query: &Query, first: usize, count: usize) -> Window {
        self.selection.take_if(|(last, _)| last != query);
        let (_, found) = self
            .selection
            .get_or_insert_with(|| (query.clone(), self.queues.select(&self.day, query)));
        let first = first.min(found.len().saturating_sub(count));
        Window {
            total: found.len(),
            first,
            rows: found[first..]
                .iter()
                .take(count)
                .map(|&task| self.queues.row(&self.day, task))
                .collect(),
        }
    }

    #[doc(hidden)]
    pub fn explain(&self, (line, place): &TaskKey) -> Option<Explanation> {
        let index = self
            .day
            .lines
            .iter()
            .find(|own| own.key == *line)?
            .tasks
            .clone()
            .nth(*place as usize)?;
        Some(self.standing().explain_task(index, &self.queues))
    }

    /// The day as an integer programme in LP format, allowing what the current plan leaves over or breaches.
    pub fn integer_programme(&self) -> Result<String, Fault> {
        let folded = self.fold(Mode::Plan)?;
        integer_programme(&folded.seats.problem, &folded.current(&self.day)).map_err(inconsistent)
    }
}
