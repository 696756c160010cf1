//! `#[hfix::ast]`: writes the `group!` and the derives that a user would have.

mod members;
mod survey;

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Generics, Ident, Item, ItemMod, Token, Visibility, parse_quote};

use crate::errors::Errors;
use crate::layer::ignored;
use crate::layer::shape::last_segment;
use crate::names::{Taken, stable_hash};
use crate::options::{Options, Private};
use crate::plain::strict::{self, Doubts};
use crate::plain::vocabulary::{Alias, Vocabulary};
use crate::sorts::declaration::Listed;
use crate::sorts::entries::Member;
use members::{Instance, Members, Part};
use survey::{Declared, Survey};

/// `#[hfix(..)] pub Name<..> { entry, .. }`, of which only the name is needed.
pub struct Arguments {
    attrs: Vec<Attribute>,
    vis: Visibility,
    name: Ident,
    generics: Generics,
    entries: Vec<Listed<Member>>,
}

impl Parse for Arguments {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (attrs, vis) = (Attribute::parse_outer(input)?, input.parse()?);
        let name = input
            .parse()
            .map_err(|_| input.error("name the group, as in `#[hfix::ast(pub Ast)]`"))?;
        let mut generics: Generics = input.parse()?;
        generics.where_clause = input.parse()?;
        let mut entries = Vec::new();
        if !input.is_empty() {
            let body;
            syn::braced!(body in input);
            entries.extend(Punctuated::<_, Token![,]>::parse_terminated(&body)?);
        }
        Ok(Arguments { attrs, vis, name, generics, entries })
    }
}

/// After an error the module still goes out, so that its uses are not errors too.
pub fn expand(arguments: TokenStream, item: TokenStream, errors: &mut Errors) -> TokenStream {
    let Ok(mut module) = syn::parse2::<ItemMod>(item.clone()) else {
        errors.at(arguments, "this attribute goes on a module, as in `mod syntax { .. }`");
        return item;
    };
    let Some(mut arguments) = errors.check(syn::parse2::<Arguments>(arguments)) else {
        return item;
    };
    arguments.attrs.extend(module.attrs.extract_if(.., |attr| attr.path().is_ident("hfix")));
    match &mut module.content {
        Some((_, items)) => Module::parse(arguments, items, errors).emit(items, errors),
        None => errors.at(
            &module.ident,
            "hfix cannot read another file; write the module inline, or use `group!`",
        ),
    }
    module.into_token_stream()
}

/// If a span were part of a name, no use would find its binder.
fn refuse_spans_in_names(
    survey: &Survey,
    members: &Members,
    ignored: &[Ident],
    errors: &mut Errors,
) {
    let names = survey.types.iter().flat_map(|declared| &declared.named);
    let names = names.filter_map(|named| last_segment(named.name.as_ref()?));
    let types: BTreeSet<_> =
        names.flat_map(|name| survey.named(&name.ident.unraw().to_string())).collect();
    for index in types.into_iter().filter(|index| members.parts[**index] == Part::Payload) {
        let Declared { name, fields, .. } = &survey.types[*index];
        let mut held = fields.iter().filter_map(last_segment).map(|last| &last.ident);
        if let Some(span) = held.find(|held| ignored.contains(held)) {
            errors.at(span, format!("this would count as part of the name `{name}`; put `#[hfix(name)]` on the field with its text"));
        }
    }
}

struct Module {
    arguments: Arguments,
    private: Private,
    /// What the user's options say.
    vocabulary: Vocabulary,
    survey: Survey,
    members: Members,
    /// A name for the group's macro that shadows none.
    callback: Ident,
}

