//! Keys, lengths and membership of values that need not be collections: maps, sets, strings and the user's own.

use std::rc::Rc;

use syn::{Expr as Syntax, ExprMethodCall};

use super::comparisons::Operand;
use super::reader::BodyReader;
use super::usage::{Named, Searched};
use super::value::{Choice, Kind, Optional, Read, Seq, Value};
use crate::model::{
    Argument, Call, Callee, Entries, Expr, Fault, Gather, Mapped, Node, Open, Place, Question, Shape, Type,
    Verbatim, Way,
};

type Branches = (Rc<Choice>, [Value; 2]);

type Answer<'a> = &'a mut dyn FnMut(&mut BodyReader, &Place, &Argument) -> Read<Value>;

impl BodyReader {
    /// `subject[key]`, for a subject of unknown type.
    pub fn look_up(&mut self, subject: &Value, key: Operand<'_>) -> Read<Value> {
        self.with_key(subject, key, &mut |reader, subject, key| {
            let (is_there, found) = reader.entry(subject, key);
            Ok(found.provided(is_there, Fault::Missing))
        })
    }

    /// The test that `subject[key]` is there, and that place. For a map it is the test that a restriction would make.
    fn entry(&self, subject: &Place, key: &Argument) -> (Expr, Value) {
        let (question, key) = match self.usage.named(subject) {
            Some(Named::Map) => (Question::ContainsKey, lent(key)),
            _ => (Question::Has, key.clone()),
        };
        (question.of(subject, &key), only_item(subject, Way::Index(key.into())))
    }

    /// `None` unless the method is one that a map, a set or a type of the user's may have, on what may be one.
    pub fn lookup_method(&mut self, receiver: &Value, call: &ExprMethodCall) -> Option<Read<Value>> {
        let (name, arguments) = (call.method.to_string(), call.args.iter().gather());
        if let ("is_subset" | "is_disjoint" | "is_superset", [other]) = (name.as_str(), arguments.as_slice())
        {
            return self.compare_sets(&name, (&receiver.as_members(), &call.receiver), other);
        }
        let Value::Place(sample, Shape::Unknown) = receiver.sample() else { return None };
        let named = self.usage.named(sample);
        Some(match (name.as_str(), arguments.as_slice()) {
            ("len" | "is_empty", []) => self.measure(receiver, call),
            ("contains", [member]) => self.expr(member).and_then(|value| {
                self.contains((receiver, &call.receiver), (&value, member)).map(Value::from)
            }),
            ("contains_key", [key]) => self.expr(key).and_then(|value| {
                self.with_key(receiver, (&value, key), &mut |reader, subject, key| {
                    let key =
                        if reader.usage.named(subject) == Some(Named::Map) { lent(key) } else { key.clone() };
                    Ok(Question::ContainsKey.of(subject, &key).into())
                })
            }),
            ("get", [key]) if named == Some(Named::Map) => self.expr(key).and_then(|value| {
                self.with_key(receiver, (&value, key), &mut |reader, subject, key| {
                    let (present, found) = reader.entry(subject, key);
                    Ok(Optional { payload: found.provided(present.clone(), Fault::Unreached), present }
                        .into())
                })
            }),
            _ => return None,
        })
    }

    /// `len()` or `is_empty()`.
    fn measure(&mut self, receiver: &Value, call: &ExprMethodCall) -> Read<Value> {
        if let Some(listed) = self.with_positions(receiver) {
            let seq = self.seq(&listed, &call.receiver)?;
            return self.aggregate(&seq, call);
        }
        let measured = receiver.with_places(&|place| place.through(Way::Measured));
        self.invoke(&Callee::Method(Verbatim::new(&call.method)), &[measured], &call.receiver)
    }

    /// A value of unknown type as a collection, if it is known to have positions.
    pub fn with_positions(&mut self, value: &Value) -> Option<Value> {
        let Value::Place(sample, Shape::Unknown) = value.sample() else { return None };
        let is_plain = self.usage.with_positions(sample)? == *sample;
        Some(if is_plain { value.clone() } else { value.with_places(&|place| place.through(Way::Indices)) })
    }

