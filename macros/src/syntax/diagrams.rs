//! Notes each automaton of a description, in the user's own words, for the `draw` feature.

use syn::{Expr as Syntax, ExprForLoop, ExprMatch, Stmt};

use super::letters::Named;
use super::reader::BodyReader;
use super::source;
use crate::model::{Automaton, Case, Diagram, Gather, Letters, Mapped, PushAll, Relation, Signal};

/// Past so many letters, an arm is drawn even if the ones before it leave it none.
const MOST_LETTERS: usize = 512;

impl BodyReader {
    pub fn note_diagram(
        &mut self,
        automaton: &Automaton,
        each: &ExprForLoop,
        table: &ExprMatch,
        named: &[Option<Named<'_>>],
    ) {
        if !cfg!(feature = "draw") {
            return;
        }
        let mut title = vec![format!("for {} in {}", source::text(&each.pat), source::text(&each.expr))];
        title
            .push_all(each.body.stmts.iter().filter(|line| matches!(line, Stmt::Local(_))).map(source::text));
        let counters = automaton.counters.iter().chain(&automaton.arrays);
        let starts: Vec<_> = counters
            .filter_map(|counter| Some(format!("{} = {}", counter.name, counter.initial.as_int()?)))
            .gather();
        title.push_all((!starts.is_empty()).then(|| format!("at first {}", starts.join(", "))));
        let states = automaton.states.iter().cloned().zip(automaton.accepting.iter().copied()).gather();
        let mut diagram =
            Diagram { title: title.join("\n"), clause: self.form.ensures.len(), states, arrows: Vec::new() };
        let signals: Vec<&Syntax> = match &*table.expr {
            Syntax::Tuple(tuple) => tuple.elems.iter().skip(1).gather(),
            _ => Vec::new(),
        };
        let alphabet = alphabet(automaton);
        for from in 0..automaton.states.len() {
            for (nth, arm) in table.arms.iter().enumerate() {
                let guard =
                    super::spelling::unguarded(&arm.pat).1.map(|guard| format!("if {}", source::text(guard)));
                for case in &automaton.transitions[nth].cases {
                    let Some(is_fallback) = reach(automaton, (nth, case), from, &alphabet) else { continue };
                    let tests = automaton.signature.iter().zip(&signals).zip(&case.letters);
                    let tests = tests.zip(named).enumerate().filter_map(
                        |(part, (((signal, written), letters), named))| {
                            let Some(named) = named else { return test(signal, written, letters.as_ref()?) };
                            let patterns = super::spelling::column(&arm.pat, part + 1);
                            let words = match patterns.iter().all(|pattern| super::letters::is_plain(pattern))
                            {
                                true => named.written(letters.as_ref()?),
                                false => patterns.mapped(source::text).join(" | "),
                            };
                            Some(format!("{} is {words}", source::text(written)))
                        },
                    );
                    let words =
                        [is_fallback.then(|| "else".into()), Some(tests.gather().join(", ")), guard.clone()];
                    let start = Outcome { words: words.into_iter().flatten().gather(), ..Outcome::default() };
                    outcomes(&arm.body, start)
                        .into_iter()
                        .for_each(|outcome| outcome.add_to(&mut diagram, from));
                }
            }
        }
        self.form.diagrams.push(diagram);
    }
}

/// A letter for each way in which the patterns can differ, or none if they are too many.
fn alphabet(automaton: &Automaton) -> Vec<Vec<i128>> {
    automaton.signature.iter().enumerate().fold(vec![Vec::new()], |letters, (nth, signal)| {
        let cases = automaton.transitions.iter().flat_map(|transition| &transition.cases);
        let ranges = cases.filter_map(|case| case.letters[nth].as_ref()).flatten();
        let mut values: Vec<i128> = match signal {
            Signal::Ordering(..) => vec![-1, 0, 1],
            Signal::Condition(_) => vec![0, 1],
            Signal::Integer(_) => {
                ranges.flat_map(|&(low, high)| [low, high.saturating_add(1)]).chain([-i128::MAX]).gather()
            }
        };
        values.sort_unstable();
        values.dedup();
        let fits = letters.len() * values.len() <= MOST_LETTERS;
        let longer = letters
            .iter()
            .flat_map(|letter| values.iter().map(move |&value| [&letter[..], &[value]].concat()));
        longer.take_while(|_| fits).gather()
    })
}

/// Whether an earlier arm competes for the case in this state, or `None` if the case never applies there.
fn reach(
    automaton: &Automaton,
    (arm, case): (usize, &Case),
    state: usize,
    alphabet: &[Vec<i128>],
) -> Option<bool> {
    let earlier = |letter: &[i128], must_win: bool| {
        let rivals = automaton.transitions[..arm].iter().filter(|rival| !must_win || rival.guard.is_true());
        rivals.flat_map(|rival| &rival.cases).any(|rival| rival.covers(state, letter))
    };
    let mut letters = alphabet.iter().filter(|letter| case.covers(state, letter));
    match alphabet {
        [] => case.covers(state, &[]).then(|| earlier(&[], false)),
        _ => letters
            .clone()
            .any(|letter| !earlier(letter, true))
            .then(|| letters.any(|letter| earlier(letter, false))),
    }
}

/// That a signal is one of `letters`, unless it always is.
fn test(signal: &Signal, written: &Syntax, letters: &Letters) -> Option<String> {
    let has = |letter: i128| letters.iter().any(|&(low, high)| (low..=high).contains(&letter));
    let text = source::text(written);
    match (signal, written) {
        (Signal::Ordering(..), _) => {
            let outcomes = usize::from(has(-1)) + 2 * usize::from(has(0)) + 4 * usize::from(has(1));
            let symbol = ["<", "==", "<=", ">", "!=", ">="].get(outcomes.checked_sub(1)?)?;
            Some(match written {
                Syntax::MethodCall(call) => {
                    let other = source::text(&call.args);
                    format!("{} {symbol} {}", source::text(&call.receiver), other.trim_start_matches('&'))
                }
                _ => format!("{text} is {symbol}"),
            })
        }
        (Signal::Condition(_), _) if has(1) => (!has(0)).then_some(text),
        (Signal::Condition(_), Syntax::Binary(binary)) => {
            let relation = Relation::ALL.into_iter().find(|known| known.symbol() == source::text(&binary.op));
            let (left, right) = (source::text(&binary.left), source::text(&binary.right));
            Some(
                relation.map_or(format!("!({text})"), |known| {
                    format!("{left} {} {right}", known.negated().symbol())
                }),
            )
        }
        (Signal::Condition(_), _) => Some(format!("!{text}")),
        (Signal::Integer(_), _) => {
            let range = |&(low, high): &(i128, i128)| match (low == -i128::MAX, high == i128::MAX) {
                _ if low == high => low.to_string(),
                (true, _) => format!("..={high}"),
                (_, true) => format!("{low}.."),
                _ => format!("{low}..={high}"),
            };
            Some(format!("{text} is {}", letters.mapped(range).join(" | ")))
        }
    }
}

/// One way through an arm.
#[derive(Clone, Default)]
struct Outcome {
    words: Vec<String>,
    effects: Vec<String>,
    target: String,
}

fn outcomes(body: &Syntax, so_far: Outcome) -> Vec<Outcome> {
    let of_block = |block: &syn::Block, mut so_far: Outcome| {
        let Some((Stmt::Expr(last, _), effects)) = block.stmts.split_last() else { return Vec::new() };
        so_far
            .effects
            .push_all(effects.iter().map(|effect| source::text(effect).trim_end_matches(';').to_owned()));
        outcomes(last, so_far)
    };
    match body {
        Syntax::Block(block) => of_block(&block.block, so_far),
        Syntax::If(branches) => {
            let test = source::text(&branches.cond);
            // A test that follows an update reads its result, and so must follow it in the label.
            let given = |words: String| {
                let mut outcome = so_far.clone();
                if outcome.effects.is_empty() { &mut outcome.words } else { &mut outcome.effects }
                    .push(words);
                outcome
            };
            let otherwise = branches
                .else_branch
                .iter()
                .flat_map(|(_, other)| outcomes(other, given(format!("unless {test}"))));
            of_block(&branches.then_branch, given(format!("if {test}"))).into_iter().chain(otherwise).gather()
        }
        _ => vec![Outcome { target: source::text(body), ..so_far }],
    }
}

impl Outcome {
    fn add_to(mut self, diagram: &mut Diagram, from: usize) {
        let known = diagram.states.iter().position(|(name, _)| *name == self.target);
        let to = known.or((self.target == "state").then_some(from)).unwrap_or_else(|| {
            // The target of `break`.
            diagram.states.push((self.target, true));
            diagram.states.len() - 1
        });
        self.words.retain(|words| !words.is_empty());
        let mut label = if self.words.is_empty() { "always".into() } else { self.words.join(" ") };
        if !self.effects.is_empty() {
            label += &format!(" / {}", self.effects.join("; "));
        }
        match diagram.arrows.iter_mut().find(|arrow| (arrow.0, arrow.1) == (from, to)) {
            Some((.., known)) => known.extend(["\n", &label]),
            None => diagram.arrows.push((from, to, label)),
        }
    }
}
