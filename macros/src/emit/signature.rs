//! The declared signature, as the generated functions repeat it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Lifetime, Type, parse_quote};

use crate::plan::Name;
use crate::syntax::{Argument, Header};

pub struct Signature<'a> {
    /// Spanned by the macro, so that lints take the generated items for what they are.
    pub name: Ident,
    pub visibility: TokenStream,
    pub runtime: &'a syn::Path,
    pub declared_generics: &'a Generics,
    /// With the lifetimes that the types of items leave out.
    pub generics: Generics,
    pub inputs: Vec<Input<'a>>,
}

pub struct Input<'a> {
    pub declared: &'a Argument,
    pub name: Ident,
    /// The type that a caller passes, in which a slice is any `Collection`.
    pub ty: TokenStream,
    pub is_slice: bool,
    /// The type of a slice's items.
    pub item: Option<TokenStream>,
}

impl<'a> Signature<'a> {
    pub fn new(header: &'a Header) -> Self {
        let mut lifetimes = NameLifetimes(Vec::new());
        let inputs = header.arguments.iter().map(|declared| {
            let item = slice_item(&declared.ty).map(|item| item_type(item, &header.runtime, &mut lifetimes));
            let ty =
                item.as_ref().map_or(declared.ty.to_token_stream(), |item| collection(item, &header.runtime));
            Input { declared, name: generated(&declared.name), ty, is_slice: item.is_some(), item }
        });
        let inputs = inputs.collect();
        let mut generics = header.generics.clone();
        lifetimes.0.into_iter().for_each(|lifetime| generics.params.insert(0, parse_quote!(#lifetime)));
        let (visibility, runtime) =
            (header.visibility.to_token_stream().into_iter().map(respanned).collect(), &header.runtime);
        Self {
            name: generated(&header.name),
            visibility,
            runtime,
            declared_generics: &header.generics,
            generics,
            inputs,
        }
    }

    /// Brings the runtime's hidden module into a function's body as `__rt`.
    pub fn import(&self) -> TokenStream {
        let runtime = self.runtime;
        quote!(use #runtime::__private as __rt;)
    }

    /// The head of a function, from its generics to its `where` clause.
    pub fn head(&self, parameters: impl ToTokens, output: impl ToTokens) -> TokenStream {
        let (generics, _, clause) = self.generics.split_for_impl();
        quote!(#generics(#parameters) -> #output #clause)
    }

    /// A head for tables of constraints: exactly one type parameter, and first a tuple of the arguments as declared.
    pub fn table_head(&self, others: TokenStream, output: impl ToTokens) -> Option<TokenStream> {
        let mut generics = self.declared_generics.clone();
        match generics.type_params().count() + 2 * generics.const_params().count() {
            0 => generics.params.push(parse_quote!(__T)),
            1 => {}
            _ => return None,
        }
        let (generics, _, clause) = generics.split_for_impl();
        let (names, types): (Vec<_>, Vec<_>) =
            self.inputs.iter().map(|input| (&input.name, &input.declared.ty)).unzip();
        Some(quote!(#generics((#(#names,)*): (#(#types,)*), #others) -> #output #clause))
    }

    /// The parameters of the hidden functions, which take what [`lent`](Self::lent) gives.
    pub fn hidden_parameters(&self) -> TokenStream {
        let parameter = |(nth, Input { ty, is_slice, .. }): (usize, &Input<'_>)| {
            let (name, copy) = (Name::Param(nth), is_slice.then(|| quote!(+ ::core::marker::Copy)));
            quote!(#name: #ty #copy,)
        };
        self.inputs.iter().enumerate().map(parameter).collect()
    }

    /// The type and const parameters, for a call from one generated function to another.
    pub fn turbofish(&self) -> TokenStream {
        let names = self.generics.params.iter().filter_map(|param| match param {
            GenericParam::Type(param) => Some(&param.ident),
            GenericParam::Const(param) => Some(&param.ident),
            GenericParam::Lifetime(_) => None,
        });
        quote!(::<#(#names),*>)
    }

    /// `name: type,` for each input that `keep` says yes to.
    pub fn parameters(&self, keep: impl Fn(&Input<'_>) -> bool) -> TokenStream {
        self.inputs
            .iter()
            .filter(|input| keep(input))
            .map(|Input { name, ty, .. }| quote!(#name: #ty,))
            .collect()
    }

    pub fn outs(&self) -> Vec<&Input<'a>> {
        self.inputs.iter().filter(|input| input.declared.param.is_out).collect()
    }

    /// The inputs as the hidden functions take them. Every contiguous collection becomes a slice, so that one
    /// copy of a checker serves them all.
    pub fn lent(&self) -> TokenStream {
        let lend = |Input { name, is_slice, .. }: &Input<'_>| {
            if *is_slice { quote!(__rt::access::whole(&#name),) } else { quote!(#name,) }
        };
        self.inputs.iter().map(lend).collect()
    }
}

fn respanned(mut token: proc_macro2::TokenTree) -> proc_macro2::TokenTree {
    token.set_span(Span::call_site().located_at(token.span()));
    token
}

fn generated(name: &Ident) -> Ident {
    let mut respanned = name.clone();
    respanned.set_span(Span::call_site().located_at(name.span()));
    respanned
}

fn slice_item(ty: &Type) -> Option<&Type> {
    match ty {
        Type::Group(inner) => slice_item(&inner.elem),
        Type::Reference(reference) => {
            if let Type::Slice(slice) = &*reference.elem {
                Some(&slice.elem)
            } else {
                None
            }
        }
        _ => None,
    }
}

fn item_type(item: &Type, runtime: &syn::Path, lifetimes: &mut NameLifetimes) -> TokenStream {
    if let Some(inner) = slice_item(item) {
        return collection(&item_type(inner, runtime, lifetimes), runtime);
    }
    let mut item = item.clone();
    lifetimes.name_all(&mut item);
    item.into_token_stream()
}

fn collection(item: &TokenStream, runtime: &syn::Path) -> TokenStream {
    quote!(impl #runtime::Collection<Item = #item>)
}

/// A bound may not leave a lifetime out.
struct NameLifetimes(Vec<Lifetime>);

impl NameLifetimes {
    fn name(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = Lifetime::new(&format!("'item{}", self.0.len()), Span::call_site());
            self.0.push(lifetime.clone());
        }
    }

    fn name_all(&mut self, ty: &mut Type) {
        match ty {
            Type::Reference(reference) => {
                self.name(reference.lifetime.get_or_insert_with(elided));
                self.name_all(&mut reference.elem);
            }
            Type::Slice(syn::TypeSlice { elem, .. })
            | Type::Array(syn::TypeArray { elem, .. })
            | Type::Paren(syn::TypeParen { elem, .. })
            | Type::Group(syn::TypeGroup { elem, .. }) => self.name_all(elem),
            Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| self.name_all(part)),
            Type::Path(path) => {
                path.path.segments.iter_mut().for_each(|segment| self.name_in_segment(segment))
            }
            _ => {}
        }
    }

    fn name_in_segment(&mut self, segment: &mut syn::PathSegment) {
        let syn::PathArguments::AngleBracketed(generics) = &mut segment.arguments else { return };
        if (segment.ident == "Set" || segment.ident == "Multiset") && generics.args.len() == 1 {
            generics.args.insert(0, syn::GenericArgument::Lifetime(elided()));
        }
        for argument in &mut generics.args {
            match argument {
                syn::GenericArgument::Lifetime(lifetime) => self.name(lifetime),
                syn::GenericArgument::Type(inner) => self.name_all(inner),
                _ => {}
            }
        }
    }
}

fn elided() -> Lifetime {
    Lifetime::new("'_", Span::call_site())
}
