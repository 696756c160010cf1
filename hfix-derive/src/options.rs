//! Reads `#[hfix(..)]`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, Path, Token};

use crate::errors::Errors;
use crate::lints::adopted;

/// The options at one place. Each reader takes its own, and [`Options::finish`] reports the rest.
pub struct Options {
    given: Vec<Given>,
    asked: Vec<&'static str>,
}

struct Given {
    name: Ident,
    value: Value,
}

enum Value {
    Flag,
    Assigned(TokenStream),
    /// What is between the brackets, each time that it is given.
    List(Vec<TokenStream>),
}

impl Parse for Given {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name = Ident::parse_any(input)?;
        let value = if input.parse::<Option<Token![=]>>()?.is_some() {
            Value::Assigned(until_comma(input)?)
        } else if input.peek(syn::token::Paren) {
            let content;
            syn::parenthesized!(content in input);
            Value::List(vec![content.parse()?])
        } else {
            Value::Flag
        };
        Ok(Given { name, value })
    }
}

/// The tokens before the next comma that is not between angle brackets.
fn until_comma(input: ParseStream) -> syn::Result<TokenStream> {
    let (mut tokens, mut open) = (Vec::new(), 0_usize);
    while !input.is_empty() && (open > 0 || !input.peek(Token![,])) {
        if input.peek(Token![->]) {
            tokens.extend([input.parse::<TokenTree>()?, input.parse()?]);
            continue;
        }
        open = (open + usize::from(input.peek(Token![<])))
            .saturating_sub(input.peek(Token![>]).into());
        tokens.push(input.parse()?);
    }
    Ok(tokens.into_iter().collect())
}

impl Options {
    pub fn read(attrs: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Options { given: Vec::new(), asked: Vec::new() };
        for attr in attrs.iter().filter(|attr| attr.path().is_ident("hfix")) {
            options.add(attr.parse_args_with(Punctuated::parse_terminated), errors);
        }
        options
    }

    fn add(&mut self, parsed: syn::Result<Punctuated<Given, Token![,]>>, errors: &mut Errors) {
        for option in errors.check(parsed).into_iter().flatten() {
            let earlier = self.given.iter_mut().find(|earlier| earlier.name == option.name);
            match (earlier.map(|earlier| &mut earlier.value), &option.value) {
                (None, _) => self.given.push(option),
                (Some(Value::List(lists)), Value::List(more)) => lists.extend_from_slice(more),
                _ => errors.at(&option.name, format!("`{}` is given twice; keep one", option.name)),
            }
        }
    }

    /// An option that one of our macros passes to another, and that no message should offer.
    pub fn hidden<T: Parse>(&mut self, name: &str) -> Option<T> {
        let position = self.given.iter().position(|option| option.name == name)?;
        let Value::List(mut lists) = self.given.remove(position).value else { return None };
        syn::parse2(lists.pop()?).ok()
    }

    /// The same for a list.
    pub fn hidden_items<T: Parse>(&mut self, name: &str) -> Vec<T> {
        let tokens = self.hidden::<TokenStream>(name).unwrap_or_default();
        Punctuated::<T, Token![,]>::parse_terminated.parse2(tokens).into_iter().flatten().collect()
    }

    fn take(&mut self, name: &'static str) -> Option<Given> {
        if !self.asked.contains(&name) {
            self.asked.push(name);
        }
        let position = self.given.iter().position(|option| option.name == name)?;
        Some(self.given.remove(position))
    }

    /// `name`. Returns its token, to point at.
    pub fn flag(&mut self, name: &'static str, errors: &mut Errors) -> Option<Ident> {
        let option = self.take(name)?;
        if !matches!(option.value, Value::Flag) {
            errors.at(&option.name, format!("`{name}` takes no value; write `#[hfix({name})]`"));
        }
        Some(option.name)
    }

    /// `name = value`. `example` is a value to suggest.
    pub fn value<T: Parse>(
        &mut self,
        name: &'static str,
        example: &str,
        errors: &mut Errors,
    ) -> Option<T> {
        let option = self.take(name)?;
        let advice = format!("write it as `#[hfix({name} = {example})]`");
        match option.value {
            Value::Assigned(tokens) if !tokens.is_empty() => {
                let parsed = syn::parse2(tokens.clone()).ok();
                parsed.or_else(|| {
                    errors.at(tokens, format!("this is no value for `{name}`; {advice}"));
                    None
                })
            }
            _ => {
                errors.at(option.name, format!("`{name}` needs a value; {advice}"));
                None
            }
        }
    }

    /// `name(a, b)`, or `name(a), name(b)`, with the name's token.
    pub fn list<T: Parse>(
        &mut self,
        name: &'static str,
        example: &str,
        errors: &mut Errors,
    ) -> Option<(Ident, Vec<T>)> {
        let option = self.take(name)?;
        let parse = |list| Punctuated::<T, Token![,]>::parse_terminated.parse2(list);
        if let Value::List(lists) = option.value
            && let Ok(lists) = lists.into_iter().map(parse).collect::<syn::Result<Vec<_>>>()
        {
            return Some((option.name, lists.into_iter().flatten().collect()));
        }
        errors.at(
            option.name,
            format!("`{name}` takes a list; write it as `#[hfix({name}({example}))]`"),
        );
        None
    }

