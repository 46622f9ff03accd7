//! An automaton as it is written: one step for each position, by the first transition that applies.

use crate::model::{Automaton, Expr, Query, Relation, Signal, Transition, Unary, Var};
use crate::plan::planner::Kind;
use crate::plan::{Code, Cost, Name, Planner};

impl Planner<'_> {
    /// Its code gives a `run::Outcome`.
    pub fn run(&mut self, automaton: &Automaton) -> Code {
        let special = self.special(|planner| super::by_table(planner, automaton));
        special.unwrap_or_else(|| self.plain_run(automaton, Code::usize(automaton.start)))
    }

    pub fn plain_run(&mut self, automaton: &Automaton, state: Code) -> Code {
        let loops = std::slice::from_ref(&automaton.over);
        let (start, end) = (self.bound(&automaton.over.start), self.bound(&automaton.over.end));
        let counters = automaton.counters.iter().map(|counter| self.widened(&counter.initial)).collect();
        let arrays = (0..automaton.arrays.len()).map(|nth| self.array(automaton, nth)).collect();
        match automaton.arrays.is_empty() {
            true => self.charge(loops, Cost::CONSTANT, "automaton"),
            false => self.charge(loops, Cost::LOG, "automaton with arrays of counters"),
        }
        let held = [self.local(), self.local()];
        let step = self.step(automaton, held);
        let params = vec![Name::Var(automaton.over.var), Name::Var(automaton.state), held[0], held[1]];
        let initial = [state, Code::Array(counters), Code::Array(arrays)];
        Code::call(
            "run::run",
            [start, end].into_iter().chain(initial).chain([Code::Lambda(params, Box::new(step))]),
        )
    }

    /// A block that gives the next state at the automaton's position and state. `held` names an array of the
    /// counters, and one of the arrays of counters.
    fn step(&mut self, automaton: &Automaton, [counters, arrays]: [Name; 2]) -> Code {
        let mut named = automaton.clone();
        let mut letters: Vec<(Var, Expr)> = Vec::new();
        let mut name = |value: &Expr| {
            letters.push((Var::fresh(), value.clone()));
            letters[letters.len() - 1].0.expr()
        };
        for signal in &mut named.signature {
            *signal = match &*signal {
                Signal::Ordering(a, b) => Signal::Ordering(name(a), name(b)),
                Signal::Condition(test) => {
                    Signal::Condition(name(&test.unary(Unary::FromBool)).compare(Relation::Eq, &Expr::int(1)))
                }
                Signal::Integer(value) => Signal::Integer(name(value)),
            };
        }
        let held = automaton.counters.iter().chain(&automaton.arrays).map(|counter| counter.var);
        let numbers: Vec<Var> = held.chain(letters.iter().map(|(var, _)| *var)).collect();
        self.numbers.extend(&numbers);
        let bound = [numbers, vec![automaton.state]].concat();
        self.scope(Kind::Loop, std::slice::from_ref(&automaton.over), &bound, |planner| {
            for (nth, counter) in automaton.counters.iter().enumerate() {
                planner.state(
                    Some(Name::Var(counter.var)),
                    Code::call("run::counter", [Code::Name(counters), Code::usize(nth)]),
                );
            }
            for (nth, array) in automaton.arrays.iter().enumerate() {
                planner.state(
                    Some(Name::Var(array.var)),
                    Code::call("run::array", [Code::Name(arrays), Code::usize(nth)]),
                );
            }
            for (var, value) in &letters {
                let value = planner.value(value);
                planner.state(Some(Name::Var(*var)), value);
            }
            planner.transitions(&named, &named.transitions, [counters, arrays])
        })
    }

    fn transitions(&mut self, automaton: &Automaton, remaining: &[Transition], held: [Name; 2]) -> Code {
        let Some((transition, later)) = remaining.split_first() else {
            return Code::Number(Automaton::REJECT.unsigned_abs());
        };
        let applies = self.value(&automaton.applies(transition));
        let taken = self.branch(|planner| planner.take(transition, held));
        applies.choose(taken, self.branch(|planner| planner.transitions(automaton, later, held)))
    }

    /// Everything is read before anything is written.
    fn take(&mut self, transition: &Transition, [counters, arrays]: [Name; 2]) -> Code {
        let mut effects = Vec::new();
        for (nth, value) in &transition.updates {
            let value = self.widened(value);
            effects
                .push(Code::call("run::update", [Code::Name(counters), Code::usize(*nth), self.bind(value)]));
        }
        for write in &transition.writes {
            let entry = self.filtered(&write.when, |planner| {
                Code::Tuple(vec![planner.widened(&write.index), planner.widened(&write.value)])
            });
            effects.push(Code::call(
                "run::write",
                [Code::Name(arrays), Code::usize(write.array), self.bind(entry)],
            ));
        }
        let next = self.position(&transition.next);
        let next = self.bind(next);
        effects.into_iter().for_each(|effect| self.state(None, effect));
        next
    }

    fn array(&mut self, automaton: &Automaton, nth: usize) -> Code {
        let writes = automaton.over.span().times(&Expr::int(automaton.writes_per_step(nth) as i128));
        self.reserve_for("counters::counters_words", &writes);
        let array = Code::call(
            "counters::Counters::new",
            [self.value(&automaton.arrays[nth].initial), self.bound(&writes), Code::kept_mem()],
        );
        self.bind(array)
    }

    fn widened(&mut self, value: &Expr) -> Code {
        Code::call("exact::widen", [self.value(value)])
    }

    pub fn outcome(&mut self, run: Code, automaton: &Automaton, query: &Query, arguments: &[Expr]) -> Code {
        let array = |nth: &usize| run.clone().method("array", [Code::usize(*nth)]);
        match query {
            Query::Accepted => run.method(
                "accepted",
                [Code::Array(automaton.accepting.iter().copied().map(Code::Bool).collect()).prefixed("&")],
            ),
            Query::Counter(nth) => run.method("counter", [Code::usize(*nth)]),
            Query::Cell(nth) => array(nth).method("get", [self.value(&arguments[0])]),
            Query::Written(nth) => array(nth).method("written", []).sized(),
            Query::IndexAt(nth) => array(nth).method("index_at", [self.position(&arguments[0])]),
            Query::ValueAt(nth) => array(nth).method("value_at", [self.position(&arguments[0])]),
            Query::Stop => run.method("stop", []).sized(),
            _ => run.method("state", []).sized(),
        }
    }
}
