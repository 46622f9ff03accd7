//! Reads the clauses of a description as facts about its results, its lengths and its graphs.

use std::rc::Rc;

use super::elimination::{Input, Solver, Symbol};
use super::term::{Operator, Term};
use super::vocabulary::{GraphQuantity, Quantity};
use crate::model::{
    Arith, Characteristic, Description, Expr, Extreme, Fold, Form, Generator, Graph, Mapped, Node, Op, Place,
    PushAll, Query, Relation, Shape, Table, Unary, WrittenGraph,
};

/// Deeper clauses are left out, since the bounds of a term can double in size with each level.
const DEEPEST: usize = 10;

/// A final graph that stands outside any loop.
pub(super) struct Subject<'a> {
    pub(super) name: String,
    pub(super) source: &'a str,
    pub(super) form: &'a Form,
    pub(super) graph: Rc<Graph>,
    /// Those that the description measures.
    pub(super) quantities: Vec<Quantity>,
}

enum Unknown {
    GraphQuantity(GraphQuantity),
    /// A count, or a characteristic that no proposition speaks of.
    Other(Expr),
}

pub(super) struct Reading<'a> {
    description: &'a Description,
    pub(super) subjects: Vec<Subject<'a>>,
    /// The expressions that stand for a figure.
    measures: Vec<(Expr, GraphQuantity)>,
    unknowns: Vec<Unknown>,
    pub(super) solver: Solver,
}

impl<'a> Reading<'a> {
    pub(super) fn of(description: &'a Description) -> Self {
        let (subjects, measures, unknowns, solver) = Default::default();
        let mut reading = Self { description, subjects, measures, unknowns, solver };
        description.forms.iter().for_each(|form| reading.add_graphs(form));
        let ensures = description.forms.iter().flat_map(|form| &form.ensures);
        for clause in description.requires.iter().chain(ensures) {
            let fact = reading.consequence(&clause.condition, DEEPEST);
            reading.solver.assume(fact);
        }
        reading
    }

    fn subject(&self, graph: &Rc<Graph>) -> Option<usize> {
        let key = graph.key();
        self.subjects.iter().position(|subject| subject.graph.key().same(&key))
    }

    fn add_graphs(&mut self, form: &'a Form) {
        for WrittenGraph { name, source, graph } in &form.graphs {
            if self.subject(graph).is_none() {
                let name = name.clone().unwrap_or_else(|| format!("graph{}", self.subjects.len() + 1));
                self.subjects.push(Subject {
                    name,
                    source,
                    form,
                    graph: graph.clone(),
                    quantities: Vec::new(),
                });
            }
        }
        let mut measured = form.counts.clone();
        form.ensures.iter().for_each(|clause| find_measures(&clause.condition, &mut measured));
        for (expr, graph, characteristic) in measured {
            let Some(index) = self.subject(&graph) else { continue };
            let quantity =
                Quantity::of(&characteristic).filter(|&it| it != Quantity::Narc || is_simple(&graph));
            self.subjects[index].quantities.push_all(quantity);
            self.measures.push_all(quantity.map(|quantity| (expr, quantity.of_graph(index))));
            if quantity.is_none() && characteristic != Characteristic::Narc {
                self.bound_characteristic(index, characteristic);
            }
        }
    }

    /// States what the definition of a characteristic says of its size, where no proposition does.
    fn bound_characteristic(&mut self, index: usize, characteristic: Characteristic) {
        let spare = match characteristic {
            // Two components of different sizes leave two vertices out of the difference.
            Characteristic::ComponentSize(Extreme::Range)
            | Characteristic::StrongComponentSize(Extreme::Range) => 2,
            Characteristic::Ntree | Characteristic::NsinkNsource | Characteristic::Drg(_) => 0,
            _ => return,
        };
        let most = self.figure(Quantity::Nvertex.of_graph(index)).join(Operator::Sub, Term::Number(spare));
        let measure = Node::Measure(self.subjects[index].graph.clone(), characteristic).into();
        self.bounded(&measure, Some(most.join(Operator::Max, Term::Number(0))));
    }

