//! The two long jobs: the search and the backtest.

use std::rc::Rc;

use evenhand_forecast::Protocol;
use evenhand_planner::{BlobId, Milestone, Mode};
use evenhand_tables::show_duration;
use futures::future::join_all;
use js_sys::{ArrayBuffer, Date, JSON};
use wasm_bindgen::JsValue;

use super::{App, Outcome};
use crate::browser;
use crate::engine::{Engine, Export, Request, Slice};
use crate::portal::Asker;
use crate::state::{Action, Tab};

const MOST_LANES: u32 = 4;

/// One core is left to the page, so that it stays smooth.
pub(super) fn default_lanes() -> u32 {
    (browser::window().navigator().hardware_concurrency() as u32)
        .saturating_sub(1)
        .clamp(1, MOST_LANES)
}

impl App {
    pub(crate) fn plan(&self, mode: Mode) {
        self.plan_for(mode, Asker::default());
    }

    pub(crate) fn plan_for(&self, mode: Mode, asker: Asker) {
        let (app, answer_to) = (self.clone(), asker.clone());
        self.enqueue((
            Some(asker),
            Box::pin(async move { app.make_plan(mode, &answer_to).await }),
        ));
    }

    async fn make_plan(&self, mode: Mode, asker: &Asker) -> Outcome {
        self.refresh().await?;
        self.busy("Planning", true);
        let desk = self.engine(0).await?;
        let cores = if matches!(*desk, Engine::InPage(_)) {
            1
        } else {
            default_lanes()
        };
        let (lanes, job): (u32, _) = desk
            .exchange(Request::Job { mode, cores }, Vec::new())
            .await?;
        self.dispatch(Action::Go(Tab::Plan));
        let (outcomes, milestones) = self.search(&job[0], lanes, asker).await?;
        let (id, plan): (BlobId, _) = desk
            .exchange(Request::Conclude(mode, milestones), outcomes)
            .await?;
        self.hold(&id, browser::blob(&plan[0]));
        self.edit(|workspace| workspace.adopt(id));
        self.refresh().await?;

        if let Some(portal) = &self.portal {
            let [json, csv] = [
                self.exported(Export::Json).await?,
                self.exported(Export::Csv).await?,
            ]
            .map(|bytes| browser::text_of(&bytes));
            portal.send(
                "result",
                asker,
                &[
                    ("result", JSON::parse(&json).unwrap_or_default()),
                    ("csv", csv.into()),
                ],
            );
        }
        Ok(())
    }

    /// Each lane's outcome, and how the best overrun fell.
    async fn search(
        &self,
        job: &ArrayBuffer,
        lanes: u32,
        asker: &Asker,
    ) -> Outcome<(Vec<ArrayBuffer>, Vec<Milestone>)> {
        let mut engines: Vec<Rc<Engine>> = Vec::new();
        for lane in 0..lanes {
            engines.push(self.engine(lane as usize).await?);
        }
        let starts = (0..).zip(&engines).map(|(lane, engine)| {
            engine.exchange::<()>(Request::StartSearch { lane }, vec![job.slice(0)])
        });
        join_all(starts)
            .await
            .into_iter()
            .try_for_each(|started| started.map(drop))?;

        let (started, mut milestones, mut running) =
            (Date::now(), Vec::<Milestone>::new(), engines.clone());
        while !running.is_empty() && !self.stopping.get() {
            // The first slices are short, because most of the gain comes in them.
            let millis = running[0]
                .slice_millis()
                .min(4.0 + (Date::now() - started) / 2.0);
            let slices = join_all(
                running
                    .iter()
                    .map(|engine| engine.ask::<Slice>(Request::Search { millis })),
            )
            .await;
            let slices = slices.into_iter().collect::<Outcome<Vec<Slice>>>()?;
            running = running
                .into_iter()
                .zip(&slices)
                .filter(|(_, slice)| slice.more)
                .map(|(engine, _)| engine)
                .collect();

            let best = slices
                .iter()
                .filter_map(|slice| slice.best)
                .min_by(|a, b| a.0.total_cmp(&b.0));
            let after_seconds = (Date::now() - started) / 1000.0;
            if let Some((overrun_seconds, bound)) = best.filter(|best| {
                milestones
                    .last()
                    .is_none_or(|last| best.0 < last.overrun_seconds)
            }) {
                milestones.push(Milestone {
                    after_seconds,
                    overrun_seconds,
                });
                self.busy(
                    format!(
                        "Planning: {} of overrun so far, and no plan can have under {}",
                        show_duration(overrun_seconds),
                        show_duration(bound)
                    ),
                    true,
                );
            }
            let figures: [(&str, JsValue); 3] = [
                ("seconds", after_seconds.into()),
                ("overrun_seconds", best.map(|best| best.0).into()),
                ("bound_seconds", best.map(|best| best.1).into()),
            ];
            self.portal
                .iter()
                .for_each(|portal| portal.send("progress", asker, &figures));
        }
        milestones.extend(milestones.last().map(|&last| Milestone {
            after_seconds: (Date::now() - started) / 1000.0,
            ..last
        }));
        let ends = join_all(
            engines
                .iter()
                .map(|engine| engine.exchange::<()>(Request::EndSearch, Vec::new())),
        )
        .await;
        Ok((
            ends.into_iter()
                .map(|end| Ok(end?.1.remove(0)))
                .collect::<Outcome<_>>()?,
            milestones,
        ))
    }

    pub(crate) fn backtest(&self, protocol: Protocol) {
        self.errand(async move |app| {
            app.busy("Replaying your history", true);
            let desk = app.engine(0).await?;
            desk.ask::<()>(Request::StartBacktest(protocol)).await?;
            loop {
                let (done, all): (usize, usize) = desk
                    .ask(Request::Backtest {
                        millis: desk.slice_millis(),
                    })
                    .await?;
                app.dispatch(Action::Progress(done as f64 / all as f64));
                if done == all || app.stopping.get() {
                    break;
                }
            }
            app.dispatch(Action::Evidence(Some(desk.ask(Request::Evidence).await?)));
            Ok(())
        });
    }
}
