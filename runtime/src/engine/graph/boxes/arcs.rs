//! Graphs that have an arc between two boxes only if they overlap.

use super::{ReadAxis, Span, find_overlaps, hulls_words, overlaps_words, read};
use crate::engine::Mem;
use crate::engine::exact::{Num, Size, size};
use crate::engine::graph::each::{VisitFigure, each_degree};
use crate::engine::graph::measure::CONNECTED;
use crate::engine::graph::survey::Survey;
use crate::engine::graph::{Components, Figures, components_words};

/// Scratch for a method of `n` `Boxes` that have `spans` sides in all, besides what the closures need.
pub const fn boxes_words(n: usize, spans: usize) -> usize {
    overlaps_words(n, spans).saturating_add(hulls_words(n, spans)).saturating_add(components_words(n))
}

pub struct Boxes<F, A> {
    n: usize,
    axes: usize,
    loops: bool,
    span: F,
    arc: A,
}

/// `span` takes a position and an axis, and gives `None` for a box that overlaps no other. `arc` is
/// asked of both orders of the boxes that overlap, and if `loops` of each box with itself.
#[inline]
pub fn boxes<S, E, F, A>(n: usize, axes: usize, loops: bool, span: F, arc: A) -> Boxes<F, A>
where
    F: Fn(usize, usize, Mem<'_>) -> Option<(S, E)>,
    A: Fn(usize, usize, Mem<'_>) -> bool,
{
    Boxes { n, axes, loops, span, arc }
}

impl<S: Num, E: Num, F, A> Boxes<F, A>
where
    F: Fn(usize, usize, Mem<'_>) -> Option<(S, E)>,
    A: Fn(usize, usize, Mem<'_>) -> bool,
{
    /// Goes on while `visit` answers true. If `any` arc will do, a pair may be tried twice.
    #[inline]
    fn each_arc(&self, any: bool, visit: &mut dyn FnMut(usize, usize) -> bool, mem: Mem<'_>) {
        let mut read = |axis, spans: &mut [Span], mem: Mem<'_>| {
            read(spans, |item, mem| (self.span)(item, axis, mem), mem)
        };
        let arcs = Arcs { n: self.n, axes: self.axes, loops: self.loops, read: &mut read, arc: &self.arc };
        arcs.each(any, visit, mem);
    }

    /// The start of some arc.
    #[inline]
    pub fn tail(&self, mem: Mem<'_>) -> Option<Size> {
        let mut found = None;
        self.each_arc(true, &mut |from, _| found.replace(size(from)).is_some(), mem);
        found
    }

    /// Visits each arc, until `visit` answers true.
    #[inline]
    pub fn each(&self, visit: &dyn Fn(usize, usize, Mem<'_>) -> bool, mem: Mem<'_>) -> bool {
        let cx = mem.cx();
        let stops = |a, b, mut mem: Mem<'_>| (self.arc)(a, b, mem.rest()) && visit(a, b, mem);
        boxes(self.n, self.axes, self.loops, &self.span, stops).each_arc(false, &mut |_, _| false, mem);
        !cx.is_sound()
    }

    /// As [`each_figure`](crate::engine::graph::each_figure), for the degrees.
    pub fn each_degree(&self, wanted: u32, visit: VisitFigure<'_>, mut mem: Mem<'_>) -> bool {
        self.survey(false, &mut mem).is_none_or(|survey| each_degree(&survey, wanted, visit, mem))
    }

    pub fn count(&self, mem: Mem<'_>) -> u64 {
        let mut count = 0;
        let mut add = |_, _| {
            count += 1;
            true
        };
        self.each_arc(false, &mut add, mem);
        count
    }

    fn survey<'m>(&self, connect: bool, mem: &mut Mem<'m>) -> Option<Survey<'m>> {
        let mut survey = Survey::new(self.n, connect, mem)?;
        let mut add = |from, to| {
            survey.add(from, to);
            true
        };
        self.each_arc(false, &mut add, mem.rest());
        Some(survey)
    }

    /// The figures that do not rest on strongly connected components.
    pub fn figures(&self, wanted: u32, mut mem: Mem<'_>) -> Figures {
        let survey = self.survey(wanted & CONNECTED != 0, &mut mem);
        survey.and_then(|mut survey| survey.figures(mem)).unwrap_or_default()
    }

    pub fn components<'m>(&self, mem: &mut Mem<'m>) -> Components<'m> {
        Components::from_survey(self.survey(true, mem), mem)
    }
}

struct Arcs<'a> {
    n: usize,
    axes: usize,
    loops: bool,
    read: ReadAxis<'a>,
    arc: &'a dyn Fn(usize, usize, Mem<'_>) -> bool,
}

impl Arcs<'_> {
    #[cfg_attr(not(optimised), inline)]
    fn each(self, any: bool, visit: &mut dyn FnMut(usize, usize) -> bool, mut mem: Mem<'_>) {
        let mut offer = |from, to, mem: Mem<'_>| !(self.arc)(from, to, mem) || visit(from, to);
        if !self.loops || (0..self.n).all(|item| offer(item, item, mem.rest())) {
            let mut both_ways = |a, b, mut mem: Mem<'_>| offer(a, b, mem.rest()) && offer(b, a, mem);
            find_overlaps(self.n, self.axes, any, self.read, &mut both_ways, mem);
        }
    }
}
