//! Characteristics and set generators.

use std::rc::Rc;

use syn::{Expr as Syntax, ExprMethodCall};

use super::aggregates::exists;
use super::reader::BodyReader;
use super::source;
use super::value::{Ends, Family, Kind, Layout, Network, Part, Read, Seq, Value};
use crate::model::{
    Arcs, Arith, Attribute, Binder, Characteristic, Expr, Gather, Generator, Graph, Mapped, Node, PushAll,
    Query, Reach, Relation, Side, Table, Type, Unary, Var, WrittenGraph,
};

/// The methods beside the plain characteristics, each with the least and the greatest number of its arguments.
const METHODS: [(&str, usize, usize); 14] = [
    ("arcs", 1, 1),
    ("kept", 0, 0),
    ("sum", 0, 2),
    ("product", 0, 2),
    ("range", 0, 2),
    ("sum_weight_arc", 1, 1),
    ("distance", 1, 1),
    ("vertices", 0, 1),
    ("order", 2, 3),
    ("path_from_to", 2, 3),
    ("succ", 0, 0),
    ("pred", 0, 0),
    ("cc", 0, 0),
    ("path_length", 1, 1),
];

pub fn methods<'a>() -> impl Iterator<Item = &'a str> {
    Characteristic::PLAIN.into_iter().map(|(name, _)| name).chain(METHODS.into_iter().map(|(name, ..)| name))
}

fn plain(name: &str) -> Option<Characteristic> {
    Characteristic::PLAIN
        .into_iter()
        .find(|(known, _)| *known == name)
        .map(|(_, characteristic)| characteristic)
}

impl BodyReader {
    pub fn graph_method(&mut self, network: &Rc<Network>, call: &ExprMethodCall) -> Read<Value> {
        let name = call.method.to_string();
        let (_, least, most) = METHODS.into_iter().find(|(known, ..)| *known == name).unwrap_or_default();
        self.expect_arguments(call, least, most)?;
        let arguments: Vec<&Syntax> = call.args.iter().gather();
        let graph =
            if let Layout::Binary(graph) = &network.arcs { Some(Rc::new(graph.clone())) } else { None };
        if name != "arcs" {
            self.note_picture(network, &call.receiver);
        }
        let noted = graph.clone().or_else(|| as_loops(network));
        if !["arcs", "kept"].contains(&name.as_str()) {
            self.note_use(&name);
            if let Some(noted) = &noted {
                self.note_graph(network, noted.clone(), &call.receiver);
            }
        }
        Ok(match (name.as_str(), arguments.as_slice(), graph) {
            ("arcs", [test], _) => Value::Graph(self.final_graph(network, test)?.into()),
            ("kept", ..) => network.kept().into(),
            ("narc", ..) => {
                let tally = tally(network);
                self.form.counts.push_all(noted.map(|graph| (tally.clone(), graph, Characteristic::Narc)));
                tally.into()
            }
            ("nvertex", _, None) => vertices(network, None).len().into(),
            ("vertices", ..) => {
                vertices(network, arguments.first().map(|named| self.side_named(network, named)).transpose()?)
                    .into()
            }
            ("sum" | "product" | "range", ..) => {
                let is_side = |reader: &mut Self, first: &Syntax| {
                    arguments.len() == 2 || reader.expr(first).is_ok_and(|value| value.is_collection())
                };
                let named = arguments.first().filter(|first| is_side(self, first));
                let side = named.map(|named| self.side_named(network, named)).transpose()?;
                let function = arguments.get(usize::from(side.is_some())).copied();
                let values = self.mapped(&vertices(network, side), function)?;
                self.of_values(&name, &values, function.unwrap_or(&call.receiver))?.into()
            }
            ("sum_weight_arc", [weight], _) => {
                let parts = network.families().into_iter().map(|Family { loops, ends, condition }| {
                    Ok(Part::new(loops, self.on_arc(network, &ends, weight)?).such_that(condition))
                });
                let weights = Seq::new(parts.try_gather()?);
                self.of_values("sum", &weights, weight)?.into()
            }
            ("distance", [other], _) => self.distance(network, other)?.into(),
            (_, _, None) => {
                let offered = "`narc`, `nvertex`, `sum`, `product`, `range`, `sum_weight_arc` and `distance`";
                return self.fail(&call.method, format!("`{name}` needs arcs with two ends, as from `loops`, `path` or `clique`; this generator has {offered}"));
            }
            ("succ" | "pred", _, Some(graph)) => neighbourhoods(network, &graph, name == "succ").into(),
            ("cc", _, Some(graph)) => rows(network, Table::Components(graph)).into(),
            ("path_length", [length], Some(graph)) => {
                rows(network, Table::Paths(graph, self.int(length)?)).into()
            }
            ("order", [rank, default, function @ ..], Some(graph)) => {
                let (rank, default, value) = (
                    self.int(rank),
                    self.int(default),
                    self.attribute(network, function.first().copied(), call),
                );
                Expr::from(Node::Measure(
                    graph,
                    Characteristic::Order { rank: rank?, default: default?, value: value?, equals: None },
                ))
                .into()
            }
            ("path_from_to", [function @ .., from, to], Some(graph)) => {
                let (value, from, to) =
                    (self.attribute(network, function.first().copied(), call), self.int(from), self.int(to));
                Expr::from(Node::Measure(
                    graph,
                    Characteristic::PathFromTo { value: value?, from: from?, to: to? },
                ))
                .into()
            }
            (_, _, Some(graph)) => {
                Expr::from(Node::Measure(graph, plain(&name).unwrap_or(Characteristic::Narc))).into()
            }
        })
    }

