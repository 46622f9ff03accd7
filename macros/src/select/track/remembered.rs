//! The amount of a pair as a function of numbers that each depend on one of its ends.

use super::network::Network;
use super::overload::unnamed;
use super::pairing::Pairing;
use super::parts::{Condition, Key, Part};
use crate::analysis::{calls_the_user, needs_no_guard};
use crate::model::{Arith, Expr, Gather, Linear, Node, Open, Relation, Type, Unary, Var};
use crate::plan::{Kernel, Sort, Step, Term};

/// The name of one end's numbers, and what they are. An interval comes first.
pub type Numbers = (Var, Vec<Part>);

pub struct Remembered<'a, 'd> {
    network: &'a mut Network<'d>,
    pairing: &'a Pairing,
    pub numbers: [Numbers; 2],
    /// The values that were given classes.
    classes: Vec<(Expr, Part)>,
    steps: Vec<Step>,
    is_refused: bool,
}

impl<'a, 'd> Remembered<'a, 'd> {
    pub fn new(network: &'a mut Network<'d>, pairing: &'a Pairing) -> Self {
        let interval =
            |end: usize| pairing.axis.iter().flat_map(|axis| &axis[end]).cloned().map(Part::Integer).gather();
        let numbers = [(Var::fresh(), interval(0)), (Var::fresh(), interval(1))];
        Self { network, pairing, numbers, classes: Vec::new(), steps: Vec::new(), is_refused: false }
    }

    /// The amount from the numbers, and those.
    pub fn amount(mut self, amount: &Expr) -> Option<(Term, [Numbers; 2])> {
        let amount = self.taken_apart(amount, &[]);
        // After a fault a call gives nothing, and a pair must always have the same amount.
        let is_plain = self.network.is_fixed(&amount) && !amount.has_loop() && !calls_the_user(&amount);
        let amount = Kernel::Amount.of([Term::value(&amount)]).after(self.steps);
        (is_plain && !self.is_refused).then_some((amount, self.numbers))
    }

    fn taken_apart(&mut self, expr: &Expr, path: &[Condition]) -> Expr {
        let further = |test: Expr, is_guard: bool| [path, &Condition { test, is_guard }.parts()].concat();
        let [has_first, has_second] = self.pairing.ends.0.map(|var| expr.mentions(var));
        match expr.node() {
            Node::Var(_) => expr.clone(),
            _ if !has_first && !has_second && !expr.has_loop() && !calls_the_user(expr) => expr.clone(),
            _ if !(has_first && has_second) && matches!(expr.ty(), Type::Int | Type::Bool) => {
                self.value(has_second.into(), expr, path)
            }
            Node::And(parts) | Node::Or(parts) => {
                let is_and = matches!(expr.node(), Node::And(_));
                let join = if is_and { Expr::and } else { Expr::or };
                let reached = further(if is_and { parts[0].clone() } else { parts[0].not() }, false);
                join(vec![
                    self.taken_apart(&parts[0], path),
                    self.taken_apart(&join(parts[1..].to_vec()), &reached),
                ])
            }
            Node::If(test, then, otherwise) | Node::Guard(test, then, otherwise) => {
                let is_guard = matches!(expr.node(), Node::Guard(..));
                let then = self.taken_apart(then, &further(test.clone(), is_guard));
                let otherwise = self.taken_apart(otherwise, &further(test.not(), is_guard));
                let test = self.taken_apart(test, path);
                if is_guard { test.guard(&then, &otherwise) } else { test.select(&then, &otherwise) }
            }
            Node::Shared(..) | Node::Unary(Unary::Named(_), _) => self.taken_apart(&unnamed(expr), path),
            Node::Fold(_) | Node::Entry(..) | Node::Measure(..) => expr.clone(),
            _ => self
                .separated(expr, path)
                .unwrap_or_else(|| expr.rewrite(&mut |part: &Expr| self.taken_apart(part, path))),
        }
    }

