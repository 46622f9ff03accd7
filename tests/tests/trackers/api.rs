//! What each call promises.

use std::collections::{HashMap, VecDeque};

use arcwright::{FailureKind, Int, Scratch, Tracker, constraint, view};

#[constraint]
fn queens(#[varies] rows: &[i32]) {
    ensure(rows.distinct(|r| r + r.key()) && rows.distinct(|r| r - r.key()));
}

#[constraint]
fn shares(#[varies] parts: &[i32], whole: i32) {
    require(whole >= 0);
    require(parts.all(|part| part >= 0));
    ensure(parts.all(|part| whole / part <= 3));
}

#[constraint]
fn light_rows(#[varies] rows: &[&[i32]]) {
    ensure(rows.all(|row| row.sum() <= 5));
}

#[test]
fn a_broken_restriction_is_an_error_that_can_be_undone() {
    let mut tracker = shares::track(&[2, 4, 6], 12).unwrap();
    let failure = tracker.update(&[2, -4, 6], &[1]).unwrap_err();
    assert_eq!(Err(failure), shares::penalty(&[2, -4, 6], 12, &mut Scratch::new()));
    assert_eq!((failure.kind(), tracker.penalty()), (FailureKind::Invalid, u64::MAX));
    tracker.undo();
    assert_eq!(tracker.penalty(), 3);
    assert_eq!(tracker.update(&[3, 4, 6], &[0]), Ok(1));
}

#[test]
fn a_later_move_may_mend_it() {
    let mut tracker = shares::track(&[4, 4, 6], 12).unwrap();
    assert_eq!(tracker.update(&[4, 0, 6], &[1]).unwrap_err().kind(), FailureKind::Undefined);
    assert_eq!(tracker.update(&[-1, 0, 6], &[0]).unwrap_err().kind(), FailureKind::Invalid);
    assert!(tracker.update(&[-1, 1, 6], &[1]).is_err());
    assert_eq!(tracker.update(&[3, 1, 6], &[0]), Ok(10));
    tracker.undo();
    assert_eq!(tracker.penalty(), u64::MAX);
    assert_eq!(tracker.update(&[4, 1, 6], &[0]), Ok(9));
}

#[test]
fn an_invalid_start_gives_no_tracker() {
    for (parts, whole) in [([1, -1], 2), ([1, 1], -2)] {
        assert_eq!(shares::track(&parts, whole).unwrap_err().kind(), FailureKind::Invalid);
    }
}

#[test]
fn undo_goes_back_one_update_and_not_past_a_reset() {
    let mut tracker = queens::track(&[0, 1, 2, 3]).unwrap();
    tracker.undo();
    assert_eq!(tracker.update(&[1, 1, 2, 3], &[0, 0]), Ok(2));
    assert_eq!(tracker.update(&[1, 3, 2, 3], &[1]), Ok(2));
    assert_eq!(tracker.update(&[1, 3, 0, 2], &[2, 3]), Ok(0));
    tracker.undo();
    tracker.undo();
    assert!(tracker.is_current(&[1, 3, 2, 3]));
    assert_eq!(tracker.reset(&[3, 2, 1, 0]), Ok(3));
    tracker.undo();
    assert_eq!(tracker.update(&[3, 2, 1, 0], &[]), Ok(3));
}

#[test]
fn a_position_out_of_range_is_an_error() {
    let mut tracker = queens::track(&[1, 3, 0, 2]).unwrap();
    for position in [4, usize::MAX] {
        let failure = tracker.update(&[1, 3, 0, 2], &[0, position]).unwrap_err();
        assert_eq!(failure.kind(), FailureKind::Invalid);
        assert_eq!(
            failure.to_string(),
            "queens: invalid: a position that `update` was given is out of range"
        );
        assert_eq!(tracker.conflict(&[1, 3, 0, 2], position), 0);
        tracker.undo();
        assert_eq!(tracker.penalty(), 0);
    }
    let rows = [vec![1, 2], vec![9]];
    let mut tracker = light_rows::track(&rows).unwrap();
    for position in [(1, 1), (2, 0), (usize::MAX, usize::MAX)] {
        assert_eq!(tracker.update(&rows, &[position]).unwrap_err().kind(), FailureKind::Invalid);
    }
    assert_eq!(tracker.update(&rows, &[]), Ok(4));
}

