//! The types and aliases of an inline module, and which of them lead to which.

use std::collections::{BTreeSet, HashMap};

use quote::quote;
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::{Attribute, GenericArgument, Generics, Ident, Item, Path, PathArguments, Token, Type};

use crate::binding::{Marks, likely_name};
use crate::errors::Errors;
use crate::layer::shape::Shape;
use crate::layer::shape::last_segment;
use crate::options::Options;
use crate::plain::vocabulary::{Alias, Vocabulary, substitute};

#[derive(Default)]
pub struct Survey {
    pub types: Vec<Declared>,
    pub aliases: Vec<(Vec<Ident>, Alias)>,
    /// The same aliases, to expand them.
    pub vocabulary: Vocabulary,
    by_name: HashMap<String, Vec<usize>>,
}

/// A struct or an enum.
pub struct Declared {
    /// The modules between the outermost and it.
    pub module: Vec<Ident>,
    pub name: Ident,
    pub generics: Generics,
    /// Its `cfg` attributes, and those of its modules.
    pub conditions: Vec<Attribute>,
    /// Without those that are skipped, and as an `as` spells them.
    pub fields: Vec<Type>,
    pub named: Vec<Named>,
    pub id: Option<Type>,
    /// The type that it describes.
    pub remote: Option<Type>,
    pub derives_recursive: bool,
    pub derives_container: bool,
    pub is_deprecated: bool,
}

fn derives(attrs: &[Attribute], name: &str) -> bool {
    let lists = attrs.iter().filter(|attr| attr.path().is_ident("derive"));
    let paths = lists.filter_map(|attr| {
        attr.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated).ok()
    });
    paths.flatten().any(|path| path.segments.last().is_some_and(|last| last.ident == name))
}

/// Its attributes, name, parameters and fields, if it is a struct or an enum.
pub fn parts(
    item: &mut Item,
) -> Option<(&mut Vec<Attribute>, &Ident, &Generics, Vec<&syn::Field>)> {
    match item {
        Item::Struct(item) => {
            Some((&mut item.attrs, &item.ident, &item.generics, item.fields.iter().collect()))
        }
        Item::Enum(item) => {
            let fields = item.variants.iter().flat_map(|variant| &variant.fields).collect();
            Some((&mut item.attrs, &item.ident, &item.generics, fields))
        }
        _ => None,
    }
}

