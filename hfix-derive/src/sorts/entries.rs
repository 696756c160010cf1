//! The entries of a `group!`: derived types, wrappers at their arguments, and leaves.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Ident, Token, Type};

use super::declaration::{Declaration, Listed};
use super::roster::{Known, Role, Roster};
use super::{Entry, Universe};
use crate::errors::Errors;
use crate::generics::{Mentions, only_used};
use crate::layer::Layer;
use crate::layer::shape::{Shape, last_segment, name_and_arguments};
use crate::lints::adopted;
use crate::names::{spelling, stable_hash};
use crate::options::{Options, Private};
use crate::plain::classify::Classifier;
use crate::plain::listed;
use crate::plain::members::{Members, Scope};
use crate::plain::payloads::CONTAINERS;
use crate::plain::probes::Probes;
use crate::plain::vocabulary::Vocabulary;

/// `path::Type<..>`, or `path::Type as Name`.
#[derive(Clone)]
pub struct Member {
    pub ty: Type,
    pub rename: Option<Ident>,
}

impl Parse for Member {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let ty = input.parse()?;
        let rename = input.parse::<Option<Token![as]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Member { ty, rename })
    }
}

impl ToTokens for Member {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (ty, rename) = (&self.ty, self.rename.iter());
        tokens.extend(quote!(#ty #(as #rename)*));
    }
}

pub struct Entries {
    pub sorts: Vec<Entry>,
    /// The types of the members and of their ids.
    pub held: Vec<Type>,
    /// For each sort.
    layers: Vec<(Type, LayerBy)>,
}

/// Who writes the layer of a member.
#[derive(Clone, Copy, PartialEq)]
enum LayerBy {
    /// Its derive, which must name the group.
    Derive,
    /// Its derive, which is of another group or of none.
    Guest,
    /// The derive of a generic type whose arguments here are members.
    GenericDerive,
    /// The group, through the type's `Container` impl.
    Container,
    /// The group.
    Leaf,
}

/// An entry as the user wrote it.
struct Written<'a> {
    member: &'a Type,
    tree: Type,
    name: Ident,
    layer_by: LayerBy,
    id: Option<Type>,
}

