//! Everything but the body: the attribute's options, the documentation and the signature.

use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{
    Attribute, Error, FnArg, GenericParam, Generics, Ident, ItemFn, LitStr, Meta, Pat, Type, Visibility,
    parse_quote,
};

use super::names::{Context, Name, for_any_edition, suggestion};
use super::source;
use crate::model::{CallCost, Cost, Gather, Param, PushAll, Shape, Verbatim, has_only_integers};

pub const INTEGER_TYPES: [&str; 10] =
    ["i8", "i16", "i32", "i64", "isize", "u8", "u16", "u32", "u64", "usize"];

pub struct Header {
    pub literal: bool,
    pub at_most: Option<Cost>,
    pub update_at_most: Option<LitStr>,
    pub call_costs: Vec<(Verbatim, CallCost)>,
    pub runtime: syn::Path,
    pub about: About,
    /// Those that are not the macro's own.
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub generics: Generics,
    pub arguments: Vec<Argument>,
    /// If a procedural macro wrote the declaration: the context of its `quote!`, which hides no name.
    pub open_context: Option<Context>,
}

#[derive(Default)]
pub struct About {
    pub meaning: String,
    pub synonyms: Vec<String>,
    pub keywords: Vec<String>,
    pub see_also: Vec<String>,
    pub example: Option<String>,
}

pub struct Argument {
    /// Its name in the body.
    pub bound: Name,
    /// Its name in generated code and in messages.
    pub name: Ident,
    pub ty: Type,
    pub type_text: String,
    pub param: Param,
}

impl Header {
    /// Reads as much as it can, so that a stub can stand in for a faulty declaration.
    pub fn read(options: TokenStream, function: &ItemFn, errors: &mut Vec<Error>) -> Self {
        let signature = &function.sig;
        let (about, attributes): (Vec<_>, Vec<_>) =
            function.attrs.iter().cloned().gather_apart(|attribute| attribute.path().is_ident("about"));
        let keyword = Name::of(&Ident::new("fn", signature.fn_token.span));
        let mut header = Self {
            literal: false,
            at_most: None,
            update_at_most: None,
            call_costs: Vec::new(),
            runtime: parse_quote!(::arcwright),
            about: About { meaning: meaning(&attributes), ..About::default() },
            attributes,
            visibility: function.vis.clone(),
            name: for_any_edition(&signature.ident),
            generics: signature.generics.clone(),
            arguments: Vec::new(),
            open_context: keyword.is_made_up().then_some(keyword.context),
        };
        errors.push_all(header.read_options(options).err());
        errors.push_all(about.iter().filter_map(|attribute| header.about.read(attribute).err()));
        if let syn::ReturnType::Type(_, ty) = &signature.output {
            errors.push(Error::new_spanned(
                ty,
                "a declaration has no return type; mark a result with `#[out]` and `ensure` its value",
            ));
        }
        let qualifiers = [
            signature.constness.map(|token| token.span),
            signature.asyncness.map(|token| token.span),
            signature.abi.as_ref().map(Spanned::span),
        ];
        errors.push_all(
            qualifiers.into_iter().flatten().map(|span| Error::new(span, "a declaration is a plain `fn`")),
        );
        for input in &signature.inputs {
            match header.argument(input, errors) {
                Ok(argument) => header.arguments.push(argument),
                Err(error) => errors.push(error),
            }
        }
        header.number_namesakes();
        header
    }

    /// Arguments that only hygiene tells apart become `x`, `x_2` and so on.
    fn number_namesakes(&mut self) {
        for nth in 0..self.arguments.len() {
            let Name { spelling, context, span } = self.arguments[nth].bound.clone();
            let mut namesakes =
                self.arguments[..nth].iter().filter(|earlier| earlier.bound.spelling == spelling).peekable();
            if namesakes.peek().is_none() || namesakes.any(|earlier| earlier.bound.context == context) {
                continue;
            }
            let is_free = |name: &String| self.arguments.iter().all(|other| other.param.name != *name);
            let name = (2..).map(|number| format!("{spelling}_{number}")).find(is_free).unwrap_or_default();
            self.arguments[nth].name = Ident::new(&name, span);
            self.arguments[nth].param.name = name;
        }
    }

    pub fn name_text(&self) -> String {
        self.name.unraw().to_string()
    }

