//! Descriptions as data.
//!
//! Each is over the records `xs` and `ys`, which have the attributes `a`, `b` and `c`, the numbers `ns` and `set`,
//! the rows of numbers `rows`, and the scalars `k`, `m` and `ctr`.

/// What the items of a collection are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Record,
    RowOfNumbers,
    RowOfRecords,
}

/// The parameter of a closure, or a counter.
#[derive(Clone, Copy, Debug)]
pub struct Var {
    pub id: usize,
    pub kind: Kind,
    pub has_key: bool,
}

#[derive(Clone, Debug)]
pub enum Term {
    Literal(i128),
    /// `k` or `m`.
    Scalar(&'static str),
    /// Every item has three attributes, so that one shape serves every kind. Those of a number are the number.
    /// Those of a row are the sum of its members' first, its length, and the greatest of its members' first.
    Attribute(Var, usize),
    Key(Var),
    Len(Items),
    /// An operator, or a method of two numbers.
    Binary(&'static str, Box<[Term; 2]>),
    Abs(Box<Term>),
    If(Box<Test>, Box<[Term; 2]>),
    /// An attribute of the item at a key.
    At(Items, Box<Term>, usize),
    /// An attribute of the first item that meets a condition.
    Find(Items, Var, Box<Test>, usize),
    /// The aggregate's name, its items, the filter, and the value.
    Aggregate(&'static str, Items, Var, Box<(Test, Term)>),
    /// A characteristic.
    Figure(&'static str, Box<Graph>),
    /// The sum over `succ()`, `pred()` or `cc()` of a set's size times the sum of its first attributes.
    Sets(&'static str, Box<Graph>),
}

#[derive(Clone, Debug)]
pub enum Test {
    /// The relation is an index into `Cmp::ALL`.
    Compare(usize, Term, Term),
    Holds(Term, Term),
    Both(Vec<Test>),
    Either(Vec<Test>),
    Not(Box<Test>),
    /// `all` or `any`.
    Quantified(&'static str, Items, Var, Box<Test>),
    Distinct(Items, Var, Vec<Term>),
    /// Of rows of numbers.
    DistinctRows(Items),
    /// Of numbers.
    Contains(Items, Term),
    /// Compares two collections of numbers.
    Lexical(usize, Items, Items),
}

#[derive(Clone, Debug)]
pub enum Items {
    Xs,
    Ys,
    Ns,
    Set,
    Rows,
    /// Those of a row that a closure has.
    Members(Var),
    /// Both ends are included.
    Range(Box<[Term; 2]>),
    /// `take` or `skip`.
    Cut(&'static str, Box<Items>, Box<Term>),
    Reversed(Box<Items>),
    Chain(Box<[Items; 2]>),
    /// By an attribute.
    Sorted(Box<Items>, usize),
    Filtered(Box<Items>, Var, Box<Test>),
    /// `intersection` or `difference`, of numbers.
    Among(&'static str, Box<[Items; 2]>),
    /// To a number if there is one term, and to a record if there are three.
    Mapped(Box<Items>, Var, Vec<Term>),
    /// Records with `a` and `c` from the first collection, and `b` from the second.
    Zip(Box<[Items; 2]>),
    /// The row at a key.
    Row(Box<Items>, Box<Term>),
    Flattened(Box<Items>),
    FlatMapped(Box<Items>, Var, Box<Items>),
    Columns(Box<Items>),
    /// Of a length.
    Windows(Box<Items>, Box<Term>),
    Prefixes(Box<Items>),
    /// The members of each group of `group_by`.
    Groups(Box<Items>, Var, Vec<Term>),
}

#[derive(Clone, Debug)]
pub struct Graph {
    /// `path+loops` stands for the sum of the two.
    pub generator: &'static str,
    pub sides: Vec<Items>,
    pub relation: Option<usize>,
    pub ends: [Var; 2],
    pub condition: Test,
}

/// An automaton over the pairs of `path(xs)`, whose signature is the order of two attributes. `S0` is the start.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub pair: [Var; 2],
    pub counter: Var,
    pub attribute: usize,
    pub accepting: Vec<bool>,
    /// For each state and letter.
    pub transitions: Vec<[Option<Transition>; 3]>,
}

#[derive(Clone, Debug)]
pub struct Transition {
    /// `None` is `break`.
    pub next: Option<usize>,
    pub updates: Vec<Update>,
}

/// An assignment to the counter.
#[derive(Clone, Debug)]
pub struct Update {
    pub condition: Option<Test>,
    pub operator: &'static str,
    pub value: Term,
}

/// The restrictions, the other clauses, the automaton, and last `ensure(subject == result)`.
#[derive(Clone, Debug)]
pub struct Description {
    pub requires: Vec<Test>,
    pub ensures: Vec<Test>,
    pub automaton: Option<Automaton>,
    pub subject: Term,
}

impl Kind {
    /// The kind of a row's members.
    pub fn member(self) -> Option<Self> {
        match self {
            Self::RowOfNumbers => Some(Self::Number),
            Self::RowOfRecords => Some(Self::Record),
            Self::Number | Self::Record => None,
        }
    }

    /// The kind of a row of these.
    pub fn row(self) -> Self {
        if self == Self::Number { Self::RowOfNumbers } else { Self::RowOfRecords }
    }
}

impl Test {
    pub const ALWAYS: Self = Self::Both(Vec::new());
}

impl Items {
    pub fn kind(&self) -> Kind {
        let member = |row: Kind| row.member().expect("only a row has members");
        match self {
            Self::Xs | Self::Ys | Self::Zip(_) => Kind::Record,
            Self::Ns | Self::Set | Self::Range(_) | Self::Among(..) => Kind::Number,
            Self::Rows => Kind::RowOfNumbers,
            Self::Members(row) => member(row.kind),
            Self::Cut(_, items, _)
            | Self::Reversed(items)
            | Self::Sorted(items, _)
            | Self::Filtered(items, ..)
            | Self::FlatMapped(_, _, items)
            | Self::Columns(items) => items.kind(),
            Self::Chain(both) => both[0].kind(),
            Self::Mapped(_, _, terms) if terms.len() == 1 => Kind::Number,
            Self::Mapped(..) => Kind::Record,
            Self::Row(rows, _) | Self::Flattened(rows) => member(rows.kind()),
            Self::Windows(items, _) | Self::Prefixes(items) | Self::Groups(items, ..) => items.kind().row(),
        }
    }

    /// A window has no key, nor has what is made of one.
    pub fn has_keys(&self) -> bool {
        match self {
            Self::Windows(..) | Self::Prefixes(_) => false,
            Self::Cut(_, items, _)
            | Self::Reversed(items)
            | Self::Sorted(items, _)
            | Self::Filtered(items, ..)
            | Self::FlatMapped(_, _, items)
            | Self::Mapped(items, ..) => items.has_keys(),
            Self::Chain(both) | Self::Among(_, both) => both.iter().all(Self::has_keys),
            _ => true,
        }
    }
}
