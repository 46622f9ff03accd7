//! Components along a path, a chain or a circuit, which are runs of neighbours.

use super::{Code, Planner};
use crate::model::{Binder, Expr, Facts, Generator, Graph, Reach, same_set};
use crate::plan::{Cost, streams};

pub struct Line {
    items: Binder,
    /// Whether the item has a loop, and whether an arc joins it to the next.
    has_loop: Expr,
    link: Expr,
    /// Whether an arc joins the last item to the first, for a circuit.
    closed: Option<Expr>,
    /// Whether each arc has its opposite, so that components are strong.
    pub is_symmetric: bool,
}

impl Line {
    pub fn of(graph: &Graph, facts: &Facts) -> Option<Self> {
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
            if !facts.within(&sources[0]).is_total(&kept) {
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

    /// A `graph::Figures`, unless a condition needs scratch of its own.
    pub fn code(&self, planner: &mut Planner<'_>, wanted: Code) -> Option<Code> {
        let Self { items, has_loop, link, closed, .. } = self;
        planner.charge(std::slice::from_ref(items), Cost::CONSTANT, "run lengths");
        let len = planner.bound(&items.end);
        let next_has_loop = has_loop.substitute(items.var, &items.var.expr().offset(1));
        if same_set(&link.conjuncts(), &Expr::and([has_loop.clone(), next_has_loop]).conjuncts()) {
            let members = block(planner, items, has_loop)?;
            return Some(Code::call(
                "graph::member_runs",
                [len, Code::Bool(closed.is_some()), wanted, members],
            ));
        }
        let closed = closed.as_ref().map_or(Code::Bool(false), |closed| planner.value(closed));
        let [links, loops] = self.blocks(planner)?;
        Some(Code::call("graph::link_runs", [len, closed, wanted, links, loops]))
    }

    /// A `graph::RunList`, unless a run may wrap round.
    pub fn list(&self, planner: &mut Planner<'_>) -> Option<Code> {
        let [links, loops] = self.closed.is_none().then(|| self.blocks(planner))??;
        planner.charge(std::slice::from_ref(&self.items), Cost::CONSTANT, "run lengths");
        planner.reserve_for("graph::run_list_words", &self.items.end);
        Some(Code::call("graph::run_list", [planner.bound(&self.items.end), links, loops, Code::kept_mem()]))
    }

    fn blocks(&self, planner: &mut Planner<'_>) -> Option<[Code; 2]> {
        let all_but_last = Binder { end: self.items.end.offset(-1), ..self.items.clone() };
        Some([block(planner, &all_but_last, &self.link)?, block(planner, &self.items, &self.has_loop)?])
    }
}

/// The closure that gives `test` for a block of positions.
fn block(planner: &mut Planner<'_>, over: &Binder, test: &Expr) -> Option<Code> {
    let condition =
        |planner: &mut Planner<'_>, terms: &[Expr]| streams::condition(planner, &terms[0], over.var);
    if let Some(block) =
        planner.attempt(|planner| streams::block(planner, over, std::slice::from_ref(test), condition))
    {
        return Some(block);
    }
    let test = planner.lambda(std::slice::from_ref(over), |planner| planner.value(test));
    streams::unsliced(planner, test)
}
