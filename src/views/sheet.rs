//! One table: how it was read, and the controls to correct that.

use std::rc::Rc;

use evenhand_planner::{SheetState, SheetUse, Source, Workspace, count_of};
use evenhand_tables::{Choices, DateOrder, Field, Question, Role, Unit};
use yew::prelude::*;

use crate::app::App;
use crate::state::State;
use crate::widgets::{
    Entry, banner, button, card, element, folded, group, labelled, list, named_button, select,
    table,
};
use crate::words::capitalized;

/// Changes one sheet's choices.
#[derive(Clone)]
struct Chooser {
    app: App,
    source: Rc<Source>,
    sheet: usize,
    choices: Rc<Choices>,
}

impl Chooser {
    fn place(&self, workspace: &Workspace) -> Option<usize> {
        workspace
            .sources
            .iter()
            .position(|other| (&other.id, &other.name) == (&self.source.id, &self.source.name))
    }

    fn set(&self, choices: Option<Choices>) {
        self.app.edit(|workspace| {
            self.place(workspace)
                .into_iter()
                .for_each(|source| workspace.choose(source, self.sheet, choices.clone()))
        });
    }

    fn on<E: 'static>(&self, change: impl Fn(&mut Choices, E) + 'static) -> Callback<E> {
        let chooser = self.clone();
        Callback::from(move |event| {
            let mut choices = (*chooser.choices).clone();
            change(&mut choices, event);
            chooser.set(Some(choices));
        })
    }
}

pub(super) fn view(app: &App, state: &State, sheet: &SheetState) -> Html {
    let reading = &sheet.reading;
    let source = Rc::new(state.snapshot.sources[sheet.source].clone());
    let chooser = Chooser {
        app: app.clone(),
        source,
        sheet: sheet.sheet,
        choices: sheet.choices.clone().into(),
    };
    let too_odd = if reading.role == Role::History && sheet.using == SheetUse::InUse {
        &state.snapshot.roster.set_aside[..]
    } else {
        &[]
    };
    let aside: usize = reading
        .set_aside
        .iter()
        .chain(too_odd)
        .map(|rows| rows.count)
        .sum();
    let used = count_of(
        reading.rows - too_odd.iter().map(|rows| rows.count).sum::<usize>(),
        "row",
        "rows",
    );
    let about = match sheet.using {
        SheetUse::InUse if aside > 0 => format!(
            "{used} in use, and {} set aside",
            evenhand_tables::show_count(aside)
        ),
        SheetUse::InUse => format!("{used} in use"),
        SheetUse::Blocking => "Not read yet".into(),
        SheetUse::Replaced => format!(
            "Not in use, because another {} table is. If this is something else, say what.",
            reading.role.name()
        ),
        SheetUse::Ignored => "Not in use".into(),
    };
    let remarks = reading.notes.iter().map(Html::from).chain(
        reading
            .set_aside
            .iter()
            .chain(too_odd)
            .map(|rows| rows.to_string().into()),
    );
    let body = [
        group(
            "stack",
            reading
                .questions
                .iter()
                .map(|question| ask(&chooser, question)),
        ),
        group(
            "stack",
            reading
                .faults
                .iter()
                .map(|fault| banner("error", fault.to_string(), Vec::new())),
        ),
        preview(sheet),
        list("remarks", remarks.collect()),
        folded(
            "Change columns, units or rows",
            !reading.faults.is_empty() || !sheet.choices.columns.is_empty(),
            corrections(&chooser, sheet),
        ),
    ];
    let is_read = matches!(sheet.using, SheetUse::InUse | SheetUse::Blocking);
    card(
        &reading.name,
        &about,
        tools(&chooser, sheet),
        if is_read {
            body.into_iter().collect()
        } else {
            Html::default()
        },
    )
}

