//! Planted answers.

use evenhand_clock::TimeOfDay;
use evenhand_planner::{Leave, Mode, OutlookRequest, outlook_page, sample_with_backlog};

use crate::lead::Lead;
use crate::{TEAM, TYPES, date, estimates, history, outlook, planned, tasks, typed_in};

#[test]
fn a_backlog_clears_in_a_week() {
    // Today leaves 80 claims and 160 refunds. Each later working day takes 18 and 36 off them.
    let lead = planned(&[TEAM, TYPES, &tasks(128, 256), &history(-28..0, 30, 60)]);
    let course = outlook(&lead, &OutlookRequest::default()).plain;
    assert_eq!(course.summary, "The backlog clears around Monday 23 March.");
    assert_eq!(course.clears_on, Some(date(7)));
    let [arriving, done, backlog] = [
        estimates(&course, |day| day.arriving),
        estimates(&course, |day| day.done),
        estimates(&course, |day| day.backlog),
    ];
    assert_eq!(arriving, [0, 90, 90, 90, 90, 0, 0, 90, 90, 90]);
    assert_eq!(done, [144, 144, 144, 144, 144, 0, 0, 114, 90, 90]);
    assert_eq!(backlog, [240, 186, 132, 78, 24, 24, 24, 0, 0, 0]);
}

#[test]
fn a_growing_backlog_names_the_skill_that_is_short() {
    // Today ends clear, and the refunds people have hours to spare. Neither is the answer.
    let lead = planned(&[TEAM, TYPES, &tasks(10, 10), &history(-28..0, 88, 20)]);
    let course = outlook(&lead, &OutlookRequest::default()).plain;
    assert_eq!(
        course.summary,
        "The backlog grows by about 40 a day; Claims needs 6 more hours a day."
    );
    assert_eq!(course.clears_on, None);
}

#[test]
fn each_change_is_played_beside_the_plain_course() {
    let lead = planned(&[TEAM, TYPES, &tasks(400, 900), &history(-28..0, 30, 60)]);
    let plain = outlook(&lead, &OutlookRequest::default()).plain;
    assert!(
        plain
            .summary
            .starts_with("The backlog shrinks by about 54 a day, to about 780 on")
    );
    let with = |change: fn(&mut OutlookRequest)| {
        let mut request = OutlookRequest::default();
        change(&mut request);
        let both = outlook(&lead, &request);
        assert_eq!(both.plain, plain);
        assert_eq!(outlook_page(&both).rows.len(), 20);
        both.what_if.unwrap()
    };

    let joined = with(|request| request.what_if.extra_people = 1);
    assert_eq!(
        estimates(&joined, |day| day.done)[..6],
        [144, 192, 192, 192, 192, 0]
    );

    let busier = with(|request| request.what_if.volume = 1.2);
    assert_eq!(busier.label, "With 20% more volume");
    assert_eq!(estimates(&busier, |day| day.arriving)[1], 108);

    let away = with(|request| {
        request.what_if.leave = vec![Leave::new("ana", Some(date(2)), Some(date(3)))];
    });
    assert_eq!(
        estimates(&away, |day| day.done)[..5],
        [144, 144, 96, 96, 144]
    );
}

#[test]
fn a_copy_of_someone_has_only_their_skills() {
    let lead = planned(&[TEAM, TYPES, &tasks(400, 1)]);
    let done_tomorrow = |like: &str| {
        let mut request = typed_in(0.0, 0.0);
        request.what_if.extra_people = 1;
        request.what_if.like = Some(like.to_owned());
        estimates(&outlook(&lead, &request).what_if.unwrap(), |day| day.done)[1]
    };
    assert_eq!(["Ana", "Bo"].map(done_tomorrow), [96, 48]);
}

#[test]
fn the_rota_decides_who_works_and_its_last_week_repeats() {
    let rota = "person,2026-03-16,2026-03-17,2026-03-18,2026-03-19,2026-03-20,2026-03-21,2026-03-22
Ana,09:00-17:00,09:00-13:00,off,09:00-17:00,09:00-17:00,09:00-17:00,off
Bo,09:00-17:00,off,off,09:00-17:00,09:00-17:00,off,off";
    let times = "type,person,time_minutes\nClaims,Ana,9\nClaims,Bo,9\nRefunds,Bo,9";
    let lead = planned(&[rota, times, &tasks(2000, 1)]);
    let found = outlook(&lead, &typed_in(0.0, 0.0));
    let done = estimates(&found.plain, |day| day.done);
    assert_eq!(done, [96, 24, 0, 96, 96, 48, 0, 96, 24, 0]);
    let says_so = |note: &String| note.starts_with("The rota does not reach Monday 23 March");
    assert!(found.notes.iter().any(says_so));
}

