//! What the manual promises: its pages are current, and the released surface is still there.

mod index;
mod surface;

use arcwright::Declaration;

fn declarations() -> Vec<Declaration> {
    macro_rules! list {
        ($($name:ident,)*) => { vec![$(arcwright_catalog::$name::DECLARATION),*] };
    }
    arcwright_catalog::__with_constraints!(list)
}
