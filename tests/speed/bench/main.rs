//! Sets the catalog's checkers beside hand-written Rust. docs/performance.md describes the method.

mod agreement;
mod chart;
mod damage;
mod draw;
mod expert;
#[cfg(feature = "peers")]
mod peers;
mod report;
#[macro_use]
mod suite;
mod tables;
mod timing;
mod workloads;

use report::{PAGE, Section};
use std::{env, io};
use suite::{Mode, Row, Suite};

fn sections(rows: &[Row]) -> io::Result<Vec<Section>> {
    let headline = report::headline(rows);
    #[cfg(feature = "peers")]
    let peers = peers::measure(rows)?;
    #[cfg(feature = "peers")]
    let headline = headline + &peers::headline(&peers);
    Ok(vec![
        Section { page: PAGE, marker: "workloads", table: report::workloads(rows) },
        Section { page: PAGE, marker: "bare sum", table: report::bare_sums(rows) },
        #[cfg(feature = "peers")]
        Section { page: PAGE, marker: "peers", table: peers::table(&peers) },
        Section { page: PAGE, marker: "summary", table: report::summary(rows) },
        Section { page: "README.md", marker: "speed", table: headline },
    ])
}

fn main() -> io::Result<()> {
    let (flags, filters): (Vec<_>, Vec<_>) = env::args().skip(1).partition(|word| word.starts_with('-'));
    let has = |flag: &str| flags.iter().any(|given| given == flag);
    // `cargo bench` passes `--bench`, and `cargo test` does not.
    let mode = match (has("--checkers"), has("--bench")) {
        (true, _) => Mode::Checkers,
        (false, true) => Mode::Bench,
        (false, false) => Mode::Test,
    };
    let is_complete = filters.is_empty();
    let updates_docs = mode == Mode::Bench && env::var_os("UPDATE_DOCS").is_some();
    if updates_docs && !(is_complete && cfg!(feature = "peers")) {
        return Err(io::Error::other(
            "UPDATE_DOCS needs every figure: give `--features peers` and no filter",
        ));
    }

    let mut suite = Suite::new(mode, filters);
    suite.run::<i32>(workloads::all::<i32>);
    suite.run::<i64>(workloads::all::<i64>);
    suite.run::<u8>(workloads::all::<u8>);
    if mode != Mode::Bench {
        return Ok(());
    }

    let sections = sections(&suite.rows)?;
    for section in sections.iter().filter(|section| is_complete || section.page == PAGE) {
        println!("\n{}", section.table);
    }
    if updates_docs { report::update_docs(&sections, &chart::svg(&suite.rows)) } else { Ok(()) }
}
