//! Look-ups and options.

use super::collections::Item;
use super::{Evaluator, Outcome, Scope};
use crate::grammar::{Items, Maybe, Term, Var};
use crate::instance::is_booked;

impl Evaluator<'_> {
    /// The item at a position that counts from 0.
    pub(super) fn get(&self, items: &Items, index: &Term, scope: Scope<'_>) -> Outcome<Option<Item>> {
        let (items, index) = (self.items(items, scope)?, usize::try_from(self.term(index, scope)?));
        Ok(index.ok().and_then(|index| items.into_iter().nth(index)))
    }

    /// Both maps take the `a` of each of `ys` to its `b`, and the last one wins.
    pub(super) fn entry(&self, key: &Term, scope: Scope<'_>) -> Outcome<Option<i128>> {
        let key = self.term(key, scope)?;
        Ok(self.instance.ys.iter().rfind(|record| record[0] == key).map(|record| record[1]))
    }

    pub(super) fn is_member(&self, collection: &str, key: &Term, scope: Scope<'_>) -> Outcome<bool> {
        Ok(match collection {
            "keys" => self.instance.ns.contains(&self.term(key, scope)?),
            "known" => self.instance.set.contains(&self.term(key, scope)?),
            _ => self.entry(key, scope)?.is_some(),
        })
    }

    pub(super) fn maybe(&self, maybe: &Maybe, scope: Scope<'_>) -> Outcome<Option<i128>> {
        Ok(match maybe {
            Maybe::Slot(record) => {
                let [a, _, c] = self.item(*record, scope).attributes;
                is_booked(c).then_some(a)
            }
            Maybe::Get(items, index, nth) => self.get(items, index, scope)?.map(|item| item.attributes[*nth]),
            Maybe::Entry(_, key) => self.entry(key, scope)?,
            Maybe::Then(test, value) => self.provided(test, true, scope, || self.term(value, scope))?,
            Maybe::Found(items, var, test, nth) => self
                .kept((items, *var, test), scope, |scope| Ok(self.item(*var, scope).attributes[*nth]))?
                .first()
                .copied(),
            Maybe::Greatest(numbers) => self.numbers(numbers, scope)?.into_iter().max(),
            Maybe::Filtered(inner, var, test) => match self.maybe(inner, scope)? {
                Some(value) => with(*var, value, scope, |scope| self.test(test, scope))?.then_some(value),
                None => None,
            },
            Maybe::Or(both) => match self.maybe(&both[0], scope)? {
                None => self.maybe(&both[1], scope)?,
                found => found,
            },
        })
    }
}

/// `evaluate` with `var` standing for a number.
pub(super) fn with<T>(var: Var, value: i128, outer: Scope<'_>, evaluate: impl FnOnce(Scope<'_>) -> T) -> T {
    evaluate(Scope::With(var, &Item::number(value, 0), &outer))
}
