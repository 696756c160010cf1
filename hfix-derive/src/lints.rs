//! Keeps lints out of generated code without an `allow` of our own, which a `forbid` would refuse.
//!
//! The compiler reports few lints on tokens that a macro made. So the names that generated items
//! borrow from the user become ours, and keep their place for error messages.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit::Visit;
use syn::{Attribute, Data, DeriveInput, Fields, Ident, Item, VisRestricted, Visibility};

use crate::generics::Params;
use crate::options::Private;

/// The same name, as if this macro had written it.
pub fn adopted(name: &Ident) -> Ident {
    let span = name.span().resolved_at(Span::call_site());
    // Our tokens are of an edition in which this is a keyword.
    if name == "gen" {
        return Ident::new_raw("gen", span);
    }
    let mut name = name.clone();
    name.set_span(span);
    name
}

/// A lint about an item goes by its first token.
pub fn adopt_visibility(vis: &mut Visibility) {
    if let Visibility::Public(token)
    | Visibility::Restricted(VisRestricted { pub_token: token, .. }) = vis
    {
        token.span = token.span.resolved_at(Span::call_site());
    }
}

/// Adopts the names and visibilities of the type, its variants and its fields.
pub fn adopt_names(input: &mut DeriveInput) {
    let adopt = |name: &mut Ident| *name = adopted(name);
    let adopt_fields = |fields: &mut Fields| {
        for field in fields {
            adopt_visibility(&mut field.vis);
            field.ident.iter_mut().for_each(adopt);
        }
    };
    adopt_visibility(&mut input.vis);
    adopt(&mut input.ident);
    match &mut input.data {
        Data::Struct(data) => adopt_fields(&mut data.fields),
        Data::Enum(data) => data.variants.iter_mut().for_each(|variant| {
            adopt(&mut variant.ident);
            adopt_fields(&mut variant.fields);
        }),
        Data::Union(_) => {}
    }
}

/// The lints that the user allows on their tokens, which generated items repeat.
#[derive(Default)]
pub struct Allowed(Vec<TokenStream>);

impl Allowed {
    pub fn in_type(input: &DeriveInput) -> Self {
        let mut allowed = Allowed::default();
        allowed.visit_derive_input(input);
        // A deprecated type may name itself, and its nodes copy that mention.
        let is_deprecated = input.attrs.iter().any(|attr| attr.path().is_ident("deprecated"));
        allowed.and_deprecated(is_deprecated)
    }

    pub fn and_deprecated(mut self, is_needed: bool) -> Self {
        self.0.extend(is_needed.then(|| quote!(deprecated)));
        self
    }

    pub fn by<'a>(attrs: impl Iterator<Item = &'a Attribute>) -> Self {
        let mut allowed = Allowed::default();
        attrs.for_each(|attr| allowed.visit_attribute(attr));
        allowed
    }

    /// Allows them on each of `items`.
    pub fn on(&self, items: TokenStream) -> TokenStream {
        if self.0.is_empty() {
            return items;
        }
        let Ok(file) = syn::parse2::<syn::File>(items.clone()) else { return items };
        let lints = &self.0;
        let each = file.items.iter().map(|item| match item {
            Item::Macro(_) => item.to_token_stream(),
            _ => quote!(#(#[allow(#lints)])* #item),
        });
        each.collect()
    }
}

impl Visit<'_> for Allowed {
    fn visit_attribute(&mut self, attr: &Attribute) {
        if let Ok(list) = attr.meta.require_list()
            && (list.path.is_ident("allow") || list.path.is_ident("expect"))
        {
            self.0.push(list.tokens.clone());
        }
    }
}

/// Counts as a use of `ty` and of all that `body` names, which is type-checked and never run.
pub fn in_use(p: &Private, params: &Params, ty: &TokenStream, body: TokenStream) -> TokenStream {
    let Params { declared, arguments, predicates } = params;
    quote! {
        struct __InUse<#declared>(#p::PhantomData<#ty>) where #predicates;

        #[automatically_derived]
        impl<#declared> #p::InUse<__InUse<#arguments>> for () where #predicates {
            #[inline]
            fn with(__x: __InUse<#arguments>) { #body }
        }
    }
}
