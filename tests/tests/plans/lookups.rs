//! Rules that index, look up and search. Each is also plain Rust, which the plan and the literal reading must match.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use arcwright::{Scratch, constraint};
use fastrand::Rng;

struct Team {
    name: String,
    listed: Vec<u8>,
    hashed: HashSet<u8>,
    names: BTreeSet<String>,
}

impl Team {
    fn members(&self) -> &[u8] {
        &self.listed
    }
}

type Sizes = HashMap<String, usize>;

/// Rows of `name [attribute] => condition;`.
macro_rules! rules {
    (|$xs:ident, $teams:ident, $sizes:ident, $rows:ident| $($name:ident [$($limit:tt)*] => $condition:expr;)*) => {$(
        #[test]
        fn $name() {
            #[constraint($($limit)*)]
            fn planned($xs: &[u8], $teams: &[Team], $sizes: &Sizes, $rows: &BTreeMap<u8, Vec<u8>>) {
                ensure($condition);
            }
            #[constraint(literal)]
            fn literal($xs: &[u8], $teams: &[Team], $sizes: &Sizes, $rows: &BTreeMap<u8, Vec<u8>>) {
                ensure($condition);
            }
            let (mut random, mut verdicts) = (Rng::with_seed(11), HashSet::new());
            for round in 0..300 {
                let mut numbers = |len: usize| (0..len).map(|_| random.u8(0..6)).collect::<Vec<_>>();
                let team = |listed: Vec<u8>| Team {
                    name: listed.first().map_or("é".into(), u8::to_string),
                    hashed: listed.iter().copied().collect(),
                    names: listed.iter().map(u8::to_string).collect(),
                    listed,
                };
                let $teams = &(0..round % 4).map(|nth| team(numbers((round + nth) % 5))).collect::<Vec<_>>()[..];
                let $sizes = &numbers(round % 3).iter().map(|n| (n.to_string(), round % 2)).collect::<Sizes>();
                let $rows = &(0..6).map(|key| (key, numbers(if round % 50 == 0 { 90 } else { round % 4 }))).collect::<BTreeMap<_, _>>();
                let $xs = &numbers(round % 7)[..];
                let wanted: bool = $condition;
                let mut words = vec![u64::MAX; planned::scratch_len($xs, $teams, $sizes, $rows)];
                assert_eq!(planned::holds($xs, $teams, $sizes, $rows, &mut Scratch::fixed(&mut words)), Ok(wanted), "round {round}");
                assert_eq!(literal($xs, $teams, $sizes, $rows), wanted, "round {round}");
                let penalty = planned::penalty($xs, $teams, $sizes, $rows, &mut Scratch::new());
                assert_eq!(penalty.map(|penalty| penalty == 0), Ok(wanted), "round {round}");
                verdicts.insert(wanted);
            }
            assert_eq!(verdicts.len(), 2);
        }
    )*};
}

rules! { |xs, teams, sizes, rows|
    pairs_of_positions [at_most = "n log n"] => (0..xs.len()).all(|i| (i + 1..xs.len()).all(|j| xs[i] != xs[j]));
    earlier_items [at_most = "n log n"] => xs.iter().enumerate().all(|(i, x)| !xs[..i].contains(x));
    prefixes [at_most = "n"] => (0..xs.len()).all(|i| xs[..=i].iter().sum::<u8>() >= xs[i] * 2 || i == 0);
    runs [at_most = "n"] => xs.chunk_by(|a, b| a <= b).all(|run| run.len() < 3);
    in_a_list_of_some_team [at_most = "n log n"] => xs.iter().all(|x| teams.iter().any(|t| t.listed.contains(x)));
    in_a_set_of_some_team [] => xs.iter().all(|x| teams.iter().any(|t| t.hashed.contains(x)));
    own_name [at_most = "n log n"] => teams.iter().all(|t| t.names.contains(&t.name) && sizes.contains_key(t.name.as_str()));
    found_rows [] => xs.iter().all(|x| rows[x].iter().collect::<HashSet<_>>().len() == rows[x].len());
    each_entry [at_most = "n log n"] => sizes.keys().all(|name| teams.iter().filter(|t| t.name == *name).count() == sizes[name]);
    values_of_a_map [at_most = "n"] => rows.values().filter(|row| !row.is_empty()).count() > sizes.values().sum::<usize>();
    getter [at_most = "n"] => teams.iter().all(|t| t.members().windows(2).all(|w| w[0] <= w[1]));
    characters [at_most = "n"] => teams.iter().all(|t| t.name.chars().count() == t.name.bytes().filter(|&b| b > 0).count() && t.name.chars().all(|c| c != '3'));
}

#[test]
fn a_loop_reads_each_entry_of_a_map_once() {
    use std::cell::Cell;

    /// A map whose steps are counted.
    struct Counted(BTreeMap<u32, u32>, Cell<usize>);

    #[derive(Clone)]
    struct Steps<'a>(std::collections::btree_map::Iter<'a, u32, u32>, &'a Cell<usize>);

    impl<'a> Iterator for Steps<'a> {
        type Item = (&'a u32, &'a u32);

        fn next(&mut self) -> Option<Self::Item> {
            self.1.set(self.1.get() + 1);
            self.0.next()
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            self.0.size_hint()
        }
    }

    impl ExactSizeIterator for Steps<'_> {}

    impl<'a> IntoIterator for &'a Counted {
        type Item = (&'a u32, &'a u32);
        type IntoIter = Steps<'a>;

        fn into_iter(self) -> Steps<'a> {
            Steps(self.0.iter(), &self.1)
        }
    }

    #[constraint]
    fn small(maps: &[Counted], nth: usize) {
        for value in maps[nth].values() {
            ensure(value < 3);
        }
        ensure(maps[nth].keys().sum() >= 0);
    }

    let maps = [Counted((0..500).map(|key| (key, key)).collect(), Cell::new(0))];
    assert!(small::violations(&maps, 0).is_ok_and(|report| report.iter().count() == 497));
    assert!(maps[0].1.get() <= 4 * 500, "{}", maps[0].1.get());
}
