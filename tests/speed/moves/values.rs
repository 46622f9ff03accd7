//! Searches whose cost is about which items share a value.

use arcwright::constraint;

use crate::race::{Dice, Race, Target, changing, drawn};

pub fn races() -> Vec<Race> {
    vec![packing(), quotas(), colouring(), square(), makespan()]
}

#[constraint(update_at_most = "1")]
fn peaceful(#[varies] rows: &[i32]) {
    ensure(rows.distinct(|r| r + r.key()) && rows.distinct(|r| r - r.key()));
}

const QUEENS: usize = 1000;

pub fn board() -> Vec<i32> {
    let mut rows: Vec<i32> = (0..QUEENS as i32).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut rows);
    rows
}

pub fn queens() -> Race {
    let mut rows = board();
    let mut tracker = peaceful::track(&rows).expect("any board is valid");
    let tracked = move |dice: Dice| {
        let (a, b, before) = (dice.roll(0, QUEENS), dice.roll(1, QUEENS), tracker.penalty());
        rows.swap(a, b);
        let after = tracker.update(&rows, &[a, b]).unwrap_or(u64::MAX);
        if !dice.keeps(before, after) {
            rows.swap(a, b);
            tracker.undo();
        }
        after
    };
    Race::new("1,000 queens, swaps", Target::Twice, tracked, queens_by_hand())
}

pub fn queens_by_hand() -> impl FnMut(Dice) -> u64 {
    let mut board = board();
    let (mut rising, mut falling) = (vec![0_i32; 2 * QUEENS], vec![0_i32; 2 * QUEENS]);
    let mut put = move |column: usize, row: i32, step: i32| {
        let counts = [&mut rising[row as usize + column], &mut falling[row as usize + QUEENS - column]];
        let repeats = counts.map(|count| {
            *count += step;
            i64::from(*count > i32::from(step > 0))
        });
        i64::from(step) * (repeats[0] + repeats[1])
    };
    let mut penalty: i64 = board.iter().enumerate().map(|(column, &row)| put(column, row, 1)).sum();
    move |dice: Dice| {
        let (a, b) = (dice.roll(0, QUEENS), dice.roll(1, QUEENS));
        if a == b {
            return penalty as u64;
        }
        let mut exchange = |x: i32, y: i32| put(a, x, -1) + put(b, y, -1) + put(a, y, 1) + put(b, x, 1);
        let after = penalty + exchange(board[a], board[b]);
        if dice.keeps(penalty as u64, after as u64) {
            board.swap(a, b);
            penalty = after;
        } else {
            exchange(board[b], board[a]);
        }
        after as u64
    }
}

/// The same search as [`changing`] by hand. `delta` prices a change of an item from one value to another, and with
/// its last argument it makes that change in what it keeps.
pub fn by_delta(
    start: &[i32],
    values: usize,
    mut penalty: u64,
    mut delta: impl FnMut(&[i32], usize, i32, bool) -> i64,
) -> impl FnMut(Dice) -> u64 {
    let mut items = start.to_vec();
    move |dice| {
        let (at, new) = (dice.roll(0, items.len()), dice.roll(1, values) as i32);
        if items[at] == new {
            return penalty;
        }
        let after = penalty.wrapping_add_signed(delta(&items, at, new, false));
        if dice.keeps(penalty, after) {
            delta(&items, at, new, true);
            (items[at], penalty) = (new, after);
        }
        after
    }
}

#[constraint(update_at_most = "1")]
fn packed(#[varies] bins: &[i32], weights: &[i32], capacity: i32) {
    for (_, inside) in bins.zip(weights).group_by(|(bin, _)| bin) {
        ensure(inside.sum(|(_, weight)| weight) <= capacity);
    }
}

fn packing() -> Race {
    const BINS: usize = 100;
    const CAPACITY: i32 = 500;
    let (start, weights) =
        (drawn(1000, |random| random.i32(0..BINS as i32)), drawn(1001, |random| random.i32(1..100)));
    let mut loads = vec![0; BINS];
    start.iter().zip(weights).for_each(|(&bin, weight)| loads[bin as usize] += weight);
    let excess = |load: i32| i64::from((load - CAPACITY).max(0));
    let penalty = loads.iter().map(|&load| excess(load) as u64).sum();
    let by_hand = by_delta(start, BINS, penalty, move |bins, at, new, is_kept| {
        let (from, to, weight) = (bins[at] as usize, new as usize, weights[at]);
        let delta = excess(loads[from] - weight) - excess(loads[from]) + excess(loads[to] + weight)
            - excess(loads[to]);
        if is_kept {
            loads[from] -= weight;
            loads[to] += weight;
        }
        delta
    });
    Race::new("bin loads (groups)", Target::Mean, changing!(packed(start, weights, CAPACITY), BINS), by_hand)
}

struct Quota {
    value: i32,
    times: i32,
}

#[constraint(update_at_most = "1")]
fn as_ordered(#[varies] slots: &[i32], quotas: &[Quota]) {
    for quota in quotas {
        ensure(slots.count(|slot| slot == quota.value) == quota.times);
    }
}

