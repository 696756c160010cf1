//! The two nodes of a plain type: the view `ExprF` and the owned `ExprOwned`.
//!
//! Each has a type parameter for each member that the type mentions, so that users write
//! `ExprF<'_, i64>` and meet no family.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{DeriveInput, Generics, Ident, Lifetime, Path, Type, WhereClause};

use super::classify::Child;
use super::vocabulary::Vocabulary;
use crate::errors::Errors;
use crate::generics::{Mentions, Params, conditions, only_used, outlive};
use crate::layer::comparisons::COMPARISONS;
use crate::layer::likeness::{ByFields, Marker, Markers};
use crate::layer::maps::{Children, Maps};
use crate::layer::nodes::NodeType;
use crate::layer::shape::{Form, Holder, Shape, Spelling};
use crate::layer::{Layer, ignored};
use crate::names::{Taken, suffixed};
use crate::options::{Options, Private};

pub struct Naming {
    view: Ident,
    owned: Ident,
    pub derives: Vec<Path>,
    pub ignored: Vec<Ident>,
}

impl Naming {
    pub fn read(name: &Ident, options: &mut Options, errors: &mut Errors) -> Self {
        Naming {
            view: options.name("view", suffixed(name, "F"), errors),
            owned: options.name("owned", suffixed(name, "Owned"), errors),
            derives: options.derives(errors),
            ignored: ignored::read_types(options, errors),
        }
    }

    /// For a layer that has no node types.
    pub fn unused(name: &Ident, ignored: &[Ident]) -> Self {
        Naming {
            view: name.clone(),
            owned: name.clone(),
            derives: Vec::new(),
            ignored: ignored.to_vec(),
        }
    }
}

pub struct NodeTypes {
    pub private: Private,
    pub input: DeriveInput,
    pub layer: Layer,
    pub children: Vec<Child>,
    naming: Naming,
    /// Those of the user's parameters that payloads use.
    pub generics: Generics,
    /// The user's parameters, for impls that reach into the containers.
    pub assuming: Generics,
    /// Whether the view has a lifetime.
    borrows: bool,
}

/// The containers that the core does not know by name, and their items.
pub fn wrappers(layer: &Layer) -> Vec<(&Type, &Type)> {
    let mut found = Vec::new();
    for field in layer.fields() {
        field.shape.visit(&mut |shape| {
            if let Shape::Of(Holder { form: Form::Custom { wrapper, item }, .. }, _) = shape {
                found.push((&**wrapper, &**item));
            }
        });
    }
    found
}

