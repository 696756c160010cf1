//! Finds the children and the proof among the fields of an indexed enum.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Ident, Type};

use crate::errors::Errors;
use crate::generics::Mentions;
use crate::layer::Constructor;
use crate::layer::exists::Operands;
use crate::layer::shape::{
    Form, LONGEST_TUPLE, Shape, is_named, name_and_arguments, peel, type_arguments,
};
use crate::options::{Options, Private};

pub struct Classifier<'a> {
    pub family: &'a Ident,
    pub index: &'a Ident,
    pub universe: &'a Type,
    /// The index, and any other parameter that is bounded as it is.
    pub sort_params: Vec<&'a Ident>,
    pub sorts: Vec<Type>,
    pub private: &'a Private,
    /// The enum's other parameters, as arguments.
    pub arguments: TokenStream,
    /// The payloads that mention the sort. The derive declares a family for each.
    pub sorted: Vec<Type>,
}

impl Classifier<'_> {
    pub fn field(&mut self, field: &syn::Field, options: Options, errors: &mut Errors) -> Shape {
        options.finish("a field of an indexed enum", errors);
        let (ty, Classifier { family, index, .. }) = (&field.ty, &*self);
        let (name, arguments) = name_and_arguments(ty);
        match (name.as_str(), &arguments[..]) {
            ("Is", [left, sort]) if is_named(left, index) && self.is_computed(sort) => {
                errors.at(sort, computed());
                Shape::Payload(ty.clone())
            }
            ("Is", [left, sort]) if is_named(left, index) => {
                Shape::Proof { ty: ty.clone(), sort: (*sort).clone() }
            }
            ("Exists", [sorts, operands])
                if Mentions::in_type(operands).has(family)
                    && name_and_arguments(sorts).0 != name_and_arguments(self.universe).0 =>
            {
                let own = self.universe.to_token_stream();
                errors.at(sorts, format!("children have the sorts of their enum, so write `{own}` here; to allow only some sorts, write a constructor for each, or {OPEN} and may be bounded by `Ord`"));
                Shape::Payload(ty.clone())
            }
            ("Exists", [_, operands]) if Mentions::in_type(operands).has(family) => {
                match self.operands(operands) {
                    Some(operands) => Shape::Exists(operands),
                    None => mistake(
                        operands,
                        format!(
                            "write `{family}`, `Vec<{family}>`, `Option<{family}>`, a family of payloads, or pairs of those, as in `({family}, {family})` or `(Names, ({family}, {family}))`"
                        ),
                        errors,
                    ),
                }
            }
            _ if self.is_sorted(ty) => Shape::Index {
                ty: ty.clone(),
                index: self.index.clone(),
                family: self.family_of(ty),
            },
            _ => self.shape(ty, errors),
        }
    }

    /// Whether `sort` is built around a parameter that stands for a sort.
    fn is_computed(&self, sort: &Type) -> bool {
        self.sort_params
            .iter()
            .any(|param| !is_named(sort, param) && Mentions::in_type(sort).has(param))
    }

    fn is_sorted(&self, ty: &Type) -> bool {
        let mentions = Mentions::in_type(ty);
        mentions.has(self.index) && !mentions.has(self.family) && !mentions.has(&"Self")
    }

    fn family_of(&mut self, ty: &Type) -> TokenStream {
        let (p, text) = (self.private, ty.to_token_stream().to_string());
        if is_named(ty, self.index) {
            return quote!(#p::I);
        }
        let known =
            self.sorted.iter().position(|other| other.to_token_stream().to_string() == text);
        self.sorted.extend(known.is_none().then(|| ty.clone()));
        let (name, arguments) =
            (sorted_family(known.unwrap_or(self.sorted.len() - 1)), &self.arguments);
        quote!(#name<#arguments>)
    }

    fn operands(&self, ty: &Type) -> Option<Operands> {
        let (name, arguments) = name_and_arguments(ty);
        let is_of_children = |holder| {
            name == holder && matches!(arguments[..], [item] if is_named(item, self.family))
        };
        match peel(ty) {
            Type::Tuple(pair) if pair.elems.len() == 2 => Some(Operands::Pair(
                Box::new(self.operands(&pair.elems[0])?),
                Box::new(self.operands(&pair.elems[1])?),
            )),
            _ if is_named(ty, self.family) => Some(Operands::Child),
            _ if is_of_children("Vec") => Some(Operands::Many),
            _ if is_of_children("Option") => Some(Operands::Maybe),
            _ => {
                let mentions = Mentions::in_type(ty);
                let is_family = !mentions.has(self.family)
                    && !mentions.has(self.index)
                    && !matches!(peel(ty), Type::Tuple(_));
                is_family.then(|| Operands::Payload(Box::new(ty.clone())))
            }
        }
    }

    fn shape(&mut self, ty: &Type, errors: &mut Errors) -> Shape {
        let (Classifier { family, index, .. }, mentions) = (&*self, Mentions::in_type(ty));
        if let Some(sort) = child_sort(family, ty) {
            if self.is_computed(sort) {
                return mistake(ty, computed(), errors);
            }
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
                        "a payload that mentions the sort `{index}` must be a field of its own, beside the field of the children"
                    ),
                    errors,
                );
            }
            return Shape::Payload(ty.clone());
        }
        if has_a_function(ty) {
            let message = format!(
                "a fold cannot reach a child under a function; bind a typed name, as in `Let(Exists<Sorts, (Names, {family})>, {family}::At<{index}>)`, or {OPEN} and include functions"
            );
            return mistake(ty, message, errors);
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

/// The sort in `R::At<Sort>` or `<R as Family<U>>::At<Sort>`.
pub fn child_sort<'t>(family: &Ident, ty: &'t Type) -> Option<&'t Type> {
    let Type::Path(path) = peel(ty) else { return None };
    let segments = &path.path.segments;
    let of_family = match &path.qself {
        Some(qself) => is_named(&qself.ty, family),
        None => segments.len() == 2 && segments[0].ident == *family,
    };
    type_arguments(segments.last().filter(|last| of_family && last.ident == "At")?).first().copied()
}

fn mistake(ty: &Type, message: String, errors: &mut Errors) -> Shape {
    errors.at(ty, message);
    Shape::Payload(ty.clone())
}

const OPEN: &str = "use `hfix::open`, whose sorts need no list";

fn computed() -> String {
    format!(
        "a closed set cannot hold a sort that is built from any other; list each one that you need in `sorts!`, as in `Pair: (i64, bool)`, or {OPEN}"
    )
}

pub fn sorted_family(number: usize) -> Ident {
    format_ident!("__Sorted{number}")
}

fn has_a_function(ty: &Type) -> bool {
    match peel(ty) {
        Type::FnPtr(_) => true,
        Type::Reference(reference) => has_a_function(&reference.elem),
        Type::TraitObject(object) => object.bounds.iter().any(|bound| {
            matches!(bound, syn::TypeParamBound::Trait(bound) if bound.path.segments.last().is_some_and(|last| matches!(last.arguments, syn::PathArguments::Parenthesized(_))))
        }),
        _ => matches!(name_and_arguments(ty), (name, held) if ["Box", "Rc", "Arc"].contains(&&*name) && held.iter().any(|held| has_a_function(held))),
    }
}
