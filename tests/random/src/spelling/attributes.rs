//! An attribute, as an integer or in another type.

use std::fmt::Display;

use crate::grammar::{Kind, Origin, Term};
use crate::types::{Access, Sort, Style};

const ATTRIBUTES: [&str; 3] = ["a", "b", "c"];

pub fn attribute(item: impl Display, kind: Kind, nth: usize) -> String {
    match (kind.member(), nth) {
        (None, _) if kind == Kind::Number => item.to_string(),
        (None, _) => format!("{item}.{}", ATTRIBUTES[nth]),
        (Some(member), 0) => format!("{item}.sum(|w| {})", attribute("w", member, 0)),
        (Some(_), 1) => format!("{item}.len()"),
        (Some(member), _) => format!("{item}.max_or(-1, |w| {})", attribute("w", member, 0)),
    }
}

/// The item that a term takes an attribute of, its kind, and the attribute.
pub fn taken(term: &Term) -> Option<(String, Kind, usize)> {
    Some(match term {
        Term::Attribute(item, nth) => (item.to_string(), item.kind, *nth),
        Term::At(items, key, nth) => (format!("{items}.at({key})"), items.kind(), *nth),
        Term::Index(items, index, nth) => (format!("{items}[{index}]"), items.kind(), *nth),
        Term::Find(items, item, test, nth) => (format!("{items}.find(|{item}| {test})"), item.kind, *nth),
        _ => return None,
    })
}

pub fn styled(Style { sort, access }: Style, term: &Term) -> String {
    let (prefix, function) = match sort {
        Sort::Number => ("", "to_number"),
        Sort::Key => ("key_", "to_key"),
        Sort::Time => ("time_", "to_time"),
        Sort::Span => ("span_", "to_span"),
    };
    let is_borrowed = sort == Sort::Key && ![Access::Field, Access::Function].contains(&access);
    let borrow = if is_borrowed { "&" } else { "" };
    let (item, name) = match taken(term) {
        Some((item, Kind::Record, nth)) if access != Access::Function => (item, ATTRIBUTES[nth]),
        _ if matches!((sort, term), (Sort::Span, Term::Scalar("k"))) => return "gap".into(),
        _ => return format!("{borrow}{function}({term})"),
    };
    match (access, term) {
        (Access::Guarded, Term::Attribute(var, _)) if var.origin == Origin::Booked => {
            format!("{item}.booked_{prefix}{name}()")
        }
        (Access::Guarded | Access::Method, _) => format!("{item}.{prefix}{name}()"),
        _ => format!("{borrow}{item}.{prefix}{name}"),
    }
}
