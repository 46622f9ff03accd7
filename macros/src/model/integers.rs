//! The switch with which the catalog leaves out what serves the user's own types.

/// Whether every value of unknown type is an integer. The catalog's build script sets the variable, for that crate
/// alone: its items have only integers, and every user would compile the other readings.
pub fn has_only_integers() -> bool {
    std::env::var_os("__ARCWRIGHT_ONLY_INTEGERS").is_some()
}
