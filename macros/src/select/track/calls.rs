//! A call that goes to the callee's own tracker. Only Rust can tell whether it has one, so a constant chooses.

use super::network::Network;
use super::node::{Draft, on_path};
use super::parts::{Column, Condition, Key, Scope};
use super::splitting::SHORT;
use crate::analysis::{calls_the_user, written_span};
use crate::model::{Argument, Binder, Call, Callee, Expr, Gather, Node, Place, Relation, Type, Var};
use crate::plan::{Calling, Constant, Function, Kernel, NestedCall, Sort, Step, Term, UpdateCost};
use crate::select::rules::opaque;

/// The callee's trackers, one for each row if there is a loop over rows, and the column with their penalties.
pub struct Nested {
    pub call: NestedCall,
    key: Key,
    column: Column,
}

impl Nested {
    pub fn penalty(&self, reader: &mut Draft<'_, '_>) -> Expr {
        let slot = reader.slot_of(self.column.table, &self.key, &[]);
        reader.sum_in(&self.column, &slot)
    }
}

/// An expression that reads what a callee does when it takes `given`.
fn reading(given: &Argument) -> Expr {
    Node::Call(Call { callee: Callee::Equals, arguments: vec![given.clone()] }, Type::Bool).into()
}

/// What is computed of an argument ahead of the call.
fn eager(given: &Argument) -> Expr {
    match given {
        Argument::View(len, ..) => len.clone(),
        Argument::Lent(inner) => eager(inner),
        _ => reading(given),
    }
}

