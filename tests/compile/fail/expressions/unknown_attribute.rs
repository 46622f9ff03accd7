use arcwright::constraint;

struct Task {
    height: i32,
}

#[constraint]
fn rule(tasks: &[Task]) {
    ensure(tasks.sum(|t| t.heigth) < 9);
}

fn main() {}