fn quotas() -> Race {
    const VALUES: usize = 50;
    let (start, mut next) = (drawn(1000, |random| random.i32(0..VALUES as i32)), 0..);
    let quotas = drawn(VALUES, |random| Quota { value: next.next().unwrap_or(0), times: random.i32(10..30) });
    let mut surplus: Vec<i64> = quotas.iter().map(|quota| -i64::from(quota.times)).collect();
    start.iter().for_each(|&value| surplus[value as usize] += 1);
    let penalty = surplus.iter().map(|surplus| surplus.unsigned_abs()).sum();
    let by_hand = by_delta(start, VALUES, penalty, move |slots, at, new, is_kept| {
        let (from, to) = (slots[at] as usize, new as usize);
        let delta =
            (surplus[from] - 1).abs() - surplus[from].abs() + (surplus[to] + 1).abs() - surplus[to].abs();
        if is_kept {
            surplus[from] -= 1;
            surplus[to] += 1;
        }
        delta
    });
    Race::new("quotas (a join)", Target::Mean, changing!(as_ordered(start, quotas), VALUES), by_hand)
}

#[constraint(update_at_most = "1")]
fn coloured(#[varies] colours: &[i32], edges: &[(usize, usize)]) {
    for (a, b) in edges {
        ensure(colours[a] != colours[b]);
    }
}

fn colouring() -> Race {
    const VERTICES: usize = 1000;
    let start = drawn(VERTICES, |random| random.i32(0..5));
    let edges = drawn(8 * VERTICES, |random| {
        let from = random.usize(..VERTICES);
        (from, (from + random.usize(1..VERTICES)) % VERTICES)
    });
    let mut neighbours = vec![Vec::new(); VERTICES];
    for &(a, b) in edges {
        neighbours[a].push(b as u32);
        neighbours[b].push(a as u32);
    }
    let penalty = edges.iter().filter(|&&(a, b)| start[a] == start[b]).count() as u64;
    let by_hand = by_delta(start, 5, penalty, move |colours, at, new, is_kept| {
        let change = |&other: &u32| {
            i64::from(colours[other as usize] == new) - i64::from(colours[other as usize] == colours[at])
        };
        if is_kept { 0 } else { neighbours[at].iter().map(change).sum() }
    });
    Race::new("graph colouring (listed arcs)", Target::Mean, changing!(coloured(start, edges), 5), by_hand)
}

#[constraint(update_at_most = "1")]
fn latin(#[varies] square: &[&[i32]]) {
    ensure(square.all(|row| row.distinct()) && square.columns().all(|column| column.distinct()));
}

fn square() -> Race {
    const N: usize = 32;
    let start = drawn(N * N, |random| random.i32(0..N as i32));
    let mut rows: Vec<Vec<i32>> = start.chunks(N).map(<[i32]>::to_vec).collect();
    let mut tracker = latin::track(&rows).expect("any square is valid");
    let mut counts = vec![0_i32; 2 * N * N];
    let cells = |at: usize, value: i32| [at / N, N + at % N].map(|line| line * N + value as usize);
    start.iter().enumerate().flat_map(|(at, &value)| cells(at, value)).for_each(|cell| counts[cell] += 1);
    let by_hand = by_delta(start, N, tracker.penalty(), move |square, at, new, is_kept| {
        let mut delta = 0;
        for (from, to) in cells(at, square[at]).into_iter().zip(cells(at, new)) {
            delta += i64::from(counts[to] > 0) - i64::from(counts[from] > 1);
            if is_kept {
                counts[from] -= 1;
                counts[to] += 1;
            }
        }
        delta
    });
    let tracked = move |dice: Dice| {
        let (row, column, before) = (dice.roll(0, N * N) / N, dice.roll(0, N * N) % N, tracker.penalty());
        let old = std::mem::replace(&mut rows[row][column], dice.roll(1, N) as i32);
        let after = tracker.update(&rows, &[(row, column)]).unwrap_or(u64::MAX);
        if !dice.keeps(before, after) {
            rows[row][column] = old;
            tracker.undo();
        }
        after
    };
    Race::new("Latin square (rows and columns)", Target::Mean, tracked, by_hand)
}

#[constraint(update_at_most = "log n")]
fn finished(#[varies] starts: &[i32], lengths: &[i32]) {
    ensure(starts.zip(lengths).max_or(0, |(start, length)| start + length) == 0);
}

fn makespan() -> Race {
    const JOBS: usize = 1024;
    const TIMES: usize = 100_000;
    let (start, lengths) =
        (drawn(JOBS, |random| random.i32(0..TIMES as i32)), drawn(JOBS + 1, |random| random.i32(1..100)));
    let mut tree = vec![0; 2 * JOBS];
    (0..JOBS).for_each(|job| tree[JOBS + job] = start[job] + lengths[job]);
    (1..JOBS).rev().for_each(|node| tree[node] = tree[2 * node].max(tree[2 * node + 1]));
    let by_hand = by_delta(start, TIMES, tree[1] as u64, move |_, at, new, is_kept| {
        let (mut node, mut latest, before) = (JOBS + at, new + lengths[at], tree[1]);
        while tree[node] != latest {
            if is_kept {
                tree[node] = latest;
            }
            if node == 1 {
                return i64::from(latest - before);
            }
            (latest, node) = (latest.max(tree[node ^ 1]), node / 2);
        }
        0
    });
    Race::new("makespan (a maximum)", Target::Mean, changing!(finished(start, lengths), TIMES), by_hand)
}
