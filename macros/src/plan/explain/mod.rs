//! Says why a clause is false: follows it down to the items at fault, and words what fails there.

mod draft;
mod sentences;
mod words;

use super::aggregates::PairSums;
use super::planner::Kind;
use super::{Code, Cost, Name, Planner, aggregates, graphs};
use crate::model::{Binder, Expr, Fold, Node, Op, Query, Relation, Table, Var};

/// How many conditions of one clause get words of their own.
const MOST_WORDINGS: usize = 6;

/// What is known on the way down.
#[derive(Clone, Default)]
struct Trail<'a> {
    /// The clause as it is written.
    source: &'a str,
    /// The loops that led here, whose positions are bound to the witnesses.
    witnesses: Vec<Binder>,
    /// Conditions that would also have satisfied the clause.
    alternatives: Vec<Expr>,
    /// Whether to search for witnesses, which may cost more than the clause did.
    searches: bool,
}

impl Planner<'_> {
    pub(super) fn explanation(&mut self, condition: &Expr, source: &str) -> Option<Code> {
        // What only an explanation needs is no part of the plan.
        let (limit, algorithms) = (self.cost.and(Cost::N_LOG_N), self.algorithms.clone());
        self.cold = true;
        let explanation = [true, false].into_iter().find_map(|searches| {
            self.attempt(|planner| {
                planner.cost = Cost::CONSTANT;
                let trail = Trail { source, searches, ..Trail::default() };
                let code = planner.branch(|planner| planner.explain(condition, &trail, MOST_WORDINGS));
                (code != Code::UNIT && planner.cost.degree <= limit.degree).then_some(code)
            })
        });
        (self.cold, self.algorithms) = (false, algorithms);
        explanation
    }

    fn explain(&mut self, failed: &Expr, trail: &Trail<'_>, wordings: usize) -> Code {
        match failed.node() {
            Node::And(parts) if parts.len() <= wordings => {
                let (share, first, rest) =
                    (wordings / parts.len(), self.value(&parts[0]), Expr::and(parts[1..].to_vec()));
                let rest = self.branch(|planner| planner.explain(&rest, trail, wordings - share));
                first.choose(rest, self.branch(|planner| planner.explain(&parts[0], trail, share)))
            }
            Node::Or(parts) => {
                let (others, last) = parts.split_at(parts.len() - 1);
                let alternatives = [&trail.alternatives, others].concat();
                self.explain(&last[0], &Trail { alternatives, ..trail.clone() }, wordings)
            }
            Node::If(test, then, otherwise) | Node::Guard(test, then, otherwise) if wordings > 1 => {
                let test = self.value(test);
                let [then, otherwise] = [then, otherwise].map(|part| {
                    self.scope(Kind::Guarded, &[], &[], |planner| planner.explain(part, trail, wordings / 2))
                });
                test.choose(then, otherwise)
            }
            Node::Fold(Fold { op: Op::All, over, values }) if trail.searches => {
                self.at_witness(&over.such_that(values[0].not()), trail, |planner, trail| {
                    planner.explain(&values[0], trail, wordings)
                })
            }
            Node::Not(found)
                if trail.searches && matches!(found.node(), Node::Fold(Fold { op: Op::Any, .. })) =>
            {
                let Node::Fold(Fold { over, .. }) = found.node() else { return Code::UNIT };
                let parts = over.filter.conjuncts();
                let is_of_position = |part: &&Expr| {
                    part.children()
                        .iter()
                        .all(|side| matches!(side.split_constant().0.map(Expr::node), Some(Node::Var(_))))
                };
                let absent =
                    Expr::and(parts.iter().filter(|part| parts.len() == 1 || !is_of_position(part)).cloned())
                        .not();
                self.at_witness(over, trail, |planner, trail| planner.explain(&absent, trail, wordings))
            }
            Node::Fold(fold @ Fold { op: Op::Distinct, .. }) if trail.searches => {
                match PairSums::of(fold, &self.facts).filter(|_| !self.literal) {
                    Some(sums) => self.explain_repeated_sum(&sums, trail),
                    None => self.explain_repeat(fold, trail),
                }
            }
            Node::Compare(relation, a, b) => {
                self.word_comparison(&Node::Relation(*relation).into(), a, b, trail)
            }
            Node::Holds(relation, a, b) => self.word_comparison(relation, a, b, trail),
            Node::Entry(table, Query::Accepted, _) => match &**table {
                Table::Run(automaton) => self.word_rejection(table, automaton, trail),
                _ => Code::UNIT,
            },
            _ => self.word_other(failed, trail),
        }
    }

    /// Binds the variable of `over` to a position that meets its filter.
    fn at_witness(
        &mut self,
        over: &Binder,
        trail: &Trail<'_>,
        then: impl FnOnce(&mut Self, &Trail<'_>) -> Code,
    ) -> Code {
        let found = self.special(|planner| graphs::witness(planner, over));
        let found =
            found.unwrap_or_else(|| self.value(&Expr::fold(Op::First, over.clone(), vec![over.var.expr()])));
        self.with_position(found, over, trail, then)
    }

    fn with_position(
        &mut self,
        found: Code,
        over: &Binder,
        trail: &Trail<'_>,
        then: impl FnOnce(&mut Self, &Trail<'_>) -> Code,
    ) -> Code {
        let trail =
            Trail { witnesses: [&trail.witnesses[..], std::slice::from_ref(over)].concat(), ..trail.clone() };
        let body = self.scope(Kind::Branch, std::slice::from_ref(over), &[], |planner| then(planner, &trail));
        Code::call("report::at", [found, Code::Lambda(vec![Name::Var(over.var)], Box::new(body))])
    }

    fn explain_repeated_sum(&mut self, sums: &PairSums, trail: &Trail<'_>) -> Code {
        let others = sums.ends.clone().map(|over| Binder { var: Var::fresh(), ..over });
        let again = sums.key.substitute_all(&[0, 1].map(|nth| (sums.ends[nth].var, others[nth].var.expr())));
        let repeat = sums.ask(self, "repeat");
        let (repeat, ends) = (self.bind(repeat), [sums.ends.clone(), others].concat());
        self.at_ends(&repeat, &ends, trail, [&sums.key, &again])
    }

    /// Binds the last of the four positions of a repeated sum, which are those of `ends`.
    fn at_ends(&mut self, repeat: &Code, ends: &[Binder], trail: &Trail<'_>, keys: [&Expr; 2]) -> Code {
        let Some((over, later)) = ends.split_first() else {
            return self.word_repeat(std::slice::from_ref(keys[0]), std::slice::from_ref(keys[1]), trail);
        };
        let found = Code::call("keys::end_of_repeat", [repeat.clone(), Code::usize(4 - ends.len())]);
        self.with_position(found, over, trail, |planner, trail| planner.at_ends(repeat, later, trail, keys))
    }

    fn explain_repeat(&mut self, fold @ Fold { over, values: keys, .. }: &Fold, trail: &Trail<'_>) -> Code {
        let var = Var::fresh();
        let rename = |expr: &Expr| expr.substitute(over.var, &var.expr());
        let equal = Expr::and(keys.iter().map(|key| rename(key).compare(Relation::Eq, key)));
        let same = Binder { var, filter: Expr::and([rename(&over.filter), equal]), ..over.clone() };
        let other = same.such_that(var.expr().compare(Relation::Ne, &over.var.expr()));
        let again: Vec<Expr> = keys.iter().map(rename).collect();
        let describe = |planner: &mut Self, trail: &Trail<'_>| {
            planner.at_witness(&other, trail, |planner, trail| planner.word_repeat(keys, &again, trail))
        };
        match self.special(|planner| aggregates::repeat(planner, fold)) {
            Some(found) => self.with_position(found, over, trail, describe),
            None => self.at_witness(
                &over.such_that(Expr::count(same.clone()).compare(Relation::Gt, &Expr::int(1))),
                trail,
                describe,
            ),
        }
    }
}
