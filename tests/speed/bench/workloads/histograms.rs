use crate::draw::{Draw, Item};
use crate::expert::histograms as expert;
use crate::suite::Suite;
use arcwright_catalog::{Occurrence, Stretch, global_cardinality, stretch_path};
use rustc_hash::FxHashMap;

/// 4 values at n = 16, and 100 at n = 10,000.
fn domain(draw: &Draw) -> i64 {
    draw.size().isqrt()
}

pub fn cardinalities<T: Item>(draw: &mut Draw) -> (Vec<T>, Vec<Occurrence<T>>) {
    let variables = draw.uniform::<T>(0..domain(draw));
    let values = (0..domain(draw)).map(|value| {
        let count = variables.iter().filter(|variable| variable.wide() == value).count();
        Occurrence { val: draw.item(value), noccurrence: draw.item(count as i64) }
    });
    let values = values.collect();
    (variables, values)
}

fn has_cardinalities<T: Item>(
    variables: &[T],
    values: &[Occurrence<T>],
    due: &mut FxHashMap<T, i64>,
) -> bool {
    due.clear();
    if !values.iter().all(|value| due.insert(value.val, value.noccurrence.wide()).is_none()) {
        return false;
    }
    for variable in variables {
        if let Some(count) = due.get_mut(variable) {
            *count -= 1;
        }
    }
    due.values().all(|&count| count == 0)
}

/// Stretches of 1 to 4 items.
fn stretches<T: Item>(draw: &mut Draw) -> (Vec<T>, Vec<Stretch<T>>) {
    let (mut variables, mut value) = (Vec::new(), 0);
    while variables.len() < draw.n {
        value = (value + draw.random.i64(1..domain(draw))) % domain(draw);
        variables.extend(std::iter::repeat_n(draw.item::<T>(value), draw.random.usize(1..=4)));
    }
    variables.truncate(draw.n);
    let limits =
        (0..domain(draw)).map(|val| Stretch { val: draw.item(val), lmin: draw.item(1), lmax: draw.item(4) });
    (variables, limits.collect())
}

fn has_stretches<T: Item>(variables: &[T], values: &[Stretch<T>], spans: &mut FxHashMap<T, (T, T)>) -> bool {
    spans.clear();
    !variables.is_empty()
        && !values.is_empty()
        && values.iter().all(|it| it.lmin <= it.lmax && spans.insert(it.val, (it.lmin, it.lmax)).is_none())
        && variables.chunk_by(|a, b| a == b).all(|run| {
            spans
                .get(&run[0])
                .is_none_or(|(low, high)| (low.wide()..=high.wide()).contains(&(run.len() as i64)))
        })
}

pub fn rows<T: Item>(suite: &mut Suite) {
    suite.plan = "histogram";
    let (mut due, mut counts) = (FxHashMap::<T, i64>::default(), Vec::new());
    suite.row(
        "global_cardinality",
        cardinalities::<T>,
        |(variables, values), asker| ask!(asker, global_cardinality(variables, values)),
        |(variables, values)| has_cardinalities(variables, values, &mut due),
        |(variables, values)| expert::has_cardinalities(variables, values, &mut counts),
    );
    let (mut spans, mut limits, mut starts) = (FxHashMap::<T, (T, T)>::default(), Vec::new(), Vec::new());
    suite.row(
        "stretch_path",
        stretches::<T>,
        |(variables, values), asker| ask!(asker, stretch_path(variables, values)),
        |(variables, values)| has_stretches(variables, values, &mut spans),
        |(variables, values)| expert::has_stretches(variables, values, &mut limits, &mut starts),
    );
}
