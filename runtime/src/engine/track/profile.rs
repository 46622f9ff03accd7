//! The area by which a load over time exceeds its limit, for each of some resources.
//!
//! The times in a window around the first candidate have a word each. All others are kept as steps in a tree, with
//! two leaves for each task that is not within the window. So the memory depends on no time.

use core::ops::Range;

use super::pass::Pass;
use super::sinks::{Sink, accuse};
use super::space::{Instance, Space};
use super::tree::{Forest, PAYLOAD};

type Steps = Forest<false>;

/// The words of a resource, which those of its window follow.
const LIMIT: usize = 0;
const WEIGHT: usize = 1;
/// The greatest area of one task, with which all together stay within [`MOST_AREA`].
const LARGEST: usize = 2;
const FIRST_TIME: usize = 3;
const EXTENT: usize = 4;
const ROOT: usize = 5;
const HEADER: usize = 6;

const MOST_AREA: i64 = 1 << 61;

/// Tasks that are longer on average are quicker to move as steps.
const LONGEST: u128 = 64;

#[derive(Clone, Copy, PartialEq)]
struct Task {
    start: i64,
    end: i64,
    height: i64,
}

const NO_TASK: Task = Task { start: 0, end: 0, height: 0 };
const TASK_WORDS: usize = 3;

#[derive(Clone, Copy)]
pub struct Profile {
    base: usize,
    instances: usize,
    resources: usize,
    /// The words of each window.
    room: usize,
}

/// An instance of `space` is one of so many tasks on one resource.
#[inline(always)]
pub fn profile(space: &impl Space, tasks: usize, resources: usize, pass: &impl Pass) -> Profile {
    let (instances, room) = (space.count(), tasks.wrapping_mul(8).wrapping_add(256));
    let words = |_| {
        let windows = tasks.saturating_mul(8).saturating_add(256 + HEADER).saturating_mul(resources);
        let steps = Steps::words(instances.saturating_mul(2));
        instances.saturating_mul(TASK_WORDS).saturating_add(windows).saturating_add(steps)
    };
    Profile { base: pass.region(|| instances, words).base, instances, resources, room }
}

impl Profile {
    #[inline(always)]
    pub fn limits(self) -> Limits {
        Limits(self)
    }

    #[inline(always)]
    fn resource(self, id: usize) -> usize {
        (id as u32 % self.resources as u32) as usize
    }

    #[inline(always)]
    fn header(self, resource: usize) -> usize {
        self.base + self.instances * TASK_WORDS + resource * (HEADER + self.room)
    }

    #[inline(always)]
    fn leaves(self, id: usize) -> (Steps, [usize; 2]) {
        let steps = Steps::at(self.header(self.resources), 2 * self.instances);
        (steps, [steps.leaf(2 * id), steps.leaf(2 * id + 1)])
    }

    #[inline(always)]
    fn task(self, pass: &impl Pass, id: usize) -> Task {
        let [start, end, height] = pass.words(self.base + id * TASK_WORDS).map(|word| word as i64);
        Task { start, end, height }
    }

    /// The change of the overload from putting a task on a resource, or with a `sign` of -1 from taking it off.
    #[inline(never)]
    fn lay(self, pass: &impl Pass, id: usize, task: Task, sign: i64) -> i64 {
        let (Task { start, end, height }, header) = (task, self.header(self.resource(id)));
        let resource = Resource::at(pass, header);
        let add = |load: usize| resource.excess(pass.add(load, sign * height), sign * height);
        let mut change = resource.cells(start, end).map(add).sum();
        if height == 0 || resource.within(task).is_some() {
            return change;
        }
        let (steps, leaves) = self.leaves(id);
        for (leaf, time) in leaves.into_iter().zip([start, end]).filter(|_| sign > 0) {
            steps.insert(pass, header + ROOT, leaf, time, 0);
            if let before @ 1.. = Steps::beside(pass, leaf, 0) {
                pass.set(leaf + PAYLOAD, pass.get(before + PAYLOAD));
            }
        }
        resource.each_step(pass, leaves, |load, length| change += add(load) * length);
        for leaf in leaves.into_iter().filter(|_| sign < 0) {
            steps.remove(pass, header + ROOT, leaf);
        }
        change
    }
}

#[derive(Clone, Copy)]
struct Resource {
    header: usize,
    limit: i64,
    weight: i64,
    largest: u64,
    first_time: i64,
    extent: u64,
}

impl Resource {
    #[inline(always)]
    fn at(pass: &impl Pass, header: usize) -> Self {
        let words: [u64; ROOT] = pass.words(header);
        let [limit, weight, first_time] = [LIMIT, WEIGHT, FIRST_TIME].map(|nth| words[nth] as i64);
        Self { header, limit, weight, largest: words[LARGEST], first_time, extent: words[EXTENT] }
    }

    /// The addresses of a task's times, if the window has all.
    #[inline(always)]
    fn within(self, task: Task) -> Option<Range<usize>> {
        let [start, end] = [task.start, task.end].map(|time| time.wrapping_sub(self.first_time) as u64);
        let cells = self.header + HEADER;
        (start < end && end <= self.extent).then(|| cells + start as usize..cells + end as usize)
    }

