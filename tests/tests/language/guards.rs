//! A call is made just where the description's guards let it through, in a plan and in a penalty.

use arcwright::constraint;

struct Team {
    size: u32,
    hours: u32,
}

impl Team {
    fn is_staffed(&self) -> bool {
        self.size > 0
    }

    fn mean(&self) -> u32 {
        self.hours / self.size
    }

    fn total(&self) -> u32 {
        self.hours
    }
}

#[test]
fn a_call_is_not_judged_where_its_guard_fails() {
    #[constraint]
    fn fair(teams: &[Team]) {
        ensure(teams.all(|t| t.is_staffed() && t.mean() <= 8));
        ensure(!teams.any(|t| t.size == 0 || t.mean() > 8));
        for t in teams {
            ensure(t.size > 0 && t.mean() <= 8);
        }
        ensure(teams.any(|t| t.is_staffed() && t.mean() <= 8));
    }
    let report = fair::violations(&[Team { size: 0, hours: 5 }, Team { size: 2, hours: 22 }]).unwrap();
    let mut penalties = Vec::from_iter(report.iter().map(|violation| violation.penalty()));
    penalties.sort_unstable();
    assert_eq!(penalties, [1, 1, 1, 1, 3, 3, 3]);
}

#[test]
fn a_limit_guards_nothing() {
    #[constraint]
    fn small(teams: &[Team]) {
        ensure(teams.all(|t| t.size <= 4 && t.total() <= 40));
    }
    let report = small::violations(&[Team { size: 6, hours: 45 }]).unwrap();
    assert!(report.iter().map(|violation| violation.penalty()).eq([2, 5]));
}

#[test]
fn a_call_has_its_value_where_an_inner_loop_never_asks_for_it() {
    #[constraint]
    fn ahead(teams: &[Team], others: &[Team]) {
        ensure(teams.all(|t| t.total() >= 5 + others.count(|o| o.total() > t.total())));
    }
    assert!(ahead(&[Team { size: 1, hours: 5 }], &[]) && !ahead(&[Team { size: 1, hours: 4 }], &[]));
}

#[test]
fn a_key_may_be_compared_with_that_of_an_item_which_cannot_exist() {
    fn name(number: u32) -> String {
        number.to_string()
    }
    #[constraint]
    fn listed(xs: &[u32], rows: &[&[u32]]) {
        ensure(xs.is_empty() || rows.at(0).all(|y| xs.any(|x| name(x) == name(y))));
    }
    assert!(listed(&[0; 0], &[[1]]) && !listed(&[1], &[[1]]));
}