    fn note_use(&mut self, method: &str) {
        let reported = if method == "vertices" { "ALL_VERTICES".to_owned() } else { method.to_uppercase() };
        if !self.form.characteristics.contains(&reported) {
            self.form.characteristics.push(reported);
        }
    }

    fn note_graph(&mut self, network: &Rc<Network>, graph: Rc<Graph>, receiver: &Syntax) {
        let is_closed = graph.key().free_vars().is_empty();
        if is_closed && self.form.graphs.iter().all(|known| known.graph != graph) {
            let name = matches!(receiver, Syntax::Path(_)).then(|| source::text(receiver));
            self.form.graphs.push(WrittenGraph { name, source: self.graph_source(network, receiver), graph });
        }
    }

    /// The expression that builds a graph, which `written` is or names.
    pub fn graph_source(&self, network: &Rc<Network>, written: &Syntax) -> String {
        let named = self.named_graphs.iter().find(|(known, _)| Rc::ptr_eq(known, network));
        named.map_or_else(|| source::text(written), |(_, text)| text.clone())
    }

    pub fn component_figure(&mut self, component: &Seq, call: &ExprMethodCall) -> Read<Value> {
        use Characteristic::{Narc, NarcNoLoop, Nscc, Nsink, Nsource, Nvertex};
        self.expect_arguments(call, 0, 0)?;
        let name = call.method.to_string();
        let row = if let Kind::Component(row) = &component.kind { Some(row.node()) } else { None };
        self.note_use(&name);
        match (plain(&name), row) {
            (Some(Nvertex), _) => Ok(component.len().into()),
            (Some(figure @ (Narc | NarcNoLoop | Nscc | Nsink | Nsource)), Some(Node::Entry(table, _, row))) => Ok(Expr::entry(table, Query::Figure(figure), row.clone()).into()),
            _ => self.fail(&call.method, format!("a component has `narc`, `narc_no_loop`, `nvertex`, `nscc`, `nsource` and `nsink`, but not `{name}`")),
        }
    }

    fn side_named(&mut self, network: &Network, named: &Syntax) -> Read<usize> {
        let written = self.written(named);
        let names: Vec<&str> = network.sides.mapped(|(_, name)| name.text.as_str());
        network.sides.iter().position(|(_, name)| name.is_same(&written)).map_or_else(
            || self.fail(named, format!("the vertices of this graph come from `{}`", names.join("` and `"))),
            Ok,
        )
    }

