//! From what a node reads of the varying arguments to the instances that an update must reach.

use super::limits::{is_long, limits};
use super::node::{Draft, Window};
use super::parts::{Condition, Kind, lent};
use crate::analysis::{needs_no_guard, written_span};
use crate::model::{
    Argument, Binder, Call, Callee, Expr, Gather, Linear, Node, Open, Place, Relation, Rewrite, Var, Way,
};
use crate::plan::{Kernel, Term};

/// One read of a varying argument.
struct Read {
    param: usize,
    /// Its position, or its row and its column. `None` stands for any.
    at: [Option<Expr>; 2],
    /// The loops around it within the instance.
    inner: Vec<Binder>,
    path: Vec<Condition>,
}

struct Reads<'a, 'n, 'd> {
    draft: &'a mut Draft<'n, 'd>,
    inner: Vec<Binder>,
    path: Vec<Condition>,
    seen: Vec<Expr>,
    /// How many more shared values may be read as if they were written out.
    budget: usize,
    found: Vec<Read>,
}

impl Draft<'_, '_> {
    pub fn has_matrix(&self) -> bool {
        self.network.description.params.iter().any(|param| param.varies && param.shape.is_matrix())
    }

    /// Has every update reach this node if it changes what `expr` reads, which is computed on `path`.
    pub fn follow_reads(&mut self, expr: &Expr, path: &[Condition]) {
        let mut reads = Reads {
            draft: self,
            inner: Vec::new(),
            path: path.to_vec(),
            seen: Vec::new(),
            budget: 4,
            found: Vec::new(),
        };
        reads.expr(expr);
        for read in reads.found {
            if self.follow(&read).is_none() {
                self.reach.is_everywhere = true;
                self.reach.has_long_loop |= !read.inner.is_empty() || read.at[0].is_none();
                self.trigger(&[], Kernel::OnAnywhere.of([]));
            }
        }
    }

    /// The same for any read of the item at the instance's own positions.
    pub fn follow_own_item(&mut self) {
        let (params, positions) =
            (&self.network.description.params, self.scope.loops.iter().map(|over| over.var.expr()).gather());
        for param in (0..params.len()).filter(|&nth| params[nth].varies) {
            let at = match &positions[..] {
                [row, column] if params[param].shape.is_matrix() => [Some(row.clone()), Some(column.clone())],
                _ => [positions.last().cloned(), None],
            };
            self.follow(&Read { param, at, inner: Vec::new(), path: Vec::new() });
        }
    }

    pub fn across(&mut self, is_column: bool) {
        self.network.cost.is_touching |= self.scope.loops.len() == 2;
        self.trigger(&[Expr::bool(is_column)], Kernel::OnAcross.of([Term::flag(is_column)]));
    }

    /// Windows that meet become one.
    fn near(&mut self, mut window: Window) {
        let apart = |a: &Expr, b: &Expr| {
            Some(Linear::difference(a, b)).filter(|it| it.terms.is_empty()).map(|it| it.constant)
        };
        self.network.cost.is_touching |= apart(&window.high, &window.low).is_none();
        self.reach.windows.retain(|known| {
            let is_alike = (known.is_column, known.stride) == (window.is_column, window.stride);
            let meets = |a: &Window, b: &Window| apart(&a.low, &b.high).is_none_or(|gap| gap <= 1);
            let ends = apart(&known.low, &window.low).zip(apart(&known.high, &window.high));
            let Some((low, high)) =
                ends.filter(|_| is_alike && meets(known, &window) && meets(&window, known))
            else {
                return true;
            };
            (window.low, window.high) = (window.low.offset(low.min(0)), window.high.offset(high.max(0)));
            false
        });
        self.reach.windows.push(window);
    }

