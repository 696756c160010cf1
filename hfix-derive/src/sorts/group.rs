//! `group!`: plain types that hold each other.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitStr};

use super::declaration::{Declaration, Generated};
use super::entries::{Entries, Member};
use super::roster::Roster;
use super::{Universe, claims, ids, set, signature, steps};
use crate::errors::Errors;
use crate::generics::Params;
use crate::layer::ignored;
use crate::names::stable_hash;
use crate::options::Options;
use crate::plain::vocabulary::Vocabulary;

pub fn expand(declaration: Declaration<Member>, errors: &mut Errors) -> Option<TokenStream> {
    if let Some(both) = declaration.resolve_cfg(quote!(group)) {
        return Some(both);
    }
    let group = Group::parse(&declaration, errors);
    Some(group.emit(errors))
}

struct Group<'a> {
    declaration: &'a Declaration<Member>,
    generated: Generated<'a>,
    entries: Entries,
    roster: Roster,
    /// A second name for the macro.
    from_ast: Option<Ident>,
}

/// What `#[hfix::ast]` tells the group that it declares.
struct FromAst {
    callback: Ident,
    payloads: LitStr,
}

impl Parse for FromAst {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Ok(FromAst { callback: input.parse()?, payloads: input.parse()? })
    }
}

impl<'a> Group<'a> {
    fn parse(declaration: &'a Declaration<Member>, errors: &mut Errors) -> Self {
        let mut options = Options::read(&declaration.attrs, errors);
        let generated = Generated::read(declaration, &mut options, errors);
        let derives = options.derives(errors);
        let ignored = ignored::read_types(&mut options, errors);
        let mut vocabulary = Vocabulary::read(&mut options, errors);
        let from_ast = options.hidden::<FromAst>("__ast").map(|FromAst { callback, payloads }| {
            vocabulary.payloads.extend(payloads.value().split_whitespace().map(str::to_owned));
            // The attribute has used this option.
            options.private(errors);
            callback
        });
        options.finish("a group", errors);
        declaration.refuse_base(errors);

        let (entries, members) = Entries::read(declaration, &vocabulary, &ignored, errors);
        let (private, hash) =
            (declaration.private.clone(), stable_hash(&declaration.name.unraw().to_string()));
        let roster = Roster { private, hash, members, derives, ignored, vocabulary };
        Group { declaration, generated, entries, roster, from_ast }
    }

    fn emit(self, errors: &mut Errors) -> TokenStream {
        let Group { declaration, generated, entries, roster, from_ast } = self;
        let Declaration { private: p, vis, name, generics, .. } = declaration;

        // Two groups of one name may be in scope, and one `macro_rules` may not shadow another.
        let callback = format_ident!(
            "__hfix_group_{}",
            stable_hash(&format!("{:?}{:?}", name.span(), Span::call_site()))
        );
        let marker = format_ident!("__{}Members", name.unraw());
        let names = from_ast.iter().chain([name]);
        let for_derives = quote! {
            macro_rules! #callback {
                ($($item:tt)*) => { #p::member! { #roster $($item)* } };
            }
            #(pub(crate) use #callback as #names;)*

            #[doc(hidden)]
            #[derive(#p::Debug)]
            #vis enum #marker {}

            #[doc(hidden)]
            #vis const #name: #p::PhantomData<#marker> = #p::PhantomData;
        };
        if !declaration.has_distinct(&entries.sorts, "rename one with `Type as Name`", errors) {
            return for_derives;
        }

        let universe = Universe::new(p, name, generics, entries.sorts.clone(), false);
        let set = set::definitions(&universe, &generated, "A group of types that hold each other.");
        let steps = steps::definitions(&universe, &generated, true);
        let impls = p.scope(|p| {
            let (universe, marker) =
                (Universe { private: p, ..universe }, marker.to_token_stream());
            let (listed, checks) = entries.emit(&universe, &roster, errors);
            let (set, steps) =
                (set::impls(&universe, &generated, checks), steps::impls(&universe, &generated));
            let trees = match universe.entries.iter().any(|entry| entry.id.is_some()) {
                true => ids::in_arenas(&universe, &marker),
                false => signature::plain_trees(&universe, &marker),
            };
            let declared_payloads = crate::plain::probes::declare_payloads(
                p,
                &Params::default(),
                &marker,
                &roster.vocabulary,
            );
            let sort_list = claims::sort_list(&universe, &marker);
            quote!(#set #steps #trees #listed #declared_payloads #sort_list)
        });
        quote!(#for_derives #set #steps #impls)
    }
}
