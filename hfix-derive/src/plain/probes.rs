//! Code that does nothing but fail to compile when a derive would be wrong.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Ident, Type};

use super::Derived;
use super::node_types::wrappers;
use super::payloads::{self, Payloads};
use crate::generics::Params;
use crate::layer::shape::{is_named, is_primitive};
use crate::layer::{By, Layer};
use crate::lints;
use crate::names::stable_hash;
use crate::options::Private;
use crate::sorts::roster::Roster;

/// The statements that put questions to the compiler about one group.
pub struct Probes<'a> {
    pub private: &'a Private,
    /// A value whose type stands for the group, whatever its parameters are.
    pub group: TokenStream,
    /// Whether a standard type may be a member or an id.
    pub has_leaves: bool,
}

impl Probes<'_> {
    /// At the user's span, so that the error points at the field even from inside a group's macro.
    fn ask(&self, span: Span, ty: &dyn ToTokens, question: &str, expect: &str) -> TokenStream {
        let Probes { private: p, group, .. } = self;
        let (question, expect) = (Ident::new(question, span), Ident::new(expect, span));
        // An expression that starts with `#p` has the macro's span, hence the import and the parentheses.
        quote_spanned!(span=> #expect((#p::probe::<_, #ty>(#group)).#question());)
    }

    /// Checks that `ty` is no member, and no alias of something that holds one.
    pub fn payload(&self, ty: &Type) -> Option<TokenStream> {
        let is_common = is_primitive(ty) || is_named(ty, &quote::format_ident!("String"));
        (self.has_leaves || !is_common)
            .then(|| self.ask(ty.span(), ty, "holds_members", "expect_payload"))
    }

    /// Checks that the container `ty` holds members only as its items.
    pub fn wrapper(&self, ty: &Type) -> TokenStream {
        let p = self.private;
        self.ask(ty.span(), &quote!(#p::Beside<#ty>), "holds_members", "expect_only_items")
    }

    /// Checks that the guest `ty` holds members only as its children.
    pub fn guest(&self, span: Span, ty: &TokenStream) -> TokenStream {
        let p = self.private;
        self.ask(span, &quote!(#p::Beside<#ty>), "holds_members", "expect_only_children")
    }

    /// Checks all that `layer` holds beside its children.
    pub fn layer(&self, layer: &Layer, payloads: &Payloads) -> TokenStream {
        let whole = payloads.whole.iter().filter_map(|ty| self.payload(ty));
        let wrappers = wrappers(layer).into_iter().map(|(ty, _)| self.wrapper(ty));
        whole.chain(wrappers).chain([confirm_aliases(self.private, payloads)]).collect()
    }

    /// A block of these `checks`.
    pub fn run(&self, checks: TokenStream) -> TokenStream {
        let p = self.private;
        // A glob takes time to resolve, and most types have nothing to probe.
        if checks.is_empty() { checks } else { quote!({ use #p::probing::*; #checks }) }
    }
}

/// A statement that compiles only if `ty` is the type `meant`.
pub fn confirm(p: &Private, ty: &Type, meant: &Type) -> TokenStream {
    quote_spanned!(ty.span()=> #p::expect_meaning::<#ty, #meant>();)
}

pub fn confirm_aliases(p: &Private, payloads: &Payloads) -> TokenStream {
    payloads.aliases.iter().map(|(ty, meant)| confirm(p, ty, meant)).collect()
}

/// A type does not know which groups will use it as a container or a guest, so it lists what it
/// holds beside its children for their probes to look into.
pub fn list_payloads(
    p: &Private,
    params: &Params,
    owner: &TokenStream,
    layer: &Layer,
    payloads: &Payloads,
) -> Option<TokenStream> {
    /// In a balanced tree, which stays within the trait solver's limit on depth.
    fn pairs(types: &[TokenStream]) -> TokenStream {
        let [_, _, ..] = types else { return quote!(#(#types)*) };
        let (left, right) = types.split_at(types.len() / 2);
        let (left, right) = (pairs(left), pairs(right));
        quote!((#left, #right))
    }
    let Params { declared, predicates, .. } = params;
    // A payload may be unsized, as an argument of a container can be.
    let types = payloads.whole.iter().map(|ty| quote!(*const (#ty)));
    let beside = wrappers(layer).into_iter().map(|(ty, _)| quote!(#p::Beside<#ty>));
    let types = pairs(&types.chain(beside).collect::<Vec<_>>());
    (!types.is_empty()).then(|| {
        quote! {
            #[automatically_derived]
            impl<#declared __Group, __Path> #p::Hides<__Group, __Path> for #owner
            where #predicates #types: #p::Holds<__Group, __Path> {}
        }
    })
}

impl Derived {
    pub(super) fn probes(&self) -> TokenStream {
        let Derived { nodes, tree, owner, payloads, .. } = self;
        let (p, params) = (&nodes.private, Params::of(&nodes.input.generics));
        let probes = match &self.group {
            // A group's name is also a constant.
            Some((group, roster)) => {
                Probes { private: p, group: group.to_token_stream(), has_leaves: roster.has_keys() }
            }
            None => Probes {
                private: p,
                group: quote!(#p::PhantomData::<#owner>),
                has_leaves: self.id.is_some(),
            },
        };
        let of_fields = probes.run(probes.layer(&nodes.layer, payloads));
        let no_drop = (!self.has_drop).then(|| {
            let ask = probes.ask(nodes.input.ident.span(), tree, "has_drop", "expect_no_drop");
            quote!(use #p::probing::expect_no_drop; #ask)
        });
        let in_use = self.remote.is_some().then(|| self.use_description());
        let body = quote!(#of_fields #no_drop #in_use);
        let in_use = match &self.group {
            // The group keeps its members in use, and so this method.
            Some((_, roster @ Roster { hash, .. })) => {
                let (Params { declared, predicates, .. }, filed) = (&params, self.file(roster));
                quote! {
                    #[automatically_derived]
                    impl<#declared __Group> #p::Joined<__Group, #hash> for #owner where #predicates {
                        fn checks() { #body }
                    }
                    #filed
                }
            }
            None => lints::in_use(p, &params, owner, body),
        };
        let listed = list_payloads(p, &params, owner, &nodes.layer, payloads);
        quote!(#in_use #listed)
    }

    /// Leaves its payloads where a group that cannot name this type will find them.
    fn file(&self, roster: &Roster) -> Option<TokenStream> {
        let (p, group) = (&self.nodes.private, roster.vocabulary.group);
        let name = self.tree_name.unraw().to_string();
        (roster.has_bounds && roster.is_one_type(&name)).then(|| {
            let fields = self.payloads.own_fields(p, &self.nodes.input.ident.unraw().to_string());
            let (constant, hash) = (payloads::constant(p, fields), stable_hash(&name));
            quote! {
                pub enum __Here {}
                impl #p::Filed<__Here> for #p::Place<#group, #hash> {
                    const PAYLOADS: &'static #p::Payloads = #constant;
                }
            }
        })
    }

    /// A description is never built or read, and the user should not be warned of that.
    fn use_description(&self) -> TokenStream {
        let (layer, owner) = (&self.nodes.layer, &self.owner);
        let path = self.nodes.input.ident.to_token_stream();
        let built = layer.constructors.iter().map(|constructor| {
            let locals = constructor.fields.iter().map(|field| &field.local);
            let value = layer.pattern(&path, constructor);
            quote!(let _ = |#(#locals),*| -> #owner { #value };)
        });
        let read = layer.cases(By::Reference, &path, |_| quote!(()));
        quote!(#(#built)* let _ = |__x: &#owner| #read;)
    }
}
