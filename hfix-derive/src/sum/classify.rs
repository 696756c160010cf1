//! Finds the children of a fragment: the parameters that have a sort as their default.

use syn::{DeriveInput, Ident, Type};

use crate::errors::Errors;
use crate::generics::Mentions;
use crate::layer::shape::{
    Form, LONGEST_TUPLE, Shape, is_named, last_segment, peel, type_arguments,
};
use crate::options::Options;

/// The core has this many slots for the sorts of children.
pub const SLOTS: usize = 6;

pub struct Child {
    pub param: Ident,
    pub sort: Type,
}

pub fn children(input: &DeriveInput, errors: &mut Errors) -> Option<Vec<Child>> {
    let (mut children, mut is_sound) = (Vec::new(), true);
    let mut mistake = |at: &dyn quote::ToTokens, message: &str| {
        errors.at(at, message);
        is_sound = false;
    };
    for lifetime in input.generics.lifetimes() {
        mistake(lifetime, "a fragment owns its payloads; remove this lifetime");
    }
    for param in input.generics.type_params() {
        let Some((_, sort)) = &param.default else { continue };
        if !param.bounds.is_empty() {
            mistake(&param.bounds, "any type may stand for a child; remove these bounds");
        }
        if children.len() == SLOTS {
            let message = format!(
                "a fragment may have {SLOTS} parameters for children; let children of one sort share one"
            );
            mistake(param, &message);
        }
        children.push(Child { param: param.ident.clone(), sort: sort.clone() });
    }
    for predicate in input.generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        let mentions =
            Mentions::found_by(|found| syn::visit::Visit::visit_where_predicate(found, predicate));
        if children.iter().any(|child| mentions.has(&child.param)) {
            mistake(predicate, "any type may stand for a child; remove this bound");
        }
    }
    is_sound.then_some(children)
}

pub struct Classifier<'a> {
    pub children: &'a [Child],
    /// What stands for a field that cannot be mapped, if there is one.
    pub mistake: Option<Type>,
}

impl Classifier<'_> {
    pub fn field(&mut self, field: &syn::Field, options: Options, errors: &mut Errors) -> Shape {
        options.finish("a field of a fragment", errors);
        self.shape(&field.ty, errors)
    }

    fn shape(&mut self, ty: &Type, errors: &mut Errors) -> Shape {
        if let Some(slot) = self.children.iter().position(|child| is_named(ty, &child.param)) {
            return Shape::Child(slot);
        }
        let (last, mentions) = (last_segment(ty), Mentions::in_type(ty));
        let holder = last.map(|last| (last.ident.to_string(), type_arguments(last)));
        let (holder, items) = holder.unwrap_or_default();
        let message = match (peel(ty), holder.as_str(), &items[..]) {
            _ if mentions.has(&"Self") => {
                "write a child as a parameter whose default is its sort, as in `struct Neg<E = Expr>(E)`"
                    .to_owned()
            }
            _ if !self.children.iter().any(|child| mentions.has(&child.param)) => {
                return Shape::Payload(ty.clone());
            }
            (_, "Vec", [item]) => return Shape::of(Form::Many, None, self.shape(item, errors)),
            (_, "Option", [item]) => return Shape::of(Form::Maybe, None, self.shape(item, errors)),
            (Type::Array(array), ..) => {
                let form = Form::Array(array.len.clone());
                return Shape::of(form, None, self.shape(&array.elem, errors));
            }
            (Type::Tuple(tuple), ..) if tuple.elems.len() <= LONGEST_TUPLE => {
                return Shape::Tuple(tuple.elems.iter().map(|ty| self.shape(ty, errors)).collect());
            }
            (_, "Box" | "Rc" | "Arc", _) => {
                "`HFix` boxes each child already; remove this pointer".to_owned()
            }
            _ => format!(
                "a fragment's children may be in any nesting of `Vec`, `Option`, arrays and tuples of up to {LONGEST_TUPLE}"
            ),
        };
        let stand_in = errors.with_stand_in(ty, message);
        self.mistake = Some(Type::Array(stand_in.clone()));
        // The view must still use each parameter.
        let held = self.children.iter().enumerate().filter(|(_, child)| mentions.has(&child.param));
        let held: Vec<_> = held.map(|(slot, _)| Shape::Child(slot)).collect();
        match held.is_empty() {
            true => Shape::Payload(Type::Array(stand_in)),
            false => Shape::of(Form::Array(stand_in.len), None, Shape::Tuple(held)),
        }
    }
}
