//! A wrapper or a leaf as a member. It has no node types of its own: its view is what a parent's
//! view would hold in its place.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, Generics, Ident, Type};

use super::Derived;
use super::classify::Found;
use super::deep::Deep;
use super::node_types::{Naming, NodeTypes};
use super::vocabulary::Vocabulary;
use crate::layer::Layer;
use crate::names::Taken;
use crate::options::Private;

pub struct Listed<'a> {
    pub private: &'a Private,
    pub name: &'a Ident,
    pub generics: &'a Generics,
    pub ty: &'a Type,
    /// The type that carries the impls, since `ty` may be foreign.
    pub owner: TokenStream,
    pub ignored: &'a [Ident],
    pub vocabulary: &'a Vocabulary,
}

impl Listed<'_> {
    pub fn emit(self, layer: Layer, found: Found) -> TokenStream {
        let Listed { private, name, generics, ty, owner, ignored, vocabulary } = self;
        let clause = &generics.where_clause;
        let input: DeriveInput = syn::parse_quote!(struct #name #generics #clause;);
        let derived = Derived {
            nodes: NodeTypes::new(
                private.clone(),
                input,
                layer,
                found.children,
                Naming::unused(name, ignored),
            ),
            words: Taken::by(ty),
            owner,
            tree: ty.clone(),
            tree_path: ty.to_token_stream(),
            tree_name: name.clone(),
            remote: None,
            group: None,
            id: None,
            payloads: found.payloads,
            vocabulary: vocabulary.clone(),
            deep: Deep::default(),
            has_drop: false,
        };
        let (member, serde) = (derived.member(), super::serde::member(&derived));
        quote!(const _: () = { #member #serde };)
    }
}
