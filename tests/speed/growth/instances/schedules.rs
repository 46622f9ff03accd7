//! Constraints on tasks in time and on figures in space.

use arcwright::Cmp::Le;

use crate::arguments::{Arguments, OUT, arguments};
use crate::input::{CEILING, Input};

pub fn tasks(name: &str, input: &Input) -> Option<Arguments> {
    let &Input { n, step, .. } = input;
    let window = n / 2 * step;
    let machines = || input.tallied(|id, _| (id, n));
    let jobs = || input.ranked(|id| (id, input.span(id).0, input.span(id).1));
    let activities = || input.ranked(|id| (id, input.span(id).0, input.span(id).2));
    Some(match name {
        "cumulative" | "cumulative_product" => arguments![input.ranked(|rank| (input.span(rank), 1)), n],
        "coloured_cumulative" => arguments![input.valued(|rank, colour| (input.span(rank), colour)), n],
        "coloured_cumulatives" => {
            arguments![input.valued(|rank, id| (id, input.span(rank), rank)), machines()]
        }
        "cumulatives" => arguments![input.valued(|rank, id| (id, input.span(rank), 1)), machines(), Le],
        "cumulative_with_level_of_priority" => {
            let levels: Vec<_> = (1..=n).map(|level| (level, level)).collect();
            arguments![input.ranked(|rank| (rank, input.span(rank), 1)), levels]
        }
        "cumulative_two_d" => {
            let axis = |(start, size, end): (i64, i64, i64)| (start, size, end - 1);
            arguments![input.ranked(|rank| (axis(input.span(rank)), axis(input.slot(rank)), 1)), 1]
        }
        "track" => {
            let (trails, stage) = (input.side(), |i| input.slot(i));
            arguments![trails, input.square(|trail, i| (trail + 1, stage(i).0, stage(i).2))]
        }
        "disjunctive" => arguments![input.ranked(|rank| (rank * step, step))],
        "disjoint_tasks" => {
            arguments![input.ranked(|rank| input.span(rank)), input.ranked(|rank| input.slot(-2 - rank))]
        }
        "shift" => arguments![step, CEILING, activities()],
        "sliding_time_window" => arguments![window, CEILING, jobs()],
        "sliding_time_window_from_start" => arguments![window, CEILING, jobs(), 0],
        "sliding_time_window_sum" => {
            arguments![window, n, activities().iter().map(|task| (task, 1)).collect::<Vec<_>>()]
        }
        _ => return None,
    })
}

pub fn boxes(name: &str, input: &Input) -> Option<Arguments> {
    let wall = || {
        input.ranked(|rank| {
            let (column, row) = input.place(rank);
            [input.slot(column), input.slot(row)]
        })
    };
    // Two boxes of `n` dimensions, one on top of the other in the last.
    let lower = vec![input.slot(0); input.ranks.len()];
    let upper = [&lower[1..], &[input.slot(1)]].concat();
    Some(match name {
        "diffn" | "orths_are_connected" => arguments![wall()],
        "diffn_column" | "diffn_include" => arguments![wall(), 1],
        "place_in_pyramid" => arguments![wall(), 2],
        "orth_link_ori_siz_end" => arguments![lower],
        "orth_on_the_ground" => arguments![lower, input.n],
        "two_orth_are_in_contact" | "two_orth_do_not_overlap" => arguments![upper, lower],
        "orth_on_top_of_orth" | "two_orth_column" | "two_orth_include" => arguments![upper, lower, input.n],
        _ => return None,
    })
}

pub fn drawings(name: &str, input: &Input) -> Option<Arguments> {
    let &Input { n, step, .. } = input;
    let point = |rank| {
        let (column, row) = input.place(rank);
        (column * step, row * step)
    };
    Some(match name {
        "crossing" => arguments![
            OUT,
            input.ranked(point).iter().map(|&(x, y)| (x, y, x + step, y + step)).collect::<Vec<_>>()
        ],
        "graph_crossing" => {
            arguments![OUT, (1..=n).map(|key| (n.min(key + 1), point(key))).collect::<Vec<_>>()]
        }
        "orchard" => arguments![OUT, input.ranked(|index| (index, point(index)))],
        "two_layer_edge_crossing" => {
            let layer = input.valued(|id, position| (id, position));
            arguments![OUT, layer, layer, input.ranked(|id| (id, id, n + 1 - id))]
        }
        "sequence_folding" => {
            arguments![(1..=n).map(|index| (index, index.max(n + 1 - index))).collect::<Vec<_>>()]
        }
        "connect_points" => {
            let side = input.side();
            arguments![side, side, 1, OUT, &input.values[..(side * side) as usize]]
        }
        _ => return None,
    })
}
