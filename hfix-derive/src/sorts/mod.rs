//! Sets of sorts: `sorts!`, `group!`, and the set of one that a lone type is.

pub mod callback;
pub mod check;

pub mod conditions;
pub mod declaration;
pub mod entries;
pub mod group;
mod ids;
pub mod indices;
pub mod parameters;
pub mod roster;
mod serde;
pub mod set;
pub mod signature;
pub mod steps;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Generics, Ident};

use crate::generics::Params;
use crate::options::Private;

pub struct Universe<'a> {
    pub private: &'a Private,
    pub name: &'a Ident,
    pub generics: &'a Generics,
    pub params: Params,
    /// The name with its arguments.
    pub ty: TokenStream,
    pub entries: Vec<Entry>,
    /// Whether the core supplies the set, as it does for a lone type.
    is_single: bool,
    /// The name of the sort at each position in stored data, if that need not be its own place.
    pub stored: Option<&'a [String]>,
    /// The item of `ByMembers` that checks the payloads, if that has to wait for a use.
    pub ignored: &'a [Ident],
    pub check_at_use: Option<TokenStream>,
}

/// One sort.
#[derive(Clone)]
pub struct Entry {
    pub name: Ident,
    pub sort: TokenStream,
    /// The user's own type of this sort.
    pub tree: TokenStream,
    /// The type that implements `Described` for it.
    pub member: TokenStream,
    /// What parents hold in its place, if it lies in an arena.
    pub id: Option<TokenStream>,
    /// Whether its type gets the methods of this set.
    pub starts_schemes: bool,
    /// Whether it is a generic type around other members.
    pub is_wrapper: bool,
}

impl Entry {
    pub fn new(name: Ident, sort: TokenStream, tree: TokenStream, member: TokenStream) -> Self {
        Entry { name, sort, tree, member, id: None, starts_schemes: true, is_wrapper: false }
    }

    /// What a parent holds of it.
    pub fn held(&self) -> &TokenStream {
        self.id.as_ref().unwrap_or(&self.tree)
    }

    /// Its `Member` in the set `set`.
    pub fn layer(&self, p: &Private, set: &TokenStream) -> TokenStream {
        let member = &self.member;
        let layer = quote_spanned!(self.name.span()=> <#member as #p::Described<#set>>::Member);
        self.id.as_ref().map_or(layer.clone(), |id| quote!(#p::ById<#layer, #id>))
    }
}

impl<'a> Universe<'a> {
    pub fn new(
        private: &'a Private,
        name: &'a Ident,
        generics: &'a Generics,
        entries: Vec<Entry>,
        is_single: bool,
    ) -> Self {
        let params = Params::of(generics);
        let arguments = &params.arguments;
        Universe {
            private,
            name,
            generics,
            ty: quote!(#name<#arguments>),
            params,
            entries,
            is_single,
            stored: None,
            ignored: &[],
            check_at_use: None,
        }
    }

    /// A statement that runs [`Self::check_at_use`] when the function that has it is compiled.
    pub fn run_check(&self) -> Option<TokenStream> {
        let Universe { private: p, ty, check_at_use, .. } = self;
        check_at_use.as_ref().map(|_| quote!(let () = <#ty as #p::ByMembers>::CHECKED;))
    }

    /// The function `name`, which returns a `Constant` of `family` with `entry` for each sort.
    pub fn table(
        &self,
        name: TokenStream,
        [generics, bounds]: [TokenStream; 2],
        family: TokenStream,
        entry: impl FnMut(&Entry) -> TokenStream,
    ) -> TokenStream {
        let Universe { private: p, ty, params: Params { arguments, .. }, .. } = self;
        let (entries, check) = (self.entries.iter().map(entry), self.run_check());
        let table = if self.is_single {
            quote!((#(#entries)* as <#ty as #p::Sorts>::Each<#family>))
        } else {
            quote!(__Each::<#arguments #family>(#(#entries,)*))
        };
        quote! {
            #[inline]
            fn #name<'__a, #generics>() -> #p::Constant<'__a, #ty, #family> where #bounds { #check const { &#table } }
        }
    }

    /// `impl<..extra> what for the set where ..bounds`.
    pub fn implement(
        &self,
        extra: TokenStream,
        what: TokenStream,
        bounds: TokenStream,
        items: TokenStream,
    ) -> TokenStream {
        self.implement_for(&self.ty, extra, what, bounds, items)
    }

    pub fn implement_for(
        &self,
        ty: &TokenStream,
        extra: TokenStream,
        what: TokenStream,
        bounds: TokenStream,
        items: TokenStream,
    ) -> TokenStream {
        let (p, Params { declared, predicates, .. }) = (self.private, &self.params);
        quote! {
            #[automatically_derived]
            impl<#declared #extra> #p::#what for #ty where #predicates #bounds { #items }
        }
    }
}
