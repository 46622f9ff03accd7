//! Code that walks the graphs of a description, read literally, and tells a sketch what it meets.

use super::normalise::without_tallies;
use super::{Code, Name, Planner};
use crate::model::{Binder, Description, Diagram, DrawnArcs, Expr, Form, Label, Picture, Vertices};

pub struct Artwork {
    /// Gives true if it stopped because the sketch was full.
    pub trace: Code,
    pub diagrams: Vec<Diagram>,
}

pub fn artwork(description: &Description) -> Artwork {
    let drawable = || description.forms.iter().filter(|form| !form.pictures.is_empty());
    let form = drawable().find(|form| form.name == "graph").or_else(|| drawable().next());
    let mut planner = Planner::new(description, true);
    let pictures = form.iter().flat_map(|form| &form.pictures);
    let trace = until_full(pictures.map(|picture| planner.picture(picture)).collect());
    let automata = description.forms.iter().find(|form| !form.diagrams.is_empty());
    Artwork { trace: planner.finish(trace), diagrams: automata.map(concluded).unwrap_or_default() }
}

/// The form's automata, each with the clauses that follow it.
fn concluded(form: &Form) -> Vec<Diagram> {
    let with_ending = |diagram: &Diagram| {
        let following = form.ensures.iter().skip(diagram.clause + 1).map(|clause| clause.source.as_str());
        let mut ending: Vec<_> = following.take_while(|source| !source.starts_with("#[automaton]")).collect();
        ending.dedup();
        let title =
            ending.iter().fold(diagram.title.clone(), |title, source| format!("{title}\nat last {source}"));
        Diagram { title, ..diagram.clone() }
    };
    form.diagrams.iter().map(with_ending).collect()
}

fn sketch(method: &'static str, arguments: impl IntoIterator<Item = Code>) -> Code {
    Code::Name(Name::Sketch).method(method, arguments)
}

fn text(text: impl Into<String>) -> Code {
    Code::Text(text.into())
}

fn until_full(steps: Vec<Code>) -> Code {
    Code::Infix("||", [sketch("is_full", [])].into_iter().chain(steps).collect())
}

impl Planner<'_> {
    /// Runs `body` for each position of the nested loops, until it gives true.
    fn visit(&mut self, loops: &[Binder], body: &mut dyn FnMut(&mut Self) -> Code) -> Code {
        self.branch(|planner| {
            let Some((over, inner)) = loops.split_first() else { return body(planner) };
            let [start, end] = [&over.start, &over.end].map(|bound| planner.bound(&without_tallies(bound)));
            let each = planner.lambda(&loops[..1], |planner| match over.filter.is_true() {
                true => planner.visit(inner, body),
                false => Code::Infix("&&", vec![planner.plain(&over.filter), planner.visit(inner, body)]),
            });
            Code::call("fold::any", [start, end, each])
        })
    }

    fn plain(&mut self, expr: &Expr) -> Code {
        self.value(&without_tallies(expr))
    }

    fn picture(&mut self, picture: &Picture) -> Code {
        self.visit(&picture.cases, &mut |planner| {
            planner.state(None, sketch("graph", [text(&picture.title), Code::Bool(picture.is_dense)]));
            for over in picture.cases.iter().filter(|over| over.end.as_int() != Some(1)) {
                let collection =
                    over.of.as_ref().map_or("case".into(), |of| of.path(&planner.description.params));
                planner.state(None, sketch("case", [text(collection), Code::Name(Name::Var(over.var))]));
            }
            let mut steps: Vec<_> = picture.sides.iter().map(|side| planner.side(side)).collect();
            steps.extend(picture.arcs.iter().map(|arcs| planner.drawn_arcs(arcs)));
            until_full(steps)
        })
    }

    fn side(&mut self, side: &Vertices) -> Code {
        let vertices = self.visit(std::slice::from_ref(&side.over), &mut |planner| {
            let origins = side.origins.iter().map(|(param, position)| {
                [text(&planner.description.params[*param].name), planner.position(&without_tallies(position))]
            });
            let origins: Vec<_> = origins.collect();
            let own_name = [text(&side.name), Code::Name(Name::Var(side.over.var))];
            let name = origins.first().filter(|_| side.is_argument).cloned().unwrap_or(own_name);
            planner.state(None, sketch("vertex", name));
            origins.into_iter().for_each(|origin| planner.state(None, sketch("origin", origin)));
            side.labels.iter().for_each(|label| planner.label(label));
            sketch("is_full", [])
        });
        Code::Block(vec![(None, sketch("side", []))], Box::new(vertices))
    }

    fn label(&mut self, Label { name, each, value }: &Label) {
        let opening = if each.is_some() { "[" } else { "" };
        self.state(
            None,
            sketch("attribute", [text(format!("\n{}", format!("{name} {opening}").trim_start()))]),
        );
        let numbers = self.visit(each.as_slice(), &mut |planner| {
            sketch("number", [Code::call("report::figure", [planner.plain(value)])])
        });
        self.state(None, numbers);
        if each.is_some() {
            self.state(None, sketch("text", [text("]")]));
        }
    }

    fn drawn_arcs(&mut self, arcs: &DrawnArcs) -> Code {
        self.visit(&arcs.loops, &mut |planner| {
            let ends = arcs.ends.iter().map(|(side, start, end)| {
                let [start, end] = [start, end].map(|bound| planner.bound(&without_tallies(bound)));
                Code::Tuple(vec![Code::usize(*side), start, end])
            });
            let ends = Code::Array(ends.collect()).prefixed("&");
            sketch("arc", [ends, planner.plain(&arcs.kept)])
        })
    }
}
