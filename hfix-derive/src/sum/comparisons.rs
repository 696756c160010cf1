//! `Eq`, `Ord` and `Hash` for a view, each wherever its fields have it.

use proc_macro2::TokenStream;
use quote::quote;

use crate::generics::{Params, conditions};
use crate::layer::Layer;
use crate::layer::std_traits::{StdTraits, as_it_is};
use crate::options::Private;

/// `fields` are the types of the fields of `name`, whose constructors are those of `layer`.
pub fn emit(
    p: &Private,
    layer: &Layer,
    name: &syn::Ident,
    Params { declared, arguments, predicates }: &Params,
    fields: &[TokenStream],
) -> TokenStream {
    let implement = |what: TokenStream, needs: TokenStream, items: TokenStream| {
        let bounds = conditions(fields.iter().map(|ty| quote!(#ty: #p::#needs)));
        quote! {
            #[automatically_derived]
            impl<#declared> #p::#what for #name<#arguments> where #predicates #bounds { #items }
        }
    };
    let bodies = StdTraits { private: p, layer, path: quote!(Self) };
    let (eq, hash) = (bodies.eq(&as_it_is), bodies.hash(&as_it_is));
    let order = bodies.order(|_, x, y| quote!(#p::order(#x, #y)), |order| order);
    [
        implement(quote!(PartialEq), quote!(PartialEq), quote! {
            #[inline]
            fn eq(&self, __y: &Self) -> #p::bool { let __x = self; #eq }
        }),
        implement(quote!(Eq), quote!(Eq), quote!()),
        implement(quote!(PartialOrd), quote!(Ord), quote! {
            #[inline]
            fn partial_cmp(&self, __y: &Self) -> #p::Option<#p::Ordering> { #p::Some(#p::Ord::cmp(self, __y)) }
        }),
        implement(quote!(Ord), quote!(Ord), quote! {
            #[inline]
            fn cmp(&self, __y: &Self) -> #p::Ordering { let __x = self; #order }
        }),
        implement(quote!(Hash), quote!(Hash), quote! {
            #[inline]
            fn hash<__S: #p::Hasher>(&self, __f: &mut __S) { let __x = self; #hash }
        }),
    ]
    .into_iter()
    .collect()
}
