use arcwright::constraint;

enum Duty {
    Day,
    Night(u8),
    Off,
}

#[constraint]
fn rule(duties: &[Duty]) {
    for duty in duties {
        match duty {
            Duty::Day => {}
            Duty::Night(hours) => ensure(*hours < 9),
        }
    }
}

fn main() {}
