//! Whatever files come in, on whichever days, no ticket is lost, doubled or brought back.

use std::collections::{BTreeMap, BTreeSet};

use evenhand_planner::{Intent, Query};
use evenhand_tables::Status;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::task_files::TEAM;
use crate::{Lead, at};

#[derive(Debug)]
struct Drop {
    /// Each ticket's number, and whether it is closed.
    tickets: BTreeMap<u32, bool>,
    is_next_day: bool,
    /// If the lead is asked.
    answer: Intent,
}

fn drops() -> impl Strategy<Value = Vec<Drop>> {
    let tickets = prop_oneof![
        btree_map(0..24u32, prop::bool::weighted(0.15), 12..20),
        btree_map(0..60u32, prop::bool::weighted(0.15), 1..4),
    ];
    let answer = prop_oneof![Just(Intent::Add), Just(Intent::Replace)];
    let drop = (tickets, prop::bool::weighted(0.3), answer);
    let drop = drop.prop_map(|(tickets, is_next_day, answer)| Drop {
        tickets,
        is_next_day,
        answer,
    });
    vec(drop, 2..9)
}

/// The higher numbers are from another system.
fn id(number: u32) -> String {
    format!("{}-{number}", if number < 45 { "CL" } else { "PH" })
}

fn open_tickets(lead: &mut Lead) -> BTreeSet<String> {
    let rows = lead.desk.rows(&Query::default(), 0, 1000).rows;
    let all: BTreeSet<&String> = rows.iter().map(|row| &row.task).collect();
    assert_eq!(all.len(), rows.len(), "a ticket is there twice");
    let open = rows.iter().filter(|row| row.status != Status::Done);
    open.map(|row| row.task.clone()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_drop_does_what_its_news_says(drops in drops()) {
        let mut lead = Lead::on(1, &[TEAM]);
        let mut day = 1;
        for (number, drop) in drops.iter().enumerate() {
            day += i8::from(drop.is_next_day);
            let mut expected = open_tickets(&mut lead);
            let mut text = "task,type,status,pinned\n".to_owned();
            for (&ticket, &is_closed) in &drop.tickets {
                text += &format!("{},Claims,{},\n", id(ticket), if is_closed { "Closed" } else { "Open" });
                expected.remove(&id(ticket));
            }
            lead.receive(at(day, 10, 0), &[(&format!("{number}.csv"), &text)]);
            if let Some(news) = lead.desk.news().tasks.filter(|news| news.intent.is_none()) {
                lead.edit(|workspace| workspace.decide(news.drop, drop.answer));
            }
            prop_assert_eq!(lead.desk.obstacle(), Ok(()));

            let mut others = open_tickets(&mut lead);
            for (&ticket, &is_closed) in &drop.tickets {
                prop_assert_eq!(others.remove(&id(ticket)), !is_closed);
            }
            let news = lead.desk.news().tasks.unwrap_or_default();
            prop_assert!(others.is_subset(&expected), "{:?} came back", others.difference(&expected));
            prop_assert_eq!(others.len(), news.kept);
            prop_assert_eq!(expected.len(), news.kept + news.gone + news.replaced);
        }
    }
}
