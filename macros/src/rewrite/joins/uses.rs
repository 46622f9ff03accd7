//! Finds what keeps the rules from a loop within a loop, in the order in which the description evaluates it.

use std::rc::Rc;

use super::reach::{Around, Test};
use super::sides::Side;
use crate::model::{
    Argument, Binder, Call, Callee, Expr, Fault, Fold, Gather, Mapped, Node, Op, Open, Place, PushAll,
    Rewrite, Table, Type, Unary, Var,
};

/// Where a cast is worked out. In a table, one that fails for some item always counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Casts {
    InPlace,
    InTables,
}

/// A comparison and its two sides, or a value and itself.
pub struct Use {
    pub expr: Expr,
    pub sides: Vec<Side>,
}

pub fn uses(clause: &Expr, casts: Casts) -> Vec<Use> {
    let mut walk = Walk { around: Around::default(), found: Vec::new(), replacements: &[], casts };
    walk.expr(clause);
    walk.found
}

pub fn replaced(clause: &Expr, replacements: &[(&Use, Expr)], casts: Casts) -> Expr {
    Walk { around: Around::default(), found: Vec::new(), replacements, casts }.expr(clause)
}

struct Walk<'a> {
    around: Around,
    found: Vec<Use>,
    replacements: &'a [(&'a Use, Expr)],
    casts: Casts,
}

impl Walk<'_> {
    fn given(&mut self, tests: &[Expr], guards: bool, part: &Expr) -> Expr {
        let before = self.around.tests.len();
        let conditions = tests.iter().flat_map(Expr::conjuncts);
        self.around.tests.push_all(conditions.map(|condition| Test { condition, guards }));
        let result = self.expr(part);
        self.around.tests.truncate(before);
        result
    }

    fn argument(&mut self, argument: &Argument) -> Argument {
        let Argument::Guard(test, then, otherwise) = argument else {
            return if let Argument::View(..) = argument { argument.clone() } else { argument.rewrite(self) };
        };
        let [then, otherwise] =
            [(test.clone(), then), (test.not(), otherwise)].mapped(|(condition, branch)| {
                self.around.tests.push(Test { condition, guards: true });
                let branch = Box::new(self.argument(branch));
                self.around.tests.pop();
                branch
            });
        Argument::Guard(self.expr(test), then, otherwise)
    }

    fn sides(&self, expr: &Expr) -> Option<Vec<Side>> {
        let around = &self.around;
        if let Some((Open::Compare(_), [a, b])) = expr.as_open() {
            let vars = [a, b].mapped(|side| Open::Key.of(&[side], Type::Int).free_vars().to_vec());
            if vars[0] != vars[1] && vars.iter().all(|vars| !vars.is_empty()) {
                let is_flat = row_of(a) != row_of(b);
                let sides = vec![key(a, is_flat, around)?, key(b, is_flat, around)?];
                return sides.iter().any(|side| side.is_repeated(around)).then_some(sides);
            }
        }
        let side = match expr.node() {
            Node::OrElse(found, _) => {
                let Fold { op: Op::Least | Op::Greatest, over, values } = found.as_fold()? else {
                    return None;
                };
                let mut inside = around.clone();
                inside.loops.push(over.unfiltered());
                inside.tests.push_all(
                    over.filter.conjuncts().into_iter().map(|condition| Test { condition, guards: false }),
                );
                let side = key(&values[0].as_open()?.1[0], false, &inside)
                    .filter(|_| !found.free_vars().is_empty())?;
                return side.is_repeated(&inside).then(|| vec![side]);
            }
            _ if !is_worth_a_table(expr, self.casts) => return None,
            _ if expr.ty() == Type::Bool => Side::of_value(&expr.unary(Unary::FromBool), around)?,
            _ => Side::of_value(expr, around)?,
        };
        side.is_repeated(around).then(|| vec![side])
    }
}

fn key(operand: &Argument, is_flat: bool, around: &Around) -> Option<Side> {
    let of_place = match operand {
        Argument::Value(place) => Side::of_place(place, is_flat),
        _ => lent_string(operand).filter(|_| is_flat).and_then(|place| Side::of_members(place, operand)),
    };
    of_place.or_else(|| Side::of_value(&Open::Key.of(&[operand], Type::Int), around))
}

/// The place in `place.as_str()`, a call which needs no guard.
fn lent_string(operand: &Argument) -> Option<&Place> {
    let Argument::Computed(value, _) = operand else { return None };
    let Node::Call(Call { callee: Callee::Method(name), arguments }, _) = value.node() else { return None };
    let [Argument::Value(place)] = arguments.as_slice() else { return None };
    (&*name.text == "as_str").then_some(place)
}

