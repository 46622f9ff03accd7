//! How a variable that a loop carries is kept in counters.
//!
//! Data of unknown type is not copied. The counters say where it is, so it may be of any type.

use std::rc::Rc;

use syn::Expr as Syntax;

use super::reader::BodyReader;
use super::value::{Failed, Optional, Read, Seq, Value};
use crate::model::{Expr, Fault, Gather, Node, Place, Relation, Shape, Type, Unary, Var, Verbatim};

#[derive(Clone, PartialEq)]
pub enum Layout {
    /// It has had no value so far, as the payload of `None`.
    Nothing,
    Scalar(Type),
    /// A counter numbers the source, from 1. The others hold the positions in it.
    Sources(Vec<Source>),
    Optional(Box<Layout>),
    Array(Vec<Layout>),
    /// A tuple, or a struct of this name.
    Parts(Option<Verbatim>, Vec<(Verbatim, Layout)>),
}

/// A place or a call, with a slot for each integer in it that changes from step to step.
#[derive(Clone, PartialEq)]
pub struct Source {
    /// The length of the place, or the call.
    outline: Expr,
    slots: usize,
    shape: Shape,
    is_borrowed: bool,
}

/// Far from the variables that are fresh, and from those that only compare expressions.
fn slot(nth: usize) -> Var {
    Var(u32::MAX / 8 + nth as u32)
}

impl Source {
    /// The source and its positions. Variables from `first` on belong to the loop.
    fn of(value: &Value, first: Var) -> Option<(Self, Vec<Expr>)> {
        let (whole, shape) = match value.plain() {
            Value::Place(place, shape) => (place.len(), shape.clone()),
            Value::Call(call) => (Node::Call((**call).clone(), Type::Bool).into(), Shape::Unknown),
            _ => return None,
        };
        let changes = |expr: &Expr| expr.free_vars().iter().any(|var| *var >= first && *var < slot(0));
        let (mut positions, is_place) = (Vec::new(), matches!(whole.node(), Node::Len(_)));
        let outline = whole.with_children(&mut |part: &Expr| {
            if part.ty() != Type::Int || !is_place && !changes(part) {
                return part.clone();
            }
            positions.push(part.clone());
            slot(positions.len() - 1).expr()
        });
        let is_borrowed = matches!(value, Value::Borrowed(_));
        (!changes(&outline))
            .then_some((Self { outline, slots: positions.len(), shape, is_borrowed }, positions))
    }

    fn at(&self, positions: &[Expr]) -> Value {
        let filled =
            self.outline.substitute_all(&(0..self.slots).map(slot).zip(positions.iter().cloned()).gather());
        let value = match filled.node() {
            Node::Len(place @ Place::Item(_, position)) => {
                Value::Place(place.clone(), self.shape.clone()).keyed(position.offset(1))
            }
            Node::Len(place) => Value::Place(place.clone(), self.shape.clone()),
            Node::Call(call, _) => Value::Call(Rc::new(call.clone())),
            _ => Value::Undefined(Fault::Unreached),
        };
        if self.is_borrowed { Value::Borrowed(Rc::new(value)) } else { value }
    }
}

impl Layout {
    /// The number of counters.
    pub fn width(&self) -> usize {
        match self {
            Self::Nothing => 0,
            Self::Scalar(_) => 1,
            Self::Sources(sources) => 1 + sources.iter().map(|source| source.slots).max().unwrap_or(0),
            Self::Array(items) => items.iter().map(Self::width).sum(),
            Self::Optional(payload) => 1 + payload.width(),
            Self::Parts(_, parts) => parts.iter().map(|(_, part)| part.width()).sum(),
        }
    }

    /// The value that the next of `counters` stand for.
    pub fn restore(&self, counters: &mut dyn Iterator<Item = Expr>) -> Value {
        let mut next = || counters.next().unwrap_or(Expr::int(0));
        let is = |counter: &Expr, value: usize| counter.compare(Relation::Eq, &Expr::int(value as i128));
        match self {
            Self::Nothing => Value::Undefined(Fault::Unreached),
            Self::Scalar(Type::Bool) => is(&next(), 1).into(),
            Self::Scalar(Type::Float) => next().unary(Unary::FromFloatKey).into(),
            Self::Scalar(_) => next().into(),
            Self::Sources(sources) => {
                let held: Vec<Expr> = (0..self.width()).map(|_| next()).gather();
                sources.iter().enumerate().rev().fold(
                    Value::Undefined(Fault::Unreached),
                    |later, (nth, source)| {
                        Value::choice(is(&held[0], nth + 1), true, source.at(&held[1..]), later)
                    },
                )
            }
            Self::Optional(payload) => {
                Optional { present: is(&next(), 1), payload: payload.restore(counters) }.into()
            }
            Self::Array(items) => Seq::of_items(items.iter().map(|item| item.restore(counters))).into(),
            Self::Parts(name, parts) => {
                let parts = parts.iter().map(|(member, part)| (member.clone(), part.restore(counters)));
                match name {
                    Some(name) => Value::Record(name.clone(), parts.gather()),
                    None => Value::Tuple(parts.map(|(_, part)| part).gather()),
                }
            }
        }
    }
}