    fn follow(&mut self, read: &Read) -> Option<()> {
        let is_matrix = self.network.description.params[read.param].shape.is_matrix();
        // The width of a matrix is that of its shortest row, which may have become shorter without a report.
        if let Some(columns) = self.scope.loops.first().filter(|over| is_matrix && over.end.has_loop()) {
            let is_there = columns.var.expr().compare(Relation::Lt, &columns.end);
            if !std::mem::replace(&mut self.reach.has_column, true) {
                self.only(&is_there);
                self.reach.has_loop = true;
            }
        }
        let loops = if self.scope.is_of_groups() { Vec::new() } else { self.scope.loops.clone() };
        let is_first = |at: &Option<Expr>, loops: &[Binder]| {
            at.as_ref().is_some_and(|at| loops.first().is_some_and(|over| over.var.expr() == *at))
        };
        let ([row, column], first) = (&read.at, is_first(&read.at[0], &loops));
        let is_own_row = |own: Option<Var>| own.is_some_and(|own| Some(own.expr()) == *row);
        if self.row_of_member(row).is_some_and(|own| !is_matrix || own.is_none())
            || self.row_of_member(column).is_some_and(is_own_row)
        {
            return Some(());
        }
        let (last, is_column) =
            if loops.len() == 2 { (column.as_ref().filter(|_| first), true) } else { (row.as_ref(), false) };
        if let Some((position, over)) = last.zip(loops.last()) {
            if let Some((stride, low, high)) = self.offsets(position, over.var, &read.inner) {
                self.near(Window { is_column, stride, low, high });
                return Some(());
            }
            if self.is_in_run(position, &read.inner) {
                self.reach.reads_run = true;
                return Some(());
            }
        }
        let is_at_hand = |at: &&Expr| {
            let inner = read.inner.iter().map(|over| over.var).gather();
            !at.mentions_any(&inner)
                && (inner.is_empty()
                    || needs_no_guard(at, &self.scope.facts) && self.scope.facts.is_total(at))
        };
        let [row, column] = [row, column].map(|at| at.as_ref().filter(is_at_hand));
        let whole = Binder::all_of(&Place::Param(read.param));
        let cells = [whole.clone(), Binder::all_of(&Place::Param(read.param).item(whole.var.expr()))];
        let (things, thing, is_column) = match (row, column) {
            (Some(row), Some(column)) => {
                let things = self.network.space(&cells, &Expr::bool(true));
                let id =
                    Kernel::InstanceId.of([things.clone().borrowed(), Term::bound(row), Term::bound(column)]);
                (things, id, false)
            }
            (Some(_), None) if first => {
                self.across(false);
                return Some(());
            }
            (Some(row), None) => {
                (self.network.space(&cells[..1], &Expr::bool(true)), Term::bound(row), false)
            }
            (None, Some(_)) if is_first(&read.at[1], &loops) => {
                self.across(true);
                return Some(());
            }
            (None, Some(column)) => {
                // No row has more columns than the matrix has cells.
                let all = self.network.space(&cells, &Expr::bool(true));
                let things = Kernel::LineSpace.of([Kernel::InstanceCount.of(lent(&[&all]))]);
                (self.network.part(things), Term::bound(column), true)
            }
            (None, None) => return None,
        };
        let at = [row, column].into_iter().flatten().cloned().gather();
        self.follow_item(&things, &thing, &at, is_column, &read.path);
        Some(())
    }

    /// If a position is that of a group's member: the variable of the group's row, if it has one.
    fn row_of_member(&self, position: &Option<Expr>) -> Option<Option<Var>> {
        let (Node::Var(var) | Node::Call(Call { callee: Callee::Cell(var), .. }, _)) =
            position.as_ref()?.node()
        else {
            return None;
        };
        self.reach.members.iter().find(|(member, _)| member == var).map(|(_, row)| *row)
    }

    /// Whether it is a position within the run at hand, other than its start.
    fn is_in_run(&self, position: &Expr, inner: &[Binder]) -> bool {
        let Kind::Runs(pieces, _) = &self.scope.kind else { return false };
        let (start, len) = (pieces.start.expr(), pieces.len.expr());
        let beyond = |end: &Expr, base: &Expr| {
            Some(Linear::difference(end, base)).filter(|it| it.terms.is_empty()).map(|it| it.constant)
        };
        let is_after_start =
            |low: &Expr| beyond(low, &start).is_some_and(|by| by >= 0) || low.mentions(pieces.len);
        let is_before_end = |high: &Expr| beyond(high, &start.plus(&len)).is_some_and(|by| by < 0);
        limits(position, inner, false).iter().any(is_after_start)
            && limits(position, inner, true).iter().any(is_before_end)
    }

    /// A stride, and the least and the greatest distance of `position` from that multiple of `var`.
    fn offsets(&self, position: &Expr, var: Var, inner: &[Binder]) -> Option<(i128, Expr, Expr)> {
        let facts = &self.network.facts;
        let offsets = |is_upper: bool| {
            limits(position, inner, is_upper).into_iter().filter_map(move |limit| {
                let (own, rest) = Linear::of(&limit).partition(|term| *term == var.expr());
                let (stride, rest) = (own.factor(&var.expr()), rest.expr());
                let is_known =
                    rest.free_vars().is_empty() && !rest.has_loop() && self.network.is_fixed(&rest);
                // An offset that grows with an argument is no neighbourhood, unless it is the same at both ends.
                (is_known
                    && (1..1 << 20).contains(&stride)
                    && facts.is_total(&rest)
                    && needs_no_guard(&rest, facts))
                .then_some((stride, rest))
            })
        };
        let is_narrow = |low: &Expr, high: &Expr| !is_long(&Binder::new(low.clone(), high.clone()));
        offsets(false).find_map(|(stride, low)| {
            let (_, high) = offsets(true).find(|(own, high)| *own == stride && is_narrow(&low, high))?;
            Some((stride, low, high))
        })
    }
}

