//! Constraints on graphs and on sets.

use arcwright::Cmp::Ge;

use crate::arguments::{Arguments, OUT, arguments};
use crate::input::{Input, sorted};

pub fn successors(name: &str, input: &Input) -> Option<Arguments> {
    let n = input.n;
    // One circuit, through the nodes in the order of the ranks.
    let mut successor = vec![0; input.ranks.len() + 1];
    for (&from, &to) in input.ranks.iter().zip(input.ranks.iter().cycle().skip(1)) {
        successor[from as usize] = to;
    }
    let next = |index: i64| successor[index as usize];
    let previous = |index: i64| (index + n - 2) % n + 1;
    let parent = |index: i64| (index - 1).max(1);
    let ring = input.ranked(|index| (index, next(index)));
    let half = n / 2;
    let resources = 1..=half;
    Some(match name {
        "circuit" | "derangement" => arguments![ring],
        "cycle" => arguments![OUT, ring],
        "symmetric_alldifferent" => arguments![input.ranked(|index| (index, n + 1 - index))],
        "inverse" => arguments![input.ranked(|index| (index, index % n + 1, previous(index)))],
        "circuit_cluster" => {
            arguments![OUT, input.ranked(|index| (index, input.distinct[index as usize - 1], next(index)))]
        }
        "cycle_card_on_path" => {
            arguments![OUT, input.valued(|index, v| (index, next(index), v)), 0, half, half, input.half()]
        }
        "cycle_or_accessibility" => {
            let node = |index| (index, index % 2 * index, (index + 1) / 2 * input.step, index % 2);
            arguments![1, OUT, input.ranked(node)]
        }
        "cycle_resource" => arguments![
            resources.clone().map(|id| (id, id + half, 1)).collect::<Vec<_>>(),
            resources.map(|id| (id + half, id, id)).collect::<Vec<_>>()
        ],
        "tree_resource" => arguments![
            resources.clone().map(|id| (id, 1)).collect::<Vec<_>>(),
            resources.map(|id| (id + half, id, id)).collect::<Vec<_>>()
        ],
        "tree" | "binary_tree" => arguments![OUT, input.ranked(|index| (index, parent(index)))],
        // A comb: half of the nodes are leaves, each at its own depth.
        "tree_range" => {
            arguments![OUT, OUT, input.ranked(|i| (i, if i > half { i - half } else { parent(i) }))]
        }
        "map" => arguments![OUT, OUT, input.valued(|index, v| (index, v % n + 1))],
        "one_tree" => arguments![input.ranked(|index| (0, index, 6, parent(index), index, index))],
        "temporal_path" => arguments![OUT, input.ranked(|index| (index, parent(index), -index, 1 - index))],
        "polyomino" => arguments![input.ranked(|index| (index, (index + 1) % (n + 1), index - 1, 0, 0))],
        _ => return None,
    })
}

pub fn sets(name: &str, input: &Input) -> Option<Arguments> {
    let n = input.n;
    let (set, all) = (sorted(&input.distinct), sorted(&input.ranks));
    let neighbours = |index: i64| sorted(&[index % n + 1, (index + n - 2) % n + 1]);
    // The first node is joined to all, so that one set is long and the others are short.
    let star = |index| if index == 1 { all.clone() } else { vec![1] };
    let degree = |index| if index == 1 { n } else { 1 };
    Some(match name {
        "clique" => {
            let members = &all[..input.side() as usize];
            arguments![OUT, input.ranked(|i| (i, if i <= input.side() { members } else { &[] }))]
        }
        "cutset" => arguments![OUT, input.ranked(|index| (index, [index % n + 1], i64::from(index > 1)))],
        "k_cut" => arguments![1, input.ranked(|index| (index, star(index)))],
        "path_from_to" => arguments![1, n, input.ranked(|index| (index, [index + 1]))],
        "strongly_connected" | "tour" => arguments![input.ranked(|index| (index, neighbours(index)))],
        "inverse_set" => {
            let side = sorted(&input.ranked(|index| (index, star(index))));
            arguments![side, side]
        }
        "symmetric_cardinality" => {
            let side = input.ranked(|id| (id, star(id), 1, n));
            arguments![side, side]
        }
        "symmetric_gcc" => {
            let side = input.ranked(|id| (id, star(id), degree(id)));
            arguments![side, side]
        }
        "eq_set" => arguments![set, set],
        "in_set" => arguments![set.last()?, set],
        "link_set_to_booleans" => arguments![set, input.tallied(|v, _| (1, v))],
        "set_value_precede" => arguments![0, -1, input.valued(|_, v| [-1, 0, v])],
        "sum_set" => arguments![set, input.tallied(|v, count| (v, count)), Ge, 0],
        "sum" => arguments![1, input.ranked(|ind| (ind, star(ind))), input.ranks, OUT],
        _ => return None,
    })
}
