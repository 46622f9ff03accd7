//! Ratios, in Markdown tables.

pub fn table(header: &[&str], lines: impl IntoIterator<Item = Vec<String>>) -> String {
    let head = format!("| {} |\n|{}\n", header.join(" | "), " --- |".repeat(header.len()));
    lines.into_iter().fold(head, |text, cells| text + "| " + &cells.join(" | ") + " |\n")
}

pub fn times(ratio: f64) -> String {
    let decimals = usize::from(ratio < 100.0) + usize::from(ratio < 2.0);
    format!("{ratio:.decimals$}×")
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
