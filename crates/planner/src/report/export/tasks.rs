//! Every task with its person and figures, as a table that reads back as a tasks table.

use evenhand_tables::{Cell, Page, Task as Given};

use super::{FIGURES, LATE_CHANCE, ON_HOLD, PLACE, PREVIOUS_OWNER, rounded, yes_if};
use crate::Desk;
use crate::day::TaskId;

/// Whom a table is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reader {
    /// Priorities are numbers, and statuses are ours.
    Program,
    /// They are as the lead's own file has them, and owners are named.
    Person,
}

/// A column that is written only if some row of the tasks file has it.
#[derive(Clone, Copy)]
enum Optional {
    Count,
    Baseline,
    Size,
    Priority,
    Due,
}

impl Optional {
    const ALL: [Self; 5] = [
        Self::Count,
        Self::Baseline,
        Self::Size,
        Self::Priority,
        Self::Due,
    ];

    fn header(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Baseline => "baseline_seconds",
            Self::Size => "size",
            Self::Priority => "priority",
            Self::Due => "due",
        }
    }

    fn cell(self, given: &Given) -> Option<Cell> {
        Some(match self {
            Self::Count => f64::from(given.count?).into(),
            Self::Baseline => given.baseline?.into(),
            Self::Size => given.size?.into(),
            Self::Priority => f64::from(given.priority?).into(),
            Self::Due => given.due?.to_string().into(),
        })
    }
}

impl Desk {
    /// Every task, in the order of the file. It reads back as a tasks table.
    pub fn plan_page(&self) -> Page {
        self.tasks_page(Reader::Program)
    }

    pub(super) fn tasks_page(&self, reader: Reader) -> Page {
        let day = &self.day;
        let mut optional = Optional::ALL.to_vec();
        optional.retain(|column| {
            day.lines
                .iter()
                .any(|line| column.cell(&line.given).is_some())
        });
        let mut before = vec!["task", "type", "person"];
        before.extend(optional.iter().map(|column| column.header()));
        before.extend(["pinned", "status"]);
        before.extend(FIGURES);
        // These come last, so that a script that counts columns still finds the extra ones.
        let mut after = vec![PLACE, LATE_CHANCE, ON_HOLD];
        let names_owners =
            reader == Reader::Person && day.lines.iter().any(|line| line.came_with.is_some());
        if names_owners {
            after.push(PREVIOUS_OWNER);
        }

        let mut page = day.page_with_extras("Tasks", &before, &after);
        let extras = day.carried_columns();
        for share in day.shares() {
            let task = &day.tasks[share[0]];
            let own = self.queues.assignment(day, &share);
            let span = self.queues.span_of(&share);
            let is_late = share
                .iter()
                .any(|&id| self.queues.ends_past_deadline(day, id));
            let figure =
                |value: Option<f64>, places| Cell::from(value.map(|value| rounded(value, places)));
            let status = match reader {
                Reader::Program => own.status.name().into(),
                Reader::Person => day.status_word(task).into(),
            };
            let mut row = Vec::with_capacity(page.headers.len());
            row.extend([own.task.into(), own.kind.into(), own.person.into()]);
            row.extend(
                optional
                    .iter()
                    .map(|&column| self.optional_cell(column, &share, reader)),
            );
            row.extend([
                yes_if(own.pinned),
                status,
                figure(own.time_seconds, 1),
                figure(own.overrun_seconds, 1),
                figure(own.miss_chance, 3),
                span.map(|span| span.start.time().to_string()).into(),
                span.map(|span| span.end.time().to_string()).into(),
                yes_if(is_late),
            ]);
            row.extend(
                extras
                    .iter()
                    .map(|&column| day.extra(day.line(task), column).into()),
            );
            row.extend([
                own.place.map(f64::from).into(),
                figure(own.late_chance, 3),
                yes_if(own.on_hold),
            ]);
            if names_owners {
                row.push(own.owner.into());
            }
            page.rows.push(row);
        }
        page
    }

    fn optional_cell(&self, column: Optional, share: &[TaskId], reader: Reader) -> Cell {
        let task = &self.day.tasks[share[0]];
        match column {
            Optional::Count => (share.len() as f64).into(),
            Optional::Priority if reader == Reader::Person => self.day.priority_cell(task),
            _ => column.cell(&self.day.line(task).given).into(),
        }
    }
}
