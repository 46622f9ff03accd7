//! Reads a declaration's tokens into the model, and reports every mistake that it finds.

mod aggregates;
mod arms;
mod automaton;
mod calls;
mod comparisons;
mod diagrams;
mod expressions;
mod generators;
mod graphs;
mod header;
mod methods;
mod pictures;
mod reader;
mod results;
mod sequence;
mod source;
mod statements;
mod value;

pub use header::{Argument, Header};
pub use source::check_nesting;

use crate::model::{Description, Var};
use reader::Reader;

pub fn describe(header: &Header, body: &syn::Block) -> Result<Description, Vec<syn::Error>> {
    Var::restart();
    let mut reader = Reader::new(header);
    let description = reader.description(header, body);
    if reader.errors.is_empty() { Ok(description) } else { Err(reader.errors) }
}

/// `; did you mean ..?` for the nearest of `known`, if one is near.
fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let distance = |other: &str| strsim::damerau_levenshtein(&name.to_lowercase(), &other.to_lowercase());
    let nearest = known.into_iter().filter(|&other| other != name).min_by_key(|other| distance(other));
    nearest
        .filter(|other| distance(other) <= name.len().div_ceil(3))
        .map_or(String::new(), |other| format!("; did you mean `{other}`?"))
}
