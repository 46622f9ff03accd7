//! Substitution, and sameness whatever the bound variables are called.

use super::{Expr, Node, Rewrite, Var};

/// Replaces free variables. Bound ones are renamed where they would capture.
struct Substitute(Vec<(Var, Expr)>);

impl Substitute {
    fn lookup(&self, var: Var) -> Option<&Expr> {
        self.0.iter().rev().find(|(replaced, _)| *replaced == var).map(|(_, value)| value)
    }
}

impl Rewrite for Substitute {
    fn expr(&mut self, expr: &Expr) -> Expr {
        let changes = |var: &Var| self.lookup(*var).is_some_and(|value| *value.node() != Node::Var(*var));
        match expr.node() {
            _ if !expr.free_vars().iter().any(changes) => expr.clone(),
            Node::Var(var) => self.lookup(*var).unwrap_or(expr).clone(),
            _ => expr.rewrite(self),
        }
    }

    fn enter(&mut self, var: Var, _: Option<(&Expr, &Expr)>) -> Var {
        let captures = self.0.iter().any(|(_, value)| value.mentions(var));
        let renamed = if captures { Var::fresh() } else { var };
        self.0.push((var, renamed.expr()));
        renamed
    }

    fn leave(&mut self, _: Var) {
        self.0.pop();
    }

    fn mention(&mut self, var: Var) -> Var {
        match self.lookup(var).map(Expr::node) {
            Some(Node::Var(renamed)) => *renamed,
            _ => var,
        }
    }
}

/// Numbers bound variables by their depth, down from the greatest name.
struct Canonical(Vec<Var>);

impl Rewrite for Canonical {
    fn expr(&mut self, expr: &Expr) -> Expr {
        if !expr.has_loop() && !expr.free_vars().iter().any(|var| self.0.contains(var)) {
            return expr.clone();
        }
        expr.node().rewrite(self).into()
    }

    fn enter(&mut self, var: Var, _: Option<(&Expr, &Expr)>) -> Var {
        self.0.push(var);
        self.mention(var)
    }

    fn leave(&mut self, _: Var) {
        self.0.pop();
    }

    fn mention(&mut self, var: Var) -> Var {
        self.0.iter().rposition(|&bound| bound == var).map_or(var, |depth| Var(u32::MAX - depth as u32))
    }

    fn keeps_labels(&self) -> bool {
        false
    }
}

impl Expr {
    pub fn substitute(&self, var: Var, value: &Self) -> Self {
        self.substitute_all(&[(var, value.clone())])
    }

    pub fn substitute_all(&self, values: &[(Var, Self)]) -> Self {
        Substitute(values.to_vec()).expr(self)
    }

    /// The expression with `new` for each part that is the [same](Self::same) as `old`.
    pub fn replace(&self, old: &Self, new: &Self) -> Self {
        if self.same(old) { new.clone() } else { self.rewrite(&mut |part: &Self| part.replace(old, new)) }
    }

    /// Equality, whatever the bound variables are called.
    pub fn same(&self, other: &Self) -> bool {
        let alike = self.has_loop() && self.0.0 == other.0.0;
        self == other || alike && Canonical(Vec::new()).expr(self) == Canonical(Vec::new()).expr(other)
    }
}
