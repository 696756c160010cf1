//! `Eq`, `Ord` and `Hash` for a node, each wherever its fields have it.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Layer;
use super::std_traits::{StdTraits, as_it_is};
use crate::generics::{Params, conditions};
use crate::options::Private;

pub const COMPARISONS: [&str; 5] = ["PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];

/// The type `name` has the constructors of `layer`, and is compared by the types `fields`.
pub struct Comparisons<'a> {
    pub private: &'a Private,
    pub layer: &'a Layer,
    pub name: &'a syn::Ident,
    pub params: &'a Params,
    pub fields: &'a [TokenStream],
}

impl Comparisons<'_> {
    pub fn all(&self) -> TokenStream {
        COMPARISONS.into_iter().map(|what| self.one(what)).collect()
    }

    pub fn one(&self, what: &str) -> TokenStream {
        let Comparisons { private: p, layer, name, fields, .. } = self;
        let Params { declared, arguments, predicates } = self.params;
        let bodies = StdTraits { private: p, layer, path: quote!(Self) };
        let method = |signature: TokenStream, body: TokenStream| quote!(#[inline] fn #signature { let __x = self; #body });
        let method = match what {
            "PartialEq" => method(quote!(eq(&self, __y: &Self) -> #p::bool), bodies.eq(&as_it_is)),
            "PartialOrd" => method(
                quote!(partial_cmp(&self, __y: &Self) -> #p::Option<#p::Ordering>),
                bodies.order(
                    |_, x, y| quote!(#p::PartialOrd::partial_cmp(#x, #y)),
                    |order| quote!(#p::Some(#order)),
                ),
            ),
            "Ord" => method(
                quote!(cmp(&self, __y: &Self) -> #p::Ordering),
                bodies.order(|_, x, y| quote!(#p::order(#x, #y)), |order| order),
            ),
            "Hash" => {
                method(quote!(hash<__S: #p::Hasher>(&self, __f: &mut __S)), bodies.hash(&as_it_is))
            }
            _ => TokenStream::new(),
        };
        let what = format_ident!("{what}");
        let bounds = conditions(fields.iter().map(|ty| quote!(#ty: #p::#what)));
        quote! {
            #[automatically_derived]
            impl<#declared> #p::#what for #name<#arguments> where #predicates #bounds { #method }
        }
    }
}
