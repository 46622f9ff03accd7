//! Bounds on sizes, from which `scratch_len` is made. They are written in terms of one number, the size of the
//! largest collection, where the rows of a nested collection count together.

use super::facts::Facts;
use super::magnitudes::{greatest, total};
use super::owners::Owners;
use crate::model::{Arith, Binder, Expr, Fold, Gather, Mapped, Node, Op, Param, Place, Query, Table, Unary};

#[derive(Clone, Debug, PartialEq)]
pub enum Size {
    Written(u32),
    Largest,
    /// The same, once this number of the arguments counts as the size of a collection.
    Measured(Expr),
    Sum(Box<[Size; 2]>),
    Product(Box<[Size; 2]>),
    Larger(Box<[Size; 2]>),
}

impl Size {
    pub fn degree(&self) -> u8 {
        match self {
            Self::Written(_) => 0,
            Self::Largest | Self::Measured(_) => 1,
            Self::Sum(both) | Self::Larger(both) => both[0].degree().max(both[1].degree()),
            Self::Product(both) => both[0].degree().saturating_add(both[1].degree()),
        }
    }

    /// The numbers that must count as sizes.
    pub fn measures(&self) -> Vec<Expr> {
        match self {
            Self::Written(_) | Self::Largest => Vec::new(),
            Self::Measured(number) => vec![number.clone()],
            Self::Sum(both) | Self::Product(both) | Self::Larger(both) => {
                both.iter().flat_map(Self::measures).gather()
            }
        }
    }

    fn plus(self, other: Self) -> Self {
        Self::Sum(Box::new([self, other]))
    }

    fn times(self, other: Self) -> Self {
        match (self, other) {
            (Self::Written(1), only) | (only, Self::Written(1)) => only,
            (a, b) => Self::Product(Box::new([a, b])),
        }
    }

    fn or_larger(self, other: Self) -> Self {
        match (self, other) {
            (Self::Written(0), only) | (only, Self::Written(0)) => only,
            (a, b) if a == b => a,
            (a, b) => Self::Larger(Box::new([a, b])),
        }
    }
}

/// What is known of sizes at some point of a description.
#[derive(Clone)]
pub struct Sizes<'a> {
    params: &'a [Param],
    facts: Facts,
    /// Whether a `usize` argument counts as a size, and a constant as a small number. Only costs take that view.
    has_counts: bool,
}

impl<'a> Sizes<'a> {
    pub fn new(params: &'a [Param], facts: &Facts) -> Self {
        Self { params, facts: facts.clone(), has_counts: false }
    }

    pub fn with_counts(&self) -> Self {
        Self { has_counts: true, ..self.clone() }
    }

    pub fn facts(&self) -> &Facts {
        &self.facts
    }

    fn is_count(&self, place: &Place) -> bool {
        matches!(place, Place::Param(nth) if self.has_counts && self.params.get(*nth).is_some_and(|param| param.is_count))
    }

    pub fn enter(&mut self, over: &Binder) {
        self.facts.enter(over.var, Some((&over.start, &over.end)));
    }

    fn within(&self, over: &Binder) -> Self {
        Self { facts: self.facts.within(over), ..*self }
    }

    /// What the iterations of nested loops never exceed.
    pub fn most(&self, loops: &[Binder]) -> Size {
        let (mut inside, mut most) = (self.clone(), Size::Written(1));
        for (depth, over) in loops.iter().enumerate() {
            let is_own = |place: &Place| {
                let owners = Owners::default().of_place(place);
                loops[..depth].iter().all(|outer| owners.contains(&outer.var))
            };
            most = match (over.end.node(), inside.bound(&over.end)) {
                (Node::Len(place), _) if is_own(place) => Size::Largest,
                // The groups of one table share no member.
                (Node::Entry(table, Query::Members(_), row), Some(here))
                    if matches!(**table, Table::Groups { .. })
                        && matches!(loops[..depth], [ref rows] if rows.var.expr() == row[0]) =>
                {
                    here
                }
                (_, Some(here)) => most.times(here),
                (_, None) => match total(&over.end) {
                    Some((sum, item)) if is_own(&item) => Size::Measured(sum),
                    _ => most.times(
                        greatest(&over.end, &inside.facts).map_or(Size::Written(u32::MAX), Size::Measured),
                    ),
                },
            };
            inside.enter(over);
        }
        most
    }

