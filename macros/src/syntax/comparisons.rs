//! Comparisons of numbers, conditions, tuples, collections and the user's own types.

use quote::ToTokens;

use super::names::suggestion;
use super::reader::BodyReader;
use super::value::{Indexed, Read, Value};
use crate::model::{
    Argument, Binder, Call, Callee, Characteristic, Expr, Gather, Node, Op, Place, PushAll, Relation, Type,
    Unary, Verbatim,
};

/// A value, and the tokens to blame.
pub type Operand<'a> = (&'a Value, &'a syn::Expr);

impl BodyReader {
    pub fn comparison(&mut self, relation: Relation, a: Operand<'_>, b: Operand<'_>) -> Read<Expr> {
        if relation == Relation::Ne {
            return Ok(self.comparison(Relation::Eq, a, b)?.not());
        }
        if let Some(compared) = self.compare_options(relation, a, b) {
            return compared;
        }
        if let Some(tested) = self.against_name(relation, a, b).or_else(|| self.against_name(relation, b, a))
        {
            return tested;
        }
        if a.0.is_collection() || b.0.is_collection() {
            let (first, second) = (self.seq(a.0, a.1)?.indexed(), self.seq(b.0, b.1)?.indexed());
            return self.compare_collections(relation, (&first, a.1), (&second, b.1));
        }
        if let Some(members) = a.0.members().or_else(|| b.0.members()) {
            return self.compare_members(relation, &members, a, b);
        }
        if [a, b].iter().any(|(value, _)| value.ty() == Some(Type::Relation)) && relation == Relation::Eq {
            let [first, second] =
                [self.scalar(a.0, Type::Relation, a.1)?, self.scalar(b.0, Type::Relation, b.1)?];
            let arguments = vec![Argument::Computed(first, None), Argument::Computed(second, None)];
            return Ok(Node::Call(Call { callee: Callee::Equals, arguments }, Type::Bool).into());
        }
        let (first, second) = self.comparable(a, b)?;
        let ranked = || has_rank(&first, &second).or_else(|| has_rank(&second, &first));
        Ok((relation == Relation::Eq)
            .then(ranked)
            .flatten()
            .unwrap_or_else(|| first.compare(relation, &second)))
    }

    /// Two integers that compare as the two numbers or conditions do.
    pub fn comparable(&mut self, a: Operand<'_>, b: Operand<'_>) -> Read<(Expr, Expr)> {
        let ty = [Type::Float, Type::Bool]
            .into_iter()
            .find(|&ty| [a.0.ty(), b.0.ty()].contains(&Some(ty)))
            .unwrap_or(Type::Int);
        let (first, second) = (self.scalar(a.0, ty, a.1), self.scalar(b.0, ty, b.1));
        Ok((as_integer(&first?), as_integer(&second?)))
    }

    /// Integers that order, one after the other, as the value does. `None` if it holds a collection.
    pub fn keys(&mut self, value: &Value, at: &dyn ToTokens) -> Read<Option<Vec<Expr>>> {
        if let Value::Optional(optional) = value.plain() {
            return self.keys(&optional.as_pair(), at);
        }
        if value.is_collection() {
            return Ok(None);
        }
        let Some(members) = value.members() else {
            return Ok(Some(vec![as_integer(&self.scalar(
                value,
                value.ty().filter(|&ty| ty != Type::Relation).unwrap_or(Type::Int),
                at,
            )?)]));
        };
        let parts = members.iter().filter_map(|member| value.field(member));
        let mut keys = Vec::new();
        for part in parts {
            let Some(own) = self.keys(&part, at)? else { return Ok(None) };
            keys.push_all(own);
        }
        Ok(Some(keys))
    }

