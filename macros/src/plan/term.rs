//! Operators and their operands.

use std::rc::Rc;

use super::kernels::{Hold, Kernel};
use crate::analysis::shapes::Transitions;
use crate::model::{
    Binder, Call, Callee, Characteristic, Expr, Gather, Mapped, Node, Place, PushAll, Var, Verbatim,
};

#[derive(Clone, Debug)]
pub enum Term {
    Scalar(Scalar),
    Constant(Constant),
    Name(Var),
    Apply(Rc<Operator>),
    Function(Rc<Function>),
    /// A function for a vector kernel, with the streams that it reads. Only a finished plan has one.
    Vector(Rc<Vector>),
    Tuple(Vec<Term>),
    Array(Vec<Term>),
    /// A test and two branches. With the flag, the test keeps the positions in the branches in range.
    If(Rc<[Term; 3]>, bool),
    /// From a rule: steps to take in the current scope. In a finished plan: a scope with all its steps.
    Let(Vec<Step>, Rc<Term>),
    /// Only from a rule: a scope of its own, whose tables are freed when it ends.
    Branch(Rc<Term>),
    /// Only from a rule: built once, outside each loop that it does not depend on, and shared by all who ask.
    Once(Rc<Term>),
    /// Only from a rule: the same, for a term that the first expression identifies and that may stand wherever the
    /// second may.
    Settled(Rc<(Expr, Expr, Term)>),
}

/// An expression. In a finished plan it has no loop, and a [`Node::Hole`] stands for each of `holes`.
#[derive(Clone, Debug)]
pub struct Scalar {
    pub role: Role,
    pub expr: Expr,
    pub holes: Vec<Term>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// An exact number, a condition, or whatever else its type is.
    Value,
    /// A condition in a vector, which has no branch.
    Lane,
    /// A `usize` that is known to be a position.
    Position,
    /// A `usize` for an end of a range, where a negative number counts as 0.
    Bound,
    /// A reference to the collection of a [`Node::Len`].
    Collection,
    /// A call, of which only the arguments are planned.
    Call,
}

#[derive(Clone, Debug, Hash)]
pub enum Constant {
    Size(usize),
    Flag(bool),
    Text(String),
    /// The function that reads a characteristic from the figures of a graph, and from a class of equal keys.
    OfGraph(Characteristic),
    OfClass(Characteristic),
    Transitions(Rc<Transitions>),
    Wording(Rc<Wording>),
    /// The clause, with the place of each argument of a call in it.
    Passed(Vec<String>),
    /// Whether the function at this path has a tracker for arguments that vary in this [shape](super::NestedCall).
    Nests(Verbatim, u64),
}

/// The words for one way in which a clause can fail, as the runtime's type of that name reads them.
#[derive(Clone, Debug, Default, Hash)]
pub struct Wording {
    pub compares: bool,
    pub items: Vec<String>,
    pub template: String,
    pub names: Vec<String>,
}

#[derive(Debug)]
pub struct Operator {
    pub kernel: Kernel,
    /// What it works through, each as nested loops. Its cost and its scratch follow from these.
    pub sizes: Vec<Vec<Binder>>,
    pub operands: Vec<Term>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub parameters: Vec<(Var, Sort)>,
    /// The kernel calls it about once for each combination of these positions, whatever their filters.
    pub loops: Vec<Binder>,
    /// Further positions that are in range, and that add no calls.
    pub at: Vec<Binder>,
    pub calling: Calling,
    pub body: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Calling {
    Plain,
    /// The kernel passes the free scratch as a last argument.
    WithScratch,
    /// The kernel asks for a block of positions at a time. The body may not need scratch.
    InBlocks,
    /// The kernel passes the notes for an explanation.
    WithNotes,
}

#[derive(Debug)]
pub struct Vector {
    pub over: Binder,
    pub cuts: Vec<Cut>,
    pub body: Term,
}

/// What a block reads of one collection, or of the marks on it.
#[derive(Debug)]
pub struct Cut {
    pub source: Term,
    pub is_marks: bool,
    /// How far ahead of the position it starts, and how far beyond that it reaches.
    pub shift: Term,
    pub reach: usize,
    /// Each name for an item or a mark, with its distance from the start.
    pub reads: Vec<(Var, usize)>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub var: Var,
    pub sort: Sort,
    pub term: Term,
}

/// What a variable holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Position,
    Number,
    /// A table, or anything else that no expression reads.
    Other,
    /// Nothing: the step is taken for its effect.
    Effect,
}