    /// Notes the lengths in an end of a range, which show that what they measure has positions.
    pub fn note_sizes(&mut self, end: &Expr) {
        end.for_each(&mut |part| {
            for place in part.places() {
                if let Place::Through(subject, Way::Measured) = place {
                    self.usage.note_sized(subject);
                }
            }
        });
    }

    fn contains(&mut self, (subject, at): Operand<'_>, member: Operand<'_>) -> Read<Expr> {
        let Some(sample) = self.unsure(subject).filter(|_| is_key(member.0)) else {
            let seq = self.seq(subject, at)?;
            return self.membership(&seq, member, at, true);
        };
        let ask = |reader: &mut Self, question: Question| {
            let answer =
                reader.with_key(subject, member, &mut |_, place, key| Ok(question.of(place, key).into()))?;
            reader.scalar(&answer, Type::Bool, at)
        };
        // No plan helps with a row that a key chooses.
        let is_chosen = sample
            .steps()
            .iter()
            .any(|(_, at)| !at.free_vars().is_empty() && !matches!(at.node(), Node::Var(_)));
        let is_stored = matches!(member.0.plain(), Value::Place(place, Shape::Int | Shape::Unknown) if place.param().is_some());
        if self.usage.named(&sample) == Some(Named::Set)
            || sample.is_looked_up()
            || is_chosen && is_stored
            || has_call(member.0)
        {
            return ask(self, Question::Contains);
        }
        let like = self.key(&settled(member.0), member.1)?.sample();
        let members =
            self.seq(&subject.with_places(&|place| place.through(Way::Members(like.clone().into()))), at)?;
        let searched = self.membership(&members, member, at, true)?;
        if !self.may_be_no_collection(subject) {
            return Ok(searched);
        }
        Ok(Expr::or([
            searched,
            Expr::and([is_no_collection(subject), ask(self, Question::ContainsUnplanned)?]),
        ]))
    }

    /// Whether this reading must answer for a value that is no collection.
    fn may_be_no_collection(&mut self, searched: &Value) -> bool {
        match searched.plain() {
            Value::Place(place, _) => self.usage.note_searched(place),
            Value::Choice(choice) => {
                self.may_be_no_collection(&choice.then);
                self.may_be_no_collection(&choice.otherwise);
            }
            _ => {}
        }
        self.usage.searched == Searched::Anything
    }

    /// A place that the value may be, if nothing shows that it is a collection.
    fn unsure(&mut self, value: &Value) -> Option<Place> {
        let Value::Place(sample, Shape::Unknown) = value.sample() else { return None };
        (self.usage.with_positions(sample).as_ref() != Some(sample)).then(|| sample.clone())
    }

    fn compare_sets(&mut self, name: &str, own: Operand<'_>, other: &Syntax) -> Option<Read<Value>> {
        let is_unknown = matches!(own.0.sample(), Value::Place(_, Shape::Unknown));
        if !own.0.is_collection() && (!is_unknown || name == "is_superset") {
            return None;
        }
        Some(self.expr(other).and_then(|value| {
            let value = value.as_members();
            let (part, whole) =
                if name == "is_superset" { ((&value, other), own) } else { (own, (&value, other)) };
            let all = |reader: &mut Self, members: &Seq, is_planned: bool| {
                reader.for_all(members, |reader, member| {
                    let is_in = match is_planned || reader.unsure(whole.0).is_none() {
                        true => reader.contains(whole, (member, part.1))?,
                        false => reader.is_in(whole, (member, part.1))?,
                    };
                    Ok(if name == "is_disjoint" { is_in.not() } else { is_in })
                })
            };
            let Some(sample) = self.unsure(part.0).filter(|sample| self.usage.named(sample).is_none()) else {
                let members = self.seq(part.0, part.1)?;
                return all(self, &members, true).map(Value::from);
            };
            let entries = sample.through(Way::Entries(Entries::Singles));
            let like = Argument::Value(entries.item(Expr::int(0)).side_of_entry(0)).sample();
            let listed = part.0.with_places(&|place| place.through(Way::Members(like.clone().into())));
            let (listed, walked) =
                (self.seq(&listed, part.1)?, self.entries(part.0, Entries::Singles, &[0], part.1)?);
            if !self.may_be_no_collection(part.0) {
                return all(self, &listed, true).map(Value::from);
            }
            let of_a_set = Expr::or([is_no_collection(part.0).not(), all(self, &walked, false)?]);
            Ok(Expr::and([all(self, &listed, true)?, of_a_set]).into())
        }))
    }

