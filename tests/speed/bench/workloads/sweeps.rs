use crate::draw::{Draw, Item};
use crate::expert::sweeps as expert;
use crate::suite::Suite;
use arcwright_catalog::{Extent, Job, Task, all_min_dist, cumulative, diffn, disjunctive};

/// The greatest load, from sorted events.
fn peak_load<T: Item>(tasks: &[Task<T>], events: &mut Vec<(T, i64)>) -> Option<i64> {
    events.clear();
    for task in tasks {
        let (duration, height) = (task.duration.wide(), task.height.wide());
        (duration >= 0 && height >= 0 && task.origin.wide() + duration == task.end.wide()).then_some(())?;
        events.extend([(task.origin, height), (task.end, -height)]);
    }
    events.sort_unstable();
    let (mut load, mut peak) = (0, 0);
    for (_, change) in events {
        load += *change;
        peak = peak.max(load);
    }
    Some(peak)
}

pub fn schedule<T: Item>(draw: &mut Draw) -> (Vec<Task<T>>, i64) {
    let (n, horizon) = (draw.n, draw.size().min(T::VALUES.end - 20));
    let task = |_| {
        let (origin, duration) = (draw.random.i64(0..horizon), draw.random.i64(1..20));
        let height = draw.random.i64(1..10);
        let [origin, duration, end, height] =
            [origin, duration, origin + duration, height].map(|it| draw.item(it));
        Task { origin, duration, end, height }
    };
    let tasks: Vec<_> = (0..n).map(task).collect();
    let limit = peak_load(&tasks, &mut Vec::new()).unwrap();
    (tasks, limit)
}

/// Jobs of 1 to 9 units with gaps of 0 to 2, in random order.
fn sequence<T: Item>(draw: &mut Draw) -> Vec<Job<T>> {
    let (mut jobs, mut origin) = (Vec::new(), 0);
    for _ in 0..draw.n {
        let duration = draw.random.i64(1..10);
        jobs.push(Job { origin: draw.item(origin), duration: draw.item(duration) });
        origin += duration + draw.random.i64(0..3);
    }
    draw.shuffled(jobs)
}

fn are_disjoint<T: Item>(jobs: &[Job<T>], sorted: &mut Vec<Job<T>>) -> bool {
    sorted.clear();
    sorted.extend(jobs.iter().filter(|job| job.duration.wide() != 0));
    sorted.sort_unstable_by_key(|job| job.origin);
    sorted.iter().all(|job| job.duration.wide() > 0)
        && sorted
            .windows(2)
            .all(|pair| pair[0].origin.wide() + pair[0].duration.wide() <= pair[1].origin.wide())
}

/// A rectangle somewhere in each cell of a square grid, in random order.
fn tiling<T: Item>(draw: &mut Draw) -> Vec<[Extent<T>; 2]> {
    const CELL: i64 = 10;
    let side = draw.size().isqrt();
    let mut rectangles = Vec::new();
    for cell in 0..draw.size() {
        rectangles.push([cell % side, cell / side].map(|place| {
            let siz = draw.random.i64(1..=CELL);
            let ori = place * CELL + draw.random.i64(0..=CELL - siz);
            Extent { ori: draw.item(ori), siz: draw.item(siz), end: draw.item(ori + siz) }
        }));
    }
    draw.shuffled(rectangles)
}

/// Sorts by the left side, and compares each rectangle with those that start before it ends.
fn do_not_overlap<T: Item>(rectangles: &[[Extent<T>; 2]], sorted: &mut Vec<[Extent<T>; 2]>) -> bool {
    let is_sound = |it: &Extent<T>| it.siz.wide() >= 0 && it.ori.wide() + it.siz.wide() == it.end.wide();
    sorted.clear();
    sorted.extend(rectangles.iter().filter(|sides| sides.iter().all(|side| side.ori < side.end)));
    sorted.sort_unstable_by_key(|[x, _]| x.ori);
    rectangles.as_flattened().iter().all(is_sound)
        && sorted.iter().enumerate().all(|(place, [x, y])| {
            let mut later = sorted[place + 1..].iter().take_while(|[other, _]| other.ori < x.end);
            later.all(|[_, other]| other.ori.max(y.ori) >= other.end.min(y.end))
        })
}

pub fn rows<T: Item>(suite: &mut Suite) {
    suite.plan = "sweep";
    let (mut events, mut changes) = (Vec::<(T, i64)>::new(), Vec::new());
    suite.row(
        "cumulative",
        schedule::<T>,
        |(tasks, limit), asker| ask!(asker, cumulative(tasks, *limit)),
        |(tasks, limit)| peak_load(tasks, &mut events).is_some_and(|load| load <= *limit),
        |(tasks, limit)| expert::load_is_within(tasks, *limit, &mut changes),
    );
    let (mut sorted, mut words) = (Vec::<Job<T>>::new(), Vec::new());
    suite.row(
        "disjunctive",
        sequence::<T>,
        |jobs, asker| ask!(asker, disjunctive(jobs)),
        |jobs| are_disjoint(jobs, &mut sorted),
        |jobs| expert::are_disjoint(jobs, &mut words),
    );
    let mut sorted = Vec::<T>::new();
    suite.row(
        "all_min_dist",
        |draw| {
            let places = draw.permutation().into_iter();
            let values: Vec<_> = places.map(|place| place * 6 + draw.random.i64(0..4)).collect();
            (3, draw.items::<T>(values))
        },
        |(distance, values), asker| ask!(asker, all_min_dist(*distance, values)),
        |(distance, values)| {
            sorted.clone_from(values);
            sorted.sort_unstable();
            *distance > 0
                && sorted.first().is_none_or(|least| least.wide() >= 0)
                && sorted.windows(2).all(|pair| pair[1].wide() - pair[0].wide() >= *distance)
        },
        |(distance, values)| expert::are_apart(*distance, values, &mut words),
    );
    let (mut sorted, mut bitmap) = (Vec::<[Extent<T>; 2]>::new(), Vec::new());
    suite.row(
        "diffn",
        tiling::<T>,
        |rectangles, asker| ask!(asker, diffn(rectangles)),
        |rectangles| do_not_overlap(rectangles, &mut sorted),
        |rectangles| expert::do_not_overlap(rectangles, &mut bitmap),
    );
}