impl Step {
    pub fn new(sort: Sort, term: Term) -> Self {
        Self { var: Var::fresh(), sort, term }
    }

    pub fn effect(term: Term) -> Self {
        Self::new(Sort::Effect, term)
    }

    pub fn name(&self) -> Term {
        Term::Name(self.var)
    }
}

impl Kernel {
    /// A call that works through nothing.
    pub fn of(self, operands: impl IntoIterator<Item = Term>) -> Term {
        self.sized(Vec::new(), operands)
    }

    /// An operator that works through `items`.
    pub fn over(self, items: &Binder, operands: impl IntoIterator<Item = Term>) -> Term {
        self.sized(vec![vec![items.clone()]], operands)
    }

    pub fn sized(self, sizes: Vec<Vec<Binder>>, operands: impl IntoIterator<Item = Term>) -> Term {
        Term::Apply(Rc::new(Operator { kernel: self, sizes, operands: operands.into_iter().gather() }))
    }
}

impl Function {
    /// One of the positions of `loops`, for each combination of them.
    pub fn over(loops: &[Binder], calling: Calling, body: Term) -> Self {
        let parameters = loops.mapped(|over| (over.var, Sort::Position));
        Self { parameters, loops: loops.to_vec(), at: Vec::new(), calling, body }
    }

    /// A reference to one of `positions` and the free scratch. Of those, it is called once for each of `loops`.
    pub fn visiting(positions: &[&Binder], loops: &[&Binder], body: Term) -> Term {
        let (loops, at) =
            positions.iter().map(|&over| over.clone()).gather_apart(|over| loops.contains(&over));
        let parameters = positions.mapped(|over| (over.var, Sort::Position));
        Term::from(Self { parameters, loops, at, calling: Calling::WithScratch, body }).borrowed()
    }

    /// The variables that it binds.
    pub fn vars(&self) -> Vec<Var> {
        let positions = self.loops.iter().chain(&self.at).map(|over| over.var);
        let mut vars: Vec<Var> = positions.gather();
        let others: Vec<Var> =
            self.parameters.iter().map(|(var, _)| *var).filter(|var| !vars.contains(var)).gather();
        vars.push_all(others);
        vars
    }
}

impl From<Function> for Term {
    fn from(function: Function) -> Self {
        Self::Function(Rc::new(function))
    }
}

impl From<Constant> for Term {
    fn from(constant: Constant) -> Self {
        Self::Constant(constant)
    }
}

impl Term {
    pub const UNIT: Self = Self::Tuple(Vec::new());

    pub fn scalar(role: Role, expr: &Expr) -> Self {
        Self::Scalar(Scalar { role, expr: expr.clone(), holes: Vec::new() })
    }

    pub fn value(expr: &Expr) -> Self {
        Self::scalar(Role::Value, expr)
    }

    pub fn int(value: i128) -> Self {
        Self::value(&Expr::int(value))
    }

    pub fn lane(test: &Expr) -> Self {
        Self::scalar(Role::Lane, test)
    }

    pub fn position(expr: &Expr) -> Self {
        Self::scalar(Role::Position, expr)
    }

    pub fn bound(expr: &Expr) -> Self {
        Self::scalar(Role::Bound, expr)
    }

    pub fn collection(place: &Place) -> Self {
        Self::scalar(Role::Collection, &place.len())
    }

    pub fn size(size: usize) -> Self {
        Constant::Size(size).into()
    }

    pub fn flag(flag: bool) -> Self {
        Constant::Flag(flag).into()
    }

    /// A function of each position of `over`. The filter is the caller's to apply.
    pub fn each(over: &Binder, body: Self) -> Self {
        Function::over(std::slice::from_ref(over), Calling::Plain, body).into()
    }

    pub fn each_with_scratch(over: &Binder, body: Self) -> Self {
        Function::over(std::slice::from_ref(over), Calling::WithScratch, body).into()
    }

    pub fn in_blocks(over: &Binder, body: Self) -> Self {
        Function::over(std::slice::from_ref(over), Calling::InBlocks, body).into()
    }

    /// A function of one position of each of `positions`, which is called at most once.
    pub fn at(positions: &[Binder], body: Self) -> Self {
        Function {
            loops: Vec::new(),
            at: positions.to_vec(),
            ..Function::over(positions, Calling::Plain, body)
        }
        .into()
    }

