//! Tells children from payloads by their spelling.

use quote::{ToTokens, format_ident};
use syn::{DeriveInput, Ident, Type};

use super::members::Members;
use super::payloads::Payloads;
use super::vocabulary::{Kind, payload_name};
use crate::binding::{Marks, NamesIn, likely_name};
use crate::errors::Errors;
use crate::layer::Layer;
use crate::layer::shape::{
    Form, Holder, LONGEST_TUPLE, ListKind, Shape, Via, name_and_arguments, peel,
};
use crate::names::shown;
use crate::options::{Options, Private};
use crate::sorts::roster::{Known, Role};

pub struct Classifier<'a> {
    private: &'a Private,
    members: Members<'a>,
    found: Found,
    /// For each field that was read, if its type takes them.
    marks: Option<Vec<Option<Marks>>>,
    /// Whether leaves that are keys may be left out, in the field that is being read.
    skips_keys: bool,
    /// Whether that field says `only_items`.
    has_only_items: bool,
}

#[derive(Default)]
pub struct Found {
    pub children: Vec<Child>,
    pub payloads: Payloads,
}

/// A type of child that the layer mentions.
pub struct Child {
    pub name: Ident,
    pub ty: Type,
    key: String,
    rank: usize,
}

/// What an option on a field says of a foreign container in it: its kind, and what it holds.
struct Described {
    kind: Kind,
    key: Option<Type>,
    item: Type,
}

const SKIP: &str = "to leave them out, add `#[hfix(skip)]` to the field";

impl<'a> Classifier<'a> {
    pub fn new(private: &'a Private, members: Members<'a>) -> Self {
        Classifier {
            private,
            members,
            found: Found::default(),
            marks: None,
            skips_keys: false,
            has_only_items: false,
        }
    }

    /// Takes `var`, `binder` and `binds` on fields too.
    pub fn with_names(self) -> Self {
        Classifier { marks: Some(Vec::new()), ..self }
    }

    pub fn read(
        &mut self,
        input: &DeriveInput,
        ignored: &[Ident],
        errors: &mut Errors,
    ) -> Option<Layer> {
        let mut layer = Layer::read(input, ignored, errors, |field, options, errors| {
            self.field(field, options, errors)
        })?;
        for constructor in layer.constructors.iter().filter(|_| layer.is_enum) {
            Options::read(&constructor.attrs, errors).finish("a variant", errors);
        }

        // A node's parameters follow the group's order.
        let mut children: Vec<_> =
            std::mem::take(&mut self.found.children).into_iter().enumerate().collect();
        children.sort_by_key(|(_, child)| child.rank);
        let mut marks = self.marks.take().into_iter().flatten();
        for field in layer.constructors.iter_mut().flat_map(|constructor| &mut constructor.fields) {
            field.marks = marks.next().flatten();
            field.shape.renumber(&|met| {
                children.iter().position(|(index, _)| *index == met).unwrap_or(met)
            });
        }
        self.found.children = children.into_iter().map(|(_, child)| child).collect();
        Some(layer)
    }

    /// The shape of the wrapper `ty`, which is itself a member.
    pub fn inside(&mut self, ty: &Type, errors: &mut Errors) -> Shape {
        let expanded = self.members.vocabulary.expand(ty);
        let shape = self.container(expanded.as_ref().unwrap_or(ty), errors);
        shape.unwrap_or_else(|message| mistake(ty, ty, &message, errors))
    }

    pub fn finish(self) -> Found {
        self.found
    }

    fn field(&mut self, field: &syn::Field, mut options: Options, errors: &mut Errors) -> Shape {
        let marks = self.marks.as_ref().and_then(|_| Marks::read(&mut options, errors));
        let shape = self.children(field, options, errors);
        let marks = marks.map(|(marks, name)| {
            let name = name.as_ref().or(likely_name(&shape));
            let names = name.and_then(|name| self.names(&field.ty, name, errors));
            Marks { names, skips_keys: self.skips_keys, ..marks }
        });
        self.marks.iter_mut().zip([marks]).for_each(|(all, marks)| all.push(marks));
        shape
    }

