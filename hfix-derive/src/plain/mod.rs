//! `#[derive(Recursive)]` and `#[derive(Container)]`, on the user's types as they are.

mod checks;
mod classify;
pub mod container;
mod deep;
mod member;
mod node_types;
mod serde;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{DeriveInput, Ident, Path, Type};

use crate::errors::Errors;
use crate::generics::{Params, spell_out_self};
use crate::lints::Allowed;
use crate::options::{Options, Private};
use crate::sorts::group::Roster;
use crate::sorts::{Entry, Universe, signature};
use classify::Classifier;
use deep::Deep;
use node_types::NodeTypes;

/// A member of a group cannot tell its children from its payloads until it knows the other
/// members. So it goes through the macro that the group defined, and comes back to [`in_group`].
pub fn recursive(input: DeriveInput, errors: &mut Errors) -> Option<TokenStream> {
    let mut later = Errors::default();
    match Options::read(&input.attrs, &mut later).value::<Path>("group", "Ast", &mut later) {
        Some(group) => Some(quote!(#group! { #input })),
        None => derive(input, None, errors),
    }
}

pub struct InGroup(Roster, DeriveInput);

impl Parse for InGroup {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Ok(InGroup(input.parse()?, input.parse()?))
    }
}

pub fn in_group(InGroup(roster, input): InGroup, errors: &mut Errors) -> Option<TokenStream> {
    Some(Allowed::in_type(&input).on(derive(input, Some(roster), errors)?))
}

/// A type that derives `Recursive`.
struct Derived<'a> {
    input: &'a DeriveInput,
    private: &'a Private,
    nodes: &'a NodeTypes<'a>,
    /// The type of the trees: this one, or the remote one that it describes.
    tree: Type,
    /// The same without arguments, for patterns.
    tree_path: TokenStream,
    has_drop: bool,
}

fn derive(input: DeriveInput, roster: Option<Roster>, errors: &mut Errors) -> Option<TokenStream> {
    let mut options = Options::read(&input.attrs, errors);
    let group = options.value::<Path>("group", "Ast", errors);
    let private = options
        .private(errors)
        .or_else(|| Some(roster.as_ref()?.private.clone()))
        .unwrap_or_default();
    let remote = options.value::<Path>("remote", "other_crate::Type", errors);
    let own_drop = options.flag("own_drop", errors);
    let deep = Deep::read(&mut options, errors);
    let mut naming = node_types::Naming::read(&input.ident, &mut options, errors);
    options.finish("a type that derives `Recursive`", errors);
    naming.derives.extend(roster.iter().flat_map(|roster| roster.derives.iter().cloned()));

    let (name, (_, arguments, _)) = (input.ident.clone(), input.generics.split_for_impl());
    let own: Type = syn::parse_quote!(#name #arguments);
    let mut tree_path = remote.clone().unwrap_or_else(|| name.clone().into());
    let last = tree_path.segments.last_mut()?;
    let (tree_name, written) = (last.ident.clone(), std::mem::take(&mut last.arguments));
    let tree: Type = if written.is_none() {
        syn::parse_quote!(#tree_path #arguments)
    } else {
        syn::parse_quote!(#remote)
    };
    let input = errors.check(spell_out_self(input, &tree))?;

    let listed = roster.as_ref().map(|roster| roster.members.clone());
    if let (Some(group), Some(listed)) = (&group, &listed)
        && !listed.contains(&tree_name.unraw().to_string())
    {
        let group_name = group.to_token_stream().to_string().replace(' ', "");
        errors.at(
            group,
            format!(
                "the group `{group_name}` does not list `{tree_name}`; add it to that `group!`"
            ),
        );
    }
    let mut classifier = match listed {
        Some(listed) => Classifier::for_group(&private, &input.generics, listed),
        None => Classifier::for_single(&private, &input.generics, &tree_name, remote.is_some()),
    };
    let layer = classifier.read(&input, errors)?;
    let (children, probed) = classifier.finish();
    let nodes = NodeTypes::new(&private, &input, layer, children, naming);

    let has_drop = own_drop.is_some() || deep.drop.is_some();
    let derived = Derived {
        input: &input,
        private: &private,
        nodes: &nodes,
        tree,
        tree_path: tree_path.to_token_stream(),
        has_drop,
    };
    if let (Some(remote), true) = (&remote, deep.asks_for_any()) {
        errors.at(remote, "traits cannot be implemented for a remote type; remove `deep`");
    }
    let deep = remote.is_none().then(|| deep.emit(&derived, errors));
    let membership = match &roster {
        Some(roster) => derived.joins(roster.hash),
        None => derived.stands_alone(own, &tree_name),
    };
    let checks =
        derived.checks(group.as_ref().filter(|_| roster.is_some()), &probed, remote.is_some());
    let (definitions, member) = (nodes.emit(true), derived.member());
    Some(quote! {
        #definitions
        const _: () = { #member #membership #deep #checks };
    })
}

impl Derived<'_> {
    /// `Self`, with the span of the derive, under which a deprecated variant is used in silence.
    fn own_path(&self) -> TokenStream {
        quote_spanned!(self.input.ident.span()=> Self)
    }

    fn joins(&self, group: u64) -> TokenStream {
        let (p, name) = (self.private, &self.input.ident);
        let Params { declared, arguments, predicates } = Params::of(&self.input.generics);
        quote! {
            #[automatically_derived]
            impl<#declared __Group> #p::Joined<__Group, #group> for #name<#arguments> where #predicates {}
        }
    }

    /// A type in no group is its own set of sorts and its own signature.
    fn stands_alone(&self, own: Type, tree_name: &Ident) -> TokenStream {
        let p = self.private;
        let entry = Entry {
            name: tree_name.clone(),
            sort: quote!(#p::Only),
            tree: self.tree.to_token_stream(),
            member: own.to_token_stream(),
            is_guest: false,
        };
        signature::single(&Universe::new(
            p,
            &self.input.ident,
            &self.input.generics,
            vec![entry],
            true,
        ))
    }
}
