//! `#[derive(Fragment)]`. The user's type is the node, and with its defaults it names the fragment.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{DeriveInput, GenericParam, Generics, Ident, Type};

use super::classify::{self, Child, Classifier, SLOTS};
use super::{constructors, serde};
use crate::errors::Errors;
use crate::few::Few;
use crate::generics::{Params, argument};
use crate::layer::comparisons::Comparisons;
use crate::layer::maps::{Children, Maps};
use crate::layer::nodes::NodeType;
use crate::layer::serde::if_enabled;
use crate::layer::shape::Spelling;
use crate::layer::{Layer, ignored};
use crate::lints::in_use;
use crate::names::{Taken, suffixed};
use crate::options::{Options, Private};

pub struct Fragment<'a> {
    pub input: &'a DeriveInput,
    pub private: Private,
    pub sort: Type,
    pub children: Vec<Child>,
    pub layer: Layer,
    /// The parameters that are not children.
    pub payload_generics: Generics,
    view: Ident,
}

pub fn derive(input: DeriveInput, errors: &mut Errors) -> Option<TokenStream> {
    let mut options = Options::read(&input.attrs, errors);
    let private = options.private(errors).unwrap_or_default();
    let sort = options.value::<Type>("sort", "Expr", errors);
    let view = options.name("view", suffixed(&input.ident, "F"), errors);
    let function = matches!(input.data, syn::Data::Struct(_))
        .then(|| options.value::<Ident>("rename", "plus", errors))
        .flatten();
    let ignored = ignored::read_types(&mut options, errors);
    options.finish("a fragment", errors);
    if sort.is_none() {
        errors.at(&input.ident, "say which sort this fragment makes, as in `#[hfix(sort = Expr)]`");
    }

    let children = classify::children(&input, errors)?;
    let mut classifier = Classifier { children: &children, is_sound: true };
    let layer = Layer::read(&input, &ignored, errors, |field, options, errors| {
        classifier.field(field, options, errors)
    })?;
    let sort = sort.filter(|_| classifier.is_sound)?;

    let mut payload_generics = input.generics.clone();
    payload_generics.params = (payload_generics.params.into_iter())
        .filter(|param| !matches!(param, GenericParam::Type(param) if param.default.is_some()))
        .collect();
    let owned: Vec<_> = payload_generics.type_params().map(|param| param.ident.clone()).collect();
    let clause = payload_generics.make_where_clause();
    for param in owned {
        clause.predicates.push(syn::parse_quote!(#param: 'static));
    }

    let fragment =
        Fragment { input: &input, private, sort, children, layer, payload_generics, view };
    let (view, impls) = (fragment.view_type(), fragment.impls());
    let constructors = constructors::emit(&fragment, function, errors);
    Some(quote!(#view #constructors const _: () = { #impls };))
}

impl Fragment<'_> {
    /// The user's arguments, with `child` for the parameter of each slot.
    fn arguments(&self, child: impl Fn(usize) -> TokenStream) -> TokenStream {
        let arguments = self.input.generics.params.iter().map(|param| {
            let name = argument(param);
            let slot = self.children.iter().position(|child| child.param == name.to_string());
            slot.map_or(name, &child)
        });
        quote!(#(#arguments,)*)
    }

    /// The type that names the fragment.
    pub fn ty(&self) -> TokenStream {
        let arguments = self.arguments(|slot| self.children[slot].sort.to_token_stream());
        let name = &self.input.ident;
        quote!(#name<#arguments>)
    }

    fn borrows(&self) -> bool {
        self.layer.fields().any(|field| field.shape.borrows())
    }

    fn view_type(&self) -> TokenStream {
        let Fragment { input, private: p, layer, view: name, .. } = self;
        let borrow = Taken::by(input).fresh_lifetime("'t");
        let lifetime = self.borrows().then(|| quote!(#borrow,));
        let Params { declared, arguments, predicates } = Params::of(&input.generics);
        let params = Params {
            declared: quote!(#lifetime #declared),
            arguments: quote!(#lifetime #arguments),
            predicates,
        };
        let children: Vec<_> = self.children.iter().map(|c| c.param.to_token_stream()).collect();
        let spelling =
            Spelling { private: p, children: &children, borrow: Some(&borrow), family: None };
        let fields: Vec<_> = layer.compared(&spelling);
        let comparisons =
            Comparisons { private: p, layer, name, params: &params, fields: &fields }.all();

        let doc = format!("The fragment `{}`, with its payloads borrowed.", input.ident.unraw());
        let (declared, outlives) = (params.declared.clone(), TokenStream::new());
        let view = NodeType { input, layer, name, params, declared, outlives, spelling };
        let view = view.emit(quote!(#[doc = #doc]));
        quote!(#view #comparisons)
    }

    fn impls(&self) -> TokenStream {
        let Fragment { input, private: p, sort, layer, view, .. } = self;
        let (name, ty) = (&input.ident, self.ty());
        let Params { declared, predicates, .. } = Params::of(&self.payload_generics);
        let sorts: Vec<_> = self.children.iter().map(|c| c.sort.to_token_stream()).collect();
        let slots = (0..SLOTS).map(|slot| {
            let sort = self.children.get(slot).map_or(sort, |child| &child.sort);
            let slot = format_ident!("S{slot}");
            quote!(type #slot = #sort;)
        });
        let fillers: Vec<_> = (0..SLOTS).map(|slot| format_ident!("__C{slot}")).collect();
        let filled = self.arguments(|slot| fillers[slot].to_token_stream());
        let lifetime = self.borrows().then(|| quote!('__t,));

        let in_use = in_use(p, &Params::of(&self.payload_generics), &ty, quote!());
        let serde = if_enabled(p, || serde::fragment(self, view, &sorts));
        let children = Children::Natural {
            universe: quote!(__U),
            sorts,
            signature: quote!(),
            params: Params::default(),
        };
        let maps = Maps::new(p, layer, children, [Few::of(name), Few::of(view)]);
        let (map, view_of, split, each_mut) =
            (maps.map(), maps.view(), maps.split(), maps.each_mut());
        let (to_node, cloneable) = maps.to_node();

        let (within, family) = (quote!(#p::sums::Within<Self>), quote!(#p::Family<__U>));
        let admits = quote!(#p::sums::Admits<Self>);
        let [node_f, node_g] =
            [quote!(__F), quote!(__G)].map(|of| quote!(#p::sums::NodeOf<Self, __U, #of>));
        let [view_f, view_g, view_g1, view_g2] =
            [quote!(__F), quote!(__G), quote!(__G1), quote!(__G2)]
                .map(|of| quote!(#p::sums::ViewOf<'__t, Self, __U, #of>));
        quote! {
            #[automatically_derived]
            impl<#declared> #p::sums::Fragment for #ty where #predicates {
                type Sort = #sort;
                #(#slots)*
                type Node<#(#fillers),*> = #name<#filled>;
                type View<'__t, #(#fillers),*> = #view<#lifetime #filled>;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn map<__U: #within, __F: #family, __G: #family, __N: #p::TryNat<__U, __F, __G>>(
                    __x: #node_f,
                    __f: &mut __N,
                ) -> #p::Result<#node_g, __N::Error> { #map }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn view<'__t, __U: #admits + '__t, __F: #family + '__t, __G: #family, __N: #p::TryNat<__U, #p::Refs<'__t, __F>, __G>>(
                    __x: &'__t #node_f,
                    __f: &mut __N,
                ) -> #p::Result<#view_g, __N::Error> { #view_of }

                #[inline]
                fn split<'__t, __U: #admits, __F: #family, __G1: #family, __G2: #family, __N: #p::Nat<__U, __F, (__G1, __G2)>>(
                    __x: #view_f,
                    __f: &mut __N,
                ) -> (#view_g1, #view_g2) { #split }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn each_mut<'__t, __U: #admits + '__t, __F: #family + '__t, __N: #p::OnChildren<'__t, __U, __F>>(
                    __x: &'__t mut #node_f,
                    __f: &mut __N,
                ) { #each_mut }
            }

            #[automatically_derived]
            impl<#declared> #p::sums::CloneFragment for #ty where #predicates #cloneable {
                #[inline]
                fn to_node<'__t, __U: #admits, __F: #family>(__x: #view_f) -> #node_f { #to_node }
            }

            #serde #in_use
        }
    }
}
