//! The expressions and the calls of a finished plan, in the notation of the language.

use super::kernels::{Family, Kernel, Spelling};
use super::term::{Constant, Operator, Role, Scalar, Term};
use crate::model::{
    Argument, Arith, Callee, Expr, Gather, Mapped, Node, Open, Param, Place, Unary, Var, Way,
};

pub struct Notation<'a> {
    pub params: &'a [Param],
    pub names: &'a [(Var, String)],
    pub holes: &'a [String],
}

/// How tightly an expression holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Atom,
}

/// Whether `text` has no space outside brackets.
pub fn is_atom(text: &str) -> bool {
    let mut depth = 0;
    text.chars().all(|letter| {
        depth += i32::from("([".contains(letter)) - i32::from(")]".contains(letter));
        letter != ' ' || depth > 0
    })
}

/// A call to a kernel, given the text of its operands. What only converts a value is left out.
pub fn spelt(operator: &Operator, mut operands: Vec<String>) -> String {
    use Kernel::{Big, Borrow, Deref, Else, Exact, InBlocks, Merge, Size, Then, Widen};
    let row = operator.kernel.row();
    let is_bound = |term: &Term| matches!(term, Term::Scalar(Scalar { role: Role::Bound, .. }));
    let range = operator.operands.windows(2).position(|ends| ends.iter().all(is_bound));
    if let (Some(nth), Some((Family::Scan | Family::Run, _))) = (range, row.work) {
        let end = operands.remove(nth + 1);
        operands[nth] += &format!("..{end}");
    }
    let first = operands.first().map_or("", String::as_str);
    let others = operands.get(1..).unwrap_or_default().join(", ");
    let is_identity =
        others.strip_prefix('|').and_then(|it| it.split_once("| ")).is_some_and(|(a, b)| a == b);
    match (operator.kernel, row.spelling) {
        (Borrow | Deref | Size | Widen | Exact | Big | InBlocks | Merge | Then | Else | Kernel::Some, _)
        | (_, Spelling::Same | Spelling::Inlined | Spelling::Entry(..) | Spelling::Format) => first.into(),
        (Kernel::Get, _) if others.is_empty() => first.into(),
        (Kernel::Map, _) if is_identity => first.into(),
        (Kernel::ThenSome, _) => format!("{others} if {first}"),
        (Kernel::OrElse, _) => format!("or_else({first}, {})", others.trim_start_matches("|| ")),
        (Kernel::Gt, _) => format!("({first} > {others})"),
        (Kernel::Excess, _) => format!("({first} - {others})"),
        // Its step is the description's own `match`.
        (Kernel::RunAutomaton, _) => {
            format!("run({first}, state: {}, counters: {})", operands[1], operands[2])
        }
        (Kernel::RunAhead, _) => format!("run_ahead({}, {first}, {})", operands[2], operands[3]),
        (_, Spelling::Function(path) | Spelling::On(_, path)) => {
            format!("{}({})", short(path), operands.join(", "))
        }
        (_, Spelling::Item(path)) => short(path).into(),
        (_, Spelling::Method(name)) => format!("{first}.{name}({others})"),
        (_, Spelling::Prefix(symbol)) => format!("{symbol}{first}"),
        (_, Spelling::Infix(symbol)) => operands.join(&format!(" {symbol} ")),
        (_, Spelling::Invoke) => format!("{others}.{first}"),
        (_, Spelling::Part) => match &operator.operands[1] {
            Term::Constant(Constant::Size(nth)) if first.starts_with("(#") => {
                first.trim_matches(['(', ')']).split(", ").nth(*nth).unwrap_or(first).to_owned()
            }
            _ => format!("{first}.{others}"),
        },
    }
}

/// A path in the runtime from its type on, or else its last name.
fn short(path: &str) -> &str {
    let name = path.find(char::is_uppercase).or(path.rfind(':').map(|colon| colon + 1));
    path[name.unwrap_or(0)..]
        .trim_end_matches("::new")
        .trim_end_matches("::of")
        .trim_end_matches("_of_structs")
}

