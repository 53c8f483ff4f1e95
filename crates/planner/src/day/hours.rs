//! When one person works: their shift on the time line, less the time that they are away.

use evenhand_clock::{Instant, Length, Span};

/// `now` is `None` throughout where the whole day is still ahead.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Hours {
    span: Span,
    /// In order, apart from each other, and within `span`.
    away: Vec<Span>,
}

impl Hours {
    pub(crate) fn new(span: Span, away: impl IntoIterator<Item = Span>) -> Self {
        let mut within: Vec<Span> = away.into_iter().map(|away| away.overlap(span)).collect();
        within.retain(|away| !away.is_empty());
        within.sort_unstable();
        let mut merged: Vec<Span> = Vec::new();
        for next in within {
            match merged.last_mut() {
                Some(last) if next.start <= last.end => last.end = last.end.max(next.end),
                _ => merged.push(next),
            }
        }
        Self { span, away: merged }
    }

    /// From the start of the shift to its end, overtime included.
    pub(crate) fn span(&self) -> Span {
        self.span
    }

    pub(crate) fn away(&self) -> &[Span] {
        &self.away
    }

    /// The working time of the whole shift.
    pub(crate) fn length(&self) -> Length {
        self.working_within(self.span)
    }

    pub(crate) fn working_within(&self, period: Span) -> Length {
        let away = self.away.iter().map(|away| away.overlap(period).length());
        self.span.overlap(period).length() - away.sum()
    }

    /// When they can next start a task.
    pub(crate) fn free_from(&self, now: Option<Instant>) -> Instant {
        let start = self.span.start;
        self.resume(now.map_or(start, |now| now.max(start)))
    }

    /// The working time that is still ahead.
    pub(crate) fn remaining(&self, now: Option<Instant>) -> Length {
        self.working_before(now, self.span.end)
    }

    /// The working time from now until the deadline.
    pub(crate) fn working_before(&self, now: Option<Instant>, deadline: Instant) -> Length {
        self.working_within(Span::new(self.free_from(now), deadline))
    }

    /// The first instant from `from` on at which they are not away.
    fn resume(&self, from: Instant) -> Instant {
        let away = self.away.iter().find(|away| away.contains(from));
        away.map_or(from, |away| away.end)
    }

    /// When a piece of work that is next in line at `from` starts and finishes. It pauses while they are away, and
    /// runs on past the end of the shift.
    pub(crate) fn run(&self, from: Instant, work: Length) -> Span {
        let start = self.resume(from);
        let mut end = start + work;
        for away in &self.away {
            if away.start >= start && away.start < end {
                end += away.length();
            }
        }
        Span::new(start, end)
    }
}

#[cfg(test)]
mod tests {
    use evenhand_clock::{Date, Instant, Length, Span, TimeOfDay};

    use super::Hours;

    fn at(hour: i64) -> Instant {
        Date::from_days(0).at(TimeOfDay::at(hour, 0))
    }

    fn span(start: i64, end: i64) -> Span {
        Span::new(at(start), at(end))
    }

    #[test]
    fn overlapping_away_spans_count_once_and_only_within_the_shift() {
        let hours = Hours::new(span(9, 17), [span(11, 13), span(8, 10), span(12, 14)]);
        assert_eq!(hours.length(), Length::hours(4));
        assert_eq!(hours.free_from(None), at(10));
        assert_eq!(hours.remaining(Some(at(12))), Length::hours(3));
        assert_eq!(hours.working_before(None, at(15)), Length::hours(2));
    }

    #[test]
    fn work_pauses_while_they_are_away() {
        let hours = Hours::new(span(9, 17), [span(12, 13), span(14, 15)]);
        assert_eq!(hours.run(at(11), Length::hours(1)), span(11, 12));
        assert_eq!(hours.run(at(12), Length::hours(1)), span(13, 14));
        assert_eq!(hours.run(at(11), Length::hours(3)), span(11, 16));
    }
}