    fn is_in(&mut self, (subject, at): Operand<'_>, member: Operand<'_>) -> Read<Expr> {
        let answer = self
            .with_key(subject, member, &mut |_, place, key| Ok(Question::Contains.of(place, key).into()))?;
        self.scalar(&answer, Type::Bool, at)
    }

    /// What `answer` gives for each place and key that the two may be.
    fn with_key(&mut self, subject: &Value, (key, at): Operand<'_>, answer: Answer<'_>) -> Read<Value> {
        let branches = match (subject.plain(), first_choice(key)) {
            (Value::Choice(choice), _) => Some((
                choice.clone(),
                [&choice.then, &choice.otherwise].mapped(|branch| (branch.clone(), key.clone())),
            )),
            (undefined @ Value::Undefined(_), _) => return Ok(undefined.clone()),
            (_, Some(Err(fault))) => return Ok(Value::Undefined(fault)),
            (_, Some(Ok((choice, keys)))) => Some((choice, keys.mapped(|key| (subject.clone(), key)))),
            _ => None,
        };
        match (branches, subject.plain()) {
            (Some((choice, [then, otherwise])), _) => {
                let then = self.with_key(&then.0, (&then.1, at), answer)?;
                let otherwise = self.with_key(&otherwise.0, (&otherwise.1, at), answer)?;
                Ok(Value::choice(choice.test.clone(), choice.guards, then, otherwise))
            }
            (None, Value::Place(place, _)) => {
                let key = self.key(key, at)?;
                answer(self, place, &key)
            }
            _ => self.fail(at, format!("{} takes no key", subject.noun())),
        }
    }

    /// A key without choices. It is borrowed only where that is written.
    fn key(&mut self, key: &Value, at: &Syntax) -> Read<Argument> {
        let mut each = |parts: &[Value]| parts.iter().map(|part| self.key(part, at)).try_gather();
        Ok(match key {
            Value::Item(inner, _) | Value::Copied(inner) => self.key(inner, at)?,
            Value::Found(found) => self.key(&found.payload, at)?,
            Value::Borrowed(inner) => lent(&self.key(inner, at)?),
            Value::Place(place, Shape::Int) => Argument::Computed(place.read(Type::Int), None),
            Value::Place(place, _) => Argument::Value(place.clone()),
            Value::Tuple(parts) => Argument::Tuple(each(parts)?),
            Value::Seq(seq) => match written_out(seq) {
                Some(parts) => Argument::Array(each(&parts)?),
                None => return self.fail(at, "a key is a value, or a tuple or an array of values"),
            },
            _ => of_any_type(self.argument(key, false, at)?),
        })
    }
}

impl Value {
    /// The same choice among what `change` makes of each place.
    pub fn with_places(&self, change: &dyn Fn(&Place) -> Place) -> Self {
        match self.plain() {
            Self::Place(place, _) => Self::Place(change(place), Shape::Unknown),
            Self::Choice(choice) => {
                let [then, otherwise] =
                    [&choice.then, &choice.otherwise].mapped(|branch| branch.with_places(change));
                Self::choice(choice.test.clone(), choice.guards, then, otherwise)
            }
            other => other.clone(),
        }
    }

    /// The `Option` that a call such as `item.rates.get(&key)` gives.
    pub fn as_got(&self) -> Option<Optional> {
        let Self::Call(call) = self else { return None };
        let Call { callee: Callee::Method(name), arguments } = &**call else { return None };
        let ([Argument::Value(subject), key], "get") = (arguments.as_slice(), &*name.text) else {
            return None;
        };
        if matches!(key, Argument::View(..) | Argument::Part(..)) {
            return None;
        }
        let key = match key {
            Argument::Value(Place::Through(item, Way::Given)) => Argument::Value((**item).clone()),
            Argument::Borrowed(place) => lent(&Argument::Value(place.clone())),
            Argument::Lent(inner) => lent(&of_any_type((**inner).clone())),
            _ => of_any_type(key.clone()),
        };
        let present = Question::Gets.of(subject, &key);
        let payload = only_item(subject, Way::Get(key.into())).provided(present.clone(), Fault::Unreached);
        Some(Optional { present, payload })
    }
}

