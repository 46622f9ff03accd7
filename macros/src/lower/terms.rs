//! Code for the terms of a finished plan.

use super::captions::Caption;
use super::code::{Code, Name};
use super::cursors::Cursor;
use super::scalars::{Names, Scalars};
use super::trust::Trust;
use crate::analysis::shapes::Transitions;
use crate::model::{Expr, Gather, Mapped, Node, Param, PushAll, Site, Var};
use crate::plan::{
    Calling, Constant, Function, Kernel, Receiver, Scalar, Sort, Step, Term, Vector, Wording, class_figure,
    graph_figure, transition_table,
};

pub type Statement = (Option<Name>, Code);

pub struct Lowering<'p> {
    names: Names<'p>,
    /// The clause that the terms belong to.
    pub clause: Caption,
}

impl<'p> Lowering<'p> {
    pub fn new(params: &'p [Param], is_literal: bool) -> Self {
        Self {
            names: Names { params, numbers: Vec::new(), held: Vec::new(), cursors: Vec::new(), is_literal },
            clause: Caption::default(),
        }
    }

    pub fn term(&mut self, term: &Term) -> Code {
        match term {
            Term::Scalar(Scalar { role, expr, holes }) => {
                let holes = self.terms(holes);
                Scalars { names: &self.names, holes: &holes }.lower(*role, expr)
            }
            Term::Constant(constant) => constant_code(constant, &self.clause),
            Term::Name(var) => (*var).into(),
            Term::Apply(operator) if matches!(operator.kernel, Kernel::Probe | Kernel::Format) => {
                let mut shown = operator.kernel.code(self.terms(&operator.operands));
                super::taking::as_they_are(&mut shown);
                shown
            }
            Term::Apply(operator) => self.operator(operator.kernel, &operator.operands),
            Term::Function(function) => self.function(function),
            Term::Vector(vector) => self.vector(vector),
            Term::Tuple(parts) => Code::Tuple(self.terms(parts)),
            Term::Array(parts) => Code::Array(self.terms(parts)),
            Term::If(parts, _) => self.term(&parts[0]).choose(self.term(&parts[1]), self.term(&parts[2])),
            Term::Let(steps, value) => {
                // What the block keeps is free again when it ends.
                let keeps = steps.iter().map(|step| &step.term).chain([&**value]).any(Term::keeps_scratch);
                let own =
                    keeps.then(|| (Some(Name::Service(Receiver::Scratch)), Kernel::FreeScratch.code([])));
                self.block(steps, value, Trust::default()).after(Vec::from_iter(own))
            }
            Term::Branch(_) | Term::Once(_) | Term::Settled(_) => {
                unreachable!("a finished plan has scopes and steps")
            }
        }
    }

    /// An operator that goes through the entries of a map holds them, so that each step goes on from the last.
    fn operator(&mut self, kernel: Kernel, operands: &[Term]) -> Code {
        let Some(Cursor { position, entries, are_there }) = Cursor::of(kernel, operands) else {
            return kernel.code(self.terms(operands));
        };
        let (code, held) = (self.term(&Term::Scalar(entries.clone())), Var::fresh());
        self.names.cursors.push((position, entries.expr, held));
        let holding = Code::Lambda(vec![Name::Var(held)], Box::new(kernel.code(self.terms(operands))));
        self.names.cursors.pop();
        let holding = Kernel::Holding.code([code, holding]);
        match are_there {
            Some(test) => self.term(&Term::Scalar(test)).choose(holding, kernel.code(self.terms(operands))),
            None => holding,
        }
    }

    fn terms(&mut self, terms: &[Term]) -> Vec<Code> {
        terms.mapped(|term| self.term(term))
    }

    pub fn step(&mut self, Step { var, sort, term }: &Step) -> Statement {
        let code = self.term(term);
        self.bind(*var, *sort);
        ((*sort != Sort::Effect).then_some(Name::Var(*var)), code)
    }

    fn bind(&mut self, var: Var, sort: Sort) {
        self.names.numbers.push_all((sort == Sort::Number).then_some(var));
    }

    fn block(&mut self, steps: &[Step], value: &Term, mut trust: Trust) -> Code {
        let looks = trust.looks_before(steps.first().map_or(value, |step| &step.term));
        let code = match steps.split_first() {
            Some((step, later)) => {
                let statement = self.step(step);
                trust.note(step);
                self.block(later, value, trust).after(vec![statement])
            }
            None => self.term(value),
        };
        if looks { code.if_sound() } else { code }
    }