    fn attribute(
        &mut self,
        network: &Network,
        function: Option<&Syntax>,
        call: &ExprMethodCall,
    ) -> Read<Attribute> {
        let var = Var::fresh();
        let by_side = (0..network.sides.len()).map(|side| {
            let vertex = network.vertex(side, &var.expr());
            let value = function.map_or(Ok(vertex.clone()), |function| self.apply(function, &vertex))?;
            self.scalar(&value, Type::Int, function.unwrap_or(&call.receiver))
        });
        Ok(Attribute { var, by_side: by_side.try_gather()? })
    }

    /// The arcs that only one of two graphs has, where vertices correspond by position.
    fn distance(&mut self, network: &Network, other: &Syntax) -> Read<Expr> {
        let kind = |network: &Network| match &network.arcs {
            Layout::Binary(graph) => Ok(graph.generators.clone()),
            Layout::Hyper(family) => Err(family.loops.len()),
        };
        let second = match self.expr(other)?.plain() {
            Value::Graph(second) if kind(second) == kind(network) => second.clone(),
            _ => return self.fail(other, "`distance` takes a graph from the same kind of generator"),
        };
        self.note_picture(&second, other);
        let (mut differing, mut shared) = (Expr::int(0), Expr::int(0));
        for (ours, theirs) in network.families().into_iter().zip(second.families()) {
            let theirs = theirs.substitute(
                &theirs.loops.iter().zip(&ours.loops).map(|(a, b)| (a.var, b.var.expr())).gather(),
            );
            let count =
                |loops, condition| Part::new(loops, Value::Tuple(Vec::new())).such_that(condition).count();
            let [here, there] = [&ours, &theirs].mapped(|family| family.condition.unary(Unary::FromBool));
            differing = differing.plus(&count(ours.loops.clone(), here.compare(Relation::Ne, &there)));
            let in_both = ours.loops.iter().zip(&theirs.loops).map(|(a, b)| Binder {
                start: a.start.greatest(&b.start),
                end: a.end.least(&b.end),
                ..a.clone()
            });
            shared = shared.plus(&count(in_both.gather(), Expr::and([ours.condition, theirs.condition])));
        }
        let same_sizes = Expr::and(
            network.sides.iter().zip(&second.sides).map(|(a, b)| a.0.len().compare(Relation::Eq, &b.0.len())),
        );
        Ok(same_sizes.guard(
            &differing,
            &network.kept().len().plus(&second.kept().len()).minus(&Expr::int(2).times(&shared)),
        ))
    }
}

/// The graph of `each`, whose arcs of one end the invariants take for loops.
fn as_loops(network: &Network) -> Option<Rc<Graph>> {
    let Layout::Hyper(Family { loops, ends: Ends::Items(ends), condition }) = &network.arcs else {
        return None;
    };
    let ([over], [_]) = (loops.as_slice(), ends.as_slice()) else { return None };
    let reach = Reach::Shift { start: over.start.clone(), end: over.end.clone(), by: Expr::int(0) };
    let arcs = Arcs { from: 0, to: 0, reach, a: over.var, b: Var::fresh(), condition: condition.clone() };
    let side = Side { len: over.end.clone(), of: over.of.clone() };
    Some(Rc::new(Graph { sides: vec![side], arcs: vec![arcs], generators: vec![Generator::Loop] }))
}

fn tally(network: &Network) -> Expr {
    let (mut count, mut total, mut all) = (Expr::int(0), Expr::int(0), Expr::bool(true));
    for (nth, family) in network.families().into_iter().enumerate() {
        let generated = Part::new(family.loops, Value::Tuple(Vec::new()));
        count = count.plus(&generated.clone().such_that(family.condition.clone()).count());
        total = total.plus(&pairs(network, nth).unwrap_or_else(|| generated.count()));
        all = Expr::and([all, generated.all(family.condition)]);
    }
    Node::Tally(count, total, all).into()
}

