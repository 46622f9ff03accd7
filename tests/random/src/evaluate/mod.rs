//! The meaning of a description. It visits every item, so it finds each way in which one may be undefined.

mod collections;
mod digraph;
mod figures;
mod misses;
mod options;
mod penalties;
mod runs;

use std::cell::Cell;
use std::collections::BTreeSet;

use self::collections::Item;
use self::misses::Search;
use self::options::with;
use crate::grammar::{Description, Items, Kind, Origin, Term, Test, Var};
use crate::instance::{Instance, is_booked, weight};
use crate::types::Access;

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
    Evaluator::new(instance).result(description)
}

/// That of each violation, if the declaration is given `result`.
pub fn penalties(description: &Description, instance: &Instance, result: i64) -> Outcome<Vec<u64>> {
    let exact = Evaluator::new(instance).penalties(description, result.into())?;
    Ok(exact.into_iter().map(|penalty| penalty.try_into().unwrap_or(u64::MAX)).collect())
}

/// Whether a plan may find an instance undefined that the literal reading decides.
pub fn gives_up(description: &Description, instance: &Instance) -> bool {
    hides_a_huge_key(description, instance) || hides_a_miss(description, instance)
}

pub fn is_undefined(description: &Description, instance: &Instance) -> bool {
    Evaluator::new(instance).result(description) == Err(Stop::Undefined)
}

pub fn takes_at_most(steps: usize, description: &Description, instance: &Instance) -> bool {
    Evaluator { steps_left: Cell::new(steps), ..Evaluator::new(instance) }.result(description)
        != Err(Stop::TooSlow)
}

/// Whether a key that the description never reaches is beyond 128 bits. A plan that groups or sorts by
/// it then gives up, as docs/language.md says.
fn hides_a_huge_key(description: &Description, instance: &Instance) -> bool {
    Evaluator { is_eager: true, ..Evaluator::new(instance) }.result(description) == Err(Stop::TooLarge)
}

/// Whether a look-up or a type's own operator inside two loops is undefined for an item that its own guards let
/// through. A plan may then find the instance undefined where the literal reading has stopped early.
fn hides_a_miss(description: &Description, instance: &Instance) -> bool {
    let evaluator = Evaluator { search: Some(Search::default()), ..Evaluator::new(instance) };
    evaluator.steps_left.set(16 * MOST_STEPS);
    _ = evaluator.result(description);
    evaluator.search.is_some_and(|search| search.has_missed.get())
}

struct Evaluator<'a> {
    instance: &'a Instance,
    /// Whether it also reads what an empty collection, a false conjunct or a lack of arcs hides.
    is_eager: bool,
    search: Option<Search>,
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
        "abs_diff" => a.checked_sub(b).map(i128::abs),
        "&" => Some(a & b),
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "<<" => a.checked_mul(1 << b),
        ">>" => Some(a >> b),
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
        "weight" => Ok(values.iter().fold(0.0, |sum, &b| sum + weight(b)) as i128),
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

impl<'a> Evaluator<'a> {
    fn new(instance: &'a Instance) -> Self {
        Self { instance, is_eager: false, search: None, steps_left: Cell::new(MOST_STEPS) }
    }

    fn result(&self, description: &Description) -> Outcome<i128> {
        for (tests, stop) in [(&description.requires, Stop::Invalid), (&description.ensures, Stop::Violated)]
        {
            tests.iter().try_for_each(|test| self.test(test, Scope::Empty)?.then_some(()).ok_or(stop))?;
        }
        let mut holds = true;
        let counter = match (&description.automaton, &description.walk) {
            (Some(automaton), _) => {
                let run = self.run(automaton, false)?;
                holds = run.gaps == 0 && run.accepts;
                run.counter
            }
            (_, Some(walk)) => {
                self.walk(walk, &mut |test, scope| self.test(test, scope).map(|is_met| holds &= is_met))?
            }
            _ => 0,
        };
        let result = if holds { self.subject(description, counter)? } else { return Err(Stop::Violated) };
        i64::try_from(result).map(i128::from).map_err(|_| Stop::Undefined)
    }

    fn subject(&self, description: &Description, counter: i128) -> Outcome<i128> {
        let subject = |scope: Scope<'_>| self.term(&description.subject, scope);
        match description
            .automaton
            .as_ref()
            .map(|run| run.counter)
            .or(description.walk.as_ref().map(|walk| walk.counter))
        {
            Some(var) => with(var, counter, Scope::Empty, subject),
            None => subject(Scope::Empty),
        }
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
        if self.search.is_some() && items.is_empty() {
            drop(self.binding(var, true, || at(&Item::number(0, 1))));
        }
        self.binding(var, false, || items.iter().map(at).collect())
    }

