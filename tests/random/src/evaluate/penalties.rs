//! The penalty of each violation, straight from the table in the manual.

use std::collections::BTreeSet;

use super::collections::Item;
use super::digraph::Digraph;
use super::{Evaluator, Outcome, Scope, Stop, arithmetic, holds};
use crate::grammar::{Description, EQ, GE, GT, Items, LE, LT, MIRRORED, NE, Term, Test};

type Penalties = Outcome<Vec<i128>>;

/// The violation of a comparison of integers, if it has one.
fn distance(relation: usize, a: i128, b: i128) -> Penalties {
    Ok(match relation {
        _ if holds(relation, a, b) => Vec::new(),
        NE => vec![1],
        _ => vec![arithmetic("abs_diff", a, b)? + i128::from([LT, GT].contains(&relation))],
    })
}

/// Alternatives have one violation unless one of them has none.
fn least(alternatives: &[Vec<i128>]) -> Vec<i128> {
    let total = |penalties: &Vec<i128>| penalties.iter().fold(0, |sum: i128, &more| sum.saturating_add(more));
    Vec::from_iter(Some(alternatives.iter().map(total).min().unwrap_or(1)).filter(|&least| least > 0))
}

impl Evaluator<'_> {
    pub(super) fn penalties(&self, description: &Description, result: i128) -> Penalties {
        for test in &description.requires {
            self.test(test, Scope::Empty)?.then_some(()).ok_or(Stop::Invalid)?;
        }
        let mut all = Vec::new();
        for test in &description.ensures {
            all.extend(self.violations(test, true, Scope::Empty)?);
        }
        let counter = match (&description.automaton, &description.walk) {
            (Some(automaton), _) => {
                let run = self.run(automaton, true)?;
                if run.gaps > 0 {
                    return Ok([all, vec![1; run.gaps]].concat());
                }
                all.extend((!run.accepts).then_some(1));
                run.counter
            }
            (_, Some(walk)) => self.walk(walk, &mut |test, scope| {
                self.violations(test, true, scope).map(|own| all.extend(own))
            })?,
            _ => 0,
        };
        all.extend(distance(EQ, self.subject(description, counter)?, result)?);
        Ok(all)
    }

    /// Those of `test`, or of its negation, which goes inward as far as the comparisons.
    fn violations(&self, test: &Test, wanted: bool, scope: Scope<'_>) -> Penalties {
        let of_parts =
            |parts: Vec<Vec<i128>>, needs_all: bool| if needs_all { parts.concat() } else { least(&parts) };
        match test {
            Test::Priced(test, [weight, penalty]) => {
                let price = |term| Ok(self.term(term, scope)?.max(1));
                let own = match penalty {
                    Some(_) if self.test(test, scope)? => Vec::new(),
                    Some(penalty) => vec![price(penalty)?],
                    None => self.violations(test, true, scope)?,
                };
                own.into_iter()
                    .map(|own| arithmetic("*", own, weight.as_ref().map_or(Ok(1), price)?))
                    .collect()
            }
            Test::Capped(numbers) if wanted => self.of_capped(numbers, scope),
            Test::Not(inner) => self.violations(inner, !wanted, scope),
            Test::Both(parts) | Test::Either(parts) => {
                let needs_all = matches!(test, Test::Both(_)) == wanted;
                let mut all: Vec<Vec<i128>> = Vec::new();
                for part in parts {
                    // It is not judged if what has failed may be its guard.
                    if needs_all && all.iter().any(|earlier| !earlier.is_empty()) && has_call(part) {
                        return Err(Stop::Undefined);
                    }
                    all.push(self.violations(part, wanted, scope)?);
                }
                // A single part is written with no operator.
                Ok(if all.len() == 1 { all.remove(0) } else { of_parts(all, needs_all) })
            }
            Test::Quantified(name, items, var, inner) => {
                let parts = self.each(items, *var, scope, |scope| self.violations(inner, wanted, scope))?;
                Ok(of_parts(parts, (*name == "all") == wanted))
            }
            Test::Compare(relation, a, b) => {
                let relation = relation ^ usize::from(!wanted);
                for (relation, figure, limit) in [(relation, a, b), (MIRRORED[relation], b, a)] {
                    if let Some(each) = self.one_by_one(relation, figure, limit, scope)? {
                        return Ok(each);
                    }
                }
                distance(relation, self.term(a, scope)?, self.term(b, scope)?)
            }
            Test::Holds(a, b) if wanted => {
                distance(self.instance.ctr, self.term(a, scope)?, self.term(b, scope)?)
            }
            Test::Distinct(items, var, keys) if wanted => {
                Ok(repeats(&self.each(items, *var, scope, |scope| self.terms(keys, scope))?))
            }
            Test::DistinctRows(rows) if wanted => Ok(repeats(&self.rows_of_numbers(rows, scope)?)),
            Test::CompareOthers(relation, a, b) => {
                let relation = relation ^ usize::from(!wanted);
                for (relation, figure, limit) in [(relation, a, b), (MIRRORED[relation], b, a)] {
                    if let Some(each) = self.one_by_one(relation, figure, limit, scope)? {
                        return Ok(vec![1; each.len()]);
                    }
                }
                Ok(vec![1; usize::from(self.test(test, scope)? != wanted)])
            }
            _ => Ok(vec![1; usize::from(self.test(test, scope)? != wanted)]),
        }
    }

    pub(super) fn of_capped(&self, numbers: &Items, scope: Scope<'_>) -> Penalties {
        let numbers = self.numbers(numbers, scope)?;
        let excess = numbers.iter().map(|&number| distance(LE, number, self.instance.m));
        Ok([excess.collect::<Outcome<Vec<_>>>()?.concat(), repeats(&numbers)].concat())
    }

    /// The row, if `term` is its third attribute, which is written as a `max_or`.
    fn row_of_greatest(&self, term: &Term, scope: Scope<'_>) -> Outcome<Option<Item>> {
        let are_rows = |items: &Items| items.kind().member().is_some();
        Ok(match term {
            Term::Attribute(row, 2) if row.kind.member().is_some() => Some(scope.get(*row).clone()),
            Term::At(rows, key, 2) if are_rows(rows) => Some(self.at(rows, key, scope)?),
            Term::Index(rows, index, 2) if are_rows(rows) => self.get(rows, index, scope)?,
            Term::Find(rows, var, test, 2) if are_rows(rows) => {
                self.kept((rows, *var, test), scope, |scope| Ok(scope.get(*var).clone()))?.into_iter().next()
            }
            _ => None,
        })
    }

    /// If a comparison limits each arc, component, vertex or item, the violations of those.
    fn one_by_one(
        &self,
        relation: usize,
        figure: &Term,
        limit: &Term,
        scope: Scope<'_>,
    ) -> Outcome<Option<Vec<i128>>> {
        let limits = |name: &str| match relation {
            LE | LT => name.starts_with("max"),
            GE | GT => name.starts_with("min"),
            _ => false,
        };
        let values = match figure {
            Term::Figure("narc", _)
                if matches!((relation, limit), (EQ | LE, Term::Literal(0)) | (LT, Term::Literal(1))) =>
            {
                return Ok(Some(vec![1; self.term(figure, scope)? as usize]));
            }
            Term::Figure(name, graph) if limits(name) && !name.ends_with("drg") => {
                let (_, arcs) = self.final_graph(graph, scope)?;
                Digraph::new(&arcs).each(&name[4..]).into_iter().map(|it| it as i128).collect()
            }
            Term::Aggregate(name, items, var, parts) if limits(name) => {
                self.kept((items, *var, &parts.0), scope, |scope| self.term(&parts.1, scope))?
            }
            _ if limits("max") => match self.row_of_greatest(figure, scope)? {
                Some(row) => Item::numbers(&row.members),
                None => return Ok(None),
            },
            _ => return Ok(None),
        };
        let values = if values.is_empty() { vec![self.term(figure, scope)?] } else { values };
        let limit = self.term(limit, scope)?;
        let each = values.into_iter().map(|value| distance(relation, value, limit));
        Ok(Some(each.collect::<Outcome<Vec<_>>>()?.concat()))
    }
}

fn has_call(test: &Test) -> bool {
    let text = test.to_string();
    ["capped", "to_", "booked", "a()", "b()", "c()"].iter().any(|call| text.contains(call))
}

fn repeats<K: Ord>(keys: &[K]) -> Vec<i128> {
    vec![1; keys.len() - keys.iter().collect::<BTreeSet<_>>().len()]
}
