//! The methods of Rust's slices and iterators, with Rust's meaning.

use std::rc::Rc;

use syn::{Expr as Syntax, ExprMethodCall};

use super::finding::FINDING_METHODS;
use super::methods::collection_methods;
use super::reader::BodyReader;
use super::source;
use super::value::{Indexed, Part, Read, Seq, Value};
use crate::model::{
    Argument, Arith, Binder, Callee, Expr, Fault, Node, Op, Relation, Shape, Table, Type, Verbatim, Way,
};

/// Each with the number of its arguments.
const ITERATOR_METHODS: [(&str, usize); 24] = [
    ("into_iter", 0),
    ("copied", 0),
    ("cloned", 0),
    ("to_vec", 0),
    ("as_slice", 0),
    ("to_owned", 0),
    ("clone", 0),
    ("concat", 0),
    ("collect", 0),
    ("enumerate", 0),
    ("windows", 1),
    ("chunks", 1),
    ("chunks_exact", 1),
    ("step_by", 1),
    ("chunk_by", 1),
    ("take_while", 1),
    ("skip_while", 1),
    ("is_sorted", 0),
    ("is_sorted_by", 1),
    ("is_sorted_by_key", 1),
    ("starts_with", 1),
    ("ends_with", 1),
    ("eq", 1),
    ("ne", 1),
];

/// Those that a value of unknown type is taken to be a collection for, once their result is used as one.
const OF_ATTRIBUTES: [&str; 6] = ["into_iter", "to_vec", "as_slice", "windows", "chunks", "chunks_exact"];

/// Likewise, those that go through what has no positions, or through the bytes of a string.
const WALKS: [&str; 4] = ["keys", "values", "chars", "bytes"];

impl BodyReader {
    /// `None` if the method is none of these, or may be the user's.
    pub fn iterator_method(&mut self, receiver: &Value, call: &ExprMethodCall) -> Option<Read<Value>> {
        if let Some(result) = self
            .method_of_collected_set(receiver, call)
            .or_else(|| self.method_of_collected_map(receiver, call))
        {
            return Some(result);
        }
        let (name, count) =
            ITERATOR_METHODS.into_iter().chain(FINDING_METHODS).find(|(name, _)| call.method == name)?;
        if receiver.as_found().is_some() && receiver.is_collection() && ["copied", "cloned"].contains(&name) {
            return Some(Ok(receiver.clone()));
        }
        // No method of the user's can be given a closure.
        let is_ours = receiver.is_collection()
            || matches!(receiver.sample(), Value::Place(_, Shape::Unknown) | Value::Undefined(_))
                && call.args.first().is_some_and(|argument| self.is_closure(argument));
        is_ours.then(|| {
            self.expect_arguments(call, count, count)?;
            let seq = self.seq(receiver, &call.receiver)?;
            if FINDING_METHODS.contains(&(name, count)) {
                self.finding(&seq, call)
            } else {
                self.adapted(&seq, call)
            }
        })
    }

    fn is_closure(&self, expr: &Syntax) -> bool {
        match source::ungrouped(expr) {
            Syntax::Closure(_) => true,
            Syntax::Path(path) => (path.path.get_ident().and_then(|name| self.resolve(name, false)))
                .is_some_and(|nth| matches!(self.scope[nth].value, Ok(Value::Closure(_)))),
            _ => false,
        }
    }

    /// The receiver of `call`, as a collection if it is one like `item.days.windows(2)` and `call` needs one.
    pub fn receiver(&mut self, call: &ExprMethodCall) -> Read<Value> {
        let receiver = self.expr(&call.receiver)?;
        let is_of_numbers = (call.method == "min" || call.method == "max")
            && call.args.first().is_some_and(|argument| !self.is_closure(argument));
        let needs_items = !is_of_numbers
            && (collection_methods().chain(iterator_methods()).chain(["group_by", "fold"]))
                .any(|name| call.method == name);
        let is_option = super::options::is_method(&call.method);
        if is_option && receiver.sample().as_got().is_some() {
            return self.optional(&receiver, &call.receiver).map(Value::from);
        }
        let Value::Call(inner) = receiver.sample() else { return Ok(receiver) };
        let is_view = receiver.sample().view_of_attribute().is_some()
            || matches!(&inner.callee, Callee::Method(name) if WALKS.contains(&&*name.text));
        // Rust's own method serves for any other result, unless a closure or a view shows that it is a collection.
        let is_walked = ["iter", "windows", "chunks", "chunks_exact"].iter().any(|name| call.method == name)
            || !is_option && call.args.first().is_some_and(|argument| self.is_closure(argument));
        match needs_items && (is_view || is_walked && receiver.as_getter().is_some()) {
            true => self.seq(&receiver, &call.receiver).map(Value::from),
            false => Ok(receiver),
        }
    }

