//! The state of planning one form: its scopes, what was computed in each, and what it costs so far.

use super::cost::{self, Cost};
use super::{Code, Name};
use crate::model::{Binder, Description, Expr, Facts, Node, Place, Var};

pub struct Planner<'d> {
    pub description: &'d Description,
    /// No special plan may be used.
    pub literal: bool,
    /// The code runs only to explain a failure, so its size matters more than its speed.
    pub cold: bool,
    pub facts: Facts,
    /// The form's normalised clauses, for a plan that serves several in one pass.
    pub clauses: Vec<Expr>,
    /// Code that stands for a place, while a plan reads it through a slice of its own.
    pub aliases: Vec<(Place, Code)>,
    /// The variables that hold a `Num` rather than a position.
    pub numbers: Vec<Var>,
    pub cost: Cost,
    pub algorithms: Vec<String>,
    pub words: Vec<Code>,
    /// Numbers that scratch grows with, and that no collection bounds.
    pub magnitudes: Vec<Expr>,
    scopes: Vec<Scope>,
    locals: u32,
}

#[derive(Default)]
struct Scope {
    kind: Kind,
    vars: Vec<Var>,
    loops: Vec<Binder>,
    statements: Vec<(Option<Name>, Code)>,
    computed: Vec<(Key, Code)>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    /// It runs at most once each time that the scope around it does.
    #[default]
    Branch,
    /// A branch of a `Guard`.
    Guarded,
    Loop,
    /// It runs at most once each time that the scope of this depth does.
    Lazy(usize),
}

