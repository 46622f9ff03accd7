//! Collections as nested loops over positions.

use std::rc::Rc;

use super::substitution::fresh_names;
use super::{Adapted, Choice, Indexed, Kind, Part, Seq, Value};
use crate::model::{
    Binder, Expr, Fault, Gather, Mapped, Node, Place, Query, Relation, Shape, Table, Type, Unary, Var,
};

impl Part {
    pub fn new(loops: Vec<Binder>, item: Value) -> Self {
        Self { loops, when: Expr::bool(true), item }
    }

    pub fn such_that(mut self, condition: Expr) -> Self {
        match self.loops.last_mut() {
            Some(last) => *last = last.such_that(condition),
            None => self.when = Expr::and([self.when, condition]),
        }
        self
    }

    /// Whether `condition` holds for all its items.
    pub fn all(&self, condition: Expr) -> Expr {
        let inner = self.loops.iter().rev().fold(condition, |inner, over| Expr::all(over.clone(), inner));
        Expr::or([self.when.not(), inner])
    }

    pub fn exists(&self) -> Expr {
        let inner =
            self.loops.iter().rev().fold(Expr::bool(true), |inner, over| Expr::any(over.such_that(inner)));
        Expr::and([self.when.clone(), inner])
    }

    pub fn count(&self) -> Expr {
        if self.loops.is_empty() { self.when.unary(Unary::FromBool) } else { Expr::count_nested(&self.loops) }
    }

    fn indexed(&self) -> Indexed {
        match self.loops.as_slice() {
            [] => Indexed { over: Binder::new(Expr::int(0), self.count()), item: self.item.clone() },
            [only] if only.filter.is_true() => Indexed { over: only.clone(), item: self.item.clone() },
            _ => self.listed(&Rc::new(Table::List { loops: self.loops.clone(), keys: Vec::new() })),
        }
    }

    /// Its items in the order of a table that holds their positions.
    pub fn listed(&self, table: &Rc<Table>) -> Indexed {
        let over = Binder::new(Expr::int(0), table.key());
        let position = |(nth, inner): (usize, &Binder)| {
            (inner.var, Expr::entry(table, Query::Position(nth), vec![over.var.expr()]))
        };
        let item = self.item.substitute(&self.loops.iter().enumerate().map(position).gather());
        Indexed { item: item.keyed(over.var.expr().offset(1)), over }
    }
}

impl Seq {
    pub fn new(parts: impl IntoIterator<Item = Part>) -> Self {
        Self { parts: parts.into_iter().gather(), kind: Kind::Plain, adapted: None }
    }

    pub fn with_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    pub fn adapted_from(self, adapted: Adapted) -> Self {
        Self { adapted: Some(Rc::new(adapted)), ..self }
    }

    pub fn of_place(place: &Place, shape: &Shape) -> Self {
        let over = Binder::all_of(place);
        let position = over.var.expr();
        let inner = match shape {
            Shape::Slice(inner) => (**inner).clone(),
            Shape::Sorted => Shape::Int,
            _ => Shape::Unknown,
        };
        Self::new([Part::new(
            vec![over],
            Value::Place(place.item(position.clone()), inner).keyed(position.offset(1)),
        )])
    }

    pub fn of_items(items: impl IntoIterator<Item = Value>) -> Self {
        Self::new(
            items.into_iter().zip(1..).map(|(item, key)| Part::new(Vec::new(), item.keyed(Expr::int(key)))),
        )
    }

    pub fn range(first: &Expr, end: &Expr) -> Self {
        let over = Binder::new(Expr::int(0), end.minus(first).unary(Unary::Size));
        let item = Value::from(first.plus(&over.var.expr())).keyed(over.var.expr().offset(1));
        Self::new([Part::new(vec![over], item)]).with_kind(Kind::Range(first.clone(), end.clone()))
    }

    /// One of two collections, where `None` is undefined. The parts of the other are empty.
    pub fn chosen(choice: &Choice, branches: [Result<Self, Fault>; 2]) -> Self {
        let fault = branches.iter().find_map(|branch| branch.as_ref().err().copied());
        let absent = fault.map_or(Expr::int(0), |fault| Node::Undefined(fault, Type::Int).into());
        let parts = branches.iter().zip([choice.test.clone(), choice.test.not()]).flat_map(|(branch, test)| {
            let absent = absent.clone();
            branch.iter().flat_map(Self::parts).map(move |mut part| {
                match part.loops.first_mut() {
                    Some(over) if over.start.as_int().is_some() => over.end = test.guard(&over.end, &absent),
                    Some(over) => (over.start, over.end) = (test.guard(&over.start, &absent), test.guard(&over.end, &absent)),
                    None => part.when = test.guard(&part.when, &absent.compare(Relation::Gt, &Expr::int(0))),
                }
                let is_own_item = matches!((part.item.plain(), part.loops.last()), (Value::Place(Place::Item(_, position), _), Some(over)) if position.mentions(over.var));
                if !is_own_item {
                    part.item = part.item.provided(test.clone(), Fault::KeyOutOfRange);
                }
                part
            })
        });
        Self::new(parts)
    }

