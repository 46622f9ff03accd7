//! Turns integer expressions of values of unknown type into operands, and finds those that must be integers.

use std::rc::Rc;

use proc_macro2::Span;

use crate::model::{
    Argument, Arith, Automaton, Binder, Call, Callee, Clause, Expr, Fault, Fold, Mapped, Node, Op, Open,
    Param, PushAll, Relation, Rewrite, Shape, Signal, Table, Type, Unary, Var,
};

/// A shared value is written out to be an operand, unless it has more terms than this.
const MOST_TERMS: usize = 2000;

#[derive(Clone)]
pub struct Opener<'d> {
    params: &'d [Param],
    /// Whether it opens the arguments of calls, and nothing else.
    is_of_arguments: bool,
    /// Samples of the values that are integers, of those that were opened, and of those of them that are computed with.
    integers: Vec<Argument>,
    open: Vec<Argument>,
    numbers: Vec<Argument>,
    /// For each of `open`, the first clause that has it.
    spans: Vec<Span>,
    span: Span,
    is_computing: bool,
    /// The shared values met so far, each with its result.
    done: Vec<(Expr, Expr)>,
    /// Within the step of a plain loop: its opened variables, each with its first value.
    pub carried: Vec<(Var, Expr)>,
}

impl<'d> Opener<'d> {
    pub fn new(params: &'d [Param]) -> Self {
        Self {
            params,
            is_of_arguments: false,
            integers: Vec::new(),
            open: Vec::new(),
            numbers: Vec::new(),
            spans: Vec::new(),
            span: Span::call_site(),
            is_computing: false,
            done: Vec::new(),
            carried: Vec::new(),
        }
    }

    pub fn of_arguments(params: &'d [Param]) -> Self {
        Self { is_of_arguments: true, ..Self::new(params) }
    }

    pub fn is_of_arguments(&self) -> bool {
        self.is_of_arguments
    }

    pub fn integers(&self) -> usize {
        self.integers.len()
    }

    pub fn open(&self) -> &[Argument] {
        &self.open
    }

    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// Forgets all but the integers, and gives their number.
    pub fn start_afresh(&mut self) -> usize {
        *self = Self { integers: std::mem::take(&mut self.integers), ..Self::new(self.params) };
        self.integers()
    }

    /// Tells whether there were any.
    pub fn take_numbers_for_integers(&mut self) -> bool {
        self.integers.extend_from_slice(&self.numbers);
        !self.numbers.is_empty()
    }

    pub fn clause(&mut self, clause: &mut Clause) {
        self.span = clause.span;
        clause.rewrite(self);
        clause.demand = clause.demand.as_ref().map(|demand| demand.rewrite(self, Self::shown).into());
    }

    /// What a message shows keeps its own type.
    fn shown(&mut self, value: &Expr) -> Expr {
        if self.can_open(value) {
            Open::Value.of(&[&self.operand(value)], Type::Open)
        } else {
            self.expr(value)
        }
    }

    pub fn binder(&mut self, over: &Binder) -> Binder {
        let [start, end, filter] = [&over.start, &over.end, &over.filter].mapped(|part| self.expr(part));
        Binder { var: over.var, start, end, filter, of: over.of.as_ref().map(|of| of.rewrite(self)) }
    }

    /// The value as an operand, if nothing shows its type.
    fn unknown(&self, expr: &Expr) -> Option<Argument> {
        match expr.node() {
            Node::Read(place, Type::Int) if place.shape(self.params) == Shape::Unknown => {
                Some(Argument::Value(place.clone()))
            }
            Node::Call(Call { callee, arguments }, Type::Int) => {
                let callee = match callee {
                    Callee::Function(path) if path.as_evaluation().is_some() => return None,
                    // It may be a constraint, or cost too much to be repeated.
                    Callee::Function(_) if self.is_of_arguments && arguments.iter().any(is_collection) => {
                        return None;
                    }
                    Callee::Function(path) => Callee::Open(Open::Function(path.clone())),
                    Callee::Associated(_) | Callee::Method(_) | Callee::Open(Open::Field(_)) => {
                        callee.clone()
                    }
                    _ => return None,
                };
                Some(Argument::Computed(
                    Node::Call(Call { callee, arguments: arguments.clone() }, Type::Open).into(),
                    None,
                ))
            }
            _ => None,
        }
    }

