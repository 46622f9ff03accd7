//! How the successors of a vertex are found: by trying every generated arc, or by looking up the few
//! that the condition allows.

use super::{Code, Planner};
use crate::model::{Arcs, Binder, Expr, Facts, Fold, Graph, Linear, Node, Op, Reach, Relation};
use crate::plan::planner::Kind;
use crate::plan::{Cost, Name, aggregates, streams};

/// Some of the arcs from the position `a` to the position `b`.
#[derive(Clone)]
struct Route {
    /// The sides of the two ends.
    sides: [usize; 2],
    a: Binder,
    b: Binder,
    /// What `target` is worked out for, if not just once.
    slots: Option<Binder>,
    target: Target,
    condition: Expr,
}

#[derive(Clone, PartialEq)]
enum Target {
    /// It may be out of range.
    Position(Expr),
    /// The `b` whose `key`, which no other has, is `value`.
    Keyed { key: Expr, value: Expr },
}

pub struct Routes {
    lens: Vec<Expr>,
    routes: Vec<Route>,
    /// Whether some route tries all pairs.
    pub is_dense: bool,
}

impl Routes {
    /// Without `facts`, every generated arc is tried.
    pub fn of(graph: &Graph, facts: Option<&Facts>) -> Self {
        let lens = graph.sides.iter().map(|side| side.len.clone()).collect();
        let mut all = Self { lens, routes: Vec::new(), is_dense: false };
        graph.arcs.iter().for_each(|arcs| all.add(graph, arcs, facts));
        all
    }

    fn add(&mut self, graph: &Graph, arcs: &Arcs, facts: Option<&Facts>) {
        let [a, b] = [(arcs.a, arcs.from), (arcs.b, arcs.to)]
            .map(|(var, side)| Binder { var, ..graph.sides[side].binder() });
        let (from, condition) = (a.var.expr(), arcs.condition.clone());
        let route = Route {
            sides: [arcs.from, arcs.to],
            a,
            b,
            slots: None,
            target: Target::Position(from.clone()),
            condition,
        };
        match &arcs.reach {
            Reach::Shift { start, end, by } => {
                let generated = Binder::new(start.clone(), end.clone()).contains(&from).conjuncts();
                let known = facts.cloned().unwrap_or_default().within(&route.a);
                let open = generated.into_iter().filter(|part| !known.proves(part));
                let condition = Expr::and(open).guard(&arcs.condition, &Expr::bool(false));
                self.routes.push(Route { target: Target::Position(from.plus(by)), condition, ..route });
            }
            Reach::Pairs(relation) => {
                let related = relation.map(|relation| from.compare(relation, &arcs.b.expr()));
                let condition = Expr::and(related.into_iter().chain([arcs.condition.clone()]));
                let narrowed = facts
                    .and_then(|facts| route.narrowed(&condition, &facts.within(&route.a).within(&route.b)));

                self.is_dense |= narrowed.is_none();
                self.routes.extend(narrowed.unwrap_or_else(|| {
                    let slots = graph.sides[arcs.to].binder().related_to(&from, *relation);
                    vec![Route { target: Target::Position(slots.var.expr()), slots: Some(slots), ..route }]
                }));
            }
        }
    }

    /// Whether no vertex has two successors.
    pub fn is_functional(&self) -> bool {
        self.lens.len() == 1 && matches!(self.routes.as_slice(), [Route { slots: None, .. }])
    }

    /// Whether the successors of a vertex are looked up, and there may be several.
    pub fn is_listed(&self) -> bool {
        !self.is_dense && (self.routes.len() > 1 || self.routes.iter().any(|route| route.slots.is_some()))
    }

