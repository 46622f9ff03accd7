//! Why a description that keeps to `at_most` on integers does not on other types, and what to write instead.

use super::limit::too_dear;
use super::obstacles::Diagnosis;
use crate::analysis::Reckoning;
use crate::lower::Typed;
use crate::model::{Expr, Fold, Gather, Op, Open};
use crate::plan::{Check, Cost, Survey};

/// One for each clause of the reading that costs more than `most`.
pub fn reasons(Typed { description, plan, .. }: &Typed, most: Cost) -> Vec<String> {
    let reason = |check: &Check| {
        let clause = description.clause(plan.form, check.clause);
        let cost = Survey::of_check(check, &description.params, Reckoning::Exact).cost();
        let Some(words) = obstacle(&clause.condition) else {
            let diagnosis = Diagnosis { plan, description, most, spellings: &[] };
            return format!("for `{}` on other types, {}", clause.source, diagnosis.of(check));
        };
        let integer = "compute with an integer, as in `item.length.as_secs()`";
        format!(
            "on other types `{}` costs {cost}, above {most}: {words}, {integer}, or raise `at_most`",
            clause.source
        )
    };
    too_dear(plan, description, most, Reckoning::Exact).into_iter().map(reason).gather()
}

/// What only integers have a plan for, since their arithmetic is exact.
fn obstacle(expr: &Expr) -> Option<&'static str> {
    if matches!(expr.as_fold(), Some(Fold { op: Op::OpenSum, .. })) && !expr.free_vars().is_empty() {
        return Some(
            "their sum is added up afresh each time; add up each group once, with `for (key, own) in items.group_by(|item| ..)`",
        );
    }
    let inner = expr.children().iter().find_map(obstacle);
    let has_both = matches!(expr.as_open(), Some((Open::Arith(_), _))) && expr.free_vars().len() > 1;
    inner.or(has_both.then_some(
        "no index serves a condition that computes with both items; keep each on its own side, as in \
        `b.start < a.end + rest` for `b.start - a.end < rest`",
    ))
}
