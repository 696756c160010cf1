//! `var`, `binder` and `binds`: what the fields of a member say about names.

mod describe;
mod emit;
mod facts;
mod variable;

use quote::ToTokens;
use syn::{Expr, Ident, Member, Type};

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
    /// Whether it says `binder` as well as `binds`.
    pub passes_on: bool,
    pub is_hoisted: bool,
    pub hoists: bool,
    /// Whether its constructor is the variable, if the user said.
    pub is_variable: Option<bool>,
    /// The function that gives the long form.
    pub shorthand: Option<Expr>,
    /// Whether `name_type` confirms which parts of the field are names.
    pub is_confirmed: bool,
    /// Whether it says `skip_keys`.
    pub skips_keys: bool,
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

impl NamesIn {
    /// How many places for names `shape`, a part of the field, spells.
    fn count_in(&self, shape: &Shape) -> usize {
        let mut count = 0;
        shape.visit(&mut |part| {
            count += usize::from(matches!(part, Shape::Child(index) if *index == self.index))
        });
        count
    }
}

const SEVERAL_SOURCES: &str = "several parts of this tuple could declare names, and one may be only a label; make it a struct with `#[hfix(binder)]` on those that do, or, if all do, add `name_type = ..`";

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
        let [var, variable, operand, binder] =
            ["var", "variable", "operand", "binder"].map(|name| options.flag(name, errors));
        let (binds, scope) = options.list::<Member>("binds", "body", errors).unzip();
        let [sequential, hoists, hoisted, text] =
            ["sequential", "hoists", "hoisted", "name"].map(|name| options.flag(name, errors));
        let shorthand = options.value::<Expr>("shorthand", "Field::long_form", errors);
        let namespace = options.value::<Type>("namespace", "Type", errors);
        let name = options.value::<Type>("name_type", "String", errors);

        let is_variable = variable.as_ref().map(|_| true).or(operand.as_ref().map(|_| false));
        let passes_on = binder.is_some() && binds.is_some();
        let given = [
            (var.filter(|_| is_variable.is_none()), Role::Var),
            (variable, Role::Var),
            (operand, Role::Var),
            (binds, Role::Binds),
            (binder.filter(|_| !passes_on), Role::Binder),
            (text, Role::Name),
        ];
        let mut given = given.into_iter().filter_map(|(at, role)| Some((at?, role)));
        let first = given.next();
        if let Some((second, _)) = given.next() {
            errors.at(
                second,
                "give only one of `var`, `variable`, `operand`, `name`, and `binder` or `binds`",
            );
            return None;
        }
        let role = first.as_ref().map(|(_, role)| *role);
        let has_names = matches!(role, Some(Role::Var | Role::Binder));
        let is_binds = role == Some(Role::Binds) && !passes_on;
        let mut fits = |option: &dyn ToTokens, fits: bool, advice: &str| {
            let option = option.to_token_stream();
            if !option.is_empty() && !fits {
                errors.at(&option, format!("this goes with {advice}"));
            }
            !option.is_empty() && fits
        };
        let is_sequential =
            fits(&sequential, is_binds, "`binds(..)`, which may be empty, and without `binder`");
        let hoists = fits(&hoists, is_binds, "`binds(..)`, and without `binder`");
        let is_hoisted =
            fits(&hoisted, role == Some(Role::Binder), "`binder`, and without `binds`");
        let is_short = fits(&shorthand, has_names, "`var` or `binder`, and without `binds`");
        fits(&namespace, role.is_some(), "`var`, `binder` or `binds(..)`; add one of those");
        let is_confirmed =
            fits(&name, role.is_some(), "`var`, `binder` or `binds(..)`; add one of those");
        let ((at, role), scope, shorthand) =
            (first?, scope.unwrap_or_default(), shorthand.filter(|_| is_short));
        let marks = Marks {
            role,
            at,
            scope,
            is_sequential,
            passes_on,
            is_hoisted,
            hoists,
            is_variable,
            shorthand,
            is_confirmed,
            skips_keys: false,
            namespace,
            names: None,
        };
        Some((marks, name))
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
    variable::check(layer, errors);
    // A group is asked once all its members are known.
    let has_role =
        |field: &&Field, role| field.marks.as_ref().is_some_and(|marks| marks.role == role);
    let claims =
        layer.fields().any(|field| has_role(&field, Role::Binds) && field.shape.has_children());
    let hoists = layer.fields().filter_map(|field| field.marks.as_ref()).any(|marks| marks.hoists);
    for marks in layer.fields().filter_map(|field| field.marks.as_ref()).filter(|_| is_alone) {
        match marks.is_hoisted {
            true if !hoists => errors.at(&marks.at, NOTHING_HOISTS),
            false if marks.is_binder() && !claims => errors.at(&marks.at, UNCLAIMED),
            _ => {}
        }
    }
}

impl Marks {
    /// Whether its names go to a `binds` further up.
    fn is_binder(&self) -> bool {
        self.role == Role::Binder || self.passes_on
    }
}

const NOTHING_HOISTS: &str =
    "nothing takes this `hoisted` name; add `hoists` to the `binds` of a function's body";

pub const UNCLAIMED: &str = "no `binds` claims this `binder`; put `#[hfix(binds(..))]` on a field that holds this type, or use `binds(..)` here";

fn is_sound(
    field: &Field,
    constructor: &Constructor,
    layer_has_children: bool,
    errors: &mut Errors,
) -> bool {
    let Some(marks @ Marks { role, at, scope, is_sequential, namespace, names, .. }) = &field.marks
    else {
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
    let is_map = |part: &Shape| matches!(part, Shape::Of(Holder { form: Form::Keyed(_), .. }, _));
    let has_names = |part: &Shape| names.as_ref().is_some_and(|names| names.count_in(part) > 0);
    let hides_order = |part: &Shape| matches!(part, Shape::Of(holder, item) if holder.is_unordered_map() && has_names(item));
    let earlier = || {
        constructor
            .fields
            .iter()
            .take_while(|other| other.member != field.member)
            .filter_map(|other| other.marks.as_ref())
    };
    match (role, names) {
        (Role::Binds | Role::Binder, _) if shape.any(is_map) && !marks.skips_keys => mistake(
            at,
            "the keys of a map cannot be renamed, so they cannot be binders; use a `Vec` of pairs, or, if the keys are only labels, add `skip_keys`",
        ),
        _ if shape.any(hides_order) => mistake(
            at,
            "names in this map would be met in no fixed order; use a `BTreeMap`, or put them in a member",
        ),
        (Role::Binds | Role::Binder, Some(names))
            if names.count_in(shape) > 1 && !marks.is_confirmed =>
        {
            mistake(at, SEVERAL_SOURCES)
        }
        _ if marks.hoists && earlier().any(|other| other.hoists) => mistake(
            at,
            "only one field of a constructor can say `hoists`; name the other in its `binds(..)`",
        ),
        _ if marks.shorthand.is_some()
            && (!is_single(shape) || earlier().any(|other| other.shorthand.is_some())) =>
        {
            mistake(at, "a shorthand has one name; make each one a node of its own")
        }
        (Role::Binds, _)
            if scope.is_empty()
                && !is_sequential
                && (names.is_some() || marks.hoists || marks.passes_on) =>
        {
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
