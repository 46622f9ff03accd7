//! Instances that follow an item or a slot which no arithmetic on their positions tells.

use super::network::Keys;
use super::node::{Draft, on_path};
use super::parts::{Condition, Key, Part, lent};
use crate::model::{Binder, Expr, Gather, Var};
use crate::plan::{Kernel, Sort, Step, Term};

/// An expression that stands for a named part of the network.
fn name_of(part: &Term) -> Expr {
    if let Term::Name(var) = part { var.expr() } else { Var::fresh().expr() }
}

impl Draft<'_, '_> {
    /// Follows `thing`, which is one of `things` and is computed from the positions `at`.
    pub fn follow_item(
        &mut self,
        things: &Term,
        thing: &Term,
        at: &[Expr],
        is_column: bool,
        path: &[Condition],
    ) {
        let key = Expr::covering(&Binder::up_to(&name_of(things)), at);
        let tests = path.iter().flat_map(Condition::parts).map(|part| part.test).gather();
        let covers = |(known, under): &(Expr, Vec<Expr>)| {
            known.same(&key) && under.iter().all(|test| tests.contains(test))
        };
        if self.reach.watched.iter().any(covers) {
            return;
        }
        let followers = self.listed_by(&key, things, path, &|_, _| thing.clone()).unwrap_or_else(|| {
            let watch = self.network.part(Kernel::NewWatch.of(lent(&[&self.space, things])));
            let follow = watch.ask(Kernel::Follow, [Term::Name(self.id), thing.clone()]);
            self.step(Step::effect(on_path(path, follow, Term::UNIT)));
            watch
        });
        self.reach.watched.push((key, tests));
        let operands = [lent(&[&followers, things]), vec![Term::flag(is_column)]].concat();
        self.trigger(&[name_of(&followers)], Kernel::OnWatched.of(operands));
        self.network.cost.is_touching |= !self.scope.vars().is_empty();
        self.reach.is_everywhere |= at.iter().all(|at| at.free_vars().is_empty());
    }

    /// The slot of a key in a table that the node follows from now on, or 0 off the path.
    pub fn slot_of(&mut self, table: usize, key: &Key, path: &[Condition]) -> Term {
        let (lent, row) = (self.network.lend(table), key.row.as_ref().map(|over| over.var));
        let is_direct = matches!(self.network.tables[table].keys, Keys::Direct(_));
        let is_own_row = row == self.scope.loops.first().map(|over| over.var) && !self.scope.is_of_groups();
        let slot = if self.network.tables[table].varies && !(is_direct && (row.is_none() || is_own_row)) {
            self.followed_slot(table, key, path)
        } else {
            if self.network.tables[table].varies {
                self.reach.is_everywhere |= row.is_none();
                self.network.cost.is_touching |= self.scope.loops.len() > 1;
            }
            self.trigger_on(table, if row.is_none() { Kernel::OnTotal } else { Kernel::OnRow }, &[]);
            Kernel::FindSlot.of([lent, self.key(key, path)])
        };
        Term::Name(self.step(Step::new(Sort::Other, on_path(path, slot, Term::size(0)))))
    }

    fn followed_slot(&mut self, table: usize, key: &Key, path: &[Condition]) -> Term {
        let (lent, id) = (self.network.lend(table), Term::Name(self.id));
        let slots = self.network.part(Kernel::SlotSpace.of([lent.clone()]));
        let values = |part: &Part| if let Part::Integer(value) = part { Some(value.clone()) } else { None };
        let hold = |draft: &mut Draft<'_, '_>, listed: &Term| {
            draft.hold(table);
            listed.ask(Kernel::HoldKey, [Term::Name(draft.id), lent.clone(), draft.key(key, &[])])
        };
        // The classes that are a reader's own do not vary.
        let identity = Expr::covering(
            &Binder::up_to(&Expr::int(table as i128)),
            &key.parts.iter().filter_map(values).gather(),
        );
        let is_plain = key.parts.iter().all(|part| !matches!(part, Part::Found(..)));
        let (followers, slot) =
            match is_plain.then(|| self.listed_by(&identity, &slots, path, &hold)).flatten() {
                Some(listed) => (listed.clone(), listed.ask(Kernel::ListedThing, [id])),
                None => {
                    let watch =
                        self.network.part(Kernel::NewWatch.of(super::parts::lent(&[&self.space, &slots])));
                    self.hold(table);
                    self.network.cost.is_touching |= !self.scope.vars().is_empty();
                    (watch.clone(), watch.ask(Kernel::FollowKey, [id, lent.clone(), self.key(key, path)]))
                }
            };
        self.trigger(&[name_of(&followers)], Kernel::OnKey.of([lent, followers.borrowed()]));
        slot
    }

    /// If no update changes what an instance follows: the name of a list of them by their things, which a node of its
    /// own builds once. `identity` is a fold whose values are all that `thing` computes.
    fn listed_by(
        &mut self,
        identity: &Expr,
        things: &Term,
        path: &[Condition],
        thing: &dyn Fn(&mut Draft<'_, '_>, &Term) -> Term,
    ) -> Option<Term> {
        let values = &identity.as_fold()?.values;
        let is_fixed =
            |value: &Expr| self.network.is_fixed(value) && self.scope.binds(value) && !value.has_loop();
        if self.scope.is_of_groups() || !values.iter().all(is_fixed) {
            return None;
        }
        let all = Expr::covering(&Binder::up_to(&Expr::int(1)), values);
        let around = self.network.around(&self.scope, path, &all, self.scope.loops.len())?;
        if !self.network.is_fixed(&Condition::all(&around.conditions)) {
            return None;
        }
        let identity = around.identity(&[identity.clone(), name_of(&self.space)]);
        if let Some((_, known)) = self.network.lists.iter().find(|(known, _)| known.same(&identity)) {
            return Some(known.clone());
        }
        let listed = self.network.part(Kernel::ListedSink.of(lent(&[&self.space, things])));
        let mut draft = Draft::new(self.network, &around);
        let value = thing(&mut draft, &listed);
        draft.finish(listed.clone().borrowed(), value)?;
        self.network.lists.push((identity, listed.clone()));
        Some(listed)
    }
}
