use arcwright::constraint;

#[constraint]
fn from_an_expression(xs: &[i32]) {
    for x in xs {
        ensure(12 % if x == 0 { continue } else { x } == 0);
    }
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
