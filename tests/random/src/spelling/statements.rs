//! The parameters and the statements of a description.

use std::fmt::{self, Display, Formatter};

use super::joined;
use crate::grammar::{Automaton, Description, Items, Step, Term, Test, Transition, Update, Var, Walk};

fn update(
    out: &mut Formatter<'_>,
    counter: Var,
    Update { condition, operator, value }: &Update,
) -> fmt::Result {
    match condition {
        Some(test) => write!(out, "if {test} {{ {counter} {operator} {value}; }} "),
        None => write!(out, "{counter} {operator} {value}; "),
    }
}

fn for_loops(test: &Test) -> String {
    match test {
        Test::Quantified("all", Items::Groups(items, item, keys), group, test) => {
            format!(
                "for (_, {group}) in {items}.group_by(|{item}| ({})) {{ {} }}",
                joined(keys, ", "),
                for_loops(test)
            )
        }
        Test::Quantified("all", items, item, test) => {
            format!("for {item} in {items} {{ {} }}", for_loops(test))
        }
        _ => format!("ensure({test});"),
    }
}

impl Display for Walk {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { items, item, counter, steps } = self;
        write!(out, "let mut {counter} = 0; for {item} in {items} {{ ")?;
        steps.iter().try_for_each(|step| match step {
            Step::Update(assignment) => update(out, *counter, assignment),
            Step::Ensure(test) => write!(out, "ensure({test}); "),
            Step::Continue(test) => write!(out, "if {test} {{ continue; }} "),
            Step::Break(test) => write!(out, "if {test} {{ break; }} "),
        })?;
        write!(out, "}}")
    }
}

impl Display for Automaton {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { pair: [first, second], counter, .. } = self;
        let accepting: Vec<String> = (0..self.accepting.len())
            .filter(|&state| self.accepting[state])
            .map(|state| format!("S{state}"))
            .collect();
        let (signature, letters) =
            match self.attribute.map(|nth| self.pair.map(|item| Term::Attribute(item, nth))) {
                Some([left, right]) => (format!("{left}.cmp({right})"), ["Less", "Equal", "Greater"]),
                None => (format!("{first}.phase"), ["Phase::Idle", "Phase::Busy(_)", "Phase::Done { .. }"]),
            };
        write!(out, "let mut {counter} = 0; #[automaton(start = S0, accept = [{}])] ", accepting.join(", "))?;
        write!(out, "for ({first}, {second}) in path(xs) {{ match (state, {signature}) {{")?;
        for (state, row) in self.transitions.iter().enumerate() {
            for (letter, transition) in letters.iter().zip(row) {
                let Some(Transition { next, updates }) = transition else { continue };
                write!(out, " (S{state}, {letter}) => {{ ")?;
                updates.iter().try_for_each(|assignment| update(out, *counter, assignment))?;
                write!(out, "{} }}", next.map_or("break".into(), |next| format!("S{next}")))?;
            }
        }
        write!(out, " }} }}")
    }
}

/// The arguments that follow the item types in `case!`: the names of the parameters, further parameters, and the body.
impl Display for Description {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "[result xs ys ns set rows k m ctr] (")?;
        if let Some(types) = self.types {
            let (key, span) = (types.key.name, types.span);
            write!(out, "gap: [{span}], keys: [&[{key}]], map: [&HashMap<u32, u32>]")?;
            if let Some(kind) = types.key.map {
                write!(out, ", table: [&{kind}Map<{key}, u32>], known: [&{kind}Set<{key}>]")?;
            }
        }
        write!(out, ") {{")?;
        self.requires.iter().try_for_each(|test| write!(out, " require({test});"))?;
        self.ensures.iter().try_for_each(|test| match self.has_for_loops {
            true => write!(out, " {}", for_loops(test)),
            false => write!(out, " ensure({test});"),
        })?;
        self.walk.iter().try_for_each(|walk| write!(out, " {walk}"))?;
        self.automaton.iter().try_for_each(|automaton| write!(out, " {automaton}"))?;
        write!(out, " ensure({} == result); }}", self.subject)
    }
}
