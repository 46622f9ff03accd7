//! A graph as the operands of a kernel: its routes, its successors, or its boxes.

use super::tables::lookup;
use crate::analysis::shapes::{Boxes, Route, Routes, Span, Target};
use crate::model::{Binder, Expr, Mapped, Node, Op, Relation};
use crate::plan::{Calling, Function, Kernel, Sort, Term};
use crate::select::context::Context;

/// The vertices of all sides.
pub fn vertices(routes: &Routes) -> Binder {
    Binder::up_to(&routes.lens.iter().fold(Expr::int(0), |sum, len| sum.plus(len)))
}

/// The graph, for an algorithm that tries each arc a few times, or with `from_each` so often for every vertex.
pub fn digraph(routes: &Routes, from_each: bool, context: &Context<'_>) -> Term {
    let searches = Vec::from_iter(from_each.then(|| vertices(routes)));
    let kernel = if routes.is_dense { Kernel::AllPairs } else { Kernel::FewArcs };
    let route = |route: &Route| {
        let slots = route.slots.clone().unwrap_or_else(|| Binder::up_to(&Expr::int(1)));
        let target = match slots.filter.is_true() {
            true => arc(route, context),
            false => Term::value(&slots.filter).choose(arc(route, context), Kernel::Nowhere.of([])),
        };
        let range = [Term::Name(slots.var), Term::bound(&slots.start), Term::bound(&slots.end)];
        let next =
            Kernel::NextArc.of(range.into_iter().chain([Term::at(std::slice::from_ref(&slots), target)]));
        // It takes the slot to resume from, and starts afresh after each arc. So even what depends on `a` alone is
        // paid for each slot.
        let parameters = vec![(route.a.var, Sort::Position), (slots.var, Sort::Position)];
        let loops = [&searches[..], &[route.a.clone(), slots]].concat();
        let next = Function { parameters, ..Function::over(&loops, Calling::WithScratch, next) };
        kernel.sized(
            vec![loops],
            route.sides.mapped(Term::size).into_iter().chain([Term::from(next).borrowed()]),
        )
    };
    let lens = [0, 1].mapped(|side| routes.lens.get(side).map_or(Term::size(0), Term::bound));
    Kernel::Digraph
        .of([Term::Array(lens.into()), Term::Array(routes.routes.mapped(route)).borrowed()])
        .borrowed()
}

/// The end of the arc for the current `a` and slot, or a number past the last position.
fn arc(route: &Route, context: &Context<'_>) -> Term {
    let target = match &route.target {
        Target::Position(position) if matches!(position.node(), Node::Var(_)) => Term::position(position),
        Target::Position(position) => Kernel::AsVertex.of([Term::value(position)]),
        Target::Keyed { key, value } => {
            let table = lookup(&route.b, key, context);
            let is_numbered =
                table.has(&|part| matches!(part, Term::Apply(it) if it.kernel == Kernel::Numbered));
            table.ask(if is_numbered { Kernel::FindNumber } else { Kernel::Find }, [Term::value(value)])
        }
    };
    Kernel::ArcTo.of([
        target,
        Term::bound(&route.b.end),
        Term::at(std::slice::from_ref(&route.b), Term::value(&route.condition)),
    ])
}

/// The successors of a graph in which no vertex has two.
pub fn successors(route: &Route, context: &Context<'_>) -> Term {
    let (Target::Position(name) | Target::Keyed { value: name, .. }) = &route.target;
    let (vertices, len) = (&route.a, Term::bound(&route.a.end));
    if !route.condition.is_true() || context.streams(vertices, std::slice::from_ref(name)).is_none() {
        return Kernel::Functional
            .over(vertices, [len, Term::each_with_scratch(vertices, arc(route, context))])
            .once();
    }
    let directory = match &route.target {
        Target::Position(_) => Kernel::ByPosition.of([]),
        Target::Keyed { key, .. } => lookup(&route.b, key, context),
    };
    Kernel::Pointing.over(vertices, [len, directory, Term::in_blocks(vertices, Term::value(name))]).once()
}

fn span(boxes: &Boxes, span: &Span) -> Term {
    Term::Tuple(vec![Term::value(&span.start), Term::value(&span.end)]).provided(&boxes.filter)
}

/// A function for the start and the end of each item on one axis, unless the item is left out.
pub fn spans(boxes: &Boxes, axis: &Span) -> Term {
    Term::each_with_scratch(&boxes.pairs.a, span(boxes, axis))
}

/// An operator on a graph that joins exactly the intervals that overlap.
pub fn on_intervals(kernel: Kernel, boxes: &Boxes) -> Term {
    let items = &boxes.pairs.a;
    kernel.over(
        items,
        [Term::bound(&items.end), Term::flag(boxes.pairs.has_loops()), spans(boxes, &boxes.spans[0])],
    )
}

/// An operator on a graph that has arcs only between boxes that overlap.
pub fn on_boxes(kernel: Kernel, boxes: &Boxes, others: impl IntoIterator<Item = Term>) -> Term {
    let (pairs, a, b) = (&boxes.pairs, &boxes.pairs.a, &boxes.pairs.b);
    let listed = Expr::int(boxes.spans.len() as i128);
    let (axis, count) = match &boxes.axes {
        Some(axes) => (axes.clone(), Expr::pick(Op::Min, a.clone(), axes.end.clone(), Expr::int(0))),
        None => (Binder::up_to(&listed), listed),
    };
    let by_axis = |end: fn(&Span) -> &Expr| {
        boxes.spans[1..].iter().zip(1..).fold(end(&boxes.spans[0]).clone(), |rest, (span, nth)| {
            axis.var.expr().compare(Relation::Eq, &Expr::int(nth)).select(end(span), &rest)
        })
    };
    let on_axis =
        Span { start: by_axis(|span| &span.start), end: by_axis(|span| &span.end), is_point: false };
    let sides = vec![a.clone(), axis];
    // It is asked once for each pair found, which the cost has apart.
    let arc = Function::over(&[a.clone(), b.clone()], Calling::WithScratch, Term::value(&pairs.arc()));
    let arc = Function { loops: vec![a.clone()], at: vec![b.clone()], ..arc };
    let shape = [Term::bound(&a.end), Term::bound(&count), Term::flag(pairs.has_loops())];
    let functions =
        [Function::over(&sides, Calling::WithScratch, span(boxes, &on_axis)), arc].mapped(Term::from);
    kernel.sized(
        vec![vec![a.clone()], sides],
        [Kernel::Boxes.of(shape.into_iter().chain(functions))].into_iter().chain(others),
    )
}
