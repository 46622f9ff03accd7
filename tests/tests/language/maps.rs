//! Maps, sets, the user's own `Index`, `len` and `contains`, and collections that are no slices.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::ops::{Deref, Index, Range, RangeInclusive};
use std::rc::Rc;
use std::sync::LazyLock;

use arcwright::{Scratch, constraint};

use crate::harness::{Holds, Invalid, Undefined, Violated};

struct Shift {
    nurse: String,
    ward: u8,
    skill: &'static str,
    start: i32,
    end: i32,
}

impl Shift {
    fn len(&self) -> i32 {
        self.end - self.start
    }

    fn is_empty(&self) -> bool {
        self.end == 0
    }

    fn contains(&self, time: i32) -> bool {
        self.start <= time && time < self.end
    }
}

fn shift(nurse: &str, ward: u8, start: i32, end: i32) -> Shift {
    Shift { nurse: nurse.into(), ward, skill: "icu", start, end }
}

struct Nurse {
    most: u32,
    skills: HashSet<String>,
    wards: BTreeSet<u64>,
    days: Vec<u8>,
    rates: HashMap<u8, i32>,
    away: Range<i32>,
    ages: RangeInclusive<u8>,
}

fn nurse(skills: &[&str], wards: &[u8]) -> Nurse {
    Nurse {
        most: 8,
        skills: skills.iter().map(|&skill| skill.into()).collect(),
        wards: wards.iter().map(|&ward| ward.into()).collect(),
        days: wards.to_vec(),
        rates: wards.iter().map(|&ward| (ward, 10 * i32::from(ward))).collect(),
        away: 10..20,
        ages: 18..=u8::MAX,
    }
}

type Staff = BTreeMap<String, Nurse>;

fn staff() -> Staff {
    Staff::from([("ann".into(), nurse(&["icu"], &[1, 2])), ("bob".into(), nurse(&[], &[3, 3]))])
}

struct Matrix([[u8; 2]; 2]);

impl Index<[usize; 2]> for Matrix {
    type Output = u8;

    fn index(&self, [row, column]: [usize; 2]) -> &u8 {
        &self.0[row][column]
    }
}

struct Diagonal(u8);

impl Index<(u16, i64)> for Diagonal {
    type Output = u8;

    fn index(&self, (row, column): (u16, i64)) -> &u8 {
        if i64::from(row) == column { &self.0 } else { &0 }
    }
}

/// It counts from the end, unlike what it dereferences to.
struct Stack(Vec<i32>);

impl Index<usize> for Stack {
    type Output = i32;

    fn index(&self, depth: usize) -> &i32 {
        &self.0[self.0.len() - 1 - depth]
    }
}

impl Deref for Stack {
    type Target = [i32];

    fn deref(&self) -> &[i32] {
        &self.0
    }
}

static LIMITS: LazyLock<HashMap<&str, u8>> = LazyLock::new(|| HashMap::from([("ann", 5)]));

#[expect(clippy::ptr_arg)]
fn capacity(numbers: &Vec<i32>) -> usize {
    numbers.len()
}

