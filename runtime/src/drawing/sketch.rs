//! What generated code calls to make a [`Drawing`].
#![allow(missing_docs)]

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::RefCell;

use super::panel::{Arc, Arrangement, Look, Panel, wrapped};
use super::{DrawError, Drawing, MOST_ARCS, MOST_GRAPHS, MOST_VERTICES};
use crate::engine::listing::{Flow, Visit};
use crate::engine::report::Reporter;
use crate::engine::{Mem, driver};
use crate::{Failure, Scratch, Undecided};

/// A label shows so many items of a collection.
const MOST_LISTED: usize = 6;

/// Records the graphs of one instance. A method that gives a `bool` gives true to stop the loop that calls it.
pub struct Sketch {
    graphs: RefCell<Vec<Graph>>,
}

#[derive(Default)]
struct Graph {
    title: String,
    is_dense: bool,
    /// Every vertex, and no arc yet.
    panel: Panel,
    /// Each vertex that stands for an item, with its argument and its position there.
    origins: Vec<(usize, String, usize)>,
    /// The first vertex of each side.
    sides: Vec<usize>,
    /// The vertices of each arc, and whether it is kept.
    arcs: Vec<(Vec<usize>, bool)>,
    /// How many numbers the value that is being labelled has.
    listed: usize,
}

impl Sketch {
    fn current<R>(&self, change: impl FnOnce(&mut Graph) -> R) -> R {
        change(self.graphs.borrow_mut().last_mut().expect("generated code starts with a graph"))
    }

    pub fn is_full(&self) -> bool {
        let is_large =
            |graph: &Graph| graph.panel.vertices.len() > MOST_VERTICES || graph.arcs.len() > MOST_ARCS;
        let graphs = self.graphs.borrow();
        graphs.len() > MOST_GRAPHS || graphs.iter().any(is_large)
    }

    pub fn graph(&self, title: &str, is_dense: bool) {
        self.graphs.borrow_mut().push(Graph { title: title.into(), is_dense, ..Graph::default() });
    }

    /// Names the position that a loop around the graph has reached.
    pub fn case(&self, collection: &str, position: usize) {
        self.current(|graph| graph.title += &format!("\nfor {collection}[{position}]"));
    }

    pub fn side(&self) {
        self.current(|graph| graph.sides.push(graph.panel.vertices.len()));
    }

    pub fn vertex(&self, collection: &str, position: usize) {
        self.current(|graph| graph.panel.add(format!("{collection}[{position}]"), Look::Plain));
    }

    /// The last vertex stands for this item of an argument.
    pub fn origin(&self, argument: &str, position: usize) {
        self.current(|graph| {
            let last = graph.panel.vertices.len().checked_sub(1);
            graph.origins.extend(last.map(|vertex| (vertex, argument.into(), position)));
        });
    }

    /// Marks the vertices that stand for the items at fault.
    fn blame(&self, failure: Failure) {
        for Graph { origins, panel, .. } in self.graphs.borrow_mut().iter_mut() {
            for item in failure.items() {
                for (vertex, argument, position) in origins.iter() {
                    if item.argument() == argument && item.positions().contains(position) {
                        panel.vertices[*vertex].look = Look::AtFault;
                    }
                }
            }
        }
    }

    /// Starts a value in the last vertex's label.
    pub fn attribute(&self, text: &str) {
        self.current(|graph| graph.listed = 0);
        self.text(text);
    }

    pub fn text(&self, text: &str) {
        self.current(|graph| graph.panel.vertices.last_mut().map(|vertex| vertex.label += text));
    }

    pub fn number(&self, value: i128) -> bool {
        let before = self.current(|graph| {
            graph.listed += 1;
            graph.listed - 1
        });
        self.text(if before == 0 { "" } else { ", " });
        self.text(&if before < MOST_LISTED { value.to_string() } else { "...".into() });
        before >= MOST_LISTED
    }

    /// Each end is a side, and the start and the end of a range of its positions.
    pub fn arc(&self, ends: &[(usize, usize, usize)], kept: bool) -> bool {
        self.current(|graph| {
            let vertices = ends
                .iter()
                .flat_map(|&(side, start, end)| graph.sides[side] + start..graph.sides[side] + end);
            // A `view` that changes its length could name a vertex that was never seen.
            let vertices = vertices.take_while(|&vertex| vertex < graph.panel.vertices.len()).collect();
            graph.arcs.push((vertices, kept));
        });
        self.is_full()
    }
}