    /// Where the names are in the field `ty`, which is found as if `name` were a leaf.
    fn names(&self, ty: &Type, name: &Type, errors: &mut Errors) -> Option<NamesIn> {
        let Members { known, vocabulary, generics, .. } = self.members;
        let key = vocabulary.key(name);
        let leaf = Known { name: "Name".to_owned(), role: Role::Leaf { key: key.clone() } };
        let known = &[std::slice::from_ref(&leaf), known].concat();
        let parameters =
            self.members.parameters.iter().chain(
                generics.type_params().map(|param| &param.ident).filter(|param| **param == key),
            );
        let members = Members { known, parameters: parameters.cloned().collect(), ..self.members };
        let mut classifier =
            Classifier { skips_keys: true, ..Classifier::new(self.private, members) };
        let shape = classifier.shape(ty, errors);
        let index = classifier.found.children.iter().position(|child| child.key == key);
        if index.is_none() {
            errors.at(name, "this field has no such type in it; name the type of its names");
        }
        Some(NamesIn { ty: name.clone(), shape, index: index? })
    }

    fn children(&mut self, field: &syn::Field, mut options: Options, errors: &mut Errors) -> Shape {
        let ty = &field.ty;
        let skip = options.flag("skip", errors);
        self.skips_keys = options.flag("skip_keys", errors).is_some();
        self.has_only_items = options.flag("only_items", errors).is_some();
        let spelled = options.value::<Type>("as", "Vec<Expr>", errors);
        let kinds = [
            ("pointer", Kind::Pointer),
            ("list", Kind::List),
            ("vector", Kind::Vector),
            ("map", Kind::Map),
        ];
        let mut foreign: Vec<_> = (kinds.into_iter())
            .filter_map(|(name, kind)| {
                let example = if name == "map" { "String, Expr" } else { "Expr" };
                Some((options.list::<Type>(name, example, errors)?, kind))
            })
            .collect();
        options.finish("a field", errors);

        let (shape, said) = match (skip, spelled, foreign.pop(), foreign.is_empty()) {
            (None, None, None, _) => (self.shape(ty, errors), None),
            (Some(_), None, None, _) => return Shape::Payload(ty.clone()),
            (None, Some(spelled), None, _) => (self.shape(&spelled, errors), Some(spelled)),
            (None, None, Some(((name, types), kind)), true) => {
                let (key, item) = match (&kind, &types[..]) {
                    (Kind::Map, [key, item]) => (Some(key.clone()), item.clone()),
                    (Kind::Map, _) => {
                        let advice = "`map` takes the types of the keys and values, as in `map(String, Expr)`";
                        return mistake(ty, name, advice, errors);
                    }
                    (_, [item]) => (None, item.clone()),
                    _ => {
                        let advice =
                            format!("`{name}` takes the type of the items, as in `{name}(Expr)`");
                        return mistake(ty, name, &advice, errors);
                    }
                };
                (self.around(ty, &Described { kind, key, item: item.clone() }, errors), Some(item))
            }
            _ => {
                let advice = "give only one of `skip`, `as`, `pointer`, `list`, `vector` and `map`";
                return mistake(ty, ty, advice, errors);
            }
        };
        if let Some(said) = said.filter(|_| !shape.any(|part| matches!(part, Shape::Child(_)))) {
            let advice = "this names no member; spell out the children, or remove the option";
            return mistake(ty, said, advice, errors);
        }
        shape
    }

    /// Notes a type that shows no member, for the checks that it holds none.
    fn doubt(&mut self, ty: &Type) {
        let Members { vocabulary, generics, .. } = self.members;
        self.found.payloads.add(ty, vocabulary, generics);
    }

    /// Does so for those of the type's arguments that show none, but for a key that is skipped.
    fn doubt_arguments(&mut self, ty: &Type) {
        let expanded = self.members.vocabulary.expand(ty);
        let arguments = name_and_arguments(expanded.as_ref().unwrap_or(ty)).1;
        for argument in arguments.into_iter().skip(self.skips_keys.into()) {
            if !self.members.shown_in(argument) {
                self.doubt(argument);
            }
        }
    }

    pub fn shape(&mut self, ty: &Type, errors: &mut Errors) -> Shape {
        if let Some(rank) = self.members.rank_of(ty) {
            return self.child(ty, rank, errors);
        }
        if !self.members.shown_in(ty) {
            self.doubt(ty);
            return Shape::Payload(ty.clone());
        }
        let expanded = self.members.vocabulary.expand(ty);
        let spelled = expanded.as_ref().unwrap_or(ty);
        let found = match peel(spelled) {
            Type::Array(array) => {
                Ok(Shape::of(Form::Array(array.len.clone()), None, self.shape(&array.elem, errors)))
            }
            Type::Reference(reference) if reference.mutability.is_none() => {
                Ok(self.pointer(&reference.elem, Some(ty), errors))
            }
            Type::Reference(reference) => Ok(self.through_deref(&reference.elem, None, errors)),
            Type::Tuple(tuple) if tuple.elems.len() <= LONGEST_TUPLE => {
                Ok(Shape::Tuple(tuple.elems.iter().map(|ty| self.shape(ty, errors)).collect()))
            }
            Type::Tuple(_) => Err(format!(
                "a tuple with children may have at most {LONGEST_TUPLE} parts; nest it"
            )),
            Type::Path(_) => self.container(spelled, errors),
            _ => Err(format!("hfix cannot reach the children in this type; {SKIP}")),
        };
        found.unwrap_or_else(|message| mistake(ty, ty, &message, errors))
    }

