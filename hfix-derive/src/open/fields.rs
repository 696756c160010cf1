//! What each field of a constructor is.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, Ident, Member, Type, Variant};

use super::Param;
use crate::errors::Errors;
use crate::generics::Mentions;
use crate::indexed::classify::child_sort;
use crate::layer::shape::{LONGEST_TUPLE, is_named, name_and_arguments, peel};
use crate::names::Taken;
use crate::options::{Options, Private};

pub struct Field {
    /// In the untyped node, which has no proof.
    pub member: Member,
    /// The name of its parameter.
    pub local: Ident,
    pub ty: Type,
    pub part: Part,
    /// Its `#[hfix(..)]` options in the untyped node.
    pub options: TokenStream,
}

pub enum Part {
    Payload(Type),
    /// A payload that mentions a sort.
    Sorted(Type),
    /// Each of these has its sort.
    Var(Type),
    Child(Type),
    Many(Box<Part>),
    Maybe(Box<Part>),
    Array(Box<Part>, Expr),
    Tuple(Vec<Part>),
}

impl Part {
    /// Its type, with what `leaf` gives for each part that is no container. Its lists are of the type `list`.
    pub fn spell(
        &self,
        p: &Private,
        list: &TokenStream,
        leaf: &dyn Fn(&Part) -> TokenStream,
    ) -> TokenStream {
        let inner = |part: &Part| part.spell(p, list, leaf);
        match self {
            Part::Many(item) => [quote!(#list<), inner(item), quote!(>)].into_iter().collect(),
            Part::Maybe(item) => {
                [quote!(#p::Option<), inner(item), quote!(>)].into_iter().collect()
            }
            Part::Array(item, len) => {
                let item = inner(item);
                quote!([#item; #len])
            }
            Part::Tuple(parts) => {
                let parts = parts.iter().map(inner);
                quote!((#(#parts,)*))
            }
            other => leaf(other),
        }
    }

    /// `value`, with what `leaf` makes of each such part. It may be a reference, and `leaf` may use `?`.
    pub fn map(
        &self,
        p: &Private,
        value: &dyn ToTokens,
        leaf: &dyn Fn(&Part, &dyn ToTokens) -> TokenStream,
    ) -> TokenStream {
        let inner = |part: &Part| part.map(p, &quote!(__x), leaf);
        match self {
            Part::Many(item) | Part::Array(item, _) => {
                let (item, list) = (inner(item), quote!(__list));
                let finish = match self {
                    Part::Array(..) => quote!(#p::open::array(#list)),
                    _ => quote!(#p::open::Into::into(#list)),
                };
                quote!({ let mut #list = #p::Vec::new(); for __x in #value { #list.push(#item); } #finish })
            }
            Part::Maybe(item) => {
                let item = inner(item);
                quote!(match #value { #p::Some(__x) => #p::Some(#item), #p::None => #p::None })
            }
            Part::Tuple(parts) => {
                let names =
                    Vec::from_iter((0..parts.len()).map(|index| format_ident!("__part{index}")));
                let parts = parts.iter().zip(&names).map(|(part, name)| part.map(p, name, leaf));
                quote!(match #value { (#(#names,)*) => (#(#parts,)*) })
            }
            other => leaf(other, value),
        }
    }

    /// The parts that are no containers. With `only_sure`, those that every value of it has.
    pub fn leaves(&self, only_sure: bool) -> Vec<&Part> {
        match self {
            Part::Array(item, Expr::Lit(len)) if quote!(#len).to_string() != "0" => {
                item.leaves(only_sure)
            }
            Part::Many(_) | Part::Maybe(_) | Part::Array(..) if only_sure => Vec::new(),
            Part::Many(item) | Part::Maybe(item) | Part::Array(item, _) => item.leaves(only_sure),
            Part::Tuple(parts) => parts.iter().flat_map(|part| part.leaves(only_sure)).collect(),
            other => vec![other],
        }
    }
}

pub struct Reader<'a> {
    pub family: &'a Ident,
    pub params: &'a [Param],
    pub taken: Taken,
}

impl Reader<'_> {
    /// The sort that it makes, and its fields.
    pub fn variant(&self, variant: &Variant, errors: &mut Errors) -> Option<(Type, Vec<Field>)> {
        let (index, mut taken) = (&self.params[0].name, self.taken.clone());
        let proved = |field: &syn::Field| match name_and_arguments(&field.ty) {
            (name, arguments)
                if name == "Is" && arguments.len() == 2 && is_named(arguments[0], index) =>
            {
                Some(arguments[1].clone())
            }
            _ => None,
        };
        let proof = variant
            .fields
            .iter()
            .enumerate()
            .find_map(|(position, field)| Some((position, proved(field)?)));
        let position = proof.as_ref().map_or(usize::MAX, |(position, _)| *position);
        let without_proof = |member: Member| match member {
            Member::Unnamed(it) if it.index as usize > position => {
                Member::from(it.index as usize - 1)
            }
            other => other,
        };
        let all = Vec::from_iter(
            variant
                .fields
                .iter()
                .zip(variant.fields.members())
                .enumerate()
                .filter(|(own, _)| *own != position),
        );
        let fields = Vec::from_iter(all.iter().map(|(_, (field, member))| {
            if proof.is_some() && Mentions::in_type(&field.ty).has(index) {
                errors.at(&field.ty, format!("this constructor's `Is` says what `{index}` is; write that sort here"));
                return None;
            }
            let part = self.part(&field.ty, true, errors)?;
            let mut options = Options::read(&field.attrs, errors);
            let mut given = Vec::from_iter(options.flag("ignore", errors).map(|flag| quote!(#flag)));
            if let Part::Var(_) = part {
                let (var, binds) = (options.flag("var", errors), options.list::<Member>("binds", "1", errors));
                if let Some(proof) = binds.iter().flat_map(|(_, scope)| scope).find(|it| matches!(it, Member::Unnamed(it) if it.index as usize == position)) {
                    errors.at(proof, "this field is the proof; name those that see the variable, counting the proof too");
                    return None;
                }
                given.push(match (var, binds) {
                    (_, Some((binds, scope))) => {
                        let scope = scope.into_iter().map(without_proof);
                        quote!(#binds(#(#scope),*))
                    }
                    (var, None) if var.is_some() || all.len() == 1 => quote!(var),
                    _ => {
                        errors.at(&field.ty, "say which fields see this variable, as in `#[hfix(binds(2))]`; or, if it is a use, add `#[hfix(var)]`");
                        return None;
                    }
                });
            }
            options.finish("this field", errors);
            given.extend(matches!(part, Part::Payload(_) | Part::Sorted(_)).then(|| quote!(skip)));
            let local = field.ident.clone().unwrap_or_else(|| taken.fresh(match part {
                Part::Payload(_) | Part::Sorted(_) => "payload",
                Part::Var(_) => "var",
                _ => "child",
            }));
            Some(Field { member: without_proof(member.clone()), local, ty: field.ty.clone(), part, options: quote!(#(#given),*) })
        }));
        let sort = proof.map_or_else(|| syn::parse_quote!(#index), |(_, sort)| sort);
        Some((sort, fields.into_iter().collect::<Option<_>>()?))
    }

    fn part(&self, ty: &Type, is_whole: bool, errors: &mut Errors) -> Option<Part> {
        let (family, mentions, (name, arguments)) =
            (self.family, Mentions::in_type(ty), name_and_arguments(ty));
        let mut inner = |ty| self.part(ty, false, errors).map(Box::new);
        let mistake = match (peel(ty), &*name, &arguments[..]) {
            _ if child_sort(family, ty).is_some() => {
                return child_sort(family, ty).cloned().map(Part::Child);
            }
            (_, "Var", [sort]) if is_whole => return Some(Part::Var((*sort).clone())),
            _ if mentions.has(&"Self") => format!("write a child as `{family}::At<Sort>`"),
            _ if !mentions.has(family)
                && Taken::by(ty).contains("Var")
                && !arguments.is_empty() =>
            {
                "a `Var` must be a field of its own; for several, nest the constructor".into()
            }
            (_, "Is", [_, _]) => {
                format!("a constructor has one proof, which starts with `{}`", self.params[0].name)
            }
            _ if !mentions.has(family) => {
                let is_sorted = self.params.iter().any(|param| mentions.has(&param.name));
                return Some(if is_sorted {
                    Part::Sorted(ty.clone())
                } else {
                    Part::Payload(ty.clone())
                });
            }
            (_, "Vec", [item]) => return inner(item).map(Part::Many),
            (_, "Option", [item]) => return inner(item).map(Part::Maybe),
            (Type::Array(array), ..) => {
                return Some(Part::Array(inner(&array.elem)?, array.len.clone()));
            }
            (Type::Tuple(tuple), ..) if tuple.elems.len() <= LONGEST_TUPLE => {
                return tuple
                    .elems
                    .iter()
                    .map(|part| inner(part).map(|part| *part))
                    .collect::<Option<_>>()
                    .map(Part::Tuple);
            }
            (_, "Exists", _) => {
                format!("give the enum a parameter for this sort, and write `{family}::At<X>`")
            }
            _ => format!(
                "write children as `{family}::At<Sort>`, without a pointer, in any nesting of `Vec`, `Option`, arrays and tuples; a lambda is a `Var` and a body"
            ),
        };
        errors.at(ty, mistake);
        None
    }
}
