//! Plans a tracker: a network of nodes, each with a value for every case of up to two loops.
//!
//! `claims` takes a clause apart into such nodes. `cut` takes the folds out of a node's value, and `folds` gives each
//! a node of its own, whose aggregate the first one reads. What is left is computed whenever `reads` says so.
//!
//! A change that goes unreported must cause no panic, so no restriction on a varying item is ever a fact.

mod automata;
mod calls;
mod claims;
mod columns;
mod covering;
mod cut;
mod ends;
mod folds;
mod following;
mod groups;
mod guards;
mod keys;
mod limits;
mod machine;
mod network;
mod node;
mod overload;
mod pairing;
mod pairs;
mod parts;
mod reads;
mod remembered;
mod runs;
mod scope;
mod splitting;
mod spread;
mod unlisted;

use std::rc::Rc;

use super::context::Reading;
use crate::analysis::is_fixed;
use crate::model::{
    Characteristic, Claim, Demand, Description, Expr, Form, Gather, Node, Place, Relation, Type,
};
use crate::plan::{Cost, Kernel, Step, UpdatePlan};
use crate::rewrite::{judged, normalise};
use claims::Goal;
use network::Network;

/// `results` is the form that determines the `#[out]` arguments, and `afresh` what a penalty costs from scratch.
pub fn track(description: &Description, results: usize, reading: Reading, afresh: Cost) -> UpdatePlan {
    let planned = (reading == Reading::Planned).then(|| by_nodes(description, results)).flatten();
    // Without the restrictions for facts, what is computed again may have a worse plan.
    planned.filter(|plan| plan.cost().order.rank() <= afresh.and(Cost::LINEAR).rank()).unwrap_or_else(|| {
        let mut network = Network::new(description);
        network.steps.push(Step::effect(Kernel::GiveUp.of([])));
        network.cost.order = afresh;
        network.cost.starts_again = true;
        network.close(None);
        network.finish()
    })
}

fn by_nodes(description: &Description, results: usize) -> Option<UpdatePlan> {
    let form_or = |nth: usize| description.tracked.as_ref().unwrap_or(&description.forms[nth]);
    let (form, results) = (form_or(description.penalty_form()), form_or(results));
    let (mut network, outs) = (Network::new(description), Outs::of(results));
    let (on_outs, others) = (0..description.requires.len())
        .gather_apart(|&nth| outs.are_in(&description.requires[nth].condition));
    let condition = |nth: usize| &description.requires[nth].condition;
    let (fixed, varying) =
        others.into_iter().gather_apart(|&nth| is_fixed(condition(nth), &description.params));
    for nth in fixed {
        network.assume(condition(nth));
    }
    let restrict = |network: &mut Network<'_>, nth: usize| {
        network.demand(&outs.known(&Claim::of(condition(nth)))?, None, Goal::Check);
        network.close(Some(&description.requires[nth]));
        Some(())
    };
    for nth in varying {
        restrict(&mut network, nth)?;
    }
    for (nth, param) in description.outs().into_iter().enumerate() {
        let (_, value, clause) = outs.0.iter().find(|(own, ..)| *own == param)?;
        network.output(nth, param, &normalise(value, &network.facts));
        network.close(Some(&results.ensures[*clause]));
    }
    for nth in on_outs {
        restrict(&mut network, nth)?;
    }
    for clause in &form.ensures {
        let demand = clause.demand.clone().unwrap_or_else(|| Rc::new(Demand::of(&clause.condition)));
        if !demand.is_repeated {
            let weight = demand.weight.as_ref().map(|weight| outs.put_in(weight));
            if weight.as_ref().is_some_and(|weight| outs.are_in(weight)) {
                return None;
            }
            network.demand(&outs.known(&judged(&demand))?, weight.as_ref(), Goal::Penalty);
            network.close(Some(clause));
        }
    }
    Some(network.finish())
}

/// The `#[out]` arguments, each with its value and the clause that determines it.
struct Outs(Vec<(usize, Expr, usize)>);

impl Outs {
    fn of(form: &Form) -> Self {
        let mut outs = Self(Vec::new());
        for result in &form.results {
            outs.0.push((result.param, outs.put_in(&result.value), result.clause));
        }
        outs
    }

    fn are_in(&self, expr: &Expr) -> bool {
        self.0.iter().any(|(param, ..)| expr.mentions_param(*param))
    }

    fn put_in(&self, expr: &Expr) -> Expr {
        let read = |param: usize| Place::Param(param).read(Type::Int);
        self.0.iter().fold(expr.clone(), |expr, (param, value, _)| match expr.mentions_param(*param) {
            true => expr.replace(&read(*param), &value.without_tallies()),
            false => expr,
        })
    }

    /// The claim with their values in their place, unless a shared value hides one.
    fn known(&self, claim: &Claim) -> Option<Claim> {
        let mut is_hidden = false;
        let known = claim.rewrite(&mut |expr: &Expr| {
            let known = if self.determines(expr) { Expr::bool(true) } else { self.put_in(expr) };
            is_hidden |= self.are_in(&known);
            known
        });
        (!is_hidden).then_some(known)
    }

    /// Whether a condition holds by the very choice of a value.
    fn determines(&self, condition: &Expr) -> bool {
        let is_value = |expr: &Expr, out: &Expr| {
            let is_own = |(param, value, _): &(usize, Expr, usize)| {
                *out == Place::Param(*param).read(Type::Int)
                    && value.without_tallies().same(&expr.without_tallies())
            };
            self.0.iter().any(is_own)
        };
        match condition.node() {
            Node::Compare(Relation::Eq, a, b) => is_value(a, b) || is_value(b, a),
            Node::Measure(graph, Characteristic::Order { rank, default, value, equals: Some(out) }) => {
                let (rank, default, value) = (rank.clone(), default.clone(), value.clone());
                let order = Characteristic::Order { rank, default, value, equals: None };
                is_value(&Node::Measure(graph.clone(), order).into(), out)
            }
            _ => false,
        }
    }
}
