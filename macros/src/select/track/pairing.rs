//! What the conditions on a pair of items say about how an item finds its partners.

use super::ends::{Axis, Ends};
use super::keys::Equality;
use super::network::Network;
use super::node::Draft;
use super::overload::unnamed;
use super::parts::{Condition, Key, Part, Scope};
use super::splitting::SHORT;
use crate::analysis::written_span;
use crate::model::{Binder, Expr, Gather, Linear, Node, Open, Relation, Type, Unary, Var};

pub struct Pairing {
    pub ends: Ends,
    /// The loops of both ends, of which the second has every partner.
    pub loops: [Binder; 2],
    /// The items at each end, both in the variable of the first.
    pub sides: [Scope; 2],
    pub are_alike: bool,
    pub keys: [Key; 2],
    pub axis: Option<Axis>,
    /// If one side can serve for both: whether the second end may be the later item, and whether the earlier.
    pub ways: Option<[bool; 2]>,
    /// The conditions that those leave open.
    pub rest: Vec<Condition>,
}

/// The conditions on a pair, sorted by what they read.
#[derive(Default)]
struct Sorted {
    /// Those on one end alone, each in the variable of the first.
    own: [Vec<Condition>; 2],
    equalities: Vec<Equality>,
    /// Those on the distance between the positions.
    order: Vec<Condition>,
    rest: Vec<Condition>,
}

impl Network<'_> {
    /// The pairs of an item of `first` that meets `filter` and one of `partners`, each of which has an `amount`.
    pub fn pairing(
        &mut self,
        (first, filter): (&Scope, &Expr),
        partners: &Binder,
        amount: &Expr,
        may_share: &dyn Fn([bool; 2]) -> bool,
    ) -> Option<Pairing> {
        let (outer, whole) = (&first.loops[0], Expr::covering(partners, std::slice::from_ref(amount)));
        let ends = Ends([outer.var, partners.var]);
        let (inner, within) = all_partners(outer, partners).filter(|_| first.binds(&whole))?;
        if is_short(outer) || is_short(partners) || !within.is_true() && reads_beside(&whole, ends) {
            return None;
        }
        let Sorted { own, equalities, order, rest } =
            sorted(&Expr::and([filter.clone(), within, partners.filter.clone()]), ends);
        // Totals by key serve those.
        let is_unequal = |rest: &Condition| matches!(rest.test.node(), Node::Compare(Relation::Ne, ..));
        if !amount.mentions(outer.var) && order.is_empty() && rest.len() < 2 && rest.iter().all(is_unequal) {
            return None;
        }
        let mut around = Scope::outermost(&self.facts);
        around.conditions =
            first.conditions.iter().filter(|it| it.test.free_vars().is_empty()).cloned().gather();
        let second = self.with_loop(&around, &Binder { var: outer.var, ..inner.clone() }, false)?;
        let sides = [first.such_that(&own[0]), second.such_that(&own[1])];
        let are_alike = sides[0].identity(&[]).same(&sides[1].identity(&[]));
        let (keys, axis) = (self.keys_of_ends(&sides, &equalities, ends, are_alike)?, ends.axis(&rest));
        let is_mirrored = |a: &[Expr], b: &[Expr]| a.iter().zip(b).all(|(a, b)| a.same(b));
        let has_one_side = are_alike
            && is_mirrored(&keys[0].identity(), &keys[1].identity())
            && axis.as_ref().is_none_or(|[a, b]| is_mirrored(a, b));
        let ways = ways_round(&order, ends).filter(|&ways| has_one_side && may_share(ways));
        let rest = if ways.is_some() { rest } else { [order, rest].concat() };
        Some(Pairing { ends, loops: [outer.clone(), inner], sides, are_alike, keys, axis, ways, rest })
    }

    fn keys_of_ends(
        &mut self,
        sides: &[Scope; 2],
        equalities: &[Equality],
        ends: Ends,
        are_alike: bool,
    ) -> Option<[Key; 2]> {
        let mut keys = [(); 2].map(|()| Key { row: None, parts: Vec::new() });
        for equality in equalities {
            let [second, first] = match equality {
                Equality::Integers(second, first) => {
                    [ends.as_first(second), first.clone()].map(Part::Integer)
                }
                Equality::Any(second, first) => {
                    let second = second.substitute(ends.0[1], &ends.0[0].expr());
                    if are_alike && second == *first {
                        let value = [Open::Key.of(&[first], Type::Int)];
                        let part = Key::of_members(self, &sides[0], None, &value)?.parts.pop()?;
                        [part.clone(), part]
                    } else {
                        Draft::new(self, &sides[0]).joined_classes(&sides[1], &second, first, &[])?
                    }
                }
            };
            keys[0].parts.push(first);
            keys[1].parts.push(second);
        }
        Some(keys)
    }
}

