//! Why a clause exceeds `at_most`, in the user's own words, and what to write instead.

use syn::Error;

use crate::analysis::{Obstacle, Reckoning};
use crate::model::{Binder, ClauseId, Description, Expr, Gather, Mapped, Node, Var};
use crate::plan::{Check, Cost, Found, Plan, Survey, algorithm};
use crate::syntax::{Spelling, text};

pub struct Diagnosis<'a> {
    pub plan: &'a Plan,
    pub description: &'a Description,
    pub most: Cost,
    pub spellings: &'a [Spelling],
}

const GROUP_BY: &str = "`for (key, own) in items.group_by(|item| ..)`";

impl Diagnosis<'_> {
    pub fn of(&self, check: &Check) -> Error {
        let clause = self.description.clause(self.plan.form, check.clause);
        let survey = Survey::of_check(check, &self.description.params, Reckoning::Exact);
        let start = format!("the best plan for this clause costs {}, above {}", survey.cost(), self.most);
        if self.plan.is_literal {
            let advice = "`literal` turns the planner off, so remove it or raise `at_most`";
            return Error::new(clause.span, format!("{start}; {advice}"));
        }
        let dearest = survey.operators().iter().rev().max_by_key(|found| found.cost.rank());
        let obstacle =
            dearest.map_or(Obstacle::Unknown, |found| self.obstacle(found, &clause.condition, check));
        let written = obstacle.culprit().and_then(|culprit| self.spelling(culprit, check.clause));
        let quoted = written.map(|written| text(&written.syntax)).filter(|text| text.len() <= 60);
        let message = format!("{start}: {}", words(&obstacle, quoted.map(|text| format!("`{text}`"))));
        match written {
            Some(written) => Error::new_spanned(&written.syntax, message),
            None => Error::new(clause.span, message),
        }
    }

    fn obstacle(&self, found: &Found<'_>, clause: &Expr, check: &Check) -> Obstacle {
        let own = found.operator.sizes.iter().max_by_key(|own| found.cost_within(own, Cost::CONSTANT).rank());
        let loops: Vec<Binder> = found.loops.iter().chain(own.into_iter().flatten()).cloned().gather();
        let nest = Found { loops: Vec::new(), ..found.clone() };
        let cost_at = |depth: usize| nest.cost_within(&loops[..=depth], Cost::CONSTANT);
        let first =
            |is_reached: &dyn Fn(Cost) -> bool| (0..loops.len()).find(|&depth| is_reached(cost_at(depth)));
        let repeated = first(&|cost| cost.order() > self.most.degree);
        let call = found.callee().and_then(|path| Obstacle::call_to(path, clause));
        match (repeated, first(&|cost| cost.values), call) {
            (_, Some(depth), _) => Obstacle::Range(loops[depth].end.clone()),
            (repeated, _, Some(call)) if repeated.is_none_or(|depth| depth >= found.loops.len()) => call,
            (Some(depth), ..) => Obstacle::in_loop(&loops[..=depth], clause, &check.facts),
            _ => Obstacle::Logarithm(algorithm(&found.operator)),
        }
    }

    /// Where `part` is written, or its opposite. Of several alike it takes one nearest before the clause's end.
    fn spelling(&self, part: &Expr, clause: ClauseId) -> Option<&Spelling> {
        let before = if let ClauseId::Ensure(nth) = clause { nth } else { 0 };
        let wanted = [outline(part), outline(&part.not())];
        let is_it = |written: &&Spelling| {
            let is_same_call = matches!((written.meaning.node(), part.node()), (Node::Call(a, _), Node::Call(b, _))
                if a.callee == b.callee);
            is_same_call || wanted.contains(&outline(&written.meaning))
        };
        let alike = self.spellings.iter().filter(is_it);
        alike.min_by_key(|written| (written.clauses_before > before, written.clauses_before.abs_diff(before)))
    }
}