    /// The key of each item that meets the filter of `items`.
    pub fn key(items: &Binder, key: &Expr) -> Self {
        let key = Self::value(key);
        Self::each_with_scratch(items, if items.filter.is_true() { key } else { key.provided(&items.filter) })
    }

    /// `Some(self)` if `filter` holds, and else `None`.
    pub fn provided(self, filter: &Expr) -> Self {
        let some = Kernel::Some.of([self]);
        if filter.is_true() { some } else { Self::value(filter).choose(some, Kernel::None.of([])) }
    }

    pub fn choose(self, then: Self, otherwise: Self) -> Self {
        Self::If(Rc::new([self, then, otherwise]), false)
    }

    pub fn guard(self, then: Self, otherwise: Self) -> Self {
        Self::If(Rc::new([self, then, otherwise]), true)
    }

    pub fn after(self, steps: impl IntoIterator<Item = Step>) -> Self {
        Self::Let(steps.into_iter().gather(), Rc::new(self))
    }

    pub fn branch(self) -> Self {
        Self::Branch(Rc::new(self))
    }

    pub fn once(self) -> Self {
        Self::Once(Rc::new(self))
    }

    pub fn settled(self, key: &Expr, anchor: &Expr) -> Self {
        Self::Settled(Rc::new((key.clone(), anchor.clone(), self)))
    }

    pub fn borrowed(self) -> Self {
        Kernel::Borrow.of([self])
    }

    /// The number in this `Option`, or else `default`.
    pub fn or_else(self, default: Self) -> Self {
        Kernel::OrElse.of([self, Self::at(&[], default)])
    }

    pub fn above_zero(self) -> Self {
        Kernel::Gt.of([self, Self::int(0)])
    }

    /// A call with this as its first operand.
    pub fn ask(&self, kernel: Kernel, others: impl IntoIterator<Item = Self>) -> Self {
        kernel.of([self.clone()].into_iter().chain(others))
    }

    /// The same, where each hole that its expression does not have is empty.
    pub fn without_unused_holes(self) -> Self {
        let Self::Scalar(Scalar { role, expr, holes }) = self else { return self };
        let mut used = vec![Self::UNIT; holes.len()];
        expr.for_each(&mut |part| {
            if let Node::Hole(nth, _) = part.node() {
                used[*nth] = holes[*nth].clone();
            }
        });
        Self::Scalar(Scalar { role, expr, holes: used })
    }

    /// The terms directly inside it.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Constant(_) | Self::Name(_) => Vec::new(),
            Self::Scalar(Scalar { holes: parts, .. }) | Self::Tuple(parts) | Self::Array(parts) => {
                parts.iter().gather()
            }
            Self::Apply(operator) => operator.operands.iter().gather(),
            Self::Function(function) => vec![&function.body],
            Self::Vector(vector) => {
                vector.cuts.iter().flat_map(|cut| [&cut.source, &cut.shift]).chain([&vector.body]).gather()
            }
            Self::If(parts, _) => parts.iter().gather(),
            Self::Let(steps, value) => steps.iter().map(|step| &step.term).chain([&**value]).gather(),
            Self::Branch(inner) | Self::Once(inner) => vec![inner],
            Self::Settled(settled) => vec![&settled.2],
        }
    }

    /// Whether `test` holds of it or of any term inside.
    pub fn has(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.has(test))
    }

    /// How it holds scratch by itself, whatever its parts do.
    pub fn hold(&self) -> Option<Hold> {
        match self {
            Self::Apply(operator) => operator.kernel.row().scratch,
            Self::Scalar(Scalar { role: Role::Call, expr, .. }) => {
                matches!(expr.node(), Node::Call(Call { callee: Callee::Function(_), .. }, _))
                    .then_some(Hold::Borrows)
            }
            _ => None,
        }
    }

    /// Whether it takes from the scratch of the scope around it.
    pub fn uses_scratch(&self) -> bool {
        let has_its_own =
            matches!(self, Self::Function(function) if function.calling == Calling::WithScratch);
        !has_its_own && (self.hold().is_some() || self.parts().into_iter().any(Self::uses_scratch))
    }

    /// Whether some of that scratch stays taken in the scope where it stands.
    pub fn keeps_scratch(&self) -> bool {
        let is_scope = matches!(self, Self::Function(_) | Self::Let(..));
        !is_scope && (self.hold() == Some(Hold::Keeps) || self.parts().into_iter().any(Self::keeps_scratch))
    }
}
