//! `admits`, and the tables of graph classes and invariants that explain it.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::code::private;
use super::signature::Signature;
use crate::analysis::invariants::{Analysis, Input, Operator, Term, Test};
use crate::model::{Gather, Mapped, Shape};
use crate::plan::Kernel;

pub fn methods(test: &Test, signature: &Signature<'_>) -> TokenStream {
    let positions = 0..signature.inputs.len();
    let outs = positions.clone().filter(|&nth| signature.inputs[nth].declared.param.is_out);
    let has_length = |nth: usize| matches!(signature.inputs[nth].declared.param.shape, Shape::Slice(_));
    let order: Vec<usize> = outs.chain(positions.filter(|&nth| has_length(nth))).gather();
    let parameters = order.iter().map(|&nth| match &signature.inputs[nth] {
        input if has_length(nth) => {
            let name = Ident::new(&format!("{}_len", input.name.unraw()), Span::mixed_site());
            (name, Kernel::Usize.into_token_stream())
        }
        input => (input.name.clone(), input.ty.clone()),
    });
    let (names, types): (Vec<_>, Vec<_>) = parameters.gather_both();
    let (visibility, generics, inputs) =
        (&signature.visibility, signature.output_generics(), private("inputs"));
    let (writer, bool, wide) = (Writer { order: &order }, Kernel::Bool, Kernel::Wide);
    let body = writer.body(test, names.iter().map(|name| quote!(__a::given(#name))));
    let for_tables = cfg!(feature = "tables").then(|| {
        let body = writer.body(test, (0..order.len()).map(|nth| quote!(#inputs[#nth])));
        quote!(#[doc(hidden)] #[inline] #visibility fn __admits(#inputs: &[#wide]) -> #bool { #body })
    });
    quote! {
        #[doc = "Whether some instance with collections of these lengths may have these `#[out]` arguments.\n\nIt takes constant time. If it is false, no such instance satisfies the constraint."]
        #[inline]
        #[must_use]
        #visibility fn admits<#(#generics: __rt::Int),*>(#(#names: #types),*) -> #bool { #body }

        #for_tables
    }
}

struct Writer<'a> {
    /// The position in the declaration of each input.
    order: &'a [usize],
}

impl Writer<'_> {
    fn body(&self, test: &Test, inputs: impl Iterator<Item = TokenStream>) -> TokenStream {
        if test.conditions.is_empty() {
            return quote!(true);
        }
        let admission = Kernel::Admission;
        let values = inputs.chain(test.locals.iter().map(|local| self.term(local)));
        let (names, conditions) =
            ((0..).map(figure), test.conditions.iter().map(|condition| self.condition(condition)));
        quote! {
            use #admission as __a;
            #(let #names = #values;)*
            __a::all([#(#conditions),*])
        }
    }

    fn condition(&self, condition: &Term<Input>) -> TokenStream {
        let tokens = self.term(condition);
        if matches!(condition, Term::Binary(..)) { tokens } else { quote!(__a::ne(#tokens, 0)) }
    }

    fn term(&self, term: &Term<Input>) -> TokenStream {
        let name = match term {
            Term::Number(number) => {
                return Literal::i128_unsuffixed(*number).into_token_stream();
            }
            Term::Binary(operator, a, b) => {
                let function = Ident::new(function(*operator), Span::call_site());
                let (a, b) = (self.term(a), self.term(b));
                return quote!(__a::#function(#a, #b));
            }
            Term::Variable(Input::Local(nth)) => figure(self.order.len() + nth),
            Term::Variable(Input::Out(param) | Input::Length(param)) => {
                figure(self.order.iter().take_while(|&other| other != param).count())
            }
        };
        quote!(#name)
    }
}

fn figure(nth: usize) -> Ident {
    private(&format!("n{nth}"))
}

fn function(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "add",
        Operator::Sub => "sub",
        Operator::Mul => "mul",
        Operator::Div => "div",
        Operator::Mod => "rem",
        Operator::Min => "min",
        Operator::Max => "max",
        Operator::Lt => "lt",
        Operator::Le => "le",
        Operator::Eq => "eq",
        Operator::Ne => "ne",
        Operator::And => "and",
        Operator::Or => "or",
        Operator::Implies => "implies",
    }
}

/// The rows that the runtime's `FinalGraph` reads.
pub fn graph_table(analysis: &Analysis) -> String {
    table(analysis.graphs.iter().map(|graph| {
        let classes = graph.classes.iter().filter(|class| !class.is_generator()).map(|class| class.name());
        let source = graph.source.split_whitespace().gather().join(" ");
        [graph.name.clone(), graph.form.clone(), classes.gather().join(" "), source]
    }))
}

/// The rows that the runtime's `Invariant` reads.
pub fn invariant_table(analysis: &Analysis) -> String {
    table(analysis.invariants.iter().map(|invariant| {
        let graphs: Vec<&str> = invariant.graphs.mapped(|&nth| &*analysis.graphs[nth].name);
        [
            invariant.formula.proposition.to_string(),
            format!("3.{}", invariant.formula.number),
            if invariant.formula.is_corrected { "*" } else { "" }.into(),
            graphs.join(" "),
            invariant.formula.text.clone(),
            invariant.restated.clone(),
        ]
    }))
}

fn table<const FIELDS: usize>(rows: impl Iterator<Item = [String; FIELDS]>) -> String {
    rows.map(|fields| fields.join("\t") + "\n").collect()
}
