//! Finishes the terms that rules give: asks the rules about each loop in them, and places each table.

use std::rc::Rc;

use super::answer::{Answer, Evidence};
use super::context::{Context, Reading};
use super::footprint::footprint;
use super::rules::{Applies, RULES, Rule, marks, plain_loop};
use super::scopes::{Computed, Kind, Scopes};
use crate::analysis::shapes::Streams;
use crate::analysis::{Facts, Reckoning, degree};
use crate::model::{
    Argument, Binder, Call, CallCost, Callee, Expr, Fold, Gather, Mapped, Node, Op, Param, Place, Query,
    Type, Var, Verbatim,
};
use crate::plan::{Calling, Cut, Function, Kernel, Role, Scalar, Sort, Step, Survey, Term, Vector};

#[derive(Clone)]
pub struct Selector<'d> {
    params: &'d [Param],
    pub call_costs: &'d [(Verbatim, CallCost)],
    reading: Reading,
    pub facts: Facts,
    pub scopes: Scopes,
    /// The form's clauses, for an operator that serves several in one pass.
    pub clauses: Rc<[Expr]>,
    /// The plan runs only to explain a failure, so its size matters more than its speed.
    pub is_cold: bool,
    pub is_limited: bool,
    /// Whether a run goes on after a fault, as a walk does.
    pub recovers: bool,
    /// The `Any` whose position an explanation will want.
    pub sought: Option<Expr>,
    /// The rules whose answers were taken, in the order of their first use.
    pub used: Vec<&'static Rule>,
}

/// Finishes a term that stands by itself, with no special plan.
pub fn place_literally(term: &Term, params: &[Param]) -> Term {
    Selector::new(params, Reading::Literal).place(&term.clone().branch())
}

impl<'d> Selector<'d> {
    pub fn new(params: &'d [Param], reading: Reading) -> Self {
        let (facts, scopes) = (Facts::default(), Scopes::default());
        Self {
            params,
            call_costs: &[],
            reading,
            facts,
            scopes,
            clauses: Rc::new([]),
            is_cold: false,
            is_limited: false,
            recovers: false,
            sought: None,
            used: Vec::new(),
        }
    }

    /// The same with nothing computed yet.
    pub fn afresh(&self) -> Self {
        Self {
            facts: self.facts.clone(),
            is_cold: self.is_cold,
            is_limited: self.is_limited,
            call_costs: self.call_costs,
            ..Self::new(self.params, self.reading)
        }
    }

