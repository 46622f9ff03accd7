//! Reads a declaration's tokens into the model, and reports every mistake that it finds.

mod aggregates;
mod arms;
mod automaton;
mod building;
mod calls;
mod claims;
mod clashes;
mod collecting;
mod comparisons;
mod costs;
mod coverage;
mod demands;
mod diagrams;
mod entries;
mod expressions;
mod finding;
mod flow;
mod generators;
mod graphs;
mod groups;
mod header;
mod indexing;
mod iterators;
mod layout;
mod letters;
mod lookups;
mod loops;
mod methods;
mod names;
mod numbers;
mod options;
mod patterns;
mod pictures;
mod presence;
mod ranges;
mod reader;
#[cfg(test)]
mod reserved;
mod results;
mod rivals;
mod scope;
mod seen;
mod source;
mod spelling;
mod statements;
mod usage;
mod value;

pub use costs::spellings;
pub use header::{Argument, Header};
pub use names::from_first_edition;
pub use reader::Spelling;
pub use rivals::{Clash, Receiver, Rival};
pub use source::{check_nesting, text};
pub use usage::Searched;

use crate::model::Description;
use reader::BodyReader;
use usage::Usage;

pub struct Body {
    pub description: Description,
    /// The expressions that may need a warning.
    pub clashes: Vec<Clash>,
    /// Whether it measures or searches something that may be no collection.
    pub is_unsure: bool,
    /// For each such place that a plan may search, a value that is an integer just if the place is a collection.
    pub witnesses: Vec<crate::model::Argument>,
}

pub fn read(header: &Header, body: &syn::Block, searched: Searched) -> Result<Body, Vec<syn::Error>> {
    let read = |usage: Usage| {
        let mut reader = BodyReader { usage, ..BodyReader::new(header) };
        (reader.description(header, body), reader)
    };
    let first = read(Usage::new(header, searched));
    let (description, BodyReader { errors, clashes, usage, .. }) =
        first.1.usage.in_hindsight().map_or(first, read);
    let body = Body { description, clashes, is_unsure: usage.is_unsure(), witnesses: usage.witnesses };
    if errors.is_empty() { Ok(body) } else { Err(errors) }
}

#[cfg(test)]
pub fn describe(header: &Header, body: &syn::Block) -> Result<Description, Vec<syn::Error>> {
    crate::model::Var::restart();
    read(header, body, Searched::Collections).map(|body| body.description)
}
