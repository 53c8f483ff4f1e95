//! Headers and cells whose wording turns their meaning round, or hides it.

use evenhand_tables::{Reply, Team};

use crate::{as_team, assert_all, duties, hours, march, read_with, skills_of, team_with};

const SKILLS: &str = "Ada: Billing; Ben: Billing, Claims; Cy: Claims";

fn read(file: &str) -> Team {
    team_with(file.replace(" // ", "\n"), &as_team())
}

#[track_caller]
fn assert_hours(files: &[&str], expected: &[f64]) {
    for file in files {
        assert_eq!(hours(&read(file), march(17)), expected, "{file}");
    }
}

/// The file must raise one question, which is about that column.
#[track_caller]
fn assert_asks(file: &str, column: &str) {
    let (reading, table) = read_with(file.replace(" // ", "\n"), &as_team());
    let asked: Vec<String> = reading
        .all_doubts()
        .into_iter()
        .map(|doubt| doubt.column)
        .collect();
    assert_eq!(asked, [column], "{file}");
    assert!(table.is_none(), "{file}");
}

#[test]
fn a_negated_header_means_the_opposite() {
    let files = [
        "Name,Non-working day // Ada,Friday // Ben,Tuesday",
        "Name,Not present // Ada,no // Ben,yes",
        "Nombre;No trabaja // Ada;No // Ben;Sí",
        "Name;Nicht anwesend // Ada; // Ben;x",
    ];
    assert_hours(&files, &[8.0, 0.0]);
    assert_asks(
        "Name,Not trained in // Ada, // Ben,Claims",
        "Not trained in",
    );
    assert_asks(
        "Name,Skills,Cannot do // Ada,Claims, // Ben,All,Claims",
        "Cannot do",
    );
    assert_asks(
        "Name,Hours,Non-desk time (min) // Ada,8,0 // Ben,6,120",
        "Non-desk time (min)",
    );
}

#[test]
fn who_is_in_may_be_put_in_other_words() {
    let files = [
        "Nombre;¿Trabaja hoy? // Ada;Sí // Ben;No",
        "Nome;In servizio // Ada;Sì // Ben;No",
        "Name,Available for work // Ada,Yes // Ben,No",
        "Name,Working days // Ada,Weekdays // Ben,Weekends",
        "Name,Works // Ada,Every day // Ben,Wed to Sun",
        "Name,Employment status // Ada,Employed // Ben,Maternity leave",
    ];
    assert_hours(&files, &[8.0, 0.0]);
}

#[test]
fn a_hint_of_absence_or_of_other_hours_is_asked() {
    assert_asks(
        "Name,Hours,Comment // Ada,8, // Ben,8,Called in ill",
        "Comment",
    );
    assert_asks("Name,Around today // Ada,yes // Ben,no", "Around today");
    assert_asks(
        "Name,Working days // Ada,MTWTF // Ben,MTWTF",
        "Working days",
    );
    assert_asks(
        "Name,Employment // Ada,Full-time // Ben,Part-time",
        "Employment",
    );
    assert_asks(
        "Name,Start,End,Break // Ada,8:00,17:00,1 // Ben,9:00,13:30,30",
        "Break",
    );
    assert_asks(
        "date,rota_id,shift_id,staff_id // 2026-03-17,RT01,SH01,ST01 // 2026-03-17,RT01,SH01,ST02 // 2026-03-18,RT01,SH02,ST01",
        "shift_id",
    );
}

#[test]
fn hours_and_breaks_may_be_put_in_other_words() {
    let files = [
        "Name,Sign on,Sign off // Ada,0900,1700 // Ben,0900,1300",
        "Name,Hours,Notes // Ada,8,Left desk // Ben,4,Helps out",
        "Name,Arrives,Departs // Ada,9,5 // Ben,9,1",
        "Name,Hours // Ada,9 h 30 - 17 h 30 // Ben,22:00-02:00 (+1)",
        "Name,Hours,Non-productive time (min) // Ada,8,0 // Ben,6,120",
        "Name,Hours without breaks // Ada,8 // Ben,4",
        "Name,Hours,Admin time // Ada,8,0 // Ben,6,2",
        "Name,Start,End,Rest (min) // Ada,8:00,17:00,60 // Ben,9:00,13:00,0",
        "Name,Start,End,Lunch // Ada,8:00,17:00,1 hr unpaid // Ben,9:00,13:00,no lunch",
        "Name,Hours,Employment // Ada,8,Full-time // Ben,4,Part-time",
    ];
    assert_hours(&files, &[8.0, 4.0]);
}

