//! Draws graphs and their characteristics.

use super::{Draw, EQ, LE, LT, bind};
use crate::grammar::{Graph, Items, Kind, Term, Test, Var};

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
const GENERATORS: [&str; 13] = [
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
];

impl Draw {
    pub(super) fn figure(&mut self, scope: &[Var]) -> Term {
        let graph = self.graph(scope);
        self.figure_of(graph)
    }

    pub(super) fn figure_of(&mut self, graph: Graph) -> Term {
        match self.pick(&FIGURES) {
            _ if self.one_in(8) => Term::Sets(self.pick(&["succ", "pred", "cc"]), graph.into()),
            "path_from_to" if !graph.ends[0].has_key => Term::Figure("narc", graph.into()),
            name => Term::Figure(name, graph.into()),
        }
    }

    /// A characteristic against a number that may make it "for all" or "for none".
    pub(super) fn bounded_figure(&mut self) -> Test {
        let figure =
            if self.one_in(2) { Term::Figure("narc", self.graph(&[]).into()) } else { self.figure(&[]) };
        let len = Term::Len(Items::Xs);
        let less = Term::Binary("-", [len.clone(), Term::Literal(1)].into());
        let pairs = Term::Binary("*", [len.clone(), less.clone()].into());
        let half = Term::Binary("/", [pairs.clone(), Term::Literal(2)].into());
        let limit = self.pick(&[Term::Literal(0), Term::Literal(1), len, less, half, pairs]);
        Test::Compare(self.pick(&[EQ, EQ, EQ, LE, 1, 3]), figure, limit)
    }

    pub(super) fn count_of_near_pairs(&mut self) -> Term {
        let (generator, kind) = (self.pick(&["clique", "clique", "product"]), self.flat_kind());
        let graph = self.graph_of(generator, kind, &[], Self::near);
        Term::Figure("narc", Graph { relation: self.pick(&[Some(LT), graph.relation]), ..graph }.into())
    }

    /// Whether some rows, columns or windows are equal, or in order.
    pub(super) fn compared_rows(&mut self) -> Test {
        let generator = self.pick(&["clique", "clique", "product", "path"]);
        let mut graph = self.graph_of(generator, Kind::RowOfNumbers, &[], Self::lexical);
        if self.one_in(2) {
            graph.sides[0] = self.rows_of(Kind::Number, &[]);
        }
        if generator == "clique" {
            graph.relation = self.pick(&[Some(LT), Some(LT), Some(1), None]);
        }
        let figure = Term::Figure(self.pick(&["narc", "narc", "narc", "ncc", "max_nscc"]), graph.into());
        let limit = self.pick(&[Term::Literal(0), Term::Literal(0), Term::Scalar("m")]);
        Test::Compare(self.pick(&[EQ, LE]), figure, limit)
    }

    fn graph(&mut self, scope: &[Var]) -> Graph {
        let (generator, kind) = (self.pick(&GENERATORS), self.kind_within(scope));
        self.graph_of(generator, kind, scope, Self::link)
    }

    fn graph_of(
        &mut self,
        generator: &'static str,
        kind: Kind,
        scope: &[Var],
        condition: fn(&mut Self, Var, Var) -> Test,
    ) -> Graph {
        let mut sides = vec![self.items(kind, scope)];
        if generator.ends_with("product") {
            sides.push(if kind == Kind::Record { Items::Ys } else { self.items(kind, scope) });
        }
        let relation =
            (sides.len() == 2 || generator == "clique").then(|| self.relation()).filter(|_| self.one_in(3));
        let origin = sides[0].origin().min(sides[sides.len() - 1].origin());
        let first = Var { has_key: sides.iter().all(Items::has_keys), origin, ..bind(&sides[0], scope) };
        let second = Var { id: first.id + 1, ..first };
        Graph { generator, sides, relation, ends: [first, second], condition: condition(self, first, second) }
    }
}
