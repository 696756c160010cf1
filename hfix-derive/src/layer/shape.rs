//! Where the children are in one field, and the types that follow from that.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Expr, GenericArgument, Lifetime, PathArguments, PathSegment, Type};

use super::exists::Operands;
use crate::options::Private;

pub enum Shape {
    Payload(Type),
    /// The position of its sort among those that the layer mentions.
    Child(usize),
    Of(Holder, Box<Shape>),
    Tuple(Vec<Shape>),
    /// In an indexed enum, `Is<A, Sort>`. It is copied into views.
    Proof {
        ty: Type,
        sort: Type,
    },
    /// In an indexed enum, a payload whose type depends on the sort `index`.
    Index {
        ty: Type,
        index: syn::Ident,
        family: TokenStream,
    },
    /// In an indexed enum, children and payloads that share a sort, whichever it is.
    Exists(Operands),
}

pub struct Holder {
    pub form: Form,
    pub via: Via,
    /// Its type, unless it can be built, changed and taken apart whatever it holds.
    pub condition: Option<Type>,
}

impl Holder {
    /// Whether the user said that `FromIterator` loses nothing of it.
    pub fn may_collect(&self) -> bool {
        matches!(self.via, Via::List { only_items: true, .. } | Via::Map { only_items: true, .. })
    }

    pub fn is_a_pointer(&self) -> bool {
        matches!(self.form, Form::One)
    }

    pub fn is_unordered_map(&self) -> bool {
        let is_sorted = |ty: &Type| name_and_arguments(ty).0 == "BTreeMap";
        matches!(self.form, Form::Keyed(_)) && !self.condition.as_ref().is_some_and(is_sorted)
    }
}

/// How the items of a holder are reached.
pub enum Via {
    /// By its own `Container` impl.
    Own,
    /// By `Deref`. Such a holder is never built.
    Deref {
        item: Box<Type>,
    },
    List {
        item: Box<Type>,
        kind: ListKind,
        only_items: bool,
    },
    Map {
        key: Box<Type>,
        item: Box<Type>,
        only_items: bool,
    },
}

pub enum ListKind {
    /// It has only the iterators.
    Iterated,
    /// It is changed through `drain` and `Extend`.
    Drained,
    /// This type implements `Separators` for it. Its shape holds pairs of an item and a separator.
    Separated(Box<Type>),
}

impl Via {
    /// The parameter of the `Container` impl.
    pub fn marker(&self, p: &Private) -> TokenStream {
        match self {
            Via::Own | Via::Deref { .. } => quote!(()),
            Via::List { item, .. } => quote!(#p::AsList<#item>),
            Via::Map { key, item, .. } => quote!(#p::AsMap<#key, #item>),
        }
    }
}

pub enum Form {
    One,
    Maybe,
    Many,
    Array(Expr),
    Keyed(Type),
    /// Whatever the `Container` impl of `wrapper` says.
    Custom {
        wrapper: Box<Type>,
        item: Box<Type>,
    },
}

/// Tuples longer than this have no shape in the core.
pub const LONGEST_TUPLE: usize = 8;

/// What the types of a node are written in terms of.
pub struct Spelling<'a> {
    pub private: &'a Private,
    /// What stands for each sort of child.
    pub children: &'a [TokenStream],
    /// How long payloads are borrowed, in a view.
    pub borrow: Option<&'a Lifetime>,
    /// The set of sorts and the family of children, for existential fields.
    pub family: Option<(&'a Type, &'a TokenStream)>,
}

impl Shape {
    pub fn of(form: Form, condition: Option<&Type>, item: Shape) -> Self {
        Shape::Of(Holder { form, via: Via::Own, condition: condition.cloned() }, Box::new(item))
    }

    /// The `wrapper` has a `Container` impl, and its `item` has this `shape`.
    pub fn custom(wrapper: &Type, item: &Type, shape: Shape) -> Self {
        let form =
            Form::Custom { wrapper: Box::new(wrapper.clone()), item: Box::new(item.clone()) };
        Shape::of(form, Some(wrapper), shape)
    }

    /// A part of a tuple, or the item of a container.
    pub fn part(&self, index: usize) -> Option<&Shape> {
        match self {
            Shape::Of(_, item) => Some(item),
            Shape::Tuple(parts) => parts.get(index),
            _ => None,
        }
    }

