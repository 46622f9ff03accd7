//! The connected components of a digraph, each a collection and a digraph of its own.

use core::ops::Range;

use super::digraph::{ByRow, Digraph, Groups, arrays};
use super::survey::{Survey, survey_words};
use super::{Figure, Figures, measure, measure_words};
use crate::engine::Mem;

/// Scratch for [`Components::of`], which keeps it all.
pub const fn components_words(n: usize) -> usize {
    survey_words(n).saturating_add(arrays(2, n))
}

/// Connected components, in the order of their first vertices.
#[derive(Clone, Copy)]
pub struct Components<'m> {
    groups: Groups<'m>,
    /// The place of each vertex in its component.
    places: &'m [u32],
}

impl<'m> Components<'m> {
    pub(super) const EMPTY: Self = Self { groups: Groups::EMPTY, places: &[] };

    /// The components of `graph`.
    pub fn of(graph: &dyn Digraph, mem: &mut Mem<'m>) -> Self {
        Self::from_survey(Survey::of(graph, true, mem), mem)
    }

    pub(super) fn from_survey(survey: Option<Survey<'m>>, mem: &mut Mem<'m>) -> Self {
        let labelled = survey.map(|mut survey| survey.label());
        labelled.and_then(|(labels, count)| Self::from_labels(labels, count, mem)).unwrap_or(Self::EMPTY)
    }

    pub(super) fn from_labels(labels: &'m mut [u32], count: usize, mem: &mut Mem<'m>) -> Option<Self> {
        let groups = Groups::new(labels, count, mem)?;
        for label in 0..count {
            groups.get(label).iter().zip(0..).for_each(|(&member, place)| labels[member as usize] = place);
        }
        Some(Self { groups, places: labels })
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.groups.len()
    }

    /// The vertices of one, in increasing order.
    pub fn members(&self, component: usize) -> &'m [u32] {
        self.groups.get(component)
    }

    /// The places in [`members`](Self::members) of those among the vertices `start..end`.
    fn among(&self, component: usize, start: usize, end: usize) -> Range<usize> {
        let before =
            |bound: usize| self.members(component).partition_point(|&member| (member as usize) < bound);
        before(start)..before(end)
    }

    /// How many of a component's vertices are in `start..end`.
    pub fn count_in(&self, component: usize, start: usize, end: usize) -> usize {
        self.among(component, start, end).len()
    }

    /// The `nth` of those, counted from `start`.
    pub fn member_in(&self, component: usize, nth: usize, start: usize, end: usize) -> usize {
        self.member(component, self.among(component, start, end).start + nth) - start
    }

    #[inline]
    pub fn size(&self, component: usize) -> usize {
        self.members(component).len()
    }

    #[inline]
    pub fn member(&self, component: usize, nth: usize) -> usize {
        self.members(component)[nth] as usize
    }

    /// The figures of one component of `graph`. Their witnesses are places among its members.
    pub(super) fn measure(
        &self,
        component: usize,
        graph: &dyn Digraph,
        wanted: u32,
        mem: Mem<'_>,
    ) -> Figures {
        measure(&Component { graph, members: self.members(component), places: self.places }, wanted, mem)
    }

    /// One figure for each component of `graph`.
    pub fn figures<'a>(
        &self,
        graph: &dyn Digraph,
        wanted: u32,
        pick: fn(&Figures) -> Figure,
        mem: &mut Mem<'a>,
    ) -> ByRow<'a, u64> {
        let values = mem.take(self.count()).unwrap_or_default();
        for (component, value) in values.iter_mut().enumerate() {
            *value = pick(&self.measure(component, graph, wanted, mem.rest())).value;
        }
        ByRow(values)
    }
}

/// Scratch for [`Components::figures`].
pub const fn component_figures_words(n: usize) -> usize {
    measure_words(n).saturating_add(n)
}

struct Component<'g> {
    graph: &'g dyn Digraph,
    members: &'g [u32],
    places: &'g [u32],
}

impl Digraph for Component<'_> {
    fn order(&self) -> usize {
        self.members.len()
    }

    fn successor(&self, place: usize, cursor: &mut u64, mem: Mem<'_>) -> Option<usize> {
        let next = self.graph.successor(self.members[place] as usize, cursor, mem)?;
        // Only a view that changes while it is read can lead out of the component.
        Some(self.places[next] as usize).filter(|&place| place < self.members.len())
    }
}
