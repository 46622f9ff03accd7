//! `group_by`: the items of a collection, in groups of equal keys.

use std::rc::Rc;

use syn::{Expr as Syntax, ExprMethodCall};

use super::reader::BodyReader;
use super::value::{Part, Read, Seq, Value};
use crate::model::{Binder, Expr, Gather, Query, Shape, Table};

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
        let mut keys = self.group_keys(&key, &over, function)?;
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

    /// The rows under one loop, and the number of each, if they are rows of values whose type may have no order.
    pub fn numbered_rows(&mut self, rows: &Seq, at: &Syntax) -> Read<Option<(Binder, Vec<Expr>)>> {
        let (over, row) = from_zero(rows);
        let is_unknown = |cell: &Part| matches!(cell.item.sample(), Value::Place(_, Shape::Unknown));
        if !row.is_collection() || !self.seq(&row, at)?.parts().iter().all(is_unknown) {
            return Ok(None);
        }
        Ok(Some((over.clone(), self.group_keys(&row, &over, at)?)))
    }

    /// Integers that are equal for two items of `over` just if their `key` is.
    fn group_keys(&mut self, key: &Value, over: &Binder, at: &Syntax) -> Read<Vec<Expr>> {
        if let Some(keys) = self.keys(key, at)? {
            return Ok(keys);
        }
        if let Some(members) = key.members() {
            let parts = members.iter().filter_map(|member| key.field(member));
            return Ok(parts.map(|part| self.group_keys(&part, over, at)).try_gather()?.concat());
        }
        let (cells, cell) = from_zero(&self.seq(key, at)?.indexed().into());
        let Some(values) = self.keys(&cell, at)?.filter(|values| !values.is_empty()) else {
            return self.fail(at, "a key can be a row, but not a row of rows; `flatten()` it");
        };
        // An item that is left out may have no row.
        let cells = Binder { end: over.filter.guard(&cells.end, &Expr::int(0)), ..cells };
        let rows = Rc::new(Table::Interned { over: over.unfiltered(), cells, values });
        Ok(vec![Expr::entry(&rows, Query::Number, vec![over.var.expr()])])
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
