//! What an expression of the language stands for while it is being read.
//!
//! Values, collections and graphs contain each other, so their types stand together here.

mod extent;
mod network;
mod optional;
mod sequence;
pub mod substitution;

use std::rc::Rc;

pub use optional::with_default;

use super::names::{Context, Name};
use crate::model::{
    Argument, Binder, Call, Callee, Expr, Fault, Gather, Graph, Mapped, Node, Open, Payload, Place, Shape,
    Type, Unary, Var, Verbatim, Write,
};

/// An error has been recorded.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

pub type Read<T> = Result<T, Failed>;

#[derive(Clone)]
pub enum Value {
    Scalar(Expr),
    /// Data whose type follows from its use, where the shape does not tell.
    Place(Place, Shape),
    /// The result of a call, likewise.
    Call(Rc<Call>),
    Tuple(Vec<Value>),
    Record(Verbatim, Vec<(Verbatim, Value)>),
    Seq(Rc<Seq>),
    Graph(Rc<Network>),
    Closure(Rc<(syn::ExprClosure, Vec<Binding>)>),
    /// An item with its key.
    Item(Rc<Value>, Expr),
    Choice(Rc<Choice>),
    Undefined(Fault),
    Optional(Rc<Optional>),
    /// Its payload, which is undefined where it is not present. It also serves as an `Option`.
    Found(Rc<Optional>),
    /// What `position(p)` has found.
    Position(Rc<Position>),
    /// `&value`, which matters only to a call.
    Borrowed(Rc<Value>),
    /// An item that Rust may take by value here, as in `xs[i]`. That too matters only to a call.
    Copied(Rc<Value>),
    /// `a.cmp(b)`.
    Ordering(Expr, Expr),
    /// An automaton's state, with the names of all.
    State(Expr, Rc<[String]>),
    /// An array of counters before its automaton: the initial value.
    Counters(Expr),
    /// The same during a step: its variable and its index, and what this step wrote so far.
    Array(Var, usize, Vec<Write>),
}

/// An `Option`. Its payload means something only where it is present, and may be undefined elsewhere.
#[derive(Clone)]
pub struct Optional {
    pub present: Expr,
    pub payload: Value,
}

pub struct Position {
    /// What it is as a number, from 1, and what it holds as an `Option`, from 0.
    pub key: Value,
    pub index: Value,
    pub span: proc_macro2::Span,
}

pub struct Choice {
    pub test: Expr,
    /// Whether the test keeps the branches' positions in range.
    pub guards: bool,
    pub then: Value,
    pub otherwise: Value,
}

/// The items of its parts, one part after the other.
#[derive(Clone, Default)]
pub struct Seq {
    parts: Vec<Part>,
    pub kind: Kind,
    pub adapted: Option<Rc<Adapted>>,
}

/// `map`, `filter` or `zip` of data of unknown type. It is taken for a collection, and read again if the result is
/// used as an `Option`.
pub struct Adapted {
    pub receiver: Value,
    pub call: syn::ExprMethodCall,
    pub scope: Vec<Binding>,
    /// The floats that the first reading came across.
    pub floats: Vec<Place>,
}

/// What a collection knows beside its items.
#[derive(Clone, Default)]
pub enum Kind {
    #[default]
    Plain,
    /// The first integer, and the one past the last.
    Range(Expr, Expr),
    /// The different items of this collection, in order.
    Set(Rc<Seq>),
    /// Pairs of a key and a value, of which the last with each key counts.
    Map,
    /// The entries of a map, with the pairs that were added to it and the closure that makes an entry of their values.
    Filled(Rc<Seq>, Rc<syn::Expr>),
    /// A row of a table of components.
    Component(Expr),
    /// The written entries of an array of counters; the expression asks for their number.
    Entries(Expr),
}

#[derive(Clone)]
pub struct Part {
    /// Outermost first. Without any, the part is one item.
    pub loops: Vec<Binder>,
    /// Whether that one item is there. It is true for a part with loops.
    pub when: Expr,
    pub item: Value,
}

/// A collection with direct access: a loop without a filter.
#[derive(Clone)]
pub struct Indexed {
    pub over: Binder,
    pub item: Value,
}

