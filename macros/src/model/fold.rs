//! Loops over positions, and what is made of their items.

use super::{Expr, Node, Place, Relation, Var};

/// `var` runs over those of the positions `start..end` that meet `filter`. Ends below 0 count as 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binder {
    pub var: Var,
    pub start: Expr,
    pub end: Expr,
    pub filter: Expr,
    /// The collection whose positions these are, for messages.
    pub of: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fold {
    pub op: Op,
    pub over: Binder,
    /// None for `Any` and `Count`, the parts of the key for `Distinct` and `CountDistinct`, else one.
    pub values: Vec<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// The planner reads it as "not any fails", so a rule never meets it.
    All,
    Any,
    Count,
    Sum,
    Product,
    /// These three have no value when there is no item, and stand only in an `OrElse`.
    Min,
    Max,
    First,
    Distinct,
    CountDistinct,
    FloatSum,
    FloatProduct,
    /// A sum of values of any type.
    OpenSum,
    /// The position of the first item with the least or the greatest key, of any type. They stand in an `OrElse`.
    Least,
    Greatest,
}

impl Op {
    /// Whether its items are integers, whose order does not matter to an index.
    pub fn is_of_integers(self) -> bool {
        !matches!(self, Self::FloatSum | Self::FloatProduct | Self::OpenSum | Self::Least | Self::Greatest)
    }
}

impl Binder {
    /// A fresh variable over all of `start..end`.
    pub fn new(start: Expr, end: Expr) -> Self {
        Self { var: Var::fresh(), start, end, filter: Expr::bool(true), of: None }
    }

    pub fn up_to(end: &Expr) -> Self {
        Self::new(Expr::int(0), end.clone())
    }

    pub fn all_of(collection: &Place) -> Self {
        Self { of: Some(collection.clone()), ..Self::new(Expr::int(0), collection.len()) }
    }

    /// The same, with one more condition after its own.
    pub fn such_that(&self, condition: Expr) -> Self {
        Self { filter: Expr::and([self.filter.clone(), condition]), ..self.clone() }
    }

    /// The number of positions, before the filter.
    pub fn span(&self) -> Expr {
        self.end.minus(&self.start).at_least_zero()
    }

    pub fn contains(&self, position: &Expr) -> Expr {
        Expr::and([
            self.start.at_least_zero().compare(Relation::Le, position),
            position.compare(Relation::Lt, &self.end),
        ])
    }

    /// The collection, if the range is exactly its positions.
    pub fn whole(&self) -> Option<&Place> {
        match (self.start.as_int(), self.end.node(), &self.of) {
            (Some(0), Node::Len(collection), Some(of)) if collection == of => Some(collection),
            _ => None,
        }
    }

    /// Keeps the positions `p` of a whole side for which `position relation p`.
    pub fn related_to(self, position: &Expr, relation: Option<Relation>) -> Self {
        match relation {
            None => self,
            Some(Relation::Lt) => Self { start: position.offset(1), ..self },
            Some(Relation::Le) => Self { start: position.clone(), ..self },
            Some(Relation::Gt) => Self { end: position.least(&self.end), ..self },
            Some(Relation::Ge) => Self { end: position.offset(1).least(&self.end), ..self },
            Some(relation) => self.such_that(position.compare(relation, &self.var.expr())),
        }
    }

    pub fn unfiltered(&self) -> Self {
        Self { filter: Expr::bool(true), ..self.clone() }
    }
}