    fn adapted(&mut self, seq: &Seq, call: &ExprMethodCall) -> Read<Value> {
        let (name, this) = (call.method.to_string(), &*call.receiver);
        Ok(match (name.as_str(), call.args.first()) {
            ("collect", _) => self.collected(seq, call)?.into(),
            ("concat", _) => self.view(
                seq,
                &ExprMethodCall { method: syn::Ident::new("flatten", call.method.span()), ..call.clone() },
            )?,
            ("enumerate", _) => seq.indexed().numbered(&Expr::int(0), false).into(),
            ("windows" | "chunks" | "chunks_exact" | "step_by", Some(size)) => {
                let count = self.int(size)?;
                if count.as_int().is_some_and(|count| count < 1) {
                    return self.fail(size, format!("`{name}` takes a size of at least 1"));
                }
                cut_up(&name, &seq.indexed(), &count).into()
            }
            ("chunk_by", Some(test)) => self.runs(seq, test, this)?.into(),
            ("take_while" | "skip_while", Some(test)) => {
                let items = seq.indexed();
                let over = Binder { of: items.label(), ..Binder::up_to(&items.len()) };
                let fails = self.test(test, &items.nth(&over.var.expr()))?.not();
                let cut = Expr::pick(Op::First, over.such_that(fails), over.var.expr(), items.len());
                let (start, end) =
                    if name == "take_while" { (Expr::int(0), cut) } else { (cut, items.len()) };
                items.slice(&start, &end).into()
            }
            ("is_sorted" | "is_sorted_by_key", key) => {
                let (keys, at) = (self.mapped(seq, key)?.indexed(), key.unwrap_or(this));
                self.for_neighbours(&keys, |reader, a, b| reader.comparison(Relation::Le, (a, at), (b, at)))?
                    .into()
            }
            ("is_sorted_by", Some(test)) => {
                self.for_neighbours(&seq.indexed(), |reader, a, b| reader.test_pair(test, a, b))?.into()
            }
            ("starts_with" | "ends_with", Some(other)) => {
                let (items, affix) = (seq.indexed(), self.collection(other)?);
                let (len, count) = (items.len(), affix.len().least(&items.len()));
                let end = match name.as_str() {
                    "starts_with" => items.slice(&Expr::int(0), &count),
                    _ => items.slice(&len.minus(&count), &len),
                };
                self.comparison(Relation::Eq, (&end.into(), this), (&affix.into(), other))?.into()
            }
            ("eq" | "ne", Some(other)) => {
                let (relation, others) =
                    (if name == "eq" { Relation::Eq } else { Relation::Ne }, self.collection(other)?);
                self.comparison(relation, (&seq.clone().into(), this), (&others.into(), other))?.into()
            }
            ("copied" | "cloned", _) => {
                let parts = seq.parts().into_iter().map(|part| Part { item: part.item.copied(), ..part });
                Seq::new(parts).with_kind(seq.kind.clone()).into()
            }
            _ => seq.clone().into(),
        })
    }

    fn test_pair(&mut self, test: &Syntax, a: &Value, b: &Value) -> Read<Expr> {
        let callee = self.callee(test)?;
        let result = self.apply_value(&callee, vec![a.clone(), b.clone()], test)?;
        self.scalar(&result, Type::Bool, test)
    }

