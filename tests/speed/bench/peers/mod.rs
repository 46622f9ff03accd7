//! The same instances through Gecode and zincite-check.

mod gecode;
mod zincite;

use crate::draw::Draw;
use crate::report::{self, duration};
use crate::suite::{LONG, Row};
use crate::tables::{self, times};
use crate::timing::pool;
use crate::workloads::{classes, graphs, histograms, scans, sweeps};
use std::io;

/// The arguments of an instance, each as a list of numbers.
type Columns = Vec<Vec<i32>>;

/// The peers take up to a second for some instances.
const INSTANCES: usize = 3;

/// Nanoseconds for an instance of a workload.
pub struct Peers {
    constraint: &'static str,
    checker: f64,
    gecode: f64,
    zincite: f64,
}

/// Times the peers on the workload of this name, if it is among the `rows`.
fn line<I>(
    rows: &[Row],
    workload: &'static str,
    instance: fn(&mut Draw) -> I,
    columns: impl Fn(&I) -> Columns,
) -> io::Result<Option<Peers>> {
    let rows = report::select(rows, "i32", LONG);
    let Some(row) = rows.iter().find(|row| row.name == workload) else { return Ok(None) };
    let constraint = workload.trim_end_matches(", dense");
    let columns: Vec<Columns> = pool(LONG, instance).iter().flatten().take(INSTANCES).map(columns).collect();
    let (gecode, zincite) = (gecode::nanos(constraint, &columns)?, zincite::nanos(constraint, &columns));
    Ok(Some(Peers { constraint, checker: row.checker, gecode, zincite }))
}

fn column<X>(items: &[X], attribute: impl Fn(&X) -> i32) -> Vec<i32> {
    items.iter().map(attribute).collect()
}

pub fn measure(rows: &[Row]) -> io::Result<Vec<Peers>> {
    gecode::compile()?;
    let lines = [
        line(rows, "alldifferent, dense", classes::distinct::<i32>, |values| vec![values.clone()])?,
        line(rows, "nvalue", classes::counted::<i32>, |(n, values)| vec![values.clone(), vec![*n as i32]])?,
        line(rows, "circuit", graphs::tour::<i32>, |nodes| vec![column(nodes, |node| node.succ - 1)])?,
        line(rows, "cumulative", sweeps::schedule::<i32>, |(tasks, limit)| {
            let (origins, durations) = (column(tasks, |it| it.origin), column(tasks, |it| it.duration));
            vec![origins, durations, column(tasks, |it| it.height), vec![*limit as i32]]
        })?,
        line(rows, "global_cardinality", histograms::cardinalities::<i32>, |(variables, values)| {
            vec![variables.clone(), column(values, |it| it.val), column(values, |it| it.noccurrence)]
        })?,
        line(rows, "increasing", scans::sorted::<i32>, |values| vec![values.clone()])?,
    ];
    Ok(lines.into_iter().flatten().collect())
}

pub fn table(peers: &[Peers]) -> String {
    let lines = peers.iter().map(|it| {
        let figures = [it.gecode, it.zincite].map(|theirs| [duration(theirs), times(theirs / it.checker)]);
        [it.constraint.into()].into_iter().chain(figures.concat()).collect()
    });
    tables::table(&["constraint", "Gecode", "ratio", "zincite-check", "ratio"], lines)
}

/// Gecode's line in the README's table.
pub fn headline(peers: &[Peers]) -> String {
    let ratios = peers.iter().map(|it| it.gecode / it.checker);
    report::headline_row(&format!("Gecode, on {} constraints", peers.len()), ratios.collect())
}