impl NodeTypes {
    pub fn new(
        private: Private,
        input: DeriveInput,
        layer: Layer,
        children: Vec<Child>,
        naming: Naming,
    ) -> Self {
        let used = Mentions::found_by(|used| {
            for field in layer.fields() {
                field.shape.visit(&mut |shape| match shape {
                    Shape::Payload(ty) | Shape::Of(Holder { form: Form::Keyed(ty), .. }, _) => {
                        used.visit_type(ty)
                    }
                    Shape::Of(Holder { form: Form::Custom { wrapper, .. }, .. }, _) => {
                        used.visit_type(wrapper)
                    }
                    Shape::Of(Holder { form: Form::Array(len), .. }, _) => used.visit_expr(len),
                    _ => {}
                });
            }
        });
        let borrows = layer.fields().any(|field| field.shape.borrows());
        let (mut generics, mut assuming) =
            (only_used(&input.generics, used), input.generics.clone());
        // Generated items assume these, so that a type that is no container is one error and not thirty.
        let assumed = conditions(
            wrappers(&layer)
                .into_iter()
                .map(|(wrapper, item)| quote!(#wrapper: #private::Container<Item = #item>)),
        );
        if !assumed.is_empty()
            && let Ok(assumed) = syn::parse2::<WhereClause>(quote!(where #assumed))
        {
            for generics in [&mut generics, &mut assuming] {
                generics.make_where_clause().predicates.extend(assumed.predicates.clone());
            }
        }
        NodeTypes { private, generics, assuming, input, layer, children, naming, borrows }
    }

    pub fn ignored(&self) -> &[Ident] {
        &self.naming.ignored
    }

    pub fn markers<'a>(&'a self, vocabulary: &'a Vocabulary, child: Marker) -> Markers<'a> {
        Markers {
            private: &self.private,
            ignored: &self.naming.ignored,
            vocabulary,
            parameters: &[],
            child,
        }
    }

    /// Whether the user asked for a way to compare nodes.
    pub fn is_compared(&self) -> bool {
        let mut names = self.naming.derives.iter().filter_map(|path| path.segments.last());
        names.any(|last| last.ident == "PartialEq" || last.ident == "Hash")
    }

    /// The impl that compares views by their fields. With `item`, the parameters for a child and its marker, it
    /// is a container's.
    pub fn compare_views(&self, markers: &Markers, item: Option<[&TokenStream; 2]>) -> TokenStream {
        let (p, borrow) = (&self.private, syn::parse_quote!('__t));
        let child = item.map_or(quote!(()), |[child, _]| child.clone());
        let children = &vec![child.clone(); self.children.len()];
        let spelling = Spelling { private: p, children, borrow: Some(&borrow), family: None };
        let (own, extra) = (Params::of(&self.generics), item.into_iter().flatten());
        let declared = &own.declared;
        let params = Params { declared: quote!('__t, #declared #(#extra,)*), ..own };
        let arguments = item.map_or(quote!(()), |[_, marker]| quote!(#p::OfItems<#marker>));
        let path = self.naming.view.to_token_stream();
        ByFields { private: p, layer: &self.layer, path, asks_its_group: item.is_some() }.implement(
            &params,
            [&self.view(quote!('__t), |_| &child), &arguments],
            |field| [markers.or_whole(markers.in_view(field)), field.shape.spell(&spelling)],
        )
    }

    /// An item that fails to compile, at the field, unless each wrapper is a container.
    pub fn expect_containers(&self) -> TokenStream {
        let (p, wrappers) = (&self.private, wrappers(&self.layer));
        let Params { declared, arguments, predicates } = Params::of(&self.input.generics);
        // No more parameters than clippy likes. In one tuple, each mistake would be reported twice.
        let functions = wrappers.chunks(6).enumerate().map(|(number, wrappers)| {
            let (function, name) = (format_ident!("__containers{number}"), &self.input.ident);
            let each = wrappers.iter().map(
                |(wrapper, _)| quote_spanned!(wrapper.span()=> &<#wrapper as #p::Container>::Item),
            );
            quote! {
                #[inline]
                fn #function<#declared>(_: &#name<#arguments>, #(_: #each),*) where #predicates {}
            }
        });
        functions.collect()
    }

    /// The view's type, with `child` for the parameter at each position.
    pub fn view<C: ToTokens>(
        &self,
        lifetime: TokenStream,
        child: impl FnMut(usize) -> C,
    ) -> TokenStream {
        if self.layer.is_transparent {
            return self.only_field(syn::parse2(lifetime).ok(), child);
        }
        let (name, arguments) = (&self.naming.view, Params::of(&self.generics).arguments);
        let (lifetime, children) =
            (self.borrows.then_some(lifetime).into_iter(), (0..self.children.len()).map(child));
        quote!(#name<#(#lifetime,)* #arguments #(#children,)*>)
    }

    pub fn owned<C: ToTokens>(&self, child: impl FnMut(usize) -> C) -> TokenStream {
        if self.layer.is_transparent {
            return self.only_field(None, child);
        }
        let (name, arguments) = (&self.naming.owned, Params::of(&self.generics).arguments);
        let children = (0..self.children.len()).map(child);
        quote!(#name<#arguments #(#children,)*>)
    }

    fn only_field<C: ToTokens>(
        &self,
        borrow: Option<Lifetime>,
        child: impl FnMut(usize) -> C,
    ) -> TokenStream {
        let children: &Vec<_> =
            &(0..self.children.len()).map(child).map(C::into_token_stream).collect();
        let spelling =
            Spelling { private: &self.private, children, borrow: borrow.as_ref(), family: None };
        self.layer.fields().map(|field| field.shape.spell(&spelling)).collect()
    }

    pub fn maps(&self, children: Children) -> Maps<'_> {
        let paths = [&self.naming.owned, &self.naming.view].map(ToTokens::to_token_stream);
        Maps::new(&self.private, &self.layer, children, paths)
    }

    /// The two types, and their `Debug` impls for a scope in which `inside` is the support module.
    ///
    /// With `of_members`, an owned node's parameters default to the members that they stand for.
    pub fn emit(
        &self,
        mut taken: Taken,
        of_members: bool,
        inside: &Private,
        printer: Option<TokenStream>,
    ) -> (TokenStream, TokenStream) {
        let lifetime = taken.fresh_lifetime("'t");
        let results: Vec<_> = self
            .children
            .iter()
            .map(|child| taken.fresh(&format!("{}Result", child.name.unraw())).into_token_stream())
            .collect();

        let same_as_first = results
            .iter()
            .enumerate()
            .map(|(index, _)| (index > 0).then(|| results[0].clone()))
            .collect();
        let can_default = of_members
            && !self
                .children
                .iter()
                .any(|child| Mentions::in_type(&child.ty).has_any_of(&self.input.generics));
        let members = self
            .children
            .iter()
            .map(|child| can_default.then(|| child.ty.to_token_stream()))
            .collect();

        let name = self.input.ident.unraw();
        let view_doc = format!(
            "One layer of `{name}`, with its payloads borrowed and a parameter for each type of child."
        );
        let owned_doc = format!(
            "One layer of `{name}`, with its payloads by value and a parameter for each type of child."
        );
        let view = self.node_type(&self.naming.view, Some(&lifetime), &results, same_as_first);
        let owned = self.node_type(&self.naming.owned, None, &results, members);
        let types = [self.declare(&view, &view_doc), self.declare(&owned, &owned_doc)];
        let debugs = [view.debug(inside, None), owned.debug(inside, printer)];
        (quote!(#(#types)*), quote!(#(#debugs)*))
    }

    fn node_type<'a>(
        &'a self,
        name: &'a Ident,
        borrow: Option<&'a Lifetime>,
        results: &'a [TokenStream],
        defaults: Vec<Option<TokenStream>>,
    ) -> NodeType<'a> {
        let Params { declared, arguments, predicates } = Params::of(&self.generics);
        let lifetime = borrow.filter(|_| self.borrows).map(|lifetime| quote!(#lifetime,));
        let defaults =
            defaults.into_iter().map(|default| default.map(|default| quote!(= #default)));
        let has_custom = self.layer.fields().any(|field| field.shape.is_custom());
        NodeType {
            input: &self.input,
            layer: &self.layer,
            name,
            declared: quote!(#lifetime #declared #(#results #defaults,)*),
            params: Params {
                declared: quote!(#lifetime #declared #(#results,)*),
                arguments: quote!(#lifetime #arguments #(#results,)*),
                predicates,
            },
            // Rust infers these from references, but not from the view of a custom container.
            outlives: borrow
                .filter(|_| has_custom)
                .map(|lifetime| outlive(&self.generics, lifetime))
                .unwrap_or_default(),
            spelling: Spelling { private: &self.private, children: results, borrow, family: None },
        }
    }

    /// The type, with the traits that the user asked for.
    fn declare(&self, node: &NodeType, doc: &str) -> TokenStream {
        // What is ignored need not have the trait, and then neither has the node. The standard derives
        // would call that an error.
        let ignores = self.layer.fields().any(|field| field.is_ignored || field.shape.is_custom());
        let (mut ours, mut derives) = (Vec::new(), Vec::new());
        let mut asked = HashSet::new();
        let is_new =
            |path: &&Path| asked.insert(path.segments.last().map(|last| &last.ident).cloned());
        for path in self.naming.derives.iter().filter(is_new) {
            let is_named =
                |name: &&str| path.segments.last().is_some_and(|last| last.ident == name);
            match COMPARISONS.into_iter().find(is_named).filter(|_| ignores) {
                Some(name) => ours.push(name),
                None => derives.push(path),
            }
        }
        let derives = (!derives.is_empty()).then(|| quote!(#[derive(#(#derives),*)]));
        let (definition, ours) =
            (node.declare(quote!(#[doc = #doc] #derives)), node.compare(&ours));
        quote!(#definition #ours)
    }
}
