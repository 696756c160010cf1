//! Finds the children and the proof among the fields of an indexed enum.

use quote::ToTokens;
use syn::{Ident, Type};

use crate::errors::Errors;
use crate::generics::Mentions;
use crate::layer::Constructor;
use crate::layer::shape::{
    Form, LONGEST_TUPLE, Operands, Shape, is_named, name_and_arguments, peel, type_arguments,
};
use crate::options::Options;

pub struct Classifier<'a> {
    pub family: &'a Ident,
    pub index: &'a Ident,
    pub sorts: Vec<Type>,
}

impl Classifier<'_> {
    pub fn field(&mut self, field: &syn::Field, options: Options, errors: &mut Errors) -> Shape {
        options.finish("a field of an indexed enum", errors);
        let (ty, Classifier { family, index, .. }) = (&field.ty, &*self);
        let (name, arguments) = name_and_arguments(ty);
        match (name.as_str(), &arguments[..]) {
            ("Is", [left, sort]) if is_named(left, index) => {
                Shape::Proof { ty: ty.clone(), sort: (*sort).clone() }
            }
            ("Exists", [_, operands]) if Mentions::in_type(operands).has(family) => {
                match self.operands(operands) {
                    Some(operands) => Shape::Exists(operands),
                    None => mistake(
                        operands,
                        format!(
                            "write `{family}` or pairs of it, as in `({family}, {family})` or `({family}, ({family}, {family}))`"
                        ),
                        errors,
                    ),
                }
            }
            _ if is_named(ty, index) => Shape::Index(ty.clone()),
            _ => self.shape(ty, errors),
        }
    }

    fn operands(&self, ty: &Type) -> Option<Operands> {
        match peel(ty) {
            Type::Tuple(pair) if pair.elems.len() == 2 => Some(Operands::Pair(
                Box::new(self.operands(&pair.elems[0])?),
                Box::new(self.operands(&pair.elems[1])?),
            )),
            _ => is_named(ty, self.family).then_some(Operands::One),
        }
    }

    /// The sort in `R::At<Sort>` or `<R as Family<U>>::At<Sort>`.
    fn child_sort<'t>(&self, ty: &'t Type) -> Option<&'t Type> {
        let Type::Path(path) = peel(ty) else { return None };
        let segments = &path.path.segments;
        let of_family = match &path.qself {
            Some(qself) => is_named(&qself.ty, self.family),
            None => segments.len() == 2 && segments[0].ident == *self.family,
        };
        type_arguments(segments.last().filter(|last| of_family && last.ident == "At")?)
            .first()
            .copied()
    }

    fn shape(&mut self, ty: &Type, errors: &mut Errors) -> Shape {
        let (Classifier { family, index, .. }, mentions) = (&*self, Mentions::in_type(ty));
        if let Some(sort) = self.child_sort(ty) {
            let text = sort.to_token_stream().to_string();
            let known =
                self.sorts.iter().position(|other| other.to_token_stream().to_string() == text);
            return Shape::Child(known.unwrap_or_else(|| {
                self.sorts.push(sort.clone());
                self.sorts.len() - 1
            }));
        }
        if mentions.has(&"Self") {
            return mistake(ty, format!("write a child as `{family}::At<Sort>`"), errors);
        }
        if !mentions.has(family) {
            if mentions.has(index) {
                return mistake(
                    ty,
                    format!(
                        "the sort `{index}` may be a field of its own, the left side of `Is<{index}, Sort>`, or the sort of a child"
                    ),
                    errors,
                );
            }
            return Shape::Payload(ty.clone());
        }
        let (name, arguments) = name_and_arguments(ty);
        match (peel(ty), name.as_str(), &arguments[..]) {
            (Type::Array(array), ..) => {
                Shape::of(Form::Array(array.len.clone()), None, self.shape(&array.elem, errors))
            }
            (Type::Tuple(tuple), ..) if tuple.elems.len() <= LONGEST_TUPLE => {
                Shape::Tuple(tuple.elems.iter().map(|ty| self.shape(ty, errors)).collect())
            }
            (_, "Vec", [item]) => Shape::of(Form::Many, None, self.shape(item, errors)),
            (_, "Option", [item]) => Shape::of(Form::Maybe, None, self.shape(item, errors)),
            (_, "Box" | "Rc" | "Arc", _) => mistake(
                ty,
                "`HFix` boxes each child already; remove this pointer".to_owned(),
                errors,
            ),
            _ => mistake(
                ty,
                format!(
                    "write children as `{family}::At<Sort>`, in any nesting of `Vec`, `Option`, arrays and tuples of up to {LONGEST_TUPLE}, or a whole field as `Exists<Sorts, ({family}, {family})>`"
                ),
                errors,
            ),
        }
    }

    /// Whether the constructor can be given a method.
    pub fn check(&self, constructor: &Constructor, errors: &mut Errors) -> bool {
        let is_proof = |shape: &Shape| matches!(shape, Shape::Proof { .. });
        let Some(first) = constructor.fields.iter().position(|field| is_proof(&field.shape)) else {
            return !self.is_mistaken(constructor);
        };
        let others = constructor
            .fields
            .iter()
            .enumerate()
            .filter(|(position, _)| *position != first)
            .map(|(_, field)| field);
        let misplaced: Vec<_> =
            others.filter(|field| Mentions::in_type(&field.ty).has(self.index)).collect();
        for field in &misplaced {
            let message = if is_proof(&field.shape) {
                "a constructor makes one sort; keep one `Is`".to_owned()
            } else {
                format!(
                    "this constructor's `Is` says what `{}` is; write that sort here",
                    self.index
                )
            };
            errors.at(&field.ty, message);
        }
        misplaced.is_empty() && !self.is_mistaken(constructor)
    }

    /// A field that could not be read was reported, and stands as a payload that is not one.
    fn is_mistaken(&self, constructor: &Constructor) -> bool {
        let mut payloads = constructor
            .fields
            .iter()
            .flat_map(|field| field.shape.payloads())
            .map(Mentions::in_type);
        payloads.any(|mentions| {
            mentions.has(self.family) || mentions.has(self.index) || mentions.has(&"Self")
        })
    }
}

fn mistake(ty: &Type, message: String, errors: &mut Errors) -> Shape {
    errors.at(ty, message);
    Shape::Payload(ty.clone())
}
