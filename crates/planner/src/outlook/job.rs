//! Plays the outlook in slices.

use evenhand_tables::{Fault, show_count};

use super::arrivals::Expected;
use super::course::Runs;
use super::demand::Demand;
use super::run::{Run, Setup};
use super::schedule::{self, ScheduledDay};
use super::{ArrivalRate, Outlook, OutlookRequest, rota};
use crate::day::Day;
use crate::{Desk, count_of};

const MOST_RUNS: usize = 100;
/// A range needs this many.
const FEWEST_RUNS: usize = 20;
/// Between those, a course is played until about this many tasks have been handled.
const TASK_BUDGET: f64 = 1_500_000.0;
/// Today's tasks and the arrivals of all the days together.
const MOST_TASKS: f64 = 5_000_000.0;
/// A slice plays whole days until they have held this many tasks.
const SLICE_TASKS: usize = 20_000;
/// What a day costs in a slice before any task does.
const DAY_OVERHEAD_TASKS: usize = 100;

/// An outlook in the making. It holds all that it needs, so the desk may change while it runs.
pub struct OutlookJob {
    setup: Setup,
    /// The plain course, and the changed one if there is one.
    courses: Vec<Runs>,
    /// The run under way, of the first course that has had the fewest.
    run: Option<Run>,
    runs_in_all: usize,
    seed: u32,
    arrivals: Vec<ArrivalRate>,
    notes: Vec<String>,
}

impl Desk {
    /// Today follows the plan, if there is one and it is up to date.
    #[doc(hidden)]
    pub fn outlook(&self, request: &OutlookRequest) -> Result<OutlookJob, Fault> {
        request.validate()?;
        self.obstacle()?;
        let day = &self.day;
        let mut notes = Vec::new();
        let expected = Expected::new(self, &request.arrivals, &mut notes)?;
        let plain = schedule::plain(day, &expected, request.days);
        check_someone_works(day, &plain)?;
        notes.extend(assumptions(day, &plain));

        let demand = Demand::new(day);
        let mut courses = Vec::new();
        if !request.what_if.is_empty() {
            let changed = schedule::changed(day, &plain, &request.what_if)?;
            courses.push(Runs::new(request.what_if.label(), changed, &demand));
        }
        courses.insert(0, Runs::new("As things stand".to_owned(), plain, &demand));
        for course in &courses {
            check_size(day, &course.schedule)?;
        }

        let settings = &self.workspace.settings;
        let has_plan = self.plan().is_some_and(|plan| !self.is_out_of_date(plan));
        let runs = TASK_BUDGET / tasks_in(day, &courses[0].schedule).max(1.0);
        Ok(OutlookJob {
            setup: Setup {
                demand,
                scatter: expected.scatter(),
                queues: has_plan.then(|| self.queues.order.clone()),
                utilization: settings.limits.max_utilization.unwrap_or(1.0).min(1.0),
                day_effect: day.day_effect(),
                keeps_deadlines: settings.deadlines,
            },
            courses,
            run: None,
            runs_in_all: (runs as usize).clamp(FEWEST_RUNS, MOST_RUNS),
            seed: settings.seed,
            arrivals: expected.rates(day),
            notes,
        })
    }
}

impl OutlookJob {
    /// Does some milliseconds of work. Returns whether there is more to do.
    pub fn advance(&mut self) -> bool {
        let mut tasks = 0;
        while tasks < SLICE_TASKS && self.has_more() {
            tasks += DAY_OVERHEAD_TASKS + self.play_a_day();
        }
        self.has_more()
    }

    /// The runs made so far, and in all.
    pub fn progress(&self) -> (usize, usize) {
        let made = self.courses.iter().map(Runs::count).sum();
        (made, self.courses.len() * self.runs_in_all)
    }

    /// From the runs made so far. `None` until each course has had one.
    pub fn result(&self) -> Option<Outlook> {
        let runs = self.courses.iter().map(Runs::count).min()?;
        let course = |runs: &Runs| runs.course(&self.setup.demand);
        (runs > 0).then(|| Outlook {
            plain: course(&self.courses[0]),
            what_if: self.courses.get(1).map(course),
            arrivals: self.arrivals.clone(),
            notes: self.notes.clone(),
            runs,
            runs_in_all: self.runs_in_all,
        })
    }

    /// Makes all the runs that are left.
    pub fn finish(mut self) -> Outlook {
        while self.advance() {}
        self.result().expect("every course has been played")
    }

    fn has_more(&self) -> bool {
        let (made, in_all) = self.progress();
        made < in_all
    }

    /// Returns how many tasks the day held.
    fn play_a_day(&mut self) -> usize {
        let Some(course) = self.courses.iter_mut().min_by_key(|course| course.count()) else {
            return 0;
        };
        // The courses share their seeds, so that they differ by the change and not by luck.
        let seed = (course.count() as u64) << 32 | u64::from(self.seed);
        let run = self.run.get_or_insert_with(|| Run::new(&self.setup, seed));
        let day = run.days.len();
        run.play(&self.setup, &course.schedule[day]);
        let played = &run.days[day];
        let tasks = played.done + played.backlog.iter().sum::<u32>();
        if run.days.len() == course.schedule.len() {
            course.add(&run.days);
            self.run = None;
        }
        tasks as usize
    }
}

fn tasks_in(day: &Day, schedule: &[ScheduledDay]) -> f64 {
    let arriving = schedule.iter().flat_map(|day| &day.arriving);
    day.tasks.len() as f64 + arriving.sum::<f64>()
}

fn check_size(day: &Day, schedule: &[ScheduledDay]) -> Result<(), Fault> {
    if tasks_in(day, schedule) <= MOST_TASKS {
        return Ok(());
    }
    let most = show_count(MOST_TASKS as usize);
    Err(Fault::new(
        "",
        format!("The outlook's days hold more than {most} tasks"),
        "Look fewer days ahead, or check the arrivals that were typed in",
    ))
}

fn check_someone_works(day: &Day, schedule: &[ScheduledDay]) -> Result<(), Fault> {
    if !day.people.iter().any(|person| person.listed) {
        let fix = "Add a team or a rota, or a history";
        return Err(Fault::new("", "There is nobody to do the work", fix));
    }
    if schedule.iter().all(|day| day.shifts.is_empty()) {
        let fix = "Add a rota with shifts on those days, or look further ahead";
        return Err(Fault::new(
            "",
            "Nobody works on any of the outlook's days",
            fix,
        ));
    }
    Ok(())
}

fn assumptions(day: &Day, schedule: &[ScheduledDay]) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(note) = rota::note(day, schedule[schedule.len() - 1].date) {
        notes.push(note);
    }
    if day.now.is_none() {
        notes.push(
            "Today's tasks are taken as all of today's work: arrivals count from tomorrow."
                .to_owned(),
        );
    }
    let on_hold = day.tasks.iter().filter(|task| task.on_hold).count();
    if on_hold > 0 {
        let tasks = count_of(on_hold, "task that is", "tasks that are");
        notes.push(format!("The backlog leaves out {tasks} on hold."));
    }
    let has_deadlines = day.lines.iter().any(|line| line.deadline.is_some());
    if has_deadlines && schedule[0].deadlines.iter().all(Vec::is_empty) {
        notes.push(
            "New tasks have no deadlines here, so none of them counts as late. Give each type a turnaround.".to_owned(),
        );
    }
    notes
}
