//! The code behind `draw`: it walks the graphs of a description, read literally, and tells a sketch what it meets.

use super::code::Code;
use super::readings::{Typed, by_types};
use super::terms::Lowering;
use crate::model::{
    Binder, Description, Diagram, DrawnArcs, Expr, Form, Gather, Label, Mapped, Param, Picture, Vertices,
};
use crate::plan::{Constant, Kernel, Step, Term};
use crate::select::place_literally;

pub struct Artwork {
    /// Gives true if it stopped because the sketch was full.
    pub trace: Code,
    pub diagrams: Vec<Diagram>,
}

pub fn artwork(readings: &[Typed]) -> Artwork {
    let automata = readings[0].description.forms.iter().find(|form| !form.diagrams.is_empty());
    let trace = by_types(readings, &mut |_, typed| trace(&typed.description));
    // A picture may read more than the clauses do.
    let trace = if readings.len() > 1 { trace.assuming_integers() } else { trace };
    Artwork { trace, diagrams: automata.map(concluded).unwrap_or_default() }
}

fn trace(description: &Description) -> Code {
    let (params, drawable) =
        (&description.params, || description.forms.iter().filter(|form| !form.pictures.is_empty()));
    let form = drawable().find(|form| form.name == "graph").or_else(|| drawable().next());
    let trace = until_full(form.iter().flat_map(|form| &form.pictures).map(|drawn| picture(drawn, params)));
    Lowering::new(params, true).term(&place_literally(&trace, params))
}

/// The form's automata, each with the clauses that follow it.
fn concluded(form: &Form) -> Vec<Diagram> {
    let with_ending = |diagram: &Diagram| {
        let following = form.ensures.iter().enumerate().skip(diagram.clause + 1);
        let before_the_next =
            following.take_while(|(nth, _)| form.diagrams.iter().all(|other| other.clause != *nth));
        let mut ending: Vec<&str> = before_the_next.map(|(_, clause)| clause.source.as_str()).gather();
        ending.dedup();
        let title =
            ending.iter().fold(diagram.title.clone(), |title, source| format!("{title}\nat last {source}"));
        Diagram { title, ..diagram.clone() }
    };
    form.diagrams.mapped(with_ending)
}

fn text(text: impl Into<String>) -> Term {
    Constant::Text(text.into()).into()
}

fn plain(expr: &Expr) -> Term {
    Term::value(&expr.without_tallies())
}

fn bound(expr: &Expr) -> Term {
    Term::bound(&expr.without_tallies())
}

fn until_full(steps: impl Iterator<Item = Term>) -> Term {
    Kernel::Or.of([Kernel::IsFull.of([])].into_iter().chain(steps))
}

/// Runs `body` for each position of the nested loops, until it gives true.
fn visit(loops: &[Binder], body: Term) -> Term {
    loops.iter().rev().fold(body.branch(), |inner, over| {
        let each = if over.filter.is_true() { inner } else { Kernel::And.of([plain(&over.filter), inner]) };
        Kernel::LoopAny.over(over, [bound(&over.start), bound(&over.end), Term::each(over, each)]).branch()
    })
}

fn picture(picture: &Picture, params: &[Param]) -> Term {
    let graph = Kernel::DrawGraph.of([text(&picture.title), Term::flag(picture.is_dense)]);
    let cases = picture.cases.iter().filter(|over| over.end.as_int() != Some(1)).map(|over| {
        Kernel::DrawCase
            .of([text(over.of.as_ref().map_or("case".into(), |of| of.path(params))), Term::Name(over.var)])
    });
    let parts =
        picture.sides.iter().map(|vertices| side(vertices, params)).chain(picture.arcs.iter().map(arcs));
    visit(&picture.cases, until_full(parts).after([graph].into_iter().chain(cases).map(Step::effect)))
}

fn side(side: &Vertices, params: &[Param]) -> Term {
    let origin = |(param, position): &(usize, Expr)| {
        [text(&params[*param].name), Term::position(&position.without_tallies())]
    };
    let name = side
        .origins
        .first()
        .filter(|_| side.is_argument)
        .map_or([text(&side.name), Term::Name(side.over.var)], origin);
    let origins = side.origins.iter().map(|it| Kernel::DrawOrigin.of(origin(it)));
    let effects =
        [Kernel::DrawVertex.of(name)].into_iter().chain(origins).chain(side.labels.iter().flat_map(label));
    let vertices =
        visit(std::slice::from_ref(&side.over), Kernel::IsFull.of([]).after(effects.map(Step::effect)));
    vertices.after([Step::effect(Kernel::DrawSide.of([]))]).branch()
}

fn label(Label { name, each, value }: &Label) -> Vec<Term> {
    let opening = if each.is_some() { "[" } else { "" };
    let attribute =
        Kernel::DrawAttribute.of([text(format!("\n{}", format!("{name} {opening}").trim_start()))]);
    let numbers = visit(each.as_slice(), Kernel::DrawNumber.of([Kernel::Exact.of([plain(value)])]));
    [attribute, numbers].into_iter().chain(each.is_some().then(|| Kernel::DrawText.of([text("]")]))).gather()
}

fn arcs(arcs: &DrawnArcs) -> Term {
    let ends = arcs
        .ends
        .iter()
        .map(|(side, start, end)| Term::Tuple(vec![Term::size(*side), bound(start), bound(end)]));
    visit(&arcs.loops, Kernel::DrawArc.of([Term::Array(ends.gather()).borrowed(), plain(&arcs.kept)]))
}