#[test]
fn a_changed_length_is_an_error() {
    let mut tracker = queens::track(&[1, 3, 0, 2]).unwrap();
    let failure = tracker.update(&[1, 3, 0], &[0]).unwrap_err();
    assert_eq!(failure.kind(), FailureKind::Invalid);
    assert_eq!(
        failure.to_string(),
        "queens: invalid: a varying argument or a row has changed its length, which takes a new tracker"
    );
    assert_eq!(tracker.reset(&[1, 3, 0, 2, 4]), Err(failure));
    assert_eq!(tracker.reset(&[0, 1, 2, 3]), Ok(3));

    let mut tracker = light_rows::track(&[vec![1, 2], vec![9]]).unwrap();
    assert!(tracker.update(&[vec![1, 2], vec![]], &[(1, 0)]).is_err());
    assert!(tracker.reset(&[vec![1], vec![2, 9]]).is_err());
}

#[test]
fn is_current_finds_a_change_that_was_not_reported() {
    let mut tracker = queens::track(&[1, 3, 0, 2]).unwrap();
    assert!(tracker.is_current(&[1, 3, 0, 2]));
    assert!(!tracker.is_current(&[1, 2, 0, 2]));
    assert!(!tracker.is_current(&[1, 3, 0]), "a shorter candidate with the same penalty");
    assert_eq!(tracker.penalty(), 0);
    assert_eq!(tracker.update(&[1, 2, 0, 2], &[1]), Ok(1));
    assert!(tracker.is_current(&[1, 2, 0, 2]));
    tracker.undo();
    assert_eq!(tracker.penalty(), 0);
}

#[constraint]
fn tour(#[out] length: u8, #[varies] stops: &[usize], distances: &[&[u8]]) {
    ensure(stops.distinct());
    ensure(circuit(stops).sum(|(a, b)| distances[a][b]) == length);
}

#[test]
fn a_result_is_tracked_while_other_clauses_fail() {
    let distances = [[0, 3, 5, 200], [3, 0, 4, 7], [5, 4, 0, 2], [200, 7, 2, 0]];
    let mut tracker = tour::track(&[0, 1, 1], &distances).unwrap();
    assert_eq!((tracker.penalty(), tracker.outputs()), (1, 6));
    assert_eq!((tracker.update(&[0, 1, 2], &[2]), tracker.outputs()), (Ok(0), 12));
    assert_eq!(tracker.update(&[0, 3, 0], &[1, 2]).unwrap_err().kind(), FailureKind::Undefined);
    tracker.undo();
    assert_eq!(tracker.outputs(), 12);
    assert_eq!((tracker.reset(&[2, 2, 2]), tracker.outputs()), (Ok(2), 0));
}

#[constraint]
fn summary<T: Int>(#[out] least: T, #[varies] values: &[T], #[out] kinds: usize, limit: T) {
    ensure(values.all(|value| value <= limit));
    ensure(values.min() == least);
    ensure(values.count_distinct() == kinds);
    ensure(kinds <= 2, weight = 10);
}

#[test]
fn several_results_come_as_a_struct() {
    let mut tracker = summary::track(&[4_u64, 9, 4], 7).unwrap();
    assert_eq!((tracker.penalty(), tracker.outputs()), (2, SummaryOutputs { least: 4, kinds: 2 }));
    assert_eq!(tracker.update(&[4, 9, 1], &[2]), Ok(12));
    assert_eq!(tracker.outputs(), SummaryOutputs { least: 1, kinds: 3 });
    assert_eq!(tracker.update(&[u64::MAX; 3], &[0, 1, 2]), Ok(u64::MAX));
    assert_eq!(tracker.outputs(), SummaryOutputs { least: u64::MAX, kinds: 1 });
}

