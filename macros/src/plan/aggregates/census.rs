//! Graphs whose arcs join the items that have equal keys.

use std::rc::Rc;

use super::classes::{Classes, input, key_closure};
use super::pairs::{End, EqualKeys};
use crate::model::{
    Binder, Characteristic, Expr, Extreme, Fold, Graph, Node, Op, Place, Query, Relation, Table,
};
use crate::plan::planner::Kind;
use crate::plan::{Code, Cost, Planner};

const ALGORITHM: &str = "classes of equal keys";

/// How a characteristic follows from methods of the runtime's `Class`.
enum Figure {
    Sum(&'static str),
    /// With the least in one class, and the greatest.
    Extreme(Extreme, &'static str, &'static str),
}

impl Figure {
    fn of(characteristic: &Characteristic) -> Option<Self> {
        Some(match *characteristic {
            Characteristic::Order { .. } | Characteristic::PathFromTo { .. } => return None,
            Characteristic::InDegree(extreme) => Self::Extreme(extreme, "min_id", "max_id"),
            Characteristic::OutDegree(extreme) => Self::Extreme(extreme, "min_od", "max_od"),
            Characteristic::ComponentSize(extreme) => Self::Extreme(extreme, "nvertex", "nvertex"),
            Characteristic::StrongComponentSize(extreme) => Self::Extreme(extreme, "min_nscc", "max_nscc"),
            Characteristic::Drg(extreme) => Self::Extreme(extreme, "drg", "drg"),
            _ => Self::Sum(characteristic.name()),
        })
    }