    /// The items of `name(a, b)`, if it is given.
    pub fn items<T: Parse>(
        &mut self,
        name: &'static str,
        example: &str,
        errors: &mut Errors,
    ) -> Vec<T> {
        self.list(name, example, errors).map_or_else(Vec::new, |(_, items)| items)
    }

    /// `name(..)`, as options of their own.
    pub fn nested(
        &mut self,
        name: &'static str,
        example: &str,
        errors: &mut Errors,
    ) -> Option<Options> {
        let (_, given) = self.list::<Given>(name, example, errors)?;
        let mut options = Options { given: Vec::new(), asked: Vec::new() };
        options.add(Ok(given.into_iter().collect()), errors);
        Some(options)
    }

    /// `name` or `name = value`.
    pub fn flag_or_value<T: Parse>(
        &mut self,
        name: &'static str,
        example: &str,
        errors: &mut Errors,
    ) -> Option<(Ident, Option<T>)> {
        let option = self.take(name)?;
        let token = option.name.clone();
        if matches!(option.value, Value::Flag) {
            return Some((token, None));
        }
        self.given.push(option);
        Some((token, self.value(name, example, errors)))
    }

    /// The name of a generated item: the one that `option` gives, or else `default`.
    pub fn name(&mut self, option: &'static str, default: Ident, errors: &mut Errors) -> Ident {
        self.value(option, &format!("My{default}"), errors).map_or(default, |name| adopted(&name))
    }

    /// The traits that `derive(..)` asks for on generated nodes.
    pub fn derives(&mut self, errors: &mut Errors) -> Vec<Path> {
        let mut paths = self.items::<Path>("derive", "PartialEq, Eq, Hash", errors);
        // Nodes are `Debug` wherever they can be, so asking for it is harmless.
        paths.retain(|path| path.segments.last().is_some_and(|last| last.ident != "Debug"));
        paths
    }

    /// The path of the module that generated code calls.
    pub fn private(&mut self, errors: &mut Errors) -> Option<Private> {
        self.value::<Path>("crate", "my_hfix", errors).map(Private::of)
    }

    /// Reports the options that nothing took. `place` completes "an option of".
    pub fn finish(self, place: &str, errors: &mut Errors) {
        if self.given.is_empty() {
            return;
        }
        let known: Vec<_> = self.asked.iter().map(|name| format!("`{name}`")).collect();
        let advice = if known.is_empty() {
            "it takes none".to_owned()
        } else {
            format!("use one of {}", known.join(", "))
        };
        for option in self.given {
            errors.at(
                &option.name,
                format!("`{}` is not an option of {place}; {advice}", option.name),
            );
        }
    }
}

/// The path of `hfix::__macro::support`.
#[derive(Clone)]
pub struct Private {
    path: TokenStream,
    alias: Option<Ident>,
}

impl Private {
    fn of(hfix: impl ToTokens) -> Self {
        Private { path: quote!(#hfix::__macro::support), alias: None }
    }

    /// A block of `code`, which is spelled with a short name for the module.
    pub fn block(&self, code: impl FnOnce(Private) -> Option<TokenStream>) -> Option<TokenStream> {
        let (path, alias) = (&self.path, format_ident!("__hfix"));
        let code = code(Private { path: path.clone(), alias: Some(alias.clone()) })?;
        Some(quote!({ use #path as #alias; #code }))
    }

    /// The short name, in a call whose errors are to be shown at `span`. With `$crate` they would not be.
    pub fn at(&self, span: proc_macro2::Span) -> TokenStream {
        let moved = |alias: &Ident| Ident::new(&alias.to_string(), span).into_token_stream();
        self.alias.as_ref().map_or_else(|| self.path.clone(), moved)
    }

    /// An anonymous constant of `items`, which are spelled with a short name for the module. A
    /// member says the path some two hundred times.
    pub fn scope(&self, items: impl FnOnce(&Private) -> TokenStream) -> TokenStream {
        let (path, alias) = (&self.path, format_ident!("__hfix"));
        let items = items(&Private { path: path.clone(), alias: Some(alias.clone()) });
        quote!(const _: () = { use #path as #alias; #items };)
    }
}

impl Default for Private {
    fn default() -> Self {
        Private::of(quote!(::hfix))
    }
}

/// The path in brackets, as one of our macros hands it to the next.
impl Parse for Private {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        match input.parse()? {
            TokenTree::Group(path) if path.delimiter() == Delimiter::Bracket => {
                Ok(Private { path: path.stream(), alias: None })
            }
            other => {
                Err(syn::Error::new_spanned(other, "call this macro through the `hfix` crate"))
            }
        }
    }
}

impl ToTokens for Private {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match &self.alias {
            Some(alias) => alias.to_tokens(tokens),
            None => self.path.to_tokens(tokens),
        }
    }
}
