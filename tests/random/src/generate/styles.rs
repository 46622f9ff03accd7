//! Spells what has been drawn for integers in other types, and through calls.

use super::{Draw, EQ, NE};
use crate::grammar::{Kind, Origin, Term, Test, Var};
use crate::types::{Access, Sort, Style};

const ACCESSES: [Access; 8] = {
    use Access::{Borrowed, Field, Function, Guarded, Method};
    [Field, Field, Field, Borrowed, Method, Guarded, Guarded, Function]
};

impl Draw {
    pub(super) fn fresh_style(&mut self, is_ordered: bool) -> Style {
        let types = self.types;
        let sort = match types {
            None if self.one_in(4) => Sort::Number,
            None => return Style::PLAIN,
            Some(_) if !is_ordered && !self.one_in(5) => Sort::Key,
            Some(types) if types.key.is_ordered && self.one_in(6) => Sort::Key,
            Some(_) => self.pick(&[Sort::Time, Sort::Time, Sort::Span, Sort::Span, Sort::Number]),
        };
        Style { sort, access: self.pick(&ACCESSES) }
    }

    /// Mostly the description's own, since a plan needs its comparisons to agree.
    fn style(&mut self, is_ordered: bool) -> Style {
        if self.one_in(10) { self.fresh_style(is_ordered) } else { self.styles[usize::from(is_ordered)] }
    }

    /// The same as a key to tell items apart by, or to sort them by.
    pub(super) fn as_key(&mut self, term: Term, is_ordered: bool) -> Term {
        let style = self.style(is_ordered);
        self.styled(style, &term).unwrap_or(term)
    }

    pub(super) fn drawn_key(&mut self, item: Var) -> Term {
        let key = self.term(&[item], 1);
        self.as_key(key, false)
    }

    /// A comparison as `spell` writes it, behind the guards that its methods need.
    pub(super) fn comparison(
        &mut self,
        relation: usize,
        mut sides: [Term; 2],
        spell: fn(Test) -> Test,
    ) -> Test {
        let (style, mut guards) = (self.style(![EQ, NE].contains(&relation)), Vec::new());
        if style.access == Access::Guarded {
            sides.iter_mut().for_each(|side| book(side, &mut guards));
        }
        let test = spell(self.in_style(style, relation, sides));
        if guards.is_empty() {
            return test;
        }
        match self.one_in(5) {
            true => Test::Either(vec![Test::Not(Test::Both(guards).into()), test]),
            false => Test::Both([guards, vec![test]].concat()),
        }
    }

    /// A guard on the first item that holds for the second too, since they agree in `c`.
    pub(super) fn guarded_through(&mut self, first: Var, second: Var) -> Test {
        let style = Style { access: Access::Guarded, ..self.styles[0] };
        let booked = [first, second].map(|item| Term::Attribute(Var { origin: Origin::Booked, ..item }, 0));
        let agree = Test::Compare(EQ, Term::Attribute(first, 2), Term::Attribute(second, 2));
        Test::Both(vec![agree, Test::IsBooked(self.pick(&[first, second])), self.in_style(style, EQ, booked)])
    }

    fn in_style(&self, style: Style, relation: usize, [a, b]: [Term; 2]) -> Test {
        match (self.styled(style, &a), self.styled(style, &b)) {
            (Some(a), Some(b)) if self.types.is_none_or(|types| types.is_integer(style.sort)) => {
                Test::Compare(relation, a, b)
            }
            (Some(a), Some(b)) => Test::CompareOthers(relation, a, b),
            _ => Test::Compare(relation, a, b),
        }
    }

    /// `None` if the type lacks an operation of the term.
    pub(super) fn styled(&self, style: Style, term: &Term) -> Option<Term> {
        let Style { sort, access } = style;
        let (same, span) = (|term| self.styled(style, term), Style { sort: Sort::Span, access });
        let binary = |operator, a, b| Some(Term::Binary(operator, [a, b].into()));
        let is_held = |kind: Kind, origin| kind.member().is_none() && origin != Origin::Computed;
        let is_duration = self.types.is_some_and(|types| types.span == "Duration");
        let leaf = || Some(Term::Styled(style, term.clone().into()));
        match (term, sort) {
            _ if style == Style::PLAIN => Some(term.clone()),
            (Term::Attribute(item, _), _) if is_held(item.kind, item.origin) => leaf(),
            (Term::At(items, ..) | Term::Index(items, ..) | Term::Find(items, ..), _)
                if is_held(items.kind(), items.origin()) =>
            {
                leaf()
            }
            (Term::If(test, both), _) => {
                Some(Term::If(test.clone(), [same(&both[0])?, same(&both[1])?].into()))
            }
            (Term::Binary(operator, both), Sort::Number) => {
                binary(operator, same(&both[0])?, same(&both[1])?)
            }
            (_, Sort::Number) => Some(term.clone()),
            (Term::Literal(0..) | Term::Scalar("k"), _) => leaf(),
            (_, Sort::Key) => None,
            (Term::Binary(operator, both), _) => match (*operator, &both[1]) {
                ("min" | "max", b) => binary(operator, same(&both[0])?, same(b)?),
                ("-", b) if sort == Sort::Span && is_duration => {
                    binary("unsigned_sub", same(&both[0])?, same(b)?)
                }
                ("+" | "-", b) => binary(operator, same(&both[0])?, self.styled(span, b)?),
                ("*", b @ (Term::Literal(0..) | Term::Scalar("k"))) if sort == Sort::Span => {
                    binary(operator, same(&both[0])?, b.clone())
                }
                _ => None,
            },
            (Term::Abs(inner), Sort::Span) => match &**inner {
                Term::Binary("-", both) if is_duration => {
                    binary("abs_diff", same(&both[0])?, same(&both[1])?)
                }
                _ if is_duration => None,
                inner => Some(Term::Abs(same(inner)?.into())),
            },
            (Term::Aggregate(name @ ("min" | "max"), items, item, parts), _)
            | (Term::Aggregate(name @ "sum", items, item, parts), Sort::Span) => {
                Some(Term::Aggregate(name, items.clone(), *item, (parts.0.clone(), same(&parts.1)?).into()))
            }
            _ => None,
        }
    }
}

/// Marks the records whose attributes `term` computes with as booked, and adds the guards that say so.
fn book(term: &mut Term, guards: &mut Vec<Test>) {
    match term {
        Term::Attribute(item, _) if item.is_stored_record() && item.origin != Origin::Booked => {
            guards.push(Test::IsBooked(*item));
            item.origin = Origin::Booked;
        }
        Term::Binary(_, both) => both.iter_mut().for_each(|operand| book(operand, guards)),
        _ => {}
    }
}