impl Graph {
    /// The initial graph, or the final one, which has only the kept arcs and the vertices that they touch.
    fn panel(&self, is_final: bool) -> Panel {
        let arcs: Vec<_> =
            self.arcs.iter().filter(|(_, kept)| *kept || !is_final).map(|(ends, _)| ends).collect();
        let title = if is_final {
            format!("final graph\n{}", wrapped(&self.title, 44))
        } else {
            "initial graph".into()
        };
        let mut panel = Panel { title, ..Panel::default() };
        let renumbered = self.panel.vertices.iter().enumerate().map(|(number, vertex)| {
            let stays = !is_final || arcs.iter().any(|ends| ends.contains(&number));
            if stays { panel.add(&vertex.label, vertex.look) } else { usize::MAX }
        });
        let renumbered: Vec<_> = renumbered.collect();
        let is_binary =
            self.arcs.iter().all(|(ends, _)| ends.len() == self.arcs[0].0.len() && ends.len() <= 2);
        for ends in arcs {
            let junction = (!is_binary).then(|| panel.add("", Look::Junction));
            let ends: Vec<_> = ends.iter().map(|&end| renumbered[end]).collect();
            let arc = |from, to| Arc { from, to, label: String::new() };
            match junction {
                Some(junction) => panel.arcs.extend(ends.iter().map(|&end| arc(junction, end))),
                None => panel.arcs.extend(ends.first().zip(ends.last()).map(|(&from, &to)| arc(from, to))),
            }
        }
        let proper = panel.arcs.iter().filter(|arc| arc.from != arc.to).count();
        panel.arrangement = match panel.vertices.len() {
            count if self.is_dense && (!is_final || proper >= count) => Arrangement::Ring,
            _ => Arrangement::Down,
        };
        panel
    }
}

/// Draws what `trace` records, and marks the items at fault in `verdict` and in each violation that `list` visits.
pub fn graphs(
    name: &str,
    verdict: Result<(), Failure>,
    list: &dyn Fn(Visit<'_>) -> Result<u64, Failure>,
    trace: &dyn Fn(&Sketch, Mem<'_>) -> bool,
) -> Result<Drawing, DrawError> {
    let sketch = Sketch { graphs: RefCell::default() };
    let run = |mem: Mem<'_>| {
        sketch.graphs.take();
        trace(&sketch, mem)
    };
    match driver::holds(
        (),
        |(), _: Reporter<'_>, mem: Mem<'_>| run(mem),
        driver::any_words,
        &mut Scratch::new(),
    ) {
        Err(Undecided::Undefined) if !sketch.is_full() => return Err(DrawError::Undefined),
        Ok(_) if sketch.graphs.borrow().is_empty() => return Err(DrawError::NoGraph),
        Ok(_) if !sketch.is_full() => {}
        _ => return Err(DrawError::TooLarge),
    }
    if let Err(failure) = verdict {
        sketch.blame(failure);
        // A list that ends in an error has still named true faults.
        let _ = list(&mut |violation| {
            sketch.blame(violation.failure());
            Flow::Continue(())
        });
    }
    let caption = verdict.map_or_else(|failure| failure.to_string(), |()| format!("{name}: holds"));
    let panels =
        sketch.graphs.take().iter().flat_map(|graph| [graph.panel(false), graph.panel(true)]).collect();
    let drawing = Drawing { caption: wrapped(&caption, 100), panels };
    // An arc with many ends is drawn as many.
    if drawing.panels.iter().any(|panel| panel.arcs.len() > MOST_ARCS) {
        Err(DrawError::TooLarge)
    } else {
        Ok(drawing)
    }
}

/// An automaton, which starts in the first state.
pub struct Diagram {
    pub title: &'static str,
    /// Each with whether it accepts.
    pub states: &'static [(&'static str, bool)],
    pub arrows: &'static [(usize, usize, &'static str)],
}

pub fn automata(name: &str, diagrams: &[Diagram]) -> Result<Drawing, DrawError> {
    if diagrams.iter().any(|diagram| diagram.states.len() > MOST_VERTICES || diagram.arrows.len() > MOST_ARCS)
    {
        return Err(DrawError::TooLarge);
    }
    let panels = diagrams.iter().map(|diagram| {
        let mut panel = Panel {
            title: wrapped(diagram.title, 100),
            arrangement: Arrangement::Across,
            ..Panel::default()
        };
        let start = panel.add("", Look::Junction);
        for &(state, accepts) in diagram.states {
            panel.add(state, if accepts { Look::Accepting } else { Look::Plain });
        }
        panel.arcs.push(Arc { from: start, to: 1, label: String::new() });
        let arc = |&(from, to, label)| Arc { from: 1 + from, to: 1 + to, label: wrapped(label, 36) };
        panel.arcs.extend(diagram.arrows.iter().map(arc));
        panel
    });
    match diagrams {
        [] => Err(DrawError::NoAutomaton),
        _ => Ok(Drawing { caption: name.into(), panels: panels.collect() }),
    }
}
