//! Seeded random instances, found by editing the written ones.

use std::env;

use fastrand::Rng;

use crate::instance::{HOLDS, INVALID, Instance};
use crate::mutate::{edit, exaggerate, lengthen};
use crate::subject::Subject;

const SHORT_INSTANCES: usize = 300;
const LONGEST_SHORT: usize = 12;

/// Lengths past those at which plans leave their code for short input.
pub const LONG_LENGTHS: [usize; 2] = [20, 70];
const ATTEMPTS_TO_GROW: usize = 200;
const LONG_NEIGHBOURS: usize = 8;

pub fn rng() -> Rng {
    Rng::with_seed(env::var("ARCWRIGHT_SEED").map_or(0, |seed| seed.parse().expect("a number as the seed")))
}

pub fn draw(subject: &Subject) -> Vec<Instance> {
    let rng = &mut rng();
    let mut instances = wander(subject, rng);
    for length in LONG_LENGTHS {
        let long = grow(&subject.example, length, rng);
        instances.extend((0..LONG_NEIGHBOURS).map(|_| neighbour(&long, rng)));
        instances.push(long);
    }
    instances
}

fn neighbour(instance: &Instance, rng: &mut Rng) -> Instance {
    let mut instance = instance.clone();
    if rng.u8(..6) == 0 {
        exaggerate(&mut instance, rng);
    } else {
        (0..rng.u8(1..=3)).for_each(|_| edit(&mut instance, rng));
    }
    if rng.u8(..4) == 0 { instance } else { instance.completed() }
}

/// A walk that keeps to well-formed instances and prefers solutions, so that many steps are near misses.
fn wander(subject: &Subject, rng: &mut Rng) -> Vec<Instance> {
    let mut bases: Vec<_> = subject.written().filter(|base| base.verdict() != INVALID).cloned().collect();
    let mut step = || {
        let base = if rng.u8(..4) == 0 { &subject.example } else { rng.choice(&bases).unwrap() };
        let next = neighbour(base, rng);
        let verdict = next.verdict();
        if next.longest() <= LONGEST_SHORT && (verdict == HOLDS || verdict != INVALID && rng.u8(..4) == 0) {
            bases.push(next.clone());
        }
        next
    };
    (0..SHORT_INSTANCES).map(|_| step()).collect()
}

/// A solution of about `length` items if one is found, and otherwise the longest well-formed instance.
fn grow(example: &Instance, length: usize, rng: &mut Rng) -> Instance {
    let mut best = example.clone();
    for must_hold in [true, false] {
        for _ in 0..ATTEMPTS_TO_GROW {
            if best.longest() >= length {
                return best;
            }
            let mut longer = best.clone();
            lengthen(&mut longer, rng);
            if rng.bool() {
                edit(&mut longer, rng);
            }
            let longer = longer.completed();
            let verdict = longer.verdict();
            let acceptable = if must_hold { verdict == HOLDS } else { verdict != INVALID };
            // Growth in a second dimension would make the literal forms too slow.
            let bounded = longer.data().integers.len() <= 16 * length;
            if acceptable && bounded && longer.longest() > best.longest() {
                best = longer;
            }
        }
    }
    best
}
