//! Transition tables against the literal reading.

use crate::sequences::{agrees, small};
use arcwright::{Int, Scratch, constraint};

/// Three letters, and two counters of which one goes down.
#[constraint]
pub fn turns<T: Int>(#[out] score: i64, levels: &[T]) {
    let mut tops = 0;
    let mut balance = 5;
    #[automaton(start = Flat, accept = [Flat, Up, Down])]
    for (a, b) in path(levels) {
        match (state, b.cmp(a)) {
            (_, Equal) => state,
            (Up, Less) => {
                tops += 1;
                balance -= 2;
                Down
            }
            (Flat | Down, Less) => Down,
            (_, Greater) => {
                balance += 3;
                Up
            }
        }
    }
    ensure(1000 * balance + tops == score);
}

/// Missing transitions, a state that does not accept, and a `break`.
#[constraint]
pub fn one_bump<T: Int>(levels: &[T]) {
    #[automaton(start = Before, accept = [Before, After])]
    for level in levels {
        match (state, level) {
            (Before, 1 | 3..=99) => Before,
            (Before, 2) => Inside,
            (Inside, 1..=2) => After,
            (After, 1) => After,
            (After, 3) => break,
        }
    }
}

/// Conditions on items in a guard, an update and the next state.
#[constraint]
pub fn guarded<T: Int>(levels: &[T], limit: i64) {
    let mut spikes = 0;
    #[automaton(start = Calm, accept = [Calm, Alert])]
    for (a, b, c) in path(levels, 3) {
        match state {
            Calm if b > limit => Alert,
            Calm => Calm,
            Alert => {
                if a < b && c < b {
                    spikes += 1;
                }
                if c == 0 { Calm } else { Alert }
            }
        }
    }
    ensure(spikes <= 2);
}

/// Too many states for a packed table.
#[constraint]
fn dozens<T: Int>(levels: &[T], wanted: i64) {
    let mut rounds = 0;
    #[automaton(start = A, accept = [A, B, C, D, E, F, G, H, I, J])]
    for level in levels {
        match (state, level >= 1) {
            (K, false) => A,
            (A | B | C | D | E | F | G | H | I, false) => state,
            (A, true) => B,
            (B, true) => C,
            (C, true) => D,
            (D, true) => E,
            (E, true) => F,
            (F, true) => G,
            (G, true) => H,
            (H, true) => I,
            (I, true) => J,
            (J, true) => K,
            (K, true) => {
                rounds += 1;
                A
            }
        }
    }
    ensure(rounds == wanted);
}

/// A letter that needs a look-up.
#[constraint]
pub fn visits<T: Int>(levels: &[T], marked: &[T]) {
    require(marked.distinct());
    let mut entries = 0;
    #[automaton(start = Out, accept = [Out, In])]
    for level in levels {
        match (state, marked.contains(level)) {
            (Out, true) => {
                entries += 1;
                In
            }
            (In, true) => In,
            (_, false) => Out,
        }
    }
    ensure(entries == 1);
}

#[constraint]
fn dominates<T: Int>(left: &[T], right: &[T]) {
    #[automaton(start = Tied, accept = [])]
    for (a, b) in left.zip(right) {
        match (state, a.cmp(b)) {
            (Tied, Equal) => Tied,
            (Tied, Greater) => break,
        }
    }
}

#[test]
fn counters_that_add_constants() {
    agrees!("transition table", |levels, wanted| turns(wanted, levels));
    agrees!("transition table", |levels, _| guarded(levels, 1));
    agrees!("transition table", |levels, wanted| dozens(levels, wanted), u8, i32);
    agrees!("transition table", |levels, _| visits(levels, [small(2), small(0)]), i32);
}

/// More counters than a table has.
#[constraint]
fn tallies<T: Int>(levels: &[T], wanted: i64) {
    let mut a = 0;
    let mut b = 0;
    let mut c = 0;
    let mut d = 0;
    let mut e = 0;
    #[automaton(start = On, accept = [On])]
    for level in levels {
        match (state, level > 1) {
            (On, true) => {
                a += 1;
                b += 2;
                c += 3;
                On
            }
            (On, false) => {
                d += 1;
                e -= 1;
                On
            }
        }
    }
    ensure(a + b * c + d * e == wanted);
}

/// Eight letters of one byte would add more than a table's field holds.
#[constraint]
fn leaps<T: Int>(levels: &[T], wanted: i64) {
    let mut total = 0;
    #[automaton(start = On, accept = [On])]
    for level in levels {
        match (state, level >= 1) {
            (On, true) => {
                total += 8;
                On
            }
            (On, false) => On,
        }
    }
    ensure(total == wanted);
}

/// No pattern tests the second signal, which may be undefined.
#[constraint]
fn ignores<T: Int>(levels: &[T]) {
    #[automaton(start = On, accept = [On])]
    for level in levels {
        match (state, level > 50, 6 / level) {
            (On, false, _) => On,
        }
    }
}

#[test]
fn automata_that_fit_no_table() {
    for plan in [tallies::PLAN, leaps::PLAN, ignores::PLAN] {
        assert!(!plan.contains("transition table"), "{plan}");
    }
    agrees!("", |levels, wanted| tallies(levels, wanted), i32);
    agrees!("", |levels, wanted| leaps(levels, wanted), i32);
    agrees!("", |levels, _| ignores(levels), i32);
}

#[test]
fn runs_that_stop() {
    agrees!("transition table", |levels, _| one_bump(levels));
    agrees!("transition table", |levels, _| dominates(levels, vec![1; levels.len()]), i32);
}

#[test]
fn a_table_names_the_item_without_a_transition() {
    for position in [1, 63, 64, 1023, 1024, 2998] {
        let mut levels = vec![1; 3000];
        (levels[position - 1], levels[position]) = (2, 9);
        let failure = one_bump::check(&levels, &mut Scratch::new()).unwrap_err();
        assert_eq!(
            failure.reason().to_string(),
            format!("levels[{position}] is 9, but after levels[{}] (Inside) it must be 1..=2", position - 1)
        );
    }
}