    /// The `graph::Figures` of a functional graph.
    pub fn functional(&self, planner: &mut Planner<'_>, wanted: Code) -> Code {
        let route = &self.routes[0];
        let (vertices, len) = (std::slice::from_ref(&route.a), planner.bound(&route.a.end));
        planner.charge(vertices, Cost::CONSTANT, "functional graph");
        let (Target::Position(value) | Target::Keyed { value, .. }) = &route.target;
        let block = route.condition.is_true().then(|| streams::numbers(planner, &route.a, value));
        let Some(block) = block.flatten() else {
            let successor = planner.lambda_with_mem(vertices, |planner| route.arc(planner));
            return Code::call("graph::functional", [len, wanted, successor, Code::lent_mem()]);
        };
        let lookup = match &route.target {
            Target::Position(_) => Code::path("graph::Lookup::POSITIONS"),
            Target::Keyed { key, .. } => lookup(planner, &route.b, key),
        };
        Code::call("graph::pointing", [len, wanted, lookup, block, Code::lent_mem()])
    }

    /// A `&dyn Digraph`, for an algorithm that costs `each` for every arc that is tried.
    pub fn digraph(&self, planner: &mut Planner<'_>, each: Cost) -> Code {
        let algorithm =
            if self.is_dense { "graph algorithms over all pairs" } else { "linear graph algorithms" };
        planner.charge(&[Binder::new(Expr::int(0), self.lens[0].clone())], each, algorithm);
        let lens = [0, 1].map(|side| self.lens.get(side).map_or(Code::usize(0), |len| planner.bound(len)));
        let routes = self.routes.iter().map(|route| route.code(planner, each)).collect();
        Code::call("graph::routes", [Code::Array(lens.into()), Code::Array(routes).prefixed("&")])
            .prefixed("&")
    }
}

impl Route {
    /// Routes that between them have the arcs on which `condition` holds. They leave nothing unevaluated
    /// that may be undefined.
    fn narrowed(&self, condition: &Expr, facts: &Facts) -> Option<Vec<Self>> {
        match condition.node() {
            Node::And(parts) => {
                let reached = parts.iter().take_while(|part| facts.is_total(part)).count();
                let through = |nth: usize| {
                    let mut routes = self.narrowed(&parts[nth], facts)?;
                    for route in &mut routes {
                        route.condition = Expr::and(
                            [&parts[..nth], std::slice::from_ref(&route.condition), &parts[nth + 1..]]
                                .concat(),
                        );
                    }
                    Some(routes)
                };
                let breadth =
                    |routes: &Vec<Self>| (routes.iter().any(|route| route.slots.is_some()), routes.len());
                (0..reached).filter_map(through).min_by_key(breadth)
            }
            _ if !facts.is_total(condition) => None,
            Node::Or(parts) => {
                let mut routes: Vec<Self> = Vec::new();
                for part in parts {
                    for route in self.narrowed(part, facts)? {
                        match routes
                            .iter_mut()
                            .find(|known| known.target == route.target && known.slots == route.slots)
                        {
                            Some(known) => {
                                known.condition = Expr::or([known.condition.clone(), route.condition])
                            }
                            None => routes.push(route),
                        }
                    }
                }
                Some(routes)
            }
            Node::Fold(Fold { op: Op::Any, over, .. }) if self.slots.is_none() && self.is_own(over) => {
                let slots = Some(over.unfiltered());
                Self { slots, ..self.clone() }.narrowed(&over.filter, &facts.within(over))
            }
            Node::Compare(Relation::Eq, ..) => {
                let (key, _, value) = Linear::separate(condition, |term| term.mentions(self.b.var))?;
                let target = self.target_of(key, value, facts)?;
                Some(vec![Self { target, condition: Expr::bool(true), ..self.clone() }])
            }
            _ => None,
        }
    }

    /// Whether a loop runs over something of `a`'s own, or a fixed number of times.
    fn is_own(&self, over: &Binder) -> bool {
        let is_of_b = over.start.mentions(self.b.var) || over.end.mentions(self.b.var);
        !is_of_b && (over.end.mentions(self.a.var) || over.end.as_int().is_some())
    }

