//! The plan of a tracker, and what an update costs.

use std::fmt;

use super::term::{Step, Term};
use crate::analysis::Facts;
use crate::model::{Clause, Cost, PushAll, Verbatim};

pub struct UpdatePlan {
    /// The restrictions that its nodes take for granted, as one test and as facts.
    pub assumed: Term,
    pub facts: Facts,
    /// In the order in which they run.
    pub stages: Vec<Stage>,
}

/// The nodes of one clause, and the parts that they need.
#[derive(Clone)]
pub struct Stage {
    pub clause: Option<Clause>,
    pub steps: Vec<Step>,
    pub cost: UpdateCost,
}

/// The cost for each changed item.
#[derive(Clone, Default)]
pub struct UpdateCost {
    pub order: Cost,
    /// Whether the item's neighbourhood comes on top: its window, run, row or group, or those who read its key.
    pub is_touching: bool,
    /// Whether some part is computed again from all of an argument.
    pub starts_again: bool,
    pub operators: Vec<&'static str>,
    /// What these cost comes on top.
    pub calls: Vec<NestedCall>,
}

/// A call that goes to the callee's own tracker, if Rust finds that it has one.
#[derive(Clone)]
pub struct NestedCall {
    pub path: Verbatim,
    /// 1 if positions are in a matrix, and a further bit for each argument that varies.
    pub shape: u64,
    /// Whether one change may reach several trackers.
    pub is_touching: bool,
    /// The cost without such a tracker.
    pub otherwise: UpdateCost,
}

impl UpdateCost {
    pub fn uses(&mut self, operator: &'static str, order: Cost) {
        self.order = self.order.and(order);
        if !self.operators.contains(&operator) {
            self.operators.push(operator);
        }
    }

    pub fn add(&mut self, other: &Self) {
        self.order = self.order.and(other.order);
        self.is_touching |= other.is_touching;
        self.calls.push_all(other.calls.iter().cloned());
        self.starts_again |= other.starts_again;
        other.operators.iter().for_each(|operator| self.uses(operator, Cost::CONSTANT));
    }
}

impl fmt::Display for UpdateCost {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_shown = self.is_touching && self.order.order() == 0;
        write!(out, "O({}){}", self.order, if is_shown { " + touched" } else { "" })
    }
}

impl UpdatePlan {
    pub fn cost(&self) -> UpdateCost {
        let mut total = UpdateCost::default();
        self.stages.iter().for_each(|stage| total.add(&stage.cost));
        total
    }
}
