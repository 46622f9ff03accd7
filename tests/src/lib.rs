//! Compiles and runs the Rust in the manual.
#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../../README.md",
    architecture: "../../docs/architecture.md",
    calling: "../../docs/calling.md",
    violations: "../../docs/violations.md",
    sentences: "../../docs/sentences.md",
    fast_plans: "../../docs/fast-plans.md",
    invariants: "../../docs/invariants.md",
    language: "../../docs/language.md",
    command: "../../docs/command.md",
    cookbook: "../../docs/cookbook.md",
    local_search: "../../docs/local-search.md",
    monitors: "../../docs/monitors.md",
    tutorial: "../../docs/tutorial.md",
}
