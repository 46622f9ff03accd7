//! Groups of equal keys: those of `group_by`, and those that a filter chooses.

use arcwright::{FailureKind, Scratch, constraint};
use fastrand::Rng;

promises! { |xs, rows, k|
    counted: "n log n" => xs.group_by(|x| x % k).len();
    keys_and_members: "n log n" => xs.group_by(|x| x / 2).sum(|(half, own)| half * own.sum(|x| x * x.key()));
    by_a_pair: "n log n" => xs.group_by(|x| (x % 2, x > 1)).sum(|((odd, _), own)| odd + own.len() * own.len());
    by_a_key_that_may_be_undefined: "n log n" => xs.group_by(|x| 6 / x).sum(|(_, own)| own.sum(|x| own.count(|y| y <= x)));
    nested: "n log n" => xs.group_by(|x| x % 2).sum(|(_, own)| own.group_by(|x| x / 2).max(|(_, same)| same.len()));
    sorted_neighbours: "n log n" => xs.group_by(|x| x % 2).sum(|(_, own)| path(own.sorted()).sum(|(a, b)| (b - a) * a.key()));
    distinct_in_each: "n log n" => xs.group_by(|x| x % 2).count(|(_, own)| own.distinct());
    a_clique_in_each: "n log n" => xs.group_by(|x| x % 2).sum(|(_, own)| clique(own, Lt).arcs(|a, b| a > b).narc());
    of_a_filter: "n log n" => xs.filter(|x| x != k).group_by(|x| x % 2).sum(|(_, own)| own.last().key());
    of_all_rows: "n log n" => rows.flatten().group_by(|y| y).sum(|(y, own)| y * own.len() * own.len());
    of_each_row: "n log n" => rows.sum(|row| row.group_by(|y| y).max_or(0, |(_, own)| own.len()));
    of_each_window: "n log n" => path(xs, 3).sum(|w| w.group_by(|x| x).sum(|(x, own)| x * own.last().key()));
    rows_by_length: "n log n" => rows.group_by(|row| row.len()).sum(|(len, own)| own.sum(|row| row.sum(|y| y * len)));
    put_together_again: "n log n" => xs.group_by(|x| x).flat_map(|(_, own)| own).zip(xs).sum(|(a, b)| a.key() * b);
    each_pair_of_members: "n^2" => xs.group_by(|x| x / 1000).sum(|(_, own)| own.sum(|x| own.sum(|y| x * y)));
    each_group_and_a_list: "n^2" => xs.group_by(|x| x).sum(|(x, _)| xs.sum(|y| x * y));
}

// No index answers these, so the items of one key are visited.
promises! { |xs, rows, k|
    a_further_condition: "n^2" => xs.sum(|x| xs.count(|y| y % 2 == x % 2 && x * y > k));
    later_items_only: "n^2" => clique(xs, Lt).arcs(|x, y| y % 2 == x % 2 && x * y > k).narc();
    undefined_after_the_key: "n^2" => xs.sum(|x| xs.count(|y| y / 2 == x / 2 + 1 && x / (y - 3) > 0));
    undefined_before_the_key: "n^2" => xs.sum(|x| xs.count(|y| x / y > 0 && y == x + 1));
    each_key_once: "n log n" => (0..xs.len()).sum(|v| xs.filter(|x| x / 2 == v).sum(|x| x * x * v));
    floats_of_a_key: "n log n" => xs.count(|x| xs.filter(|y| y / 2 == x - 1).sum(|y| y as f64 / 3.0) > 0.9);
    floats_behind_a_gate: "n log n" => xs.count(|x| xs.filter(|y| x > 1 && y == x).sum(|y| y as f64) < 2.5);
    a_product_of_floats: "n log n" => xs.count(|x| xs.filter(|y| y / 2 == x - 1).product(|y| y as f64) > 0.9);
}

struct Parcel {
    van: u32,
    kg: f64,
}

impl Parcel {
    fn group_by(&self, size: u32) -> u32 {
        self.van / size
    }
}

#[test]
fn groups_and_members_keep_their_order() {
    #[constraint]
    fn arranged(xs: &[u64], positions: &[usize]) {
        ensure(xs.group_by(|x| x).flat_map(|(_, own)| own.map(|x| x.key() - 1)).equals(positions));
    }
    let mut random = Rng::with_seed(13);
    for len in 0..120 {
        let spread = [1, 1 << 40][len % 2];
        let xs = Vec::from_iter((0..len).map(|_| random.u64(0..9) * spread));
        let mut positions = Vec::from_iter(0..len);
        positions.sort_by_key(|&position| xs.iter().position(|x| *x == xs[position]));
        assert!(arranged(&xs, &positions), "{xs:?}");
        positions.reverse();
        assert_eq!(arranged(&xs, &positions), len < 2);
    }
}

#[test]
fn floats_are_added_in_the_order_of_their_items() {
    #[constraint(at_most = "n log n")]
    fn heaviest(parcels: &[Parcel], kg: f64) {
        ensure(parcels.max(|p| parcels.filter(|q| q.van == p.van).sum(|q| q.kg as f64)) == kg);
    }
    let mut random = Rng::with_seed(13);
    for len in 1..100 {
        let parcel = |_| Parcel { van: random.u32(0..3), kg: random.f64() * 10_f64.powi(random.i32(-8..8)) };
        let parcels = Vec::from_iter((0..len).map(parcel));
        let load = |van| parcels.iter().filter(|p| p.van == van).fold(0.0, |sum, p| sum + p.kg);
        let most = (0..3).map(load).fold(0.0, f64::max);
        assert!(heaviest(&parcels, most) && !heaviest(&parcels, most.next_up()));
    }
}

#[test]
fn a_failure_names_the_group() {
    #[constraint]
    fn few(parcels: &[Parcel]) {
        for (_, own) in parcels.group_by(|p| &p.van) {
            ensure(own.len() <= 1);
        }
    }
    let failure = few::check(&[3, 7, 7].map(|van| Parcel { van, kg: 1.0 }), &mut Scratch::new()).unwrap_err();
    assert_eq!(failure.kind(), FailureKind::Violated);
    assert_eq!(
        failure.to_string(),
        "few: in the group of parcels[1] (van 7), the number of items is 2, but must be at most 1"
    );
}

#[test]
fn a_method_of_the_users_keeps_the_name() {
    #[constraint]
    fn first_fleet(parcels: &[Parcel], size: u32) {
        ensure(parcels.all(|p| p.group_by(size) == 0));
    }
    assert!(first_fleet(&[Parcel { van: 3, kg: 1.0 }], 4) && !first_fleet(&[Parcel { van: 4, kg: 1.0 }], 4));
}
