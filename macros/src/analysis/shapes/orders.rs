//! Conditions on a pair that ask only how one or two keys compare.

use super::pairs::Pairs;
use super::parted::Parted;
use crate::analysis::{equivalent, same_sum};
use crate::model::{Expr, Gather, Linear, Node};

pub struct Orders {
    /// The condition on each end alone.
    pub filter: Expr,
    pub keys: Vec<Linear>,
    /// The condition for each way in which the keys can compare, in the order of the kernel's counts.
    pub kept: Vec<Expr>,
    /// Whether those counts have each arc twice.
    pub is_doubled: bool,
}

impl Orders {
    pub fn of(pairs: &Pairs) -> Option<Self> {
        let (filter, conditions) = pairs.filter(&pairs.condition.conjuncts());
        let condition = Expr::and(conditions);
        let unordered = Self::deciding(pairs, filter.clone(), &condition)?;
        if pairs.is_two_way() {
            return Some(unordered);
        }
        // Where the order of the ends does not matter, their positions need not be one of the keys.
        match (0..4).all(|nth| equivalent(&unordered.kept[nth], &unordered.kept[8 - nth])) {
            true => Some(Self { is_doubled: true, ..unordered }),
            false => Self::deciding(pairs, filter, &Pairs { condition, ..pairs.clone() }.arc()),
        }
    }

    fn deciding(pairs: &Pairs, filter: Expr, condition: &Expr) -> Option<Self> {
        let mut keys = Vec::new();
        let kept: Vec<Expr> =
            (0..9).map(|nth| decided(condition, pairs, [nth / 3 - 1, nth % 3 - 1], &mut keys)).gather();
        let is_decided = kept.iter().all(|kept| !kept.mentions_any(&pairs.vars()));
        // A key that depends on a loop inside the condition is no key of an item.
        let is_of_item = |key: &Linear| key.expr().free_vars().iter().all(|&var| condition.mentions(var));
        (is_decided && keys.iter().all(is_of_item) && (1..=2).contains(&keys.len())).then_some(Self {
            filter,
            keys,
            kept,
            is_doubled: false,
        })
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
        // Its keys may be read only where its test holds.
        Node::Guard(..) => return expr.clone(),
        _ => None,
    };
    compared.unwrap_or_else(|| expr.rewrite(&mut |part: &Expr| decided(part, pairs, signs, keys)))
}
