use arcwright::constraint;

struct Rules {
    most: usize,
}

#[constraint]
fn owned_string(names: &[String], banned: String) {
    ensure(names.all(|name| name != banned));
}

#[constraint]
fn owned_struct(names: &[String], rules: Rules) {
    ensure(names.len() <= rules.most);
}

#[constraint]
fn owned_in_a_tuple(names: &[String], quota: (String, usize)) {
    ensure(names.len() <= quota.1);
}

fn main() {}
