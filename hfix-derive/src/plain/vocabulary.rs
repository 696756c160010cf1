//! The options that say what the types in fields are. A group takes them for all its members.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{GenericArgument, Generics, Ident, LitInt, LitStr, PathArguments, Token, Type};

use crate::errors::Errors;
use crate::generics::argument;
use crate::layer::shape::{last_segment, peel, type_arguments};
use crate::names::{Taken, spelling};
use crate::options::Options;

#[derive(Clone, Default)]
pub struct Vocabulary {
    pub aliases: Vec<Alias>,
    pub foreign: Vec<Foreign>,
    /// The foreign containers that hold nothing but their items.
    pub only_items: Vec<Ident>,
    /// The types of an `#[hfix::ast]` module that can be compared by their fields, and of those the
    /// ones that have something to ignore whatever their arguments are.
    pub by_fields: Vec<Ident>,
    pub ignoring: Vec<Ident>,
    /// The types that are declared beside this one, for a lowering to carry over by name.
    pub siblings: Vec<Ident>,
    /// The members that are declared elsewhere.
    pub guests: Vec<Ident>,
    /// By [`payload_name`].
    pub payloads: Vec<String>,
    /// The id of the group that those are payloads of. A container, which is of none, has 0.
    pub group: u64,
    /// What `#[hfix::ast]` found a type to stand for, by its [`spelling`], unless its last name
    /// says so.
    pub meanings: Vec<(String, Type)>,
}

/// `Name<T> = Type`.
#[derive(Clone)]
pub struct Alias {
    pub name: Ident,
    pub generics: Generics,
    pub ty: Type,
}

/// A foreign container, by its name.
#[derive(Clone)]
pub struct Foreign {
    pub name: Ident,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    Pointer,
    List,
    Vector,
    Map,
    Separated(Box<Type>),
}

/// The options that list foreign containers by name alone.
const KINDS: [(&str, &str, Kind); 4] = [
    ("pointer", "ArenaBox", Kind::Pointer),
    ("list", "LinkedList", Kind::List),
    ("vector", "ArenaVec", Kind::Vector),
    ("map", "DashMap", Kind::Map),
];

impl Parse for Alias {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (name, generics, _): (_, _, Token![=]) =
            (input.parse()?, input.parse()?, input.parse()?);
        Ok(Alias { name, generics, ty: input.parse()? })
    }
}

impl ToTokens for Alias {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Alias { name, generics, ty } = self;
        tokens.extend(quote!(#name #generics = #ty));
    }
}

impl Vocabulary {
    pub fn read(options: &mut Options, errors: &mut Errors) -> Self {
        let mut vocabulary = Vocabulary::default();
        for alias in options.items::<Alias>("alias", "Sub = Box<Expr>", errors) {
            let name = alias.name.clone();
            if !vocabulary.add_alias(alias) {
                errors.at(name, "this alias would stand for itself; remove it");
            }
        }
        for (option, example, kind) in KINDS {
            for path in options.items::<syn::Path>(option, example, errors) {
                let names = path.segments.into_iter().last().map(|last| last.ident);
                vocabulary.foreign.extend(names.map(|name| Foreign { name, kind: kind.clone() }));
            }
        }
        for Alias { name, ty, .. } in options.items("separated", "Punctuated = Pairs", errors) {
            vocabulary.foreign.push(Foreign { name, kind: Kind::Separated(Box::new(ty)) });
        }
        for path in options.items::<syn::Path>("only_items", "ThinVec", errors) {
            vocabulary.only_items.extend(path.segments.into_iter().last().map(|last| last.ident));
        }
        vocabulary.by_fields = options.hidden_items("__by_fields");
        vocabulary.ignoring = options.hidden_items("__ignoring");
        vocabulary.siblings = options.hidden_items("__siblings");
        vocabulary.guests = options.hidden_items("__guests");
        let payloads = options.items::<Type>("payload", "Span, Token", errors);
        vocabulary.payloads = payloads.iter().map(payload_name).collect();
        options.hidden::<Vocabulary>("__also").iter().for_each(|also| vocabulary.extend(also));
        vocabulary
    }