    pub fn renumber(&mut self, new: &impl Fn(usize) -> usize) {
        match self {
            Shape::Child(index) => *index = new(*index),
            Shape::Of(_, item) => item.renumber(new),
            Shape::Tuple(parts) => parts.iter_mut().for_each(|part| part.renumber(new)),
            _ => {}
        }
    }

    pub fn has_children(&self) -> bool {
        !matches!(self, Shape::Payload(_) | Shape::Proof { .. } | Shape::Index { .. })
    }

    /// Unlike [`has_children`](Self::has_children), this is false of the separators in a list.
    pub fn leads_to_children(&self) -> bool {
        self.any(|part| matches!(part, Shape::Child(_) | Shape::Exists(_)))
    }

    /// Calls `f` on this shape and on each one inside it.
    pub fn visit<'s>(&'s self, f: &mut impl FnMut(&'s Shape)) {
        f(self);
        match self {
            Shape::Of(_, item) => item.visit(f),
            Shape::Tuple(parts) => parts.iter().for_each(|part| part.visit(f)),
            _ => {}
        }
    }

    pub fn any(&self, test: impl Fn(&Shape) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |shape| found |= test(shape));
        found
    }

    /// The types of the payloads, keys included.
    pub fn payloads(&self) -> Vec<&Type> {
        let mut payloads = Vec::new();
        self.visit(&mut |shape| {
            if let Shape::Payload(ty) | Shape::Of(Holder { form: Form::Keyed(ty), .. }, _) = shape {
                payloads.push(ty);
            }
        });
        payloads
    }

    /// The families of the payloads whose type depends on a sort.
    pub fn families(&self) -> Vec<TokenStream> {
        match self {
            Shape::Index { family, .. } => vec![family.clone()],
            _ => self.operand_payloads().into_iter().map(Type::to_token_stream).collect(),
        }
    }

    /// Those of them that are in an existential field.
    pub fn operand_payloads(&self) -> Vec<&Type> {
        let Shape::Exists(operands) = self else { return Vec::new() };
        operands.leaves().into_iter().filter_map(Operands::payload).collect()
    }

    pub fn is_custom(&self) -> bool {
        self.any(|shape| matches!(shape, Shape::Of(Holder { form: Form::Custom { .. }, .. }, _)))
    }

    /// Whether a view of it borrows anything.
    pub fn borrows(&self) -> bool {
        !self.payloads().is_empty() || self.is_custom() || !self.families().is_empty()
    }

    /// The same children as they lie in a node, which has no pointers.
    pub fn in_node(&self) -> &Shape {
        match self {
            Shape::Of(Holder { form: Form::One, .. }, item) => item.in_node(),
            other => other,
        }
    }

