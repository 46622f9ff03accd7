//! The meaning of a description. It visits every item, so it finds each way in which one may be undefined.

use std::collections::BTreeSet;

use crate::grammar::{Automaton, Description, Graph, Items, Subject, Term, Test};
use crate::graph::Digraph;
use crate::instance::Instance;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Invalid,
    Violated,
    /// On some item, which a checker may never reach.
    Undefined,
    /// Beyond 128 bits, where plans may differ in what they can decide.
    TooLarge,
}

type Outcome<T> = Result<T, Stop>;

/// Its attributes and its key.
type Item = ([i128; 3], i128);

fn holds(relation: usize, a: i128, b: i128) -> bool {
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
        "sum" => values.iter().try_fold(0, |sum, &value| arithmetic("+", sum, value)),
        "min" | "min_or" => Ok(least.unwrap_or(-1)),
        "max" | "max_or" => Ok(greatest.unwrap_or(-1)),
        "range" => arithmetic("-", greatest.unwrap_or(0), least.unwrap_or(0)),
        _ => Ok(values.iter().collect::<BTreeSet<_>>().len() as i128),
    }
}

impl Instance {
    pub fn result(&self, description: &Description) -> Outcome<i128> {
        for (tests, stop) in [(&description.requires, Stop::Invalid), (&description.ensures, Stop::Violated)]
        {
            tests.iter().try_for_each(|test| if self.test(test, &[])? { Ok(()) } else { Err(stop) })?;
        }
        let result = match &description.subject {
            Subject::Term(term) => self.term(term, &[])?,
            Subject::Automaton(automaton) => self.run(automaton)?,
        };
        i64::try_from(result).map(i128::from).map_err(|_| Stop::Undefined)
    }

    /// Whether a key that the description never reaches is beyond 128 bits. A plan that groups or sorts by
    /// it then gives up, as docs/language.md says.
    pub fn hides_a_huge_key(&self, description: &Description) -> bool {
        Self { is_eager: true, ..self.clone() }.result(description) == Err(Stop::TooLarge)
    }

    fn items(&self, items: &Items) -> Outcome<Vec<Item>> {
        Ok(match items {
            Items::Xs => self.xs.iter().copied().zip(1..).collect(),
            Items::Ys => self.ys.iter().copied().zip(1..).collect(),
            Items::Cut(name, items, count) => {
                let mut front = self.items(items)?;
                let back = front.split_off(self.term(count, &[])?.clamp(0, front.len() as i128) as usize);
                if *name == "take" { front } else { back }
            }
            Items::Reversed(items) => self.items(items)?.into_iter().rev().collect(),
            Items::Chain(both) => [self.items(&both[0])?, self.items(&both[1])?].concat(),
            Items::Sorted(items, attribute) => {
                let mut items = self.items(items)?;
                items.sort_by_key(|item| item.0[*attribute]);
                items
            }
            Items::Filtered(items) => {
                self.items(items)?.into_iter().filter(|item| item.0[0] <= item.0[1]).collect()
            }
        })
    }

    fn each<T>(
        &self,
        items: &Items,
        outer: &[Item],
        value: impl Fn(&[Item]) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let (items, at) = (self.items(items)?, |item| value(&[outer, &[item]].concat()));
        if self.is_eager && items.is_empty() && matches!(at(([0; 3], 1)), Err(Stop::TooLarge)) {
            return Err(Stop::TooLarge);
        }
        items.into_iter().map(at).collect()
    }

    fn test(&self, test: &Test, bound: &[Item]) -> Outcome<bool> {
        Ok(match test {
            Test::Compare(relation, a, b) => holds(*relation, self.term(a, bound)?, self.term(b, bound)?),
            Test::Holds(a, b) => holds(self.ctr, self.term(a, bound)?, self.term(b, bound)?),
            Test::Both(parts) => parts.iter().try_fold(true, |all, part| {
                Ok(if all || self.is_eager { self.test(part, bound)? & all } else { false })
            })?,
            Test::Either(parts) => {
                parts.iter().try_fold(false, |any, part| Ok(any || self.test(part, bound)?))?
            }
            Test::Not(inner) => !self.test(inner, bound)?,
            Test::Quantified(name, items, _, test) => {
                let answers = self.each(items, bound, |bound| self.test(test, bound))?;
                if *name == "all" { !answers.contains(&false) } else { answers.contains(&true) }
            }
            Test::Distinct(items, _, keys) => {
                let keys = self.each(items, bound, |bound| {
                    keys.iter().map(|key| self.term(key, bound)).collect::<Outcome<Vec<_>>>()
                })?;
                keys.iter().collect::<BTreeSet<_>>().len() == keys.len()
            }
        })
    }

