//! Terms that suit a vector kernel.
//!
//! A *stream* is a collection that a term reads at the position plus something fixed. A kernel cuts each stream
//! down to a block, and its closure captures nothing but those collections and fixed values.

use std::rc::Rc;

use crate::analysis::Facts;
use crate::model::{
    Arith, Binder, Expr, Fold, Linear, Mapped, Node, Op, Param, Place, PushAll, Relation, Shape, Type, Unary,
    Var,
};

pub struct Streams {
    position: Var,
    /// At least one.
    pub streams: Vec<Stream>,
    /// The parts of the terms that do not depend on the position, each with the name that stands for it.
    pub fixed: Vec<(Var, Expr)>,
    /// The terms, in those names and with a [`Place::Held`] for each item.
    pub terms: Vec<Expr>,
}

/// Neighbours share a stream, so that one cut of the collection serves them all.
pub struct Stream {
    pub collection: Place,
    pub shift: Expr,
    /// Each names `collection` at the position plus `shift` plus a distance.
    pub items: Vec<(Var, i128)>,
    /// Tests on the item at a distance that are made beforehand, each with the name of its mark.
    pub marks: Vec<(Var, Membership, i128)>,
}

/// `listed.any(|other| other.key == asked)`, where both sides are integers that stand in items of arguments.
pub struct Membership {
    pub listed: Binder,
    pub key: Expr,
    pub asked: Place,
}

impl Stream {
    /// The least and the greatest distance.
    pub fn reach(&self) -> [i128; 2] {
        let distances = || self.items.iter().map(|(_, distance)| *distance);
        [distances().min(), distances().max()].mapped(Option::unwrap_or_default)
    }
}

impl Membership {
    fn of(test: &Expr, params: &[Param]) -> Option<Self> {
        let Node::Fold(Fold { op: Op::Any, over, .. }) = test.node() else { return None };
        let (Relation::Eq, a, b) = over.filter.as_comparison()? else { return None };
        let (key, asked) = if a.mentions(over.var) { (a, b) } else { (b, a) };
        let (listed, own) = (over.whole()?, over.var.expr());
        // A set keeps its own plans: a binary search, or a table by key.
        let is_list = matches!(listed.shape(params), Shape::Slice(_));
        let is_key = is_list && in_item(key)?.steps() == [(listed, &own)] && !asked.mentions(over.var);
        let asked = in_item(asked).filter(|_| is_key)?.clone();
        Some(Self { listed: over.unfiltered(), key: key.clone(), asked })
    }
}

/// The place that `value` reads, if that is in an item of an argument.
fn in_item(value: &Expr) -> Option<&Place> {
    let Node::Read(place, Type::Int) = value.node() else { return None };
    matches!(place.steps()[..], [(Place::Param(_), _)]).then_some(place)
}

/// What an operator that is given at run time says of a smaller, an equal and a greater left operand.
pub fn answers(relation: &Expr) -> [Expr; 3] {
    [-1, 0, 1].mapped(|left| Expr::int(left).related(relation, &Expr::int(0)))
}

/// Whether a product in it may pass 128 bits. A kernel that looks ahead could then find undefined what
/// the description never reads.
pub fn may_overflow(term: &Expr) -> bool {
    let is_small = |factor: &Expr| factor.as_int().is_some_and(|factor| factor.unsigned_abs() <= 1 << 16);
    let mut found = false;
    term.for_each(&mut |part| match part.node() {
        Node::Arith(Arith::Mul, a, b) => found |= !is_small(a) && !is_small(b),
        Node::Shared(..) => found = true,
        Node::Int(value) => found |= value.unsigned_abs() > 1 << 100,
        _ => {}
    });
    found
}

/// `place`, with `item` for the last item on the way to it.
fn held_as(place: &Place, item: Var) -> Place {
    match place {
        Place::Field(parent, name) => Place::Field(Rc::new(held_as(parent, item)), name.clone()),
        _ => Place::Held(item),
    }
}

impl Streams {
    /// Declines unless the terms are total, and read their collections in step with the position.
    pub fn of(over: &Binder, terms: &[Expr], facts: &Facts, params: &[Param]) -> Option<Self> {
        let inside = facts.within(over);
        let mut all = Self { position: over.var, streams: Vec::new(), fixed: Vec::new(), terms: Vec::new() };
        for term in terms {
            let named = all.read(params, term).filter(|_| inside.is_total(term))?;
            all.terms.push(named);
        }
        let exist = all.streams.iter().all(|stream| over.shows_to_exist(&stream.collection, facts));
        (exist && !all.streams.is_empty()).then_some(all)
    }

