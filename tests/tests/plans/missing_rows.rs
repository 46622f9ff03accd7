//! Every kind of plan on a row that may not be there, such as `teams.at(k).members`.

use arcwright::{Failure, FailureKind, Scratch, constraint};
use arcwright_catalog::increasing;
use fastrand::Rng;

struct Team {
    id: i32,
    members: Vec<i32>,
}

type Eval = fn(&[Team], &[i32], i32) -> Result<i64, Failure>;
type Check = fn(usize, i64, &[Team], &[i32], i32) -> Result<(), Failure>;

fn agree(eval: Eval, check: Check) {
    let (mut random, mut kinds) = (Rng::with_seed(5), Vec::new());
    for round in 0..120 {
        let mut numbers = |len: usize| (0..len).map(|_| random.i32(0..5)).collect::<Vec<_>>();
        let team = |id| Team { id, members: numbers([0, 1, 3, 12][(round / 3 + id as usize) % 4]) };
        let teams: Vec<Team> = (1..=round as i32 % 5).rev().map(team).collect();
        let (ys, k) = (numbers(round % 3), random.i32(-1..6));
        let wanted = eval(&teams, &ys, k).unwrap_or(0);
        for wanted in [wanted, wanted + 1] {
            let [planned, literal] =
                [0, 1].map(|form| check(form, wanted, &teams, &ys, k).map_err(|failure| failure.kind()));
            assert_eq!(planned, literal, "round {round}");
            kinds.push(literal);
        }
    }
    assert!(kinds.contains(&Ok(())) && kinds.contains(&Err(FailureKind::Undefined)));
}

/// Each figure of `$row`, for a row that is named once, and for those that the items of a loop name.
macro_rules! on_rows {
    (|$row:ident, $ys:ident, $k:ident| $($name:ident => $figure:expr;)*) => {$(
        #[test]
        fn $name() {
            #[constraint]
            fn once(#[out] wanted: i64, teams: &[Team], $ys: &[i32], $k: i32) {
                let $row = teams.at($k).members;
                ensure($figure == wanted);
            }
            #[constraint]
            fn in_a_loop(#[out] wanted: i64, teams: &[Team], $ys: &[i32], $k: i32) {
                let figure = |y| {
                    let $row = teams.find(|team| team.id == y).members;
                    $figure
                };
                ensure($ys.sum(|y| figure(y)) == wanted);
            }
            #[constraint]
            fn through_a_table(#[out] wanted: i64, teams: &[Team], $ys: &[i32], $k: i32) {
                let figure = |y| {
                    let $row = teams.sorted_by_key(|team| team.id).at(y.key()).members;
                    $figure
                };
                ensure($ys.sum(|y| figure(y)) == wanted);
            }
            on_rows!(@agree through_a_table);
            on_rows!(@agree once);
            on_rows!(@agree in_a_loop);
        }
    )*};
    (@agree $rule:ident) => {
        agree(
            |teams, ys, k| $rule::eval(teams, ys, k, &mut Scratch::new()),
            |form, wanted, teams, ys, k| $rule::check_form(form, wanted, teams, ys, k, &mut Scratch::new()),
        )
    };
}

on_rows! { |row, ys, k|
    scans => row.sum() + row.count(|x| x > k) + row.max_or(0, |x| x) + row.position(|x| x == k);
    searches => row.contains(k) as i64 + row.all(|x| x >= row.first()) as i64 + row.any(|x| ys.contains(x)) as i64;
    views => row.skip(1).zip(ys).count(|(x, y)| x < y) + row.chain(ys).sum() + row.rev().take(2).sum();
    keys => row.count_distinct() + row.sorted().take(3).sum() + clique(row).arcs(|a, b| a == b).max_nscc();
    runs => path(row).arcs(|a, b| a < b).max_ncc() + (path(row) + loops(row)).arcs(|a, b| a > 1 && b > 1).ncc();
    successors => clique(row).arcs(|a, b| a == b.key()).ncc() + clique(row).arcs(|a, b| a < b).order(0, 9, |x| x);
    overlaps => clique(row, Lt).count(|(a, b)| abs(a - b) <= 1) + clique(row, Lt).count_distinct(|(a, b)| a + b);
    windows => path(row, 2).count(|w| w.sum() > k) + path_1(row).sum(|w| w.max()) + path(row, 3).any(|w| w.sum() > 9) as i64;
    indexes => ys.sum(|z| row.count(|x| x <= z) + row.take(z).sum() + row.skip(z).count(|x| x == z));
    products => product(ys, row).arcs(|y, x| y == x).nsink() + product(row, ys).arcs(|x, y| x < y).nsource();
    nested_loops => row.sum(|a| row.take(a.key()).count(|b| a == b) + row.count(|b| abs(a - b) < 2));
    listed_pairs => ys.sum(|a| row.take(a.key()).count(|b| b.key() == a || b.key() == a - 1));
    parts_in_calls => increasing(row.take(k)) as i64 + increasing(row.skip(k).take(2)) as i64
        + path(row, 3).count(|w| increasing(w));
    calls => increasing(&row) as i64 + increasing(row.skip(1)) as i64 + increasing(row.rev()) as i64;
}

#[test]
fn automata() {
    #[constraint]
    fn rises(#[out] wanted: i64, teams: &[Team], ys: &[i32], k: i32) {
        let mut count = ys.len();
        #[automaton(start = On, accept = [On])]
        for (a, b) in path(teams.at(k).members) {
            match (state, a < b) {
                (On, true) => {
                    count += 1;
                    On
                }
                (On, false) => On,
            }
        }
        ensure(count == wanted);
    }
    on_rows!(@agree rises);
}

#[test]
fn a_row_that_is_never_asked_for_may_be_missing() {
    #[constraint]
    fn joined(people: &[i32], teams: &[Team], k: i32) {
        require(people.distinct());
        ensure(people.any(|person| teams.at(k).members.contains(person)));
    }
    let kind = |people: &[i32]| joined::check(people, &[], 3, &mut Scratch::new()).unwrap_err().kind();
    assert_eq!([kind(&[]), kind(&[1])], [FailureKind::Violated, FailureKind::Undefined]);
}
