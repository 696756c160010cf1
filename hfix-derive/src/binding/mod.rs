//! `var`, `binder` and `binds`: what the fields of a member say about names.

mod emit;

use quote::ToTokens;
use syn::{Ident, Member, Type};

use crate::errors::Errors;
use crate::layer::shape::{Form, Holder, Shape, is_named, name_and_arguments, peel};
use crate::layer::{Constructor, Field, Layer};
use crate::options::Options;
pub use emit::Names;

/// The attributes on one field.
pub struct Marks {
    pub role: Role,
    /// The token that gave the role.
    pub at: Ident,
    pub scope: Vec<Member>,
    pub is_sequential: bool,
    pub namespace: Option<Type>,
    /// The type of its names, and where they are. A field of children alone has none.
    pub names: Option<NamesIn>,
}

pub struct NamesIn {
    pub ty: Type,
    /// Of the whole field, in which the names are the type of child with the number `index`.
    pub shape: Shape,
    pub index: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Var,
    Binder,
    Binds,
    /// The text of an identifier, whose role is that of the field that holds it.
    Name,
}

impl Marks {
    /// Also gives the type that `name_type = ..` names.
    pub fn read(options: &mut Options, errors: &mut Errors) -> Option<(Self, Option<Type>)> {
        let (var, binder) = (options.flag("var", errors), options.flag("binder", errors));
        let (binds, scope) = options.list::<Member>("binds", "body", errors).unzip();
        let sequential = options.flag("sequential", errors);
        let (namespace, name) = (
            options.value::<Type>("namespace", "Type", errors),
            options.value::<Type>("name_type", "String", errors),
        );

        let text = options.flag("name", errors);
        let given =
            [(var, Role::Var), (binder, Role::Binder), (binds, Role::Binds), (text, Role::Name)];
        let mut given = given.into_iter().filter_map(|(at, role)| Some((at?, role)));
        let Some((at, role)) = given.next() else {
            let others = [
                sequential.map(|at| at.to_token_stream()),
                namespace.map(|at| at.to_token_stream()),
                name.map(|at| at.to_token_stream()),
            ];
            others.into_iter().flatten().for_each(|at| {
                errors.at(at, "this goes with `var`, `binder` or `binds(..)`; add one of those")
            });
            return None;
        };
        if let Some((second, other)) = given.next() {
            let message = match (role, other) {
                (Role::Binder, Role::Binds) => {
                    "a name has one scope, so give only one of `binder` and `binds`; for a function that sees itself and what follows it, put what follows in a field and name both, as in `binds(body, rest)`"
                }
                _ => "give only one of `var`, `binder`, `binds` and `name`",
            };
            errors.at(second, message);
            return None;
        }
        if let Some(sequential) = sequential.as_ref().filter(|_| role != Role::Binds) {
            errors.at(sequential, "this goes with `binds(..)`, which may be empty");
        }
        let is_sequential = sequential.is_some() && role == Role::Binds;
        Some((
            Marks {
                role,
                at,
                scope: scope.unwrap_or_default(),
                is_sequential,
                namespace,
                names: None,
            },
            name,
        ))
    }
}

/// The type of the names in a field of this `shape`: the innermost of its first payload.
pub fn likely_name(shape: &Shape) -> Option<&Type> {
    fn innermost(ty: &Type) -> &Type {
        let is_text = |ty: &Type| is_named(ty, &quote::format_ident!("str"));
        match (peel(ty), &name_and_arguments(ty).1[..]) {
            (Type::Array(array), _) => innermost(&array.elem),
            (Type::Slice(slice), _) => innermost(&slice.elem),
            (Type::Reference(to), _) if !is_text(&to.elem) => innermost(&to.elem),
            (Type::Tuple(tuple), _) => tuple.elems.first().map_or(ty, innermost),
            (_, [item]) if !is_text(item) => innermost(item),
            _ => ty,
        }
    }
    match shape {
        Shape::Payload(ty) => Some(innermost(ty)),
        Shape::Of(_, item) => likely_name(item),
        Shape::Tuple(parts) => parts.iter().find_map(likely_name),
        _ => None,
    }
}