#[test]
fn any_collection_may_stand_for_the_varying_one() {
    let rows = vec![1, 3, 0, 2];
    let mut tracker = queens::track(view(4, |nth| nth as i32)).unwrap();
    assert_eq!(tracker.update(&rows, &[0, 1, 2, 3]), Ok(0));
    assert_eq!(tracker.update(&VecDeque::from([1, 2, 0, 2]), &[1]), Ok(1));
    assert_eq!(tracker.update(view(4, |nth| rows[nth]), &[1]), Ok(0));

    let mut cells = [1, 2, 3, 4];
    fn rows_of(cells: &[i32; 4]) -> impl arcwright::Collection<Item = &[i32]> {
        view(2, |row| &cells[2 * row..][..2])
    }
    let mut tracker = light_rows::track(rows_of(&cells)).unwrap();
    cells[2] = 0;
    assert_eq!((tracker.penalty(), tracker.update(rows_of(&cells), &[(1, 0)])), (2, Ok(0)));
}

#[constraint]
fn booked(#[varies] rooms: &[&str], closed: &[u8], #[varies] days: &[u8]) {
    ensure(rooms.zip(days).distinct());
    ensure(days.all(|day| !closed.contains(day)));
}

#[test]
fn several_arguments_vary_as_a_tuple() {
    let (mut rooms, mut days) = (["east", "west"], [1, 1, 7]);
    let mut tracker = booked::track(&rooms, view(1, |_| 7), &days).unwrap();
    rooms[1] = "east";
    assert_eq!(tracker.update((&rooms, &days), &[1]), Ok(2));
    days[2] = 1;
    assert_eq!(tracker.update((&rooms, &days), &[2]), Ok(1));
    assert!(tracker.update((&rooms, &days), &[3]).is_err());
}

struct Given0<'a> {
    name: &'a str,
}

#[constraint]
fn awkward<'memory, K: Eq + std::hash::Hash, const MOST: usize>(
    #[varies] memory: &Vec<K>,
    scratch: &[Given0<'memory>],
    given: &HashMap<K, usize>,
    varying: &str,
    pass: [u8; MOST],
) {
    ensure(memory.sum(|key| given[key]) <= pass.len());
    ensure(scratch.count(|it| it.name == varying) == memory.count_distinct());
}

#[test]
fn a_declaration_may_have_any_generics_and_names() {
    let (given, names) = (HashMap::from([('a', 1), ('b', 5)]), [Given0 { name: "x" }]);
    let mut keys = vec!['a', 'a'];
    let mut tracker = awkward::track(&keys, &names, &given, "x", [0; 2]).unwrap();
    keys[0] = 'b';
    assert_eq!((tracker.penalty(), tracker.update(&keys, &[0])), (0, Ok(5)));
}

struct Search<'a> {
    plain: Tracker<queens>,
    with_arguments: Tracker<tour, (&'a [Vec<u8>],)>,
}

#[test]
fn a_tracker_has_a_name_and_its_clones_run_on_threads() {
    let distances = [vec![0, 3], vec![4, 0]];
    let search = Search {
        plain: queens::track(&[0, 1, 2, 3]).unwrap(),
        with_arguments: tour::track(&[0, 1], &distances[..]).unwrap(),
    };
    std::thread::scope(|scope| {
        for (first, expected) in [(1, 2), (2, 3), (9, 2)] {
            let (mut plain, mut other) = (search.plain.clone(), search.with_arguments.clone());
            scope.spawn(move || {
                assert_eq!(plain.update(&[first, 1, 2, 3], &[0]), Ok(expected));
                assert_eq!(other.update(&[1, 1], &[0]), Ok(1));
            });
        }
    });
    assert_eq!((search.plain.penalty(), search.with_arguments.outputs()), (3, 7));
}

#[test]
fn a_clone_can_undo_too() {
    let mut tracker = queens::track(&[1, 3, 0, 2]).unwrap();
    assert_eq!(tracker.update(&[1, 2, 0, 2], &[1]), Ok(1));
    let mut clone = tracker.clone();
    clone.undo();
    assert_eq!((clone.update(&[1, 3, 0, 2], &[0]), tracker.penalty()), (Ok(0), 1));
}
