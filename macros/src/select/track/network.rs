//! The parts of a tracker that are planned so far.

use std::rc::Rc;

use super::parts::{Column, Grouping, Pieces, Tree};
use crate::analysis::Facts;
use crate::model::{Binder, Clause, Description, Expr, Gather, Place, Var};
use crate::plan::{Kernel, Sort, Stage, Step, Term, UpdateCost, UpdatePlan};
use crate::rewrite::normalise;
use crate::select::context::Reading;
use crate::select::scopes::Kind;
use crate::select::selector::Selector;

#[derive(Clone)]
pub struct Network<'d> {
    pub description: &'d Description,
    /// The restrictions that no update can break, and that take no loop to check.
    pub facts: Facts,
    assumed: Vec<Expr>,
    /// Each with an expression that identifies it.
    spaces: Vec<(Expr, Step)>,
    pub tables: Vec<Table>,
    pub columns: Vec<(Expr, Column)>,
    pub lists: Vec<(Expr, Term)>,
    /// The nodes that give penalties, each by its space and its triggers.
    pub penalties: Vec<(Expr, Var)>,
    pub groupings: Vec<Rc<Grouping>>,
    pub pieces: Vec<Rc<Pieces>>,
    pub trees: Vec<Rc<Tree>>,
    /// Those of the clause at hand.
    pub steps: Vec<Step>,
    pub cost: UpdateCost,
    stages: Vec<Stage>,
}

#[derive(Clone)]
pub struct Table {
    var: Var,
    pub keys: Keys,
    width: usize,
    /// The number of instances of each node that holds a slot.
    pub holders: Vec<Term>,
    /// Whether an update can change it.
    pub varies: bool,
}

#[derive(Clone)]
pub enum Keys {
    /// The positions below a number.
    Direct(Term),
    /// For each part, 1 or 2 if it is the position of that loop of the members, and else 0.
    Parts(Vec<usize>),
}

impl<'d> Network<'d> {
    pub fn new(description: &'d Description) -> Self {
        Self {
            description,
            facts: Facts::default(),
            assumed: Vec::new(),
            spaces: Vec::new(),
            tables: Vec::new(),
            columns: Vec::new(),
            lists: Vec::new(),
            penalties: Vec::new(),
            groupings: Vec::new(),
            pieces: Vec::new(),
            trees: Vec::new(),
            steps: Vec::new(),
            cost: UpdateCost::default(),
            stages: Vec::new(),
        }
    }

    pub fn assume(&mut self, restriction: &Expr) {
        let condition = normalise(restriction, &self.facts);
        if !condition.has_loop() && self.facts.is_total(&condition) {
            self.facts.assume(&condition);
            self.assumed.push(condition);
        }
    }

