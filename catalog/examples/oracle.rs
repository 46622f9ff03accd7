//! Tests two propagators for `alldifferent` on random domains, with the catalog's checker as the oracle.
//!
//! A propagator may remove only values that are in no solution. The second one has a bug, which the test finds.

use arcwright_catalog::alldifferent;

/// The values that each variable may still take, in increasing order.
type Domains = Vec<Vec<u8>>;

const TRIALS: usize = 2_000;

/// Removes the values of each Hall interval, which `fills` tells from its width and the number of
/// variables confined to it, from the other variables.
fn prune(domains: &mut Domains, fills: fn(usize, usize) -> bool) {
    let greatest = domains.iter().flatten().copied().max().unwrap_or(0);
    for interval in (0..=greatest).flat_map(|low| (low..=greatest).map(move |high| low..=high)) {
        let is_confined = |domain: &[u8]| domain.iter().all(|value| interval.contains(value));
        if fills(interval.len(), domains.iter().filter(|domain| is_confined(domain)).count()) {
            for domain in domains.iter_mut().filter(|domain| !is_confined(domain)) {
                domain.retain(|value| !interval.contains(value));
            }
        }
    }
}

fn hall_intervals(domains: &mut Domains) {
    prune(domains, |width, confined| confined >= width);
}

/// Takes the width of `low..=high` for `high - low`.
fn off_by_one(domains: &mut Domains) {
    prune(domains, |width, confined| confined > 0 && confined >= width - 1);
}

/// Every assignment that the checker accepts.
fn solutions(domains: &Domains) -> Vec<Vec<u8>> {
    let mut assignments = vec![Vec::new()];
    for domain in domains {
        let extend =
            |start: &Vec<u8>| domain.iter().map(|&value| [start, &[value][..]].concat()).collect::<Vec<_>>();
        assignments = assignments.iter().flat_map(extend).collect();
    }
    assignments.retain(|assignment| alldifferent(assignment.as_slice()));
    assignments
}

/// The first random domains from which `propagate` removes a solution, and that solution.
fn counterexample(propagate: fn(&mut Domains)) -> Option<(Domains, Vec<u8>)> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..TRIALS).find_map(|trial| {
        // Few variables come first, so that a counterexample is small.
        let variables = 2 + 3 * trial / TRIALS;
        let before: Domains = (0..variables).map(|_| (0..5).filter(|_| random.bool()).collect()).collect();
        let mut after = before.clone();
        propagate(&mut after);
        let is_lost =
            |solution: &Vec<u8>| solution.iter().zip(&after).any(|(value, kept)| !kept.contains(value));
        let lost = solutions(&before).into_iter().find(is_lost)?;
        Some((before, lost))
    })
}

fn main() {
    assert_eq!(counterexample(hall_intervals), None);
    println!("hall_intervals keeps every solution in {TRIALS} trials");

    let (domains, lost) = counterexample(off_by_one).expect("the bug shows within the trials");
    println!("off_by_one loses the solution {lost:?} of the domains {domains:?}");
}
