//! Notes each graph of a description for the `draw` feature.

use std::rc::Rc;

use syn::Expr as Syntax;

use super::reader::BodyReader;
use super::source;
use super::value::{Ends, Family, Indexed, Layout, Network, Part, Read, Value};
use crate::model::{
    Binder, DrawnArcs, Expr, Gather, Generator, Label, Mapped, Node, Picture, Place, PushAll, Shape, Type,
    Vertices, Way, sort_few,
};

/// A label has at most so many values.
const MOST_LABELS: usize = 8;

impl BodyReader {
    pub fn name_graph(&mut self, local: &syn::Local, value: &Read<Value>) {
        if let (Ok(Value::Graph(network)), Some(init)) = (value, &local.init) {
            self.named_graphs.push((network.clone(), source::text(&init.expr)));
        }
    }

    pub fn note_picture(&mut self, network: &Rc<Network>, written: &Syntax) {
        if !cfg!(feature = "draw") {
            return;
        }
        let title = self.graph_source(network, written);
        let families = network.families();
        let conditions = families.iter().map(|family| &family.condition);
        let clauses = self.requires.iter().chain(&self.form.ensures).map(|clause| &clause.condition);
        let integers = integers_in(conditions.chain(clauses));
        let is_dense = matches!(&network.arcs, Layout::Binary(graph) if graph.sides.len() == 1
            && graph.generators.iter().any(|made| matches!(made, Generator::Clique(_) | Generator::Circuit)));
        let mut picture = Picture {
            title,
            cases: Vec::new(),
            sides: network.sides.mapped(|(items, name)| vertices(items, &name.text, &integers)),
            arcs: families.into_iter().map(drawn).gather(),
            is_dense,
        };
        for frame in self.frames.iter().rev() {
            if frame.loops.is_empty() {
                let once = Binder::new(Expr::int(0), Expr::int(1));
                picture.cases.insert(0, once.such_that(frame.when.clone()));
            } else if frame.loops.iter().any(|over| whole(&picture).mentions(over.var)) {
                picture.cases.splice(0..0, frame.loops.iter().cloned());
            }
        }
        // A graph in a closure may depend on the closure's argument, which no statement runs over.
        let key = whole(&picture);
        let is_known = |known: &Picture| known.title == picture.title && whole(known).same(&key);
        if key.free_vars().is_empty() && !self.form.pictures.iter().any(is_known) {
            self.form.pictures.push(picture);
        }
    }
}

fn vertices(items: &Indexed, written: &str, integers: &[Place]) -> Vertices {
    let over = Binder::new(Expr::int(0), items.len());
    let item = items.nth(&over.var.expr());
    let mut vertices = Vertices {
        name: if written.len() > 20 { "item".into() } else { written.into() },
        is_argument: matches!(item.plain(), Value::Place(Place::Item(parent, _), _) if matches!(**parent, Place::Param(_))),
        over,
        origins: Vec::new(),
        labels: Vec::new(),
    };
    label(&item, "", integers, &mut vertices);
    vertices.labels.truncate(MOST_LABELS);
    vertices
}

fn drawn(Family { loops, ends, condition }: Family) -> DrawnArcs {
    let ends = match ends {
        Ends::Items(ends) => ends.into_iter().map(|(side, at)| (side, at.clone(), at.offset(1))).gather(),
        Ends::Window(start, end) => vec![(0, start, end)],
    };
    DrawnArcs { loops, ends, kept: condition }
}

/// One expression with all that the picture reads, to compare it or to ask for its free variables.
fn whole(picture: &Picture) -> Expr {
    let summed = |loops: &[Binder], term: Expr| {
        loops.iter().rev().fold(term, |inner, over| Expr::sum(over.clone(), inner))
    };
    let sides = picture.sides.iter().map(|side| {
        let values = side.labels.iter().map(|label| summed(label.each.as_slice(), label.value.clone()));
        let positions = side.origins.iter().map(|(_, position)| position.clone());
        summed(
            std::slice::from_ref(&side.over),
            values.chain(positions).fold(Expr::int(1), |a, b| a.plus(&b)),
        )
    });
    let arcs = picture.arcs.iter().map(|arcs| {
        let kept = Part::new(Vec::new(), Value::Tuple(Vec::new())).such_that(arcs.kept.clone()).count();
        summed(&arcs.loops, arcs.ends.iter().fold(kept, |sum, (_, start, end)| sum.plus(start).plus(end)))
    });
    summed(&picture.cases, sides.chain(arcs).fold(Expr::int(0), |a, b| a.plus(&b)))
}

