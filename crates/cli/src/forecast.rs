//! `forecast`.

use std::path::PathBuf;

use clap::Args;
use evenhand_clock::Date;
use evenhand_tables::{Cell, Fault, to_csv};
use serde_json::{Map, Value};

use crate::flags::{PastFlags, date};
use crate::json;
use crate::loading::load_past;

#[derive(Args)]
pub(crate) struct Flags {
    /// Who is in, their shifts and their skills
    #[arg(long, value_name = "FILE")]
    team: Vec<PathBuf>,
    /// The day of a rota that says who is in [default: today]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = date)]
    today: Option<Date>,
    /// Add each time's standard deviation, from which a plan knows what margins to keep before its deadlines
    #[arg(long)]
    deviation: bool,
    #[command(flatten)]
    past: PastFlags,
}

pub(crate) fn run(flags: &Flags) -> Result<String, Fault> {
    let common = &flags.past.common;
    let desk = load_past(
        &flags.past,
        common.reading.settings(),
        &flags.team,
        flags.today,
    )?;
    let page = match flags.deviation || common.json {
        true => desk.forecast_page_with_deviation(),
        false => desk.forecast_page(),
    };
    if !common.json {
        return Ok(to_csv(&page, b','));
    }
    let object = |row: &Vec<Cell>| {
        let headers = page.headers.iter().cloned();
        headers.zip(row.iter().map(value)).collect()
    };
    let objects: Vec<Map<String, Value>> = page.rows.iter().map(object).collect();
    Ok(json(&objects))
}

fn value(cell: &Cell) -> Value {
    match cell {
        Cell::Number(number) if number.fract() == 0.0 => (*number as i64).into(),
        Cell::Number(number) => (*number).into(),
        Cell::Text(text) => text.as_str().into(),
    }
}
