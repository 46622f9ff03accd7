//! Seeded instances, and the checks that every figure gets.

use std::cell::Cell;

use arcwright::{Failure, FailureKind, Scratch, View, view};
use fastrand::Rng;

#[derive(Debug)]
pub struct Instance {
    pub xs: Vec<i64>,
    pub rows: Vec<Vec<i64>>,
    pub k: i64,
}

/// No small instance needs so many words.
const MOST_WORDS: usize = 1 << 16;

fn small(random: &mut Rng) -> Instance {
    let (least, is_matrix, width) = (random.i64(-2..2), random.bool(), random.usize(0..4));
    let (len, height, k) = (random.usize(0..9), random.usize(0..5), random.i64(1..5));
    let widths: Vec<usize> =
        (0..height).map(|_| if is_matrix { width } else { random.usize(0..5) }).collect();
    let mut numbers = |len: usize| (0..len).map(|_| random.i64(least..4)).collect::<Vec<_>>();
    Instance { xs: numbers(len), rows: widths.into_iter().map(numbers).collect(), k }
}

/// The plan gives what the literal reading accepts. With less scratch it gives the same, or says that it has too little.
pub fn agrees_with_any_scratch(
    planned: fn(&Instance, &mut Scratch<'_>) -> Result<i64, Failure>,
    literal: fn(&Instance, i64, &mut Scratch<'_>) -> Result<(), Failure>,
    scratch_len: fn(&Instance) -> usize,
) {
    let (mut random, mut figures) = (Rng::with_seed(12), Vec::new());
    for _ in 0..200 {
        let instance = small(&mut random);
        let figure = planned(&instance, &mut Scratch::new()).map_err(|failure| failure.kind());
        let accepted = literal(&instance, figure.unwrap_or(0), &mut Scratch::new());
        assert_eq!(
            figure.map(drop),
            accepted.map_err(|failure| failure.kind()),
            "{figure:?} for {instance:?}"
        );
        let enough = scratch_len(&instance);
        assert!(enough < MOST_WORDS, "{enough} words for {instance:?}");
        for words in (0..enough.min(120)).chain([enough]) {
            let mut dirty = vec![0x0000_0002_0000_0005; words];
            let found = planned(&instance, &mut Scratch::fixed(&mut dirty)).map_err(|failure| failure.kind());
            let is_short = words < enough && found == Err(FailureKind::ScratchTooSmall);
            assert!(is_short || found == figure, "{found:?} with {words} of {enough} words for {instance:?}");
        }
        figures.extend(figure);
    }
    assert!(figures.iter().any(|figure| *figure != figures[0]), "the instances tell nothing: {figures:?}");
}

pub fn counted<'a>(items: &'a [i64], count: &'a Cell<usize>) -> View<impl Fn(usize) -> i64 + Copy + 'a> {
    view(items.len(), move |nth| {
        count.set(count.get() + 1);
        items[nth]
    })
}

/// Instances of a total size of about `n` times a constant, among which is a worst case of each figure.
fn large(n: usize) -> Vec<Instance> {
    let (rising, ones, side) = (|len: usize| Vec::from_iter(1..=len as i64), vec![1; n], n.isqrt());
    let lopsided = [vec![rising(n)], vec![vec![1]; n]].concat();
    let layouts = [lopsided, vec![rising(n)], vec![rising(side); side], vec![vec![1]; n]];
    let with_rows = |rows: &Vec<Vec<i64>>| {
        [(rising(n), n / 2), (ones.clone(), n / 2), (ones.clone(), 1)].map(|(xs, k)| Instance {
            xs,
            rows: rows.clone(),
            k: k as i64,
        })
    };
    layouts.iter().flat_map(with_rows).collect()
}

/// Four times the input takes at most twice the reads that `cost` predicts. `run` says whether it had a figure.
pub fn reads_no_more_than(cost: &str, run: fn(&Instance, &Cell<usize>) -> bool) {
    let degree = cost.strip_prefix("n^").map_or(1, |rest| rest[..1].parse().unwrap());
    let (power, n) = (degree + u32::from(cost.contains("* values")), if degree == 1 { 100 } else { 16 });
    let reads = |instance: &Instance| {
        let count = Cell::new(0);
        run(instance, &count).then(|| count.get())
    };
    let mut measured = 0;
    for (nth, (before, after)) in large(n).iter().zip(&large(4 * n)).enumerate() {
        let Some((before, after)) = reads(before).zip(reads(after)) else { continue };
        assert!(
            after <= 2 * 4_usize.pow(power) * before.max(n),
            "{cost}: {before} and {after} reads in case {nth}"
        );
        measured += 1;
    }
    assert!(measured > 0, "no large instance has a figure");
}