figures! {
    by_number(map: &HashMap<u8, i32>, k: i64) { map[&k] + map[k - 1] }
        (&HashMap::from([(0, 4), (1, 5)]), 1) => 9, (&HashMap::from([(0, 4)]), 0) => Undefined, (&HashMap::from([(0, 4), (255, 1)]), 256) => Undefined;
    by_string(shifts: &[Shift], staff: &Staff) { shifts.sum(|s| staff[&s.nurse].most + staff[s.nurse].rates[s.ward]) }
        (&[shift("ann", 2, 0, 1)], &staff()) => 28, (&[shift("ann", 3, 0, 1)], &staff()) => Undefined, (&[shift("eve", 1, 0, 1)], &staff()) => Undefined;
    by_literal(staff: &Staff, k: i32) { staff["ann"].days[k] } (&staff(), 1) => 2, (&staff(), 2) => Undefined, (&staff(), -1) => Undefined;
    by_pair(route: &[u8], roads: &BTreeMap<(u64, u64), u8>) { route.windows(2).sum(|w| roads[&(w[0], w[1])]) }
        (&[1, 2], &BTreeMap::from([((1, 2), 7)])) => 7, (&[2, 1], &BTreeMap::from([((1, 2), 7)])) => Undefined;
    in_a_static(shifts: &[Shift]) { LIMITS[&shifts[0].nurse] } (&[shift("ann", 0, 0, 0)]) => 5, (&[shift("bob", 0, 0, 0)]) => Undefined;
    own_index(m: &Matrix, d: &Diagonal, k: i32) { m[[k, 1 - k]] + d[(k + 1, 2)] }
        (&Matrix([[1, 2], [3, 4]]), &Diagonal(10), 1) => 13, (&Matrix([[1, 2], [3, 4]]), &Diagonal(10), 2) => Undefined;
    own_positions(stack: &Stack) { (0..stack.len()).sum(|i| i * stack[i]) } (&Stack(vec![5, 1, 9])) => 11;
    own_index_before_deref(stack: &Stack) { stack[0] } (&Stack(vec![5, 1, 9])) => 9;
    own_len(shifts: &[Shift]) { shifts.sum(|s| s.len().min(0)) + 10 * shifts.count(|s| s.is_empty()) }
        (&[shift("", 0, 3, 0), shift("", 0, 3, 3)]) => 7;
    own_contains(shifts: &[Shift], time: u8) { shifts.count(|s| s.contains(time + 1)) } (&[shift("", 0, 3, 5), shift("", 0, 0, 4)], 3) => 1;
    strings(shifts: &[Shift]) { shifts.sum(|s| s.nurse.len() + s.skill.len()) + 100 * shifts.count(|s| s.nurse.contains("nn") && !s.skill.contains('x') && !s.nurse.is_empty()) }
        (&[shift("ann", 0, 0, 0), shift("", 0, 0, 0)]) => 109;
    lengths(staff: &Staff) { staff.len() + 10 * staff["ann"].wards.len() + 100 * (staff["bob"].skills.is_empty() as i64) } (&staff()) => 122;
    members(nurses: &[Nurse], k: i64) { nurses.sum(|n| n.wards.contains(&k) as i64 + 10 * (n.days.contains(k) as i64) + 100 * (n.rates.contains_key(&k) as i64)) }
        (&[nurse(&[], &[1]), nurse(&[], &[2])], 1) => 111, (&[nurse(&[], &[255])], -1) => 0;
    ranges(n: &Nurse, k: i64) { n.away.contains(&k) as i64 + 10 * (n.ages.contains(k) as i64) }
        (&nurse(&[], &[]), 19) => 11, (&nurse(&[], &[]), 255) => 10, (&nurse(&[], &[]), 256) => 0;
    get(map: &HashMap<u8, i32>, n: &Nurse, k: u8) { map.get(&k).copied().unwrap_or(-1) + n.rates.get(k).map_or(0, |rate| 2 * rate) + n.days.get(k).unwrap_or(&100) }
        (&HashMap::from([(1, 4)]), &nurse(&[], &[1, 7]), 1) => 31, (&HashMap::new(), &nurse(&[], &[1]), 2) => 99;
    a_found_row(shifts: &[Shift], staff: &Staff) { shifts.sum(|s| staff[&s.nurse].days.count_distinct()) }
        (&[shift("ann", 0, 0, 0), shift("bob", 0, 0, 0)], &staff()) => 3, (&[shift("eve", 0, 0, 0)], &staff()) => Undefined;
    entries(map: &HashMap<u8, i32>, staff: &Staff) { map.iter().sum(|(k, v)| k * v) + staff.values().sum(|n| n.rates.keys().max() + n.wards.into_iter().sum()) }
        (&HashMap::from([(1, 100), (2, 1000)]), &staff()) => 2111;
    subsets(a: &Nurse, b: &Nurse) { a.wards.is_subset(&b.wards) as i64 + 10 * (a.days.is_disjoint(&b.wards) as i64) + 100 * (a.wards.is_subset(b.days) as i64) }
        (&nurse(&[], &[1]), &nurse(&[], &[1, 2])) => 101, (&nurse(&[], &[3]), &nurse(&[], &[1])) => 10;
    vectors(rows: &Vec<Vec<i32>>, k: usize) { rows[k][0] + rows.sum(|row| capacity(row)) } (&vec![vec![7], vec![]], 0) => 8, (&vec![vec![7], vec![]], 1) => Undefined;
    nested(rows: &[VecDeque<i32>], boxed: &Rc<[[u8; 2]]>) { (0..rows.len()).sum(|r| (0..rows[r].len()).sum(|c| rows[r][c] * boxed[r][c])) }
        (&[VecDeque::from([1, 2])], &Rc::from([[10, 100]])) => 210, (&[VecDeque::from([1, 2, 3])], &Rc::from([[10, 100]])) => Undefined;
    a_queue_for_a_slice(xs: &[i32]) { xs[1..].windows(2).count(|w| w[0] < w[1]) } (&{ let mut queue = VecDeque::from([1, 2, 3]); queue.push_front(9); queue }) => 2;
}

