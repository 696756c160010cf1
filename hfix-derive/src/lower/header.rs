//! What the user wrote: a function's signature, and its cases.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Expr, ExprClosure, Generics, Ident, Pat, Path, ReturnType, Token, Type, Visibility,
};

use super::ty::{Kind, Side, Ty};
use crate::arms::Arm;
use crate::generics::Params;
use crate::layer::shape::{inner_types_mut, name_and_arguments, peel};
use crate::names::spelling;

pub struct Header {
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub name: Ident,
    pub generics: Generics,
    /// The `&` and its lifetime, if it borrows the source.
    pub borrow: Option<TokenStream>,
    pub source: Ty,
    pub target: Ty,
    modules: [Path; 2],
    /// The further parameters, which each level passes on.
    pub context: Vec<(Ident, Type)>,
    /// The type that it returns, if that is a `Result`.
    result: Option<Type>,
    pub arms: Vec<Arm>,
    pub conversions: Vec<Conversion>,
}

/// `|name: From| -> To { .. }`
pub struct Conversion {
    pub pat: Pat,
    pub from: Type,
    pub to: Type,
    pub body: Expr,
}

impl Parse for Conversion {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let closure: ExprClosure = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        match (&Vec::from_iter(&closure.inputs)[..], &closure.output) {
            ([Pat::Type(typed)], ReturnType::Type(_, to)) => Ok(Conversion {
                pat: *typed.pat.clone(),
                from: *typed.ty.clone(),
                to: *to.clone(),
                body: *closure.body,
            }),
            _ => Err(syn::Error::new_spanned(
                &closure.inputs,
                "give a conversion both its types, as in `|name: String| -> Symbol { .. }`",
            )),
        }
    }
}

const EXAMPLE: &str =
    "write it as `fn desugar(surface::Expr) -> core::Expr { Sub(a, b) => Add(a, Neg(b)), }`";