    fn read_options(&mut self, options: TokenStream) -> syn::Result<()> {
        let parser = syn::meta::parser(|option| {
            match source::text(&option.path).as_str() {
                "literal" => self.literal = true,
                "at_most" => {
                    let written: LitStr = option.value()?.parse()?;
                    let expected = || Error::new(written.span(), r#"expected "n", "n log n" or "n^2""#);
                    self.at_most = Some(Cost::parse(&written.value()).ok_or_else(expected)?);
                }
                "update_at_most" => self.update_at_most = Some(option.value()?.parse()?),
                "costs" => option.parse_nested_meta(|entry| {
                    let written: LitStr = entry.value()?.parse()?;
                    let known = CallCost::ALL.into_iter().find(|(text, _)| *text == written.value());
                    let expected =
                        || Error::new(written.span(), r#"expected "1", "log n", "n", "n log n" or "n^2""#);
                    self.call_costs.push((Verbatim::new(&entry.path), known.ok_or_else(expected)?.1));
                    Ok(())
                })?,
                "crate" => self.runtime = option.value()?.call(syn::Path::parse_mod_style)?,
                other => {
                    return Err(unknown(
                        option.path.span(),
                        other,
                        &["literal", "at_most", "update_at_most", "costs", "crate"],
                    ));
                }
            }
            Ok(())
        });
        parser.parse2(options)
    }

    fn argument(&self, input: &FnArg, errors: &mut Vec<Error>) -> syn::Result<Argument> {
        let FnArg::Typed(typed) = input else {
            return Err(Error::new_spanned(input, "a declaration is a free function, without `self`"));
        };
        let Pat::Ident(syn::PatIdent { ident, by_ref: None, mutability: None, subpat: None, .. }) =
            &*typed.pat
        else {
            return Err(Error::new_spanned(&typed.pat, "give each argument a plain name"));
        };
        let is_vec = source::type_text(&typed.ty).starts_with("&Vec<");
        let mut shape = if is_vec { self.shape_of_list(&typed.ty) } else { self.shape(&typed.ty) };
        // A result can be nothing but an integer, so any other name is an alias of one.
        let is_name = matches!(&*typed.ty, Type::Path(_) | Type::Group(_))
            && !source::type_text(&typed.ty).contains(['<', '&']);
        if is_name
            && shape == Shape::Unknown
            && typed.attrs.iter().any(|attribute| attribute.path().is_ident("out"))
        {
            shape = Shape::Int;
        }
        let (mut is_out, mut varies) = (false, false);
        for attribute in &typed.attrs {
            match &attribute.meta {
                Meta::Path(path) if path.is_ident("out") && shape == Shape::Int => is_out = true,
                Meta::Path(path) if path.is_ident("out") => {
                    errors.push(Error::new_spanned(&typed.ty, "an `#[out]` argument is an integer"))
                }
                Meta::Path(path) if path.is_ident("varies") => match self.why_fixed(&shape) {
                    Some(reason) => errors.push(Error::new_spanned(&typed.ty, reason)),
                    None => varies = wants_trackers(),
                },
                _ => errors.push(Error::new_spanned(
                    attribute,
                    "the attributes of an argument are `#[out]` and `#[varies]`",
                )),
            }
        }
        let (written, mut ty) = (source::type_text(&typed.ty), (*typed.ty).clone());
        if ["i128", "u128"].iter().any(|wide| written.trim_matches(['&', '[', ']']) == *wide) {
            errors.push(Error::new_spanned(&typed.ty, "integer arguments have at most 64 bits"));
        } else if written.starts_with("Vec<") || written.starts_with("&mut ") || written.starts_with("impl ")
        {
            errors.push(Error::new_spanned(
                &typed.ty,
                "declare a collection as `&[X]`, which takes a `Vec`, an array or a view too",
            ));
            // The stub must not move its arguments, or that would be a second error.
            ty = owned_item(&ty).map_or_else(|| parse_quote!(&[i64]), |item| parse_quote!(&[#item]));
        }
        let param = Param {
            name: ident.unraw().to_string(),
            shape,
            is_out,
            varies,
            is_count: written == "usize",
            uses: Vec::new(),
        };
        Ok(Argument { bound: Name::of(ident), name: for_any_edition(ident), ty, type_text: written, param })
    }

    /// Why an argument of this shape cannot vary beside the earlier ones.
    fn why_fixed(&self, shape: &Shape) -> Option<&'static str> {
        let differs =
            |other: &Argument| other.param.varies && other.param.shape.is_matrix() != shape.is_matrix();
        match shape {
            Shape::Slice(_) if self.arguments.iter().any(differs) => Some(
                "the `#[varies]` arguments share their positions, so all are `&[X]` or all are `&[&[X]]`",
            ),
            Shape::Slice(_) => None,
            _ => Some(
                "a `#[varies]` argument is a collection, `&[X]` or `&[&[X]]`; make one value a slice of one",
            ),
        }
    }

    /// The shape of a `&Vec<X>`, and of the lists in it. Elsewhere such a name may stand for a type of the user's.
    fn shape_of_list(&self, ty: &Type) -> Shape {
        match (ty, generic(ty).as_ref().map(|(name, types)| (name.as_str(), types.as_slice()))) {
            (Type::Group(syn::TypeGroup { elem, .. }), _) => self.shape_of_list(elem),
            (Type::Reference(reference), _) if self.shape_of_list(&reference.elem).is_collection() => {
                self.shape_of_list(&reference.elem)
            }
            (_, Some(("Vec" | "VecDeque", [item]))) => Shape::Slice(Box::new(self.shape_of_list(item))),
            _ => self.shape(ty),
        }
    }

    fn shape(&self, ty: &Type) -> Shape {
        match ty {
            Type::Group(inner) => self.shape(&inner.elem),
            Type::Paren(inner) => self.shape(&inner.elem),
            Type::Reference(reference) if matches!(*reference.elem, Type::Slice(_) | Type::Array(_)) => {
                self.shape(&reference.elem)
            }
            Type::Slice(syn::TypeSlice { elem, .. }) | Type::Array(syn::TypeArray { elem, .. }) => {
                Shape::Slice(Box::new(self.shape(elem)))
            }
            Type::Tuple(tuple) => Shape::Tuple(tuple.elems.iter().map(|part| self.shape(part)).gather()),
            Type::Path(path) => match path
                .path
                .segments
                .last()
                .map(|last| last.ident.to_string())
                .unwrap_or_default()
                .as_str()
            {
                "bool" => Shape::Bool,
                "f32" | "f64" => Shape::Float,
                "Cmp" => Shape::Relation,
                "Set" | "Multiset" if source::type_text(ty).contains('<') => Shape::Sorted,
                name if INTEGER_TYPES.contains(&name) || self.is_bound_by_int(name) => Shape::Int,
                _ => Shape::Unknown,
            },
            _ => Shape::Unknown,
        }
    }

    fn is_bound_by_int(&self, name: &str) -> bool {
        let is_int = |bound: &syn::TypeParamBound| source::text(bound).rsplit("::").next() == Some("Int");
        let inline = self.generics.params.iter().any(|param| matches!(param, GenericParam::Type(param) if param.ident == name && param.bounds.iter().any(is_int)));
        inline
            || self.generics.where_clause.iter().flat_map(|clause| &clause.predicates).any(|predicate| {
                matches!(predicate, syn::WherePredicate::Type(predicate) if source::text(&predicate.bounded_ty) == name && predicate.bounds.iter().any(is_int))
            })
    }
}

impl Argument {
    /// Whether its type as written leaves open that it is not `Copy`.
    pub fn may_be_moved(&self) -> bool {
        fn has_unknown(shape: &Shape) -> bool {
            match shape {
                Shape::Tuple(parts) => parts.iter().any(has_unknown),
                Shape::Slice(item) => has_unknown(item),
                _ => *shape == Shape::Unknown,
            }
        }
        has_unknown(&self.param.shape) && !self.type_text.starts_with('&') && !has_only_integers()
    }
}

impl About {
    fn read(&mut self, attribute: &Attribute) -> syn::Result<()> {
        attribute.parse_nested_meta(|entry| {
            let text = || entry.value()?.parse::<LitStr>().map(|text| text.value());
            let list = |text: String| text.split(',').map(one_line).filter(|word| !word.is_empty()).gather();
            match source::text(&entry.path).as_str() {
                "synonyms" => self.synonyms = list(text()?),
                "keywords" => self.keywords = list(text()?),
                "see_also" => self.see_also = list(text()?),
                "example" => self.example = Some(one_line(&text()?)),
                other => {
                    return Err(unknown(
                        entry.path.span(),
                        other,
                        &["synonyms", "keywords", "see_also", "example"],
                    ));
                }
            }
            Ok(())
        })
    }
}

/// The last name of a type's path, and the types that it is applied to.
pub fn generic(ty: &Type) -> Option<(String, Vec<&Type>)> {
    let Type::Path(path) = ty else { return None };
    let last = path.path.segments.last()?;
    let syn::PathArguments::AngleBracketed(generics) = &last.arguments else { return None };
    let types = generics.args.iter().filter_map(|argument| match argument {
        syn::GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    Some((last.ident.to_string(), types.gather()))
}

/// The `X` of `Vec<X>`, `&Vec<X>` or `&mut [X]`.
fn owned_item(ty: &Type) -> Option<&Type> {
    match ty {
        Type::Reference(reference) => owned_item(&reference.elem),
        Type::Slice(slice) => Some(&slice.elem),
        Type::Path(path) => match &path.path.segments.last()?.arguments {
            syn::PathArguments::AngleBracketed(generics) => match generics.args.first()? {
                syn::GenericArgument::Type(item) => Some(item),
                _ => None,
            },
            _ => None,
        },
        _ => None,
    }
}

fn one_line(text: &str) -> String {
    text.lines().map(str::trim).gather().join(" ")
}

fn unknown(span: Span, name: &str, known: &[&str]) -> Error {
    let hint = suggestion(name, known.iter().copied());
    let hint = if hint.is_empty() { format!("; there are `{}`", known.join("`, `")) } else { hint };
    Error::new(span, format!("unknown option `{name}`{hint}"))
}

/// The documentation up to its first heading or code block.
fn meaning(attributes: &[Attribute]) -> String {
    let lines = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(syn::MetaNameValue {
            path,
            value: syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(line), .. }),
            ..
        }) if path.is_ident("doc") => Some(line.value().trim().to_owned()),
        _ => None,
    });
    lines
        .take_while(|line| !line.starts_with('#') && !line.starts_with("```"))
        .gather()
        .join("\n")
        .trim()
        .to_owned()
}

/// The catalog's build script sets the variable, for that crate alone, unless its feature `track` is on.
fn wants_trackers() -> bool {
    std::env::var_os("__ARCWRIGHT_NO_TRACKERS").is_none()
}
