mod facade {
    pub use arcwright as rules;
}

// Paths that begin with the crate's usual name would find this module.
#[allow(dead_code)]
mod user {
    mod arcwright {}

    #[crate::facade::rules::constraint(crate = crate::facade::rules)]
    pub fn unique<T: crate::facade::rules::Int>(#[varies] xs: &[T]) {
        ensure(xs.distinct());
    }
}

fn main() {
    assert_eq!(user::unique::track(&[1, 1]).unwrap().penalty(), 1);
    assert!(user::unique(&[1, 2]));
    assert!(!user::unique(&[1, 1]));
}
