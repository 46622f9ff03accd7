//! Tasks that must keep apart, and limits on the work in a shift or a window of time.

use arcwright::{Int, constraint};

use crate::{Activity, Job, NumberedJob, Period, ScoredActivity};

/// No two tasks overlap. A task of duration 0 overlaps nothing.
///
/// ```
/// # use arcwright_catalog::*;
/// let job = |origin, duration| Job { origin, duration };
/// assert!(disjunctive(&[job(0, 3), job(3, 2)]));
/// assert!(!disjunctive(&[job(0, 4), job(3, 2)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "one_machine",
    keywords = "decomposition, resource constraint, scheduling constraint",
    see_also = "cumulative, diffn",
    example = r#"{"tasks":[{"origin":1,"duration":3},{"origin":2,"duration":0},{"origin":7,"duration":2},{"origin":4,"duration":1}]}"#
)]
pub fn disjunctive<T: Int>(#[varies] tasks: &[Job<T>]) {
    require(tasks.all(|t| t.duration >= 0));
    let apart = clique(tasks, Lt).arcs(|a, b| {
        a.duration == 0
            || b.duration == 0
            || a.origin + a.duration <= b.origin
            || b.origin + b.duration <= a.origin
    });
    ensure(apart.narc() == tasks.len() * (tasks.len() - 1) / 2);
}

/// No task of `tasks1` overlaps a task of `tasks2`, and each task ends at its origin plus its duration.
/// A task of duration 0 overlaps nothing.
///
/// ```
/// # use arcwright_catalog::*;
/// let period = |origin, duration, end| Period { origin, duration, end };
/// assert!(disjoint_tasks(&[period(0, 3, 3), period(1, 2, 3)], &[period(3, 2, 5)]));
/// assert!(!disjoint_tasks(&[period(0, 4, 4)], &[period(3, 2, 5)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "non-overlapping, scheduling constraint, temporal constraint",
    see_also = "disjoint, coloured_cumulative",
    example = r#"{"tasks1":[{"origin":6,"duration":5,"end":11},{"origin":8,"duration":2,"end":10}],"tasks2":[{"origin":2,"duration":2,"end":4},{"origin":3,"duration":3,"end":6},{"origin":12,"duration":1,"end":13}]}"#
)]
pub fn disjoint_tasks<T: Int>(#[varies] tasks1: &[Period<T>], #[varies] tasks2: &[Period<T>]) {
    require(tasks1.all(|t| t.duration >= 0) && tasks2.all(|t| t.duration >= 0));
    ensure(each(tasks1).arcs(|t| t.origin + t.duration == t.end).narc() == tasks1.len());
    ensure(each(tasks2).arcs(|t| t.origin + t.duration == t.end).narc() == tasks2.len());
    let overlap = product(tasks1, tasks2)
        .arcs(|a, b| a.duration > 0 && b.duration > 0 && a.origin < b.end && b.origin < a.end);
    ensure(overlap.narc() == 0);
}