    fn child(&mut self, ty: &Type, rank: usize, errors: &mut Errors) -> Shape {
        let Members { known, vocabulary, .. } = self.members;
        let member = known.get(rank);
        let mut key = vocabulary.key(ty);
        match member {
            Some(Known { name, role: Role::ById { key: id } }) if *id != key => {
                let advice =
                    format!("`{name}` has ids, so its parents hold a `{id}` and not the node");
                return mistake(ty, ty, &advice, errors);
            }
            Some(Known { name, role: Role::Named }) if vocabulary.expand(ty).is_none() => {
                // `Expr` and `super::Expr` are one type, unless the group has two of that name.
                let is_ambiguous = known.iter().filter(|other| other.name == *name).count() > 1;
                if is_ambiguous {
                    key = ty.to_token_stream().to_string();
                }
            }
            _ => {}
        }
        if matches!(member, Some(Known { role: Role::Instance { .. }, .. })) {
            self.doubt_arguments(ty);
        }
        let children = &mut self.found.children;
        Shape::Child(children.iter().position(|child| child.key == key).unwrap_or_else(|| {
            let name = member.map_or_else(|| payload_name(ty), |member| member.name.clone());
            children.push(Child {
                name: format_ident!("{}", shown(&name)),
                ty: ty.clone(),
                key,
                rank,
            });
            children.len() - 1
        }))
    }

    fn pointer(&mut self, target: &Type, condition: Option<&Type>, errors: &mut Errors) -> Shape {
        let (form, item) = form_behind(target);
        Shape::of(form, condition, self.shape(item, errors))
    }

    fn through_deref(
        &mut self,
        target: &Type,
        condition: Option<&Type>,
        errors: &mut Errors,
    ) -> Shape {
        let (form, item) = form_behind(target);
        let via = Via::Deref { item: Box::new(item.clone()) };
        Shape::Of(
            Holder { form, via, condition: condition.cloned() },
            Box::new(self.shape(item, errors)),
        )
    }

    /// The field `ty` is the container that is `described`, or has it inside standard ones.
    fn around(&mut self, ty: &Type, described: &Described, errors: &mut Errors) -> Shape {
        let (name, arguments) = name_and_arguments(ty);
        let key = |ty| self.members.vocabulary.key(ty);
        let is_further_in = |inner: &Type| {
            self.members.rank_of(inner).is_none()
                && name_and_arguments(inner).1.into_iter().any(|ty| self.members.shown_in(ty))
                && self.members.vocabulary.key(inner) != key(&described.item)
        };
        let (form, condition, inner) = match (name.as_str(), &arguments[..]) {
            ("Option", [inner]) if is_further_in(inner) => (Form::Maybe, None, inner),
            ("Vec", [inner]) if is_further_in(inner) => (Form::Many, None, inner),
            ("Box", [inner]) if is_further_in(inner) => (Form::One, None, inner),
            ("Rc" | "Arc", [inner]) if is_further_in(inner) => (Form::One, Some(ty), inner),
            _ => return self.foreign(ty, described, errors),
        };
        Shape::of(form, condition, self.around(inner, described, errors))
    }

