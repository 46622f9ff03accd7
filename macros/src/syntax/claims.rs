//! Reads a condition a second time, for the parts that it is written in. Its expression no longer shows them:
//! `contains` has become a search, and the filter of an `any` one with its test.

use syn::{BinOp, Expr as Syntax, Stmt, UnOp};

use super::reader::BodyReader;
use super::source;
use super::value::{Binding, Failed, Part, Read, Value};
use crate::model::{Claim, Expr, Frame, Gather, Node, Type};

/// A condition of more parts, with its names written out, counts as one.
const MOST_PARTS: usize = 400;

pub fn frames(cases: &Part) -> Vec<Frame> {
    let when = (!cases.when.is_true()).then(|| Frame::Case(cases.when.clone()));
    when.into_iter().chain(cases.loops.iter().cloned().map(Frame::Loop)).gather()
}

impl BodyReader {
    /// `condition` is what the first reading has made of `written`. The second leaves no trace.
    pub fn claim(&mut self, written: &Syntax, condition: &Expr) -> Claim {
        if !has_parts(written) {
            return leaf(written, condition);
        }
        let (form, steps) = (std::mem::take(&mut self.form), std::mem::take(&mut self.steps));
        let (errors, clashes, floats) = (self.errors.len(), self.clashes.len(), self.floats.len());
        let spellings = self.spellings.take();
        let claim = self.parts_of(written, &mut MOST_PARTS.clone());
        (self.form, self.steps, self.spellings) = (form, steps, spellings);
        self.errors.truncate(errors);
        self.clashes.truncate(clashes);
        self.floats.truncate(floats);
        claim.map_or_else(|_| Claim::Plain(condition.clone()), |claim| claim.with_guards())
    }

    /// Remembers how a `let` writes a condition.
    pub fn name_condition(&mut self, local: &syn::Local, value: &Read<Value>) {
        if let (Some(init), Ok(Value::Scalar(condition))) = (&local.init, value)
            && condition.ty() == Type::Bool
            && !matches!(*init.expr, Syntax::Path(_))
        {
            self.named_conditions.push((condition.clone(), (*init.expr).clone(), self.scope.clone()));
        }
    }

    fn parts_of(&mut self, written: &Syntax, room: &mut usize) -> Read<Claim> {
        *room = room.checked_sub(1).ok_or(Failed)?;
        Ok(match written {
            Syntax::Paren(syn::ExprParen { expr: inner, .. })
            | Syntax::Group(syn::ExprGroup { expr: inner, .. }) => self.parts_of(inner, room)?,
            Syntax::Unary(syn::ExprUnary { op: UnOp::Not(_), expr, .. }) => self.parts_of(expr, room)?.not(),
            Syntax::Binary(syn::ExprBinary { op: op @ (BinOp::And(_) | BinOp::Or(_)), .. }) => {
                let parts = operands(written, op).into_iter().map(|part| self.parts_of(part, room));
                let parts = parts.try_gather()?;
                if let BinOp::And(_) = op { Claim::All(parts) } else { Claim::either(parts) }
            }
            Syntax::Block(block) => self.parts_of_block(&block.block, room)?,
            Syntax::If(syn::ExprIf { cond, then_branch, else_branch: Some((_, otherwise)), .. })
                if !source::text(cond).contains("let ") =>
            {
                let test = self.condition(cond)?;
                Claim::choice(&test, self.parts_of_block(then_branch, room)?, self.parts_of(otherwise, room)?)
            }
            Syntax::MethodCall(call) if is_quantifier(call) => self.parts_of_quantifier(call, room)?,
            Syntax::Call(call) => match (self.closure(&call.func), call.args.iter().gather().as_slice()) {
                (Some(closure), _) => {
                    let arguments = self.each(&call.args)?;
                    self.parts_of_closure(&closure, arguments, room)?
                }
                (None, [given, then]) if source::text(&call.func) == "implies" => {
                    Claim::either(vec![self.parts_of(given, room)?.not(), self.parts_of(then, room)?])
                }
                _ => leaf(written, &self.condition(written)?),
            },
            Syntax::Path(_) => self.parts_of_name(written, room)?,
            _ => leaf(written, &self.condition(written)?),
        })
    }

    fn parts_of_name(&mut self, name: &Syntax, room: &mut usize) -> Read<Claim> {
        let condition = self.condition(name)?;
        // The first is where it was written out, and reaches only earlier ones.
        match self.named_conditions.iter().find(|(known, ..)| *known == condition).cloned() {
            Some((_, written, scope)) => self.in_scope(scope, |reader| reader.parts_of(&written, room)),
            None => Ok(Claim::of(&condition)),
        }
    }

