//! Draws the shapes that bring the items of several collections or rows together: groups, lists of edges, counts
//! across rows, and windows within windows.

use super::{Draw, EQ, LE, bind};
use crate::grammar::{Graph, Items, Kind, Term, Test, Var};

impl Draw {
    pub(super) fn join(&mut self) -> Term {
        match self.rng.u8(..8) {
            0 | 1 => self.over_groups(),
            2 | 3 => self.of_edges(),
            4 => self.across_rows(),
            5 => self.in_windows(),
            _ => self.among_equal_keys(),
        }
    }

    /// An aggregate of any kind.
    fn gathered(&mut self, items: Items, item: Var, test: Test, value: Term) -> Term {
        let name = self.pick(&["count", "count", "sum", "sum", "max_or", "count_distinct"]);
        Term::Aggregate(name, items, item, Box::new((test, value)))
    }

    fn over_groups(&mut self) -> Term {
        let kind = self.flat_kind();
        let (items, item) = self.loop_of(kind, &[]);
        let keys = (0..self.rng.u8(1..3)).map(|_| self.drawn_key(item)).collect();
        let groups = Items::Groups(items.clone().into(), item, keys);
        let group = bind(&groups, &[]);
        let member = Var { id: group.id + 1, ..item };
        let value = match self.rng.u8(..3) {
            // The members of a row are taken to have keys.
            0 if items.has_keys() => self.figure(&[group]),
            _ => {
                let other = Var { id: member.id + 1, ..member };
                let (link, value) = (self.link(member, other), self.term(&[other], 0));
                sum(Items::Members(group), member, self.gathered(Items::Members(group), other, link, value))
            }
        };
        sum(groups, group, Term::Binary("*", [Term::Key(group), value].into()))
    }

    fn of_edges(&mut self) -> Term {
        let numbers = Items::Range([Term::Literal(self.rng.i128(0..2)), Term::Len(Items::Ns)].into());
        let vertices = self.pick(&[numbers.clone(), numbers, Items::Xs]);
        let a = bind(&vertices, &[]);
        let b = Var { id: a.id + 1, ..a };
        let (edges, edge) = (Items::Ys, bind(&Items::Ys, &[b]));
        let mut joins = |ends: [Var; 2]| {
            let at = |nth: usize| self.spelled(EQ, Term::Attribute(edge, nth), Term::Attribute(ends[nth], 0));
            Test::Both([0, 1].map(at).into())
        };
        let (forward, backward) = (joins([a, b]), joins([b, a]));
        let listed = |test: Test| Test::Quantified("any", edges.clone(), edge, test.into());
        let condition = match self.rng.u8(..5) {
            0 => listed(Test::Either(vec![forward, backward])),
            1 => Test::Either(vec![listed(forward), listed(backward)]),
            2 => Test::Either(vec![self.spelled(EQ, Term::Key(a), Term::Key(b)), listed(forward)]),
            3 => listed(Test::Both(vec![self.test(&[edge], 0), forward])),
            _ => Test::Both(vec![listed(forward), self.test(&[a, b], 0)]),
        };
        let relation = Some(self.relation()).filter(|_| self.one_in(3));
        self.figure_of(Graph {
            generator: "clique",
            sides: vec![vertices],
            relation,
            ends: [a, b],
            condition,
        })
    }

    fn across_rows(&mut self) -> Term {
        let numbers = self.pick(&[Items::Ns, Items::Range([Term::Literal(1), Term::Len(Items::Ys)].into())]);
        let number = bind(&numbers, &[]);
        let row = bind(&Items::Rows, &[number]);
        let (members, wanted) = (Items::Members(row), Term::Attribute(number, 0));
        let member = bind(&members, &[row]);
        let total = match self.rng.u8(..3) {
            0 => self.gathered(Items::Rows, row, Test::ALWAYS, Term::At(members, wanted.into(), 0)),
            1 => self.gathered(Items::Rows, row, Test::Contains(members, wanted), Term::Key(row)),
            _ => {
                let link = self.link(number, member);
                sum(Items::Rows, row, self.gathered(members, member, link, Term::Attribute(member, 0)))
            }
        };
        sum(numbers, number, total)
    }

    fn in_windows(&mut self) -> Term {
        let windows = Items::Windows(Items::Ns.into(), self.window_length().into());
        let window = bind(&windows, &[]);
        let inner = Items::Windows(Items::Members(window).into(), self.window_length().into());
        let part = bind(&inner, &[window]);
        let test = Test::Compare(self.relation(), Term::Attribute(part, self.attribute()), self.term(&[], 0));
        sum(windows, window, self.gathered(inner, part, test, Term::Attribute(part, 2)))
    }

    /// Equal keys, a bound, and one more condition.
    fn among_equal_keys(&mut self) -> Term {
        let (items, item) = self.loop_of(Kind::Record, &[]);
        let (others, other) = self.loop_of(Kind::Record, &[item]);
        let mut parts = vec![self.spelled(EQ, Term::Attribute(item, 2), Term::Attribute(other, 2))];
        parts.extend(
            self.one_in(2).then(|| self.spelled(LE, Term::Attribute(other, 0), Term::Attribute(item, 1))),
        );
        parts.push(self.link(item, other));
        self.rng.shuffle(&mut parts);
        let value = self.term(&[other], 0);
        sum(items, item, self.gathered(others, other, Test::Both(parts), value))
    }
}

fn sum(items: Items, item: Var, value: Term) -> Term {
    Term::Aggregate("sum", items, item, Box::new((Test::ALWAYS, value)))
}
