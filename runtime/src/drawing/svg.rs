//! A drawing as SVG. The layout crate's own writer bends labels along arcs and knows no margins.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::panel::{Arrangement, Look, Panel, Vertex, printable};
use super::placement::{LETTER, LOOP_HEIGHT, Link, Point, place, text_size, vertex_size};

const INK: &str = "#33415c";
const MARGIN: f64 = 16.0;

/// An initial graph and its final graph stand side by side up to this width.
const PAGE_WIDTH: f64 = 1100.0;

pub(super) fn write(caption: &str, panels: &[Panel]) -> String {
    let mut page = Canvas::default();
    page.heading(caption, Point::zero());
    let mut corner = Point::new(0.0, page.high.y + MARGIN);
    for (number, panel) in panels.iter().enumerate() {
        let canvas = Canvas::framed(panel);
        if corner.x > 0.0 && (number % 2 == 0 || corner.x + canvas.size().x > PAGE_WIDTH) {
            corner = Point::new(0.0, page.high.y + MARGIN);
        }
        page.paste(&canvas, corner);
        corner.x += canvas.size().x + MARGIN;
    }
    let Point { x: width, y: height } = page.high.add(Point::splat(2.0 * MARGIN));
    let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="-{MARGIN} -{MARGIN} {width:.0} {height:.0}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12">
<rect x="-{MARGIN}" y="-{MARGIN}" {size} fill="white"/>
{}</svg>
"#,
        page.body
    )
}

/// Elements, and the box around them.
struct Canvas {
    body: String,
    low: Point,
    high: Point,
}

impl Default for Canvas {
    fn default() -> Self {
        Self { body: String::new(), low: Point::splat(f64::MAX), high: Point::splat(f64::MIN) }
    }
}

fn pair(point: Point) -> String {
    format!("{:.1},{:.1}", point.x, point.y)
}

/// Where the line from a box's centre towards `target` leaves the box.
fn exit((centre, size): (Point, Point), target: Point, arrangement: Arrangement) -> Point {
    let (way, half) = (target.sub(centre), size.scale(0.5).add(Point::splat(1.0)));
    if arrangement == Arrangement::Down {
        // Never through a side, where the line would pass behind the neighbours.
        let slant = way.x / (way.x.abs() + way.y.abs() + 1.0);
        return centre.add(Point::new(slant * half.x * 0.8, half.y.copysign(way.y)));
    }
    centre.add(way.scale((half.x / way.x.abs()).min(half.y / way.y.abs()).min(1.0)))
}

impl Canvas {
    fn framed(panel: &Panel) -> Self {
        let (graph, mut canvas) = (Self::graph(panel), Self::default());
        canvas.heading(&panel.title, Point::zero());
        let indent = (canvas.size().x - graph.size().x).max(0.0) / 2.0;
        canvas.paste(&graph, Point::new(indent, canvas.high.y + MARGIN));
        let centre = canvas.low.add(canvas.high).scale(0.5);
        canvas.rectangle(
            centre,
            canvas.size().add(Point::splat(2.0 * MARGIN)),
            r##"fill="none" stroke="#c8cfdb""##,
        );
        canvas
    }

    fn graph(panel: &Panel) -> Self {
        let (placement, mut canvas) = (place(panel), Self::default());
        let outline = |vertex: usize| (placement.centres[vertex], vertex_size(&panel.vertices[vertex]));
        for link in &placement.links {
            let [from, to] = [link.arc.from, link.arc.to].map(outline);
            let start = exit(from, *link.via.first().unwrap_or(&to.0), panel.arrangement);
            canvas.link(link, start, exit(to, *link.via.last().unwrap_or(&from.0), panel.arrangement));
        }
        for arc in panel.arcs.iter().filter(|arc| arc.from == arc.to) {
            let (centre, size) = outline(arc.from);
            let outward = |coordinate: f64| {
                if panel.arrangement == Arrangement::Ring && coordinate > 1.0 { 1.0 } else { -1.0 }
            };
            canvas.self_loop(centre, size, Point::new(-outward(-centre.x), outward(centre.y)), &arc.label);
        }
        for (link, centre) in placement.links.iter().filter_map(|link| Some((link, link.label_at?))) {
            canvas.rectangle(centre, text_size(&link.arc.label).add(Point::splat(4.0)), r#"fill="white""#);
            canvas.label(&link.arc.label, centre);
        }
        for (vertex, &centre) in panel.vertices.iter().zip(&placement.centres) {
            canvas.vertex(vertex, centre);
        }
        if panel.vertices.is_empty() {
            canvas.label("no vertex", Point::zero());
        }
        canvas
    }

    fn size(&self) -> Point {
        self.high.sub(self.low)
    }

    fn cover(&mut self, corner: Point, size: Point) {
        self.low = Point::new(self.low.x.min(corner.x), self.low.y.min(corner.y));
        self.high = Point::new(self.high.x.max(corner.x + size.x), self.high.y.max(corner.y + size.y));
    }

    fn paste(&mut self, other: &Self, corner: Point) {
        self.cover(corner, other.size());
        self.body +=
            &format!("<g transform=\"translate({})\">\n{}</g>\n", pair(corner.sub(other.low)), other.body);
    }

    fn rectangle(&mut self, centre: Point, size: Point, attributes: &str) {
        let corner = centre.sub(size.scale(0.5));
        self.cover(corner, size);
        let (Point { x, y }, Point { x: width, y: height }) = (corner, size);
        self.body += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"7\" {attributes}/>\n"
        );
    }

