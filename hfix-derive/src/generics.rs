//! Combining and pruning the user's generic parameters.

use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::visit::{self, Visit};
use syn::{DeriveInput, GenericParam, Generics, Lifetime, Type, TypeParamBound, WherePredicate};

use crate::layer::shape::is_named;
use crate::names::Taken;

/// The user's parameters, in a form that more can be put around.
#[derive(Clone, Default)]
pub struct Params {
    /// With their bounds and a comma after each. Lifetimes come first.
    pub declared: TokenStream,
    /// Their names, with a comma after each.
    pub arguments: TokenStream,
    /// The `where` clause's predicates, with a comma after each.
    pub predicates: TokenStream,
}

impl Params {
    pub fn of(generics: &Generics) -> Self {
        let declared = generics.params.iter().cloned().map(|mut param| {
            match &mut param {
                GenericParam::Lifetime(param) => param.attrs.clear(),
                GenericParam::Type(param) => (param.attrs, param.default) = (Vec::new(), None),
                GenericParam::Const(param) => (param.attrs, param.default) = (Vec::new(), None),
            }
            param
        });
        let arguments = generics.params.iter().map(argument);
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        Params {
            declared: quote!(#(#declared,)*),
            arguments: quote!(#(#arguments,)*),
            predicates: quote!(#(#predicates,)*),
        }
    }
}

pub fn argument(param: &GenericParam) -> TokenStream {
    match param {
        GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
        GenericParam::Type(param) => param.ident.to_token_stream(),
        GenericParam::Const(param) => param.ident.to_token_stream(),
    }
}

/// Arguments for these parameters, unless one has a bound that no type is known to meet.
pub fn arguments_that_fit(generics: &Generics) -> Option<Vec<TokenStream>> {
    let has_clause = generics.where_clause.iter().any(|clause| !clause.predicates.is_empty());
    let argument = |param: &GenericParam| match param {
        GenericParam::Lifetime(_) => Some(quote!('static)),
        GenericParam::Type(param) if !has_clause && trait_bounds(generics, param).count() == 0 => {
            Some(quote!(()))
        }
        _ => None,
    };
    generics.params.iter().map(argument).collect()
}

/// The parameters as an alias declares them: without bounds, but a constant keeps its type.
pub fn for_alias(generics: &Generics) -> TokenStream {
    let params = generics.params.iter().map(|param| match param {
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
        other => argument(other),
    });
    quote!(#(#params,)*)
}

fn name(param: &GenericParam) -> String {
    argument(param).to_string().trim_start_matches("r#").replace(' ', "")
}

/// A type that uses every parameter and owns nothing, for a marker's `PhantomData`.
pub fn phantom(generics: &Generics) -> TokenStream {
    let lifetimes = generics.lifetimes().map(|param| &param.lifetime);
    let types = generics.type_params().map(|param| &param.ident);
    quote!(fn() -> (#(&#lifetimes (),)* #(*const #types,)*))
}

/// `P: 't` for each parameter that can have such a bound.
pub fn outlive(generics: &Generics, lifetime: &Lifetime) -> TokenStream {
    let params = generics
        .params
        .iter()
        .filter(|param| !matches!(param, GenericParam::Const(_)))
        .map(argument);
    quote!(#(#params: #lifetime,)*)
}

/// Puts each type in the place of its parameter.
pub fn with_types(tokens: TokenStream, pairs: &[(&Ident, TokenStream)]) -> TokenStream {
    let pairs = pairs.iter().map(|(name, ty)| {
        (name.to_string(), syn::GenericArgument::Type(Type::Verbatim(ty.clone())))
    });
    crate::plain::vocabulary::substitute(tokens, &pairs.collect::<Vec<_>>())
}

/// The largest types inside `ty` that do not mention `param`.
pub fn parts_without<'t>(ty: &'t Type, param: &Ident) -> Vec<&'t Type> {
    struct Parts<'t, 'p>(Vec<&'t Type>, &'p Ident);
    impl<'t> Visit<'t> for Parts<'t, '_> {
        fn visit_type(&mut self, ty: &'t Type) {
            match ty {
                _ if !Mentions::in_type(ty).has(self.1) => self.0.push(ty),
                // These may bind lifetimes, which mean nothing outside them.
                Type::FnPtr(_) | Type::TraitObject(_) => {}
                _ => visit::visit_type(self, ty),
            }
        }
    }
    let mut parts = Parts(Vec::new(), param);
    parts.visit_type(ty);
    parts.0
}

/// The parameters that some syntax refers to.
#[derive(Default)]
pub struct Mentions {
    names: Vec<String>,
    /// Those that have an associated type taken of them, as in `T::Value`.
    projected: Vec<String>,
    macros: Vec<Taken>,
}

impl Mentions {
    pub fn in_type(ty: &Type) -> Self {
        Self::found_by(|mentions| mentions.visit_type(ty))
    }

    pub fn of_params<'p>(params: impl Iterator<Item = &'p GenericParam>) -> Self {
        Mentions { names: params.map(name).collect(), ..Mentions::default() }
    }

    pub fn found_by(visit: impl FnOnce(&mut Self)) -> Self {
        let mut mentions = Mentions::default();
        visit(&mut mentions);
        mentions
    }

    pub fn has(&self, name: &impl ToString) -> bool {
        let name = name.to_string();
        let name = name.trim_start_matches("r#");
        self.names.iter().any(|found| found == name)
            || self.macros.iter().any(|words| words.contains(name))
    }

    pub fn has_a_lifetime(&self) -> bool {
        let words = self.macros.iter().flat_map(Taken::iter);
        self.names.iter().map(String::as_str).chain(words).any(|name| name.starts_with('\''))
    }

    pub fn has_any_of(&self, generics: &Generics) -> bool {
        generics.params.iter().any(|param| self.has(&name(param)))
    }
}

impl Visit<'_> for Mentions {
    fn visit_lifetime(&mut self, lifetime: &Lifetime) {
        self.names.push(lifetime.to_string());
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if let (None, Some(first)) = (path.leading_colon, path.segments.first()) {
            let first = syn::ext::IdentExt::unraw(&first.ident).to_string();
            if path.segments.len() > 1 {
                self.projected.push(first.clone());
            }
            self.names.push(first);
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, mac: &syn::Macro) {
        self.macros.push(Taken::by(&mac.tokens));
    }
}

/// The traits that bound `param`, in the `where` clause and beside its name.
pub fn trait_bounds<'g>(
    generics: &'g Generics,
    param: &'g syn::TypeParam,
) -> impl Iterator<Item = &'g syn::TraitBound> {
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let in_clause = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(on) if is_named(&on.bounded_ty, &param.ident) => Some(&on.bounds),
        _ => None,
    });
    in_clause.chain([&param.bounds]).flatten().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => Some(bound),
        _ => None,
    })
}

