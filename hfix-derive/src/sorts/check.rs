//! Has the compiler check, once for a whole set, that no payload can hold a member.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Generics, Ident, Type};

use crate::generics::{Mentions, Params, arguments_that_fit};
use crate::names::{shown, stable_hash};
use crate::options::Private;
use crate::plain::payloads::room;
use crate::plain::vocabulary::Vocabulary;

pub struct Check<'a> {
    pub private: &'a Private,
    pub name: &'a Ident,
    pub generics: &'a Generics,
    pub vocabulary: &'a Vocabulary,
    /// What to do with a type that holds members, and where `payload(..)` goes.
    pub advice: String,
    /// The payloads of each member, given the type of the set.
    pub lists: &'a dyn Fn(TokenStream) -> Vec<TokenStream>,
    /// The last names of the members' types.
    pub members: Vec<&'a str>,
    /// The members and their ids.
    pub held: Vec<&'a Type>,
    /// Payloads that belong to no member.
    pub others: Option<TokenStream>,
    /// What is known of the members' payloads without any arguments for the set.
    pub without_arguments: Vec<TokenStream>,
}

impl Check<'_> {
    /// `marker` is the type under which the derives' probes look for members, and `params` are its own.
    pub fn emit(&self, marker: &TokenStream, params: &Params) -> TokenStream {
        let Check { private: p, name, generics, vocabulary, advice, others, .. } = self;
        let sorted = |names: &mut dyn Iterator<Item = &str>| {
            let mut hashes: Vec<_> = names.map(|name| stable_hash(shown(name))).collect();
            hashes.sort_unstable();
            hashes
        };
        let declared = sorted(&mut vocabulary.payloads.iter().map(String::as_str));
        let members = sorted(&mut self.members.iter().copied());
        let closed = self.held.iter().filter(|ty| !Mentions::in_type(ty).has_any_of(generics));
        let rooms = closed.map(|ty| room(p, ty));
        let lists = match arguments_that_fit(generics) {
            Some(arguments) => (self.lists)(quote!(#name<#(#arguments),*>)),
            None => self.without_arguments.clone(),
        };
        let (text, id, others) = (name.unraw().to_string(), vocabulary.group, others.iter());
        let (report, Params { declared: params, predicates, .. }) =
            (self.report(quote!(__UNKNOWN)), params);
        quote! {
            const __DECLARATION: &#p::Declaration = &#p::Declaration {
                name: #text, id: #id, advice: #advice,
                declared: &[#(#declared),*], members: &[#(#members),*], rooms: &[#(#rooms),*],
            };
            const __UNKNOWN: &#p::Unknowns = &__DECLARATION.unknown_in(&[#(#lists,)* #(#others)*]);
            #report

            #[automatically_derived]
            impl<#params> #p::Checked for #marker where #predicates {
                type AllKnown = #p::Bool<{ __UNKNOWN.is_empty() }>;
            }
        }
    }

    /// An item of `ByMembers`, for what cannot be checked until the set has arguments: the inside of
    /// its containers and guests.
    pub fn at_use(&self) -> Option<TokenStream> {
        arguments_that_fit(self.generics).is_none().then(|| {
            let (lists, refusal) = ((self.lists)(quote!(Self)), self.refusal(quote!(__unknown)));
            // The rest is reported already, so this waits for that to be mended.
            quote! {
                const CHECKED: () = if __UNKNOWN.is_empty() {
                    let __unknown = __DECLARATION.unknown_in(&[#(#lists),*]);
                    #refusal
                };
            }
        })
    }

    fn report(&self, unknown: TokenStream) -> TokenStream {
        let refusal = self.refusal(unknown);
        quote!(const _: () = #refusal;)
    }

    fn refusal(&self, unknown: TokenStream) -> TokenStream {
        let panic =
            quote_spanned!(self.name.span()=> ::core::panic!("{}", #unknown.message().as_str()));
        quote!(if !#unknown.is_empty() { #panic })
    }
}
