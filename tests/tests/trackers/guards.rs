//! A tracker runs the user's code only where the description reaches it, also after a change that was not reported.

use fastrand::Rng;

use crate::harness::{digit, line, matrix, trackers};

#[derive(Clone, Debug)]
struct Exam {
    kind: u8,
    slot: u8,
}

impl Exam {
    fn day(&self) -> u8 {
        assert!(self.kind > 0, "a method is called past its guard");
        self.slot / 2
    }
}

fn exam(rng: &mut Rng) -> Exam {
    Exam { kind: rng.u8(..3), slot: rng.u8(..6) }
}

trackers! {
    fn guarded_through_a_key(#[varies] exams: &[Exam]) {
        ensure(exams.sum(|e| exams.count(|f| e.kind == f.kind && e.kind > 0 && e.day() == f.day())) <= 9);
    } => "O(1) + touched", [(line(9, exam))];

    fn guarded_by_the_items(#[varies] exams: &[Exam], others: &[Exam]) {
        ensure(exams.sum(|e| others.count(|f| e.kind == f.kind && f.kind > 0 && e.day() == f.day())) <= 2);
    } => "O(1) + touched", [(line(9, exam), &[Exam { kind: 0, slot: 1 }, Exam { kind: 2, slot: 3 }])];

    fn guarded_by_the_readers(#[varies] exams: &[Exam]) {
        for kind in 1..3 {
            ensure(exams.filter(|e| e.kind == kind).sum(|e| e.day()) <= 3);
        }
    } => "O(1): totals by key", [(line(9, exam))];

    fn guarded_in_groups(#[varies] exams: &[Exam]) {
        for (day, own) in exams.filter(|e| e.kind > 0).group_by(|e| e.day()) {
            ensure(own.sorted_by_key(|e| e.slot).windows(2).all(|w| w[0].day() + w[1].kind > day + 1));
        }
    } => "O(1) + touched", [(line(9, exam))];

    fn in_a_sorted_row(#[varies] rows: &[&[i32]]) {
        let sorted = rows.sorted_by_key(|row| row.len());
        ensure(rows.all(|row| row.count(|x| x > 3 || x == 0 || sorted.at(x).contains(x)) <= 2));
    } => "O(", [(matrix(&[3, 4, 2], digit))];

    fn apart_in_one_row(#[varies] rows: &[&[i32]]) {
        ensure(rows[1].distinct() && rows[1].sum() <= 9);
    } => "O(1)", [(matrix(&[3, 9], digit))];

    fn chased(#[varies] next: &[i32]) {
        ensure(next.all(|n| next[next[next[next[next[0]]]]] != n));
    } => "O(n", [(line(10, digit))];
}

#[test]
fn a_member_that_has_changed_unreported_is_not_taken_for_one() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..200 {
        let mut exams: Vec<Exam> = (0..6).map(|_| exam(&mut rng)).collect();
        let mut first = guarded_through_a_key::track(&exams).unwrap();
        let mut second = guarded_by_the_readers::track(&exams).unwrap();
        let mut third = guarded_in_groups::track(&exams).unwrap();
        (exams[0].kind, exams[1]) = (0, exam(&mut rng));
        assert!(
            [first.update(&exams, &[1]), second.update(&exams, &[1]), third.update(&exams, &[1])]
                .iter()
                .all(Result::is_ok)
        );
        assert!(third.reset(&exams).is_ok() && third.is_current(&exams));
    }
}

#[test]
fn a_row_may_have_grown_unreported() {
    let mut tracker = apart_in_one_row::track(&[vec![1], vec![2]]).unwrap();
    let rows = [vec![1], vec![2; 5000]];
    assert!(tracker.update(&rows, &[(0, 0)]).is_ok() && !tracker.is_current(&rows));
    assert_eq!(tracker.reset(&[vec![1], vec![12]]), Ok(3));
}
