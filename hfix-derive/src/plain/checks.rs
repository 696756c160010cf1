//! Code that does nothing but fail to compile when a derive would be wrong.

use std::collections::HashSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Path, Type};

use super::Derived;
use crate::generics::Params;
use crate::layer::By;
use crate::layer::shape::is_primitive;

impl Derived<'_> {
    pub(super) fn checks(
        &self,
        group: Option<&Path>,
        payloads: &[Type],
        is_remote: bool,
    ) -> TokenStream {
        let Derived { private: p, tree, .. } = self;
        let Params { declared, arguments, predicates } = Params::of(&self.input.generics);
        let name = &self.input.ident;
        // A group's name is also a constant, which stands for it whatever its parameters are.
        let group = group.map_or_else(
            || quote!(#p::PhantomData::<#name<#arguments>>),
            ToTokens::to_token_stream,
        );

        let mut seen = HashSet::new();
        let payloads = payloads
            .iter()
            .filter(|ty| !is_primitive(ty) && seen.insert(ty.to_token_stream().to_string()));
        let probes = payloads.map(|ty| {
            let answer = at(ty.span(), quote!(#p::probe::<_, #ty>(#group)), quote!(holds_members));
            quote!(#p::expect_payload(#answer);)
        });
        let no_drop = (!self.has_drop).then(|| {
            let answer = at(name.span(), quote!(#p::probe::<_, #tree>(#group)), quote!(has_drop));
            quote!(#p::expect_no_drop(#answer);)
        });

        // A description is never built or read, and the user should not be warned of that.
        let (layer, path) = (&self.nodes.layer, name.to_token_stream());
        let in_use = is_remote.then(|| {
            let built = layer.constructors.iter().map(|constructor| {
                let (locals, value) = (
                    constructor.fields.iter().map(|field| &field.local),
                    layer.pattern(&path, constructor),
                );
                quote!(let _ = |#(#locals),*| -> #name<#arguments> { #value };)
            });
            let read = layer.cases(quote!(__x), By::Reference, &path, |_| quote!(()));
            quote!(#(#built)* #read)
        });
        quote! {
            #[allow(dead_code, unused_imports)]
            fn __check<#declared>(__x: &#name<#arguments>) where #predicates {
                use #p::{HasDrop as _, HoldsMembers as _, Otherwise as _};
                #(#probes)*
                #no_drop
                #in_use
            }
        }
    }
}

/// Asks `probe` a `question`, so that an error about the answer points at `span`.
fn at(span: Span, probe: TokenStream, question: TokenStream) -> TokenStream {
    quote_spanned!(span.resolved_at(Span::call_site())=> (&#probe).#question())
}