    fn term(&self, term: &Term, bound: &[Item]) -> Outcome<i128> {
        match term {
            Term::Literal(value) => Ok(*value),
            Term::Scalar(name) => Ok(if *name == "k" { self.k } else { self.m }),
            Term::Attribute(item, attribute) => Ok(bound[*item].0[*attribute]),
            Term::Key(item) => Ok(bound[*item].1),
            Term::Len(items) => Ok(self.items(items)?.len() as i128),
            Term::Binary(operator, both) => {
                arithmetic(operator, self.term(&both[0], bound)?, self.term(&both[1], bound)?)
            }
            Term::Abs(inner) => Ok(self.term(inner, bound)?.abs()),
            Term::If(test, both) => self.term(&both[usize::from(!self.test(test, bound)?)], bound),
            Term::At(items, key, attribute) => {
                let (items, position) = (self.items(items)?, usize::try_from(self.term(key, bound)? - 1));
                position
                    .ok()
                    .and_then(|position| items.get(position))
                    .map(|item| item.0[*attribute])
                    .ok_or(Stop::Undefined)
            }
            Term::Aggregate(name, items, depth, parts) => {
                let value = if ["count", "position"].contains(name) { &Term::Key(*depth) } else { &parts.1 };
                let values = self.each(items, bound, |bound| {
                    self.test(&parts.0, bound)?.then(|| self.term(value, bound)).transpose()
                })?;
                let values: Vec<i128> = values.into_iter().flatten().collect();
                match *name {
                    "count" => Ok(values.len() as i128),
                    "position" => Ok(values.first().copied().unwrap_or(0)),
                    _ => aggregate(name, &values),
                }
            }
            Term::Figure(name, graph, _) | Term::Sets(name, graph, _) => self.figure(name, graph),
            Term::Windows(items, length, name, relation) => {
                let values = self.each(items, &[], |bound| Ok(bound[0].0[0]))?;
                let Ok(length @ 1..) = usize::try_from(self.term(length, &[])?) else { return Ok(0) };
                values.windows(length).try_fold(0, |count, window| {
                    Ok(count + i128::from(holds(*relation, aggregate(name, window)?, self.k)))
                })
            }
        }
    }

    fn figure(&self, name: &str, graph: &Graph) -> Outcome<i128> {
        let sides = graph.sides.iter().map(|side| self.items(side)).collect::<Outcome<Vec<_>>>()?;
        let (vertices, first) = (sides.concat(), sides[0].len());
        let is_huge = |&vertex: &Item| self.test(&graph.condition, &[vertex; 2]) == Err(Stop::TooLarge);
        if self.is_eager && vertices.iter().any(is_huge) {
            return Err(Stop::TooLarge);
        }
        let mut arcs = Vec::new();
        for (generator, a, b) in graph.generator.split('+').flat_map(|name| {
            (0..vertices.len().pow(2))
                .map(|pair| (name, pair / vertices.len(), pair % vertices.len()))
                .collect::<Vec<_>>()
        }) {
            let within = |vertex: usize| (vertex - if vertex < first { 0 } else { first }) as i128;
            let is_generated = match generator {
                "clique" => true,
                "product" => a < first && b >= first,
                "symmetric_product" => (a < first) != (b < first),
                "path" => a + 1 == b,
                "chain" => a.abs_diff(b) == 1,
                "circuit" => (a + 1) % first == b,
                _ => a == b,
            };
            let is_related = graph.relation.is_none_or(|relation| holds(relation, within(a), within(b)));
            if is_generated && is_related && self.test(&graph.condition, &[vertices[a], vertices[b]])? {
                arcs.push((a, b));
            }
        }
        let kept = Digraph::new(&arcs);
        let of = |set: &mut dyn Iterator<Item = usize>, attribute: usize| {
            set.map(|vertex| vertices[vertex].0[attribute]).collect::<Vec<_>>()
        };
        let weight = |members: Vec<i128>| members.len() as i128 * members.iter().sum::<i128>();
        let ends = |forward: bool| {
            let ends = |&(a, b): &(usize, usize)| if forward { (a, b) } else { (b, a) };
            let others = |vertex: &usize| {
                of(&mut arcs.iter().map(ends).filter(|arc| arc.0 == *vertex).map(|arc| arc.1), 0)
            };
            kept.vertices.iter().map(others).map(weight).sum()
        };
        Ok(match name {
            "narc" => arcs.len() as i128,
            "narc_no_loop" => arcs.iter().filter(|(a, b)| a != b).count() as i128,
            "sum" | "range" => aggregate(name, &of(&mut kept.vertices.iter().copied(), 1))?,
            "sum_weight_arc" => arcs.iter().map(|&(a, b)| vertices[a].0[0] - vertices[b].0[1]).sum(),
            "path_from_to" => {
                let [from, to] = [1, 3].map(|key| {
                    kept.vertices
                        .iter()
                        .copied()
                        .filter(|&vertex| vertices[vertex].1 == key)
                        .collect::<BTreeSet<_>>()
                });
                (!from.is_empty()
                    && !to.is_empty()
                    && from.iter().all(|&origin| kept.reached(origin).is_superset(&to)))
                .into()
            }
            "order" => {
                let values = of(&mut kept.of_rank(self.m).into_iter(), 0);
                (values.contains(&self.k) || values.is_empty() && self.k == -1).into()
            }
            "succ" | "pred" => ends(name == "succ"),
            "cc" => {
                kept.components().into_iter().map(|component| weight(of(&mut component.into_iter(), 0))).sum()
            }
            _ => kept.figure(name) as i128,
        })
    }

    fn run(&self, automaton: &Automaton) -> Outcome<i128> {
        let (mut state, mut counter) = (0, 0);
        for pair in self.items(&Items::Xs)?.windows(2) {
            let letter = pair[0].0[automaton.attribute].cmp(&pair[1].0[automaton.attribute]) as i8 + 1;
            let transition = automaton.transitions[state][letter as usize].as_ref().ok_or(Stop::Violated)?;
            if let Some((operator, term)) = &transition.update {
                counter = arithmetic(operator, counter, self.term(term, pair)?)?;
            }
            let Some(next) = transition.next else { return Ok(counter) };
            state = next;
        }
        if automaton.accepting[state] { Ok(counter) } else { Err(Stop::Violated) }
    }
}
