//! Constraints on the order in which values come.

use arcwright::Cmp::{Eq, Ge, Le, Lt};

use crate::arguments::{Arguments, OUT, arguments};
use crate::input::{Input, sorted};

fn descending(values: &[i64]) -> Vec<i64> {
    sorted(values).into_iter().rev().collect()
}

pub fn neighbours(name: &str, input: &Input) -> Option<Arguments> {
    let Input { n, values, distinct, .. } = input;
    Some(match name {
        "increasing" | "no_peak" | "no_valley" => arguments![sorted(values)],
        "decreasing" => arguments![descending(values)],
        "strictly_increasing" => arguments![sorted(distinct)],
        "strictly_decreasing" => arguments![descending(distinct)],
        "peak" | "valley" | "inflexion" | "heighest_peak" | "deepest_valley" => arguments![OUT, values],
        "change" | "circular_change" | "longest_change" => arguments![OUT, values, Le],
        "change_pair" => arguments![OUT, input.valued(|rank, v| (v, rank)), Lt, Lt],
        "change_partition" => arguments![OUT, values, input.classes()],
        "cyclic_change" | "cyclic_change_joker" => arguments![OUT, n, values, Lt],
        "change_continuity" => arguments![OUT, OUT, OUT, OUT, OUT, OUT, OUT, OUT, values, Lt],
        "smooth" => arguments![OUT, n / 4, values],
        "distance_between" | "distance_change" => arguments![OUT, values, distinct, Lt],
        "global_contiguity" => arguments![sorted(&input.valued(|_, v| v % 2))],
        "group" => arguments![OUT, OUT, OUT, OUT, OUT, OUT, values, input.half()],
        "group_skip_isolated_item" => arguments![OUT, OUT, OUT, OUT, values, input.half()],
        "stretch_path" | "stretch_circuit" => arguments![values, input.tallied(|v, _| (v, 1, n))],
        "int_value_precede" => arguments![0, -1, values],
        "int_value_precede_chain" => arguments![distinct, distinct],
        _ => return None,
    })
}

pub fn windows(name: &str, input: &Input) -> Option<Arguments> {
    let Input { n, values, distinct, .. } = input;
    let (digits, seq) = (input.valued(|_, v| v % 10), n / 2);
    Some(match name {
        "among_seq" => arguments![0, seq, seq, values, input.half()],
        "sliding_sum" => arguments![0, 9 * seq, seq, digits],
        "relaxed_sliding_sum" => arguments![0, n - seq + 1, 0, 4 * seq, seq, digits],
        "arith_sliding" => arguments![values, Ge, 0],
        "sliding_card_skip0" => arguments![0, n, values, input.half()],
        "sliding_distribution" => arguments![seq, values, input.tallied(|v, _| (v, 0, seq))],
        "size_maximal_sequence_alldifferent" | "size_maximal_starting_sequence_alldifferent" => {
            arguments![OUT, [input.half(), distinct].concat()]
        }
        "pattern" => arguments![distinct, distinct.windows(3).collect::<Vec<_>>()],
        // Every shift fails, but only at the last variable.
        "period" | "period_except_0" => arguments![OUT, [&values[1..], &[-1]].concat(), Eq],
        _ => return None,
    })
}

pub fn vectors(name: &str, input: &Input) -> Option<Arguments> {
    let Input { values, distinct, .. } = input;
    let [low, middle, high] = [1, 2, 3].map(|last| [&values[1..], &[last]].concat());
    let rows: Vec<_> = distinct.iter().map(|&v| [values[0], values[1], v]).collect();
    let matrix = input.square(|i, j| (i + j) * input.step);
    let matrix: Vec<_> = matrix.chunks(input.side() as usize).collect();
    Some(match name {
        "lex_less" | "lex_lesseq" | "lex_different" => arguments![low, high],
        "lex_greater" | "lex_greatereq" => arguments![high, low],
        "lex_between" => arguments![low, middle, high],
        "vec_eq_tuple" => arguments![values, values],
        "differ_from_at_least_k_pos" => arguments![1, low, high],
        "lex_chain_less" | "lex_chain_lesseq" => arguments![sorted(&rows)],
        "lex_alldifferent" => arguments![rows],
        "all_differ_from_at_least_k_pos" => arguments![1, rows],
        "lex2" | "strict_lex2" | "allperm" => arguments![matrix],
        _ => return None,
    })
}