impl Reads<'_, '_, '_> {
    /// A part that is computed under conditions which no path has.
    fn apart(&mut self, expr: &Expr) {
        self.inner.push(Binder::up_to(&Expr::int(1)));
        self.expr(expr);
        self.inner.pop();
    }

    fn under(&mut self, test: Expr, visit: &mut dyn FnMut(&mut Self)) {
        let is_at_hand = self.inner.is_empty();
        self.path.extend(is_at_hand.then_some(Condition { test, is_guard: true }));
        visit(self);
        self.path.truncate(self.path.len() - usize::from(is_at_hand));
    }

    /// With `is_length`, only the length of the place is read.
    fn place(&mut self, place: &Place, is_length: bool) {
        let steps = place.steps();
        for (_, position) in &steps {
            self.expr(position);
        }
        place.ways().into_iter().filter_map(Way::key).for_each(|key| self.argument(key));
        let params = &self.draft.network.description.params;
        let Some(param) = place.param().filter(|&nth| params[nth].varies) else { return };
        let whole = Place::Param(param);
        let row = steps.first().filter(|(rows, _)| **rows == whole).map(|(_, row)| (*row).clone());
        let cells = row.clone().map(|row| whole.item(row)).filter(|_| params[param].shape.is_matrix());
        let column =
            steps.get(1).filter(|(own, _)| Some(*own) == cells.as_ref()).map(|(_, at)| (*at).clone());
        if !is_length || *place != whole && Some(place) != cells.as_ref() {
            self.found.push(Read {
                param,
                at: [row, column],
                inner: self.inner.clone(),
                path: self.path.clone(),
            });
        }
    }

    fn argument(&mut self, argument: &Argument) {
        match argument {
            Argument::Computed(value, _) => drop(self.expr(value)),
            Argument::Value(place) | Argument::Borrowed(place) => self.place(place, false),
            Argument::Part(place, start, end) => {
                let over = Binder::new(self.expr(start), self.expr(end));
                self.enter(over.var, Some((start, end)));
                self.place(&place.item(over.var.expr()), false);
                self.leave(over.var);
            }
            Argument::View(len, var, item) => {
                self.expr(len);
                self.enter(*var, Some((&Expr::int(0), len)));
                self.argument(item);
                self.leave(*var);
            }
            Argument::Tuple(parts) | Argument::Array(parts) => {
                parts.iter().for_each(|part| self.argument(part))
            }
            Argument::Record(_, fields) => fields.iter().for_each(|(_, value)| self.argument(value)),
            Argument::Lent(inner) => self.argument(inner),
            Argument::Guard(test, then, otherwise) => {
                self.expr(test);
                self.under(test.clone(), &mut |reads| reads.argument(then));
                self.under(test.not(), &mut |reads| reads.argument(otherwise));
            }
        }
    }
}

impl Rewrite for Reads<'_, '_, '_> {
    fn expr(&mut self, expr: &Expr) -> Expr {
        match expr.node() {
            Node::Read(place, _) => self.place(place, false),
            Node::Len(place) => self.place(place, true),
            Node::Call(
                Call { callee: Callee::Open(Open::IsInteger | Open::IsFloat | Open::Way(_)), .. },
                _,
            ) => {}
            Node::Call(call, _) => {
                let takes_row = |given: &Argument| matches!(given, Argument::Borrowed(_));
                self.draft.reach.has_loop |=
                    matches!(call.callee, Callee::Function(_)) && call.arguments.iter().any(takes_row);
                call.arguments.iter().for_each(|argument| self.argument(argument))
            }
            Node::And(parts) | Node::Or(parts) => {
                let is_and = matches!(expr.node(), Node::And(_));
                if let Some((first, rest)) = parts.split_first() {
                    self.expr(first);
                    let rest = if is_and { Node::And(rest.to_vec()) } else { Node::Or(rest.to_vec()) }.into();
                    self.under(if is_and { first.clone() } else { first.not() }, &mut |reads| {
                        drop(reads.expr(&rest))
                    });
                }
            }
            Node::If(test, then, otherwise) | Node::Guard(test, then, otherwise) => {
                self.expr(test);
                self.under(test.clone(), &mut |reads| drop(reads.expr(then)));
                self.under(test.not(), &mut |reads| drop(reads.expr(otherwise)));
            }
            Node::OrElse(found, default) => {
                self.expr(found);
                self.apart(default);
            }
            Node::Shared(..) if self.budget > 0 => {
                self.budget -= 1;
                expr.unshared().iter().for_each(|value| drop(self.expr(value)));
            }
            Node::Shared(..) if self.seen.contains(expr) => {}
            Node::Shared(..) => {
                self.seen.push(expr.clone());
                expr.unshared().iter().for_each(|value| self.apart(value));
            }
            _ => drop(expr.with_children(self)),
        }
        expr.clone()
    }

    fn enter(&mut self, var: Var, range: Option<(&Expr, &Expr)>) -> Var {
        // A counter may have any value.
        let any = || (Expr::int(0), Var::fresh().expr());
        let (start, end) = range.map_or_else(any, |(start, end)| (start.clone(), end.clone()));
        let over = Binder { var, ..Binder::new(start, end) };
        let params = &self.draft.network.description.params;
        let is_varying = (0..params.len()).any(|nth| params[nth].varies && over.end.mentions_param(nth));
        self.draft.reach.has_loop |= range.is_some() && written_span(&over).is_none();
        self.draft.reach.has_long_loop |= is_long(&over) && !is_varying;
        self.inner.push(over);
        var
    }

    fn leave(&mut self, _: Var) {
        self.inner.pop();
    }

    fn keeps_labels(&self) -> bool {
        false
    }
}
