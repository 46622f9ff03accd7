use arcwright::constraint;

#[constraint]
fn rule(n: i32) {
    ensure(
        abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(
            abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(
                abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(
                    abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(n))))))))))))),
                )))))))))))))))))),
            ))))))))))))))))))),
        ))))))))))))))))))))
            > 0,
    );
}

fn main() {}
