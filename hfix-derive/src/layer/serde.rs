//! The bodies that write and read one layer with serde.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Member;
use syn::ext::IdentExt;

use super::exists::Operands;
use super::shape::Shape;
use super::std_traits::significant;
use super::{By, Constructor, Field, Layer, Style};
use crate::generics::{Params, conditions};
use crate::options::Private;

/// Without the feature the items are not even built, which would slow each derive.
///
/// This crate's feature may be on for a build script's sake while the core's is off, so the core
/// has the last word.
pub fn if_enabled(p: &Private, items: impl FnOnce() -> TokenStream) -> TokenStream {
    if !cfg!(feature = "serde") {
        return TokenStream::new();
    }
    let items = items();
    quote!(#p::if_serde! { #items })
}

/// Children are in the family `__F`, and a proof is about the sort `index`.
pub struct Serde<'a> {
    private: &'a Private,
    layer: &'a Layer,
    universe: TokenStream,
    /// The marker of each field that is not a proof, by constructor.
    markers: Vec<Vec<TokenStream>>,
    /// What writing needs of the payloads, and what reading does.
    bounds: Vec<[TokenStream; 2]>,
}

impl<'a> Serde<'a> {
    /// `children` has the marker of each sort of child.
    pub fn new(
        private: &'a Private,
        layer: &'a Layer,
        universe: TokenStream,
        children: &[TokenStream],
    ) -> Self {
        let mut serde = Serde { private, layer, universe, markers: Vec::new(), bounds: Vec::new() };
        for constructor in &layer.constructors {
            let markers =
                significant(constructor).map(|field| serde.marker(&field.shape, children));
            let markers = markers.collect();
            serde.markers.push(markers);
        }
        serde
    }

