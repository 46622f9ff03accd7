//! An instance in the types that a checker takes, as slices or as views that count their reads.

use std::cell::Cell;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use arcwright::{Cmp, Collection, Int, Set, view, view_ref};

use crate::instance::Instance;
use crate::records::{KeyOf, Record, SpanOf, narrow};

pub struct Arguments<T, K: KeyOf, S: SpanOf> {
    xs: Vec<Record<T, K, S>>,
    ys: Vec<Record<T, K, S>>,
    ns: Vec<T>,
    set: Vec<T>,
    rows: Vec<Vec<T>>,
    pub k: T,
    pub m: i64,
    pub ctr: Cmp,
    gap: S,
    keys: Vec<K>,
    map: HashMap<u32, u32>,
    table: K::Map,
    known: K::Set,
}

/// `xs`, `ys`, `ns` and `rows`.
type Slices<'a, T, K, S> = (&'a [Record<T, K, S>], &'a [Record<T, K, S>], &'a [T], &'a [Vec<T>]);

impl<T: Int, K: KeyOf, S: SpanOf> Arguments<T, K, S> {
    pub fn new(instance: &Instance) -> Self {
        let (narrow, key) = (|value: &i128| narrow(*value), |value: &i128| K::of(*value as u32));
        Self {
            xs: instance.xs.iter().copied().map(Record::new).collect(),
            ys: instance.ys.iter().copied().map(Record::new).collect(),
            ns: instance.ns.iter().map(narrow).collect(),
            set: instance.set.iter().map(narrow).collect(),
            rows: instance.rows.iter().map(|row| row.iter().map(narrow).collect()).collect(),
            k: narrow(&instance.k),
            m: instance.m as i64,
            ctr: Cmp::ALL[instance.ctr],
            gap: S::of(instance.k as u32),
            keys: instance.ns.iter().map(key).collect(),
            map: instance.ys.iter().map(|&[a, b, _]| (a as u32, b as u32)).collect(),
            table: instance.ys.iter().map(|[a, b, _]| (key(a), *b as u32)).collect(),
            known: instance.set.iter().map(key).collect(),
        }
    }

    pub fn gap(&self) -> S {
        self.gap
    }

    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    pub fn map(&self) -> &HashMap<u32, u32> {
        &self.map
    }

    pub fn table(&self) -> &K::Map {
        &self.table
    }

    pub fn known(&self) -> &K::Set {
        &self.known
    }

    pub fn set(&self) -> Set<'_, T> {
        Set::new(&self.set).expect("it comes from an ordered set")
    }

    pub fn slices(&self) -> Slices<'_, T, K, S> {
        (&self.xs, &self.ys, &self.ns, &self.rows)
    }

    #[expect(clippy::type_complexity, reason = "an alias cannot hold an `impl`")]
    pub fn views(
        &self,
    ) -> (
        impl Collection<Item = Record<T, K, S>>,
        impl Collection<Item = Record<T, K, S>>,
        impl Collection<Item = T>,
        impl Collection<Item = impl Collection<Item = T>>,
    ) {
        let ys = view_ref(self.ys.len(), |position| read(&self.ys, position));
        let rows = view(self.rows.len(), |position| copied(read(&self.rows, position).as_slice()));
        (copied(&self.xs), ys, copied(&self.ns), rows)
    }
}

fn copied<X: Clone>(items: &[X]) -> impl Collection<Item = X> + Copy {
    view(items.len(), |position| read(items, position).clone())
}

thread_local!(static READS_LEFT: Cell<u64> = const { Cell::new(u64::MAX) });

/// What a view unwinds with, to end a run that may go on for hours.
struct OutOfReads;

fn read<X>(items: &[X], position: usize) -> &X {
    match READS_LEFT.get().checked_sub(1) {
        Some(left) => READS_LEFT.set(left),
        None => resume_unwind(Box::new(OutOfReads)),
    }
    &items[position]
}

/// How many items `run` reads through views, unless that is more than `limit`.
pub(crate) fn count_reads(limit: u64, run: impl FnOnce()) -> Option<u64> {
    READS_LEFT.set(limit);
    let outcome = catch_unwind(AssertUnwindSafe(run));
    let left = READS_LEFT.replace(u64::MAX);
    match outcome {
        Ok(()) => Some(limit - left),
        Err(cause) if cause.is::<OutOfReads>() => None,
        Err(cause) => resume_unwind(cause),
    }
}