/// The position of the row that a place lies in.
fn row_of(operand: &Argument) -> Option<Expr> {
    let place = if let Argument::Value(place) = operand { place } else { lent_string(operand)? };
    place.steps().iter().rev().nth(1).map(|&(_, position)| position.clone())
}

/// Whether it is an integer or a condition that may be undefined just for its calls and look-ups.
fn is_worth_a_table(expr: &Expr, casts: Casts) -> bool {
    let is_leaf = match expr.node() {
        Node::Call(..) | Node::Unary(Unary::FloatKey | Unary::Narrow(_), _) => true,
        Node::Guard(_, _, otherwise) => matches!(otherwise.node(), Node::Undefined(..)),
        _ => false,
    };
    let is_candidate = is_leaf && matches!(expr.ty(), Type::Int | Type::Bool) && !expr.is_simple();
    is_candidate && expr.as_presence().is_none() && !has_older_fault(expr, casts)
}

/// What the first release could find undefined must still count only where the description comes to it.
fn has_older_fault(expr: &Expr, casts: Casts) -> bool {
    let is_older = match expr.node() {
        _ if expr.is_simple() => return false,
        Node::Undefined(fault, _) => matches!(fault, Fault::KeyOutOfRange | Fault::NoItem),
        Node::Arith(op, _, divisor) => op.divides() && divisor.as_int().is_none_or(|divisor| divisor == 0),
        Node::Unary(Unary::Narrow(_), _) => casts == Casts::InPlace,
        node => matches!(node, Node::Shared(..)),
    };
    is_older || expr.children().iter().any(|part| has_older_fault(part, casts))
}

impl Rewrite for Walk<'_> {
    fn expr(&mut self, expr: &Expr) -> Expr {
        if self.around.loops.len() + usize::from(matches!(expr.node(), Node::OrElse(..))) > 1
            && let Some(sides) = self.sides(expr)
        {
            // A table has only the items that its uses reach, so the same expression elsewhere cannot read it.
            let is_here =
                |used: &Use| used.expr == *expr && used.sides.iter().zip(&sides).all(|(a, b)| a.is_like(b));
            let new =
                self.replacements.iter().find(|(used, _)| is_here(used)).map_or(expr, |(_, new)| new).clone();
            self.found.push(Use { expr: expr.clone(), sides });
            return new;
        }
        match expr.node() {
            Node::And(parts) => {
                Expr::and((0..parts.len()).map(|nth| self.given(&parts[..nth], false, &parts[nth])).gather())
            }
            Node::Or(parts) => {
                let failed: Vec<Expr> = parts.mapped(Expr::not);
                Expr::or((0..parts.len()).map(|nth| self.given(&failed[..nth], false, &parts[nth])).gather())
            }
            Node::If(test, then, otherwise) | Node::Guard(test, then, otherwise) => {
                let (guards, tested) = (matches!(expr.node(), Node::Guard(..)), self.expr(test));
                let [then, otherwise] = [(test.clone(), then), (test.not(), otherwise)]
                    .mapped(|(test, branch)| self.given(&[test], guards, branch));
                if guards { tested.guard(&then, &otherwise) } else { tested.select(&then, &otherwise) }
            }
            Node::Fold(Fold { op, over, values }) => {
                self.around.loops.push(over.unfiltered());
                let filter = self.expr(&over.filter);
                let values = values.iter().map(|value| match op {
                    Op::First | Op::Least | Op::Greatest => value.clone(),
                    _ => self.given(std::slice::from_ref(&over.filter), false, value),
                });
                let values = values.gather();
                self.around.loops.pop();
                Expr::fold(*op, Binder { filter, ..over.clone() }, values)
            }
            Node::OrElse(found, default) => Node::OrElse(self.expr(found), default.clone()).into(),
            Node::Entry(table, ..) if !is_of_graph(table) => expr.clone(),
            Node::Call(Call { callee: Callee::Builtin(_), .. }, _) => expr.clone(),
            Node::Call(Call { callee, arguments }, ty) => {
                let arguments = arguments.mapped(|given| self.argument(given));
                Node::Call(Call { callee: callee.clone(), arguments }, *ty).into()
            }
            Node::Shared(..) => expr.clone(),
            _ => expr.rewrite(self),
        }
    }

    fn enter(&mut self, var: Var, range: Option<(&Expr, &Expr)>) -> Var {
        // A vertex of no known range has an empty one, and so no table.
        let (start, end) =
            range.map_or((Expr::int(0), Expr::int(0)), |(start, end)| (start.clone(), end.clone()));
        self.around.loops.push(Binder { var, ..Binder::new(start, end) });
        var
    }

    fn leave(&mut self, _: Var) {
        self.around.loops.pop();
    }
}

fn is_of_graph(table: &Rc<Table>) -> bool {
    matches!(**table, Table::Components(_) | Table::Paths(..))
}