impl Entries {
    pub fn read(
        declaration: &Declaration<Member>,
        vocabulary: &Vocabulary,
        ignored: &[Ident],
        errors: &mut Errors,
    ) -> (Self, Vec<Known>) {
        let (p, generics) = (&declaration.private, &declaration.generics);
        let mut written: Vec<_> =
            declaration.entries.iter().filter_map(|listed| Written::read(listed, errors)).collect();
        let mut known: Vec<_> = written.iter().map(|entry| entry.known(vocabulary)).collect();

        // An entry whose arguments show a member is one instance of its type.
        let named = known.clone();
        let members = Members {
            known: &named,
            vocabulary,
            generics,
            scope: Scope::Anywhere,
            parameters: Vec::new(),
        };
        for (entry, known) in written.iter_mut().zip(&mut known) {
            let expanded = vocabulary.expand(&entry.tree);
            let (name, arguments) = name_and_arguments(expanded.as_ref().unwrap_or(&entry.tree));
            if entry.layer_by == LayerBy::Leaf {
                if ignored.iter().any(|ty| *ty == name) {
                    errors.at(&entry.tree, "a leaf is a node, so it is always compared; remove it here or from `ignore(..)`");
                }
                continue;
            }
            let holding: Vec<_> =
                (0..arguments.len()).filter(|index| members.shown_in(arguments[*index])).collect();
            if holding.is_empty() {
                if entry.layer_by == LayerBy::Container {
                    errors.at(
                        &entry.tree,
                        "this container holds no member; remove it, or list what it holds",
                    );
                }
                continue;
            }
            if CONTAINERS.contains(&name.as_str()) {
                errors.at(&entry.tree, "hfix looks through a standard container, so it is no node; list a struct around it");
            }
            let positions: Vec<_> = holding
                .iter()
                .copied()
                .filter(|index| members.rank_of(arguments[*index]).is_some())
                .collect();
            if positions != holding
                || CONTAINERS.contains(&name.as_str())
                || vocabulary.kind_of(&entry.tree).is_some()
            {
                entry.layer_by = LayerBy::Container;
            } else if entry.layer_by != LayerBy::Container {
                entry.layer_by = LayerBy::GenericDerive;
            }
            *known = Known {
                name,
                role: Role::Instance { key: vocabulary.key(&entry.tree), positions },
            };
        }

        let sorts = written.iter().enumerate().map(
            |(index, Written { member, tree, name, layer_by, id })| Entry {
                name: name.clone(),
                // A sort is `'static`, which a type with parameters may not be.
                sort: if Mentions::in_type(tree).has_any_of(generics) {
                    quote!(#p::Nth<#index>)
                } else {
                    quote!(#tree)
                },
                tree: quote!(#tree),
                member: match layer_by {
                    LayerBy::Container | LayerBy::Leaf => quote!(__Listed<#tree>),
                    _ => quote!(#member),
                },
                id: id.as_ref().map(ToTokens::to_token_stream),
                // A `String` must not get methods such as `find`.
                starts_schemes: !matches!(layer_by, LayerBy::Guest | LayerBy::Leaf),
                is_wrapper: matches!(known[index].role, Role::Instance { .. }),
            },
        );
        let layers = written.iter().map(|entry| (entry.tree.clone(), entry.layer_by)).collect();
        let held = written.iter().flat_map(|entry| entry.id.iter().chain([&entry.tree]));
        (Entries { sorts: sorts.collect(), held: held.cloned().collect(), layers }, known)
    }

    /// The last names of the members that belong to another group, or to another crate.
    pub fn guests(&self) -> Vec<Ident> {
        let is_guest = |(entry, (_, by)): &(&Entry, &(Type, LayerBy))| {
            *by == LayerBy::Guest
                || *by == LayerBy::Derive && spelling(&entry.member) != spelling(&entry.tree)
        };
        let guests = self.sorts.iter().zip(&self.layers).filter(is_guest);
        guests.filter_map(|(_, (ty, _))| Some(last_segment(ty)?.ident.clone())).collect()
    }

    /// The payloads of each member of `set`, which is the group with this id.
    pub fn payloads(&self, p: &Private, set: &TokenStream, id: u64) -> Vec<TokenStream> {
        let each =
            self.sorts.iter().zip(&self.layers).map(|(Entry { sort, .. }, (_, layer_by))| {
                let joined = (*layer_by == LayerBy::Derive).then(|| quote!(.if_joined(#id)));
                quote!(#p::payloads_of::<#set, #sort>() #joined)
            });
        each.collect()
    }

    /// The payloads that the derives leave for a group with bounds.
    pub fn filed(&self, p: &Private, roster: &Roster) -> Vec<TokenStream> {
        let names = roster.members.iter().map(|known| &known.name).zip(&self.layers);
        let names = names.filter(|(name, (_, layer_by))| {
            roster.has_bounds && *layer_by == LayerBy::Derive && roster.is_one_type(name)
        });
        let (group, hashes) = (roster.vocabulary.group, names.map(|(name, _)| stable_hash(name)));
        hashes.map(|hash| quote!(<#p::Place<#group, #hash> as #p::Filed<_>>::PAYLOADS)).collect()
    }

    /// The layers that the group writes itself, and the statements that check the others.
    pub fn emit(
        &self,
        universe: &Universe,
        roster: &Roster,
        errors: &mut Errors,
    ) -> (TokenStream, TokenStream) {
        let Universe { private: p, ty: set, name: group, .. } = universe;
        let (Roster { hash, members: known, vocabulary, .. }, mut layers) = (roster, Vec::new());
        let probes = Probes { private: p, group: quote!(#group), has_leaves: roster.has_keys() };
        let mut checks = TokenStream::new();
        for (Entry { name, member, .. }, (ty, layer_by)) in self.sorts.iter().zip(&self.layers) {
            let generics = &only_used(universe.generics, Mentions::in_type(ty));
            let members = Members {
                known,
                vocabulary,
                generics,
                scope: Scope::Anywhere,
                parameters: Vec::new(),
            };
            let mut classifier = Classifier::new(p, members);
            let shape = match layer_by {
                LayerBy::Derive => {
                    let probe = quote!(#p::probe::<#set, #member>(#p::PhantomData));
                    checks.extend(quote_spanned!(name.span()=> (#probe).expect_joined::<#hash>();));
                    continue;
                }
                LayerBy::Guest => {
                    checks.extend(probes.run(probes.guest(ty.span(), member)));
                    continue;
                }
                LayerBy::GenericDerive => {
                    checks.extend(probes.run(probes.wrapper(ty)));
                    continue;
                }
                LayerBy::Container => classifier.inside(ty, errors),
                LayerBy::Leaf => Shape::Payload(ty.clone()),
            };
            let (layer, found) = (Layer::transparent(name, ty.clone(), shape), classifier.finish());
            checks.extend(probes.run(probes.layer(&layer, &found.payloads)));
            let listed = listed::Listed {
                private: p,
                name,
                generics,
                ty,
                owner: member.clone(),
                ignored: &roster.ignored,
                vocabulary: &roster.vocabulary,
            };
            layers.push(listed.emit(layer, found));
        }
        let owner =
            (!layers.is_empty()).then(|| quote!(pub struct __Listed<__T>(#p::PhantomData<__T>);));
        (quote!(#owner #(#layers)*), checks)
    }
}

impl<'a> Written<'a> {
    fn read(listed: &'a Listed<Member>, errors: &mut Errors) -> Option<Self> {
        let Member { ty: member, rename } = &listed.entry;
        let mut options = Options::read(&listed.attrs, errors);
        let remote = options.value::<Type>("remote", "other_crate::Type", errors);
        let flags =
            [("guest", LayerBy::Guest), ("leaf", LayerBy::Leaf), ("container", LayerBy::Container)];
        let flags: Vec<_> = flags
            .into_iter()
            .filter_map(|(name, by)| Some((options.flag(name, errors)?, by)))
            .collect();
        let id = options.value::<Type>("id", "ExprId", errors);
        options.finish("a member of a group", errors);
        if let [_, (second, _), ..] = &flags[..] {
            errors.at(second, "give only one of `guest`, `leaf` and `container`");
        }

        let tree = remote.unwrap_or_else(|| member.clone());
        let layer_by = flags.first().map_or(LayerBy::Derive, |(_, by)| *by);
        let name = match (last_segment(&tree), rename) {
            (Some(last), None) => adopted(&last.ident),
            (Some(_), Some(name)) => adopted(name),
            (None, Some(name)) if layer_by == LayerBy::Leaf => adopted(name),
            (None, _) => {
                let advice = match layer_by {
                    LayerBy::Leaf => "give this leaf a name, as in `&'a str as Name`",
                    _ => "a member is a struct or an enum; write its name or its path",
                };
                errors.at(tree, advice);
                return None;
            }
        };
        Some(Written { member, tree, name, layer_by, id })
    }

    fn known(&self, vocabulary: &Vocabulary) -> Known {
        let last = last_segment(&self.tree)
            .map_or_else(|| format_ident!("{}", self.name), |last| last.ident.clone());
        let role = match &self.id {
            Some(id) => Role::ById { key: vocabulary.key(id) },
            None if self.layer_by == LayerBy::Leaf => {
                Role::Leaf { key: vocabulary.key(&self.tree) }
            }
            None => Role::Named,
        };
        Known { name: last.unraw().to_string(), role }
    }
}
