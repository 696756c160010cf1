//! The impls that make a plain type a member of any set of sorts that lists its children.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

use super::Derived;
use super::deep::likeliest_leaf;
use super::node_types::NodeTypes;
use super::payloads;
use crate::generics::Params;
use crate::layer::Field;
use crate::layer::functor::Functor;
use crate::layer::maps::{Children, argument};
use crate::layer::shape::is_primitive;
use crate::layer::source::{Ability, Source};
use crate::options::Private;

/// The core has the traits for a layer with up to this many types of child.
const ARITIES_IN_CORE: usize = 8;

impl Derived {
    /// A name for each type of child.
    pub(super) fn numbered(&self, prefix: &str) -> Vec<Ident> {
        (0..self.nodes.children.len()).map(|index| format_ident!("{prefix}{index}")).collect()
    }

    /// The module of the traits that the layer implements.
    pub(super) fn arity(&self, p: &Private) -> TokenStream {
        let count = self.nodes.children.len();
        let module = format_ident!("arity{count}");
        if count > ARITIES_IN_CORE { quote!(__arity) } else { quote!(#p::#module) }
    }

    /// The function that prints an owned node as its view, if the node's impl can name it.
    pub(super) fn printer(&self, p: &Private) -> Option<TokenStream> {
        let NodeTypes { input, layer, children, .. } = &self.nodes;
        let can_name = input.generics.params.is_empty() && children.len() <= ARITIES_IN_CORE;
        let prints_alike = !layer.fields().any(|field| field.shape.is_custom());
        let (own, arity) = (&self.owner, self.arity(p));
        let children = children.iter().map(|child| &child.ty);
        (can_name && prints_alike).then(|| quote!(<#own as #arity::Layer<#(#children),*>>::print))
    }

    /// The marker that compares its views without what is ignored, and the impl that this needs.
    fn likeness(&self) -> (TokenStream, Option<TokenStream>) {
        let nodes @ NodeTypes { private: p, layer, .. } = &self.nodes;
        let markers = nodes.markers(&self.vocabulary, None);
        let mut special = layer.fields().filter_map(|field| markers.in_view(field));
        let has_marks = layer.fields().any(|field| field.marks.is_some());
        match special.next() {
            marker if layer.is_transparent => (markers.or_whole(marker), None),
            marker if has_marks || marker.is_some() && nodes.is_compared() => {
                (quote!(#p::ByFields<()>), Some(nodes.compare_views(&markers, None)))
            }
            _ => (markers.or_whole(None), None),
        }
    }

    fn summary(&self) -> Option<TokenStream> {
        let NodeTypes { private: p, layer, children, .. } = &self.nodes;
        let holdings: Vec<_> = (0..children.len()).map(|number| layer.holding(p, number)).collect();
        let guards_drop = self.deep.drop.is_some();
        (guards_drop || holdings.iter().any(Option::is_some)).then(|| {
        let holdings = holdings.into_iter().map(|it| it.unwrap_or_else(|| quote!(#p::Holding::OWNED)));
        quote!(const SUMMARY: #p::Summary = #p::Summary { holdings: #p::Some(&[#(#holdings),*]), guards_drop: #guards_drop, ..#p::Summary::SIMPLE };)
    })
    }

    /// A leaf of defaults, or else the type's own default, or a clone if that cannot be deep.
    fn stand_in(&self) -> TokenStream {
        let (NodeTypes { private: p, layer, children, .. }, tree) = (&self.nodes, &self.tree);
        let default = |ty: &syn::Type| quote!(<#p::Can<#ty>>::DEFAULT);
        let leaf = likeliest_leaf(layer).filter(|_| !layer.is_transparent).map(|leaf| {
            let defaults = leaf
                .fields
                .iter()
                .filter(|field| !is_primitive(&field.ty))
                .map(|field| default(&field.ty));
            let made = layer.build(&self.tree_path, leaf, |Field { ty, .. }| {
                let default = default(ty);
                quote!(#default.unwrap()())
            });
            quote!(if true #(&& #defaults.is_some())* { #p::Some(|_| #made) } else)
        });
        let (own, last) = (
            default(tree),
            if children.is_empty() { quote!(<#p::Can<#tree>>::CLONE) } else { quote!(#p::None) },
        );
        quote! {
            const STAND_IN: #p::Option<fn(&#tree) -> #tree> = {
                use #p::Lacks as _;
                #leaf if #own.is_some() { #p::Some(|_| #own.unwrap()()) } else { #last }
            };
        }
    }

    pub(super) fn member(&self) -> TokenStream {
        let (nodes, p) = (&self.nodes, &self.nodes.private);
        let (tree, own) = (&self.tree, &self.owner);
        let params @ Params { declared, predicates, .. } = &Params::of(&nodes.assuming);

        let arity = self.arity(p);
        let c: Vec<_> = nodes.children.iter().map(|child| &child.ty).collect();
        let f: Vec<_> = (0..c.len()).map(argument).collect();
        let [y, sorts] = ["__Y", "__S"].map(|prefix| self.numbered(prefix));

        let node = |of: &[Ident]| nodes.owned(|index| &of[index]);
        let view = |of: &[Ident]| nodes.view(quote!('__t), |index| &of[index]);
        let view_y = view(&y);
        let shell = nodes.view(quote!('__t), |_| quote!(()));
        let node_of_trees = nodes.owned(|index| &c[index]);

        let maps = nodes.maps(Children::Arguments);
        let source = Source { maps: &maps, path: self.tree_path.clone() };
        let (unroll, edit, can_build) = (source.unroll(), source.edit(), source.can_build());
        let visit = source.visit();
        let constructor = nodes.layer.name_of_constructor(&maps.view);
        let movable = source.able(Ability::Move);
        let drain = if self.has_drop { quote!(__f.drop_payload(__x)) } else { source.drain() };
        let (names, expand) = (self.names().ty(), self.names().expand());
        let may_share = source.may_share().then(|| quote!(const MAY_SHARE: #p::bool = true;));
        let payloads = self.payloads_fields().map(|fields| {
            let constant = payloads::constant(p, fields);
            quote!(const PAYLOADS: &'static #p::Payloads = #constant;)
        });
        let changeable = source.able(Ability::Change);
        let (summary, stand_in) = (self.summary(), self.stand_in());
        let (marker, by_fields) = self.likeness();
        let shown = nodes.view(quote!('__t), |_| quote!(<__C as #p::Class>::Child<'__t>));

        // rustc caches what it proves by the bounds in force, so types that can share them do.
        let outlives = match nodes.input.generics.params.is_empty() {
            true => quote!(where '__t: '__t),
            false => quote!(where Self: '__t),
        };
        let functor = Functor {
            maps: &maps,
            arity: (&arity, c.len()),
            owner: own,
            params,
            outlives: &outlives,
            node: &node,
            view: &view,
        }
        .impls();
        // A library compiles each function that is neither generic nor `inline`, used or not.
        let builds = can_build.then(|| {
            let (roll, buildable) = (source.roll(), source.able(Ability::Build));
            quote! {
                #[automatically_derived]
                impl<#declared> #p::Roll<#node_of_trees, #tree> for #own where #predicates #buildable {
                    #[inline]
                    fn roll(__x: #node_of_trees) -> #tree { #roll }
                }
            }
        });
        let moves = (!self.has_drop).then(|| {
            let open = source.open();
            quote! {
                #[automatically_derived]
                impl<#declared> #p::Open<#tree, #node_of_trees> for #own where #predicates #movable {
                    #[inline]
                    fn open(__x: #tree) -> #node_of_trees { #open }
                }
            }
        });
        let declaration = (c.len() > ARITIES_IN_CORE).then(|| {
            let [c, s, x, y, z, f] =
                ["C", "S", "X", "Y", "Z", "f"].map(|prefix| self.numbered(prefix));
            quote!(#p::arity!(__arity #([#c #s #x #y #z #f])*);)
        });

        quote! {
            #declaration #functor

            // Each sort is a parameter, so that no private member is named in a public type's impl.
            #[automatically_derived]
            impl<#declared __U, #(#sorts),*> #p::Described<__U> for #own
            where #predicates #(#c: #p::Listed<__U, Sort = #sorts>),*
            {
                type Member = #arity::Lift<Self, #(#sorts),*>;
            }

            #[automatically_derived]
            impl<#declared> #arity::Layer<#(#c),*> for #own where #predicates {
                type Tree = #tree;
                type Names = #names;

                #may_share
                #payloads
                #summary
                #stand_in
                #expand

                #[inline]
                fn constructor<'__t>(__x: &#shell) -> &'static #p::str #outlives { #constructor }

                #[inline]
                fn unroll<'__t, __N, __E, #(#y),*>(
                    __x: &'__t #tree, __f: &mut __N, __before: #p::BeforeList<__N, __E>,
                    #(#f: #p::TryApply<__N, &'__t #c, #y, __E>),*
                ) -> #p::Result<#view_y, __E> #outlives { #unroll }

                #[inline]
                fn visit<'__t, __N: #p::Skips>(__x: &'__t #tree, __f: &mut __N, __sorts: &[#p::usize], #(#f: #p::Visit<'__t, __N, #c>),*)
                    -> #p::bool #outlives { #visit }

                #[inline]
                fn drain<__U: #p::Sorts>(__x: #tree, __f: &mut #p::Pile<__U>, #(#f: #p::Apply<#p::Pile<__U>, #c, ()>),*) { #drain }
            }

            #[automatically_derived]
            impl<#declared __C: #p::Class> #arity::InspectMaps<__C> for #own
            where #predicates for<'__t> __C: #p::Instance<#shown, #marker>
            {
                #[inline]
                fn inspect<'__t>() -> #p::Dictionary<__C, #shown> #outlives { #p::Dictionary::of::<#marker>() }
            }

            #[automatically_derived]
            impl<#declared> #arity::LayerMut<#(#c),*> for #own where #predicates #changeable {
                #[inline]
                fn edit_fields<__N: #p::Progress>(__x: &mut #tree, __f: &mut __N, #(#f: #p::EditChild<__N, #c>),*) { #edit }
            }

            #builds #moves
            #by_fields
        }
    }
}
