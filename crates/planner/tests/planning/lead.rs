//! A lead at a desk, for tests to drive.
#![allow(dead_code, reason = "each test target uses its own part")]

use evenhand_clock::Instant;
use evenhand_planner::{
    Archive, Assignment, BlobId, Change, Desk, Mode, Query, Report, TaskRow, Workspace,
};
use evenhand_tables::to_csv;

/// Ana is quick at claims and Bo at refunds.
pub(crate) const TIMES: &str = "type,person,time_minutes,baseline_minutes
Claims,Ana,10,10
Claims,Bo,15,10
Refunds,Ana,15,10
Refunds,Bo,10,10";

#[derive(Default)]
pub(crate) struct Lead {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) blobs: Vec<(BlobId, Vec<u8>)>,
}

impl Lead {
    pub(crate) fn with(files: &[&str]) -> Self {
        let mut lead = Self::default();
        files
            .iter()
            .for_each(|text| lead.drop_file("file.csv", text));
        lead
    }

    pub(crate) fn planned(files: &[&str]) -> Self {
        let mut lead = Self::with(files);
        lead.plan(Mode::Plan);
        lead
    }

    pub(crate) fn drop_file(&mut self, name: &str, bytes: impl AsRef<[u8]>) {
        let source = self
            .desk
            .open(&self.workspace, name, bytes.as_ref(), &mut |_| {})
            .unwrap();
        self.blobs.push((source.id.clone(), bytes.as_ref().into()));
        self.edit(|workspace| workspace.add(source));
    }

    /// Drops files together on the page, at that real time.
    pub(crate) fn receive(&mut self, real: Instant, files: &[(&str, &str)]) {
        let mut sources = Vec::new();
        for (name, text) in files {
            let opened = self
                .desk
                .open(&self.workspace, name, text.as_bytes(), &mut |_| {});
            let source = opened.unwrap();
            self.blobs.push((source.id.clone(), text.as_bytes().into()));
            sources.push(source);
        }
        let digest = self.desk.receive(&mut self.workspace, sources, real);
        self.blobs.extend(digest);
        self.edit(|_| {});
    }

    pub(crate) fn edit(&mut self, change: impl FnOnce(&mut Workspace)) {
        change(&mut self.workspace);
        self.desk.update(&self.workspace, &mut |_| {});
    }

    pub(crate) fn apply(&mut self, changes: impl IntoIterator<Item = Change>) {
        self.edit(|workspace| {
            changes
                .into_iter()
                .for_each(|change| workspace.apply(change))
        });
    }

    pub(crate) fn plan(&mut self, mode: Mode) -> Report {
        let outcome = self.desk.job(mode).unwrap().start(0).unwrap().run(20_000);
        let (id, bytes) = self.desk.conclude(mode, vec![outcome], Vec::new()).unwrap();
        self.blobs.push((id.clone(), bytes));
        self.edit(|workspace| workspace.adopt(id));
        self.report()
    }

    pub(crate) fn report(&self) -> Report {
        self.desk.report().unwrap()
    }

    pub(crate) fn assignments(&self) -> Vec<Assignment> {
        self.desk.full_report().unwrap().assignments
    }

    /// Such as "A:Ana B:-", with a count where it is not 1.
    pub(crate) fn who(&self) -> String {
        let one = |own: Assignment| {
            let count = if own.count == 1 {
                String::new()
            } else {
                format!("*{}", own.count)
            };
            format!(
                "{}:{}{count}",
                own.task,
                own.person.as_deref().unwrap_or("-")
            )
        };
        self.assignments()
            .into_iter()
            .map(one)
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub(crate) fn row(&mut self, task: &str) -> TaskRow {
        self.desk
            .rows(&Query::default(), 0, 1000)
            .rows
            .into_iter()
            .find(|row| row.task == task)
            .unwrap()
    }

    pub(crate) fn csv(&self) -> String {
        to_csv(&self.desk.plan_page(), b',')
    }

    pub(crate) fn save(&self) -> Vec<u8> {
        let blobs = self
            .blobs
            .iter()
            .filter(|(id, _)| self.workspace.blobs().any(|wanted| wanted == id));
        Archive {
            workspace: self.workspace.clone(),
            blobs: blobs.cloned().collect(),
        }
        .to_bytes()
    }

    pub(crate) fn open(bytes: &[u8]) -> Self {
        let Archive { workspace, blobs } = Archive::from_bytes("saved.evenhand", bytes).unwrap();
        let mut desk = Desk::default();
        blobs
            .iter()
            .for_each(|(id, bytes)| desk.restore(&workspace, id, bytes, &mut |_| {}).unwrap());
        desk.update(&workspace, &mut |_| {});
        Self {
            desk,
            workspace,
            blobs,
        }
    }
}
