//! Writes the random declarations. `DESCRIPTIONS=0..300,512` picks their seeds.

use std::collections::BTreeSet;
use std::fmt::Write;

#[path = "src/generate/mod.rs"]
mod generate;
#[path = "src/grammar.rs"]
mod grammar;
#[path = "src/spelling/mod.rs"]
mod spelling;
#[path = "src/types.rs"]
mod types;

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

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=DESCRIPTIONS");
    let seeds = std::env::var("DESCRIPTIONS").unwrap_or("0..24".into());
    let mut source = String::new();
    for seed in parsed(&seeds).ok_or("DESCRIPTIONS is a list of ranges and seeds, such as 0..300,512")? {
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
        writeln!(source, "case!(seed_{seed}, {seed}, {types}, {description});")?;
    }
    Ok(std::fs::write(std::path::Path::new(&std::env::var("OUT_DIR")?).join("cases.rs"), source)?)
}
