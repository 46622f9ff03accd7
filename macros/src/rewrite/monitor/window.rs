//! Which items of the stream an expression reads.

use crate::analysis::Facts;
use crate::model::{Arith, Binder, Expr, Linear, Node, Place, Relation, Rewrite, Var};

/// The most items that a monitor keeps.
const LARGEST: i128 = 4096;

/// `k`, if `over` runs from a fixed position to `len - k`.
pub fn lag(over: &Binder, len: &Expr) -> Option<i128> {
    let end = match over.end.node() {
        Node::Arith(Arith::Max, end, zero) if zero.as_int() == Some(0) => end,
        _ => &over.end,
    };
    let lag = Linear::difference(len, end);
    (over.start.as_int()? >= 0 && lag.terms.is_empty() && lag.constant >= 0).then_some(lag.constant)
}

/// Extents the window that expressions need.
pub struct Extent {
    stream: usize,
    /// The lowest value of each position in scope.
    lowest: Vec<(Var, Expr)>,
    /// Whether the stream may go on, so that its length is not known.
    is_step: bool,
    /// `None` once something was read that no window holds.
    pub window: Option<i128>,
    /// The shared values that were measured.
    seen: Vec<Expr>,
}

impl Extent {
    /// For the clauses, at the end of the stream.
    pub fn at_end(stream: usize) -> Self {
        Self { stream, lowest: Vec::new(), is_step: false, window: Some(1), seen: Vec::new() }
    }

    /// For the step at the newest position of `over`.
    pub fn of_step(stream: usize, over: &Binder) -> Option<Self> {
        let len = Place::Param(stream).len();
        let newest = len.offset(-lag(over, &len)? - 1);
        Some(Self { lowest: vec![(over.var, newest)], is_step: true, ..Self::at_end(stream) })
    }

    /// How far from the end `place` may be. The first item is kept apart.
    fn depth(&self, place: &Place) -> Option<i128> {
        let &(_, position) = place.steps().first()?;
        if position.as_int() == Some(0) {
            return Some(1);
        }
        let mut lowest = position.clone();
        for (var, value) in self.lowest.iter().rev() {
            (Linear::of(&lowest).factor(&var.expr()) >= 0).then_some(())?;
            lowest = lowest.substitute(*var, value);
        }
        let depth = Linear::difference(&Place::Param(self.stream).len(), &lowest);
        (depth.terms.is_empty() && depth.constant <= LARGEST).then_some(depth.constant)
    }

    /// Whether `test` says no more than that the stream has an item.
    fn is_settled(&self, test: &Expr) -> bool {
        let mut facts = Facts::default();
        facts.assume(&Place::Param(self.stream).len().compare(Relation::Ge, &Expr::int(1)));
        facts.proves(test)
    }
}

impl Rewrite for Extent {
    fn expr(&mut self, expr: &Expr) -> Expr {
        match expr.node() {
            _ if !expr.mentions_param(self.stream) => {}
            Node::Shared(..) if self.seen.contains(expr) => {}
            Node::Shared(..) => {
                self.seen.push(expr.clone());
                expr.unshared().iter().for_each(|value| drop(self.expr(value)));
            }
            Node::Guard(test, then, _) if self.is_step && self.is_settled(test) => drop(self.expr(then)),
            Node::Len(Place::Param(_)) if self.is_step => self.window = None,
            Node::Len(Place::Param(_)) => {}
            _ => {
                for place in expr.places().into_iter().filter(|place| place.param() == Some(self.stream)) {
                    self.window = self.window.zip(self.depth(place)).map(|(window, depth)| window.max(depth));
                }
                expr.rewrite(self);
            }
        }
        expr.clone()
    }

    fn enter(&mut self, var: Var, range: Option<(&Expr, &Expr)>) -> Var {
        self.lowest.push((var, range.map_or(var.expr(), |(start, _)| start.clone())));
        var
    }

    fn leave(&mut self, _: Var) {
        self.lowest.pop();
    }
}
