//! Replaces the variables of loops in values.

use std::rc::Rc;

use super::{Ends, Family, Kind, Optional, Part, Position, Seq, Value};
use crate::model::{Binder, Expr, Mapped, Node, Type, Var};

impl Value {
    pub fn substitute(&self, values: &[(Var, Expr)]) -> Self {
        let expr = |expr: &Expr| expr.substitute_all(values);
        let inner = |value: &Self| value.substitute(values);
        match self {
            Self::Scalar(scalar) => expr(scalar).into(),
            Self::Place(place, shape) => Self::Place(place.rewrite(&mut { expr }), shape.clone()),
            Self::Call(call) => match expr(&Node::Call((**call).clone(), Type::Bool).into()).node() {
                Node::Call(call, _) => Self::Call(Rc::new(call.clone())),
                _ => self.clone(),
            },
            Self::Tuple(parts) => Self::Tuple(parts.mapped(inner)),
            Self::Record(path, fields) => {
                Self::Record(path.clone(), fields.mapped(|(name, value)| (name.clone(), inner(value))))
            }
            Self::Seq(seq) => seq.substitute(values).into(),
            Self::Item(value, key) => Self::Item(Rc::new(inner(value)), expr(key)),
            Self::Choice(choice) => {
                Self::choice(expr(&choice.test), choice.guards, inner(&choice.then), inner(&choice.otherwise))
            }
            Self::Optional(it) => Optional { present: expr(&it.present), payload: inner(&it.payload) }.into(),
            Self::Position(position) => {
                let (key, index) = (inner(&position.key), inner(&position.index));
                Self::Position(Rc::new(Position { key, index, ..**position }))
            }
            Self::Found(found) => inner(&found.payload).found(expr(&found.present)),
            Self::Copied(value) => Self::Copied(Rc::new(inner(value))),
            Self::Borrowed(value) => Self::Borrowed(Rc::new(inner(value))),
            Self::Ordering(a, b) => Self::Ordering(expr(a), expr(b)),
            Self::State(state, names) => Self::State(expr(state), names.clone()),
            // No collection holds one of these: see `is_storable`.
            Self::Graph(_) | Self::Closure(_) | Self::Undefined(_) | Self::Counters(_) | Self::Array(..) => {
                self.clone()
            }
        }
    }
}

impl Seq {
    pub fn substitute(&self, values: &[(Var, Expr)]) -> Self {
        let kind = match &self.kind {
            Kind::Plain => Kind::Plain,
            Kind::Map => Kind::Map,
            Kind::Filled(pairs, entry) => Kind::Filled(Rc::new(pairs.substitute(values)), entry.clone()),
            Kind::Range(first, end) => Kind::Range(first.substitute_all(values), end.substitute_all(values)),
            Kind::Set(items) => Kind::Set(Rc::new(items.substitute(values))),
            Kind::Component(row) => Kind::Component(row.substitute_all(values)),
            Kind::Entries(written) => Kind::Entries(written.substitute_all(values)),
        };
        Self { parts: self.parts.mapped(|part| part.substitute(values)), kind, adapted: None }
    }
}

impl Part {
    pub fn substitute(&self, values: &[(Var, Expr)]) -> Self {
        Self {
            loops: substitute_loops(&self.loops, values),
            when: self.when.substitute_all(values),
            item: self.item.substitute(values),
        }
    }
}

impl Family {
    pub fn substitute(&self, values: &[(Var, Expr)]) -> Self {
        let ends = match &self.ends {
            Ends::Items(ends) => {
                Ends::Items(ends.mapped(|(side, position)| (*side, position.substitute_all(values))))
            }
            Ends::Window(start, end) => {
                Ends::Window(start.substitute_all(values), end.substitute_all(values))
            }
        };
        Self {
            loops: substitute_loops(&self.loops, values),
            ends,
            condition: self.condition.substitute_all(values),
        }
    }
}

/// Replaces variables, and renames the loops whose own variable is replaced by another.
fn substitute_loops(loops: &[Binder], values: &[(Var, Expr)]) -> Vec<Binder> {
    let mut expr = |expr: &Expr| expr.substitute_all(values);
    let rename = |over: &Binder| Binder {
        var: if let Node::Var(var) = expr(&over.var.expr()).node() { *var } else { over.var },
        start: expr(&over.start),
        end: expr(&over.end),
        filter: expr(&over.filter),
        of: over.of.as_ref().map(|of| of.rewrite(&mut expr)),
    };
    loops.mapped(rename)
}

pub fn fresh_names(loops: &[Binder]) -> Vec<(Var, Expr)> {
    loops.mapped(|over| (over.var, Var::fresh().expr()))
}
