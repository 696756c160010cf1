//! The impls through which the core sees the names of a member.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;

use super::{Marks, Role, is_single, wraps};
use crate::generics::{Params, conditions};
use crate::layer::maps::{Children, Maps};
use crate::layer::shape::Shape;
use crate::layer::source::{Ability, Source};
use crate::layer::{By, Field, Layer};
use crate::names::stable_hash;
use crate::options::Private;

pub struct Names<'a> {
    pub private: &'a Private,
    pub layer: &'a Layer,
    pub maps: Maps<'a>,
    pub children: Vec<&'a Type>,
    pub params: Params,
    pub owner: &'a TokenStream,
    pub tree: &'a Type,
    /// The tree's type without arguments.
    pub path: &'a TokenStream,
    /// The module of the layer's traits.
    pub arity: TokenStream,
    /// The type of a view that borrows for `'__t` and has a `__T` for each child.
    pub view: TokenStream,
}

/// The shape of `field` with its names as children too, and their number.
fn with_names(field: &Field) -> (&Shape, Option<usize>) {
    let names = field.marks.as_ref().and_then(|marks| marks.names.as_ref());
    names.map_or((&field.shape, None), |names| (&names.shape, Some(names.index)))
}

impl Names<'_> {
    pub(super) fn marks(&self) -> impl Iterator<Item = &Marks> {
        self.layer.fields().filter_map(|field| field.marks.as_ref())
    }

    /// The type that has the impls.
    pub fn ty(&self) -> TokenStream {
        let (p, wraps) = (self.private, wraps(self.layer));
        if self.marks().next().is_some() { quote!(Self) } else { quote!(#p::NoNames<#wraps>) }
    }

    /// The item of the layer that gives the long form of a shorthand.
    pub fn expand(&self) -> Option<TokenStream> {
        self.marks().find(|marks| marks.shorthand.is_some())?;
        let (p, tree) = (self.private, self.tree);
        let body = self.layer.cases(By::Reference, self.path, |constructor| {
            let function = constructor.fields.iter().find_map(|field| field.marks.as_ref()?.shorthand.as_ref());
            function.map_or(quote!(#p::None), |function| quote!({ let __long: fn(&#tree) -> #tree = #function; #p::Some(__long(__x)) }))
        });
        Some(quote!(fn expand(__x: &#tree) -> #p::Option<#tree> { #body }))
    }

    /// `facts` are those of the group, where a constant without parameters can name them.
    pub fn emit(&self, facts: Option<TokenStream>, is_alone: bool) -> TokenStream {
        let Some(first) = self.marks().next() else { return TokenStream::new() };
        let Names {
            private: p,
            owner,
            tree,
            arity,
            view,
            params: Params { declared, predicates, .. },
            ..
        } = self;
        // A member that only passes names on fits any type of name.
        let name = self.marks().find_map(|marks| Some(marks.names.as_ref()?.ty.to_token_stream()));
        let (any_name, name) =
            name.map_or((quote!(__Name), quote!(__Name)), |name| (quote!(), name));
        let implement =
            |extra: &TokenStream, what: TokenStream, bounds: TokenStream, items: TokenStream| {
                quote! {
                    #[automatically_derived]
                    impl<#declared #extra> #p::#what for #owner where #predicates #bounds { #items }
                }
            };

        let id = stable_hash(&format!("{owner}{:?}", first.at.span())).max(1);
        let identifier = self.marks().any(|marks| marks.role == Role::Name).then(|| {
            quote!(#[automatically_derived] impl<#declared> #p::Identifier for #tree where #predicates {})
        });
        let own_facts = self.facts(id);
        let naming = implement(
            &quote!(),
            quote!(Naming),
            quote!(),
            quote!(const FACTS: #p::NameFacts = #own_facts;),
        );
        let (checks, checks_at_use) = match facts {
            Some(facts) => (self.checks(id, &facts, is_alone), Vec::new()),
            None => (Vec::new(), self.checks(id, &quote!(#p::Facts::of::<__U>()), is_alone)),
        };

        let sorts: Vec<_> =
            (0..self.children.len()).map(|index| format_ident!("__S{index}")).collect();
        let (member, describe, identifiers) =
            (quote!(#arity::Lift<Self, #(#sorts),*>), self.describe(), self.expect_identifiers());
        let is_a_key = conditions([quote!(#name: #p::Eq + #p::Hash)]);
        let describes = implement(
            &quote!(__U: #p::ByMembers, #(#sorts: #p::Sort<__U>,)* #any_name),
            quote!(DescribesNames<__U, #member, #tree, #name>),
            quote!(#is_a_key #name: #p::Name),
            quote! {
                #[inline]
                fn describe<'__t, '__w, __T>(__x: &mut #view, __w: &mut #p::Walk<'__w, '_, __T, #name>, _: #p::Outlives<'__t, '__w>)
                where #member: '__t, __U: '__t
                {
                    #(const { #checks_at_use };)*
                    #identifiers
                    #describe
                }
            },
        );
        let (rename, changeable) = self.rename();
        let changes = implement(
            &any_name,
            quote!(ChangesNames<#tree, #name>),
            changeable,
            quote! {
                #[inline]
                fn each_name(__x: &mut #tree, __f: &mut dyn #p::FnMut(&mut #name)) { #rename }
            },
        );
        quote!(#naming #identifier #(const _: () = #checks;)* #describes #changes)
    }

    /// A namespace, a shorthand and `var` on a list mean nothing on a child that is no identifier.
    fn expect_identifiers(&self) -> TokenStream {
        let (p, mut checks) = (self.private, TokenStream::new());
        for field in self.layer.fields() {
            let Some(marks) = field.marks.as_ref().filter(|marks| marks.names.is_none()) else {
                continue;
            };
            if marks.namespace.is_some()
                || marks.shorthand.is_some()
                || marks.role == Role::Var && !is_single(&field.shape)
            {
                field.shape.visit(&mut |part| {
                    let Shape::Child(index) = part else { return };
                    let ty = self.children[*index];
                    checks
                        .extend(quote_spanned!(marks.at.span()=> #p::expect_identifier::<#ty>();));
                });
            }
        }
        checks
    }

    /// Runs `body` on a source that calls one of `functions` for each name, and the other for each child.
    pub(super) fn source<T>(
        &self,
        name: Option<usize>,
        functions: [TokenStream; 2],
        body: impl FnOnce(&Source) -> T,
    ) -> T {
        let children = Children::Names { name, functions };
        let maps = Maps::new(self.private, self.layer, children, Default::default());
        body(&Source { maps: &maps, path: self.path.to_token_stream() })
    }

    /// The body of `each_name`, and its bounds.
    fn rename(&self) -> (TokenStream, TokenStream) {
        let (p, mut bounds) = (self.private, Vec::new());
        let body = self.layer.cases(By::Reference, self.path, |constructor| {
            let each = constructor.fields.iter().filter_map(|field| {
                let ((shape, name), local) = (with_names(field), &field.local);
                self.source(Some(name?), [quote!(__item), quote!(())], |source| {
                    bounds.extend(source.bounds(Ability::Change, &field.ty, shape));
                    let edit = source.edit_of(shape);
                    Some(quote!(#p::Edit::apply(#edit, &mut __f, #local);))
                })
            });
            let each: Vec<_> = each.collect();
            quote!({ #(#each)* })
        });
        (quote!(let (mut __f, __item) = #p::EveryItem::new(__f); #body), conditions(bounds))
    }
}
