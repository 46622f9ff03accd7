//! An instance in the types that a checker takes, as slices or as views that count their reads.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use arcwright::{Cmp, Collection, Int, Set, view, view_ref};

use crate::instance::Instance;

#[derive(Clone, Copy)]
pub struct Record<T> {
    pub a: T,
    pub b: T,
    pub c: T,
}

pub struct Arguments<T> {
    xs: Vec<Record<T>>,
    ys: Vec<Record<T>>,
    ns: Vec<T>,
    set: Vec<T>,
    rows: Vec<Vec<T>>,
    pub k: T,
    pub m: i64,
    pub ctr: Cmp,
}

/// `xs`, `ys`, `ns` and `rows`.
type Slices<'a, T> = (&'a [Record<T>], &'a [Record<T>], &'a [T], &'a [Vec<T>]);

impl<T: Int> Arguments<T> {
    pub fn new(instance: &Instance) -> Self {
        let narrow = |value: &i128| T::try_from(*value).ok().expect("the instance is drawn for this type");
        let record = |[a, b, c]: &[i128; 3]| Record { a: narrow(a), b: narrow(b), c: narrow(c) };
        Self {
            xs: instance.xs.iter().map(record).collect(),
            ys: instance.ys.iter().map(record).collect(),
            ns: instance.ns.iter().map(narrow).collect(),
            set: instance.set.iter().map(narrow).collect(),
            rows: instance.rows.iter().map(|row| row.iter().map(narrow).collect()).collect(),
            k: narrow(&instance.k),
            m: instance.m as i64,
            ctr: Cmp::ALL[instance.ctr],
        }
    }

    pub fn set(&self) -> Set<'_, T> {
        Set::new(&self.set).expect("it comes from an ordered set")
    }

    pub fn slices(&self) -> Slices<'_, T> {
        (&self.xs, &self.ys, &self.ns, &self.rows)
    }

    pub fn views(
        &self,
    ) -> (
        impl Collection<Item = Record<T>>,
        impl Collection<Item = Record<T>>,
        impl Collection<Item = T>,
        impl Collection<Item = impl Collection<Item = T>>,
    ) {
        let ys = view_ref(self.ys.len(), |position| read(&self.ys, position));
        let rows = view(self.rows.len(), |position| copied(read(&self.rows, position).as_slice()));
        (copied(&self.xs), ys, copied(&self.ns), rows)
    }
}

fn copied<X: Copy>(items: &[X]) -> impl Collection<Item = X> + Copy {
    view(items.len(), |position| *read(items, position))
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