impl BodyReader {
    /// Makes room for `value` too. A layout that changes its kind forgets what it held.
    pub fn widen(&mut self, layout: &mut Layout, value: &Value, first: Var, at: &Syntax) -> Option<()> {
        let is_open = matches!(layout, Layout::Nothing | Layout::Sources(_));
        match (&mut *layout, value.plain()) {
            (_, Value::Undefined(_)) => return Some(()),
            (Layout::Optional(payload), _) => {
                let optional = self.optional(value, at).ok()?;
                return self.widen(payload, &optional.payload, first, at);
            }
            (Layout::Array(layouts), _) => {
                let items = value.written_items().filter(|items| items.len() == layouts.len())?;
                return layouts
                    .iter_mut()
                    .zip(&items)
                    .try_for_each(|(layout, item)| self.widen(layout, item, first, at));
            }
            (_, Value::Choice(choice)) if !value.is_optional() => {
                self.widen(layout, &choice.then, first, at)?;
                return self.widen(layout, &choice.otherwise, first, at);
            }
            (Layout::Parts(_, parts), _) => {
                return parts
                    .iter_mut()
                    .try_for_each(|(member, part)| self.widen(part, &value.field(member)?, first, at));
            }
            (Layout::Scalar(ty), _) if !value.is_optional() => {
                *ty = value.ty().filter(|ty| *ty == Type::Float).unwrap_or(*ty);
                return Some(());
            }
            _ => {}
        }
        let is_none = |source: &Source| source.at(&[]).is_written_none();
        let has_none = matches!(layout, Layout::Sources(sources) if sources.iter().any(is_none));
        *layout = match (value.ty(), value.members()) {
            _ if value.is_optional() || has_none && value.serves_as_option() => {
                Layout::Optional(Box::new(Layout::Nothing))
            }
            _ if matches!(value.plain(), Value::Seq(_)) => {
                Layout::Array(vec![Layout::Nothing; value.written_items()?.len()])
            }
            (Some(ty), _) if is_open && ty != Type::Relation => Layout::Scalar(ty),
            (_, Some(members)) if !matches!(value.plain(), Value::Place(..)) => {
                let name = if let Value::Record(name, _) = value.plain() { Some(name.clone()) } else { None };
                Layout::Parts(name, members.into_iter().map(|member| (member, Layout::Nothing)).gather())
            }
            _ => {
                let (source, _) = Source::of(value, first)?;
                let mut sources =
                    if let Layout::Sources(known) = layout { known.clone() } else { Vec::new() };
                if !sources.contains(&source) {
                    sources.push(source);
                }
                *layout = Layout::Sources(sources);
                return Some(());
            }
        };
        self.widen(layout, value, first, at)
    }

    /// The counters that stand for a value which the layout has room for.
    pub fn store(&mut self, layout: &Layout, value: &Value, first: Var, at: &Syntax) -> Read<Vec<Expr>> {
        let zero = Expr::int(0);
        Ok(match (layout, value.plain()) {
            (Layout::Nothing, _) => Vec::new(),
            (Layout::Scalar(ty), _) => {
                let scalar = self.scalar(value, *ty, at)?;
                vec![match ty {
                    Type::Bool => scalar.unary(Unary::FromBool),
                    Type::Float => scalar.unary(Unary::FloatKey),
                    _ => scalar,
                }]
            }
            (Layout::Optional(layout), _) => {
                let Optional { present, payload } = self.optional(value, at)?;
                let payload = self.store(layout, &payload, first, at)?;
                [present.unary(Unary::FromBool)]
                    .into_iter()
                    .chain(payload.iter().map(|part| present.select(part, &part.stand_in())))
                    .gather()
            }
            (Layout::Array(layouts), _) => {
                let items = value.written_items().ok_or(Failed)?;
                let stored =
                    layouts.iter().zip(&items).map(|(layout, item)| self.store(layout, item, first, at));
                stored.try_gather()?.concat()
            }
            (Layout::Parts(_, parts), _) => {
                let stored = parts
                    .iter()
                    .map(|(member, part)| self.store(part, &value.field(member).ok_or(Failed)?, first, at));
                stored.try_gather()?.concat()
            }
            (_, Value::Choice(choice)) => {
                let (then, otherwise) = (
                    self.store(layout, &choice.then, first, at)?,
                    self.store(layout, &choice.otherwise, first, at)?,
                );
                then.iter().zip(&otherwise).map(|(then, otherwise)| choice.of(then, otherwise)).gather()
            }
            (_, Value::Undefined(fault)) => vec![Node::Undefined(*fault, Type::Int).into(); layout.width()],
            (Layout::Sources(sources), _) => {
                let (source, positions) = Source::of(value, first).ok_or(Failed)?;
                let number = 1 + sources.iter().position(|known| *known == source).ok_or(Failed)?;
                let counters =
                    [Expr::int(number as i128)].into_iter().chain(positions).chain(std::iter::repeat(zero));
                counters.take(layout.width()).gather()
            }
        })
    }
}