/// The parameters that `used` needs, with the bounds that speak only of those. A node cannot keep
/// a parameter that only its children used, since Rust rejects unused parameters.
pub fn only_used(generics: &Generics, mut used: Mentions) -> Generics {
    // `T::Value` is a projection from one of the bounds of `T`, and uses what that bound does.
    let projected = used.projected.clone();
    for param in generics.type_params().filter(|param| projected.contains(&param.ident.to_string()))
    {
        trait_bounds(generics, param).for_each(|bound| used.visit_trait_bound(bound));
    }

    let (kept, dropped): (Vec<_>, Vec<_>) =
        generics.params.iter().cloned().partition(|param| used.has(&name(param)));
    let dropped = Generics { params: dropped.into_iter().collect(), ..Generics::default() };
    let stands = |mentions: Mentions| !mentions.has_any_of(&dropped);
    let lifetimes = |bounds: &mut syn::punctuated::Punctuated<Lifetime, _>| {
        *bounds = bounds
            .iter()
            .filter(|bound| stands(Mentions::found_by(|m| m.visit_lifetime(bound))))
            .cloned()
            .collect();
    };
    let traits = |bounds: &mut syn::punctuated::Punctuated<TypeParamBound, _>| {
        *bounds = bounds
            .iter()
            .filter(|bound| stands(Mentions::found_by(|m| m.visit_type_param_bound(bound))))
            .cloned()
            .collect();
    };

    let mut pruned = Generics { params: kept.into_iter().collect(), ..generics.clone() };
    pruned.lifetimes_mut().for_each(|param| lifetimes(&mut param.bounds));
    pruned.type_params_mut().for_each(|param| traits(&mut param.bounds));
    if let Some(clause) = &mut pruned.where_clause {
        let predicates =
            std::mem::take(&mut clause.predicates).into_iter().filter_map(|mut predicate| {
                match &mut predicate {
                    WherePredicate::Lifetime(predicate) => lifetimes(&mut predicate.bounds),
                    WherePredicate::Type(predicate) => traits(&mut predicate.bounds),
                    _ => {}
                }
                stands(Mentions::found_by(|m| m.visit_where_predicate(&predicate)))
                    .then_some(predicate)
            });
        clause.predicates = predicates.collect();
    }
    pruned
}