    pub fn selector(&self, facts: &Facts) -> Selector<'d> {
        let mut selector = Selector::new(&self.description.params, Reading::Planned);
        (selector.facts, selector.call_costs) = (facts.clone(), &self.description.call_costs);
        (selector.is_cold, selector.is_limited) = (true, self.description.is_limited);
        selector
    }

    /// Finishes a term from which nothing may be taken out.
    pub fn placed(&self, term: &Term, facts: &Facts) -> Term {
        self.selector(facts).scope(Kind::Apart, |selector| selector.place(term))
    }

    /// Keeps what `build` adds only if it gives something.
    pub fn attempt<T>(&mut self, build: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.clone();
        let built = build(self);
        if built.is_none() {
            *self = before;
        }
        built
    }

    /// Adds a step, and gives its name.
    pub fn part(&mut self, term: Term) -> Term {
        let step = Step::new(Sort::Other, term);
        self.steps.push(step.clone());
        step.name()
    }

    /// The cases of some loops. The ends of a second one are computed only if `reached`.
    pub fn space(&mut self, loops: &[Binder], reached: &Expr) -> Term {
        let rows = loops.first().map_or(Expr::int(1), |over| over.end.clone());
        let (key, term) = match loops {
            [outer, inner] => {
                let ends = [&inner.start, &inner.end].map(|end| reached.guard(end, &Expr::int(0)));
                let range = Term::Array(ends.iter().map(Term::bound).gather());
                let range = self.placed(&Term::each(outer, range), &self.facts);
                (Expr::covering(outer, &ends), Kernel::GridSpace.of([self.bound(&rows), range]))
            }
            _ => (rows.clone(), Kernel::LineSpace.of([self.bound(&rows)])),
        };
        self.declared(key, term)
    }

    /// The end of a loop that no update changes. One that takes a loop itself is kept, and so is the length of a row,
    /// which may change without a report.
    pub fn bound(&mut self, end: &Expr) -> Term {
        let is_in_varying = |place: &&Place| {
            !place.steps().is_empty() && place.param().is_some_and(|nth| self.description.params[nth].varies)
        };
        let mut is_kept = end.has_loop();
        end.for_each(&mut |part| is_kept |= part.places().iter().any(is_in_varying));
        if !is_kept {
            return self.placed(&Term::bound(end), &self.facts);
        }
        let measured = Kernel::KeptLength.of([Term::at(&[], self.placed(&Term::bound(end), &self.facts))]);
        self.declared(Expr::covering(&Binder::up_to(end), &[]), measured)
    }

    /// The name of a part that comes ahead of all tables, unless one with the same key is there.
    fn declared(&mut self, key: Expr, term: Term) -> Term {
        if let Some((_, known)) = self.spaces.iter().find(|(known, _)| known.same(&key)) {
            return known.name();
        }
        self.spaces.push((key, Step::new(Sort::Other, term)));
        self.spaces[self.spaces.len() - 1].1.name()
    }

    pub fn table(&mut self, keys: Keys) -> usize {
        self.tables.push(Table { var: Var::fresh(), keys, width: 0, holders: Vec::new(), varies: false });
        self.tables.len() - 1
    }

    /// A reference to a table.
    pub fn lend(&self, table: usize) -> Term {
        Term::Name(self.tables[table].var).borrowed()
    }

    pub fn new_column(&mut self, table: usize) -> usize {
        self.tables[table].width += 1;
        self.tables[table].width - 1
    }

    /// Adds a node that gives penalties. An earlier one with the same `identity` becomes part of it.
    pub fn add_penalties(&mut self, identity: Expr, [space, triggers, mut value]: [Term; 3]) {
        let earlier = self
            .penalties
            .iter()
            .position(|(known, _)| known.same(&identity))
            .map(|nth| self.penalties.remove(nth).1);
        let sink = Kernel::PenaltySink.of([space.clone()]);
        for steps in self.stages.iter_mut().map(|stage| &mut stage.steps).chain([&mut self.steps]) {
            if let Some(nth) = steps.iter().position(|step| Some(step.var) == earlier)
                && let Term::Apply(node) = steps.remove(nth).term
            {
                value = Kernel::BothPenalties.of([node.operands[3].clone(), value]);
            }
        }
        self.steps.push(Step::effect(Kernel::TrackNode.of([space, sink, triggers, value])));
        self.penalties.push((identity, self.steps[self.steps.len() - 1].var));
    }

    /// Ends the nodes of a clause.
    pub fn close(&mut self, clause: Option<&Clause>) {
        let (steps, cost) = (std::mem::take(&mut self.steps), std::mem::take(&mut self.cost));
        self.stages.push(Stage { clause: clause.cloned(), steps, cost });
    }

    pub fn finish(mut self) -> UpdatePlan {
        let table = |table: &Table| {
            let width = Term::size(table.width);
            let term = match &table.keys {
                Keys::Direct(len) => Kernel::DirectTable.of([len.clone(), width]),
                Keys::Parts(loops) => {
                    let loops = Term::Array(loops.iter().copied().map(Term::size).gather());
                    Kernel::KeyedTable.of([Term::Array(table.holders.clone()).borrowed(), loops, width])
                }
            };
            Step { var: table.var, sort: Sort::Other, term }
        };
        let mut first =
            self.spaces.iter().map(|(_, step)| step.clone()).chain(self.tables.iter().map(table)).gather();
        // No step has more than two regions.
        let regions = 2 * self.stages.iter().fold(first.len(), |count, stage| count + stage.steps.len());
        first.insert(0, Step::effect(Kernel::TrackBegin.of([Term::size(regions)])));
        let assumed = self.placed(&Term::value(&Expr::and(self.assumed.clone())), &Facts::default());
        self.stages.insert(0, Stage { clause: None, steps: first, cost: UpdateCost::default() });
        UpdatePlan { assumed, facts: self.facts, stages: self.stages }
    }
}
