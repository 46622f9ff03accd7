//! A call to another constraint, and how its failures become the caller's.

use super::numbers::{Gathered, without_last_zeros};
use super::report::{Caption, SLOTS};
use crate::Failure;

/// The positions, in the caller's arguments, of the item at a position of the nth argument, which is a view.
pub type Locate<'a> = &'a dyn Fn(usize, usize) -> [usize; 2];

#[derive(Clone, Copy)]
pub struct Site<'a> {
    /// That of the clause, with a wording whose names are the places that are passed. A view is marked `@`, and
    /// has the place of its items.
    caption: Caption,
    /// A start and an end for each pair of brackets in those.
    positions: &'a [(usize, usize)],
    locate: Locate<'a>,
}

#[inline]
pub fn site<'a>(caption: Caption, positions: &'a [(usize, usize)], locate: Locate<'a>) -> Site<'a> {
    Site { caption, positions, locate }
}

#[inline]
pub fn no_views(_: usize, _: usize) -> [usize; 2] {
    [0; 2]
}

impl Site<'_> {
    /// `inner` as a failure of the caller, unless it has come through too many calls.
    pub(crate) fn adopt(&self, inner: &Failure) -> Option<Failure> {
        let mut outer = inner.called_from(self.caption)?;
        let (mut given, mut located) = (Gathered::new(), Gathered::new());
        self.positions.iter().for_each(|&span| given.push_span(span));
        for slot in 0..SLOTS {
            let taken = inner.item(slot).and_then(|path| path.argument.zip(path.own_items()));
            let ends =
                taken.filter(|&(argument, _)| outer.passes_view(argument)).map(|(argument, (start, len))| {
                    [start, start + len - 1].map(|position| (self.locate)(argument, position as usize))
                });
            for nth in 0..2 {
                let span = |[first, last]: [[usize; 2]; 2]| {
                    (first[nth].min(last[nth]), first[nth].max(last[nth]).saturating_add(1))
                };
                located.push_span(ends.map_or((0, 0), span));
            }
        }
        outer.keep_call(without_last_zeros(given.all()), without_last_zeros(located.all()));
        Some(outer)
    }
}