    pub fn context(&self) -> Context<'_> {
        let Self { params, reading, facts, scopes, clauses, .. } = self;
        Context {
            params,
            facts,
            reading: *reading,
            scopes,
            clauses,
            wants_witness: false,
            is_cold: self.is_cold,
            is_limited: self.is_limited,
            call_costs: self.call_costs,
        }
    }

    /// The answers of the rules that apply, in order, each with its rule.
    fn answers<'a>(
        &'a self,
        expr: &'a Expr,
        context: Context<'a>,
    ) -> impl Iterator<Item = (Answer, &'static Rule)> + 'a {
        let is_allowed = |applies: Applies| match applies {
            Applies::Always => true,
            Applies::Planned => self.reading != Reading::Literal,
            Applies::ForSpeed => self.reading != Reading::Literal && !self.is_cold,
            Applies::SinceFirstRelease => self.reading == Reading::Planned,
        };
        let allowed = RULES.iter().filter(move |rule| is_allowed(rule.applies));
        let answers = allowed.filter_map(move |rule| Some(((rule.answer)(expr, &context)?, rule)));
        answers.filter(move |(answer, _)| self.suits(answer, expr, &context))
    }

    /// Whether an answer is of use, given the plans of its operands.
    fn suits(&self, answer: &Answer, expr: &Expr, context: &Context<'_>) -> bool {
        let fresh = || Self { facts: context.facts.clone(), ..self.afresh() };
        let apart = |term: &Term| fresh().place(&term.clone().branch());
        let needs_scratch_in_blocks = |term: &Term| match term {
            Term::Function(function)
                if function.calling == Calling::InBlocks
                    && expressions(&function.body).iter().any(Expr::has_loop) =>
            {
                let alone = Function { calling: Calling::Plain, ..(**function).clone() };
                context.streams(&function.loops[0], &expressions(&function.body)).is_none()
                    && apart(&alone.into()).has(&|part| matches!(part, Term::Function(placed) if placed.parameters == function.parameters && part.uses_scratch()))
            }
            _ => false,
        };
        let is_loop_cheap = |fold: &Fold| {
            let mut selector = fresh();
            let plain = selector.place(&plain_loop(fold).branch());
            selector.used.iter().all(|rule| !rule.is_heavy)
                && Survey::of([&plain], self.params, context.facts, Reckoning::Exact).cost().order()
                    <= degree([&fold.over])
        };
        let is_needless =
            answer.is_last_resort && matches!(expr.node(), Node::Fold(fold) if is_loop_cheap(fold));
        !is_needless && !answer.value.has(&needs_scratch_in_blocks)
    }

    fn choose(&mut self, expr: &Expr) -> Option<Answer> {
        let wants_witness = self.sought.as_ref().is_some_and(|sought| sought.same(expr));
        let (answer, rule) = self.answers(expr, Context { wants_witness, ..self.context() }).next()?;
        if self.used.iter().all(|used| used.name != rule.name) {
            self.used.push(rule);
        }
        Some(answer)
    }

    /// What the plan of `expr` can tell an explanation. If the verdict has none here, what its plan would tell.
    pub fn evidence(&self, expr: &Expr, facts: &Facts) -> Evidence {
        match self.scopes.recall(expr).map(|known| &known.evidence) {
            None | Some(Evidence::None) => {
                let context = Context { facts, wants_witness: true, ..self.context() };
                let mut offered = self.answers(expr, context).map(|(answer, _)| answer.evidence);
                offered.find(|evidence| !matches!(evidence, Evidence::None)).unwrap_or_default()
            }
            Some(evidence) => evidence.clone(),
        }
    }

    pub fn place(&mut self, term: &Term) -> Term {
        match term {
            Term::Constant(_) | Term::Name(_) | Term::Vector(_) => term.clone(),
            Term::Scalar(scalar) => self.scalar(scalar),
            Term::Apply(operator) => {
                let goes_on = self.recovers && operator.kernel == Kernel::Advance;
                let kernel = if goes_on { Kernel::AdvanceOrRaise } else { operator.kernel };
                kernel.sized(operator.sizes.clone(), self.place_all(&operator.operands))
            }
            Term::Function(function) if function.calling == Calling::InBlocks => self.in_blocks(function),
            Term::Function(function) => self.function(function),
            Term::Tuple(parts) => Term::Tuple(self.place_all(parts)),
            Term::Array(parts) => Term::Array(self.place_all(parts)),
            Term::If(parts, is_guard) => {
                let (test, kind) =
                    (self.place(&parts[0]), if *is_guard { Kind::Guarded } else { Kind::Branch });
                let [then, otherwise] =
                    [1, 2].mapped(|nth| self.scope(kind, |selector| selector.place(&parts[nth])));
                Term::If(Rc::new([test, then, otherwise]), *is_guard)
            }
            Term::Let(steps, value) => {
                for step in steps {
                    let term = self.place(&step.term);
                    self.scopes.define(Step { term, ..*step });
                }
                self.place(value)
            }
            Term::Branch(inner) => self.scope(Kind::Branch, |selector| selector.place(inner)),
            Term::Settled(settled) => {
                let (key, anchor, inner) = &**settled;
                match self.scopes.recall(key) {
                    Some(known) => known.term.clone(),
                    None => self.build_at(self.scopes.home(anchor, &self.facts), key, |selector| {
                        (selector.place(inner), Evidence::None)
                    }),
                }
            }
            Term::Once(inner) => {
                self.once(&footprint(inner), |selector| (selector.place(inner), Evidence::None))
            }
        }
    }

    fn place_all(&mut self, terms: &[Term]) -> Vec<Term> {
        terms.mapped(|term| self.place(term))
    }

    /// A scope that binds nothing.
    pub fn scope(&mut self, kind: Kind, body: impl FnOnce(&mut Self) -> Term) -> Term {
        self.scope_of(kind, Vec::new(), [&[], &[]], body)
    }

    /// A scope that binds `vars`. It repeats for the first positions, and the second are in range too.
    fn scope_of(
        &mut self,
        kind: Kind,
        vars: Vec<Var>,
        [loops, at]: [&[Binder]; 2],
        body: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        let outside = self.facts.clone();
        loops.iter().chain(at).for_each(|over| self.facts.enter(over.var, Some((&over.start, &over.end))));
        self.scopes.open(kind, vars, loops);
        let value = body(self);
        let steps = self.scopes.close();
        self.facts = outside;
        if steps.is_empty() && !value.keeps_scratch() { value } else { value.after(steps) }
    }

    fn function(&mut self, function: &Function) -> Term {
        let is_loop = !function.loops.is_empty() || function.calling == Calling::WithScratch;
        let kind = if is_loop { Kind::Loop } else { Kind::Branch };
        let body = self.scope_of(kind, function.vars(), [&function.loops, &function.at], |selector| {
            selector.place(&function.body)
        });
        Function { body, ..function.clone() }.into()
    }

    /// In vectors if the terms suit them, and else one position at a time.
    fn in_blocks(&mut self, function: &Function) -> Term {
        let over = &function.loops[0];
        let Some(Streams { streams, fixed, terms, .. }) =
            self.context().streams(over, &expressions(&function.body))
        else {
            let anywhere = self.function(&Function { calling: Calling::Plain, ..function.clone() });
            let (anywhere, start) = (self.scopes.push(Step::new(Sort::Other, anywhere)), Var::fresh());
            let block = Kernel::InBlocks.of([anywhere.borrowed(), Term::Name(start)]);
            let parameters = vec![(start, Sort::Position), (Var::fresh(), Sort::Position)];
            return Function { parameters, ..Function::over(&[], Calling::Plain, block) }.into();
        };
        for (var, value) in fixed {
            let term = self.place(&Term::value(&value));
            self.scopes.push(Step { var, sort: Sort::Number, term });
        }
        let mut cuts = Vec::new();
        for stream in streams {
            let [nearest, farthest] = stream.reach();
            let source = match (&stream.collection, Term::collection(&stream.collection)) {
                (Place::Param(_), whole) => self.place(&whole.once()),
                (_, row) => self.bound(&row),
            };
            let shift = match stream.shift.offset(nearest) {
                shift if shift.as_int().is_some_and(|shift| shift >= 0) => Term::position(&shift),
                shift => self.bound(&Term::position(&shift)),
            };
            let ahead = |distance: i128| (distance - nearest) as usize;
            let cut = |source, is_marks, reads| Cut {
                source,
                is_marks,
                shift: shift.clone(),
                reach: ahead(farthest),
                reads,
            };
            cuts.push(cut(source, false, stream.items.mapped(|&(var, distance)| (var, ahead(distance)))));
            for (var, membership, distance) in &stream.marks {
                cuts.push(cut(self.place(&marks(membership)), true, vec![(*var, ahead(*distance))]));
            }
        }
        let body = with_expressions(&function.body, &mut terms.into_iter());
        Term::Vector(Rc::new(Vector { over: over.clone(), cuts, body }))
    }

    /// Places a term as a step of the current scope.
    fn bound(&mut self, term: &Term) -> Term {
        let term = self.place(term);
        self.scopes.push(Step::new(Sort::Other, term))
    }

    /// Builds what `key` stands for, unless that is done.
    fn once(&mut self, key: &Expr, build: impl FnOnce(&mut Self) -> (Term, Evidence)) -> Term {
        match self.scopes.recall(key) {
            Some(known) => known.term.clone(),
            None => self.build_at(self.scopes.home(key, &self.facts), key, build),
        }
    }

    fn build_at(
        &mut self,
        home: usize,
        key: &Expr,
        build: impl FnOnce(&mut Self) -> (Term, Evidence),
    ) -> Term {
        let inner = self.scopes.suspend(home);
        let (term, evidence) = build(self);
        let term = if is_at_hand(&term) { term } else { self.scopes.push(Step::new(Sort::Other, term)) };
        self.scopes.remember(Computed { key: key.clone(), term: term.clone(), evidence });
        self.scopes.resume(inner);
        term
    }

    /// A value that is computed once: ahead of the loops that it does not depend on, or else on its first use.
    fn shared(&mut self, expr: &Expr) -> Term {
        let build = |selector: &mut Self| match (expr.unshared(), expr.ty()) {
            // Its bounds would be a type as large as the value written out.
            (Some(value), Type::Int) => {
                (selector.place(&Kernel::Widen.of([Term::value(&value)])), Evidence::None)
            }
            (Some(value), _) => (selector.place(&Term::value(&value)), Evidence::None),
            (None, _) => {
                let Answer { value, evidence, .. } =
                    selector.choose(expr).expect("a literal rule answers every loop");
                (selector.place(&value), evidence)
            }
        };
        let ideal = if expr.unshared().is_some() {
            self.scopes.outermost(expr)
        } else {
            self.scopes.ideal_home(expr)
        };
        let can_go_ahead = || {
            let is_plain =
                expr.unshared().is_some() && expr.is_simple() && !self.scopes.is_guarded_inside(ideal);
            (is_plain || self.scopes.home(expr, &self.facts) == ideal) && !self.facts.may_be_too_long(expr)
        };
        let term = match self.scopes.recall(expr) {
            Some(known) => known.term.clone(),
            None if ideal == self.scopes.depth() || can_go_ahead() => self.build_at(ideal, expr, build),
            None => self.build_at(ideal, expr, |selector| {
                let body = selector.scope(Kind::Guarded, |selector| build(selector).0);
                let (calling, lazy, force) = match body.uses_scratch() {
                    true if selector.recovers => {
                        (Calling::WithScratch, Kernel::RememberedWithScratch, Kernel::ForceWithScratch)
                    }
                    false if selector.recovers => (Calling::Plain, Kernel::Remembered, Kernel::Recall),
                    true => (Calling::WithScratch, Kernel::LazyWithScratch, Kernel::ForceWithScratch),
                    false => (Calling::Plain, Kernel::Lazy, Kernel::Force),
                };
                let cell = selector
                    .scopes
                    .push(Step::new(Sort::Other, lazy.of([Function::over(&[], calling, body).into()])));
                (force.of([cell.borrowed()]), Evidence::None)
            }),
        };
        // What may run short is a step of its own, after which nothing trusts its value.
        if is_forcing(&term) { self.scopes.push(Step::new(Sort::Other, term)) } else { term }
    }

    fn scalar(&mut self, Scalar { role, expr, holes: given }: &Scalar) -> Term {
        let mut cutter = Cutter { selector: self, given, holes: Vec::new() };
        let expr = match role {
            Role::Call => cutter.call(expr),
            _ => cutter.cut(expr, *role == Role::Value),
        };
        match (role, expr.node(), cutter.holes.as_slice()) {
            (Role::Value | Role::Lane, Node::Hole(..), [only]) => only.clone(),
            _ => Term::Scalar(Scalar { role: *role, expr, holes: cutter.holes }),
        }
    }

    /// The operator for `expr` itself, if a rule has one.
    fn operator(&mut self, expr: &Expr) -> Option<Term> {
        // The keys of a kernel's items may be undefined, and are still ranked once, just before that kernel.
        if let Node::Entry(table, Query::Key(_), position) = expr.node()
            && let whole = Expr::entry(table, Query::Whole, Vec::new())
            && !self.facts.is_total(&whole)
        {
            let inner =
                self.scopes.suspend(self.scopes.outermost(&whole).max(self.scopes.around(&position[0])));
            self.operator(&whole);
            self.scopes.resume(inner);
        }
        match expr.node() {
            Node::Fold(Fold { op: Op::All, .. }) => None,
            Node::Fold(_)
            | Node::Measure(..)
            | Node::Shared(..)
            | Node::Call(Call { callee: Callee::Function(_), .. }, _) => Some(self.shared(expr)),
            // A run that may be undefined cannot go ahead of a loop, and must not be repeated in it.
            Node::Entry(table, Query::Counter(_), _)
                if self.scopes.ideal_home(expr) < self.scopes.depth()
                    && self.scopes.recall(&Expr::entry(table, Query::Whole, Vec::new())).is_none()
                    && !self.facts.is_total(expr) =>
            {
                Some(self.shared(expr))
            }
            Node::Entry(_, Query::Whole, _) => Some(self.once(expr, |selector| {
                let answer = selector.choose(expr).expect("a literal rule builds every table");
                (selector.place(&answer.value), Evidence::None)
            })),
            Node::Entry(..) | Node::Compare(..) | Node::Guard(..) => {
                let answer = self.choose(expr)?;
                Some(if matches!(expr.node(), Node::Compare(..)) {
                    self.bound(&answer.value)
                } else {
                    self.place(&answer.value)
                })
            }
            _ => None,
        }
    }
}

