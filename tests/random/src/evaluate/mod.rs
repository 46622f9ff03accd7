//! The meaning of a description. It visits every item, so it finds each way in which one may be undefined.

mod collections;
mod digraph;
mod figures;

use std::cell::Cell;
use std::collections::BTreeSet;

use self::collections::Item;
use crate::grammar::{Automaton, Description, Items, Term, Test, Update, Var};
use crate::instance::Instance;

/// The most terms and items that one instance is worth.
pub const MOST_STEPS: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Invalid,
    Violated,
    /// On some item, which a checker may never reach.
    Undefined,
    /// Beyond 128 bits, where plans may differ in what they can decide.
    TooLarge,
    /// The instance is too large for a description with so many loops.
    TooSlow,
}

type Outcome<T> = Result<T, Stop>;

pub fn result(description: &Description, instance: &Instance) -> Outcome<i128> {
    Evaluator { instance, is_eager: false, steps_left: Cell::new(MOST_STEPS) }.result(description)
}

pub fn takes_at_most(steps: usize, description: &Description, instance: &Instance) -> bool {
    Evaluator { instance, is_eager: false, steps_left: Cell::new(steps) }.result(description)
        != Err(Stop::TooSlow)
}

/// Whether a key that the description never reaches is beyond 128 bits. A plan that groups or sorts by
/// it then gives up, as docs/language.md says.
pub fn hides_a_huge_key(description: &Description, instance: &Instance) -> bool {
    Evaluator { instance, is_eager: true, steps_left: Cell::new(MOST_STEPS) }.result(description)
        == Err(Stop::TooLarge)
}

struct Evaluator<'a> {
    instance: &'a Instance,
    /// Whether it also reads what an empty collection, a false conjunct or a lack of arcs hides.
    is_eager: bool,
    steps_left: Cell<usize>,
}

/// The items that the variables stand for, innermost first.
#[derive(Clone, Copy)]
enum Scope<'a> {
    Empty,
    With(Var, &'a Item, &'a Scope<'a>),
}

impl<'a> Scope<'a> {
    fn get(self, wanted: Var) -> &'a Item {
        match self {
            Self::With(var, item, _) if var.id == wanted.id => item,
            Self::With(_, _, outer) => outer.get(wanted),
            Self::Empty => panic!("{wanted} is not bound"),
        }
    }
}

fn holds<T: Ord>(relation: usize, a: T, b: T) -> bool {
    [a == b, a != b, a < b, a >= b, a > b, a <= b][relation]
}

fn arithmetic(operator: &str, a: i128, b: i128) -> Outcome<i128> {
    let result = match operator {
        "+" | "+=" => a.checked_add(b),
        "-" | "-=" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "=" => Some(b),
        "min" => Some(a.min(b)),
        "max" => Some(a.max(b)),
        _ if b == 0 => return Err(Stop::Undefined),
        "/" => a.checked_div(b),
        "%" => a.checked_rem(b),
        "div_euclid" => a.checked_div_euclid(b),
        _ => a.checked_rem_euclid(b),
    };
    result.filter(|result| result.unsigned_abs() < i128::MAX as u128).ok_or(Stop::TooLarge)
}

fn aggregate(name: &str, values: &[i128]) -> Outcome<i128> {
    let (least, greatest) = (values.iter().min().copied(), values.iter().max().copied());
    match name {
        "count" => Ok(values.len() as i128),
        "position" => Ok(values.first().copied().unwrap_or(0)),
        "sum" => values.iter().try_fold(0, |sum, &value| arithmetic("+", sum, value)),
        "min" => least.ok_or(Stop::Undefined),
        "max" => greatest.ok_or(Stop::Undefined),
        "min_or" => Ok(least.unwrap_or(-1)),
        "max_or" => Ok(greatest.unwrap_or(-1)),
        "range" => arithmetic("-", greatest.unwrap_or(0), least.unwrap_or(0)),
        _ => Ok(values.iter().collect::<BTreeSet<_>>().len() as i128),
    }
}

fn are_distinct<T: Ord>(keys: &[T]) -> bool {
    keys.iter().collect::<BTreeSet<_>>().len() == keys.len()
}

