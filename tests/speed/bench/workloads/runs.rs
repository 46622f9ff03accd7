use crate::draw::{Draw, Item};
use crate::expert::runs as expert;
use crate::suite::Suite;
use arcwright::Cmp;
use arcwright_catalog::{global_contiguity, group, longest_change};
use rustc_hash::FxHashSet;

/// The six figures of `group`, in the order of its arguments.
fn groups<T: Item>(variables: &[T], values: &[T], members: &mut FxHashSet<T>) -> Option<[i64; 6]> {
    members.clear();
    values.iter().all(|&value| members.insert(value)).then_some(())?;
    // For the gaps and for the groups: how many, the shortest, the longest, and their items.
    let mut figures = [[0, i64::MAX, 0, 0]; 2];
    let mut close = |inside: bool, len: i64| {
        let [runs, shortest, longest, items] = &mut figures[usize::from(inside)];
        if len > 0 {
            (*runs, *shortest, *longest, *items) =
                (*runs + 1, len.min(*shortest), len.max(*longest), *items + len);
        }
    };
    let (mut inside, mut len) = (false, 0);
    for variable in variables {
        if members.contains(variable) != inside {
            close(inside, len);
            (inside, len) = (!inside, 0);
        }
        len += 1;
    }
    close(inside, len);
    let [[_, min_dist, max_dist, _], [ngroup, min_size, max_size, nval]] = figures;
    Some([ngroup, min_size.min(max_size), max_size, min_dist.min(max_dist), max_dist, nval])
}

fn longest_alternation<T: Item>(values: &[T]) -> i64 {
    let (mut longest, mut current) = (0, 0);
    for pair in values.windows(2) {
        current = if pair[0] != pair[1] { current + 1 } else { 0 };
        longest = longest.max(current);
    }
    longest + i64::from(longest > 0)
}

fn one_block<T: Item>(draw: &mut Draw) -> Vec<T> {
    let half = draw.n / 2;
    let block = draw.random.usize(..half)..draw.random.usize(half..draw.n);
    draw.items((0..draw.n).map(|position| i64::from(block.contains(&position))))
}

pub fn rows<T: Item>(suite: &mut Suite) {
    suite.plan = "runs";
    let (mut members, mut flags, mut starts) = (FxHashSet::<T>::default(), Vec::new(), Vec::new());
    suite.row(
        "group",
        |draw| {
            let (variables, values) = (draw.uniform::<T>(0..10), draw.items([0, 2, 4, 6, 8]));
            (groups(&variables, &values, &mut FxHashSet::default()).unwrap(), variables, values)
        },
        |&([ngroup, min_size, max_size, min_dist, max_dist, nval], ref variables, ref values), asker| {
            ask!(asker, group(ngroup, min_size, max_size, min_dist, max_dist, nval, variables, values))
        },
        |(figures, variables, values)| groups(variables, values, &mut members) == Some(*figures),
        |(figures, variables, values)| {
            expert::has_groups(figures, variables, values, &mut flags, &mut starts)
        },
    );
    suite.row(
        "longest_change",
        |draw| {
            let values = draw.uniform::<T>(0..3);
            (longest_alternation(&values), values)
        },
        |(size, values), asker| ask!(asker, longest_change(*size, values, Cmp::Ne)),
        |(size, values)| longest_alternation(values) == *size,
        |(size, values)| expert::longest_alternation(values) == *size,
    );
    suite.row(
        "global_contiguity",
        one_block::<T>,
        |values, asker| ask!(asker, global_contiguity(values)),
        |values| {
            let bits = values.iter().map(|value| value.wide());
            bits.skip_while(|&bit| bit == 0).skip_while(|&bit| bit == 1).all(|bit| bit == 0)
        },
        |values| expert::is_one_block(values),
    );
}