impl Notation<'_> {
    pub fn expr(&self, expr: &Expr) -> String {
        self.at_least(expr, Level::Or)
    }

    pub fn name(&self, var: Var) -> String {
        self.names.iter().rfind(|(known, _)| *known == var).map_or("_".into(), |(_, name)| name.clone())
    }

    pub fn place(&self, place: &Place) -> String {
        if let Some((subject, key)) = place.as_found() {
            return format!("{}[{}]", self.place(subject), self.argument(key));
        }
        match place {
            Place::Through(parent, Way::Getter(name)) => format!("{}.{}()", self.place(parent), name.text),
            Place::Through(parent, _) => self.place(parent),
            Place::Param(_) | Place::Constant(_) => place.path(self.params),
            Place::Held(var) => self.name(*var),
            Place::Item(parent, position) => format!("{}[{}]", self.place(parent), self.expr(position)),
            Place::Field(parent, name) => format!("{}.{}", self.place(parent), name.text),
        }
    }

    fn at_least(&self, expr: &Expr, least: Level) -> String {
        let (text, level) = self.with_level(expr);
        if level < least { format!("({text})") } else { text }
    }

    fn joined(&self, parts: &[&Expr], between: &str, level: Level, inner: Level) -> (String, Level) {
        let least = |nth| if nth == 0 && level >= Level::Sum { level } else { inner };
        let parts: Vec<String> =
            parts.iter().enumerate().map(|(nth, part)| self.at_least(part, least(nth))).gather();
        (parts.join(&format!(" {between} ")), level)
    }

    fn called(&self, name: &str, operands: &[&Expr]) -> String {
        format!("{name}({})", operands.mapped(|operand| self.expr(operand)).join(", "))
    }

    fn with_level(&self, expr: &Expr) -> (String, Level) {
        let atom = match expr.node() {
            Node::Or(parts) => return self.joined(&Vec::from_iter(parts), "||", Level::Or, Level::And),
            Node::And(parts) => {
                return self.joined(&Vec::from_iter(parts), "&&", Level::And, Level::Comparison);
            }
            Node::Compare(relation, a, b) => {
                return self.joined(&[a, b], relation.symbol(), Level::Comparison, Level::Sum);
            }
            Node::Arith(op, a, b) | Node::FloatArith(op, a, b) => match op {
                Arith::Add => return self.joined(&[a, b], "+", Level::Sum, Level::Product),
                Arith::Sub if a.as_int() == Some(0) => format!("-{}", self.at_least(b, Level::Atom)),
                Arith::Sub => return self.joined(&[a, b], "-", Level::Sum, Level::Product),
                Arith::Mul => return self.joined(&[a, b], "*", Level::Product, Level::Atom),
                Arith::Div => return self.joined(&[a, b], "/", Level::Product, Level::Atom),
                Arith::Rem => return self.joined(&[a, b], "%", Level::Product, Level::Atom),
                Arith::DivEuclid => self.called("div_euclid", &[a, b]),
                Arith::RemEuclid => self.called("rem_euclid", &[a, b]),
                Arith::Min => self.called("min", &[a, b]),
                Arith::Max => self.called("max", &[a, b]),
            },
            Node::Guard(_, then, otherwise) if matches!(otherwise.node(), Node::Undefined(..)) => {
                self.called("checked", &[then])
            }
            Node::If(test, then, otherwise) | Node::Guard(test, then, otherwise) => {
                return (
                    format!(
                        "if {} {{ {} }} else {{ {} }}",
                        self.expr(test),
                        self.expr(then),
                        self.expr(otherwise)
                    ),
                    Level::Or,
                );
            }
            Node::Int(i128::MAX) => "infinity".into(),
            Node::Int(value) if *value == -i128::MAX => "-infinity".into(),
            Node::Int(value) => value.to_string(),
            Node::Bool(value) => value.to_string(),
            Node::Float(bits) => format!("{:?}", f64::from_bits(*bits)),
            Node::Relation(relation) => format!("{relation:?}"),
            Node::Var(var) => self.name(*var),
            Node::Hole(nth, _) => {
                return (
                    self.holes[*nth].clone(),
                    if is_atom(&self.holes[*nth]) { Level::Atom } else { Level::Or },
                );
            }
            Node::Read(place, _) => self.place(place),
            Node::Len(place) => format!("{}.len()", self.place(place)),
            Node::Unary(Unary::Abs, a) => self.called("abs", &[a]),
            Node::Unary(Unary::Sign, a) => self.called("sign", &[a]),
            Node::Unary(_, a) => return self.with_level(a),
            Node::Not(a) => {
                let test = self.at_least(a, Level::Atom);
                test.strip_suffix(".is_some()")
                    .map_or(format!("!{test}"), |found| format!("{found}.is_none()"))
            }
            Node::Holds(relation, a, b) => self.called(&format!("{}.holds", self.expr(relation)), &[a, b]),
            Node::OrElse(found, default) => self.called("or_else", &[found, default]),
            Node::Undefined(..) => "undefined".into(),
            Node::Call(call, _) => {
                let name = match &call.callee {
                    Callee::Function(path) | Callee::Associated(path) | Callee::Method(path) => {
                        path.text.replace(' ', "")
                    }
                    Callee::Matches(_) | Callee::Covers(_) => "matches!".into(),
                    Callee::Builtin(builtin) => builtin.name().into(),
                    Callee::Seek(question) => question.name().into(),
                    Callee::Open(Open::Function(path) | Open::Field(path)) => path.text.replace(' ', ""),
                    Callee::Open(Open::Compare(relation)) => {
                        let [a, b] = [0, 1].mapped(|nth| call.arguments[nth].as_written());
                        return self.joined(&[&a, &b], relation.symbol(), Level::Comparison, Level::Sum);
                    }
                    Callee::Open(Open::Hash) => "hash".into(),
                    Callee::Open(Open::IsNan) => "is_nan".into(),
                    Callee::Open(Open::Before) => "before".into(),
                    Callee::Open(
                        Open::IsInteger | Open::IsFloat | Open::Way(_) | Open::Shown | Open::IfInteger,
                    ) => "type_of".into(),
                    Callee::Open(_) => {
                        return self.with_level(&Argument::Computed(expr.clone(), None).as_written());
                    }
                    Callee::Discriminant => "discriminant".into(),
                    Callee::Equals => "eq".into(),
                    Callee::Cell(array) => self.name(*array),
                };
                format!("{name}({})", call.arguments.mapped(|argument| self.argument(argument)).join(", "))
            }
            Node::Fold(_) | Node::Measure(..) | Node::Entry(..) | Node::Tally(..) | Node::Shared(..) => {
                "..".into()
            }
        };
        (atom, Level::Atom)
    }

    fn argument(&self, argument: &Argument) -> String {
        match argument {
            Argument::Computed(value, _) => self.expr(value),
            Argument::Value(place) | Argument::Borrowed(place) => self.place(place),
            Argument::Lent(inner) => self.argument(inner),
            Argument::Part(place, start, end) => {
                format!("{}[{}..{}]", self.place(place), self.expr(start), self.expr(end))
            }
            _ => "..".into(),
        }
    }
}
