//! `group_by`: the items of a collection, in groups of equal keys.

use std::rc::Rc;

use syn::{Expr as Syntax, ExprMethodCall};

use super::reader::BodyReader;
use super::value::{Part, Read, Seq, Value};
use crate::model::{Binder, Expr, Query, Shape, Table};

impl BodyReader {
    /// Whether `call` is the language's `group_by`. A value of the user's type may have a method of that name, but
    /// could never be given a closure.
    pub fn is_group_by(&mut self, receiver: &Value, call: &ExprMethodCall) -> bool {
        let may_be_collection =
            matches!(receiver.sample(), Value::Place(_, Shape::Unknown) | Value::Undefined(_));
        call.method == "group_by"
            && (receiver.is_collection()
                || may_be_collection
                    && matches!(call.args.first(), Some(key @ (Syntax::Closure(_) | Syntax::Path(_)))
                        if matches!(self.expr(key), Ok(Value::Closure(_)))))
    }

    /// Pairs of a key and the collection of the items that have it.
    pub fn group_by(&mut self, receiver: &Value, call: &ExprMethodCall) -> Read<Value> {
        self.expect_arguments(call, 1, 1)?;
        let (over, item) = from_zero(&self.seq(receiver, &call.receiver)?);
        let function = &call.args[0];
        let key = self.apply(function, &item)?;
        self.storable(&key, function)?;
        let Some(mut keys) = self.keys(&key, function)? else {
            return self.fail(function, "a key cannot hold a collection; group by a tuple of its items");
        };
        if keys.is_empty() {
            keys.push(Expr::int(0));
        }
        let table = Rc::new(Table::Groups { over: over.clone(), keys });
        let groups = Binder::up_to(&table.key());
        let row = groups.var.expr();
        let members = Binder::up_to(&Expr::entry(&table, Query::Members(0), vec![row.clone()]));
        let at = |nth: Expr| [(over.var, Expr::entry(&table, Query::Member(0), vec![row.clone(), nth]))];
        let member = item.substitute(&at(members.var.expr()));
        // The key is read at the first member, so that it keeps its own type.
        let group =
            vec![key.substitute(&at(Expr::int(0))), Seq::new([Part::new(vec![members], member)]).into()];
        Ok(Seq::new([Part::new(vec![groups], Value::Tuple(group).keyed(row.offset(1)))]).into())
    }
}

/// The items under one loop that starts at 0.
fn from_zero(seq: &Seq) -> (Binder, Value) {
    let Part { loops, item, .. } = seq.single();
    let over = &loops[0];
    if over.start.as_int() == Some(0) {
        return (over.clone(), item);
    }
    let items = Binder::up_to(&over.span());
    let shift = [(over.var, over.start.plus(&items.var.expr()))];
    (items.such_that(over.filter.substitute_all(&shift)), item.substitute(&shift))
}
