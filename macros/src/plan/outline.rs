//! A plan as an indented tree: under each clause its operators, and under each operator those that it repeats
//! or is made from. The cost on a line counts every repetition.

use std::mem::replace;
use std::rc::Rc;

use super::checks::{Check, Plan, Test, When};
use super::kernels::Kernel;
use super::notation::{Notation, is_atom, spelt};
use super::survey::{Survey, algorithm};
use super::term::{Constant, Operator, Role, Scalar, Sort, Step, Term, Vector};
use crate::analysis::Reckoning;
use crate::model::{ClauseId, Cost, Description, Gather, Mapped, Node, Param, Var};

/// Longer lines are cut short.
const WIDTH: usize = 160;

pub fn outline(plan: &Plan, description: &Description) -> String {
    let params = &description.params;
    let mut printer = Printer {
        params,
        survey: Survey::default(),
        names: Vec::new(),
        lines: Vec::new(),
        operators: 0,
        positions: 0,
        unlisted: Cost::CONSTANT,
    };
    for check in plan.checks.iter().filter(|check| check.when != When::Evaluated) {
        printer.survey = Survey::of_check(check, params, Reckoning::Exact);
        printer.check(check, &description.clause(plan.form, check.clause).source);
    }
    if !plan.rules.is_empty() {
        printer.lines.push(format!("rules: {}", plan.rules.join(", ")));
    }
    printer.lines.iter().map(|line| shortened(line, WIDTH) + "\n").collect()
}

fn shortened(text: &str, width: usize) -> String {
    match text.char_indices().nth(width) {
        Some(_) => text.chars().take(width - 3).chain(" ..".chars()).collect(),
        None => text.to_owned(),
    }
}

struct Printer<'p> {
    params: &'p [Param],
    survey: Survey<'p>,
    names: Vec<(Var, String)>,
    lines: Vec<String>,
    /// How many have a number so far, and how many have a letter in the current scope.
    operators: usize,
    positions: usize,
    /// The cost of the look-ups in the current operator, which have no line of their own.
    unlisted: Cost,
}

