//! Adds the group and the derives to a module.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Ident, Type, Visibility};

use super::Arguments;
use super::members::{self, Members};
use super::readings::Given;
use super::resolve::{Resolver, Speller, each_type, names_in, own};
use super::scopes::Found;
use super::source::{Piece, ROOT, Source};
use super::survey::{Declared, Survey};
use super::wrappers::Part;
use crate::errors::Errors;
use crate::layer::shape::last_segment;
use crate::names::{number_in, spelling, unique_id};
use crate::options::{Options, Private};
use crate::plain::vocabulary::Vocabulary;
use crate::sorts::declaration::Listed;
use crate::sorts::entries::Member;
use crate::sorts::group::FromAst;

pub struct Module<'a> {
    pub arguments: &'a Arguments,
    pub private: &'a Private,
    pub survey: &'a Survey,
    pub resolver: Resolver<'a>,
    pub speller: Speller<'a>,
    pub given: Vec<Given>,
    pub members: Members,
    pub id: u64,
    /// See [`Module::find_compared`].
    compared: [Vec<usize>; 2],
}

impl<'a> Module<'a> {
    pub fn new(
        arguments: &'a Arguments,
        private: &'a Private,
        survey: &'a Survey,
        errors: &mut Errors,
    ) -> Self {
        let later = &mut Errors::default();
        let given = arguments.entries.iter().map(|Listed { attrs, entry }| {
            let mut options = Options::read(attrs, later);
            let tree = options.value("remote", "", later).unwrap_or_else(|| entry.ty.clone());
            Given { tree, is_leaf: options.flag("leaf", later).is_some() }
        });
        let (given, generics): (Vec<_>, _) = (given.collect(), &arguments.generics);
        let resolver = Resolver::new(survey, private, generics);
        let members = members::find(survey, resolver, &given, generics, errors);

        let fields = survey.types.iter().flat_map(|declared| {
            declared.present().map(move |field| resolver.inside(declared, ROOT).resolve(&field.ty))
        });
        let types = fields.chain(given.iter().map(|given| resolver.resolve(&given.tree)));
        let others = types.flat_map(|ty| names_in(&ty)).filter(|name| number_in(name).is_none());
        let (speller, id) = (Speller::new(survey, &others.collect()), unique_id(&arguments.name));
        let compared = Default::default();
        let module =
            Module { arguments, private, survey, resolver, speller, given, members, id, compared };
        Module { compared: module.find_compared(), ..module }
    }

    fn compared_names(&self) -> [Vec<Ident>; 2] {
        self.compared
            .each_ref()
            .map(|all| all.iter().map(|it| self.speller.name(*it).clone()).collect())
    }

