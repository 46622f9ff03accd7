//! Peaks and valleys: the places where a sequence turns.

use arcwright::{Int, constraint};

/// `n` is the number of peaks: plateaus of one or more variables that are reached by a rise and
/// left by a fall.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(peak(1, &[1, 4, 4, 2]));
/// assert!(!peak(1, &[1, 4, 4]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "sequence, automaton, automaton with counters, sliding cyclic(1) constraint \
        network(2)",
    see_also = "no_peak, inflexion, valley",
    example = r#"{"n":2, "variables":[1,1,4,8,6,2,7,1]}"#
)]
pub fn peak<T: Int>(#[out] n: i64, #[varies] variables: &[T]) {
    require(n >= 0 && 2 * n <= max(variables.len() - 1, 0));
    let mut peaks = 0;
    #[automaton(start = Level, accept = [Level, Rising])]
    for (a, b) in path(variables) {
        match (state, a.cmp(b)) {
            (Level, Less) => Rising,
            (Level, Equal | Greater) => Level,
            (Rising, Less | Equal) => Rising,
            (Rising, Greater) => {
                peaks += 1;
                Level
            }
        }
    }
    ensure(peaks == n, "the number of peaks is {measured}, but n is {required}");
}

/// `n` is the number of valleys: plateaus of one or more variables that are reached by a fall and
/// left by a rise.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(valley(1, &[4, 1, 1, 2]));
/// assert!(!valley(1, &[4, 1, 1]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "sequence, automaton, automaton with counters, sliding cyclic(1) constraint \
        network(2)",
    see_also = "no_valley, inflexion, peak",
    example = r#"{"n":1, "variables":[1,1,4,8,8,2,7,1]}"#
)]
pub fn valley<T: Int>(#[out] n: i64, #[varies] variables: &[T]) {
    require(n >= 0 && 2 * n <= max(variables.len() - 1, 0));
    let mut valleys = 0;
    #[automaton(start = Level, accept = [Level, Falling])]
    for (a, b) in path(variables) {
        match (state, a.cmp(b)) {
            (Level, Greater) => Falling,
            (Level, Less | Equal) => Level,
            (Falling, Equal | Greater) => Falling,
            (Falling, Less) => {
                valleys += 1;
                Level
            }
        }
    }
    ensure(valleys == n, "the number of valleys is {measured}, but n is {required}");
}

/// The sequence never falls once it has risen.
///
/// The report's electronic automaton is that of `no_valley`; this one follows the stated purpose.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(no_peak(&[2, 1, 1, 4]));
/// assert!(!no_peak(&[1, 2, 2, 1]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "sequence, automaton, automaton without counters, sliding cyclic(1) constraint \
        network(1)",
    see_also = "peak, no_valley, valley",
    example = r#"{"variables":[1,1,4,8,8]}"#
)]
pub fn no_peak<T: Int>(#[varies] variables: &[T]) {
    require(variables.len() > 0);
    #[automaton(start = Level, accept = [Level, Rising])]
    for (a, b) in path(variables) {
        match (state, a.cmp(b)) {
            (Level, Equal | Greater) => Level,
            (Level, Less) | (Rising, Less | Equal) => Rising,
        }
    }
}

/// The sequence never rises once it has fallen.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(no_valley(&[1, 4, 4, 2]));
/// assert!(!no_valley(&[2, 1, 1, 4]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "sequence, automaton, automaton without counters, sliding cyclic(1) constraint \
        network(1)",
    see_also = "valley, no_peak, peak",
    example = r#"{"variables":[1,1,4,8,8,2]}"#
)]
pub fn no_valley<T: Int>(#[varies] variables: &[T]) {
    require(variables.len() > 0);
    #[automaton(start = Level, accept = [Level, Falling])]
    for (a, b) in path(variables) {
        match (state, a.cmp(b)) {
            (Level, Less | Equal) => Level,
            (Level, Greater) | (Falling, Equal | Greater) => Falling,
        }
    }
}

/// `height` is the value of the highest [`peak()`], or 0 if there is none.
///
/// The name keeps the report's spelling. The 2014 edition calls it `highest_peak`, allows negative
/// values, and gives the smallest integer when there is no peak.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(heighest_peak(6, &[1, 6, 2, 4, 3, 9]));
/// assert!(!heighest_peak(9, &[1, 6, 2, 4, 3, 9]));
/// ```
#[constraint(at_most = "n")]
#[about(
    synonyms = "highest_peak",
    keywords = "sequence, automaton, automaton with counters, sliding cyclic(1) constraint \
        network(2)",
    see_also = "peak, deepest_valley",
    example = r#"{"height":8, "variables":[1,1,4,8,6,2,7,1]}"#
)]
pub fn heighest_peak<T: Int>(#[out] height: T, #[varies] variables: &[T]) {
    require(height >= 0 && variables.all(|v| v >= 0));
    let mut highest = 0;
    #[automaton(start = Level, accept = [Level, Rising])]
    for (a, b) in path(variables) {
        match (state, a.cmp(b)) {
            (Rising, Greater) => {
                highest = max(highest, a);
                Level
            }
            (_, Less) => Rising,
            _ => state,
        }
    }
    ensure(highest == height, "the highest peak is {measured}, but height is {required}");
}

/// `depth` is the value of the deepest [`valley()`], or `T::MAX` if there is none.
///
/// The report's automaton has 1,000,000 for `T::MAX`. The 2014 edition allows negative values.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(deepest_valley(2, &[5, 3, 4, 2, 7, 1]));
/// assert!(!deepest_valley(1, &[5, 3, 4, 2, 7, 1]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "sequence, maxint, automaton, automaton with counters, sliding cyclic(1) \
        constraint network(2)",
    see_also = "valley, heighest_peak",
    example = r#"{"depth":2, "variables":[5,3,4,8,8,2,7,1]}"#
)]
pub fn deepest_valley<T: Int>(#[out] depth: T, #[varies] variables: &[T]) {
    require(depth >= 0 && variables.all(|v| v >= 0));
    let mut deepest = T::MAX;
    #[automaton(start = Level, accept = [Level, Falling])]
    for (a, b) in path(variables) {
        match (state, a.cmp(b)) {
            (Falling, Less) => {
                deepest = min(deepest, a);
                Level
            }
            (_, Greater) => Falling,
            _ => state,
        }
    }
    ensure(deepest == depth, "the deepest valley is {measured}, but depth is {required}");
}

/// `n` is the number of times that the sequence turns from rising to falling or back.
///
/// The report asks for `n >= 1`, which would leave a monotone sequence without an answer; here 0
/// is allowed.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(inflexion(2, &[1, 4, 4, 2, 3]));
/// assert!(!inflexion(1, &[1, 1, 4, 8]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "sequence, automaton, automaton with counters, sliding cyclic(1) constraint \
        network(2)",
    see_also = "peak, valley",
    example = r#"{"n":3, "variables":[1,1,4,8,8,2,7,1]}"#
)]
pub fn inflexion<T: Int>(#[out] n: i64, #[varies] variables: &[T]) {
    require(n >= 0 && n <= variables.len());
    let mut turns = 0;
    #[automaton(start = Level, accept = [Level, Rising, Falling])]
    for (a, b) in path(variables) {
        match (state, a.cmp(b)) {
            (Level | Rising, Less) => Rising,
            (Level | Falling, Greater) => Falling,
            (Rising, Greater) => {
                turns += 1;
                Falling
            }
            (Falling, Less) => {
                turns += 1;
                Rising
            }
            (_, Equal) => state,
        }
    }
    ensure(turns == n, "the number of turns is {measured}, but n is {required}");
}