    pub fn is_open(&self, value: &Expr) -> bool {
        self.unknown(value).is_some_and(|operand| self.open.contains(&operand.sample()))
    }

    pub fn can_open(&self, expr: &Expr) -> bool {
        self.fits(expr, &mut { MOST_TERMS })
    }

    fn fits(&self, expr: &Expr, terms: &mut usize) -> bool {
        let Some(left) = terms.checked_sub(1) else { return false };
        *terms = left;
        if let Some(operand) = self.unknown(expr) {
            return !self.integers.contains(&operand.sample());
        }
        if let Some(first) = self.first_value(expr) {
            return self.fits(&first, terms);
        }
        let mut fits = |part: &Expr| self.fits(part, terms);
        let is_undefined = |part: &Expr| matches!(part.node(), Node::Undefined(..));
        match expr.node() {
            Node::Arith(Arith::Sub, zero, a) if zero.as_int() == Some(0) => fits(a),
            Node::Unary(Unary::Abs | Unary::Named(_), a) => fits(a),
            Node::Arith(Arith::Add | Arith::Sub | Arith::Min | Arith::Max, a, b) => fits(a) && fits(b),
            // A length of time may be multiplied or divided by an integer.
            Node::Arith(Arith::Mul, a, b) => fits(a) || fits(b),
            Node::Arith(Arith::Div, a, _) => fits(a),
            Node::If(_, a, b) | Node::Guard(_, a, b) => match (is_undefined(a), is_undefined(b)) {
                (true, _) => fits(b),
                (_, true) => fits(a),
                _ => fits(a) && fits(b),
            },
            Node::OrElse(found, default) => {
                fits(found) && (is_undefined(default) || default.as_int() == Some(0) || fits(default))
            }
            Node::Fold(Fold { op: Op::Sum | Op::Min | Op::Max | Op::First, over, values }) => {
                // Every reading has what a call is given, so an integer must not lose its index there.
                let is_indexed = over.filter.free_vars().iter().any(|&var| var != over.var)
                    || over.of.is_some() && !over.start.free_vars().is_empty();
                !(self.is_of_arguments && is_indexed) && fits(&values[0])
            }
            Node::Shared(..) => expr.unshared().is_some_and(|value| fits(&value)),
            _ => false,
        }
    }

    /// An operand for what [`can_open`](Self::can_open), and else the number itself.
    pub fn operand(&mut self, expr: &Expr) -> Argument {
        if let Node::Undefined(fault, _) = expr.node() {
            return Argument::Computed(Node::Undefined(*fault, Type::Open).into(), None);
        }
        if !self.can_open(expr) {
            return Argument::Computed(self.expr(expr), None);
        }
        if let Some(operand) = self.unknown(expr) {
            return self.leaf(&operand);
        }
        match expr.node() {
            Node::Arith(Arith::Sub, zero, a) if zero.as_int() == Some(0) => {
                Open::Neg.operand(&[&self.number(a)])
            }
            Node::Var(_) | Node::Entry(..) => self.variable(expr),
            Node::Unary(Unary::Named(_), a) => self.operand(a),
            Node::Unary(_, inner) => match inner.node() {
                Node::Arith(Arith::Sub, a, b) if a.as_int() != Some(0) => {
                    Open::AbsDiff.operand(&[&self.number(a), &self.number(b)])
                }
                _ => Open::Abs.operand(&[&self.number(inner)]),
            },
            Node::Arith(op, a, b) => Open::Arith(*op).operand(&[&self.number(a), &self.number(b)]),
            Node::If(test, a, b) | Node::Guard(test, a, b) => {
                Argument::Guard(self.expr(test), Box::new(self.operand(a)), Box::new(self.operand(b)))
            }
            Node::OrElse(found, default) => self.picked(found, default),
            Node::Fold(Fold { over, values, .. }) => {
                let term = Open::Term(false).of(&[&self.number(&values[0])], Type::Open);
                Argument::Computed(Expr::fold(Op::OpenSum, self.binder(over), vec![term]), None)
            }
            _ => self.operand(&expr.unshared().unwrap_or(Expr::int(0))),
        }
    }