    /// `value` for each of `items` that meets `filter`.
    fn kept<T>(
        &self,
        (items, var, filter): (&Items, Var, &Test),
        outer: Scope<'_>,
        value: impl Fn(Scope<'_>) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let values =
            self.each(items, var, outer, |scope| self.provided(filter, true, scope, || value(scope)))?;
        Ok(values.into_iter().flatten().collect())
    }

    fn test(&self, test: &Test, scope: Scope<'_>) -> Outcome<bool> {
        Ok(match test {
            Test::Member(collection, key) => self.is_member(collection, key, scope)?,
            Test::Capped(numbers) => self.of_capped(numbers, scope)?.is_empty(),
            Test::Priced(test, _) => self.test(test, scope)?,
            Test::IsBooked(record) => is_booked(self.item(*record, scope).attributes[2]),
            Test::Options(relation, both) => {
                holds(*relation, self.maybe(&both[0], scope)?, self.maybe(&both[1], scope)?)
            }
            Test::IsSomeAnd(maybe, var, test) => match self.maybe(maybe, scope)? {
                Some(payload) => with(*var, payload, scope, |scope| self.test(test, scope))?,
                None => false,
            },
            Test::Compare(relation, a, b) | Test::CompareOthers(relation, a, b) => {
                holds(*relation, self.term(a, scope)?, self.term(b, scope)?)
            }
            Test::Holds(a, b) => holds(self.instance.ctr, self.term(a, scope)?, self.term(b, scope)?),
            Test::Both(parts) if self.is_eager => {
                parts.iter().try_fold(true, |all, part| Ok(self.test(part, scope)? & all))?
            }
            Test::Both(parts) => self.are_all(parts, true, scope)?,
            Test::Either(parts) => !self.are_all(parts, false, scope)?,
            Test::Not(inner) => !self.test(inner, scope)?,
            Test::Quantified(name, items, var, test) => {
                let answers = self.each(items, *var, scope, |scope| self.test(test, scope))?;
                if *name == "all" { !answers.contains(&false) } else { answers.contains(&true) }
            }
            Test::Distinct(items, var, keys) => {
                are_distinct(&self.each(items, *var, scope, |scope| self.terms(keys, scope))?)
            }
            Test::DistinctRows(rows) => are_distinct(&self.rows_of_numbers(rows, scope)?),
            Test::HasRow(rows, row) => {
                self.rows_of_numbers(rows, scope)?.contains(&self.numbers(row, scope)?)
            }
            Test::Contains(numbers, member) => {
                self.numbers(numbers, scope)?.contains(&self.term(member, scope)?)
            }
            Test::Lexical(relation, a, b) => {
                holds(*relation, self.numbers(a, scope)?, self.numbers(b, scope)?)
            }
        })
    }

    fn are_all(&self, tests: &[Test], wanted: bool, scope: Scope<'_>) -> Outcome<bool> {
        let Some((first, rest)) = tests.split_first() else { return Ok(true) };
        Ok(self.provided(first, wanted, scope, || self.are_all(rest, wanted, scope))? == Some(true))
    }

    fn terms(&self, terms: &[Term], scope: Scope<'_>) -> Outcome<Vec<i128>> {
        terms.iter().map(|term| self.term(term, scope)).collect()
    }

    fn term(&self, term: &Term, scope: Scope<'_>) -> Outcome<i128> {
        self.spend(1)?;
        self.forgiving(self.value_of(term, scope))
    }

    fn value_of(&self, term: &Term, scope: Scope<'_>) -> Outcome<i128> {
        match term {
            Term::Literal(value) => Ok(*value),
            Term::Scalar(name) => Ok(if *name == "k" { self.instance.k } else { self.instance.m }),
            Term::Attribute(var, attribute) => Ok(self.item(*var, scope).attributes[*attribute]),
            Term::Key(var) => Ok(self.item(*var, scope).key),
            Term::Len(items) => Ok(self.items(items, scope)?.len() as i128),
            Term::Binary("unsigned_sub", both) => self.looked_up(scope, || {
                let difference = arithmetic("-", self.term(&both[0], scope)?, self.term(&both[1], scope)?)?;
                Ok((difference >= 0).then_some(difference))
            }),
            Term::Binary(operator, both) => {
                arithmetic(operator, self.term(&both[0], scope)?, self.term(&both[1], scope)?)
            }
            Term::Abs(inner) => Ok(self.term(inner, scope)?.abs()),
            Term::If(test, both) if self.search.is_some() => {
                let branch =
                    |nth: usize| self.provided(test, nth == 0, scope, || self.term(&both[nth], scope));
                Ok(branch(0)?.or(branch(1)?).unwrap_or(0))
            }
            Term::If(test, both) => self.term(&both[usize::from(!self.test(test, scope)?)], scope),
            Term::Styled(style, inner) => match **inner {
                // The method panics.
                Term::Attribute(record @ Var { origin: Origin::Booked, kind: Kind::Record, .. }, _)
                    if style.access == Access::Guarded && !is_booked(scope.get(record).attributes[2]) =>
                {
                    Err(Stop::Undefined)
                }
                _ => self.term(inner, scope),
            },
            Term::Index(items, index, nth) => {
                Ok(self.looked_up(scope, || self.get(items, index, scope))?.attributes[*nth])
            }
            Term::Entry(_, key) => self.looked_up(scope, || self.entry(key, scope)),
            Term::Unwrap(maybe) => self.looked_up(scope, || self.maybe(maybe, scope)),
            Term::Choose(_, maybe, var, both) => match self.maybe(maybe, scope)? {
                Some(payload) => with(*var, payload, scope, |scope| self.term(&both[0], scope)),
                None => self.term(&both[1], scope),
            },
            Term::Phase(record, var, arms) => {
                let [a, b, c] = self.item(*record, scope).attributes;
                match c.rem_euclid(3) as usize {
                    0 => self.term(&arms[0], scope),
                    nth => with(*var, [a, b][nth - 1], scope, |scope| self.term(&arms[nth], scope)),
                }
            }
            Term::Match(parts) => match self.term(&parts[0], scope)? {
                0 => self.term(&parts[1], scope),
                1..=2 | 5 => self.term(&parts[2], scope),
                _ => self.term(&parts[3], scope),
            },
            Term::Fold(items, [total, var], step) => {
                self.items(items, scope)?.iter().try_fold(0, |so_far, item| {
                    with(*total, so_far, Scope::With(*var, item, &scope), |scope| self.term(step, scope))
                })
            }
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
}
