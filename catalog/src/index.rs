/// Calls `$then! { name, .. }` with every constraint. The command and the tests build their tables from it.
#[doc(hidden)]
#[macro_export]
macro_rules! __with_constraints {
    ($then:ident) => {
        $then! {
        }
    };
}
