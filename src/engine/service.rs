//! Answers requests, wherever it runs.

use evenhand_forecast::Backtest;
use evenhand_planner::{Archive, Desk, Job, Order, evidence_page, sample};
use evenhand_solver::Search;
use evenhand_tables::{Cell, Fault, Page, Progress, templates, to_csv, to_workbook};
use js_sys::Date;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Export, Opened, Request, Slice, Snapshot, TextTable};

pub(super) type Parcels = Vec<Vec<u8>>;

#[derive(Default)]
pub(super) struct Service {
    desk: Desk,
    search: Option<Searching>,
    backtest: Option<Backtest>,
}

struct Searching {
    search: Search,
    most_steps: u64,
    deadline: f64,
}

pub(super) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("every message has a known length")
}

pub(super) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("both ends are one build")
}

fn interrupted() -> Fault {
    Fault::new("", "That was interrupted", "Try it again")
}

impl Service {
    /// Takes an encoded request, and gives an encoded answer. `parcels` come in and go out.
    pub(super) fn answer(
        &mut self,
        request: &[u8],
        parcels: &mut Parcels,
        progress: Progress,
    ) -> Vec<u8> {
        let given = std::mem::take(parcels);
        encode(&self.handle(decode(request), given, parcels, progress))
    }

    fn handle(
        &mut self,
        request: Request,
        mut given: Parcels,
        out: &mut Parcels,
        progress: Progress,
    ) -> Result<Vec<u8>, Fault> {
        let desk = &mut self.desk;
        Ok(match request {
            Request::Ping => Vec::new(),
            Request::Open { name, .. } if Archive::is_one(&name, &given[0]) => {
                let Archive { workspace, blobs } = Archive::from_bytes(&name, &given[0])?;
                let ids;
                (ids, *out) = blobs.into_iter().unzip();
                encode(&Opened::Workspace(workspace.into(), ids))
            }
            Request::Open { workspace, name } => encode(&Opened::Tables(desk.open(
                &workspace,
                &name,
                &given.remove(0),
                progress,
            )?)),
            Request::Sample { today } => {
                let names: Vec<String>;
                (names, *out) = sample(today)
                    .into_iter()
                    .map(|(name, text)| (name, text.into_bytes()))
                    .unzip();
                encode(&names)
            }
            Request::Order(workspace, order) => {
                let workspace = order.apply(desk, workspace)?;
                let id = |role| {
                    workspace
                        .sources
                        .iter()
                        .find(|source| source.name == Order::name_of(role))
                        .map(|source| source.id.clone())
                };
                let ids: Vec<_>;
                (ids, *out) = order
                    .tables
                    .into_iter()
                    .filter_map(|(role, text)| Some((id(role)?, text.into_bytes())))
                    .unzip();
                encode(&(&workspace, ids))
            }
            Request::Missing(workspace) => encode(&desk.missing(&workspace)),
            Request::Restore(workspace, id) => {
                encode(&desk.restore(&workspace, &id, &given[0], progress)?)
            }
            Request::Update(workspace) => {
                desk.update(&workspace, progress);
                encode(&snapshot(desk, workspace.sources))
            }
            Request::Job { mode, cores } => {
                let job = desk.job(mode)?;
                out.push(encode(&job));
                encode(&job.lanes(cores))
            }
            Request::StartSearch { lane } => {
                let job: Job = decode(&given[0]);
                let deadline = Date::now() + 1000.0 * job.most_seconds();
                self.search = Some(Searching {
                    search: job.start(lane)?,
                    most_steps: job.most_steps(),
                    deadline,
                });
                Vec::new()
            }
            Request::Search { millis } => encode(
                &self
                    .search
                    .as_mut()
                    .ok_or_else(interrupted)?
                    .run_for(millis),
            ),
            Request::EndSearch => {
                out.push(encode(
                    &self.search.take().ok_or_else(interrupted)?.search.outcome(),
                ));
                Vec::new()
            }
            Request::Conclude(mode, milestones) => {
                let (id, bytes) = desk.conclude(
                    mode,
                    given.iter().map(|outcome| decode(outcome)).collect(),
                    milestones,
                )?;
                out.push(bytes);
                encode(&id)
            }
            Request::StartBacktest(protocol) => {
                self.backtest = Some(desk.backtest(protocol)?);
                Vec::new()
            }
            Request::Backtest { millis } => {
                let (backtest, end) = (
                    self.backtest.as_mut().ok_or_else(interrupted)?,
                    Date::now() + millis,
                );
                while backtest.advance() && Date::now() < end {}
                encode(&backtest.progress())
            }
            Request::Evidence => {
                encode(&desk.evidence(self.backtest.as_ref().ok_or_else(interrupted)?))
            }
            Request::Rows {
                query,
                first,
                count,
            } => encode(&desk.rows(&query, first, count)),
            Request::Explain(key) => encode(&desk.explain(&key)),
            Request::Pace { person, kind } => encode(&desk.pace(&person, &kind)),
            Request::Queues(person) => encode(
                &desk
                    .queue_pages(person.as_deref())
                    .into_iter()
                    .map(text_table)
                    .collect::<Vec<_>>(),
            ),
            Request::Export(export) => {
                out.push(self.export(export)?);
                Vec::new()
            }
            Request::Save(workspace) => {
                out.push(
                    Archive {
                        blobs: workspace.blobs().cloned().zip(given).collect(),
                        workspace,
                    }
                    .to_bytes(),
                );
                Vec::new()
            }
        })
    }

