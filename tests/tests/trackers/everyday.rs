//! Rules as someone new to trackers writes them.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;
use std::time::Duration;

use fastrand::Rng;

use crate::harness::{digit, line, matrix, trackers};

#[derive(Clone, Debug)]
struct Lesson {
    teacher: String,
    room: u8,
    slot: u32,
    pupils: u32,
}

impl Lesson {
    fn day(&self) -> u32 {
        self.slot / 4
    }
}

fn lesson(rng: &mut Rng) -> Lesson {
    let teacher = ["Ada", "Bo", "Cy"][rng.usize(..3)].to_owned();
    Lesson { teacher, room: rng.u8(..3), slot: rng.u32(..12), pupils: rng.u32(10..40) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Colour {
    Red,
    Green,
    Blue,
}

fn colour(rng: &mut Rng) -> Colour {
    [Colour::Red, Colour::Green, Colour::Blue][rng.usize(..3)]
}

#[derive(Clone, Debug)]
struct Car {
    colour: Colour,
    has_sunroof: bool,
}

fn car(rng: &mut Rng) -> Car {
    Car { colour: colour(rng), has_sunroof: rng.bool() }
}

#[derive(Clone, Debug)]
struct Job {
    machine: Option<u8>,
    takes: Duration,
}

fn job(rng: &mut Rng) -> Job {
    Job { machine: rng.u8(..4).checked_sub(1), takes: Duration::from_secs(rng.u64(..9)) }
}

struct Ratio {
    option: usize,
    most: usize,
    among: usize,
}

fn below<const END: usize>(rng: &mut Rng) -> usize {
    rng.usize(..END)
}

const DISTANCES: [[u32; 4]; 4] = [[0, 3, 5, 9], [3, 0, 4, 7], [5, 4, 0, 2], [9, 7, 2, 0]];
const EDGES: [(usize, usize); 5] = [(0, 1), (1, 2), (2, 0), (3, 4), (0, 4)];
const NEIGHBOURS: [&[usize]; 4] = [&[1, 2], &[0], &[0, 3], &[2]];
const CLAUSES: [&[i32]; 4] = [&[1, -2], &[2, 3, -4], &[-1], &[4, -3]];
const WEIGHTS: [u32; 9] = [4, 8, 1, 4, 2, 1, 7, 3, 6];

static CLOSED: LazyLock<HashSet<(u8, u32)>> = LazyLock::new(|| [(0, 1), (2, 7), (1, 1)].into());
static HOURS: LazyLock<HashMap<String, usize>> = LazyLock::new(|| {
    [("Ada", 3), ("Bo", 5), ("Cy", 4), ("Di", 1)].map(|(name, hours)| (name.into(), hours)).into()
});

trackers! {
    fn no_clashes(#[varies] lessons: &[Lesson]) {
        ensure(lessons.distinct(|l| (&l.teacher, l.slot)));
        ensure(lessons.distinct(|l| (l.room, l.slot)));
    } => "O(1):", [(line(14, lesson))];

    fn no_clashes_by_pairs(#[varies] lessons: &[Lesson]) {
        for i in 0..lessons.len() {
            for j in i + 1..lessons.len() {
                ensure(lessons[i].slot != lessons[j].slot || lessons[i].room != lessons[j].room);
            }
        }
    } => "O(1)", [(line(14, lesson))];

    fn rooms_fit(#[varies] lessons: &[Lesson], seats: &[u32]) {
        for lesson in lessons {
            ensure(lesson.pupils <= seats[lesson.room]);
        }
    } => "O(1):", [(line(9, lesson), &[20, 30, 35])];

    fn short_days(#[varies] lessons: &[Lesson]) {
        for (_, own) in lessons.group_by(|l| (&l.teacher, l.day())) {
            ensure(own.len() <= 2);
        }
    } => "O(1):", [(line(14, lesson))];

    fn compact_days(#[varies] lessons: &[Lesson]) {
        for (_, own) in lessons.group_by(|l| (&l.teacher, l.day())) {
            ensure(own.max(|l| l.slot) - own.min(|l| l.slot) < own.len());
        }
    } => "O(log n)", [(line(14, lesson))];

    fn within_contract(#[varies] lessons: &[Lesson], most: &HashMap<String, usize>) {
        for (teacher, own) in lessons.group_by(|l| &l.teacher) {
            ensure(own.len() <= most[teacher]);
            ensure(own.count_distinct(|l| l.room) <= 2);
        }
    } => "O(1):", [(line(14, lesson), &*HOURS)];

    fn contracts_met(#[varies] lessons: &[Lesson], least: &HashMap<String, usize>) {
        for (teacher, hours) in least {
            ensure(lessons.count(|l| l.teacher == *teacher) >= hours);
        }
    } => "O(1)", [(line(14, lesson), &*HOURS)];

    fn available(#[varies] lessons: &[Lesson], closed: &HashSet<(u8, u32)>) {
        ensure(lessons.all(|l| !closed.contains(&(l.room, l.slot))));
    } => "O(1):", [(line(14, lesson), &*CLOSED)];

    fn short_tour(#[varies] stops: &[usize], distances: &[&[u32]], most: u32) {
        let n = stops.len();
        ensure((0..n).sum(|i| distances[stops[i]][stops[(i + 1) % n]]) <= most);
    } => "O(1)", [(line(9, below::<4>), &DISTANCES, 20)];

    fn short_routes(#[varies] routes: &[&[usize]], distances: &[&[u32]], demands: &[u32]) {
        for route in routes {
            ensure(route.windows(2).sum(|w| distances[w[0]][w[1]]) <= 12);
            ensure(route.sum(|stop| demands[stop]) <= 20);
        }
        ensure(routes.flatten().filter(|stop| stop != 0).distinct());
    } => "O(1)", [(matrix(&[5, 3, 9], below::<4>), &DISTANCES, &WEIGHTS)];

    fn assigned(#[varies] places: &[usize], flows: &[(usize, usize)], distances: &[&[u32]]) {
        ensure(flows.sum(|(a, b)| distances[places[a]][places[b]]) <= 10);
    } => "O(1) + touched", [(line(5, below::<4>), &EDGES, &DISTANCES)];

    fn packed(#[varies] bins: &[usize], weights: &[u32], count: usize, capacity: u32) {
        for bin in 0..count {
            ensure(bins.zip(weights).filter(|(b, _)| b == bin).sum(|(_, w)| w) <= capacity);
        }
    } => "O(1):", [(line(9, below::<4>), &WEIGHTS, 4, 9)];

    fn packed_by_index(#[varies] bins: &[usize], weights: &[u32], capacity: u32) {
        require(bins.len() == weights.len());
        for (_, items) in (0..bins.len()).group_by(|i| bins[i]) {
            ensure(items.sum(|i| weights[i]) <= capacity);
        }
        ensure(bins.count_distinct() <= 3, weight = 10);
    } => "O(1):", [(line(9, below::<4>), &WEIGHTS, 9)];

    fn knapsack(#[varies] taken: &[bool], weights: &[u32], capacity: u32) {
        ensure(taken.iter().zip(weights).map(|(t, w)| if t { w } else { 0 }).sum() <= capacity);
    } => "O(1):", [(line(9, Rng::bool), &WEIGHTS, 12)];

    fn knapsacks(#[varies] taken: &[bool], weights: &[&[u32]]) {
        for row in weights {
            ensure((0..taken.len()).filter(|i| taken[i]).sum(|i| row[i]) <= 9);
        }
    } => "O(1) + touched", [(line(4, Rng::bool), &DISTANCES)];

    fn coloured(#[varies] colours: &[Colour], edges: &[(usize, usize)]) {
        for &(a, b) in edges {
            ensure(colours[a] != colours[b]);
        }
    } => "O(1) + touched", [(line(5, colour), &EDGES)];

    fn coloured_by_lists(#[varies] colours: &[usize], neighbours: &[&[usize]]) {
        for (node, others) in neighbours.iter().enumerate() {
            ensure(others.all(|other| colours[other] != colours[node]));
        }
    } => "O(1) + touched", [(line(4, below::<3>), &NEIGHBOURS)];

    fn satisfied(#[varies] values: &[bool], clauses: &[&[i32]]) {
        for clause in clauses {
            ensure(clause.any(|literal| values[literal.abs() - 1] == (literal > 0)));
        }
    } => "O(log n) + touched", [(line(4, Rng::bool), &CLAUSES)];

    fn sudoku(#[varies] grid: &[&[i32]]) {
        ensure(grid.all(|row| row.distinct()));
        ensure(grid.columns().all(|column| column.distinct()));
        for block in 0..9 {
            ensure((0..9).distinct(|cell| grid[block / 3 * 3 + cell / 3][block % 3 * 3 + cell % 3]));
        }
    } => "O(1)", [(matrix(&[9; 9], digit))];

    fn flat_sudoku(#[varies] cells: &[i32]) {
        ensure(cells.iter().enumerate().distinct(|(i, v)| (i / 9, v)));
        ensure(cells.iter().enumerate().distinct(|(i, v)| (i % 9, v)));
        ensure(cells.iter().enumerate().distinct(|(i, v)| (i / 27, i % 9 / 3, v)));
    } => "O(1):", [(line(81, digit))];

    fn magic(#[varies] square: &[&[i32]], total: i32) {
        let n = square.len();
        for i in 0..n {
            ensure(square[i].sum() == total);
            ensure((0..n).sum(|j| square[j][i]) == total);
        }
        ensure((0..n).sum(|i| square[i][i]) == total);
        ensure((0..n).sum(|i| square[i][n - 1 - i]) == total);
    } => "O(1)", [(matrix(&[4; 4], digit), 18)];

    fn sequenced(#[varies] classes: &[usize], needs: &[&[bool]], ratios: &[Ratio]) {
        for ratio in ratios {
            for block in classes.windows(ratio.among) {
                ensure(block.count(|class| needs[class][ratio.option]) <= ratio.most);
            }
        }
    } => "O(1) + touched", [(
        line(14, below::<3>),
        &[[true, false], [true, true], [false, false]],
        &[Ratio { option: 0, most: 1, among: 2 }, Ratio { option: 1, most: 2, among: 5 }]
    )];

    fn painted(#[varies] cars: &[Car]) {
        ensure(cars.windows(5).all(|w| w.count(|car| car.has_sunroof) <= 2));
        ensure(cars.windows(2).count(|w| w[0].colour != w[1].colour) <= 4);
        for batch in cars.chunk_by(|a, b| a.colour == b.colour) {
            ensure(batch.len() <= 3);
        }
    } => "O(log n)", [(line(20, car))];

    fn all_interval(#[varies] notes: &[i32]) {
        ensure(notes.distinct());
        ensure(notes.windows(2).map(|w| (w[1] - w[0]).abs()).distinct());
    } => "O(1):", [(line(10, digit))];

    fn machines_in_time(#[varies] jobs: &[Job], most: u64) {
        ensure(jobs.all(|job| job.machine.is_some()), weight = 100);
        for machine in 0..3 {
            ensure(jobs.filter(|job| job.machine == Some(machine)).sum(|job| job.takes.as_secs()) <= most);
        }
    } => "O(1)", [(line(12, job), 12)];

    fn balanced(#[varies] jobs: &[Job]) {
        let loads = jobs.group_by(|job| job.machine).map(|(_, own)| own.sum(|job| job.takes.as_secs()));
        ensure(loads.max() - loads.min() <= 3);
    } => "O(log n)", [(line(12, job))];

    fn busy_for_long(#[varies] jobs: &[Job], most: Duration) {
        for (_, own) in jobs.group_by(|job| job.machine) {
            ensure(own.sum(|job| job.takes) <= most);
        }
    } => "O(1)", [(line(12, job), Duration::from_secs(12))];
}
