//! A loop over runs as one over the items that start them.

use std::rc::Rc;

use super::network::Network;
use super::node::Draft;
use super::parts::{Condition, Kind, Pieces, Scope, lent};
use crate::analysis::same_sum;
use crate::analysis::shapes::Line;
use crate::model::{Automaton, Expr, Linear, Node, Query, Relation, Table, Var};
use crate::plan::{Cost, Kernel, Sort, Step, Term};
use crate::rewrite::figure_of_component;

impl Network<'_> {
    /// The scope in which `row` is one of the runs of `source`, whose items stand in `around`.
    pub fn runs(&mut self, scope: &Scope, around: &Scope, source: &Rc<Table>, row: Var) -> Option<Scope> {
        let identity = around.identity(&[source.key()]);
        let is_same = |known: &&Rc<Pieces>| {
            known.identity.same(&identity)
                && known.items.loops.iter().zip(&around.loops).all(|(a, b)| a.var == b.var)
        };
        let pieces = match self.pieces.iter().find(is_same) {
            Some(known) => known.clone(),
            None => Rc::new(self.pieces_of(around, source, identity)?),
        };
        self.pieces.push(pieces.clone());
        let mut inside = pieces.items.such_that(&scope.conditions);
        let is_long = pieces.len.expr().compare(Relation::Gt, &Expr::int(1));
        inside.conditions.push(Condition::plain(&Expr::or([pieces.has_loop.clone(), is_long])));
        inside.kind = Kind::Runs(pieces, row);
        Some(inside)
    }

    fn pieces_of(&mut self, around: &Scope, source: &Rc<Table>, identity: Expr) -> Option<Pieces> {
        let Table::Components(graph) = &**source else { return None };
        let line = Line::of_any(graph).filter(|line| line.closed.is_none())?;
        let items = self.with_loop(around, &line.items, false)?;
        let (start, zero) = (line.items.var, Expr::int(0));
        let is_linked = line.link.substitute(start, &start.expr().offset(-1));
        // The first item of each row starts a piece whatever holds there, so that no piece spans two rows.
        let is_linked = Condition::all(&items.conditions).guard(&is_linked, &Expr::bool(false));
        let starts_piece =
            start.expr().compare(Relation::Gt, &zero).guard(&is_linked.not(), &Expr::bool(true));
        let mut bare = items.clone();
        bare.conditions = vec![Condition::plain(&starts_piece)];
        let draft = Draft::new(self, &bare);
        let starts = draft.network.part(Kernel::StartsSink.of(lent(&[&draft.space])));
        let varies = draft.finish(starts.clone().borrowed(), Term::UNIT)?;
        self.cost.uses("starts of runs", Cost::LOG);
        Some(Pieces {
            source: source.clone(),
            starts,
            varies,
            start,
            len: Var::fresh(),
            identity,
            items,
            has_loop: line.has_loop,
        })
    }
}

impl Draft<'_, '_> {
    pub fn open_run(&mut self, pieces: &Pieces) {
        self.only_if(pieces.starts.ask(Kernel::StartsRun, [Term::Name(self.id)]));
        let len = Var::fresh();
        self.step(Step {
            var: len,
            sort: Sort::Number,
            term: pieces.starts.ask(Kernel::LengthOfRun, [Term::Name(self.id)]),
        });
        // A row may have become shorter without a report.
        let left = self.scope.loops[self.scope.loops.len() - 1].end.minus(&pieces.start.expr());
        self.step(Step { var: pieces.len, sort: Sort::Number, term: Term::value(&len.expr().least(&left)) });
    }

    pub fn close_run(&mut self, pieces: &Pieces) {
        if pieces.varies || self.reach.reads_run {
            let flags =
                [self.reach.reads_run, self.scope.loops.len() == 2 && self.has_matrix()].map(Term::flag);
            self.trigger(
                &[pieces.len.expr(), Expr::bool(self.reach.reads_run)],
                Kernel::OnRuns.of([&lent(&[&pieces.starts])[..], &flags].concat()),
            );
        }
    }

    /// If a variable of a loop over all the runs only adds up their lengths: its value as the run at hand starts.
    fn items_before(&self, pieces: &Pieces, table: &Table, nth: usize) -> Option<Expr> {
        let Table::Run(run) = table else { return None };
        let (counter, row) = (&run.counters[nth], run.over.var.expr());
        let (_, next) = run.transitions[0].updates.iter().find(|(own, _)| *own == nth)?;
        let len = Expr::entry(&pieces.source, Query::Members(0), vec![row]);
        let is_over_all = run.over.start.as_int() == Some(0) && run.over.end.same(&pieces.source.key());
        let is_plain = run.is_plain_loop()
            && run.transitions[0].next.as_int() != Some(Automaton::ACCEPT)
            && run.transitions[0].next.children().is_empty();
        let adds_len = same_sum(&Linear::of(next), &Linear::of(&counter.var.expr().plus(&len)));
        (is_over_all && is_plain && adds_len && pieces.has_loop.is_true())
            .then(|| counter.initial.plus(&pieces.start.expr()))
    }

    /// `expr` with what it asks of the run in terms of the run's start and length.
    pub fn in_run(&self, pieces: &Pieces, row: Var, expr: &Expr) -> Expr {
        let local = |part: &Expr| self.in_run(pieces, row, part);
        let found = match expr.node() {
            _ if !expr.mentions(row) => Some(expr.clone()),
            Node::Entry(table, query, arguments)
                if arguments.first() == Some(&row.expr()) && table.key().same(&pieces.source.key()) =>
            {
                match query {
                    Query::Members(_) => {
                        Some(pieces.len.expr().least(&self.scope.loops[self.scope.loops.len() - 1].end))
                    }
                    Query::Member(_) => Some(pieces.start.expr().plus(&local(&arguments[1]))),
                    Query::Figure(figure) => {
                        figure_of_component(table, &row.expr(), figure, &self.scope.facts)
                            .map(|it| local(&it))
                    }
                    _ => None,
                }
            }
            Node::Entry(table, Query::Before(nth), arguments) if arguments[0] == row.expr() => {
                self.items_before(pieces, table, *nth)
            }
            _ => None,
        };
        found.unwrap_or_else(|| expr.rewrite(&mut { local }))
    }
}
