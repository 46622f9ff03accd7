//! Expressions.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::{Automaton, Characteristic, Graph, Summary};

/// A name bound by a fold, an arc, a list or an automaton. All but counters are positions, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

thread_local!(static NEXT_VAR: Cell<u32> = const { Cell::new(0) });

impl Var {
    pub fn fresh() -> Self {
        Self(NEXT_VAR.replace(NEXT_VAR.get() + 1))
    }

    /// Starts a declaration, so that its expansion does not depend on the ones before it.
    pub fn restart() {
        NEXT_VAR.set(0);
    }

    pub fn expr(self) -> Expr {
        Node::Var(self).into()
    }
}

/// The user's own Rust, which the compiler passes on unread.
#[derive(Clone, Debug)]
pub struct Verbatim {
    pub text: Rc<str>,
    pub tokens: TokenStream,
}

impl Verbatim {
    pub fn new(tokens: impl ToTokens) -> Self {
        let tokens = tokens.into_token_stream();
        Self { text: tokens.to_string().into(), tokens }
    }
}

impl PartialEq for Verbatim {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Verbatim {}

impl Hash for Verbatim {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

/// A shared [`Node`]. Build one with the constructors in `build`, which keep it in normal form.
/// `==` is structural; [`Expr::same`] also ignores the names of bound variables.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Expr(pub(super) Rc<(Summary, Node)>);

impl Deref for Expr {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0.1
    }
}

impl From<Node> for Expr {
    fn from(node: Node) -> Self {
        Self(Rc::new((Summary::of(&node), node)))
    }
}

impl std::fmt::Debug for Expr {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.node().fmt(out)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Bool,
    Float,
    Relation,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Int(i128),
    Bool(bool),
    /// The bits of an `f64`.
    Float(u64),
    Relation(Relation),
    Var(Var),
    Read(Place, Type),
    Len(Place),
    Unary(Unary, Expr),
    Arith(Arith, Expr, Expr),
    FloatArith(Arith, Expr, Expr),
    /// Of integers. `>` and `>=` keep their written order, for messages: use [`Expr::as_comparison`].
    Compare(Relation, Expr, Expr),
    /// A comparison whose operator, the first expression, is known only at run time.
    Holds(Expr, Expr, Expr),
    /// Never around a `Not`, `And`, `Or` or `Compare`.
    Not(Expr),
    /// Two or more, evaluated in order and no further than needed.
    And(Vec<Expr>),
    Or(Vec<Expr>),
    If(Expr, Expr, Expr),
    /// An `If` whose condition keeps the positions in its branches in range. Nothing may leave a branch.
    Guard(Expr, Expr, Expr),
    Undefined(Fault, Type),
    Fold(Fold),
    /// The value of a `Min`, `Max` or `First` fold, or else the second expression.
    OrElse(Expr, Expr),
    Measure(Rc<Graph>, Characteristic),
    /// What a table answers. The table is built once for each value of its free variables.
    Entry(Rc<Table>, Query, Vec<Expr>),
    /// `narc`: the count, the number of arcs generated, and whether every one of them is kept.
    /// It is gone once a clause is normalised.
    Tally(Expr, Expr, Expr),
    Call(Call, Type),
}

/// Where data is. Every position in it is in range wherever its variables are, or stands in a `Guard`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Param(usize),
    /// A path, such as a constant or `T::MAX`, or a literal.
    Constant(Verbatim),
    Item(Rc<Place>, Expr),
    Field(Rc<Place>, Verbatim),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Eq,
    Ne,
    Lt,
    Ge,
    Gt,
    Le,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arith {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    DivEuclid,
    RemEuclid,
    Min,
    Max,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Abs,
    Sign,
    FromBool,
    /// The length of a range: at least 0, and undefined past the limit on collections.
    Size,
    /// `as` to this integer type.
    Narrow(Verbatim),
    ToFloat,
    /// An integer that orders as the float does, and the way back.
    FloatKey,
    FromFloatKey,
}

/// Named as in the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fault {
    KeyOutOfRange,
    NoItem,
}

/// `var` runs over those of the positions `start..end` that meet `filter`. Ends below 0 count as 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binder {
    pub var: Var,
    pub start: Expr,
    pub end: Expr,
    pub filter: Expr,
    /// The collection whose positions these are, for messages.
    pub of: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fold {
    pub op: Op,
    pub over: Binder,
    /// None for `Any` and `Count`, the parts of the key for `Distinct` and `CountDistinct`, else one.
    pub values: Vec<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// The planner reads it as "not any fails", so a recogniser never meets it.
    All,
    Any,
    Count,
    Sum,
    Product,
    /// These three have no value when there is no item, and stand only in an `OrElse`.
    Min,
    Max,
    First,
    Distinct,
    CountDistinct,
    FloatSum,
    FloatProduct,
}

