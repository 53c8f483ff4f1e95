//! The types, and their baselines: typed in, else from the types table, the times, or the history.

use std::sync::Arc;

use evenhand_tables::{Fault, TimeOf, show_count};

use super::{Day, Kind, Learned};
use crate::Workspace;
use crate::desk::library::{Library, table};

const MOST_TYPES: usize = 5_000;
/// Stands for the type of a task that has only an id.
pub(super) const NO_TYPE: &str = "";

impl Day {
    pub(super) fn add_types(
        &mut self,
        library: &Library,
        workspace: &Workspace,
        learned: Option<Arc<Learned>>,
    ) -> Result<(), Fault> {
        let (types, history) = (table!(library, Types), table!(library, History));
        let (times, tasks) = (table!(library, Times), table!(library, Tasks));
        let tables = [
            types.map(|(loaded, table)| (loaded, &table.types)),
            history.map(|(loaded, table)| (loaded, &table.types)),
            times.map(|(loaded, table)| (loaded, &table.types)),
            tasks.map(|(loaded, table)| (loaded, &table.types)),
        ];
        for (loaded, names) in tables.into_iter().flatten() {
            if names.all().len() > MOST_TYPES {
                let problem = format!("there are more than {} types", show_count(MOST_TYPES));
                return Err(Fault::new(
                    &loaded.read.reading.name,
                    problem,
                    "Check that the right column was taken as the type",
                ));
            }
            names
                .all()
                .iter()
                .for_each(|name| _ = self.kind_names.add(name));
        }
        let edits = &workspace.edits;
        edits
            .baselines
            .keys()
            .chain(edits.waiting.keys())
            .for_each(|name| _ = self.kind_names.add(name));
        let is_untyped = |task: &evenhand_tables::Task| {
            task.kind.is_none() && task.id.as_ref().and_then(|id| self.find_kind(id)).is_none()
        };
        if tasks.is_some_and(|(_, tasks)| tasks.rows.iter().any(is_untyped)) {
            self.kind_names.add(NO_TYPE);
        }
        let kind = |name: &String| Kind {
            name: name.clone(),
            baseline: None,
            derived: false,
            in_history: None,
        };
        self.kinds = self.kind_names.names.all().iter().map(kind).collect();

        // From the least telling to the most, each overruling the last.
        if let Some((_, times)) = times {
            let kinds = self.kind_names.translate(&times.types);
            for time in &times.rows {
                if let (TimeOf::Type(kind), Some(baseline)) = (time.of, time.baseline) {
                    self.kinds[kinds[kind as usize] as usize].baseline = Some(baseline);
                }
            }
        }
        let listed = types.into_iter().flat_map(|(_, types)| {
            types
                .types
                .all()
                .iter()
                .zip(types.baselines.iter().copied())
        });
        for (name, baseline) in listed.chain(
            edits
                .baselines
                .iter()
                .map(|(name, &seconds)| (name, Some(seconds))),
        ) {
            if let (Some(kind), Some(_)) = (self.find_kind(name), baseline) {
                self.kinds[kind as usize].baseline = baseline;
            }
        }

        let Some((loaded, history)) = history else {
            return Ok(());
        };
        let kinds = self.kind_names.translate(&history.types);
        let given: Vec<Option<f64>> = kinds
            .iter()
            .map(|&kind| self.kinds[kind as usize].baseline)
            .collect();
        let cleaning = workspace.settings.cleaning;
        let learned = learned.filter(|learned| learned.is_of(loaded, &given, cleaning));
        let learned =
            learned.unwrap_or_else(|| Learned::new(loaded, history, given, cleaning).into());
        for (own, &kind) in (0..).zip(&kinds) {
            let (kind, baseline) = (
                &mut self.kinds[kind as usize],
                learned.forecast.baseline(own),
            );
            kind.in_history = Some(own);
            (kind.baseline, kind.derived) = (
                baseline.map(|b| b.seconds),
                baseline.is_some_and(|b| b.derived),
            );
        }
        self.learned = Some(learned);
        Ok(())
    }
}
