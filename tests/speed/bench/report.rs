//! The tables of docs/performance.md.

use crate::suite::{Against, LONG, Row, SHORT};
use std::path::Path;
use std::{fs, io};

const ITEMS: [&str; 3] = ["i32", "i64", "u8"];

pub fn select<'r>(rows: &'r [Row], against: Against, item: &str, n: usize) -> Vec<&'r Row> {
    rows.iter().filter(|row| (row.against, row.item, row.n) == (against, item, n)).collect()
}

pub fn table(header: &[&str], lines: impl IntoIterator<Item = Vec<String>>) -> String {
    let head = format!("| {} |\n|{}\n", header.join(" | "), " --- |".repeat(header.len()));
    lines.into_iter().fold(head, |text, cells| text + "| " + &cells.join(" | ") + " |\n")
}

pub fn duration(nanos: f64) -> String {
    match nanos {
        ..1e3 => format!("{nanos:.0} ns"),
        ..1e6 => format!("{:.1} µs", nanos / 1e3),
        _ => format!("{:.1} ms", nanos / 1e6),
    }
}

pub fn times(ratio: f64) -> String {
    let decimals = usize::from(ratio < 100.0) + usize::from(ratio < 2.0);
    format!("{ratio:.decimals$}×")
}

pub fn geometric_mean(rows: &[&Row]) -> f64 {
    (rows.iter().map(|row| row.ratio().ln()).sum::<f64>() / rows.len() as f64).exp()
}

pub fn summary(rows: &[Row]) -> String {
    let lines = ITEMS.into_iter().flat_map(|item| [(item, LONG), (item, SHORT)]).filter_map(|(item, n)| {
        let rows = select(rows, Against::Baseline, item, n);
        let slowest = rows.iter().min_by(|a, b| a.ratio().total_cmp(&b.ratio()))?;
        Some(vec![
            format!("`{item}`"),
            n.to_string(),
            rows.len().to_string(),
            times(geometric_mean(&rows)),
            format!("{} ({})", times(slowest.ratio()), slowest.name),
        ])
    });
    table(&["items", "n", "workloads", "geometric mean", "slowest"], lines)
}

pub fn workloads(rows: &[Row]) -> String {
    let lines = select(rows, Against::Baseline, "i32", LONG).into_iter().map(|row| {
        let mut cells = vec![row.name.into(), row.plan.into(), duration(row.checker), duration(row.other)];
        for (item, n) in [("i32", LONG), ("i64", LONG), ("u8", LONG), ("i32", SHORT)] {
            let same = select(rows, Against::Baseline, item, n).into_iter().find(|it| it.name == row.name);
            cells.push(same.map_or("–".into(), |same| times(same.ratio())));
        }
        cells
    });
    table(&["workload", "plan", "arcwright", "baseline", "`i32`", "`i64`", "`u8`", "`i32`, n = 16"], lines)
}

pub fn bare_sums(rows: &[Row]) -> String {
    let lines = select(rows, Against::BareSum, "i32", LONG).into_iter().map(|row| {
        vec![row.name.into(), duration(row.checker), duration(row.other), times(row.ratio().recip())]
    });
    table(&["scan", "arcwright", "bare sum", "time over the sum's"], lines)
}

/// Replaces the chart, and the table that follows `<!-- NAME -->` for each section.
pub fn update_docs(sections: &[(&str, String)], chart: &str) -> io::Result<()> {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    let mut page = fs::read_to_string(docs.join("performance.md"))?;
    for (name, table) in sections {
        let marker = format!("<!-- {name} -->\n\n");
        let missing = || io::Error::other(format!("docs/performance.md has no `<!-- {name} -->`"));
        let start = page.find(&marker).ok_or_else(missing)? + marker.len();
        let old = page[start..].split_inclusive('\n').take_while(|line| line.starts_with('|'));
        page.replace_range(start..start + old.map(str::len).sum::<usize>(), table);
    }
    fs::write(docs.join("performance.md"), page)?;
    fs::write(docs.join("performance.svg"), chart)
}
