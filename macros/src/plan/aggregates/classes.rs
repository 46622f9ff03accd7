//! Plans for the keys of one collection: numbering, telling apart, and sorting.

use crate::model::{Binder, Expr, Fold, Node, Op, Place, Relation, Shape, Type};
use crate::plan::{Code, Cost, Name, Planner, streams};

const TABLE: &str = "table by key";

/// An expression that stands for `values` over `items`, for [`Planner::hoisted`].
pub fn input(items: &Binder, values: &[Expr]) -> Expr {
    Node::Fold(Fold { op: Op::CountDistinct, over: items.clone(), values: values.to_vec() }).into()
}

/// A kernel's closure for `key`, which leaves out the items that fail the filter.
pub fn key_closure(planner: &mut Planner<'_>, items: &Binder, key: &Expr) -> Code {
    planner.lambda_with_mem(std::slice::from_ref(items), |planner| match items.filter.is_true() {
        true => planner.value(key),
        false => planner.filtered(&items.filter, |planner| planner.value(key)),
    })
}

/// Charges a kernel that sorts at worst, and reserves what the function `words` asks for.
pub fn account(planner: &mut Planner<'_>, items: &Binder, words: &str, algorithm: &str) {
    planner.reserve_for(words, &items.end);
    planner.charge(std::slice::from_ref(items), Cost::LOG, algorithm);
}

/// The classes of some items under their first key, their first two keys, and so on.
pub struct Classes(Vec<Code>);

impl Classes {
    /// `items` must start at 0.
    pub fn of(planner: &mut Planner<'_>, items: &Binder, keys: &[Expr]) -> Self {
        let mut levels: Vec<Code> = Vec::new();
        for (nth, key) in keys.iter().enumerate() {
            let level =
                planner.hoisted("classes", &[input(items, &keys[..=nth])], |planner| match levels.last() {
                    None => {
                        account(planner, items, "keys::classes_words", TABLE);
                        let key = key_closure(planner, items, key);
                        Code::call("keys::Classes::new", [planner.bound(&items.end), key, Code::kept_mem()])
                    }
                    Some(outer) => {
                        account(planner, items, "keys::refined_words", TABLE);
                        outer.clone().method(
                            "refine",
                            [key_closure(planner, &items.unfiltered(), key), Code::kept_mem()],
                        )
                    }
                });
            levels.push(level);
        }
        Self(levels)
    }

    /// The classes under all the keys, to call a method on.
    pub fn finest(&self) -> Code {
        self.0.last().cloned().unwrap_or(Code::UNIT)
    }

    /// The same as a `&Classes`.
    pub fn lent(&self) -> Code {
        if self.0.len() > 1 { self.finest().prefixed("*") } else { self.finest() }.prefixed("&")
    }

    /// The class that has these keys. With no key it is 0.
    pub fn find(&self, planner: &mut Planner<'_>, keys: &[Expr]) -> Code {
        let class = self.0.iter().zip(keys).fold(None, |outer, (level, key)| {
            let key = planner.value(key);
            Some(match outer {
                None => level.clone().method("find", [key]),
                Some(outer) => level.clone().method("find_within", [outer, key]),
            })
        });
        class.unwrap_or(Code::usize(0))
    }
}

/// The same items and values, with positions that count from the start.
fn from_zero(over: &Binder, values: &[Expr]) -> (Binder, Vec<Expr>) {
    if over.start.as_int() == Some(0) {
        return (over.clone(), values.to_vec());
    }
    let start = over.start.at_least_zero();
    let items = Binder::new(Expr::int(0), over.end.minus(&start));
    let shifted = |expr: &Expr| expr.substitute(over.var, &start.plus(&items.var.expr()));
    (items.such_that(shifted(&over.filter)), values.iter().map(shifted).collect())
}

/// A call to `count_distinct` or `first_duplicate`.
fn tell_apart(planner: &mut Planner<'_>, kernel: &'static str, fold: &Fold) -> Option<Code> {
    let (items, keys) = from_zero(&fold.over, &fold.values);
    match keys.as_slice() {
        [] => None,
        [key] => {
            account(planner, &fold.over, "keys::distinct_words", TABLE);
            let key = key_closure(planner, &items, key);
            Some(Code::call(&format!("keys::{kernel}"), [planner.bound(&items.end), key, Code::lent_mem()]))
        }
        _ => Some(planner.branch(|planner| {
            Classes::of(planner, &items, &keys).finest().method(kernel, [Code::lent_mem()])
        })),
    }
}

