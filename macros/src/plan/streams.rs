//! The `block` closure of a vector kernel.
//!
//! A *stream* is a collection that a term reads at the position plus something fixed. The closure cuts each
//! stream down to the block, and captures nothing but those collections and fixed values, all by value.

use super::aggregates::Membership;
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
    let (reader, terms) = read(planner, over, terms)?;
    let mut names: Vec<Var> = reader.fixed.iter().map(|(name, _)| *name).collect();
    planner.numbers.extend(&names);
    for (name, value) in &reader.fixed {
        let value = planner.value(value);
        planner.state(Some(Name::Var(*name)), value);
    }
    let (start, len, offset) = (planner.local(), planner.local(), planner.local());
    let from_start = |shift: Code| Code::call("usize::wrapping_add", [Code::Name(start), shift]);
    let (mut parts, mut items, mut marked) = (Vec::new(), Vec::new(), Vec::new());
    for Stream { collection, shift, items: read, marks } in &reader.streams {
        let distances = || read.iter().map(|(_, distance)| *distance);
        let (nearest, farthest) = (distances().min()?, distances().max()?);
        let whole = planner.place(collection).prefixed("&");
        let first = match planner.position(&shift.offset(nearest)) {
            Code::Number(0) => Code::Name(start),
            shift @ Code::Number(_) => from_start(shift),
            shift => from_start(planner.bind(shift)),
        };
        let ahead = |distance: i128| Code::Number(distance.abs_diff(nearest));
        let at = |distance: i128| Code::call("usize::wrapping_add", [Code::Name(offset), ahead(distance)]);
        let (part, range) = (planner.local(), [first, Code::Name(len), ahead(farthest)]);
        let arguments = [planner.bind(whole)].into_iter().chain(range.clone());
        parts.push((Some(part), Code::call("scan::part", arguments)));
        items.extend(read.iter().map(|(item, distance)| {
            let arguments = [Code::Name(part).prefixed("&"), at(*distance)];
            (item.clone(), Code::call("access::item", arguments).prefixed("*"))
        }));
        for (name, membership, distance) in marks {
            let part = planner.local();
            parts.push((Some(part), membership.marks(planner).method("part", range.clone())));
            marked.push((*name, Code::Name(part).method("at", [at(*distance)])));
        }
    }
    let aliases = planner.aliases.len();
    planner.aliases.extend(items);
    planner.numbers.extend(marked.iter().map(|(name, _)| *name));
    names.extend(marked.iter().map(|(name, _)| *name));
    let term = planner.scope(Kind::Loop, std::slice::from_ref(over), &names, |planner| {
        marked.into_iter().for_each(|(name, mark)| planner.state(Some(Name::Var(name)), mark));
        if terms.iter().any(|term| uses_position(term, over.var)) {
            planner.state(Some(Name::Var(over.var)), from_start(Code::Name(offset)));
        }
        body(planner, &terms)
    });
    planner.aliases.truncate(aliases);
    Some(inlined(vec![start, len], Code::Block(parts, Box::new(inlined(vec![offset], term)))))
}

/// The closure for one term that is a number.
pub fn numbers(planner: &mut Planner<'_>, over: &Binder, term: &Expr) -> Option<Code> {
    block(planner, over, std::slice::from_ref(term), |planner, terms| planner.value(&terms[0]))
}

/// The same closure from `anywhere`, which takes any position, unless that needs scratch of its own.
pub fn unsliced(planner: &mut Planner<'_>, anywhere: Code) -> Option<Code> {
    let anywhere = (!anywhere.uses_mem()).then(|| planner.bind(anywhere))?;
    let (start, len) = (planner.local(), planner.local());
    let shifted = Code::call("scan::shifted", [anywhere.prefixed("&"), Code::Name(start)]);
    Some(Code::Lambda(vec![start, len], Box::new(shifted)))
}

/// Code for the `skew` of a search: where in a cache line the farthest item of the first stream lies.
pub fn skew(planner: &mut Planner<'_>, over: &Binder, terms: &[Expr]) -> Option<Code> {
    let Stream { collection, shift, items, .. } = read(planner, over, terms)?.0.streams.swap_remove(0);
    let shift = shift.offset(items.iter().map(|(_, distance)| *distance).max()?);
    Some(Code::call("scan::skew", [planner.place(&collection).prefixed("&"), planner.position(&shift)]))
}

pub fn suits(planner: &Planner<'_>, over: &Binder, terms: &[Expr]) -> bool {
    read(planner, over, terms).is_some()
}

fn read(planner: &Planner<'_>, over: &Binder, terms: &[Expr]) -> Option<(Reader, Vec<Expr>)> {
    let facts = planner.facts.within(over);
    let mut reader = Reader { position: over.var, streams: Vec::new(), fixed: Vec::new() };
    let terms = terms.iter().map(|term| reader.read(planner, term).filter(|_| facts.is_total(term)));
    let terms = terms.collect::<Option<_>>()?;
    let exist = reader.streams.iter().all(|stream| over.shows_to_exist(&stream.collection, &planner.facts));
    (exist && !reader.streams.is_empty()).then_some((reader, terms))
}

