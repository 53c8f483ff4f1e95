//! The history: who did what, and how long it took.

use super::Walk;
use super::row::{Row, Trouble};
use crate::limits::LONGEST_SECONDS;
use crate::{Field, History, Past};

pub(super) fn read(walk: &mut Walk) -> History {
    let mut history = History::default();
    history.rows.reserve(walk.rows.len());
    let (has_duration, has_date) = (walk.has(Field::Duration), walk.has(Field::Date));
    walk.each(&mut |row| {
        let person = row
            .name(Field::Person)
            .ok_or(Trouble::SetAside("no person"))?;
        let kind = row.name(Field::Type).ok_or(Trouble::SetAside("no type"))?;
        let start = if has_duration && has_date {
            None
        } else {
            row.moment(Field::Start)?
        };
        let seconds = match row.written_duration(Field::Duration)? {
            Some((_, seconds)) if seconds > LONGEST_SECONDS => {
                return Err(row.too_long(Field::Duration));
            }
            Some((_, seconds)) => seconds,
            None => from_start_to_end(row, start)?,
        };
        let seconds = match seconds {
            ..0.0 => Err("a negative duration"),
            ..0.001 => Err("a duration of zero"),
            ..=LONGEST_SECONDS => Ok(seconds as f32),
            _ => Err("open for more than 1,000 hours"),
        };
        let mut day = start.and_then(|start| start.day);
        for field in [Field::Date, Field::End] {
            if day.is_none() {
                day = row.moment(field)?.and_then(|moment| moment.day);
            }
        }
        history.rows.push(Past {
            row: row.number(),
            seconds: seconds.map_err(Trouble::SetAside)?,
            baseline: row
                .positive_duration(Field::Baseline)?
                .map(|baseline| baseline as f32),
            day,
            count: 1,
            created: None,
            key: row.number().into(),
            kind: history.types.add(kind),
            person: history.people.add(person),
            team: row.name(Field::Team).map(|team| history.teams.add(team)),
        });
        Ok(())
    });
    history
}

fn from_start_to_end(row: &Row, start: Option<crate::Moment>) -> Result<f64, Trouble> {
    let start = if start.is_some() {
        start
    } else {
        row.moment(Field::Start)?
    };
    match start.zip(row.moment(Field::End)?) {
        Some((start, end)) if start.time.is_some() || end.time.is_some() => Ok(start.until(end)),
        Some(_) => Err(Trouble::SetAside("start and end have no time of day")),
        None => Err(Trouble::SetAside("no duration")),
    }
}
