//! Dates in requests and results are text, such as `2026-03-24`.

use evenhand_clock::Date;
use evenhand_tables::parse_moment;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

struct Text(Date);

impl Serialize for Text {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let text = String::deserialize(input)?;
        let date = parse_moment(&text).and_then(|moment| moment.date());
        let no_date = || D::Error::custom(format!("{text} is no date. Write it like 2026-03-24"));
        date.map(Self).ok_or_else(no_date)
    }
}

pub(super) fn serialize<S: Serializer>(date: &Date, out: S) -> Result<S::Ok, S::Error> {
    Text(*date).serialize(out)
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Date, D::Error> {
    Ok(Text::deserialize(input)?.0)
}

pub(super) mod optional {
    use super::{Date, Deserialize, Deserializer, Serialize, Serializer, Text};

    pub(in crate::outlook) fn serialize<S: Serializer>(
        date: &Option<Date>,
        out: S,
    ) -> Result<S::Ok, S::Error> {
        date.map(Text).serialize(out)
    }

    pub(in crate::outlook) fn deserialize<'de, D: Deserializer<'de>>(
        input: D,
    ) -> Result<Option<Date>, D::Error> {
        Ok(Option::<Text>::deserialize(input)?.map(|text| text.0))
    }
}