impl Printer<'_> {
    fn check(&mut self, check: &Check, source: &str) {
        let source = shortened(&source.split_whitespace().gather().join(" "), 100);
        let title = match (&check.test, check.clause) {
            (Test::Screen(_), _) => "several restrictions at once".to_owned(),
            (Test::Result { param, .. }, _) => format!("compute {}", self.params[*param].name),
            (_, ClauseId::Require(_)) => format!("require {source}"),
            (_, ClauseId::Ensure(_)) => format!("ensure {source}"),
        };
        let proviso = match check.when {
            When::Unless(screen) => {
                return self.lines.push(format!("{title}: covered by {}", self.notation(&[]).name(screen)));
            }
            _ if check.assumes_earlier => ", given the clauses before it",
            _ => "",
        };
        self.lines.push(format!("{title}: O({}){proviso}", self.survey.cost()));
        let before = self.operators;
        check.steps.iter().for_each(|step| self.step(step, 1));
        let outcome = match &check.test {
            Test::Condition { holds, .. } => format!("holds if {}", self.text(holds, 1)),
            Test::Comparison { relation, measured, required, .. } => {
                let (measured, required) = (self.text(measured, 1), self.text(required, 1));
                let known = if let Term::Scalar(scalar) = relation { Some(scalar.expr.node()) } else { None };
                match known {
                    Some(Node::Relation(known)) => {
                        format!("holds if {measured} {} {required}", known.symbol())
                    }
                    _ => format!("holds if {}.holds({measured}, {required})", self.text(relation, 1)),
                }
            }
            Test::Result { value, .. } => format!("gives {}", self.text(value, 1)),
            Test::Screen(screen) => {
                self.names.push((*screen, format!("#{}", self.operators)));
                return;
            }
        };
        if self.operators > before || outcome.contains('#') {
            self.lines.push(format!("  {outcome}"));
        }
    }

    fn notation<'a>(&'a self, holes: &'a [String]) -> Notation<'a> {
        Notation { params: self.params, names: &self.names, holes }
    }

    fn step(&mut self, step: &Step, depth: usize) {
        let text = shortened(&self.text(&step.term, depth), WIDTH);
        self.names.push((step.var, if is_atom(&text) { text } else { format!("({text})") }));
    }

    fn texts(&mut self, terms: &[Term], depth: usize) -> Vec<String> {
        terms.mapped(|term| self.text(term, depth))
    }

    /// The term on one line. Each operator in it gets a line of its own, and stands by its number.
    fn text(&mut self, term: &Term, depth: usize) -> String {
        match term {
            Term::Scalar(Scalar { role, expr, holes }) => {
                let holes = self.texts(holes, depth);
                match (role, expr.node()) {
                    (Role::Collection, Node::Len(place)) => self.notation(&holes).place(place),
                    _ => self.notation(&holes).expr(expr),
                }
            }
            Term::Constant(constant) => match constant {
                Constant::Size(size) => size.to_string(),
                Constant::Flag(flag) => flag.to_string(),
                Constant::OfGraph(characteristic) | Constant::OfClass(characteristic) => {
                    characteristic.name().into()
                }
                Constant::Transitions(table) => {
                    format!("states: {}, letters: {}", table.states, table.letters)
                }
                Constant::Text(_) | Constant::Wording(_) | Constant::Passed(_) | Constant::Nests(..) => {
                    "..".into()
                }
            },
            Term::Name(var) => self.notation(&[]).name(*var),
            Term::Apply(operator) => self.operator(operator, depth),
            Term::Function(function) => self.scoped(|printer| {
                let names: Vec<String> = function.parameters.mapped(|(var, sort)| printer.name(*var, *sort));
                format!("|{}| {}", names.join(", "), printer.text(&function.body, depth))
            }),
            Term::Vector(vector) => self.scoped(|printer| printer.vector(vector, depth)),
            Term::Tuple(parts) => format!("({})", self.texts(parts, depth).join(", ")),
            Term::Array(parts) => format!("[{}]", self.texts(parts, depth).join(", ")),
            Term::If(parts, _) => {
                let parts = self.texts(&**parts, depth);
                match parts[2].as_str() {
                    "None" => format!("{} if {}", parts[1], parts[0]),
                    otherwise => format!("if {} {{ {} }} else {{ {otherwise} }}", parts[0], parts[1]),
                }
            }
            Term::Let(steps, value) => {
                steps.iter().for_each(|step| self.step(step, depth));
                self.text(value, depth)
            }
            Term::Branch(_) | Term::Once(_) | Term::Settled(_) => self.text(term.parts()[0], depth),
        }
    }

    fn operator(&mut self, operator: &Rc<Operator>, depth: usize) -> String {
        let own = self.survey.cost_of(operator);
        let (Some((family, _)), Some(algorithm)) = (operator.kernel.row().work, algorithm(operator)) else {
            self.unlisted = self.unlisted.and(own);
            return self.call(operator, depth);
        };
        let line = self.lines.len();
        self.lines.push(String::new());
        self.operators += 1;
        let (number, outer) = (format!("#{}", self.operators), replace(&mut self.unlisted, own));
        let (family, call) = (format!("{family:?}").to_lowercase(), self.call(operator, depth + 1));
        let cost = replace(&mut self.unlisted, outer);
        self.lines[line] =
            format!("{}{number} {family} ({algorithm}), O({cost}): {call}", "  ".repeat(depth));
        number
    }

    fn call(&mut self, operator: &Operator, depth: usize) -> String {
        // Where the items lie in a cache line is no part of the algorithm.
        let is_shown = |term: &&Term| !matches!(term, Term::Apply(inner) if inner.kernel == Kernel::Skew);
        let operands = operator.operands.iter().filter(is_shown).map(|term| self.text(term, depth)).gather();
        spelt(operator, operands)
    }

    fn vector(&mut self, Vector { over, cuts, body }: &Vector, depth: usize) -> String {
        let position = self.name(over.var, Sort::Position);
        for cut in cuts {
            let (source, shift) = (self.text(&cut.source, depth), self.text(&cut.shift, depth));
            for (var, distance) in &cut.reads {
                let terms = [position.clone(), shift.clone(), distance.to_string()];
                let terms: Vec<String> = terms.into_iter().filter(|term| term != "0").gather();
                self.names.push((*var, format!("{source}[{}]", terms.join(" + "))));
            }
        }
        format!("|{position}| {}", self.text(body, depth))
    }

    fn scoped(&mut self, print: impl FnOnce(&mut Self) -> String) -> String {
        let (names, positions) = (self.names.len(), self.positions);
        let text = print(self);
        self.names.truncate(names);
        self.positions = positions;
        text
    }

    /// Gives a parameter the next letter, marked if an argument has that name.
    fn name(&mut self, var: Var, sort: Sort) -> String {
        let letters = if sort == Sort::Position { b"ijklpqrs" } else { b"tuvwxyzo" };
        let mut name = char::from(letters[self.positions % letters.len()]).to_string();
        if self.params.iter().any(|param| param.name == name) {
            name.push('_');
        }
        self.positions += 1;
        self.names.push((var, name.clone()));
        name
    }
}