#[derive(Clone)]
pub struct Network {
    /// The vertices, each collection with the words that named it.
    pub sides: Vec<(Indexed, Written)>,
    pub arcs: Layout,
    /// Whether `arcs` has been applied.
    pub is_final: bool,
}

#[derive(Clone)]
pub enum Layout {
    Binary(Graph),
    /// Arcs that do not have two ends, all in the one side.
    Hyper(Family),
}

/// Generated arcs as nested loops.
#[derive(Clone)]
pub struct Family {
    pub loops: Vec<Binder>,
    pub ends: Ends,
    pub condition: Expr,
}

#[derive(Clone)]
pub enum Ends {
    /// Each a side and a position in it.
    Items(Vec<(usize, Expr)>),
    Window(Expr, Expr),
}

/// An expression as it is written.
#[derive(Clone)]
pub struct Written {
    pub text: String,
    /// For each identifier, that of its binding.
    pub contexts: Vec<Option<Context>>,
}

#[derive(Clone)]
pub struct Binding {
    pub name: Name,
    /// A name whose value had an error causes no more.
    pub value: Read<Value>,
    /// For `let mut`: how many `for` and `if` statements stood around it.
    pub counter_depth: Option<usize>,
    /// Whether Rust would take its value for an iterator.
    pub is_iterator: bool,
    /// Whether it is an empty set whose only use is `insert` as a test.
    pub is_seen_set: bool,
    /// How many assignments had been read at the last one to it.
    pub assignments: usize,
    /// Something of its type, if its `let` shows that to be an integer's.
    pub sample: Option<Argument>,
}

impl Binding {
    pub fn new(name: Name, value: Read<Value>) -> Self {
        Self {
            name,
            value,
            counter_depth: None,
            is_iterator: false,
            is_seen_set: false,
            assignments: 0,
            sample: None,
        }
    }
}

impl Written {
    pub fn is_same(&self, other: &Self) -> bool {
        let agree = |(a, b): (&Option<Context>, &Option<Context>)| a.is_none() || b.is_none() || a == b;
        self.text == other.text && self.contexts.iter().zip(&other.contexts).all(agree)
    }
}

impl Choice {
    pub fn of(&self, then: &Expr, otherwise: &Expr) -> Expr {
        if self.guards { self.test.guard(then, otherwise) } else { self.test.select(then, otherwise) }
    }
}

impl From<Expr> for Value {
    fn from(expr: Expr) -> Self {
        Self::Scalar(expr)
    }
}

impl From<Seq> for Value {
    fn from(seq: Seq) -> Self {
        Self::Seq(Rc::new(seq))
    }
}

impl Value {
    pub fn choice(test: Expr, guards: bool, then: Self, otherwise: Self) -> Self {
        match test.node() {
            Node::Bool(true) => then,
            Node::Bool(false) => otherwise,
            _ => Self::Choice(Rc::new(Choice { test, guards, then, otherwise })),
        }
    }

    /// The value of an `if`.
    pub fn branching(test: Expr, then: Self, otherwise: Self) -> Self {
        let is_option =
            [&then, &otherwise].iter().any(|branch| branch.is_written_none() || branch.as_found().is_some());
        let chosen = Self::choice(test, false, then, otherwise);
        // As an expression its size is known, and so kept within the limit.
        chosen
            .ty()
            .filter(|&ty| ty != Type::Float && !is_option)
            .and_then(|ty| chosen.scalar(ty).filter(|_| chosen.key().is_none()))
            .map_or(chosen, Self::from)
    }

    /// A tuple or a record with one part replaced.
    pub fn with_field(&self, name: &Verbatim, value: Self) -> Option<Self> {
        let members = self.members().filter(|members| members.contains(name))?;
        let part = |member: Verbatim| {
            Some((member.clone(), if member == *name { value.clone() } else { self.field(&member)? }))
        };
        let parts = members.into_iter().map(part).try_gather()?;
        Some(match self.sample() {
            Self::Record(path, _) => Self::Record(path.clone(), parts),
            _ => Self::Tuple(parts.into_iter().map(|(_, part)| part).gather()),
        })
    }

    /// `*value`.
    pub fn dereferenced(&self) -> Self {
        if let Self::Borrowed(inner) = self { (**inner).clone() } else { self.copied() }
    }

