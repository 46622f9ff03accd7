//! Builds the index that a filter calls for, and reads an aggregate from it.

use super::classes::{Classes, account, input, key_closure, position_of};
use super::filter::{Bounded, Filter, Index, Locator};
use crate::model::{Binder, Expr, Fold, Op, Var};
use crate::plan::planner::Kind;
use crate::plan::{Code, Cost, Name, Planner};

/// A locator that has been built, and the slots to read in it.
pub struct Reader<'a> {
    filter: &'a Filter,
    index: &'a Index,
    keys: Vec<Expr>,
    classes: Classes,
    /// A reference to the locator, and all that it depends on.
    locator: Code,
    identity: Vec<Expr>,
    slots: Code,
}

impl<'a> Reader<'a> {
    pub fn new(planner: &mut Planner<'_>, filter: &'a Filter, index: &'a Index) -> Self {
        let items = &filter.items;
        let is_one_class = filter.keys.is_empty() && matches!(index.locator, Locator::Classes);
        let (keys, wanted) = if is_one_class {
            (vec![Expr::int(0)], vec![Expr::int(0)])
        } else {
            (filter.keys.clone(), filter.wanted.clone())
        };
        let classes = Classes::of(planner, items, &keys);
        let class = match own_position(planner, filter) {
            Some(var) => classes.finest().method("class", [Code::Name(Name::Var(var))]),
            None => classes.find(planner, &wanted),
        };
        let (kind, coordinates) = match &index.locator {
            Locator::Classes => ("Classes", Vec::new()),
            Locator::Sequence(_) => ("Sequence", Vec::new()),
            Locator::Axis(bounded) => ("Axis", vec![bounded.item.clone()]),
            Locator::Cover { start, end, .. } => ("Cover", vec![start.clone(), end.clone()]),
        };
        let identity = vec![input(items, &keys), input(items, &coordinates)];
        let mut ordered = |words: &str, algorithm: &str| {
            planner.hoisted(kind, &identity, |planner| {
                account(planner, items, words, algorithm);
                let (constructor, scope, items) = match keys.is_empty() {
                    true => ("new", planner.bound(&items.end), items.clone()),
                    false => ("within", classes.lent(), items.unfiltered()),
                };
                let closures = coordinates.iter().map(|coordinate| key_closure(planner, &items, coordinate));
                let arguments = [scope].into_iter().chain(closures).chain([Code::kept_mem()]);
                Code::call(&format!("indexes::{kind}::{constructor}"), arguments)
            })
        };
        let (locator, slots) = match &index.locator {
            Locator::Classes => (classes.lent(), class),
            Locator::Sequence(Bounded { low, high, .. }) => {
                let sequence = Code::call("indexes::Sequence", [planner.bound(&items.end)]);
                let start = planner.bound(low.as_ref().unwrap_or(&items.start));
                let end = planner.bound(&high.as_ref().map_or(items.end.clone(), |high| high.offset(1)));
                (sequence.clone().prefixed("&"), sequence.method("between", [start, end]))
            }
            Locator::Axis(Bounded { low, high, .. }) => {
                let axis = ordered("indexes::axis_words", "sorted index");
                let [low, high] = [(low, -i128::MAX), (high, i128::MAX)].map(|(bound, open)| {
                    bound.as_ref().map_or(Code::Int(open), |bound| planner.value(bound))
                });
                (axis.clone().prefixed("&"), axis.method("between", [class, low, high]))
            }
            Locator::Cover { point, .. } => {
                let cover = ordered("indexes::cover_words", "difference array");
                (cover.clone().prefixed("&"), cover.method("at", [class, planner.value(point)]))
            }
        };
        if !matches!(index.locator, Locator::Sequence(_)) {
            planner.charge(&[], Cost::LOG, "");
        }
        Self { filter, index, keys, classes, locator, identity, slots }
    }

