//! The declared signature, as the generated functions repeat it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{GenericParam, Generics, Lifetime, Type, parse_quote};

use super::code::{method, private};
use super::sites::{quote_here, within};
use crate::lower::Name;
use crate::model::Gather;
use crate::plan::Kernel;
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
    /// The same by the runtime's own path.
    public_ty: TokenStream,
    /// The type of a slice's items.
    pub item: Option<TokenStream>,
    /// What a type parameter that stands for a slice must be.
    pub bound: Option<TokenStream>,
}

impl<'a> Signature<'a> {
    pub fn new(header: &'a Header) -> Self {
        let (mut lifetimes, runtime) = (NameLifetimes(Vec::new(), "item"), header.runtime.to_token_stream());
        let inputs = header.arguments.iter().map(|declared| {
            let item = slice_item(&declared.ty).map(|item| Item::of(item, &mut lifetimes));
            let ty = |runtime: &TokenStream| {
                item.as_ref().map_or(declared.ty.to_token_stream(), |item| item.collection(runtime))
            };
            let (name, inner) = (generated(&declared.name), quote!(__rt));
            Input {
                declared,
                name,
                ty: ty(&inner),
                public_ty: ty(&runtime),
                item: item.as_ref().map(|item| item.tokens(&inner)),
                bound: item.as_ref().map(Item::bound),
            }
        });
        let inputs = inputs.gather();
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

    /// The generics and the types of the arguments with nothing left out, as a type that keeps them needs them.
    /// Each slice has a type parameter.
    pub fn spelt_out(&self) -> (Generics, Vec<TokenStream>) {
        let (mut generics, mut lifetimes) = (self.generics.clone(), NameLifetimes(Vec::new(), "given"));
        let is_taken = self.inputs.iter().any(|input| input.declared.type_text.contains("Given"));
        let prefix = if is_taken { "__Given" } else { "Given" };
        let mut ty = |(nth, input): (usize, &Input<'_>)| match input.bound {
            Some(_) => format_ident!("{prefix}{nth}").into_token_stream(),
            None => {
                let mut ty = input.declared.ty.clone();
                lifetimes.name_all(&mut ty);
                ty.into_token_stream()
            }
        };
        let types = self.inputs.iter().enumerate().map(&mut ty).gather();
        lifetimes.0.into_iter().for_each(|lifetime| generics.params.insert(0, parse_quote!(#lifetime)));
        (generics, types)
    }

    /// Brings the runtime's hidden module into scope as `__rt`.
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
            self.inputs.iter().map(|input| (&input.name, &input.declared.ty)).gather_both();
        Some(quote!(#generics((#(#names,)*): (#(#types,)*), #others) -> #output #clause))
    }

    /// The one parameter of the hidden functions, which takes what [`lent`](Self::lent) gives.
    pub fn hidden_parameters(&self) -> TokenStream {
        let names = (0..self.inputs.len()).map(Name::Param);
        let types = self.inputs.iter().map(|input| &input.ty);
        quote!((#(#names,)*): (#(#types,)*))
    }

    /// One of the hidden functions, as a value.
    pub fn hidden(&self, function: &str) -> TokenStream {
        let (name, function, turbofish) = (&self.name, private(function), self.turbofish());
        quote!(#name::#function #turbofish)
    }

    /// What keeps a function out of its own crate's code until it is called. A generic one needs nothing.
    pub fn inline(&self) -> Option<TokenStream> {
        let is_generic = self.generics.type_params().next().is_some();
        (!is_generic).then(|| quote!(#[inline]))
    }

    /// The parameters of the plain function, which stands where `__rt` is not known.
    pub fn public_parameters(&self) -> TokenStream {
        self.inputs.iter().map(|Input { name, public_ty, .. }| quote!(#name: #public_ty,)).collect()
    }

    /// The type and const parameters.
    pub fn generic_names(&self) -> Vec<&Ident> {
        let names = self.generics.params.iter().filter_map(|param| match param {
            GenericParam::Type(param) => Some(&param.ident),
            GenericParam::Const(param) => Some(&param.ident),
            GenericParam::Lifetime(_) => None,
        });
        names.gather()
    }

    /// Those, for a call from one generated function to another.
    pub fn turbofish(&self) -> TokenStream {
        let names = self.generic_names();
        if names.is_empty() { TokenStream::new() } else { quote!(::<#(#names),*>) }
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
        self.inputs.iter().filter(|input| input.declared.param.is_out).gather()
    }

    /// The inputs as the hidden functions take them. Every contiguous collection becomes a slice, so that one
    /// copy of a checker serves them all.
    pub fn lent(&self) -> TokenStream {
        self.lend(|name| quote!(#name))
    }

    /// The same, with 0 for each `#[out]` argument.
    pub fn lent_without_outs(&self) -> TokenStream {
        let output = Kernel::Output;
        self.lend(|_| quote!(#output(0)))
    }

    fn lend(&self, out: impl Fn(&Ident) -> TokenStream) -> TokenStream {
        let whole = Kernel::Whole;
        let lent = self.inputs.iter().map(|Input { name, item, declared, .. }| match item {
            Some(_) => quote!(#whole(&#name)),
            None if declared.param.is_out => out(name),
            None => copied(declared, name),
        });
        quote!((#(#lent,)*))
    }

    pub fn scratch(&self) -> (Ident, TokenStream) {
        let is_taken = self.inputs.iter().any(|input| input.name == "scratch");
        let name = if is_taken { private("scratch") } else { Ident::new("scratch", Span::mixed_site()) };
        (name.clone(), quote!(#name: &mut __rt::Scratch<'_>))
    }

    pub fn outputs_name(&self) -> Ident {
        let capitalised = |word: &str| {
            word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
        };
        format_ident!(
            "{}Outputs",
            self.name.unraw().to_string().split('_').map(capitalised).collect::<String>()
        )
    }

    /// The type parameters that an `#[out]` argument has as its type.
    pub fn output_generics(&self) -> Vec<&Ident> {
        let names = self.generics.type_params().map(|param| &param.ident);
        names.filter(|name| self.outs().iter().any(|out| *name == &out.declared.type_text)).gather()
    }

    /// The type that `eval` gives, and its value from the array `results`.
    pub fn output(&self, results: &Ident) -> Option<(TokenStream, TokenStream)> {
        let (outs, output) = (self.outs(), Kernel::Output);
        let values = (0..outs.len()).map(|nth| quote!(#output(#results[#nth])));
        match outs.as_slice() {
            [] => None,
            [only] => Some((only.ty.clone(), values.collect())),
            _ => {
                let (name, generics) = (self.outputs_name(), self.output_generics());
                let names = outs.iter().map(|out| &out.name);
                Some((quote!(#name<#(#generics),*>), quote!(#name { #(#names: #values),* })))
            }
        }
    }
}

/// An argument by value, with one error at its type if that is not `Copy`.
pub fn copied(declared: &Argument, name: &dyn ToTokens) -> TokenStream {
    if !declared.may_be_moved() {
        return name.to_token_stream();
    }
    let (passable, value) = (Kernel::Passable, private("value"));
    let call = within(Some(declared.ty.span()), || {
        let (is_copy, pass, value) = (method(Kernel::IsCopy), method(Kernel::PassCopy), private("value"));
        quote_here!(#value.#is_copy().#pass(#value))
    });
    quote!({ use #passable as _; let #value = #name; #call })
}

/// Only where clippy would object, since an `allow` collides with a user's `forbid`.
pub fn allow_arity(arguments: usize) -> Option<TokenStream> {
    (arguments > 7).then(|| quote!(#[cfg_attr(clippy, allow(clippy::too_many_arguments))]))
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

/// The type of a slice's items: so many slices again, around a type that is none.
struct Item {
    depth: usize,
    innermost: Type,
}

impl Item {
    fn of(item: &Type, lifetimes: &mut NameLifetimes) -> Self {
        let layers: Vec<&Type> = std::iter::successors(Some(item), |item| slice_item(item)).gather();
        let mut innermost = layers[layers.len() - 1].clone();
        lifetimes.name_all(&mut innermost);
        Self { depth: layers.len() - 1, innermost }
    }

    fn tokens(&self, runtime: &TokenStream) -> TokenStream {
        (0..self.depth)
            .fold(self.innermost.to_token_stream(), |item, _| quote!(impl #runtime::Collection<Item = #item>))
    }

    fn bound(&self) -> TokenStream {
        let innermost = &self.innermost;
        (0..self.depth)
            .fold(quote!(__rt::Collection<Item = #innermost>), |row, _| quote!(__rt::Collection<Item: #row>))
    }

    fn collection(&self, runtime: &TokenStream) -> TokenStream {
        let item = self.tokens(runtime);
        quote!(impl #runtime::Collection<Item = #item>)
    }
}

/// A bound may not leave a lifetime out.
struct NameLifetimes(Vec<Lifetime>, &'static str);

impl NameLifetimes {
    fn name(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = Lifetime::new(&format!("'{}{}", self.1, self.0.len()), Span::call_site());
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
