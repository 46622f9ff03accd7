//! Searches that move one task in time.

use arcwright::{constraint, view};
use arcwright_catalog::{Job, Task, cumulative, disjunctive};

use crate::race::{Dice, Race, Target, changing, drawn};
use crate::values::by_delta;

const RESOURCES: usize = 4;

#[derive(Clone, Copy)]
struct Activity {
    duration: i32,
    needs: [i32; RESOURCES],
}

#[derive(Clone, Copy)]
struct Project {
    activities: &'static [Activity],
    capacities: [i32; RESOURCES],
    /// No activity starts so late. The busiest resource then has as much work as it can do.
    latest: usize,
}

impl Project {
    /// From the file in Patterson's format that `PROJECT` names, or else seeded.
    fn load() -> Self {
        let (activities, capacities) = match std::env::var_os("PROJECT") {
            Some(path) => {
                let text = std::fs::read_to_string(path).expect("`PROJECT` names a text file");
                read(&text).expect("`PROJECT` is in Patterson's format, with four resources")
            }
            None => {
                let draw = |random: &mut fastrand::Rng| {
                    let (mut needs, duration) = ([0; RESOURCES], random.i32(1..=10));
                    (0..random.u8(1..=2)).for_each(|_| needs[random.usize(..RESOURCES)] = random.i32(1..=5));
                    Activity { duration, needs }
                };
                (drawn(300, draw), [10; RESOURCES])
            }
        };
        let time =
            |r: usize| activities.iter().map(|it| it.duration * it.needs[r]).sum::<i32>() / capacities[r];
        Self { activities, capacities, latest: (0..RESOURCES).map(time).fold(1, i32::max) as usize }
    }

    fn horizon(self) -> i32 {
        self.latest as i32 + self.activities.iter().map(|it| it.duration).max().unwrap_or(0)
    }

    fn starts(self) -> &'static [i32] {
        drawn(self.activities.len(), |random| random.usize(..self.latest) as i32)
    }

    /// It prices a move without a write, from the times that only one of the two places has.
    fn by_hand(self) -> impl FnMut(Dice) -> u64 {
        let mut loads = [(); RESOURCES].map(|()| vec![0; self.horizon() as usize]);
        for (activity, &start) in self.activities.iter().zip(self.starts()) {
            for (loads, need) in loads.iter_mut().zip(activity.needs) {
                loads[start as usize..][..activity.duration as usize]
                    .iter_mut()
                    .for_each(|load| *load += need);
            }
        }
        let over =
            |r: usize| loads[r].iter().map(|load| (load - self.capacities[r]).max(0) as u64).sum::<u64>();
        by_delta(
            self.starts(),
            self.latest,
            (0..RESOURCES).map(over).sum(),
            move |starts, at, new, is_kept| {
                let Activity { duration, needs } = self.activities[at];
                let (old, new, duration) = (starts[at] as usize, new as usize, duration as usize);
                let moved = old.abs_diff(new).min(duration);
                let (left, entered) =
                    if old < new { (old, new + duration - moved) } else { (old + duration - moved, new) };
                let mut delta = 0;
                for ((loads, need), capacity) in loads.iter_mut().zip(needs).zip(self.capacities) {
                    if need == 0 {
                        continue;
                    }
                    if is_kept {
                        loads[left..][..moved].iter_mut().for_each(|load| *load -= need);
                        loads[entered..][..moved].iter_mut().for_each(|load| *load += need);
                        continue;
                    }
                    for (left, entered) in loads[left..][..moved].iter().zip(&loads[entered..][..moved]) {
                        delta +=
                            (entered + need - capacity).max(0).min(need) - (left - capacity).max(0).min(need);
                    }
                }
                delta.into()
            },
        )
    }
}

fn read(text: &str) -> Option<(&'static [Activity], [i32; RESOURCES])> {
    let mut numbers = text.split_whitespace().map(|word| word.parse::<i32>().ok());
    let mut take = |count: i32| (0..count).map(|_| numbers.next()?).collect::<Option<Vec<_>>>();
    let sizes = take(2)?;
    let (capacities, mut activities) = (take(sizes[1])?.try_into().ok()?, Vec::new());
    for _ in 0..sizes[0] {
        activities.push(Activity { duration: take(1)?[0], needs: take(sizes[1])?.try_into().ok()? });
        let successors = take(1)?[0];
        take(successors)?;
    }
    Some((Vec::leak(activities), capacities))
}

pub fn races() -> Vec<Race> {
    let project = Project::load();
    vec![by_catalog(project), by_declaration(project), rooms(), one_machine()]
}

fn by_catalog(project: Project) -> Race {
    let Project { activities, capacities, latest } = project;
    let on = move |r: usize, nth: usize, origin: i32| {
        let Activity { duration, needs } = &activities[nth];
        Task { origin, duration: *duration, end: origin + duration, height: needs[r] }
    };
    let mut starts = project.starts().to_vec();
    let mut trackers: [_; RESOURCES] = std::array::from_fn(|r| {
        let tasks = view(starts.len(), |nth| on(r, nth, starts[nth]));
        cumulative::track(&tasks, capacities[r].into()).expect("the project is valid")
    });
    let mut penalty = trackers.iter().map(|tracker| tracker.penalty()).sum();
    let tracked = move |dice: Dice| {
        let (at, mut after) = (dice.roll(0, starts.len()), penalty);
        let old = std::mem::replace(&mut starts[at], dice.roll(1, latest) as i32);
        // As by hand, a resource that the activity does not need is left alone.
        let needed = || (0..RESOURCES).filter(|&r| activities[at].needs[r] != 0);
        for r in needed() {
            after -= trackers[r].penalty();
            let tasks = view(starts.len(), |nth| on(r, nth, starts[nth]));
            after += trackers[r].update(&tasks, &[at]).expect("any start is valid");
        }
        if dice.keeps(penalty, after) {
            penalty = after;
        } else {
            starts[at] = old;
            needed().for_each(|r| trackers[r].undo());
        }
        after
    };
    Race::new("a task under four resources, by `cumulative`", Target::Twice, tracked, project.by_hand())
}

