//! Tasks that share a resource. A task runs from its origin up to, but not including, its end.

use arcwright::{Cmp, Int, constraint};

use crate::{
    ColouredMachineTask, ColouredTask, MachineTask, PriorityTask, Rectangle, Resource, Task, TrailTask,
};

/// At each instant the heights of the running tasks add up to at most `limit`, and each task ends at
/// its origin plus its duration.
///
/// A task of duration 0 uses nothing, however high it is.
///
/// ```
/// # use arcwright_catalog::*;
/// let task = |origin, duration, end, height| Task { origin, duration, end, height };
/// assert!(cumulative(&[task(0, 4, 4, 2), task(2, 4, 6, 3)], 5));
/// assert!(!cumulative(&[task(0, 4, 4, 2), task(2, 4, 6, 3)], 4));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "automaton, automaton with array of counters, linear programming, producer-consumer, resource constraint, scheduling constraint, squared squares, temporal constraint",
    example = r#"{"tasks":[{"origin":1,"duration":3,"end":4,"height":1},{"origin":2,"duration":9,"end":11,"height":2},{"origin":3,"duration":10,"end":13,"height":1},{"origin":6,"duration":6,"end":12,"height":1},{"origin":7,"duration":2,"end":9,"height":3}],"limit":8}"#
)]
pub fn cumulative<T: Int>(#[varies] tasks: &[Task<T>], limit: i64) {
    require(tasks.all(|t| t.duration >= 0 && t.height >= 0) && limit >= 0);
    ensure(each(tasks).arcs(|t| t.origin + t.duration == t.end).narc() == tasks.len());
    #[form(graph)]
    {
        let covers =
            product(tasks, tasks).arcs(|a, b| a.duration > 0 && b.origin <= a.origin && a.origin < b.end);
        for (task, running) in covers.succ() {
            ensure(
                running.sum(|t| t.height) <= limit,
                "at time {} the load is {measured}, above limit = {required}",
                task.origin,
            );
        }
    }
    #[form(automaton)]
    {
        let mut changes = counters(0);
        #[automaton(start = Reading, accept = [Reading])]
        for t in tasks {
            match state {
                Reading => {
                    changes[t.origin] += t.height;
                    changes[t.end] -= t.height;
                    Reading
                }
            }
        }
        for so_far in path_1(changes) {
            ensure(so_far.sum() <= limit);
        }
    }
    // Each overloaded stretch of time is one violation, at the first task that opens it. Its penalty is its area.
    #[form(penalty)]
    {
        let load = |time| tasks.filter(|t| t.origin <= time && time < t.end).sum(|t| t.height);
        let steps = path(tasks.map(|t| t.origin).chain(tasks.map(|t| t.end)).sorted());
        for task in tasks {
            let from = task.origin;
            let first = tasks.position(|t| t.origin == from && t.origin < t.end && t.height > 0);
            if first == task.key() && load(from - 1) <= limit {
                let until = tasks.map(|t| t.end).filter(|end| end > from && load(end) <= limit).min_or(from);
                let area =
                    steps.filter(|(a, _)| from <= a && a < until).sum(|(a, b)| (load(a) - limit) * (b - a));
                ensure(
                    load(from) <= limit,
                    "overloaded from {from} until {until}: at {culprits} the load is {measured}, above limit = {required}",
                    penalty = area,
                );
            }
        }
    }
    #[form(times, track)]
    {
        for time in tasks.min_or(0, |t| t.origin)..tasks.max_or(0, |t| t.end) {
            ensure(tasks.filter(|t| t.origin <= time && time < t.end).sum(|t| t.height) <= limit);
        }
    }
}

