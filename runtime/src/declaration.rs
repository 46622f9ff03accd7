//! What a declaration says about itself.

use crate::engine::metadata::{RawDeclaration, RawForm, RawParameter};

/// A declaration's metadata, found at `f::DECLARATION`.
///
/// ```
/// # use arcwright::{Int, constraint};
/// /// No value is repeated.
/// #[constraint]
/// #[about(synonyms = "all_distinct")]
/// fn unique<T: Int>(values: &[T]) {
///     ensure(clique(values).arcs(|a, b| a == b).max_nscc() <= 1);
/// }
///
/// assert_eq!(unique::DECLARATION.meaning(), "No value is repeated.");
/// assert_eq!(unique::DECLARATION.synonyms(), ["all_distinct"]);
/// assert_eq!(unique::DECLARATION.forms().next().unwrap().generators(), ["CLIQUE"]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Declaration(pub(crate) &'static RawDeclaration);

/// One argument of a [`Declaration`].
#[derive(Clone, Copy, Debug)]
pub struct Parameter(&'static RawParameter);

/// One description in a [`Declaration`].
#[derive(Clone, Copy, Debug)]
pub struct Form(&'static RawForm);

/// Defines a method for each field of the raw record.
macro_rules! accessors {
    ($($(#[$doc:meta])* $name:ident: $type:ty = $field:tt $([$nth:literal])?,)*) => {$(
        $(#[$doc])*
        pub const fn $name(&self) -> $type {
            self.0.$field $([$nth])?
        }
    )*};
}

impl Declaration {
    accessors! {
        /// The function's name, without `r#`.
        name: &'static str = texts[0],
        /// Its documentation up to the first heading or code block, as Markdown.
        meaning: &'static str = texts[1],
        /// Other names for it.
        synonyms: &'static [&'static str] = lists[0],
        /// Keywords to find it by.
        keywords: &'static [&'static str] = lists[1],
        /// The names of related constraints.
        see_also: &'static [&'static str] = lists[2],
        /// The `args` object of a JSON instance that holds.
        example: Option<&'static str> = example,
        /// The `require` clauses, as written.
        restrictions: &'static [&'static str] = lists[3],
        /// The same text as `f::PLAN`.
        plan: &'static str = texts[2],
        /// The plan's order of cost, such as `"n log n"`.
        cost: &'static str = texts[3],
        /// The plan as an indented tree, with each operator's cost. It is for people, and its layout may change.
        plan_tree: &'static str = texts[4],
    }

    /// The arguments, in order.
    pub fn parameters(&self) -> impl ExactSizeIterator<Item = Parameter> + Clone + use<> {
        self.0.parameters.iter().map(Parameter)
    }

    /// The descriptions, in order. A declaration without `#[form]` has one, named `main`.
    pub fn forms(&self) -> impl ExactSizeIterator<Item = Form> + Clone + use<> {
        self.0.forms.iter().map(Form)
    }
}

impl Parameter {
    accessors! {
        /// Its name, without `r#`.
        name: &'static str = 0,
        /// Its type, as written.
        rust_type: &'static str = 1,
        /// Whether it is marked `#[out]`.
        is_out: bool = 2,
    }
}

impl Form {
    accessors! {
        /// The name in `#[form(..)]`.
        name: &'static str = 0,
        /// Its statements as written, after those that all forms share.
        source: &'static str = 1,
        /// The arc generators that it uses, under the report's names, such as `"CLIQUE(<)"`.
        generators: &'static [&'static str] = 2,
        /// The graph characteristics and set generators that it uses, such as `"MAX_NSCC"`.
        characteristics: &'static [&'static str] = 3,
        /// Whether it has an automaton.
        has_automaton: bool = 4,
    }
}
