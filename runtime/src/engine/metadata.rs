//! The records behind [`Declaration`], which generated code fills in.

use crate::Declaration;

#[derive(Debug)]
pub struct RawDeclaration {
    /// The name, the meaning, the plan, its cost and its tree, and then a line for each
    /// [`FinalGraph`](crate::FinalGraph) and for each [`Invariant`](crate::Invariant).
    pub texts: [&'static str; 7],
    /// The synonyms, the keywords, the related constraints and the restrictions.
    pub lists: [&'static [&'static str]; 4],
    pub example: Option<&'static str>,
    pub parameters: &'static [RawParameter],
    pub forms: &'static [RawForm],
}

impl RawDeclaration {
    pub(crate) fn graphs(&self) -> &'static str {
        self.texts[5]
    }

    pub(crate) fn invariants(&self) -> &'static str {
        self.texts[6]
    }
}

/// The name, the type, and whether it is `#[out]`.
pub type RawParameter = (&'static str, &'static str, bool);

/// The name, the source, the generators, the characteristics, and whether it has an automaton.
pub type RawForm = (&'static str, &'static str, &'static [&'static str], &'static [&'static str], bool);

pub const fn declaration(raw: &'static RawDeclaration) -> Declaration {
    Declaration(raw)
}