    fn export(&self, export: Export) -> Result<Vec<u8>, Fault> {
        // Without a byte-order mark, Excel garbles accents.
        let csv = |page: &Page| format!("\u{feff}{}", to_csv(page, b',')).into_bytes();
        let (desk, templates) = (&self.desk, || templates().into_iter());
        Ok(match export {
            Export::Csv => csv(&desk.plan_page()),
            Export::Json => serde_json::to_vec(&desk.full_report().ok_or_else(interrupted)?)
                .expect("all keys are text"),
            Export::Workbook => to_workbook(&desk.workbook_pages())?,
            Export::Programme => desk.integer_programme()?.into_bytes(),
            Export::Forecast => csv(&desk.forecast_page()),
            Export::Evidence => csv(&evidence_page(
                &desk.evidence(self.backtest.as_ref().ok_or_else(interrupted)?),
            )),
            Export::Template(wanted) => templates()
                .filter(|&(role, _)| role == wanted)
                .flat_map(|(_, page)| csv(&page))
                .collect(),
            Export::Templates => {
                to_workbook(&templates().map(|(_, page)| page).collect::<Vec<_>>())?
            }
        })
    }
}

impl Searching {
    fn run_for(&mut self, millis: f64) -> Slice {
        let end = self.deadline.min(Date::now() + millis);
        let mut more = self.search.advance(self.most_steps);
        while more && Date::now() < end {
            more = self.search.advance(self.most_steps);
        }
        let best = self
            .search
            .progress()
            .map(|(overrun, bound)| (overrun as f64 / 1000.0, bound as f64 / 1000.0));
        Slice {
            more: more && Date::now() < self.deadline,
            best,
        }
    }
}

fn snapshot(desk: &Desk, sources: Vec<evenhand_planner::Source>) -> Snapshot {
    Snapshot {
        sources,
        sheets: desk.sheets().to_vec(),
        roster: desk.roster(),
        obstacle: desk.obstacle().err(),
        report: desk.report(),
        milestones: desk.milestones().to_vec(),
        timeline: desk.timeline(),
    }
}

fn text_table(page: Page) -> TextTable {
    let text = |cell| match cell {
        Cell::Text(text) => text,
        Cell::Number(number) => number.to_string(),
    };
    let tab_separated = to_csv(&page, b'\t');
    let rows = page
        .rows
        .into_iter()
        .map(|row| row.into_iter().map(text).collect())
        .collect();
    TextTable {
        name: page.name,
        headers: page.headers,
        rows,
        tab_separated,
    }
}
