//! What a call is charged.

use arcwright::constraint;

fn is_listed(x: i64, table: &[i64]) -> bool {
    table.binary_search(&x).is_ok()
}

fn is_sorted(xs: &[i64]) -> bool {
    xs.is_sorted()
}

#[constraint]
fn has(x: i64, table: &[i64]) {
    ensure(table.contains(x));
}

/// Declares a rule with these options, and checks its stated cost and two verdicts.
macro_rules! costs {
    (|$xs:ident, $table:ident| $($name:ident($($option:tt)*): $cost:literal => $condition:expr;)*) => {$(
        #[test]
        fn $name() {
            #[constraint($($option)*)]
            fn rule($xs: &[i64], $table: &[i64]) {
                ensure($condition);
            }
            assert_eq!(rule::DECLARATION.cost(), $cost);
            assert!(rule::PLAN.starts_with(concat!("O(", $cost, ")")));
            assert!(rule(&[1, 3], &[1, 2, 3]) && !rule(&[4, 1], &[1, 2, 3]));
        }
    )*};
}

costs! { |xs, table|
    a_table_is_looked_up_in(at_most = "n"): "n" => xs.all(|x| is_listed(x, table));
    a_declared_search(costs(is_listed = "log n")): "n log n" => xs.all(|x| is_listed(x, table));
    a_declared_scan(costs(is_listed = "n")): "n^2" => xs.all(|x| is_listed(x, table));
    a_constraint_reads_the_table(): "n^2" => xs.all(|x| has(x, table));
    a_constraint_within_the_limit(at_most = "n^2"): "n^2" => xs.all(|x| has(x, table));
    one_call_reads_everything(): "n" => is_sorted(xs);
    one_declared_call(costs(is_sorted = "n^2")): "n^2" => is_sorted(xs);
    a_short_window_costs_a_constant(costs(is_sorted = "n^2")): "n" => xs.windows(2).all(|w| is_sorted(w));
    each_prefix_is_read(): "n^2" => xs.all(|x| is_sorted(xs.take(x.key())));
    each_group_is_read_once(costs(has = "n log n")): "n log n" =>
        xs.group_by(|x| x > 3).all(|(is_large, own)| !is_large && has(1, own));
}
