//! Casts of enums, characters and floats to integers, and numbers behind references.

use std::time::Duration;

use crate::harness::{Holds, Undefined, Violated};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Level {
    Below = -1,
    Low = 1,
    High = 300,
}

struct Sample {
    site: &'static str,
    level: Level,
    grade: char,
    value: f64,
    count: u32,
    age: Duration,
}

impl Sample {
    fn level(&self) -> Level {
        self.level
    }

    fn count_in_place(&self) -> &u32 {
        &self.count
    }
}

const fn sample(level: Level, grade: char, value: f64) -> Sample {
    Sample { site: "a", level, grade, value, count: 2, age: Duration::from_secs(1) }
}

const LOW: Sample = sample(Level::Low, 'A', 2.9);
const HIGH: Sample = sample(Level::High, 'é', -2.9);
const BELOW: Sample = sample(Level::Below, '€', 1e30);

struct Flag(bool);

impl Flag {
    fn is_set(&self) -> &bool {
        &self.0
    }
}

fn is_odd(number: u32) -> bool {
    number % 2 == 1
}

fn parsed<T: std::str::FromStr + Default>(text: &str) -> T {
    text.parse().unwrap_or_default()
}

figures! {
    an_enum(samples: &[Sample]) { samples.sum(|s| s.level as i16) }
        (&[LOW, HIGH, BELOW]) => 300;
    an_enum_that_does_not_fit(samples: &[Sample]) { samples.sum(|s| s.level as u8) }
        (&[LOW]) => 1, (&[HIGH]) => Undefined, (&[BELOW]) => Undefined;
    an_enum_as_an_index(samples: &[Sample], limits: &[u8]) { samples.sum(|s| limits[s.level() as usize]) }
        (&[LOW, LOW], &[3, 4]) => 8, (&[HIGH], &[3, 4]) => Undefined;
    a_character(samples: &[Sample]) { samples.sum(|s| s.grade as u8) }
        (&[LOW, HIGH]) => 65 + 233, (&[BELOW]) => Undefined;
    a_float_is_cut(samples: &[Sample]) { samples.sum(|s| s.value as i64) }
        (&[LOW]) => 2, (&[HIGH]) => -2, (&[BELOW]) => Undefined;
    floats_are_cut_after_their_arithmetic(samples: &[Sample]) { samples.sum(|s| (s.value + s.value) as i64) }
        (&[LOW]) => 5;
    cut_floats_as_keys(samples: &[Sample]) { samples.count_distinct(|s| (s.site, s.value as i32)) }
        (&[LOW, sample(Level::Low, 'A', 2.1), HIGH]) => 2;
    a_wide_integer(values: &[(u128, u8)]) { values.sum(|value| value.0 as i64) }
        (&[(7, 0)]) => 7, (&[(u128::MAX, 0)]) => Undefined;
    references(values: &[&u32], step: &i8) { values.sum(|value| value % 10 + step) }
        (&[&11, &22], &-1) => 1;
}

verdicts! {
    a_cast_as_an_argument(samples: &[Sample]) { ensure(samples.all(|s| is_odd(s.level as u32))); }
        (&[LOW]) => Holds, (&[HIGH]) => Violated, (&[BELOW]) => Undefined;
    a_cast_leaves_the_type_as_it_is(samples: &[Sample], level: Level) {
        ensure(samples.all(|s| s.level != level || s.level as i32 > 0) && samples.distinct(|s| s.level));
    }
        (&[LOW, BELOW], Level::Low) => Holds, (&[LOW, BELOW], Level::Below) => Violated, (&[LOW, LOW], Level::Low) => Violated;
    a_reference_in_every_reading(samples: &[Sample], most: Duration) {
        ensure(samples.all(|s| s.count_in_place() == 2 && s.age + s.age <= most));
    }
        (&[LOW], Duration::from_secs(2)) => Holds, (&[Sample { count: 0, ..LOW }], Duration::from_secs(2)) => Violated;
    a_reference_beside_integers(values: &[&u32], pairs: &[(u8, u8)], samples: &[Sample]) {
        ensure(values.all(|value| value == 2) && pairs.len() == 1 && samples.distinct(|s| s.count));
    }
        (&[&2], &[(0, 0)], &[LOW]) => Holds, (&[&0], &[(0, 0)], &[LOW]) => Violated;
    references_to_floats_and_conditions(values: &[&f32], flags: &[&bool]) {
        ensure(values.all(|value| value < 1.5) && flags.any(|flag| flag));
    }
        (&[&1.0], &[&true]) => Holds, (&[&2.0], &[&true]) => Violated, (&[&1.0], &[&false]) => Violated;
    a_result_that_refers_to_a_condition(flags: &[Flag]) { ensure(flags.any(|f| !f.is_set()) && flags.any(|f| f.is_set())); }
        (&[Flag(true), Flag(false)]) => Holds, (&[Flag(true)]) => Violated, (&[Flag(false)]) => Violated;
    a_generic_result_is_a_condition(text: &str) { ensure(parsed(text)); }
        ("true") => Holds, ("false") => Violated;
}
