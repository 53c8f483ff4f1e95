//! The types, and their baselines: typed in, else from the types table, the times, or the history.

use std::sync::Arc;

use evenhand_forecast::Cleaning;
use evenhand_tables::{Fault, Field, Role, Time, TimeOf, Turnaround, show_count};

use super::{Day, Learned, Line, PersonId};
use crate::desk::library::{Library, Loaded, table};
use crate::{Edits, Workspace};

const MOST_TYPES: usize = 5_000;
const LISTED_HEADERS: usize = 30;
/// Stands for the type of a task that has none.
pub(super) const NO_TYPE: &str = "";

#[derive(Clone, Default)]
pub(crate) struct TaskType {
    pub(crate) name: String,
    /// In seconds, unrounded, as the forecast takes it.
    pub(crate) baseline: Option<f64>,
    /// Whether the baseline is a percentile of the times, for want of a given one.
    pub(crate) derived: bool,
    pub(crate) turnaround: Option<Turnaround>,
    /// Its number in the history.
    pub(crate) in_history: Option<u32>,
    /// The times that the user gave, in order of person.
    pub(super) given_times: Vec<(PersonId, Time)>,
}

impl TaskType {
    /// Whether any table says how long it takes someone.
    pub(super) fn has_times(&self) -> bool {
        self.in_history.is_some() || !self.given_times.is_empty()
    }
}

impl Day {
    pub(super) fn add_types(
        &mut self,
        library: &Library,
        workspace: &Workspace,
        learned: Option<Arc<Learned>>,
    ) -> Result<(), Fault> {
        self.name_types(library, &workspace.edits)?;
        let blank = |name: &String| TaskType {
            name: name.clone(),
            ..TaskType::default()
        };
        self.types = self.type_names.all().iter().map(blank).collect();
        self.add_given_figures(library, &workspace.edits);

        self.learn(library, workspace.settings.cleaning, learned);
        Ok(())
    }

    fn name_types(&mut self, library: &Library, edits: &Edits) -> Result<(), Fault> {
        let mut tables = Vec::new();
        for loaded in library.all(Role::Types) {
            tables.extend(loaded.types().map(|table| (loaded, &table.types)));
        }
        tables.extend(table!(library, History).map(|(loaded, table)| (loaded, &table.types)));
        tables.extend(table!(library, Times).map(|(loaded, table)| (loaded, &table.types)));
        for loaded in library.all(Role::Tasks) {
            tables.extend(loaded.tasks().map(|table| (loaded, &table.types)));
        }
        for (loaded, names) in tables {
            if names.all().len() > MOST_TYPES {
                return Err(Fault::new(
                    loaded.name(),
                    format!("there are more than {} types", show_count(MOST_TYPES)),
                    "Check that the right column was taken as the type",
                ));
            }
            for name in names.all() {
                self.type_names.add(name);
            }
        }
        for name in edits.baselines.keys().chain(edits.waiting.keys()) {
            self.type_names.add(name);
        }
        let is_untyped = |task: &evenhand_tables::Task| {
            task.kind.is_none() && task.id.as_ref().and_then(|id| self.find_type(id)).is_none()
        };
        let mut lists = library.all(Role::Tasks).iter().filter_map(Loaded::tasks);
        if lists.any(|tasks| tasks.rows.iter().any(is_untyped)) {
            self.type_names.add(NO_TYPE);
        }
        Ok(())
    }

    /// A file of ids alone needs a time for each task. Without any, its column of types has been missed.
    pub(super) fn check_for_types(&self, library: &Library) -> Result<(), Fault> {
        if table!(library, Times).is_some() {
            return Ok(());
        }
        for (place, loaded) in self.task_tables.iter().enumerate() {
            if loaded.header(Field::Type).is_some() || loaded.receipt.is_from_format_1 {
                continue;
            }
            let is_untimed = |line: &Line| {
                self.types[line.type_id].name == NO_TYPE && self.timings[line.timing].baseline == 0
            };
            let mut lines = self.lines.iter().filter(|line| line.table == Some(place));
            if lines.all(is_untimed) {
                let headers = loaded.read.reading.headers.iter().take(LISTED_HEADERS);
                let headers: Vec<&str> = headers.map(String::as_str).collect();
                let fix = format!(
                    "Add a times table, or say which of these it is: {}",
                    headers.join(", ")
                );
                let mut fault = Fault::new(
                    loaded.name(),
                    "no column was recognized as the type, and nothing else says how long these tasks take",
                    fix,
                );
                fault.field = Some(Field::Type);
                return Err(fault);
            }
        }
        Ok(())
    }

    /// Baselines and turnarounds, from the least telling source to the most, each overruling the last.
    fn add_given_figures(&mut self, library: &Library, edits: &Edits) {
        if let Some((_, times)) = table!(library, Times) {
            let types = self.type_names.translate(&times.types);
            for time in &times.rows {
                if let (TimeOf::Type(own), Some(baseline)) = (time.of, time.baseline) {
                    self.types[types.of(own)].baseline = Some(baseline);
                }
            }
        }
        for table in library
            .all(Role::Types)
            .iter()
            .rev()
            .filter_map(Loaded::types)
        {
            let types = self.type_names.translate(&table.types);
            for (&type_id, &baseline) in types.all().iter().zip(&table.baselines) {
                let task_type = &mut self.types[type_id];
                task_type.baseline = baseline.or(task_type.baseline);
            }
            for (&type_id, &turnaround) in types.all().iter().zip(&table.turnarounds) {
                let task_type = &mut self.types[type_id];
                task_type.turnaround = turnaround.or(task_type.turnaround);
            }
        }
        for (name, &seconds) in &edits.baselines {
            if let Some(type_id) = self.find_type(name) {
                self.types[type_id].baseline = Some(seconds);
            }
        }
        for (name, &turnaround) in &edits.turnarounds {
            if let Some(type_id) = self.find_type(name) {
                self.types[type_id].turnaround = Some(turnaround);
            }
        }
    }

    fn learn(&mut self, library: &Library, cleaning: Cleaning, last: Option<Arc<Learned>>) {
        let Some((loaded, history)) = table!(library, History) else {
            return;
        };
        let types = self.type_names.translate(&history.types);
        let baselines = types.all().iter().map(|&id| self.types[id].baseline);
        let baselines: Vec<Option<f64>> = baselines.collect();
        let learned = match last {
            Some(last) if last.is_of(loaded, &baselines, cleaning) => last,
            _ => Arc::new(Learned::new(loaded, history, baselines, cleaning)),
        };
        for (own, &type_id) in (0..).zip(types.all()) {
            let baseline = learned.forecast.baseline(own);
            let task_type = &mut self.types[type_id];
            task_type.in_history = Some(own);
            task_type.baseline = baseline.map(|baseline| baseline.seconds);
            task_type.derived = baseline.is_some_and(|baseline| baseline.derived);
        }
        self.learned = Some(learned);
    }
}