    /// For a layer whose children have these sorts.
    pub fn of_sorts(
        p: &'a Private,
        layer: &'a Layer,
        universe: TokenStream,
        sorts: &[TokenStream],
    ) -> Self {
        let children: Vec<_> =
            sorts.iter().map(|sort| quote!(#p::serial::Child<#universe, __F, #sort>)).collect();
        Self::new(p, layer, universe, &children)
    }

    fn marker(&mut self, shape: &Shape, children: &[TokenStream]) -> TokenStream {
        let (p, universe) = (self.private, self.universe.clone());
        for family in shape.families() {
            let bounds =
                [quote!(HasSerialize<#universe>), quote!(HasDeserialize<'__de, #universe>)];
            self.bounds.push(bounds.map(|bound| quote!(#family: #p::serial::#bound)));
        }
        match shape.in_node() {
            Shape::Child(index) => children[*index].clone(),
            Shape::Payload(ty) | Shape::Proof { ty, .. } => {
                let by = self.bound([quote!(WritesValue<#ty>), quote!(ReadsValue<'__de, #ty>)]);
                quote!(#p::serial::Value<#by, #ty>)
            }
            Shape::Of(holder, item) => {
                let (form, item) = (holder.form.marker(p), self.marker(item, children));
                let by = self.bound([quote!(WritesForm<#form>), quote!(ReadsForm<'__de, #form>)]);
                quote!(#p::serial::In<#by, #form, #item>)
            }
            Shape::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.marker(part, children));
                quote!((#(#parts,)*))
            }
            Shape::Index { index, family, .. } => {
                quote!(#p::serial::ValueAt<#universe, #family, #index>)
            }
            Shape::Exists(operands) => {
                let each = operands.nest(&mut |leaf| match leaf {
                    Operands::Payload(family) => quote!(#p::serial::Payloads<#family>),
                    Operands::Many => quote!(#p::Vec<#p::serial::Children<__F>>),
                    Operands::Maybe => quote!(#p::Option<#p::serial::Children<__F>>),
                    _ => quote!(#p::serial::Children<__F>),
                });
                quote!(#p::serial::AnyOf<#universe, #each>)
            }
        }
    }

    /// Puts the bounds on a type of their own, and returns it.
    fn bound(&mut self, bounds: [TokenStream; 2]) -> TokenStream {
        let (p, number) = (self.private, self.bounds.len());
        let by = quote!(#p::Nth<#number>);
        self.bounds.push(bounds.map(|bound| quote!(#by: #p::serial::#bound)));
        by
    }

    pub fn write_bounds(&self) -> TokenStream {
        conditions(self.bounds.iter().map(|[write, _]| write.clone()))
    }

    pub fn read_bounds(&self) -> TokenStream {
        conditions(self.bounds.iter().map(|[_, read]| read.clone()))
    }

    /// Declares `__HFIX_LAYOUT`, which the bodies name.
    pub fn layout(&self, name: &syn::Ident) -> TokenStream {
        let (p, name, is_enum) = (self.private, name.unraw().to_string(), self.layer.is_enum);
        let constructors = &self.layer.constructors;
        let names = constructors.iter().map(|constructor| constructor.name.unraw().to_string());
        let styles = constructors.iter().map(style);
        quote! {
            const __HFIX_LAYOUT: &#p::serial::Layout = &#p::serial::Layout {
                name: #name,
                is_enum: #is_enum,
                constructors: &[#(#names),*],
                styles: &[#(#p::serial::Style::#styles),*],
            };
        }
    }

    /// Writes `__x`, a reference to a `view` that borrows for `'__t`, to `__f`.
    pub fn write(&self, view: &dyn ToTokens) -> TokenStream {
        let (p, mut markers) = (self.private, self.markers.iter().enumerate());
        self.layer.cases(By::Reference, view, |constructor| {
            let Some((index, markers)) = markers.next() else { return TokenStream::new() };
            let locals = significant(constructor).map(|field| &field.local);
            quote!({
                let mut __f = #p::serial::Writer::begin(__f, __HFIX_LAYOUT, #index)?;
                #(__f.field::<#markers>(#locals)?;)*
                __f.end()
            })
        })
    }

    /// The impl of `Build` for `owner`, which makes a `node` whose constructors are under `path`.
    /// `key` is a type that names the parameters that `owner` does not.
    pub fn builder(
        &self,
        Params { declared, predicates, .. }: Params,
        [owner, key, node, path]: [&dyn ToTokens; 4],
        index: impl ToTokens,
    ) -> TokenStream {
        let (p, universe, bounds) = (self.private, &self.universe, self.read_bounds());
        let arms =
            self.layer.constructors.iter().zip(&self.markers).map(|(constructor, markers)| {
                let locals: Vec<_> = significant(constructor).map(|field| &field.local).collect();
                let positions = 0..locals.len();
                let proofs =
                    constructor.fields.iter().filter_map(|Field { local, shape, .. }| {
                        let Shape::Proof { sort, .. } = shape else { return None };
                        Some(quote!(let #local = __f.proof::<#universe, #index, #sort>()?;))
                    });
                let (finished, node) = (positions.clone(), self.layer.pattern(path, constructor));
                quote!({
                    #(#proofs)*
                    #(let mut #locals = #p::None;)*
                    while let #p::Some(__field) = __f.next()? {
                        match __field {
                            #(#positions => __f.read::<#markers>(__field, &mut #locals)?,)*
                            _ => return #p::Err(__f.out_of_range()),
                        }
                    }
                    #(let #locals = __f.finish::<#markers>(#finished, #locals)?;)*
                    #p::Ok(#node)
                })
            });
        let constructors = 0..self.layer.constructors.len();
        quote! {
            #[automatically_derived]
            impl<'__de, #declared> #p::serial::Build<'__de, #key, #node> for #owner where #predicates #bounds {
                const LAYOUT: &'static #p::serial::Layout = __HFIX_LAYOUT;

                fn build<__Source: #p::serial::Source<'__de>>(mut __f: #p::serial::Fields<'_, __Source>) -> #p::Result<#node, __Source::Error> {
                    match __f.constructor { #(#constructors => #arms,)* _ => #p::Err(__f.out_of_range()) }
                }
            }
        }
    }
}

/// As the constructor would be declared without its proof.
fn style(constructor: &Constructor) -> TokenStream {
    let len = significant(constructor).count();
    let names = significant(constructor).filter_map(|field| match &field.member {
        Member::Named(name) => Some(name.unraw().to_string()),
        Member::Unnamed(_) => None,
    });
    match constructor.style {
        _ if len == 0 && !constructor.fields.is_empty() => quote!(Unit),
        Style::Unit => quote!(Unit),
        Style::Tuple => quote!(Tuple(#len)),
        Style::Named => quote!(Named(&[#(#names),*])),
    }
}
