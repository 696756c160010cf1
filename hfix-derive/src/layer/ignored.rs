//! `#[hfix(ignore)]`: payloads that `comparable`, `first_difference` and the `alpha_` methods leave out.

use quote::ToTokens;
use syn::{Ident, Type};

use super::shape::{Shape, last_segment, name_and_arguments, peel};
use crate::errors::Errors;
use crate::options::Options;

/// The names of the types that `ignore(Span, ..)` lists.
pub fn read_types(options: &mut Options, errors: &mut Errors) -> Vec<Ident> {
    let types = options.items::<Type>("ignore", "Span", errors);
    let name = |ty: Type| {
        let name = last_segment(&ty).map(|last| last.ident.clone());
        name.or_else(|| {
            errors.at(ty, "name a type here, or put `#[hfix(ignore)]` on the field");
            None
        })
    };
    types.into_iter().filter_map(name).collect()
}

/// Whether a field of this `shape` is ignored, by its own `flag` or by being one of `types`.
pub fn is_ignored(
    flag: Option<Ident>,
    types: &[Ident],
    shape: &Shape,
    errors: &mut Errors,
) -> bool {
    if let Shape::Payload(ty) = shape {
        return flag.is_some() || is_one_of(types, ty);
    }
    if let Some(flag) = flag {
        errors.at(flag, "only a payload can be ignored, and this field is none; remove `ignore`");
    }
    for ty in shape.payloads().into_iter().filter(|ty| is_one_of(types, ty)) {
        let text = ty.to_token_stream();
        errors.at(ty, format!("`{text}` can be ignored only in a field of its own; put it and the children in a struct"));
    }
    false
}

/// One of `types`, or a standard container or a tuple of nothing else.
fn is_one_of(types: &[Ident], ty: &Type) -> bool {
    let (name, arguments) = name_and_arguments(ty);
    match (peel(ty), name.as_str(), &arguments[..]) {
        (Type::Reference(reference), ..) => is_one_of(types, &reference.elem),
        (Type::Array(array), ..) => is_one_of(types, &array.elem),
        (Type::Slice(slice), ..) => is_one_of(types, &slice.elem),
        (Type::Tuple(tuple), ..) => {
            !tuple.elems.is_empty() && tuple.elems.iter().all(|ty| is_one_of(types, ty))
        }
        _ if types.iter().any(|listed| *listed == name) => true,
        (_, "Option" | "Vec" | "Box" | "Rc" | "Arc", [item]) => is_one_of(types, item),
        _ => false,
    }
}

/// The one name that `ignore(..)` would list to leave out a field of this type.
pub fn plainly(ty: &Type) -> Option<String> {
    let (name, arguments) = name_and_arguments(ty);
    match (peel(ty), name.as_str(), &arguments[..]) {
        (Type::Reference(reference), ..) => plainly(&reference.elem),
        (Type::Array(array), ..) => plainly(&array.elem),
        (Type::Slice(slice), ..) => plainly(&slice.elem),
        (_, "Option" | "Vec" | "Box" | "Rc" | "Arc", [item]) => plainly(item),
        _ => (!name.is_empty()).then_some(name),
    }
}