/// The number of pairs in the nth family, where there is a formula for it.
fn pairs(network: &Network, nth: usize) -> Option<Expr> {
    let Layout::Binary(graph) = &network.arcs else { return None };
    let arcs = &graph.arcs[nth];
    let (sources, targets) = (&graph.sides[arcs.from].len, &graph.sides[arcs.to].len);
    let half = |more: i128| sources.times(&sources.offset(more)).arith(Arith::Div, &Expr::int(2));
    match arcs.reach {
        Reach::Pairs(None) => Some(sources.times(targets)),
        Reach::Pairs(Some(Relation::Ne)) => Some(sources.times(targets).minus(&sources.least(targets))),
        Reach::Pairs(Some(Relation::Lt | Relation::Gt)) if sources == targets => Some(half(-1)),
        Reach::Pairs(Some(Relation::Le | Relation::Ge)) if sources == targets => Some(half(1)),
        _ => None,
    }
}

/// The successors or predecessors of a vertex.
fn neighbours(network: &Network, graph: &Graph, side: usize, vertex: &Expr, forward: bool) -> Seq {
    Seq::new(graph.arcs.iter().filter(|arcs| side == if forward { arcs.from } else { arcs.to }).map(|arcs| {
        let over = arcs.neighbours(&graph.sides, vertex, forward);
        let item = network.vertex(if forward { arcs.to } else { arcs.from }, &over.var.expr());
        Part::new(vec![over], item)
    }))
}

/// A part for the vertices of each side, or of one, that `keep` says yes to, with the item that it gives.
fn of_vertices(network: &Network, only: Option<usize>, keep: impl Fn(usize, &Expr) -> (Expr, Value)) -> Seq {
    let sides = network.sides.iter().enumerate().filter(|(side, _)| only.is_none_or(|only| only == *side));
    Seq::new(sides.filter_map(|(side, (items, _))| {
        let over = Binder { of: items.label(), ..Binder::new(Expr::int(0), items.len()) };
        let (is_kept, item) = keep(side, &over.var.expr());
        (!is_kept.is_false()).then(|| Part::new(vec![over.such_that(is_kept)], item))
    }))
}

fn vertices(network: &Network, only: Option<usize>) -> Seq {
    of_vertices(network, only, |side, vertex| {
        let has_arc = match (&network.arcs, network.families().first()) {
            (Layout::Binary(graph), _) => Expr::or(
                [true, false].mapped(|forward| exists(&neighbours(network, graph, side, vertex, forward))),
            ),
            (_, Some(family @ Family { ends: Ends::Items(ends), .. })) if ends.len() == 1 => {
                family.condition.substitute(family.loops[0].var, vertex)
            }
            (_, Some(Family { loops, ends, condition })) => {
                let touches = match ends {
                    Ends::Items(ends) => {
                        Expr::or(ends.iter().map(|(_, end)| end.compare(Relation::Eq, vertex)))
                    }
                    Ends::Window(start, end) => {
                        Expr::and([start.compare(Relation::Le, vertex), vertex.compare(Relation::Lt, end)])
                    }
                };
                Part::new(loops.clone(), Value::Tuple(Vec::new()))
                    .such_that(Expr::and([touches, condition.clone()]))
                    .exists()
            }
            (_, None) => Expr::bool(false),
        };
        (has_arc, network.vertex(side, vertex))
    })
}

/// `succ()` and `pred()`.
fn neighbourhoods(network: &Network, graph: &Graph, forward: bool) -> Seq {
    of_vertices(network, None, |side, vertex| {
        let (this, others) =
            (network.vertex(side, vertex), neighbours(network, graph, side, vertex, forward));
        (
            exists(&others),
            Value::Tuple(if forward { vec![this, others.into()] } else { vec![others.into(), this] }),
        )
    })
}

/// The components or the paths, each a collection of vertices.
pub fn rows(network: &Network, table: Table) -> Seq {
    let table = Rc::new(table);
    let over = Binder::new(Expr::int(0), table.key());
    let row = over.var.expr();
    let size = |side| Expr::entry(&table, Query::Members(side), vec![row.clone()]);
    let members = Seq::new((0..network.sides.len()).map(|side| {
        let member = Binder::new(Expr::int(0), size(side));
        let vertex = network
            .vertex(side, &Expr::entry(&table, Query::Member(side), vec![row.clone(), member.var.expr()]));
        Part::new(vec![member], vertex)
    }));
    let kind = if let Table::Components(_) = *table { Kind::Component(size(0)) } else { Kind::Plain };
    Seq::new([Part::new(vec![over], members.with_kind(kind).into())])
}
