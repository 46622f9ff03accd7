//! Expressions in words, for explanations.

use super::{Arith, Callee, Expr, Fold, Node, Op, Param, Place, Query, Table, Unary};

impl Place {
    /// The attributes that follow its last position, as in `origin` for `tasks[i].origin`.
    pub fn attribute(&self) -> Option<String> {
        let Self::Field(parent, name) = self else { return None };
        let name = name.text.trim_start_matches("r#");
        Some(parent.attribute().map_or(name.to_owned(), |outer| format!("{outer}.{name}")))
    }

    /// Its path with the positions left out, as in `tasks.origin`.
    pub fn path(&self, params: &[Param]) -> String {
        match self {
            Self::Param(nth) => params[*nth].name.clone(),
            Self::Constant(path) => path.text.replace(' ', ""),
            Self::Item(parent, _) => parent.path(params),
            Self::Field(parent, name) => {
                format!("{}.{}", parent.path(params), name.text.trim_start_matches("r#"))
            }
        }
    }
}

impl Expr {
    /// A short phrase. `spell` may give the words for any part.
    pub fn phrase(&self, params: &[Param], spell: &dyn Fn(&Self) -> Option<String>) -> String {
        if let Some(words) = spell(self) {
            return words;
        }
        let name = |place: &Place| place.attribute().unwrap_or_else(|| place.path(params));
        let inner = |expr: &Self| expr.phrase(params, spell);
        let operand = |expr: &Self| match expr.node() {
            Node::Arith(Arith::Add | Arith::Sub, ..) | Node::FloatArith(..) => format!("({})", inner(expr)),
            _ => inner(expr),
        };
        match self.node() {
            Node::Int(value) => value.to_string(),
            Node::Bool(value) => value.to_string(),
            Node::Float(bits) => f64::from_bits(*bits).to_string(),
            Node::Relation(relation) => format!("{relation:?}"),
            Node::Var(_) => "position".into(),
            Node::Read(place, _) => name(place),
            Node::Len(place) => format!("{}.len()", name(place)),
            Node::Unary(Unary::Abs, a) => format!("abs({})", inner(a)),
            Node::Unary(Unary::Sign, a) => format!("sign({})", inner(a)),
            Node::Unary(_, a) | Node::OrElse(a, _) | Node::Guard(_, a, _) | Node::Tally(a, ..) => inner(a),
            Node::Arith(Arith::Add, a, one)
                if matches!(a.node(), Node::Var(_)) && one.as_int() == Some(1) =>
            {
                "the key".into()
            }
            Node::Arith(op, a, b) | Node::FloatArith(op, a, b) => match op {
                Arith::Add => format!("{} + {}", inner(a), inner(b)),
                Arith::Sub if a.as_int() == Some(0) => format!("-{}", operand(b)),
                Arith::Sub => format!("{} - {}", inner(a), operand(b)),
                Arith::Mul => format!("{} * {}", operand(a), operand(b)),
                Arith::Div | Arith::DivEuclid => format!("{} / {}", operand(a), operand(b)),
                Arith::Rem | Arith::RemEuclid => format!("{} mod {}", operand(a), operand(b)),
                Arith::Min => format!("min({}, {})", inner(a), inner(b)),
                Arith::Max => format!("max({}, {})", inner(a), inner(b)),
            },
            Node::Compare(relation, a, b) => format!("{} {} {}", inner(a), relation.symbol(), inner(b)),
            Node::Holds(relation, a, b) => format!("{}.holds({}, {})", inner(relation), inner(a), inner(b)),
            Node::Not(a) => format!("not {}", inner(a)),
            Node::And(parts) => parts.iter().map(inner).collect::<Vec<_>>().join(" and "),
            Node::Or(parts) => parts.iter().map(inner).collect::<Vec<_>>().join(" or "),
            Node::Fold(fold) => fold.phrase(params),
            Node::Measure(_, characteristic) => characteristic.name().to_uppercase(),
            Node::Entry(table, query, _) => match (&**table, query) {
                (_, Query::Figure(characteristic)) => {
                    format!("{} of a component", characteristic.name().to_uppercase())
                }
                (Table::Run(automaton), Query::Counter(nth)) => automaton.counters[*nth].name.clone(),
                (Table::Run(automaton), Query::Cell(nth) | Query::ValueAt(nth)) => {
                    format!("an entry of {}", automaton.arrays[*nth].name)
                }
                (_, Query::State) => "the state".into(),
                (_, Query::Rows | Query::Members(_) | Query::Written(_)) => "the count".into(),
                _ => "position".into(),
            },
            Node::Call(call, _) => match &call.callee {
                Callee::Function(path) | Callee::Associated(path) | Callee::Method(path) => {
                    format!("{}(..)", path.text.replace(' ', ""))
                }
                _ => "the test".into(),
            },
            Node::If(..) | Node::Undefined(..) => "the value".into(),
        }
    }
}

impl Fold {
    fn phrase(&self, params: &[Param]) -> String {
        let values =
            self.values.iter().map(|value| value.phrase(params, &|_| None)).collect::<Vec<_>>().join(", ");
        let items = self.over.of.as_ref().map_or("items".into(), |of| of.path(params));
        let is_nested = matches!(self.values.first().map(Expr::node), Some(Node::Fold(_) | Node::OrElse(..)));
        match self.op {
            Op::Sum if values.starts_with("the number") => "the number of matching pairs".into(),
            Op::CountDistinct if is_nested => format!("the number of classes among {items}"),
            _ if is_nested => values,
            Op::Count => format!("the number of matching {items}"),
            Op::Sum | Op::FloatSum => format!("the sum of {values}"),
            Op::Product | Op::FloatProduct => format!("the product of {values}"),
            Op::Min => format!("the least of {values}"),
            Op::Max => format!("the greatest of {values}"),
            Op::First => format!("the first match in {items}"),
            Op::CountDistinct => format!("the number of distinct {values}"),
            Op::Distinct => format!("distinct {values}"),
            Op::All | Op::Any => format!("a match in {items}"),
        }
    }
}