verdicts! {
    qualified(shifts: &[Shift], staff: &Staff) {
        require(shifts.all(|s| staff.contains_key(&s.nurse)));
        ensure(shifts.all(|s| staff[&s.nurse].skills.contains(s.skill) && staff[&s.nurse].days.contains(&s.ward)));
    } (&[shift("ann", 1, 0, 0)], &staff()) => Holds, (&[shift("bob", 3, 0, 0)], &staff()) => Violated, (&[shift("eve", 1, 0, 0)], &staff()) => Invalid;
    in_a_set(shifts: &[Shift], names: &HashSet<&str>, pairs: &BTreeSet<(u8, i64)>) {
        ensure(shifts.all(|s| names.contains(&s.nurse) && !pairs.contains(&(s.ward, s.start + 1))));
    } (&[shift("ann", 1, 0, 0)], &HashSet::from(["ann"]), &BTreeSet::new()) => Holds,
      (&[shift("ann", 1, 0, 0)], &HashSet::from(["ann"]), &BTreeSet::from([(1, 1)])) => Violated;
    each_entry(need: &BTreeMap<u8, usize>, shifts: &[Shift]) {
        for (ward, least) in need {
            ensure(shifts.count(|s| s.ward == ward) >= least);
        }
    } (&BTreeMap::from([(1, 1), (2, 0)]), &[shift("", 1, 0, 0)]) => Holds, (&BTreeMap::from([(1, 1), (2, 1)]), &[shift("", 1, 0, 0)]) => Violated;
}

#[test]
fn what_is_missing_names_itself() {
    #[constraint]
    fn rule(shifts: &[Shift], staff: &Staff, beds: &[u8]) {
        for s in shifts {
            ensure(staff[&s.nurse].rates[&s.ward] > 0);
            ensure(beds[s.start] > 0);
            ensure(staff[&s.nurse].days[s.end] > 0);
        }
    }
    let reason = |last: Shift| {
        let failure =
            rule::check(&[shift("ann", 1, 0, 0), last], &staff(), &[1, 1], &mut Scratch::new()).unwrap_err();
        failure.reason().to_string().split(" in `").next().unwrap().to_owned()
    };
    assert_eq!(reason(shift("eve", 1, 0, 0)), "staff has no entry for shifts[1].nurse");
    assert_eq!(
        reason(shift("ann", 9, 0, 0)),
        "staff[shifts[1].nurse].rates has no entry for shifts[1].ward = 9"
    );
    assert_eq!(
        reason(shift("ann", 1, -2, 0)),
        "the index shifts[1].start = -2 is out of range for beds (length 2)"
    );
    assert_eq!(
        reason(shift("ann", 1, 0, 5)),
        "the index shifts[1].end = 5 is out of range for staff[shifts[1].nurse].days (length 2)"
    );
}
