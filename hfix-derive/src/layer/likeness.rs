//! Comparing without ignored payloads. The markers are explained in the core's file of this name.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Ident, Type};

use super::ignored::plainly;
use super::shape::{Form, Holder, LONGEST_TUPLE, Shape, Via, last_segment, peel, type_arguments};
use super::std_traits::{StdTraits, significant};
use super::{Field, Layer};
use crate::generics::Params;
use crate::names::{shown, spelling, stable_hash};
use crate::options::Private;
use crate::plain::payloads::{CLOSED, CONTAINERS};
use crate::plain::vocabulary::{Kind, Vocabulary};

/// What compares a value, or `None` if its own traits do.
pub type Marker = Option<TokenStream>;

pub struct Markers<'a> {
    pub private: &'a Private,
    pub ignored: &'a [Ident],
    pub vocabulary: &'a Vocabulary,
    /// The type parameters that come with a marker.
    pub parameters: &'a [(Ident, Ident)],
    /// That of a child.
    pub child: Marker,
}

impl Markers<'_> {
    pub fn or_whole(&self, marker: Marker) -> TokenStream {
        let p = self.private;
        marker.unwrap_or_else(|| quote!(#p::Whole))
    }

    fn around(&self, outer: &str, inner: Marker) -> Marker {
        let (p, outer) = (self.private, format_ident!("{outer}"));
        inner.map(|inner| quote!(#p::#outer<#inner>))
    }

    fn tuple(&self, parts: Vec<Marker>) -> Marker {
        parts.iter().any(Option::is_some).then(|| {
            let parts = parts.into_iter().map(|part| self.or_whole(part));
            quote!((#(#parts,)*))
        })
    }

    pub fn of_payload(&self, ty: &Type) -> Marker {
        let (p, cannot) = (self.private, || self.around("CannotIgnoreInside", Some(quote!(()))));
        let last = match peel(ty) {
            _ if self.ignored.is_empty() && self.vocabulary.by_fields.is_empty() => return None,
            Type::Reference(to) => return self.around("Behind", self.of_payload(&to.elem)),
            Type::Array(array) => return self.around("Each", self.of_payload(&array.elem)),
            Type::Slice(slice) => return self.around("Each", self.of_payload(&slice.elem)),
            Type::Tuple(tuple) => {
                let marker = self.tuple(tuple.elems.iter().map(|ty| self.of_payload(ty)).collect());
                return if tuple.elems.len() > LONGEST_TUPLE {
                    marker.and(cannot())
                } else {
                    marker
                };
            }
            other => last_segment(other)?,
        };
        if let Some((_, marker)) = self.parameters.iter().find(|(param, _)| *param == last.ident) {
            return Some(marker.to_token_stream());
        }
        let name = last.ident.to_string();
        if self.ignored.iter().any(|ignored| ignored == shown(&name)) {
            return Some(quote!(#p::Ignored));
        }
        if let Some(meant) = self.vocabulary.expand(ty) {
            return self.of_payload(&meant);
        }
        let mut arguments: Vec<_> =
            type_arguments(last).into_iter().map(|ty| self.of_payload(ty)).collect();
        let is_reached = arguments.iter().any(Option::is_some);
        match (&*name, self.vocabulary.kind_of(ty), &mut arguments[..]) {
            _ if self.vocabulary.by_fields.contains(&last.ident) => {
                let always = self.vocabulary.ignoring.contains(&last.ident);
                let arguments = arguments.into_iter().map(|marker| self.or_whole(marker));
                (always || is_reached).then(|| quote!(#p::ByFields<(#(#arguments,)*)>))
            }
            ("Box" | "Rc" | "Arc" | "Cow", _, [item]) | (_, Some(Kind::Pointer), [item]) => {
                self.around("Behind", item.take())
            }
            ("Option" | "Vec" | "VecDeque" | "LinkedList", _, [item])
            | (_, Some(Kind::Vector), [item]) => self.around("Each", item.take()),
            // The marker of its array fits it too.
            ("SmallVec", _, [array]) => array.take(),
            ("BTreeMap", _, [None, value]) => self.around("Values", value.take()),
            _ => cannot()
                .filter(|_| is_reached && CONTAINERS.iter().chain(&CLOSED).any(|it| *it == name)),
        }
    }

    /// For the field as a view holds it.
    pub fn in_view(&self, field: &Field) -> Marker {
        let names = field.marks.as_ref().and_then(|marks| marks.names.as_ref());
        match field.is_ignored {
            true => self.of_ignored(),
            false => self.viewed(&field.shape, names.map(|names| (&names.shape, names.index))),
        }
    }

    /// For the field as it is declared.
    pub fn as_declared(&self, field: &Field) -> Marker {
        if field.is_ignored { self.of_ignored() } else { self.declared(&field.shape, None) }
    }

    fn of_ignored(&self) -> Marker {
        let p = self.private;
        Some(quote!(#p::Ignored))
    }

    /// `names` is the same shape with the names in it as children too, and their number.
    fn viewed(&self, shape: &Shape, names: Option<(&Shape, usize)>) -> Marker {
        let (p, part) = (self.private, |index| Some((names?.0.part(index)?, names?.1)));
        match shape {
            Shape::Child(_) => self.child.clone(),
            Shape::Payload(_) => {
                let (shape, name) =
                    names.map_or((shape, None), |(shape, name)| (shape, Some(name)));
                self.around("Behind", self.declared(shape, name))
            }
            Shape::Tuple(parts) => self.tuple(
                parts.iter().enumerate().map(|(index, it)| self.viewed(it, part(index))).collect(),
            ),
            Shape::Of(Holder { form, .. }, item) => match (form, self.viewed(item, part(0))) {
                (Form::One, item) => item,
                (Form::Keyed(key), item) => {
                    // What is ignored in a key would still decide its place.
                    let key = self.around("CannotIgnoreInside", self.of_payload(key));
                    self.around("Each", self.tuple(vec![key, item]))
                }
                (Form::Custom { .. }, item) => {
                    let (form, item) = (form.marker(p), self.or_whole(item));
                    Some(quote!(<#form as #p::Form>::ViewMarker<#item>))
                }
                (_, item) => self.around("Each", item),
            },
            _ => None,
        }
    }

    fn declared(&self, shape: &Shape, name: Option<usize>) -> Marker {
        let p = self.private;
        match shape {
            Shape::Child(index) if Some(*index) == name => Some(quote!(#p::Named<#p::Whole>)),
            Shape::Child(_) => self.child.clone(),
            Shape::Payload(ty) => self.of_payload(ty),
            Shape::Tuple(parts) => {
                self.tuple(parts.iter().map(|it| self.declared(it, name)).collect())
            }
            Shape::Of(holder @ Holder { form, via, .. }, item) => {
                let item = self.declared(super::source::item_of(holder, item), name);
                match (form, via) {
                    (Form::One, _) => self.around("Behind", item),
                    (Form::Keyed(_), _) => self.around("Values", item),
                    (Form::Custom { .. }, _) => {
                        let (form, item) = (form.marker(p), self.or_whole(item));
                        Some(quote!(<#form as #p::Form>::ContainerMarker<#item>))
                    }
                    (Form::Many, Via::Own) => self.around("Contained", item),
                    (_, Via::Deref { .. }) => self.around("Behind", self.around("Each", item)),
                    _ => self.around("Each", item),
                }
            }
            _ => None,
        }
    }
}

/// The comparison of `__x` and `__y`, field by field, with the state `__f`.
pub struct ByFields<'a> {
    pub private: &'a Private,
    pub layer: &'a Layer,
    /// Of the constructors.
    pub path: TokenStream,
    /// Whether it leaves out what the group ignores, which a container learns only as it runs.
    pub asks_its_group: bool,
}

impl ByFields<'_> {
    /// The body, in which `alike` compares references to a field of each.
    pub fn body(
        &self,
        alike: impl Fn(&Field, TokenStream, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let ByFields { private: p, layer, path, .. } = self;
        let fields =
            StdTraits { private: p, layer, path: path.clone() }.pairwise(quote!(false), |pairs| {
                let each = pairs.into_iter().filter(|(field, ..)| !field.is_ignored).map(
                    |(field, x, y)| {
                        let name = plainly(&field.ty)
                            .filter(|_| self.asks_its_group && !field.shape.has_children());
                        let (name, alike) =
                            (name.map(|name| stable_hash(&name)).into_iter(), alike(field, x, y));
                        quote!((#(__f.ignores(#name) ||)* #alike))
                    },
                );
                quote!(true #(&& #each)*)
            });
        let constructor =
            (layer.constructors.len() > 1).then(|| quote!(__f.hash(&#p::discriminant(__x));));
        quote!(#constructor #fields)
    }

    /// The impl of `AlikeByFields<_, arguments>` for `ty`. `field` gives a marker and a type.
    pub fn implement(
        &self,
        Params { declared, predicates, .. }: &Params,
        [ty, arguments]: [&dyn ToTokens; 2],
        field: impl Fn(&Field) -> [TokenStream; 2],
    ) -> TokenStream {
        let (p, bounds) =
            (self.private, Bounds::of(self.private, self.layer, quote!(__L), |it| Some(field(it))));
        let (body, all) = (self.body(|it, x, y| bounds.call(field(it), x, y)), bounds.all());
        quote! {
            #[automatically_derived]
            impl<#declared __L> #p::AlikeByFields<__L, #arguments> for #ty where #predicates #(#all,)* {
                #[inline]
                fn alike(__x: &Self, __y: &Self, __f: &mut #p::Comparing<'_>) -> #p::bool { #body }
            }
        }
    }
}

/// A bound for each pair of a marker and a type.
pub struct Bounds<'a> {
    private: &'a Private,
    likeness: TokenStream,
    pairs: Vec<(String, [TokenStream; 2])>,
}

impl<'a> Bounds<'a> {
    pub fn of(
        private: &'a Private,
        layer: &Layer,
        likeness: TokenStream,
        field: impl Fn(&Field) -> Option<[TokenStream; 2]>,
    ) -> Self {
        let mut bounds = Bounds { private, likeness, pairs: Vec::new() };
        let compared =
            layer.constructors.iter().flat_map(significant).filter(|field| !field.is_ignored);
        for pair in compared.filter_map(field) {
            if bounds.number(&pair).is_none() {
                bounds.pairs.push((key(&pair), pair));
            }
        }
        bounds
    }

    fn number(&self, pair: &[TokenStream; 2]) -> Option<usize> {
        let wanted = key(pair);
        self.pairs.iter().position(|(key, _)| *key == wanted)
    }

    pub fn all(&self) -> Vec<TokenStream> {
        let Bounds { private: p, likeness, pairs } = self;
        let bound = |(number, (_, [marker, ty])): (usize, &(_, [_; 2]))| quote!(#p::Numbered<#number, #marker>: #p::Compares<#likeness, #ty>);
        pairs.iter().enumerate().map(bound).collect()
    }

    pub fn call(&self, pair: [TokenStream; 2], x: TokenStream, y: TokenStream) -> TokenStream {
        let (Bounds { private: p, likeness, .. }, number, marker) =
            (self, self.number(&pair), &pair[0]);
        quote!(<#p::Numbered<#number, #marker> as #p::Compares<#likeness, _>>::alike(#x, #y, __f))
    }
}

fn key([marker, ty]: &[TokenStream; 2]) -> String {
    spelling(quote!(#marker, #ty))
}
