//! One person's list. It has nobody else's figures in it.

use evenhand_clock::Date;
use evenhand_planner::{TaskRow, TimelineRow, count_of};
use yew::prelude::*;

use super::heading;
use crate::state::State;
use crate::studies::PersonList;
use crate::views::plan::task_cells::{due, owner_remark};
use crate::views::plan::timeline::working_hours;
use crate::widgets::{element, note};
use crate::words::{self, hours};

/// A list with more lines is set smaller, so that it still fits a page.
const MOST_ROOMY_LINES: usize = 38;
/// About how many letters fit across the page, in the usual and in the smaller type.
const LETTERS_A_LINE: usize = 112;
const LETTERS_A_TIGHT_LINE: usize = 126;
/// The room between two columns, in letters.
const GAP: usize = 2;
/// A column of the lead's own is cut short to fit, but not below this.
const FEWEST_LETTERS: usize = 14;

struct Column {
    header: String,
    /// One for each task.
    cells: Vec<String>,
}

impl Column {
    fn new(header: &str, tasks: &[TaskRow], cell: &dyn Fn(&TaskRow) -> String) -> Self {
        Self {
            header: header.to_owned(),
            cells: tasks.iter().map(cell).collect(),
        }
    }

    fn is_empty(&self) -> bool {
        self.cells.iter().all(String::is_empty)
    }

    fn letters(&self) -> usize {
        let texts = self.cells.iter().chain([&self.header]);
        texts.map(|text| text.chars().count()).max().unwrap_or(0)
    }

    fn cut_to(&mut self, letters: usize) {
        for text in self.cells.iter_mut().chain([&mut self.header]) {
            if text.chars().count() > letters {
                *text = text.chars().take(letters - 1).chain(['…']).collect();
            }
        }
    }
}

/// The name and date are in the table's head, which browsers repeat on each page.
pub(super) fn page(state: &State, list: &PersonList) -> Html {
    let Some(person) = state.snapshot.plan.timeline.get(list.row) else {
        return Html::default();
    };
    let mut columns = own_columns(&list.tasks, state.workspace.today());
    let is_long = list.tasks.len() + person.away.len() > MOST_ROOMY_LINES;
    let is_tight = is_long || width(&columns) > LETTERS_A_LINE;
    let line = if is_tight {
        LETTERS_A_TIGHT_LINE
    } else {
        LETTERS_A_LINE
    };
    add_extras(&mut columns, &list.tasks, line);

    let colspan = (columns.len() + 1).to_string();
    let header = |column: &Column| html! { <th scope="col">{&column.header}</th> };
    html! {
        <section class={classes!("list", is_tight.then_some("tight"))}>
            <table>
                <thead>
                    <tr><td class="top" colspan={colspan.clone()}>{heading(&person.person, state)}{note(&about(person))}</td></tr>
                    <tr><td />{Html::from_iter(columns.iter().map(header))}</tr>
                </thead>
                <tbody>{Html::from_iter(lines(person, &list.tasks, &columns, &colspan))}</tbody>
            </table>
        </section>
    }
}

fn about(person: &TimelineRow) -> String {
    let tasks = words::tasks(person.tasks);
    let mut about = format!(
        "{}. {tasks} in working order; times are estimates.",
        working_hours(person)
    );
    if person.waiting > 0 {
        let waiting = count_of(person.waiting, "more waits", "more wait");
        about = format!("{about} {waiting} for later days.");
    }
    about
}

fn own_columns(tasks: &[TaskRow], today: Date) -> Vec<Column> {
    let remarks = |task: &TaskRow| {
        let mut remarks = vec![task.warning.clone(), owner_remark(task)];
        remarks.retain(|remark| !remark.is_empty());
        remarks.join(", ")
    };
    // "Open" is also what a file without statuses gives, and says nothing.
    let status = |task: &TaskRow| match task.status_word.as_str() {
        "Open" if tasks.iter().all(|task| task.status_word == "Open") => String::new(),
        word => word.to_owned(),
    };
    let mut columns = vec![
        Column::new("Time", tasks, &|task| {
            task.span.map(hours).unwrap_or_default()
        }),
        Column::new("Task", tasks, &|task| task.task.clone()),
        Column::new("Type", tasks, &|task| task.kind.clone()),
        Column::new("Priority", tasks, &|task| {
            task.priority_word.clone().unwrap_or_default()
        }),
        Column::new("Status", tasks, &status),
        Column::new("Due", tasks, &|task| due(task, today)),
        Column::new("Note", tasks, &remarks),
    ];
    columns.retain(|column| !column.is_empty());
    columns
}

fn width(columns: &[Column]) -> usize {
    columns.iter().map(|column| column.letters() + GAP).sum()
}

/// The file's other columns, in its order, for as long as there is room. The workbook has them all.
fn add_extras(columns: &mut Vec<Column>, tasks: &[TaskRow], letters_a_line: usize) {
    let extras = tasks.first().map_or(&[][..], |task| &task.extras);
    for (place, (header, _)) in extras.iter().enumerate() {
        let room = letters_a_line.saturating_sub(width(columns) + GAP);
        let mut column = Column::new(header, tasks, &|task| task.extras[place].1.clone());
        if !column.is_empty() && room >= column.letters().min(FEWEST_LETTERS) {
            column.cut_to(room);
            columns.push(column);
        }
    }
}

/// The tasks, with a line for each break where it falls.
fn lines(person: &TimelineRow, tasks: &[TaskRow], columns: &[Column], colspan: &str) -> Vec<Html> {
    let mut lines = Vec::new();
    let mut breaks = person.away.iter().peekable();
    for (place, task) in tasks.iter().enumerate() {
        while let Some(&away) =
            breaks.next_if(|away| task.span.is_some_and(|span| away.start <= span.start))
        {
            if place > 0 {
                let text = format!("Away {}", hours(away));
                lines.push(
                    html! { <tr class="away"><td colspan={colspan.to_owned()}>{text}</td></tr> },
                );
            }
        }
        let cell = |column: &Column| {
            let class = match column.header.as_str() {
                "Note" if !task.warning.is_empty() => "loose urgent",
                "Type" | "Note" => "loose",
                _ => "",
            };
            element("td", class, &column.cells[place])
        };
        let cells = [element("td", "box", "")]
            .into_iter()
            .chain(columns.iter().map(cell));
        lines.push(element("tr", "", Html::from_iter(cells)));
    }
    lines
}