/// Whenever tasks are running, the product of their heights is at most `limit`. Each task ends at its
/// origin plus its duration.
///
/// The answer is right however large the product is.
///
/// ```
/// # use arcwright_catalog::*;
/// let task = |origin, duration, end, height| Task { origin, duration, end, height };
/// assert!(cumulative_product(&[task(0, 4, 4, 2), task(2, 4, 6, 3)], 6));
/// assert!(!cumulative_product(&[task(0, 4, 4, 2), task(2, 4, 6, 3)], 5));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "product, resource constraint, scheduling constraint, temporal constraint",
    see_also = "cumulative",
    example = r#"{"tasks":[{"origin":1,"duration":3,"end":4,"height":1},{"origin":2,"duration":9,"end":11,"height":2},{"origin":3,"duration":10,"end":13,"height":1},{"origin":6,"duration":6,"end":12,"height":1},{"origin":7,"duration":2,"end":9,"height":3}],"limit":6}"#
)]
pub fn cumulative_product<T: Int>(#[varies] tasks: &[Task<T>], limit: i64) {
    require(tasks.all(|t| t.duration >= 0 && t.height >= 1) && limit >= 0);
    ensure(each(tasks).arcs(|t| t.origin + t.duration == t.end).narc() == tasks.len());
    #[form(graph)]
    {
        let covers =
            product(tasks, tasks).arcs(|a, b| a.duration > 0 && b.origin <= a.origin && a.origin < b.end);
        for (task, running) in covers.succ() {
            ensure(
                running.product(|t| t.height) <= limit,
                "at time {} the product of the heights is {measured}, above limit = {required}",
                task.origin,
            );
        }
    }
    #[form(penalty)]
    {
        for (time, _) in tasks.filter(|t| t.duration > 0).group_by(|t| t.origin) {
            let running = tasks.filter(|t| t.origin <= time && time < t.end);
            ensure(
                running.product(|t| t.height) <= limit,
                "at time {time} the product of the heights is {measured}, above limit = {required}",
            );
        }
    }
}

/// At each instant the running tasks have at most `limit` distinct colours. Each task ends at its
/// origin plus its duration.
///
/// ```
/// # use arcwright_catalog::*;
/// let task = |origin, duration, end, colour| ColouredTask { origin, duration, end, colour };
/// assert!(coloured_cumulative(&[task(0, 4, 4, 7), task(2, 4, 6, 7), task(6, 1, 7, 8)], 1));
/// assert!(!coloured_cumulative(&[task(0, 4, 4, 7), task(2, 4, 6, 8)], 1));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "coloured, number of distinct values, resource constraint, scheduling constraint, temporal constraint",
    see_also = "coloured_cumulatives, cumulative, nvalues",
    example = r#"{"tasks":[{"origin":1,"duration":2,"end":3,"colour":1},{"origin":2,"duration":9,"end":11,"colour":2},{"origin":3,"duration":10,"end":13,"colour":3},{"origin":6,"duration":6,"end":12,"colour":2},{"origin":7,"duration":2,"end":9,"colour":3}],"limit":2}"#
)]
pub fn coloured_cumulative<T: Int>(#[varies] tasks: &[ColouredTask<T>], limit: i64) {
    require(tasks.all(|t| t.duration >= 0) && limit >= 0);
    ensure(each(tasks).arcs(|t| t.origin + t.duration == t.end).narc() == tasks.len());
    #[form(graph)]
    {
        let covers =
            product(tasks, tasks).arcs(|a, b| a.duration > 0 && b.origin <= a.origin && a.origin < b.end);
        for (task, running) in covers.succ() {
            ensure(
                running.count_distinct(|t| t.colour) <= limit,
                "at time {} the number of colours is {measured}, above limit = {required}",
                task.origin,
            );
        }
    }
    #[form(penalty)]
    {
        for (time, _) in tasks.filter(|t| t.duration > 0).group_by(|t| t.origin) {
            let running = tasks.filter(|t| t.origin <= time && time < t.end);
            ensure(
                running.count_distinct(|t| t.colour) <= limit,
                "at time {time} the number of colours is {measured}, above limit = {required}",
            );
        }
    }
}

