//! Collections, written out.

use super::{Evaluator, Outcome, Scope, Stop, aggregate};
use crate::grammar::{Items, Term};

/// The language's limit on a collection.
const MOST_ITEMS: i128 = u32::MAX as i128 - 1;

#[derive(Clone)]
pub struct Item {
    pub attributes: [i128; 3],
    pub key: i128,
    /// Empty unless it is a row.
    pub members: Vec<Item>,
}

impl Item {
    pub fn number(value: i128, key: i128) -> Self {
        Self::record([value; 3], key)
    }

    fn record(attributes: [i128; 3], key: i128) -> Self {
        Self { attributes, key, members: Vec::new() }
    }

    fn row(members: Vec<Item>, key: i128) -> Outcome<Self> {
        let firsts = Self::numbers(&members);
        let attributes = [aggregate("sum", &firsts)?, members.len() as i128, aggregate("max_or", &firsts)?];
        Ok(Self { attributes, key, members })
    }

    /// The first attribute of each.
    pub fn numbers(items: &[Self]) -> Vec<i128> {
        items.iter().map(|item| item.attributes[0]).collect()
    }
}

fn numbers(values: impl IntoIterator<Item = i128>) -> Vec<Item> {
    values.into_iter().zip(1..).map(|(value, key)| Item::number(value, key)).collect()
}

fn records(values: impl IntoIterator<Item = [i128; 3]>) -> Vec<Item> {
    values.into_iter().zip(1..).map(|(attributes, key)| Item::record(attributes, key)).collect()
}

fn rows(members: impl IntoIterator<Item = Vec<Item>>) -> Outcome<Vec<Item>> {
    members.into_iter().zip(1..).map(|(members, key)| Item::row(members, key)).collect()
}

