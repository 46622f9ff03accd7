//! The two parts of an index: a locator that follows from the filter, and a store on it for the aggregate.

use super::tables::Classes;
use crate::analysis::Facts;
use crate::analysis::shapes::{Bounded, Filter, Index, Locator};
use crate::model::{Binder, Expr, Fold, Mapped, Op, Var};
use crate::plan::{Kernel, Term};

/// A locator, and the slots to read in it.
pub struct Located<'a> {
    items: &'a Binder,
    index: &'a Index,
    keys: Vec<Expr>,
    classes: Classes,
    locator: Term,
    slots: Term,
}

impl<'a> Located<'a> {
    pub fn new(filter: &'a Filter, index: &'a Index, facts: &Facts) -> Self {
        let items = &filter.items;
        let (keys, wanted) = match filter.keys.is_empty() && matches!(index.locator, Locator::Classes) {
            true => (vec![Expr::int(0)], vec![Expr::int(0)]),
            false => (filter.keys.clone(), filter.wanted.clone()),
        };
        let classes = Classes::of(items, &keys);
        let class = match own_position(filter, facts) {
            Some(var) => classes.finest().ask(Kernel::ClassOf, [Term::Name(var)]),
            None => classes.find(&wanted),
        };
        let ordered = |[alone, within]: [Kernel; 2], coordinates: &[&Expr]| {
            let (kernel, scope, kept) = match keys.is_empty() {
                true => (alone, Term::bound(&items.end), items.clone()),
                false => (within, classes.lent(), items.unfiltered()),
            };
            kernel
                .over(items, [scope].into_iter().chain(coordinates.iter().map(|key| Term::key(&kept, key))))
                .once()
        };
        let (locator, slots) = match &index.locator {
            Locator::Classes => (classes.lent(), class),
            Locator::Sequence(Bounded { low, high, .. }) => {
                let sequence = Kernel::Sequence.of([Term::bound(&items.end)]);
                let start = Term::bound(low.as_ref().unwrap_or(&items.start));
                let end = Term::bound(&high.as_ref().map_or(items.end.clone(), |high| high.offset(1)));
                (sequence.clone().borrowed(), sequence.ask(Kernel::Between, [start, end]))
            }
            Locator::Axis(Bounded { item, low, high }) => {
                let axis = ordered([Kernel::Axis, Kernel::AxisWithin], &[item]);
                let [low, high] = [(low, -i128::MAX), (high, i128::MAX)]
                    .mapped(|(bound, open)| bound.as_ref().map_or(Term::int(open), Term::value));
                (axis.clone().borrowed(), axis.ask(Kernel::BetweenKeys, [class, low, high]))
            }
            Locator::Cover { start, end, point } => {
                let cover = ordered([Kernel::Cover, Kernel::CoverWithin], &[start, end]);
                (cover.clone().borrowed(), cover.ask(Kernel::AtPoint, [class, Term::value(point)]))
            }
        };
        Self { items, index, keys, classes, locator, slots }
    }

    pub fn answer(&self, Fold { op, over, values }: &Fold) -> Term {
        let is_classes = matches!(self.index.locator, Locator::Classes);
        let first = || self.classes.first_of(self.slots.clone());
        match (op, &self.index.beyond) {
            (_, Some(Bounded { item, low, high })) => {
                let (extreme, test) = if low.is_some() {
                    (Kernel::Greatest, Kernel::Reaches)
                } else {
                    (Kernel::Least, Kernel::StaysUnder)
                };
                self.folded(extreme, item).ask(test, low.iter().chain(high).map(Term::value))
            }
            (Op::Any, _) if is_classes => first().ask(Kernel::IsSome, []),
            (Op::Any, _) => self.count().above_zero(),
            (Op::Sum, _) if values[0].as_int() != Some(1) => {
                self.store(Kernel::Sums, self.valued(&values[0]))
            }
            (Op::Min, _) => self.folded(Kernel::Least, &values[0]),
            (Op::Max, _) => self.folded(Kernel::Greatest, &values[0]),
            (Op::Product, _) => self.folded(Kernel::Multiplied, &values[0]).or_else(Term::int(1)),
            (Op::First, _) => {
                let position = match is_classes {
                    true => first(),
                    false => self
                        .folded(Kernel::Least, &self.items.var.expr())
                        .ask(Kernel::Map, [Kernel::AsPosition.of([])]),
                };
                position.ask(Kernel::Map, [Term::at(std::slice::from_ref(over), Term::value(&values[0]))])
            }
            (Op::Distinct, _) => {
                let repeats = Kernel::Repeats.over(self.items, [Classes::of(self.items, values).lent()]);
                repeats.once().ask(Kernel::DistinctOver, [self.slots.clone()])
            }
            (Op::CountDistinct, _) => self.store(Kernel::Counts, self.one_for_each(values)),
            _ => self.count(),
        }
    }

    /// Builds a store once, and reads it.
    fn store(&self, kernel: Kernel, operands: impl IntoIterator<Item = Term>) -> Term {
        let (points, read) = match (&self.index.locator, kernel) {
            (Locator::Classes, _) => (self.items.clone(), Kernel::At),
            (Locator::Cover { .. }, _) => (Binder::up_to(&self.items.end.plus(&self.items.end)), Kernel::At),
            (_, Kernel::SegmentTree) => (self.items.clone(), Kernel::OverTree),
            _ => (self.items.clone(), Kernel::Over),
        };
        kernel.over(&points, operands).once().ask(read, [self.slots.clone()])
    }

    /// The locator, and a function for `value`. A sequence has no filter of its own.
    fn valued(&self, value: &Expr) -> [Term; 2] {
        let is_sequence = matches!(self.index.locator, Locator::Sequence(_));
        [
            self.locator.clone(),
            Term::key(&if is_sequence { self.items.clone() } else { self.items.unfiltered() }, value),
        ]
    }

    fn count(&self) -> Term {
        self.store(Kernel::Counts, self.valued(&Expr::int(1)))
    }

    fn folded(&self, operation: Kernel, value: &Expr) -> Term {
        let kernel = if matches!(self.index.locator, Locator::Classes) {
            Kernel::Extremes
        } else {
            Kernel::SegmentTree
        };
        self.store(kernel, [operation.of([])].into_iter().chain(self.valued(value)))
    }

    /// A locator and a function that count one item for each value.
    fn one_for_each(&self, values: &[Expr]) -> [Term; 2] {
        let (items, finer) = (self.items, Classes::of(self.items, &[&self.keys[..], values].concat()));
        if let Locator::Cover { .. } = self.index.locator {
            let once = Kernel::CoverOnce.over(items, [self.locator.clone(), finer.lent()]);
            return [once.borrowed(), Term::key(&items.unfiltered(), &Expr::int(1))];
        }
        let position = Term::Name(items.var);
        let first = finer.first_of(finer.finest().ask(Kernel::ClassOf, [position.clone()]));
        [
            self.locator.clone(),
            Term::each_with_scratch(items, Kernel::Same.of([first, Kernel::Some.of([position])])),
        ]
    }
}

/// The position of an outer loop over the same items, if the wanted keys are that item's own.
fn own_position(Filter { items, keys, wanted, .. }: &Filter, facts: &Facts) -> Option<Var> {
    let is_own = |var: &Var| {
        facts.range(*var).is_some_and(|(_, end)| *end == items.end)
            && keys
                .iter()
                .zip(wanted)
                .all(|(key, wanted)| key.substitute(items.var, &var.expr()).same(wanted))
    };
    wanted.first().filter(|_| items.filter.is_true())?.free_vars().iter().copied().find(is_own)
}
