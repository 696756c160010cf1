//! The traits with a method for each constructor, in which no proof appears.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Ident, Lifetime, Member};

use super::{Indexed, proved};
use crate::generics::{Params, outlive};
use crate::layer::exists::{AtItsSort, Operands};
use crate::layer::shape::{Shape, name_and_arguments};
use crate::layer::{By, Constructor, Field};

/// The signature that a constructor's smart constructor and its methods share.
pub struct Method<'a> {
    indexed: &'a Indexed<'a>,
    pub constructor: &'a Constructor,
    pub name: &'a Ident,
    /// The parameter for the sort of an existential field's operands.
    pub existential: Ident,
    /// The names of each field's parameters.
    names: Vec<(&'a Field, Vec<Ident>)>,
}

impl<'a> Method<'a> {
    pub fn all(indexed: &'a Indexed) -> impl Iterator<Item = Self> {
        let taken = indexed.taken();
        indexed.layer.constructors.iter().zip(&indexed.methods).map(move |(constructor, name)| {
            let mut taken = taken.clone();
            let mut method = Method {
                indexed,
                constructor,
                name,
                existential: taken.fresh("B"),
                names: Vec::new(),
            };
            for field in constructor
                .fields
                .iter()
                .filter(|field| !matches!(field.shape, Shape::Proof { .. }))
            {
                let names =
                    match (&field.member, method.opened().filter(|_| method.is_opened(field))) {
                        (Member::Named(name), None) => vec![name.clone()],
                        (Member::Unnamed(_), None) => {
                            vec![taken.fresh(if field.shape.has_children() {
                                "child"
                            } else {
                                "payload"
                            })]
                        }
                        (_, Some((_, operands))) => {
                            let name =
                                |leaf: &Operands| leaf.payload().map_or("operand", |_| "payload");
                            operands
                                .leaves()
                                .into_iter()
                                .map(|leaf| taken.fresh(name(leaf)))
                                .collect()
                        }
                    };
                method.names.push((field, names));
            }
            method
        })
    }

    /// The existential field whose operands become parameters. Where a constructor has several,
    /// they stay packed.
    fn opened(&self) -> Option<(&'a Field, &'a Operands)> {
        let mut all = self.constructor.fields.iter().filter_map(|field| match &field.shape {
            Shape::Exists(operands) => Some((field, operands)),
            _ => None,
        });
        all.next().filter(|_| all.next().is_none())
    }

    pub fn is_opened(&self, field: &Field) -> bool {
        self.opened().is_some_and(|(opened, _)| opened.local == field.local)
    }

    fn sorts(&self) -> Vec<&Ident> {
        let any_sort = proved(self.constructor).is_none().then_some(&self.indexed.index);
        any_sort.into_iter().chain(self.opened().map(|_| &self.existential)).collect()
    }

