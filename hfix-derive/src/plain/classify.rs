//! Tells children from payloads by their spelling.

use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{DeriveInput, Generics, Ident, Path, PathSegment, Type};

use crate::errors::Errors;
use crate::layer::Layer;
use crate::layer::shape::{
    Form, Holder, LONGEST_TUPLE, Shape, name_and_arguments, peel, type_arguments,
};
use crate::options::{Options, Private};

pub struct Classifier<'a> {
    private: &'a Private,
    generics: &'a Generics,
    /// The names of the types that are children, in the group's order.
    members: Vec<String>,
    scope: Scope,
    children: Vec<Child>,
    /// Payloads that the compiler should look into.
    probed: Vec<Type>,
}

#[derive(PartialEq)]
enum Scope {
    /// A type may be named by any path that is not the standard library's.
    Anywhere,
    /// A type names itself, so `other_crate::Same` is something else.
    ThisCrate,
    /// The child is a type parameter.
    Parameter,
}

/// A type of child that the layer mentions.
pub struct Child {
    pub name: Ident,
    pub ty: Type,
    key: String,
    rank: usize,
}

const SKIP: &str = "to leave them out, add `#[hfix(skip)]` to the field";

impl<'a> Classifier<'a> {
    fn new(
        private: &'a Private,
        generics: &'a Generics,
        members: Vec<String>,
        scope: Scope,
    ) -> Self {
        Classifier { private, generics, members, scope, children: Vec::new(), probed: Vec::new() }
    }

    pub fn for_group(private: &'a Private, generics: &'a Generics, members: &[String]) -> Self {
        Self::new(private, generics, members.to_vec(), Scope::Anywhere)
    }

    pub fn for_single(
        private: &'a Private,
        generics: &'a Generics,
        name: &Ident,
        is_remote: bool,
    ) -> Self {
        let scope = if is_remote { Scope::Anywhere } else { Scope::ThisCrate };
        Self::new(private, generics, vec![name.unraw().to_string()], scope)
    }

    pub fn for_container(private: &'a Private, generics: &'a Generics, item: &Ident) -> Self {
        Self::new(private, generics, vec![item.unraw().to_string()], Scope::Parameter)
    }

    pub fn read(
        &mut self,
        input: &DeriveInput,
        ignored: &[Ident],
        errors: &mut Errors,
    ) -> Option<Layer> {
        // A node's parameters follow the group's order, so the children are gathered first.
        Layer::read(input, ignored, &mut Errors::default(), |field, options, errors| {
            self.field(field, options, errors)
        });
        self.children.sort_by_key(|child| child.rank);
        self.probed.clear();
        let layer = Layer::read(input, ignored, errors, |field, options, errors| {
            self.field(field, options, errors)
        })?;
        for constructor in layer.constructors.iter().filter(|_| layer.is_enum) {
            Options::read(&constructor.attrs, errors).finish("a variant", errors);
        }
        Some(layer)
    }

    pub fn finish(self) -> (Vec<Child>, Vec<Type>) {
        (self.children, self.probed)
    }

