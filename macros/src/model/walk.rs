//! The one traversal of expressions. It is not generic, since every user compiles each copy of it.

use std::rc::Rc;

use super::{
    Arcs, Argument, Attribute, Automaton, Binder, Call, Callee, Characteristic, Counter, Expr, Fold, Gather,
    Graph, Mapped, Node, Place, Query, Reach, Side, Signal, Source, Table, Transition, Var, Write,
};

/// Rewrites the direct children of a node.
pub trait Rewrite {
    fn expr(&mut self, expr: &Expr) -> Expr;

    /// An argument of a call that is cast to an integer type.
    fn cast(&mut self, expr: &Expr) -> Expr {
        self.expr(expr)
    }

    /// The children that follow, up to the matching `leave`, are in the scope of `var`. A position comes
    /// with its range, already rewritten. The answer is the variable's name in the result.
    fn enter(&mut self, var: Var, _range: Option<(&Expr, &Expr)>) -> Var {
        var
    }

    fn leave(&mut self, _var: Var) {}

    /// A variable that is used without being an expression.
    fn mention(&mut self, var: Var) -> Var {
        var
    }

    /// Whether the collections that are named for messages only are rewritten too, or else dropped.
    fn keeps_labels(&self) -> bool {
        true
    }
}

impl<F: FnMut(&Expr) -> Expr> Rewrite for F {
    fn expr(&mut self, expr: &Expr) -> Expr {
        self(expr)
    }
}

fn label(place: &Place, with: &mut dyn Rewrite) -> Option<Place> {
    with.keeps_labels().then(|| place.rewrite(with))
}

fn each(exprs: &[Expr], with: &mut dyn Rewrite) -> Vec<Expr> {
    exprs.mapped(|expr| with.expr(expr))
}

impl Node {
    /// [`rewrite`](Self::rewrite) for a walk that changes nothing. The commonest nodes are not built again.
    pub(super) fn visit(&self, with: &mut dyn Rewrite) {
        match self {
            Self::Int(_) | Self::Bool(_) => {}
            Self::Read(place, _) | Self::Len(place) => place.visit(with),
            Self::Arith(_, a, b) | Self::Compare(_, a, b) => _ = (with.expr(a), with.expr(b)),
            _ => _ = self.rewrite(with),
        }
    }

    pub(super) fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        match self {
            Self::Int(_)
            | Self::Bool(_)
            | Self::Float(_)
            | Self::Relation(_)
            | Self::Undefined(..)
            | Self::Hole(..) => self.clone(),
            Self::Var(var) => Self::Var(with.mention(*var)),
            Self::Read(place, ty) => Self::Read(place.rewrite(with), *ty),
            Self::Len(place) => Self::Len(place.rewrite(with)),
            Self::Unary(op, a) => Self::Unary(op.clone(), with.expr(a)),
            Self::Arith(op, a, b) => Self::Arith(*op, with.expr(a), with.expr(b)),
            Self::FloatArith(op, a, b) => Self::FloatArith(*op, with.expr(a), with.expr(b)),
            Self::Compare(relation, a, b) => Self::Compare(*relation, with.expr(a), with.expr(b)),
            Self::Holds(relation, a, b) => Self::Holds(with.expr(relation), with.expr(a), with.expr(b)),
            Self::Not(a) => Self::Not(with.expr(a)),
            Self::And(parts) => Self::And(each(parts, with)),
            Self::Or(parts) => Self::Or(each(parts, with)),
            Self::If(test, a, b) => Self::If(with.expr(test), with.expr(a), with.expr(b)),
            Self::Guard(test, a, b) => Self::Guard(with.expr(test), with.expr(a), with.expr(b)),
            Self::Tally(count, total, all) => Self::Tally(with.expr(count), with.expr(total), with.expr(all)),
            Self::OrElse(fold, default) => Self::OrElse(with.expr(fold), with.expr(default)),
            Self::Fold(fold) => {
                let (over, values) = (fold.over.enter(with), each(&fold.values, with));
                with.leave(fold.over.var);
                Self::Fold(Fold { op: fold.op, over, values })
            }
            Self::Measure(graph, characteristic) => {
                let graph = graph.rewrite(with);
                let characteristic = characteristic.rewrite(with);
                Self::Measure(Rc::new(graph), characteristic)
            }
            Self::Entry(table, query, arguments) => {
                Self::Entry(Rc::new(table.rewrite(with)), query.clone(), each(arguments, with))
            }
            Self::Shared(definition, arguments) => Self::Shared(definition.clone(), each(arguments, with)),
            Self::Call(call, ty) => {
                let callee = match &call.callee {
                    Callee::Cell(array) => Callee::Cell(with.mention(*array)),
                    other => other.clone(),
                };
                let arguments = call.arguments.mapped(|argument| argument.rewrite(with));
                Self::Call(Call { callee, arguments }, *ty)
            }
        }
    }
}

impl Place {
    fn visit(&self, with: &mut dyn Rewrite) {
        match self {
            Self::Item(parent, position) => {
                parent.visit(with);
                with.expr(position);
            }
            Self::Field(parent, _) => parent.visit(with),
            _ => _ = self.rewrite(with),
        }
    }

