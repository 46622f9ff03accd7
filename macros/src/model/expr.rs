//! Expressions.

use std::cell::Cell;
use std::ops::Deref;
use std::rc::Rc;

use super::{Call, Characteristic, Definition, Fold, Graph, Op, Place, Query, Summary, Table, Verbatim};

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
        Definition::forget_all();
    }

    pub fn expr(self) -> Expr {
        Node::Var(self).into()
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
    /// Whatever the generated code finds it to be. See [`Open`](super::Open).
    Open,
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
    /// A large value that is written once and used often: its definition, applied to the variables that it reads.
    Shared(Rc<Definition>, Vec<Expr>),
    /// In a plan: the nth of the parts that operators compute.
    Hole(usize, Type),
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
    /// The operand, which a message calls by the name of the variable that holds it.
    Named(Rc<str>),
    /// In a monitor: 0, unless the operand records a fault, which it then raises.
    Raise,
}

/// Named as in the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fault {
    KeyOutOfRange,
    NoItem,
    /// The test of its guard tells which index or key.
    Missing,
    NoSize,
    Absent,
    NoArm,
    /// No fault. It stands where a test has shown that no value is needed, and gives a harmless one.
    Unreached,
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

impl Expr {
    pub fn node(&self) -> &Node {
        self
    }

    pub fn ty(&self) -> Type {
        match self.node() {
            Node::Read(_, ty) | Node::Undefined(_, ty) | Node::Call(_, ty) | Node::Hole(_, ty) => *ty,
            Node::Shared(definition, _) => definition.ty(),
            Node::Relation(_) => Type::Relation,
            Node::Entry(_, Query::Counter(_) | Query::Before(_), _) => {
                self.counter().map_or(Type::Int, |counter| counter.initial.ty())
            }
            Node::Fold(Fold { op: Op::OpenSum, .. }) => Type::Open,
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

    /// The counter of a run that it asks for.
    pub fn counter(&self) -> Option<&super::Counter> {
        let Node::Entry(table, Query::Counter(nth) | Query::Before(nth), _) = self.node() else {
            return None;
        };
        if let Table::Run(automaton) = &**table { automaton.counters.get(*nth) } else { None }
    }

    pub fn as_int(&self) -> Option<i128> {
        if let Node::Int(value) = self.node() { Some(*value) } else { None }
    }

    pub fn as_fold(&self) -> Option<&Fold> {
        if let Node::Fold(fold) = self.node() { Some(fold) } else { None }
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