/// Whether exactly one of two conditions holds.
pub fn differ(a: &Expr, b: &Expr) -> Expr {
    a.unary(Unary::FromBool).compare(Relation::Ne, &b.unary(Unary::FromBool))
}

/// What an operator that is given at run time says of a smaller, an equal and a greater left operand.
pub fn answers(relation: &Expr) -> [Expr; 3] {
    [-1, 0, 1].map(|left| Expr::int(left).related(relation, &Expr::int(0)))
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
    if let Node::Compare(Relation::Ne, a, b) = test.node()
        && let (Node::Unary(Unary::FromBool, a), Node::Unary(Unary::FromBool, b)) = (a.node(), b.node())
    {
        return join("^", &[a.clone(), b.clone()]);
    }
    let (relation, term, fixed) = match test.node() {
        Node::And(parts) => return join("&", parts),
        Node::Or(parts) => return join("|", parts),
        Node::Not(inner) => return condition(planner, inner, position).prefixed("!"),
        Node::Compare(relation, a, b) if is_fixed(b) => (*relation, a, b),
        Node::Compare(relation, a, b) if is_fixed(a) => (relation.flipped(), b, a),
        _ => return planner.value(test),
    };
    Code::CX.method("against", [Code::Relation(relation), planner.value(term), planner.value(fixed)])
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

/// Neighbours share a stream, so that one cut of the collection serves them all.
struct Stream {
    collection: Place,
    shift: Expr,
    /// Each is `collection` at the position plus `shift` plus a distance.
    items: Vec<(Place, i128)>,
    /// Tests on the item at a distance that are made beforehand, each with the name of its mark.
    marks: Vec<(Var, Membership, i128)>,
}

struct Reader {
    position: Var,
    streams: Vec<Stream>,
    /// The parts of the terms that do not depend on the position, each with the name that stands for it.
    fixed: Vec<(Var, Expr)>,
}

impl Reader {
    fn read(&mut self, planner: &Planner<'_>, term: &Expr) -> Option<Expr> {
        match term.node() {
            Node::Int(_) | Node::Bool(_) => Some(term.clone()),
            // A fixed condition stays one, so that it is a mask and not a number.
            Node::Unary(Unary::FromBool, test) => Some(self.read(planner, test)?.unary(Unary::FromBool)),
            _ if !term.mentions(self.position) => self.name(term),
            Node::Var(_) => Some(term.clone()),
            Node::Read(place, Type::Int | Type::Bool) => self.stream(place).map(|_| term.clone()),
            Node::Fold(_) => {
                let (membership, name) = (Membership::of(planner, term)?, Var::fresh());
                let (stream, distance) = self.stream(&membership.asked)?;
                stream.marks.push((name, membership, distance));
                Some(name.expr().compare(Relation::Gt, &Expr::int(0)))
            }
            Node::Arith(op, ..) if op.divides() => None,
            // Two comparisons and three fixed masks serve every operator without a branch.
            Node::Holds(relation, a, b) if !relation.mentions(self.position) => {
                let [less, equal, greater] = answers(relation);
                let below = Expr::and([differ(&less, &equal), a.compare(Relation::Lt, b)]);
                let above = Expr::and([differ(&greater, &equal), a.compare(Relation::Gt, b)]);
                self.read(planner, &differ(&Expr::or([below, above]), &equal))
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
                    self.read(planner, child).unwrap_or_else(|| {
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
            Type::Float | Type::Relation => return None,
        }
        let known = self.fixed.iter().find(|(_, known)| known.same(value)).map(|(name, _)| *name);
        let name = known.unwrap_or_else(Var::fresh);
        if known.is_none() {
            self.fixed.push((name, value.clone()));
        }
        Some(name.expr())
    }

    /// Notes the stream that `place` lies in, and gives it with the distance.
    fn stream(&mut self, place: &Place) -> Option<(&mut Stream, i128)> {
        let steps = place.steps();
        let (&(collection, at), outer) = steps.split_last()?;
        let (moving, mut shift) = Linear::of(at).partition(|term| term.mentions(self.position));
        let in_step = moving.terms == [(self.position.expr(), 1)];
        // A borrow of a collection two items deep would outlive the temporary that lends the outer one.
        if !in_step || outer.len() > 1 || outer.iter().any(|(_, at)| at.mentions(self.position)) {
            return None;
        }
        let distance = std::mem::take(&mut shift.constant);
        let (item, shift) = ((collection.item(at.clone()), distance), shift.expr());
        let known = self.streams.iter().position(|it| it.collection == *collection && it.shift == shift);
        let nth = known.unwrap_or_else(|| {
            let collection = collection.clone();
            self.streams.push(Stream { collection, shift, items: Vec::new(), marks: Vec::new() });
            self.streams.len() - 1
        });
        self.streams[nth].items.push(item);
        (distance.unsigned_abs() < 1 << 31).then_some((&mut self.streams[nth], distance))
    }
}
