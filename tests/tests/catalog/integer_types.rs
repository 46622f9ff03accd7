//! A verdict does not depend on the type of the items, for one constraint of each family.

use arcwright_catalog::{all_min_dist, alldifferent, increasing, maximum, nvalue, same_interval};
use arcwright_cli::catalog::Job;
use arcwright_cli::{Entry, entry};

use crate::instance::apply;
use crate::memory::assert_scratch_suffices;
use crate::subject::for_each_constraint;

macro_rules! in_three_types {
    ($($name:ident)*) => { [$(entry!($name, u8), entry!($name, i32), entry!($name, u64)),*] };
}

fn sample() -> Vec<Entry> {
    Vec::from(in_three_types! {
        alldifferent among arith_or balance_modulo bin_packing change circuit common_partition cumulative diffn
        disjunctive element global_cardinality group in_relation increasing int_value_precede
        lex_alldifferent lex_lesseq link_set_to_booleans minimum minimum_greater_than
        nset_of_consecutive_values peak same_interval sliding_sum soft_alldifferent_ctr stretch_path sum_ctr
        tour tree two_layer_edge_crossing two_orth_do_not_overlap weighted_partial_alldiff
    })
}

#[test]
fn narrow_and_unsigned_items_give_the_same_verdicts() {
    let sample = sample();
    for_each_constraint(|subject| {
        for entry in sample.iter().filter(|entry| entry.name() == subject.entry.name()) {
            let fitting = subject.instances().filter(|i| apply(entry, &i.data(), Job::Check).is_some());
            let tested = fitting.inspect(|i| assert_scratch_suffices(entry, i, i.verdict())).count();
            assert!(tested >= 20, "only {tested} instances of {} fit the type", entry.name());
        }
    });
}

#[test]
fn unsigned_items_reach_beyond_the_signed_range() {
    const MIDDLE: u64 = 1 << 63;
    let values = [0, MIDDLE - 1, MIDDLE, u64::MAX];
    assert!(increasing(&values) && alldifferent(&values) && nvalue(4, &values));
    assert!(maximum(u64::MAX, &values));
    assert!(all_min_dist(i64::MAX, &[u64::MAX, 0, MIDDLE]));
    assert!(!same_interval(&[u64::MAX], &[MIDDLE], i64::MAX));
}