    /// What `size` never exceeds, if the sizes of the arguments bound it.
    pub fn bound(&self, size: &Expr) -> Option<Size> {
        let both = |a: &Expr, b: &Expr, combine: fn(Size, Size) -> Size| {
            Some(combine(self.bound(a)?, self.bound(b)?))
        };
        let is_natural = |expr: &Expr| {
            matches!(expr.node(), Node::Read(place, _) if self.is_count(place))
                || self.facts.at_most(&Expr::int(0), expr)
        };
        let by_form = match size.node() {
            Node::Int(value) => Some(Size::Written(*value.clamp(&0, &u32::MAX.into()) as u32)),
            Node::Undefined(..) => Some(Size::Written(0)),
            Node::Len(_) => Some(Size::Largest),
            Node::Read(place, _) if self.is_count(place) => Some(Size::Largest),
            Node::Read(Place::Constant(_), _) if self.has_counts => Some(Size::Written(u32::MAX)),
            Node::Var(var) => self.facts.range(*var).and_then(|(_, end)| self.bound(end)),
            Node::Unary(Unary::Size, count) => self.bound(count),
            Node::Unary(Unary::FromBool | Unary::Sign, _) => Some(Size::Written(1)),
            Node::Arith(Arith::Add, a, b) => both(a, b, Size::plus),
            Node::Arith(Arith::Mul, a, b) if is_natural(a) || is_natural(b) => both(a, b, Size::times),
            Node::Arith(Arith::Sub | Arith::Div | Arith::DivEuclid, a, b) if is_natural(b) => self.bound(a),
            Node::Arith(Arith::Min, a, b) => self.bound(a).or_else(|| self.bound(b)),
            Node::If(test, a, b) | Node::Guard(test, a, b) => {
                let mut passed = self.clone();
                passed.facts.assume(test);
                passed.bound(a).zip(self.bound(b)).map(|(a, b)| a.or_larger(b))
            }
            Node::Arith(Arith::Max, a, b) | Node::OrElse(a, b) => both(a, b, Size::or_larger),
            Node::Fold(fold) => self.of_fold(fold),
            Node::Entry(table, query, _) => self.of_entry(table, query),
            _ => None,
        };
        by_form.or_else(|| self.by_restrictions(size))
    }

    fn by_restrictions(&self, size: &Expr) -> Option<Size> {
        let collections = (0..self.params.len()).filter(|&nth| self.params[nth].shape.is_collection());
        let lengths = collections.map(|nth| (Place::Param(nth).len(), Size::Largest));
        let numbers = [1 << 6, 1 << 11, 1 << 16].mapped(|most| (Expr::int(most.into()), Size::Written(most)));
        lengths.chain(numbers).find(|(most, _)| self.facts.at_most(size, most)).map(|(_, bound)| bound)
    }

    fn of_fold(&self, Fold { op, over, values }: &Fold) -> Option<Size> {
        match (op, values.first()) {
            (Op::Count | Op::CountDistinct, _) => self.bound(&over.end),
            (Op::Min | Op::Max | Op::First, Some(value)) => self.within(over).bound(value),
            (Op::Sum, Some(term)) => {
                self.bound(&over.end).and(self.within(over).bound(term))?;
                Some(self.most(&[over.clone(), Binder::up_to(term)]))
            }
            _ => None,
        }
    }

    fn of_entry(&self, table: &Table, query: &Query) -> Option<Size> {
        match (table, query) {
            (Table::Ordered { over, .. } | Table::Groups { over, .. }, _) => {
                Some(self.most(std::slice::from_ref(over)))
            }
            (Table::List { loops, .. }, Query::Rows) => Some(self.most(loops)),
            (Table::List { loops, .. }, Query::Position(nth)) => self.bound(&loops[*nth].end),
            (
                Table::Components(graph) | Table::Paths(graph, _),
                Query::Rows | Query::Members(_) | Query::Member(_),
            ) => self.bound(&graph.order()),
            (Table::Successors(graph), _) => self.bound(&graph.sides[1].len),
            (Table::Run(automaton), Query::Written(nth)) => {
                let writes = Size::Written(automaton.writes_per_step(*nth) as u32);
                Some(self.most(std::slice::from_ref(&automaton.over)).times(writes))
            }
            _ => None,
        }
    }
}