    pub fn emit(&self, source: &mut Source, errors: &mut Errors) {
        let Module { arguments: Arguments { attrs, vis, name, .. }, private: p, .. } = self;
        let (names, entries): (Vec<_>, Vec<_>) = self.entries().into_iter().unzip();
        if entries.is_empty() {
            let advice =
                "no type in this module is recursive; list the members, as in `Ast { Expr }`";
            return errors.at(name, advice);
        }
        self.refuse_spans_in_names(errors);
        for (number, declared) in self.survey.types.iter().enumerate() {
            if declared.attrs.is_some() {
                self.add_derive(number, source);
            }
        }
        self.compared[0].iter().for_each(|number| self.add_comparison(*number, source));
        let [by_fields, ignoring] = self.compared_names();
        let from_ast = FromAst {
            id: self.id,
            callback: self.callback(),
            payloads: self.add_checks(source),
            stored: self.stored(&names),
        };

        // It is declared inside the module, to be seen as far as the attribute's own place says.
        let vis = match vis {
            Visibility::Inherited => quote!(pub(super)),
            written => quote!(#written),
        };
        let (generics, clause) = (&self.members.generics, &self.members.generics.where_clause);
        let deprecated = self.allow_deprecated();
        source.modules[ROOT].added.extend(quote! {
            #p::group! {
                [#p] #(#attrs)* #[hfix(__ast(#from_ast), __by_fields(#(#by_fields),*), __ignoring(#(#ignoring),*))]
                #deprecated
                #vis #name #generics #clause { #(#entries,)* }
            }
        });
        for (module, import) in self.speller.imports() {
            source.modules[module].added.extend(import);
        }
    }

    pub fn allow_deprecated(&self) -> Option<TokenStream> {
        let mut types = self.survey.types.iter();
        types
            .any(|ty| ty.attrs_named("deprecated").count() > 0)
            .then(|| quote!(#[allow(deprecated)]))
    }

    /// A name for the group's macro that shadows none.
    fn callback(&self) -> Ident {
        format_ident!("__hfix_ast_{}", self.id)
    }

    /// The members that it found and then those that the user listed, each with its sort's name.
    fn entries(&self) -> Vec<(String, TokenStream)> {
        let Module { survey, members, resolver, speller, .. } = self;
        let found = members.found.iter().filter_map(|(ty, name)| {
            let (number, spelled) = (own(ty)?, speller.spell(ty, ROOT));
            let (declared, part) = (&survey.types[number], members.parts[number]);
            let at_root = |ty| speller.spell(&resolver.inside(declared, ROOT).resolve(ty), ROOT);
            let (id, remote) =
                (declared.id.iter().map(at_root), declared.remote.iter().map(at_root));
            let container =
                matches!(part, Part::Container { .. }).then(|| quote!(#[hfix(container)]));
            let options = quote!(#(#[hfix(id = #id)])* #(#[hfix(remote = #remote)])* #container);
            Some((name.unraw().to_string(), quote!(#options #spelled as #name)))
        });
        let given =
            self.arguments.entries.iter().map(|Listed { attrs, entry: Member { ty, rename } }| {
                let name = rename.as_ref().or(last_segment(ty).map(|last| &last.ident));
                let (text, name) = (name.map(|name| name.unraw().to_string()), name.into_iter());
                let ty = speller.spell(&resolver.resolve(ty), ROOT);
                (text.unwrap_or_default(), quote!(#(#attrs)* #ty #(as #name)*))
            });
        found.chain(given).collect()
    }

    /// The name at each position in stored data: what last names find, then what the user listed,
    /// and then the rest of the `sorts`.
    fn stored(&self, sorts: &[String]) -> Vec<String> {
        let (found, given) = sorts.split_at(self.members.found.len());
        let rest = found.iter().filter(|name| !self.members.stored.contains(name));
        self.members.stored.iter().chain(given).chain(rest).cloned().collect()
    }

    /// What a derive must be told to read the fields of `declared` as the compiler does.
    pub fn vocabulary(&self, declared: &Declared) -> Vocabulary {
        let Module { survey, speller, .. } = self;
        let resolver = self.resolver.inside(declared, declared.module);
        let (mut meanings, mut seen) = (Vec::new(), BTreeSet::new());
        let fields = declared.present();
        for ty in
            fields.flat_map(|field| field.searched.iter().chain(&field.name).chain([&field.ty]))
        {
            each_type(&resolver.resolve(ty), &mut |ty| seen.extend(own(ty)));
            each_type(ty, &mut |ty| {
                let (Type::Path(path), Some(last)) = (ty, last_segment(ty)) else { return };
                let is_misleading = match resolver.find(&path.path) {
                    Some(Found::Type(number)) => {
                        let mut params = survey.types[number].generics.type_params();
                        speller.name(number) != last.ident || params.any(|it| it.default.is_some())
                    }
                    Some(Found::Alias(_)) => true,
                    Some(_) => survey.vocabulary.expand(ty).is_some(),
                    None => false,
                };
                if is_misleading && meanings.iter().all(|(known, _)| *known != spelling(ty)) {
                    meanings.push((
                        spelling(ty),
                        speller.spell(&resolver.resolve(ty), declared.module),
                    ));
                }
            });
        }
        // A type that means what it says would be expanded for ever.
        let said: Vec<_> = meanings.iter().map(|(_, meant)| spelling(meant)).collect();
        meanings.retain(|(spelled, _)| !said.contains(spelled));
        let is_vouched_for = |number: &usize| {
            let declared = &survey.types[*number];
            self.members.payloads.contains(number)
                || declared.is_skipped
                || survey.vocabulary.payloads.contains(&declared.name.unraw().to_string())
        };
        let is_outlined = |number: &&usize| survey.types[**number].has_an_outline();
        let siblings =
            seen.iter().filter(is_outlined).map(|it| speller.name(*it).clone()).collect();
        let payloads =
            seen.into_iter().filter(is_vouched_for).map(|it| speller.name(it).unraw().to_string());
        Vocabulary {
            meanings,
            siblings,
            payloads: payloads.collect(),
            group: self.id,
            ..Vocabulary::default()
        }
    }

    /// The same for a type that is of no group, and so inherits no options.
    pub fn whole_vocabulary(&self, declared: &Declared) -> Vocabulary {
        let mut vocabulary = self.survey.vocabulary.clone();
        vocabulary.extend(&self.vocabulary(declared));
        [vocabulary.by_fields, vocabulary.ignoring] = self.compared_names();
        vocabulary
    }

    /// Gives the type the derive that it lacks, and its options.
    fn add_derive(&self, number: usize, source: &mut Source) {
        let (p, declared) = (self.private, &self.survey.types[number]);
        let derive = |name| {
            let derive = format_ident!("{name}");
            (!declared.derives(name)).then(|| quote!(#[derive(#p::#derive)]))
        };
        let (derive, options) = match self.members.parts[number] {
            Part::Payload => return self.add_payload_derive(number, source),
            Part::Member | Part::Wrapper => {
                let (up, callback) =
                    (self.survey.scopes.between(declared.module, ROOT), self.callback());
                let (name, vocabulary) = (&self.arguments.name, self.vocabulary(declared));
                let known_as =
                    Some(self.speller.name(number)).filter(|it| *it != declared.name).into_iter();
                let group = quote!(group = #up::#name, __via(#up::#callback));
                (
                    derive("Recursive"),
                    quote!(#group, __also(#vocabulary) #(, __known_as(#known_as))*),
                )
            }
            Part::Container { .. } if declared.derives("Container") => {
                let vocabulary = self.whole_vocabulary(declared);
                (None, quote!(__also(#vocabulary)))
            }
            Part::Container { item } => {
                let later = &mut Errors::default();
                let (derives, ignored) =
                    (Options::read(&self.arguments.attrs, later).derives(later), self.ignored());
                let item = declared.generics.type_params().nth(item).map(|param| &param.ident);
                let inherited = quote!([#p] #item (#(#derives),*) (#(#ignored),*));
                let vocabulary = self.whole_vocabulary(declared);
                (derive("Container"), quote!(__also(#vocabulary), __inherited(#inherited)))
            }
        };
        if let Piece::Item(_, written) = &mut source.modules[declared.module].pieces[declared.piece]
        {
            written.attrs.splice(..0, derive);
            written.attrs.push(quote!(#[hfix(#options)]));
        }
    }

    /// If a span were part of a name, no use would find its binder.
    fn refuse_spans_in_names(&self, errors: &mut Errors) {
        let ignored = self.ignored();
        let names = self.survey.types.iter().flat_map(|declared| {
            let names = declared.present().filter_map(|field| field.name.as_ref());
            names.filter_map(|ty| own(&self.resolver.inside(declared, ROOT).resolve(ty)))
        });
        for number in names.collect::<BTreeSet<_>>() {
            let declared @ Declared { name, .. } = &self.survey.types[number];
            let fields = declared.present().flat_map(|field| &field.searched);
            let mut held = fields.filter_map(last_segment).map(|last| &last.ident);
            if let Some(span) = held.find(|held| ignored.contains(held))
                && self.members.parts[number] == Part::Payload
            {
                errors.at(span, format!("this would count as part of the name `{name}`; put `#[hfix(name)]` on the field with its text"));
            }
        }
    }
}

impl Declared {
    /// Whether a lowering can learn its fields.
    pub fn has_an_outline(&self) -> bool {
        self.attrs.is_some() && self.remote.is_none() && !self.is_skipped
    }
}
