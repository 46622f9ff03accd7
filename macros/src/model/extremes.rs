//! A limit on a greatest or a least value, as a limit on each.

use super::{Binder, Claim, Expr, Fold, Frame, Gather, Mapped, Node, Op, Relation};

impl Claim {
    /// The same, where `max(f) <= k` and `min(f) >= k` claim that of each item.
    pub fn item_by_item(&self) -> Self {
        match self {
            Self::Graded(test) => {
                let Node::Compare(relation, a, b) = test.node() else { return self.clone() };
                each_item(*relation, a, b)
                    .or_else(|| each_item(relation.flipped(), b, a))
                    .unwrap_or(self.clone())
            }
            Self::All(parts) => Self::All(parts.mapped(Self::item_by_item)),
            Self::Every(over, inner) => inner.item_by_item().every(over.clone()),
            Self::Any(parts) => {
                Self::Any(parts.mapped(|(frames, part)| (frames.clone(), part.item_by_item())))
            }
            Self::If(test, both, guards) => {
                Self::If(test.clone(), Box::new([0, 1].mapped(|nth| both[nth].item_by_item())), *guards)
            }
            Self::Plain(_) | Self::Priced(..) | Self::Failed(_) => self.clone(),
        }
    }

    /// That each value stands in the relation to the limit, in all cases of its loops. If there is none, `default` must.
    pub fn limiting(
        each: Vec<(Vec<Binder>, Expr)>,
        default: &Expr,
        relation: Relation,
        limit: &Expr,
    ) -> Self {
        let within =
            |value: &Expr| Self::Graded(Node::Compare(relation, value.clone(), limit.clone()).into());
        let is_met =
            matches!(default.node(), Node::Undefined(..)) || default.compare(relation, limit).is_true();
        let is_empty = Expr::or(each.iter().map(|(loops, _)| Expr::any(loops[0].clone()))).not();
        let default = (!is_met).then(|| Self::choice(&is_empty, within(default), Self::TRUE));
        let each = each
            .into_iter()
            .map(|(loops, value)| within(&value).within(&loops.into_iter().map(Frame::Loop).gather()));
        Self::All(each.chain(default).gather())
    }
}

fn each_item(relation: Relation, figure: &Expr, limit: &Expr) -> Option<Claim> {
    let figure = figure.unshared().unwrap_or(figure.clone());
    let Node::OrElse(fold, default) = figure.node() else { return None };
    let limits = |fold: &&Fold| {
        matches!(
            (fold.op, relation),
            (Op::Max, Relation::Le | Relation::Lt) | (Op::Min, Relation::Ge | Relation::Gt)
        )
    };
    Some(Claim::limiting(vec![items_of(fold.as_fold().filter(limits)?)], default, relation, limit))
}

/// The loops of an extreme, and its value. One over nested loops leaves out those that have no item.
fn items_of(Fold { op, over, values }: &Fold) -> (Vec<Binder>, Expr) {
    if let Node::OrElse(inner, _) = values[0].node()
        && let Some(inner) = inner.as_fold().filter(|inner| inner.op == *op)
        && over.filter.conjuncts().last().is_some_and(|last| last.same(&Expr::any(inner.over.clone())))
    {
        let (loops, value) = items_of(inner);
        return ([vec![over.clone()], loops].concat(), value);
    }
    (vec![over.clone()], values[0].clone())
}