fn is_forcing(term: &Term) -> bool {
    matches!(term, Term::Apply(operator) if matches!(operator.kernel, Kernel::Force | Kernel::Recall | Kernel::ForceWithScratch))
}

/// Whether a term is so cheap that it needs no name.
fn is_at_hand(term: &Term) -> bool {
    match term {
        Term::Name(_) | Term::Constant(_) => true,
        Term::Apply(operator)
            if matches!(operator.kernel, Kernel::IsSome | Kernel::IsNone | Kernel::Part | Kernel::Get) =>
        {
            operator.operands.iter().all(is_at_hand)
        }
        _ => is_forcing(term),
    }
}

/// The expressions in a term, in order.
fn expressions(term: &Term) -> Vec<Expr> {
    match term {
        Term::Scalar(scalar) => vec![scalar.expr.clone()],
        _ => term.parts().into_iter().flat_map(expressions).gather(),
    }
}

/// The same term over other expressions. A function for a vector kernel has only calls and arrays around them.
fn with_expressions(term: &Term, exprs: &mut impl Iterator<Item = Expr>) -> Term {
    match term {
        Term::Scalar(scalar) => exprs.next().map_or(term.clone(), |expr| Term::scalar(scalar.role, &expr)),
        Term::Apply(operator) => {
            operator.kernel.of(operator.operands.mapped(|part| with_expressions(part, exprs)))
        }
        Term::Array(parts) => Term::Array(parts.mapped(|part| with_expressions(part, exprs))),
        _ => term.clone(),
    }
}