    /// The longest runs in which `test` holds of each item and the next.
    fn runs(&mut self, seq: &Seq, test: &Syntax, at: &Syntax) -> Read<Seq> {
        let side = (seq.indexed(), self.written(at));
        let items = side.0.clone();
        let mut linked = |a: &Expr, b: &Expr| self.test_pair(test, &items.nth(a), &items.nth(b));
        let (network, graph) = super::generators::path_and_loops(side, &mut linked)?;
        Ok(super::graphs::rows(&network, Table::Components(Rc::new(graph))))
    }
}

pub fn iterator_methods<'a>() -> impl Iterator<Item = &'a str> {
    ITERATOR_METHODS.into_iter().chain(FINDING_METHODS).map(|(name, _)| name)
}

impl Value {
    /// What a call such as `route.stops()` returns a reference to.
    pub fn as_getter(&self) -> Option<Self> {
        match self.plain() {
            Self::Call(call) => {
                let (Callee::Method(name), [Argument::Value(place)]) =
                    (&call.callee, call.arguments.as_slice())
                else {
                    return None;
                };
                let as_bytes =
                    || Verbatim::new(syn::Ident::new("as_bytes", syn::spanned::Spanned::span(&name.tokens)));
                let name = if &*name.text == "bytes" { as_bytes() } else { name.clone() };
                Some(Self::Place(place.through(Way::Getter(name)), Shape::Unknown))
            }
            Self::Choice(choice) => Some(Self::choice(
                choice.test.clone(),
                choice.guards,
                choice.then.as_getter()?,
                choice.otherwise.as_getter()?,
            )),
            undefined @ Self::Undefined(_) => Some(undefined.clone()),
            _ => None,
        }
    }

    /// The collection that a call such as `item.days.windows(2)` stands for.
    pub fn view_of_attribute(&self) -> Option<Seq> {
        let Self::Call(call) = self else { return None };
        let Callee::Method(name) = &call.callee else { return None };
        let name = OF_ATTRIBUTES.into_iter().find(|known| **known == *name.text)?;
        let [Argument::Value(place), rest @ ..] = call.arguments.as_slice() else { return None };
        let seq = Seq::of_place(place, &Shape::Unknown);
        let size = match rest {
            [] if OF_ATTRIBUTES[..3].contains(&name) => return Some(seq),
            [Argument::Computed(size, _)] => size.clone(),
            [Argument::Value(size)] => size.read(Type::Int),
            _ => return None,
        };
        Some(cut_up(name, &seq.indexed(), &size).into())
    }
}

/// `windows`, `chunks`, `chunks_exact` or `step_by`. Where Rust panics at a size of 0, they are undefined.
fn cut_up(name: &str, items: &Indexed, size: &Expr) -> Part {
    let (len, one) = (items.len(), Expr::int(1));
    // One that exists is no longer than the collection, and scratch is sized by that.
    let width = if size.as_int().is_some() { size.clone() } else { size.least(&len) };
    let count = match name {
        "windows" => len.minus(size).offset(1),
        "chunks_exact" => len.arith(Arith::Div, &size.greatest(&one)),
        _ => len.plus(size).offset(-1).arith(Arith::Div, &size.greatest(&one)),
    };
    let count =
        size.compare(Relation::Ge, &one).guard(&count, &Node::Undefined(Fault::NoSize, Type::Int).into());
    let over = Binder { of: items.label().filter(|_| name == "windows"), ..Binder::up_to(&count) };
    let start = if name == "windows" { over.var.expr() } else { over.var.expr().times(size) };
    let item = match name {
        "step_by" => items.nth(&start),
        // So written, the loop over a chunk is seen to be short.
        "chunks" if size.as_int().is_some_and(|size| size <= 64) => {
            items.slice(&start, &start.plus(&size.least(&len.minus(&start)))).into()
        }
        "chunks" => items.slice(&start, &start.plus(&width).least(&len)).into(),
        _ => items.slice(&start, &start.plus(&width)).into(),
    };
    let item = item.keyed(over.var.expr().offset(1));
    Part::new(vec![over], item)
}

impl From<Part> for Seq {
    fn from(part: Part) -> Self {
        Self::new([part])
    }
}

impl From<Part> for Value {
    fn from(part: Part) -> Self {
        Seq::from(part).into()
    }
}