#[test]
fn each_late_task_is_counted_once_on_the_day_that_it_was_due() {
    let due = "type,count,due\nClaims,5,2026-03-13\nClaims,50,2026-03-16\nClaims,60,2026-03-17\nRefunds,1,";
    let lead = planned(&[TEAM, TYPES, due]);
    let course = outlook(&lead, &typed_in(0.0, 0.0)).plain;
    let late = estimates(&course, |day| day.late);
    // Which of today's 55 pressing claims wait is the plan's choice, but seven do.
    assert!((2..=7).contains(&late[0]));
    assert_eq!(late[1..4], [12, 0, 0]);
    assert_eq!(estimates(&course, |day| day.overdue)[..3], [7, 19, 0]);
}

#[test]
fn new_tasks_are_given_as_long_as_todays() {
    let open = "type,count,created,due\nClaims,48,2026-03-16,2026-03-17\nRefunds,1,,";
    let lead = planned(&[TEAM, TYPES, open, &history(-28..0, 96, 2)]);
    let late = estimates(&outlook(&lead, &OutlookRequest::default()).plain, |day| {
        day.late
    });
    // Tuesday's claims are done by Wednesday. From then on, half of each day's are not done by the next.
    assert_eq!(late[..5], [0, 0, 0, 48, 48]);
}

#[test]
fn a_task_longer_than_a_day_is_finished_and_one_that_nobody_can_do_is_named() {
    let open = "task,type,size\nA,Claims,120\nB,Audits,1\nC,Refunds,1";
    let course = outlook(&planned(&[TEAM, TYPES, open]), &typed_in(0.0, 0.0)).plain;
    assert_eq!(estimates(&course, |day| day.backlog)[9], 1);
    assert!(course.summary.starts_with("The backlog clears around"));
    assert!(course.summary.contains("can do 1 task of today's"));
}

#[test]
fn in_the_afternoon_the_rest_of_the_day_still_brings_tasks() {
    let mut lead = planned(&[TEAM, TYPES, &tasks(1, 1), &history(-28..0, 30, 60)]);
    lead.edit(|workspace| workspace.set_now(Some(date(0).at(TimeOfDay::at(13, 0)))));
    let course = outlook(&lead, &OutlookRequest::default()).plain;
    assert_eq!(estimates(&course, |day| day.arriving)[0], 45);
    assert_eq!(estimates(&course, |day| day.done)[0], 47);
}

#[test]
fn early_results_have_ranges_and_lose_no_task() {
    let lead = planned(&[TEAM, TYPES, &tasks(300, 600)]);
    let request = typed_in(50.0, 100.0);
    let mut job = lead.desk.outlook(&request).unwrap();
    assert_eq!(job.result(), None);
    assert!(job.advance() && job.advance() && job.advance());
    let early = job.result().unwrap();
    assert!(early.runs < early.runs_in_all);

    let whole = job.finish();
    assert_eq!(whole, outlook(&lead, &request));
    for found in [early, whole] {
        let mut backlog = 900.0;
        for day in &found.plain.days {
            let expected = backlog + day.arriving.estimate - day.done.estimate;
            assert!((day.backlog.estimate - expected).abs() < 0.3);
            backlog = day.backlog.estimate;
        }
        let last = found.plain.days[9].backlog;
        assert!(last.low < last.estimate && last.estimate < last.high);
    }
}

#[test]
fn a_day_without_a_plan_gets_about_as_much_done_as_one_with() {
    let files = sample_with_backlog(date(0));
    let texts: Vec<&str> = files.iter().map(|(_, text)| text.as_str()).collect();
    let mut lead = Lead::with(&texts);
    lead.edit(|workspace| workspace.start_day(date(0).days()));
    let mut request = OutlookRequest::default();
    request.days = 1;
    let unplanned = outlook(&lead, &request).plain.days[0].done.estimate;
    let assigned = lead.plan(Mode::Plan).assigned as f64;
    let planned = outlook(&lead, &request).plain.days[0].done.estimate;
    assert!(
        (0.95..=1.0).contains(&(planned / assigned)),
        "{planned} of {assigned}"
    );
    assert!(
        (0.95..=1.05).contains(&(unplanned / planned)),
        "{unplanned} against {planned}"
    );
}
