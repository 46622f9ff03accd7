//! What `costs` and the errors of `at_most` need of a body.

use syn::{BinOp, Expr as Syntax};

use super::header::Header;
use super::reader::{BodyReader, Spelling};
use super::usage::{Searched, Usage};
use super::value::Value;
use crate::model::{Call, Callee, Description, Node, PushAll, Type};

/// The comparisons, divisions, calls, indexing and ranges of a body. It is read again, since only an error asks.
pub fn spellings(header: &Header, body: &syn::Block) -> Vec<Spelling> {
    let usage = Usage::new(header, Searched::Collections);
    let mut reader = BodyReader { usage, spellings: Some(Vec::new()), ..BodyReader::new(header) };
    reader.description(header, body);
    reader.spellings.unwrap_or_default()
}

impl BodyReader {
    pub fn note_spelling(&mut self, syntax: &Syntax, value: &Value) {
        let Some(spellings) = &mut self.spellings else { return };
        let meaning = match (syntax, value.plain()) {
            (Syntax::Binary(binary), _) if matches!(binary.op, BinOp::And(_)) => None,
            (Syntax::Range(_), Value::Seq(range)) => Some(range.indexed().over.end),
            (Syntax::Call(_) | Syntax::MethodCall(_), Value::Seq(items)) => Some(items.len()),
            (_, Value::Choice(choice)) if matches!(syntax, Syntax::Index(_) | Syntax::MethodCall(_)) => {
                Some(choice.test.clone())
            }
            (Syntax::Binary(_) | Syntax::Call(_) | Syntax::MethodCall(_) | Syntax::Cast(_), _) => {
                value.scalar(value.ty().unwrap_or(Type::Bool))
            }
            _ => None,
        };
        let clauses_before = self.form.ensures.len();
        spellings.push_all(meaning.map(|meaning| Spelling {
            meaning,
            syntax: syntax.clone(),
            clauses_before,
        }));
    }

    /// Each function in `costs` must be one that the description calls.
    pub fn check_costs(&mut self, description: &Description) {
        for (path, _) in &description.call_costs {
            let mut is_called = false;
            for clause in (0..description.forms.len()).flat_map(|form| description.clauses(form)) {
                clause.condition.for_each_unshared(&mut |part| {
                    is_called |= matches!(part.node(), Node::Call(Call { callee: Callee::Function(called), .. }, _) if called == path);
                });
            }
            if !is_called && self.errors.is_empty() {
                self.report(
                    &path.tokens,
                    "the description calls no free function of this name; spell it as the call does, and wrap a method in a function",
                );
            }
        }
    }
}
