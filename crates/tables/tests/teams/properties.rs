use evenhand_clock::{Date, Length, Span, TimeOfDay};
use evenhand_tables::{Choices, ClockSpan, Hours, Table, parse_spans, show_spans};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{as_team, duties, march, read_with, team};

/// Headers and cells that reach every layout, in any order.
const PIECES: &str = "Name|Date|Skill|Level|Shift|Start|End|Break|Away|FTE|Absent|Status|Mon|Tue|Wed|M|T|Monday|Days|\
    Week|w/c 16/03/2026|March|16|17|18|16/03|17/03|2026-03-17|31/12|Leave from|Leave to|Activity|Lunch|Total|Key|\
    Ada|Ben|Ada & Ben|x|o|E|E = 9-5|off|9-5|22-6|9:00|17:00|0|1|0.5|40|50%|Mon-Fri|Mon 9-5|Expert|#N/A|é|||||";

fn span(longest_minutes: i64) -> impl Strategy<Value = ClockSpan> {
    (0..1440i64, 1..=longest_minutes).prop_map(|(start, length)| ClockSpan {
        start: TimeOfDay::at(0, start),
        length: Length::minutes(length),
    })
}

fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// One line a row.
fn table(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    rows.into_iter().map(|row| row.join(",") + "\n").collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn spans_read_back_as_they_are_shown(spans in prop::collection::vec(span(720), 0..4)) {
        prop_assert_eq!(parse_spans(&show_spans(&spans)), Some(spans));
    }

    #[test]
    fn no_text_gives_a_span_longer_than_a_day(text in "[0-9:.apmhu –;,-]{0,16}|\\PC{0,12}") {
        for span in parse_spans(&text).unwrap_or_default() {
            prop_assert!((Length::ZERO..=Length::DAY).contains(&span.length));
        }
    }

    #[test]
    fn a_break_takes_its_length_beside_the_time_away(
        shift in span(960),
        away in prop::collection::vec(span(240), 0..4),
        break_minutes in 0..120i64,
    ) {
        let mut hours = Hours::default();
        hours.start = Some(shift.start);
        hours.length = Some(shift.length);
        hours.away = away;
        let without_break = hours.working_time();
        hours.break_length = Length::minutes(break_minutes);
        prop_assert_eq!(hours.working_time(), (without_break - hours.break_length).max(Length::ZERO));

        let whole = hours.span_on(march(17));
        let parts: Vec<Span> = hours.away_on(march(17));
        prop_assert!(parts.iter().all(|part| part.overlap(whole) == *part));
        prop_assert!(parts.is_sorted_by(|before, after| before.end < after.start));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, ..seeded() })]

    #[test]
    fn one_rota_reads_the_same_in_each_layout(
        first_day in 20_000..22_000i32,
        shifts in prop::collection::vec(prop::collection::vec(prop::option::weighted(0.8, span(720)), 5), 2..5),
    ) {
        prop_assume!(shifts.iter().flatten().any(Option::is_some));
        let dates: Vec<Date> = (0..5).map(|day| Date::from_days(first_day + day)).collect();
        let name = |person: usize| format!("Agent {}", ["Ash", "Birch", "Cedar", "Elm"][person]);
        let cell = |person: usize, day: usize| shifts[person][day].map_or("off".to_owned(), |span| span.to_string());
        let row = |first: String, rest: Vec<String>| [vec![first], rest].concat();
        let people = || 0..shifts.len();

        let across = table(
            [row("Name".into(), dates.iter().map(|date| date.in_words()).collect())]
                .into_iter()
                .chain(people().map(|person| row(name(person), (0..5).map(|day| cell(person, day)).collect()))),
        );
        let down = table(
            [row("Date".into(), people().map(name).collect())]
                .into_iter()
                .chain((0..5).map(|day| row(dates[day].to_string(), people().map(|person| cell(person, day)).collect()))),
        );
        let entries = (0..5).flat_map(|day| people().map(move |person| (day, person)));
        let long = "Date,Name,Shift\n".to_owned()
            + &table(entries.map(|(day, person)| vec![dates[day].to_string(), name(person), cell(person, day)]));

        for text in [across, down, long] {
            let team = team(&text);
            for (day, &date) in dates.iter().enumerate() {
                let expected: Vec<String> = people().map(|person| format!("{} {}", name(person), cell(person, day))).collect();
                prop_assert_eq!(duties(&team, date), expected.join("; "), "{}", text);
            }
        }
    }

    #[test]
    fn any_grid_gives_a_team_or_says_why_not(
        rows in prop::collection::vec(prop::collection::vec(prop::sample::select(PIECES.split('|').collect::<Vec<_>>()), 1..6), 1..6),
    ) {
        let text: String = rows.iter().map(|row| row.join(",") + "\n").collect();
        let text = format!("{text}Ada,9-5\n");
        read_with(&text, &Choices::default());
        match read_with(&text, &as_team()) {
            (_, Some(Table::Team(team))) => {
                prop_assert!(!duties(&team, march(17)).is_empty());
                prop_assert!(team.rows.iter().all(|member| member.ticks.len() == team.tick_headers.len()));
            }
            (reading, _) => prop_assert!(!reading.is_settled()),
        }
    }
}
