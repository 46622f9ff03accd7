//! The scopes that are open while a plan is made, what was computed in each, and where a new step belongs.

use super::answer::Evidence;
use crate::analysis::Facts;
use crate::model::{Binder, Expr, Gather, Node, Place, PushAll, Query, Table, Var};
use crate::plan::{Step, Term};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    /// It runs at most once each time that the scope around it does.
    #[default]
    Branch,
    /// The same, where a test keeps the positions in it in range.
    Guarded,
    /// The same, and nothing may leave it.
    Apart,
    Loop,
}

#[derive(Clone, Default)]
pub struct Scope {
    kind: Kind,
    vars: Vec<Var>,
    loops: Vec<Binder>,
    steps: Vec<Step>,
    computed: Vec<Computed>,
}

#[derive(Clone)]
pub struct Computed {
    /// An expression, or the footprint of a table.
    pub key: Expr,
    pub term: Term,
    pub evidence: Evidence,
}

/// Outermost first. There is always one.
#[derive(Clone)]
pub struct Scopes(Vec<Scope>);

impl Default for Scopes {
    fn default() -> Self {
        Self(vec![Scope::default()])
    }
}

impl Scopes {
    pub fn open(&mut self, kind: Kind, vars: Vec<Var>, loops: &[Binder]) {
        self.0.push(Scope { kind, vars, loops: loops.to_vec(), ..Scope::default() });
    }

    /// Ends the current scope, and gives its steps.
    pub fn close(&mut self) -> Vec<Step> {
        self.0.pop().unwrap_or_default().steps
    }

    /// The steps of the current scope so far. What they computed stays known.
    pub fn take_steps(&mut self) -> Vec<Step> {
        std::mem::take(&mut self.current().steps)
    }

    pub fn depth(&self) -> usize {
        self.0.len() - 1
    }

    fn current(&mut self) -> &mut Scope {
        let depth = self.depth();
        &mut self.0[depth]
    }

    pub fn push(&mut self, step: Step) -> Term {
        let name = step.name();
        self.current().steps.push(step);
        name
    }

    /// Adds a step whose variable expressions may mention.
    pub fn define(&mut self, step: Step) {
        self.current().vars.push(step.var);
        self.push(step);
    }

    pub fn remember(&mut self, computed: Computed) {
        self.current().computed.push(computed);
    }

    pub fn recall(&self, key: &Expr) -> Option<&Computed> {
        self.0[self.binding_depth(key)..]
            .iter()
            .flat_map(|scope| &scope.computed)
            .rfind(|known| known.key.same(key))
    }

    /// Forgets what was computed from an argument that is about to change.
    pub fn forget(&mut self, param: usize) {
        self.0.iter_mut().for_each(|scope| scope.computed.retain(|known| !known.key.mentions_param(param)));
    }

    /// Makes the scope at `depth` the current one, until [`resume`](Self::resume).
    pub fn suspend(&mut self, depth: usize) -> Vec<Scope> {
        self.0.split_off(depth + 1)
    }

    pub fn resume(&mut self, inner: Vec<Scope>) {
        self.0.push_all(inner);
    }

    pub fn variables(&self) -> Vec<Var> {
        self.0.iter().flat_map(|scope| scope.vars.iter().copied()).gather()
    }

    pub fn loops_inside(&self, depth: usize) -> impl Iterator<Item = &Binder> {
        self.0[depth + 1..].iter().flat_map(|scope| &scope.loops)
    }

    /// The depth of the innermost scope that binds a variable of `input`.
    fn binding_depth(&self, input: &Expr) -> usize {
        self.0.iter().rposition(|scope| input.mentions_any(&scope.vars)).unwrap_or(0)
    }

    /// The scope around the one that binds `position`.
    pub fn around(&self, position: &Expr) -> usize {
        self.binding_depth(position).saturating_sub(1)
    }

    fn innermost(&self, kind: Kind) -> usize {
        self.0.iter().rposition(|scope| scope.kind == kind).unwrap_or(0)
    }

    /// The outermost scope in which `input` means anything.
    pub fn outermost(&self, input: &Expr) -> usize {
        self.binding_depth(input).max(self.innermost(Kind::Apart))
    }

    /// The innermost scope that runs no more often than the one at `depth`.
    fn before_loops(&self, depth: usize) -> usize {
        (depth..self.depth()).find(|&outer| self.0[outer + 1].kind == Kind::Loop).unwrap_or(self.depth())
    }

    /// The scope in which `input` would be computed no more often than it changes.
    pub fn ideal_home(&self, input: &Expr) -> usize {
        self.before_loops(self.outermost(input))
    }

    /// Where to compute `input` without waiting for its first use. What may be undefined stays where it is.
    pub fn home(&self, input: &Expr, facts: &Facts) -> usize {
        let (guarded, outermost) = (self.innermost(Kind::Guarded), self.outermost(input));
        let floor = if guarded > outermost && !needs_no_guard(input) { guarded } else { outermost };
        let home = self.before_loops(floor);
        if home == self.depth() || facts.is_total(input) { home } else { self.depth() }
    }

    /// Whether a guard stands between the scope at `depth` and the current one.
    pub fn is_guarded_inside(&self, depth: usize) -> bool {
        self.innermost(Kind::Guarded) > depth
    }
}

/// Whether every position in `expr` comes from a loop of its own.
fn needs_no_guard(expr: &Expr) -> bool {
    let is_loop_position = |(_, position): &(&Place, &Expr)| match position.split_constant().0.map(Expr::node)
    {
        Some(Node::Entry(_, Query::Position(_), row)) => matches!(row[0].node(), Node::Var(_)),
        node => matches!(node, Some(Node::Var(_))),
    };
    let mut safe = expr.free_vars().is_empty();
    if matches!(expr.node(), Node::Entry(table, Query::Whole, _) if matches!(**table, Table::Keys { is_settled: true, .. }))
        && safe
    {
        return true;
    }
    expr.for_each_unshared(&mut |part| {
        safe &= part
            .places()
            .iter()
            .all(|place| !place.is_in_payload() && place.steps().iter().all(is_loop_position))
    });
    safe
}