fn tools(chooser: &Chooser, sheet: &SheetState) -> Vec<Html> {
    let name = &sheet.reading.name;
    let roles = Role::ALL
        .iter()
        .map(|&role| (Some(role), capitalized(role.name())))
        .chain([(None, "Ignore".into())])
        .collect();
    let (setter, remover) = (chooser.clone(), chooser.clone());
    let choose = Callback::from(move |role: Option<Role>| {
        let mut choices = (*setter.choices).clone();
        choices.role = role;
        setter.set(role.map(|_| choices));
    });
    let remove = move |_| {
        remover.app.edit(|workspace| {
            remover
                .place(workspace)
                .into_iter()
                .for_each(|source| drop(workspace.sources.remove(source)))
        })
    };
    let role = Some(sheet.reading.role).filter(|_| sheet.using != SheetUse::Ignored);
    vec![
        select(&format!("What {name} holds"), roles, &role, choose),
        named_button(
            "quiet",
            "Remove",
            Some(format!("Remove {name}")),
            true,
            remove.into(),
        ),
    ]
}

fn ask(chooser: &Chooser, question: &Question) -> Html {
    let answers = question.answers.iter().map(|&(answer, ref meaning)| {
        button(
            "",
            meaning,
            chooser.on(move |choices, _| choices.accept(answer)),
        )
    });
    banner(
        "warning",
        format!(
            "What does “{}” mean, in row {} under “{}”?",
            question.value, question.row, question.column
        ),
        answers.collect(),
    )
}

fn preview(sheet: &SheetState) -> Html {
    let reading = &sheet.reading;
    if reading.columns.is_empty() {
        return Html::default();
    }
    let fields: Vec<String> = reading
        .columns
        .iter()
        .map(|column| capitalized(column.field.name()))
        .collect();
    let headers: Vec<&str> = ["Row"]
        .into_iter()
        .chain(fields.iter().map(String::as_str))
        .collect();
    let origin = |column: &evenhand_tables::ColumnReading| {
        [
            element("code", "", &column.header),
            element("small", "", &column.format),
        ]
        .into_iter()
        .collect()
    };
    let mut rows = vec![
        ["From".into()]
            .into_iter()
            .chain(reading.columns.iter().map(origin))
            .collect(),
    ];
    for (index, number) in reading.example_rows.iter().enumerate() {
        let cell = |column: &evenhand_tables::ColumnReading| match &column.examples[index] {
            (written, _) if written.is_empty() => Html::default(),
            (written, understood) if written == understood => written.into(),
            (written, understood) => [
                element("span", "note", format!("{written} → ")),
                understood.into(),
            ]
            .into_iter()
            .collect(),
        };
        rows.push(
            [number.to_string().into()]
                .into_iter()
                .chain(reading.columns.iter().map(cell))
                .collect(),
        );
    }
    element(
        "div",
        "preview",
        table(
            &format!("The first rows of {}", reading.name),
            &headers,
            rows,
        ),
    )
}