/// Cuts the loops out of one expression, and leaves holes.
struct Cutter<'s, 'd> {
    selector: &'s mut Selector<'d>,
    /// The holes that a rule left in it.
    given: &'s [Term],
    holes: Vec<Term>,
}

impl Cutter<'_, '_> {
    fn hole(&mut self, term: Term, ty: Type) -> Expr {
        self.holes.push(term);
        Node::Hole(self.holes.len() - 1, ty).into()
    }

    /// A part that is evaluated only in some cases, or once for each of `loops`, with the tables that it alone needs.
    fn apart(&mut self, expr: &Expr, kind: Kind, loops: &[Binder]) -> Expr {
        if !expr.has_loop() {
            return expr.clone();
        }
        let scalar = Scalar { role: Role::Value, expr: expr.clone(), holes: self.given.to_vec() };
        let vars = loops.mapped(|over| over.var);
        let term = self.selector.scope_of(kind, vars, [loops, &[]], |selector| selector.scalar(&scalar));
        self.hole(term, expr.ty())
    }

    fn cut(&mut self, expr: &Expr, is_whole_value: bool) -> Expr {
        if let Node::Tally(count, ..) = expr.node() {
            return self.cut(count, is_whole_value);
        }
        if !expr.has_loop() {
            return expr.clone();
        }
        if let Some(term) = self.selector.operator(expr) {
            return self.hole(term, expr.ty());
        }
        let node = match expr.node() {
            Node::Hole(nth, ty) => {
                let term = self.selector.place(&self.given[*nth]);
                return self.hole(term, *ty);
            }
            Node::Fold(Fold { over, values, .. }) => {
                Node::Not(self.cut(&Expr::any(over.such_that(values[0].not())), false))
            }
            Node::And(_) | Node::Or(_) | Node::If(..) | Node::Guard(..) | Node::OrElse(..)
                if !is_whole_value =>
            {
                // A branch may run short. Its value is then a step, after which nothing trusts it.
                let term = self.selector.scalar(&Scalar {
                    role: Role::Value,
                    expr: expr.clone(),
                    holes: self.given.to_vec(),
                });
                let term = if term.uses_scratch() {
                    self.selector.scopes.push(Step::new(Sort::Other, term))
                } else {
                    term
                };
                return self.hole(term, expr.ty());
            }
            Node::And(parts) => Node::And(self.in_turn(parts, Expr::and)),
            Node::Or(parts) => Node::Or(self.in_turn(parts, Expr::or)),
            Node::If(test, then, otherwise) => Node::If(
                self.cut(test, false),
                self.apart(then, Kind::Branch, &[]),
                self.apart(otherwise, Kind::Branch, &[]),
            ),
            Node::Guard(test, then, otherwise) => Node::Guard(
                self.cut(test, false),
                self.apart(then, Kind::Guarded, &[]),
                self.apart(otherwise, Kind::Guarded, &[]),
            ),
            Node::OrElse(found, default) => {
                Node::OrElse(self.cut(found, false), self.apart(default, Kind::Branch, &[]))
            }
            Node::Call(..) => return self.call(expr),
            _ => return expr.with_children(&mut |child: &Expr| self.cut(child, false)),
        };
        node.into()
    }