    /// The type of this field in a node or a view.
    pub fn spell(&self, spelling: &Spelling) -> TokenStream {
        let Spelling { private: p, borrow, .. } = spelling;
        let payload = |ty: &Type| match (borrow, peel(ty)) {
            (Some(t), Type::TraitObject(_)) => quote!(&#t (#ty)),
            (Some(t), _) => quote!(&#t #ty),
            (None, _) => ty.to_token_stream(),
        };
        let list = |item: TokenStream| {
            if borrow.is_some() { quote!(#p::List<#item>) } else { quote!(#p::Vec<#item>) }
        };
        match self {
            Shape::Payload(ty) | Shape::Index { ty, .. } => payload(ty),
            Shape::Proof { ty, .. } => ty.to_token_stream(),
            Shape::Child(index) => spelling.children[*index].clone(),
            Shape::Tuple(parts) => {
                let parts = parts.iter().map(|part| part.spell(spelling));
                quote!((#(#parts,)*))
            }
            Shape::Exists(operands) => {
                let (sorts, family) = spelling
                    .family
                    .map(|(sorts, family)| (sorts, operands.family(p, family, *borrow)))
                    .unzip();
                quote!(#p::Exists<#sorts, #family>)
            }
            Shape::Of(holder, item) => {
                let item = item.spell(spelling);
                match (&holder.form, borrow) {
                    (Form::One, _) => item,
                    (Form::Maybe, _) => quote!(#p::Option<#item>),
                    (Form::Many, _) => list(item),
                    (Form::Array(len), _) => quote!([#item; #len]),
                    (Form::Keyed(key), _) => {
                        let key = payload(key);
                        list(quote!((#key, #item)))
                    }
                    (custom @ Form::Custom { .. }, _) => {
                        let form = custom.marker(p);
                        let node =
                            borrow.map_or_else(|| quote!(Node<#item>), |t| quote!(View<#t, #item>));
                        quote!(<#form as #p::Form>::#node)
                    }
                }
            }
        }
    }
}

impl Form {
    pub fn marker(&self, p: &Private) -> TokenStream {
        match self {
            Form::One => quote!(#p::One),
            Form::Maybe => quote!(#p::Maybe),
            Form::Many => quote!(#p::Many),
            Form::Array(len) => quote!(#p::Array<{ #len }>),
            Form::Keyed(key) => quote!(#p::Keyed<#key>),
            Form::Custom { wrapper, .. } => quote!(<#wrapper as #p::Container>::Form),
        }
    }
}

/// The type without parentheses, or the invisible ones that a `macro_rules` puts around it.
pub fn peel(ty: &Type) -> &Type {
    match ty {
        Type::Group(inner) => peel(&inner.elem),
        Type::Paren(inner) => peel(&inner.elem),
        other => other,
    }
}

/// What a bound on a payload should name. A bound on `&'a T` would make the compiler take every
/// other `&T` for that one, and the lifetime of a trait object depends on its reference.
pub fn referent(ty: &Type) -> &Type {
    match peel(ty) {
        Type::Reference(reference) if !matches!(peel(&reference.elem), Type::TraitObject(_)) => {
            referent(&reference.elem)
        }
        _ => ty,
    }
}

/// The last segment of a path that is not qualified.
pub fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match peel(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    }
}

pub fn type_arguments(segment: &PathSegment) -> Vec<&Type> {
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else {
        return Vec::new();
    };
    arguments
        .args
        .iter()
        .filter_map(
            |argument| if let GenericArgument::Type(ty) = argument { Some(peel(ty)) } else { None },
        )
        .collect()
}

/// The types directly inside `ty` that a value of it could hold.
pub fn inner_types_mut(ty: &mut Type) -> Vec<&mut Type> {
    match ty {
        Type::Array(array) => vec![&mut array.elem],
        Type::Slice(slice) => vec![&mut slice.elem],
        Type::Reference(reference) => vec![&mut reference.elem],
        Type::Ptr(pointer) => vec![&mut pointer.elem],
        Type::Group(inner) => vec![&mut inner.elem],
        Type::Paren(inner) => vec![&mut inner.elem],
        Type::Tuple(tuple) => tuple.elems.iter_mut().collect(),
        Type::Path(ty) => {
            let last = ty.path.segments.last_mut().filter(|last| last.ident != "PhantomData");
            let Some(PathArguments::AngleBracketed(given)) = last.map(|last| &mut last.arguments)
            else {
                return Vec::new();
            };
            let types = given.args.iter_mut().filter_map(|argument| match argument {
                GenericArgument::Type(ty) => Some(ty),
                _ => None,
            });
            types.collect()
        }
        _ => Vec::new(),
    }
}

/// The last name of a path and its type arguments. Any other type has neither.
pub fn name_and_arguments(ty: &Type) -> (String, Vec<&Type>) {
    last_segment(ty).map(|last| (last.ident.to_string(), type_arguments(last))).unwrap_or_default()
}

/// Whether the type is spelled as just this name.
pub fn is_named(ty: &Type, name: &syn::Ident) -> bool {
    matches!(peel(ty), Type::Path(path) if path.qself.is_none() && path.path.is_ident(name))
}

/// Whether it is spelled as a primitive, which has the standard traits and holds no members.
pub fn is_primitive(ty: &Type) -> bool {
    const NAMES: [&str; 14] = [
        "bool", "char", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64",
        "u128", "usize",
    ];
    matches!(peel(ty), Type::Path(path) if path.qself.is_none() && NAMES.iter().any(|name| path.path.is_ident(name)))
}