    /// `self` if `test` holds, which keeps its positions in range.
    pub fn provided(self, test: Expr, fault: Fault) -> Self {
        Self::choice(test, true, self, Self::Undefined(fault))
    }

    /// An equal value that may be used many times, and stays small.
    pub fn reusable(&self) -> Self {
        match self {
            Self::Scalar(expr) => expr.reusable().into(),
            Self::Item(value, key) => Self::Item(Rc::new(value.reusable()), key.reusable()),
            Self::Position(position) => {
                let (key, index) = (position.key.reusable(), position.index.reusable());
                Self::Position(Rc::new(Position { key, index, ..**position }))
            }
            Self::Found(found) => found.payload.reusable().found(found.present.clone()),
            Self::Optional(optional) => {
                Optional { present: optional.present.clone(), payload: optional.payload.reusable() }.into()
            }
            Self::Tuple(parts) => Self::Tuple(parts.mapped(Self::reusable)),
            Self::Record(path, fields) => {
                let fields = fields.iter().map(|(name, value)| (name.clone(), value.reusable()));
                Self::Record(path.clone(), fields.gather())
            }
            _ => self.clone(),
        }
    }

    /// The same, marked as [`Copied`](Self::Copied) where it is a whole item of a type of the user's.
    pub fn copied(&self) -> Self {
        match self {
            Self::Place(Place::Item(..), Shape::Unknown) => Self::Copied(Rc::new(self.clone())),
            Self::Item(inner, key) => Self::Item(Rc::new(inner.copied()), key.clone()),
            Self::Choice(choice) => Self::choice(
                choice.test.clone(),
                choice.guards,
                choice.then.copied(),
                choice.otherwise.copied(),
            ),
            _ => self.clone(),
        }
    }

    /// The same with `key`, unless it has one.
    pub fn keyed(self, key: Expr) -> Self {
        if self.key().is_some() { self } else { Self::Item(Rc::new(self), key) }
    }

    pub fn key(&self) -> Option<Expr> {
        match self {
            Self::Item(_, key) => Some(key.clone()),
            Self::Borrowed(inner) => inner.key(),
            Self::Found(found) => found.payload.key(),
            Self::Undefined(fault) => Some(Node::Undefined(*fault, Type::Int).into()),
            Self::Choice(choice) => Some(choice.of(&choice.then.key()?, &choice.otherwise.key()?)),
            _ => None,
        }
    }

    pub fn plain(&self) -> &Self {
        match self {
            Self::Item(inner, _) | Self::Borrowed(inner) | Self::Copied(inner) => inner.plain(),
            Self::Found(found) => found.payload.plain(),
            Self::Position(position) => &position.key,
            _ => self,
        }
    }

    /// A value of the same kind that is no choice.
    pub fn sample(&self) -> &Self {
        match self.plain() {
            Self::Choice(choice) => match (choice.then.sample(), choice.otherwise.sample()) {
                (Self::Undefined(_), known)
                | (known, Self::Undefined(_) | Self::Place(_, Shape::Unknown) | Self::Call(_)) => known,
                (known @ Self::Optional(_), _) => known,
                (known, _) if known.ty() == Some(Type::Float) => known,
                (_, known) => known,
            },
            plain => plain,
        }
    }

    /// The type of a number or a condition, where it is known.
    pub fn ty(&self) -> Option<Type> {
        match self.sample() {
            Self::Scalar(expr) => Some(expr.ty()),
            Self::Place(_, Shape::Int) => Some(Type::Int),
            Self::Place(_, Shape::Bool) => Some(Type::Bool),
            Self::Place(_, Shape::Float) => Some(Type::Float),
            Self::Place(_, Shape::Relation) => Some(Type::Relation),
            _ => None,
        }
    }

    pub fn is_collection(&self) -> bool {
        matches!(
            self.sample(),
            Self::Seq(_) | Self::Graph(_) | Self::Place(_, Shape::Slice(_) | Shape::Sorted)
        )
    }

    /// The attributes of a tuple or a record.
    pub fn members(&self) -> Option<Vec<Verbatim>> {
        let numbered = |count| (0..count).map(Verbatim::numbered).gather();
        match self.sample() {
            Self::Tuple(parts) => Some(numbered(parts.len())),
            Self::Place(_, Shape::Tuple(parts)) => Some(numbered(parts.len())),
            Self::Record(_, fields) => Some(fields.mapped(|(name, _)| name.clone())),
            _ => None,
        }
    }

