//! Reads a declaration's tokens into the model, and reports every mistake that it finds.

mod aggregates;
mod arms;
mod automaton;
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

use crate::model::{Description, Var};
use reader::BodyReader;
use usage::Usage;

/// The description, and the expressions that may need a warning.
pub fn read(
    header: &Header,
    body: &syn::Block,
    searched: Searched,
) -> Result<(Description, Vec<Clash>), Vec<syn::Error>> {
    let read = |usage: Usage| {
        Var::restart();
        let mut reader = BodyReader { usage, ..BodyReader::new(header) };
        (reader.description(header, body), reader)
    };
    let first = read(Usage::new(header, searched));
    let (description, reader) = first.1.usage.in_hindsight().map_or(first, read);
    if reader.errors.is_empty() { Ok((description, reader.clashes)) } else { Err(reader.errors) }
}

#[cfg(test)]
pub fn describe(header: &Header, body: &syn::Block) -> Result<Description, Vec<syn::Error>> {
    read(header, body, Searched::Collections).map(|(description, _)| description)
}