    /// States what the generator of a graph says of its figures.
    pub(super) fn describe_initial_graph(&mut self, index: usize) {
        use {Operator::*, Quantity::*};
        let graph = self.subjects[index].graph.clone();
        let sizes: Vec<_> = graph.sides.mapped(|side| self.size(&side.len));
        let total = sizes.iter().fold(Term::Number(0), |total, size| total.join(Add, size.clone()));
        let mut facts = vec![(NvertexInitial, Eq, total.clone())];
        facts.push((Nvertex, if graph.keeps_every_loop() { Eq } else { Le }, total));
        if let ([Generator::Product(relation)], [from, to]) = (graph.generators.as_slice(), sizes.as_slice())
        {
            let pairs =
                from.clone().join(if *relation == Some(Relation::Eq) { Min } else { Mul }, to.clone());
            let is_measured = |quantity| self.subjects[index].quantities.contains(&quantity);
            let bounds = [(Nsource, Le, from.clone()), (Nsink, Le, to.clone()), (Narc, Le, pairs)];
            facts.push_all(bounds.into_iter().filter(|(quantity, ..)| is_measured(*quantity)));
            if is_measured(Nsource) && is_measured(Nsink) {
                facts.push((
                    Nvertex,
                    Eq,
                    self.figure(Nsource.of_graph(index)).join(Add, self.figure(Nsink.of_graph(index))),
                ));
            }
        }
        for (quantity, relation, value) in facts {
            let fact = self.figure(quantity.of_graph(index)).join(relation, value);
            self.solver.assume(fact);
        }
    }

    pub(super) fn figure(&mut self, figure: GraphQuantity) -> Term<Symbol> {
        Term::Variable(Symbol::Unknown(self.index(figure).unwrap_or_else(|| {
            self.unknowns.push(Unknown::GraphQuantity(figure));
            self.unknowns.len() - 1
        })))
    }

    /// What the equations that are solved so far make of `figure`.
    pub(super) fn value(&self, figure: GraphQuantity) -> Option<&Term<Input>> {
        self.solver.value(self.index(figure)?)
    }

    fn index(&self, figure: GraphQuantity) -> Option<usize> {
        self.unknowns.iter().position(|it| matches!(it, Unknown::GraphQuantity(known) if *known == figure))
    }

    /// An unknown for `expr`, which is never negative.
    fn bounded(&mut self, expr: &Expr, most: Option<Term<Symbol>>) -> Term<Symbol> {
        self.other(expr).unwrap_or_else(|| {
            let unknown = Term::Variable(Symbol::Unknown(self.unknowns.len()));
            self.unknowns.push(Unknown::Other(expr.clone()));
            self.solver.assume(most.map_or(Term::Number(1), |most| unknown.clone().join(Operator::Le, most)));
            unknown
        })
    }

    fn other(&self, expr: &Expr) -> Option<Term<Symbol>> {
        let known =
            self.unknowns.iter().position(|it| matches!(it, Unknown::Other(known) if known.same(expr)));
        known.map(|index| Term::Variable(Symbol::Unknown(index)))
    }

    /// The number of positions below `end`.
    fn size(&mut self, end: &Expr) -> Term<Symbol> {
        let size = end.at_least_zero();
        self.term(&size, DEEPEST).unwrap_or_else(|| self.bounded(&size, None))
    }

    /// What `condition` implies: itself, with true for each part that cannot be read.
    fn consequence(&mut self, condition: &Expr, depth: usize) -> Term<Symbol> {
        let (operator, neutral, parts) = match condition.node() {
            Node::And(parts) if depth > 0 => (Operator::And, 1, parts),
            Node::Or(parts) if depth > 0 => (Operator::Or, 0, parts),
            _ => return self.term(condition, depth).unwrap_or(Term::Number(1)),
        };
        parts
            .iter()
            .fold(Term::Number(neutral), |all, part| all.join(operator, self.consequence(part, depth - 1)))
    }