    pub fn answer(&self, planner: &mut Planner<'_>, Fold { op, over, values }: &Fold) -> Code {
        let items = &self.filter.items;
        let is_classes = matches!(self.index.locator, Locator::Classes);
        let first = |planner: &mut Planner<'_>| {
            firsts(planner, items, &self.keys, &self.classes).method("at", [self.slots.clone()])
        };
        match (op, &self.index.beyond) {
            (_, Some(Bounded { item, low, high })) => {
                let (operation, kernel) = if low.is_some() {
                    ("Greatest", "indexes::reaches")
                } else {
                    ("Least", "indexes::stays_under")
                };
                let bound = low.iter().chain(high).map(|bound| planner.value(bound)).collect::<Vec<_>>();
                Code::call(kernel, [self.fold(planner, operation, item)].into_iter().chain(bound))
            }
            (Op::Any, _) if is_classes => first(planner).method("is_some", []),
            (Op::Any, _) => Code::CX.method("gt", [self.sum(planner, &Expr::int(1)), Code::Int(0)]),
            (Op::Sum, _) => self.sum(planner, &values[0]),
            (Op::Min, _) => self.fold(planner, "Least", &values[0]),
            (Op::Max, _) => self.fold(planner, "Greatest", &values[0]),
            (Op::Product, _) => or_number(self.fold(planner, "Product", &values[0]), 1),
            (Op::First, _) => {
                let position = match is_classes {
                    true => first(planner),
                    false => self
                        .fold(planner, "Least", &items.var.expr())
                        .method("map", [Code::path("access::position")]),
                };
                position.method("map", [at_item(planner, over, |planner| planner.value(&values[0]))])
            }
            (Op::Distinct, _) => {
                let classes = Classes::of(planner, items, values);
                let repeats = planner.hoisted("repeats", &[input(items, values)], |planner| {
                    account(planner, items, "indexes::repeats_words", "last occurrences");
                    Code::call("indexes::Repeats::new", [classes.lent(), Code::kept_mem()])
                });
                repeats.method("distinct", [self.slots.clone()])
            }
            (Op::CountDistinct, _) => self.count_distinct(planner, values),
            _ => self.sum(planner, &Expr::int(1)),
        }
    }

    /// Builds a store once, from a locator and a closure, and reads it.
    fn store(
        &self,
        planner: &mut Planner<'_>,
        purpose: &'static str,
        values: &[Expr],
        arguments: impl FnOnce(&mut Planner<'_>) -> [Code; 2],
    ) -> Code {
        let items = &self.filter.items;
        let is_sum = matches!(purpose, "Sums" | "Distinct");
        let is_range = matches!(self.index.locator, Locator::Sequence(_) | Locator::Axis(_));
        let store =
            planner.hoisted(purpose, &[&self.identity[..], &[input(items, values)]].concat(), |planner| {
                let points = if let Locator::Cover { .. } = self.index.locator {
                    items.end.plus(&items.end)
                } else {
                    items.end.clone()
                };
                let most = planner.most(&points);
                let is_count = purpose == "Distinct" || values[0].as_int() == Some(1);
                let words = match (is_sum, is_count) {
                    (true, true) => "counts",
                    (true, false) => "sums",
                    (false, _) => "folds",
                };
                planner.reserve(Code::call(&format!("indexes::{words}_words"), [most]));
                let algorithm = match (is_sum, &self.index.locator) {
                    (_, Locator::Classes) | (true, Locator::Cover { .. }) => "",
                    (true, _) => "running totals",
                    (false, _) => "segment tree",
                };
                planner.charge(std::slice::from_ref(items), Cost::CONSTANT, algorithm);
                let constructor = if is_sum { "indexes::Sums::new" } else { "indexes::Folds::new" };
                let operation = (!is_sum).then(|| Code::path(&format!("indexes::{purpose}")));
                Code::call(
                    constructor,
                    operation.into_iter().chain(arguments(planner)).chain([Code::kept_mem()]),
                )
            });
        store.method(if is_range { "over" } else { "at" }, [self.slots.clone()])
    }

    /// The locator, and a closure for `value`. A sequence has no filter of its own.
    fn valued(&self, planner: &mut Planner<'_>, value: &Expr) -> [Code; 2] {
        let items = &self.filter.items;
        let items =
            if let Locator::Sequence(_) = self.index.locator { items.clone() } else { items.unfiltered() };
        [self.locator.clone(), key_closure(planner, &items, value)]
    }

    fn sum(&self, planner: &mut Planner<'_>, value: &Expr) -> Code {
        self.store(planner, "Sums", std::slice::from_ref(value), |planner| self.valued(planner, value))
    }

    fn fold(&self, planner: &mut Planner<'_>, operation: &'static str, value: &Expr) -> Code {
        planner.charge(&[], Cost::LOG, "");
        self.store(planner, operation, std::slice::from_ref(value), |planner| self.valued(planner, value))
    }

    /// Counts one item for each value.
    fn count_distinct(&self, planner: &mut Planner<'_>, values: &[Expr]) -> Code {
        let items = &self.filter.items;
        let keys = [&self.keys[..], values].concat();
        self.store(planner, "Distinct", values, |planner| {
            let finer = Classes::of(planner, items, &keys);
            if let Locator::Cover { .. } = self.index.locator {
                account(planner, items, "indexes::cover_words", "");
                let once = planner.bind(Code::call(
                    "indexes::Cover::once_per",
                    [self.locator.clone(), finer.lent(), Code::kept_mem()],
                ));
                return [once.prefixed("&"), key_closure(planner, &items.unfiltered(), &Expr::int(1))];
            }
            let first = firsts(planner, items, &keys, &finer)
                .method("at", [finer.finest().method("class", [position_of(items)])]);
            let is_first = Code::Infix("==", vec![first, Code::call("Some", [position_of(items)])]);
            [self.locator.clone(), planner.lambda_with_mem(std::slice::from_ref(items), |_| is_first)]
        })
    }
}

/// The position of an outer loop over the same items, if the wanted keys are that item's own.
fn own_position(planner: &Planner<'_>, Filter { items, keys, wanted, .. }: &Filter) -> Option<Var> {
    let is_own = |var: &Var| {
        planner.facts.range(*var).is_some_and(|(_, end)| *end == items.end)
            && keys
                .iter()
                .zip(wanted)
                .all(|(key, wanted)| key.substitute(items.var, &var.expr()).same(wanted))
    };
    wanted.first().filter(|_| items.filter.is_true())?.free_vars().iter().copied().find(is_own)
}

pub fn or_number(found: Code, default: i128) -> Code {
    Code::call("fold::or_else", [found, Code::Lambda(Vec::new(), Box::new(Code::Int(default)))])
}

/// A closure over one position of `over`, which is called at most once.
pub fn at_item(
    planner: &mut Planner<'_>,
    over: &Binder,
    body: impl FnOnce(&mut Planner<'_>) -> Code,
) -> Code {
    let body = planner.scope(Kind::Branch, std::slice::from_ref(over), &[], body);
    Code::Lambda(vec![Name::Var(over.var)], Box::new(body))
}

pub fn firsts(planner: &mut Planner<'_>, items: &Binder, keys: &[Expr], classes: &Classes) -> Code {
    planner.hoisted("firsts", &[input(items, keys)], |_| {
        Code::call("indexes::Firsts::new", [classes.lent(), Code::kept_mem()])
    })
}