    /// Text whose first line is bold.
    fn heading(&mut self, text: &str, corner: Point) {
        self.cover(corner, text_size(text));
        self.lines(text, corner, |number| if number == 0 { r#" font-weight="bold""# } else { "" });
    }

    fn label(&mut self, text: &str, centre: Point) {
        let size = text_size(text);
        self.cover(centre.sub(size.scale(0.5)), size);
        self.lines(text, Point::new(centre.x, centre.y - size.y / 2.0), |_| r#" text-anchor="middle""#);
    }

    fn lines(&mut self, text: &str, top: Point, attributes: impl Fn(usize) -> &'static str) {
        for (number, line) in text.lines().enumerate() {
            let baseline = top.y + (number as f64 + 0.78) * LETTER.y;
            let line = printable(line)
                .collect::<String>()
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;");
            self.body += &format!(
                "<text x=\"{:.1}\" y=\"{baseline:.1}\"{}>{line}</text>\n",
                top.x,
                attributes(number)
            );
        }
    }

    fn vertex(&mut self, vertex: &Vertex, centre: Point) {
        let ([outline, inside], size) = (vertex.look.colours(), vertex_size(vertex));
        let more = if vertex.look == Look::AtFault { r#" stroke-width="3" class="fault""# } else { "" };
        let attributes = format!(r#"fill="{inside}" stroke="{outline}"{more}"#);
        self.rectangle(centre, size, &attributes);
        if vertex.look == Look::Accepting {
            self.rectangle(centre, size.sub(Point::splat(6.0)), &attributes);
        }
        self.label(&vertex.label, centre);
    }

    /// A smooth curve through the link's points.
    fn link(&mut self, link: &Link<'_>, start: Point, end: Point) {
        let points: Vec<_> = [start].into_iter().chain(link.via.iter().copied()).chain([end]).collect();
        let last = points.len() - 1;
        let mut path = format!("M{}", pair(start));
        for at in 0..last {
            let reach = points[at].distance_to(points[at + 1]) / 3.0;
            let tangent =
                |at: usize| unit(points[(at + 1).min(last)].sub(points[at.saturating_sub(1)])).scale(reach);
            let controls = [points[at].add(tangent(at)), points[at + 1].sub(tangent(at + 1))];
            controls.into_iter().for_each(|point| self.cover(point, Point::zero()));
            path += &format!("C{} {} {}", pair(controls[0]), pair(controls[1]), pair(points[at + 1]));
        }
        self.stroke(&path);
        self.arrowhead(points[last - 1], end);
        if link.both_ways {
            self.arrowhead(points[1], start);
        }
    }

    /// The coordinates of `corner` are -1 or 1.
    fn self_loop(&mut self, centre: Point, size: Point, corner: Point, label: &str) {
        // A loop without a label stands aside, where fewer arcs arrive.
        let aside = if label.is_empty() { (size.x / 2.0 - 14.0).max(0.0) } else { 0.0 };
        let at = |x: f64, rise: f64| {
            centre.add(Point::new(corner.x * aside + x, corner.y * (size.y / 2.0 + rise)))
        };
        let rise = LOOP_HEIGHT * 1.25;
        self.cover(at(0.0, LOOP_HEIGHT), Point::zero());
        let [start, leaving, arriving, end] = [at(-7.0, 0.0), at(-20.0, rise), at(20.0, rise), at(7.0, 1.0)];
        self.stroke(&format!("M{}C{} {} {}", pair(start), pair(leaving), pair(arriving), pair(end)));
        self.arrowhead(at(16.0, rise), end);
        self.label(label, at(0.0, LOOP_HEIGHT + 2.0 + text_size(label).y / 2.0));
    }

    fn stroke(&mut self, path: &str) {
        self.body += &format!("<path d=\"{path}\" fill=\"none\" stroke=\"{INK}\"/>\n");
    }

    fn arrowhead(&mut self, from: Point, tip: Point) {
        let back = unit(from.sub(tip)).scale(9.0);
        let [left, right] = [0.38, -0.38].map(|angle| pair(tip.add(back.rotate(angle))));
        self.body += &format!("<path d=\"M{}L{left} {right}z\" fill=\"{INK}\"/>\n", pair(tip));
    }
}

fn unit(way: Point) -> Point {
    way.scale(1.0 / way.length().max(1e-9))
}
