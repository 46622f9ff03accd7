//! The components of a graph that joins the intervals that overlap.

use super::{ABSENT, ReadAxis, Span, by_start, overlaps_words, read};
use crate::engine::Mem;
use crate::engine::exact::Num;
use crate::engine::graph::digraph::arrays;
use crate::engine::graph::{Components, Figure, Figures, NONE};

/// Scratch for [`interval_figures`] or [`interval_components`].
pub const fn intervals_words(n: usize) -> usize {
    overlaps_words(n, n).saturating_add(arrays(3, n))
}

/// `nvertex` and the components, which are all strong, of the graph that joins the spans that overlap.
/// Empty spans are left out, and so are those that overlap no other unless there are `loops`.
#[inline]
pub fn interval_figures<S: Num, E: Num>(
    n: usize,
    loops: bool,
    span: impl Fn(usize, Mem<'_>) -> Option<(S, E)>,
    mem: Mem<'_>,
) -> Figures {
    let mut figures = Figures::default();
    let mut add = |members: &[u32]| {
        figures.cc.add(members.len(), [members[0], members[1..].last().copied().unwrap_or(NONE)]);
        figures.nvertex = Figure::plain(figures.nvertex.value as usize + members.len());
    };
    each_cluster(n, loops, &mut |_, spans, mem| read(spans, &span, mem), &mut add, mem);
    figures.scc = figures.cc;
    figures
}

/// The components of the graph of [`interval_figures`].
#[inline]
pub fn interval_components<'m, S: Num, E: Num>(
    n: usize,
    loops: bool,
    span: impl Fn(usize, Mem<'_>) -> Option<(S, E)>,
    mem: &mut Mem<'m>,
) -> Components<'m> {
    label_clusters(n, loops, &mut |_, spans, mem| read(spans, &span, mem), mem).unwrap_or(Components::EMPTY)
}

#[cfg_attr(not(optimised), inline)]
fn label_clusters<'m>(
    n: usize,
    loops: bool,
    read: ReadAxis<'_>,
    mem: &mut Mem<'m>,
) -> Option<Components<'m>> {
    let labels = mem.filled(n, NONE)?;
    let mut point_to_first = |members: &[u32]| {
        let first = members.iter().copied().min().unwrap_or(NONE);
        members.iter().for_each(|&member| labels[member as usize] = first);
    };
    each_cluster(n, loops, read, &mut point_to_first, mem.rest())?;
    let mut count = 0;
    for item in 0..n {
        if labels[item] as usize == item {
            (labels[item], count) = (count, count + 1);
        } else if labels[item] != NONE {
            labels[item] = labels[labels[item] as usize];
        }
    }
    Components::from_labels(labels, count as usize, mem)
}

#[cfg_attr(not(optimised), inline)]
fn each_cluster(
    n: usize,
    loops: bool,
    read: ReadAxis<'_>,
    visit: &mut dyn FnMut(&[u32]),
    mut mem: Mem<'_>,
) -> Option<()> {
    let spans = mem.take::<Span>(n)?;
    read(0, spans, mem.rest());
    spans.iter_mut().filter(|span| span[0] >= span[1]).for_each(|span| *span = ABSENT);
    let mut rest = by_start(spans, &mut mem);
    while let Some(&first) = rest.first() {
        let mut reach = spans[first as usize][1];
        let joins = |&&item: &&u32| {
            let [start, end] = spans[item as usize];
            let joins = start < reach;
            reach = reach.max(end);
            joins
        };
        let (cluster, after) = rest.split_at(rest.iter().take_while(joins).count());
        if loops || cluster.len() > 1 {
            visit(cluster);
        }
        rest = after;
    }
    Some(())
}
