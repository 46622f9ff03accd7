//! Graphs whose arcs join the items that have equal keys. The sizes of the classes decide every figure.

use super::tables::Classes;
use crate::analysis::shapes::{End, EqualKeys};
use crate::model::{
    Binder, Characteristic, Expr, Extreme, Fold, Gather, Graph, Mapped, Node, Op, Place, Query, Relation,
    Table, Type, Var,
};
use crate::plan::{Calling, Constant, Function, Kernel, Role, Scalar, Sort, Term};
use crate::select::answer::{Answer, Evidence};
use crate::select::context::Context;

struct Census {
    table: Term,
    vertices: Binder,
}

impl Census {
    fn of(shape: &EqualKeys) -> Self {
        let lent = |End { items, keys }: &End| Classes::of(items, keys).lent();
        let (kernel, vertices, operands) = match shape {
            EqualKeys::Product(ends @ [tail, head]) => {
                let vertices = Binder::up_to(&tail.items.end.plus(&head.items.end));
                (
                    Kernel::ProductCensus,
                    vertices.clone(),
                    vec![joint_classes(ends, &vertices), Term::bound(&tail.items.end)],
                )
            }
            EqualKeys::Clique(end, relation) => {
                let kernel = match relation {
                    None => Kernel::CliqueCensus,
                    Some(Relation::Ne) => Kernel::LooplessCensus,
                    Some(Relation::Lt | Relation::Gt) => Kernel::OrderCensus,
                    Some(_) => Kernel::LoopedOrderCensus,
                };
                (kernel, end.items.clone(), vec![lent(end)])
            }
            EqualKeys::Mixed(end, roles) => {
                let roles =
                    Term::each_with_scratch(&end.items, Term::Tuple(roles.iter().map(Term::value).gather()));
                (Kernel::MixedCensus, end.items.clone(), vec![lent(end), roles])
            }
        };
        Self { table: kernel.over(&vertices, operands).once(), vertices }
    }

    /// A characteristic of the whole graph.
    fn figure(&self, characteristic: &Characteristic) -> Term {
        by_extremes(characteristic, |characteristic| {
            let kernel = match characteristic.extreme() {
                Some(Extreme::Min) => Kernel::LeastOfClasses,
                Some(_) => Kernel::GreatestOfClasses,
                None => Kernel::SumOfClasses,
            };
            kernel.over(&self.vertices, [self.table.clone(), of_class(characteristic)])
        })
    }

    /// Items that account for it.
    fn culprits(&self, graph: &Graph, characteristic: &Characteristic) -> Vec<(Place, Term)> {
        let last = graph.sides.len() - 1;
        let outsider = |side| (side, self.table.ask(Kernel::Outsider, [Term::size(side)]));
        let attaining = |extreme| {
            let side = if matches!(characteristic, Characteristic::InDegree(_)) { last } else { 0 };
            let end = characteristic.with_extreme(extreme);
            (side, self.table.ask(Kernel::Attaining, [Term::size(side), of_class(&end), self.figure(&end)]))
        };
        let found = match (characteristic, characteristic.extreme()) {
            (Characteristic::Nvertex, _) => (0..=last).map(outsider).gather(),
            (Characteristic::Nsource, _) if last == 1 => vec![outsider(0)],
            (Characteristic::Nsink, _) if last == 1 => vec![outsider(1)],
            (_, None) => Vec::new(),
            (_, Some(Extreme::Range)) => vec![attaining(Extreme::Min), attaining(Extreme::Max)],
            (_, Some(extreme)) => vec![attaining(extreme)],
        };
        found
            .into_iter()
            .filter_map(|(side, range)| Some((graph.sides[side].argument()?.clone(), range)))
            .gather()
    }
}

fn of_class(characteristic: &Characteristic) -> Term {
    Constant::OfClass(characteristic.clone()).into()
}

/// A characteristic, given how to take any but a range.
fn by_extremes(characteristic: &Characteristic, take: impl Fn(&Characteristic) -> Term) -> Term {
    match characteristic.extreme() {
        Some(Extreme::Range) => Kernel::Excess
            .of([Extreme::Max, Extreme::Min].mapped(|end| take(&characteristic.with_extreme(end)))),
        _ => take(characteristic),
    }
}

fn figure_of_class(class: &Term, characteristic: &Characteristic) -> Term {
    by_extremes(characteristic, |characteristic| Kernel::Invoke.of([of_class(characteristic), class.clone()]))
}

