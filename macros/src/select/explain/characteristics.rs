//! The figures of a graph and of its components, in the words of the data: runs, matches, groups and links.

use std::rc::Rc;

use super::draft::Span;
use super::phrases::{Binding, Phrases};
use super::template::{framed, series};
use crate::model::{
    Characteristic, Expr, Extreme, Gather, Generator, Graph, Mapped, Node, Place, Query, Reach, Relation,
    Side, Table,
};

/// What the arcs of a graph mean.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// They join neighbours. With the flag, the last item is the neighbour of the first.
    Runs(bool),
    /// They go from the items of one collection to those of another.
    Matches,
    /// They join the items of one collection that have equal keys.
    Alike,
    Links,
}

impl Kind {
    pub fn of(graph: &Graph) -> Self {
        use Generator::{Chain, Circuit, Loop, Path};
        let has = |generator| graph.generators.contains(&generator);
        let is_line = graph.generators.iter().all(|it| matches!(it, Loop | Path | Chain | Circuit));
        match (graph.sides.len(), graph.arcs.as_slice()) {
            (1, _) if is_line && (has(Path) || has(Chain) || has(Circuit)) => Self::Runs(has(Circuit)),
            (2, arcs) if arcs.iter().all(|arcs| (arcs.from, arcs.to) == (0, 1)) => Self::Matches,
            (1, [arcs])
                if matches!(arcs.reach, Reach::Pairs(None | Some(Relation::Ne)))
                    && key_of(graph).is_some() =>
            {
                Self::Alike
            }
            _ => Self::Links,
        }
    }
}

/// What an arc needs to be the same at both ends, as it is at the first.
pub fn key_of(graph: &Graph) -> Option<&Expr> {
    let [arcs] = graph.arcs.as_slice() else { return None };
    let Node::Compare(Relation::Eq, a, b) = arcs.condition.node() else { return None };
    (!a.mentions(arcs.b) && a.substitute(arcs.a, &arcs.b.expr()).same(b)).then_some(a)
}

