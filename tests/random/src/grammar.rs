//! Descriptions as data.
//!
//! Each is over the records `xs` and `ys`, which have the attributes `a`, `b` and `c`, the numbers `ns` and `set`,
//! the rows of numbers `rows`, and the scalars `k`, `m` and `ctr`. One with [`Types`] also has `ns` as `keys`, `set` as
//! `known`, `k` as the span `gap`, and `ys` as a `map` from numbers and a `table` from keys.

use crate::types::{Style, Types};

// A relation is an index into `Cmp::ALL`, where its opposite differs in the lowest bit.
pub const EQ: usize = 0;
pub const NE: usize = 1;
pub const LT: usize = 2;
pub const GE: usize = 3;
pub const GT: usize = 4;
pub const LE: usize = 5;

/// For each relation, the one that holds with the operands exchanged.
pub const MIRRORED: [usize; 6] = [EQ, NE, GT, LE, LT, GE];

/// What the items of a collection are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Record,
    RowOfNumbers,
    RowOfRecords,
}

/// What an item has beyond its three attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Computed,
    /// An argument holds it, so a record has all that `records.rs` defines.
    Stored,
    /// It has also passed `is_booked()`.
    Booked,
}

/// The parameter of a closure, or a counter.
#[derive(Clone, Copy, Debug)]
pub struct Var {
    pub id: usize,
    pub kind: Kind,
    pub has_key: bool,
    pub origin: Origin,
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
    /// An attribute or a constant, in another type or through a call.
    Styled(Style, Box<Term>),
    /// An attribute of the item at a position that counts from 0.
    Index(Items, Box<Term>, usize),
    /// What the map of this name has for a key.
    Entry(&'static str, Box<Term>),
    Unwrap(Box<Maybe>),
    /// The spelling, the option, its payload, and the values with and without one.
    Choose(&'static str, Box<Maybe>, Var, Box<[Term; 2]>),
    /// A `match` on a record's `phase`, with the payload and the three arms.
    Phase(Var, Var, Box<[Term; 3]>),
    /// A number, and the arms for 0, for `1..=2` or 5, and for the rest.
    Match(Box<[Term; 4]>),
    /// From 0, with the total so far and the item.
    Fold(Items, [Var; 2], Box<Term>),
}

/// An optional number.
#[derive(Clone, Debug)]
pub enum Maybe {
    Slot(Var),
    /// An attribute of the item at a position.
    Get(Items, Term, usize),
    Entry(&'static str, Term),
    Then(Test, Term),
    Found(Items, Var, Test, usize),
    /// Of numbers.
    Greatest(Items),
    Filtered(Box<Maybe>, Var, Test),
    Or(Box<[Maybe; 2]>),
}

#[derive(Clone, Debug)]
pub enum Test {
    Compare(usize, Term, Term),
    /// The same, of values that are no integers.
    CompareOthers(usize, Term, Term),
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
    /// Whether some rows of numbers have a row.
    HasRow(Items, Items),
    /// Whether the map, the set or the list of this name has a key.
    Member(&'static str, Term),
    IsBooked(Var),
    /// A call to the constraint that some numbers are distinct and at most `m`.
    Capped(Items),
    /// All that an `ensure` takes: a condition, its `weight` and its `penalty`.
    Priced(Box<Test>, [Option<Term>; 2]),
    /// Compares two options.
    Options(usize, Box<[Maybe; 2]>),
    IsSomeAnd(Box<Maybe>, Var, Box<Test>),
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
    Sorted(Box<Items>, Var, Box<Term>),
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
    /// `windows`, `chunks` or `chunks_exact`, of a length.
    Pieces(&'static str, Box<Items>, Box<Term>),
    /// `chunk_by`.
    Runs(Box<Items>, [Var; 2], Box<Test>),
    /// Records with the position as `a`.
    Enumerated(Box<Items>),
    /// `take_while` or `skip_while`.
    While(&'static str, Box<Items>, Var, Box<Test>),
    /// `items[a..b]`.
    Slice(Box<Items>, Box<[Term; 2]>),
    /// `filter_map`.
    Present(Box<Items>, Var, Box<Maybe>),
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

/// An automaton over the pairs of `path(xs)`, in which `S0` is the start.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub pair: [Var; 2],
    pub counter: Var,
    /// The signature is the order of the pair's two, or else the first item's `phase`.
    pub attribute: Option<usize>,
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

/// A plain `for` that carries a counter.
#[derive(Clone, Debug)]
pub struct Walk {
    pub items: Items,
    pub item: Var,
    pub counter: Var,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub enum Step {
    Update(Update),
    Ensure(Test),
    Continue(Test),
    Break(Test),
}

/// The restrictions, the other clauses, the automaton or the walk, and last `ensure(subject == result)`.
#[derive(Clone, Debug)]
pub struct Description {
    pub types: Option<Types>,
    /// Whether a clause's outermost `all` are written as `for`.
    pub has_for_loops: bool,
    pub requires: Vec<Test>,
    pub ensures: Vec<Test>,
    pub automaton: Option<Automaton>,
    pub walk: Option<Walk>,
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

impl Var {
    pub fn is_stored_record(&self) -> bool {
        self.kind == Kind::Record && self.origin != Origin::Computed
    }
}

impl Test {
    pub const ALWAYS: Self = Self::Both(Vec::new());
}

impl Items {
    pub fn kind(&self) -> Kind {
        let member = |row: Kind| row.member().expect("only a row has members");
        match self {
            Self::Xs | Self::Ys | Self::Zip(_) | Self::Enumerated(_) => Kind::Record,
            Self::Ns | Self::Set | Self::Range(_) | Self::Among(..) | Self::Present(..) => Kind::Number,
            Self::Rows => Kind::RowOfNumbers,
            Self::Members(row) => member(row.kind),
            Self::Cut(_, items, _)
            | Self::Reversed(items)
            | Self::Sorted(items, ..)
            | Self::While(_, items, ..)
            | Self::Slice(items, _)
            | Self::Filtered(items, ..)
            | Self::FlatMapped(_, _, items)
            | Self::Columns(items) => items.kind(),
            Self::Chain(both) => both[0].kind(),
            Self::Mapped(_, _, terms) if terms.len() == 1 => Kind::Number,
            Self::Mapped(..) => Kind::Record,
            Self::Row(rows, _) | Self::Flattened(rows) => member(rows.kind()),
            Self::Windows(items, _)
            | Self::Prefixes(items)
            | Self::Pieces(_, items, _)
            | Self::Runs(items, ..)
            | Self::Groups(items, ..) => items.kind().row(),
        }
    }

    /// That of the items, or of the members of rows.
    pub fn origin(&self) -> Origin {
        match self {
            Self::Xs | Self::Ys | Self::Ns | Self::Set | Self::Rows => Origin::Stored,
            Self::Range(_) | Self::Mapped(..) | Self::Zip(_) | Self::Enumerated(_) | Self::Present(..) => {
                Origin::Computed
            }
            Self::Members(row) => row.origin,
            Self::Filtered(_, _, test) if matches!(**test, Test::IsBooked(_)) => Origin::Booked,
            Self::Chain(both) => both[0].origin().min(both[1].origin()),
            Self::Among(_, both) => both[0].origin(),
            Self::Cut(_, items, _)
            | Self::Reversed(items)
            | Self::Sorted(items, ..)
            | Self::Filtered(items, ..)
            | Self::Row(items, _)
            | Self::Flattened(items)
            | Self::FlatMapped(_, _, items)
            | Self::Columns(items)
            | Self::Windows(items, _)
            | Self::Prefixes(items)
            | Self::Pieces(_, items, _)
            | Self::Runs(items, ..)
            | Self::Groups(items, ..)
            | Self::While(_, items, ..)
            | Self::Slice(items, _) => items.origin(),
        }
    }

    /// A window has no key, nor has what is made of one.
    pub fn has_keys(&self) -> bool {
        match self {
            Self::Windows(..) | Self::Prefixes(_) | Self::Pieces(..) | Self::Runs(..) => false,
            Self::Cut(_, items, _)
            | Self::Reversed(items)
            | Self::Sorted(items, ..)
            | Self::While(_, items, ..)
            | Self::Slice(items, _)
            | Self::Present(items, ..)
            | Self::Enumerated(items)
            | Self::Filtered(items, ..)
            | Self::FlatMapped(_, _, items)
            | Self::Mapped(items, ..) => items.has_keys(),
            Self::Chain(both) | Self::Among(_, both) => both.iter().all(Self::has_keys),
            _ => true,
        }
    }
}