impl Evaluator<'_> {
    fn result(&self, description: &Description) -> Outcome<i128> {
        for (tests, stop) in [(&description.requires, Stop::Invalid), (&description.ensures, Stop::Violated)]
        {
            tests.iter().try_for_each(|test| self.test(test, Scope::Empty)?.then_some(()).ok_or(stop))?;
        }
        let result = match &description.automaton {
            Some(automaton) => {
                let count = Item::number(self.run(automaton)?, 0);
                self.term(&description.subject, Scope::With(automaton.counter, &count, &Scope::Empty))?
            }
            None => self.term(&description.subject, Scope::Empty)?,
        };
        i64::try_from(result).map(i128::from).map_err(|_| Stop::Undefined)
    }

    fn spend(&self, steps: usize) -> Outcome<()> {
        self.steps_left.set(self.steps_left.get().checked_sub(steps).ok_or(Stop::TooSlow)?);
        Ok(())
    }

    /// `value` with `var` standing for each of `items`.
    fn each<T>(
        &self,
        items: &Items,
        var: Var,
        outer: Scope<'_>,
        value: impl Fn(Scope<'_>) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let (items, at) = (self.items(items, outer)?, |item: &Item| value(Scope::With(var, item, &outer)));
        if self.is_eager && items.is_empty() && matches!(at(&Item::number(0, 1)), Err(Stop::TooLarge)) {
            return Err(Stop::TooLarge);
        }
        items.iter().map(at).collect()
    }

    /// `value` for each of `items` that meets `filter`.
    fn kept<T>(
        &self,
        (items, var, filter): (&Items, Var, &Test),
        outer: Scope<'_>,
        value: impl Fn(Scope<'_>) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let values = self
            .each(items, var, outer, |scope| self.test(filter, scope)?.then(|| value(scope)).transpose())?;
        Ok(values.into_iter().flatten().collect())
    }

    fn test(&self, test: &Test, scope: Scope<'_>) -> Outcome<bool> {
        Ok(match test {
            Test::Compare(relation, a, b) => holds(*relation, self.term(a, scope)?, self.term(b, scope)?),
            Test::Holds(a, b) => holds(self.instance.ctr, self.term(a, scope)?, self.term(b, scope)?),
            Test::Both(parts) => parts.iter().try_fold(true, |all, part| {
                Ok(if all || self.is_eager { self.test(part, scope)? & all } else { false })
            })?,
            Test::Either(parts) => {
                parts.iter().try_fold(false, |any, part| Ok(any || self.test(part, scope)?))?
            }
            Test::Not(inner) => !self.test(inner, scope)?,
            Test::Quantified(name, items, var, test) => {
                let answers = self.each(items, *var, scope, |scope| self.test(test, scope))?;
                if *name == "all" { !answers.contains(&false) } else { answers.contains(&true) }
            }
            Test::Distinct(items, var, keys) => {
                are_distinct(&self.each(items, *var, scope, |scope| self.terms(keys, scope))?)
            }
            Test::DistinctRows(rows) => {
                let rows = self.items(rows, scope)?;
                are_distinct(&rows.iter().map(|row| Item::numbers(&row.members)).collect::<Vec<_>>())
            }
            Test::Contains(numbers, member) => {
                self.numbers(numbers, scope)?.contains(&self.term(member, scope)?)
            }
            Test::Lexical(relation, a, b) => {
                holds(*relation, self.numbers(a, scope)?, self.numbers(b, scope)?)
            }
        })
    }

    fn terms(&self, terms: &[Term], scope: Scope<'_>) -> Outcome<Vec<i128>> {
        terms.iter().map(|term| self.term(term, scope)).collect()
    }

    fn term(&self, term: &Term, scope: Scope<'_>) -> Outcome<i128> {
        self.spend(1)?;
        match term {
            Term::Literal(value) => Ok(*value),
            Term::Scalar(name) => Ok(if *name == "k" { self.instance.k } else { self.instance.m }),
            Term::Attribute(var, attribute) => Ok(scope.get(*var).attributes[*attribute]),
            Term::Key(var) => Ok(scope.get(*var).key),
            Term::Len(items) => Ok(self.items(items, scope)?.len() as i128),
            Term::Binary(operator, both) => {
                arithmetic(operator, self.term(&both[0], scope)?, self.term(&both[1], scope)?)
            }
            Term::Abs(inner) => Ok(self.term(inner, scope)?.abs()),
            Term::If(test, both) => self.term(&both[usize::from(!self.test(test, scope)?)], scope),
            Term::At(items, key, attribute) => Ok(self.at(items, key, scope)?.attributes[*attribute]),
            Term::Find(items, var, test, attribute) => {
                let found = self
                    .kept((items, *var, test), scope, |scope| Ok(scope.get(*var).attributes[*attribute]))?;
                found.first().copied().ok_or(Stop::Undefined)
            }
            Term::Aggregate(name, items, var, parts) => {
                let value = if ["count", "position"].contains(name) { &Term::Key(*var) } else { &parts.1 };
                aggregate(name, &self.kept((items, *var, &parts.0), scope, |scope| self.term(value, scope))?)
            }
            Term::Figure(name, graph) | Term::Sets(name, graph) => self.figure(name, graph, scope),
        }
    }

    /// The counter after the last step.
    fn run(&self, automaton: &Automaton) -> Outcome<i128> {
        let (mut state, mut counter) = (0, 0);
        for pair in self.items(&Items::Xs, Scope::Empty)?.windows(2) {
            let [left, right] = [0, 1].map(|nth| pair[nth].attributes[automaton.attribute]);
            let letter = (left.cmp(&right) as i8 + 1) as usize;
            let transition = automaton.transitions[state][letter].as_ref().ok_or(Stop::Violated)?;
            let first = Scope::With(automaton.pair[0], &pair[0], &Scope::Empty);
            let both = Scope::With(automaton.pair[1], &pair[1], &first);
            for Update { condition, operator, value } in &transition.updates {
                let count = Item::number(counter, 0);
                let scope = Scope::With(automaton.counter, &count, &both);
                if condition.as_ref().map_or(Ok(true), |test| self.test(test, scope))? {
                    counter = arithmetic(operator, counter, self.term(value, scope)?)?;
                }
            }
            let Some(next) = transition.next else { return Ok(counter) };
            state = next;
        }
        if automaton.accepting[state] { Ok(counter) } else { Err(Stop::Violated) }
    }
}
