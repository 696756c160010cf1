//! The bodies of the functions that map one layer.
//!
//! Each takes its subject as `__x` and its function as `__f`. Children go from the family `__F`
//! to `__G`, or to `__G1` and `__G2`, through `__N`.

use proc_macro2::TokenStream;
use quote::quote;

use super::shape::Shape;
use super::{By, Constructor, Field, Layer};
use crate::generics::conditions;
use crate::layer::shape::is_primitive;
use crate::options::Private;

pub struct Maps<'a> {
    pub private: &'a Private,
    pub layer: &'a Layer,
    /// The set of sorts.
    pub universe: TokenStream,
    /// The sort of each kind of child.
    pub sorts: Vec<TokenStream>,
    /// The paths of the owned node and of the view.
    pub node: TokenStream,
    pub view: TokenStream,
}

/// The user's own type, where it differs from its node.
pub struct Source {
    pub path: TokenStream,
    /// The family of its children.
    pub family: TokenStream,
}

impl Maps<'_> {
    fn shape(&self, field: &Field) -> TokenStream {
        let Maps { private: p, universe, .. } = self;
        let marker = field.shape.marker(p, &self.sorts, false);
        quote!(<#marker as #p::Shape<#universe>>)
    }

    fn source_bound(
        &self,
        field: &Field,
        source: &Source,
        ability: TokenStream,
    ) -> (TokenStream, TokenStream) {
        let (Maps { private: p, universe, .. }, Source { family, .. }, Field { ty, .. }) =
            (self, source, field);
        (field.shape.marker(p, &self.sorts, true), quote!(#p::#ability<#universe, #family, #ty>))
    }

    fn source(&self, field: &Field, source: &Source, ability: TokenStream) -> TokenStream {
        let (marker, ability) = self.source_bound(field, source, ability);
        quote!(<#marker as #ability>)
    }

    /// The sort of a field that is just a child, which needs no shape.
    fn sort_of(&self, shape: &Shape) -> Option<&TokenStream> {
        if let Shape::Child(index) = shape { Some(&self.sorts[*index]) } else { None }
    }

    /// Makes a `to` of a `from`. `child` gives the value of each field that has children.
    fn convert(
        &self,
        by: By,
        (from, to): (&TokenStream, &TokenStream),
        wrap: impl Fn(TokenStream) -> TokenStream,
        child: impl Fn(&Field) -> TokenStream,
    ) -> TokenStream {
        self.layer.cases(quote!(__x), by, from, |constructor| {
            wrap(self.layer.build(
                to,
                constructor,
                |field @ Field { local, .. }| match field.shape {
                    Shape::Proof { .. } if by == By::Reference => quote!(*#local),
                    _ if field.shape.has_children() => child(field),
                    _ => quote!(#local),
                },
            ))
        })
    }

    fn try_convert(
        &self,
        by: By,
        types: (&TokenStream, &TokenStream),
        child: impl Fn(&Field) -> TokenStream,
    ) -> TokenStream {
        let p = self.private;
        // `?` would cost each field two trait look-ups at compile time.
        self.convert(
            by,
            types,
            |node| quote!(#p::Ok(#node)),
            |field| {
                let mapped = child(field);
                quote!(match #mapped { #p::Ok(__y) => __y, #p::Err(__e) => return #p::Err(__e) })
            },
        )
    }

    /// Runs `child` on each field that has children, and leaves the rest unbound.
    fn each(
        &self,
        by: By,
        from: &TokenStream,
        child: impl Fn(&Field) -> TokenStream,
    ) -> TokenStream {
        let with_children = |constructor: &&Constructor| {
            constructor.fields.iter().any(|field| field.shape.has_children())
        };
        let arms = self.layer.constructors.iter().filter(with_children).map(|constructor| {
            let bind = |Field { local, shape, .. }: &Field| {
                if shape.has_children() { quote!(#local) } else { quote!(_) }
            };
            let pattern = self.layer.build(from, constructor, bind);
            let calls =
                constructor.fields.iter().filter(|field| field.shape.has_children()).map(&child);
            quote!(#pattern => { #(#calls;)* })
        });
        let exhaustive =
            self.layer.constructors.iter().all(|constructor| with_children(&constructor));
        let rest = (!exhaustive).then(|| quote!(_ => {}));
        if self.layer.constructors.is_empty() {
            return self.layer.cases(quote!(__x), by, from, |_| TokenStream::new());
        }
        quote!(match __x { #(#arms)* #rest })
    }

    pub fn map(&self) -> TokenStream {
        self.try_convert(By::Value, (&self.node, &self.node), |field| {
            self.in_node(field, quote!(try_apply), quote!(map::<__F, __G, __N>))
        })
    }

    pub fn view(&self) -> TokenStream {
        self.try_convert(By::Reference, (&self.node, &self.view), |field| {
            self.in_node(field, quote!(try_apply), quote!(view::<__F, __G, __N>))
        })
    }

    pub fn each_mut(&self) -> TokenStream {
        self.each(By::Reference, &self.node, |field| {
            self.in_node(field, quote!(apply), quote!(each_mut::<__F, __N>))
        })
    }

    fn in_node(
        &self,
        field @ Field { local, .. }: &Field,
        direct: TokenStream,
        through_shape: TokenStream,
    ) -> TokenStream {
        if let Some(sort) = self.sort_of(field.shape.in_node()) {
            return quote!(__N::#direct::<#sort>(__f, #local));
        }
        let shape = self.shape(field);
        quote!(#shape::#through_shape(#local, __f))
    }

    pub fn split(&self) -> TokenStream {
        self.layer.cases(quote!(__x), By::Value, &self.view, |constructor| {
            let pairs = constructor.fields.iter().filter(|field| field.shape.has_children()).map(
                |field @ Field { local, .. }| {
                    let pair =
                        self.in_node(field, quote!(apply), quote!(split::<__F, __G1, __G2, __N>));
                    quote!(let #local = #pair;)
                },
            );
            let [first, second] = [quote!(0), quote!(1)].map(|half| {
                self.layer.build(&self.view, constructor, |Field { local, shape, .. }| {
                    if shape.has_children() { quote!(#local.#half) } else { quote!(#local) }
                })
            });
            quote!({ #(#pairs)* (#first, #second) })
        })
    }

    /// From a view with children in `__F` to a node, and the bounds under which that compiles.
    pub fn to_node(&self) -> (TokenStream, TokenStream) {
        let Maps { private: p, universe, .. } = self;
        let mut bounds = Vec::new();
        let body = self.layer.cases(quote!(__x), By::Value, &self.view, |constructor| {
            self.layer.build(&self.node, constructor, |Field { local, shape, .. }| {
                match shape.in_node() {
                    Shape::Child(_) | Shape::Proof { .. } | Shape::Exists(_) => quote!(#local),
                    Shape::Payload(ty) if is_primitive(ty) => quote!(*#local),
                    Shape::Payload(ty) => {
                        bounds.push(quote!(#ty: #p::Clone));
                        quote!(<#ty as #p::Clone>::clone(#local))
                    }
                    Shape::Index(index) => {
                        bounds.push(quote!(#p::I: #p::HasClone<#universe>));
                        quote!(<#p::I as #p::HasClone<#universe>>::clone_at::<#index>(#local))
                    }
                    nested => {
                        let marker = nested.marker(p, &self.sorts, false);
                        if nested.borrows() {
                            bounds.push(quote!(#marker: #p::CloneShape<#universe>));
                        }
                        quote!(<#marker as #p::CloneShape<#universe>>::to_node::<__F>(#local))
                    }
                }
            })
        });
        (body, conditions(bounds))
    }

    pub fn unroll(&self, source: &Source) -> TokenStream {
        self.try_convert(
            By::Reference,
            (&source.path, &self.view),
            |field @ Field { local, .. }| match self.sort_of(&field.shape) {
                Some(sort) => quote!(__N::try_apply::<#sort>(__f, #local)),
                None => {
                    let shape = self.source(field, source, quote!(Source));
                    quote!(#shape::unroll::<__G, __N>(#local, __f))
                }
            },
        )
    }

    pub fn drain(&self, source: &Source) -> TokenStream {
        self.each(By::Value, &source.path, |field @ Field { local, .. }| {
            match self.sort_of(&field.shape) {
                Some(sort) => quote!(__N::apply::<#sort>(__f, #local)),
                None => {
                    let shape = self.source(field, source, quote!(Source));
                    quote!(#shape::drain::<__N>(#local, __f))
                }
            }
        })
    }

    pub fn edit(&self, source: &Source) -> TokenStream {
        self.each(By::Reference, &source.path, |field @ Field { local, .. }| {
            match self.sort_of(&field.shape) {
                Some(sort) => quote!(__N::edit::<#sort>(__f, #local)),
                None => {
                    let shape = self.source(field, source, quote!(SourceMut));
                    quote!(#shape::edit::<__N>(#local, __f))
                }
            }
        })
    }

    pub fn roll(&self, source: &Source) -> TokenStream {
        self.by_value(source, (&self.node, &source.path), quote!(SourceMut), quote!(roll))
    }

    pub fn open(&self, source: &Source) -> TokenStream {
        self.by_value(source, (&source.path, &self.node), quote!(SourceMove), quote!(open))
    }

    fn by_value(
        &self,
        source: &Source,
        types: (&TokenStream, &TokenStream),
        ability: TokenStream,
        method: TokenStream,
    ) -> TokenStream {
        self.convert(
            By::Value,
            types,
            |built| built,
            |field @ Field { local, .. }| match self.sort_of(&field.shape) {
                Some(_) => quote!(#local),
                None => {
                    let shape = self.source(field, source, ability.clone());
                    quote!(#shape::#method(#local))
                }
            },
        )
    }

    /// The bounds under which every field has `ability`.
    pub fn able(&self, source: &Source, ability: TokenStream) -> TokenStream {
        let conditional =
            |shape: &Shape| matches!(shape, Shape::Of(holder, _) if !holder.unconditional);
        conditions(self.layer.fields().filter(|field| field.shape.any(conditional)).map(|field| {
            let (marker, ability) = self.source_bound(field, source, ability.clone());
            quote!(#marker: #ability)
        }))
    }
}