    fn read(&mut self, params: &[Param], term: &Expr) -> Option<Expr> {
        match term.node() {
            Node::Int(_) | Node::Bool(_) => Some(term.clone()),
            // A fixed condition stays one, so that it is a mask and not a number.
            Node::Unary(Unary::FromBool, test) => Some(self.read(params, test)?.unary(Unary::FromBool)),
            _ if !term.mentions(self.position) => self.name(term),
            Node::Var(_) => Some(term.clone()),
            Node::Read(place, ty @ (Type::Int | Type::Bool)) => {
                Some(held_as(place, self.stream(place)?.1).read(*ty))
            }
            Node::Fold(_) => {
                let (membership, name) = (Membership::of(term, params)?, Var::fresh());
                let (stream, _, distance) = self.stream(&membership.asked)?;
                stream.marks.push((name, membership, distance));
                Some(name.expr().compare(Relation::Gt, &Expr::int(0)))
            }
            Node::Arith(op, ..) if op.divides() => None,
            // Two comparisons and three fixed masks serve every operator without a branch.
            Node::Holds(relation, a, b) if !relation.mentions(self.position) => {
                let [less, equal, greater] = answers(relation);
                let below = Expr::and([less.differs_from(&equal), a.compare(Relation::Lt, b)]);
                let above = Expr::and([greater.differs_from(&equal), a.compare(Relation::Gt, b)]);
                self.read(params, &Expr::or([below, above]).differs_from(&equal))
            }
            Node::Unary(Unary::Abs | Unary::Sign, _)
            | Node::Arith(..)
            | Node::Compare(..)
            | Node::Not(_)
            | Node::And(_)
            | Node::Or(_)
            | Node::If(..) => {
                let mut suits = true;
                let named = term.rewrite(&mut |child: &Expr| {
                    self.read(params, child).unwrap_or_else(|| {
                        suits = false;
                        child.clone()
                    })
                });
                suits.then_some(named)
            }
            _ => None,
        }
    }

    fn name(&mut self, value: &Expr) -> Option<Expr> {
        match value.ty() {
            Type::Int => {}
            Type::Bool => {
                return Some(self.name(&value.unary(Unary::FromBool))?.compare(Relation::Eq, &Expr::int(1)));
            }
            Type::Float | Type::Relation | Type::Open => return None,
        }
        let known = self.fixed.iter().find(|(_, known)| known.same(value)).map(|(name, _)| *name);
        let name = known.unwrap_or_else(Var::fresh);
        if known.is_none() {
            self.fixed.push((name, value.clone()));
        }
        Some(name.expr())
    }

    /// Notes the stream that `place` lies in, and gives it with the name and the distance of the item.
    fn stream(&mut self, place: &Place) -> Option<(&mut Stream, Var, i128)> {
        let steps = place.steps();
        let (&(collection, at), outer) = steps.split_last()?;
        let (moving, mut shift) = Linear::of(at).partition(|term| term.mentions(self.position));
        let in_step = moving.terms == [(self.position.expr(), 1)];
        // A borrow of a collection two items deep would outlive the temporary that lends the outer one.
        let is_plain = outer.len() <= 1 && place.ways().is_empty();
        if !in_step || !is_plain || outer.iter().any(|(_, at)| at.mentions(self.position)) {
            return None;
        }
        let distance = std::mem::take(&mut shift.constant);
        let shift = shift.expr();
        let known = self.streams.iter().position(|it| it.collection == *collection && it.shift == shift);
        let nth = known.unwrap_or_else(|| {
            let collection = collection.clone();
            self.streams.push(Stream { collection, shift, items: Vec::new(), marks: Vec::new() });
            self.streams.len() - 1
        });
        let stream = &mut self.streams[nth];
        let known = stream.items.iter().find(|(_, known)| *known == distance).map(|(item, _)| *item);
        let item = known.unwrap_or_else(Var::fresh);
        stream.items.push_all(known.is_none().then_some((item, distance)));
        (distance.unsigned_abs() < 1 << 31).then_some((stream, item, distance))
    }
}
