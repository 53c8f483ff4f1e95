//! The plan as tables to hand out. The user's extra columns come along in each.

use evenhand_tables::{Cell, Page, show_clock};

use crate::day::{Person, TaskId};
use crate::{Desk, Report};

/// What a plan adds to its tasks. When that file is read back, these are not carried into the next one.
const FIGURES: [&str; 6] = [
    "expected_seconds",
    "expected_overrun_seconds",
    "miss_chance",
    "expected_start",
    "expected_finish",
    "late",
];

fn yes_if(yes: bool) -> Cell {
    if yes { "yes" } else { "" }.into()
}

fn rounded(value: f64, places: i32) -> f64 {
    let scale = 10f64.powi(places);
    (value * scale).round() / scale
}

impl Desk {
    /// Adds the extra columns' headers, and returns which columns they are.
    fn add_extra_headers(&self, page: &mut Page) -> Vec<usize> {
        let kept = self
            .day
            .extra_headers
            .iter()
            .enumerate()
            .filter(|(_, header)| !FIGURES.contains(&header.as_str()));
        let add = |(column, header): (usize, &String)| {
            let taken = page
                .headers
                .iter()
                .any(|own| own.eq_ignore_ascii_case(header));
            page.headers.push(if taken {
                format!("{header} (original)")
            } else {
                header.clone()
            });
            column
        };
        kept.map(add).collect()
    }

    /// Every task, in the order of the file. It reads back as a tasks table.
    pub fn plan_page(&self) -> Page {
        let day = &self.day;
        type Given = fn(&evenhand_tables::Task) -> Option<Cell>;
        let optional: [(&str, Given); 5] = [
            ("count", |given| Some(f64::from(given.count?).into())),
            ("baseline_seconds", |given| Some(given.baseline?.into())),
            ("size", |given| Some(given.size?.into())),
            ("priority", |given| Some(f64::from(given.priority?).into())),
            ("due", |given| Some(given.due?.to_string().into())),
        ];
        let optional: Vec<_> = optional
            .into_iter()
            .filter(|(_, of)| day.lines.iter().any(|line| of(&line.given).is_some()))
            .collect();
        let headers = ["task", "type", "person"]
            .into_iter()
            .chain(optional.iter().map(|&(header, _)| header))
            .chain(["pinned", "status"])
            .chain(FIGURES);
        let mut page = Page::new("Tasks", &headers.collect::<Vec<_>>());
        let extras = self.add_extra_headers(&mut page);
        for share in day.shares() {
            let (own, given) = (
                day.assignment(&share),
                &day.line(&day.tasks[share[0]]).given,
            );
            let times = share
                .iter()
                .filter_map(|&task| self.queues.times[task])
                .map(|span| {
                    (
                        day.seconds_into_day(span.start),
                        day.seconds_into_day(span.end),
                    )
                })
                .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
            let mut row = Vec::with_capacity(page.headers.len());
            row.extend([own.task.into(), own.kind.into(), own.person.into()]);
            row.extend(optional.iter().map(|&(header, of)| {
                if header == "count" {
                    (own.count as f64).into()
                } else {
                    of(given).into()
                }
            }));
            row.extend([yes_if(own.pinned), own.status.name().into()]);
            row.extend(
                [
                    (own.time_seconds, 1),
                    (own.overrun_seconds, 1),
                    (own.miss_chance, 3),
                ]
                .map(|(value, places)| value.map(|value| rounded(value, places)).into()),
            );
            row.extend([
                times.map(|times| show_clock(times.0)).into(),
                times.map(|times| show_clock(times.1)).into(),
            ]);
            row.push(yes_if(
                share.iter().any(|&task| self.queues.is_late(day, task)),
            ));
            row.extend(
                extras
                    .iter()
                    .map(|&column| given.extras[column].as_str().into()),
            );
            page.rows.push(row);
        }
        page
    }

    /// Each person's own queue, or only the named one's. It has nobody else's figures in it.
    #[doc(hidden)]
    pub fn queue_pages(&self, only: Option<&str>) -> Vec<Page> {
        let day = &self.day;
        let page = |(person, order): (&Person, &Vec<TaskId>)| {
            let mut page = Page::new(
                &person.name,
                &[
                    "Order", "Task", "Type", "Priority", "Due", "Start", "Finish", "Note",
                ],
            );
            let extras = self.add_extra_headers(&mut page);
            for (place, &index) in order.iter().enumerate() {
                let (task, given) = (
                    self.queues.row(day, index),
                    &day.line(&day.tasks[index]).given,
                );
                let notes = [
                    (task.status == evenhand_tables::Status::Started, "started"),
                    (task.late, "may be late"),
                ];
                let notes: Vec<&str> = notes
                    .into_iter()
                    .filter(|&(applies, _)| applies)
                    .map(|(_, note)| note)
                    .collect();
                let mut row: Vec<Cell> = vec![
                    ((place + 1) as f64).into(),
                    task.task.into(),
                    task.kind.into(),
                    task.priority.map(f64::from).into(),
                    task.due.into(),
                ];
                row.extend([
                    task.times.map(|times| show_clock(times.0)).into(),
                    task.times.map(|times| show_clock(times.1)).into(),
                    notes.join(", ").into(),
                ]);
                row.extend(
                    extras
                        .iter()
                        .map(|&column| given.extras[column].as_str().into()),
                );
                page.rows.push(row);
            }
            page
        };
        let wanted = |(person, order): &(&Person, &Vec<TaskId>)| {
            only.map_or(!order.is_empty(), |name| name == person.name)
        };
        day.people
            .iter()
            .zip(&self.queues.order)
            .filter(wanted)
            .map(page)
            .collect()
    }

    /// A summary, all tasks, and a sheet a person.
    pub fn workbook_pages(&self) -> Vec<Page> {
        self.report()
            .iter()
            .map(summary_page)
            .chain([self.plan_page()])
            .chain(self.queue_pages(None))
            .collect()
    }
}

fn summary_page(report: &Report) -> Page {
    let mut page = Page::new(
        "Summary",
        &[
            "For",
            "Assigned",
            "Utilization %",
            "Productivity",
            "Expected misses",
            "Expected overrun (min)",
        ],
    );
    let team = (
        "Whole team",
        report.assigned,
        report.utilization,
        report.productivity,
        report.misses,
        report.overrun_seconds,
    );
    let people = report.people.iter().map(|own| {
        (
            own.person.as_str(),
            own.tasks,
            own.utilization,
            own.productivity,
            own.misses,
            own.overrun_seconds,
        )
    });
    for (name, tasks, utilization, productivity, misses, overrun) in
        [team].into_iter().chain(people)
    {
        let figures = [
            Some(tasks as f64),
            Some(rounded(utilization * 100.0, 1)),
            productivity.map(|value| rounded(value, 2)),
            Some(rounded(misses, 1)),
            Some(rounded(overrun / 60.0, 1)),
        ];
        page.rows.push(
            [name.into()]
                .into_iter()
                .chain(figures.map(Cell::from))
                .collect(),
        );
    }
    let left_over = report.left_over.iter().map(|left| {
        format!(
            "{} × {} left over. {} {}",
            left.count, left.kind, left.cause, left.remedy.text
        )
    });
    let breaches = report
        .breaches
        .iter()
        .map(|breach| format!("{} {}", breach.description, breach.remedy.text));
    page.rows.extend(
        [String::new(), report.summary.clone()]
            .into_iter()
            .chain(left_over)
            .chain(breaches)
            .map(|text| vec![text.into()]),
    );
    page
}