fn is_short(over: &Binder) -> bool {
    written_span(over).is_some_and(|span| span <= SHORT)
}

/// A loop over the partners of any item of `outer`, and the condition under which `inner` has one of them.
fn all_partners(outer: &Binder, inner: &Binder) -> Option<(Binder, Expr)> {
    let (own, partner) = (outer.var.expr(), inner.var.expr());
    let bare =
        |end: &Expr| if let Node::Unary(Unary::Size, end) = end.node() { end.clone() } else { end.clone() };
    let distance = |end: &Expr| Some(Linear::difference(end, &own)).filter(|it| it.terms.is_empty());
    let all = |end: &Expr| Binder { start: Expr::int(0), end: end.clone(), ..inner.unfiltered() };
    match [&inner.start, &inner.end].map(|end| end.mentions(outer.var)) {
        [false, false] => Some((inner.unfiltered(), Expr::bool(true))),
        [true, false] => Some((all(&inner.end), inner.start.compare(Relation::Le, &partner))),
        [false, true] if inner.start.as_int() == Some(0) && distance(&bare(&inner.end))?.constant <= 1 => {
            Some((all(&outer.end), partner.compare(Relation::Lt, &bare(&inner.end))))
        }
        _ => None,
    }
}

/// Whether it reads an item at some distance from an end, which may exist only because the other end does.
fn reads_beside(expr: &Expr, Ends(vars): Ends) -> bool {
    let is_beside =
        |at: &Expr| vars.iter().any(|var: &Var| *at != var.expr() && Linear::of(at).factor(&var.expr()) != 0);
    let mut found = false;
    expr.for_each_unshared(&mut |part| {
        found |= part.places().iter().any(|place| place.steps().iter().any(|(_, at)| is_beside(at)))
    });
    found
}

fn sorted(condition: &Expr, ends: Ends) -> Sorted {
    let mut sorted = Sorted::default();
    let is_only = |nth: usize| move |expr: &Expr| !expr.mentions(ends.0[1 - nth]);
    for part in Condition::plain(condition).parts() {
        let test = unnamed(&part.test);
        let equality = Equality::of(&test, &ends.0[1..]).filter(|it| it.is_between(&is_only(1), &is_only(0)));
        let side = (0..2).find(|&nth| is_only(nth)(&test));
        match (side, equality) {
            _ if sorted.rest.iter().any(|earlier| earlier.is_guard) => sorted.rest.push(part),
            (Some(nth), _) => {
                let own = Condition { test: ends.as_first(&test), ..part };
                sorted.own[1 - nth].extend(test.free_vars().is_empty().then(|| own.clone()));
                sorted.own[nth].push(own);
            }
            (_, Some(equality)) => sorted.equalities.push(equality),
            _ if holds_at(&test, ends, 0).is_some() => sorted.order.push(part),
            _ => sorted.rest.push(Condition { test, ..part }),
        }
    }
    sorted
}

/// Whether a test holds where the second position is so far after the first, if nothing else matters to it.
fn holds_at(test: &Expr, Ends([first, second]): Ends, distance: i128) -> Option<bool> {
    let Node::Compare(relation, a, b) = test.node() else { return None };
    let difference = Linear::difference(a, b);
    let factor = difference.factor(&second.expr());
    (difference.terms.len() == 2 && factor != 0 && difference.factor(&first.expr()) == -factor)
        .then(|| relation.holds(difference.constant + factor * distance, 0))
}

/// If no item is its own partner: whether every later one is, and whether every earlier one is.
fn ways_round(order: &[Condition], ends: Ends) -> Option<[bool; 2]> {
    let [only] = order else { return None };
    let [near, far] = [1, 1 << 33].map(|by| [by, -by].map(|by| holds_at(&only.test, ends, by) == Some(true)));
    (near == far && near != [false; 2] && !holds_at(&only.test, ends, 0)?).then_some(near)
}
