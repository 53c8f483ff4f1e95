//! Smaller parts of a large history, for what does not need all of it.

use crate::Record;

/// About `most` of the records: all those of some people, so that their days stay whole.
pub(crate) fn of_some_people<'a>(records: &[&'a Record], most: usize) -> Vec<&'a Record> {
    let Some(last) = records.last() else {
        return Vec::new();
    };
    let one_person_in = records.len().div_ceil(most) as u32;
    let mut chosen = records.to_vec();
    chosen.retain(|record| record.person % one_person_in == last.person % one_person_in);
    // A few people may still hold most of the history.
    let one_record_in = (chosen.len() / most).max(1);
    chosen.into_iter().step_by(one_record_in).collect()
}

/// Keeps the `most` latest records, in no particular order.
pub(crate) fn keep_latest(records: &mut Vec<Record>, most: usize) {
    if records.len() > most {
        records.select_nth_unstable_by_key(most, |record| std::cmp::Reverse(record.day));
        records.truncate(most);
    }
}

#[cfg(test)]
mod tests {
    use super::{Record, keep_latest, of_some_people};

    /// Each of the people has one record on each of 100 days.
    fn records(people: u32) -> Vec<Record> {
        let record = |row: u32| Record {
            day: Some((row / people).cast_signed()),
            ..Record::new(row % people, 0, 1.0)
        };
        (0..100 * people).map(record).collect()
    }

    #[test]
    fn a_part_holds_whole_people_where_it_can() {
        let team = records(10);
        let part = of_some_people(&team.iter().collect::<Vec<_>>(), 200);
        assert_eq!(part.len(), 200);
        assert!(part.iter().all(|record| [4, 9].contains(&record.person)));

        let alone = records(1);
        assert_eq!(
            of_some_people(&alone.iter().collect::<Vec<_>>(), 20).len(),
            20
        );
    }

    #[test]
    fn the_latest_records_are_kept() {
        let mut team = records(10);
        keep_latest(&mut team, 200);
        assert_eq!(team.len(), 200);
        assert!(team.iter().all(|record| record.day >= Some(80)));
    }
}
