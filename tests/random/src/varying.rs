//! Which arguments of a description vary.

use fastrand::Rng;

use crate::grammar::Description;

pub const COLLECTIONS: [&str; 5] = ["xs", "ys", "ns", "rows", "keys"];

/// The matrix, or some of the other collections that the description reads.
pub fn varying(seed: u64, description: &Description) -> Vec<&'static str> {
    let (mut rng, text) = (Rng::with_seed(!seed), description.to_string());
    let body = text.split_once(") {").map_or("", |(_, body)| body).replace("rows.len()", "");
    let is_read =
        |name: &&str| body.split(|letter: char| !letter.is_alphanumeric()).any(|word| word == *name);
    let read: Vec<_> = COLLECTIONS.into_iter().filter(is_read).collect();
    match rng.choice(&read).copied().unwrap_or("xs") {
        "rows" => vec!["rows"],
        _ if read.contains(&"rows") && rng.bool() => vec!["rows"],
        one => {
            let is_taken = |name: &&str| *name == one || *name != "rows" && read.contains(name) && rng.bool();
            COLLECTIONS.into_iter().filter(is_taken).collect()
        }
    }
}