impl Survey {
    pub fn add(&mut self, items: &mut [Item], module: &[Ident], conditions: &[Attribute]) {
        let with_own = |attrs: &[Attribute]| -> Vec<_> {
            conditions
                .iter()
                .chain(attrs.iter().filter(|attr| attr.path().is_ident("cfg")))
                .cloned()
                .collect()
        };
        // The derives report what is wrong with the options.
        let later = &mut Errors::default();
        for item in items {
            if let Some((attrs, name, generics, fields)) = parts(item) {
                let mut options = Options::read(attrs, later);
                let remote = options.value::<Type>("remote", "", later);
                let known_as =
                    remote.as_ref().and_then(last_segment).map_or(name, |last| &last.ident);
                // A member of another group is a payload in this one.
                if options.value::<Path>("group", "", later).is_none() {
                    self.by_name
                        .entry(known_as.unraw().to_string())
                        .or_default()
                        .push(self.types.len());
                }
                let (_, arguments, _) = generics.split_for_impl();
                let own = [("Self".to_owned(), syn::parse_quote!(#known_as #arguments))];
                let without_self = |ty: Type| syn::parse2(substitute(quote!(#ty), &own)).ok();
                self.types.push(Declared {
                    module: module.to_vec(),
                    name: name.clone(),
                    generics: generics.clone(),
                    conditions: with_own(attrs),
                    named: fields.iter().filter_map(|field| Named::read(field)).collect(),
                    fields: fields.into_iter().flat_map(spelled).filter_map(without_self).collect(),
                    id: options.value("id", "", later),
                    remote,
                    derives_recursive: derives(attrs, "Recursive"),
                    derives_container: derives(attrs, "Container"),
                    is_deprecated: attrs.iter().any(|attr| attr.path().is_ident("deprecated")),
                });
            } else if let Item::Type(item) = item {
                let alias = Alias {
                    name: item.ident.clone(),
                    generics: item.generics.clone(),
                    ty: (*item.ty).clone(),
                };
                if self.vocabulary.add_alias(alias.clone()) {
                    self.aliases.push((module.to_vec(), alias));
                }
            } else if let Item::Mod(inner) = item
                && let Some((_, items)) = &mut inner.content
            {
                self.add(
                    items,
                    &[module, std::slice::from_ref(&inner.ident)].concat(),
                    &with_own(&inner.attrs),
                );
            }
        }
    }

    /// Every type of that name, since a derive goes by the last name of a path too.
    pub fn named(&self, name: &str) -> &[usize] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }

    /// The type that `path` most likely means, where it is written in `module`.
    pub fn resolve(&self, path: &Path, module: &[Ident]) -> Option<usize> {
        let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
        let (name, before) = (names.next()?.unraw().to_string(), names.next());
        if ["std", "core", "alloc"]
            .iter()
            .any(|root| before.is_some() && path.segments[0].ident == root)
        {
            return None;
        }
        let fits = |index: &&usize| match before {
            Some(before) => self.types[**index].module.last() == Some(before),
            None => self.types[**index].module == module,
        };
        self.named(&name).iter().find(fits).or(self.named(&name).first()).copied()
    }

    /// The last names of the types that a value of `ty` could hold, itself included.
    pub fn names_in(&self, ty: &Type) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        each_path(&mut self.unaliased(ty), &mut |path| {
            names.extend(path.segments.last().map(|last| last.ident.unraw().to_string()));
        });
        names
    }

    pub fn unaliased(&self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        each_type(&mut ty, &mut |ty| {
            if let Some(expanded) = self.vocabulary.expand(ty) {
                *ty = expanded;
            }
        });
        ty
    }

    /// `ty`, which is written in the module `from`, as the module `to` must spell it.
    pub fn moved(&self, ty: &Type, from: &[Ident], to: &[Ident]) -> Type {
        let mut ty = self.unaliased(ty);
        each_path(&mut ty, &mut |path| {
            let found = self.resolve(path, from).map(|index| &self.types[index]);
            if let Some(Declared { module, remote: None, .. }) = found.filter(|_| from != to) {
                let (up, last) = (to.iter().map(|_| quote!(super)), path.segments.last());
                *path = syn::parse_quote!(self #(::#up)* #(::#module)* ::#last);
            }
        });
        ty
    }
}

/// A field with an attribute on names.
pub struct Named {
    pub field: Type,
    /// The type that a derive takes for its names, unless that is a member.
    pub name: Option<Type>,
}

impl Named {
    fn read(field: &syn::Field) -> Option<Self> {
        let later = &mut Errors::default();
        let (_, name) = Marks::read(&mut Options::read(&field.attrs, later), later)?;
        let name = name.or_else(|| likely_name(&Shape::Payload(field.ty.clone())).cloned());
        Some(Named { field: field.ty.clone(), name })
    }
}

/// The types in which a derive will look for the children of this field.
fn spelled(field: &syn::Field) -> Vec<Type> {
    let later = &mut Errors::default();
    let mut options = Options::read(&field.attrs, later);
    if options.flag("skip", later).is_some() {
        return Vec::new();
    }
    let mut said: Vec<Type> = options.value("as", "", later).into_iter().collect();
    said.extend(
        ["pointer", "list", "vector", "map"]
            .into_iter()
            .flat_map(|name| options.items(name, "", later)),
    );
    if said.is_empty() { vec![field.ty.clone()] } else { said }
}

/// Calls `f` on `ty`, and then on each type in it that a value could hold.
pub fn each_type(ty: &mut Type, f: &mut dyn FnMut(&mut Type)) {
    f(ty);
    match ty {
        Type::Array(array) => each_type(&mut array.elem, f),
        Type::Slice(slice) => each_type(&mut slice.elem, f),
        Type::Reference(reference) => each_type(&mut reference.elem, f),
        Type::Ptr(pointer) => each_type(&mut pointer.elem, f),
        Type::Group(inner) => each_type(&mut inner.elem, f),
        Type::Paren(inner) => each_type(&mut inner.elem, f),
        Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(|ty| each_type(ty, f)),
        Type::Path(ty) => {
            let last = ty.path.segments.last_mut().filter(|last| last.ident != "PhantomData");
            if let Some(PathArguments::AngleBracketed(arguments)) =
                last.map(|last| &mut last.arguments)
            {
                for argument in &mut arguments.args {
                    if let GenericArgument::Type(ty) = argument {
                        each_type(ty, f);
                    }
                }
            }
        }
        _ => {}
    }
}

fn each_path(ty: &mut Type, f: &mut dyn FnMut(&mut Path)) {
    each_type(ty, &mut |ty| match ty {
        Type::Path(ty) if ty.qself.is_none() => f(&mut ty.path),
        _ => {}
    });
}
