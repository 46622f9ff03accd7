//! Membership of an item's key in a list, worked out for all items at once so that a scan can read it.

use super::classes::{Classes, input, key_closure, shape};
use crate::model::{Binder, Expr, Fold, Node, Op, Place, Relation, Shape, Type};
use crate::plan::{Code, Cost, Planner};

/// `listed.any(|other| other.key == asked)`, where both sides are integers that stand in items of arguments.
pub struct Membership {
    listed: Binder,
    key: Expr,
    pub asked: Place,
}

impl Membership {
    pub fn of(planner: &Planner<'_>, test: &Expr) -> Option<Self> {
        let Node::Fold(Fold { op: Op::Any, over, .. }) = test.node() else { return None };
        let (Relation::Eq, a, b) = over.filter.as_comparison()? else { return None };
        let (key, asked) = if a.mentions(over.var) { (a, b) } else { (b, a) };
        let (listed, own) = (over.whole()?, over.var.expr());
        // A set keeps its own plans: a binary search, or a table by key.
        let is_list = matches!(shape(planner, listed), Shape::Slice(_));
        let is_key = is_list && in_item(key)?.steps() == [(listed, &own)] && !asked.mentions(over.var);
        let asked = in_item(asked).filter(|_| is_key && !planner.cold)?.clone();
        Some(Self { listed: over.unfiltered(), key: key.clone(), asked })
    }

    /// A `keys::Marks` for every item of the collection that asks.
    pub fn marks(&self, planner: &mut Planner<'_>) -> Code {
        let (loops, asked) = self.asked.everywhere();
        let (items, asked, key) = (&loops[0], asked.read(Type::Int), std::slice::from_ref(&self.key));
        let inputs = [input(&self.listed, key), input(items, std::slice::from_ref(&asked))];
        planner.hoisted("marks", &inputs, |planner| {
            let listed = Classes::of(planner, &self.listed, key).lent();
            let sizes = [&items.end, &self.listed.end].map(|size| planner.most(size));
            planner.reserve(Code::call("keys::marks_words", sizes));
            planner.charge(&loops, Cost::LOG, "marks");
            let (len, asked) = (planner.bound(&items.end), key_closure(planner, items, &asked));
            Code::call("keys::Marks::new", [len, asked, listed, Code::kept_mem()])
        })
    }
}

/// The place that `value` reads, if that is in an item of an argument.
fn in_item(value: &Expr) -> Option<&Place> {
    let Node::Read(place, Type::Int) = value.node() else { return None };
    matches!(place.steps()[..], [(Place::Param(_), _)]).then_some(place)
}