    fn target_of(&self, key: Expr, value: Expr, facts: &Facts) -> Option<Target> {
        let is_of_b =
            !key.mentions(self.a.var) && self.slots.as_ref().is_none_or(|slots| !key.mentions(slots.var));
        if key == self.b.var.expr() {
            Some(Target::Position(value))
        } else if !is_of_b || !facts.is_distinct(&self.b, std::slice::from_ref(&key)) {
            None
        } else if self.sides[0] == self.sides[1]
            && key.substitute(self.b.var, &self.a.var.expr()).same(&value)
        {
            Some(Target::Position(self.a.var.expr()))
        } else {
            Some(Target::Keyed { key, value })
        }
    }

    /// The end of the arc for the current `a` and slot, or a number past the last position.
    fn arc(&self, planner: &mut Planner<'_>) -> Code {
        let target = match &self.target {
            Target::Position(position) if matches!(position.node(), Node::Var(_)) => {
                planner.position(position)
            }
            Target::Position(position) => Code::call("graph::position", [planner.value(position)]),
            Target::Keyed { key, value } => {
                lookup(planner, &self.b, key).method("find", [planner.value(value)])
            }
        };
        let kept = planner.scope(Kind::Branch, std::slice::from_ref(&self.b), &[], |planner| {
            planner.value(&self.condition)
        });
        let kept = Code::Lambda(vec![Name::Var(self.b.var)], Box::new(kept));
        Code::call("graph::arc_to", [target, planner.bound(&self.b.end), kept])
    }

    fn code(&self, planner: &mut Planner<'_>, each: Cost) -> Code {
        let slots = self.slots.clone().unwrap_or_else(|| Binder::new(Expr::int(0), Expr::int(1)));
        planner.charge(&[self.a.clone(), slots.clone()], each, "");
        let resume = planner.local();
        // The closure starts afresh after each arc, so even what depends on `a` alone is paid for each slot.
        let next = planner.scope(Kind::Loop, &[self.a.clone(), slots.clone()], &[], |planner| {
            let range = [Code::Name(resume), planner.bound(&slots.start), planner.bound(&slots.end)];
            let target = planner.scope(Kind::Branch, std::slice::from_ref(&slots), &[], |planner| {
                if slots.filter.is_true() {
                    return self.arc(planner);
                }
                let tried = planner.value(&slots.filter);
                tried.choose(planner.branch(|planner| self.arc(planner)), Code::path("graph::NOWHERE"))
            });
            let target = Code::Lambda(vec![Name::Var(slots.var)], Box::new(target));
            Code::call("graph::next_arc", range.into_iter().chain([target]))
        });
        let next = Code::Lambda(vec![Name::Var(self.a.var), resume, Name::Mem], Box::new(next));
        Code::call("graph::route", self.sides.map(Code::usize).into_iter().chain([next.prefixed("&")]))
    }
}

/// The number of the first item, and whether `key` counts up from it. Items are mostly listed so.
fn in_order(planner: &mut Planner<'_>, items: &Binder, key: &Expr) -> (usize, Code) {
    let starts_at = |first: i128| planner.facts.within(items).at_most(&Expr::int(first), key);
    let first = starts_at(1) || !starts_at(0);
    let misplaced = items.such_that(key.compare(Relation::Ne, &items.var.expr().offset(first.into())));
    (first.into(), planner.value(&Expr::any(misplaced).not()))
}

/// A `graph::Lookup` or a `keys::Numbered` by a distinct key.
fn lookup(planner: &mut Planner<'_>, items: &Binder, key: &Expr) -> Code {
    if let Some(numbered) = aggregates::numbered(planner, items, key) {
        return numbered;
    }
    let inputs = [Expr::fold(Op::Distinct, items.clone(), vec![key.clone()])];
    planner.hoisted("look-up by a distinct key", &inputs, |planner| {
        let (first, in_order) = in_order(planner, items, key);
        let loops = std::slice::from_ref(items);
        planner.charge(loops, Cost::LOG, "look-up");
        planner.reserve_for("graph::lookup_words", &items.end);
        let key = planner.lambda_with_mem(loops, |planner| planner.value(key));
        Code::call(
            "graph::Lookup::new",
            [planner.bound(&items.end), Code::usize(first), in_order, key, Code::kept_mem()],
        )
    })
}
