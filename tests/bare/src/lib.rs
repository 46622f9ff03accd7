//! A user of the macro with neither `std` nor `alloc`, under a renamed dependency.
//!
//! Build it alone, with `cargo test -p arcwright-bare`: in a build of the workspace, other packages
//! turn the runtime's features on.

#![no_std]

use rules::{Int, constraint};

/// A hop of a token ring.
pub struct Hop {
    /// The station that sends.
    pub station: u8,
    /// The station that receives.
    pub next: u8,
}

/// No channel is used twice.
#[constraint(crate = rules)]
pub fn channels_differ<T: Int>(channels: &[T]) {
    ensure(clique(channels).arcs(|a, b| a == b).max_nscc() <= 1);
}

/// Neighbouring stations use channels that lie apart. `used` is the number of channels.
#[constraint(crate = rules, update_at_most = "1")]
pub fn channels_apart(#[out] used: u8, #[varies] channels: &[u8], neighbours: &[(usize, usize)]) {
    ensure(neighbours.all(|(a, b)| abs(channels[a] - channels[b]) >= 2));
    ensure(channels.count_distinct() == used);
}

/// The hops form a single ring.
#[constraint(crate = rules)]
pub fn one_ring(hops: &[Hop]) {
    require(hops.distinct(|hop| hop.station));
    let ring = clique(hops).arcs(|a, b| a.next == b.station);
    ensure(ring.min_nscc() == hops.len());
}

/// `edges` is the number of times that the signal rises above `level`.
#[constraint(crate = rules)]
pub fn rising_edges(#[out] edges: u32, samples: &[i16], level: i16) {
    let mut count = 0;
    #[automaton(start = High, accept = [Low, High])]
    for sample in samples {
        match (state, sample > level) {
            (Low, true) => {
                count += 1;
                High
            }
            (High, true) => High,
            (_, false) => Low,
        }
    }
    ensure(count == edges);
}

/// The number of channels in use, from the catalog and in scratch on the stack.
///
/// # Errors
/// If there are too many readings for that scratch.
pub fn channels_in_use(channels: &[u8]) -> Result<i64, rules::Failure> {
    arcwright_catalog::nvalue::eval(channels, &mut rules::Scratch::fixed(&mut [0; 512]))
}

#[test]
fn the_catalog_needs_no_allocator() {
    assert_eq!(channels_in_use(&[3, 1, 3]), Ok(2));
}

#[cfg(test)]
mod tests {
    use super::*;
    use rules::Scratch;

    #[test]
    fn a_plan_without_scratch_offers_the_plain_function() {
        assert!(rising_edges(2, &[0, 9, 9, 0, 7], 5));
        assert_eq!(rising_edges::eval(&[9, 0], 5, &mut Scratch::fixed(&mut [])), Ok(0));
    }

    #[test]
    fn a_tracker_lives_in_an_array() {
        let mut words = [u64::MAX; 2048];
        let mut tracker = channels_apart::track_in(&[1, 1, 5], &[(0, 1), (1, 2)], &mut words).unwrap();
        assert_eq!((tracker.penalty(), tracker.outputs()), (2, 2));
        assert_eq!((tracker.update(&[1, 3, 5], &[1]), tracker.outputs()), (Ok(0), 3));
    }

    #[test]
    fn other_plans_run_on_an_array() {
        let mut words = [u64::MAX; 512];
        let scratch = &mut Scratch::fixed(&mut words);
        let hops = |next: [u8; 3]| [0, 1, 2].map(|station| Hop { station, next: next[usize::from(station)] });
        assert_eq!(one_ring::holds(&hops([1, 2, 0]), scratch), Ok(true));
        assert_eq!(one_ring::holds(&hops([1, 0, 2]), scratch), Ok(false));
        let failure = channels_differ::check(&[3, 8, 3], scratch).unwrap_err();
        assert!(failure.items().map(|item| item.positions()).eq([0..1, 2..3]));
    }
}
