//! The impls through which the core sees the names of a member.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;

use super::{Marks, Role, UNCLAIMED, is_single, wraps};
use crate::generics::{Params, conditions};
use crate::layer::maps::{Children, Maps};
use crate::layer::shape::Shape;
use crate::layer::source::{Ability, Source, item_of};
use crate::layer::{By, Constructor, Field, Layer};
use crate::names::stable_hash;
use crate::options::Private;

pub struct Names<'a> {
    pub private: &'a Private,
    pub layer: &'a Layer,
    pub children: Vec<&'a Type>,
    pub params: Params,
    pub owner: &'a TokenStream,
    pub tree: &'a Type,
    /// The tree's type without arguments.
    pub path: &'a TokenStream,
}

/// The shape of `field` with its names as children too, and their number.
fn with_names(field: &Field) -> (&Shape, Option<usize>) {
    let names = field.marks.as_ref().and_then(|marks| marks.names.as_ref());
    names.map_or((&field.shape, None), |names| (&names.shape, Some(names.index)))
}

impl Names<'_> {
    fn marks(&self) -> impl Iterator<Item = &Marks> {
        self.layer.fields().filter_map(|field| field.marks.as_ref())
    }

    /// The type that has the impls.
    pub fn ty(&self) -> TokenStream {
        let (p, wraps) = (self.private, wraps(self.layer));
        if self.marks().next().is_some() { quote!(Self) } else { quote!(#p::NoNames<#wraps>) }
    }

    /// `group` is the constant that stands for the group.
    pub fn emit(&self, group: Option<&syn::Path>) -> TokenStream {
        let Some(first) = self.marks().next() else { return TokenStream::new() };
        let Names {
            private: p,
            layer,
            owner,
            tree,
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

        let id = stable_hash(&format!("{owner}{:?}", first.at.span()));
        let (claimed, others) = (self.children_in(true), self.children_in(false));
        let (only_claimed, claimed) = (claimed.difference(&others), claimed.iter());
        let has_namespaces = self.marks().any(|marks| marks.namespace.is_some());
        let is_identifier = self.marks().any(|marks| marks.role == Role::Name);
        let identifier = is_identifier.then(|| {
            quote!(#[automatically_derived] impl<#declared> #p::Identifier for #tree where #predicates {})
        });
        let naming = implement(
            &quote!(),
            quote!(Naming),
            quote!(),
            quote! {
                const IS_IDENTIFIER: #p::bool = #is_identifier;
                const CLAIMED: &'static [#p::usize] = &[#(#claimed),*];
                const ONLY_CLAIMED: &'static [#p::usize] = &[#(#only_claimed),*];
                const HAS_NAMESPACES: #p::bool = #has_namespaces;
                const ID: #p::primitive::u64 = #id;
            },
        );
        let check = |facts: TokenStream| {
            let binders =
                self.marks().filter(|marks| marks.role == Role::Binder && group.is_some());
            binders.map(move |marks| {
                quote_spanned!(marks.at.span()=> ::core::assert!(#facts.is_claimed(#id), #UNCLAIMED))
            })
        };
        let checks = check(quote!(#p::facts_of(#group)));
        let checks_at_use = check(quote!(<__U as #p::Signature>::__CLAIMS));

        let describe =
            layer.cases(By::Reference, self.path, |constructor| self.describe(constructor));
        let of_the_set =
            conditions(self.children.iter().map(|child| quote!(#child: #p::TreeOf<__U>)));
        let is_a_key = conditions([quote!(#name: #p::Eq + #p::Hash)]);
        let describes = implement(
            &quote!(__U: #p::Signature, #any_name),
            quote!(DescribesNames<__U, #tree, #name>),
            quote!(#of_the_set #is_a_key #name: #p::Name),
            quote! {
                #[inline]
                fn describe<'__t>(__x: &'__t #tree, __f: &mut #p::Walk<'__t, '_, __U, #name>) -> #p::bool {
                    #(const { #checks_at_use };)*
                    let __sorts: &[#p::usize] = &[];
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

    /// The types of child that are in `binds` fields, or in the others.
    fn children_in(&self, binds: bool) -> BTreeSet<usize> {
        let mut found = BTreeSet::new();
        let is_binds =
            |field: &Field| field.marks.as_ref().is_some_and(|marks| marks.role == Role::Binds);
        for field in self.layer.fields().filter(|field| is_binds(field) == binds) {
            field.shape.visit(&mut |shape| {
                found.extend(if let Shape::Child(index) = shape { Some(*index) } else { None })
            });
        }
        found
    }

    /// Runs `body` on a source that calls one of `functions` for each name, and the other for each child.
    fn source<T>(
        &self,
        name: Option<usize>,
        functions: [TokenStream; 2],
        body: impl FnOnce(&Source) -> T,
    ) -> T {
        let children = Children::Names { name, functions };
        let maps = Maps::new(self.private, self.layer, children, Default::default());
        body(&Source { maps: &maps, path: self.path.to_token_stream() })
    }

    fn describe(&self, constructor: &Constructor) -> TokenStream {
        let fields = &constructor.fields;
        if fields.iter().all(|field| field.marks.is_none()) {
            return quote!(false);
        }
        let (p, with_children) =
            (self.private, fields.iter().filter(|field| field.shape.has_children()).count());
        let binding = || {
            fields.iter().filter_map(|field| {
                Some((field, field.marks.as_ref().filter(|marks| marks.role == Role::Binds)?))
            })
        };
        let binders = |field: &Field| format_ident!("{}_binders", field.local);
        let claims = binding().map(|(field, _)| {
            let (binders, through) = (binders(field), self.through(field, with_children));
            quote!(let #binders = &__f.claim(|__f| #through);)
        });
        let each = fields.iter().filter(|field| with_names(field).0.has_children()).map(|field| {
            let own =
                binding().find(|(other, _)| other.member == field.member).map(|_| binders(field));
            let own = own.map_or(quote!(#p::None), |own| quote!(#p::Some(#own)));
            let visible = binding().filter(|(_, marks)| marks.scope.contains(&field.member));
            let (visible, through) =
                (visible.map(|(other, _)| binders(other)), self.through(field, with_children));
            quote!(__f.field(#own, &[#(#visible),*], |__f| #through);)
        });
        quote!({ #(#claims)* #(#each)* true })
    }

    /// Takes the walk to each name and child in `field`. `with_children` counts the fields of its
    /// constructor that have some.
    fn through(&self, field: &Field, with_children: usize) -> TokenStream {
        let (p, (shape, name), marks) = (self.private, with_names(field), field.marks.as_ref());
        let is = |role| marks.is_some_and(|marks| marks.role == role);
        let wraps = is(Role::Var) && is_single(shape);
        let role = match is(Role::Var) {
            true if wraps && with_children == usize::from(name.is_none()) => quote!(Variable),
            true => quote!(Use),
            false => quote!(Binder),
        };
        let namespace = match marks.and_then(|marks| marks.namespace.as_ref()) {
            Some(space) => quote!(#p::Some(#p::TypeId::of::<#space>())),
            None => quote!(#p::None),
        };
        let call = |call| quote!((|__f: &mut #p::Walk<'__t, '_, __U, _>, __x| __f.#call));
        let on_name = call(match is(Role::Name) {
            true => quote!(identifier(__x)),
            false => quote!(name(#p::NameRole::#role, #namespace, __x)),
        });
        let on_child = match marks.filter(|_| name.is_none()) {
            None => quote!(#p::Walk::child),
            Some(Marks { at, namespace: space, .. }) => {
                // Only `binds` and a lone `var` have a meaning on a child that is no identifier.
                let child = if space.is_none() && (wraps || is(Role::Binds)) {
                    quote!(__x)
                } else {
                    let mut child = format_ident!("__x");
                    child.set_span(child.span().located_at(at.span()));
                    quote!(#p::identifier(#child))
                };
                call(quote!(marked(#p::NameRole::#role, #namespace, #wraps, #child)))
            }
        };
        let local = field.local.to_token_stream();
        self.source(name, [on_name, on_child], |source| match shape {
            Shape::Of(holder, item) if marks.is_some_and(|marks| marks.is_sequential) => {
                let item = source.visited(item_of(holder, item), &quote!(__x));
                source.each_visited(holder, &local, quote!(__f.item(|__f| #item)))
            }
            _ => source.visited(shape, &local),
        })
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
