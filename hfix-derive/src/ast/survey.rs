//! The structs, enums and aliases of a module, as its conditions leave them.

use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};

use quote::quote;
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, GenericParam, Generics, Ident, Item, Path, Token, Type, Visibility};

use super::conditions::Answers;
use super::scopes::{Found, Route, Scopes};
use super::source::{Piece, ROOT, Source};
use crate::binding::{Marks, likely_name};
use crate::errors::Errors;
use crate::layer::shape::{Shape, last_segment};
use crate::names::Taken;
use crate::options::Options;
use crate::plain::vocabulary::{Alias, Vocabulary, substitute};

pub struct Survey {
    pub scopes: Scopes,
    /// In the order of the source, with those that a condition leaves out.
    pub types: Vec<Declared>,
    /// Likewise, each with its module.
    pub aliases: Vec<(usize, Alias)>,
    /// What the user's options say.
    pub vocabulary: Vocabulary,
    /// The last names of the trait and the type in each impl.
    impls: HashSet<(String, String)>,
    /// Whether the options of the group implement `Clone` for every member.
    pub clones_members: bool,
    /// Whether an alias or a default has been found to stand for itself.
    pub is_endless: Cell<bool>,
}

/// A struct or an enum.
pub struct Declared {
    pub module: usize,
    /// Its place among the items of that module.
    pub piece: usize,
    pub name: Ident,
    pub generics: Generics,
    /// The outermost module that can see it.
    pub within: usize,
    /// As the compiler will see them, or `None` if a condition leaves the type out.
    pub attrs: Option<Vec<Attribute>>,
    pub fields: Vec<Field>,
    pub id: Option<Type>,
    /// The type that it describes.
    pub remote: Option<Type>,
    pub is_of_another_group: bool,
    pub is_skipped: bool,
}

pub struct Field {
    /// With `Self` spelled out.
    pub ty: Type,
    /// Whether the conditions keep it.
    pub is_present: bool,
    pub has_options: bool,
    /// The types in which a derive will look for children: none if it is skipped, or what an option spells.
    pub searched: Vec<Type>,
    /// Whether it has an attribute on names.
    pub is_marked: bool,
    /// The type that a derive takes for its names, unless that is a member.
    pub name: Option<Type>,
}

impl Survey {
    pub fn of(source: &Source, answers: &Answers, vocabulary: Vocabulary) -> Self {
        let mut survey = Survey {
            scopes: Scopes::new(source),
            types: Vec::new(),
            aliases: Vec::new(),
            vocabulary,
            impls: HashSet::new(),
            clones_members: false,
            is_endless: Cell::new(false),
        };
        survey.add(source, answers, ROOT, true);
        survey.scopes.resolve_globs();
        survey
    }

    /// Whether the module shows an impl or a derive of this trait for the type.
    pub fn implements(&self, declared: &Declared, name: &str) -> bool {
        let pair = (name.to_owned(), declared.name.unraw().to_string());
        let in_options = |attr| Taken::by(attr).contains(name);
        self.impls.contains(&pair)
            || declared.derives(name)
            || declared.attrs_named("hfix").any(in_options)
    }

    fn add(&mut self, source: &Source, answers: &Answers, module: usize, is_present: bool) {
        let apply = |attrs: &[Attribute]| answers.apply(attrs).filter(|_| is_present);
        for (piece, item) in source.modules[module].pieces.iter().enumerate() {
            let item = match item {
                Piece::Item(Some(item), _) => &**item,
                Piece::Item(None, _) => continue,
                Piece::Module(number) => {
                    let inner = &source.modules[*number];
                    let is_present = apply(&inner.attrs).is_some();
                    if is_present {
                        let found = Some(Found::Module(*number));
                        self.scopes.declare(module, &inner.vis, &inner.name, found);
                    }
                    self.add(source, answers, *number, is_present);
                    continue;
                }
            };
            let mut add_type = |attrs, vis, name: &Ident, generics: &Generics, variants: &[_]| {
                let within = self.scopes.reach(module, vis);
                let mut declared = Declared::new([module, piece, within], name, generics);
                declared.read(attrs, apply(attrs), variants, answers);
                self.types.push(declared);
                Some(Found::Type(self.types.len() - 1))
            };
            let (attrs, vis, name, found): (_, &Visibility, _, _) = match item {
                Item::Struct(it) => {
                    let fields = [(&[][..], &it.fields)];
                    let found = add_type(&it.attrs, &it.vis, &it.ident, &it.generics, &fields);
                    (&it.attrs, &it.vis, &it.ident, found)
                }
                Item::Enum(it) => {
                    let variants: Vec<_> =
                        it.variants.iter().map(|v| (&v.attrs[..], &v.fields)).collect();
                    let found = add_type(&it.attrs, &it.vis, &it.ident, &it.generics, &variants);
                    (&it.attrs, &it.vis, &it.ident, found)
                }
                Item::Type(it) => {
                    let (name, generics) = (it.ident.clone(), it.generics.clone());
                    self.aliases.push((module, Alias { name, generics, ty: (*it.ty).clone() }));
                    (&it.attrs, &it.vis, &it.ident, Some(Found::Alias(self.aliases.len() - 1)))
                }
                Item::Trait(it) => (&it.attrs, &it.vis, &it.ident, None),
                Item::Union(it) => (&it.attrs, &it.vis, &it.ident, None),
                Item::Const(it) => (&it.attrs, &it.vis, &it.ident, None),
                Item::Mod(it) => (&it.attrs, &it.vis, &it.ident, None),
                Item::Use(it) if apply(&it.attrs).is_some() => {
                    let start = Route { is_global: it.leading_colon.is_some(), names: vec![] };
                    self.scopes.import(module, &it.vis, start, &it.tree);
                    continue;
                }
                Item::Impl(it) if apply(&it.attrs).is_some() => {
                    let of_trait = it.trait_.as_ref().and_then(|(path, _)| path.segments.last());
                    let names = [of_trait, last_segment(&it.self_ty)];
                    let [of_trait, of_type] = names.map(|it| Some(it?.ident.unraw().to_string()));
                    self.impls.extend(of_trait.zip(of_type));
                    continue;
                }
                _ => continue,
            };
            if apply(attrs).is_some() {
                self.scopes.declare(module, vis, name, found);
            }
        }
    }
}