/// At each instant the tasks that run on a machine have no more distinct colours than its capacity.
/// Each task ends at its origin plus its duration.
///
/// A machine that is not listed has no limit.
///
/// ```
/// # use arcwright_catalog::*;
/// let task = |machine, origin, duration, end, colour| ColouredMachineTask {
///     machine,
///     origin,
///     duration,
///     end,
///     colour,
/// };
/// let machine = |id, capacity| Resource { id, capacity };
/// assert!(coloured_cumulatives(
///     &[task(1, 0, 4, 4, 7), task(2, 2, 4, 6, 8)],
///     &[machine(1, 1), machine(2, 1)]
/// ));
/// assert!(!coloured_cumulatives(
///     &[task(1, 0, 4, 4, 7), task(1, 2, 4, 6, 8)],
///     &[machine(1, 1), machine(2, 1)]
/// ));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "coloured, number of distinct values, resource constraint, scheduling constraint, temporal constraint",
    see_also = "coloured_cumulative, cumulative, cumulatives, nvalues",
    example = r#"{"tasks":[{"machine":1,"origin":6,"duration":6,"end":12,"colour":1},{"machine":1,"origin":2,"duration":9,"end":11,"colour":2},{"machine":2,"origin":7,"duration":3,"end":10,"colour":2},{"machine":1,"origin":1,"duration":2,"end":3,"colour":1},{"machine":2,"origin":4,"duration":5,"end":9,"colour":2},{"machine":1,"origin":3,"duration":10,"end":13,"colour":1}],"machines":[{"id":1,"capacity":2},{"id":2,"capacity":1}]}"#
)]
pub fn coloured_cumulatives<T: Int>(#[varies] tasks: &[ColouredMachineTask<T>], machines: &[Resource<T>]) {
    require(tasks.all(|t| t.duration >= 0));
    require(machines.distinct(|m| m.id) && machines.all(|m| m.capacity >= 0));
    ensure(each(tasks).arcs(|t| t.origin + t.duration == t.end).narc() == tasks.len());
    let covers = |a, b| a.machine == b.machine && a.duration > 0 && b.origin <= a.origin && a.origin < b.end;
    #[form(graph)]
    {
        for m in machines {
            for (_, running) in product(tasks, tasks).arcs(|a, b| a.machine == m.id && covers(a, b)).succ() {
                ensure(running.count_distinct(|t| t.colour) <= m.capacity);
            }
        }
    }
    #[form(one_sweep)]
    {
        for (first, running) in product(tasks, tasks).arcs(|a, b| covers(a, b)).succ() {
            if machines.any(|m| m.id == first.machine) {
                ensure(
                    running.count_distinct(|t| t.colour) <= machines.find(|m| m.id == first.machine).capacity,
                    "at time {} the number of colours on machine {} is {measured}, above its capacity {required}",
                    first.origin,
                    first.machine,
                );
            }
        }
    }
    #[form(penalty)]
    {
        for ((machine, time), _) in tasks.filter(|t| t.duration > 0).group_by(|t| (t.machine, t.origin)) {
            let running = tasks.filter(|t| t.machine == machine && t.origin <= time && time < t.end);
            if let Some(m) = machines.find(|m| m.id == machine) {
                ensure(
                    running.count_distinct(|t| t.colour) <= m.capacity,
                    "at time {time} the number of colours on machine {machine} is {measured}, above its capacity {required}",
                );
            }
        }
    }
}

