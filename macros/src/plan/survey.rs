//! What the operators of a plan cost and need, read off the plan itself.

use std::rc::Rc;

use super::checks::{Check, Plan};
use super::kernels::{Family, Kernel};
use super::term::{Operator, Term};
use crate::analysis::{Facts, Reckoning, Size, Sizes, growth};
use crate::model::{Binder, Call, Callee, Cost, Gather, Mapped, Node, Param, Place, PushAll, Verbatim};

/// Each operator of some terms, in order, with what it costs in all.
#[derive(Default)]
pub struct Survey<'p> {
    found: Vec<Found<'p>>,
}

#[derive(Clone)]
pub struct Found<'p> {
    pub operator: Rc<Operator>,
    pub cost: Cost,
    /// The loops that repeat it.
    pub loops: Vec<Binder>,
    /// What is known of sizes where it stands.
    pub sizes: Sizes<'p>,
    pub reckoning: Reckoning,
}

impl Found<'_> {
    /// The cost of `each` for each iteration of the loops around it, and of `inner` in those.
    pub fn cost_within(&self, inner: &[Binder], each: Cost) -> Cost {
        let growth = growth(self.loops.iter().chain(inner), &self.sizes, self.reckoning);
        Cost { degree: growth.degree + each.degree, values: growth.values, ..each }
    }

    /// The path of the function that it calls.
    pub fn callee(&self) -> Option<&Verbatim> {
        callee(&self.operator)
    }

    /// What a call costs in all, if one costs `each` in the size of the collections that it is given.
    pub fn cost_of_calls(&self, each: Cost) -> Cost {
        let given = |items: &Vec<Binder>| {
            let own = growth(items, &self.sizes, Reckoning::RangesAsSizes).degree;
            self.cost_within(
                items,
                Cost { degree: own * (each.degree - 1), log: each.log && own > 0, ..each },
            )
        };
        match each.degree {
            1.. if !self.operator.sizes.is_empty() => {
                self.operator.sizes.iter().map(given).fold(Cost::CONSTANT, Cost::and)
            }
            _ => self.cost_within(&[], each),
        }
    }

    fn own_cost(&self) -> Cost {
        let (kernel, each) = (self.operator.kernel, self.operator.kernel.row().each);
        if kernel != Kernel::Opaque && self.callee().is_some() {
            return self.cost_of_calls(each);
        }
        // A call in a loop is taken to look things up in a whole argument, and to read anything else once.
        let alone = self.cost_within(&[], each);
        let is_table = |items: &[Binder]| {
            kernel == Kernel::Opaque && alone.order() > 0 && matches!(items[0].whole(), Some(Place::Param(_)))
        };
        let read = self.operator.sizes.iter().filter(|items| !is_table(items));
        read.map(|items| self.cost_within(items, each)).fold(alone, Cost::and)
    }
}

/// Some words of scratch.
#[derive(Clone)]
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
        let mut survey = Self::default();
        let walk = Walk { inside: Sizes::new(params, facts), loops: Vec::new(), reckoning };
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

    pub fn operators(&self) -> &[Found<'p>] {
        &self.found
    }

    /// The calls whose cost is not declared. A constraint among them has a cost of its own.
    pub fn opaque_calls(&self) -> impl Iterator<Item = (&Verbatim, &Found<'p>)> {
        let opaque = self.found.iter().filter(|found| found.operator.kernel == Kernel::Opaque);
        opaque.filter_map(|found| Some((found.callee()?, found)))
    }

    /// The functions that are taken to look things up in a table, and the cost if they read it all, as a constraint does.
    pub fn cost_if_tables_are_read(&self) -> Option<(Vec<Verbatim>, Cost)> {
        let (mut paths, mut cost) = (Vec::new(), self.cost());
        for (path, call) in self.opaque_calls().filter(|(_, call)| !call.operator.sizes.is_empty()) {
            let read = self.cost().and(call.cost_of_calls(Cost::LINEAR));
            paths.push_all((read != self.cost()).then(|| path.clone()));
            cost = cost.and(read);
        }
        (!paths.is_empty()).then_some((paths, cost))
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
            let most = || operator.sizes.mapped(|loops| sizes.most(loops));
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
    let (Some((Family::Call, _)), [Term::Scalar(call)]) =
        (operator.kernel.row().work, operator.operands.as_slice())
    else {
        return None;
    };
    if let Node::Call(Call { callee: Callee::Function(path), .. }, _) = call.expr.node() {
        Some(path)
    } else {
        None
    }
}

#[derive(Clone)]
struct Walk<'p> {
    inside: Sizes<'p>,
    /// The loops that repeat what is visited.
    loops: Vec<Binder>,
    reckoning: Reckoning,
}

impl<'p> Walk<'p> {
    fn visit(&self, term: &Term, found: &mut Vec<Found<'p>>) {
        let inner = match term {
            Term::Function(function) => Some(self.within(&function.loops, &function.at)),
            Term::Vector(vector) => Some(self.within(std::slice::from_ref(&vector.over), &[])),
            _ => None,
        };
        for part in term.parts() {
            match self.of_steps(term, part) {
                Some((steps, body)) => steps.visit(body, found),
                None => inner.as_ref().unwrap_or(self).visit(part, found),
            }
        }
        if let Term::Apply(operator) = term {
            let row = operator.kernel.row();
            if row.work.is_some() || row.each != Cost::CONSTANT {
                let (loops, sizes, reckoning) = (self.loops.clone(), self.inside.clone(), self.reckoning);
                let new = Found { operator: operator.clone(), cost: Cost::CONSTANT, loops, sizes, reckoning };
                found.push(Found { cost: new.own_cost(), ..new });
            }
        }
    }

    /// If `part` is the step of a cursor: the walk in it, and its body. One pass serves the whole loop that asks.
    fn of_steps<'t>(&self, term: &Term, part: &'t Term) -> Option<(Self, &'t Term)> {
        let (Term::Apply(operator), Term::Function(step)) = (term, part) else { return None };
        let Term::Scalar(position) =
            operator.operands.get(3).filter(|_| operator.kernel == Kernel::Advance)?
        else {
            return None;
        };
        let mut outside = self.clone();
        outside.loops.truncate(self.loops.iter().position(|over| position.expr == over.var.expr())?);
        Some((outside.within(&step.at, &[]), &step.body)).filter(|_| step.loops.is_empty())
    }

    fn within(&self, loops: &[Binder], at: &[Binder]) -> Self {
        let mut inner = self.clone();
        inner.loops.extend_from_slice(loops);
        loops.iter().chain(at).for_each(|over| inner.inside.enter(over));
        inner
    }
}
