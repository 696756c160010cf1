//! `#[derive(Container)]`. A container is a node whose one type of child is its item, so it is
//! written with the same bodies as a member.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{DeriveInput, Ident, Path, Type};

use super::classify::{Classifier, Found};
use super::listed::Listed;
use super::members::{Members, Scope};
use super::node_types::{Naming, NodeTypes};
use super::parameters::Parameters;
use super::payloads::{self, Payloads};
use super::vocabulary::Vocabulary;
use super::{probes, serde};
use crate::errors::Errors;
use crate::generics::{Mentions, Params};
use crate::layer::Layer;
use crate::layer::likeness::ByFields;
use crate::layer::maps::Children;
use crate::layer::shape::Shape;
use crate::layer::source::{Ability, Source};
use crate::lints::in_use;
use crate::lower::outline::{self, Part};
use crate::names::Taken;
use crate::options::{Options, Private};
use crate::sorts::roster::list;

pub fn derive(input: DeriveInput, errors: &mut Errors) -> Option<TokenStream> {
    let container = Container::parse(input, errors)?;
    container.is_sound(errors).then(|| container.emit())
}

/// What `#[hfix::ast]` tells a container that it found.
struct Inherited {
    private: Private,
    item: Ident,
    derives: Vec<Path>,
    ignored: Vec<Ident>,
}

impl Parse for Inherited {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (private, item) = (input.parse()?, input.parse()?);
        Ok(Inherited { private, item, derives: list(input)?, ignored: list(input)? })
    }
}

struct Container {
    nodes: NodeTypes,
    /// The parameter for its items.
    item: Ident,
    payloads: Payloads,
    vocabulary: Vocabulary,
}

impl Container {
    fn parse(input: DeriveInput, errors: &mut Errors) -> Option<Self> {
        let mut options = Options::read(&input.attrs, errors);
        let mut private = options.private(errors).unwrap_or_default();
        let mut item = options.value::<Ident>("item", "T", errors);
        let mut naming = Naming::read(&input.ident, &mut options, errors);
        if let Some(inherited) = options.hidden::<Inherited>("__inherited") {
            (private, item) = (inherited.private, item.or(Some(inherited.item)));
            naming.derives.extend(inherited.derives);
            naming.ignored.extend(inherited.ignored);
        }
        let vocabulary = Vocabulary::read(&mut options, errors);
        options.finish("a type that derives `Container`", errors);

        let mut params = input.generics.type_params().map(|param| &param.ident);
        let Some(item) = params.find(|param| item.as_ref().is_none_or(|item| item == *param))
        else {
            let message = "a container needs a type parameter for its items, as in `Spanned<T>`";
            errors.at(item.as_ref().unwrap_or(&input.ident), message);
            return None;
        };
        let mut classifier = classifier(&private, &vocabulary, &input, item);
        let layer = classifier.read(&input, &naming.ignored, errors)?;
        let Found { children, mut payloads } = classifier.finish();
        // A field that leaves out an argument does not show what stands for it.
        let others = input.generics.type_params().filter(|param| param.ident != *item);
        for (_, default) in others.filter_map(|param| param.default.as_ref()) {
            payloads.add(default, &vocabulary, &input.generics);
        }
        let item = item.clone();
        let nodes = NodeTypes::new(private, input, layer, children, naming);
        Some(Container { nodes, item, payloads, vocabulary })
    }

    fn is_sound(&self, errors: &mut Errors) -> bool {
        let Container { nodes: NodeTypes { input, layer, children, .. }, item, .. } = self;
        if children.is_empty() {
            let advice = "name the items' parameter with `#[hfix(item = ..)]`";
            errors.at(item, format!("no field holds a `{item}`; {advice}"));
            return false;
        }
        let holds_itself = |mentions: Mentions| mentions.has(&input.ident) || mentions.has(&"Self");
        let recursive = layer.fields().find(|field| holds_itself(Mentions::in_type(&field.ty)));
        if let Some(field) = recursive {
            errors.at(&field.ty, "a container cannot hold itself, as nothing would guard that recursion; make it a member of the group");
        }
        recursive.is_none()
    }

