//! The constructors and fields of a type, as a string in a macro beside it.
//!
//! That is all that a type pays until it is lowered. The macro has a hidden name, since a type may
//! share its own with a derive such as `Error`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, GenericArgument, GenericParam, Ident, PathArguments, Type};

use crate::errors::Errors;
use crate::layer::shape::{last_segment, peel};
use crate::names::{shown, spelling, stable_hash};
use crate::options::Options;
use crate::plain::vocabulary::{Kind, Vocabulary};
use crate::sorts::callback;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Member,
    Container,
    Payload,
}

pub fn macro_of(name: &Ident) -> Ident {
    format_ident!("__hfix_outline_of_{}", name.unraw(), span = name.span())
}

/// The macro adds its string to a list, and calls the next in a queue.
pub fn emit(
    input: &DeriveInput,
    part: Part,
    vocabulary: &Vocabulary,
    members: Vec<&str>,
) -> TokenStream {
    let text = Writer { input, vocabulary, members }.item(part);
    let rule = quote! {
        ({[$($next:tt)*] $($queue:tt)*} [$($texts:tt)*] $($rest:tt)*) => {
            $($next)*! { {$($queue)*} [$($texts)* #text] $($rest)* }
        }
    };
    callback::beside(&input.vis, &macro_of(&input.ident), rule)
}

/// Writes each type by its last name, after a word for what it is, as in `Box<own::Expr>`.
struct Writer<'a> {
    input: &'a DeriveInput,
    vocabulary: &'a Vocabulary,
    members: Vec<&'a str>,
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.map(|item| item + ",").collect()
}

impl Writer<'_> {
    fn item(&self, part: Part) -> String {
        let DeriveInput { ident, generics, data, .. } = self.input;
        let params = list(generics.params.iter().map(|param| match param {
            GenericParam::Type(syn::TypeParam { ident, default: Some((_, ty)), .. }) => {
                format!("{ident}={}", self.ty(ty))
            }
            other => crate::generics::argument(other).to_string(),
        }));
        let (word, body) = match data {
            Data::Struct(data) => (
                "struct",
                self.fields(&data.fields)
                    + if matches!(data.fields, Fields::Named(_)) { "" } else { ";" },
            ),
            Data::Enum(data) => {
                let variants = data
                    .variants
                    .iter()
                    .map(|it| format!("{}{}", it.ident, self.fields(&it.fields)));
                ("enum", format!("{{{}}}", list(variants)))
            }
            Data::Union(_) => ("union", "{}".to_owned()),
        };
        format!("#[{part:?}] {word} {ident}<{params}>{body}")
    }

    fn fields(&self, fields: &Fields) -> String {
        let each = list(fields.iter().map(|field| {
            let errors = &mut Errors::default();
            let spelled = Options::read(&field.attrs, errors).value::<Type>("as", "", errors);
            let ty = self.ty(spelled.as_ref().unwrap_or(&field.ty));
            field.ident.as_ref().map_or(ty.clone(), |name| format!("{name}:{ty}"))
        }));
        match fields {
            Fields::Named(_) => format!("{{{each}}}"),
            Fields::Unnamed(_) => format!("({each})"),
            Fields::Unit => String::new(),
        }
    }

    fn ty(&self, ty: &Type) -> String {
        let expanded = self.vocabulary.expand(ty);
        let ty = peel(expanded.as_ref().unwrap_or(ty));
        let last = match (ty, last_segment(ty)) {
            (Type::Array(it), _) if matches!(it.len, syn::Expr::Lit(_)) => {
                return format!("[{};{}]", self.ty(&it.elem), spelling(&it.len));
            }
            (Type::Array(it), _) => return format!("[{};N]", self.ty(&it.elem)),
            (Type::Slice(it), _) => return format!("[{}]", self.ty(&it.elem)),
            (Type::Reference(it), _) => {
                return format!("&{} {}", it.lifetime.to_token_stream(), self.ty(&it.elem));
            }
            (Type::Tuple(it), _) => {
                return format!("({})", list(it.elems.iter().map(|ty| self.ty(ty))));
            }
            (_, None) => return format!("Opaque{}", stable_hash(&spelling(ty))),
            (_, Some(last)) => last,
        };
        let arguments = match &last.arguments {
            PathArguments::AngleBracketed(given) => {
                list(given.args.iter().map(|argument| match argument {
                    GenericArgument::Type(ty) => self.ty(ty),
                    GenericArgument::Lifetime(lifetime) => lifetime.to_string(),
                    _ => "_".to_owned(),
                }))
            }
            _ => String::new(),
        };
        let name = if last.ident == "Self" { &self.input.ident } else { &last.ident };
        format!("{}{}<{arguments}>", self.word_for(name, ty), shown(&name.to_string()))
    }

    fn word_for(&self, name: &Ident, ty: &Type) -> &'static str {
        let Vocabulary { siblings, guests, .. } = self.vocabulary;
        match self.vocabulary.kind_of(ty) {
            _ if self.input.generics.type_params().any(|param| param.ident == *name) => "",
            _ if guests.contains(name) => "guest::",
            _ if siblings.contains(name) || self.members.contains(&&*name.unraw().to_string()) => {
                "own::"
            }
            Some(Kind::Pointer) => "pointer::",
            Some(Kind::Vector) => "list::",
            // Any other may hold more than its items.
            Some(Kind::List) if self.vocabulary.has_only_items(ty) => "list::",
            Some(Kind::Map) if self.vocabulary.has_only_items(ty) => "map::",
            _ => "",
        }
    }
}
