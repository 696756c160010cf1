//! Which spellings name a member.

use syn::ext::IdentExt;
use syn::{Generics, Ident, Path, PathSegment, Type};

use super::vocabulary::Vocabulary;
use crate::layer::shape::{last_segment, peel, type_arguments};
use crate::sorts::roster::{Known, Role};

pub struct Members<'a> {
    /// In the group's order.
    pub known: &'a [Known],
    pub vocabulary: &'a Vocabulary,
    pub generics: &'a Generics,
    pub scope: Scope,
    /// The type parameters that stand for members.
    pub parameters: Vec<Ident>,
}

#[derive(Clone, Copy)]
pub enum Scope {
    /// A type may be named by any path that is not the standard library's.
    Anywhere,
    /// A type names itself, so `other_crate::Same` is something else.
    ThisCrate,
}

impl Members<'_> {
    /// The place of the member `ty` in the group's order. Parameters come after the rest.
    pub fn rank_of(&self, ty: &Type) -> Option<usize> {
        let expanded = self.vocabulary.expand(ty);
        let ty = peel(expanded.as_ref().unwrap_or(ty));
        let path =
            if let Type::Path(ty) = ty { ty.qself.is_none().then_some(&ty.path) } else { None };
        if let Some(first) = path.and_then(|path| self.parameter_of(path)) {
            let is_bare = path.is_some_and(|path| path.segments.len() == 1);
            let position = self.parameters.iter().position(|param| is_bare && param == first);
            return position.map(|position| self.known.len() + position);
        }
        self.by_key(ty).or_else(|| self.by_name(path?))
    }

    fn parameter_of<'p>(&self, path: &'p Path) -> Option<&'p Ident> {
        let first = &path.segments.first()?.ident;
        let is_parameter = self.generics.type_params().any(|param| param.ident == *first);
        (is_parameter && path.leading_colon.is_none()).then_some(first)
    }

    fn by_key(&self, ty: &Type) -> Option<usize> {
        let mut key = None;
        self.known.iter().position(|known| {
            known.key().is_some_and(|its| its == key.get_or_insert_with(|| self.vocabulary.key(ty)))
        })
    }

    fn by_name(&self, path: &Path) -> Option<usize> {
        let (first, last) = (&path.segments.first()?.ident, path.segments.last()?);
        let is_bare = path.leading_colon.is_none() && path.segments.len() == 1;
        let starts_with = |roots: &[&str]| roots.iter().any(|root| first == root);
        let in_scope = is_bare
            || match self.scope {
                Scope::ThisCrate => starts_with(&["crate", "$crate", "self", "super"]),
                Scope::Anywhere => !starts_with(&["std", "core", "alloc"]),
            };
        let name = last.ident.unraw().to_string();
        // Inside a generic member, `Bag<T>` is whichever instance `T` makes it.
        let is_generic = || {
            let is_parameter = |ty| self.rank_of(ty).is_some_and(|rank| rank >= self.known.len());
            type_arguments(last).into_iter().any(is_parameter)
        };
        self.known.iter().position(|known| {
            in_scope
                && known.name == name
                && match known.role {
                    Role::Named | Role::ById { .. } => true,
                    Role::Instance { .. } => is_generic(),
                    Role::Leaf { .. } => false,
                }
        })
    }

    /// Whether the spelling shows a member that a value of the type could hold.
    pub fn shown_in(&self, ty: &Type) -> bool {
        self.any_in(ty, &|_| true)
    }

    /// The same, leaves aside.
    pub fn inner_shown_in(&self, ty: &Type) -> bool {
        self.any_in(ty, &|rank| {
            !matches!(self.known.get(rank), Some(Known { role: Role::Leaf { .. }, .. }))
        })
    }

    fn any_in(&self, ty: &Type, counts: &dyn Fn(usize) -> bool) -> bool {
        if let Some(rank) = self.rank_of(ty) {
            return counts(rank);
        }
        let (expanded, shows) = (self.vocabulary.expand(ty), |ty| self.any_in(ty, counts));
        let holds = |last: &PathSegment| {
            last.ident != "PhantomData"
                && type_arguments(last).into_iter().any(|ty| self.any_in(ty, counts))
        };
        match peel(expanded.as_ref().unwrap_or(ty)) {
            Type::Array(array) => shows(&array.elem),
            Type::Slice(slice) => shows(&slice.elem),
            Type::Reference(reference) => shows(&reference.elem),
            Type::Ptr(pointer) => shows(&pointer.elem),
            Type::Tuple(tuple) => tuple.elems.iter().any(shows),
            other => last_segment(other).is_some_and(holds),
        }
    }
}

/// The type parameters of the type `name` that some instance of it has a member for.
pub fn parameters_of(name: &Ident, generics: &Generics, known: &[Known]) -> Vec<Ident> {
    let name = name.unraw().to_string();
    let is_member = |index: &usize| {
        known.iter().any(|known| {
            known.name == name && matches!(&known.role, Role::Instance { positions, .. } if positions.contains(index))
        })
    };
    let params = generics.type_params().enumerate().filter(|(index, _)| is_member(index));
    params.map(|(_, param)| param.ident.clone()).collect()
}