/// What a computed value is for, and everything that it depends on.
type Key = (&'static str, Vec<Expr>);

impl<'d> Planner<'d> {
    pub fn new(description: &'d Description, literal: bool) -> Self {
        Self {
            description,
            literal,
            cold: false,
            facts: Facts::default(),
            clauses: Vec::new(),
            aliases: Vec::new(),
            numbers: Vec::new(),
            cost: Cost::CONSTANT,
            algorithms: Vec::new(),
            words: Vec::new(),
            magnitudes: Vec::new(),
            scopes: vec![Scope::default()],
            locals: 0,
        }
    }

    /// The statements planned so far, and then `value`.
    pub fn finish(&mut self, value: Code) -> Code {
        Code::Block(std::mem::take(&mut self.scopes[0].statements), Box::new(value))
    }

    pub fn local(&mut self) -> Name {
        self.locals += 1;
        Name::Local(self.locals)
    }

    /// Adds a statement to the current scope, ahead of the code that is being built.
    pub fn state(&mut self, name: Option<Name>, code: Code) {
        self.current().statements.push((name, code));
    }

    fn current(&mut self) -> &mut Scope {
        let depth = self.scopes.len() - 1;
        &mut self.scopes[depth]
    }

    /// Names `code` in the current scope.
    pub fn bind(&mut self, code: Code) -> Code {
        let name = self.local();
        self.state(Some(name), code);
        Code::Name(name)
    }

    /// Code that may not run, such as a branch.
    pub fn branch(&mut self, body: impl FnOnce(&mut Self) -> Code) -> Code {
        self.scope(Kind::Branch, &[], &[], body)
    }

    /// A block in which the positions of `loops` and the variables `others` are bound.
    pub fn scope(
        &mut self,
        kind: Kind,
        loops: &[Binder],
        others: &[Var],
        body: impl FnOnce(&mut Self) -> Code,
    ) -> Code {
        let vars: Vec<Var> = loops.iter().map(|over| over.var).chain(others.iter().copied()).collect();
        loops.iter().for_each(|over| self.facts.enter(over.var, Some((&over.start, &over.end))));
        others.iter().for_each(|&var| self.facts.enter(var, None));
        let loops = if kind == Kind::Loop { loops.to_vec() } else { Vec::new() };
        self.scopes.push(Scope { kind, vars, loops, ..Scope::default() });
        let value = body(self);
        self.close_scope(value)
    }

    pub(super) fn open_branch(&mut self) {
        self.scopes.push(Scope::default());
    }

    pub(super) fn close_scope(&mut self, value: Code) -> Code {
        let mut scope = self.scopes.pop().unwrap_or_default();
        scope.vars.iter().for_each(|_| self.facts.leave());
        if scope.statements.iter().any(|(_, code)| code.uses_mem()) {
            // What the block keeps is free again when it ends.
            scope.statements.insert(0, (Some(Name::Mem), Code::lent_mem()));
        }
        if scope.statements.is_empty() { value } else { Code::Block(scope.statements, Box::new(value)) }
    }

    /// A closure over a position of each of `loops`, which a kernel calls about once for each combination.
    /// It is `Fn` unless [`Code::uses_mem`]. The filters are the caller's to apply.
    pub fn lambda(&mut self, loops: &[Binder], body: impl FnOnce(&mut Self) -> Code) -> Code {
        let body = self.scope(Kind::Loop, loops, &[], body);
        Code::Lambda(loops.iter().map(|over| Name::Var(over.var)).collect(), Box::new(body))
    }

    /// Like [`lambda`](Self::lambda), with a `Mem` as its last argument. It is always `Fn`.
    pub fn lambda_with_mem(&mut self, loops: &[Binder], body: impl FnOnce(&mut Self) -> Code) -> Code {
        let body = self.scope(Kind::Loop, loops, &[], body);
        Code::Lambda(
            loops.iter().map(|over| Name::Var(over.var)).chain([Name::Mem]).collect(),
            Box::new(body),
        )
    }

    /// `Some(value)` if `filter` holds, else `None`.
    pub fn filtered(&mut self, filter: &Expr, value: impl FnOnce(&mut Self) -> Code) -> Code {
        let some = |planner: &mut Self| Code::call("Some", [value(planner)]);
        if filter.is_true() {
            some(self)
        } else {
            self.value(filter).choose(self.branch(some), Code::path("None"))
        }
    }

    /// Builds a value once, outside every loop that `inputs` do not depend on, and names it. A later call with
    /// the same `purpose` and `inputs` gets the same name.
    ///
    /// `inputs` must cover all that `build` reads; wrap what has a bound variable in a fold. If one of them
    /// may be undefined the value stays in the current scope.
    pub fn hoisted(
        &mut self,
        purpose: &'static str,
        inputs: &[Expr],
        build: impl FnOnce(&mut Self) -> Code,
    ) -> Code {
        if let Some(known) = self.recall(purpose, inputs) {
            return known;
        }
        let inner = self.scopes.split_off(self.eager_home(inputs) + 1);
        let aliases = if inner.is_empty() { self.aliases.clone() } else { std::mem::take(&mut self.aliases) };
        let code = build(self);
        let name = self.bind(code);
        self.current().computed.push(((purpose, inputs.to_vec()), name.clone()));
        self.scopes.extend(inner);
        self.aliases = aliases;
        name
    }

    /// Like [`hoisted`](Self::hoisted), for a number or a condition. One that may not be computed early is
    /// computed on first use.
    pub(super) fn shared(&mut self, expr: &Expr, build: impl FnOnce(&mut Self) -> Code) -> Code {
        let inputs = std::slice::from_ref(expr);
        let home = self.before_loops(self.binding_depth(inputs));
        if self.recall("value", inputs).is_some() || self.eager_home(inputs) == home {
            return self.hoisted("value", inputs, build);
        }
        let cell = self.local();
        self.scopes[home].statements.push((Some(cell), Code::call("fold::lazy", [])));
        let compute = Code::Lambda(Vec::new(), Box::new(self.scope(Kind::Lazy(home), &[], &[], build)));
        self.hoisted("value", inputs, |_| {
            Code::call("fold::force", [Code::Name(cell).prefixed("&"), compute])
        })
    }

    pub fn recall(&self, purpose: &'static str, inputs: &[Expr]) -> Option<Code> {
        let is_same = |key: &Key| {
            key.0 == purpose
                && key.1.len() == inputs.len()
                && key.1.iter().zip(inputs).all(|(a, b)| a.same(b))
        };
        let visible = self.scopes[self.binding_depth(inputs)..].iter().flat_map(|scope| &scope.computed);
        visible.filter(|(key, _)| is_same(key)).map(|(_, name)| name.clone()).next_back()
    }

    /// Whether a loop around the current scope would repeat work that depends only on `inputs`.
    /// If none would, an index is not worth building.
    pub fn is_repeated(&self, inputs: &[Expr]) -> bool {
        let home = self.eager_home(inputs);
        self.running(self.scopes.len() - 1)
            .iter()
            .any(|&(depth, over)| depth > home && cost::degree([over]) > 0)
    }

    /// The variables in scope, outermost first.
    pub fn variables(&self) -> Vec<Var> {
        self.scopes.iter().flat_map(|scope| scope.vars.iter().copied()).collect()
    }

    /// Runs a special plan, unless the reading is literal.
    pub fn special<T>(&mut self, plan: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.literal { None } else { self.attempt(plan) }
    }

    /// The depth of the innermost scope that binds a variable of `inputs`.
    fn binding_depth(&self, inputs: &[Expr]) -> usize {
        let binds =
            |scope: &Scope| scope.vars.iter().any(|&var| inputs.iter().any(|input| input.mentions(var)));
        self.scopes.iter().rposition(binds).unwrap_or(0)
    }

    /// The innermost scope that runs no more often than the one at `depth`.
    fn before_loops(&self, depth: usize) -> usize {
        (depth..self.scopes.len() - 1)
            .find(|&outer| self.scopes[outer + 1].kind == Kind::Loop)
            .unwrap_or(self.scopes.len() - 1)
    }

    fn eager_home(&self, inputs: &[Expr]) -> usize {
        let guarded = self.scopes.iter().rposition(|scope| scope.kind == Kind::Guarded);
        let floor = guarded.filter(|_| !inputs.iter().all(needs_no_guard)).unwrap_or(0);
        let (home, here) = (self.before_loops(self.binding_depth(inputs).max(floor)), self.scopes.len() - 1);
        if home == here || inputs.iter().all(|input| self.facts.is_total(input)) { home } else { here }
    }

    fn degree_at(&self, depth: usize, more: &[Binder]) -> u8 {
        cost::degree(self.running(depth).into_iter().map(|(_, over)| over).chain(more))
    }

    /// The loops that repeat the scope at `depth`, each with its own depth.
    fn running(&self, depth: usize) -> Vec<(usize, &Binder)> {
        let mut running: Vec<(usize, &Binder)> = Vec::new();
        for (nth, scope) in self.scopes[..=depth].iter().enumerate() {
            if let Kind::Lazy(home) = scope.kind {
                running.retain(|&(outer, _)| outer <= home);
            }
            running.extend(scope.loops.iter().map(|over| (nth, over)));
        }
        running
    }

    /// Records that each run of the current scope does work of cost `each` for every position of `loops`.
    /// `algorithm` goes into `PLAN`, unless it is empty.
    pub fn charge(&mut self, loops: &[Binder], each: Cost, algorithm: &str) {
        let degree = each.degree + self.degree_at(self.scopes.len() - 1, loops);
        self.cost = self.cost.and(Cost { degree, ..each });
        if !algorithm.is_empty() && !self.algorithms.iter().any(|known| known == algorithm) {
            self.algorithms.push(algorithm.to_owned());
        }
    }

    /// Adds to `scratch_len`. The count is made of [`most`](Self::most) and the kernel's `_words` function.
    pub fn reserve(&mut self, words: Code) {
        self.words.push(words);
    }

    /// Reserves what the runtime's function `words` asks for `size` items.
    pub fn reserve_for(&mut self, words: &str, size: &Expr) {
        let most = self.most(size);
        self.reserve(Code::call(words, [most]));
    }

    /// Runs a plan that may decline half way, and then leaves no trace of it.
    pub fn attempt<T>(&mut self, plan: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let marks: Vec<(usize, usize)> =
            self.scopes.iter().map(|scope| (scope.statements.len(), scope.computed.len())).collect();
        let (cost, algorithms, words, magnitudes) =
            (self.cost, self.algorithms.len(), self.words.len(), self.magnitudes.len());
        let planned = plan(self);
        if planned.is_none() {
            for (scope, (statements, computed)) in self.scopes.iter_mut().zip(marks) {
                scope.statements.truncate(statements);
                scope.computed.truncate(computed);
            }
            self.cost = cost;
            self.algorithms.truncate(algorithms);
            self.words.truncate(words);
            self.magnitudes.truncate(magnitudes);
        }
        planned
    }
}

/// Whether every position in `expr` comes from a loop of its own.
fn needs_no_guard(expr: &Expr) -> bool {
    let mut safe = expr.free_vars().is_empty();
    expr.for_each(&mut |part| {
        let is_loop_position = |(_, position): &(&Place, &Expr)| {
            matches!(position.split_constant().0.map(Expr::node), Some(Node::Var(_)))
        };
        safe &= part.places().iter().all(|place| place.steps().iter().all(is_loop_position));
    });
    safe
}