/// Whenever tasks run on a machine, their heights add up to at most its capacity if `ctr` is `Le`, and
/// to at least its capacity if `ctr` is `Ge`. Each task ends at its origin plus its duration.
///
/// Heights and capacities may be negative.
///
/// ```
/// # use arcwright_catalog::*;
/// let task =
///     |machine, origin, duration, end, height| MachineTask { machine, origin, duration, end, height };
/// let machine = |id, capacity| Resource { id, capacity };
/// assert!(cumulatives(&[task(1, 0, 4, 4, 2), task(1, 2, 4, 6, 3)], &[machine(1, 5)], Cmp::Le));
/// assert!(!cumulatives(&[task(1, 0, 4, 4, 2), task(1, 2, 4, 6, 3)], &[machine(1, 5)], Cmp::Ge));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "demand profile, derived collection, producer-consumer, resource constraint, scheduling constraint, temporal constraint, workload covering",
    see_also = "cumulative",
    example = r#"{"tasks":[{"machine":1,"origin":2,"duration":2,"end":4,"height":-2},{"machine":1,"origin":1,"duration":4,"end":5,"height":1},{"machine":1,"origin":4,"duration":2,"end":6,"height":-1},{"machine":1,"origin":2,"duration":3,"end":5,"height":2},{"machine":1,"origin":5,"duration":2,"end":7,"height":2},{"machine":2,"origin":3,"duration":2,"end":5,"height":-1},{"machine":2,"origin":1,"duration":4,"end":5,"height":1}],"machines":[{"id":1,"capacity":0},{"id":2,"capacity":0}],"ctr":">="}"#
)]
pub fn cumulatives<T: Int>(#[varies] tasks: &[MachineTask<T>], machines: &[Resource<T>], ctr: Cmp) {
    require([Le, Ge].contains(ctr), "ctr must be <= or >={.}");
    require(machines.distinct(|m| m.id));
    require(tasks.all(|t| t.duration >= 0 && machines.any(|m| m.id == t.machine)));
    ensure(each(tasks).arcs(|t| t.origin + t.duration == t.end).narc() == tasks.len());
    let instants = tasks
        .map(|t| Instant { machine: t.machine, duration: t.duration, time: t.origin })
        .chain(tasks.map(|t| Instant { machine: t.machine, duration: t.duration, time: t.end }));
    let covers = |i, t| i.machine == t.machine && i.duration > 0 && t.origin <= i.time && i.time < t.end;
    #[form(graph)]
    {
        for m in machines {
            for (_, running) in product(instants, tasks).arcs(|i, t| i.machine == m.id && covers(i, t)).succ()
            {
                ensure(ctr.holds(running.sum(|t| t.height), m.capacity));
            }
        }
    }
    #[form(one_sweep)]
    {
        for (instant, running) in product(instants, tasks).arcs(|i, t| covers(i, t)).succ() {
            let capacity = machines.find(|m| m.id == instant.machine).capacity;
            ensure(
                ctr.holds(running.sum(|t| t.height), capacity),
                "at time {} machine {} has the load {measured}, and its bound is {required}",
                instant.time,
                instant.machine,
            );
        }
    }
    #[form(penalty)]
    {
        for ((machine, time), _) in instants.filter(|i| i.duration > 0).group_by(|i| (i.machine, i.time)) {
            let running = tasks.filter(|t| t.machine == machine && t.origin <= time && time < t.end);
            if !running.is_empty() {
                let capacity = machines.find(|m| m.id == machine).capacity;
                ensure(
                    ctr.holds(running.sum(|t| t.height), capacity),
                    "at time {time} machine {machine} has the load {measured}, and its bound is {required}",
                );
            }
        }
    }
    #[form(first_tasks, track)]
    {
        for task in tasks.filter(|task| task.duration > 0) {
            let capacity = machines.find(|m| m.id == task.machine).capacity;
            let running =
                |time| tasks.filter(|t| t.machine == task.machine && t.origin <= time && time < t.end);
            let lasts = |t| t.duration > 0 && t.machine == task.machine;
            if tasks.position(|t| lasts(t) && t.origin == task.origin) == task.key()
                && !running(task.origin).is_empty()
            {
                ensure(ctr.holds(running(task.origin).sum(|t| t.height), capacity));
            }
            if tasks.position(|t| lasts(t) && t.end == task.end) == task.key()
                && !tasks.any(|t| lasts(t) && t.origin == task.end)
                && !running(task.end).is_empty()
            {
                ensure(ctr.holds(running(task.end).sum(|t| t.height), capacity));
            }
        }
    }
}