    fn parts_of_block(&mut self, block: &syn::Block, room: &mut usize) -> Read<Claim> {
        let is_plain = |statement: &Stmt| matches!(statement, Stmt::Local(syn::Local { init: Some(init), .. }) if init.diverge.is_none());
        match block.stmts.split_last() {
            Some((Stmt::Expr(last, None), earlier)) if earlier.iter().all(is_plain) => {
                self.scoped(|reader| {
                    for statement in earlier {
                        let Stmt::Local(local) = statement else { continue };
                        reader.local(local);
                    }
                    reader.parts_of(last, room)
                })
            }
            _ => Ok(Claim::of(&self.condition(&syn::parse_quote!(#block))?)),
        }
    }

    fn parts_of_quantifier(&mut self, call: &syn::ExprMethodCall, room: &mut usize) -> Read<Claim> {
        let (test, mut parts) = (&call.args[0], Vec::new());
        for part in self.collection(&call.receiver)?.parts() {
            let claim = match self.closure(test) {
                Some(closure) => self.parts_of_closure(&closure, vec![part.item.clone()], room)?,
                None => Claim::Graded(self.test(test, &part.item)?),
            };
            parts.push((frames(&part), claim));
        }
        Ok(match call.method == "any" {
            true => Claim::Any(parts),
            false => Claim::All(parts.into_iter().map(|(frames, claim)| claim.within(&frames)).gather()),
        })
    }

    fn closure(&mut self, written: &Syntax) -> Option<Value> {
        let value = match source::ungrouped(written) {
            Syntax::Path(path) => self.scope[self.resolve(path.path.get_ident()?, true)?].value.clone(),
            other => self.expr(other),
        };
        value.ok().filter(|value| matches!(value, Value::Closure(_)))
    }

    fn parts_of_closure(&mut self, closure: &Value, arguments: Vec<Value>, room: &mut usize) -> Read<Claim> {
        let Value::Closure(closure) = closure else { return Err(Failed) };
        let (written, captured) = &**closure;
        self.in_scope(captured.clone(), |reader| {
            written.inputs.iter().zip(arguments).for_each(|(pattern, value)| reader.bind(pattern, Ok(value)));
            reader.parts_of(&written.body, room)
        })
    }

    fn in_scope(&mut self, scope: Vec<Binding>, read: impl FnOnce(&mut Self) -> Read<Claim>) -> Read<Claim> {
        let outer = std::mem::replace(&mut self.scope, scope);
        let claim = read(self);
        self.scope = outer;
        claim
    }
}

fn is_quantifier(call: &syn::ExprMethodCall) -> bool {
    (call.method == "all" || call.method == "any") && call.args.len() == 1
}

fn has_parts(written: &Syntax) -> bool {
    match written {
        Syntax::Binary(binary) => matches!(binary.op, BinOp::And(_) | BinOp::Or(_)),
        Syntax::MethodCall(call) => is_quantifier(call),
        _ => true,
    }
}

/// The operands of a chain of one operator.
fn operands<'a>(mut chain: &'a Syntax, op: &BinOp) -> Vec<&'a Syntax> {
    let mut found = Vec::new();
    while let Syntax::Binary(binary) = chain
        && std::mem::discriminant(&binary.op) == std::mem::discriminant(op)
    {
        found.push(&*binary.right);
        chain = &binary.left;
    }
    [chain].into_iter().chain(found.into_iter().rev()).gather()
}

fn leaf(written: &Syntax, condition: &Expr) -> Claim {
    // An item that may be missing, such as that of `at`, puts a guard around what is asked of it.
    let is_own =
        |condition: &Expr| matches!(condition.node(), Node::Compare(..) | Node::Holds(..) | Node::Call(..));
    let is_guarded =
        matches!(condition.node(), Node::Guard(_, call, _) if matches!(call.node(), Node::Call(..)));
    match written {
        Syntax::MethodCall(call) if call.method == "distinct" => Claim::of(condition),
        Syntax::MethodCall(call) if call.method == "holds" && is_own(condition) => {
            Claim::Graded(condition.clone())
        }
        Syntax::Binary(_) if is_own(condition) => Claim::Graded(condition.clone()),
        Syntax::Call(_) if is_own(condition) || is_guarded => Claim::of(condition),
        Syntax::If(_) | Syntax::Match(_) => Claim::of(condition),
        _ => Claim::Plain(condition.clone()),
    }
}
