//! The tables of docs/performance.md and the README.

use crate::suite::{LONG, Row, SHORT};
use crate::tables::{geometric_mean, table, times};
use std::path::Path;
use std::{fs, io};

const ITEMS: [&str; 3] = ["i32", "i64", "u8"];

pub fn select<'r>(rows: &'r [Row], item: &str, n: usize) -> Vec<&'r Row> {
    rows.iter().filter(|row| (row.item, row.n) == (item, n)).collect()
}

pub fn duration(nanos: f64) -> String {
    match nanos {
        ..1e3 => format!("{nanos:.0} ns"),
        ..1e6 => format!("{:.1} µs", nanos / 1e3),
        _ => format!("{:.1} ms", nanos / 1e6),
    }
}

pub fn ratios(rows: &[&Row], ratio: fn(&Row) -> f64) -> Vec<f64> {
    rows.iter().map(|row| ratio(row)).collect()
}

fn count_ahead(ratios: &[f64]) -> String {
    format!("{} of {}", ratios.iter().filter(|&&ratio| ratio > 1.0).count(), ratios.len())
}

pub fn headline_row(against: &str, ratios: Vec<f64>) -> String {
    let [least, greatest] = [f64::min, f64::max].map(|pick| ratios.iter().copied().fold(f64::NAN, pick));
    let (mean, range) = (times(geometric_mean(&ratios)), format!("{} to {}", times(least), times(greatest)));
    format!("| {against} | {mean} | {range} | {} |\n", count_ahead(&ratios))
}

/// The README's table.
pub fn headline(rows: &[Row]) -> String {
    let (long, short) = (select(rows, "i32", LONG), select(rows, "i32", SHORT));
    table(&["against", "geometric mean", "range", "faster on"], [])
        + &headline_row("**an expert's Rust**", ratios(&long, Row::over_expert))
        + &headline_row(&format!("an expert's Rust, at {SHORT} items"), ratios(&short, Row::over_expert))
        + &headline_row("a first attempt in Rust, with hash maps and sorting", ratios(&long, Row::over_first))
}

pub fn summary(rows: &[Row]) -> String {
    let lines = ITEMS.into_iter().flat_map(|item| [(item, LONG), (item, SHORT)]).filter_map(|(item, n)| {
        let rows = select(rows, item, n);
        let slowest = rows.iter().min_by(|a, b| a.over_expert().total_cmp(&b.over_expert()))?;
        let over_expert = ratios(&rows, Row::over_expert);
        Some(vec![
            format!("`{item}`"),
            n.to_string(),
            times(geometric_mean(&over_expert)),
            count_ahead(&over_expert),
            format!("{} ({})", times(slowest.over_expert()), slowest.name),
            times(geometric_mean(&ratios(&rows, Row::over_first))),
        ])
    });
    table(&["items", "n", "over the expert", "faster on", "slowest", "over the first attempt"], lines)
}

pub fn workloads(rows: &[Row]) -> String {
    let lines = select(rows, "i32", LONG).into_iter().map(|row| {
        let mut cells = vec![row.name.into(), row.plan.into(), duration(row.checker)];
        cells.extend([row.over_expert(), row.over_first()].map(times));
        for (item, n) in [("i64", LONG), ("u8", LONG), ("i32", SHORT)] {
            let same = select(rows, item, n).into_iter().find(|it| it.name == row.name);
            cells.push(same.map_or("–".into(), |same| times(same.over_expert())));
        }
        cells
    });
    let header =
        ["workload", "plan", "time", "over the expert", "over the first attempt", "`i64`", "`u8`", "n = 16"];
    table(&header, lines)
}

pub fn bare_sums(rows: &[Row]) -> String {
    let lines = rows.iter().filter_map(|row| Some(vec![row.name.into(), times(row.checker / row.bare_sum?)]));
    table(&["scan", "time over the bare sum's"], lines)
}

pub const PAGE: &str = "docs/performance.md";

/// A table, which follows `<!-- marker -->` on a page.
pub struct Section {
    pub page: &'static str,
    pub marker: &'static str,
    pub table: String,
}

pub fn update_docs(sections: &[Section], chart: &str) -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    for Section { page, marker, table } in sections {
        let (mut text, marker) = (fs::read_to_string(root.join(page))?, format!("<!-- {marker} -->\n\n"));
        let missing = || io::Error::other(format!("{page} has no `{}`", marker.trim_end()));
        let start = text.find(&marker).ok_or_else(missing)? + marker.len();
        let old = text[start..].split_inclusive('\n').take_while(|line| line.starts_with('|'));
        text.replace_range(start..start + old.map(str::len).sum::<usize>(), table);
        fs::write(root.join(page), text)?;
    }
    fs::write(root.join("docs/performance.svg"), chart)
}
