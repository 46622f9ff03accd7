//! Reads a declaration's tokens into the model, and reports every mistake that it finds.

mod aggregates;
mod arms;
mod automaton;
mod calls;
mod clashes;
mod comparisons;
mod coverage;
mod diagrams;
mod expressions;
mod flow;
mod generators;
mod graphs;
mod groups;
mod header;
mod indexing;
mod iterators;
mod layout;
mod letters;
mod loops;
mod methods;
mod names;
mod numbers;
mod options;
mod patterns;
mod pictures;
mod presence;
mod reader;
#[cfg(test)]
mod reserved;
mod results;
mod rivals;
mod scope;
mod source;
mod statements;
mod value;

pub use header::{Argument, Header};
pub use names::from_first_edition;
pub use rivals::{Clash, Receiver, Rival};
pub use source::check_nesting;

use crate::model::{Description, Var};
use reader::BodyReader;

/// The description, and the expressions that may need a warning.
pub fn read(header: &Header, body: &syn::Block) -> Result<(Description, Vec<Clash>), Vec<syn::Error>> {
    Var::restart();
    let mut reader = BodyReader::new(header);
    let description = reader.description(header, body);
    if reader.errors.is_empty() { Ok((description, reader.clashes)) } else { Err(reader.errors) }
}

#[cfg(test)]
pub fn describe(header: &Header, body: &syn::Block) -> Result<Description, Vec<syn::Error>> {
    read(header, body).map(|(description, _)| description)
}