/// No shift spans more than `max_range`. Tasks are in one shift unless a gap of more than `min_break`
/// separates them. No task ends before its origin.
///
/// ```
/// # use arcwright_catalog::*;
/// let activity = |id, origin, end| Activity { id, origin, end };
/// assert!(shift(2, 5, &[activity(1, 0, 4), activity(2, 7, 9)]));
/// assert!(!shift(2, 5, &[activity(1, 0, 4), activity(2, 6, 9)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "scheduling constraint, temporal constraint, timetabling constraint",
    see_also = "sliding_time_window",
    example = r#"{"min_break":6,"max_range":8,"tasks":[{"id":1,"origin":17,"end":20},{"id":2,"origin":7,"end":10},{"id":3,"origin":2,"end":4},{"id":4,"origin":21,"end":22},{"id":5,"origin":5,"end":6}]}"#
)]
pub fn shift<T: Int>(min_break: i64, max_range: i64, #[varies] tasks: &[Activity<T>]) {
    require(min_break > 0 && max_range > 0);
    require(tasks.distinct(|t| t.id));
    ensure(each(tasks).arcs(|t| t.origin <= t.end).narc() == tasks.len());
    #[form(graph)]
    {
        ensure(tasks.all(|t| t.end - t.origin <= max_range));
        let follows = |a, b| a.end <= b.origin && b.origin - a.end <= min_break;
        let close =
            clique(tasks).arcs(|a, b| follows(a, b) || follows(b, a) || a.origin < b.end && b.origin < a.end);
        for shift in close.cc() {
            ensure(
                shift.map(|t| t.origin).chain(shift.map(|t| t.end)).range() <= max_range,
                "a shift is too long",
            );
        }
    }
    #[form(padded, penalty)]
    {
        let reaches = |a, b| b.origin <= a.end + min_break;
        let close =
            clique(tasks).arcs(|a, b| reaches(a, b) && reaches(b, a) && reaches(a, a) && reaches(b, b));
        for shift in close.cc() {
            ensure(
                shift.max(|t| t.end) - shift.min(|t| t.origin) <= max_range,
                "the shift from {} spans {measured}, above max_range = {required}",
                shift.min(|t| t.origin),
            );
        }
    }
}

/// No window of `window_size` instants holds more than `limit` units of work. Tasks that overlap add up.
///
/// The report tests only the windows that start with a task, and only against the tasks that start
/// inside them. Here every window counts.
///
/// ```
/// # use arcwright_catalog::*;
/// let job = |id, origin, duration| NumberedJob { id, origin, duration };
/// assert!(sliding_time_window(4, 3, &[job(1, 0, 2), job(2, 3, 2)]));
/// assert!(!sliding_time_window(4, 3, &[job(1, 0, 2), job(2, 2, 2)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "sliding sequence constraint, temporal constraint",
    see_also = "shift, sliding_time_window_from_start, sliding_time_window_sum",
    example = r#"{"window_size":9,"limit":6,"tasks":[{"id":1,"origin":10,"duration":3},{"id":2,"origin":5,"duration":1},{"id":3,"origin":6,"duration":2},{"id":4,"origin":14,"duration":2},{"id":5,"origin":2,"duration":2}]}"#
)]
pub fn sliding_time_window<T: Int>(window_size: i64, limit: i64, #[varies] tasks: &[NumberedJob<T>]) {
    require(window_size > 0 && limit >= 0);
    require(tasks.distinct(|t| t.id) && tasks.all(|t| t.duration >= 0));
    let end = |t| t.origin + t.duration;
    // The fullest window starts with a task or ends with one.
    #[form(graph)]
    {
        let work = |start| tasks.sum(|t| max(0, min(start + window_size, end(t)) - max(start, t.origin)));
        let fits = each(tasks).arcs(|t| work(t.origin) <= limit && work(end(t) - window_size) <= limit);
        ensure(fits.narc() == tasks.len());
    }
    #[form(running_totals, penalty)]
    {
        let work_before = |time| {
            let started = tasks.filter(|t| t.origin < time);
            let ended = tasks.filter(|t| end(t) < time);
            (started.len() - ended.len()) * time - started.sum(|t| t.origin) + ended.sum(|t| end(t))
        };
        // In order, the look-ups of one start find those of the last still in the cache.
        let mut starts = tasks.map(|t| t.origin).chain(tasks.map(|t| end(t) - window_size)).sorted();
        starts.dedup();
        for start in starts {
            let work = work_before(start + window_size) - work_before(start);
            ensure(
                work <= limit,
                "the window from {start} holds {measured} of work, above limit = {required}",
            );
        }
    }
    #[form(first_tasks, track)]
    {
        let work = |start| {
            let inside = tasks.filter(|t| t.origin < start + window_size && start < end(t));
            inside.sum(|t| min(start + window_size, end(t)) - max(start, t.origin))
        };
        for task in tasks {
            if tasks.position(|t| t.origin == task.origin) == task.key() {
                ensure(work(task.origin) <= limit);
            }
            let start = end(task) - window_size;
            if tasks.position(|t| end(t) == end(task)) == task.key() && !tasks.any(|t| t.origin == start) {
                ensure(work(start) <= limit);
            }
        }
    }
}

