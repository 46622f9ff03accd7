//! How the successors of a vertex are found: by trying every generated arc, or by looking up the few
//! that the condition allows.

use super::edges::edges_at;
use crate::analysis::Facts;
use crate::model::{Arcs, Binder, Expr, Fold, Graph, Linear, Mapped, Node, Op, PushAll, Reach, Relation};

/// Some of the arcs from the position `a` to the position `b`.
#[derive(Clone)]
pub struct Route {
    /// The sides of the two ends.
    pub sides: [usize; 2],
    pub a: Binder,
    pub b: Binder,
    /// What `target` is worked out for, if not just once.
    pub slots: Option<Binder>,
    pub target: Target,
    pub condition: Expr,
}

#[derive(Clone, PartialEq)]
pub enum Target {
    /// It may be out of range.
    Position(Expr),
    /// The `b` whose `key`, which no other has, is `value`.
    Keyed { key: Expr, value: Expr },
}

pub struct Routes {
    pub lens: Vec<Expr>,
    pub routes: Vec<Route>,
    /// Whether some route tries all pairs.
    pub is_dense: bool,
}

impl Routes {
    /// Without `facts`, every generated arc is tried.
    pub fn of(graph: &Graph, facts: Option<&Facts>) -> Self {
        let lens = graph.sides.mapped(|side| side.len.clone());
        let mut all = Self { lens, routes: Vec::new(), is_dense: false };
        graph.arcs.iter().for_each(|arcs| all.add(graph, arcs, facts));
        all
    }

    fn add(&mut self, graph: &Graph, arcs: &Arcs, facts: Option<&Facts>) {
        let [a, b] = [(arcs.a, arcs.from), (arcs.b, arcs.to)]
            .mapped(|(var, side)| Binder { var, ..graph.sides[side].binder() });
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
                self.routes.push_all(narrowed.unwrap_or_else(|| {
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
    fn is_listed(&self) -> bool {
        !self.is_dense && (self.routes.len() > 1 || self.routes.iter().any(|route| route.slots.is_some()))
    }

    /// The routes of `graph` if they are not dense, or else those of its reverse, which the flag then says.
    pub fn sparse(graph: &Graph, facts: &Facts) -> Option<(Self, bool)> {
        let sparse = |graph: &Graph| Some(Self::of(graph, Some(facts))).filter(|routes| !routes.is_dense);
        sparse(graph).map(|routes| (routes, false)).or_else(|| Some((sparse(&graph.reversed()?)?, true)))
    }

    /// Whether one end of each arc lists the few others that it may go with.
    pub fn are_listed(graph: &Graph, facts: &Facts) -> bool {
        let is_listed = |graph: &Graph| Self::of(graph, Some(facts)).is_listed();
        is_listed(graph) || graph.reversed().is_some_and(|turned| is_listed(&turned))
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
            Node::Fold(Fold { op: Op::Any, over, .. }) if self.slots.is_none() => {
                let mut routes = Vec::new();
                for edges in edges_at(over, [self.a.var, self.b.var], facts)? {
                    let route = Self { slots: Some(edges.unfiltered()), ..self.clone() };
                    routes.push_all(route.narrowed(&edges.filter, &facts.within(&edges))?);
                }
                Some(routes)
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
}
