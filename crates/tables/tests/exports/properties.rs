use evenhand_clock::{Date, Length};
use evenhand_tables::{Choices, Role, Turnaround, Unit, parse_typed_duration};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{history, read_with, tasks, with_column};

const HEADERS: &str = "id|Issue key|type|person|First name|Last name|status|Progress|Resolved|Created|Start date|Start time|\
    End|Timestamp|Event|count|Time spent|Talk time|Hold time|SLA|Per hour|priority|due|Estimate|Duration";
const CELLS: &str = "|a|Ana|Ana; Bo|?|#N/A|0|1|2.5|-1|1e99|50%|start|complete|Closed|Pending|1d 2h|9999999999w|4:30|24:00|\
    2026-03-02|03/02/26|2026-03-02T09:00+14:00|17 März 2026 9h|2 working days|é\u{301}";

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_shown_turnaround_can_be_typed_back(minutes in 1i64..60_000, days in 0u32..200) {
        for turnaround in [Turnaround::Clock(Length::minutes(minutes)), Turnaround::WorkingDays(days)] {
            prop_assert_eq!(Turnaround::parse(&turnaround.to_string()), Some(turnaround));
        }
    }

    #[test]
    fn durations_mean_the_same_in_every_language(hours in 0u32..99, minutes in 0u32..60) {
        for (hour, minute) in [("horas y", "minutos"), ("heure(s)", "mn"), ("Std.", "Min."), ("ore e", "minuti"), ("uur en", "minuten")] {
            let seconds = parse_typed_duration(&format!("{hours} {hour} {minutes} {minute}"), Unit::Days);
            prop_assert_eq!(seconds, Some(f64::from(hours * 3600 + minutes * 60)));
        }
    }

    #[test]
    fn every_date_reads_back_with_its_month_by_name(days in 0i32..36_000) {
        let date = Date::from_days(days);
        let cell = format!("{} {}", date.in_words(), date.civil().year());
        prop_assert_eq!(tasks(&with_column("due", &cell)).rows[0].due.unwrap().day, Some(days));
    }

    #[test]
    fn a_start_and_an_end_on_two_rows_give_what_one_row_gives(stints in vec((0u32..20, 1u32..40), 1..12)) {
        let mut one_row = "id,person,type,start,end\n".to_owned();
        let mut two_rows = "id,person,type,step,timestamp\n".to_owned();
        for (id, (start, length)) in stints.into_iter().enumerate() {
            let [start, end] = [start, start + length].map(|minute| format!("2026-03-02 09:{minute:02}"));
            one_row += &format!("{id},Ana,a,{start},{end}\n");
            two_rows += &format!("{id},Ana,a,started,{start}\n{id},Ana,a,finished,{end}\n");
        }
        let seconds = |text: &str| -> Vec<f32> { history(text).rows.iter().map(|past| past.seconds).collect() };
        prop_assert_eq!(seconds(&one_row), seconds(&two_rows));
    }

    #[test]
    fn no_mix_of_columns_panics_and_every_doubt_can_be_settled(
        headers in vec(select(HEADERS.split('|').collect::<Vec<_>>()), 7),
        rows in vec(vec(select(CELLS.split('|').collect::<Vec<_>>()), 7), 1..5),
    ) {
        let lines: Vec<String> = [headers].iter().chain(&rows).map(|cells| cells.join("\t")).collect();
        let text = lines.join("\n");
        for role in [None, Some(Role::Tasks), Some(Role::History), Some(Role::Types)] {
            let mut choices = Choices::default();
            choices.role = role;
            let mut asked = Vec::new();
            loop {
                let (reading, table) = read_with(&text, &choices);
                prop_assert_eq!(table.is_some(), reading.is_settled());
                let Some(doubt) = reading.doubts.first().filter(|_| reading.role != Role::Team) else { break };
                prop_assert!(!asked.contains(doubt), "{doubt:?} is asked again");
                choices.reply(doubt.suggestion().unwrap().clone());
                asked.push(doubt.clone());
            }
        }
    }
}
