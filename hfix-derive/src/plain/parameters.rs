//! Where the values of a type's parameters are in one layer. The markers are explained in the core's
//! `params/places.rs`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{DeriveInput, Generics, Ident, Type};

use super::node_types::NodeTypes;
use crate::generics::{Mentions, Params, conditions, with_types};
use crate::layer::maps::Children;
use crate::layer::shape::{
    Form, Holder, LONGEST_TUPLE, Shape, Spelling, is_named, name_and_arguments, peel,
};
use crate::layer::{By, Field, Layer};
use crate::names::{Taken, spelling};
use crate::options::Private;
use crate::sorts::parameters::{bounds_of_types, may_be_unsized};

/// Spells the marker of a type, or gives `None` where no parameter is.
pub struct Places<'a> {
    pub private: &'a Private,
    pub generics: &'a Generics,
    /// The names of the types that are children, and so have a turn of their own.
    pub members: &'a [String],
    pub markers: Vec<(&'a Ident, TokenStream)>,
}

type Marker = Option<TokenStream>;

impl Places<'_> {
    fn or_same(&self, marker: Marker) -> TokenStream {
        let p = self.private;
        marker.unwrap_or_else(|| quote!(#p::Same))
    }

    fn arguments(&self, is_layer: bool, markers: Vec<Marker>) -> Marker {
        let p = self.private;
        markers.iter().any(Option::is_some).then(|| {
            let markers = markers.into_iter().map(|marker| self.or_same(marker));
            quote!(#p::Args<#is_layer, (#(#markers,)*)>)
        })
    }

    /// For a type that cannot be entered.
    fn untouched(&self, ty: &Type) -> Marker {
        let (p, mentions) = (self.private, Mentions::in_type(ty));
        let inside = self.markers.iter().filter(|(name, _)| mentions.has(name));
        let all =
            inside.map(|(_, marker)| marker.clone()).reduce(|all, next| quote!((#all, #next)))?;
        Some(quote!(#p::Untouched<#all>))
    }

    fn type_arguments<'t>(&self, ty: &'t Type) -> Vec<&'t Type> {
        let mut arguments = name_and_arguments(ty).1;
        arguments
            .retain(|ty| !self.generics.const_params().any(|param| is_named(ty, &param.ident)));
        arguments
    }

    pub fn in_member(&self, tree: &Type) -> TokenStream {
        let arguments = self.type_arguments(tree).into_iter().map(|ty| self.of(ty)).collect();
        self.or_same(self.parameter(tree).or_else(|| self.arguments(true, arguments)))
    }

    fn parameter(&self, ty: &Type) -> Marker {
        self.markers.iter().find(|(name, _)| is_named(ty, name)).map(|(_, marker)| marker.clone())
    }

    fn of(&self, ty: &Type) -> Marker {
        let (name, arguments) = (name_and_arguments(ty).0, self.type_arguments(ty));
        let inside = |types: Vec<&Type>| {
            self.arguments(false, types.into_iter().map(|ty| self.of(ty)).collect())
        };
        match (peel(ty), &*name, &arguments[..]) {
            _ if self.parameter(ty).is_some() => self.parameter(ty),
            _ if self.members.contains(&name) => None,
            (Type::Slice(slice), ..) => self.of(&slice.elem),
            (Type::Array(array), ..) => inside(vec![&array.elem]),
            (Type::Reference(to), ..) => inside(vec![&to.elem]),
            (Type::Tuple(tuple), ..) if tuple.elems.len() <= LONGEST_TUPLE => {
                inside(tuple.elems.iter().collect())
            }
            (_, "SmallVec", [array]) => self.of(array),
            (_, "BTreeMap" | "HashMap" | "IndexMap", [key, value, ..]) => {
                self.arguments(false, vec![self.untouched(key), self.of(value)])
            }
            (.., [_, ..]) => inside(arguments.clone()),
            _ => self.untouched(ty),
        }
    }

    /// `child` is the marker of a child. A node has no pointers, and its maps are lists.
    fn of_shape(&self, shape: &Shape, child: &Marker, in_node: bool) -> Marker {
        let (holder, item) = match shape {
            Shape::Payload(ty) => return self.of(ty),
            Shape::Child(_) => return child.clone(),
            Shape::Tuple(parts) => {
                return self.arguments(
                    false,
                    parts.iter().map(|it| self.of_shape(it, child, in_node)).collect(),
                );
            }
            Shape::Of(holder, item) => (holder, self.of_shape(item, child, in_node)),
            _ => return None,
        };
        let Holder { form, .. } = holder;
        let arguments = match form {
            Form::One if in_node => return item,
            Form::Keyed(key) if in_node => {
                vec![self.arguments(false, vec![self.untouched(key), item])]
            }
            Form::Keyed(key) => vec![self.untouched(key), item],
            Form::Custom { wrapper, item: ty } => {
                let each = self.type_arguments(wrapper).into_iter();
                each.map(|it| if spelling(it) == spelling(ty) { item.clone() } else { self.of(it) })
                    .collect()
            }
            _ => vec![item],
        };
        self.arguments(false, arguments)
    }
}

/// The impls of `Reads`, `Changes` and `Becomes` for one generic type.
pub struct Parameters<'a> {
    pub private: &'a Private,
    pub input: &'a DeriveInput,
    pub layer: &'a Layer,
    /// For a member or a container. It is their owned nodes that `map_param` changes.
    pub nodes: Option<&'a NodeTypes>,
    /// The parameter for the items of a container.
    pub item: Option<&'a Ident>,
}

impl Parameters<'_> {
    pub fn emit(&self) -> TokenStream {
        let Parameters { private: p, input: DeriveInput { ident: name, generics, .. }, .. } = self;
        if generics.type_params().next().is_none() || may_be_unsized(generics) {
            return TokenStream::new();
        }
        let params = generics.type_params().enumerate();
        let markers = params.map(|(number, param)| {
            (&param.ident, format_ident!("__M{number}").into_token_stream())
        });
        let places = Places { private: p, generics, members: &[], markers: markers.collect() };
        let markers: Vec<_> = places.markers.iter().map(|(_, marker)| marker).collect();
        // A member in another type's payload has no impl, since its children would be left out.
        let is_member = self.nodes.is_some() && self.item.is_none();
        let (flag, is_layer) = if is_member {
            (None, quote!(true))
        } else {
            (Some(quote!(const __L: #p::bool,)), quote!(__L))
        };
        let (extra, marker) =
            (quote!(#flag #(#markers,)* __V,), quote!(#p::Args<#is_layer, (#(#markers,)*)>));
        let child = self.item.and_then(|item| places.parameter(&syn::parse_quote!(#item)));

        let Params { declared, arguments, predicates } = Params::of(generics);
        let visits = [
            (
                quote!(Reads),
                quote!(read<'__t>(__x: &'__t Self, __f: &mut dyn #p::FnMut(&'__t __V)) where __V: '__t),
                quote!(read),
            ),
            (
                quote!(Changes),
                quote!(change(__x: &mut Self, __f: &mut dyn #p::FnMut(&mut __V))),
                quote!(change),
            ),
        ];
        let visits = visits.map(|(what, signature, method)| {
            let mut bounds = Vec::new();
            let body = self.layer.cases(By::Reference, name, |constructor| {
                let each = constructor.fields.iter().filter_map(|Field { ty, shape, local, .. }| {
                    let marker = places.of_shape(shape, &child, false)?;
                    bounds.push(quote!(#ty: #p::#what<#marker, __V>));
                    Some(quote!(<#ty as #p::#what<#marker, __V>>::#method(#local, __f);))
                });
                let each: Vec<_> = each.collect();
                quote!({ #(#each)* })
            });
            let bounds = conditions(bounds);
            quote! {
                #[automatically_derived]
                impl<#declared #extra> #p::#what<#marker, __V> for #name<#arguments> where #predicates #bounds {
                    #[inline]
                    fn #signature { #body }
                }
            }
        });
        let becomes = self.becomes(&places, [&extra, &marker], &child);
        quote!(#(#visits)* #becomes)
    }

    fn becomes(
        &self,
        places: &Places,
        [extra, marker]: [&TokenStream; 2],
        child: &Marker,
    ) -> TokenStream {
        let Parameters { private: p, input, layer, nodes, item } = self;
        let generics = nodes.map_or(&input.generics, |nodes| &nodes.generics);
        let twins = generics.type_params().enumerate();
        let mut twins: Vec<_> = twins
            .map(|(number, param)| (&param.ident, format_ident!("__T{number}").into_token_stream()))
            .collect();
        let (result, has_children) =
            (format_ident!("__R"), nodes.is_some_and(|nodes| !nodes.children.is_empty()));
        twins.extend(item.map(|_| (&result, quote!(__S))));
        let twin = |tokens: &TokenStream| with_types(tokens.clone(), &twins);

        let Params { declared, arguments, predicates } = Params::of(generics);
        let name = &input.ident;
        let (ty, path) = match nodes {
            Some(nodes) => (nodes.owned(|_| &result), nodes.maps(Children::Arguments).node),
            None => (quote!(#name<#arguments>), quote!(#name)),
        };
        let children =
            vec![result.to_token_stream(); nodes.map_or(0, |nodes| nodes.children.len())];
        let spelling = Spelling { private: p, children: &children, borrow: None, family: None };
        let mut bounds = Vec::new();
        let body = layer.cases(By::Value, &path, |constructor| {
            layer.build(&path, constructor, |Field { shape, local, .. }| {
                let from = shape.spell(&spelling);
                let words = Taken::by(&from);
                if !twins.iter().any(|(name, _)| words.contains(&name.to_string())) {
                    return quote!(#local);
                }
                let (marker, to) =
                    (places.or_same(places.of_shape(shape, child, true)), twin(&from));
                bounds.push(quote!(#from: #p::Becomes<#marker, __V, __W, #to>));
                quote!(<#from as #p::Becomes<#marker, __V, __W, #to>>::map(#local, __f)?)
            })
        });
        let body = if layer.constructors.is_empty() { body } else { quote!(#p::Ok(#body)) };
        let (out, others, bounds) =
            (twin(&ty), twin(&bounds_of_types(generics)), conditions(bounds));
        let (twins, result) =
            (twins.iter().map(|(_, twin)| twin), has_children.then_some(&result).into_iter());
        quote! {
            #[automatically_derived]
            impl<#declared #extra __W, #(#result,)* #(#twins,)*> #p::Becomes<#marker, __V, __W, #out> for #ty where #predicates #others #bounds {
                #[inline]
                fn map<__E>(__x: Self, __f: &mut dyn #p::FnMut(__V) -> #p::Result<__W, __E>) -> #p::Result<#out, __E> { #body }
            }
        }
    }
}