    /// The figure, given how to take the sum, the minimum or the maximum of a method.
    fn code(&self, take: impl Fn(&'static str, &'static str) -> Code) -> Code {
        match *self {
            Self::Sum(figure) => take("sum", figure),
            Self::Extreme(Extreme::Min, least, _) => take("min", least),
            Self::Extreme(Extreme::Max, _, greatest) => take("max", greatest),
            Self::Extreme(Extreme::Range, least, greatest) => {
                take("max", greatest).method("saturating_sub", [take("min", least)])
            }
        }
    }
}

fn method(figure: &str) -> Code {
    Code::path(&format!("keys::Class::{figure}"))
}

fn census(planner: &mut Planner<'_>, shape: &EqualKeys) -> Code {
    let of = |end: &End| input(&end.items, &end.keys);
    let (constructor, inputs, vertices) = match shape {
        EqualKeys::Product([tail, head]) => {
            ("keys::Census::product", vec![of(tail), of(head)], tail.items.end.plus(&head.items.end))
        }
        EqualKeys::Clique(end, relation) => {
            let constructor = match relation {
                None => "keys::Clique::new",
                Some(Relation::Ne) => "keys::CliqueWithoutLoops::new",
                Some(Relation::Lt | Relation::Gt) => "keys::Order::new",
                Some(_) => "keys::OrderWithLoops::new",
            };
            (constructor, vec![of(end)], end.items.end.clone())
        }
        EqualKeys::Mixed(end, roles) => {
            ("keys::Census::mixed", vec![of(end), input(&end.items, roles)], end.items.end.clone())
        }
    };
    planner.hoisted(constructor, &inputs, |planner| {
        let most = planner.most(&vertices);
        planner.reserve(Code::call("keys::census_words", [most.clone()]));
        planner.charge(&[], Cost::CONSTANT, ALGORITHM);
        match shape {
            EqualKeys::Product(ends) => {
                let classes = joint_classes(planner, ends, &most);
                Code::call(constructor, [classes, planner.bound(&ends[0].items.end), Code::kept_mem()])
            }
            EqualKeys::Clique(End { items, keys }, _) => {
                let classes = Classes::of(planner, items, keys).lent();
                Code::call(constructor, [classes, Code::kept_mem()])
            }
            EqualKeys::Mixed(End { items, keys }, roles) => {
                let classes = Classes::of(planner, items, keys).lent();
                let roles = planner.lambda_with_mem(std::slice::from_ref(items), |planner| {
                    Code::Tuple(roles.iter().map(|role| planner.value(role)).collect())
                });
                Code::call(constructor, [classes, roles, Code::kept_mem()])
            }
        }
    })
}

/// A reference to the classes of the items of both ends together.
fn joint_classes(planner: &mut Planner<'_>, ends: &[End; 2], most: &Code) -> Code {
    let mut joint: Option<Code> = None;
    for nth in 0..ends[0].keys.len() {
        let mut arguments = Vec::new();
        for End { items, keys } in ends {
            planner.charge(std::slice::from_ref(items), Cost::LOG, "");
            let items = if nth == 0 { items.clone() } else { items.unfiltered() };
            arguments.extend([planner.bound(&items.end), key_closure(planner, &items, &keys[nth])]);
        }
        planner.reserve(Code::call(
            if nth == 0 { "keys::classes_words" } else { "keys::refined_words" },
            [most.clone()],
        ));
        let last = planner
            .bind(Code::call("keys::Classes::of_two", arguments.into_iter().chain([Code::kept_mem()])));
        joint = Some(match joint {
            None => last,
            Some(outer) => planner.bind(outer.method("pair_with", [last.prefixed("&"), Code::kept_mem()])),
        });
    }
    joint.unwrap_or(Code::UNIT).prefixed("&")
}

/// A `Num` for a characteristic, if the graph has this shape.
pub fn measure(planner: &mut Planner<'_>, graph: &Graph, characteristic: &Characteristic) -> Option<Code> {
    let figure = Figure::of(characteristic)?;
    let census = census(planner, &EqualKeys::of_graph(graph, &planner.facts)?);
    Some(figure.code(|how, figure| census.clone().method(how, [method(figure)])))
}

/// Items that account for a characteristic, each as a collection with a start and an end.
pub fn culprits(
    planner: &mut Planner<'_>,
    graph: &Graph,
    characteristic: &Characteristic,
) -> Option<Vec<(Place, Code, Code)>> {
    let figure = Figure::of(characteristic)?;
    let census = census(planner, &EqualKeys::of_graph(graph, &planner.facts)?);
    let last = graph.sides.len() - 1;
    let outsider = |side| (side, census.clone().method("outsider", [Code::usize(side)]));
    let attaining = |how, figure| {
        let side = if matches!(characteristic, Characteristic::InDegree(_)) { last } else { 0 };
        let value = census.clone().method(how, [method(figure)]);
        (side, census.clone().method("attaining", [Code::usize(side), method(figure), value]))
    };
    let found = match (characteristic, figure) {
        (Characteristic::Nvertex, _) => (0..=last).map(outsider).collect(),
        (Characteristic::Nsource, _) if last == 1 => vec![outsider(0)],
        (Characteristic::Nsink, _) if last == 1 => vec![outsider(1)],
        (_, Figure::Sum(_)) => Vec::new(),
        (_, Figure::Extreme(Extreme::Min, least, _)) => vec![attaining("min", least)],
        (_, Figure::Extreme(Extreme::Max, _, greatest)) => vec![attaining("max", greatest)],
        (_, Figure::Extreme(Extreme::Range, least, greatest)) => {
            vec![attaining("min", least), attaining("max", greatest)]
        }
    };
    let named = found.into_iter().filter_map(|(side, range)| {
        let collection = graph.sides[side].of.clone().filter(|of| matches!(of, Place::Param(_)))?;
        let range = planner.bind(range);
        let [start, end] = [0, 1].map(|nth| range.clone().part(nth));
        Some((collection, start, end))
    });
    Some(named.collect())
}

/// A `Num` from the components of a graph that has this shape.
pub fn entry(
    planner: &mut Planner<'_>,
    table: &Rc<Table>,
    query: &Query,
    arguments: &[Expr],
) -> Option<Code> {
    let Table::Components(graph) = &**table else { return None };
    let shape = EqualKeys::of_graph(graph, &planner.facts)?;
    let of_class = |class: Code, characteristic| {
        Some(Figure::of(characteristic)?.code(|_, figure| class.clone().method(figure, [])))
    };
    if let (Some(class), Query::Figure(characteristic)) = (planner.recall("class", arguments), query) {
        return of_class(class, characteristic);
    }
    let census = census(planner, &shape);
    let components = planner.hoisted("classes in order", &[table.key()], |_| {
        census.clone().method("components", [Code::kept_mem()])
    });
    let mut positions = arguments.iter().map(|argument| planner.position(argument));
    match query {
        Query::Rows => Some(components.method("rows", [])),
        Query::Members(side) => Some(components.method("members", [positions.next()?, Code::usize(*side)])),
        Query::Member(side) => {
            Some(components.method("member", [positions.next()?, Code::usize(*side), positions.next()?]))
        }
        Query::Figure(characteristic) => {
            of_class(census.method("class", [components.method("id", positions)]), characteristic)
        }
        _ => None,
    }
}

/// The number of pairs with equal keys, and a test on the figures of each component.
pub fn fold(planner: &mut Planner<'_>, Fold { op, over, values }: &Fold) -> Option<Code> {
    match (op, values.first().map(Expr::node)) {
        (Op::Sum, Some(Node::Fold(Fold { op: Op::Count, over: inner, .. }))) => {
            let shape = EqualKeys::of_loops(over, inner, &planner.facts)?;
            Some(census(planner, &shape).method("sum", [method("narc")]))
        }
        (Op::Any, _) if over.start.as_int() == Some(0) && over.filter.is_simple() => {
            any_component(planner, over)
        }
        _ => None,
    }
}

/// The order of the components does not matter, so they need not be listed.
fn any_component(planner: &mut Planner<'_>, over: &Binder) -> Option<Code> {
    let Node::Entry(table, Query::Rows, _) = over.end.node() else { return None };
    let Table::Components(graph) = &**table else { return None };
    fn reads_only_figures(expr: &Expr, over: &Binder) -> bool {
        match expr.node() {
            _ if !expr.mentions(over.var) => true,
            Node::Entry(table, Query::Figure(_), row) => {
                table.key().same(&over.end) && row[0] == over.var.expr()
            }
            Node::Arith(..)
            | Node::Unary(..)
            | Node::Compare(..)
            | Node::Holds(..)
            | Node::And(_)
            | Node::Or(_) => expr.children().iter().all(|child| reads_only_figures(child, over)),
            _ => false,
        }
    }
    let shape =
        EqualKeys::of_graph(graph, &planner.facts).filter(|_| reads_only_figures(&over.filter, over))?;
    let (census, class) = (census(planner, &shape), planner.local());
    let test = planner.scope(Kind::Loop, std::slice::from_ref(over), &[], |planner| {
        planner.hoisted("class", &[over.var.expr()], |_| Code::Name(class));
        planner.value(&over.filter)
    });
    Some(census.method("any", [Code::Lambda(vec![class], Box::new(test))]))
}
