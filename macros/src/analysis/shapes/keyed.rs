//! A loop whose filter equates keys with values from outside, as a loop over one group.

use std::rc::Rc;

use super::filter::separate;
use super::universe::universe;
use crate::analysis::Facts;
use crate::model::{Binder, Expr, Mapped, Query, Relation, Table, Var};

pub struct Keyed {
    pub groups: Rc<Table>,
    /// The group that has the wanted keys.
    pub row: Expr,
    /// The loop as it is written, with the rest of its filter.
    rest: Binder,
}

impl Keyed {
    /// One table must serve for all values of `varying`.
    pub fn of(over: &Binder, varying: &[Var], facts: &Facts) -> Option<Self> {
        let (inside, mut conditions) = (facts.within(over), over.filter.conjuncts());
        // The other groups are not visited, so nothing before a key may be undefined.
        let later = conditions.split_off(conditions.iter().take_while(|part| inside.is_total(part)).count());
        let (mut keys, mut wanted) = (Vec::new(), Vec::new());
        conditions.retain(|condition| match separate(condition, over.var, varying) {
            Some((key, Relation::Eq, value)) if value.mentions_any(varying) => {
                keys.push(key);
                wanted.push(value);
                false
            }
            _ => true,
        });
        let (start, end) = universe(over, &keys, varying, facts).filter(|_| !keys.is_empty())?;
        let items = Binder { start, end, ..over.unfiltered() };
        if items.start.as_int() != Some(0) || !facts.is_total(&Expr::covering(&items, &keys)) {
            return None;
        }
        let filter = Expr::and(conditions.into_iter().chain(later));
        let filter = match (&items.start, &items.end) == (&over.start, &over.end) {
            true => filter,
            false => over.contains(&over.var.expr()).guard(&filter, &Expr::bool(false)),
        };
        let groups = Rc::new(Table::Groups { over: items, keys });
        Some(Self {
            row: Expr::entry(&groups, Query::Row, wanted),
            groups,
            rest: Binder { filter, ..over.clone() },
        })
    }

    /// The loop over the members of the group `row`, and `values` in it.
    pub fn members(&self, row: &Expr, values: &[Expr]) -> (Binder, Vec<Expr>) {
        let members = Binder::up_to(&Expr::entry(&self.groups, Query::Members(0), vec![row.clone()]));
        let position = Expr::entry(&self.groups, Query::Member(0), vec![row.clone(), members.var.expr()]);
        let there = |expr: &Expr| expr.substitute(self.rest.var, &position);
        (members.such_that(there(&self.rest.filter)), values.mapped(there))
    }
}
