//! `#[derive(HFoldable)]`: the view, and everything that is built on it.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::classify::sorted_family;
use super::{Indexed, algebra, higher_order, proved, serde};
use crate::generics::Params;
use crate::layer::exists::Operands;
use crate::layer::nodes::NodeType;
use crate::layer::serde::if_enabled;
use crate::layer::shape::{Form, Holder, Shape, is_named};

pub fn emit(indexed: &Indexed) -> TokenStream {
    let Indexed { private: p, universe, index, .. } = indexed;
    let maps = indexed.maps();
    let (view_of, split, each_mut) = (maps.view(), maps.split(), maps.each_mut());
    let node = indexed.node(quote!(__F));
    let [view_f, view_g, view_g1, view_g2] = [quote!(__F), quote!(__G), quote!(__G1), quote!(__G2)]
        .map(|family| indexed.view(quote!('__t), family));
    let shell = indexed.view(quote!('__t), quote!(#p::K<()>));
    let constructor = indexed.layer.name_of_constructor(&maps.view);
    let edges = edges(indexed);
    let (family, sort) = (quote!(#p::Family<#universe>), quote!(#p::Sort<#universe>));

    let lay_out = maps.lay_out().map(|body| {
    let view = indexed.view(quote!('__t), quote!(#p::K<__R>));
    quote! {
        #[inline]
        fn __lay_out<'__t, __R, #index: #sort, __L: #p::Layout>(__x: &mut #view, __f: &mut __L) where Self: '__t { #body }
    }
});
    let foldable = indexed.implement(quote!(HFoldable), quote!(), quote! {
        type View<'__t, __F: #family, #index: #sort> = #view_f where Self: '__t;

        const __EDGES: #p::Option<&'static [#p::Edge]> = #p::Some(&[#(#edges),*]);

        #[inline]
        fn __constructor<'__t, #index: #sort>(__x: &#shell) -> &'static #p::str where Self: '__t { #constructor }

        #lay_out

        #[inline]
        fn try_view<'__t, __F, __G, #index, __N>(__x: &'__t #node, __f: &mut __N) -> #p::Result<#view_g, __N::Error>
        where
            Self: '__t, __F: #family + '__t, __G: #family, #index: #sort,
            __N: #p::TryNat<#universe, #p::Refs<'__t, __F>, __G>,
        { #view_of }

        #[inline]
        fn split_view<'__t, __F, __G1, __G2, #index, __N>(__x: #view_f, __f: &mut __N) -> (#view_g1, #view_g2)
        where
            Self: '__t, __F: #family, __G1: #family, __G2: #family, #index: #sort,
            __N: #p::Nat<#universe, __F, (__G1, __G2)>,
        { #split }

        #[inline]
        fn for_each_mut<'__t, __F, #index, __N>(__x: &'__t mut #node, __f: &mut __N)
        where
            Self: '__t, __F: #family + '__t, #index: #sort,
            __N: #p::Nat<#universe, #p::Muts<'__t, __F>, #p::K<()>>,
        { Self::__on_children::<__F, #index, _>(__x, &mut #p::OneByOne(__f)) }

        #[inline]
        fn __on_children<'__t, __F, #index, __N>(__x: &'__t mut #node, __f: &mut __N)
        where Self: '__t, __F: #family + '__t, #index: #sort, __N: #p::OnChildren<'__t, #universe, __F>,
        { #each_mut }
    });
    let fixpoint = indexed.implement(quote!(Fixpoint), quote!(), quote!());
    let (view, higher_order, algebras) =
        (view_type(indexed), higher_order::emit(indexed), algebra::emit(indexed));
    let serde = if_enabled(p, || serde::emit(indexed));
    let families = sorted_families(indexed);
    quote!(#view #foldable #fixpoint const _: () = { #families #higher_order #serde }; #algebras)
}

/// Each pair of a constructor's sort and a child's, once.
fn edges(indexed: &Indexed) -> Vec<TokenStream> {
    let Indexed { private: p, universe, index, layer, sorts, .. } = indexed;
    let index_of = |sort: &dyn ToTokens| quote!(<#sort as #p::Sort<#universe>>::INDEX);
    let is_own =
        |sort: &TokenStream| syn::parse2(sort.clone()).is_ok_and(|ty| is_named(&ty, index));
    let mut edges = Vec::new();
    for constructor in &layer.constructors {
        let parent = proved(constructor).map(|(_, sort)| index_of(sort));
        let parent = parent.map_or(quote!(None), |parent| quote!(Some(#parent)));
        for field in &constructor.fields {
            field.shape.visit(&mut |shape| {
                let (shape, is_in_a_list) = match shape {
                    Shape::Of(Holder { form: Form::Many, .. }, item) => (item.in_node(), true),
                    Shape::Exists(operands) => (shape, operands.leaves().iter().any(|leaf| matches!(leaf, Operands::Many))),
                    other => (other, false),
                };
                let child = match shape {
                    Shape::Child(child) if is_own(&sorts[*child]) => quote!(Same),
                    Shape::Child(child) => {
                        let child = index_of(&sorts[*child]);
                        quote!(Index(#child))
                    }
                    Shape::Exists(_) => quote!(Any),
                    _ => return,
                };
                edges.push(quote!(#p::Edge { parent: #p::#parent, child: #p::ChildSort::#child, is_in_a_list: #is_in_a_list }));
            });
        }
    }
    let mut seen = HashSet::new();
    edges.retain(|edge| seen.insert(edge.to_string()));
    edges
}

/// A family for each payload that mentions the sort, through which it has a trait at every sort.
fn sorted_families(indexed: &Indexed) -> TokenStream {
    let Indexed { private: p, universe, index, input, .. } = indexed;
    let (Params { declared, arguments, predicates }, signature, vis) =
        (indexed.payload_params(), indexed.signature(), &input.vis);
    let each = indexed.sorted.iter().enumerate().map(|(number, ty)| {
        let name = sorted_family(number);
        quote! {
            #vis struct #name<#declared>(#p::PhantomData<#signature>) where #predicates;

            impl<#declared> #p::Family<#universe> for #name<#arguments> where #predicates {
                type At<#index: #p::Sort<#universe>> = #ty;
            }
        }
    });
    each.collect()
}

fn view_type(indexed: &Indexed) -> TokenStream {
    let Indexed { input, layer, family, names, .. } = indexed;
    let lifetime = indexed.taken().fresh_lifetime("'t");
    let Params { declared, arguments, predicates } = Params::of(&input.generics);
    let first = indexed.borrows().then(|| quote!(#lifetime,));
    let params = Params {
        declared: quote!(#first #declared),
        arguments: quote!(#first #arguments),
        predicates,
    };
    let doc = format!("[`{}`], with its payloads borrowed.", input.ident.unraw());
    indexed.spelled(&quote!(#family), Some(&lifetime), |spelling| {
        let declared = params.declared.clone();
        NodeType { input, layer, name: &names.view, params, declared, outlives: quote!(), spelling }
            .emit(quote!(#[doc = #doc]))
    })
}