/// The classes of the items of both ends together.
fn joint_classes(ends: &[End; 2], vertices: &Binder) -> Term {
    let by_key = |nth: usize| {
        let operands = ends.iter().flat_map(|End { items, keys }| {
            let items = if nth == 0 { items.clone() } else { items.unfiltered() };
            [Term::bound(&items.end), Term::key(&items, &keys[nth])]
        });
        Kernel::ClassesOfTwo.over(vertices, operands)
    };
    let refined = |outer: Term, nth| Kernel::PairWith.over(vertices, [outer.once(), by_key(nth).borrowed()]);
    (1..ends[0].keys.len()).fold(by_key(0), refined).borrowed()
}

pub fn figure(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Measure(graph, characteristic) = expr.node() else { return None };
    let census =
        Census::of(&EqualKeys::of_graph(graph, context.facts).filter(|_| characteristic.is_plain())?);
    Some(
        Answer::from(census.figure(characteristic))
            .with(Evidence::Vertices(census.culprits(graph, characteristic))),
    )
}

/// The number of pairs with equal keys.
pub fn pairs(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let fold = expr.as_fold().filter(|fold| fold.op == Op::Sum)?;
    Some(Census::of(&EqualKeys::of_fold(fold, context.facts)?).figure(&Characteristic::Narc).into())
}

pub fn component(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, query, arguments) = expr.node() else { return None };
    let Table::Components(graph) = &**table else { return None };
    let Census { table: census, vertices } = Census::of(&EqualKeys::of_graph(graph, context.facts)?);
    let components = Kernel::ClassesInOrder.over(&vertices, [census.clone()]).once();
    let at = |nth: usize| Term::position(&arguments[nth]);
    let term = match query {
        Query::Rows => components.ask(Kernel::Rows, []),
        Query::Members(side) => components.ask(Kernel::MembersOfClass, [at(0), Term::size(*side)]),
        Query::Member(side) => components.ask(Kernel::SetMember, [at(0), Term::size(*side), at(1)]),
        Query::Figure(characteristic) if characteristic.is_plain() => {
            let class = census.ask(Kernel::ClassOf, [components.ask(Kernel::ClassOfComponent, [at(0)])]);
            figure_of_class(&class, characteristic)
        }
        _ => return None,
    };
    Some(term.into())
}

/// A test on the figures of each component. Their order does not matter, so they need not be listed.
pub fn any_component(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Fold { op: Op::Any, over, .. } = expr.as_fold()? else { return None };
    let Node::Entry(table, Query::Rows, _) = over.end.node() else { return None };
    let Table::Components(graph) = &**table else { return None };
    let shape = EqualKeys::of_graph(graph, context.facts)
        .filter(|_| over.start.as_int() == Some(0) && over.filter.is_simple())?;
    let (class, mut holes) = (Var::fresh(), Vec::new());
    let expr = on_class(&over.filter, over, class, &mut holes)?;
    let test = Function::over(
        std::slice::from_ref(over),
        Calling::Plain,
        Term::Scalar(Scalar { role: Role::Value, expr, holes }),
    );
    let test = Function { parameters: vec![(class, Sort::Other)], ..test };
    let Census { table: census, vertices } = Census::of(&shape);
    Some(Kernel::AnyClass.over(&vertices, [census, test.into()]).into())
}

/// `expr` with a hole for each figure of the component at `over`, if it reads nothing else of that.
fn on_class(expr: &Expr, over: &Binder, class: Var, holes: &mut Vec<Term>) -> Option<Expr> {
    match expr.node() {
        _ if !expr.mentions(over.var) => Some(expr.clone()),
        Node::Entry(table, Query::Figure(characteristic), row)
            if table.key().same(&over.end) && row[0] == over.var.expr() =>
        {
            holes.push(figure_of_class(&Term::Name(class), characteristic));
            Some(Node::Hole(holes.len() - 1, Type::Int).into())
        }
        Node::Arith(..)
        | Node::Unary(..)
        | Node::Compare(..)
        | Node::Holds(..)
        | Node::And(_)
        | Node::Or(_) => {
            let children =
                expr.children().iter().map(|child| on_class(child, over, class, holes)).try_gather()?;
            let mut children = children.into_iter();
            Some(expr.with_children(&mut |child: &Expr| children.next().unwrap_or(child.clone())))
        }
        _ => None,
    }
}