    /// Those of the times from `start` until `end` that it has.
    #[inline]
    fn cells(self, start: i64, end: i64) -> Range<usize> {
        let offset = |time: i64| time.saturating_sub(self.first_time).clamp(0, self.extent as i64) as usize;
        self.header + HEADER + offset(start)..self.header + HEADER + offset(end)
    }

    #[inline(always)]
    fn excess(self, load: i64, more: i64) -> i64 {
        (load + more).max(self.limit) - load.max(self.limit)
    }

    /// Visits the address of each load between two leaves, and how many of its times are outside the window.
    #[inline]
    fn each_step(self, pass: &impl Pass, [mut leaf, last]: [usize; 2], mut visit: impl FnMut(usize, i64)) {
        while leaf != last {
            let next = Steps::beside(pass, leaf, 1);
            let [start, end] = [leaf, next].map(|leaf| Steps::number(pass, leaf));
            visit(leaf + PAYLOAD, end - start - self.cells(start, end).len() as i64);
            leaf = next;
        }
    }
}

impl Sink for Profile {
    /// The start, the end and the height of a task.
    type Value = [i128; 3];

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<Self::Value>) {
        let now = match value.filter(|&[start, end, height]| start < end && height != 0) {
            None => NO_TASK,
            Some([start, end, height]) => match (start.try_into(), end.try_into(), height.try_into()) {
                (Ok(start), Ok(end), Ok(height)) => Task { start, end, height },
                _ => return pass.give_up(),
            },
        };
        let (before, total) = (self.task(pass, id), &pass.progress().total);
        if now == before {
            return;
        }
        let resource = Resource::at(pass, self.header(self.resource(id)));
        let area = (now.end.wrapping_sub(now.start) as u64).checked_mul(now.height.unsigned_abs());
        if area.is_none_or(|area| area > resource.largest) || total.get() > 2 * MOST_AREA {
            return pass.give_up();
        }
        pass.set_words(self.base + id * TASK_WORDS, [now.start, now.end, now.height].map(|word| word as u64));
        let mut change = 0;
        match (resource.within(before), resource.within(now)) {
            (Some(from), Some(to)) if from.len() == to.len() => {
                pass.transfer(from, to.start, [before.height, now.height], |[left, entered]| {
                    change += resource.excess(left, -before.height) + resource.excess(entered, now.height);
                })
            }
            _ => change = pass.lend(|pass| self.lay(pass, id, before, -1) + self.lay(pass, id, now, 1)),
        }
        total.set(total.get() + change * resource.weight);
    }

    /// Once for each time at which the task is part of an overload.
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        let (task, resource) = (self.task(pass, id), Resource::at(pass, self.header(self.resource(id))));
        let mut count = |load: usize, length: i64| {
            if pass.get(load) as i64 > resource.limit {
                accuse(pass, times.saturating_mul(length as u64));
            }
        };
        resource.cells(task.start, task.end).for_each(|load| count(load, 1));
        if task.height != 0 && resource.within(task).is_none() {
            resource.each_step(pass, self.leaves(id).1, &mut count);
        }
    }

    /// Places the windows, unless some task is already laid out by them.
    fn survey(&self, pass: &impl Pass, values: impl Iterator<Item = (Instance, Option<Self::Value>)>) {
        if !pass.is_first() || (0..self.instances).any(|id| self.task(pass, id) != NO_TASK) {
            return;
        }
        let (mut first, mut last, mut lengths, mut count) = (i64::MAX, i64::MIN, 0, 0);
        for [start, end, _] in values.filter_map(|(_, value)| value) {
            if let (Ok(start), Ok(end), true) = (i64::try_from(start), i64::try_from(end), start < end) {
                (first, last) = (first.min(start), last.max(end));
                (lengths, count) = (lengths + u128::from(end.abs_diff(start)), count + 1);
            }
        }
        let (room, span) = (self.room as i64, last.saturating_sub(first).max(0));
        let before = if first < 0 { room } else { first }.min((room - span).max(0) / 4);
        let first = if count == 0 { 0 } else { first.saturating_sub(before).min(i64::MAX - room) };
        for header in (0..self.resources).map(|resource| self.header(resource)) {
            pass.set(header + FIRST_TIME, first as u64);
            pass.set(header + EXTENT, if lengths > LONGEST * count { 0 } else { room as u64 });
        }
    }
}

/// The limit of each resource, and the weight of its overload.
pub struct Limits(Profile);

impl Sink for Limits {
    type Value = [i128; 2];

    fn put(&self, pass: &impl Pass, resource: usize, value: Option<Self::Value>) {
        let ([limit, weight], header) = (value.unwrap_or([0, 1]), self.0.header(resource));
        // Below 0, even the times without a task would count.
        if limit < 0 {
            return pass.give_up();
        }
        let weight = i64::try_from(weight).unwrap_or(i64::MAX);
        pass.set(header + LIMIT, i64::try_from(limit).unwrap_or(i64::MAX) as u64);
        pass.set(header + WEIGHT, weight as u64);
        pass.set(header + LARGEST, (MOST_AREA / weight / self.0.instances.max(1) as i64) as u64);
    }
}
