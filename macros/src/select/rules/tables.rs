//! Tables by key that several rules build on.

use crate::analysis::shapes::{Membership, may_overflow};
use crate::model::{Binder, Expr, Relation, Type};
use crate::plan::{Kernel, Term};
use crate::select::context::Context;

/// The classes of some items under their first key, their first two keys, and so on.
pub struct Classes {
    items: Binder,
    levels: Vec<Term>,
}

impl Classes {
    /// `items` must start at 0.
    pub fn of(items: &Binder, keys: &[Expr]) -> Self {
        let mut levels: Vec<Term> = Vec::new();
        for key in keys {
            let level = match levels.last() {
                None => Kernel::Classes.over(items, [Term::bound(&items.end), Term::key(items, key)]),
                Some(outer) => {
                    Kernel::Refine.over(items, [outer.clone(), Term::key(&items.unfiltered(), key)])
                }
            };
            levels.push(level.once());
        }
        Self { items: items.clone(), levels }
    }

    /// The classes under all the keys.
    pub fn finest(&self) -> Term {
        self.levels.last().cloned().unwrap_or(Term::UNIT)
    }

    /// The same, as an operand of another kernel.
    pub fn lent(&self) -> Term {
        if self.levels.len() > 1 { Kernel::Deref.of([self.finest()]) } else { self.finest() }.borrowed()
    }

    /// The class that has these keys. With no key it is 0.
    pub fn find(&self, keys: &[Expr]) -> Term {
        let class = self.levels.iter().zip(keys).fold(None, |outer, (level, key)| {
            Some(match outer {
                None => level.ask(Kernel::Find, [Term::value(key)]),
                Some(outer) => level.ask(Kernel::FindWithin, [outer, Term::value(key)]),
            })
        });
        class.unwrap_or(Term::size(0))
    }

    /// An `Option` of the first item of a class.
    pub fn first_of(&self, class: Term) -> Term {
        Kernel::Firsts.over(&self.items, [self.lent()]).once().ask(Kernel::At, [class])
    }
}

/// A table by number, if the restrictions leave as many values for `key` as there are items.
pub fn numbered(items: &Binder, key: &Expr, context: &Context<'_>) -> Option<Term> {
    let facts = context.facts.within(items);
    let numbers_from = |first: &i128| {
        facts.at_most(&Expr::int(*first), key) && facts.at_most(key, &items.end.offset(first - 1))
    };
    let is_whole = items.start.as_int() == Some(0) && items.filter.is_true();
    let first = [1, 0].into_iter().filter(|_| is_whole).find(numbers_from).filter(|_| facts.is_total(key))?;
    let in_vectors = !may_overflow(key) && context.streams(items, std::slice::from_ref(key)).is_some();
    Some(in_order_or(Kernel::Numbered, items, key, first, in_vectors))
}

/// A table by a key that no two items share.
pub fn lookup(items: &Binder, key: &Expr, context: &Context<'_>) -> Term {
    numbered(items, key, context).unwrap_or_else(|| {
        let starts_at = |first: i128| context.facts.within(items).at_most(&Expr::int(first), key);
        in_order_or(Kernel::Lookup, items, key, (starts_at(1) || !starts_at(0)).into(), false)
    })
}

/// Items are mostly listed in the order of their numbers, which one scan finds out. `table` is then not built.
/// With `is_narrow` the keys fit 32 bits and suit a vector.
fn in_order_or(table: Kernel, items: &Binder, key: &Expr, first: i128, is_narrow: bool) -> Term {
    let (len, start) = (Term::bound(&items.end), Term::size(first as usize));
    let misplaced = items.such_that(key.compare(Relation::Ne, &items.var.expr().offset(first)));
    let in_order = match is_narrow {
        true => Kernel::CountsUp
            .over(items, [len.clone(), start.clone(), Term::in_blocks(items, Term::value(key))]),
        false => Term::value(&Expr::any(misplaced).not()),
    };
    table.over(items, [len, start, in_order, Term::key(items, key)]).once()
}

/// For every item of the collection that asks, whether its key is listed.
pub fn marks(Membership { listed, key, asked }: &Membership) -> Term {
    let (loops, asked) = asked.everywhere();
    let operands = [
        Term::bound(&loops[0].end),
        Term::key(&loops[0], &asked.read(Type::Int)),
        Classes::of(listed, std::slice::from_ref(key)).lent(),
    ];
    Kernel::Marks.sized(vec![loops, vec![listed.clone()]], operands).once()
}
