//! Code that does nothing but fail to compile when a derive would be wrong.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Type};

use super::Derived;
use crate::generics::{Mentions, Params};
use crate::layer::By;
use crate::layer::shape::{Form, Holder, Shape, is_named, is_primitive, peel};
use crate::lints;

impl Derived {
    pub(super) fn probes(&self) -> TokenStream {
        let Derived { nodes, tree, probed: payloads, .. } = self;
        let (p, group) = (&nodes.private, self.group.as_ref().map(|(group, _)| group));
        let params = Params::of(&nodes.input.generics);
        let arguments = &params.arguments;
        let name = &nodes.input.ident;
        let is_listed = group.is_some();
        // A group's name is also a constant, which stands for it whatever its parameters are.
        let group = group.map_or_else(
            || quote!(#p::PhantomData::<#name<#arguments>>),
            ToTokens::to_token_stream,
        );

        let payloads = payloads
            .iter()
            .filter(|ty| !is_primitive(ty) && !is_named(ty, &format_ident!("String")));
        // The user's span, so that the error points at the field even from inside a group's macro.
        let ask = |span: Span, ty: &Type, question: &str, expect: &str| {
            let (question, expect) = (Ident::new(question, span), Ident::new(expect, span));
            quote_spanned!(span=> #expect((&#p::probe::<_, #ty>(#group)).#question());)
        };
        let probes = payloads.map(|ty| ask(ty.span(), ty, "holds_members", "expect_payload"));
        let mut wrappers = Vec::new();
        for field in self.nodes.layer.fields() {
            field.shape.visit(&mut |shape| {
                if let Shape::Of(Holder { form: Form::Custom { wrapper: ty, .. }, .. }, _) = shape {
                    wrappers.push(ask(ty.span(), ty, "hides_members", "expect_only_items"));
                }
            });
        }
        let no_drop =
            (!self.has_drop).then(|| ask(name.span(), tree, "has_drop", "expect_no_drop"));
        // Only its last name said that such a path is a member. One with parameters may be a member
        // only under bounds of the group's, so it is left to the group to check.
        let by_path = self
            .nodes
            .children
            .iter()
            .map(|child| &child.ty)
            .filter(|ty| matches!(peel(ty), Type::Path(ty) if ty.path.segments.len() > 1));
        let members = by_path
            .filter(|ty| is_listed && !Mentions::in_type(ty).has_any_of(&nodes.input.generics))
            .map(|ty| ask(ty.span(), ty, "holds_members", "expect_member"));

        // A description is never built or read, and the user should not be warned of that.
        let (layer, path) = (&self.nodes.layer, name.to_token_stream());
        let in_use = self.remote.is_some().then(|| {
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
        lints::in_use(
            p,
            &params,
            &quote!(#name<#arguments>),
            quote! {
                use #p::probing::*;
                #(#probes)*
                #(#wrappers)*
                #(#members)*
                #no_drop
                #in_use
            },
        )
    }
}
