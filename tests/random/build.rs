//! Writes the random declarations. `DESCRIPTIONS=0..300,512` picks their seeds, and `TRACKERS` those
//! that get a tracker.

use std::collections::BTreeSet;
use std::error::Error;
use std::path::Path;

#[path = "src/generate/mod.rs"]
mod generate;
#[path = "src/grammar.rs"]
mod grammar;
#[path = "src/spelling/mod.rs"]
mod spelling;
#[path = "src/types.rs"]
mod types;
#[path = "src/varying.rs"]
mod varying;

const ITEM_TYPES: [&str; 7] = ["i32", "u8", "i64", "u64", "i8", "u32", "i16"];

fn parsed(seeds: &str) -> Option<BTreeSet<u64>> {
    let mut all = BTreeSet::new();
    for part in seeds.split(',') {
        match part.split_once("..") {
            Some((first, end)) => all.extend(first.parse::<u64>().ok()?..end.parse().ok()?),
            None => all.extend([part.parse::<u64>().ok()?]),
        }
    }
    Some(all)
}

/// The arguments of `case!`.
fn case(seed: u64) -> String {
    let (description, ty) = (generate::description(seed), ITEM_TYPES[seed as usize % ITEM_TYPES.len()]);
    let types = match description.types {
        // Small numbers, so that sums of their floats are exact.
        Some(types) => format!("0..=4000, u32, u32, {}, {}, [[] u32]", types.key.name, types.span),
        None => {
            // Views also carry the long instances, whose values must not repeat.
            let wide = if ty == "u64" { ty } else { "i64" };
            format!("{ty}::MIN as i128..={ty}::MAX as i128, {ty}, {wide}, (), (), [[<T: Int>] T]")
        }
    };
    format!("seed_{seed}, {seed}, {types}, {description}")
}

/// The same, after whether each of `xs`, `ys`, `ns`, `rows` and `keys` varies, and the names of those that do.
fn tracked_case(seed: u64) -> String {
    let varying = varying::varying(seed, &generate::description(seed));
    let mark = |name| if varying.contains(&name) { "[varies]" } else { "[]" };
    format!("{} ({}), {}", varying::COLLECTIONS.map(mark).join(" "), varying.join(" "), case(seed))
}

fn write_cases(variable: &str, file: &str, case: fn(u64) -> String) -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed={variable}");
    let seeds = parsed(&std::env::var(variable).unwrap_or("0..24".into()))
        .ok_or(format!("{variable} is a list of ranges and seeds, such as 0..300,512"))?;
    let source: String = seeds.into_iter().map(|seed| format!("case!({});\n", case(seed))).collect();
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join(file), source)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    write_cases("DESCRIPTIONS", "cases.rs", case)?;
    write_cases("TRACKERS", "tracked.rs", tracked_case)
}
