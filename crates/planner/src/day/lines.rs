//! The rows of the tasks files, and the tasks that were typed in, as the day's lines.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use evenhand_tables::{Fault, MOST_TASKS, Status, show_count};

use super::types::NO_TYPE;
use super::{Day, Deadline, Notice, PersonId, Task, TaskId, TimingId, TypeId};
use crate::desk::library::{Fate, Library, TaskList};
use crate::workspace::TYPED_IN_KEY;
use crate::{Edits, Workspace};

/// A row of the tasks table, or the tasks of one type that were typed in.
#[derive(Clone, Default)]
pub(crate) struct Line {
    /// Names it from one export to the next.
    pub(crate) key: String,
    pub(crate) id: String,
    /// Whether `id` is the file's own, and not made up for a row that has none.
    pub(crate) has_own_id: bool,
    pub(crate) type_id: TypeId,
    /// Whether its cell in the column of types is empty. It is left over for that reason.
    pub(crate) lacks_type: bool,
    pub(crate) timing: TimingId,
    /// The row as it was read, with its extras under [`Day::extra_headers`].
    pub(crate) given: evenhand_tables::Task,
    /// Who has it in the tasks file.
    pub(crate) came_with: Option<PersonId>,
    pub(crate) deadline: Option<Deadline>,
    /// Its place in [`Day::task_tables`]. `None` if it was typed in.
    pub(crate) table: Option<usize>,
    /// Whether a fresher export lacks it, so that it is done.
    pub(crate) is_gone: bool,
    /// The latest drop that has said anything about it.
    pub(super) drop: u32,
    /// Whether it is known to have been closed on an earlier day.
    closed_earlier: bool,
    tasks: Range<usize>,
}

impl Line {
    pub(crate) fn tasks(&self) -> impl ExactSizeIterator<Item = TaskId> + use<> {
        self.tasks.clone().map(TaskId::from)
    }

    pub(crate) fn count(&self) -> usize {
        self.tasks.len()
    }

    /// Which of its tasks that is, from 0.
    pub(crate) fn place_of(&self, task: TaskId) -> u32 {
        (usize::from(task) - self.tasks.start) as u32
    }

    pub(crate) fn task_at(&self, place: u32) -> Option<TaskId> {
        self.tasks.clone().nth(place as usize).map(TaskId::from)
    }

    pub(crate) fn is_typed_in(&self) -> bool {
        self.table.is_none()
    }
}

/// Gives each line its key, and an id if it has none.
struct Naming<'a> {
    /// How often each of the files' ids has come up so far.
    copies: HashMap<&'a str, u32>,
    /// How many rows of each file came before the sheet being named.
    rows_before: HashMap<&'a str, usize>,
    rows_named: usize,
}

impl<'a> Naming<'a> {
    fn new(lists: &[&'a TaskList]) -> Self {
        let rows = lists.iter().flat_map(|list| list.rows());
        let ids = rows.filter_map(|(_, row, _)| row.id.as_deref());
        Self {
            copies: ids.map(|id| (id, 0)).collect(),
            rows_before: HashMap::new(),
            rows_named: 0,
        }
    }

    fn name(&mut self, line: &mut Line, source: &str, place: usize, type_name: &str) {
        self.rows_named += 1;
        let id = line.given.id.as_deref();
        if let Some((id, copy)) = id.and_then(|id| Some((id, self.copies.get_mut(id)?))) {
            *copy += 1;
            line.key = format!("{id}\t{type_name}\t{copy}");
            line.id = id.to_owned();
            return;
        }
        line.id = format!("T{}", self.rows_named);
        while self.copies.contains_key(line.id.as_str()) {
            line.id.push('+');
        }
        // A row's place says nothing about which task it is in the next export.
        let place = place + self.rows_before.get(source).unwrap_or(&0);
        line.key = format!("\t{source}\t{place}");
    }
}

impl Day {
    pub(super) fn add_lines(
        &mut self,
        library: &Library,
        workspace: &Workspace,
    ) -> Result<(), Fault> {
        let mut lists: Vec<&TaskList> = library.task_lists.lists.iter().collect();
        lists.retain(|list| list.rows().next().is_some());
        // The main list comes first: the one with most of today's rows.
        let current = |list: &TaskList| list.rows().filter(|row| row.2 != Fate::Gone).count();
        let main = (0..lists.len())
            .rev()
            .max_by_key(|&place| current(lists[place]));
        if let Some(main) = main {
            lists[..=main].rotate_right(1);
        }
        let columns: Vec<Vec<usize>> = lists.iter().map(|list| self.add_headers(list)).collect();
        let mut naming = Naming::new(&lists);
        for (list, columns) in lists.into_iter().zip(columns) {
            let is_old = workspace.is_from_earlier_day(&list.loaded.receipt);
            self.add_list(list, is_old, &columns, &mut naming)?;
        }
        self.notice_old_tasks(workspace);
        self.add_typed_in(&workspace.edits)
    }

