//! One node while it is planned: what an instance does, in order, and which updates reach it.

use super::network::{Keys, Network};
use super::parts::{Column, Condition, Kind, Scope};
use crate::analysis::Reckoning;
use crate::model::{Binder, Expr, Gather, Var};
use crate::plan::{Calling, Cost, Function, Kernel, Sort, Step, Survey, Term};

pub struct Draft<'n, 'd> {
    pub network: &'n mut Network<'d>,
    pub scope: Scope,
    pub space: Term,
    /// The number of the instance.
    pub id: Var,
    lines: Vec<Line>,
    /// What was read so far and stays at hand, by the expression that it stands for.
    pub known: Vec<(Expr, Expr)>,
    pub reach: Reach,
}

/// A draft and its network as they were.
pub struct Snapshot<'d>(Network<'d>, Vec<Line>, Vec<(Expr, Expr)>, Reach);

/// Which instances an update reaches, and how far it goes in each.
#[derive(Clone, Default)]
pub struct Reach {
    /// Each with an expression that identifies it.
    triggers: Vec<(Expr, Term)>,
    pub windows: Vec<Window>,
    /// The positions that an instance follows, each with its conditions.
    pub watched: Vec<(Expr, Vec<Expr>)>,
    /// Whether the instance has made sure that every row has its column.
    pub has_column: bool,
    /// The variables that hold members of a group, whose own node says when they change. Each has its row's, if any.
    pub members: Vec<(Var, Option<Var>)>,
    is_refused: bool,
    pub has_loop: bool,
    /// Whether such a loop is over all of an argument.
    pub has_long_loop: bool,
    pub is_everywhere: bool,
    /// Whether an instance reads the items of its own run.
    pub reads_run: bool,
}

/// The items that an instance reads, by their distances from a multiple of its last position.
#[derive(Clone)]
pub struct Window {
    pub is_column: bool,
    pub stride: i128,
    pub low: Expr,
    pub high: Expr,
}

#[derive(Clone)]
enum Line {
    /// Otherwise the instance counts for nothing.
    Only(Term),
    Let(Step),
}

impl<'n, 'd> Draft<'n, 'd> {
    pub fn new(network: &'n mut Network<'d>, scope: &Scope) -> Self {
        let space = match &scope.kind {
            Kind::Groups(grouping, _) => network.part(Kernel::SlotSpace.of([network.lend(grouping.table)])),
            _ => network.space_of(scope),
        };
        let mut draft = Self {
            network,
            scope: Scope::clone(scope),
            space,
            id: Var::fresh(),
            lines: Vec::new(),
            known: Vec::new(),
            reach: Reach::default(),
        };
        draft.scope.conditions.clear();
        match &scope.kind {
            Kind::Loops => {}
            Kind::Groups(grouping, _) => draft.open_group(grouping),
            Kind::Runs(pieces, _) => draft.open_run(pieces),
        }
        for condition in &scope.conditions {
            let test = draft.value(&condition.test);
            draft.only(&test);
            draft.scope.conditions.push(condition.clone());
        }
        draft
    }

    pub fn only(&mut self, test: &Expr) {
        if !test.is_true() {
            self.only_if(Term::value(test));
        }
    }

    pub fn only_if(&mut self, test: Term) {
        self.lines.push(Line::Only(test));
    }