#[test]
fn the_name_of_a_branch_is_no_person() {
    let team = read("employee_id,branch_name,status // E01,North,available // E02,North,sick");
    assert_eq!(team.rows[1].name, "E02");
}

#[test]
fn a_comma_in_a_rota_of_one_row_a_day_is_asked() {
    let text = "Day,Who\nMonday,\"Ada, Ben\"\nTuesday,\"Ada, Cy\"\n";
    assert!(read_with(text, &as_team()).1.is_none());
    for (answer, expected) in [("several", &[8.0, 0.0, 8.0][..]), ("one", &[0.0, 8.0])] {
        let mut choices = as_team();
        choices.reply(Reply::Check("commas".into(), answer.into()));
        assert_eq!(hours(&team_with(text, &choices), march(17)), expected);
    }
}

#[test]
fn phone_numbers_beside_a_shift_are_no_people() {
    let team =
        read("Date,08:00-16:00,Day phone // 2026-03-16,Ben,555 0100 // 2026-03-17,Ada,555 0101");
    assert_eq!(duties(&team, march(17)), "Ben off; Ada 08:00-16:00");
}

#[test]
fn a_matrix_may_dress_its_types_and_levels() {
    let files = [
        "Name,Can do Billing,Can do Claims // Ada,Y,N // Ben,Y,Y // Cy,N,Y",
        "Name,skill_Billing,skill_Claims // Ada,x, // Ben,x,x // Cy,,x",
        "Name,Billing (level),Claims (level) // Ada,Basic,None // Ben,Expert,Basic // Cy,None,Expert",
        "Name,Billing,Claims // Ada,3 - Good,1 - No experience // Ben,4 - Expert,3 - Good // Cy,1 - None,3 - Good",
        "Name,Billing,Claims // Ada,★☆☆,☆☆☆ // Ben,🟢,🟢 // Cy,🔴,★★★",
    ];
    assert_all(&files, skills_of, SKILLS);
    for file in [
        "Nome;Billing;Claims // Ada;S;N // Ben;S;S // Cy;N;S",
        "Nom;Billing;Claims // Ada;O;N // Ben;O;O // Cy;N;O",
    ] {
        assert_eq!(skills_of(&read(file)), SKILLS);
    }
    assert_eq!(
        read("Name,Skill A,Skill B // Ada,x,x").tick_headers,
        ["Skill A", "Skill B"]
    );
    assert_asks("Name,Billing,Claims // Ada,●,○ // Ben,●,●", "Claims");
}

#[test]
fn a_status_beside_a_skill_is_about_the_skill() {
    for (header, yes, no) in [
        ("Certified", "Yes", "No"),
        ("Trained", "x", ""),
        ("Active", "Yes", "No"),
        ("Status", "Trained", "Expired"),
    ] {
        let team = read(&format!(
            "Name,Skill,{header} // Ada,Claims,{no} // Ada,Billing,{yes} // Ben,Billing,{yes} // Ben,Claims,{yes} // Cy,Claims,{yes}"
        ));
        assert_eq!(skills_of(&team), SKILLS, "{header}");
        assert_eq!(hours(&team, march(17)), [8.0; 3], "{header}");
    }
}

#[test]
fn a_list_of_skills_may_have_links_levels_and_brackets() {
    let is_type =
        |name: &str| ["Billing", "Claims", "R&D", "Pay and tax", "Tier (2)"].contains(&name.trim());
    for (list, expected) in [
        ("Billing & Claims", &["Billing", "Claims"][..]),
        (
            "Billing and Pay and tax + R&D",
            &["Billing", "Pay and tax", "R&D"],
        ),
        ("['Billing', 'Claims']", &["Billing", "Claims"]),
        (
            "Billing (3), Claims (0), Tier (2)",
            &["Billing", "Tier (2)"],
        ),
        (
            "Billing:Expert|Fish & chips (2)",
            &["Billing", "Fish & chips (2)"],
        ),
    ] {
        let team = read(&format!("Name,Skills // Ada,\"{list}\""));
        assert_eq!(team.rows[0].listed_skills(is_type), expected);
    }
}
