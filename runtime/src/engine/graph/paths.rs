//! The sets of `path_length`: elementary paths through vertices that do not branch.

use super::NONE;
use super::digraph::{ByRow, Digraph, arrays, each_successor};
use super::survey::{Survey, survey_words};
use crate::engine::exact::Num;
use crate::engine::fold::WideSum;
use crate::engine::memory::words;
use crate::engine::{Fault, Mem};

/// Scratch for [`Paths::of`], which keeps less.
pub const fn paths_words(n: usize) -> usize {
    survey_words(n).saturating_add(arrays(5, n))
}

/// Paths of one length, as windows on a sequence of vertices.
#[derive(Clone, Copy, Default)]
pub struct Paths<'m> {
    /// Each maximal path in turn, and each circuit followed by its beginning. At most twice the vertices.
    trail: &'m [u32],
    /// Where in `trail` each path starts, in increasing order.
    starts: &'m [u32],
    /// The number of vertices in a path.
    length: usize,
}

impl<'m> Paths<'m> {
    /// The paths of `length` vertices that have at most one predecessor and one successor each, loops aside.
    pub fn of(graph: &dyn Digraph, length: i128, mem: &mut Mem<'m>) -> Self {
        Self::try_of(graph, length, mem).unwrap_or_default()
    }

    fn try_of(graph: &dyn Digraph, length: i128, mem: &mut Mem<'m>) -> Option<Self> {
        let n = graph.order();
        if n > NONE as usize / 2 {
            mem.cx().fail(Fault::TooManyItems);
            return None;
        }
        let (trail, starts) = (mem.take::<u32>(2 * n)?, mem.take::<u32>(n)?);
        let mut mem = mem.rest();
        let survey = Survey::of(graph, false, &mut mem)?;
        let length = usize::try_from(length).ok().filter(|length| (1..=n).contains(length))?;
        let is_plain = |vertex: usize| {
            survey.is_kept(vertex) && survey.in_degrees[vertex] <= 1 && survey.out_degrees[vertex] <= 1
        };
        let (nexts, states) = (mem.filled(n, NONE)?, mem.filled(n, FREE)?);
        for from in (0..n).filter(|&from| is_plain(from)) {
            each_successor(graph, from, &mut mem, |to| {
                if to != from && is_plain(to) {
                    (nexts[from], states[to]) = (to as u32, ENTERED);
                }
            });
        }
        let (mut laid, mut count) = (0, 0);
        // Once the paths are laid out from their free ends, only circuits remain.
        for state in [FREE, ENTERED] {
            for first in (0..n).filter(|&first| is_plain(first)) {
                if states[first] != state {
                    continue;
                }
                let (start, mut vertex) = (laid, first);
                while states.get(vertex).is_some_and(|&state| state != LAID) {
                    (trail[laid], states[vertex]) = (vertex as u32, LAID);
                    (laid, vertex) = (laid + 1, nexts[vertex] as usize);
                }
                if vertex == first && laid - start >= length {
                    trail.copy_within(start..start + length - 1, laid);
                    laid += length - 1;
                }
                for place in start..(laid + 1).saturating_sub(length) {
                    starts[count] = place as u32;
                    count += 1;
                }
            }
        }
        Some(Self { trail: &trail[..laid], starts: &starts[..count], length })
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.starts.len()
    }

    /// The vertices of one, in the order of the path.
    pub fn members(&self, path: usize) -> &'m [u32] {
        &self.trail[self.starts[path] as usize..][..self.length]
    }

    #[inline]
    pub fn size(&self, _path: usize) -> usize {
        self.length
    }

    #[inline]
    pub fn member(&self, path: usize, nth: usize) -> usize {
        self.trail[self.starts[path] as usize + nth] as usize
    }

    fn among(&self, path: usize, start: usize, end: usize) -> impl Iterator<Item = usize> {
        self.members(path)
            .iter()
            .filter(move |&&member| (start..end).contains(&(member as usize)))
            .map(move |&member| member as usize - start)
    }

    /// How many of a path's vertices are in `start..end`.
    pub fn count_in(&self, path: usize, start: usize, end: usize) -> usize {
        self.among(path, start, end).count()
    }

    /// The `nth` of those, counted from `start`.
    pub fn member_in(&self, path: usize, nth: usize, start: usize, end: usize) -> usize {
        self.among(path, start, end).nth(nth).unwrap_or(0)
    }

    /// The sum of `term` over each path, in time that does not depend on their length.
    pub fn totals<'a, N: Num>(
        &self,
        mut term: impl FnMut(usize, Mem<'_>) -> N,
        mem: &mut Mem<'a>,
    ) -> ByRow<'a, i128> {
        let totals = mem.take(self.count()).unwrap_or_default();
        let (mut sum, mut held) = (WideSum::default(), 0..0);
        for (total, &start) in totals.iter_mut().zip(self.starts) {
            let window = start as usize..start as usize + self.length;
            if held.end <= window.start {
                (sum, held) = (WideSum::default(), window.start..window.start);
            }
            let leaving = self.trail[held.start..window.start].iter().map(|&vertex| (vertex, -1));
            let entering = self.trail[held.end..window.end].iter().map(|&vertex| (vertex, 1));
            for (vertex, sign) in leaving.chain(entering) {
                sum = sum.with(term(vertex as usize, mem.rest()).get(), sign);
            }
            (*total, held) = (sum.total(mem.cx()).get(), window);
        }
        ByRow(totals)
    }
}

/// The words that [`Paths::totals`] keeps.
pub const fn path_totals_words(n: usize) -> usize {
    words::<i128>(n)
}

const FREE: u8 = 0;
const ENTERED: u8 = 1;
const LAID: u8 = 2;