/// Something that is computed once and then asked many times.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Table {
    /// The items of nested loops, outermost first, in order of `keys`.
    List {
        loops: Vec<Binder>,
        keys: Vec<Expr>,
    },
    /// The positions of a loop without a filter, in an order that has no keys: `before` says whether the loop's
    /// own position goes before the position `other`. It answers what a `List` does.
    Ordered {
        over: Binder,
        other: Var,
        before: Expr,
    },
    /// The connected components of a final graph.
    Components(Rc<Graph>),
    /// Its elementary paths of so many vertices: the report's `PATH_LENGTH`.
    Paths(Rc<Graph>, Expr),
    Run(Automaton),
}

/// A question to a [`Table`]. Each comment gives the table, then the question's arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Query {
    /// `List`, `Components`, `Paths`: the number of rows, components or paths.
    Rows,
    /// `List`; row: its position in the nth loop.
    Position(usize),
    /// `Components`, `Paths`; row: how many of its vertices are from the nth side.
    Members(usize),
    /// `Components`, `Paths`; row, k: the position in the nth side of the kth of those.
    Member(usize),
    /// `Components`; row: a characteristic of that component alone. Only here is `Narc` used.
    Figure(Characteristic),
    /// `Run`: whether it had a transition for each letter, and ended in an accepting state or at a `break`.
    Accepted,
    /// `Run`: the last state reached.
    State,
    /// `Run`: the position that had no transition, or else the end.
    Stop,
    /// `Run`: the final value of the nth counter.
    Counter(usize),
    /// `Run`; index: the final value there in the nth array.
    Cell(usize),
    /// `Run`: how many entries of the nth array were written.
    Written(usize),
    /// `Run`; k: the index, and the value, of the kth of those by increasing index.
    IndexAt(usize),
    ValueAt(usize),
}

/// Rust that the description runs, or another constraint.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub callee: Callee,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    /// A path that may name a constraint.
    Function(Verbatim),
    /// A path that cannot, such as `i64::pow`.
    Associated(Verbatim),
    /// A method of the first argument.
    Method(Verbatim),
    /// `matches!` of the one argument against this pattern.
    Matches(Verbatim),
    /// Rust's `as i128` of the one argument, which may be an enum without fields.
    Discriminant,
    /// Rust's `==` of the two arguments.
    Equals,
    /// The entry at the one argument of an array of counters, during its automaton's run.
    Cell(Var),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    /// A computed number takes the parameter's type, or the one given.
    Computed(Expr, Option<Verbatim>),
    Value(Place),
    Borrowed(Place),
    /// Consecutive items of a collection.
    Part(Place, Expr, Expr),
    /// A view of so many items, each given by the argument at the position `Var`.
    View(Expr, Var, Box<Argument>),
    Tuple(Vec<Argument>),
    Record(Verbatim, Vec<(Verbatim, Argument)>),
    /// A reference to a tuple or a record.
    Lent(Box<Argument>),
    Guard(Expr, Box<Argument>, Box<Argument>),
}

impl Relation {
    pub const ALL: [Self; 6] = [Self::Eq, Self::Ne, Self::Lt, Self::Ge, Self::Gt, Self::Le];

    pub fn negated(self) -> Self {
        [Self::Ne, Self::Eq, Self::Ge, Self::Lt, Self::Le, Self::Gt][self as usize]
    }

    /// The relation that holds with the operands exchanged.
    pub fn flipped(self) -> Self {
        [Self::Eq, Self::Ne, Self::Gt, Self::Le, Self::Lt, Self::Ge][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["==", "!=", "<", ">=", ">", "<="][self as usize]
    }

    pub fn holds(self, a: i128, b: i128) -> bool {
        [a == b, a != b, a < b, a >= b, a > b, a <= b][self as usize]
    }
}

impl Place {
    pub fn item(&self, position: Expr) -> Self {
        Self::Item(Rc::new(self.clone()), position)
    }

    pub fn len(&self) -> Expr {
        Node::Len(self.clone()).into()
    }

    pub fn read(&self, ty: Type) -> Expr {
        Node::Read(self.clone(), ty).into()
    }

