//! Groups, rows, edges, columns and windows of strings and enums, against plain Rust.

use std::collections::{BTreeSet, HashSet};

use arcwright::{Scratch, constraint};
use fastrand::Rng;

/// It has no order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Duty {
    Day,
    Night,
    Off,
}

#[derive(Debug)]
struct Nurse {
    name: String,
    ward: String,
    hours: f64,
}

#[derive(Debug)]
struct Instance {
    nurses: Vec<Nurse>,
    roster: Vec<[Duty; 2]>,
    allowed: Vec<[Duty; 2]>,
    names: Vec<String>,
}

fn instance(random: &mut Rng) -> Instance {
    let word = |random: &mut Rng| "ab".repeat(random.usize(0..5));
    let rows = |random: &mut Rng| {
        let duty = |random: &mut Rng| [Duty::Day, Duty::Night, Duty::Off][random.usize(..3)];
        Vec::from_iter((0..random.usize(0..7)).map(|_| [duty(random), duty(random)]))
    };
    let nurse = |random: &mut Rng| Nurse { name: word(random), ward: word(random), hours: random.f64() };
    Instance {
        nurses: (0..random.usize(0..8)).map(|_| nurse(random)).collect(),
        roster: rows(random),
        allowed: rows(random),
        names: (0..random.usize(0..8)).map(|_| word(random)).collect(),
    }
}

/// Declares each figure with a fast plan, and compares it with the same in plain Rust.
macro_rules! figures {
    (|$nurses:ident, $roster:ident, $allowed:ident, $names:ident| $($name:ident: $figure:expr => $plain:expr;)*) => {$(
        #[test]
        fn $name() {
            #[constraint(at_most = "n log n")]
            fn figure(#[out] result: i64, $nurses: &[Nurse], $roster: &[[Duty; 2]], $allowed: &[[Duty; 2]], $names: &[String]) {
                ensure($figure == result);
            }
            let (mut random, mut figures) = (Rng::with_seed(13), BTreeSet::new());
            for _ in 0..200 {
                let it = instance(&mut random);
                let ($nurses, $roster, $allowed, $names) = (&it.nurses, &it.roster, &it.allowed, &it.names);
                let mut words = vec![3; figure::scratch_len(0, $nurses, $roster, $allowed, $names)];
                let found = figure::eval($nurses, $roster, $allowed, $names, &mut Scratch::fixed(&mut words));
                assert_eq!(found.ok(), Some($plain as i64), "{it:?}");
                figures.insert($plain);
            }
            assert!(figures.len() > 1);
        }
    )*};
}

fn distinct<T: Eq + std::hash::Hash>(values: impl IntoIterator<Item = T>) -> usize {
    HashSet::<T>::from_iter(values).len()
}

figures! { |nurses, roster, allowed, names|
    groups_by_a_string: nurses.group_by(|n| &n.ward).sum(|(_, own)| own.count_distinct(|n| &n.name))
        => distinct(nurses.iter().map(|n| (&n.ward, &n.name)));
    groups_by_a_row: roster.group_by(|row| row).count(|(row, _)| row[0] == Duty::Off)
        => distinct(roster.iter().filter(|row| row[0] == Duty::Off));
    distinct_rows: roster.count_distinct() => distinct(roster);
    rows_in_a_table: roster.count(|row| allowed.contains(row)) => roster.iter().filter(|row| allowed.contains(row)).count();
    distinct_in_each_column: (0..names.len().min(2)).sum(|day| roster.count_distinct(|row| row[day]))
        => (0..names.len().min(2)).map(|day| distinct(roster.iter().map(|row| row[day]))).sum::<usize>();
    distinct_in_each_window: names.windows(roster.len() + 1).sum(|w| w.count_distinct())
        => names.windows(roster.len() + 1).map(distinct).sum::<usize>();
    distinct_of_each_key: nurses.sum(|a| nurses.filter(|b| b.ward == a.ward).count_distinct(|b| &b.name))
        => nurses.iter().map(|a| distinct(nurses.iter().filter(|b| b.ward == a.ward).map(|b| &b.name))).sum::<usize>();
    floats_behind_a_gate: nurses.count(|a| nurses.filter(|b| a.key() > 1 && b.ward == a.ward).sum(|b| b.hours) > a.hours)
        => nurses.iter().skip(1).filter(|a| nurses.iter().filter(|b| b.ward == a.ward).map(|b| b.hours).sum::<f64>() > a.hours).count();
}

#[test]
fn edges_between_names() {
    #[constraint(at_most = "n log n")]
    fn no_cycle(wards: &[String], moves: &[(String, String)]) {
        require(wards.distinct());
        ensure(clique(wards).arcs(|a, b| moves.any(|(from, to)| from == a && to == b)).max_nscc() <= 1);
    }
    let wards = ["a", "b", "c"].map(String::from);
    let moves =
        [("a", "b"), ("c", "d"), ("b", "c"), ("c", "a")].map(|(from, to)| (from.to_owned(), to.to_owned()));
    assert!(no_cycle(&wards, &moves[..3]) && !no_cycle(&wards, &moves));
}

#[test]
fn a_failure_names_two_equal_rows() {
    #[constraint]
    fn varied(roster: &[[Duty; 2]]) {
        ensure(roster.distinct());
    }
    let roster = [[Duty::Day, Duty::Off], [Duty::Off, Duty::Day], [Duty::Day, Duty::Off]];
    assert_eq!(
        varied::check(&roster, &mut Scratch::new()).unwrap_err().to_string(),
        "varied: at roster[0] and roster[2], a row is there twice in `roster.distinct()`"
    );
}
