//! `#[derive(Fragment)]`. The user's type is the node, and with its defaults it names the fragment.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{DeriveInput, GenericParam, Generics, Ident, Type};

use super::classify::{self, Child, Classifier, SLOTS};
use super::{constructors, serde};
use crate::errors::Errors;
use crate::generics::{Params, argument};
use crate::layer::comparisons::Comparisons;
use crate::layer::functor::Functor;
use crate::layer::likeness::{ByFields, Markers};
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
    ignored: Vec<Ident>,
    /// The parameters that are not children.
    pub payload_generics: Generics,
    view: Ident,
    /// It stands for the node if a field is wrong, so that languages can still list the fragment.
    mistake: Option<Type>,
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
    let sort = sort.unwrap_or_else(|| {
        let message = "say which sort this fragment makes, as in `#[hfix(sort = Expr)]`";
        Type::Array(errors.with_stand_in(&input.ident, message))
    });

    let children = classify::children(&input, errors)?;
    let mut classifier = Classifier { children: &children, mistake: None };
    let layer = Layer::read(&input, &ignored, errors, |field, options, errors| {
        classifier.field(field, options, errors)
    })?;
    let mistake = classifier.mistake;

    let mut payload_generics = input.generics.clone();
    payload_generics.params = (payload_generics.params.into_iter())
        .filter(|param| !matches!(param, GenericParam::Type(param) if param.default.is_some()))
        .collect();
    let owned: Vec<_> = payload_generics.type_params().map(|param| param.ident.clone()).collect();
    let clause = payload_generics.make_where_clause();
    for param in owned {
        clause.predicates.push(syn::parse_quote!(#param: 'static));
    }

    let fragment = Fragment {
        input: &input,
        private,
        sort,
        children,
        layer,
        ignored,
        payload_generics,
        view,
        mistake,
    };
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
        let fields: Vec<_> = layer.field_types(&spelling);
        let comparisons =
            Comparisons { private: p, layer, name, params: &params, fields: &fields }.all();

        let doc = format!("The fragment `{}`, with its payloads borrowed.", input.ident.unraw());
        let (declared, outlives) = (params.declared.clone(), TokenStream::new());
        let view = NodeType { input, layer, name, params, declared, outlives, spelling };
        let view = view.emit(quote!(#[doc = #doc]));
        quote!(#view #comparisons)
    }

    /// The marker that compares its views without what is ignored, and the impl that this needs.
    fn likeness(&self) -> (TokenStream, Option<TokenStream>) {
        let Fragment { private: p, layer, view, ignored, .. } = self;
        let markers = Markers {
            private: p,
            ignored,
            vocabulary: &Default::default(),
            parameters: &[],
            child: None,
        };
        if layer.fields().all(|field| markers.in_view(field).is_none()) {
            return (markers.or_whole(None), None);
        }
        let (borrow, children) = (syn::parse_quote!('__t), &vec![quote!(()); self.children.len()]);
        let spelling = Spelling { private: p, children, borrow: Some(&borrow), family: None };
        let (own, arguments) = (Params::of(&self.payload_generics), self.arguments(|_| quote!(())));
        let declared = &own.declared;
        let by_fields = ByFields { private: p, layer, path: quote!(#view), asks_its_group: false }
            .implement(
                &Params { declared: quote!('__t, #declared), ..own },
                [&quote!(#view<'__t, #arguments>), &quote!(())],
                |field| [markers.or_whole(markers.in_view(field)), field.shape.spell(&spelling)],
            );
        (quote!(#p::ByFields<()>), Some(by_fields))
    }

    fn impls(&self) -> TokenStream {
        let Fragment { input, private: p, sort, layer, view, .. } = self;
        let (name, ty) = (&input.ident, self.ty());
        let params @ Params { declared, predicates, .. } = &Params::of(&self.payload_generics);
        let sorts: Vec<_> = self.children.iter().map(|c| c.sort.to_token_stream()).collect();
        let slots = (0..SLOTS).map(|slot| {
            let sort = self.children.get(slot).map_or(sort, |child| &child.sort);
            let slot = format_ident!("S{slot}");
            quote!(type #slot = #sort;)
        });

        let holdings =
            (0..SLOTS).map(|slot| layer.holding(p, slot).unwrap_or(quote!(#p::Holding::OWNED)));
        let in_use = in_use(p, params, &ty, quote!());
        let serde = if_enabled(p, || serde::fragment(self, view, &sorts));
        let lifetime = self.borrows().then(|| quote!('__t,));
        let filled = |of: &[Ident]| self.arguments(|slot| of[slot].to_token_stream());
        let arity = format_ident!("arity{SLOTS}");
        let (marker, by_fields) = self.likeness();
        let functor = Functor {
            maps: &Maps::new(
                p,
                layer,
                Children::Arguments,
                [name.to_token_stream(), view.to_token_stream()],
            ),
            arity: (&quote!(#p::#arity), SLOTS),
            owner: &ty,
            params,
            outlives: &quote!(where '__t: '__t),
            node: &|of| {
                let arguments = filled(of);
                self.mistake.as_ref().map_or(quote!(#name<#arguments>), Type::to_token_stream)
            },
            view: &|of| {
                let arguments = filled(of);
                quote!(#view<#lifetime #arguments>)
            },
        }
        .impls();
        quote! {
            #[automatically_derived]
            impl<#declared> #p::sums::Fragment for #ty where #predicates {
                type Sort = #sort;
                type Marker = #marker;
                const HOLDINGS: [#p::Holding; #SLOTS] = [#(#holdings),*];
                #(#slots)*
            }
            #by_fields

            #functor #serde #in_use
        }
    }
}