impl Network<'_> {
    /// The length of a collection that a callee is given, and what it reads for the item at `position`.
    fn items_of(&self, given: &Argument, position: &Expr) -> Option<(Expr, Expr)> {
        let item = |place: &Place, at: &Expr| reading(&Argument::Borrowed(place.item(at.clone())));
        match given {
            Argument::Lent(inner) => self.items_of(inner, position),
            Argument::View(len, var, item) => Some((len.clone(), reading(item).substitute(*var, position))),
            Argument::Part(place, start, end) if self.is_fixed(start) => {
                Some((end.minus(start), item(place, &start.plus(position))))
            }
            Argument::Value(place) | Argument::Borrowed(place)
                if place.shape(&self.description.params).is_collection() =>
            {
                Some((place.len(), item(place, position)))
            }
            _ => None,
        }
    }

    /// The matrix that an argument is, if it is all of one.
    fn matrix_of<'a>(&self, given: &'a Argument) -> Option<&'a Place> {
        let place = match given {
            Argument::Lent(inner) => return self.matrix_of(inner),
            Argument::Value(place) | Argument::Borrowed(place) => place,
            Argument::Part(place, start, end) if start.as_int() == Some(0) && *end == place.len() => place,
            _ => return None,
        };
        (matches!(place, Place::Param(_)) && place.shape(&self.description.params).is_matrix())
            .then_some(place)
    }

    pub fn nested(&mut self, scope: &Scope, call: &Expr) -> Option<Nested> {
        let Node::Call(Call { callee: Callee::Function(path), arguments }, _) = call.node() else {
            return None;
        };
        let entered = opaque(call, &self.description.params).filter(|_| arguments.len() < 63)?;
        let row = scope.loops.first().filter(|over| call.mentions(over.var)).cloned();
        let around = self.around(scope, &[], call, usize::from(row.is_some()))?;
        // The layout makes each call too, without scratch and ahead of the restrictions.
        let is_early = |value: &Expr| !value.has_loop() && !calls_the_user(value);
        let reached = Condition::all(&around.conditions);
        if !around.binds(call)
            || !self.is_fixed(&reached)
            || !is_early(&reached)
            || !arguments.iter().all(|it| is_early(&eager(it)))
        {
            return None;
        }
        let varying = (0..arguments.len()).filter(|&nth| !self.is_fixed(&reading(&arguments[nth]))).gather();
        let (position, matrix) = (Var::fresh(), self.matrix_of(&arguments[*varying.first()?]));
        let mut given =
            varying.iter().map(|&nth| self.items_of(&arguments[nth], &position.expr())).try_gather()?;
        let len = given
            .iter()
            .map(|(len, _)| len.clone())
            .reduce(|a, b| if a.same(&b) { a } else { a.greatest(&b) })?;
        let over = Binder { var: position, ..Binder::up_to(&len) };
        let is_short = written_span(&over).is_some_and(|span| span <= SHORT);
        let mut items = self.with_loop(&around, &over, true).filter(|_| !is_short)?;
        if let Some(matrix) = matrix {
            let cells = matrix.item(position.expr());
            let columns = Binder::all_of(&cells);
            given[0].1 = reading(&Argument::Borrowed(cells.item(columns.var.expr())));
            items = self.with_loop(&items, &columns, false).filter(|_| given.len() == 1)?;
        }

        let (key, known) = (Key { row, parts: Vec::new() }, std::mem::take(&mut self.cost));
        let (table, rows) = (self.table_for(&key), self.space_of(&around));
        self.tables[table].varies = true;
        let mut draft = Draft::new(self, &items);
        let has_rows = draft.has_matrix() && matrix.is_none();
        for (own, item) in &given {
            let is_there = position.expr().compare(Relation::Lt, own);
            let path =
                Vec::from_iter((!own.same(&len)).then_some(Condition { test: is_there, is_guard: true }));
            if has_rows && !path.is_empty() {
                return None;
            }
            draft.follow_reads(item, &path);
        }
        let (space, rows) = (draft.space.clone().borrowed(), Kernel::InstanceCount.of([rows.borrowed()]));
        let sink =
            Kernel::CallsSink.of([space, Term::flag(matrix.is_some()), draft.network.lend(table), rows]);
        let sink = draft.network.part(sink);
        draft.finish(sink.clone().borrowed(), Term::UNIT)?;
        let cost = std::mem::replace(&mut self.cost, known);
        if cost.order.order() > 0 {
            return None;
        }
        let shape = varying.iter().fold(u64::from(matrix.is_some()), |shape, nth| shape | 2 << nth);
        let call = NestedCall {
            path: path.clone(),
            shape,
            is_touching: cost.is_touching,
            otherwise: UpdateCost::default(),
        };
        let nested =
            Nested { call, key, column: Column { table, nth: self.new_column(table), sink: sink.clone() } };
        self.only_if_nested(&nested, true);

        let (row, pass) = (around.loops.first().map_or_else(Var::fresh, |over| over.var), Var::fresh());
        let mut body = Kernel::EnterTracker.of([entered, Term::Name(pass)]);
        if has_rows {
            body = Term::Name(pass).ask(Kernel::HasItems, [Term::bound(&len)]).guard(body, Term::UNIT);
        }
        let body = self.placed(&on_path(&around.conditions, body, Term::UNIT), &around.facts);
        let parameters = vec![(row, Sort::Position), (pass, Sort::Other)];
        let each =
            Function { parameters, loops: Vec::new(), at: around.loops, calling: Calling::WithScratch, body };
        self.steps.push(Step::effect(sink.ask(Kernel::RunCalls, [Kernel::Inlined.of([each.into()])])));
        self.only_if_nested(&nested, true);
        Some(nested)
    }

    /// Has the last step taken only if the callee has a tracker, or only if it has none.
    pub fn only_if_nested(&mut self, Nested { call, .. }: &Nested, is_nested: bool) {
        let nests = Term::from(Constant::Nests(call.path.clone(), call.shape));
        let test = if is_nested { nests } else { Kernel::Not.of([nests]) };
        if let Some(Step { term, .. }) = self.steps.last_mut() {
            *term = test.guard(term.clone(), Term::UNIT);
        }
    }
}