    pub fn snapshot(&self) -> Snapshot<'d> {
        Snapshot(self.network.clone(), self.lines.clone(), self.known.clone(), self.reach.clone())
    }

    /// Gives up what was added since.
    pub fn restore<T>(&mut self, Snapshot(network, lines, known, reach): Snapshot<'d>) -> Option<T> {
        (*self.network, self.lines, self.known, self.reach) = (network, lines, known, reach);
        None
    }

    /// `expr` without the questions about the group or the run at hand.
    pub fn localised(&mut self, expr: &Expr) -> Expr {
        match self.scope.kind.clone() {
            Kind::Loops => expr.clone(),
            Kind::Groups(grouping, _) => self.in_group(&grouping, expr),
            Kind::Runs(pieces, row) => self.in_run(&pieces, row, expr),
        }
    }

    pub fn step(&mut self, step: Step) -> Var {
        self.lines.push(Line::Let(step.clone()));
        step.var
    }

    pub fn number(&mut self, term: Term) -> Expr {
        self.step(Step::new(Sort::Number, term)).expr()
    }

    /// An expression with its folds cut out, whose reads the node follows.
    pub fn value(&mut self, expr: &Expr) -> Expr {
        let local = self.localised(expr);
        let cut = self.cut(&local, &[]);
        self.follow_reads(&cut, &[]);
        cut
    }

    /// `key` has the variables and the numbers that tell it from other triggers.
    pub fn trigger(&mut self, key: &[Expr], trigger: Term) {
        let Term::Apply(operator) = &trigger else { return };
        let kind = Expr::int(operator.kernel as i128);
        let key = Expr::covering(&Binder::up_to(&kind), key);
        if !self.reach.triggers.iter().any(|(known, _)| known.same(&key)) {
            self.reach.triggers.push((key, trigger));
        }
    }

    /// Has the node follow a table, if that varies.
    pub fn trigger_on(&mut self, table: usize, kernel: Kernel, more: &[Term]) {
        if self.network.tables[table].varies {
            let operands = [&[self.network.lend(table)], more].concat();
            self.trigger(&[Expr::int(table as i128)], kernel.of(operands));
        }
    }

    /// Has a table make room for a key of each instance.
    pub fn hold(&mut self, table: usize) {
        let space = match &self.scope.kind {
            _ if matches!(self.network.tables[table].keys, Keys::Direct(_)) => return,
            Kind::Groups(grouping, _) => {
                // The tables are laid out in order.
                self.reach.is_refused |= grouping.table >= table;
                Kernel::SlotSpace.of([self.network.lend(grouping.table)])
            }
            _ => self.space.clone(),
        };
        self.network.tables[table].holders.push(Kernel::InstanceCount.of([space.borrowed()]));
    }

    pub fn sum_in(&mut self, column: &Column, slot: &Term) -> Expr {
        self.number(Kernel::SumInSlot.of([
            self.network.lend(column.table),
            slot.clone(),
            Term::size(column.nth),
        ]))
    }

    /// Adds the node, and tells whether an update can reach it. It fails if a group or a run is used as a number.
    pub fn finish(mut self, sink: Term, value: Term) -> Option<bool> {
        let [space, triggers, value] = self.operands(value)?;
        self.network.steps.push(Step::effect(Kernel::TrackNode.of([space, sink, triggers, value])));
        Some(!self.reach.triggers.is_empty())
    }

    /// The same for a node whose values are penalties.
    pub fn finish_penalties(mut self, value: Term) -> Option<()> {
        let operands = self.operands(value)?;
        let Term::Name(space) = self.space else { return None };
        let triggers = self.reach.triggers.iter().map(|(key, _)| key.clone()).gather();
        self.network.add_penalties(Expr::covering(&Binder::up_to(&space.expr()), &triggers), operands);
        Some(())
    }

    /// Its space, its triggers and the function for its values.
    fn operands(&mut self, value: Term) -> Option<[Term; 3]> {
        if let Kind::Runs(pieces, _) = self.scope.kind.clone() {
            self.close_run(&pieces);
        }
        for Window { is_column, stride, low, high } in std::mem::take(&mut self.reach.windows) {
            let is_own = self.scope.loops.len() == 1 && stride == 1 && low == high && low.as_int() == Some(0);
            let near =
                [Term::flag(is_column), Term::size(stride as usize), Term::value(&low), Term::value(&high)];
            match is_own {
                true => self.across(is_column),
                false => self
                    .trigger(&[Expr::bool(is_column), Expr::int(stride), low, high], Kernel::OnNear.of(near)),
            }
        }
        if self.reach.is_refused {
            return None;
        }
        let body = self.lines.iter().rev().fold(Kernel::Some.of([value]), |rest, line| match line {
            Line::Only(test) => test.clone().guard(rest, Kernel::None.of([])),
            Line::Let(step) => rest.after([step.clone()]),
        });
        if let Kind::Groups(_, row) | Kind::Runs(_, row) = self.scope.kind
            && body.has(&|part| matches!(part, Term::Scalar(scalar) if scalar.expr.mentions(row)))
        {
            return None;
        }
        let (body, varies) = (self.network.placed(&body, &self.scope.facts), !self.reach.triggers.is_empty());
        let is_given = |nth: usize| self.scope.loops.get(nth).filter(|_| !self.scope.is_of_groups());
        let positions = [0, 1].map(|nth| is_given(nth).map_or_else(Var::fresh, |over| over.var));
        let parameters = [self.id, positions[0], positions[1]].map(|var| (var, Sort::Position)).to_vec();
        let function = Function {
            parameters,
            loops: Vec::new(),
            at: self.scope.loops.clone(),
            calling: Calling::WithScratch,
            body,
        };
        if varies {
            self.count_cost(&function);
        }
        let triggers =
            self.reach.triggers.iter().map(|(_, trigger)| self.network.placed(trigger, &self.network.facts));
        let triggers = triggers.rev().fold(Term::UNIT, |later, trigger| Term::Tuple(vec![trigger, later]));
        let function = if varies && !self.reach.has_long_loop {
            Kernel::Inlined.of([function.into()])
        } else {
            function.into()
        };
        Some([self.space.clone().borrowed(), triggers, function])
    }

    fn count_cost(&mut self, function: &Function) {
        let Reach { has_loop, has_long_loop, is_everywhere, .. } = self.reach;
        let (params, cost) = (&self.network.description.params, &mut self.network.cost);
        let mut order = Cost::CONSTANT;
        if has_long_loop {
            let body = Survey::of([&function.clone().into()], params, &self.network.facts, Reckoning::Exact);
            (order, cost.starts_again) = (body.cost().and(Cost::LINEAR), true);
        }
        if is_everywhere && !self.scope.vars().is_empty() {
            (order.degree, cost.starts_again) = (order.degree + 1, true);
        }
        cost.order = cost.order.and(order);
        cost.is_touching |= has_loop;
    }
}

/// `term` if the conditions hold.
pub fn on_path(path: &[Condition], term: Term, otherwise: Term) -> Term {
    match Condition::all(path) {
        always if always.is_true() => term,
        test => Term::value(&test).guard(term, otherwise),
    }
}