    /// The parts, over variables that nothing else uses.
    pub fn parts(&self) -> Vec<Part> {
        self.parts.mapped(|part| {
            if part.loops.is_empty() { part.clone() } else { part.substitute(&fresh_names(&part.loops)) }
        })
    }

    pub fn len(&self) -> Expr {
        self.parts().iter().fold(Expr::int(0), |sum, part| sum.plus(&part.count()))
    }

    /// Its items under one loop, which may have a filter.
    pub fn single(&self) -> Part {
        match self.parts().as_slice() {
            [only] if only.loops.len() == 1 => only.clone(),
            _ => self.indexed().into(),
        }
    }

    pub fn indexed(&self) -> Indexed {
        let parts: Vec<Indexed> = self.parts().mapped(Part::indexed);
        if let [only] = parts.as_slice() {
            return only.clone();
        }
        let var = Var::fresh();
        let mut len = Expr::int(0);
        let mut pieces = Vec::new();
        for part in &parts {
            let item = part.nth(&var.expr().minus(&len));
            len = len.plus(&part.len());
            pieces.push((var.expr().compare(Relation::Lt, &len), item));
        }
        let last = pieces.pop().map_or(Value::Undefined(Fault::NoItem), |(_, item)| item);
        let item = pieces
            .into_iter()
            .rev()
            .fold(last, |later, (is_here, item)| Value::choice(is_here, true, item, later));
        Indexed { over: Binder { var, ..Binder::new(Expr::int(0), len) }, item }
    }
}

impl Indexed {
    /// `item(position)` for the positions up to `len`.
    pub fn generate(len: Expr, of: Option<Place>, item: impl FnOnce(&Expr) -> Value) -> Self {
        let over = Binder { of, ..Binder::new(Expr::int(0), len) };
        Self { item: item(&over.var.expr()).keyed(over.var.expr().offset(1)), over }
    }

    pub fn len(&self) -> Expr {
        self.over.span()
    }

    /// The collection whose positions are those from 0 of this one.
    pub fn label(&self) -> Option<Place> {
        self.over.of.clone().filter(|_| self.over.start.as_int() == Some(0))
    }

    /// The item at a position from 0, which must be in range.
    pub fn nth(&self, position: &Expr) -> Value {
        self.item.substitute(&[(self.over.var, self.over.start.plus(position))])
    }

    pub fn at(&self, key: &Expr, fault: Fault) -> Value {
        let in_range =
            Expr::and([key.compare(Relation::Ge, &Expr::int(1)), key.compare(Relation::Le, &self.len())]);
        self.nth(&key.offset(-1)).provided(in_range, fault)
    }

    /// For items of a row that may be missing: the test that it is there, the fault if not, and the items if so.
    pub fn of_missing_row(&self) -> Option<(Expr, Fault, Self)> {
        fn guard_in(bound: &Expr) -> Option<(&Expr, &Expr, &Expr, Fault)> {
            match bound.node() {
                Node::Arith(_, a, b) => guard_in(a).or_else(|| guard_in(b)),
                Node::Guard(test, then, otherwise) => match otherwise.node() {
                    Node::Undefined(fault, _) => Some((bound, test, then, *fault)),
                    _ => None,
                },
                _ => None,
            }
        }
        let Value::Place(Place::Item(row, _), _) = self.item.plain() else { return None };
        let (guard, test, then, fault) = guard_in(&self.over.end).filter(|_| !row.steps().is_empty())?;
        let [start, end] = [&self.over.start, &self.over.end].mapped(|bound| bound.replace(guard, then));
        let over = Binder { start, end, ..self.over.clone() };
        Some((test.clone(), fault, Self { over, item: self.item.clone() }))
    }

    /// The items at the positions `start..end` from 0, which must be in range.
    pub fn slice(&self, start: &Expr, end: &Expr) -> Self {
        let over = Binder {
            start: self.over.start.plus(start),
            end: self.over.start.plus(end),
            ..self.over.clone()
        };
        Self { over, item: self.item.clone() }
    }
}

impl Value {
    /// The items of an array that is written out.
    pub fn written_items(&self) -> Option<Vec<Self>> {
        let item = |part: &Part| {
            let item = if let Self::Item(item, _) = &part.item { item } else { &part.item };
            (part.loops.is_empty() && part.when.is_true()).then(|| item.clone())
        };
        match self.plain() {
            Self::Seq(seq) => seq.parts.iter().map(item).try_gather(),
            Self::Choice(choice) => {
                let (then, otherwise) = (choice.then.written_items()?, choice.otherwise.written_items()?);
                let either = |(then, otherwise)| match choice.guards {
                    true => Self::choice(choice.test.clone(), true, then, otherwise),
                    false => Self::branching(choice.test.clone(), then, otherwise),
                };
                (then.len() == otherwise.len()).then(|| then.into_iter().zip(otherwise).map(either).gather())
            }
            _ => None,
        }
    }
}

impl From<Indexed> for Part {
    fn from(indexed: Indexed) -> Self {
        Self::new(vec![indexed.over], indexed.item)
    }
}

impl From<Indexed> for Seq {
    fn from(indexed: Indexed) -> Self {
        Self::new([indexed.into()])
    }
}

impl From<Indexed> for Value {
    fn from(indexed: Indexed) -> Self {
        Seq::from(indexed).into()
    }
}