/// A `keys::Numbered`, if the restrictions leave as many values for `key` as there are items.
pub fn numbered(planner: &mut Planner<'_>, items: &Binder, key: &Expr) -> Option<Code> {
    let facts = planner.facts.within(items);
    let numbers_from = |first: &i128| {
        facts.at_most(&Expr::int(*first), key) && facts.at_most(key, &items.end.offset(first - 1))
    };
    let is_whole = items.start.as_int() == Some(0) && items.filter.is_true();
    let first = [1, 0].into_iter().filter(|_| is_whole).find(numbers_from).filter(|_| facts.is_total(key))?;
    Some(planner.hoisted("numbered", &[input(items, std::slice::from_ref(key))], |planner| {
        // Items are mostly listed in the order of their numbers, which one scan finds out.
        let in_order = in_order(planner, items, key, first);
        planner.reserve_for("memory::words::<u32>", &items.end);
        planner.charge(std::slice::from_ref(items), Cost::CONSTANT, "table by number");
        let (len, key) = (planner.bound(&items.end), key_closure(planner, items, key));
        Code::call("keys::Numbered::new", [len, Code::usize(first as usize), in_order, key, Code::kept_mem()])
    }))
}

/// Whether `key`, which fits 32 bits, counts up from `first`.
fn in_order(planner: &mut Planner<'_>, items: &Binder, key: &Expr, first: i128) -> Code {
    let keys = (!planner.cold && !streams::may_overflow(key)).then(|| streams::numbers(planner, items, key));
    let Some(keys) = keys.flatten() else {
        let misplaced = items.such_that(key.compare(Relation::Ne, &items.var.expr().offset(first)));
        return planner.value(&Expr::any(misplaced).not());
    };
    Code::call("keys::count_up", [planner.bound(&items.end), Code::usize(first as usize), keys])
}

pub fn distinct(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    if let (Op::Distinct, [key]) = (fold.op, fold.values.as_slice())
        && let Some(numbered) = numbered(planner, &fold.over, key)
    {
        return Some(numbered.method("is_distinct", []));
    }
    match fold.op {
        Op::Distinct => Some(tell_apart(planner, "first_duplicate", fold)?.method("is_none", [])),
        Op::CountDistinct => Some(tell_apart(planner, "count_distinct", fold)?.sized()),
        _ => None,
    }
}

/// For an explanation: an `Option` of the earlier of two positions that have the same key.
pub fn repeat(planner: &mut Planner<'_>, fold: &Fold) -> Option<Code> {
    let pair = tell_apart(planner, "first_duplicate", fold)?;
    Some(Code::call("keys::earlier", [pair, planner.bound(&fold.over.start)]))
}

/// `contains` on what is or may be a set. An attribute's type is known only once the checker is instantiated.
pub fn membership(planner: &mut Planner<'_>, Fold { op, over, .. }: &Fold) -> Option<Code> {
    let collection = over.whole().filter(|_| *op == Op::Any)?;
    let item = collection.item(over.var.expr()).read(Type::Int);
    let wanted = match over.filter.as_comparison()? {
        (Relation::Eq, a, wanted) | (Relation::Eq, wanted, a) if *a == item => wanted,
        _ => return None,
    };
    if wanted.mentions(over.var) || !planner.facts.is_total(wanted) {
        return None;
    }
    match shape(planner, collection) {
        Shape::Sorted => planner.charge(&[], Cost::LOG, "binary search"),
        // The same attribute may be asked many times, which only a set answers in the time claimed.
        Shape::Unknown if collection.steps().iter().any(|(_, row)| !matches!(row.node(), Node::Var(_))) => {
            planner.charge(&[], Cost::LOG, "binary search in a set");
        }
        Shape::Unknown => planner.charge(std::slice::from_ref(over), Cost::CONSTANT, "search"),
        _ => return None,
    }
    Some(Code::call("keys::contains", [planner.place(collection).prefixed("&"), planner.value(wanted)]))
}

pub(super) fn shape(planner: &Planner<'_>, place: &Place) -> Shape {
    match place {
        Place::Param(nth) => planner.description.params[*nth].shape.clone(),
        Place::Item(parent, _) => match shape(planner, parent) {
            Shape::Slice(item) => *item,
            _ => Shape::Unknown,
        },
        Place::Constant(_) | Place::Field(..) => Shape::Unknown,
    }
}

/// A `Table::List` of one loop: something with the methods `rows()` and `position(row, nth)`.
pub fn list(planner: &mut Planner<'_>, loops: &[Binder], keys: &[Expr]) -> Option<Code> {
    let [items] = loops else { return None };
    if items.start.as_int() != Some(0) {
        return None;
    }
    let len = planner.bound(&items.end);
    let Some((last, others)) = keys.split_last() else {
        planner.reserve_for("memory::words::<u32>", &items.end);
        planner.charge(loops, Cost::CONSTANT, "list of positions");
        let test = planner.lambda_with_mem(loops, |planner| planner.value(&items.filter));
        return Some(Code::call("keys::Positions::kept", [len, test, Code::kept_mem()]));
    };
    account(planner, items, "keys::sorting_words", "radix sort");
    let by_last =
        Code::call("keys::Positions::sorted", [len, key_closure(planner, items, last), Code::kept_mem()]);
    Some(others.iter().rev().fold(by_last, |sorted, key| {
        sorted.method("but_first", [key_closure(planner, &items.unfiltered(), key), Code::lent_mem()])
    }))
}

/// The position of `over`, as a `usize`.
pub fn position_of(over: &Binder) -> Code {
    Code::Name(Name::Var(over.var))
}