/// An expression without its positions, which differ from one reading of the body to the next.
fn outline(expr: &Expr) -> Expr {
    let anywhere = Var(0).expr();
    match expr.node() {
        Node::Var(_) => anywhere,
        Node::Read(..) | Node::Len(_) => expr.with_children(&mut |_: &Expr| anywhere.clone()),
        Node::Fold(fold) => {
            let parts = fold.values.iter().chain([&fold.over.filter, &fold.over.end]).map(outline).gather();
            Node::And(parts).into()
        }
        Node::Entry(..) | Node::Measure(..) => Node::And(expr.children().mapped(outline)).into(),
        _ => expr.with_children(&mut outline),
    }
}

/// `quoted` is the culprit as it is written.
fn words(obstacle: &Obstacle, quoted: Option<String>) -> String {
    let it = |kind: &str| quoted.clone().unwrap_or_else(|| kind.to_owned());
    let (cause, advice) = match obstacle {
        Obstacle::Range(_) => (
            format!("nothing bounds the length of {}", it("a range")),
            "make its end a `usize` argument if that counts things, bound it as in `require(end <= items.len())`".into(),
        ),
        Obstacle::Logarithm(algorithm) => {
            let needed = algorithm.as_ref().map_or("a search".into(), |name| format!("the algorithm \"{name}\""));
            return format!("it needs {needed}, which takes a logarithm at worst; raise `at_most`");
        }
        Obstacle::Call(_) => (
            format!("{} is charged for the collections that it is given", it("a call")),
            "write its condition in place, state a lower cost if it has one, as in `costs(name = \"log n\")`".into(),
        ),
        Obstacle::CallOnBoth(_) => (
            format!("{} takes two items, and the planner cannot see into a call", it("a call")),
            "write its condition in place, compare a key of each item as in `f(a) == f(b)`".into(),
        ),
        Obstacle::PartialCall(_) => (
            format!("{} may be undefined for an item that the description does not reach", it("a call")),
            format!("write its expression in place, make it the key in {GROUP_BY}"),
        ),
        Obstacle::Division(_) => (
            format!("{} may divide by zero, and a plan may not skip that", it("a condition")),
            "state that it does not, as in `require(divisor > 0)`".into(),
        ),
        Obstacle::Missing(_) => (
            format!("{} may be undefined, and a plan may not skip that", it("a look-up or a cast")),
            format!("state its range, as in `require(items.all(|item| (0..table.len()).contains(item.index)))`, make it the key in {GROUP_BY}"),
        ),
        Obstacle::Condition(_) => (
            format!("no index serves {}", it("a condition on two items")),
            format!("compare an expression of one item with one of the other, as in `f(a) <= g(b)`, sort or scan each group of {GROUP_BY}"),
        ),
        Obstacle::Bounds(_) => (
            format!("no index serves this aggregate with {} beside its other conditions", it("a bound")),
            format!("bound one expression of the item, for a sum over overlaps `require` that each `start < end`, sort each group of {GROUP_BY}"),
        ),
        Obstacle::Value(_) => (
            format!("what is aggregated{} depends on the outer item too", quoted.as_ref().map_or(String::new(), |it| format!(", {it},"))),
            "move that part out of the aggregate, as in `a.rate * items.sum(|b| b.amount)`".into(),
        ),
        Obstacle::RepeatedKey(_) => (
            format!("{} may hold for many vertices", it("an equality")),
            "state that their keys differ, as in `require(nodes.distinct(|node| node.id))`".into(),
        ),
        Obstacle::List(_) => (
            format!("{} is listed again for each outer item", it("a filtered or sorted view")),
            format!("take the items of each key once, with {GROUP_BY}"),
        ),
        Obstacle::Unknown => (
            "an inner loop runs again for each outer item".into(),
            format!("take the items of each key once, with {GROUP_BY}"),
        ),
    };
    format!("{cause}; {advice}, or raise `at_most`")
}