    fn function(&mut self, Function { parameters, calling, body, .. }: &Function) -> Code {
        parameters.iter().for_each(|(var, sort)| self.bind(*var, *sort));
        let names = parameters.iter().map(|(var, _)| Name::Var(*var));
        let (scratch, body) = match (calling, body) {
            // Its scratch is its own already.
            (Calling::WithScratch, Term::Let(steps, value)) => {
                (true, self.block(steps, value, Trust::default()))
            }
            _ => (*calling == Calling::WithScratch, self.term(body)),
        };
        let names = names.chain((*calling == Calling::WithNotes).then_some(Name::Service(Receiver::Notes)));
        Code::Lambda(
            names.chain(scratch.then_some(Name::Service(Receiver::Scratch))).gather(),
            Box::new(body),
        )
    }

    fn site_of_items(&self, collection: &Term) -> Option<Site> {
        let Term::Scalar(Scalar { expr, .. }) = collection else { return None };
        let Node::Len(place) = expr.node() else { return None };
        place.item(Expr::int(0)).only_use(self.names.params)
    }

    /// `|start, len| { cuts; |offset| body }`
    fn vector(&mut self, Vector { over, cuts, body }: &Vector) -> Code {
        let [start, len, offset] = [(); 3].mapped(|()| Var::fresh());
        let plus = |base: Var, more: Code| {
            if more == Code::Number(0) { base.into() } else { Kernel::WrappingAdd.code([base.into(), more]) }
        };
        let mut parts = Vec::new();
        for cut in cuts {
            let (part, kernel) =
                (Var::fresh(), if cut.is_marks { Kernel::MarksOfBlock } else { Kernel::BlockOf });
            let operands = [
                self.term(&cut.source),
                plus(start, self.term(&cut.shift)),
                len.into(),
                Code::usize(cut.reach),
            ];
            parts.push((Some(Name::Var(part)), kernel.code(operands)));
            for &(var, distance) in &cut.reads {
                let at = plus(offset, Code::usize(distance));
                let read = match cut.is_marks {
                    true => Kernel::At.code([part.into(), at]),
                    false => Kernel::Deref.code([Kernel::Item.code([Code::from(part).borrowed(), at])]),
                };
                self.bind(var, Sort::Number);
                self.names.held.push((var, read.at(self.site_of_items(&cut.source))));
            }
        }
        let uses_position =
            body.has(&|part| matches!(part, Term::Scalar(scalar) if scalar.expr.mentions(over.var)));
        let position = uses_position.then(|| (Some(Name::Var(over.var)), plus(start, offset.into())));
        let term = self.term(body).after(Vec::from_iter(position));
        self.names.held.clear();
        let inlined = |params: &[Var], body: Code| {
            Code::Inlined(
                Box::new(Code::Lambda(params.iter().copied().map(Name::Var).gather(), Box::new(body))),
                true,
            )
        };
        inlined(&[start, len], inlined(&[offset], term).after(parts))
    }
}

fn constant_code(constant: &Constant, clause: &Caption) -> Code {
    match constant {
        Constant::Size(size) => Code::usize(*size),
        Constant::Flag(flag) => Code::Bool(*flag),
        Constant::Text(text) => Code::Text(text.clone()),
        Constant::OfGraph(characteristic) => Code::Runtime(graph_figure(characteristic)),
        Constant::OfClass(characteristic) => Code::Runtime(class_figure(characteristic)),
        Constant::Transitions(table) => composed(table),
        Constant::Passed(places) => {
            clause.with(&Wording { names: places.clone(), ..Wording::default() }).code()
        }
        Constant::Nests(path, shape) => Code::Nests(path.clone(), *shape),
        Constant::Wording(wording) => Caption::of_wording(wording).code(),
    }
}

/// A reference to the runtime's table, which the compiler composes.
fn composed(table: &Transitions) -> Code {
    let gains = table.gains.mapped(|gains| Code::Bytes(gains.above_least.clone()));
    let operands = vec![Code::Bytes(table.next.clone()), Code::Array(gains)];
    Code::Const(Box::new(Code::Call(Box::new(Code::Runtime(transition_table(table))), operands).borrowed()))
}
