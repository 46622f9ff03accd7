//! Bit operators, and the everyday methods of integers and floats.
//!
//! Arithmetic is exact, so only what depends on a width needs a type. That is taken from a *sample*: some data that
//! the number is computed from, and that Rust would give the same type.

use quote::{ToTokens, quote};
use syn::{Expr as Syntax, ExprMethodCall};

use super::comparisons::Operand;
use super::reader::BodyReader;
use super::source::{self, ungrouped};
use super::value::{Optional, Read, Value};
use crate::model::{
    Argument, Arith, Builtin, Call, Callee, Expr, Gather, Mapped, Node, Op, Place, Relation, Type, Unary,
    Verbatim,
};

/// Each with the number of its arguments.
const OF_INTEGERS: [(&str, usize); 32] = [
    ("pow", 1),
    ("isqrt", 0),
    ("ilog", 1),
    ("ilog2", 0),
    ("ilog10", 0),
    ("clamp", 2),
    ("unsigned_abs", 0),
    ("div_ceil", 1),
    ("next_multiple_of", 1),
    ("is_multiple_of", 1),
    ("is_positive", 0),
    ("is_negative", 0),
    ("is_power_of_two", 0),
    ("count_ones", 0),
    ("count_zeros", 0),
    ("leading_zeros", 0),
    ("trailing_zeros", 0),
    ("trailing_ones", 0),
    ("saturating_add", 1),
    ("saturating_sub", 1),
    ("saturating_mul", 1),
    ("saturating_pow", 1),
    ("checked_add", 1),
    ("checked_sub", 1),
    ("checked_mul", 1),
    ("checked_pow", 1),
    ("checked_div", 1),
    ("checked_rem", 1),
    ("wrapping_add", 1),
    ("wrapping_sub", 1),
    ("wrapping_mul", 1),
    ("wrapping_neg", 0),
];

/// Those that only floats have, and that give a float.
const OF_FLOATS: [&str; 32] = [
    "sqrt",
    "cbrt",
    "powi",
    "powf",
    "exp",
    "exp2",
    "ln",
    "log",
    "log2",
    "log10",
    "ln_1p",
    "floor",
    "ceil",
    "round",
    "round_ties_even",
    "trunc",
    "fract",
    "recip",
    "hypot",
    "mul_add",
    "copysign",
    "sin",
    "cos",
    "tan",
    "asin",
    "acos",
    "atan",
    "atan2",
    "tanh",
    "to_radians",
    "to_degrees",
    "exp_m1",
];

impl BodyReader {
    pub fn negation(&mut self, operand: &Syntax) -> Read<Value> {
        let value = self.expr(operand)?;
        if value.ty() != Some(Type::Int) {
            return Ok(self.scalar(&value, Type::Bool, operand)?.not().into());
        }
        let number = self.scalar(&value, Type::Int, operand)?;
        Ok(complement(&number, self.sample_of(&number, operand).as_ref()).into())
    }

    /// `None` if the symbol is no bit operator.
    pub fn bit_operation(&mut self, symbol: &str, a: Operand<'_>, b: Operand<'_>) -> Option<Read<Value>> {
        use Builtin::{BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight};
        let op = [BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight].into_iter().find(|op| op.name() == symbol)?;
        let is_shift = matches!(op, ShiftLeft | ShiftRight);
        let is_condition =
            |value: &Value| value.ty() == Some(Type::Bool) && retyped(value, Type::Int).is_none();
        let ty = if !is_shift && (is_condition(a.0) || is_condition(b.0)) { Type::Bool } else { Type::Int };
        let (first, second) = (self.scalar(a.0, ty, a.1), self.scalar(b.0, ty, b.1));
        Some(first.and_then(|first| {
            let second = second?;
            Ok(match ty {
                Type::Bool => of_conditions(op, &first, &second),
                _ if is_shift => op.of(&[&first, &second]),
                _ => op.of(&[&in_type_of(&first, &second), &in_type_of(&second, &first)]),
            }
            .into())
        }))
    }