    pub fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        match self {
            Self::Param(_) | Self::Constant(_) => self.clone(),
            Self::Held(var) => Self::Held(with.mention(*var)),
            Self::Item(parent, position) => Self::Item(Rc::new(parent.rewrite(with)), with.expr(position)),
            Self::Through(parent, way) => parent.rewrite(with).through(way.rewrite(with)),
            Self::Field(parent, name) => Self::Field(Rc::new(parent.rewrite(with)), name.clone()),
        }
    }
}

impl Binder {
    fn enter(&self, with: &mut dyn Rewrite) -> Self {
        let (start, end) = (with.expr(&self.start), with.expr(&self.end));
        let of = self.of.as_ref().and_then(|of| label(of, with));
        let var = with.enter(self.var, Some((&start, &end)));
        Self { var, start, end, filter: with.expr(&self.filter), of }
    }
}

impl Graph {
    fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        let side = |side: &Side| Side {
            len: with.expr(&side.len),
            of: side.of.as_ref().and_then(|of| label(of, with)),
        };
        let sides: Vec<Side> = self.sides.mapped(side);
        let arcs = self.arcs.iter().map(|arcs| {
            let reach = match &arcs.reach {
                Reach::Shift { start, end, by } => {
                    Reach::Shift { start: with.expr(start), end: with.expr(end), by: with.expr(by) }
                }
                pairs => pairs.clone(),
            };
            let a = with.enter(arcs.a, Some((&Expr::int(0), &sides[arcs.from].len)));
            let b = with.enter(arcs.b, Some((&Expr::int(0), &sides[arcs.to].len)));
            let condition = with.expr(&arcs.condition);
            with.leave(arcs.b);
            with.leave(arcs.a);
            Arcs { reach, a, b, condition, ..*arcs }
        });
        Self { arcs: arcs.gather(), sides, generators: self.generators.clone() }
    }
}

impl Characteristic {
    fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        match self {
            Self::Order { rank, default, value, equals } => Self::Order {
                rank: with.expr(rank),
                default: with.expr(default),
                value: value.rewrite(with),
                equals: equals.as_ref().map(|equals| with.expr(equals)),
            },
            Self::PathFromTo { value, from, to } => {
                Self::PathFromTo { value: value.rewrite(with), from: with.expr(from), to: with.expr(to) }
            }
            plain => plain.clone(),
        }
    }
}

impl Attribute {
    fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        let rewritten = Self { var: with.enter(self.var, None), by_side: each(&self.by_side, with) };
        with.leave(self.var);
        rewritten
    }
}

impl Table {
    fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        match self {
            Self::List { loops, keys } => {
                let list =
                    Self::List { loops: loops.mapped(|over| over.enter(with)), keys: each(keys, with) };
                loops.iter().rev().for_each(|over| with.leave(over.var));
                list
            }
            Self::Ordered { over, other, before } => {
                let entered = over.enter(with);
                let renamed = with.enter(*other, Some((&entered.start, &entered.end)));
                let ordered = Self::Ordered { over: entered, other: renamed, before: with.expr(before) };
                with.leave(*other);
                with.leave(over.var);
                ordered
            }
            Self::Groups { over, keys } => {
                let groups = Self::Groups { over: over.enter(with), keys: each(keys, with) };
                with.leave(over.var);
                groups
            }
            Self::Interned { over, cells, values } => {
                let rows = Self::Interned {
                    over: over.enter(with),
                    cells: cells.enter(with),
                    values: each(values, with),
                };
                with.leave(cells.var);
                with.leave(over.var);
                rows
            }
            Self::Components(graph) => Self::Components(Rc::new(graph.rewrite(with))),
            Self::Successors(graph) => Self::Successors(Rc::new(graph.rewrite(with))),
            Self::Paths(graph, length) => Self::Paths(Rc::new(graph.rewrite(with)), with.expr(length)),
            Self::Run(automaton) => Self::Run(automaton.rewrite(with)),
            Self::Keys { sources, is_ordered, is_settled } => {
                let sources = sources.iter().map(|Source { over, value }| {
                    let source = Source { over: over.enter(with), value: with.expr(value) };
                    with.leave(over.var);
                    source
                });
                Self::Keys { sources: sources.gather(), is_ordered: *is_ordered, is_settled: *is_settled }
            }
        }
    }

    /// An expression that stands for the table, to compare it or to ask for its free variables.
    pub fn key(self: &Rc<Self>) -> Expr {
        Expr::entry(self, Query::Rows, Vec::new())
    }
}

