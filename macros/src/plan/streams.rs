//! The `block` closure of a vector kernel.
//!
//! A *stream* is a collection that a term reads at the position plus something fixed. The closure cuts each
//! stream down to the block, and captures nothing but those collections and fixed values, all by value.

use super::planner::Kind;
use super::{Code, Name, Planner};
use crate::model::{Arith, Binder, Expr, Linear, Node, Place, Relation, Type, Unary, Var};

/// Code for `|start, len| |offset| body`, or `None` if a term does not suit a vector. `body` gets the terms
/// with their fixed parts named.
pub fn block(
    planner: &mut Planner<'_>,
    over: &Binder,
    terms: &[Expr],
    body: impl FnOnce(&mut Planner<'_>, &[Expr]) -> Code,
) -> Option<Code> {
    let facts = planner.facts.within(over);
    let mut reader = Reader { position: over.var, streams: Vec::new(), fixed: Vec::new() };
    let terms = terms.iter().map(|term| reader.read(term).filter(|_| facts.is_total(term)));
    let terms: Vec<Expr> = terms.collect::<Option<_>>()?;
    if reader.streams.is_empty() {
        return None;
    }
    let names: Vec<Var> = reader.fixed.iter().map(|(name, _)| *name).collect();
    planner.numbers.extend(&names);
    for (name, value) in &reader.fixed {
        let value = planner.value(value);
        planner.state(Some(Name::Var(*name)), value);
    }
    let (start, len, offset) = (planner.local(), planner.local(), planner.local());
    let from_start = |shift: Code| Code::call("usize::wrapping_add", [Code::Name(start), shift]);
    let (mut parts, mut items) = (Vec::new(), Vec::new());
    for Stream { item, collection, shift } in &reader.streams {
        let whole = planner.place(collection).prefixed("&");
        let first = match planner.position(shift) {
            Code::Number(0) => Code::Name(start),
            shift @ Code::Number(_) => from_start(shift),
            shift => from_start(planner.bind(shift)),
        };
        let part = planner.local();
        parts.push((Some(part), Code::call("scan::part", [planner.bind(whole), first, Code::Name(len)])));
        let read = Code::call("access::item", [Code::Name(part).prefixed("&"), Code::Name(offset)]);
        items.push((item.clone(), read.prefixed("*")));
    }
    let aliases = planner.aliases.len();
    planner.aliases.extend(items);
    let term = planner.scope(Kind::Loop, std::slice::from_ref(over), &names, |planner| {
        if terms.iter().any(|term| uses_position(term, over.var)) {
            planner.state(Some(Name::Var(over.var)), from_start(Code::Name(offset)));
        }
        body(planner, &terms)
    });
    planner.aliases.truncate(aliases);
    Some(inlined(vec![start, len], Code::Block(parts, Box::new(inlined(vec![offset], term)))))
}

fn inlined(params: Vec<Name>, body: Code) -> Code {
    Code::Inlined(Box::new(Code::Lambda(params, Box::new(body))))
}

/// Code for a condition in a block. It has no branch, and compares in the width of the items.
pub fn condition(planner: &mut Planner<'_>, test: &Expr, position: Var) -> Code {
    let is_fixed = |side: &Expr| !side.mentions(position) && matches!(side.node(), Node::Var(_));
    let mut join = |operator, parts: &[Expr]| {
        Code::Infix(operator, parts.iter().map(|part| condition(planner, part, position)).collect())
    };
    let (relation, term, fixed) = match test.node() {
        Node::And(parts) => return join("&", parts),
        Node::Or(parts) => return join("|", parts),
        Node::Not(inner) => return condition(planner, inner, position).prefixed("!"),
        Node::Compare(relation, a, b) if is_fixed(b) => (Node::Relation(*relation).into(), a, b),
        Node::Compare(relation, a, b) if is_fixed(a) => (Node::Relation(relation.flipped()).into(), b, a),
        Node::Holds(relation, a, b) if is_fixed(b) => (relation.clone(), a, b),
        _ => return planner.value(test),
    };
    Code::CX.method("against", [&relation, term, fixed].map(|operand| planner.value(operand)))
}

/// Whether a product in it may pass 128 bits. A kernel that looks ahead could then find undefined what
/// the description never reads.
pub fn may_overflow(term: &Expr) -> bool {
    let is_small = |factor: &Expr| factor.as_int().is_some_and(|factor| factor.unsigned_abs() <= 1 << 16);
    let mut found = false;
    term.for_each(&mut |part| match part.node() {
        Node::Arith(Arith::Mul, a, b) => found |= !is_small(a) && !is_small(b),
        Node::Int(value) => found |= value.unsigned_abs() > 1 << 100,
        _ => {}
    });
    found
}

/// Whether the term needs the position itself, and not only items.
fn uses_position(term: &Expr, position: Var) -> bool {
    match term.node() {
        Node::Var(var) => *var == position,
        Node::Read(..) => false,
        _ => term.children().iter().any(|child| uses_position(child, position)),
    }
}

struct Stream {
    /// `collection` at the position plus `shift`.
    item: Place,
    collection: Place,
    shift: Expr,
}

struct Reader {
    position: Var,
    streams: Vec<Stream>,
    /// The parts of the terms that do not depend on the position, each with the name that stands for it.
    fixed: Vec<(Var, Expr)>,
}

impl Reader {
    fn read(&mut self, term: &Expr) -> Option<Expr> {
        match term.node() {
            Node::Int(_) | Node::Bool(_) | Node::Relation(_) => Some(term.clone()),
            _ if !term.mentions(self.position) => self.name(term),
            Node::Var(_) => Some(term.clone()),
            Node::Read(place, Type::Int | Type::Bool) => self.stream(place).map(|()| term.clone()),
            Node::Arith(op, ..) if op.divides() => None,
            Node::Unary(Unary::Abs | Unary::Sign | Unary::FromBool, _)
            | Node::Arith(..)
            | Node::Compare(..)
            | Node::Holds(..)
            | Node::Not(_)
            | Node::And(_)
            | Node::Or(_)
            | Node::If(..) => {
                let mut suits = true;
                let named = term.rewrite(&mut |child: &Expr| {
                    self.read(child).unwrap_or_else(|| {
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
        match (value.ty(), value.node()) {
            (Type::Int, _) => {}
            (Type::Bool, _) => {
                return Some(self.name(&value.unary(Unary::FromBool))?.compare(Relation::Eq, &Expr::int(1)));
            }
            // An operator that is an argument is `Copy`, and so can be captured as it is.
            (Type::Relation, Node::Read(Place::Param(_), _)) => return Some(value.clone()),
            _ => return None,
        }
        let known = self.fixed.iter().find(|(_, known)| known.same(value)).map(|(name, _)| *name);
        let name = known.unwrap_or_else(Var::fresh);
        if known.is_none() {
            self.fixed.push((name, value.clone()));
        }
        Some(name.expr())
    }

    /// Notes the stream that `place` lies in.
    fn stream(&mut self, place: &Place) -> Option<()> {
        let steps = place.steps();
        let (&(collection, at), outer) = steps.split_last()?;
        let (moving, shift) = Linear::of(at).partition(|term| term.mentions(self.position));
        let in_step = moving.terms == [(self.position.expr(), 1)];
        // A borrow of a collection two items deep would outlive the temporary that lends the outer one.
        if !in_step || outer.len() > 1 || outer.iter().any(|(_, at)| at.mentions(self.position)) {
            return None;
        }
        let item = collection.item(at.clone());
        if !self.streams.iter().any(|stream| stream.item == item) {
            self.streams.push(Stream { item, collection: collection.clone(), shift: shift.expr() });
        }
        Some(())
    }
}
