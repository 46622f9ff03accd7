//! A walk goes on past a part of an `&&` that fails. It must not come to a call which that part guards, since the
//! user's code may panic there.

use super::{Call, Callee, Claim, Expr, Gather, Mapped, Node, Open, Relation};

impl Claim {
    /// The same, where each part of a conjunction is judged only behind its guards.
    pub fn with_guards(&self) -> Self {
        match self {
            Self::All(parts) => {
                let earlier = |nth: usize| parts[..nth].iter().flat_map(Self::conjuncts).gather();
                Self::All((0..parts.len()).map(|nth| parts[nth].with_guards().after(&earlier(nth))).gather())
            }
            Self::Every(over, inner) => inner.with_guards().every(over.clone()),
            Self::Any(parts) => {
                Self::Any(parts.mapped(|(frames, part)| (frames.clone(), part.with_guards())))
            }
            Self::If(test, both, guards) => {
                Self::If(test.clone(), Box::new([0, 1].mapped(|nth| both[nth].with_guards())), *guards)
            }
            Self::Plain(_) | Self::Graded(_) | Self::Priced(..) | Self::Failed(_) => self.clone(),
        }
    }

    /// The same, as the part that follows the conditions `earlier`.
    pub fn after(self, earlier: &[Expr]) -> Self {
        if earlier.is_empty() || self.is_function() {
            return self;
        }
        let holds = self.holds();
        let (calls, unwraps) = (has(&holds, is_call), has(&holds, is_unwrap));
        let is_guard = |test: &Expr| calls && !is_limit(test) || unwraps && test.as_presence().is_some();
        // A guard may itself need the guards before it, so the order stays.
        let guards = earlier.iter().filter(|test| is_guard(test)).cloned();
        Self::choice(&Expr::and(guards.gather()), self, Self::TRUE)
    }

    /// A function that is a part by itself may be a constraint, whose violations all count. An argument that may be
    /// missing puts a test around it.
    fn is_function(&self) -> bool {
        match self {
            Self::Graded(test) => {
                matches!(test.node(), Node::Call(Call { callee: Callee::Function(_), .. }, _))
            }
            Self::If(_, both, true) => {
                both[0].is_function() && matches!(both[1].holds().node(), Node::Undefined(..))
            }
            _ => false,
        }
    }

    /// The conditions that it joins by `&&`. A loop counts as a clause of its own, and guards nothing.
    pub fn conjuncts(&self) -> Vec<Expr> {
        match self {
            Self::All(parts) => parts.iter().flat_map(Self::conjuncts).gather(),
            Self::Every(..) => Vec::new(),
            _ => vec![self.holds()],
        }
    }
}

fn has(condition: &Expr, is_wanted: fn(&Expr) -> bool) -> bool {
    let mut found = false;
    condition.for_each_unshared(&mut |part| found |= is_wanted(part));
    found
}

fn is_call(expr: &Expr) -> bool {
    let Node::Call(Call { callee, .. }, _) = expr.node() else { return false };
    let is_users = matches!(
        callee,
        Callee::Function(_) | Callee::Associated(_) | Callee::Method(_) | Callee::Open(Open::Function(_))
    );
    is_users && expr.as_presence().is_none()
}

/// The type may have an `unwrap` of its own.
fn is_unwrap(expr: &Expr) -> bool {
    matches!(expr.node(), Node::Read(place, _) if place.is_in_payload())
}

/// Whether it is like `hours <= 12`, and unlike `count > 0` or `i < xs.len()`.
fn is_limit(test: &Expr) -> bool {
    let is_edge = |side: &Expr| matches!(side.node(), Node::Int(-1..=1) | Node::Len(_));
    match test.node() {
        Node::Compare(Relation::Eq | Relation::Ne, ..) => false,
        Node::Compare(_, a, b) => !is_edge(a) && !is_edge(b),
        _ => false,
    }
}
