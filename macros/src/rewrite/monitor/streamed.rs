//! The description that a monitor checks when its stream ends.

use super::doom::doomed;
use super::obstacle::Obstacle;
use super::registers::Registers;
use crate::model::{Automaton, Clause, ClauseId, Description, Expr, Gather, Node, PushAll, Table};

pub struct Streamed<'d> {
    /// It has one form. The registers follow the arguments.
    pub description: Description,
    pub registers: Registers<'d>,
    /// The clause of each run.
    pub runs: Vec<ClauseId>,
    /// Conditions on the registers, under each of which no continuation is accepted.
    pub doomed: Vec<Expr>,
}

impl<'d> Streamed<'d> {
    pub fn of(original: &'d Description, form: usize) -> Result<Self, Obstacle> {
        let mut form = original.forms[form].clone();
        // A run that is a clause of its own is never skipped, so a fault in it leaves the instance undefined.
        let (runs, automata): (Vec<ClauseId>, Vec<&Automaton>) = form
            .ensures
            .iter()
            .enumerate()
            .filter_map(|(nth, clause)| Some((ClauseId::Ensure(nth), run_of(clause)?)))
            .gather_both();
        let mut registers = Registers::new(original, &automata)?;
        let mut description = Description { forms: Vec::new(), ..original.clone() };
        // The items that a message shows are gone by the end of a stream.
        for clause in description.requires.iter_mut().chain(&mut form.ensures) {
            clause.demand =
                clause.demand.as_ref().map(|demand| demand.without_items(registers.stream).into());
        }
        let conditions =
            description.requires.iter_mut().chain(&mut form.ensures).map(|clause| &mut clause.condition);
        for expr in conditions.chain(form.results.iter_mut().map(|result| &mut result.value)) {
            *expr = registers.replace(&expr.without_tallies())?;
        }
        description.params.push_all(registers.params.iter().cloned());
        description.forms.push(form);
        Ok(Self { doomed: doomed(&description, &registers), description, registers, runs })
    }
}

fn run_of(clause: &Clause) -> Option<&Automaton> {
    let Node::Entry(table, ..) = clause.condition.node() else { return None };
    if let Table::Run(automaton) = &**table { Some(automaton) } else { None }
}