    /// Adds it, unless expanding it would never end.
    pub fn add_alias(&mut self, alias: Alias) -> bool {
        let (mut reached, mut next) = (vec![&alias], 0);
        while let Some(words) = reached.get(next).map(|alias| Taken::by(&alias.ty)) {
            if words.contains(&alias.name.unraw().to_string()) {
                return false;
            }
            for other in
                self.aliases.iter().filter(|other| words.contains(&other.name.unraw().to_string()))
            {
                if !reached.iter().any(|known| known.name == other.name) {
                    reached.push(other);
                }
            }
            next += 1;
        }
        self.aliases.push(alias);
        true
    }

    pub fn extend(&mut self, other: &Vocabulary) {
        for alias in &other.aliases {
            self.add_alias(alias.clone());
        }
        self.foreign.extend(other.foreign.iter().cloned());
        self.only_items.extend(other.only_items.iter().cloned());
        self.by_fields.extend(other.by_fields.iter().cloned());
        self.ignoring.extend(other.ignoring.iter().cloned());
        self.siblings.extend(other.siblings.iter().cloned());
        self.guests.extend(other.guests.iter().cloned());
        self.payloads.extend(other.payloads.iter().cloned());
        self.meanings.extend(other.meanings.iter().cloned());
        self.group = other.group;
    }

    pub fn kind_of(&self, ty: &Type) -> Option<&Kind> {
        let last = last_segment(ty)?;
        self.foreign.iter().find(|foreign| foreign.name == last.ident).map(|foreign| &foreign.kind)
    }

    pub fn has_only_items(&self, ty: &Type) -> bool {
        last_segment(ty)
            .is_some_and(|last| last.ident == "LinkedList" || self.only_items.contains(&last.ident))
    }

    pub fn meaning(&self, ty: &Type) -> Option<&Type> {
        let spelled = (!self.meanings.is_empty()).then(|| spelling(peel(ty)))?;
        self.meanings.iter().find(|(other, _)| *other == spelled).map(|(_, meant)| meant)
    }

    /// What `ty` stands for, if it is an alias.
    pub fn expand(&self, ty: &Type) -> Option<Type> {
        let last = last_segment(ty)?;
        if let Some(meant) = self.meaning(ty) {
            return Some(meant.clone());
        }
        let alias = self.aliases.iter().find(|alias| alias.name == last.ident)?;
        let pairs = arguments_for(&alias.generics, ty);
        let expanded = syn::parse2(substitute(alias.ty.to_token_stream(), &pairs)).ok()?;
        Some(self.expand(&expanded).unwrap_or(expanded))
    }

    /// A spelling that leaves out paths, lifetimes and aliases, to compare types by.
    pub fn key(&self, ty: &Type) -> String {
        let expanded = self.expand(ty);
        let ty = peel(expanded.as_ref().unwrap_or(ty));
        let keys = |types: Vec<&Type>| {
            types.into_iter().map(|ty| self.key(ty)).collect::<Vec<_>>().join(",")
        };
        match (ty, last_segment(ty)) {
            (_, Some(last)) => match type_arguments(last) {
                arguments if arguments.is_empty() => last.ident.unraw().to_string(),
                arguments => format!("{}<{}>", last.ident.unraw(), keys(arguments)),
            },
            (Type::Reference(to), _) => format!("&{}", self.key(&to.elem)),
            (Type::Slice(slice), _) => format!("[{}]", self.key(&slice.elem)),
            (Type::Tuple(tuple), _) => format!("({})", keys(tuple.elems.iter().collect())),
            _ => spelling(ty),
        }
    }
}

/// The name of each of these parameters, with what `ty` gives it.
pub fn arguments_for(generics: &Generics, ty: &Type) -> Vec<(String, GenericArgument)> {
    let given: Vec<_> = match last_segment(ty).map(|last| &last.arguments) {
        Some(PathArguments::AngleBracketed(arguments)) => arguments.args.iter().collect(),
        _ => Vec::new(),
    };
    let each = generics.params.iter().enumerate().filter_map(|(index, param)| {
        let default = match param {
            syn::GenericParam::Type(param) => {
                param.default.clone().map(|(_, ty)| GenericArgument::Type(ty))
            }
            _ => None,
        };
        Some((argument(param).to_string(), given.get(index).copied().cloned().or(default)?))
    });
    each.collect()
}

/// Puts each argument in the place of its parameter, which is a name or a lifetime.
pub fn substitute(tokens: TokenStream, pairs: &[(String, GenericArgument)]) -> TokenStream {
    let mut done: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let follows =
            |c| matches!(done.last(), Some(TokenTree::Punct(punct)) if punct.as_char() == c);
        let is_in_a_path = matches!(&done[..], [.., TokenTree::Punct(first), _] if first.as_char() == ':')
            && follows(':');
        match token {
            TokenTree::Ident(name) if !is_in_a_path => {
                let is_lifetime = follows('\'');
                let text = if is_lifetime { format!("'{name}") } else { name.to_string() };
                match pairs.iter().find(|(param, _)| *param == text) {
                    Some((_, value)) => {
                        done.truncate(done.len() - usize::from(is_lifetime));
                        done.extend(value.to_token_stream());
                    }
                    None => done.push(name.into()),
                }
            }
            TokenTree::Group(old) => {
                let mut new = Group::new(old.delimiter(), substitute(old.stream(), pairs));
                new.set_span(old.span());
                done.push(new.into());
            }
            other => done.push(other),
        }
    }
    done.into_iter().collect()
}

