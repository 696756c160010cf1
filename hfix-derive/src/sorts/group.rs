//! `group!`: plain types that hold each other.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitInt, LitStr};

use super::check::Check;
use super::declaration::{Declaration, Generated};
use super::entries::{Entries, Member};
use super::roster::Roster;
use super::{Universe, ids, set, signature, steps};
use crate::errors::Errors;
use crate::generics::{Params, arguments_that_fit};
use crate::layer::ignored;
use crate::names::{stable_hash, unique_id};
use crate::options::Options;
use crate::plain::vocabulary::Vocabulary;

const IN_A_GROUP: &str =
    "List each that holds a member in the group. For those that hold none, add this to the group:";
const IN_A_MODULE: &str = "Move each that holds a member into the module. For those that hold none, add this below `#[hfix::ast(..)]`:";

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
    from_ast: Option<FromAst>,
}

/// What `#[hfix::ast]` tells the group that it declares.
pub struct FromAst {
    pub id: u64,
    /// A second name for the group's macro, which shadows none.
    pub callback: Ident,
    /// The constant with the payloads of the module's types that are no members.
    pub payloads: Ident,
    /// The name of the sort at each position in stored data.
    pub stored: Vec<String>,
}

impl Parse for FromAst {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (id, callback) = (input.parse::<LitInt>()?.base10_parse()?, input.parse()?);
        let (payloads, stored) = (input.parse()?, input.parse::<LitStr>()?.value());
        let stored = stored.split_whitespace().map(str::to_owned).collect();
        Ok(FromAst { id, callback, payloads, stored })
    }
}

impl ToTokens for FromAst {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (FromAst { id, callback, payloads, .. }, stored) = (self, self.stored.join(" "));
        tokens.extend(quote!(#id #callback #payloads #stored));
    }
}

impl<'a> Group<'a> {
    fn parse(declaration: &'a Declaration<Member>, errors: &mut Errors) -> Self {
        let mut options = Options::read(&declaration.attrs, errors);
        let generated = Generated::read(declaration, &mut options, errors);
        let derives = options.derives(errors);
        let ignored = ignored::read_types(&mut options, errors);
        let mut vocabulary = Vocabulary::read(&mut options, errors);
        let from_ast = options.hidden::<FromAst>("__ast");
        if from_ast.is_some() {
            // The attribute has used this option.
            options.private(errors);
        }
        vocabulary.group = from_ast.as_ref().map_or(unique_id(&declaration.name), |ast| ast.id);
        options.finish("a group", errors);
        declaration.refuse_base(errors);

        let (entries, members) = Entries::read(declaration, &vocabulary, &ignored, errors);
        vocabulary.guests = entries.guests();
        let (private, hash) =
            (declaration.private.clone(), stable_hash(&declaration.name.unraw().to_string()));
        let has_bounds = arguments_that_fit(&declaration.generics).is_none();
        let roster = Roster { private, hash, has_bounds, members, derives, ignored, vocabulary };
        Group { declaration, generated, entries, roster, from_ast }
    }

    fn emit(self, errors: &mut Errors) -> TokenStream {
        let Group { declaration, generated, entries, roster, from_ast } = self;
        let Declaration { private: p, vis, name, generics, .. } = declaration;

        // Two groups of one name may be in scope, and one `macro_rules` may not shadow another.
        let callback = format_ident!("__hfix_group_{}", roster.vocabulary.group);
        let marker = format_ident!("__{}Members", name.unraw());
        let names = from_ast.iter().map(|ast| &ast.callback).chain([name]);
        let for_derives = quote! {
            macro_rules! #callback {
                // For these two, see `if_group_is_missing`.
                (@found) => { use #p::group_is_found as hfix; };
                (@) => { 0 };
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

        let mut universe = Universe::new(p, name, generics, entries.sorts.clone(), false);
        universe.ignored = &roster.ignored;
        universe.stored = from_ast.as_ref().map(|ast| &ast.stored[..]);
        let set = set::definitions(&universe, &generated, "A group of types that hold each other.");
        let steps = steps::definitions(&universe, &generated, true);
        let impls = p.scope(|p| {
            let check = Check {
                private: p,
                name,
                generics,
                vocabulary: &roster.vocabulary,
                advice: if from_ast.is_some() { IN_A_MODULE } else { IN_A_GROUP }.to_owned(),
                lists: &|set| entries.payloads(p, &set, roster.vocabulary.group),
                members: roster.members.iter().map(|known| &*known.name).collect(),
                held: entries.held.iter().collect(),
                others: from_ast.as_ref().map(|ast| ast.payloads.to_token_stream()),
                without_arguments: entries.filed(p, &roster),
            };
            let universe = Universe { private: p, check_at_use: check.at_use(), ..universe };
            let marker = marker.to_token_stream();
            let (listed, checks) = entries.emit(&universe, &roster, errors);
            let (set, steps) =
                (set::impls(&universe, &generated, checks), steps::impls(&universe, &generated));
            let trees = match universe.entries.iter().any(|entry| entry.id.is_some()) {
                true => ids::in_arenas(&universe, &marker),
                false => signature::plain_trees(&universe, &marker),
            };
            let check = check.emit(&marker, &Params::default());
            // A member checks its names by way of this, if arguments are known to fit the group.
            let any = arguments_that_fit(generics).map(|arguments| quote!(#name<#(#arguments),*>));
            let marks = any.map(|group| quote!(impl #p::MarkerOf<#group> for #marker {}));
            quote!(#set #steps #trees #listed #check #marks)
        });
        quote!(#for_derives #set #steps #impls)
    }
}
