//! The pairs of a filtered list, or within each group, as pairs of the items themselves with one more condition.

use super::covering::covering;
use super::groups::is_only_key;
use crate::model::{Binder, Claim, Expr, Gather, Node, Open, Query, Relation, Table, Type};

/// The same claim in two loops over all items, if it has two over such a list.
pub fn unlisted(claim: &Claim, weight: Option<&Expr>) -> Option<Claim> {
    let Claim::Every(first, inside) = claim else { return None };
    let Node::Entry(table, Query::Rows, _) = first.end.node() else { return None };
    let (pairs, items, keys, row) = match &**table {
        Table::List { loops, keys } if loops.len() == 1 && keys.is_empty() => (claim, &loops[0], keys, None),
        Table::Groups { over, keys } if first.filter.is_true() && first.start.as_int() == Some(0) => {
            (&**inside, over, keys, Some(first.var.expr()))
        }
        _ => return None,
    };
    let Claim::Every(outer, inner) = pairs else { return None };
    let Claim::Every(inner, each) = &**inner else { return None };
    let (len, query) = match &row {
        Some(row) => (Expr::entry(table, Query::Members(0), vec![row.clone()]), Query::Member(0)),
        None => (first.end.clone(), Query::Position(0)),
    };
    let [a, b] = [outer, inner].map(|over| over.var.expr());
    let is_later = inner.start == a.offset(1);
    if outer.start.as_int() != Some(0)
        || !is_later && inner.start.as_int() != Some(0)
        || !outer.end.same(&len)
        || !inner.end.same(&len)
    {
        return None;
    }
    let position = |nth: &Expr| Expr::entry(table, query.clone(), row.iter().chain([nth]).cloned().gather());
    let ends = [(); 2]
        .map(|()| Binder { of: items.of.clone(), ..Binder::new(items.start.clone(), items.end.clone()) });
    let [i, j] = [&ends[0], &ends[1]].map(|over| over.var.expr());
    let of = |expr: &Expr, end: &Expr| expr.unranked().substitute(items.var, end);
    let leader = position(&Expr::int(0));
    let put = |expr: &Expr| {
        let mut own = expr.replace(&position(&a), &i).replace(&position(&b), &j);
        // The list keeps the order of the items.
        for relation in Relation::ALL {
            own = own.replace(&a.compare(relation, &b), &i.compare(relation, &j));
            own = own.replace(&b.compare(relation, &a), &j.compare(relation, &i));
        }
        let is_key =
            row.is_some() && is_only_key(&own, &leader, &keys.iter().map(|key| of(key, &leader)).gather());
        if is_key { own.replace(&leader, &i) } else { own }
    };
    let are_equal = |key: &Expr| {
        let [own, other] = [of(key, &i), of(key, &j)];
        match own.as_open().zip(other.as_open()) {
            Some(((Open::Key, [own]), (_, [other]))) => {
                Open::Compare(Relation::Eq).of(&[own, other], Type::Bool)
            }
            _ => own.compare(Relation::Eq, &other),
        }
    };
    let conditions = [of(&items.filter, &j)].into_iter().chain(keys.iter().map(are_equal));
    let mut second = ends[1].such_that(Expr::and(conditions.chain([put(&inner.filter)])));
    if is_later {
        second.start = i.offset(1);
    }
    let own = ends[0].such_that(Expr::and([of(&items.filter, &i), put(&outer.filter)]));
    let plain = each.rewrite(&mut { put }).every(second).every(own);
    (!covering(&plain, weight).mentions_any(&[first.var, outer.var, inner.var])).then_some(plain)
}
