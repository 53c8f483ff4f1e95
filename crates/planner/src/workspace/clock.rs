//! The day being planned and the time of day: from the real clock, or typed in to try something out.

use evenhand_clock::{Date, Instant, Length, TimeOfDay};

use crate::Workspace;

#[doc(hidden)]
impl Workspace {
    /// The day being planned.
    pub fn today(&self) -> Date {
        Date::from_days(self.edits.today)
    }

    /// `None` while the whole day is ahead.
    pub fn now(&self) -> Option<Instant> {
        Some(self.today().start() + Length::from(self.edits.now?))
    }

    /// Plans from this reading of the real clock, or with `None` the whole day.
    pub fn set_now(&mut self, now: Option<Instant>) {
        self.edits.now = now.map(|now| (now - self.today().start()).seconds());
        self.edits.now_is_real = now.is_some();
    }

    /// Plans from a typed time. `real` tells on which side of midnight a night shift's time is meant.
    pub fn try_time(&mut self, time: TimeOfDay, real: Instant) {
        let today = self.today();
        let tomorrow = today.plus_days(1);
        let is_past_midnight = real.date() == tomorrow && time < TimeOfDay::at(12, 0);
        let date = if is_past_midnight { tomorrow } else { today };
        self.try_instant(date.at(time));
    }

    /// Plans from a typed time whose date is known.
    pub fn try_instant(&mut self, now: Instant) {
        self.set_now(Some(now));
        self.edits.now_is_real = false;
    }

    /// Plans the whole of another date, and keeps the marks. To come back, give the real date.
    pub fn try_date(&mut self, date: Date, real: Instant) {
        self.edits.today = date.days();
        self.edits.date_tried_on = Some(real.date()).filter(|&real| real != date);
        self.set_now(None);
    }

    /// Whether the time of day was typed in.
    pub fn is_trying_time(&self) -> bool {
        self.edits.now.is_some() && !self.edits.now_is_real
    }

    /// Whether the date was chosen, so that the real clock says nothing about the day.
    pub fn is_trying_date(&self) -> bool {
        self.edits.date_tried_on.is_some()
    }
}