fn only_item(subject: &Place, way: Way) -> Value {
    Value::Place(subject.through(way).item(Expr::int(0)), Shape::Unknown)
}

/// The result of a call keeps its own type.
fn of_any_type(key: Argument) -> Argument {
    let Argument::Computed(value, None) = &key else { return key };
    let Node::Call(Call { callee, arguments }, Type::Int) = value.node() else { return key };
    let callee = match callee {
        Callee::Function(path) => Callee::Open(Open::Function(path.clone())),
        Callee::Associated(_) | Callee::Method(_) | Callee::Open(Open::Field(_)) => callee.clone(),
        _ => return key,
    };
    Argument::Computed(Node::Call(Call { callee, arguments: arguments.clone() }, Type::Open).into(), None)
}

fn has_call(key: &Value) -> bool {
    match key.sample() {
        Value::Tuple(parts) => parts.iter().any(has_call),
        other => matches!(other, Value::Call(_)),
    }
}

fn lent(key: &Argument) -> Argument {
    if let Argument::Lent(_) = key { key.clone() } else { Argument::Lent(Box::new(key.clone())) }
}

fn is_no_collection(subject: &Value) -> Expr {
    match subject.plain() {
        Value::Choice(choice) => {
            choice.test.guard(&is_no_collection(&choice.then), &is_no_collection(&choice.otherwise))
        }
        Value::Place(place, _) => {
            let arguments = vec![Argument::Borrowed(place.clone())];
            Node::Call(Call { callee: Callee::Seek(Question::IsNoCollection), arguments }, Type::Bool).into()
        }
        _ => Expr::bool(false),
    }
}

/// Whether Rust has a value for it.
fn is_key(value: &Value) -> bool {
    match value.sample() {
        Value::Tuple(parts) => parts.iter().all(is_key),
        Value::Place(_, shape) => !shape.is_collection() && !value.is_written_none(),
        other => matches!(other, Value::Scalar(_) | Value::Call(_)),
    }
}

/// A key of the same type that is no choice.
fn settled(key: &Value) -> Value {
    match key.sample() {
        Value::Tuple(parts) => Value::Tuple(parts.mapped(settled)),
        other => other.clone(),
    }
}

/// The items of an array that is written out.
fn written_out(seq: &Seq) -> Option<Vec<Value>> {
    let parts = seq.parts();
    let is_written = matches!(seq.kind, Kind::Plain)
        && parts.iter().all(|part| part.loops.is_empty() && part.when.is_true());
    is_written.then(|| parts.into_iter().map(|part| part.item).gather())
}

/// The first choice in a key, with the key in each of its branches; or the fault of a part that is undefined.
fn first_choice(key: &Value) -> Option<Result<Branches, Fault>> {
    let within = |parts: &[Value], join: &dyn Fn(Vec<Value>) -> Value| {
        let (nth, found) =
            parts.iter().enumerate().find_map(|(nth, part)| Some((nth, first_choice(part)?)))?;
        let with = |branch| join([&parts[..nth], &[branch], &parts[nth + 1..]].concat());
        Some(found.map(|(choice, branches)| (choice, branches.mapped(with))))
    };
    match key {
        Value::Item(inner, _) => first_choice(inner),
        Value::Found(found) => first_choice(&found.payload),
        Value::Borrowed(inner) => {
            within(std::slice::from_ref(inner), &|mut parts| Value::Borrowed(parts.remove(0).into()))
        }
        Value::Choice(choice) => Some(Ok((choice.clone(), [choice.then.clone(), choice.otherwise.clone()]))),
        Value::Undefined(fault) => Some(Err(*fault)),
        Value::Tuple(parts) => within(parts, &Value::Tuple),
        Value::Seq(seq) => within(&written_out(seq)?, &|parts| Seq::of_items(parts).into()),
        _ => None,
    }
}