#[constraint(update_at_most = "1")]
fn within_capacities(#[varies] starts: &[i32], activities: &[Activity], capacities: &[i32], horizon: i32) {
    require(starts.len() == activities.len());
    for (r, capacity) in capacities.enumerate() {
        for time in 0..horizon {
            let running =
                starts.zip(activities).filter(|(start, it)| start <= time && time < start + it.duration);
            ensure(running.sum(|(_, it)| it.needs[r]) <= capacity);
        }
    }
}

fn by_declaration(project: Project) -> Race {
    let capacities: &[i32] = Vec::leak(project.capacities.to_vec());
    let tracked = changing!(
        within_capacities(project.starts(), project.activities, capacities, project.horizon()),
        project.latest
    );
    Race::new("a task under four resources, by one declaration", Target::Twice, tracked, project.by_hand())
}

#[derive(Clone, Copy)]
struct Meeting {
    room: u32,
    minutes: i32,
}

const LONGEST: i32 = 120;

/// For each room, its meetings in the order of their starts. None that starts [`LONGEST`] earlier can overlap.
fn overlaps_by_hand(
    starts: &'static [i32],
    meetings: &'static [Meeting],
    times: usize,
) -> impl FnMut(Dice) -> u64 {
    let overlaps = |booked: &[(i32, i32)], (start, end): (i32, i32)| {
        let near = booked[booked.partition_point(|other| other.0 <= start - LONGEST)..].iter();
        near.take_while(|other| other.0 < end).filter(|other| start < other.1).count() as i64
    };
    let book =
        |booked: &mut Vec<(i32, i32)>, span| booked.insert(booked.partition_point(|&it| it < span), span);
    let (mut rooms, mut penalty) = (vec![Vec::new(); meetings.len()], 0);
    for (&start, &Meeting { room, minutes }) in starts.iter().zip(meetings) {
        penalty += overlaps(&rooms[room as usize], (start, start + minutes));
        book(&mut rooms[room as usize], (start, start + minutes));
    }
    by_delta(starts, times, penalty as u64, move |starts, at, new, is_kept| {
        let Meeting { room, minutes } = meetings[at];
        let (booked, [old, new]) =
            (&mut rooms[room as usize], [starts[at], new].map(|it| (it, it + minutes)));
        if is_kept {
            booked.remove(booked.partition_point(|&it| it < old));
            book(booked, new);
            return 0;
        }
        overlaps(booked, new)
            - i64::from(old.0.abs_diff(new.0) < minutes as u32)
            - (overlaps(booked, old) - 1)
    })
}

#[constraint(update_at_most = "log n")]
fn no_double_booking(#[varies] starts: &[i32], meetings: &[Meeting]) {
    require(starts.len() == meetings.len());
    let clashes = clique(starts.zip(meetings), Lt)
        .arcs(|(s, a), (t, b)| a.room == b.room && s < t + b.minutes && t < s + a.minutes);
    ensure(clashes.narc() == 0);
}

fn rooms() -> Race {
    const TIMES: usize = 4000;
    let meetings =
        drawn(1000, |random| Meeting { room: random.u32(..20), minutes: random.i32(15..=LONGEST) });
    let starts = drawn(1001, |random| random.usize(..TIMES) as i32).split_at(1000).0;
    let tracked = changing!(no_double_booking(starts, meetings), TIMES);
    Race::new(
        "1,000 meetings in 20 rooms, overlaps",
        Target::Mean,
        tracked,
        overlaps_by_hand(starts, meetings, TIMES),
    )
}

fn one_machine() -> Race {
    const TIMES: usize = 80_000;
    let meetings = drawn(1000, |random| Meeting { room: 0, minutes: random.i32(15..=LONGEST) });
    let starts = drawn(1001, |random| random.usize(..TIMES) as i32).split_at(1000).0;
    let job = |(&origin, meeting): (&i32, &Meeting)| Job { origin, duration: meeting.minutes };
    let mut jobs: Vec<_> = starts.iter().zip(meetings).map(job).collect();
    let mut tracker = disjunctive::track(&jobs).expect("the jobs are valid");
    let tracked = move |dice: Dice| {
        let (at, before) = (dice.roll(0, jobs.len()), tracker.penalty());
        let old = std::mem::replace(&mut jobs[at].origin, dice.roll(1, TIMES) as i32);
        let after = tracker.update(&jobs, &[at]).unwrap_or(u64::MAX);
        if !dice.keeps(before, after) {
            jobs[at].origin = old;
            tracker.undo();
        }
        after
    };
    Race::new("1,000 jobs, `disjunctive`", Target::Mean, tracked, overlaps_by_hand(starts, meetings, TIMES))
}