/// For each level of priority, the running tasks whose priority is that number or less have heights
/// that add up to at most the level's capacity. Each task ends at its origin plus its duration.
///
/// A level is checked whenever one of its tasks runs, and only then. The report's graph misses the
/// instants at which a task of a lower number starts.
///
/// ```
/// # use arcwright_catalog::*;
/// let task =
///     |priority, origin, duration, end, height| PriorityTask { priority, origin, duration, end, height };
/// let level = |id, capacity| Resource { id, capacity };
/// assert!(cumulative_with_level_of_priority(
///     &[task(1, 0, 4, 4, 1), task(2, 2, 4, 6, 2)],
///     &[level(1, 1), level(2, 3)]
/// ));
/// assert!(!cumulative_with_level_of_priority(
///     &[task(1, 0, 4, 4, 2), task(2, 2, 4, 6, 1)],
///     &[level(1, 1), level(2, 3)]
/// ));
/// ```
#[constraint]
#[about(
    keywords = "derived collection, resource constraint, scheduling constraint, temporal constraint",
    see_also = "cumulative",
    example = r#"{"tasks":[{"priority":1,"origin":1,"duration":2,"end":3,"height":1},{"priority":1,"origin":2,"duration":3,"end":5,"height":1},{"priority":1,"origin":5,"duration":2,"end":7,"height":2},{"priority":2,"origin":3,"duration":2,"end":5,"height":2},{"priority":2,"origin":6,"duration":3,"end":9,"height":1}],"priorities":[{"id":1,"capacity":2},{"id":2,"capacity":3}]}"#
)]
pub fn cumulative_with_level_of_priority<T: Int>(
    #[varies] tasks: &[PriorityTask<T>],
    priorities: &[Resource<T>],
) {
    require(tasks.all(|t| 1 <= t.priority && t.priority <= priorities.len()));
    require(tasks.all(|t| t.duration >= 0 && t.height >= 0));
    require(priorities.all(|level| 1 <= level.id && level.id <= priorities.len()));
    require(priorities.increasing_seq(|level| level.id));
    require(priorities.increasing_seq(|level| level.capacity));
    ensure(each(tasks).arcs(|t| t.origin + t.duration == t.end).narc() == tasks.len());
    #[form(graph)]
    {
        for level in priorities {
            let counted = |t| t.priority <= level.id && t.duration > 0;
            let covers = product(tasks, tasks)
                .arcs(|a, b| counted(a) && counted(b) && b.origin <= a.origin && a.origin < b.end);
            for (task, running) in covers.succ() {
                ensure(
                    running.sum(|t| t.height) <= level.capacity,
                    "at time {} the load up to priority {} is {measured}, above its capacity {required}",
                    task.origin,
                    level.id,
                );
            }
        }
    }
    #[form(penalty)]
    {
        for level in priorities {
            let counted = tasks.filter(|t| t.priority <= level.id && t.duration > 0);
            for (time, _) in counted.group_by(|t| t.origin) {
                let load = counted.filter(|t| t.origin <= time && time < t.end).sum(|t| t.height);
                ensure(
                    load <= level.capacity,
                    "at time {time} the load up to priority {} is {measured}, above its capacity {required}",
                    level.id,
                );
            }
        }
    }
}

