//! The characteristics of any digraph, as the report defines them.

use super::digraph::{Digraph, arrays, each_successor};
use super::strong::{Strong, strong_words};
use super::survey::{Survey, connect_words, survey_words};
use super::{Figure, Figures, NONE, wanted};
use crate::engine::Mem;

pub(super) const CONNECTED: u32 = wanted::NCC | wanted::CC_SIZES | wanted::NSINK_NSOURCE;
const STRONG: u32 = wanted::NSCC | wanted::SCC_SIZES | wanted::NTREE | wanted::DRG;

/// Scratch for [`measure`], [`ranked`] or [`path_from_to`], besides what one arc's condition needs.
pub const fn measure_words(n: usize) -> usize {
    let (connected, strong) = (connect_words(n), strong_words(n));
    survey_words(n).saturating_add(if connected > strong { connected } else { strong })
}

/// The figures of `graph` that `wanted` names. Each arc is evaluated at most four times, and for
/// [`wanted::DRG`] once more for each source that reaches it.
pub fn measure(graph: &dyn Digraph, wanted: u32, mem: Mem<'_>) -> Figures {
    try_measure(graph, wanted, mem).unwrap_or_default()
}

fn try_measure(graph: &dyn Digraph, wanted: u32, mut mem: Mem<'_>) -> Option<Figures> {
    let mut survey = Survey::of(graph, wanted & CONNECTED != 0, &mut mem)?;
    let mut figures = survey.figures(mem.rest())?;
    if wanted & STRONG != 0 {
        let strong = Strong::of(graph, &survey, &mut mem)?;
        figures.scc = strong.sizes;
        if wanted & wanted::NTREE != 0 {
            figures.ntree = strong.ntree(graph, &survey, mem.rest())?;
        }
        if wanted & wanted::DRG != 0 {
            figures.drg = strong.distances(graph, mem.rest())?;
        }
    }
    Some(figures)
}

/// The words that [`ranked`] needs, of which it keeps few.
pub const fn ranked_words(n: usize) -> usize {
    arrays(2, n).saturating_add(survey_words(n))
}

/// The vertices whose longest path from a source has `rank` arcs, loops aside, in increasing order.
pub fn ranked<'m>(graph: &dyn Digraph, rank: i128, mem: &mut Mem<'m>) -> &'m [u32] {
    try_ranked(graph, rank, mem).unwrap_or_default()
}

#[inline]
pub fn first_vertex(vertices: &[u32]) -> Option<usize> {
    vertices.first().map(|&vertex| vertex as usize)
}

/// Whether one of `vertices` meets `test`, unless there is none.
#[inline]
pub fn any_vertex(vertices: &[u32], mut test: impl FnMut(usize) -> bool) -> Option<bool> {
    first_vertex(vertices).map(|_| vertices.iter().any(|&vertex| test(vertex as usize)))
}

fn try_ranked<'m>(graph: &dyn Digraph, rank: i128, mem: &mut Mem<'m>) -> Option<&'m [u32]> {
    let queue = mem.take::<u32>(graph.order())?;
    let mut mem = mem.rest();
    let survey = Survey::of(graph, false, &mut mem)?;
    let last_predecessor = mem.filled(survey.order(), NONE)?;
    let mut layer = 0..0;
    for vertex in
        (0..survey.order()).filter(|&vertex| survey.is_kept(vertex) && survey.in_degrees[vertex] == 0)
    {
        queue[layer.end] = vertex as u32;
        layer.end += 1;
    }
    for _ in 0..u64::try_from(rank).ok()? {
        let mut end = layer.end;
        for place in layer.clone() {
            let from = queue[place];
            each_successor(graph, from as usize, &mut mem, |to| {
                let is_new = core::mem::replace(&mut last_predecessor[to], from) != from;
                if is_new && to != from as usize && survey.in_degrees[to] > 0 {
                    survey.in_degrees[to] -= 1;
                    queue[end] = to as u32;
                    end += usize::from(survey.in_degrees[to] == 0);
                }
            });
        }
        layer = layer.end..end;
        if layer.is_empty() {
            break;
        }
    }
    queue[layer.clone()].sort_unstable();
    Some(&queue[layer])
}

/// 1 if each origin has a path to each destination, and there is one of either. `role` tells
/// whether a vertex is an origin and whether it is a destination. The witnesses have no path.
pub fn path_from_to(
    graph: &dyn Digraph,
    role: &dyn Fn(usize, Mem<'_>) -> (bool, bool),
    mem: Mem<'_>,
) -> Figure {
    try_path_from_to(graph, role, mem).unwrap_or_default()
}

fn try_path_from_to(
    graph: &dyn Digraph,
    role: &dyn Fn(usize, Mem<'_>) -> (bool, bool),
    mut mem: Mem<'_>,
) -> Option<Figure> {
    let survey = Survey::of(graph, false, &mut mem)?;
    let n = survey.order();
    let (origins, destinations) = (mem.take::<u32>(n)?, mem.take::<u32>(n)?);
    let (mut origin_count, mut destination_count) = (0, 0);
    for vertex in (0..n).filter(|&vertex| survey.is_kept(vertex)) {
        let (is_origin, is_destination) = role(vertex, mem.rest());
        (origins[origin_count], destinations[destination_count]) = (vertex as u32, vertex as u32);
        origin_count += usize::from(is_origin);
        destination_count += usize::from(is_destination);
    }
    if origin_count == 0 || destination_count == 0 {
        return None;
    }
    let reached_from = mem.filled(n, NONE)?;
    let stack = mem.take::<u32>(n)?;
    for &origin in &origins[..origin_count] {
        stack[0] = origin;
        let mut height = 1;
        while height > 0 {
            height -= 1;
            each_successor(graph, stack[height] as usize, &mut mem, |next| {
                if core::mem::replace(&mut reached_from[next], origin) != origin && next != origin as usize {
                    stack[height] = next as u32;
                    height += 1;
                }
            });
        }
        let missed =
            destinations[..destination_count].iter().find(|&&end| reached_from[end as usize] != origin);
        if let Some(&destination) = missed {
            return Some(Figure::shown(0, [origin, destination]));
        }
    }
    Some(Figure::plain(1))
}