    /// An operand that is computed with.
    pub fn number(&mut self, expr: &Expr) -> Argument {
        let was_computing = std::mem::replace(&mut self.is_computing, true);
        let operand = self.operand(expr);
        self.is_computing = was_computing;
        operand
    }

    fn leaf(&mut self, operand: &Argument) -> Argument {
        let sample = operand.sample();
        if self.is_computing && !self.numbers.contains(&sample) {
            self.numbers.push(sample.clone());
        }
        if !self.open.contains(&sample) {
            self.open.push(sample);
            self.spans.push(self.span);
        }
        match operand.rewrite(self) {
            // What a function makes of a whole collection is worked out once.
            Argument::Computed(call, _)
                if call.free_vars().is_empty()
                    && matches!(call.as_open(), Some((Open::Function(_), given)) if given.iter().any(is_collection)) =>
            {
                Argument::Computed(
                    Open::Copied.of(&[&Argument::Computed(call, None)], Type::Open).shared(),
                    None,
                )
            }
            opened => opened,
        }
    }

    /// A `min`, a `max` or a first value is read where its item is, so that it need not be copied.
    fn picked(&mut self, found: &Expr, default: &Expr) -> Argument {
        let Some(Fold { op, over, values }) = found.as_fold() else { return self.operand(default) };
        let value = match values[0].node() {
            // The loop around leaves out the inner ones that have no item.
            Node::OrElse(inner, zero)
                if zero.as_int() == Some(0)
                    && inner.as_fold().is_some_and(|inner| {
                        over.filter
                            .conjuncts()
                            .last()
                            .is_some_and(|last| last.same(&Expr::any(inner.over.clone())))
                    }) =>
            {
                self.picked(inner, &Node::Undefined(Fault::NoItem, Type::Int).into())
            }
            _ if *op == Op::First => self.operand(&values[0]),
            _ => self.number(&values[0]),
        };
        let over = self.binder(over);
        let (op, ranked_by) = match op {
            Op::First => (Op::First, over.var.expr()),
            Op::Min => (Op::Least, Open::Key.of(&[&value], Type::Int)),
            _ => (Op::Greatest, Open::Key.of(&[&value], Type::Int)),
        };
        let position = Expr::pick(op, over.clone(), ranked_by, over.end.clone());
        let (there, default) = (value.substitute(over.var, &position), self.operand(default));
        Argument::Guard(position.compare(Relation::Lt, &over.end), Box::new(there), Box::new(default))
    }

    fn compared(&mut self, relation: Relation, a: &Expr, b: &Expr) -> Expr {
        Open::Compare(relation).of(&[&self.operand(a), &self.operand(b)], Type::Bool)
    }

    /// Two integers that compare as the operands do. Their comparisons are still to be opened.
    fn ordering(&self, a: &Expr, b: &Expr) -> Option<[Expr; 2]> {
        let count = |relation| a.compare(relation, b).unary(Unary::FromBool);
        (self.can_open(a) && self.can_open(b)).then(|| [Relation::Gt, Relation::Lt].mapped(count))
    }