    /// `None` if the method is none of these, or may be the user's.
    pub fn number_method(&mut self, receiver: &Value, call: &ExprMethodCall) -> Option<Read<Value>> {
        let name = call.method.to_string();
        let ty = receiver
            .ty()
            .filter(|&ty| ty != Type::Bool)
            .or_else(|| retyped(receiver, Type::Int).map(|_| Type::Int))?;
        if OF_FLOATS.contains(&name.as_str()) {
            return Some(self.float_method(receiver, call));
        }
        let &(_, count) = OF_INTEGERS.iter().find(|(known, _)| *known == name)?;
        (ty == Type::Int || name == "clamp").then(|| {
            self.expect_arguments(call, count, count)?;
            let (this, values) = (&*call.receiver, self.each(&call.args)?);
            if name == "clamp" {
                let raised = self.arithmetic(Arith::Max, (receiver, this), (&values[0], &call.args[0]))?;
                return self.arithmetic(Arith::Min, (&raised, this), (&values[1], &call.args[1]));
            }
            let number = self.scalar(receiver, Type::Int, this)?;
            let other = values
                .first()
                .map_or(Ok(Expr::int(0)), |value| self.scalar(value, Type::Int, &call.args[0]))?;
            let of_argument = call.args.first().filter(|_| !name.ends_with("pow"));
            let sample = self.sample_of(&number, this).or_else(|| self.sample_of(&other, of_argument?));
            let limits = limits(&sample.unwrap_or_else(|| of_type(quote!(::core::primitive::i64))));
            Ok(integer_method(&name, &number, &other, &limits))
        })
    }

    /// Rust's own, on a float as it is stored or on an `f64` that is computed.
    fn float_method(&mut self, receiver: &Value, call: &ExprMethodCall) -> Read<Value> {
        let (this, mut values) = (&*call.receiver, [vec![receiver.clone()], self.each(&call.args)?].concat());
        if !matches!(receiver.plain(), Value::Place(..)) || receiver.ty() != Some(Type::Float) {
            let floats = if call.method == "powi" { 1 } else { values.len() };
            for value in &mut values[..floats] {
                *value = self.scalar(value, Type::Float, this)?.into();
            }
        }
        let result = self.invoke(&Callee::Method(Verbatim::new(&call.method)), &values, this)?;
        Ok(self.scalar(&result, Type::Float, this)?.into())
    }

    /// What the written expression says of its type, or else what the number is computed from.
    pub fn sample_of(&self, number: &Expr, written: &Syntax) -> Option<Argument> {
        self.written_sample(written).or_else(|| sample(number))
    }

    fn written_sample(&self, written: &Syntax) -> Option<Argument> {
        match ungrouped(written) {
            Syntax::Lit(syn::ExprLit { lit: syn::Lit::Int(number), .. }) => named_type(number.suffix()),
            Syntax::Cast(cast) => named_type(&source::text(&cast.ty)),
            Syntax::Unary(syn::ExprUnary { expr, .. }) | Syntax::Paren(syn::ExprParen { expr, .. }) => {
                self.written_sample(expr)
            }
            Syntax::Binary(binary) => self.written_sample(&binary.left),
            Syntax::Path(path) => self.scope[self.resolve(path.path.get_ident()?, false)?].sample.clone(),
            _ => None,
        }
    }

    /// The sample for a name that a `let` declares.
    pub fn declared_sample(&self, local: &syn::Local, value: &Read<Value>) -> Option<Argument> {
        let declared =
            if let syn::Pat::Type(typed) = &local.pat { named_type(&source::text(&typed.ty)) } else { None };
        let number = || {
            value.as_ref().ok().filter(|value| value.ty().is_none_or(|ty| ty == Type::Int))?.scalar(Type::Int)
        };
        // A variable may come to be computed from nothing else that has a type.
        let is_variable = matches!(&local.pat, syn::Pat::Ident(named) if named.mutability.is_some());
        declared
            .or_else(|| self.written_sample(&local.init.as_ref()?.expr))
            .or_else(|| is_variable.then(|| sample(&number()?))?)
    }
}

