//! What the propositions speak of, under the report's names.

/// Defines an enum whose variants have names in the notation.
macro_rules! named {
    ($(#[$doc:meta])* $type:ident { $($variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum $type {
            $($variant,)*
        }

        impl $type {
            pub(crate) fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

named! {
    /// A characteristic of a final graph, or the size of the initial one.
    Quantity {
        MaxNcc = "MAX_NCC",
        MaxNscc = "MAX_NSCC",
        MinNcc = "MIN_NCC",
        MinNscc = "MIN_NSCC",
        Narc = "NARC",
        Ncc = "NCC",
        Nscc = "NSCC",
        Nsink = "NSINK",
        Nsource = "NSOURCE",
        Nvertex = "NVERTEX",
        NvertexInitial = "NVERTEX_INITIAL",
    }
}

named! {
    /// A graph class of section 3.2.1. The class of a generator holds the subgraphs of what it generates.
    Class {
        Acyclic = "acyclic",
        Apartition = "apartition",
        Bipartite = "bipartite",
        ConsecutiveLoopsAreConnected = "consecutive_loops_are_connected",
        Equivalence = "equivalence",
        NoLoop = "no_loop",
        OneSucc = "one_succ",
        Symmetric = "symmetric",
        Vpartition = "vpartition",
        Chain = "CHAIN",
        Circuit = "CIRCUIT",
        CliqueGe = "CLIQUE(≥)",
        CliqueGt = "CLIQUE(>)",
        CliqueLe = "CLIQUE(≤)",
        CliqueLt = "CLIQUE(<)",
        CliqueNe = "CLIQUE(≠)",
        Cycle = "CYCLE",
        Loop = "LOOP",
        Path = "PATH",
    }
}

/// A quantity of one of the graphs at hand, which count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Figure {
    pub(crate) quantity: Quantity,
    pub(crate) graph: usize,
}

impl Figure {
    /// Reads `NCC`, `NCC_1` or `NCC_2`.
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        let (name, graph) = match name.strip_suffix("_2") {
            Some(name) => (name, 1),
            None => (name.strip_suffix("_1").unwrap_or(name), 0),
        };
        Some(Figure { quantity: Quantity::from_name(name)?, graph })
    }
}
