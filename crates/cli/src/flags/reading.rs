//! The flags that say how to read a file.

use clap::Args;
use evenhand_planner::Settings;
use evenhand_tables::{Answer, Choices, Field, Reply, Role, Unit};

use super::named;
use super::settings::{Setting, limit};

/// No history is so many times its type's usual, so nothing is set aside.
const NEVER_TOO_LONG: f64 = 1e9;

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadingFlags {
    /// Name a field's column, as in history.person=server. An empty header means that there is none
    #[arg(long, value_name = "TABLE.FIELD=HEADER", value_parser = column)]
    column: Vec<(Role, Reply)>,
    /// Say what a word means, as in "tasks.status=Code Review=started" or team.shift=E=07:00-15:00
    #[arg(long, value_name = "TABLE.FIELD=WORD=MEANING", value_parser = value)]
    value: Vec<(Role, Reply)>,
    /// Say that a column which was asked about means nothing to the plan
    #[arg(long, value_name = "TABLE.HEADER", value_parser = ignore)]
    ignore: Vec<(Role, Reply)>,
    /// Answer any other question. The question gives the flag
    #[arg(long, value_name = "TABLE.TOPIC=ANSWER", value_parser = answer)]
    answer: Vec<(Role, Reply)>,
    /// The unit of bare numbers: seconds, minutes or hours. Under minutes 4:30 is 4 min 30 s, under hours 4 h 30 min
    #[arg(long, value_name = "TABLE.FIELD=UNIT", value_parser = unit)]
    unit: Vec<(Role, Reply)>,
    /// The order of a table's dates: dmy, mdy or ymd
    #[arg(long, value_name = "TABLE=ORDER", value_parser = date_order)]
    date_order: Vec<(Role, Reply)>,
    /// The mark before a fraction: point or comma
    #[arg(long, value_name = "TABLE=MARK", value_parser = decimal)]
    decimal: Vec<(Role, Reply)>,
    /// Leave out the rows with this value
    #[arg(long, value_name = "TABLE.HEADER=VALUE", value_parser = of_part)]
    exclude: Vec<(Role, String, String)>,
    /// Read this sheet of a workbook, and no other. Repeat it to join sheets
    #[arg(long, value_name = "TABLE=TITLE", value_parser = of_table)]
    sheet: Vec<(Role, String)>,
    /// Set aside history under this share of its baseline [default: 25%]
    #[arg(long, value_name = "X", value_parser = limit)]
    too_short: Option<Setting>,
    /// Set aside history over this many times its type's usual [default: 20]
    #[arg(long, value_name = "X", value_parser = limit)]
    too_long: Option<Setting>,
}

impl ReadingFlags {
    pub(crate) fn choices(&self, role: Role) -> Choices {
        let replies = [
            &self.ignore,
            &self.column,
            &self.value,
            &self.answer,
            &self.unit,
            &self.date_order,
            &self.decimal,
        ];
        let mut choices = Choices::default();
        for (table, reply) in replies.into_iter().flatten() {
            if *table == role {
                choices.reply(reply.clone());
            }
        }
        for (table, header, value) in &self.exclude {
            if *table == role {
                choices.exclude.push((header.clone(), value.clone()));
            }
        }
        choices
    }

    pub(crate) fn sheet_titles(&self, role: Role) -> Vec<&str> {
        let of_role = self.sheet.iter().filter(|(table, _)| *table == role);
        of_role.map(|(_, title)| title.as_str()).collect()
    }

    /// The default settings, with what these flags say about the history.
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        if let Some(Setting(share)) = self.too_short {
            settings.cleaning.too_short = share.unwrap_or(0.0);
        }
        if let Some(Setting(times)) = self.too_long {
            settings.cleaning.too_long = times.unwrap_or(NEVER_TOO_LONG);
        }
        settings
    }
}

/// `TABLE=VALUE`.
fn of_table(text: &str) -> Result<(Role, String), String> {
    let parts = text.split_once('=');
    let (table, value) = parts.ok_or("write the table, an equals sign, and the value")?;
    Ok((named(table)?, value.to_owned()))
}

/// `TABLE.NAME=VALUE`.
fn of_part(text: &str) -> Result<(Role, String, String), String> {
    const EXAMPLE: &str = "write it like history.person=server";
    let (table, rest) = text.split_once('.').ok_or(EXAMPLE)?;
    let (name, value) = rest.split_once('=').ok_or(EXAMPLE)?;
    Ok((named(table)?, name.to_owned(), value.to_owned()))
}

/// `TABLE.FIELD=VALUE`.
fn of_field(text: &str) -> Result<(Role, Field, String), String> {
    let (role, name, value) = of_part(text)?;
    let fields = role.fields().iter();
    match (fields.clone()).find(|field| field.name().eq_ignore_ascii_case(&name)) {
        Some(&field) => Ok((role, field, value)),
        None => {
            let known: Vec<&str> = fields.map(|field| field.name()).collect();
            let table = role.name();
            Err(format!(
                "{table} has no field {name}; it has {}",
                known.join(", ")
            ))
        }
    }
}

fn column(text: &str) -> Result<(Role, Reply), String> {
    let (role, field, header) = of_field(text)?;
    Ok((role, Reply::Column(field, header)))
}

fn value(text: &str) -> Result<(Role, Reply), String> {
    const EXAMPLE: &str = "write it like \"tasks.status=Code Review=started\"";
    if text.matches('=').count() < 2 {
        return Err(EXAMPLE.into());
    }
    let (role, field, rest) = of_field(text)?;
    let (word, meaning) = rest.rsplit_once('=').ok_or(EXAMPLE)?;
    Ok((role, Reply::Word(field, word.into(), meaning.into())))
}

fn ignore(text: &str) -> Result<(Role, Reply), String> {
    let (table, header) = text.split_once('.').ok_or("write it like tasks.Stage")?;
    Ok((named(table)?, Reply::Ignore(header.into())))
}

fn answer(text: &str) -> Result<(Role, Reply), String> {
    let (role, topic, answer) = of_part(text)?;
    Ok((role, Reply::Check(topic, answer)))
}

fn unit(text: &str) -> Result<(Role, Reply), String> {
    let (role, field, word) = of_field(text)?;
    if !field.is_duration() {
        return Err(format!("{} is not a duration", field.name()));
    }
    let unit = Unit::from_word(&word.to_lowercase());
    let unit = unit.ok_or("the unit must be seconds, minutes or hours")?;
    Ok((role, Reply::Format(Answer::Unit(field, unit))))
}

fn date_order(text: &str) -> Result<(Role, Reply), String> {
    let (role, order) = of_table(text)?;
    Ok((role, Reply::Format(Answer::DateOrder(named(&order)?))))
}

fn decimal(text: &str) -> Result<(Role, Reply), String> {
    let (role, mark) = of_table(text)?;
    Ok((role, Reply::Format(Answer::Decimal(named(&mark)?))))
}