impl Module {
    fn parse(arguments: Arguments, items: &mut [Item], errors: &mut Errors) -> Self {
        // The group reports what is wrong with its options.
        let later = &mut Errors::default();
        let mut options = Options::read(&arguments.attrs, later);
        let (private, vocabulary) =
            (options.private(errors).unwrap_or_default(), Vocabulary::read(&mut options, later));
        let mut survey = Survey::default();
        survey.vocabulary.extend(&vocabulary);
        survey.add(items, &[], &[]);

        let (mut listed, mut leaves) = (BTreeSet::new(), BTreeSet::new());
        for Listed { attrs, entry } in &arguments.entries {
            let mut options = Options::read(attrs, later);
            let tree = options.value("remote", "", later).unwrap_or_else(|| entry.ty.clone());
            match options.flag("leaf", later) {
                Some(_) => leaves.extend(survey.names_in(&tree)),
                None => {
                    listed.extend(last_segment(&tree).map(|last| last.ident.unraw().to_string()))
                }
            }
        }
        let members = members::find(&survey, &listed, &leaves, &arguments.generics, errors);
        refuse_spans_in_names(&survey, &members, &ignored::read_types(&mut options, later), errors);
        let callback = format_ident!(
            "__hfix_ast_{}",
            stable_hash(&format!("{:?}{:?}", arguments.name.span(), Span::call_site()))
        );
        Module { arguments, private, vocabulary, survey, members, callback }
    }