    fn in_turn(&mut self, parts: &[Expr], join: fn(Vec<Expr>) -> Expr) -> Vec<Expr> {
        vec![self.cut(&parts[0], false), self.apart(&join(parts[1..].to_vec()), Kind::Branch, &[])]
    }

    fn call(&mut self, expr: &Expr) -> Expr {
        let Node::Call(Call { callee, arguments }, ty) = expr.node() else { return expr.clone() };
        let arguments = arguments.mapped(|argument| self.argument(argument, None, &[]));
        Node::Call(Call { callee: callee.clone(), arguments }, *ty).into()
    }

    /// `scope` is the kind of the innermost view or guard around it, and `loops` those of the views.
    fn argument(&mut self, argument: &Argument, scope: Option<Kind>, loops: &[Binder]) -> Argument {
        let part = |cutter: &mut Self, expr: &Expr| match (expr.node(), scope) {
            // An operand, also as the key of a look-up, is no value that a hole could stand for.
            (Node::Call(call, Type::Open), _) => {
                let arguments = call.arguments.mapped(|inner| cutter.argument(inner, scope, loops));
                Node::Call(Call { callee: call.callee.clone(), arguments }, Type::Open).into()
            }
            (_, Some(kind)) => cutter.apart(expr, kind, loops),
            (_, None) => cutter.cut(expr, false),
        };
        match argument {
            Argument::View(len, var, item) => {
                let loops = [loops, &[Binder { var: *var, ..Binder::up_to(len) }]].concat();
                let len = part(self, len);
                Argument::View(len, *var, Box::new(self.argument(item, scope.or(Some(Kind::Loop)), &loops)))
            }
            Argument::Guard(test, then, otherwise) => {
                let test = part(self, test);
                let [then, otherwise] = [then, otherwise]
                    .mapped(|branch| Box::new(self.argument(branch, Some(Kind::Guarded), loops)));
                Argument::Guard(test, then, otherwise)
            }
            Argument::Tuple(parts) => Argument::Tuple(parts.mapped(|part| self.argument(part, scope, loops))),
            Argument::Record(path, fields) => {
                let fields =
                    fields.iter().map(|(name, value)| (name.clone(), self.argument(value, scope, loops)));
                Argument::Record(path.clone(), fields.gather())
            }
            Argument::Lent(inner) => Argument::Lent(Box::new(self.argument(inner, scope, loops))),
            _ => argument.rewrite(&mut |expr: &Expr| part(self, expr)),
        }
    }
}