/// The one name by which `payload(..)` knows a type: `Foo` for `a::Foo<T>`, `dyn Foo` and `Foo![]`.
pub fn payload_name(ty: &Type) -> String {
    let path = match peel(ty) {
        Type::Path(ty) => Some(&ty.path),
        Type::Macro(ty) => Some(&ty.mac.path),
        Type::TraitObject(object) => object.bounds.iter().find_map(|bound| match bound {
            syn::TypeParamBound::Trait(bound) => Some(&bound.path),
            _ => None,
        }),
        _ => None,
    };
    match path.and_then(|path| path.segments.last()) {
        Some(last) => last.ident.unraw().to_string(),
        None => spelling(ty),
    }
}

/// As it is handed to a derive: the payloads as one string, which is cheap to pass hundreds of times,
/// and then the rest.
impl ToTokens for Vocabulary {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Vocabulary { aliases, foreign, payloads, group, meanings, .. } = self;
        let mut options = vec![quote!(alias(#(#aliases),*))];
        options.retain(|_| !aliases.is_empty());
        for (option, _, kind) in KINDS {
            let is_kind = |foreign: &&Foreign| {
                std::mem::discriminant(&foreign.kind) == std::mem::discriminant(&kind)
            };
            let names: Vec<_> =
                foreign.iter().filter(is_kind).map(|foreign| &foreign.name).collect();
            let option = quote::format_ident!("{option}");
            options.extend((!names.is_empty()).then(|| quote!(#option(#(#names),*))));
        }
        let separated: Vec<_> = (foreign.iter())
            .filter_map(|Foreign { name, kind }| {
                if let Kind::Separated(by) = kind { Some(quote!(#name = #by)) } else { None }
            })
            .collect();
        options.extend((!separated.is_empty()).then(|| quote!(separated(#(#separated),*))));
        let lists = [
            (quote!(only_items), &self.only_items),
            (quote!(__by_fields), &self.by_fields),
            (quote!(__ignoring), &self.ignoring),
            (quote!(__siblings), &self.siblings),
            (quote!(__guests), &self.guests),
        ];
        let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
        options.extend(lists.map(|(option, names)| quote!(#option(#(#names),*))));
        let payloads = payloads.join(" ");
        let meanings = meanings.iter().map(|(spelled, meant)| quote!(#spelled #meant));
        tokens.extend(quote!(#group #payloads #(#meanings)* #(#[hfix(#options)])*;));
    }
}

impl Parse for Vocabulary {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let group = input.parse::<LitInt>()?.base10_parse()?;
        let payloads =
            input.parse::<LitStr>()?.value().split_whitespace().map(str::to_owned).collect();
        let mut meanings = Vec::new();
        while let Some(spelled) = input.parse::<Option<LitStr>>()? {
            meanings.push((spelled.value(), input.parse()?));
        }
        let (attrs, _): (_, Token![;]) = (syn::Attribute::parse_outer(input)?, input.parse()?);
        // The group has reported what is wrong with them.
        let errors = &mut Errors::default();
        let options = Vocabulary::read(&mut Options::read(&attrs, errors), errors);
        Ok(Vocabulary { payloads, group, meanings, ..options })
    }
}