    pub fn field(&self, name: &Verbatim) -> Option<Self> {
        let nth = name.text.parse::<usize>().ok();
        let of_place = |place: &Place, shape: &Shape| {
            Self::Place(Place::Field(Rc::new(place.clone()), name.clone()), shape.clone())
        };
        match self.plain() {
            // What has attributes is no `Option`, and so stands for itself.
            Self::Place(Place::Field(place, peeled), _)
                if peeled.payload == Some(Payload::Peeled) && name.payload.is_none() =>
            {
                Some(of_place(place, &Shape::Unknown))
            }
            // A `Cmp` that has attributes is the user's.
            Self::Place(place, Shape::Unknown | Shape::Relation) => Some(of_place(place, &Shape::Unknown)),
            Self::Place(place, Shape::Tuple(shapes)) => Some(of_place(place, shapes.get(nth?)?)),
            Self::Call(call) if call.result(name).is_some() => {
                call.result(name).map(|call| Self::Call(Rc::new(call)))
            }
            Self::Tuple(parts) => parts.get(nth?).cloned(),
            Self::Record(_, fields) => {
                fields.iter().find(|(known, _)| known == name).map(|(_, value)| value.clone())
            }
            Self::Choice(choice) => Some(Self::choice(
                choice.test.clone(),
                choice.guards,
                choice.then.field(name)?,
                choice.otherwise.field(name)?,
            )),
            Self::Call(call) => {
                let result = Argument::Computed(call.giving(Type::Int), None);
                let callee = Callee::Open(Open::Field(name.clone()));
                Some(Self::Call(Rc::new(Call { callee, arguments: vec![result] })))
            }
            undefined @ Self::Undefined(_) => Some(undefined.clone()),
            _ => None,
        }
    }

    /// The value as an expression of type `ty`. Integers become floats.
    pub fn scalar(&self, ty: Type) -> Option<Expr> {
        match self.plain() {
            Self::Choice(choice) => Some(choice.of(&choice.then.scalar(ty)?, &choice.otherwise.scalar(ty)?)),
            Self::Undefined(fault) => Some(Node::Undefined(*fault, ty).into()),
            Self::Place(place, Shape::Unknown) => Some(place.read(ty)),
            Self::Call(call) => Some(call.giving(ty)),
            _ if ty == Type::Float && self.ty() == Some(Type::Int) => {
                Some(self.scalar(Type::Int)?.unary(Unary::ToFloat))
            }
            _ if self.ty() != Some(ty) => None,
            Self::Place(place, _) => Some(place.read(ty)),
            Self::Scalar(expr) => Some(expr.clone()),
            _ => None,
        }
    }

    /// Whether it can be an item of a derived collection.
    pub fn is_storable(&self) -> bool {
        match self.plain() {
            Self::Graph(_) | Self::Closure(_) | Self::Counters(_) | Self::Array(..) => false,
            Self::Tuple(parts) => parts.iter().all(Self::is_storable),
            Self::Record(_, fields) => fields.iter().all(|(_, value)| value.is_storable()),
            Self::Choice(choice) => choice.then.is_storable() && choice.otherwise.is_storable(),
            _ => true,
        }
    }

    /// For error messages.
    pub fn noun(&self) -> &'static str {
        match self.sample() {
            Self::Graph(_) => "a graph",
            Self::Closure(_) => "a closure",
            Self::Ordering(..) => "an ordering, which only an automaton's signature takes",
            Self::State(..) => "a state",
            Self::Optional(_) => "an `Option`",
            Self::Counters(_) | Self::Array(..) => "an array of counters",
            Self::Record(..) => "a struct",
            _ if self.members().is_some() => "a tuple",
            _ if self.is_collection() => "a collection",
            _ => self.ty().map_or("a value", noun),
        }
    }
}

pub fn noun(ty: Type) -> &'static str {
    match ty {
        Type::Int => "an integer",
        Type::Bool => "a condition",
        Type::Open => "a value",
        Type::Float => "a float",
        Type::Relation => "a comparison such as `Lt`",
    }
}