    /// Equality with a state's name, an enum variant or a string.
    fn against_name(
        &mut self,
        relation: Relation,
        subject: Operand<'_>,
        name: Operand<'_>,
    ) -> Option<Read<Expr>> {
        let Value::Place(constant @ Place::Constant(written), _) = name.0.plain() else { return None };
        let last = written.text.rsplit(' ').next().unwrap_or_default();
        let is_text = written.text.ends_with(['"', '\'', '#']);
        let is_variant = last.starts_with(char::is_uppercase) && last.contains(char::is_lowercase);
        let test = |callee: Callee, more: Option<Argument>| {
            move |first| Call {
                callee: callee.clone(),
                arguments: [first].into_iter().chain(more.clone()).gather(),
            }
        };
        Some(match subject.0.plain() {
            Value::State(state, names) => match names.iter().position(|known| known == last) {
                Some(nth) => Ok(state.compare(relation, &Expr::int(nth as i128))),
                None => self.fail(
                    name.1,
                    format!("unknown state `{last}`{}", suggestion(last, names.iter().map(String::as_str))),
                ),
            },
            _ if !is_text && !is_variant || relation != Relation::Eq => return None,
            _ if is_text => {
                self.test_of(subject, &test(Callee::Equals, Some(Argument::Value(constant.clone()))))
            }
            _ => self.test_of(subject, &test(Callee::Matches(written.clone()), None)),
        })
    }

    /// A test, written in Rust, of one value.
    pub fn test_of(&mut self, (value, at): Operand<'_>, test: &dyn Fn(Argument) -> Call) -> Read<Expr> {
        let argument = match value.plain() {
            Value::Choice(choice) => {
                return Ok(choice.of(
                    &self.test_of((&choice.then, at), test)?,
                    &self.test_of((&choice.otherwise, at), test)?,
                ));
            }
            Value::Undefined(fault) => return Ok(Node::Undefined(*fault, Type::Bool).into()),
            Value::Place(place, _) => Argument::Value(place.clone()),
            other => self.argument(other, true, at)?,
        };
        Ok(Node::Call(test(argument), Type::Bool).into())
    }

    fn compare_members(
        &mut self,
        relation: Relation,
        members: &[Verbatim],
        a: Operand<'_>,
        b: Operand<'_>,
    ) -> Read<Expr> {
        let has_same_size = b.0.members().is_none_or(|others| others.len() == members.len());
        let pairs: Option<Vec<_>> =
            members.iter().map(|member| a.0.field(member).zip(b.0.field(member))).try_gather();
        let Some(pairs) = pairs.filter(|_| has_same_size) else {
            return self.fail(
                b.1,
                format!(
                    "this is {} with other parts than {} that it is compared with",
                    b.0.noun(),
                    a.0.noun().replacen('a', "the", 1)
                ),
            );
        };
        let mut later: Option<Expr> = None;
        for (first, second) in pairs.iter().rev() {
            let mut compare = |relation| self.comparison(relation, (first, a.1), (second, b.1));
            later = Some(match later {
                None => compare(relation)?,
                Some(later) if relation == Relation::Eq => Expr::and([compare(relation)?, later]),
                Some(later) => compare(Relation::Eq)?.select(&later, &compare(relation)?),
            });
        }
        Ok(later.unwrap_or(Expr::bool(relation.holds(0, 0))))
    }

    fn compare_collections(
        &mut self,
        relation: Relation,
        a: (&Indexed, &syn::Expr),
        b: (&Indexed, &syn::Expr),
    ) -> Read<Expr> {
        let shared = Binder { of: a.0.label(), ..Binder::new(Expr::int(0), a.0.len().least(&b.0.len())) };
        let mut compare_at = |relation, position: &Expr| {
            self.comparison(relation, (&a.0.nth(position), a.1), (&b.0.nth(position), b.1))
        };
        let (equal, by_length) =
            (compare_at(Relation::Eq, &shared.var.expr())?, a.0.len().compare(relation, &b.0.len()));
        if relation == Relation::Eq {
            return Ok(Expr::and([by_length, Expr::all(shared, equal)]));
        }
        let difference =
            Expr::pick(Op::First, shared.such_that(equal.not()), shared.var.expr(), shared.end.clone());
        Ok(difference
            .compare(Relation::Lt, &shared.end)
            .guard(&compare_at(relation, &difference)?, &by_length))
    }
}

/// `order(..) == wanted`, which any value of the rank meets.
fn has_rank(order: &Expr, wanted: &Expr) -> Option<Expr> {
    let Node::Measure(graph, characteristic) = order.node() else { return None };
    let mut characteristic = characteristic.clone();
    let Characteristic::Order { equals, .. } = &mut characteristic else { return None };
    *equals = Some(wanted.clone());
    Some(Node::Measure(graph.clone(), characteristic).into())
}

fn as_integer(scalar: &Expr) -> Expr {
    match scalar.ty() {
        Type::Float => scalar.unary(Unary::FloatKey),
        Type::Bool => scalar.unary(Unary::FromBool),
        _ => scalar.clone(),
    }
}
