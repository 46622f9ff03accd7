//! Where the vertices and the arcs of a panel go.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::TAU;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
pub(super) use layout::core::geometry::Point;
use layout::core::geometry::Position;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::panel::{Arc, Arrangement, Look, Panel, Vertex};

/// The room that a letter of the 12-pixel monospaced font takes.
pub(super) const LETTER: Point = Point { x: 7.3, y: 15.0 };

/// How far a loop rises above its vertex.
pub(super) const LOOP_HEIGHT: f64 = 22.0;

/// With more links than this, the search for fewer crossings is slow and gains little.
const MOST_UNTANGLED: usize = 48;

pub(super) fn text_size(text: &str) -> Point {
    let longest = text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    Point::new(longest as f64 * LETTER.x, text.lines().count() as f64 * LETTER.y)
}

pub(super) fn vertex_size(vertex: &Vertex) -> Point {
    match vertex.look {
        Look::Junction => Point::splat(8.0),
        _ => text_size(&vertex.label).add(Point::new(20.0, 14.0)),
    }
}

/// A line between two vertices. It stands for an arc, or for two opposite ones without labels.
pub(super) struct Link<'a> {
    pub arc: &'a Arc,
    pub both_ways: bool,
    /// The points that it passes on its way.
    pub via: Vec<Point>,
    pub label_at: Option<Point>,
}

pub(super) struct Placement<'a> {
    pub centres: Vec<Point>,
    pub links: Vec<Link<'a>>,
}

pub(super) fn place(panel: &Panel) -> Placement<'_> {
    let mut links: Vec<Link<'_>> = Vec::new();
    for arc in panel.arcs.iter().filter(|arc| arc.from != arc.to) {
        let opposite =
            |link: &&mut Link<'_>| (link.arc.to, link.arc.from, &*link.arc.label) == (arc.from, arc.to, "");
        match links.iter_mut().find(opposite).filter(|_| arc.label.is_empty()) {
            Some(link) => link.both_ways = true,
            None => links.push(Link { arc, both_ways: false, via: Vec::new(), label_at: None }),
        }
    }
    let centres = match panel.arrangement {
        _ if panel.vertices.is_empty() => Vec::new(),
        Arrangement::Ring => ring(panel),
        Arrangement::Down => layers(panel, Orientation::TopToBottom, &mut links),
        Arrangement::Across => layers(panel, Orientation::LeftToRight, &mut links),
    };
    Placement { centres, links }
}

/// The smallest circle on which no two vertices, with their loops, come too close.
fn ring(panel: &Panel) -> Vec<Point> {
    let count = panel.vertices.len();
    let larger = |one: Point, other: Point| Point::new(one.x.max(other.x), one.y.max(other.y));
    let room = panel.vertices.iter().map(vertex_size).fold(Point::zero(), larger).add(Point::splat(40.0));
    let on_circle = |position: usize| Point::new(0.0, -1.0).rotate(TAU * position as f64 / count as f64);
    let needs = (0..count).filter(|_| count > 1).map(|position| {
        let step = on_circle(position + 1).sub(on_circle(position));
        (room.x / step.x.abs()).min(room.y / step.y.abs())
    });
    let radius = needs.fold(0.0, f64::max).max(room.x * 0.2 * count.min(5) as f64);
    (0..count).map(|position| on_circle(position).scale(radius)).collect()
}

fn layers(panel: &Panel, orientation: Orientation, links: &mut [Link<'_>]) -> Vec<Point> {
    let mut graph = VisualGraph::new(orientation);
    // Its self-check after each edge takes time of the fourth degree.
    graph.dag.set_validate(false);
    let add = |graph: &mut VisualGraph, size: Point, gap: Point| {
        let mut element = Element::create(ShapeKind::new_box(""), StyleAttr::simple(), orientation, size);
        element.pos = Position::new(Point::zero(), size, Point::zero(), gap);
        graph.add_node(element)
    };
    // Where many arcs cross, they need more height to be told apart.
    let height = 44.0 + (24 * links.len() / panel.vertices.len()).min(160) as f64;
    let gap = if orientation.is_top_to_bottom() { Point::new(20.0, height) } else { Point::new(44.0, 24.0) };
    let mut handles = Vec::new();
    for (position, vertex) in panel.vertices.iter().enumerate() {
        let mut size = vertex_size(vertex);
        // The room for a loop is kept on both sides, so that the vertex stays in the middle.
        if let Some(arc) = panel.arcs.iter().find(|arc| (arc.from, arc.to) == (position, position)) {
            let label = text_size(&arc.label);
            size = Point::new(size.x.max(label.x), size.y + LOOP_HEIGHT + 2.0 * label.y);
        }
        handles.push(add(&mut graph, size, gap));
    }

    // A label is a vertex of its own. Both halves of its arc must then point the same way through the layers.
    let order = topological_order(panel.vertices.len(), links);
    let mut labels = Vec::new();
    for Link { arc, .. } in links.iter() {
        let [upper, lower] =
            if order[arc.from] < order[arc.to] { [arc.from, arc.to] } else { [arc.to, arc.from] };
        let label =
            (!arc.label.is_empty()).then(|| add(&mut graph, text_size(&arc.label), Point::splat(24.0)));
        let stops: Vec<_> =
            [Some(handles[upper]), label, Some(handles[lower])].into_iter().flatten().collect();
        stops.windows(2).for_each(|ends| graph.add_edge(Arrow::simple(""), ends[0], ends[1]));
        labels.push(label);
    }
    let mut routes = Routes(Vec::new());
    graph.do_it(false, links.len() > MOST_UNTANGLED, false, &mut routes);

    let mut routes = routes.0.into_iter();
    for (link, label) in links.iter_mut().zip(labels) {
        link.via = routes.next().unwrap_or_default();
        link.label_at = label.map(|label| graph.pos(label).center());
        if let Some(label) = link.label_at {
            link.via.push(label);
            link.via.extend(routes.next().unwrap_or_default());
        }
        if order[link.arc.from] > order[link.arc.to] {
            link.via.reverse();
        }
    }
    handles.into_iter().map(|handle| graph.pos(handle).center()).collect()
}

/// A rank for each vertex, by which only the arcs that close a circuit go backwards.
fn topological_order(count: usize, links: &[Link<'_>]) -> Vec<usize> {
    let (mut ranks, mut seen, mut unranked) = (vec![0; count], vec![false; count], count);
    let mut path = Vec::new();
    for root in 0..count {
        path.extend((!core::mem::replace(&mut seen[root], true)).then_some(root));
        while let Some(&vertex) = path.last() {
            match links.iter().find(|link| link.arc.from == vertex && !seen[link.arc.to]) {
                Some(link) => {
                    seen[link.arc.to] = true;
                    path.push(link.arc.to);
                }
                None => {
                    unranked -= 1;
                    ranks[vertex] = unranked;
                    path.pop();
                }
            }
        }
    }
    ranks
}

/// Notes where the layout bends each edge, in the order of the edges.
struct Routes(Vec<Vec<Point>>);

impl RenderBackend for Routes {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        self.0.push(path[1..path.len() - 1].iter().map(|&(_, point)| point).collect());
    }

    fn draw_rect(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>, _: Option<ClipHandle>) {}

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
