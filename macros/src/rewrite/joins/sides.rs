//! A value of one item, as a position in what a table holds for all items.

use std::rc::Rc;

use super::reach::{Around, Test, all};
use crate::analysis::shapes::{is_readable, universe};
use crate::analysis::{Facts, equivalent};
use crate::model::{
    Argument, Binder, Call, Expr, Gather, Mapped, Node, Open, Place, PushAll, Query, Source, Table, Type,
    Var, sort_few,
};

#[derive(Clone)]
pub struct Side {
    /// It has no filter.
    over: Binder,
    value: Expr,
    /// What lets the description reach the value.
    tests: Vec<Test>,
    pub position: Expr,
}

impl Side {
    /// An attribute that every item has. With `is_flat` a row's members count with those of all rows.
    pub fn of_place(place: &Place, is_flat: bool) -> Option<Self> {
        let steps = place.steps();
        let &(collection, position) = steps.last().filter(|_| place.is_plain())?;
        if steps.len() == 1 || !is_flat {
            let Source { over, value } = Source::of_attribute(Binder::all_of(collection), place);
            return Some(Self { over, value, tests: Vec::new(), position: position.clone() });
        }
        Self::flat(place, &Argument::Value)
    }

    /// A method of `place`, for the members of all rows.
    pub fn of_members(place: &Place, method: &Argument) -> Option<Self> {
        let Argument::Computed(call, _) = method else { return None };
        let Node::Call(Call { callee, .. }, ty) = call.node() else { return None };
        let of_any = |any| {
            let call = Call { callee: callee.clone(), arguments: vec![Argument::Value(any)] };
            Argument::Computed(Node::Call(call, *ty).into(), None)
        };
        Self::flat(Some(place).filter(|place| place.is_plain())?, &of_any)
    }

    fn flat(place: &Place, operand: &dyn Fn(Place) -> Argument) -> Option<Self> {
        let (steps, (loops, any)) = (place.steps(), place.everywhere());
        let [rows, members] = loops.as_slice() else { return None };
        let earlier = Expr::sum(Binder { end: steps[0].1.clone(), ..rows.clone() }, members.end.clone());
        let list = Rc::new(Table::List { loops: loops.clone(), keys: Vec::new() });
        let over = Binder::up_to(&list.key());
        let in_row = [0, 1]
            .mapped(|nth| (loops[nth].var, Expr::entry(&list, Query::Position(nth), vec![over.var.expr()])));
        let value = Open::Key.of(&[&operand(any)], Type::Int).substitute_all(&in_row);
        Some(Self { over, value, tests: Vec::new(), position: earlier.plus(steps[1].1) })
    }

    /// Any value, at the innermost loop that it depends on.
    pub fn of_value(value: &Expr, around: &Around) -> Option<Self> {
        let own = around.loops.iter().rfind(|over| value.mentions(over.var))?;
        let others: Vec<Var> =
            around.loops.iter().map(|over| over.var).filter(|&var| !value.mentions(var)).gather();
        let mut tests = around.reach(own, &others, calls_the_user(value));
        let needed = value
            .as_open()
            .filter(|(open, _)| **open == Open::Key)
            .map(|(_, operand)| operand[0].is_needed());
        tests.push_all(needed.map(|condition| Test { condition, guards: true }));
        let facts = around
            .loops
            .iter()
            .filter(|over| over.var != own.var)
            .fold(Facts::default(), |facts, over| facts.within(over));
        let (start, end) = universe(own, &[value.clone(), all(&tests)], &others, &facts)?;
        // The loop `0..i` never comes to the last item, but its keys must share a table with those at `i`.
        let whole = end.offset(1);
        let is_all_but_last = end != own.end
            && matches!(whole.node(), Node::Len(_))
            && !calls_the_user(value)
            && is_readable(&[value.clone(), all(&tests)], own.var, (&start, &whole), &facts);
        let over = Binder { start, end: if is_all_but_last { whole } else { end }, ..own.clone() };
        // A row that the other loops choose may be missing.
        let is_fixed =
            !Expr::covering(&over.such_that(all(&tests)), std::slice::from_ref(value)).mentions_any(&others);
        is_fixed.then(|| Self { position: over.var.expr(), over, value: value.clone(), tests })
    }

    /// Whether a table of its values would serve more than one iteration of the loops `around`.
    pub fn is_repeated(&self, around: &Around) -> bool {
        let all = self.all();
        let inside = around.loops.iter().rev().take_while(|over| !all.mentions(over.var));
        inside.filter(|over| crate::analysis::written_span(over).is_none_or(|span| span > 8)).count() > 1
    }

    fn all(&self) -> Expr {
        Expr::covering(&self.over, std::slice::from_ref(&self.value))
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.all().same(&other.all())
    }

    /// The values that any of `uses` reaches.
    pub fn source(&self, uses: &[&Self]) -> Source {
        let renamed = |side: &&Self| {
            let rename = |test: &Test| Test {
                condition: test.condition.substitute(side.over.var, &self.over.var.expr()),
                ..*test
            };
            side.tests.mapped(rename)
        };
        let mut ways: Vec<Vec<Test>> = uses.mapped(renamed);
        sort_few(&mut ways, Vec::len);
        let mut widest: Vec<&[Test]> = Vec::new();
        for way in &ways {
            let is_in_way = |test: &Test| way.iter().any(|own| equivalent(&own.condition, &test.condition));
            if !widest.iter().any(|known| known.iter().all(is_in_way)) {
                widest.push(way);
            }
        }
        Source { over: self.over.such_that(Expr::or(widest.into_iter().map(all))), value: self.value.clone() }
    }
}

/// Whether a function or a method is part of it. An operator needs only the guards on its own item.
fn calls_the_user(value: &Expr) -> bool {
    let mut found = false;
    value.for_each(&mut |part| {
        found |= matches!(part.node(), Node::Call(call, _) if call.callee.is_of_the_user())
    });
    found
}
