//! Conditions on the pairs of one collection, whether they come as a clique or as nested folds.

use crate::analysis::{Facts, equivalent, is_among};
use crate::model::{Binder, Expr, Fold, Gather, Graph, Mapped, Node, Op, PushAll, Reach, Relation, Var};

#[derive(Clone)]
pub struct Pairs {
    /// The two ends, each over all positions and without a filter.
    pub a: Binder,
    pub b: Binder,
    /// How the positions are related.
    pub relation: Option<Relation>,
    /// It is total.
    pub condition: Expr,
}

impl Pairs {
    pub fn of_graph(graph: &Graph, facts: &Facts) -> Option<Self> {
        let ([side], [arcs]) = (graph.sides.as_slice(), graph.arcs.as_slice()) else { return None };
        let Reach::Pairs(relation) = arcs.reach else { return None };
        let [a, b] = [arcs.a, arcs.b].mapped(|var| Binder { var, ..side.binder() });
        Self::new(a, b, relation, arcs.condition.conjuncts(), facts)
    }

    /// The pairs that an `Any` of an `Any` looks for, or that a `Sum` of a `Count` counts.
    pub fn of_fold(fold: &Fold, facts: &Facts) -> Option<Self> {
        let (inner, conditions) = nested(fold)?;
        let (outer, position) = (&fold.over, fold.over.var.expr());
        let ends_at = |end: &Expr| inner.end.same(end) || equivalent(&inner.end, &end.least(&outer.end));
        let relation = match inner.start.as_int() {
            Some(0) if inner.end.same(&outer.end) => None,
            Some(0) if ends_at(&position) => Some(Relation::Gt),
            Some(0) if ends_at(&position.offset(1)) => Some(Relation::Ge),
            None if inner.end.same(&outer.end) && inner.start == position => Some(Relation::Le),
            None if inner.end.same(&outer.end) && inner.start == position.offset(1) => Some(Relation::Lt),
            _ => return None,
        };
        let a = outer.unfiltered();
        let b = Binder { var: inner.var, ..a.clone() };
        (outer.start.as_int() == Some(0)).then(|| Self::new(a, b, relation, conditions, facts))?
    }

    fn new(
        a: Binder,
        b: Binder,
        mut relation: Option<Relation>,
        mut conditions: Vec<Expr>,
        facts: &Facts,
    ) -> Option<Self> {
        for written in [Relation::Lt, Relation::Gt, Relation::Ne, Relation::Le, Relation::Ge] {
            let related = a.var.expr().compare(written, &b.var.expr());
            if relation.is_none_or(|relation| relation == written) && is_among(&related, &conditions) {
                conditions.retain(|condition| !equivalent(condition, &related));
                relation = Some(written);
            }
        }
        if matches!(relation, Some(Relation::Lt | Relation::Gt)) {
            conditions.retain(|condition| {
                !equivalent(condition, &a.var.expr().compare(Relation::Ne, &b.var.expr()))
            });
        }
        let condition = Expr::and(conditions);
        facts.within(&a).within(&b).is_total(&condition).then_some(Self { a, b, relation, condition })
    }

    pub fn vars(&self) -> [Var; 2] {
        [self.a.var, self.b.var]
    }

    pub fn has_loops(&self) -> bool {
        self.relation.is_none_or(|relation| relation.holds(0, 0))
    }

    /// Whether the relation lets both orders of a pair through.
    pub fn is_two_way(&self) -> bool {
        matches!(self.relation, None | Some(Relation::Ne))
    }

    /// The condition with the relation.
    pub fn arc(&self) -> Expr {
        let related = self.relation.map(|relation| self.a.var.expr().compare(relation, &self.b.var.expr()));
        Expr::and(related.into_iter().chain([self.condition.clone()]))
    }

    pub fn mirrored(&self, expr: &Expr) -> Expr {
        expr.substitute_all(&[(self.a.var, self.b.var.expr()), (self.b.var, self.a.var.expr())])
    }

    /// `expr` with `a` at both ends.
    pub fn on_loop(&self, expr: &Expr) -> Expr {
        expr.substitute(self.b.var, &self.a.var.expr())
    }

    pub fn is_symmetric(&self) -> bool {
        self.is_two_way() && equivalent(&self.condition, &self.mirrored(&self.condition))
    }

    /// Parts `conditions` into a filter on `a` that they put on `b` too, and the others.
    pub fn filter(&self, conditions: &[Expr]) -> (Expr, Vec<Expr>) {
        let is_filter = |part: &Expr| {
            !self.vars().iter().all(|&var| part.mentions(var)) && is_among(&self.mirrored(part), conditions)
        };
        let (filters, others): (Vec<Expr>, Vec<Expr>) = conditions.iter().cloned().gather_apart(is_filter);
        (Expr::and(filters.into_iter().filter(|part| !part.mentions(self.b.var))), others)
    }
}

/// The inner loop of an `Any` of an `Any` or of a `Sum` of a `Count`, and the filters of both loops.
pub fn nested(Fold { op, over, values }: &Fold) -> Option<(Binder, Vec<Expr>)> {
    let mut conditions = over.filter.conjuncts();
    let (inner, inner_op) = match op {
        Op::Any => (conditions.pop()?, Op::Any),
        Op::Sum => (values[0].clone(), Op::Count),
        _ => return None,
    };
    match inner.node() {
        Node::Fold(inner) if inner.op == inner_op => {
            conditions.push_all(inner.over.filter.conjuncts());
            Some((inner.over.clone(), conditions))
        }
        _ => None,
    }
}
