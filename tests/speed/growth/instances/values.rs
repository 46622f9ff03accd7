//! Constraints on which values occur, and how often.

use arcwright::Cmp::{Ge, Le};

use crate::arguments::{Arguments, OUT, arguments};
use crate::input::{CEILING, Input, sorted};

pub fn counts(name: &str, input: &Input) -> Option<Arguments> {
    let Input { n, values, distinct, .. } = input;
    Some(match name {
        "alldifferent" | "alldifferent_except_0" | "not_all_equal" => arguments![distinct],
        "alldifferent_interval" => arguments![distinct.iter().map(|v| 2 * v).collect::<Vec<_>>(), 2],
        "alldifferent_modulo" => arguments![distinct, CEILING],
        "alldifferent_partition" => {
            arguments![input.classes().iter().map(|class| class[0]).collect::<Vec<_>>(), input.classes()]
        }
        "alldifferent_between_sets" => arguments![distinct.iter().map(|&v| [0, v]).collect::<Vec<_>>()],
        "all_min_dist" => arguments![1, distinct],
        "among" | "cardinality_atleast" | "cardinality_atmost" => arguments![OUT, values, input.half()],
        "among_interval" => arguments![OUT, values, 1, values[0]],
        "among_low_up" => arguments![0, n, values, input.half()],
        "among_modulo" => arguments![OUT, values, 1, 3],
        "among_diff_0"
        | "balance"
        | "max_nvalue"
        | "min_nvalue"
        | "nvalue"
        | "nset_of_consecutive_values" => {
            arguments![OUT, values]
        }
        "max_size_set_of_consecutive_var" | "min_size_set_of_consecutive_var" => arguments![OUT, values],
        "soft_alldifferent_ctr" | "soft_alldifferent_var" => arguments![OUT, values],
        "balance_interval" | "ninterval" => arguments![OUT, values, 2],
        "balance_modulo" => arguments![OUT, values, n],
        "balance_partition" | "cardinality_atmost_partition" | "nclass" => {
            arguments![OUT, values, input.classes()]
        }
        "nequivalence" => arguments![OUT, n, values],
        "npair" => arguments![OUT, input.valued(|rank, v| (v, rank % 2))],
        "nvalues" | "nvalues_except_0" => arguments![values, Le, n],
        "atleast" => arguments![1, values, values[values.len() - 1]],
        "atmost" => arguments![n, values, values[0]],
        "exactly" => arguments![OUT, values, values[0]],
        "count" => arguments![values[0], values, Le, n],
        "counts" => arguments![input.half(), values, Le, n],
        "arith" | "sum_ctr" | "product_ctr" | "range_ctr" => arguments![values, Ge, 0],
        "discrepancy" => arguments![input.valued(|rank, v| (v, [0, rank])), OUT],
        "global_cardinality" => arguments![values, input.tallied(|v, count| (v, count))],
        "global_cardinality_low_up" => arguments![values, input.tallied(|v, count| (v, count / 2, count))],
        "golomb" => {
            // The ruler of Erdős and Turán, for a prime above the number of marks.
            let prime = (*n..).find(|p| (2..*p).all(|divisor| p % divisor != 0))?;
            arguments![(0..*n).map(|mark| 2 * prime * mark + mark * mark % prime).collect::<Vec<_>>()]
        }
        _ => return None,
    })
}

pub fn two_collections(name: &str, input: &Input) -> Option<Arguments> {
    let Input { n, values, distinct, ranks, .. } = input;
    let other = input.mirrored();
    Some(match name {
        "same" | "same_intersection" | "used_by" => arguments![values, other],
        "same_interval" | "used_by_interval" => arguments![values, other, 2],
        "same_modulo" | "used_by_modulo" => arguments![values, other, n],
        "same_partition" | "used_by_partition" => arguments![values, other, input.classes()],
        "same_and_global_cardinality" => arguments![values, other, input.tallied(|v, count| (v, count))],
        "soft_same_var" | "soft_used_by_var" | "nvalue_on_intersection" => arguments![OUT, values, distinct],
        "soft_same_interval_var" | "soft_used_by_interval_var" => arguments![OUT, values, distinct, 2],
        "soft_same_modulo_var" | "soft_used_by_modulo_var" => arguments![OUT, values, distinct, n],
        "soft_same_partition_var" | "soft_used_by_partition_var" => {
            arguments![OUT, values, distinct, input.classes()]
        }
        "common" => arguments![OUT, OUT, values, other],
        "common_interval" => arguments![OUT, OUT, values, other, 2],
        "common_modulo" => arguments![OUT, OUT, values, other, n],
        "common_partition" => arguments![OUT, OUT, values, other, input.classes()],
        "alldifferent_on_intersection" => arguments![distinct, input.half()],
        "alldifferent_same_value" => arguments![OUT, distinct, values],
        "disjoint" => arguments![values, input.valued(|_, v| -v)],
        "arith_or" => arguments![input.valued(|_, v| -v), values, Ge, 0],
        "sort" => arguments![values, sorted(values)],
        "correspondence" | "sort_permutation" => {
            let to = sorted(values);
            arguments![input.ranked(|rank| to[rank as usize - 1]), ranks, to]
        }
        _ => return None,
    })
}

