//! Code for expressions. An integer is some `Num`, and a condition is a `bool`.

use std::rc::Rc;

use super::planner::Kind;
use super::{Code, Name, Planner, aggregates, graphs};
use crate::model::{Arith, Expr, Node, Place, Query, Relation, Table, Type, Unary};

impl Planner<'_> {
    pub fn value(&mut self, expr: &Expr) -> Code {
        match expr.node() {
            Node::Int(value) => Code::Int(*value),
            Node::Bool(value) => Code::Bool(*value),
            Node::Float(bits) => Code::Float(*bits),
            Node::Relation(relation) => Code::Relation(*relation),
            Node::Var(var) if self.numbers.contains(var) => Code::Name(Name::Var(*var)),
            Node::Var(_) | Node::Len(_) => self.position(expr).sized(),
            Node::Read(place, Type::Int) => Code::call("exact::int", [self.place(place)]),
            Node::Read(place, Type::Float) => Code::call("float::read", [self.place(place)]),
            Node::Read(place, _) => self.place(place),
            Node::Unary(op, operand) => self.unary(op, operand),
            Node::Arith(op, a, b) => match self.cross(a, b).filter(|_| *op == Arith::Sub) {
                Some(factors) => self.on_cx("cross", &factors),
                None => self.on_cx(arith_name(*op), &[a, b]),
            },
            Node::FloatArith(op, a, b) => {
                Code::call(&format!("float::{}", arith_name(*op)), [self.value(a), self.value(b)])
            }
            Node::Compare(relation, a, b) => match self.cross(a, b) {
                Some(factors) => {
                    Code::CX.method(relation_name(*relation), [self.on_cx("cross", &factors), Code::Int(0)])
                }
                None => self.on_cx(relation_name(*relation), &[a, b]),
            },
            Node::Holds(relation, a, b) => self.on_cx("holds", &[relation, a, b]),
            Node::Not(operand) => self.value(operand).prefixed("!"),
            Node::And(parts) => self.connective(parts, ["&", "&&"]),
            Node::Or(parts) => self.connective(parts, ["|", "||"]),
            Node::If(test, then, otherwise) => self.conditional(Kind::Branch, test, [then, otherwise]),
            Node::Guard(test, then, otherwise) => self
                .special(|planner| aggregates::read_at_key(planner, test, [then, otherwise]))
                .unwrap_or_else(|| self.conditional(Kind::Guarded, test, [then, otherwise])),
            Node::Undefined(fault, ty) => {
                let failed = Code::CX.method("undefined", [Code::path(&format!("Fault::{fault:?}"))]);
                let harmless = match ty {
                    Type::Int => return failed,
                    Type::Bool => Code::Bool(false),
                    Type::Float => Code::Float(0),
                    Type::Relation => Code::Relation(Relation::Eq),
                };
                Code::Block(vec![(None, failed)], Box::new(harmless))
            }
            Node::Fold(fold) => self.shared(expr, |planner| planner.fold(fold)),
            Node::OrElse(fold, default) => {
                let found = self.value(fold);
                let default =
                    Code::Lambda(Vec::new(), Box::new(self.branch(|planner| planner.value(default))));
                Code::call("fold::or_else", [found, default])
            }
            Node::Measure(graph, characteristic) => self.shared(expr, |planner| {
                let by_keys = planner.special(|planner| aggregates::measure(planner, graph, characteristic));
                by_keys.unwrap_or_else(|| graphs::measure(planner, graph, characteristic))
            }),
            Node::Entry(table, query, arguments) => self.entry(table, query, arguments),
            Node::Tally(count, ..) => self.value(count),
            Node::Call(call, ty) if expr.has_loop() => self.shared(expr, |planner| planner.call(call, *ty)),
            Node::Call(call, ty) => self.call(call, *ty),
        }
    }

    /// A `usize` for an expression that is known to be a position. Its parts may wrap, since it does not.
    pub fn position(&mut self, expr: &Expr) -> Code {
        match expr.node() {
            Node::Int(value) if (0..1 << 32).contains(value) => Code::Number(value.unsigned_abs()),
            Node::Var(var) if !self.numbers.contains(var) => Code::Name(Name::Var(*var)),
            Node::Len(place @ Place::Param(_)) => {
                Code::call("access::len", [self.place(place).prefixed("&")])
            }
            Node::Len(place) => Code::CX.method("len", [self.place(place).prefixed("&")]),
            Node::Arith(op @ (Arith::Add | Arith::Sub | Arith::Mul), a, b) => Code::call(
                &format!("usize::wrapping_{}", arith_name(*op)),
                [self.position(a), self.position(b)],
            ),
            _ => Code::call("access::position", [self.value(expr)]),
        }
    }

    /// A `usize` for the start or end of a range, where a negative number counts as 0.
    pub fn bound(&mut self, expr: &Expr) -> Code {
        let is_position = |expr: &Expr| match expr.node() {
            Node::Int(value) => (0..1 << 32).contains(value),
            Node::Var(var) => !self.numbers.contains(var),
            node => matches!(node, Node::Len(_)),
        };
        match expr.node() {
            _ if is_position(expr) => self.position(expr),
            Node::Arith(op @ (Arith::Add | Arith::Sub), a, b) if is_position(a) && is_position(b) => {
                Code::call(
                    &format!("usize::saturating_{}", arith_name(*op)),
                    [self.position(a), self.position(b)],
                )
            }
            Node::Arith(Arith::Max, a, zero) if zero.as_int() == Some(0) => self.bound(a),
            Node::Arith(Arith::Min, a, b) => Code::call("usize::min", [self.bound(a), self.bound(b)]),
            _ => Code::call("access::bound", [self.value(expr)]),
        }
    }

    /// The place as Rust names it. Put `&` before a collection.
    pub fn place(&mut self, place: &Place) -> Code {
        if let Some((_, alias)) = self.aliases.iter().rev().find(|(aliased, _)| aliased == place) {
            return alias.clone();
        }
        match place {
            Place::Param(nth) => Code::Name(Name::Param(*nth)),
            Place::Constant(path) => Code::Verbatim(path.clone()),
            Place::Item(parent, position) => {
                Code::call("access::item", [self.place(parent).prefixed("&"), self.position(position)])
                    .prefixed("*")
            }
            Place::Field(parent, name) => Code::Field(Box::new(self.place(parent)), name.clone()),
        }
    }

    fn on_cx(&mut self, method: &'static str, operands: &[&Expr]) -> Code {
        Code::CX.method(method, operands.iter().map(|operand| self.value(operand)))
    }

    /// The factors of two products that may both pass 128 bits.
    fn cross<'e>(&self, a: &'e Expr, b: &'e Expr) -> Option<[&'e Expr; 4]> {
        match (a.node(), b.node()) {
            (Node::Arith(Arith::Mul, a, b), Node::Arith(Arith::Mul, c, d)) => Some([a, b, c, d]),
            _ => None,
        }
    }

    fn unary(&mut self, op: &Unary, operand: &Expr) -> Code {
        let operand = self.value(operand);
        match op {
            Unary::Abs => Code::CX.method("abs", [operand]),
            Unary::Sign => Code::CX.method("sign", [operand]),
            Unary::Size => Code::CX.method("size", [operand]),
            Unary::FloatKey => Code::CX.method("float_key", [operand]),
            Unary::FromBool => operand,
            Unary::Narrow(ty) => Code::Narrow(Box::new(operand), Some(ty.clone())),
            Unary::ToFloat => Code::call("float::from_int", [operand]),
            Unary::FromFloatKey => Code::call("float::from_key", [operand]),
        }
    }

    /// Cheap operands that are always defined are joined without a branch, which a vector scan needs.
    fn connective(&mut self, parts: &[Expr], [eager, lazy]: [&'static str; 2]) -> Code {
        if !self.literal && parts.iter().all(|part| !part.has_loop() && part.is_simple()) {
            return Code::Infix(eager, parts.iter().map(|part| self.value(part)).collect());
        }
        let first = self.value(&parts[0]);
        let rest = self.branch(|planner| match &parts[1..] {
            [last] => planner.value(last),
            rest => planner.connective(rest, [eager, lazy]),
        });
        Code::Infix(lazy, vec![first, rest])
    }

    fn conditional(&mut self, kind: Kind, test: &Expr, branches: [&Expr; 2]) -> Code {
        let test = self.value(test);
        let [then, otherwise] =
            branches.map(|branch| self.scope(kind, &[], &[], |planner| planner.value(branch)));
        if branches[0].ty() != Type::Int {
            return test.choose(then, otherwise);
        }
        Code::call("exact::merge", [test.choose(Code::call("Then", [then]), Code::call("Else", [otherwise]))])
    }

    fn entry(&mut self, table: &Rc<Table>, query: &Query, arguments: &[Expr]) -> Code {
        match &**table {
            Table::List { .. } | Table::Ordered { .. } => {
                let list = self.hoisted("list", &[table.key()], |planner| match &**table {
                    Table::Ordered { over, other, before } => planner.ordered(over, *other, before),
                    Table::List { loops, keys } => planner.list(loops, keys),
                    _ => Code::UNIT,
                });
                match query {
                    Query::Position(nth) => {
                        list.method("position", [self.position(&arguments[0]), Code::usize(*nth)]).sized()
                    }
                    _ => list.method("rows", []).sized(),
                }
            }
            Table::Run(automaton) => {
                let run = self.hoisted("run", &[table.key()], |planner| planner.run(automaton));
                self.outcome(run, automaton, query, arguments)
            }
            Table::Components(_) | Table::Paths(..) => self
                .special(|planner| aggregates::entry(planner, table, query, arguments))
                .unwrap_or_else(|| graphs::entry(self, table, query, arguments)),
        }
    }
}

fn arith_name(op: Arith) -> &'static str {
    ["add", "sub", "mul", "div", "rem", "div_euclid", "rem_euclid", "min", "max"][op as usize]
}

fn relation_name(relation: Relation) -> &'static str {
    ["eq", "ne", "lt", "ge", "gt", "le"][relation as usize]
}