    fn term(&mut self, expr: &Expr, depth: usize) -> Option<Term<Symbol>> {
        let depth = depth.checked_sub(1)?;
        if let Some(&(_, figure)) = self.measures.iter().find(|(it, _)| it.same(expr)) {
            return Some(self.figure(figure));
        }
        let params = &self.description.params;
        let input = |input| Some(Term::Variable(Symbol::Input(input)));
        match expr.node() {
            Node::Int(value) => Some(Term::Number(*value)),
            Node::Bool(value) => Some(Term::Number((*value).into())),
            Node::Read(Place::Param(nth), _) if params[*nth].is_out => input(Input::Out(*nth)),
            Node::Len(Place::Param(nth)) if matches!(params[*nth].shape, Shape::Slice(_)) => {
                input(Input::Length(*nth))
            }
            Node::Unary(Unary::Abs, a) => Some(self.term(a, depth)?.absolute()),
            Node::Unary(Unary::Size, a) => Some(self.term(a, depth)?.join(Operator::Max, Term::Number(0))),
            Node::Unary(Unary::FromBool | Unary::Narrow(_), a) => self.term(a, depth),
            Node::Arith(op, a, b) => {
                let operator = operator(*op, a.is_natural())?;
                Some(self.term(a, depth)?.join(operator, self.term(b, depth)?))
            }
            Node::Compare(..) => {
                let (relation, a, b) = expr.as_comparison()?;
                let operator = match relation {
                    Relation::Eq => Operator::Eq,
                    Relation::Ne => Operator::Ne,
                    Relation::Lt => Operator::Lt,
                    _ => Operator::Le,
                };
                Some(self.term(a, depth)?.join(operator, self.term(b, depth)?))
            }
            Node::Fold(Fold { op: Op::Count | Op::CountDistinct, over, .. }) => {
                let most = self.term(&over.span(), depth);
                Some(self.bounded(expr, most))
            }
            Node::Entry(table, Query::Rows, _) => {
                let Table::List { loops, .. } = &**table else { return None };
                let most = self.term(&loops.first()?.span(), depth).filter(|_| loops.len() == 1);
                Some(self.bounded(expr, most))
            }
            Node::Measure(..) => self.other(expr),
            Node::Tally(count, ..) => self.term(count, depth),
            _ => None,
        }
    }
}

/// A truncating division is the Euclidean one if the dividend is not negative.
fn operator(op: Arith, is_dividend_natural: bool) -> Option<Operator> {
    Some(match op {
        Arith::Add => Operator::Add,
        Arith::Sub => Operator::Sub,
        Arith::Mul => Operator::Mul,
        Arith::Min => Operator::Min,
        Arith::Max => Operator::Max,
        Arith::Div | Arith::Rem if !is_dividend_natural => return None,
        Arith::Div | Arith::DivEuclid => Operator::Div,
        Arith::Rem | Arith::RemEuclid => Operator::Mod,
    })
}

fn find_measures(expr: &Expr, found: &mut Vec<(Expr, Rc<Graph>, Characteristic)>) {
    match expr.node() {
        Node::Measure(graph, characteristic) => {
            found.push((expr.clone(), graph.clone(), characteristic.clone()))
        }
        Node::Fold(_) | Node::Entry(..) => {}
        _ if expr.has_loop() => expr.children().iter().for_each(|child| find_measures(child, found)),
        _ => {}
    }
}

/// Whether no arc is generated twice, as the propositions on `NARC` assume.
fn is_simple(graph: &Graph) -> bool {
    use Generator::*;
    match graph.generators.as_slice() {
        [Loop, other] | [other, Loop] => matches!(other, Path | Chain | Grid),
        generators => generators.len() == 1,
    }
}
