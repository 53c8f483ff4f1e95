//! The words of each language.

const MONTHS: [&str; 12] = [
    "january enero janeiro janvier januar gennaio januari",
    "february febrero fevereiro février februar febbraio februari",
    "march marzo março mars märz mrz maart mrt",
    "april abril avril aprile",
    "may mayo maio mai maggio mei",
    "june junio junho juin juni giugno",
    "july julio julho juillet juli luglio",
    "august agosto août augustus",
    "september septiembre setembro septembre settembre",
    "october octubre outubro octobre oktober ottobre",
    "november noviembre novembro novembre",
    "december diciembre dezembro décembre dezember dicembre",
];
const WEEKDAYS: [&str; 7] = [
    "monday lunes segunda lundi montag lunedì maandag",
    "tuesday martes terça mardi dienstag martedì dinsdag",
    "wednesday miércoles quarta mercredi mittwoch mercoledì woensdag",
    "thursday jueves quinta jeudi donnerstag giovedì donderdag",
    "friday viernes sexta vendredi freitag venerdì vrijdag",
    "saturday sábado samedi samstag sabato zaterdag",
    "sunday domingo dimanche sonntag domenica zondag",
];

fn place_of(word: &str, names: &[&str]) -> Option<usize> {
    let word = word.to_lowercase();
    let starts = |name: &str| word.chars().count() >= 3 && name.starts_with(&word);
    names.iter().position(|names| names.split(' ').any(starts))
}

/// From 1 to 12, for a month's name or its first three letters or more.
pub(crate) fn month_of(word: &str) -> Option<i8> {
    place_of(word, &MONTHS).map(|place| place as i8 + 1)
}

/// For a weekday's name or its first three letters or more.
pub(crate) fn weekday_of(word: &str) -> Option<jiff::civil::Weekday> {
    jiff::civil::Weekday::from_monday_zero_offset(place_of(word, &WEEKDAYS)? as i8).ok()
}
