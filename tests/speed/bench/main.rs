//! Sets the catalog's checkers beside hand-written Rust. docs/performance.md describes the method.

mod chart;
mod draw;
#[cfg(feature = "peers")]
mod peers;
mod report;
mod suite;
mod workloads;

use criterion::{Criterion, SamplingMode};
use std::time::Duration;
use suite::{Sampler, Suite};

fn main() -> std::io::Result<()> {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(40))
        .measurement_time(Duration::from_millis(250))
        .configure_from_args();
    let mut group = criterion.benchmark_group("speed");
    group.sampling_mode(SamplingMode::Flat);
    let mut driver = |name: &str, sample: Sampler<'_>| {
        group.bench_function(name, |bencher| bencher.iter_custom(&mut *sample));
    };
    let mut suite = Suite::new(&mut driver);
    suite.run::<i32>(workloads::all::<i32>);
    suite.run::<i64>(workloads::all::<i64>);
    suite.run::<u8>(workloads::all::<u8>);

    let sections = [
        ("summary", report::summary(&suite.rows)),
        ("workloads", report::workloads(&suite.rows)),
        ("bare sum", report::bare_sums(&suite.rows)),
        #[cfg(feature = "peers")]
        ("peers", peers::table()?),
    ];
    sections.iter().for_each(|(_, table)| println!("\n{table}"));
    if std::env::var_os("UPDATE_DOCS").is_some() {
        report::update_docs(&sections, &chart::svg(&suite.rows))?;
    }
    Ok(())
}