fn integer_method(name: &str, a: &Expr, b: &Expr, [least, greatest]: &[Expr; 2]) -> Value {
    let (zero, one) = (Expr::int(0), Expr::int(1));
    let is = |number: &Expr, relation| number.compare(relation, &zero);
    let all_ones = greatest.minus(least);
    let ones = |number: &Expr| Builtin::CountOnes.of(&[&Builtin::BitAnd.of(&[number, &all_ones])]);
    let below_lowest = |number: &Expr| Builtin::BitAnd.of(&[&complement(number, None), &number.offset(-1)]);
    let rounded_up = || {
        a.arith(Arith::Div, b)
            .plus(&is(&a.arith(Arith::Rem, b).times(b), Relation::Gt).unary(Unary::FromBool))
    };
    let exact = match name.rsplit('_').next().unwrap_or_default() {
        "add" => a.plus(b),
        "sub" => a.minus(b),
        "mul" => a.times(b),
        "div" => a.arith(Arith::Div, b),
        "rem" => a.arith(Arith::Rem, b),
        "neg" => zero.minus(a),
        _ => Builtin::Pow.of(&[a, b]),
    };
    match name {
        "isqrt" => Builtin::Isqrt.of(&[a]),
        "ilog" => Builtin::Ilog.of(&[a, b]),
        "ilog2" | "ilog10" => Builtin::Ilog.of(&[a, &Expr::int(if name == "ilog2" { 2 } else { 10 })]),
        "unsigned_abs" => a.unary(Unary::Abs),
        "div_ceil" => rounded_up(),
        "next_multiple_of" => rounded_up().times(b),
        "is_multiple_of" => {
            is(b, Relation::Eq).select(&is(a, Relation::Eq), &is(&a.arith(Arith::Rem, b), Relation::Eq))
        }
        "is_positive" => is(a, Relation::Gt),
        "is_negative" => is(a, Relation::Lt),
        "is_power_of_two" => {
            Expr::and([is(a, Relation::Gt), Builtin::CountOnes.of(&[a]).compare(Relation::Eq, &one)])
        }
        // An exact result may have more bits than its operands.
        "count_ones" => is(a, Relation::Lt).select(&ones(a), &Builtin::CountOnes.of(&[a])),
        "count_zeros" => ones(&complement(a, None)),
        "trailing_zeros" => ones(&below_lowest(a)),
        "trailing_ones" => ones(&below_lowest(&complement(a, None))),
        "leading_zeros" => {
            let used = Builtin::Ilog
                .of(&[&Builtin::BitAnd.of(&[a, &all_ones]).times(&Expr::int(2)).offset(1), &Expr::int(2)]);
            ones(&all_ones).minus(&used)
        }
        _ if name.starts_with("saturating") => exact.greatest(least).least(greatest),
        _ if name.starts_with("wrapping") => {
            Builtin::BitAnd.of(&[&exact.minus(least), &all_ones]).plus(least)
        }
        _ if name.starts_with("checked") => {
            let divides = if name.ends_with("div") || name.ends_with("rem") {
                is(b, Relation::Ne)
            } else {
                Expr::bool(true)
            };
            let present = Expr::and([
                divides,
                exact.compare(Relation::Ge, least),
                exact.compare(Relation::Le, greatest),
            ]);
            return Optional { present, payload: exact.into() }.into();
        }
        _ => exact,
    }
    .into()
}

/// Unlike Rust's, these evaluate no more than they need.
fn of_conditions(op: Builtin, a: &Expr, b: &Expr) -> Expr {
    match op {
        Builtin::BitAnd => Expr::and([a.clone(), b.clone()]),
        Builtin::BitOr => Expr::or([a.clone(), b.clone()]),
        _ => a.differs_from(b),
    }
}

/// `!number`. Without a type it is that of a signed one, until [`in_type_of`] finds a type.
fn complement(number: &Expr, sample: Option<&Argument>) -> Expr {
    let ones = sample.map_or(Expr::int(-1), |sample| {
        let [least, greatest] = limits(sample);
        least.plus(&greatest)
    });
    Builtin::BitXor.of(&[number, &ones])
}

/// `number`, in which each `!` that has no type takes that of `other`.
fn in_type_of(number: &Expr, other: &Expr) -> Expr {
    match number.as_builtin() {
        Some((Builtin::BitXor, operands)) if operands[1].as_int() == Some(-1) => {
            complement(&in_type_of(operands[0], other), sample(other).as_ref())
        }
        Some((op @ (Builtin::BitAnd | Builtin::BitOr | Builtin::BitXor), operands)) => {
            op.of(&[&in_type_of(operands[0], other), &in_type_of(operands[1], other)])
        }
        _ => number.clone(),
    }
}

/// A side of a comparison, with any `!` in it read as the other side implies.
pub fn as_bits(side: &Value, other: &Value) -> Value {
    let number = |value: &Value| value.scalar(Type::Int);
    match (side.plain(), other.ty()) {
        (Value::Scalar(bits), _) if bits.as_builtin().is_some() => match number(other) {
            Some(other) => in_type_of(bits, &other).into(),
            None => side.clone(),
        },
        (_, Some(Type::Int)) => retyped(side, Type::Int).map_or(side.clone(), Value::from),
        _ => side.clone(),
    }
}