/// Predicates without repeats. Each has a binder, since Rust rejects a bound that is false of a
/// concrete type unless it has one, and these only decide whether an impl applies.
///
/// Rust cannot choose between two bounds that differ only in lifetimes, as those on `&'a str` and
/// `&'static str` do. They become one bound, for any lifetimes where they differ.
pub fn conditions(bounds: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let mut positions = std::collections::HashMap::new();
    let mut merged: Vec<(TokenStream, Vec<Option<Ident>>)> = Vec::new();
    for bound in bounds {
        let (mut key, mut lifetimes) = (bound.to_string(), Vec::new());
        // The lifetimes that a type binds itself are not ours to rename.
        if key.contains('\'') && !Taken::by(&bound).contains("for") {
            let erased = rename_lifetimes(bound.clone(), &mut |name| {
                lifetimes.push(Some(name));
                format_ident!("_")
            });
            key = erased.to_string();
        }
        let position = *positions.entry(key).or_insert(merged.len());
        match merged.get_mut(position) {
            None => merged.push((bound, lifetimes)),
            Some((_, common)) => {
                for (common, other) in common.iter_mut().zip(lifetimes) {
                    common.take_if(|common| Some(&*common) != other.as_ref());
                }
            }
        }
    }
    let bounds = merged.into_iter().map(|(bound, common)| {
        if common.is_empty() {
            return quote!(for<'__any> #bound);
        }
        let (mut common, mut bound_here) = (common.into_iter(), Vec::new());
        let bound = rename_lifetimes(bound, &mut |_| {
            common.next().flatten().unwrap_or_else(|| {
                let ident = format_ident!("__any{}", bound_here.len());
                bound_here.push(Lifetime { apostrophe: Span::call_site(), ident: ident.clone() });
                ident
            })
        });
        quote!(for<'__any #(, #bound_here)*> #bound)
    });
    quote!(#(#bounds,)*)
}

fn rename_lifetimes(tokens: TokenStream, rename: &mut impl FnMut(Ident) -> Ident) -> TokenStream {
    let mut is_quoted = false;
    let renamed = tokens.into_iter().map(|token| {
        let is_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (std::mem::replace(&mut is_quoted, is_quote), token) {
            (true, TokenTree::Ident(name)) => rename(name).into(),
            (_, TokenTree::Group(old)) => {
                let mut new = Group::new(old.delimiter(), rename_lifetimes(old.stream(), rename));
                new.set_span(old.span());
                new.into()
            }
            (_, other) => other,
        }
    });
    renamed.collect()
}

/// Replaces `Self` by `ty`, in options too. Fields and bounds are copied into other items, where
/// it would mean something else.
pub fn spell_out_self(input: DeriveInput, ty: &Type) -> syn::Result<DeriveInput> {
    fn replace(tokens: TokenStream, ty: &Type, is_changed: &mut bool) -> TokenStream {
        let (mut tokens, mut replaced) = (tokens.into_iter().peekable(), TokenStream::new());
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Ident(name) if name == "Self" => {
                    let starts_path = matches!(tokens.peek(), Some(TokenTree::Punct(colon))
                        if colon.as_char() == ':' && colon.spacing() == Spacing::Joint);
                    let ty = if starts_path { quote!(<#ty>) } else { quote!(#ty) };
                    // At the place of `Self`, so that an error about the field points there.
                    replaced.extend(ty.into_iter().map(|mut token| {
                        token.set_span(token.span().located_at(name.span()));
                        token
                    }));
                    *is_changed = true;
                }
                TokenTree::Group(old) => {
                    let mut new =
                        Group::new(old.delimiter(), replace(old.stream(), ty, is_changed));
                    new.set_span(old.span());
                    replaced.extend([TokenTree::from(new)]);
                }
                other => replaced.extend([other]),
            }
        }
        replaced
    }
    let mut is_changed = false;
    let tokens = replace(input.to_token_stream(), ty, &mut is_changed);
    if is_changed { syn::parse2(tokens) } else { Ok(input) }
}

pub fn is_called(bound: &syn::TraitBound, name: &str) -> bool {
    bound.path.segments.last().is_some_and(|last| last.ident == name)
}
