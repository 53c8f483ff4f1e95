//! What is left over, what is breached, and what a re-plan moved.

use evenhand_planner::{Mode, Moved, Remedy, Report, count_of};
use evenhand_tables::show_duration;
use yew::prelude::*;

use crate::app::App;
use crate::widgets::{banner, card, element, folded, group, named_button, note, table};

const SHOWN_AT_FIRST: usize = 4;
const MOST_SHOWN: usize = 200;

pub(super) fn view(app: &App, report: &Report) -> Html {
    let item = |what: String, cause: &str, remedy: &Remedy| {
        let changes = remedy.changes.clone();
        let apply = app.on(move |app, _| {
            app.apply(changes.clone());
            app.plan(Mode::Replan);
        });
        let action = (!remedy.changes.is_empty()).then(|| {
            named_button(
                "",
                "Apply and re-plan",
                Some(format!("Apply and re-plan: {}", remedy.text)),
                true,
                apply,
            )
        });
        let words = [
            element("strong", "", what),
            format!(" {cause}").into(),
            element("p", "remedy", &remedy.text),
        ];
        banner(
            "warning",
            words.into_iter().collect::<Html>(),
            action.into_iter().collect(),
        )
    };
    let left_over = report.left_over.iter().map(|left| {
        let what = format!(
            "{} left over: {} ({}).",
            count_of(left.count, "task", "tasks"),
            left.kind,
            show_duration(left.baseline_seconds)
        );
        item(what, &left.cause, &left.remedy)
    });
    let breaches = report
        .breaches
        .iter()
        .map(|breach| item(breach.description.clone(), &breach.cause, &breach.remedy));
    let mut items: Vec<Html> = left_over.chain(breaches).take(MOST_SHOWN).collect();
    if items.len() > SHOWN_AT_FIRST + 1 {
        let rest = group("stack", items.split_off(SHOWN_AT_FIRST));
        items.push(folded(
            &format!(
                "{} more",
                report.left_over.len() + report.breaches.len() - SHOWN_AT_FIRST
            ),
            false,
            rest,
        ));
    }
    let about = format!(
        "{} left over, and {}.",
        count_of(report.unassigned, "task", "tasks"),
        count_of(report.breaches.len(), "breach", "breaches")
    );
    let attention = (!items.is_empty())
        .then(|| card("Needs attention", &about, Vec::new(), group("stack", items)));
    group(
        "stack",
        attention
            .into_iter()
            .chain(report.moved.as_deref().map(moved)),
    )
}

fn moved(moved: &[Moved]) -> Html {
    let count: usize = moved.iter().map(|moved| moved.count).sum();
    if count == 0 {
        return banner(
            "info",
            "The last re-plan moved nothing that was already assigned.",
            Vec::new(),
        );
    }
    let row = |moved: &Moved| {
        let task = if moved.count > 1 {
            format!("{} × {}", moved.count, moved.task)
        } else {
            moved.task.clone()
        };
        [
            task,
            moved.from.clone(),
            moved.to.clone().unwrap_or_else(|| "Left over".into()),
            moved.reason.clone(),
        ]
        .map(Html::from)
        .into()
    };
    let rows = table(
        "Tasks that moved",
        &["Task", "From", "To", "Why"],
        moved.iter().take(MOST_SHOWN).map(row).collect(),
    );
    let more = if moved.len() > MOST_SHOWN {
        note(&format!("The first {MOST_SHOWN} are shown."))
    } else {
        Html::default()
    };
    element(
        "div",
        "card slim",
        folded(
            &format!(
                "The last re-plan moved {}",
                count_of(count, "task", "tasks")
            ),
            count <= 10,
            [rows, more].into_iter().collect(),
        ),
    )
}
