//! What the propositions speak of, under the report's names.

use crate::model::{Characteristic, Extreme};

/// A characteristic of a final graph, or the size of the initial one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    MaxNcc,
    MaxNscc,
    MinNcc,
    MinNscc,
    Narc,
    Ncc,
    Nscc,
    Nsink,
    Nsource,
    Nvertex,
    NvertexInitial,
}

impl Quantity {
    /// In the order of their declaration.
    const NAMED: [(&'static str, Self); 11] = [
        ("MAX_NCC", Self::MaxNcc),
        ("MAX_NSCC", Self::MaxNscc),
        ("MIN_NCC", Self::MinNcc),
        ("MIN_NSCC", Self::MinNscc),
        ("NARC", Self::Narc),
        ("NCC", Self::Ncc),
        ("NSCC", Self::Nscc),
        ("NSINK", Self::Nsink),
        ("NSOURCE", Self::Nsource),
        ("NVERTEX", Self::Nvertex),
        ("NVERTEX_INITIAL", Self::NvertexInitial),
    ];

    pub(super) fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    pub(super) fn of_graph(self, graph: usize) -> GraphQuantity {
        GraphQuantity { quantity: self, graph }
    }

    pub(super) fn of(characteristic: &Characteristic) -> Option<Self> {
        Some(match characteristic {
            Characteristic::ComponentSize(Extreme::Max) => Self::MaxNcc,
            Characteristic::StrongComponentSize(Extreme::Max) => Self::MaxNscc,
            Characteristic::ComponentSize(Extreme::Min) => Self::MinNcc,
            Characteristic::StrongComponentSize(Extreme::Min) => Self::MinNscc,
            Characteristic::Narc => Self::Narc,
            Characteristic::Ncc => Self::Ncc,
            Characteristic::Nscc => Self::Nscc,
            Characteristic::Nsink => Self::Nsink,
            Characteristic::Nsource => Self::Nsource,
            Characteristic::Nvertex => Self::Nvertex,
            _ => return None,
        })
    }
}

/// A quantity of one of the graphs at hand, which count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GraphQuantity {
    pub(crate) quantity: Quantity,
    pub(crate) graph: usize,
}

impl GraphQuantity {
    /// Reads `NCC`, `NCC_1` or `NCC_2`.
    pub(super) fn from_name(name: &str) -> Option<Self> {
        let (name, graph) = match name.strip_suffix("_2") {
            Some(name) => (name, 1),
            None => (name.strip_suffix("_1").unwrap_or(name), 0),
        };
        Some(GraphQuantity { quantity: named(&Quantity::NAMED, name)?, graph })
    }
}

pub(super) fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|(_, value)| *value)
}