    fn emit(&self, items: &mut Vec<Item>, errors: &mut Errors) {
        let Module {
            arguments: Arguments { attrs, vis, name, .. },
            private: p,
            members,
            callback,
            ..
        } = self;
        let entries = self.entries();
        if entries.is_empty() {
            return errors.at(
                name,
                "no type in this module is recursive; list the members, as in `Ast { Expr }`",
            );
        }
        self.add_derives(items, &mut 0);

        // It is declared inside the module, to be seen as far as the attribute's own place says.
        let vis = match vis {
            Visibility::Inherited => quote!(pub(super)),
            written => quote!(#written),
        };
        let (generics, clause, payloads) =
            (&members.generics, &members.generics.where_clause, self.payloads(errors));
        let deprecated = self
            .survey
            .types
            .iter()
            .any(|declared| declared.is_deprecated)
            .then(|| quote!(#[allow(deprecated)]));
        items.push(Item::Verbatim(quote! {
            #p::group! {
                [#p] #(#attrs)* #[hfix(__ast(#callback #payloads))] #deprecated
                #vis #name #generics #clause { #(#entries,)* }
            }
        }));
    }

    /// The members in the order of the source, then the wrappers, then what the user listed.
    fn entries(&self) -> Vec<TokenStream> {
        let Module { arguments: Arguments { entries: given, .. }, survey, members, .. } = self;
        let is_given =
            |test: &dyn Fn(&syn::Type) -> bool| given.iter().any(|listed| test(&listed.entry.ty));
        let plain = || {
            survey
                .types
                .iter()
                .zip(&members.parts)
                .filter(|(_, part)| **part == Part::Member)
                .map(|(declared, _)| declared)
        };
        let found = plain().filter(|declared| {
            !is_given(&|ty| last_segment(ty).is_some_and(|last| last.ident == declared.name))
        });
        let found = found.map(|Declared { module, name, generics, conditions, id, remote, .. }| {
            let arguments = members.arguments(generics).into_iter().map(|(_, argument)| argument);
            let has_namesake = plain().any(|other| other.name == *name && other.module != *module);
            let rename = (has_namesake && !module.is_empty()).then(|| {
                let prefix = module.iter().map(|name| heck::ToUpperCamelCase::to_upper_camel_case(&*name.unraw().to_string()));
                let name = format_ident!("{}{}", prefix.collect::<String>(), name, span = name.span());
                quote!(as #name)
            });
            let (id, remote) = (id.iter().map(|id| survey.moved(id, module, &[])), remote.iter());
            quote!(#(#conditions)* #(#[hfix(id = #id)])* #(#[hfix(remote = #remote)])* #(#module::)* #name<#(#arguments),*> #rename)
        });
        let key = |ty: &syn::Type| survey.vocabulary.key(ty);
        let instances = members
            .instances
            .iter()
            .filter(|instance| !is_given(&|ty| key(ty) == key(&instance.ty)));
        let instances = instances.map(|Instance { of, ty, name, conditions }| {
            let container = matches!(members.parts[*of], Part::Container { .. })
                .then(|| quote!(#[hfix(container)]));
            quote!(#(#conditions)* #container #ty as #name)
        });
        let given = given.iter().map(|Listed { attrs, entry: Member { ty, rename } }| {
            // The group knows none of the module's aliases.
            let name = rename.iter().chain(last_segment(ty).map(|last| &last.ident)).take(1);
            let ty = survey.unaliased(ty);
            quote!(#(#attrs)* #ty #(as #name)*)
        });
        found.chain(instances).chain(given).collect()
    }

    /// `next` counts the structs and enums in the order of the survey.
    fn add_derives(&self, items: &mut [Item], next: &mut usize) {
        for item in items {
            if let Some((attrs, ..)) = survey::parts(item) {
                let (derive, options) = self.derive_of(*next);
                attrs.splice(..0, derive);
                attrs.extend(options);
                *next += 1;
            } else if let Item::Mod(ItemMod { content: Some((_, items)), .. }) = item {
                self.add_derives(items, next);
            }
        }
    }

    /// The derive that this type lacks, and its options.
    fn derive_of(&self, index: usize) -> (Option<Attribute>, Option<Attribute>) {
        let Module { arguments: Arguments { name, .. }, private: p, survey, callback, .. } = self;
        let declared = &survey.types[index];
        let (words, module) = (
            Taken::by(&{
                let fields = &declared.fields;
                quote!(#(#fields)*)
            }),
            &declared.module,
        );
        let aliases = survey
            .aliases
            .iter()
            .filter(|(_, alias)| words.contains(&alias.name.unraw().to_string()));
        let aliases = aliases.map(|(from, alias)| Alias {
            ty: survey.moved(&alias.ty, from, module),
            ..alias.clone()
        });
        let mut vocabulary = Vocabulary { aliases: aliases.collect(), ..Vocabulary::default() };
        let up: TokenStream = module.iter().map(|_| quote!(super::)).collect();
        match self.members.parts[index] {
            Part::Payload => (None, None),
            Part::Member | Part::Wrapper => (
                (!declared.derives_recursive).then(|| parse_quote!(#[derive(#p::Recursive)])),
                Some(
                    parse_quote!(#[hfix(group = #up #name, __via(#up #callback), __also(#vocabulary))]),
                ),
            ),
            Part::Container { .. } if declared.derives_container => {
                (None, Some(parse_quote!(#[hfix(__also(#vocabulary))])))
            }
            Part::Container { item } => {
                // A container is of no group, so it is given the options that a member would inherit.
                vocabulary.extend(&Vocabulary {
                    is_strict: false,
                    payloads: Vec::new(),
                    ..self.vocabulary.clone()
                });
                let later = &mut Errors::default();
                let mut options = Options::read(&self.arguments.attrs, later);
                let (derives, ignored) = (
                    options.derives(later),
                    crate::layer::ignored::read_types(&mut options, later),
                );
                let item = declared.generics.type_params().nth(item).map(|param| &param.ident);
                let inherited = quote!([#p] #item (#(#derives),*) (#(#ignored),*));
                (
                    Some(parse_quote!(#[derive(#p::Container)])),
                    Some(parse_quote!(#[hfix(__also(#vocabulary), __inherited(#inherited))])),
                )
            }
        }
    }

    /// A strict group needs no word on the module's own types, since their fields can be checked.
    fn payloads(&self, errors: &mut Errors) -> String {
        let Module { survey, members, .. } = self;
        let mut vocabulary = survey.vocabulary.clone();
        if !vocabulary.is_strict {
            return String::new();
        }
        let is_payload =
            |index: &usize| members.parts[*index] != Part::Member && members.is_held[*index];
        let own: Vec<_> = (0..survey.types.len()).filter(is_payload).collect();
        let name = |index: &usize| survey.types[*index].name.unraw().to_string();
        vocabulary.payloads.extend(own.iter().map(name));
        let mut doubts = Doubts::default();
        let is_checked = |index: &&usize| {
            members.parts[**index] == Part::Payload
                && !self.vocabulary.payloads.contains(&name(index))
        };
        let is_leaf = |index: &usize| {
            self.arguments
                .entries
                .iter()
                .any(|listed| survey.names_in(&listed.entry.ty).contains(&name(index)))
        };
        for Declared { fields, generics, .. } in own
            .iter()
            .filter(is_checked)
            .filter(|index| !is_leaf(index))
            .map(|index| &survey.types[*index])
        {
            fields.iter().for_each(|ty| doubts.add(ty, &vocabulary, generics));
        }
        doubts.untold.iter().for_each(|ty| errors.at(ty, strict::advice(ty)));
        own.iter().map(name).collect::<Vec<_>>().join(" ")
    }
}
