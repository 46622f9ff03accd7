//! The arcs, vertices and components of a digraph one by one, for a walk. Each goes on until `visit` answers true.

use super::digraph::{Digraph, arrays, checked_order};
use super::strong::Strong;
use super::survey::Survey;
use super::{NONE, wanted};
use crate::engine::Mem;

/// Takes a vertex and its figure.
pub(super) type VisitFigure<'v> = &'v dyn Fn(usize, usize, Mem<'_>) -> bool;

/// Visits the degree of each vertex, or the size of each strong component at its first vertex, as `wanted` says.
/// A graph without vertices has the figure 0, at a vertex past the last.
pub fn each_figure(graph: &dyn Digraph, wanted: u32, visit: VisitFigure<'_>, mut mem: Mem<'_>) -> bool {
    let Some(survey) = Survey::of(graph, false, &mut mem) else { return true };
    if wanted != wanted::SCC_SIZES || !(0..survey.order()).any(|vertex| survey.is_kept(vertex)) {
        return each_degree(&survey, wanted, visit, mem);
    }
    let Some(Strong { labels, .. }) = Strong::of(graph, &survey, &mut mem) else { return true };
    let sizes = survey.in_degrees;
    sizes.fill(0);
    let labelled = || labels.iter().enumerate().filter(|&(_, &label)| label != NONE);
    labelled().for_each(|(_, &label)| sizes[label as usize] += 1);
    labelled().any(|(vertex, &label)| {
        let size = core::mem::take(&mut sizes[label as usize]);
        size > 0 && visit(vertex, size as usize, mem.rest())
    })
}

pub(super) fn each_degree(
    survey: &Survey<'_>,
    wanted: u32,
    visit: VisitFigure<'_>,
    mut mem: Mem<'_>,
) -> bool {
    let degrees = if wanted == wanted::IN_DEGREES { &survey.in_degrees } else { &survey.out_degrees };
    let mut kept = (0..survey.order()).filter(|&vertex| survey.is_kept(vertex)).peekable();
    match kept.peek() {
        None => visit(survey.order(), 0, mem),
        Some(_) => kept.any(|vertex| visit(vertex, degrees[vertex] as usize, mem.rest())),
    }
}

pub const fn each_arc_words(n: usize) -> usize {
    arrays(1, n)
}

/// Visits each arc once, with its two ends counted within their sides. The second starts at `second_side`.
pub fn each_arc(
    graph: &dyn Digraph,
    second_side: usize,
    is_reversed: bool,
    visit: &dyn Fn(usize, usize, Mem<'_>) -> bool,
    mut mem: Mem<'_>,
) -> bool {
    let Some(last_predecessor) = checked_order(graph, &mem).and_then(|n| mem.filled(n, NONE)) else {
        return true;
    };
    (0..last_predecessor.len()).any(|from| {
        let mut cursor = 0;
        while let Some(to) = graph.successor(from, &mut cursor, mem.rest()) {
            let is_new = core::mem::replace(&mut last_predecessor[to], from as u32) != from as u32;
            let (a, b) = if is_reversed { (to, from) } else { (from, to) };
            if is_new && visit(a, b - second_side, mem.rest()) {
                return true;
            }
        }
        false
    })
}
