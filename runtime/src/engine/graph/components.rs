//! The connected components of a digraph, each a collection and a digraph of its own.

use super::digraph::{Digraph, Groups, arrays};
use super::survey::{Survey, survey_words};
use super::{Figures, NONE, measure};
use crate::engine::Mem;

/// Scratch for [`Components::of`], which keeps it all.
pub const fn components_words(n: usize) -> usize {
    survey_words(n).saturating_add(arrays(2, n))
}

/// Connected components, in the order of their first vertices.
pub struct Components<'m> {
    groups: Groups<'m>,
    /// The place of each vertex in its component.
    places: &'m [u32],
}

impl<'m> Components<'m> {
    pub(super) const EMPTY: Self = Self { groups: Groups::EMPTY, places: &[] };

    /// The components of `graph`.
    pub fn of(graph: &dyn Digraph, mem: &mut Mem<'m>) -> Self {
        let labelled = Survey::of(graph, true, mem).map(|mut survey| survey.label());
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

    /// The figures of one component of `graph`, in the scratch of [`measure`].
    pub fn measure(&self, component: usize, graph: &dyn Digraph, wanted: u32, mem: Mem<'_>) -> Figures {
        let members = self.members(component);
        let mut figures = measure(&Component { graph, members, places: self.places }, wanted, mem);
        figures.each(|figure| {
            figure.witnesses =
                figure.witnesses.map(|place| members.get(place as usize).copied().unwrap_or(NONE));
        });
        figures
    }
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
