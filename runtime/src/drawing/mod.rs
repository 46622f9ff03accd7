//! Pictures of an instance's graphs and of a constraint's automata.

mod dot;
mod panel;
mod placement;
pub mod sketch;
mod svg;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use panel::Panel;

/// The most that a [`Drawing`] shows.
const MOST_VERTICES: usize = 64;
const MOST_ARCS: usize = 400;
const MOST_GRAPHS: usize = 24;

/// A picture, from `f::draw(args..)` or `f::draw_automaton()`. They need the `draw` feature.
///
/// `draw` shows each graph of the description twice: with the arcs that are generated, and with those that
/// the condition keeps. The items of every violation are red. Of several forms it takes the one
/// named `graph`, or else the first that has a graph.
///
/// ```
/// # use arcwright::{DrawError, Int, constraint};
/// #[constraint]
/// fn unique<T: Int>(values: &[T]) {
///     ensure(clique(values).arcs(|a, b| a == b).max_nscc() <= 1);
/// }
///
/// let drawing = unique::draw(&[5, 1, 5])?;
/// assert!(drawing.to_svg().contains(">values[2]</text>"));
/// assert!(drawing.to_dot().starts_with("digraph"));
/// assert_eq!(unique::draw(&[0; 100]), Err(DrawError::TooLarge));
/// # Ok::<(), DrawError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawing {
    caption: String,
    panels: Vec<Panel>,
}

impl Drawing {
    /// The picture in Graphviz's DOT language.
    pub fn to_dot(&self) -> String {
        dot::write(&self.caption, &self.panels)
    }

    /// The picture as a standalone SVG document, in which labels are text.
    pub fn to_svg(&self) -> String {
        svg::write(&self.caption, &self.panels)
    }
}

/// Why there is no [`Drawing`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DrawError {
    /// The description has no graph, or none for this instance.
    NoGraph,
    /// The description has no automaton.
    NoAutomaton,
    /// There are more than 24 graphs, or one has more than 64 vertices or 400 arcs.
    TooLarge,
    /// The condition on an arc is undefined, as after a division by zero.
    Undefined,
}

impl fmt::Display for DrawError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoGraph => out.write_str("there is no graph to draw"),
            Self::NoAutomaton => out.write_str("there is no automaton to draw"),
            Self::TooLarge => write!(
                out,
                "too large to draw: the limit is {MOST_GRAPHS} graphs, each of {MOST_VERTICES} vertices and {MOST_ARCS} arcs"
            ),
            Self::Undefined => out.write_str("the graph is undefined for this instance"),
        }
    }
}

impl core::error::Error for DrawError {}
