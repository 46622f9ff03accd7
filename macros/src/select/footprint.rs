//! One expression that stands for a whole term: equal for equal terms, and with all that the term reads.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::model::{Binder, Expr, Gather, Place, PushAll, Type, Var};
use crate::plan::{Role, Scalar, Term};

pub fn footprint(term: &Term) -> Expr {
    let mut print = Footprint::default();
    print.add(term);
    print.finish(&Binder { var: Var(u32::MAX / 4), ..Binder::up_to(&Expr::int(0)) })
}

#[derive(Default)]
struct Footprint {
    /// Of all but the expressions.
    structure: DefaultHasher,
    exprs: Vec<Expr>,
    /// The bound variables that are no positions, each with the unknown number that stands for it.
    numbers: Vec<(Var, Expr)>,
}

impl Footprint {
    fn finish(mut self, over: &Binder) -> Expr {
        self.exprs.push(Expr::int(self.structure.finish().into()));
        Expr::covering(&over.unfiltered(), &self.exprs)
    }

    fn bind(&mut self, var: Var) {
        self.numbers.push((var, Place::Param(usize::MAX - self.numbers.len()).read(Type::Int)));
    }

    fn expr(&mut self, expr: &Expr) {
        self.exprs.push(expr.substitute_all(&self.numbers));
    }

    fn add(&mut self, term: &Term) {
        std::mem::discriminant(term).hash(&mut self.structure);
        match term {
            Term::Scalar(Scalar { role, expr, .. }) => {
                (*role == Role::Collection, *role == Role::Value).hash(&mut self.structure);
                self.expr(expr);
            }
            Term::Constant(constant) => constant.hash(&mut self.structure),
            Term::Name(var) => self.expr(&var.expr()),
            Term::Apply(operator) => operator.kernel.hash(&mut self.structure),
            Term::Function(function) => {
                let positions: Vec<Binder> = function.loops.iter().chain(&function.at).cloned().gather();
                let mut inner = Self { numbers: self.numbers.clone(), ..Self::default() };
                function.vars().into_iter().skip(positions.len()).for_each(|var| inner.bind(var));
                inner.add(&function.body);
                let Some((last, outer)) = positions.split_last() else {
                    inner.structure.finish().hash(&mut self.structure);
                    return self.exprs.push_all(inner.exprs);
                };
                let nested = outer
                    .iter()
                    .rev()
                    .fold(inner.finish(last), |inner, over| Expr::covering(&over.unfiltered(), &[inner]));
                return self.expr(&nested);
            }
            Term::Settled(settled) => return self.expr(&settled.0),
            Term::Let(steps, _) => steps.iter().for_each(|step| self.bind(step.var)),
            _ => {}
        }
        let parts = term.parts();
        parts.len().hash(&mut self.structure);
        parts.into_iter().for_each(|part| self.add(part));
    }
}
