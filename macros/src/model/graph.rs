//! Graphs whose arcs have two ends.
//!
//! Whatever needs no graph algorithm is a fold over [`Arcs::loops`] by this stage: `narc`, sums,
//! `vertices`, `succ` and `pred`.

use std::rc::Rc;

use super::{Binder, Expr, Gather, Node, Place, Relation, Var};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Graph {
    /// One collection of vertices, or two for a product. Even `product(c, c)` has two.
    pub sides: Vec<Side>,
    pub arcs: Vec<Arcs>,
    pub generators: Vec<Generator>,
}

/// The vertices `0..len`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Side {
    pub len: Expr,
    /// The collection whose positions these are, for messages.
    pub of: Option<Place>,
}

/// The generators as the description names them. [`Arcs`] says the same in a form that is easier to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Generator {
    Loop,
    Void,
    Path,
    Chain,
    Circuit,
    Grid,
    Clique(Option<Relation>),
    Product(Option<Relation>),
    SymmetricProduct(Option<Relation>),
    /// `product(G1, G2, Eq)`, which stands beside the generators of `G1` and `G2`.
    Combined,
}

/// Arcs from the position `a` in the side `from` to the position `b` in the side `to`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arcs {
    pub from: usize,
    pub to: usize,
    pub reach: Reach,
    pub a: Var,
    pub b: Var,
    pub condition: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Reach {
    /// `b` is `a + by`, for `a` in `start..end`. Loops and `product(.., Eq)` shift by 0, a path by 1.
    /// A chain, a circuit and a grid are several shifts; a grid's borders are part of the condition.
    Shift { start: Expr, end: Expr, by: Expr },
    /// Every pair, or those whose positions are so related. The relation is never `Eq`.
    Pairs(Option<Relation>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extreme {
    Min,
    Max,
    Range,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Characteristic {
    Narc,
    NarcNoLoop,
    Nvertex,
    Ncc,
    Nscc,
    Nsource,
    Nsink,
    NsinkNsource,
    Ntree,
    InDegree(Extreme),
    OutDegree(Extreme),
    ComponentSize(Extreme),
    StrongComponentSize(Extreme),
    Drg(Extreme),
    /// The value of some vertex of that rank, or `default`. With `equals`, whether that is such a value.
    Order {
        rank: Expr,
        default: Expr,
        value: Attribute,
        equals: Option<Expr>,
    },
    PathFromTo {
        value: Attribute,
        from: Expr,
        to: Expr,
    },
}

/// An integer for each vertex: one expression of the position `var` for each side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Attribute {
    pub var: Var,
    pub by_side: Vec<Expr>,
}

impl Characteristic {
    /// Those that take no argument, under their names in the language.
    pub const PLAIN: [(&'static str, Self); 22] = [
        ("narc", Self::Narc),
        ("narc_no_loop", Self::NarcNoLoop),
        ("nvertex", Self::Nvertex),
        ("ncc", Self::Ncc),
        ("nscc", Self::Nscc),
        ("nsource", Self::Nsource),
        ("nsink", Self::Nsink),
        ("nsink_nsource", Self::NsinkNsource),
        ("ntree", Self::Ntree),
        ("min_id", Self::InDegree(Extreme::Min)),
        ("max_id", Self::InDegree(Extreme::Max)),
        ("min_od", Self::OutDegree(Extreme::Min)),
        ("max_od", Self::OutDegree(Extreme::Max)),
        ("min_ncc", Self::ComponentSize(Extreme::Min)),
        ("max_ncc", Self::ComponentSize(Extreme::Max)),
        ("range_ncc", Self::ComponentSize(Extreme::Range)),
        ("min_nscc", Self::StrongComponentSize(Extreme::Min)),
        ("max_nscc", Self::StrongComponentSize(Extreme::Max)),
        ("range_nscc", Self::StrongComponentSize(Extreme::Range)),
        ("min_drg", Self::Drg(Extreme::Min)),
        ("max_drg", Self::Drg(Extreme::Max)),
        ("range_drg", Self::Drg(Extreme::Range)),
    ];

    /// Whether it takes no argument.
    pub fn is_plain(&self) -> bool {
        !matches!(self, Self::Order { .. } | Self::PathFromTo { .. })
    }

    pub fn extreme(&self) -> Option<Extreme> {
        match self {
            Self::InDegree(end)
            | Self::OutDegree(end)
            | Self::ComponentSize(end)
            | Self::StrongComponentSize(end)
            | Self::Drg(end) => Some(*end),
            _ => None,
        }
    }

    /// Another extreme of the same figure.
    pub fn with_extreme(&self, extreme: Extreme) -> Self {
        let mut other = self.clone();
        if let Self::InDegree(end)
        | Self::OutDegree(end)
        | Self::ComponentSize(end)
        | Self::StrongComponentSize(end)
        | Self::Drg(end) = &mut other
        {
            *end = extreme;
        }
        other
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Order { .. } => "order",
            Self::PathFromTo { .. } => "path_from_to",
            _ => Self::PLAIN.iter().find(|(_, plain)| plain == self).map_or("", |(name, _)| name),
        }
    }
}

impl Graph {
    /// The number of vertices of the initial graph.
    pub fn order(&self) -> Expr {
        self.sides.iter().fold(Expr::int(0), |sum, side| sum.plus(&side.len))
    }

    /// The same with every arc turned round, unless it has a shift.
    pub fn reversed(&self) -> Option<Self> {
        let turn = |arcs: &Arcs| {
            let reach = match &arcs.reach {
                Reach::Pairs(relation) => Reach::Pairs(relation.map(Relation::flipped)),
                Reach::Shift { by, .. } if by.as_int() == Some(0) => arcs.reach.clone(),
                Reach::Shift { .. } => return None,
            };
            let condition = arcs.condition.clone();
            Some(Arcs { from: arcs.to, to: arcs.from, reach, a: arcs.b, b: arcs.a, condition })
        };
        Some(Self { arcs: self.arcs.iter().map(turn).try_gather()?, ..self.clone() })
    }

    /// An expression that stands for the graph, to compare it or to ask for its free variables.
    pub fn key(self: &Rc<Self>) -> Expr {
        Node::Measure(self.clone(), Characteristic::Nvertex).into()
    }
}

impl Side {
    /// The argument whose positions its vertices are.
    pub fn argument(&self) -> Option<&Place> {
        self.of.as_ref().filter(|of| matches!(of, Place::Param(_)))
    }

    pub fn binder(&self) -> Binder {
        Binder { of: self.of.clone(), ..Binder::new(Expr::int(0), self.len.clone()) }
    }
}

impl Arcs {
    /// The condition on the arc from `a` to `b`.
    pub fn between(&self, a: &Expr, b: &Expr) -> Expr {
        self.condition.substitute_all(&[(self.a, a.clone()), (self.b, b.clone())])
    }

    /// The positions that may have an arc out.
    pub fn sources(&self, sides: &[Side]) -> Binder {
        let all = sides[self.from].binder();
        match &self.reach {
            Reach::Shift { start, end, .. } => Binder { start: start.clone(), end: end.clone(), ..all },
            Reach::Pairs(_) => all,
        }
    }

    /// The generated arcs, before the condition: nested loops, and the two ends.
    pub fn loops(&self, sides: &[Side]) -> (Vec<Binder>, Expr, Expr) {
        let sources = self.sources(sides);
        let a = sources.var.expr();
        match &self.reach {
            Reach::Shift { by, .. } => (vec![sources], a.clone(), a.plus(by)),
            Reach::Pairs(relation) => {
                let targets = sides[self.to].binder().related_to(&a, *relation);
                let b = targets.var.expr();
                (vec![sources, targets], a, b)
            }
        }
    }

    /// The final graph's successors of the position `a`, or its predecessors.
    pub fn neighbours(&self, sides: &[Side], vertex: &Expr, forward: bool) -> Binder {
        let all = sides[if forward { self.to } else { self.from }].binder();
        let other = all.var.expr();
        let (a, b) = if forward { (vertex, &other) } else { (&other, vertex) };
        let generated = match &self.reach {
            Reach::Shift { by, .. } => {
                let neighbour = if forward { vertex.plus(by) } else { vertex.minus(by) };
                all.such_that(Expr::and([
                    other.compare(Relation::Eq, &neighbour),
                    self.sources(sides).contains(a),
                ]))
            }
            Reach::Pairs(relation) if forward => all.related_to(vertex, *relation),
            Reach::Pairs(relation) => all.related_to(vertex, relation.map(Relation::flipped)),
        };
        generated.such_that(self.between(a, b))
    }
}
