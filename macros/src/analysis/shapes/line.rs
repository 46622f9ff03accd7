//! Components along a path, a chain or a circuit, which are runs of neighbours.

use crate::analysis::{Facts, same_set};
use crate::model::{Binder, Expr, Generator, Graph, Reach};

pub struct Line {
    pub items: Binder,
    /// Whether the item has a loop, and whether an arc joins it to the next.
    pub has_loop: Expr,
    pub link: Expr,
    /// Whether an arc joins the last item to the first, for a circuit.
    pub closed: Option<Expr>,
    /// Whether each arc has its opposite, so that components are strong.
    pub is_symmetric: bool,
}

impl Line {
    /// The line, if its arcs may be tested in any order.
    pub fn of(graph: &Graph, facts: &Facts) -> Option<Self> {
        Self::where_each(graph, &|over, kept| facts.within(over).is_total(kept))
    }

    /// The line, for whoever tests each of its arcs.
    pub fn of_any(graph: &Graph) -> Option<Self> {
        Self::where_each(graph, &|_, _| true)
    }

    fn where_each(graph: &Graph, suits: &dyn Fn(&Binder, &Expr) -> bool) -> Option<Self> {
        let [side] = graph.sides.as_slice() else { return None };
        let is_linear = |generator: &Generator| {
            matches!(generator, Generator::Loop | Generator::Path | Generator::Chain | Generator::Circuit)
        };
        // With a known length, the arc that closes a circuit may look like any other.
        if graph.generators.is_empty()
            || !graph.generators.iter().all(is_linear)
            || side.len.as_int().is_some()
        {
            return None;
        }
        let items = side.binder();
        let (item, next) = (items.var.expr(), items.var.expr().offset(1));
        let [mut loops, mut forward, mut backward, mut closing] = [const { Vec::new() }; 4];
        for arcs in &graph.arcs {
            let Reach::Shift { by, .. } = &arcs.reach else { return None };
            let (sources, a, b) = arcs.loops(&graph.sides);
            let kept = arcs.between(&a, &b);
            if !suits(&sources[0], &kept) {
                return None;
            }
            match by.as_int() {
                Some(0) => loops.push(arcs.between(&item, &item)),
                Some(1) => forward.push(arcs.between(&item, &next)),
                Some(_) => backward.push(arcs.between(&next, &item)),
                None => closing.push(Expr::any(sources[0].such_that(kept))),
            }
        }
        let closed = (!closing.is_empty()).then(|| Expr::or(closing));
        let (forward, backward) = (Expr::or(forward), Expr::or(backward));
        let is_symmetric = graph.is_symmetric();
        let link = if is_symmetric { forward } else { Expr::or([forward, backward]) };
        Some(Self { items, has_loop: Expr::or(loops), link, closed, is_symmetric })
    }

    /// Whether neighbours are joined exactly where both have a loop.
    pub fn joins_members(&self) -> bool {
        let next_has_loop = self.has_loop.substitute(self.items.var, &self.items.var.expr().offset(1));
        same_set(&self.link.conjuncts(), &Expr::and([self.has_loop.clone(), next_has_loop]).conjuncts())
    }

    /// The items that have a next one.
    pub fn all_but_last(&self) -> Binder {
        Binder { end: self.items.end.offset(-1), ..self.items.clone() }
    }
}