impl Value {
    /// `!`, `&`, `|` and `^` on data of unknown type may be on conditions or on bits. This is the other reading.
    pub fn retyped(&self, ty: Type) -> Option<Expr> {
        retyped(self, ty)
    }
}

fn retyped(value: &Value, ty: Type) -> Option<Expr> {
    fn data(expr: &Expr, ty: Type) -> Option<Expr> {
        match expr.node() {
            Node::Read(place, _) => Some(place.read(ty)),
            Node::Call(
                call @ Call {
                    callee: Callee::Function(_) | Callee::Associated(_) | Callee::Method(_), ..
                },
                _,
            ) => Some(Node::Call(call.clone(), ty).into()),
            Node::Undefined(fault, _) => Some(Node::Undefined(*fault, ty).into()),
            Node::Guard(test, then, otherwise) => Some(test.guard(&data(then, ty)?, &data(otherwise, ty)?)),
            _ => None,
        }
    }
    fn condition(bits: &Expr) -> Option<Expr> {
        let operand = |bits: &Expr| condition(bits).or_else(|| data(bits, Type::Bool));
        let (op @ (Builtin::BitAnd | Builtin::BitOr | Builtin::BitXor), operands) = bits.as_builtin()? else {
            return None;
        };
        match operands[1].children().first().and_then(Expr::as_builtin) {
            Some((Builtin::TypeMin, _)) => Some(operand(operands[0])?.not()),
            _ => Some(of_conditions(op, &operand(operands[0])?, &operand(operands[1])?)),
        }
    }
    let Value::Scalar(expr) = value.plain() else { return None };
    match (expr.node(), ty) {
        (Node::Not(operand), Type::Int) => {
            data(operand, ty).map(|number| complement(&number, sample(&number).as_ref()))
        }
        (_, Type::Bool) => condition(expr),
        _ => None,
    }
}

fn limits(sample: &Argument) -> [Expr; 2] {
    [Builtin::TypeMin, Builtin::TypeMax].mapped(|end| {
        Node::Call(Call { callee: Callee::Builtin(end), arguments: vec![sample.clone()] }, Type::Int).into()
    })
}

fn of_type(ty: impl ToTokens) -> Argument {
    Argument::Value(Place::Constant(Verbatim::new(quote!(<#ty>::MIN))))
}

fn named_type(name: &str) -> Option<Argument> {
    let name = super::header::INTEGER_TYPES.contains(&name).then(|| quote::format_ident!("{name}"))?;
    Some(of_type(quote!(::core::primitive::#name)))
}

fn sample(number: &Expr) -> Option<Argument> {
    let any = |parts: &[&Expr]| parts.iter().find_map(|part| sample(part));
    match number.node() {
        Node::Read(place, Type::Int) => Some(Argument::Value(place.anywhere())),
        Node::Unary(Unary::Narrow(ty), _) => Some(of_type(&ty.tokens)),
        Node::Len(_) => named_type("usize"),
        Node::Unary(Unary::Abs | Unary::Named(_), a) => sample(a),
        Node::Arith(_, a, b) | Node::If(_, a, b) | Node::Guard(_, a, b) | Node::OrElse(a, b) => any(&[a, b]),
        Node::Fold(fold) if matches!(fold.op, Op::Count | Op::CountDistinct) => named_type("usize"),
        Node::Fold(fold) => any(&fold.values.iter().gather()),
        Node::Shared(..) => sample(&number.unshared()?),
        Node::Call(call, Type::Int) => match (&call.callee, number.as_builtin()) {
            (_, Some((Builtin::CountOnes | Builtin::Ilog, _))) => named_type("u32"),
            (_, Some((Builtin::TypeMin | Builtin::TypeMax, _))) => call.arguments.first().cloned(),
            (_, Some((Builtin::BitAnd | Builtin::BitOr | Builtin::BitXor, operands))) => any(&operands),
            (_, Some((_, operands))) => any(&operands[..1]),
            (Callee::Method(_) | Callee::Associated(_), _) => {
                let anywhere = number.with_children(&mut |part: &Expr| part.stand_in());
                Some(Argument::Computed(anywhere, None))
            }
            _ => None,
        },
        _ => None,
    }
}