    fn field(&mut self, field: &syn::Field, mut options: Options, errors: &mut Errors) -> Shape {
        let p = self.private;
        let skip = options.flag("skip", errors);
        let spelled = options.value::<Type>("as", "Vec<Expr>", errors);
        let list = options.list::<Type>("list", "Expr", errors);
        let map = options.list::<Type>("map", "String, Expr", errors);
        options.finish("a field", errors);

        let (shape, said) = match (skip, spelled, list, map) {
            (None, None, None, None) => (self.shape(&field.ty, errors), None),
            (Some(_), None, None, None) => return Shape::Payload(field.ty.clone()),
            (None, Some(ty), None, None) => (self.shape(&ty, errors), Some(ty.into_token_stream())),
            (None, None, Some((name, types)), None) => match &types[..] {
                [item] => (
                    self.via(field, Form::Many, quote!(#p::AsList<#item>), item, errors),
                    Some(item.to_token_stream()),
                ),
                _ => {
                    return mistake(
                        field,
                        name,
                        "`list` takes the type of the items, as in `list(Expr)`",
                        errors,
                    );
                }
            },
            (None, None, None, Some((name, types))) => match &types[..] {
                [key, item] => {
                    let form = Form::Keyed(key.clone());
                    (
                        self.via(field, form, quote!(#p::AsMap<#key, #item>), item, errors),
                        Some(item.to_token_stream()),
                    )
                }
                _ => {
                    return mistake(
                        field,
                        name,
                        "`map` takes the types of the keys and values, as in `map(String, Expr)`",
                        errors,
                    );
                }
            },
            _ => {
                return mistake(
                    field,
                    &field.ty,
                    "give only one of `skip`, `as`, `list` and `map`",
                    errors,
                );
            }
        };
        if let Some(said) = said.filter(|_| !shape.any(|part| matches!(part, Shape::Child(_)))) {
            return mistake(
                field,
                said,
                "this names no member; spell out the children, or remove the option",
                errors,
            );
        }
        // A payload that shows a member has been reported already.
        let unseen: Vec<_> =
            shape.payloads().into_iter().filter(|ty| !self.shows_member(ty)).cloned().collect();
        self.probed.extend(unseen);
        shape
    }

    fn via(
        &mut self,
        field: &syn::Field,
        form: Form,
        via: proc_macro2::TokenStream,
        item: &Type,
        errors: &mut Errors,
    ) -> Shape {
        Shape::Of(
            Holder { form, via: Some(via), condition: Some(field.ty.clone()) },
            Box::new(self.shape(item, errors)),
        )
    }

    fn rank_of(&self, path: &Path) -> Option<usize> {
        let (first, last) = (&path.segments.first()?.ident, &path.segments.last()?.ident);
        let is_parameter = path.leading_colon.is_none()
            && self.generics.type_params().any(|param| param.ident == *first);
        let is_bare = path.leading_colon.is_none() && path.segments.len() == 1;
        let starts_with = |roots: &[&str]| roots.iter().any(|root| first == root);
        let in_scope = match self.scope {
            Scope::Parameter => is_bare,
            Scope::ThisCrate => {
                !is_parameter && (is_bare || starts_with(&["crate", "$crate", "self", "super"]))
            }
            Scope::Anywhere => {
                !is_parameter && (is_bare || !starts_with(&["std", "core", "alloc"]))
            }
        };
        let name = last.unraw().to_string();
        self.members.iter().position(|member| in_scope && *member == name)
    }

    /// Whether the spelling shows a member that a value of the type could hold.
    fn shows_member(&self, ty: &Type) -> bool {
        match peel(ty) {
            Type::Path(path) if path.qself.is_none() => {
                let holds = |last: &PathSegment| {
                    last.ident != "PhantomData"
                        && type_arguments(last).into_iter().any(|ty| self.shows_member(ty))
                };
                self.rank_of(&path.path).is_some() || path.path.segments.last().is_some_and(holds)
            }
            Type::Array(array) => self.shows_member(&array.elem),
            Type::Slice(slice) => self.shows_member(&slice.elem),
            Type::Reference(reference) => self.shows_member(&reference.elem),
            Type::Ptr(pointer) => self.shows_member(&pointer.elem),
            Type::Tuple(tuple) => tuple.elems.iter().any(|ty| self.shows_member(ty)),
            _ => false,
        }
    }

    fn shape(&mut self, ty: &Type, errors: &mut Errors) -> Shape {
        if !self.shows_member(ty) {
            return Shape::Payload(ty.clone());
        }
        let found = match peel(ty) {
            Type::Array(array) => {
                Ok(Shape::of(Form::Array(array.len.clone()), None, self.shape(&array.elem, errors)))
            }
            Type::Reference(reference) if reference.mutability.is_none() => {
                Ok(self.pointer(&reference.elem, Some(ty), errors))
            }
            Type::Tuple(tuple) if tuple.elems.len() <= LONGEST_TUPLE => {
                Ok(Shape::Tuple(tuple.elems.iter().map(|ty| self.shape(ty, errors)).collect()))
            }
            Type::Tuple(_) => Err(format!(
                "a tuple with children may have at most {LONGEST_TUPLE} parts; nest it"
            )),
            Type::Path(path) => match self.rank_of(&path.path) {
                Some(rank) => Ok(self.child(ty, &path.path, rank)),
                None => self.container(ty, errors),
            },
            _ => Err(format!("hfix cannot reach the children in this type; {SKIP}")),
        };
        found.unwrap_or_else(|message| {
            errors.at(ty, message);
            Shape::Payload(ty.clone())
        })
    }

    fn child(&mut self, ty: &Type, path: &Path, rank: usize) -> Shape {
        let last = path.segments.last();
        // `Expr` and `super::Expr` are one type, unless the group has two of that name.
        let is_ambiguous =
            self.members.iter().filter(|member| **member == self.members[rank]).count() > 1;
        let key =
            if is_ambiguous { path.to_token_stream() } else { last.to_token_stream() }.to_string();
        let known = self.children.iter().position(|child| child.key == key);
        Shape::Child(known.unwrap_or_else(|| {
            self.children.extend(last.map(|last| Child {
                name: last.ident.clone(),
                ty: ty.clone(),
                key,
                rank,
            }));
            self.children.len() - 1
        }))
    }

    fn pointer(&mut self, target: &Type, condition: Option<&Type>, errors: &mut Errors) -> Shape {
        match peel(target) {
            Type::Slice(slice) => Shape::of(Form::Many, condition, self.shape(&slice.elem, errors)),
            _ => Shape::of(Form::One, condition, self.shape(target, errors)),
        }
    }

    fn container(&mut self, ty: &Type, errors: &mut Errors) -> Result<Shape, String> {
        let (name, arguments) = name_and_arguments(ty);
        let holding: Vec<_> =
            arguments.iter().copied().filter(|ty| self.shows_member(ty)).collect();
        Ok(match (name.as_str(), &arguments[..], &holding[..]) {
            ("Box", [target], _) => self.pointer(target, None, errors),
            ("Rc" | "Arc", [target], _) => self.pointer(target, Some(ty), errors),
            ("Option", [item], _) => Shape::of(Form::Maybe, None, self.shape(item, errors)),
            ("Vec" | "VecDeque", [item], _) => {
                Shape::of(Form::Many, None, self.shape(item, errors))
            }
            ("SmallVec", [Type::Array(array)], _) => {
                Shape::of(Form::Many, None, self.shape(&array.elem, errors))
            }
            (
                "BTreeMap" | "HashMap" | "IndexMap" | "BTreeSet" | "HashSet" | "IndexSet",
                [key, ..],
                _,
            ) if self.shows_member(key) => {
                return Err(format!(
                    "members that are keys cannot be changed in place, so they cannot be children; {SKIP}"
                ));
            }
            ("BTreeMap" | "HashMap" | "IndexMap", [key, item, ..], _) => {
                Shape::of(Form::Keyed((*key).clone()), Some(ty), self.shape(item, errors))
            }
            (_, _, [item]) => {
                self.probed.extend(
                    arguments
                        .iter()
                        .filter(|other| !std::ptr::eq(**other, *item))
                        .map(|other| (*other).clone()),
                );
                let (wrapper, held) = (Box::new(ty.clone()), Box::new((*item).clone()));
                Shape::of(Form::Custom { wrapper, item: held }, Some(ty), self.shape(item, errors))
            }
            _ => {
                return Err(format!(
                    "a container can hold children in only one of its parameters; make this a member of the group, or, {SKIP}"
                ));
            }
        })
    }
}

fn mistake(field: &syn::Field, at: impl ToTokens, message: &str, errors: &mut Errors) -> Shape {
    errors.at(at, message);
    Shape::Payload(field.ty.clone())
}
