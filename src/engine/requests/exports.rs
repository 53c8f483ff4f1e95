//! Writes files. Each comes back as the one buffer.

use evenhand_planner::{Archive, Workspace};
use evenhand_tables::{Fault, Page, Role, templates, to_csv, to_workbook};
use serde::{Deserialize, Serialize};

use crate::engine::{Call, Request, handlers, interrupted};

handlers![Export, Save];

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Export {
    Csv,
    Changes,
    Json,
    Workbook,
    Programme,
    Forecast,
    Evidence,
    Template(Role),
    Templates,
}

/// Without a byte-order mark, Excel garbles accents.
fn csv(page: &Page) -> Vec<u8> {
    format!("\u{feff}{}", to_csv(page, b',')).into_bytes()
}

impl Request for Export {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        let desk = &*call.desk;
        let file = match self {
            Self::Csv => csv(&desk.plan_page()),
            Self::Changes => csv(&desk.changes_page()),
            Self::Json => {
                let report = desk.full_report().ok_or_else(interrupted)?;
                serde_json::to_vec(&report).expect("all keys are text")
            }
            Self::Workbook => {
                to_workbook(&desk.workbook_pages_with(call.jobs.workbook_pages(desk)))?
            }
            Self::Programme => desk.integer_programme()?.into_bytes(),
            Self::Forecast => csv(&desk.forecast_page_with_deviation()),
            Self::Evidence => csv(&call.jobs.evidence_page(desk)?),
            Self::Template(wanted) => templates()
                .into_iter()
                .filter(|&(role, _)| role == wanted)
                .flat_map(|(_, page)| csv(&page))
                .collect(),
            Self::Templates => {
                let pages: Vec<Page> = templates().into_iter().map(|(_, page)| page).collect();
                to_workbook(&pages)?
            }
        };
        call.returned.push(file);
        Ok(())
    }
}

/// Packs a workspace with its blobs, which are the buffers.
#[derive(Serialize, Deserialize)]
pub(crate) struct Save(pub(crate) Workspace);

impl Request for Save {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        let archive = Archive {
            blobs: self.0.blobs().cloned().zip(call.given.drain(..)).collect(),
            workspace: self.0,
        };
        call.returned.push(archive.to_bytes());
        Ok(())
    }
}