fn corrections(chooser: &Chooser, sheet: &SheetState) -> Html {
    let (reading, choices) = (&sheet.reading, &sheet.choices);
    let named = |what: &str| format!("{what} in {}", reading.name);
    let mut controls = Vec::new();
    for &field in reading.role.fields() {
        let label = capitalized(field.name());
        let header = reading
            .columns
            .iter()
            .find(|column| column.field == field)
            .map(|column| column.header.clone());
        let options = [(String::new(), "None".into())].into_iter().chain(
            reading
                .headers
                .iter()
                .map(|header| (header.clone(), header.clone())),
        );
        let choose = chooser.on(move |choices, header| drop(choices.columns.insert(field, header)));
        controls.push(labelled(
            &label,
            select(
                &named(&format!("{label} column")),
                options.collect(),
                &header.clone().unwrap_or_default(),
                choose,
            ),
        ));
        if field.is_duration() && header.is_some() {
            let units = [(None, "Automatic".into())].into_iter().chain(
                Unit::ALL
                    .iter()
                    .map(|&unit| (Some(unit), capitalized(unit.name()))),
            );
            let choose = chooser.on(move |choices, unit| match unit {
                Some(unit) => drop(choices.units.insert(field, unit)),
                None => drop(choices.units.remove(&field)),
            });
            let label = format!("{label} unit");
            controls.push(labelled(
                &label,
                select(
                    &named(&label),
                    units.collect(),
                    &choices.units.get(&field).copied(),
                    choose,
                ),
            ));
        }
    }
    if reading.role != Role::Team
        && reading.columns.iter().any(|column| {
            matches!(
                column.field,
                Field::Date | Field::Start | Field::End | Field::Due
            )
        })
    {
        let orders = [(None, "Automatic".into())].into_iter().chain(
            DateOrder::ALL
                .iter()
                .map(|&order| (Some(order), capitalized(order.describe()))),
        );
        controls.push(labelled(
            "Date order",
            select(
                &named("Date order"),
                orders.collect(),
                &choices.date_order,
                chooser.on(|choices, order| choices.date_order = order),
            ),
        ));
    }
    let marks = vec![
        (None, "Automatic".into()),
        (Some(evenhand_tables::Decimal::Point), "Point: 1.5".into()),
        (Some(evenhand_tables::Decimal::Comma), "Comma: 1,5".into()),
    ];
    controls.push(labelled(
        "Decimal mark",
        select(
            &named("Decimal mark"),
            marks,
            &choices.decimal,
            chooser.on(|choices, mark| choices.decimal = mark),
        ),
    ));
    [group("fields", controls), exclusions(chooser, sheet)]
        .into_iter()
        .collect()
}

fn exclusions(chooser: &Chooser, sheet: &SheetState) -> Html {
    let reading = &sheet.reading;
    let describe = |(header, value): &(String, String)| {
        format!(
            "{header} is {}",
            if value.is_empty() { "empty" } else { value }
        )
    };
    let pairs = reading
        .headers
        .iter()
        .zip(&reading.common_values)
        .flat_map(|(header, values)| {
            values
                .iter()
                .map(move |value| (header.clone(), value.clone()))
        });
    let open = pairs
        .filter(|pair| !sheet.choices.exclude.contains(pair))
        .take(1000)
        .map(|pair| (Some(pair.clone()), describe(&pair)));
    let options = [(None, "Choose a value…".into())]
        .into_iter()
        .chain(open)
        .collect();
    let add = select(
        &format!("Leave out rows where, in {}", reading.name),
        options,
        &None,
        chooser.on(|choices, pair| choices.exclude.extend(pair)),
    );
    let chosen = sheet
        .choices
        .exclude
        .iter()
        .enumerate()
        .map(|(index, pair)| {
            let (text, restore) = (
                describe(pair),
                chooser.on(move |choices, _| drop(choices.exclude.remove(index))),
            );
            named_button(
                "chip",
                &format!("{text} ✕"),
                Some(format!("{text}: take these rows back")),
                true,
                restore,
            )
        });
    let (exclude, headers) = (
        chooser.on(|choices, pair| choices.exclude.push(pair)),
        reading.headers.clone(),
    );
    let typed = Entry::new(
        format!("Or type which rows to leave out of {}", reading.name),
        String::new(),
        move |text| {
            let pair = text.split_once('=').and_then(|(header, value)| {
                Some((
                    headers
                        .iter()
                        .find(|own| own.eq_ignore_ascii_case(header.trim()))?,
                    value,
                ))
            });
            let (header, value) =
                pair.ok_or("Write one of the headers, then =, then the value.")?;
            exclude.emit((header.clone(), value.trim().to_owned()));
            Ok(())
        },
    );
    group(
        "row bottom",
        [
            labelled("Leave out rows where", add),
            labelled("Or type which", typed.hint("Header = value").wide().view()),
        ]
        .into_iter()
        .chain(chosen),
    )
}
