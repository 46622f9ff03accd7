//! The look-ups that a plan may work out ahead of a loop within a loop.
//!
//! It does so for each item that the guards on that item let through, whatever the other loop has. So this search goes
//! on past every guard, and notes which variables those read that were false.

use std::cell::{Cell, RefCell};

use super::collections::Item;
use super::{Evaluator, Outcome, Scope, Stop};
use crate::grammar::{Test, Var};

/// A bit for each variable.
type Vars = u64;

#[derive(Default)]
pub struct Search {
    read: Cell<Vars>,
    /// For each false guard that the search is behind, the variables that it reads.
    barriers: RefCell<Vec<Vars>>,
    /// Those that stand for the item of an empty collection.
    phantoms: Cell<Vars>,
    pub has_missed: Cell<bool>,
}

impl Evaluator<'_> {
    pub(super) fn item<'s>(&self, var: Var, scope: Scope<'s>) -> &'s Item {
        self.search.iter().for_each(|search| search.read.set(search.read.get() | 1 << var.id));
        scope.get(var)
    }

    /// The result of `evaluate`, and the variables that it reads.
    fn reading<T>(&self, evaluate: impl FnOnce() -> T) -> (T, Vars) {
        let Some(Search { read, .. }) = &self.search else { return (evaluate(), 0) };
        let (before, result) = (read.take(), evaluate());
        (result, read.replace(before | read.get()))
    }

    /// `evaluate`, which binds `var` and so does not read the outer one of that name.
    pub(super) fn binding<T>(&self, var: Var, is_phantom: bool, evaluate: impl FnOnce() -> T) -> T {
        let Some(Search { read, phantoms, .. }) = &self.search else { return evaluate() };
        let (bit, before, outer) = (1 << var.id, read.get(), phantoms.get());
        phantoms.set(if is_phantom { outer | bit } else { outer & !bit });
        let result = evaluate();
        phantoms.set(outer);
        read.set(before | read.get() & !bit);
        result
    }

    /// `then`, if `test` is as `wanted`.
    pub(super) fn provided<T>(
        &self,
        test: &Test,
        wanted: bool,
        scope: Scope<'_>,
        then: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        let (answer, read) = self.reading(|| self.test(test, scope));
        if answer? == wanted {
            return then().map(Some);
        }
        if let Some(Search { barriers, .. }) = &self.search {
            barriers.borrow_mut().push(read);
            drop(then());
            barriers.borrow_mut().pop();
        }
        Ok(None)
    }

    /// What `find` gives. It is undefined if that is nothing.
    pub(super) fn looked_up<T>(
        &self,
        scope: Scope<'_>,
        find: impl FnOnce() -> Outcome<Option<T>>,
    ) -> Outcome<T> {
        let (found, read) = self.reading(find);
        if let (Ok(None), Some(search), Scope::With(_, _, Scope::With(..))) = (&found, &self.search, scope)
            && read & search.phantoms.get() == 0
            && search.barriers.borrow().iter().all(|guard| guard & !read != 0)
        {
            search.has_missed.set(true);
        }
        found?.ok_or(Stop::Undefined)
    }

    /// The search goes on past what is undefined.
    pub(super) fn forgiving<T: Default>(&self, outcome: Outcome<T>) -> Outcome<T> {
        match outcome {
            Err(Stop::Undefined) if self.search.is_some() => Ok(T::default()),
            outcome => outcome,
        }
    }
}