    /// What was finished from an earlier day's file is planned again, unless it was marked.
    fn notice_old_tasks(&mut self, workspace: &Workspace) {
        let main = self.task_tables.first();
        if let Some(table) = main.filter(|table| workspace.is_from_earlier_day(&table.receipt)) {
            let name = table.name();
            self.notices.push(Notice::plain(format!("The tasks are from {name}, which came in on an earlier day. Those marked as done stay done; a fresher export would tell of the rest.")));
        }
    }

    /// Returns where each of the list's extra columns lies among the day's.
    fn add_headers(&mut self, list: &TaskList) -> Vec<usize> {
        let mut taken = HashSet::new();
        let mut place_of = |header: &String| {
            let is_it = |&place: &usize| {
                self.extra_headers[place].eq_ignore_ascii_case(header) && !taken.contains(&place)
            };
            let place = (0..self.extra_headers.len())
                .find(is_it)
                .unwrap_or_else(|| {
                    self.extra_headers.push(header.clone());
                    self.extra_headers.len() - 1
                });
            taken.insert(place);
            place
        };
        list.table()
            .extra_headers
            .iter()
            .map(&mut place_of)
            .collect()
    }

    fn add_list<'a>(
        &mut self,
        list: &'a TaskList,
        is_from_earlier_day: bool,
        columns: &[usize],
        naming: &mut Naming<'a>,
    ) -> Result<(), Fault> {
        let table = list.table();
        let types = self.type_names.translate(&table.types);
        let people = self.people_names.translate(&table.people);
        let source = list.loaded.source.as_str();
        for (place, row, fate) in list.rows() {
            let mut line = Line {
                has_own_id: row.id.is_some(),
                type_id: match row.kind {
                    Some(own) => types.of(own),
                    None => self.type_named_by_id(row),
                },
                lacks_type: row.kind.is_none() && !table.types.all().is_empty(),
                given: row.clone(),
                came_with: row.person.map(|own| people.of(own)),
                table: Some(self.task_tables.len()),
                is_gone: fate == Fate::Gone,
                drop: list.loaded.receipt.drop,
                closed_earlier: is_from_earlier_day || fate == Fate::ClosedEarlier,
                ..Line::default()
            };
            if line.is_gone {
                line.given.status = Status::Done;
                line.drop = list.gone_in_drop;
            }
            spread_out(&mut line.given.extras, columns, self.extra_headers.len());
            let type_name = &self.types[line.type_id].name;
            naming.name(&mut line, source, place, type_name);
            self.add_line(line)
                .map_err(|problem| Fault::new(list.loaded.name(), problem, "Plan team by team"))?;
        }
        *naming.rows_before.entry(source).or_default() += table.rows.len();
        self.task_tables.push(list.loaded.clone());
        Ok(())
    }

    /// A lone column of names may have been taken for ids.
    fn type_named_by_id(&self, row: &evenhand_tables::Task) -> TypeId {
        let named = row.id.as_ref().and_then(|id| self.find_type(id));
        named.or(self.find_type(NO_TYPE)).unwrap_or_default()
    }

    fn add_typed_in(&mut self, edits: &Edits) -> Result<(), Fault> {
        for (name, &count) in edits.waiting.iter().filter(|&(_, &count)| count > 0) {
            let mut given = evenhand_tables::Task::default();
            given.count = Some(count);
            given.extras = vec![String::new(); self.extra_headers.len()];
            let line = Line {
                key: format!("{TYPED_IN_KEY}{name}"),
                id: format!("{name} (added)"),
                type_id: self.find_type(name).unwrap_or_default(),
                given,
                ..Line::default()
            };
            self.add_line(line).map_err(|problem| {
                let problem = format!("The {name} that were typed in: {problem}");
                Fault::new("", problem, "Lower the number")
            })?;
        }
        Ok(())
    }

    fn add_line(&mut self, mut line: Line) -> Result<(), String> {
        let count = line.given.count.unwrap_or(1);
        let first = self.tasks.len();
        if first as u64 + u64::from(count) > MOST_TASKS.into() {
            let most = show_count(MOST_TASKS as usize);
            return Err(format!("these take the day past {most} tasks"));
        }
        let status = match line.given.status {
            Status::Started if line.came_with.is_none() => Status::Open,
            status => status,
        };
        let first_date = self.span().start.date().min(self.today);
        let completed = line.given.completed.and_then(|moment| moment.date());
        let closed_earlier = completed.map_or(line.closed_earlier, |date| date < first_date);
        let task = Task {
            line: self.lines.next_key(),
            person: line.came_with,
            last_with: line.came_with,
            pinned: line.given.pinned,
            status,
            on_hold: line.given.on_hold && status != Status::Done,
            done_earlier: status == Status::Done && closed_earlier,
            marked_since_plan: false,
        };
        line.deadline = self.deadline_of(&line);
        line.tasks = first..first + count as usize;
        self.tasks.resize(line.tasks.end, task);
        self.lines.push(line);
        Ok(())
    }
}

/// Moves each cell to its column among `width`.
fn spread_out(cells: &mut Vec<String>, columns: &[usize], width: usize) {
    if cells.len() == width && columns.is_sorted() {
        return;
    }
    let mut wide = vec![String::new(); width];
    for (cell, &column) in cells.drain(..).zip(columns) {
        wide[column] = cell;
    }
    *cells = wide;
}
