use evenhand_solver::{
    Breach, CERTAIN, Group, Invalid, Limit, Limits, Load, Millis, Objective, Offer, Outcome,
    Person, Plan, Problem, Search, Share, Verdict, breaches, check, even_split, integer_programme,
    paper, savings,
};

use crate::{Stored, Value};

const HOUR: Millis = 3_600_000_i64;

fields!(Problem { people: Vec<Person>, groups: Vec<Group>, limits: Limits, objective: Objective, move_cost: i64 });
fields!(Person {
    shift: i64,
    done: i64,
    done_baseline: i64,
    remaining: i64
});
fields!(Group { count: u32, baseline: i64, priority: u32, offers: Vec<Offer>, holder: Option<u32>, pinned: bool });
fields!(Offer {
    person: u32,
    time: u32,
    overrun: u32,
    miss: u32
});
fields!(Limits {
    max_utilization: Option<f64>, min_utilization: Option<f64>, fairness: Option<f64>,
    max_productivity: Option<f64>, max_miss_rate: Option<f64>
});
fields!(Share {
    group: u32,
    person: u32,
    count: u32
});
fields!(Outcome {
    plan: Plan,
    bound: i64
});
fields!(Verdict { loads: Vec<Load>, total: Load, left_over: u64, breaches: Vec<Breach> });
fields!(Load {
    tasks: i64,
    time: i64,
    baseline: i64,
    overrun: i64,
    misses: i64
});
fields!(Breach { person: Option<u32>, limit: Limit, value: f64, allowed: f64, excess: i64 });

traits!([Value + Stored] Problem, Group, Plan);
traits!([Value + Stored + Copy] Person, Offer, Limits);
traits!([Value + Stored + Copy + Eq] Objective, Limit, Share);
traits!([Value + Copy] Load, Breach);
traits!([Default + Eq] Load, Plan, Objective);
traits!([Value] Verdict);
traits!([Value + Eq + std::error::Error] Invalid);
traits!([Clone + std::fmt::Debug + Stored + Send] Outcome);
traits!([Send] Search);

fn day() -> Problem {
    let offers = vec![
        Offer::certain(0, 500_000, 600_000),
        Offer::new(1, 700_000, 100_000, CERTAIN),
    ];
    Problem::new(
        vec![Person::new(HOUR); 2],
        vec![Group::new(8, 600_000, offers)],
    )
}

#[test]
fn a_search_is_driven_in_slices_and_checked() -> Result<(), Invalid> {
    let problem = day();
    let mut search = Search::new(&problem, 1_u64)?.thorough();
    while search.advance(10_000_u64) {}
    let progress: Option<(Millis, Millis)> = search.progress();
    assert!(progress.is_none_or(|(overrun, _)| overrun == 300_000));

    let outcomes = [search.outcome(), Search::new(&problem, 2)?.run(10_000)];
    let best = Outcome::best(outcomes).unwrap();
    let verdict = check(&problem, &best.plan)?;
    assert_eq!((verdict.left_over, verdict.total.overrun), (0, 300_000));
    assert!(best.bound <= 300_000);
    assert_eq!(best.plan, Plan::from_iter([(0, 1, 3), (0, 0, 5)]));
    assert!(integer_programme(&problem, &best.plan)?.contains("x0_1"));
    let counts: Vec<u32> = even_split(&problem, &best.plan)
        .shares()
        .iter()
        .map(|share| share.count)
        .collect();
    assert_eq!(counts.iter().sum::<u32>(), 8);
    Ok(())
}

#[test]
fn the_published_methods_breach_limits() -> Result<(), Invalid> {
    let problem = day();
    assert_eq!(check(&problem, &paper(&problem))?.total.overrun, 0);
    assert_eq!(savings(&problem), Plan::from_iter([(0, 0, 8)]));

    let mut load = Load::default();
    load.add(problem.groups[0].offer(0).unwrap(), 600_000, 8);
    let found = breaches(&problem, &[load, Load::default()]);
    let overloaded = found
        .iter()
        .find(|breach| breach.limit == Limit::MaxUtilization)
        .unwrap();
    assert_eq!((overloaded.person, overloaded.excess), (Some(0), 760_000));
    Ok(())
}

#[test]
fn limits_keep_their_names_and_defaults() {
    let limits = [
        (Limit::MaxUtilization, "max-utilization", Some(0.9)),
        (Limit::MinUtilization, "min-utilization", None),
        (Limit::Fairness, "fairness", Some(0.2)),
        (Limit::MaxProductivity, "max-productivity", None),
        (Limit::MaxMissRate, "max-miss-rate", None),
    ];
    for (limit, name, default) in limits {
        assert_eq!(limit.name(), name);
        let mut limits = Limits::default();
        assert_eq!(*limits.get_mut(limit), default);
        *limits.get_mut(limit) = Some(-1.0);
        assert!(limits.validate().is_err());
    }
    assert_ne!(Objective::Overrun, Objective::Misses);
}

#[test]
fn a_problem_written_as_json_is_read() {
    let text = r#"{
        "people": [{"shift": 3600000, "done": 0, "done_baseline": 0, "remaining": 3600000}],
        "groups": [{"count": 2, "baseline": 600000, "priority": 1, "holder": null, "pinned": false,
                    "offers": [{"person": 0, "time": 700000, "overrun": 100000, "miss": 1000000}]}],
        "limits": {"fairness": null}, "objective": "misses", "move_cost": 0
    }"#;
    let problem: Problem = serde_json::from_str(text).unwrap();
    let plan: Plan =
        serde_json::from_str(r#"{"shares": [{"group": 0, "person": 0, "count": 2}]}"#).unwrap();
    assert_eq!(check(&problem, &plan).unwrap().total.overrun, 200_000);
}
