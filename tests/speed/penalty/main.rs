//! Sets `penalty` beside the verdict, on the satisfied instances of the `speed` benchmark.
//!
//! It is a program of its own, since a second caller would change what is inlined in that benchmark.

#[path = "../bench/agreement.rs"]
mod agreement;
#[path = "../bench/damage.rs"]
mod damage;
#[path = "../bench/draw.rs"]
mod draw;
#[path = "../bench/expert/mod.rs"]
mod expert;
#[macro_use]
mod suite;
#[path = "../bench/tables.rs"]
mod tables;
#[path = "../bench/timing.rs"]
mod timing;
#[path = "../bench/workloads/mod.rs"]
mod workloads;

use std::env;
use suite::{Row, Suite};
use tables::{geometric_mean, table, times};

const TARGET: f64 = 2.0;

fn summary(rows: &[Row]) -> Vec<String> {
    let ratios: Vec<f64> = rows.iter().map(|row| row.ratio).collect();
    let worst = rows.iter().max_by(|a, b| a.ratio.total_cmp(&b.ratio)).expect("a group has a row");
    vec![
        format!("`{}`", worst.item),
        worst.n.to_string(),
        times(geometric_mean(&ratios)),
        format!("{} ({})", times(worst.ratio), worst.name),
        format!("{} of {}", ratios.iter().filter(|&&ratio| ratio <= TARGET).count(), rows.len()),
    ]
}

fn main() {
    let mut suite = Suite::new(env::args().skip(1).filter(|word| !word.starts_with('-')).collect());
    suite.run::<i32>(workloads::all::<i32>);
    let groups = suite.rows.chunk_by(|a, b| (a.item, a.n) == (b.item, b.n));
    let header = ["items", "n", "`penalty` over `holds`", "greatest", "within 2×"];
    println!("\n{}", table(&header, groups.map(summary)));
    let is_met = suite.rows.iter().all(|row| row.ratio <= TARGET);
    println!("target of at most {}: {}", times(TARGET), if is_met { "met" } else { "missed" });
}
