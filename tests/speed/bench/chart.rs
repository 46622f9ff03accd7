//! The chart of docs/performance.md: a bar and a dot for each workload, on a logarithmic axis.

use crate::report::{ratios, select};
use crate::suite::{LONG, Row};
use crate::tables::{geometric_mean, times};

const WIDTH: f64 = 760.0;
const TOP: f64 = 82.0;
const LINE: f64 = 19.0;
/// Where the names end and the bars may begin.
const LEFT: f64 = 170.0;

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    format!("<text x='{x:.0}' y='{y:.0}' text-anchor='{anchor}'>{content}</text>\n")
}

pub fn svg(rows: &[Row]) -> String {
    let mut rows = select(rows, "i32", LONG);
    rows.sort_by(|a, b| b.over_expert().total_cmp(&a.over_expert()));
    let doublings = || rows.iter().flat_map(|row| [row.over_expert(), row.over_first()]).map(f64::log2);
    let (low, high) = (doublings().fold(0.0, f64::min).floor(), doublings().fold(1.0, f64::max));
    let x = |doubling: f64| LEFT + (doubling - low) / (high - low) * (WIDTH - LEFT - 60.0);
    let bottom = TOP + LINE * rows.len() as f64;

    let height = bottom + 16.0;
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} {height}' width='{WIDTH}' \
         font-family='sans-serif' font-size='12' fill='#1f2328'>\n\
         <rect width='100%' height='100%' fill='white'/>\n"
    );
    let mean = times(geometric_mean(&ratios(&rows, Row::over_expert)));
    let title = format!("Speed over an expert's Rust (i32, n = 10,000): geometric mean {mean}");
    svg +=
        &format!("<g font-size='15' font-weight='bold'>{}</g>\n", text(WIDTH / 2.0, 24.0, "middle", &title));
    svg += &text(WIDTH / 2.0, 44.0, "middle", "A dot marks the speed over a first attempt");
    for doubling in low as i32..=high as i32 {
        let (at, colour) = (x(doubling.into()), if doubling == 0 { "#1f2328" } else { "#d8dee4" });
        svg += &format!("<path d='M{at:.0} {}V{bottom}' stroke='{colour}'/>\n", TOP - 6.0);
        svg += &text(at, TOP - 12.0, "middle", &format!("{}×", 2f64.powi(doubling)));
    }
    for (index, row) in rows.iter().enumerate() {
        let (y, one, end) = (TOP + LINE * index as f64, x(0.0), x(row.over_expert().log2()));
        svg += &text(LEFT - 8.0, y + 12.0, "end", row.name);
        svg += &format!("<path d='M{one:.0} {}H{end:.0}' stroke='#2f6fb3' stroke-width='13'/>\n", y + 8.0);
        svg += &format!(
            "<circle cx='{:.0}' cy='{}' r='3.5' fill='#bf8700'/>\n",
            x(row.over_first().log2()),
            y + 8.0
        );
        svg += &text(WIDTH - 8.0, y + 12.0, "end", &times(row.over_expert()));
    }
    svg + "</svg>\n"
}
