//! `#[derive(Value)]`: a type is stored with `Erased` for each of its parameters.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{DeriveInput, GenericParam};

use crate::errors::Errors;
use crate::generics::{Mentions, is_called, trait_bounds};
use crate::layer::shape::Shape;
use crate::layer::{By, Field, Layer};
use crate::options::Options;

pub fn derive(input: DeriveInput, errors: &mut Errors) -> Option<TokenStream> {
    let mut options = Options::read(&input.attrs, errors);
    let p = options.private(errors).unwrap_or_default();
    options.finish("a type that derives `Value`", errors);
    let (name, generics) = (&input.ident, &input.generics);
    let is_plain = |param: &&GenericParam| matches!(param, GenericParam::Type(it) if trait_bounds(generics, it).all(|bound| is_called(bound, "Value")));
    if let Some(other) = generics.params.iter().find(|param| !is_plain(param)) {
        errors.at(other, "each parameter of a sort stands for any sort; make this a type parameter without bounds, or give it a fixed value");
        return None;
    }
    let layer = Layer::read(&input, &[], errors, |field, _, _| Shape::Payload(field.ty.clone()))?;

    let params = Vec::from_iter(generics.type_params().map(|param| &param.ident));
    let erased = params.iter().map(|_| quote!(#p::open::Erased));
    let stored = quote!(#name<#(#erased),*>);
    let converted = |Field { ty, local, .. }: &Field| match Mentions::in_type(ty) {
        mentions if mentions.has_any_of(generics) || mentions.has(&"Self") => {
            quote_spanned!(local.span().located_at(ty.span())=> #p::open::convert(#local))
        }
        _ => local.to_token_stream(),
    };
    let map = layer.cases(By::Value, name, |constructor| layer.build(name, constructor, converted));
    // A base type may have a `Drop`, and is never taken apart.
    let map = if params.is_empty() { quote!(__x) } else { map };
    let (order, text) =
        (quote!({ use #p::Lacks as _; <#p::Can<#stored>>::ORDER }), name.unraw().to_string());
    Some(quote! {
        #[automatically_derived]
        impl<#(#params: #p::open::Value),*> #p::open::Value for #name<#(#params),*> {
            #[inline]
            fn __erase(self) -> #p::open::Erased { #p::open::hold::<Self, #stored>(self, #order, |__x| #map) }

            #[inline]
            fn __restore(__x: #p::open::Erased) -> Self { #p::open::release::<Self, #stored>(__x, |__x| #map) }
        }

        #[automatically_derived]
        impl<#(#params: #p::open::Known),*> #p::open::Known for #name<#(#params),*> {
            fn __type() -> #p::open::Type { #p::open::Type::__new::<#stored>(#text, #p::Option::is_some(&#order), [#(#p::open::Type::of::<#params>()),*]) }
        }
    })
}
