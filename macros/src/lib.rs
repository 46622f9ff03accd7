//! The compiler behind `#[constraint]`. Depend on `arcwright`, which re-exports it.

mod compile;
mod emit;
mod invariants;
mod model;
mod plan;
mod syntax;

use proc_macro::TokenStream;

/// Compiles the description of a constraint into a checker.
#[proc_macro_attribute]
pub fn constraint(options: TokenStream, item: TokenStream) -> TokenStream {
    compile::expand(options.into(), item.into()).into()
}