impl Phrases<'_> {
    fn side(&mut self, side: &Side) -> Option<String> {
        let of = side.of.as_ref().filter(|of| self.is_known(&of.len()))?;
        Some(format!("{}{}", if side.len == of.len() { "" } else { "part of " }, self.place(of)))
    }

    /// As in ` in xs and ys`, or nothing.
    pub fn in_sides(&mut self, graph: &Graph) -> String {
        let names: Option<Vec<String>> = graph.sides.iter().map(|side| self.side(side)).try_gather();
        framed(" in ", &series(&names.unwrap_or_default(), "and"), "")
    }

    /// The name of one of two sides.
    fn nth_side(&mut self, graph: &Graph, nth: usize) -> String {
        self.side(&graph.sides[nth]).unwrap_or_else(|| format!("the {} collection", ["first", "second"][nth]))
    }

    pub fn measure(&mut self, graph: &Graph, characteristic: &Characteristic) -> String {
        let place = self.in_sides(graph);
        self.figure(graph, characteristic, &place)
    }

    /// `place` says where the items are, and is empty within a component.
    fn figure(&mut self, graph: &Graph, characteristic: &Characteristic, place: &str) -> String {
        use Characteristic::*;
        let kind = Kind::of(graph);
        let is_strong = matches!(characteristic, Nscc | StrongComponentSize(_));
        let (group, groups) = match kind {
            Kind::Runs(_) if !is_strong || graph.is_symmetric() => ("run", "runs"),
            Kind::Alike => ("group of like items", "groups of like items"),
            _ if is_strong => {
                ("group of items that all lead to each other", "groups of items that all lead to each other")
            }
            Kind::Matches => ("group of like items", "groups of like items"),
            _ => ("group of linked items", "groups of linked items"),
        };
        let of_sides =
            |phrases: &mut Self, first: usize| [first, 1 - first].mapped(|nth| phrases.nth_side(graph, nth));
        let things = match (characteristic, kind) {
            (ComponentSize(extreme) | StrongComponentSize(extreme), _) => {
                let [figure, least, most] = if group == "run" {
                    ["length", "shortest", "longest"]
                } else {
                    ["size", "smallest", "largest"]
                };
                return match extreme {
                    Extreme::Min => format!("the {figure} of the {least} {group}{place}"),
                    Extreme::Max => format!("the {figure} of the {most} {group}{place}"),
                    Extreme::Range => format!(
                        "the difference in {figure} between the {most} and the {least} {group}{place}"
                    ),
                };
            }
            (InDegree(extreme) | OutDegree(extreme), Kind::Matches) => {
                let [own, other] = of_sides(self, usize::from(matches!(characteristic, InDegree(_))));
                return of_extreme(*extreme, &format!("number of items in {other} that match one in {own}"));
            }
            (InDegree(extreme), _) => {
                return of_extreme(*extreme, &format!("number of links to one item{place}"));
            }
            (OutDegree(extreme), _) => {
                return of_extreme(*extreme, &format!("number of links from one item{place}"));
            }
            (Drg(extreme), _) => {
                return of_extreme(*extreme, &format!("number of steps from a start to an end{place}"));
            }
            (Order { rank, .. }, _) => {
                return format!(
                    "the value of rank {}{place}",
                    self.operand(rank, Binding::Sum).unwrap_or("..".into())
                );
            }
            (PathFromTo { .. }, _) => return format!("whether there is a path{place}"),
            (Nsource | Nsink, Kind::Matches) => match of_sides(self, usize::from(*characteristic == Nsink)) {
                [own, _] if place.is_empty() && self.trail.group().is_some() => format!("items from {own}"),
                [own, other] => format!("items in {own} that have a match in {other}"),
            },
            (NsinkNsource, Kind::Matches) => {
                let [own, other] = of_sides(self, 0);
                format!("items in {own} that have a match of their own in {other}")
            }
            (Ncc | Nscc, _) => format!("{groups}{place}"),
            (Narc, _) => format!("links{place}"),
            (NarcNoLoop, Kind::Alike) => format!("ordered pairs of like items{place}"),
            (NarcNoLoop, _) => format!("links between two items{place}"),
            (Nvertex, Kind::Runs(_)) => format!("items{place} that are part of a run"),
            (Nvertex, Kind::Matches | Kind::Alike) => format!("items{place} that have a match"),
            (Nvertex, _) => format!("items{place} that have a link"),
            (Nsource, _) => format!("items{place} that links only start from"),
            (Nsink, _) => format!("items{place} that links only end at"),
            (NsinkNsource, _) => format!("starts{place} that can be paired with an end"),
            (Ntree, _) => format!("items{place} that lead into a cycle from outside it"),
        };
        format!("the number of {things}")
    }

    /// What a table of groups or of components answers.
    pub fn of_groups(&mut self, table: &Rc<Table>, query: &Query, row: &[Expr]) -> Option<String> {
        let scope =
            |phrases: &Self| if phrases.trail.is_in_group(table, &row[0]) { "" } else { " in a group" };
        Some(match (&**table, query) {
            (Table::Components(graph), Query::Rows) => self.measure(graph, &Characteristic::Ncc),
            (Table::Components(graph), Query::Figure(characteristic)) => {
                self.figure(graph, characteristic, scope(self))
            }
            (Table::Components(graph), Query::Members(side)) => match Kind::of(graph) {
                Kind::Runs(_) => {
                    format!("the length of {} run", if scope(self).is_empty() { "the" } else { "a" })
                }
                _ if graph.sides.len() == 1 => format!("the number of items{}", scope(self)),
                _ => format!("the number of items from {}{}", self.nth_side(graph, *side), scope(self)),
            },
            (Table::Groups { .. }, Query::Members(_)) => format!("the number of items{}", scope(self)),
            (Table::Groups { over, keys }, Query::Rows) => {
                self.fold(Expr::covering(over, keys).as_fold()?).unwrap_or("the number of groups".into())
            }
            (Table::List { loops, .. }, Query::Rows) => self.phrase(&Expr::count_nested(loops))?,
            _ => return None,
        })
    }

    /// Where the members of a group are. That is empty for the group that the sentence is about.
    pub fn members(
        &mut self,
        table: &Rc<Table>,
        side: usize,
        row: &Expr,
        collection: &Place,
    ) -> Option<String> {
        let is_own = self.trail.is_in_group(table, row);
        match &**table {
            Table::Components(graph) if is_own && graph.sides.len() > 1 => {
                Some(format!("its part of {}", self.nth_side(graph, side)))
            }
            Table::Components(graph) if is_own && graph.sides[0].of.as_ref() == Some(collection) => {
                Some(self.run(table, row).unwrap_or_default())
            }
            Table::Components(_) | Table::Groups { .. } if is_own => Some(String::new()),
            Table::Components(_) | Table::Groups { .. } => {
                Some(format!("a group of {}", self.place(collection)))
            }
            _ => None,
        }
    }

    /// The items of a component, if it is a run that cannot go round the end.
    pub fn run(&mut self, table: &Rc<Table>, row: &Expr) -> Option<String> {
        let Table::Components(graph) = &**table else { return None };
        let of = graph.sides[0].of.as_ref().filter(|_| Kind::of(graph) == Kind::Runs(false))?;
        let first = Expr::entry(table, Query::Member(0), vec![row.clone(), Expr::int(0)]);
        let end = first.plus(&Expr::entry(table, Query::Members(0), vec![row.clone()]));
        // The sentence is about this run, whatever loop is being worded.
        let mut outside = Phrases::new(self.trail, self.draft.clone());
        let window = outside.window(of, Span::Between(first, end))?;
        self.draft = outside.draft;
        Some(window)
    }
}

fn of_extreme(extreme: Extreme, figure: &str) -> String {
    match extreme {
        Extreme::Min => format!("the least {figure}"),
        Extreme::Max => format!("the greatest {figure}"),
        Extreme::Range => format!("the range of the {figure}"),
    }
}
