//! A whole declaration.

use std::rc::Rc;

use proc_macro2::Span;

use super::{CallCost, Characteristic, Expr, Gather, Graph, Rewrite, Verbatim};

#[derive(Clone, Debug)]
pub struct Description {
    pub name: String,
    pub params: Vec<Param>,
    /// The restrictions, one conjunct each.
    pub requires: Vec<Clause>,
    pub forms: Vec<Form>,
    /// A form that is written for the tracker alone.
    pub tracked: Option<Form>,
    /// Whether `at_most` promises less than n², so that types must allow a fast plan.
    pub is_limited: bool,
    /// The functions whose cost is declared, by their paths.
    pub call_costs: Vec<(Verbatim, CallCost)>,
}

#[derive(Clone, Debug)]
pub struct Param {
    pub name: String,
    pub shape: Shape,
    pub is_out: bool,
    /// Whether a tracker follows changes to its items.
    pub varies: bool,
    /// Whether it is a `usize`, which a cost counts as so many items.
    pub is_count: bool,
    /// For itself and its items, by depth, if their type is unknown: where they are used, if that is in one spot.
    pub uses: Vec<(usize, Option<super::Site>)>,
}

/// As much of a type as the signature shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    Int,
    Bool,
    Float,
    Relation,
    Slice(Box<Shape>),
    /// `Set` or `Multiset`, whose members are in increasing order.
    Sorted,
    Tuple(Vec<Shape>),
    /// A struct, or one of its attributes.
    Unknown,
}

#[derive(Clone, Debug, Default)]
pub struct Form {
    pub name: String,
    pub source: String,
    /// Whether penalties and violations follow from it. If none says so, they follow from the first.
    pub is_penalty: bool,
    /// One conjunct each. A `for` or an `if` around a statement is part of its condition.
    pub ensures: Vec<Clause>,
    /// The `#[out]` arguments that this form determines, in the order of their clauses.
    pub results: Vec<Determined>,
    /// The report's names for what it uses.
    pub generators: Vec<String>,
    pub characteristics: Vec<String>,
    pub has_automaton: bool,
    /// What Rust is to check of its `match` expressions. They are compiled and never run.
    pub coverings: Vec<Expr>,
    /// With the `draw` feature: its graphs and its automata.
    pub pictures: Vec<super::Picture>,
    pub diagrams: Vec<super::Diagram>,
    /// Its graphs outside loops whose arcs have one end or two.
    pub graphs: Vec<WrittenGraph>,
    /// The expressions that stand for a characteristic but are folds: `narc`.
    pub counts: Vec<(Expr, Rc<Graph>, Characteristic)>,
}

#[derive(Clone, Debug)]
pub struct WrittenGraph {
    /// Its `let` name, if any.
    pub name: Option<String>,
    pub source: String,
    pub graph: Rc<Graph>,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub condition: Expr,
    pub source: String,
    pub message: Option<String>,
    pub span: Span,
    /// How it is written.
    pub demand: Option<Rc<super::Demand>>,
}

/// Names a clause by its place among the restrictions, or among the `ensure` statements of a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClauseId {
    Require(usize),
    Ensure(usize),
}

#[derive(Clone, Debug)]
pub struct Determined {
    pub param: usize,
    /// The index of the `ensure` that first mentions it.
    pub clause: usize,
    pub value: Expr,
}

impl Clause {
    /// One that the language adds.
    pub fn implied(condition: Expr, source: String, span: Span) -> Self {
        Self { condition, source, message: None, span, demand: None }
    }

    pub fn rewrite(&mut self, with: &mut dyn Rewrite) {
        self.condition = with.expr(&self.condition);
    }
}

impl Shape {
    /// Whether its items are collections too, so that a tracker takes a row and a column.
    pub fn is_matrix(&self) -> bool {
        matches!(self, Self::Slice(item) if matches!(**item, Self::Slice(_)))
    }

    pub fn is_collection(&self) -> bool {
        matches!(self, Self::Slice(_) | Self::Sorted)
    }
}

impl Description {
    pub fn clause(&self, form: usize, id: ClauseId) -> &Clause {
        match id {
            ClauseId::Require(nth) => &self.requires[nth],
            ClauseId::Ensure(nth) => &self.forms[form].ensures[nth],
        }
    }

    /// The restrictions, and then the clauses of a form.
    pub fn clauses(&self, form: usize) -> impl Iterator<Item = &Clause> {
        self.requires.iter().chain(&self.forms[form].ensures)
    }

    /// The indices of the forms that determine every `#[out]` argument.
    pub fn complete_forms(&self) -> Vec<usize> {
        (0..self.forms.len()).filter(|&nth| self.forms[nth].results.len() == self.outs().len()).gather()
    }

    /// The index of the form that penalties and violations follow from.
    pub fn penalty_form(&self) -> usize {
        self.forms.iter().position(|form| form.is_penalty).unwrap_or(0)
    }

    /// The indices of the `#[out]` arguments.
    pub fn outs(&self) -> Vec<usize> {
        (0..self.params.len()).filter(|&nth| self.params[nth].is_out).gather()
    }
}