impl Parse for Header {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (attrs, vis) = (Attribute::parse_outer(input)?, input.parse()?);
        input.parse::<Token![fn]>().map_err(|error| syn::Error::new(error.span(), EXAMPLE))?;
        let (name, mut generics): (_, Generics) = (input.parse()?, input.parse()?);
        let (parameters, cases);
        syn::parenthesized!(parameters in input);
        if parameters.peek2(Token![:]) && !parameters.peek2(Token![::]) {
            return Err(parameters.error(format!(
                "the tree needs no name, since the cases take it apart; {EXAMPLE}"
            )));
        }
        let (source, _): (Type, Option<Token![,]>) = (parameters.parse()?, parameters.parse()?);
        let named = |input: ParseStream| {
            if input.peek(Token![mut]) {
                return Err(input.error("to give the children another value, write `let depth = depth + 1;` in the case; to keep state, take a `&mut`"));
            }
            Ok((input.parse()?, input.parse::<Token![:]>().and_then(|_| input.parse())?))
        };
        let context = Punctuated::<_, Token![,]>::parse_terminated_with(&parameters, named)?
            .into_iter()
            .collect();
        let output: Type = input.parse::<Token![->]>().and_then(|_| input.parse())?;
        generics.where_clause = input.parse()?;
        syn::braced!(cases in input);
        let (mut arms, mut conversions) = (Vec::new(), Vec::new());
        while !cases.is_empty() {
            if cases.peek(Token![#]) {
                return Err(cases.error("a case takes no attribute; put it on the function, or test `cfg!(..)` in a guard"));
            }
            let is_typed = cases.peek3(Token![:]) && !cases.peek3(Token![::]);
            match cases.peek(Token![|]) && (is_typed || cases.fork().parse::<Arm>().is_err()) {
                true => conversions.push(cases.parse()?),
                false => arms.push(cases.parse()?),
            }
        }

        let (borrow, source) = match peel(&source) {
            Type::Reference(syn::TypeReference { and_token, lifetime, elem, .. }) => {
                (Some(quote!(#and_token #lifetime)), &**elem)
            }
            other => (None, other),
        };
        let (result, target) = match name_and_arguments(&output) {
            (name, arguments) if name == "Result" && !arguments.is_empty() => {
                (Some(output.clone()), arguments[0])
            }
            _ => (None, &output),
        };
        let [(source, from), (target, to)] =
            [root(source, Side::Source)?, root(target, Side::Target)?];
        Ok(Header {
            attrs,
            vis,
            name,
            generics,
            borrow,
            source,
            target,
            modules: [from, to],
            context,
            result,
            arms,
            conversions,
        })
    }
}

pub fn module_of(path: &Path) -> Path {
    let segments = path.segments.iter().take(path.segments.len().saturating_sub(1));
    Path { leading_colon: path.leading_colon, segments: segments.cloned().collect() }
}

/// The type at which a tree starts, and the module that has its types.
fn root(ty: &Type, side: Side) -> syn::Result<(Ty, Path)> {
    let (mut paths, mut pending) = (Vec::new(), vec![ty.clone()]);
    while let Some(mut next) = pending.pop() {
        if let (Type::Path(path), Kind::Other) = (peel(&next), Ty::read(&next, &|_| None).kind) {
            paths.push(path.path.clone());
        }
        pending.extend(inner_types_mut(&mut next).into_iter().rev().map(|inner| inner.clone()));
    }
    let first = paths.iter().find(|path| path.segments.len() > 1).or(paths.first());
    let first =
        first.ok_or_else(|| syn::Error::new_spanned(ty, format!("this is no tree; {EXAMPLE}")))?;
    let module = spelling(module_of(first));
    let is_the_root = |path: &Path| {
        let is_beside_it = !module.is_empty() && spelling(module_of(path)) == module;
        (is_beside_it || spelling(path) == spelling(first)).then_some(Kind::Own(side))
    };
    Ok((Ty::written(ty, &is_the_root), module_of(first)))
}

impl Header {
    pub fn module(&self, side: Side) -> &Path {
        &self.modules[side as usize]
    }

    /// What comes before the name of a type of that side.
    pub fn in_module(&self, side: Side) -> TokenStream {
        let module = self.module(side);
        if module.segments.is_empty() { module.to_token_stream() } else { quote!(#module::) }
    }

    pub fn has_one_module(&self) -> bool {
        spelling(&self.modules[0]) == spelling(&self.modules[1])
    }

    /// The type of what a conversion that takes `ty` converts.
    pub fn given<'t>(&self, ty: &'t Type) -> &'t Type {
        match peel(ty) {
            Type::Reference(to) if self.borrow.is_some() => &to.elem,
            _ => ty,
        }
    }

    /// Only between two types does the compiler find a value that was lowered twice, or never.
    pub fn expect_two_types(&self) -> syn::Result<()> {
        if self.has_one_module() && self.source.is_spelled_as(&self.target) {
            return Err(syn::Error::new(
                self.name.span(),
                "a lowering goes from one tree to another; within one tree, give `hfix::rules!` to `rewrite`",
            ));
        }
        match self.conversions.iter().find(|it| spelling(self.given(&it.from)) == spelling(&it.to))
        {
            Some(it) => Err(syn::Error::new_spanned(
                &it.to,
                "a conversion must change the type, so that the compiler finds any value that it misses; give the target a type of its own, as in `struct Mangled(String)`, or change the values with `rewrite`",
            )),
            None => Ok(()),
        }
    }

    pub fn can_fail(&self) -> bool {
        self.result.is_some()
    }

    /// The type that a function returns if it makes a `value`.
    pub fn returning(&self, value: TokenStream) -> TokenStream {
        let Some(mut result) = self.result.clone() else { return value };
        if let Some(first) = inner_types_mut(&mut result).into_iter().next() {
            *first = Type::Verbatim(value);
        }
        result.into_token_stream()
    }

    /// The declaration of the function `name`, which has the `first` parameters and then the context.
    pub fn signature(&self, name: &Ident, first: TokenStream, value: TokenStream) -> TokenStream {
        let Params { declared, predicates, .. } = Params::of(&self.generics);
        let (context, output) =
            (self.context.iter().map(|(name, ty)| quote!(#name: #ty)), self.returning(value));
        quote!(fn #name<#declared>(#first #(#context),*) -> #output where #predicates)
    }

    /// A call of such a function.
    pub fn call(&self, name: &Ident, first: TokenStream) -> TokenStream {
        let generics = self
            .generics
            .params
            .iter()
            .filter(|param| !matches!(param, syn::GenericParam::Lifetime(_)));
        let (generics, context) =
            (generics.map(crate::generics::argument), self.context.iter().map(|(name, _)| name));
        quote!(#name::<#(#generics),*>(#first #(#context),*))
    }
}