    pub fn generics(&self) -> TokenStream {
        let (Indexed { private: p, universe, .. }, sorts) = (self.indexed, self.sorts());
        quote!(#(#sorts: #p::Sort<#universe>,)*)
    }

    fn sort(&self) -> TokenStream {
        proved(self.constructor).map_or_else(
            || self.indexed.index.to_token_stream(),
            |(_, sort)| sort.to_token_stream(),
        )
    }

    pub fn result(&self, family: &TokenStream) -> TokenStream {
        self.indexed.at(family, self.sort())
    }

    pub fn params(&self, family: &TokenStream, borrow: Option<&Lifetime>) -> TokenStream {
        let params = self.names.iter().map(|(field, names)| {
            if let Some((_, operands)) = self.opened().filter(|_| self.is_opened(field)) {
                let (p, at) =
                    (&self.indexed.private, |family| self.indexed.at(&family, &self.existential));
                let child = at(family.clone());
                let types = operands.leaves().into_iter().map(|leaf| match (leaf, borrow) {
                    (Operands::Payload(own), _) => {
                        let (borrow, ty) = (borrow.into_iter(), at(own.to_token_stream()));
                        quote!(#(&#borrow)* #ty)
                    }
                    (Operands::Many, Some(_)) => quote!(#p::List<#child>),
                    (Operands::Many, None) => quote!(#p::Vec<#child>),
                    (Operands::Maybe, _) => quote!(#p::Option<#child>),
                    _ => child.clone(),
                });
                return quote!(#(#names: #types,)*);
            }
            let ty = match (&field.shape, borrow) {
                // Clippy would ask the user to turn `&String` into `&str`.
                (Shape::Payload(ty) | Shape::Index { ty, .. }, Some(lifetime))
                    if has_a_slice_form(ty) =>
                {
                    let p = &self.indexed.private;
                    quote!(#p::Borrowed<#lifetime, #ty>)
                }
                _ => self.indexed.spelled(family, borrow, |spelling| field.shape.spell(&spelling)),
            };
            quote!(#(#names: #ty,)*)
        });
        params.collect()
    }

    /// The field's parameters, as one expression or pattern.
    pub fn argument(&self, field: &Field) -> TokenStream {
        let mut names = self
            .names
            .iter()
            .filter(|(other, _)| other.local == field.local)
            .flat_map(|(_, names)| names);
        match self.opened().filter(|_| self.is_opened(field)) {
            Some((_, operands)) => operands.nest(&mut |_| names.next().to_token_stream()),
            None => names.next().to_token_stream(),
        }
    }

    /// `::name::<sorts>(receiver, parameters)`.
    fn call(&self, receiver: TokenStream) -> TokenStream {
        let (name, sorts, names) =
            (self.name, self.sorts(), self.names.iter().flat_map(|(_, names)| names));
        quote!(::#name::<#(#sorts),*>(#receiver #(#names),*))
    }
}

pub fn emit(indexed: &Indexed) -> TokenStream {
    let Indexed { private: p, names, .. } = indexed;
    let Params { declared, arguments, predicates } = indexed.payload_params();
    let lifetime = indexed.taken().fresh_lifetime("'t");
    let (borrowing, owning) = (
        algebra(indexed, &names.algebra, Some(&lifetime)),
        algebra(indexed, &names.owned_algebra, None),
    );

    // The signature is the algebra that builds terms, so a final term can become an `HFix` one.
    let (signature, owned_algebra, terms) =
        (indexed.signature(), &names.owned_algebra, quote!(#p::Fixed<Self>));
    let builders = Method::all(indexed).map(|method| {
        let (name, generics, params, result, call) = (
            method.name,
            method.generics(),
            method.params(&terms, None),
            method.result(&terms),
            method.call(quote!()),
        );
        quote!(#[inline] fn #name<#generics>(&mut self, #params) -> #result { Self #call })
    });
    quote! {
        #borrowing #owning

        #[automatically_derived]
        impl<#declared> #owned_algebra<#arguments> for #signature where #predicates {
            type Carrier = #terms;
            #(#builders)*
        }
    }
}

fn algebra(indexed: &Indexed, name: &Ident, borrow: Option<&Lifetime>) -> TokenStream {
    let Indexed { private: p, input, universe, index, layer, .. } = indexed;
    let Params { declared, arguments, predicates } = indexed.payload_params();
    let (outcome, signature, first) = (
        indexed.taken().fresh("M"),
        indexed.signature(),
        borrow.map(|lifetime| quote!(#lifetime,)),
    );
    let (node, vis) = (input.ident.unraw(), &input.vis);

    let methods = Method::all(indexed).map(|method| {
        let carrier = quote!(Self::Carrier);
        let (name, generics, params, result) = (method.name, method.generics(), method.params(&carrier, borrow), method.result(&carrier));
        let doc = format!("The result at a [`{node}::{}`].", method.constructor.name.unraw());
        quote!(#[doc = #doc] fn #name<#generics>(&mut self, #params) -> <#outcome as #p::Outcome>::Of<#result>;)
    });
    let (payloads, runner) =
        if borrow.is_some() { ("borrowed", "hcata") } else { ("by value", "hcata_owned") };
    let doc = format!(
        "A fold over [`{node}`] with a method for each constructor, given its payloads {payloads}. `hfix::{runner}` runs it.\n\n\
         With `Fallible<E>` for `{outcome}`, each method returns a `Result`."
    );

    let carrier = quote!(<__T as #name<#first #arguments #outcome>>::Carrier);
    let (scheme, subject, path) = match borrow {
        Some(lifetime) => (
            quote!(#p::Fold<#lifetime, #outcome>),
            indexed.view(lifetime, carrier.clone()),
            &indexed.names.view,
        ),
        None => (quote!(#p::Consume<#outcome>), indexed.node(carrier.clone()), &input.ident),
    };
    let outlives = borrow.map(|lifetime| outlive(&indexed.payload_generics, lifetime));
    let dispatch = Dispatch {
        indexed,
        borrow,
        algebra: quote!(#name<#first #arguments #outcome>),
        declared: quote!(#first #declared __T, #outcome: #p::Outcome,),
        predicates: quote!(#predicates #outlives __T: #name<#first #arguments #outcome>,),
        carrier: &carrier,
        outcome: &outcome,
    };
    let mut arms = Method::all(indexed).map(|method| dispatch.arm(&method));
    let body = layer.cases(By::Value, &path.to_token_stream(), |_| arms.next().unwrap_or_default());
    let (Dispatch { declared: impl_declared, predicates: impl_predicates, .. }, result) =
        (&dispatch, indexed.at(&carrier, index));
    quote! {
        #[doc = #doc]
        #vis trait #name<#first #declared #outcome: #p::Outcome = #p::Total> where #predicates {
            /// The result at each sort: `I` for the sort itself, or `K<T>` for a `T`.
            type Carrier: #p::Family<#universe>;

            #(#methods)*
        }

        #[automatically_derived]
        impl<#impl_declared> #p::Constructors<#scheme, __T> for #signature where #impl_predicates {
            type Carrier = #carrier;

            #[inline]
            fn call<#index: #p::Sort<#universe>>(__f: &mut __T, __x: #subject) -> <#outcome as #p::Outcome>::Of<#result> { #body }
        }
    }
}

/// What the arms that call an algebra's methods need to know.
struct Dispatch<'a> {
    indexed: &'a Indexed<'a>,
    borrow: Option<&'a Lifetime>,
    algebra: TokenStream,
    declared: TokenStream,
    predicates: TokenStream,
    carrier: &'a TokenStream,
    outcome: &'a Ident,
}

impl Dispatch<'_> {
    fn arm(&self, method: &Method) -> TokenStream {
        let Dispatch {
            indexed: Indexed { private: p, universe, index, .. },
            algebra,
            declared,
            predicates,
            carrier,
            outcome,
            ..
        } = self;
        let given: Vec<_> = method
            .names
            .iter()
            .map(|(field, _)| *field)
            .filter(|field| !method.is_opened(field))
            .collect();
        let (locals, names) = (
            given.iter().map(|field| &field.local),
            given.iter().map(|field| method.argument(field)),
        );
        let (locals, names, call) =
            (quote!((#(#locals,)*)), quote!((#(#names,)*)), method.call(quote!(__f,)));

        let called = match method.opened() {
            None => quote!({ let #names = #locals; <__T as #algebra> #call }),
            Some((field, operands)) => {
                let types = given.iter().map(|field| {
                    self.indexed
                        .spelled(carrier, self.borrow, |spelling| field.shape.spell(&spelling))
                });
                let (result, lifetime, signature) =
                    (method.result(carrier), self.borrow.into_iter(), self.indexed.signature());
                let declared = quote!(#declared #index: #p::Sort<#universe>);
                let state = quote!((&'__s mut __T, (#(#types,)*)));
                let function = AtItsSort {
                    params: Params {
                        declared,
                        predicates: predicates.clone(),
                        ..Params::default()
                    },
                    context: quote!((#(&#lifetime (),)* #signature, #outcome, #index)),
                    state: [quote!((__f, #names)), state, quote!((__f, #locals))],
                    names: (method.existential.clone(), method.argument(field)),
                    family: operands.family(p, carrier, self.borrow),
                    result: quote!(<#outcome as #p::Outcome>::Of<#result>),
                    body: quote!(<__T as #algebra> #call),
                };
                function.call(p, universe, &field.local)
            }
        };
        match proved(method.constructor) {
            Some((proof, sort)) => {
                quote!(#p::outcome_at::<#universe, #carrier, #outcome, #index, #sort>(#proof, #called))
            }
            None => called,
        }
    }
}

fn has_a_slice_form(ty: &syn::Type) -> bool {
    ["String", "Vec", "PathBuf", "Cow"].contains(&name_and_arguments(ty).0.as_str())
}
