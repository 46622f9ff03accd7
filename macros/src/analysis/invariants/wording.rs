//! Invariants in the names of a description.

use super::elimination::Input;
use super::formula::Formula;
use super::notation::is_word_letter;
use super::reading::Reading;
use super::term::{Operator, Term};
use super::vocabulary::{GraphQuantity, Quantity};
use crate::model::Description;

/// The text of `formula` without its classes, and with `name` for each figure.
pub(super) fn restate(formula: &Formula, name: impl Fn(GraphQuantity) -> String) -> String {
    let mut text = String::new();
    let mut rest = formula.unclassed.as_str();
    while let Some(start) = rest.find(|letter: char| letter.is_ascii_uppercase()) {
        let end =
            rest[start..].find(|letter| !is_word_letter(letter)).map_or(rest.len(), |length| start + length);
        text += &rest[..start];
        text +=
            &GraphQuantity::from_name(&rest[start..end]).map_or_else(|| rest[start..end].to_owned(), &name);
        rest = &rest[end..];
    }
    text + rest
}

/// The arguments that the description equates with `figure`, or else the method that measures it.
pub(super) fn own_name(description: &Description, reading: &Reading<'_>, figure: GraphQuantity) -> String {
    let graph = &reading.subjects[figure.graph].name;
    match reading.value(figure) {
        Some(value) => spell(value, description, &reading.solver.test.locals),
        None if figure.quantity == Quantity::NvertexInitial => format!("nvertex_initial({graph})"),
        None => format!("{graph}.{}()", figure.quantity.name().to_lowercase()),
    }
}

/// `term` as an operand.
fn spell(term: &Term<Input>, description: &Description, locals: &[Term<Input>]) -> String {
    use Operator::*;
    let (operator, a, b) = match term {
        Term::Number(number) => return number.to_string(),
        Term::Variable(Input::Out(nth)) => return description.params[*nth].name.clone(),
        Term::Variable(Input::Length(nth)) => return format!("{}.len()", description.params[*nth].name),
        Term::Variable(Input::Local(nth)) => return spell(&locals[*nth], description, locals),
        Term::Binary(operator, a, b) => {
            (operator, spell(a, description, locals), spell(b, description, locals))
        }
    };
    let symbol = match operator {
        Min => return format!("min({a}, {b})"),
        Max => return format!("max({a}, {b})"),
        Div => return format!("⌊{a} / {b}⌋"),
        Mul => "·",
        Add => " + ",
        Sub => " - ",
        Mod => " mod ",
        Lt => " < ",
        Le => " ≤ ",
        Eq => " = ",
        Ne => " ≠ ",
        And => " ∧ ",
        Or => " ∨ ",
        Implies => " ⇒ ",
    };
    format!("({a}{symbol}{b})")
}
