//! The compiler behind `#[constraint]`. Depend on `arcwright`, which re-exports it.

mod analysis;
mod compile;
mod emit;
mod lower;
mod model;
mod plan;
mod rewrite;
mod select;
mod syntax;
#[cfg(test)]
mod testing;

use proc_macro::TokenStream;

/// Compiles the description of a constraint into a checker.
///
/// It goes on a function without a return type. The body has `require(..)` for what makes an instance well
/// formed, then `ensure(..)` and `#[automaton]` loops for what makes it a solution. `docs/language.md` in the
/// repository is the reference.
///
/// | option | meaning |
/// | --- | --- |
/// | `at_most = "n log n"` | a compile error at any clause whose plan costs more. Also `"n"` and `"n^2"` |
/// | `literal` | no planner: the description is read as it is defined |
/// | `crate = path` | where the `arcwright` crate is, if it is renamed or re-exported |
#[proc_macro_attribute]
pub fn constraint(options: TokenStream, item: TokenStream) -> TokenStream {
    let expansion = compile::expand(options.into(), item.into());
    // Shared values hold tokens, which rustc cannot free once this expansion is over.
    model::Var::restart();
    expansion.into()
}