    /// A comparison or a sum with one number for each end.
    fn separated(&mut self, expr: &Expr, path: &[Condition]) -> Option<Expr> {
        if let Some((Open::Compare(relation @ (Relation::Eq | Relation::Ne)), [a, b])) = expr.as_open() {
            let [a, b] = [a, b].map(|operand| Open::Key.of(&[operand], Type::Int));
            let value = self.pairing.ends.as_first(&a);
            if !self.pairing.are_alike
                || self.pairing.ends.exchanged(&a) != b
                || self.pairing.ends.0.iter().all(|&var| a.mentions(var))
            {
                return None;
            }
            if !self.classes.iter().any(|(known, _)| *known == value) {
                let is_safe = needs_no_guard(&value, &self.pairing.sides[0].facts) && !calls_the_user(&value);
                let own = path.iter().any(|it| !self.pairing.ends.0.iter().all(|&var| it.test.mentions(var)));
                let key =
                    Key::of_members(self.network, &self.pairing.sides[0], None, std::slice::from_ref(&value));
                self.classes.push((value.clone(), key.filter(|_| is_safe || !own)?.parts.pop()?));
            }
            let (_, class) = self.classes.iter().find(|(known, _)| *known == value)?.clone();
            return Some(self.number(0, class.clone()).compare(*relation, &self.number(1, class)));
        }
        let (relation, difference) = match expr.as_comparison() {
            Some((relation, a, b)) => (Some(relation), Linear::difference(a, b)),
            None if matches!(expr.node(), Node::Arith(Arith::Sub | Arith::Add, ..)) => {
                (None, Linear::of(expr))
            }
            None => return None,
        };
        let (lower, less, more) = self.pairing.ends.apart(&difference)?;
        let (less, more) = (
            self.taken_apart(&less, path),
            match more.as_int() {
                Some(_) => more,
                None => self.value(1 - lower, &more, path),
            },
        );
        Some(relation.map_or_else(|| less.minus(&more), |relation| less.compare(relation, &more)))
    }

    /// A value of one end, which is computed wherever the conditions on that end alone let it be.
    fn value(&mut self, end: usize, value: &Expr, path: &[Condition]) -> Expr {
        if value.ty() == Type::Bool {
            return self.value(end, &value.unary(Unary::FromBool), path).compare(Relation::Ne, &Expr::int(0));
        }
        if let (Some(own), by) = value.split_constant()
            && by != 0
        {
            return self.value(end, own, path).offset(by);
        }
        let (facts, mut own) = (&self.pairing.sides[end].facts, self.pairing.ends.as_first(value));
        let (others, guards) =
            path.iter().cloned().gather_apart(|it| it.test.mentions(self.pairing.ends.0[1 - end]));
        let is_safe = needs_no_guard(&own, facts);
        self.is_refused |= !is_safe && others.iter().any(|it| it.is_guard);
        if !is_safe || calls_the_user(&own) || !facts.is_total(&own) && !guards.is_empty() {
            own = self.pairing.ends.as_first(&Condition::all(&guards)).guard(&own, &Expr::int(0));
        }
        self.number(end, Part::Integer(own))
    }

    fn number(&mut self, end: usize, part: Part) -> Expr {
        let identity = |part: &Part| Key { row: None, parts: vec![part.clone()] }.identity();
        let (name, own) = (self.numbers[end].0, identity(&part));
        let parts = &mut self.numbers[if self.pairing.ways.is_some() { 0 } else { end }].1;
        let nth = parts.iter().position(|known| identity(known) == own).unwrap_or_else(|| {
            parts.push(part);
            parts.len() - 1
        });
        self.steps
            .push(Step::new(Sort::Number, Term::Name(name).ask(Kernel::NumberOfEnd, [Term::size(nth)])));
        self.steps[self.steps.len() - 1].var.expr()
    }
}