pub fn extremes(name: &str, input: &Input) -> Option<Arguments> {
    let Input { n, values, distinct, .. } = input;
    Some(match name {
        "minimum" | "maximum" | "minimum_except_0" => arguments![OUT, values],
        "minimum_modulo" | "maximum_modulo" => arguments![OUT, values, n],
        "min_n" | "max_n" => arguments![OUT, n / 4, values],
        "min_index" | "max_index" => arguments![OUT, input.valued(|rank, v| (rank, v))],
        "minimum_greater_than" => arguments![OUT, values[0] - 1, values],
        "next_greater_element" => arguments![distinct[0] - 1, OUT, sorted(distinct)],
        "ith_pos_different_from_0" => arguments![n, OUT, values],
        _ => return None,
    })
}

pub fn tables(name: &str, input: &Input) -> Option<Arguments> {
    let Input { n, values, distinct, .. } = input;
    let table = input.valued(|rank, v| (rank, v));
    let sparse: Vec<_> = distinct.iter().copied().zip(values.iter().copied()).collect();
    let (last, side) = (table.len() - 1, input.side());
    let matrix = || input.square(|i, j| (i + 1, j + 1, i ^ j));
    let columns: Vec<_> = (1..=side).collect();
    let weights = || input.tallied(|v, count| (v, count + 1));
    Some(match name {
        "element" => arguments![n, values, OUT],
        "elem" | "element_greatereq" | "element_lesseq" => arguments![[table[last]], table],
        "element_sparse" => arguments![[sparse[last]], sparse, 0],
        "elements" | "elements_alldifferent" => arguments![sorted(&table), table],
        "elements_sparse" => arguments![sorted(&sparse), sparse, 0],
        "element_matrix" => arguments![side, side, side, side, matrix(), OUT],
        "next_element" => arguments![0, OUT, table, values[last]],
        "stage_element" => {
            arguments![[(2 * n, *n)], (1..=*n).map(|k| (2 * k, 2 * k + 1, k)).collect::<Vec<_>>()]
        }
        "in" => arguments![distinct[last], distinct],
        "not_in" => arguments![0, distinct],
        "in_relation" => arguments![input.classes().last()?, input.classes()],
        "in_same_partition" => arguments![distinct[last - 1], distinct[last], input.classes()],
        "domain_constraint" => arguments![0, input.tallied(|v, _| (0, v))],
        "global_cardinality_with_costs" => {
            arguments![columns, columns.iter().map(|&v| (v, 1)).collect::<Vec<_>>(), matrix(), OUT]
        }
        "minimum_weight_alldifferent" => arguments![columns, matrix(), OUT],
        "sum_of_weights_of_distinct_values" => arguments![values, weights(), OUT],
        "weighted_partial_alldiff" => arguments![distinct, 0, [weights(), vec![(0, 0)]].concat(), OUT],
        _ => return None,
    })
}

pub fn bins(name: &str, input: &Input) -> Option<Arguments> {
    let n = input.n;
    let units = input.valued(|_, v| (v, 1));
    let coloured: Vec<_> = input.values.iter().zip(&input.distinct).collect();
    Some(match name {
        "bin_packing" => arguments![n, units],
        "assign_and_counts" => arguments![input.half(), coloured, Le, n],
        "assign_and_nvalues" => arguments![coloured, Le, n],
        "interval_and_count" => arguments![n, input.half(), coloured, 2],
        "interval_and_sum" => arguments![2, units, n],
        "indexed_sum" => {
            arguments![input.ranked(|rank| (rank - 1, 1)), (0..n).map(|i| (i, 1)).collect::<Vec<_>>()]
        }
        "colored_matrix" => {
            let last = input.side() - 1;
            let once = input.square(|line, value| (line, value, 1));
            arguments![last, last, last, input.square(|i, j| (i, j, (i + j) % (last + 1))), once, once]
        }
        _ => return None,
    })
}
