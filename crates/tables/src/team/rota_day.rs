//! A day as a rota names it, which is often less than a whole date.

use std::fmt;

use evenhand_clock::Date;
use jiff::civil::Weekday;

/// `2026-03-17`, `Tue 17/03`, `17` or `Tuesday`. It stands for every date that fits all of its parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct RotaDay {
    pub(crate) year: Option<i16>,
    pub(crate) month: Option<i8>,
    pub(crate) day: Option<i8>,
    pub(crate) weekday: Option<Weekday>,
}

impl RotaDay {
    pub(crate) fn fits(self, date: Date) -> bool {
        let date = date.civil();
        self.year.is_none_or(|year| year == date.year())
            && self.month.is_none_or(|month| month == date.month())
            && self.day.is_none_or(|day| day == date.day())
            && self.weekday.is_none_or(|weekday| weekday == date.weekday())
    }

    /// Whether it comes round every week.
    pub(crate) fn is_weekly(self) -> bool {
        self.day.is_none()
    }

    /// Where a date and a weekday both fit, the date is the one meant.
    pub(crate) fn precision(self) -> usize {
        let parts = [
            self.year.is_some(),
            self.month.is_some(),
            self.day.is_some(),
        ];
        parts.into_iter().filter(|&stated| stated).count()
    }
}

/// Such as `Tuesday 17 March 2026`, with the parts that it has.
impl fmt::Display for RotaDay {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let month_name = |month: i8| {
            let in_words = Date::new(2000, month, 1)?.in_words();
            in_words.rsplit(' ').next().map(str::to_owned)
        };
        let parts = [
            self.weekday.map(|weekday| format!("{weekday:?}")),
            self.day.map(|day| day.to_string()),
            self.month.and_then(month_name),
            self.year.map(|year| year.to_string()),
        ];
        let stated: Vec<String> = parts.into_iter().flatten().collect();
        out.write_str(&stated.join(" "))
    }
}