impl Evaluator<'_> {
    pub(super) fn numbers(&self, items: &Items, scope: Scope<'_>) -> Outcome<Vec<i128>> {
        Ok(Item::numbers(&self.items(items, scope)?))
    }

    pub(super) fn rows_of_numbers(&self, rows: &Items, scope: Scope<'_>) -> Outcome<Vec<Vec<i128>>> {
        Ok(self.items(rows, scope)?.iter().map(|row| Item::numbers(&row.members)).collect())
    }

    pub(super) fn at(&self, items: &Items, key: &Term, scope: Scope<'_>) -> Outcome<Item> {
        let (items, position) = (self.items(items, scope)?, usize::try_from(self.term(key, scope)? - 1));
        position.ok().and_then(|position| items.into_iter().nth(position)).ok_or(Stop::Undefined)
    }

    pub(super) fn items(&self, items: &Items, scope: Scope<'_>) -> Outcome<Vec<Item>> {
        self.forgiving(self.written_out(items, scope))
    }

    fn written_out(&self, items: &Items, scope: Scope<'_>) -> Outcome<Vec<Item>> {
        let (instance, of) = (self.instance, |items| self.items(items, scope));
        let items = match items {
            Items::Xs => records(instance.xs.iter().copied()),
            Items::Ys => records(instance.ys.iter().copied()),
            Items::Ns => numbers(instance.ns.iter().copied()),
            Items::Set => numbers(instance.set.iter().copied()),
            Items::Rows => rows(instance.rows.iter().map(|row| numbers(row.iter().copied())))?,
            Items::Members(row) => self.item(*row, scope).members.clone(),
            Items::Range(ends) => match (self.term(&ends[0], scope)?, self.term(&ends[1], scope)?) {
                (first, last) if last.saturating_sub(first) >= MOST_ITEMS => return Err(Stop::Undefined),
                (first, last) => numbers(first..=last),
            },
            Items::Cut(name, items, count) => {
                let mut front = of(items)?;
                let back = front.split_off(self.term(count, scope)?.clamp(0, front.len() as i128) as usize);
                if *name == "take" { front } else { back }
            }
            Items::Reversed(items) => of(items)?.into_iter().rev().collect(),
            Items::Chain(both) => [of(&both[0])?, of(&both[1])?].concat(),
            Items::Sorted(items, var, key) => {
                let mut keyed = self.each(items, *var, scope, |scope| {
                    Ok((self.term(key, scope)?, scope.get(*var).clone()))
                })?;
                keyed.sort_by_key(|(key, _)| *key);
                keyed.into_iter().map(|(_, item)| item).collect()
            }
            Items::Pieces(name, items, length) => {
                match (*name, of(items)?, usize::try_from(self.term(length, scope)?)) {
                    ("windows", items, Ok(length @ 1..)) => {
                        rows(items.windows(length).map(<[Item]>::to_vec))?
                    }
                    ("chunks", items, Ok(length @ 1..)) => rows(items.chunks(length).map(<[Item]>::to_vec))?,
                    (_, items, Ok(length @ 1..)) => rows(items.chunks_exact(length).map(<[Item]>::to_vec))?,
                    _ => return Err(Stop::Undefined),
                }
            }
            Items::Runs(items, [first, second], test) => {
                let mut runs: Vec<Vec<Item>> = Vec::new();
                for item in of(items)? {
                    let joins = |last| {
                        self.test(test, Scope::With(*second, &item, &Scope::With(*first, last, &scope)))
                    };
                    let is_joined = runs.last().and_then(|run| run.last()).map_or(Ok(false), joins)?;
                    match runs.last_mut() {
                        Some(run) if is_joined => run.push(item),
                        _ => runs.push(vec![item]),
                    }
                }
                rows(runs)?
            }
            Items::Enumerated(items) => {
                let numbered = |(item, nth): (Item, i128)| {
                    Item::record([nth, item.attributes[1], item.attributes[2]], item.key)
                };
                of(items)?.into_iter().zip(0..).map(numbered).collect()
            }
            Items::While(name, items, var, test) => {
                let passes = self.each(items, *var, scope, |scope| self.test(test, scope))?;
                let mut front = of(items)?;
                let back = front.split_off(passes.iter().take_while(|passes| **passes).count());
                if *name == "take_while" { front } else { back }
            }
            Items::Slice(items, ends) => self.looked_up(scope, || {
                let (items, ends) = (of(items)?, self.terms(&**ends, scope)?);
                let [start, end] = [0, 1].map(|nth| usize::try_from(ends[nth]).unwrap_or(usize::MAX));
                Ok(items.get(start..end).map(<[Item]>::to_vec))
            })?,
            Items::Present(items, var, maybe) => {
                let payload = |scope: Scope<'_>| {
                    Ok(self.maybe(maybe, scope)?.map(|value| Item::number(value, scope.get(*var).key)))
                };
                self.each(items, *var, scope, payload)?.into_iter().flatten().collect()
            }
            Items::Filtered(items, var, test) => {
                self.kept((items, *var, test), scope, |scope| Ok(scope.get(*var).clone()))?
            }
            Items::Among(name, both) => {
                let (mut items, others) = (of(&both[0])?, self.numbers(&both[1], scope)?);
                items.retain(|item| others.contains(&item.attributes[0]) == (*name == "intersection"));
                items
            }
            Items::Mapped(items, var, terms) => self.each(items, *var, scope, |scope| {
                let values = self.terms(terms, scope)?;
                Ok(Item::record([0, 1, 2].map(|nth| values[nth % values.len()]), scope.get(*var).key))
            })?,
            Items::Zip(both) => {
                let pairs = of(&both[0])?.into_iter().zip(of(&both[1])?);
                records(pairs.map(|(u, v)| [u.attributes[0], v.attributes[1], u.attributes[2]]))
            }
            Items::Row(rows, key) => self.at(rows, key, scope)?.members,
            Items::Flattened(rows) => of(rows)?.into_iter().flat_map(|row| row.members).collect(),
            Items::FlatMapped(items, var, inner) => {
                self.each(items, *var, scope, |scope| self.items(inner, scope))?.concat()
            }
            Items::Columns(matrix) => {
                let matrix = of(matrix)?;
                let width = matrix.iter().map(|row| row.members.len()).min().unwrap_or(0);
                let cell = |row: &Item, column: usize| Item { key: row.key, ..row.members[column].clone() };
                rows((0..width).map(|column| matrix.iter().map(|row| cell(row, column)).collect()))?
            }
            Items::Windows(items, length) => match (of(items)?, usize::try_from(self.term(length, scope)?)) {
                (items, Ok(length @ 1..)) => rows(items.windows(length).map(<[Item]>::to_vec))?,
                _ => Vec::new(),
            },
            Items::Groups(items, var, keys) => {
                let keyed = self.each(items, *var, scope, |scope| {
                    Ok((self.terms(keys, scope)?, scope.get(*var).clone()))
                })?;
                let mut groups: Vec<(Vec<i128>, Vec<Item>)> = Vec::new();
                for (key, item) in keyed {
                    match groups.iter_mut().find(|(known, _)| *known == key) {
                        Some((_, members)) => members.push(item),
                        None => groups.push((key, vec![item])),
                    }
                }
                rows(groups.into_iter().map(|(_, members)| members))?
            }
            Items::Prefixes(items) => {
                let items = of(items)?;
                rows((1..=items.len()).map(|end| items[..end].to_vec()))?
            }
        };
        self.spend(items.iter().map(|item| 1 + item.members.len()).sum())?;
        Ok(items)
    }
}