    /// The argument that it lies in.
    pub fn param(&self) -> Option<usize> {
        match self {
            Self::Param(nth) => Some(*nth),
            Self::Constant(_) => None,
            Self::Item(parent, _) | Self::Field(parent, _) => parent.param(),
        }
    }

    /// The same place in every item: loops over the collections on the way, and the place at their positions.
    pub fn everywhere(&self) -> (Vec<Binder>, Self) {
        match self {
            Self::Param(_) | Self::Constant(_) => (Vec::new(), self.clone()),
            Self::Field(parent, name) => {
                let (loops, parent) = parent.everywhere();
                (loops, Self::Field(Rc::new(parent), name.clone()))
            }
            Self::Item(parent, _) => {
                let (mut loops, parent) = parent.everywhere();
                loops.push(Binder::all_of(&parent));
                let item = parent.item(loops[loops.len() - 1].var.expr());
                (loops, item)
            }
        }
    }

    /// The collections on the way to it, outermost first, each with the position taken in it.
    pub fn steps(&self) -> Vec<(&Place, &Expr)> {
        match self {
            Self::Param(_) | Self::Constant(_) => Vec::new(),
            Self::Field(parent, _) => parent.steps(),
            Self::Item(parent, position) => [parent.steps(), vec![(parent, position)]].concat(),
        }
    }
}

impl Binder {
    /// A fresh variable over all of `start..end`.
    pub fn new(start: Expr, end: Expr) -> Self {
        Self { var: Var::fresh(), start, end, filter: Expr::bool(true), of: None }
    }

    pub fn all_of(collection: &Place) -> Self {
        Self { of: Some(collection.clone()), ..Self::new(Expr::int(0), collection.len()) }
    }

    /// The same, with one more condition after its own.
    pub fn such_that(&self, condition: Expr) -> Self {
        Self { filter: Expr::and([self.filter.clone(), condition]), ..self.clone() }
    }

    /// The number of positions, before the filter.
    pub fn span(&self) -> Expr {
        self.end.minus(&self.start).at_least_zero()
    }

    pub fn contains(&self, position: &Expr) -> Expr {
        Expr::and([
            self.start.at_least_zero().compare(Relation::Le, position),
            position.compare(Relation::Lt, &self.end),
        ])
    }
}

impl Expr {
    pub fn node(&self) -> &Node {
        self
    }

    pub fn ty(&self) -> Type {
        match self.node() {
            Node::Read(_, ty) | Node::Undefined(_, ty) | Node::Call(_, ty) => *ty,
            Node::Relation(_) => Type::Relation,
            Node::If(_, branch, _) | Node::Guard(_, branch, _) => branch.ty(),
            Node::Float(_)
            | Node::FloatArith(..)
            | Node::Unary(Unary::ToFloat | Unary::FromFloatKey, _)
            | Node::Fold(Fold { op: Op::FloatSum | Op::FloatProduct, .. }) => Type::Float,
            Node::Bool(_)
            | Node::Compare(..)
            | Node::Holds(..)
            | Node::Not(_)
            | Node::And(_)
            | Node::Or(_)
            | Node::Fold(Fold { op: Op::All | Op::Any | Op::Distinct, .. })
            | Node::Measure(_, Characteristic::Order { equals: Some(_), .. })
            | Node::Entry(_, Query::Accepted, _) => Type::Bool,
            _ => Type::Int,
        }
    }

    pub fn as_int(&self) -> Option<i128> {
        if let Node::Int(value) = self.node() { Some(*value) } else { None }
    }

    pub fn is_true(&self) -> bool {
        *self.node() == Node::Bool(true)
    }

    pub fn is_false(&self) -> bool {
        *self.node() == Node::Bool(false)
    }

    /// The operands of `&&`: none for `true`, and itself if it is anything else.
    pub fn conjuncts(&self) -> Vec<Expr> {
        match self.node() {
            Node::And(parts) => parts.clone(),
            Node::Bool(true) => Vec::new(),
            _ => vec![self.clone()],
        }
    }

    pub fn disjuncts(&self) -> Vec<Expr> {
        match self.node() {
            Node::Or(parts) => parts.clone(),
            Node::Bool(false) => Vec::new(),
            _ => vec![self.clone()],
        }
    }

    /// A comparison as `==`, `!=`, `<` or `<=`.
    pub fn as_comparison(&self) -> Option<(Relation, &Expr, &Expr)> {
        match self.node() {
            Node::Compare(relation @ (Relation::Gt | Relation::Ge), a, b) => Some((relation.flipped(), b, a)),
            Node::Compare(relation, a, b) => Some((*relation, a, b)),
            _ => None,
        }
    }
}