/// Whether it holds exactly one child or name, and nothing is a list or optional on the way.
pub fn is_single(shape: &Shape) -> bool {
    match shape {
        Shape::Child(_) => true,
        Shape::Of(Holder { form: Form::One | Form::Custom { .. }, .. }, item) => is_single(item),
        _ => false,
    }
}

/// Whether `layer` is a struct around one child, and so is a variable if that child is.
pub fn wraps(layer: &Layer) -> bool {
    let mut with_children = layer.fields().filter(|field| field.shape.has_children());
    !layer.is_enum
        && with_children.next().is_some_and(|field| is_single(&field.shape))
        && with_children.next().is_none()
}

/// Reports the attributes that cannot mean anything, and drops them.
pub fn check(layer: &mut Layer, is_alone: bool, errors: &mut Errors) {
    let has_children = layer.fields().any(|field| field.shape.has_children());
    for constructor in &mut layer.constructors {
        for index in 0..constructor.fields.len() {
            if !is_sound(&constructor.fields[index], constructor, has_children, errors) {
                constructor.fields[index].marks = None;
            }
        }
    }
    // A group is asked once all its members are known.
    let has_role =
        |field: &&Field, role| field.marks.as_ref().is_some_and(|marks| marks.role == role);
    let claims =
        layer.fields().any(|field| has_role(&field, Role::Binds) && field.shape.has_children());
    for field in layer.fields().filter(|field| is_alone && !claims && has_role(field, Role::Binder))
    {
        errors.at(field.marks.as_ref().map(|marks| &marks.at), UNCLAIMED);
    }
}

pub const UNCLAIMED: &str = "no `binds` claims this `binder`; put `#[hfix(binds(..))]` on a field that holds this type, or use `binds(..)` here";

fn is_sound(
    field: &Field,
    constructor: &Constructor,
    layer_has_children: bool,
    errors: &mut Errors,
) -> bool {
    let Some(Marks { role, at, scope, is_sequential, namespace, names }) = &field.marks else {
        return true;
    };
    let mut is_sound = true;
    let mut mistake = |at: &dyn ToTokens, message: &str| {
        errors.at(at, message);
        is_sound = false;
    };
    for target in scope {
        match constructor.fields.iter().find(|other| other.member == *target) {
            None => {
                let fields = constructor
                    .fields
                    .iter()
                    .map(|other| format!("`{}`", other.member.to_token_stream()));
                let fields = fields.collect::<Vec<_>>().join(", ");
                mistake(
                    target,
                    &format!("`{}` has no such field; name some of {fields}", constructor.name),
                );
            }
            Some(other) if !other.shape.has_children() && other.marks.is_none() => {
                mistake(
                    target,
                    "this field has no children or variables to see the names; remove it from `binds`",
                );
            }
            Some(other) if *is_sequential && other.member == field.member => {
                mistake(
                    target,
                    "the items of a `sequential` list see only those before them; remove this or `sequential`",
                );
            }
            Some(_) => {}
        }
    }
    let shape = names.as_ref().map_or(&field.shape, |names| &names.shape);
    match (role, names) {
        (Role::Binds, _) if scope.is_empty() && !is_sequential => {
            mistake(at, "name the fields that see these names, as in `binds(body)`")
        }
        (Role::Binds, _)
            if *is_sequential
                && !matches!(
                    shape,
                    Shape::Of(Holder { form: Form::Many | Form::Array(_), .. }, _)
                ) =>
        {
            mistake(&field.ty, "`sequential` needs a list, such as a `Vec`");
        }
        (Role::Name, _) if layer_has_children || !is_single(shape) => mistake(
            at,
            "`name` goes on the one name of a type without children, as in `Ident { span, text }`",
        ),
        (Role::Name, _) if namespace.is_some() => {
            mistake(namespace, "put `namespace` on the fields that hold this identifier")
        }
        _ => {}
    }
    is_sound
}
