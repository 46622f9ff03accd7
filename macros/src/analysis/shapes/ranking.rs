//! Graphs that order their vertices by a key.

use super::pairs::Pairs;
use super::parted::Parted;
use crate::analysis::{Facts, equivalent, negative};
use crate::model::{Attribute, Binder, Expr, Gather, Graph, Linear, Mapped, Op, Relation, Var};

/// A clique with an arc from each vertex to those with a greater key, so that a rank counts distinct keys.
pub struct Ranking {
    /// The vertices of the final graph.
    pub vertices: Binder,
    pub key: Expr,
    /// Which extreme of `key` has rank 0.
    pub first: Op,
    /// The attribute, as an expression of the vertex.
    pub value: Expr,
}

impl Ranking {
    pub fn of(graph: &Graph, value: &Attribute, facts: &Facts) -> Option<Self> {
        let pairs = Pairs::of_graph(graph, facts).filter(Pairs::is_two_way)?;
        let (filter, others) = pairs.filter(&pairs.condition.conjuncts());
        let [condition] = others.as_slice() else { return None };
        let is_loop = pairs.a.var.expr().compare(Relation::Eq, &pairs.b.var.expr());
        let (loops, others): (Vec<Expr>, Vec<Expr>) =
            condition.disjuncts().into_iter().gather_apart(|part| equivalent(part, &is_loop));
        let [precedes] = others.as_slice() else { return None };
        let parted = Parted::of(&negative(precedes)?, pairs.vars())?;
        let key = parted.key().filter(|_| parted.rest.constant == 0)?;
        let (key, first) =
            if key.terms[0].1 > 0 { (key.expr(), Op::Min) } else { (key.negated().expr(), Op::Max) };
        let mut vertices = pairs.a.such_that(filter);
        if loops.is_empty() || !pairs.has_loops() {
            // Without loops, only two different keys keep the vertices in the graph.
            let [low, high] = [Op::Min, Op::Max].mapped(|op| extreme(op, &vertices, &key));
            vertices = vertices.such_that(low.compare(Relation::Lt, &high));
        }
        let value = value.by_side[0].substitute(value.var, &vertices.var.expr());
        facts.within(&vertices).is_total(&value).then_some(Self { vertices, key, first, value })
    }

    /// Whether the vertices of one rank have one value.
    pub fn has_no_ties(&self) -> bool {
        Linear::difference(&self.key, &self.value).terms.is_empty()
    }

    pub fn with_key(&self, among: &Binder, key: &Expr) -> Binder {
        among.such_that(self.key.compare(Relation::Eq, key))
    }

    /// The key of rank 0.
    pub fn first_key(&self) -> Expr {
        extreme(self.first, &self.vertices, &self.key)
    }

    /// The value is tested first: a search that fails then computes few keys.
    pub fn has_value(&self, key: &Expr, wanted: &Expr) -> Expr {
        Expr::any(self.with_key(&self.vertices.such_that(self.value.compare(Relation::Eq, wanted)), key))
    }
}

/// A fold with a variable of its own, which can stand inside a loop over `over`.
fn extreme(op: Op, over: &Binder, key: &Expr) -> Expr {
    let fresh = Binder { var: Var::fresh(), ..over.clone() };
    let [filter, key] = [&over.filter, key].mapped(|part| part.substitute(over.var, &fresh.var.expr()));
    Expr::pick(op, Binder { filter, ..fresh }, key, Expr::int(0))
}