impl Automaton {
    fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        let held = || self.counters.iter().chain(&self.arrays);
        let initial: Vec<Expr> = held().map(|counter| with.expr(&counter.initial)).gather();
        let over = self.over.enter(with);
        let state = with.enter(self.state, None);
        let mut counters: Vec<Counter> = held()
            .zip(initial)
            .map(|(counter, initial)| Counter {
                name: counter.name.clone(),
                var: with.enter(counter.var, None),
                initial,
            })
            .gather();
        let arrays = counters.split_off(self.counters.len());
        let read = |(of, start, end): &(Place, Expr, Expr)| {
            Some((label(of, with)?, with.expr(start), with.expr(end)))
        };
        let reads = self.reads.iter().filter_map(read).gather();
        let signal = |signal: &Signal| match signal {
            Signal::Ordering(a, b) => Signal::Ordering(with.expr(a), with.expr(b)),
            Signal::Condition(condition) => Signal::Condition(with.expr(condition)),
            Signal::Integer(value) => Signal::Integer(with.expr(value)),
        };
        let signature = self.signature.mapped(signal);
        let transitions = self.transitions.mapped(|transition| transition.rewrite(with));
        held().rev().for_each(|counter| with.leave(counter.var));
        with.leave(self.state);
        with.leave(self.over.var);
        let (states, accepting) = (self.states.clone(), self.accepting.clone());
        Self {
            over,
            reads,
            states,
            start: self.start,
            accepting,
            state,
            counters,
            arrays,
            signature,
            transitions,
        }
    }
}

impl Transition {
    fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        let write = |write: &Write| Write {
            array: write.array,
            when: with.expr(&write.when),
            index: with.expr(&write.index),
            value: with.expr(&write.value),
        };
        Self {
            writes: self.writes.mapped(write),
            cases: self.cases.clone(),
            guard: with.expr(&self.guard),
            updates: self.updates.mapped(|(counter, value)| (*counter, with.expr(value))),
            next: with.expr(&self.next),
        }
    }
}

impl Argument {
    pub fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        match self {
            Self::Computed(value, Some(ty)) if !ty.is_default_integer() => {
                Self::Computed(with.cast(value), Some(ty.clone()))
            }
            Self::Computed(value, ty) => Self::Computed(with.expr(value), ty.clone()),
            Self::Value(place) => Self::Value(place.rewrite(with)),
            Self::Borrowed(place) => Self::Borrowed(place.rewrite(with)),
            Self::Part(place, start, end) => {
                Self::Part(place.rewrite(with), with.expr(start), with.expr(end))
            }
            Self::View(len, var, item) => {
                let len = with.expr(len);
                let renamed = with.enter(*var, Some((&Expr::int(0), &len)));
                let item = item.rewrite(with);
                with.leave(*var);
                Self::View(len, renamed, Box::new(item))
            }
            Self::Array(parts) => Self::Array(parts.mapped(|part| part.rewrite(with))),
            Self::Tuple(parts) => Self::Tuple(parts.mapped(|part| part.rewrite(with))),
            Self::Record(path, fields) => {
                Self::Record(path.clone(), fields.mapped(|(name, value)| (name.clone(), value.rewrite(with))))
            }
            Self::Lent(inner) => Self::Lent(Box::new(inner.rewrite(with))),
            Self::Guard(test, a, b) => {
                Self::Guard(with.expr(test), Box::new(a.rewrite(with)), Box::new(b.rewrite(with)))
            }
        }
    }

    fn places<'a>(&'a self, found: &mut Vec<&'a Place>) {
        match self {
            Self::Computed(..) => {}
            Self::Value(place) | Self::Borrowed(place) | Self::Part(place, ..) => found.push(place),
            Self::View(_, _, inner) | Self::Lent(inner) => inner.places(found),
            Self::Tuple(parts) | Self::Array(parts) => parts.iter().for_each(|part| part.places(found)),
            Self::Record(_, fields) => fields.iter().for_each(|(_, value)| value.places(found)),
            Self::Guard(_, a, b) => [a, b].into_iter().for_each(|branch| branch.places(found)),
        }
    }
}

impl Node {
    /// The places that the node itself reads.
    pub fn places(&self) -> Vec<&Place> {
        let mut found = Vec::new();
        match self {
            Self::Read(place, _) | Self::Len(place) => found.push(place),
            Self::Call(call, _) => call.arguments.iter().for_each(|argument| argument.places(&mut found)),
            _ => {}
        }
        // Keys are read too.
        let mut nth = 0;
        while let Some(place) = found.get(nth) {
            for way in place.ways() {
                if let Some(key) = way.key() {
                    key.places(&mut found);
                }
            }
            nth += 1;
        }
        found
    }
}

impl Expr {
    /// The same node over rewritten children, in normal form.
    pub fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        Self::rebuilt(self.node().rewrite(with))
    }

    /// The same node over rewritten children, with nothing simplified.
    pub fn with_children(&self, with: &mut dyn Rewrite) -> Self {
        self.node().rewrite(with).into()
    }

    pub fn children(&self) -> Vec<Self> {
        let mut children = Vec::new();
        self.node().visit(&mut |child: &Self| {
            children.push(child.clone());
            child.clone()
        });
        children
    }

    /// Calls `visit` on the expression and on everything in it, parents first.
    pub fn for_each(&self, visit: &mut dyn FnMut(&Self)) {
        visit(self);
        self.node().visit(&mut |child: &Self| {
            child.for_each(visit);
            child.clone()
        });
    }
}
