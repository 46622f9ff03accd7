//! One scan for several restrictions on all items of a collection.

use super::{Code, Name, Planner, streams};
use crate::model::{Binder, Expr, Fold, Node, Op};

/// The restrictions that a shared scan covers, each with the name of that scan's verdict.
#[derive(Default)]
pub struct Joint(Vec<(usize, Code)>);

impl Joint {
    /// Code for the nth restriction, whose normal form is `condition`, if it shares a scan.
    ///
    /// When that scan fails there is a verdict. Only an explanation must find which restriction it was.
    pub fn holds(&mut self, planner: &mut Planner<'_>, nth: usize, condition: &Expr) -> Option<Code> {
        if self.verdict(nth).is_none() {
            self.scan_from(planner, nth)?;
        }
        let was_cold = std::mem::replace(&mut planner.cold, true);
        let alone = planner.branch(|planner| planner.value(condition));
        planner.cold = was_cold;
        let alone = Code::Infix("&&", vec![Code::Name(Name::Report).method("is_some", []), alone]);
        Some(Code::Infix("||", vec![self.verdict(nth)?, alone]))
    }

    fn verdict(&self, nth: usize) -> Option<Code> {
        self.0.iter().find(|(covered, _)| *covered == nth).map(|(_, verdict)| verdict.clone())
    }

    fn scan_from(&mut self, planner: &mut Planner<'_>, first: usize) -> Option<()> {
        let requires = &planner.description.requires;
        let (over, _) = on_all_items(planner, &requires[first].condition)?;
        // None is taken ahead of a restriction that may be undefined, which would change the verdict.
        let ahead =
            (first..requires.len()).take_while(|&nth| planner.facts.is_total(&requires[nth].condition));
        let (covered, tests): (Vec<usize>, Vec<Expr>) = ahead
            .filter_map(|nth| {
                let (same, test) = on_all_items(planner, &requires[nth].condition)?;
                (same.whole() == over.whole()).then(|| (nth, test.substitute(same.var, &over.var.expr())))
            })
            .unzip();
        (covered.len() > 1).then_some(())?;
        let verdict = planner.value(&Expr::all(over.clone(), Expr::and(tests)));
        self.0.extend(covered.into_iter().map(|nth| (nth, verdict.clone())));
        Some(())
    }
}

/// The range and the test of a condition on every item of a collection, if a scan can check it at any time.
fn on_all_items<'e>(planner: &Planner<'_>, condition: &'e Expr) -> Option<(&'e Binder, &'e Expr)> {
    let Node::Fold(Fold { op: Op::All, over, values }) = condition.node() else { return None };
    let (test, outs) = (&values[0], planner.description.outs());
    let is_plain =
        over.filter.is_true() && over.whole().is_some() && condition.is_simple() && !test.has_loop();
    let is_known = outs.iter().all(|&out| !test.mentions_param(out));
    (!planner.literal
        && is_plain
        && is_known
        && !streams::may_overflow(test)
        && streams::suits(planner, over, values))
    .then_some((over, test))
}