/// At each point of the plane, the heights of the rectangles that cover it add up to at most `limit`.
/// On each axis a rectangle covers `size` points, from `start` to `last`, both included.
///
/// The report checks only the corners, and so misses two rectangles that form a cross.
///
/// ```
/// # use arcwright_catalog::*;
/// let rectangle = |start1, size1, last1, start2, size2, last2, height| Rectangle {
///     start1,
///     size1,
///     last1,
///     start2,
///     size2,
///     last2,
///     height,
/// };
/// assert!(cumulative_two_d(&[rectangle(1, 3, 3, 2, 1, 2, 1), rectangle(2, 1, 2, 1, 3, 3, 1)], 2));
/// assert!(!cumulative_two_d(&[rectangle(1, 3, 3, 2, 1, 2, 1), rectangle(2, 1, 2, 1, 3, 3, 1)], 1));
/// ```
#[constraint]
#[about(
    keywords = "derived collection, geometrical constraint",
    see_also = "cumulative, diffn, bin_packing",
    example = r#"{"rectangles":[{"start1":1,"size1":4,"last1":4,"start2":3,"size2":3,"last2":5,"height":4},{"start1":3,"size1":2,"last1":4,"start2":1,"size2":2,"last2":2,"height":2},{"start1":1,"size1":2,"last1":2,"start2":1,"size2":2,"last2":2,"height":3},{"start1":4,"size1":1,"last1":4,"start2":1,"size2":1,"last2":1,"height":1}],"limit":4}"#
)]
pub fn cumulative_two_d<T: Int>(#[varies] rectangles: &[Rectangle<T>], limit: i64) {
    require(rectangles.all(|r| r.size1 >= 0 && r.size2 >= 0 && r.height >= 0) && limit >= 0);
    let consistent =
        each(rectangles).arcs(|r| r.start1 + r.size1 - 1 == r.last1 && r.start2 + r.size2 - 1 == r.last2);
    ensure(consistent.narc() == rectangles.len());
    // The load is greatest where one rectangle starts on the first axis, and one on the second.
    #[form(graph)]
    {
        for left in rectangles {
            let crossed = |r| r.start1 <= left.start1 && left.start1 <= r.last1;
            let covers = product(rectangles, rectangles)
                .arcs(|a, b| crossed(a) && crossed(b) && b.start2 <= a.start2 && a.start2 <= b.last2);
            for (low, stacked) in covers.succ() {
                ensure(
                    stacked.sum(|r| r.height) <= limit,
                    "at ({}, {}) the load is {measured}, above limit = {required}",
                    left.start1,
                    low.start2,
                );
            }
        }
    }
    #[form(penalty)]
    {
        for (x, _) in rectangles.filter(|r| r.start1 <= r.last1).group_by(|r| r.start1) {
            let crossed = rectangles.filter(|r| r.start1 <= x && x <= r.last1 && r.start2 <= r.last2);
            for (y, _) in crossed.group_by(|r| r.start2) {
                let load = crossed.filter(|r| r.start2 <= y && y <= r.last2).sum(|r| r.height);
                ensure(load <= limit, "at ({x}, {y}) the load is {measured}, above limit = {required}");
            }
        }
    }
}

/// Whenever a task is running, one is running on each of the trails 1 to `ntrail`. No task ends before
/// its origin.
///
/// The report's graph misses a gap in one trail, which is violated here. The 2014 edition lets the
/// trails have any numbers.
///
/// ```
/// # use arcwright_catalog::*;
/// let task = |trail, origin, end| TrailTask { trail, origin, end };
/// assert!(track(2, &[task(1, 0, 3), task(2, 0, 1), task(2, 1, 3)]));
/// assert!(!track(2, &[task(1, 0, 3), task(2, 0, 1), task(2, 2, 3)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "derived collection, resource constraint, temporal constraint, timetabling constraint",
    see_also = "nvalue",
    example = r#"{"ntrail":2,"tasks":[{"trail":1,"origin":1,"end":2},{"trail":2,"origin":1,"end":2},{"trail":1,"origin":2,"end":4},{"trail":2,"origin":2,"end":3},{"trail":2,"origin":3,"end":4}]}"#
)]
pub fn track<T: Int>(ntrail: i64, #[varies] tasks: &[TrailTask<T>]) {
    require(ntrail > 0);
    require(tasks.all(|t| 0 < t.trail && t.trail <= ntrail));
    ensure(each(tasks).arcs(|t| t.origin <= t.end).narc() == tasks.len());
    let instants = tasks.map(|t| t.origin).chain(tasks.map(|t| t.end));
    #[form(graph)]
    {
        for (time, running) in
            product(instants, tasks).arcs(|time, t| t.origin <= time && time < t.end).succ()
        {
            ensure(
                running.count_distinct(|t| t.trail) == ntrail,
                "at time {time} only {measured} of the {required} trails are in use",
            );
        }
    }
    #[form(penalty)]
    {
        for (time, _) in instants.group_by(|time| time) {
            let running = tasks.filter(|t| t.origin <= time && time < t.end);
            if !running.is_empty() {
                ensure(
                    running.count_distinct(|t| t.trail) == ntrail,
                    "at time {time} only {measured} of the {required} trails are in use",
                );
            }
        }
    }
}
