//! Draws a description. Half of its conditions have a shape that the planner knows, in some spelling.

use fastrand::Rng;

use super::grammar::{Automaton, Description, Graph, Items, Subject, Term, Test, Transition};

const FIGURES: [&str; 27] = [
    "narc",
    "narc_no_loop",
    "nvertex",
    "ncc",
    "nscc",
    "nsource",
    "nsink",
    "nsink_nsource",
    "ntree",
    "min_id",
    "max_id",
    "min_od",
    "max_od",
    "min_ncc",
    "max_ncc",
    "range_ncc",
    "min_nscc",
    "max_nscc",
    "range_nscc",
    "min_drg",
    "max_drg",
    "range_drg",
    "sum",
    "range",
    "sum_weight_arc",
    "path_from_to",
    "order",
];
const AGGREGATES: [&str; 9] =
    ["count", "count", "sum", "sum", "min_or", "max_or", "count_distinct", "position", "range"];
const EQ: usize = 0;
const LT: usize = 2;
const LE: usize = 5;

pub fn description(seed: u64) -> Description {
    let mut draw = Draw(Rng::with_seed(seed));
    let in_range = Test::Both(vec![
        Test::Compare(LE, Term::Literal(1), Term::Attribute(0, 1)),
        Test::Compare(LE, Term::Attribute(0, 1), Term::Len(Items::Xs)),
    ]);
    let restrictions = [
        Test::Distinct(Items::Xs, 0, vec![Term::Attribute(0, 0)]),
        Test::Compare(LT, Term::Literal(0), Term::Scalar("m")),
        Test::Quantified("all", Items::Xs, 0, in_range.into()),
    ];
    let requires = restrictions.into_iter().filter(|_| draw.one_in(4)).collect();
    let subject = match draw.0.u8(..10) {
        0 => Subject::Automaton(draw.automaton()),
        1..4 => Subject::Term(draw.figure()),
        4 | 5 => Subject::Term(Term::If(draw.clause().into(), [Term::Literal(1), Term::Literal(0)].into())),
        6 => Subject::Term(draw.whole()),
        _ => Subject::Term(Term::Aggregate(
            "sum",
            draw.items(),
            0,
            (draw.test(&[0], 0), draw.aggregate(&[0])).into(),
        )),
    };
    Description { requires, ensures: if draw.one_in(5) { vec![draw.clause()] } else { Vec::new() }, subject }
}

struct Draw(Rng);