    fn emit(&self) -> TokenStream {
        let Container {
            nodes: nodes @ NodeTypes { private: p, input, layer, .. },
            item,
            payloads,
            ..
        } = self;
        let (types, debugs) = nodes.emit(Taken::by(input), false, p, None);
        let (definitions, form, container) =
            (quote!(#types #debugs), form(nodes), container(item, nodes, payloads));
        let serde = serde::container(nodes, &marker(nodes));
        let in_use = in_use(p, &Params::of(&nodes.generics), &marker(nodes), quote!());
        let confirmed = (!payloads.aliases.is_empty()).then(|| {
            let aliases = probes::confirm_aliases(p, payloads);
            let Params { declared, predicates, .. } = Params::of(&input.generics);
            quote!(fn __confirm<#declared>() where #predicates { #aliases })
        });
        let (containers, likeness) = (nodes.expect_containers(), self.likeness());
        let (name, params) = (&input.ident, Params::of(&input.generics));
        let arguments = &params.arguments;
        let beside = probes::list_payloads(p, &params, &quote!(#name<#arguments>), layer, payloads);
        let member = self.as_member(syn::parse_quote!(#name<#arguments>));
        let parameters =
            Parameters { private: p, input, layer, nodes: Some(nodes), item: Some(item) }.emit();
        let wrapper = super::wrapper::emit(nodes, false);
        let outline = outline::emit(input, Part::Container, &self.vocabulary, Vec::new());
        quote!(#definitions const _: () = { #containers #form #container #likeness #serde #beside #confirmed #parameters #wrapper #in_use }; #member #outline)
    }

    /// Compares its views, and its values where their items are names.
    fn likeness(&self) -> TokenStream {
        let nodes @ NodeTypes { private: p, input, layer, .. } = &self.nodes;
        let (name, marker) = (&input.ident, quote!(__M));
        let markers = nodes.markers(&self.vocabulary, Some(marker.clone()));
        let views = nodes.compare_views(&markers, Some([&quote!(__R), &marker]));
        let own @ Params { declared, arguments, .. } = &Params::of(&nodes.assuming);
        let values = ByFields { private: p, layer, path: quote!(#name), asks_its_group: true }
            .implement(
                &Params { declared: quote!(#declared #marker,), ..own.clone() },
                [&quote!(#name<#arguments>), &quote!(#p::OfItems<#marker>)],
                |field| [markers.or_whole(markers.as_declared(field)), field.ty.to_token_stream()],
            );
        quote!(#views #values)
    }

    /// Makes `ty`, which is this type, a member of any group that lists it at one of its members.
    fn as_member(&self, ty: Type) -> TokenStream {
        let Container { nodes: NodeTypes { private, input, .. }, item, .. } = self;
        let (vocabulary, errors) = (Vocabulary::default(), &mut Errors::default());
        let (mut classifier, item) =
            (classifier(private, &vocabulary, input, item), syn::parse_quote!(#item));
        let shape = Shape::custom(&ty, &item, classifier.shape(&item, errors));
        let listed = Listed {
            private,
            name: &input.ident,
            generics: &input.generics,
            ty: &ty,
            owner: quote!(#ty),
            ignored: &[],
            vocabulary: &vocabulary,
        };
        listed.emit(Layer::transparent(&input.ident, ty.clone(), shape), classifier.finish())
    }
}

fn classifier<'a>(
    p: &'a Private,
    vocabulary: &'a Vocabulary,
    input: &'a DeriveInput,
    item: &Ident,
) -> Classifier<'a> {
    let (generics, parameters) = (&input.generics, vec![item.clone()]);
    Classifier::new(
        p,
        Members { known: &[], vocabulary, generics, scope: Scope::Anywhere, parameters },
    )
}

/// The owned node with nothing in it serves as the marker of the form.
fn marker(nodes: &NodeTypes) -> TokenStream {
    nodes.owned(|_| quote!(()))
}

fn form(nodes: &NodeTypes) -> TokenStream {
    let (p, Params { declared, predicates, .. }) = (&nodes.private, Params::of(&nodes.generics));
    let maps = nodes.maps(Children::Closure);
    let (map, view_of, split, each_mut, (to_node, cloneable)) =
        (maps.map(), maps.view(), maps.split(), maps.each_mut(), maps.to_node());
    let (marker, node, view) =
        (marker(nodes), nodes.owned(|_| quote!(__R)), nodes.view(quote!('__t), |_| quote!(__R)));
    let this = quote!(<Self as #p::Form>);
    let lay_out = maps.lay_out();
    quote! {
        #[automatically_derived]
        impl<#declared> #p::Form for #marker where #predicates {
            type Node<__R> = #node;
            type View<'__t, __R> = #view where Self: '__t;
            type Key = ();
            type ViewMarker<__M> = #p::ByFields<#p::OfItems<__M>>;
            type ContainerMarker<__M> = #p::ByFields<#p::OfItems<__M>>;

            #[inline]
            fn lay_out<'__t, __R, __L: #p::Layout>(__x: &mut #view, _: #p::Keys<()>, __f: &mut __L, mut __item: impl #p::FnMut(&mut __R, &mut __L))
            where Self: '__t { #lay_out }

            #[inline]
            fn map<__R, __S, __E>(__x: #node, mut __f: impl #p::FnMut(__R) -> #p::Result<__S, __E>)
                -> #p::Result<#this::Node<__S>, __E>
            { let __f = &mut __f; #map }

            #[inline]
            fn view<'__t, __R: '__t, __S, __E>(__x: &'__t #node, mut __f: impl #p::FnMut(&'__t __R) -> #p::Result<__S, __E>)
                -> #p::Result<#this::View<'__t, __S>, __E> where Self: '__t
            { let __f = &mut __f; #view_of }

            #[inline]
            fn split<'__t, __R, __S, __T>(__x: #view, mut __f: impl #p::FnMut(__R) -> (__S, __T))
                -> (#this::View<'__t, __S>, #this::View<'__t, __T>) where Self: '__t
            { let __f = &mut __f; #split }

            #[inline]
            fn each_mut<'__t, __R: '__t>(__x: &'__t mut #node, mut __f: impl #p::FnMut(&'__t mut __R)) where Self: '__t
            { let __f = &mut __f; #each_mut }
        }

        #[automatically_derived]
        impl<#declared> #p::CloneForm for #marker where #predicates #cloneable {
            #[inline]
            fn to_node<'__t, __R, __S>(__x: #this::View<'__t, __R>, __f: impl #p::FnMut(__R) -> __S) -> #this::Node<__S>
            where Self: '__t {
                #p::map_form::<Self, __R, __S>(#to_node, __f)
            }
        }
    }
}

/// What the check of a group is told of this container.
fn payloads_of(item: &Ident, nodes: &NodeTypes, payloads: &Payloads) -> TokenStream {
    let NodeTypes { private: p, input: DeriveInput { ident, generics, .. }, layer, .. } = nodes;
    let fields = payloads.all_fields(p, &ident.to_string(), layer, generics).into_iter();
    let spelled =
        generics.type_params().filter(|param| param.default.is_none() || param.ident == *item);
    let count = spelled.count();
    payloads::constant(p, quote!(#(#fields,)* parameters: #count))
}

fn container(item: &Ident, nodes: &NodeTypes, payloads: &Payloads) -> TokenStream {
    let payloads = payloads_of(item, nodes, payloads);
    let (p, name) = (&nodes.private, &nodes.input.ident);
    let Params { declared, arguments, predicates } = Params::of(&nodes.assuming);
    let source = Source { maps: &nodes.maps(Children::Closure), path: name.to_token_stream() };
    let (unroll, drain, edit) = (source.unroll(), source.drain(), source.edit());
    let changeable = source.able(Ability::Change);
    let holding = nodes.layer.holding(p, 0).unwrap_or_else(|| quote!(#p::Holding::OWNED));
    let (marker, node) = (marker(nodes), nodes.owned(|_| quote!(#item)));
    let (open, movable) = (source.open(), source.able(Ability::Move));
    let builds = source.can_build().then(|| {
        let (roll, buildable) = (source.roll(), source.able(Ability::Build));
        quote! {
            #[automatically_derived]
            impl<#declared> #p::FromForm<#node> for #name<#arguments> where #predicates #buildable {
                #[inline]
                fn from_form(__x: #node) -> Self { #roll }
            }
        }
    });
    quote! {
        #[automatically_derived]
        impl<#declared> #p::Container for #name<#arguments> where #predicates {
            type Item = #item;
            type Form = #marker;

            const __PAYLOADS: &'static #p::Payloads = #payloads;
            const __HOLDING: #p::Holding = #holding;

            #[inline]
            fn try_view<'__t, __R, __E>(&'__t self, mut __f: impl #p::FnMut(&'__t #item) -> #p::Result<__R, __E>)
                -> #p::Result<<#marker as #p::Form>::View<'__t, __R>, __E> where #item: '__t, #marker: '__t
            { let (__x, __f) = (self, &mut __f); #unroll }

            #[inline]
            fn drain(self, mut __f: impl #p::FnMut(#item)) { let (__x, __f) = (self, &mut __f); #drain }
        }

        #[automatically_derived]
        impl<#declared> #p::IntoForm<#node> for #name<#arguments> where #predicates #movable {
            #[inline]
            fn into_form(self) -> #node { let __x = self; #open }
        }

        #[automatically_derived]
        impl<#declared> #p::ContainerMut<#item> for #name<#arguments> where #predicates #changeable {
            #[inline]
            fn for_each_mut(&mut self, __f: impl #p::FnMut(&mut #item)) {
                let (mut __f, __item) = #p::EveryItem::new(__f);
                <Self as #p::ContainerMut<#item>>::__edit_items(self, &mut __f, __item);
            }

            #[inline]
            fn __edit_items<__N: #p::Progress>(&mut self, __f: &mut __N, __item: impl #p::Edit<__N, #item>) { let __x = self; #edit }
        }

        #builds
    }
}
