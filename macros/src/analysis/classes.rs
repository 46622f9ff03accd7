//! The graph classes of section 3.2.1 of the report, as far as the form of a description proves them.

use super::facts::Facts;
use super::likeness::{Ends, equivalent, is_among, is_contradictory};
use crate::model::{Arcs, Expr, Gather, Generator, Graph, PushAll, Reach, Relation, Var};

/// A class of final graphs. That of a generator holds the subgraphs of what it generates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Acyclic,
    Apartition,
    Bipartite,
    /// A path in which every vertex has a loop, and neighbours with loops are joined.
    ConsecutiveLoopsAreConnected,
    Equivalence,
    NoLoop,
    OneSucc,
    Symmetric,
    Vpartition,
    Chain,
    Circuit,
    CliqueGe,
    CliqueGt,
    CliqueLe,
    CliqueLt,
    CliqueNe,
    /// A circuit in both directions. The report has invariants for it, but no description uses it.
    Cycle,
    Loop,
    Path,
}

impl Class {
    /// In the order of their declaration, under the report's names.
    pub const NAMED: [(&'static str, Self); 19] = [
        ("acyclic", Self::Acyclic),
        ("apartition", Self::Apartition),
        ("bipartite", Self::Bipartite),
        ("consecutive_loops_are_connected", Self::ConsecutiveLoopsAreConnected),
        ("equivalence", Self::Equivalence),
        ("no_loop", Self::NoLoop),
        ("one_succ", Self::OneSucc),
        ("symmetric", Self::Symmetric),
        ("vpartition", Self::Vpartition),
        ("CHAIN", Self::Chain),
        ("CIRCUIT", Self::Circuit),
        ("CLIQUE(≥)", Self::CliqueGe),
        ("CLIQUE(>)", Self::CliqueGt),
        ("CLIQUE(≤)", Self::CliqueLe),
        ("CLIQUE(<)", Self::CliqueLt),
        ("CLIQUE(≠)", Self::CliqueNe),
        ("CYCLE", Self::Cycle),
        ("LOOP", Self::Loop),
        ("PATH", Self::Path),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    pub fn is_generator(self) -> bool {
        self >= Self::Chain
    }
}

impl Graph {
    /// The classes that the final graph is in whenever `facts` hold.
    pub fn classes(&self, facts: &Facts) -> Vec<Class> {
        let tests = [
            (Class::Acyclic, self.is_acyclic()),
            (Class::Bipartite, self.is_bipartite()),
            (Class::ConsecutiveLoopsAreConnected, self.connects_consecutive_loops()),
            (Class::Equivalence, self.is_equivalence()),
            (Class::NoLoop, self.has_no_loop()),
            (Class::OneSucc, self.has_one_successor(facts)),
            (Class::Symmetric, self.is_symmetric()),
        ];
        let passed = tests.into_iter().filter_map(|(class, passes)| passes.then_some(class));
        passed.chain(self.generator_class()).gather()
    }

    /// How the two final graphs share out one initial graph, if they do.
    pub fn partitions_with(&self, other: &Self) -> Vec<Class> {
        let pairs = || self.arcs.iter().zip(&other.arcs);
        let is_same_initial_graph = self.generators == other.generators
            && (self.sides.len(), self.arcs.len()) == (other.sides.len(), other.arcs.len())
            && self.sides.iter().zip(&other.sides).all(|(x, y)| x.len.same(&y.len))
            && pairs().all(|(x, y)| (x.from, x.to, &x.reach) == (y.from, y.to, &y.reach));
        let (a, b) = (Var::fresh().expr(), Var::fresh().expr());
        let splits_arcs = || pairs().all(|(x, y)| equivalent(&x.between(&a, &b), &y.between(&a, &b).not()));
        let splits_vertices =
            || self.membership(&a).zip(other.membership(&a)).is_some_and(|(x, y)| equivalent(&x, &y.not()));
        let mut classes = Vec::new();
        if is_same_initial_graph {
            classes.push_all(splits_arcs().then_some(Class::Apartition));
            classes.push_all(splits_vertices().then_some(Class::Vpartition));
        }
        classes
    }

    fn generator_class(&self) -> Option<Class> {
        Some(match self.generators.as_slice() {
            [Generator::Chain] => Class::Chain,
            [Generator::Circuit] => Class::Circuit,
            [Generator::Clique(Some(Relation::Ge))] => Class::CliqueGe,
            [Generator::Clique(Some(Relation::Gt))] => Class::CliqueGt,
            [Generator::Clique(Some(Relation::Le))] => Class::CliqueLe,
            [Generator::Clique(Some(Relation::Lt))] => Class::CliqueLt,
            [Generator::Clique(Some(Relation::Ne))] => Class::CliqueNe,
            [Generator::Loop | Generator::Clique(Some(Relation::Eq))] => Class::Loop,
            [Generator::Path] => Class::Path,
            _ => return None,
        })
    }

    /// Whether the final graph has no circuit. A loop is one.
    pub fn is_acyclic(&self) -> bool {
        let (inner, crossing): (Vec<&Arcs>, _) = self.arcs.iter().gather_apart(|arcs| arcs.from == arcs.to);
        let all_run = |way: Relation| inner.iter().all(|arcs| arcs.direction() == Some(way));
        let follows_a_key = || matches!(inner.as_slice(), [arcs] if Ends::of(arcs).orders_a_key());
        crossing.iter().all(|arcs| arcs.from == crossing[0].from)
            && (all_run(Relation::Lt) || all_run(Relation::Gt) || follows_a_key())
    }

    pub fn is_bipartite(&self) -> bool {
        let is_step = |arcs: &Arcs| matches!(&arcs.reach, Reach::Shift { by, .. } if matches!(by.as_int(), Some(1 | -1)));
        self.arcs.iter().all(|arcs| arcs.from != arcs.to)
            || self.sides.len() == 1 && self.arcs.iter().all(is_step)
            || self.generators == [Generator::Grid]
    }

    pub fn has_no_loop(&self) -> bool {
        let vertex = Var::fresh().expr();
        let has_none = |arcs: &Arcs| {
            arcs.from != arcs.to
                || matches!(arcs.direction(), Some(Relation::Lt | Relation::Gt | Relation::Ne))
                || is_contradictory(&arcs.between(&vertex, &vertex))
        };
        self.generators == [Generator::Grid] || self.arcs.iter().all(has_none)
    }

    /// Whether the reverse of every arc is an arc too. Its components are then strongly connected.
    pub fn is_symmetric(&self) -> bool {
        let mirrors = |forth: &Arcs, back: &Arcs| {
            let is_reversed = match (&forth.reach, &back.reach) {
                (Reach::Pairs(x), Reach::Pairs(y)) => *x == y.map(Relation::flipped),
                (Reach::Shift { start, end, by }, Reach::Shift { start: from, end: to, by: undo }) => {
                    let moves = |x: &Expr, y: &Expr| equivalent(&x.plus(by), y);
                    moves(start, from) && moves(end, to) && moves(undo, &Expr::int(0))
                }
                _ => false,
            };
            is_reversed
                && (forth.from, forth.to) == (back.to, back.from)
                && Ends::of(forth).is_mirrored_by(back)
        };
        self.arcs.iter().all(|arcs| arcs.is_loops() || self.arcs.iter().any(|back| mirrors(arcs, back)))
    }

    /// Whether the final graph is a set of cliques with loops: those of the vertices with equal keys.
    pub fn is_equivalence(&self) -> bool {
        self.whole_clique().is_some_and(|arcs| Ends::of(arcs).only_equates_keys()) && self.is_symmetric()
    }

    /// Whether every vertex has exactly one successor: it names one of indices that number them all.
    pub fn has_one_successor(&self, facts: &Facts) -> bool {
        let Some(arcs) = self.whole_clique() else { return false };
        let Some((Relation::Eq, x, y)) = arcs.condition.as_comparison() else { return false };
        let (name, index) = if x.mentions(arcs.b) { (y, x) } else { (x, y) };
        if name.mentions(arcs.b) || index.mentions(arcs.a) {
            return false;
        }
        let over = self.sides[0].binder();
        let (facts, vertex) = (facts.within(&over), over.var.expr());
        let keys = [index.substitute(arcs.b, &vertex), name.substitute(arcs.a, &vertex)];
        let count_from = |first: i128| {
            let last = over.end.offset(first - 1);
            keys.iter().all(|key| facts.at_most(&Expr::int(first), key) && facts.at_most(key, &last))
        };
        facts.is_distinct(&over, &keys[..1]) && (count_from(1) || count_from(0))
    }

    /// Whether every vertex of the initial graph keeps its loop, and so stays in the final graph.
    pub fn keeps_every_loop(&self) -> bool {
        self.loop_condition(&Var::fresh().expr()).is_some_and(|condition| is_contradictory(&condition.not()))
    }

    fn connects_consecutive_loops(&self) -> bool {
        let (a, b) = (Var::fresh().expr(), Var::fresh().expr());
        let joins_all = |both: Expr| {
            self.arcs.iter().all(|arcs| arcs.is_loops() || equivalent(&arcs.between(&a, &b), &both))
        };
        matches!(
            self.generators.as_slice(),
            [Generator::Path, Generator::Loop] | [Generator::Loop, Generator::Path]
        ) && self
            .loop_condition(&a)
            .zip(self.loop_condition(&b))
            .is_some_and(|(x, y)| joins_all(Expr::and([x, y])))
    }

    /// The only arcs, if they are all the pairs of one collection.
    fn whole_clique(&self) -> Option<&Arcs> {
        match (self.sides.as_slice(), self.arcs.as_slice()) {
            ([_], [arcs]) if arcs.reach == Reach::Pairs(None) => Some(arcs),
            _ => None,
        }
    }

    /// The condition on the loop at `vertex`, if one is generated at every vertex.
    fn loop_condition(&self, vertex: &Expr) -> Option<Expr> {
        let [side] = self.sides.as_slice() else { return None };
        let has_every_loop = |arcs: &&Arcs| match &arcs.reach {
            Reach::Pairs(relation) => relation.is_none_or(|relation| relation.holds(0, 0)),
            Reach::Shift { start, end, .. } => {
                arcs.is_loops() && start.as_int() == Some(0) && end.same(&side.len)
            }
        };
        // What it asks of both ends, it asks twice of a loop.
        let parts = self.arcs.iter().find(has_every_loop)?.between(vertex, vertex).conjuncts();
        let is_first = |nth: &usize| !is_among(&parts[*nth], &parts[..*nth]);
        Some(Expr::and((0..parts.len()).filter(is_first).map(|nth| parts[nth].clone())))
    }

    /// The condition for `vertex` to be in the final graph, if every arc asks it of both ends.
    fn membership(&self, vertex: &Expr) -> Option<Expr> {
        let asks_it = |arcs: &Arcs| {
            let ends = Ends::of(arcs);
            let is_asked = |end: Var| self.loop_condition(&end.expr()).is_some_and(|it| ends.implies(&it));
            is_asked(arcs.a) && is_asked(arcs.b)
        };
        self.loop_condition(vertex).filter(|_| self.arcs.iter().all(asks_it))
    }
}

impl Arcs {
    /// How the position of an arc's source compares with that of its destination, if that is fixed.
    fn direction(&self) -> Option<Relation> {
        match &self.reach {
            Reach::Pairs(relation) => *relation,
            Reach::Shift { by, .. } => by.as_int().map(|by| match by {
                0 => Relation::Eq,
                1.. => Relation::Lt,
                _ => Relation::Gt,
            }),
        }
    }

    fn is_loops(&self) -> bool {
        self.from == self.to && self.direction() == Some(Relation::Eq)
    }
}
