//! Draws the shapes that have a plan of their own and that chance would seldom give.

use super::terms::aggregated;
use super::{Draw, EQ, LE, bind, number};
use crate::grammar::{Items, Kind, Term, Test, Var};

impl Draw {
    /// A count over all rows: of their members, of the cells of one column, or of the rows that equal one.
    pub(super) fn count_of_rows(&mut self, scope: &[Var]) -> Term {
        let (outer, row) = (scope[scope.len() - 1], bind(&Items::Rows, scope));
        let (members, own) = (Items::Members(row), Term::Attribute(outer, 0));
        let member = bind(&members, &[outer, row]);
        let test = match self.rng.u8(..2) {
            _ if outer.kind == Kind::RowOfNumbers => Test::HasRow(Items::Rows, Items::Members(outer)),
            0 => Test::Compare(self.relation(), Term::Index(members, own.into(), 0), Term::Scalar("k")),
            _ => {
                let count = aggregated("count", members, member, self.link(outer, member), Term::Literal(1));
                return aggregated("sum", Items::Rows, row, Test::ALWAYS, count);
            }
        };
        aggregated("count", Items::Rows, row, test, Term::Literal(1))
    }

    pub(super) fn windows_within_windows(&mut self) -> Term {
        let kind = self.flat_kind();
        let outer = Items::Pieces("windows", self.items(kind, &[]).into(), self.window_length().into());
        let window = bind(&outer, &[]);
        let inner = self.neighbours(Items::Members(window), &[window]);
        aggregated("count", outer, window, inner, Term::Literal(1))
    }

    /// A condition on all or some of the pairs `w[0]` and `w[1]`.
    fn neighbours(&mut self, items: Items, scope: &[Var]) -> Test {
        let pairs = Items::Pieces("windows", items.into(), Term::Literal(2).into());
        let pair = bind(&pairs, scope);
        let [a, b] =
            [0, 1].map(|nth| Term::Index(Items::Members(pair), Term::Literal(nth).into(), self.attribute()));
        let a = if self.one_in(2) { a } else { Term::Binary("+", [a, Term::Scalar("k")].into()) };
        let test = self.related(a, b);
        Test::Quantified(self.pick(&["all", "all", "any"]), pairs, pair, test.into())
    }

    /// Something that each group must meet.
    pub(super) fn of_each_group(&mut self) -> Test {
        let kind = self.flat_kind();
        let groups = self.groups(kind, &[]);
        let group = bind(&groups, &[]);
        let (members, scope) = (Items::Members(group), [group]);
        let member = bind(&members, &scope);
        let test = match self.rng.u8(..4) {
            0 => {
                let key = self.as_key(Term::Attribute(member, 0), true);
                self.neighbours(Items::Sorted(members.into(), member, key.into()), &scope)
            }
            1 => Test::Distinct(members, member, vec![self.as_key(Term::Attribute(member, 1), false)]),
            _ => self.limited(members, member, None),
        };
        Test::Quantified("all", groups, group, test.into())
    }

    /// A total or an extreme against a limit. With `outer`, of the items that are linked to it.
    pub(super) fn limited(&mut self, items: Items, item: Var, outer: Option<Var>) -> Test {
        let filter = outer.map_or(Test::ALWAYS, |outer| self.link(outer, item));
        let total =
            aggregated(self.pick(&["sum", "sum", "min", "max"]), items, item, filter, self.term(&[item], 1));
        let limit = outer.map_or(Term::Scalar("k"), |outer| self.term(&[outer], 1));
        let relation = if self.one_in(2) { LE } else { self.relation() };
        self.spelled(relation, total, limit)
    }

    /// A sum of floats that depends on the order of its terms.
    pub(super) fn weighed(&mut self, scope: &[Var]) -> Term {
        let (items, item) = self.loop_of(Kind::Record, scope);
        let items = if item.is_stored_record() { items } else { Items::Xs };
        let item = bind(&items, scope);
        let filter = if self.one_in(2) {
            self.spelled(EQ, Term::Attribute(item, 2), Term::Attribute(scope[0], 2))
        } else {
            self.link(scope[0], item)
        };
        aggregated("weight", items, item, filter, Term::Attribute(item, 1))
    }

    pub(super) fn fold(&mut self, scope: &[Var]) -> Term {
        let (items, item) = self.loop_within(scope);
        let total = number(&[item]);
        let step = [Term::Attribute(total, 0), self.term(&[scope, &[item, total]].concat(), 1)];
        Term::Fold(items, [total, item], Term::Binary(self.pick(&["+", "-", "max", "^"]), step.into()).into())
    }
}
