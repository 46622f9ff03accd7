//! Narrows the catalog to the constraints that `ARCWRIGHT_CONSTRAINTS` names, if it names any.
//!
//! Cargo features cannot do this: a crate may publish only 300, and `default-features = false` offers every
//! constraint.

mod pick;
mod source;

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=ARCWRIGHT_CONSTRAINTS");
    println!("cargo::rustc-check-cfg=cfg(picked, named_in_ARCWRIGHT_CONSTRAINTS)");
    // Probes for clashing names would add 5% to every user's build. CI lints with `forms`, and so has them.
    if env::var_os("CARGO_FEATURE_FORMS").is_none() {
        println!("cargo::rustc-env=__ARCWRIGHT_NO_PROBES=1");
    }
    if env::var_os("CARGO_FEATURE_TRACK").is_none() {
        println!("cargo::rustc-env=__ARCWRIGHT_NO_TRACKERS=1");
    }
    println!("cargo::rustc-env=__ARCWRIGHT_ONLY_INTEGERS=1");
    let list = env::var_os("ARCWRIGHT_CONSTRAINTS").unwrap_or_default();
    let list = list.to_string_lossy();
    let names = pick::names(&list);
    if names.is_empty() {
        return Ok(());
    }

    println!("cargo::rerun-if-changed=src/families");
    let items = source::read(Path::new("src/families"))?;
    match pick::pick(&items, &names) {
        Ok(code) => {
            println!("cargo::rustc-cfg=picked");
            let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
            fs::write(Path::new(&folder).join("picked.rs"), code)?;
        }
        Err(mistakes) => {
            for mistake in mistakes {
                println!("cargo::error={mistake}");
            }
        }
    }
    Ok(())
}
