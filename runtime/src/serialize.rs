//! `Serialize` for failures and metadata. The names of the fields are part of the public interface.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::{
    Cmp, Culprit, Declaration, Failure, FailureKind, FinalGraph, Form, Invariant, Parameter, Undecided,
    Violation,
};

/// Serialises an iterator without collecting it.
struct Sequence<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Sequence<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeSeq;

        // Binary formats need the length first.
        let mut sequence = serializer.serialize_seq(Some(self.0().count()))?;
        self.0().try_for_each(|item| sequence.serialize_element(&item))?;
        sequence.end()
    }
}

macro_rules! as_text {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}
as_text!(Cmp, FailureKind, Undecided);

macro_rules! as_struct {
    ($type:ident $(<$life:lifetime>)?, |$this:ident| { $($field:ident: $value:expr,)* }) => {
        #[doc = concat!("A struct with these fields:" $(, " `", stringify!($field), "`")*, ".")]
        impl Serialize for $type $(<$life>)? {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $this = self;
                let mut fields = serializer.serialize_struct(stringify!($type), [$(stringify!($field)),*].len())?;
                $(fields.serialize_field(stringify!($field), &$value)?;)*
                fields.end()
            }
        }
    };
}

as_struct!(Failure, |failure| {
    constraint: failure.constraint(),
    kind: failure.kind(),
    message: format_args!("{failure}"),
    clause: failure.clause(),
    measured: failure.measured(),
    required: failure.required(),
    items: Sequence(|| failure.items()),
});

as_struct!(Violation<'_>, |violation| {
    constraint: violation.failure().constraint(),
    kind: violation.failure().kind(),
    message: format_args!("{violation}"),
    clause: violation.failure().clause(),
    measured: violation.failure().measured(),
    required: violation.failure().required(),
    items: Sequence(|| violation.failure().items()),
    penalty: violation.penalty(),
});

#[cfg(feature = "std")]
use crate::Report;

#[cfg(feature = "std")]
as_struct!(Report, |report| {
    penalty: report.penalty(),
    violations: Sequence(|| report.iter()),
});

/// A struct with these fields: `argument` `first` `last`. In a readable format it also has `within`, if there is such.
impl Serialize for Culprit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let within = self.within().filter(|_| serializer.is_human_readable());
        let mut fields = serializer.serialize_struct("Culprit", 3 + usize::from(within.is_some()))?;
        fields.serialize_field("argument", self.argument())?;
        fields.serialize_field("first", &self.positions().start)?;
        fields.serialize_field("last", &(self.positions().end - 1))?;
        within.iter().try_for_each(|within| fields.serialize_field("within", within))?;
        fields.end()
    }
}

as_struct!(Declaration, |declaration| {
    name: declaration.name(),
    meaning: declaration.meaning(),
    parameters: Sequence(|| declaration.parameters()),
    restrictions: declaration.restrictions(),
    forms: Sequence(|| declaration.forms()),
    graphs: Sequence(|| declaration.graphs()),
    invariants: Sequence(|| declaration.invariants()),
    plan: declaration.plan(),
    cost: declaration.cost(),
    plan_tree: declaration.plan_tree(),
    synonyms: declaration.synonyms(),
    keywords: declaration.keywords(),
    see_also: declaration.see_also(),
    example: declaration.example(),
});

as_struct!(FinalGraph, |graph| {
    name: graph.name(),
    form: graph.form(),
    source: graph.source(),
    classes: Sequence(|| graph.classes()),
});

as_struct!(Invariant, |invariant| {
    proposition: invariant.proposition(),
    formula: invariant.formula(),
    is_corrected: invariant.is_corrected(),
    graphs: Sequence(|| invariant.graphs()),
    statement: invariant.statement(),
    restated: invariant.restated(),
});

as_struct!(Parameter, |parameter| {
    name: parameter.name(),
    rust_type: parameter.rust_type(),
    is_out: parameter.is_out(),
});

as_struct!(Form, |form| {
    name: form.name(),
    source: form.source(),
    generators: form.generators(),
    characteristics: form.characteristics(),
    has_automaton: form.has_automaton(),
});
