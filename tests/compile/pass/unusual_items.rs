use arcwright::{Int, constraint};

#[constraint]
pub(crate) fn r#in<T>(r#type: T, values: &[T])
where
    T: Int,
{
    ensure(values.contains(r#type));
}

#[constraint]
#[cfg(any())]
fn absent(xs: &[Missing]) {
    ensure(xs.is_empty());
}

macro_rules! bounded {
    ($name:ident, $item:ty, $limit:expr) => {
        #[constraint]
        fn $name(xs: &[$item]) {
            ensure(xs.sum() <= 2 * $limit);
        }
    };
}

bounded!(light, u8, 2 + 3);

fn main() {
    assert!(r#in(2, &[1, 2]));
    assert!(light(&[4, 6]));
    assert!(!light(&[5, 6]));
}