impl Draw {
    fn one_in(&mut self, chances: u8) -> bool {
        self.0.u8(..chances) == 0
    }

    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.0.usize(..among.len())]
    }

    fn items(&mut self) -> Items {
        match self.0.u8(..24) {
            0 => Items::Cut(self.pick(&["take", "skip"]), self.items().into(), self.term(&[], 0).into()),
            1 => Items::Reversed(self.items().into()),
            2 => Items::Chain([self.items(), Items::Ys].into()),
            3 => Items::Sorted(self.items().into(), self.0.usize(..3)),
            4 => Items::Filtered(self.items().into()),
            5..9 => Items::Ys,
            _ => Items::Xs,
        }
    }

    fn term(&mut self, items: &[usize], depth: u8) -> Term {
        let operators = ["+", "+", "-", "-", "*", "/", "%", "div_euclid", "rem_euclid", "min", "max"];
        match self.0.u8(..if depth == 0 { 10 } else { 16 }) {
            0 => Term::Literal(self.0.i128(-1..4)),
            1 => Term::Scalar(self.pick(&["k", "m"])),
            2..10 if items.is_empty() => {
                [Term::Scalar("m"), Term::Len(Items::Ys), Term::Literal(2)][self.0.usize(..3)].clone()
            }
            2 => Term::Key(self.pick(items)),
            3..10 => Term::Attribute(self.pick(items), self.0.usize(..3)),
            10 => Term::Abs(self.term(items, depth - 1).into()),
            11 if self.one_in(2) => Term::If(
                self.test(items, 0).into(),
                [self.term(items, depth - 1), self.term(items, 0)].into(),
            ),
            11 => Term::At(self.items(), self.term(items, 0).into(), self.0.usize(..3)),
            _ => Term::Binary(
                self.pick(&operators),
                [self.term(items, depth - 1), self.term(items, depth - 1)].into(),
            ),
        }
    }

    fn test(&mut self, items: &[usize], depth: u8) -> Test {
        match self.0.u8(..if depth == 0 { 8 } else { 12 }) {
            0 => Test::Holds(self.term(items, 0), self.term(items, 1)),
            1..8 => Test::Compare(self.0.usize(..6), self.term(items, 1), self.term(items, 0)),
            8 => Test::Not(self.test(items, depth - 1).into()),
            9 => Test::Either(vec![self.test(items, depth - 1), self.test(items, 0)]),
            _ => Test::Both(vec![self.test(items, depth - 1), self.test(items, 0)]),
        }
    }

    /// A comparison, perhaps with its operands exchanged or as the negation of its opposite.
    fn spelled(&mut self, relation: usize, a: Term, b: Term) -> Test {
        match self.0.u8(..4) {
            0 => Test::Compare([0, 1, 4, 5, 2, 3][relation], b, a),
            1 => Test::Not(Test::Compare(relation ^ 1, a, b).into()),
            _ => Test::Compare(relation, a, b),
        }
    }

    /// A condition on two items.
    fn link(&mut self, first: usize, second: usize) -> Test {
        let key = self.0.u64(..);
        let same = |item: usize| Draw(Rng::with_seed(key)).term(&[item], 1);
        let (at, order) = (Term::Attribute, self.pick(&[LT, LE]));
        let mut parts = match self.0.u8(..16) {
            0 | 1 => vec![self.spelled(EQ, same(first), same(second))],
            2 => vec![
                self.spelled(EQ, same(first), same(second)),
                self.spelled(EQ, at(first, 2), at(second, 2)),
            ],
            3 | 4 => vec![self.spelled(EQ, at(first, 1), at(second, 0))],
            5 => vec![
                self.spelled(LE, at(second, 0), at(first, 0)),
                self.spelled(order, at(first, 0), at(second, 1)),
            ],
            6 => vec![
                self.spelled(order, at(first, 0), at(second, 1)),
                self.spelled(order, at(second, 0), at(first, 1)),
            ],
            7 => {
                let ends = [(first, second), (second, first), (first, first), (second, second)];
                ends.map(|(start, end)| self.spelled(LE, at(start, 0), at(end, 1))).to_vec()
            }
            8 => vec![Test::Either(vec![
                self.spelled(EQ, Term::Key(first), Term::Key(second)),
                self.spelled(LT, at(first, 0), at(second, 0)),
            ])],
            9 => [0, 1].map(|attribute| self.related(at(first, attribute), at(second, attribute))).to_vec(),
            10 => vec![
                self.spelled(EQ, at(first, 2), at(second, 2)),
                self.related(Term::Key(first), Term::Key(second)),
            ],
            11 => vec![self.spelled(
                LE,
                Term::Abs(Term::Binary("-", [at(first, 0), at(second, 0)].into()).into()),
                Term::Literal(1),
            )],
            12 => vec![self.related(same(first), same(second))],
            13 => vec![Test::Either(vec![self.link(first, second), self.link(first, second)])],
            _ => vec![self.test(&[first, second], 1)],
        };
        if self.one_in(3) {
            let end = self.pick(&[first, second]);
            parts.push(self.test(&[end], 0));
        }
        self.0.shuffle(&mut parts);
        Test::Both(parts)
    }

    fn related(&mut self, a: Term, b: Term) -> Test {
        let relation = self.0.usize(..6);
        self.spelled(relation, a, b)
    }

    fn aggregate(&mut self, outer: &[usize]) -> Term {
        let item = outer.len();
        let filter =
            if let Some(&outer) = outer.last() { self.link(outer, item) } else { self.test(&[item], 1) };
        Term::Aggregate(self.pick(&AGGREGATES), self.items(), item, (filter, self.term(&[item], 1)).into())
    }

    fn graph(&mut self) -> Graph {
        let generator = self.pick(&[
            "clique",
            "clique",
            "clique",
            "clique",
            "product",
            "product",
            "symmetric_product",
            "path",
            "path+loops",
            "chain",
            "circuit",
            "circuit+loops",
            "loops",
        ]);
        let sides =
            if generator.ends_with("product") { vec![self.items(), Items::Ys] } else { vec![self.items()] };
        let relation =
            (sides.len() == 2 || generator == "clique").then(|| self.0.usize(..6)).filter(|_| self.one_in(3));
        Graph { generator, sides, relation, condition: self.link(0, 1) }
    }

    fn figure(&mut self) -> Term {
        match self.0.u8(..8) {
            0 => Term::Sets(self.pick(&["succ", "pred", "cc"]), self.graph().into(), 0),
            _ => Term::Figure(self.pick(&FIGURES), self.graph().into(), 0),
        }
    }

    fn whole(&mut self) -> Term {
        match self.one_in(2) {
            true => Term::Windows(
                self.items(),
                self.term(&[], 0).into(),
                self.pick(&["sum", "min", "max", "count_distinct"]),
                self.0.usize(..6),
            ),
            false => self.aggregate(&[]),
        }
    }

    fn clause(&mut self) -> Test {
        let quantifier = self.pick(&["all", "any"]);
        match self.0.u8(..7) {
            0 => Test::Distinct(self.items(), 0, (0..self.0.u8(1..3)).map(|_| self.term(&[0], 1)).collect()),
            1 => Test::Quantified(
                quantifier,
                self.items(),
                0,
                Test::Compare(self.0.usize(..6), self.aggregate(&[0]), self.term(&[0], 0)).into(),
            ),
            2 => {
                let inner =
                    Test::Quantified(self.pick(&["all", "any"]), self.items(), 1, self.link(0, 1).into());
                Test::Quantified(quantifier, self.items(), 0, inner.into())
            }
            kind => {
                let figure =
                    if kind < 5 { Term::Figure("narc", self.graph().into(), 0) } else { self.figure() };
                let (len, less) = (
                    Term::Len(Items::Xs),
                    Term::Binary("-", [Term::Len(Items::Xs), Term::Literal(1)].into()),
                );
                let pairs = Term::Binary("*", [len.clone(), less.clone()].into());
                let limits = [
                    Term::Literal(0),
                    Term::Literal(1),
                    len,
                    less,
                    Term::Binary("/", [pairs.clone(), Term::Literal(2)].into()),
                    pairs,
                ];
                Test::Compare(self.pick(&[EQ, EQ, EQ, LE, 1, 3]), figure, limits[self.0.usize(..6)].clone())
            }
        }
    }

    /// `Less` leads from each state to the next, so that all are reachable.
    fn automaton(&mut self) -> Automaton {
        let (states, only_adds) = (self.0.usize(1..5), self.one_in(2));
        let transitions = (0..states).map(|state| {
            [0, 1, 2].map(|letter| {
                let next = if letter == 0 {
                    Some((state + 1) % states)
                } else {
                    Some(self.0.usize(..states)).filter(|_| !self.one_in(12))
                };
                let update = if only_adds {
                    ("+=", Term::Literal(self.0.i128(-2..4)))
                } else {
                    (self.pick(&["+=", "-=", "="]), self.term(&[0, 1], 1))
                };
                (letter == 0 || !self.one_in(12))
                    .then(|| Transition { next, update: self.one_in(2).then_some(update) })
            })
        });
        let transitions = transitions.collect();
        Automaton {
            attribute: self.0.usize(..3),
            accepting: (0..states).map(|_| !self.one_in(4)).collect(),
            transitions,
        }
    }
}
