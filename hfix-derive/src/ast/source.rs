//! An inline module, cut into items that can be put together again as they came.
//!
//! The compiler forgets the grouping of a `macro_rules` fragment in whatever a macro takes apart.
//! So no brackets are opened here but those of modules, and `syn` reads only copies.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::{Attribute, Ident, Item, Visibility};

use crate::fragments::{keep_grouping, keep_outer_grouping};

/// The number of the module that has the attribute.
pub const ROOT: usize = 0;

pub struct Source {
    /// Each comes after the one that it is in.
    pub modules: Vec<Module>,
}

pub struct Module {
    pub parent: Option<usize>,
    pub name: Ident,
    pub vis: Visibility,
    /// Those inside its braces too.
    pub attrs: Vec<Attribute>,
    pub pieces: Vec<Piece>,
    /// What the macro adds at its end.
    pub added: TokenStream,
    inner_attrs: TokenStream,
    braces: Span,
    /// `pub mod name`.
    head: Written,
}

pub enum Piece {
    Module(usize),
    /// `syn` is shown no body of a function, trait or impl, so a mistake there does not matter.
    Item(Option<Box<Item>>, Written),
}

pub struct Written {
    pub attrs: Vec<TokenStream>,
    rest: Vec<TokenTree>,
}

impl Source {
    pub fn read(tokens: TokenStream) -> Option<Self> {
        let mut source = Source { modules: Vec::new() };
        let [written] = split(tokens.into_iter().collect()).try_into().ok()?;
        matches!(source.add(written, None), Piece::Module(_)).then_some(source)
    }

    fn add(&mut self, mut written: Written, parent: Option<usize>) -> Piece {
        let parsed = written.parse();
        let (Some(Item::Mod(item)), Some(TokenTree::Group(body))) = (&parsed, written.rest.last())
        else {
            return Piece::Item(parsed.map(Box::new), written);
        };
        let (braces, mut tokens) = (body.span(), body.stream().into_iter().collect::<Vec<_>>());
        let is_inner = |attr: &&[TokenTree]| is_punct(&attr[0], '#') && is_punct(&attr[1], '!');
        let count = tokens.chunks_exact(3).take_while(is_inner).count();
        let inner_attrs: TokenStream = tokens.drain(..3 * count).collect();
        let inner = Attribute::parse_inner.parse2(inner_attrs.clone()).unwrap_or_default();

        written.rest.pop();
        let number = self.modules.len();
        self.modules.push(Module {
            parent,
            name: item.ident.clone(),
            vis: item.vis.clone(),
            attrs: [&item.attrs[..], &inner].concat(),
            pieces: Vec::new(),
            added: TokenStream::new(),
            inner_attrs,
            braces,
            head: written,
        });
        let pieces = split(tokens).into_iter().map(|item| self.add(item, Some(number))).collect();
        self.modules[number].pieces = pieces;
        Piece::Module(number)
    }

    /// Takes the options off the root, where the compiler would not know them.
    pub fn take_options(&mut self) -> Vec<Attribute> {
        let Module { attrs, head, .. } = &mut self.modules[ROOT];
        let is_option = |attr: &Attribute| attr.path().is_ident("hfix");
        let mut parsed = attrs.iter();
        head.attrs.retain(|_| !parsed.next().is_some_and(is_option));
        attrs.extract_if(.., |attr| is_option(attr)).collect()
    }

    pub fn emit(&self, module: usize) -> TokenStream {
        let Module { head, inner_attrs, pieces, added, braces, .. } = &self.modules[module];
        let pieces = pieces.iter().map(|piece| match piece {
            Piece::Module(inner) => self.emit(*inner),
            Piece::Item(_, written) => written.to_token_stream(),
        });
        let mut body = Group::new(Delimiter::Brace, quote!(#inner_attrs #(#pieces)* #added));
        body.set_span(*braces);
        quote!(#head #body)
    }
}

impl Written {
    fn parse(&self) -> Option<Item> {
        let is_data = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "struct" || word == "enum");
        let (attrs, mut rest) = (&self.attrs, self.rest.clone());
        if let Some(TokenTree::Group(body)) = rest.last_mut()
            && !self.rest.iter().any(is_data)
        {
            *body = Group::new(Delimiter::Brace, TokenStream::new());
        }
        syn::parse2(keep_grouping(quote!(#(#attrs)* #(#rest)*))).ok()
    }
}

impl ToTokens for Written {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.attrs.iter().cloned());
        tokens.extend(keep_outer_grouping(self.rest.iter().cloned()));
    }
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// Whether an item may end with this token, or with the last of this fragment.
fn may_end(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().last().is_some_and(|last| may_end(&last))
        }
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => is_punct(token, ';'),
    }
}

/// The items in `tokens`. A constant with a block in its value may come out in parts, which is harmless.
fn split(mut tokens: Vec<TokenTree>) -> Vec<Written> {
    let (mut items, mut item) = (Vec::new(), Written { attrs: Vec::new(), rest: Vec::new() });
    tokens.reverse();
    while let Some(token) = tokens.pop() {
        match &token {
            _ if item.rest.is_empty() && is_punct(&token, '#') => {
                item.attrs.push([token].into_iter().chain(tokens.pop()).collect());
            }
            // A fragment that is a whole item.
            TokenTree::Group(group)
                if item.rest.is_empty()
                    && group.delimiter() == Delimiter::None
                    && may_end(&token) =>
            {
                tokens.extend(group.stream().into_iter().collect::<Vec<_>>().into_iter().rev());
            }
            _ => {
                // Braces in the middle of an item, as in `Array<{ N }>`, have an operator after them.
                let goes_on = matches!(tokens.last(), Some(TokenTree::Punct(next)) if !"#:".contains(next.as_char()));
                let is_last = is_punct(&token, ';') || (may_end(&token) && !goes_on);
                item.rest.push(token);
                if is_last {
                    items.push(std::mem::replace(
                        &mut item,
                        Written { attrs: vec![], rest: vec![] },
                    ));
                }
            }
        }
    }
    items.extend((!item.attrs.is_empty() || !item.rest.is_empty()).then_some(item));
    items
}