    fn foreign(&mut self, ty: &Type, described: &Described, errors: &mut Errors) -> Shape {
        let (p, Described { kind, key, item }) = (self.private, described);
        self.doubt_arguments(ty);
        let only_items = self.has_only_items || self.members.vocabulary.has_only_items(ty);
        let list =
            |kind| (Form::Many, Via::List { item: Box::new(item.clone()), kind, only_items });
        let (form, via) = match (kind, key) {
            (Kind::Pointer, _) => return self.through_deref(item, Some(ty), errors),
            (Kind::Vector, _) => list(ListKind::Drained),
            (Kind::Separated(by), _) => list(ListKind::Separated(by.clone())),
            (Kind::Map, Some(key)) => {
                let via = Via::Map {
                    key: Box::new(key.clone()),
                    item: Box::new(item.clone()),
                    only_items,
                };
                (self.keyed(key, errors), via)
            }
            _ => list(ListKind::Iterated),
        };
        let mut shape = self.shape(item, errors);
        if let Kind::Separated(by) = kind {
            let separator =
                Shape::Payload(syn::parse_quote!(<#by as #p::Separators<#ty>>::Separator));
            shape = Shape::Tuple(vec![shape, Shape::of(Form::Maybe, None, separator)]);
        }
        Shape::Of(Holder { form, via, condition: Some(ty.clone()) }, Box::new(shape))
    }

    /// A key is a payload, since a change to it would break its map or set.
    fn keyed(&mut self, key: &Type, errors: &mut Errors) -> Form {
        if self.members.inner_shown_in(key) {
            errors.at(key, format!("members that are keys cannot be changed in place, so they cannot be children; {SKIP}"));
        } else if self.skips_keys {
            let Members { vocabulary, generics, .. } = self.members;
            if !self.members.shown_in(key) {
                self.found.payloads.add_unprobed(key, vocabulary, generics);
            }
        } else if !self.members.shown_in(key) {
            self.doubt(key);
        } else {
            errors.at(key, "no pass would reach this leaf, since a key cannot be changed in place; use a `Vec`, or, to leave the keys out, add `#[hfix(skip_keys)]` to the field");
        }
        Form::Keyed(key.clone())
    }

    fn container(&mut self, ty: &Type, errors: &mut Errors) -> Result<Shape, String> {
        let (name, arguments) = name_and_arguments(ty);
        let holding: Vec<_> = arguments.iter().filter(|ty| self.members.shown_in(ty)).collect();
        let kind = self.members.vocabulary.kind_of(ty);
        let is_keyed = matches!(kind, Some(Kind::Map))
            || ["BTreeMap", "HashMap", "IndexMap"].contains(&name.as_str());
        let is_set = ["BTreeSet", "HashSet", "IndexSet"].contains(&name.as_str());
        let described = |kind: &Kind, key: Option<&Type>, item: &Type| Described {
            kind: kind.clone(),
            key: key.cloned(),
            item: item.clone(),
        };
        Ok(match (name.as_str(), kind, &arguments[..], &holding[..]) {
            (_, _, [key, rest @ ..], _)
                if (is_keyed || is_set) && !rest.iter().any(|ty| self.members.shown_in(ty)) =>
            {
                self.keyed(key, errors);
                self.doubt_arguments(ty);
                Shape::Payload(ty.clone())
            }
            (_, Some(kind @ Kind::Map), [key, item, ..], _) => {
                self.foreign(ty, &described(kind, Some(key), item), errors)
            }
            (_, Some(kind), _, [item]) => self.foreign(ty, &described(kind, None, item), errors),
            ("RefCell" | "Mutex" | "RwLock" | "OnceCell" | "OnceLock" | "Weak", ..) => {
                return Err(format!("hfix cannot reach the children in a `{name}`; {SKIP}"));
            }
            ("Box", _, [target], _) => self.pointer(target, None, errors),
            ("Rc" | "Arc", _, [target], _) => self.pointer(target, Some(ty), errors),
            ("Option", _, [item], _) => Shape::of(Form::Maybe, None, self.shape(item, errors)),
            ("Vec" | "VecDeque", _, [item], _) => {
                Shape::of(Form::Many, None, self.shape(item, errors))
            }
            ("SmallVec", _, [Type::Array(array)], _) => {
                Shape::of(Form::Many, None, self.shape(&array.elem, errors))
            }
            (_, _, [key, item, ..], _) if is_keyed => {
                Shape::of(self.keyed(key, errors), Some(ty), self.shape(item, errors))
            }
            (_, _, _, [item]) => {
                self.doubt_arguments(ty);
                Shape::custom(ty, item, self.shape(item, errors))
            }
            _ => {
                return Err(format!(
                    "a container can hold children in only one of its parameters; make this a member of the group, or, {SKIP}"
                ));
            }
        })
    }
}

/// What a pointer to `target` is in a node, and its items.
fn form_behind(target: &Type) -> (Form, &Type) {
    match peel(target) {
        Type::Slice(slice) => (Form::Many, &slice.elem),
        _ => (Form::One, target),
    }
}

/// Reports a field of the type `ty`, which then stands as a payload.
fn mistake(ty: &Type, at: impl ToTokens, message: &str, errors: &mut Errors) -> Shape {
    errors.at(at, message);
    Shape::Payload(ty.clone())
}