    fn argument(&mut self, argument: &Argument) -> Argument {
        match argument {
            // A cast gives the type.
            Argument::Computed(value, ty)
                if ty.as_ref().is_none_or(|ty| ty.is_default_integer()) && self.can_open(value) =>
            {
                Argument::Computed(Open::Value.of(&[&self.operand(value)], Type::Open), ty.clone())
            }
            Argument::Lent(inner) => Argument::Lent(Box::new(self.argument(inner))),
            Argument::Tuple(parts) => Argument::Tuple(parts.mapped(|part| self.argument(part))),
            _ => argument.rewrite(self),
        }
    }

    /// The expression, if it consumes operands.
    fn opened(&mut self, expr: &Expr) -> Option<Expr> {
        if self.is_of_arguments {
            let Node::Call(Call { callee, arguments }, ty) = expr.node() else { return None };
            let arguments =
                callee.is_of_the_user().then(|| arguments.mapped(|given| self.argument(given)))?;
            return Some(Node::Call(Call { callee: callee.clone(), arguments }, *ty).into());
        }
        // A variable that is used as an integer is one from the start.
        if let Some(first) = self.first_value(expr).filter(|first| self.can_open(first)) {
            self.expr(&first);
        }
        if let Some(answer) = self.asked(expr) {
            return Some(answer);
        }
        match expr.node() {
            Node::Compare(relation, a, b) if self.can_open(a) && self.can_open(b) => {
                Some(self.compared(*relation, a, b))
            }
            // What is compared with an item that cannot exist need be no integer.
            Node::Compare(relation, a, b)
                if [(a, b), (b, a)].iter().any(|(one, other)| {
                    matches!(one.node(), Node::Undefined(..)) && self.can_open(other)
                }) =>
            {
                Some(self.compared(*relation, a, b))
            }
            Node::Holds(relation, a, b) => {
                let [above, below] = self.ordering(a, b)?;
                Some(self.expr(&above.related(relation, &below)))
            }
            Node::Unary(narrow @ Unary::Narrow(_), a) if self.can_open(a) => {
                Some(self.cast(a).unary(narrow.clone()))
            }
            Node::Unary(Unary::ToFloat, a) if self.can_open(a) => {
                Some(Open::Value.of(&[&self.number(a)], Type::Float))
            }
            Node::Entry(table, query, arguments) => match &**table {
                Table::Run(automaton) => {
                    let signal = |signal: &Signal| match signal {
                        Signal::Ordering(a, b) => {
                            self.ordering(a, b).map_or(signal.clone(), |[a, b]| Signal::Ordering(a, b))
                        }
                        _ => signal.clone(),
                    };
                    let run =
                        Automaton { signature: automaton.signature.mapped(signal), ..automaton.clone() };
                    Some(
                        Expr::entry(&Rc::new(Table::Run(run)), query.clone(), arguments.clone())
                            .rewrite(self),
                    )
                }
                _ => self.with_ranks(expr),
            },
            _ => self.with_ranks(expr),
        }
    }
}

impl Rewrite for Opener<'_> {
    fn cast(&mut self, expr: &Expr) -> Expr {
        if self.is_of_arguments || !self.can_open(expr) {
            return self.expr(expr);
        }
        Open::Cast.of(&[&self.number(expr)], Type::Int)
    }

    fn expr(&mut self, expr: &Expr) -> Expr {
        if let Node::Shared(..) = expr.node() {
            if let Some((_, result)) = self.done.iter().find(|(value, _)| value == expr) {
                return result.clone();
            }
            let result = expr.unshared().map_or(expr.clone(), |value| self.expr(&value).shared());
            self.done.push((expr.clone(), result.clone()));
            return result;
        }
        let was_computing = std::mem::take(&mut self.is_computing);
        let result = self.opened(expr).unwrap_or_else(|| {
            let sample = self.unknown(expr).filter(|_| !self.is_of_arguments).map(|operand| operand.sample());
            self.integers.push_all(sample.filter(|sample| !self.integers.contains(sample)));
            expr.rewrite(self)
        });
        self.is_computing = was_computing;
        result
    }
}

fn is_collection(argument: &Argument) -> bool {
    matches!(argument, Argument::Part(..) | Argument::View(..))
}
