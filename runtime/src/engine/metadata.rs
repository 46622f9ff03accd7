//! The records behind [`Declaration`], which generated code fills in.

use crate::Declaration;

#[derive(Debug)]
pub struct RawDeclaration {
    pub name: &'static str,
    pub meaning: &'static str,
    pub synonyms: &'static [&'static str],
    pub keywords: &'static [&'static str],
    pub see_also: &'static [&'static str],
    pub example: Option<&'static str>,
    pub restrictions: &'static [&'static str],
    pub plan: &'static str,
    pub cost: &'static str,
    pub parameters: &'static [RawParameter],
    pub forms: &'static [RawForm],
    /// A line for each [`FinalGraph`](crate::FinalGraph).
    pub graphs: &'static str,
    /// A line for each [`Invariant`](crate::Invariant).
    pub invariants: &'static str,
}

#[derive(Debug)]
pub struct RawParameter {
    pub name: &'static str,
    pub rust_type: &'static str,
    pub is_out: bool,
}

#[derive(Debug)]
pub struct RawForm {
    pub name: &'static str,
    pub source: &'static str,
    pub generators: &'static [&'static str],
    pub characteristics: &'static [&'static str],
    pub has_automaton: bool,
}

pub const fn declaration(raw: &'static RawDeclaration) -> Declaration {
    Declaration(raw)
}
