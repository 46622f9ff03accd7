//! Counts of the pairs that meet a condition on how two keys compare.

use super::conditions::Parted;
use super::pairs::Pairs;
use super::{Code, Planner};
use crate::model::{Expr, Linear, Node, equivalent, same_sum};
use crate::plan::Cost;

/// The number of arcs, as a `Num`.
pub fn count(planner: &mut Planner<'_>, pairs: &Pairs) -> Option<Code> {
    let (filter, conditions) = pairs.filter(&pairs.condition.conjuncts());
    let condition = Expr::and(conditions);
    let unordered = Table::of(pairs, &condition)?;
    // Where the order of the ends does not matter, their positions need not be one of the keys.
    let halved =
        !pairs.is_two_way() && (0..4).all(|nth| equivalent(&unordered.kept[nth], &unordered.kept[8 - nth]));
    let table = match halved || pairs.is_two_way() {
        true => unordered,
        false => Table::of(pairs, &Pairs { condition: condition.clone(), ..pairs.clone() }.arc())?,
    };

    let items = std::slice::from_ref(&pairs.a);
    planner.charge(items, Cost::LOG, "inversion count");
    planner.reserve_for("graph::pair_orders_words", &pairs.a.end);
    let [x, y] = [0, 1].map(|nth| {
        let key = table.keys.get(nth).map_or(Expr::int(0), Linear::expr);
        planner.lambda_with_mem(items, |planner| planner.filtered(&filter, |planner| planner.value(&key)))
    });
    let counts = Code::call("graph::pair_orders", [planner.bound(&pairs.a.end), x, y, Code::lent_mem()]);
    let kept = table.kept.iter().map(|kept| planner.value(kept)).collect();
    let count = Code::call("graph::pairs_where", [counts, Code::Array(kept)]);
    let count = if halved { Code::Infix("/", vec![count, Code::usize(2)]) } else { count };
    let loops = Expr::count(pairs.a.such_that(Expr::and([
        Expr::bool(pairs.has_loops()),
        filter,
        table.kept[4].clone(),
    ])));
    let count = planner.bind(count);
    Some(Code::CX.method("add", [count, planner.value(&loops)]))
}

struct Table {
    keys: Vec<Linear>,
    /// The condition for each way in which the keys can compare, in the order of the kernel's counts.
    kept: Vec<Expr>,
}

impl Table {
    fn of(pairs: &Pairs, condition: &Expr) -> Option<Self> {
        let mut keys = Vec::new();
        let kept: Vec<Expr> =
            (0..9).map(|nth| decided(condition, pairs, [nth / 3 - 1, nth % 3 - 1], &mut keys)).collect();
        let is_decided = kept.iter().all(|kept| !pairs.vars().iter().any(|&var| kept.mentions(var)));
        (is_decided && (1..=2).contains(&keys.len())).then_some(Self { keys, kept })
    }
}

/// `expr` where the difference of each key between the ends has the sign given. Adds the keys that it meets.
fn decided(expr: &Expr, pairs: &Pairs, signs: [i128; 2], keys: &mut Vec<Linear>) -> Expr {
    let mut sign = |a: &Expr, b: &Expr| {
        let parted = Parted::of(&Linear::difference(a, b), pairs.vars())?;
        let key = parted.key().filter(|_| parted.rest.constant == 0)?;
        let (key, direction) = if key.terms[0].1 > 0 { (key.clone(), 1) } else { (key.negated(), -1) };
        let nth = keys.iter().position(|known| same_sum(known, &key)).unwrap_or_else(|| {
            keys.push(key);
            keys.len() - 1
        });
        Some(Expr::int(signs.get(nth)? * direction))
    };
    let compared = match expr.node() {
        Node::Compare(relation, a, b) => sign(a, b).map(|sign| sign.compare(*relation, &Expr::int(0))),
        Node::Holds(relation, a, b) => sign(a, b).map(|sign| sign.related(relation, &Expr::int(0))),
        _ => None,
    };
    compared.unwrap_or_else(|| expr.rewrite(&mut |part: &Expr| decided(part, pairs, signs, keys)))
}