/// The window of `window_size` instants from `start` holds at most `limit` units of work. Tasks that
/// overlap add up.
///
/// ```
/// # use arcwright_catalog::*;
/// let job = |id, origin, duration| NumberedJob { id, origin, duration };
/// assert!(sliding_time_window_from_start(4, 3, &[job(1, 0, 2), job(2, 2, 2)], 1));
/// assert!(!sliding_time_window_from_start(4, 3, &[job(1, 0, 2), job(2, 2, 2)], 0));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "derived collection, sliding sequence constraint, temporal constraint",
    example = r#"{"window_size":9,"limit":6,"tasks":[{"id":1,"origin":10,"duration":3},{"id":2,"origin":5,"duration":1},{"id":3,"origin":6,"duration":2}],"start":5}"#
)]
pub fn sliding_time_window_from_start<T: Int>(
    window_size: i64,
    limit: i64,
    #[varies] tasks: &[NumberedJob<T>],
    start: T,
) {
    require(window_size > 0 && limit >= 0);
    require(tasks.distinct(|t| t.id) && tasks.all(|t| t.duration >= 0));
    let inside = |t| max(0, min(start + window_size, t.origin + t.duration) - max(start, t.origin));
    ensure(
        each(tasks).sum_weight_arc(|t| inside(t)) <= limit,
        "the window from {start} holds {measured} of work, above limit = {required}",
    );
}

/// The tasks that overlap any one window of `window_size` instants have at most `limit` points together.
/// No task ends before its origin.
///
/// A task that ends at its origin counts when it is strictly inside the window.
///
/// ```
/// # use arcwright_catalog::*;
/// let activity = |id, origin, end, npoint| ScoredActivity { id, origin, end, npoint };
/// assert!(sliding_time_window_sum(3, 5, &[activity(1, 0, 2, 4), activity(2, 4, 6, 4)]));
/// assert!(!sliding_time_window_sum(4, 5, &[activity(1, 0, 2, 4), activity(2, 4, 6, 4)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "sliding sequence constraint, sum, temporal constraint, time window",
    see_also = "sliding_time_window",
    example = r#"{"window_size":9,"limit":16,"tasks":[{"id":1,"origin":10,"end":13,"npoint":2},{"id":2,"origin":5,"end":6,"npoint":3},{"id":3,"origin":6,"end":8,"npoint":4},{"id":4,"origin":14,"end":16,"npoint":5},{"id":5,"origin":2,"end":4,"npoint":6}]}"#
)]
pub fn sliding_time_window_sum<T: Int>(window_size: i64, limit: i64, #[varies] tasks: &[ScoredActivity<T>]) {
    require(window_size > 0 && limit >= 0);
    require(tasks.distinct(|t| t.id) && tasks.all(|t| t.npoint >= 0));
    ensure(each(tasks).arcs(|t| t.origin <= t.end).narc() == tasks.len());
    // The fullest window starts at the last instant of a task.
    #[form(graph)]
    {
        let meets = clique(tasks).arcs(|a, b| b.origin - window_size + 1 < a.end && a.end <= b.end);
        for (task, inside) in meets.succ() {
            ensure(
                inside.sum(|t| t.npoint) <= limit,
                "the window from {} has {measured} points, above limit = {required}",
                task.end - 1,
            );
        }
    }
    #[form(penalty)]
    {
        for (end, _) in tasks.group_by(|t| t.end) {
            let inside = tasks.filter(|t| t.origin - window_size + 1 < end && end <= t.end);
            ensure(
                inside.sum(|t| t.npoint) <= limit,
                "the window from {} has {measured} points, above limit = {required}",
                end - 1,
            );
        }
    }
    #[form(first_tasks, track)]
    {
        for task in tasks.filter(|task| tasks.position(|t| t.end == task.end) == task.key()) {
            let inside = tasks.filter(|t| t.origin - window_size + 1 < task.end && task.end <= t.end);
            ensure(inside.sum(|t| t.npoint) <= limit);
        }
    }
}
