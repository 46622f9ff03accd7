//! The same instances through Gecode and zincite-check.

mod gecode;
mod zincite;

use crate::draw::Draw;
use crate::report::{self, duration, times};
use crate::suite::{LONG, median, pass, pool, time};
use crate::workloads::{classes, graphs, histograms, scans, sweeps};
use arcwright::{Scratch, Undecided};
use arcwright_catalog::{alldifferent, circuit, cumulative, global_cardinality, increasing, nvalue};
use std::io;

/// The arguments of an instance, each as a list of numbers.
type Columns = Vec<Vec<i32>>;

/// Nanoseconds for an instance: the median of five passes.
fn nanos<I>(pool: &[I], mut holds: impl FnMut(&I) -> bool) -> f64 {
    let passes = (0..5).map(|_| time(1, &mut || pass(pool, &mut holds)).as_nanos() as f64);
    median(passes.collect()).unwrap() / pool.len() as f64
}

fn line<I>(
    name: &str,
    instance: fn(&mut Draw) -> I,
    checker: impl Fn(&I, &mut Scratch<'_>) -> Result<bool, Undecided>,
    columns: impl Fn(&I) -> Columns,
) -> io::Result<Vec<String>> {
    let (pool, mut scratch) = (pool(LONG, instance).unwrap(), Scratch::new());
    let ours = nanos(&pool, |instance| checker(instance, &mut scratch) == Ok(true));
    // The peers take up to a second for some instances.
    let columns: Vec<Columns> = pool.iter().take(3).map(columns).collect();
    let peers = [gecode::nanos(name, &columns)?, zincite::nanos(name, &columns)];
    let figures = peers.into_iter().flat_map(|theirs| [duration(theirs), times(theirs / ours)]);
    Ok([name.into(), duration(ours)].into_iter().chain(figures).collect())
}

fn column<X>(items: &[X], attribute: impl Fn(&X) -> i32) -> Vec<i32> {
    items.iter().map(attribute).collect()
}

pub fn table() -> io::Result<String> {
    gecode::compile()?;
    let lines = [
        line(
            "alldifferent",
            classes::distinct::<i32>,
            |values, scratch| alldifferent::holds(values, scratch),
            |values| vec![values.clone()],
        )?,
        line(
            "nvalue",
            classes::counted::<i32>,
            |(n, values), scratch| nvalue::holds(*n, values, scratch),
            |(n, values)| vec![values.clone(), vec![*n as i32]],
        )?,
        line(
            "circuit",
            graphs::tour::<i32>,
            |nodes, scratch| circuit::holds(nodes, scratch),
            |nodes| vec![column(nodes, |node| node.succ - 1)],
        )?,
        line(
            "cumulative",
            sweeps::schedule::<i32>,
            |(tasks, limit), scratch| cumulative::holds(tasks, *limit, scratch),
            |(tasks, limit)| {
                let (origins, durations) = (column(tasks, |it| it.origin), column(tasks, |it| it.duration));
                vec![origins, durations, column(tasks, |it| it.height), vec![*limit as i32]]
            },
        )?,
        line(
            "global_cardinality",
            histograms::cardinalities::<i32>,
            |(variables, values), scratch| global_cardinality::holds(variables, values, scratch),
            |(variables, values)| {
                vec![variables.clone(), column(values, |it| it.val), column(values, |it| it.noccurrence)]
            },
        )?,
        line(
            "increasing",
            scans::sorted::<i32>,
            |values, scratch| increasing::holds(values, scratch),
            |values| vec![values.clone()],
        )?,
    ];
    Ok(report::table(&["constraint", "arcwright", "Gecode", "ratio", "zincite-check", "ratio"], lines))
}
