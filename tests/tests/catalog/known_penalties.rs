//! The penalties that solvers for local search agree on, against plain Rust.

use arcwright::{Report, Scratch};
use arcwright_catalog::{Occurrence, Task, alldifferent, cumulative, global_cardinality};

fn penalties(report: &Report) -> Vec<u64> {
    report.iter().map(|violation| violation.penalty()).collect()
}

fn values(random: &mut fastrand::Rng) -> Vec<i32> {
    (0..random.usize(0..40)).map(|_| random.i32(0..25)).collect()
}

#[test]
fn alldifferent_has_one_violation_for_each_repeat() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let values = values(&mut random);
        let repeats = (0..values.len()).filter(|&nth| values[..nth].contains(&values[nth])).count();
        assert_eq!(penalties(&alldifferent::violations(&values).unwrap()), vec![1; repeats]);
    }
}

#[test]
fn global_cardinality_adds_excess_and_shortfall() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..100 {
        let values = values(&mut random);
        let most = values.len().min(3) as i32;
        let wanted: Vec<_> =
            (0..12).map(|val| Occurrence { val, noccurrence: random.i32(0..=most) }).collect();
        let off = |it: &Occurrence<i32>| {
            (values.iter().filter(|&&v| v == it.val).count() as i32).abs_diff(it.noccurrence)
        };
        let expected: Vec<u64> = wanted.iter().map(off).map(u64::from).filter(|&off| off > 0).collect();
        assert_eq!(penalties(&global_cardinality::violations(&values, &wanted).unwrap()), expected);
    }
}

#[test]
fn cumulative_has_the_area_of_each_overloaded_stretch() {
    let mut random = fastrand::Rng::with_seed(3);
    for len in (0..400).map(|round| round % 60) {
        let task = |_| Task::new(random.i32(-5..70), random.i32(0..9), random.i32(0..5)).unwrap();
        let (tasks, limit) = ((0..len).map(task).collect::<Vec<_>>(), random.i32(0..9));
        let load =
            |time| tasks.iter().filter(|t| (t.origin..t.end).contains(&time)).map(|t| t.height).sum::<i32>();
        let over: Vec<u64> = (-5..80).map(|time| (load(time) - limit).max(0) as u64).collect();
        let mut areas: Vec<u64> =
            over.split(|&over| over == 0).map(|it| it.iter().sum()).filter(|&it| it > 0).collect();
        let mut found = penalties(&cumulative::violations(&tasks, limit.into()).unwrap());
        [&mut areas, &mut found].into_iter().for_each(|all| all.sort_unstable());
        assert_eq!(found, areas);
        assert_eq!(cumulative::penalty(&tasks, limit.into(), &mut Scratch::new()), Ok(areas.iter().sum()));
    }
}

#[test]
fn an_overload_names_its_stretch_and_the_task_that_opens_it() {
    let tasks =
        [(0, 9, 2), (3, 2, 2), (4, 3, 3)].map(|(at, length, height)| Task::new(at, length, height).unwrap());
    let report = cumulative::violations(&tasks, 3).unwrap();
    assert!(report.to_string().starts_with("cumulative: overloaded from 3 until 7: "), "{report}");
    assert!(
        report.iter().all(|it| it.failure().items().map(|item| item.positions().start).eq([1])),
        "{report}"
    );
    assert_eq!(penalties(&report), [1 + 4 + 2 + 2]);
}
