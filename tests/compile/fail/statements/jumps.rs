use arcwright::constraint;

#[constraint]
fn from_a_closure(xs: &[i32]) {
    ensure(xs.all(|x| {
        if x == 0 {
            return true;
        }
        12 % x == 0
    }));
}

#[constraint]
fn labelled(rows: &[&[i32]]) {
    'rows: for row in rows {
        for x in row {
            if x == 0 {
                continue 'rows;
            }
            ensure(x > 0);
        }
    }
}

#[constraint]
fn with_a_verdict(xs: &[i32]) {
    if xs.is_empty() {
        return false;
    }
}

fn main() {}