fn ends_in(path: &Path, name: &str) -> bool {
    path.segments.last().is_some_and(|last| last.ident == name)
}

impl Declared {
    fn new([module, piece, within]: [usize; 3], name: &Ident, generics: &Generics) -> Self {
        Declared {
            module,
            piece,
            name: name.clone(),
            generics: generics.clone(),
            within,
            attrs: None,
            fields: Vec::new(),
            id: None,
            remote: None,
            is_of_another_group: false,
            is_skipped: false,
        }
    }

    /// `attrs` are those that are `written`, with the conditions applied.
    fn read(
        &mut self,
        written: &[Attribute],
        attrs: Option<Vec<Attribute>>,
        variants: &[(&[Attribute], &Fields)],
        answers: &Answers,
    ) {
        // The derives report what is wrong with the options.
        let later = &mut Errors::default();
        let mut options = Options::read(attrs.as_deref().unwrap_or(written), later);
        (self.id, self.remote) =
            (options.value("id", "", later), options.value("remote", "", later));
        self.is_of_another_group = options.value::<Path>("group", "", later).is_some();
        self.is_skipped = options.flag("skip", later).is_some();

        let params = std::mem::take(&mut self.generics.params).into_iter();
        self.generics.params.extend(params.filter(|param| {
            let attrs = match param {
                GenericParam::Lifetime(param) => &param.attrs,
                GenericParam::Type(param) => &param.attrs,
                GenericParam::Const(param) => &param.attrs,
            };
            answers.apply(attrs).is_some()
        }));

        let (name, (_, arguments, _)) = (self.known_as(), self.generics.split_for_impl());
        let own = [("Self".to_owned(), syn::parse_quote!(#name #arguments))];
        let without_self = |ty: Type| syn::parse2(substitute(quote!(#ty), &own)).unwrap_or(ty);
        for (of_variant, fields) in variants {
            let is_present = attrs.is_some() && answers.apply(of_variant).is_some();
            for field in *fields {
                let applied = answers.apply(&field.attrs).filter(|_| is_present);
                self.fields.push(Field::read(field, applied, without_self));
            }
        }
        self.attrs = attrs;
    }

    /// The last name of the type that fields hold: its own, or that of the one it describes.
    pub fn known_as(&self) -> &Ident {
        self.remote.as_ref().and_then(last_segment).map_or(&self.name, |last| &last.ident)
    }

    pub fn present(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.is_present)
    }

    pub fn attrs_named(&self, name: &str) -> impl Iterator<Item = &Attribute> {
        self.attrs.iter().flatten().filter(move |attr| attr.path().is_ident(name))
    }

    pub fn derives(&self, name: &str) -> bool {
        let lists = self.attrs_named("derive").filter_map(|attr| {
            attr.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated).ok()
        });
        lists.flatten().any(|path| ends_in(&path, name))
    }

    pub fn parameters(&self) -> BTreeSet<String> {
        self.generics.type_params().map(|param| param.ident.unraw().to_string()).collect()
    }
}

impl Field {
    fn read(
        field: &syn::Field,
        applied: Option<Vec<Attribute>>,
        without_self: impl Fn(Type) -> Type,
    ) -> Self {
        let (attrs, later) = (applied.as_ref().unwrap_or(&field.attrs), &mut Errors::default());
        let (ty, mut options) = (without_self(field.ty.clone()), Options::read(attrs, later));
        let mut searched: Vec<Type> = options.value("as", "", later).into_iter().collect();
        for name in ["pointer", "list", "vector", "map"] {
            searched.extend(options.items(name, "", later));
        }
        if options.flag("skip", later).is_some() {
            searched.clear();
        } else if searched.is_empty() {
            searched.push(ty.clone());
        }
        let marks = Marks::read(&mut options, later);
        let likely = || likely_name(&Shape::Payload(ty.clone())).cloned();
        Field {
            is_present: applied.is_some(),
            has_options: attrs.iter().any(|attr| attr.path().is_ident("hfix")),
            searched: searched.into_iter().map(without_self).collect(),
            is_marked: marks.is_some(),
            name: marks.and_then(|(_, name)| name.or_else(likely)),
            ty,
        }
    }
}
