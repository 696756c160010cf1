//! An existential field of an indexed enum: children and payloads that share a sort.
//!
//! That sort is known only inside a generic method, so the code for the field goes in a `Nat`
//! that is declared on the spot. There the field is a tuple like any other.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Ident, Lifetime, Type};

use super::maps::{Children, Maps};
use super::shape::{Form, Shape};
use crate::generics::{Params, conditions};
use crate::options::Private;

pub enum Operands {
    Child,
    /// `Vec<R>`.
    Many,
    /// `Option<R>`.
    Maybe,
    /// Of this family.
    Payload(Box<Type>),
    Pair(Box<Operands>, Box<Operands>),
}

impl Operands {
    /// What a node packs, or a view if there is a `borrow`.
    pub fn family(
        &self,
        p: &Private,
        children: &TokenStream,
        borrow: Option<&Lifetime>,
    ) -> TokenStream {
        match (self, borrow) {
            (Operands::Child, _) => children.clone(),
            (Operands::Many, Some(_)) => quote!(#p::List<#children>),
            (Operands::Many, None) => quote!(#p::Vec<#children>),
            (Operands::Maybe, _) => quote!(#p::Option<#children>),
            (Operands::Payload(family), Some(t)) => quote!(#p::Refs<#t, #family>),
            (Operands::Payload(family), None) => family.to_token_stream(),
            (Operands::Pair(left, right), _) => {
                let [left, right] = [left, right].map(|half| half.family(p, children, borrow));
                quote!((#left, #right))
            }
        }
    }

    /// Nested pairs of what `leaf` gives for each operand that is no pair.
    pub fn nest<'s>(&'s self, leaf: &mut impl FnMut(&'s Operands) -> TokenStream) -> TokenStream {
        let Operands::Pair(left, right) = self else { return leaf(self) };
        let (left, right) = (left.nest(leaf), right.nest(leaf));
        quote!((#left, #right))
    }

    pub fn leaves(&self) -> Vec<&Operands> {
        let mut leaves = Vec::new();
        self.nest(&mut |leaf| {
            leaves.push(leaf);
            TokenStream::new()
        });
        leaves
    }

    pub fn payload(&self) -> Option<&Type> {
        if let Operands::Payload(family) = self { Some(family) } else { None }
    }

    /// Whether their sort is all that two nodes can differ in, beside the children.
    pub fn are_single_children(&self) -> bool {
        self.leaves().iter().all(|leaf| matches!(leaf, Operands::Child))
    }

    /// What they are at one sort, which is that of the only type of child.
    fn at(&self, sort: &Ident) -> Shape {
        match self {
            Operands::Child => Shape::Child(0),
            Operands::Many => Shape::of(Form::Many, None, Shape::Child(0)),
            Operands::Maybe => Shape::of(Form::Maybe, None, Shape::Child(0)),
            Operands::Payload(family) => Shape::Index {
                ty: syn::parse_quote!(_),
                index: sort.clone(),
                family: family.to_token_stream(),
            },
            Operands::Pair(left, right) => Shape::Tuple(vec![left.at(sort), right.at(sort)]),
        }
    }
}

/// A function of an existential value.
pub struct AtItsSort {
    /// An item in a function cannot use that function's parameters, so it declares these again.
    pub params: Params,
    /// A type that mentions those that `state` does not.
    pub context: TokenStream,
    /// What the body takes from the code around it: a pattern, its type, and its value.
    pub state: [TokenStream; 3],
    /// The body's names for the sort, and for what the value holds.
    pub names: (Ident, TokenStream),
    pub family: TokenStream,
    pub result: TokenStream,
    pub body: TokenStream,
}

impl AtItsSort {
    pub fn call(self, p: &Private, universe: &dyn ToTokens, any: &dyn ToTokens) -> TokenStream {
        let AtItsSort { params, context, state, names: (sort, held), family, result, body } = self;
        let (Params { declared, predicates, .. }, [pattern, state, value]) = (params, state);
        quote!({
            struct __Open<__State, __Context>(#p::Option<__State>, #p::PhantomData<__Context>);
            impl<'__s, #declared> #p::Nat<#universe, #family, #p::K<#result>> for __Open<#state, #context>
            where #predicates
            {
                #[inline]
                fn apply<#sort: #p::Sort<#universe>>(&mut self, #held: <#family as #p::Family<#universe>>::At<#sort>) -> #result {
                    let #pattern = #p::Option::expect(#p::Option::take(&mut self.0), "a sort is opened once");
                    #body
                }
            }
            let mut __open = __Open(#p::Some(#value), #p::PhantomData::<#context>);
            <#universe as #p::Sorts>::open(#any, &mut __open)
        })
    }
}

/// Which of the functions in [`Maps`] is being written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Map {
    Mapped,
    Viewed,
    Lent,
    Halves,
    Cloned,
    LaidOut,
}

impl Maps<'_> {
    /// Does `map` to the operands in `value`.
    pub(super) fn operands(
        &self,
        map: Map,
        operands: &Operands,
        value: &dyn ToTokens,
    ) -> TokenStream {
        let Children::Natural { universe: u, signature, params, .. } = &self.children else {
            return value.to_token_stream();
        };
        let (p, x, sort) = (self.private, &self.subject, format_ident!("__B"));
        let children = Children::Natural {
            universe: u.clone(),
            sorts: vec![sort.to_token_stream()],
            signature: signature.clone(),
            params: params.clone(),
        };
        let inner = Maps::new(p, self.layer, children, [self.node.clone(), self.view.clone()]);
        let (shape, t) = (operands.at(&sort), syn::parse_quote!('__t));

        let [f, g, g1, g2] = [quote!(__F), quote!(__G), quote!(__G1), quote!(__G2)];
        let [node_f, node_g] = [&f, &g].map(|of| operands.family(p, of, None));
        let [view_f, view_g, view_g1, view_g2] =
            [&f, &g, &g1, &g2].map(|of| operands.family(p, of, Some(&t)));
        let any = |family: &TokenStream| quote!(#p::Exists<#u, #family>);
        let pack = |family: &TokenStream, operands: TokenStream| quote!(<#sort as #p::Sort<#u>>::pack::<#family>(#operands));
        let attempt = |family: &TokenStream, operands| {
            let any = any(family);
            (quote!(#p::Result<#any, __N::Error>), self.attempt(pack(family, operands)))
        };

        // The family of what the value holds, and the value as that.
        let owned = |family: &TokenStream| (family.clone(), value.to_token_stream());
        let lent = |by: TokenStream, borrow: TokenStream| {
            (quote!(#p::#by<'__t, #node_f>), quote!(<#u as #p::Sorts>::#borrow::<#node_f>(#value)))
        };

        let mut bounds = Vec::new();
        let ((family, value), families, nat, (result, body)) = match map {
            Map::Mapped => {
                let nat = quote!(TryNat<#u, __F, __G>);
                (owned(&node_f), vec![f, g], Some(nat), attempt(&node_g, inner.mapped(&shape, x)))
            }
            Map::Viewed => {
                let held = lent(quote!(Refs), quote!(borrow));
                let nat = quote!(TryNat<#u, #p::Refs<'__t, __F>, __G>);
                (held, vec![f, g], Some(nat), attempt(&view_g, inner.viewed(&shape, x)))
            }
            Map::Lent => {
                let held = lent(quote!(Muts), quote!(borrow_mut));
                let nat = quote!(OnChildren<'__t, #u, __F>);
                (held, vec![f], Some(nat), (quote!(()), inner.lent(&shape, x)))
            }
            Map::Halves => {
                let (halves, anys) = (inner.halves(&shape, x), [any(&view_g1), any(&view_g2)]);
                let packed = [pack(&view_g1, quote!(__y.0)), pack(&view_g2, quote!(__y.1))];
                let pair = (quote!((#(#anys),*)), quote!(let __y = #halves; (#(#packed),*)));
                (owned(&view_f), vec![f, g1, g2], Some(quote!(Nat<#u, __F, (__G1, __G2)>)), pair)
            }
            Map::Cloned => {
                let cloned = inner.cloned(&shape, x, &mut bounds);
                (owned(&view_f), vec![f], None, (any(&node_f), pack(&node_f, cloned)))
            }
            Map::LaidOut => {
                let view = operands.family(p, &quote!(#p::K<__R>), Some(&t));
                let Params { declared, predicates, .. } = params.clone();
                let function = AtItsSort {
                    params: Params {
                        declared: quote!(#t, #declared __R, __L: #p::Layout),
                        predicates,
                        ..Params::default()
                    },
                    context: quote!((&#t #signature, __R)),
                    state: [quote!(__f), quote!(&'__s mut __L), quote!(&mut *__f)],
                    names: (sort, x.to_token_stream()),
                    family: quote!(#p::Muts<'__s, #view>),
                    result: quote!(()),
                    body: inner.laid_out(&shape, x),
                };
                return function.call(
                    p,
                    u,
                    &quote!(<#u as #p::Sorts>::borrow_mut::<#view>(#value)),
                );
            }
        };
        let state = match nat {
            Some(_) => [quote!(__f), quote!(&'__s mut __N), quote!(&mut *__f)],
            None => [quote!(_), quote!(()), quote!(())],
        };
        let (t, nat) = (Vec::from_iter((map != Map::Mapped).then_some(t)), nat.into_iter());
        let (Params { declared, predicates, .. }, bounds) = (params, conditions(bounds));
        let params = Params {
            declared: quote!(#(#t,)* #declared #(#families: #p::Family<#u>,)* #(__N: #p::#nat,)*),
            predicates: quote!(#predicates #bounds),
            ..Params::default()
        };
        let context = quote!((#(&#t)* #signature, #(#families),*));
        let names = (sort, x.to_token_stream());
        AtItsSort { params, context, state, names, family, result, body }.call(p, u, &value)
    }
}