/// The places that are read as integers, one for each path. A struct shows its attributes in no other way.
fn integers_in<'a>(exprs: impl Iterator<Item = &'a Expr>) -> Vec<Place> {
    let mut places: Vec<Place> = Vec::new();
    for expr in exprs {
        expr.for_each(&mut |part| {
            if let Node::Read(place, Type::Int) = part.node()
                && !places.iter().any(|known| same_path(known, place))
            {
                places.push(place.clone());
            }
        });
    }
    sort_few(&mut places, |place| attribute(if let Place::Item(list, _) = place { list } else { place }));
    places
}

fn attribute(place: &Place) -> Option<String> {
    if let Place::Through(searched, Way::Members(_)) = place { searched } else { place }.attribute()
}

fn same_path(a: &Place, b: &Place) -> bool {
    match (a, b) {
        (Place::Item(a, _), Place::Item(b, _)) => same_path(a, b),
        (Place::Through(a, Way::Members(_)), b) | (b, Place::Through(a, Way::Members(_))) => same_path(a, b),
        (Place::Field(a, first), Place::Field(b, second)) => first == second && same_path(a, b),
        _ => a == b,
    }
}

/// The place within `item` that has the path of `read`, with a loop for each collection on the way.
fn within(item: &Place, read: &Place) -> Option<(Vec<Binder>, Place)> {
    match read {
        Place::Through(parent, way @ Way::Members(_)) => {
            within(item, parent).map(|(loops, parent)| (loops, parent.through(way.clone())))
        }
        _ if same_path(item, read) => Some((Vec::new(), item.clone())),
        Place::Field(parent, name) => {
            within(item, parent).map(|(loops, parent)| (loops, Place::Field(parent.into(), name.clone())))
        }
        Place::Item(parent, _) => within(item, parent).map(|(loops, parent)| {
            let over = Binder::all_of(&parent);
            let place = parent.item(over.var.expr());
            ([loops, vec![over]].concat(), place)
        }),
        Place::Param(_) | Place::Constant(_) | Place::Held(_) | Place::Through(..) => None,
    }
}

/// Adds the integers in `value` to the labels, and the items that they come from to the origins.
fn label(value: &Value, name: &str, integers: &[Place], vertices: &mut Vertices) {
    let is_read = |place: &Place| integers.iter().any(|read| same_path(place, read));
    let is_integer = value.ty() == Some(Type::Int)
        || matches!(value.sample(), Value::Place(place, Shape::Unknown) if is_read(place));
    let integer = is_integer.then(|| value.scalar(Type::Int)).flatten();
    if let Value::Place(place, _) = value.plain()
        && let Some((Place::Param(nth), position)) = place.steps().first()
        && !vertices.origins.contains(&(*nth, (*position).clone()))
    {
        vertices.origins.push((*nth, (*position).clone()));
    }
    let named =
        |place: &Place| if name.is_empty() { place.attribute().unwrap_or_default() } else { name.into() };
    match (integer, value.plain(), value.members()) {
        (Some(integer), plain, _) => {
            let name = if let Value::Place(place, _) = plain { named(place) } else { name.into() };
            vertices.labels.push(Label { name, each: None, value: integer });
        }
        (None, _, Some(members)) => {
            for (member, inner) in members.iter().filter_map(|member| Some((member, value.field(member)?))) {
                let is_numbered = member.text.starts_with(|letter: char| letter.is_ascii_digit());
                label(&inner, if is_numbered { "" } else { &member.text }, integers, vertices);
            }
        }
        (None, Value::Place(item, _), None) => {
            for (mut loops, place) in integers.iter().filter_map(|read| within(item, read)) {
                let (each, value) = (loops.pop(), place.read(Type::Int));
                let collection = each.as_ref().and_then(|each| attribute(each.of.as_ref()?));
                let name = place.attribute().or(collection).unwrap_or_else(|| name.into());
                vertices.labels.push_all(loops.is_empty().then_some(Label { name, each, value }));
            }
        }
        _ => {}
    }
}
