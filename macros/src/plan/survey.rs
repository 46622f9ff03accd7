//! What the operators of a plan cost and need, read off the plan itself.

use std::rc::Rc;

use super::checks::{Check, Plan};
use super::cost::Cost;
use super::kernels::Kernel;
use super::term::{Operator, Term};
use crate::analysis::{Facts, Reckoning, Size, Sizes, growth};
use crate::model::{Binder, Call, Callee, Gather, Node, Param, Verbatim};

/// Each operator of some terms, in order, with what it costs in all.
#[derive(Default)]
pub struct Survey<'p> {
    found: Vec<Found<'p>>,
}

struct Found<'p> {
    operator: Rc<Operator>,
    cost: Cost,
    /// What is known of sizes where it stands.
    sizes: Sizes<'p>,
}

/// Some words of scratch.
pub enum Need {
    /// What a function of the runtime asks for these sizes.
    Words(&'static str, Vec<Size>),
    /// What the function at a path needs, if it is a constraint, for collections of up to this size.
    Callee(Verbatim, Vec<Size>),
}

impl<'p> Survey<'p> {
    pub fn of<'t>(
        terms: impl IntoIterator<Item = &'t Term>,
        params: &'p [Param],
        facts: &Facts,
        reckoning: Reckoning,
    ) -> Self {
        let (mut survey, outside) = (Self::default(), Sizes::new(params, facts));
        let walk = Walk { outside: &outside, inside: outside.clone(), loops: Vec::new(), reckoning };
        terms.into_iter().for_each(|term| walk.visit(term, &mut survey.found));
        survey
    }

    pub fn of_check(check: &Check, params: &'p [Param], reckoning: Reckoning) -> Self {
        Self::of(check.terms(), params, &check.facts, reckoning)
    }

    /// All that a verdict computes.
    pub fn of_plan(plan: &Plan, params: &'p [Param]) -> Self {
        let checks = plan.checks.iter().map(|check| Self::of_check(check, params, Reckoning::Exact));
        Self { found: checks.flat_map(|survey| survey.found).gather() }
    }

    pub fn cost(&self) -> Cost {
        self.found.iter().fold(Cost::CONSTANT, |total, found| total.and(found.cost))
    }

    pub fn cost_of(&self, operator: &Rc<Operator>) -> Cost {
        self.found
            .iter()
            .find(|found| Rc::ptr_eq(&found.operator, operator))
            .map_or(Cost::CONSTANT, |found| found.cost)
    }

    /// The different algorithms.
    pub fn algorithms(&self) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for name in self.found.iter().filter_map(|found| algorithm(&found.operator)) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    pub fn needs(&self) -> Vec<Need> {
        let need = |Found { operator, sizes, .. }: &Found<'_>| {
            let most = || operator.sizes.iter().map(|loops| sizes.most(loops)).gather();
            match callee(operator) {
                Some(path) => Some(Need::Callee(path.clone(), most())),
                None => Some(Need::Words(operator.kernel.row().words?, most())),
            }
        };
        self.found.iter().filter_map(need).gather()
    }

    /// Whether a kernel takes scratch. A function that is called may do so too.
    pub fn has_tables(&self) -> bool {
        self.found.iter().any(|found| found.operator.kernel.row().words.is_some())
    }

    pub fn needs_scratch(&self) -> bool {
        self.has_tables() || self.found.iter().any(|found| callee(&found.operator).is_some())
    }
}

pub fn algorithm(operator: &Operator) -> Option<String> {
    let (_, name) = operator.kernel.row().work?;
    match callee(operator) {
        Some(_) if operator.sizes.is_empty() => None,
        Some(path) => Some(format!("{name} to {}", path.text.replace(' ', ""))),
        None => Some(name.to_owned()),
    }
}

fn callee(operator: &Operator) -> Option<&Verbatim> {
    let (Kernel::Opaque, [Term::Scalar(call)]) = (operator.kernel, operator.operands.as_slice()) else {
        return None;
    };
    if let Node::Call(Call { callee: Callee::Function(path), .. }, _) = call.expr.node() {
        Some(path)
    } else {
        None
    }
}

#[derive(Clone)]
struct Walk<'a, 'p> {
    outside: &'a Sizes<'p>,
    inside: Sizes<'p>,
    /// The loops that repeat what is visited.
    loops: Vec<Binder>,
    reckoning: Reckoning,
}

impl<'p> Walk<'_, 'p> {
    fn visit(&self, term: &Term, found: &mut Vec<Found<'p>>) {
        let inner = match term {
            Term::Function(function) => Some(self.within(&function.loops, &function.at)),
            Term::Vector(vector) => Some(self.within(std::slice::from_ref(&vector.over), &[])),
            _ => None,
        };
        term.parts().into_iter().for_each(|part| inner.as_ref().unwrap_or(self).visit(part, found));
        if let Term::Apply(operator) = term {
            let row = operator.kernel.row();
            if row.work.is_some() || row.each != Cost::CONSTANT {
                let costs = operator.sizes.iter().map(|loops| self.cost(loops, row.each));
                let cost = costs.fold(self.cost(&[], row.each), Cost::and);
                found.push(Found { operator: operator.clone(), cost, sizes: self.inside.clone() });
            }
        }
    }

    fn within(&self, loops: &[Binder], at: &[Binder]) -> Self {
        let mut inner = self.clone();
        inner.loops.extend_from_slice(loops);
        loops.iter().chain(at).for_each(|over| inner.inside.enter(over));
        inner
    }

    fn cost(&self, loops: &[Binder], each: Cost) -> Cost {
        let growth = growth(self.loops.iter().chain(loops), self.outside, self.reckoning);
        Cost { degree: growth.degree + each.degree, values: growth.values, ..each }
    }
}
