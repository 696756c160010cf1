//! The left side of a rule.
//!
//! Rust's patterns stop at a pointer, so each constructor gets a `let` of its own. The pattern is gone
//! through up to three times: to test it, to unshare it, and to take it apart.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Lit, Member, Pat};

use crate::arms::is_capitalised;
use crate::errors::Errors;
use crate::options::Private;

/// The pattern of one field.
pub struct Node {
    pub number: usize,
    pub span: Span,
    pub variable: Option<usize>,
    pub test: Test,
}

pub enum Test {
    Any,
    /// A pattern without parts.
    Whole(Pat),
    /// A string literal, or several.
    Text(Pat),
    Parts {
        form: Form,
        parts: Vec<Node>,
    },
    Slice {
        head: Vec<Node>,
        rest: Option<Box<Node>>,
        tail: Vec<Node>,
    },
}

pub enum Form {
    /// With its path unless it is a tuple, and the number of parts before its `..`.
    Positional(Option<TokenStream>, Option<usize>),
    Named {
        path: TokenStream,
        members: Vec<Member>,
        has_rest: bool,
    },
}

pub struct Variable {
    pub name: Ident,
    /// The number of its node.
    pub node: usize,
    pub is_mutable: bool,
    /// Whether it is the `rest @ ..` of a slice.
    pub is_rest: bool,
    /// Whether it is part of another, by `@`.
    pub is_inside: bool,
}

impl Variable {
    pub fn cloned(&self, p: &Private) -> TokenStream {
        let (local, at) = (field(self.node), Span::call_site().located_at(self.name.span()));
        if self.is_rest {
            quote_spanned!(at=> #local.to_vec())
        } else {
            quote_spanned!(at=> #p::Clone::clone(#local))
        }
    }
}

pub struct Pattern {
    pub root: Node,
    pub variables: Vec<Variable>,
}

struct Reader<'e> {
    variables: Vec<Variable>,
    count: usize,
    errors: &'e mut Errors,
    is_sound: bool,
}

impl Pattern {
    pub fn read(pat: &Pat, errors: &mut Errors) -> Option<Self> {
        let mut reader = Reader { variables: Vec::new(), count: 0, errors, is_sound: true };
        let root = reader.node(pat, false);
        reader.is_sound.then_some(Pattern { root, variables: reader.variables })
    }
}

fn is_rest(pat: &Pat) -> bool {
    match pat {
        Pat::Ident(it) => it.subpat.as_ref().is_some_and(|(_, inner)| is_rest(inner)),
        other => matches!(other, Pat::Rest(_)),
    }
}

fn is_text(pat: &Pat) -> bool {
    match pat {
        Pat::Or(it) => it.cases.iter().any(is_text),
        other => matches!(other, Pat::Lit(syn::PatLit { lit: Lit::Str(_), .. })),
    }
}

impl Reader<'_> {
    fn refuse(&mut self, tokens: impl ToTokens, message: &str) {
        self.errors.at(tokens, message);
        self.is_sound = false;
    }

    fn node(&mut self, pat: &Pat, is_inside: bool) -> Node {
        self.count += 1;
        let mut node =
            Node { number: self.count, span: pat.span(), variable: None, test: Test::Any };
        node.test = self.test(pat, &mut node, is_inside);
        node
    }

    fn test(&mut self, pat: &Pat, node: &mut Node, is_inside: bool) -> Test {
        let mut each = |pats: &mut dyn Iterator<Item = &Pat>| {
            Vec::from_iter(pats.map(|pat| self.node(pat, is_inside)))
        };
        let path = |qself: &Option<syn::QSelf>, path: &syn::Path| {
            syn::ExprPath { attrs: Vec::new(), qself: qself.clone(), path: path.clone() }
                .into_token_stream()
        };
        match pat {
            Pat::Paren(it) => self.test(&it.pat, node, is_inside),
            Pat::Wild(_) | Pat::Rest(_) => Test::Any,
            Pat::Ident(it) if !is_capitalised(&it.ident) => {
                if it.by_ref.is_some() {
                    self.refuse(
                        it.by_ref,
                        "remove `ref`, and borrow the variable on the right side",
                    );
                }
                if node.variable.is_some() {
                    self.refuse(&it.ident, "this has a name already; keep one");
                }
                if self.variables.iter().any(|other| other.name == it.ident) {
                    self.refuse(&it.ident, "a pattern binds a name once; give this another, and compare the two in a guard, as in `Sub(x, y) if x == y`");
                }
                node.variable = Some(self.variables.len());
                let (name, is_mutable) = (it.ident.clone(), it.mutability.is_some());
                self.variables.push(Variable {
                    name,
                    node: node.number,
                    is_mutable,
                    is_rest: is_rest(pat),
                    is_inside,
                });
                it.subpat.as_ref().map_or(Test::Any, |(_, inner)| self.test(inner, node, true))
            }
            Pat::Reference(it) => {
                self.refuse(it.and_token, "remove `&`; a rule sees through pointers by itself");
                Test::Any
            }
            Pat::Tuple(syn::PatTuple { elems, .. })
            | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }) => {
                let path = if let Pat::TupleStruct(it) = pat {
                    Some(path(&it.qself, &it.path))
                } else {
                    None
                };
                let parts = each(&mut elems.iter().filter(|part| !is_rest(part)));
                let mut rests = elems.iter().filter(|part| is_rest(part)).enumerate();
                if let Some((_, rest)) =
                    rests.find(|(number, rest)| *number > 0 || matches!(rest, Pat::Ident(_)))
                {
                    self.refuse(rest, "a constructor's pattern can have one `..`, without a name");
                }
                Test::Parts { form: Form::Positional(path, elems.iter().position(is_rest)), parts }
            }
            Pat::Struct(it) => {
                let members = it.fields.iter().map(|field| field.member.clone()).collect();
                let form = Form::Named {
                    path: path(&it.qself, &it.path),
                    members,
                    has_rest: it.rest.is_some(),
                };
                Test::Parts { form, parts: each(&mut it.fields.iter().map(|field| &*field.pat)) }
            }
            Pat::Slice(it) => {
                let mut head = each(&mut it.elems.iter());
                let mut after = head
                    .split_off(it.elems.iter().position(is_rest).unwrap_or(head.len()))
                    .into_iter();
                if let Some(second) = it.elems.iter().filter(|part| is_rest(part)).nth(1) {
                    self.refuse(second, "a slice pattern can have one `..`; remove this one");
                }
                Test::Slice { head, rest: after.next().map(Box::new), tail: after.collect() }
            }
            _ if is_text(pat) => Test::Text(pat.clone()),
            _ => Test::Whole(pat.clone()),
        }
    }
}

impl Form {
    pub fn spell(&self, at: Span, parts: impl Iterator<Item = TokenStream>) -> TokenStream {
        let mut parts = Vec::from_iter(parts);
        match self {
            Form::Positional(path, rest) => {
                rest.iter().for_each(|position| parts.insert(*position, quote!(..)));
                quote_spanned!(at=> #path(#(#parts,)*))
            }
            Form::Named { path, members, has_rest } => {
                let rest = has_rest.then(|| quote!(..));
                quote_spanned!(at=> #path { #(#members: #parts,)* #rest })
            }
        }
    }

    fn has_rest(&self) -> bool {
        matches!(self, Form::Positional(_, Some(_)) | Form::Named { has_rest: true, .. })
    }
}

/// The local that holds the field with this number.
pub fn field(number: usize) -> Ident {
    format_ident!("__field{number}")
}

/// A name that resolves to nothing would be a variable, and match anything. This gives a statement and a
/// pattern which do not compile then.
pub fn never_a_variable(pat: &Pat) -> (Option<TokenStream>, TokenStream) {
    match pat {
        Pat::Ident(it) if it.ident.to_string().contains(char::is_lowercase) => {
            (None, quote!(#pat {}))
        }
        Pat::Ident(_) => (Some(quote!(let _ = || #pat;)), quote!(#pat)),
        _ => (None, quote!(#pat)),
    }
}

/// The parts of a slice pattern, with the local of each.
pub fn slice_of(
    head: &[Node],
    rest: &Option<Box<Node>>,
    tail: &[Node],
    by: TokenStream,
) -> TokenStream {
    let [head, tail] = [head, tail].map(|nodes| nodes.iter().map(|node| field(node.number)));
    let rest = rest.iter().map(|node| field(node.number));
    quote!([#(#by #head,)* #(#by #rest @ ..,)* #(#by #tail,)*])
}

impl Node {
    pub fn parts(&self) -> Vec<&Node> {
        match &self.test {
            Test::Parts { parts, .. } => parts.iter().collect(),
            Test::Slice { head, rest, tail } => {
                head.iter().chain(rest.as_deref()).chain(tail).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn local(&self) -> Ident {
        format_ident!("{}", field(self.number), span = Span::call_site().located_at(self.span))
    }

    fn way(&self) -> Ident {
        format_ident!("__way{}", self.number)
    }

    /// Statements that bind a reference to each field, or else `continue`.
    pub fn tested(&self, private: &Private) -> TokenStream {
        let (own, way) = (self.local(), self.way());
        let (at, p) = (Span::call_site().located_at(self.span), private.at(self.span));
        let test = match &self.test {
            Test::Any => TokenStream::new(),
            Test::Text(pat) => {
                quote_spanned!(at=> let (#pat) = #p::rules::text(#own) else { continue };)
            }
            Test::Whole(pat) => {
                let (resolved, pat) = never_a_variable(pat);
                quote_spanned!(at=> #resolved let (#pat) = *#p::rules::peel(#own).1 else { continue };)
            }
            Test::Parts { form, parts } => {
                let pat = form.spell(
                    self.span,
                    parts.iter().map(|part| {
                        let local = part.local();
                        quote_spanned!(local.span()=> ref #local)
                    }),
                );
                let peel = if matches!(form, Form::Positional(None, _)) {
                    quote_spanned!(at=> as_it_is)
                } else {
                    quote_spanned!(at=> peel)
                };
                quote_spanned!(at=> let (#way, __node) = #p::rules::#peel(#own); let (#pat) = *__node else { continue };)
            }
            Test::Slice { head, rest, tail } => {
                let pat = slice_of(head, rest, tail, quote!(ref));
                quote_spanned!(at=> let #pat = *#p::rules::Items::items(#own) else { continue };)
            }
        };
        let parts = self.parts().into_iter().map(|part| part.tested(private));
        quote!(#test #(#parts)*)
    }

    /// Whether it must be opened to reach a variable that `is_wanted`.
    fn leads_to(&self, is_wanted: &dyn Fn(usize) -> bool) -> bool {
        self.parts()
            .iter()
            .any(|part| part.variable.is_some_and(is_wanted) || part.leads_to(is_wanted))
    }

    /// This and the nodes inside it that must be opened, parents first.
    fn opened(&self, is_wanted: &dyn Fn(usize) -> bool) -> Vec<&Node> {
        let below = self.parts().into_iter().flat_map(|part| part.opened(is_wanted));
        self.leads_to(is_wanted).then_some(self).into_iter().chain(below).collect()
    }

    fn open(&self, p: &Private, mode: &TokenStream) -> TokenStream {
        let (own, way) = (field(self.number), self.way());
        let locals = |nodes: &[Node]| {
            Vec::from_iter(nodes.iter().map(|node| node.local().into_token_stream()))
        };
        match &self.test {
            Test::Parts { form, parts } => {
                let pat = form.spell(self.span, locals(parts).into_iter());
                quote!(let (#pat) = #mode.open(#way, #own) else { #p::rules::unreachable!() };)
            }
            Test::Slice { head, rest, tail } => {
                let (head, tail) = (locals(head), locals(tail));
                let (lengths, rest) = (
                    [head.len(), tail.len()],
                    rest.as_ref().map_or(quote!(_), |rest| field(rest.number).into_token_stream()),
                );
                quote!(let ([#(#head),*], #rest, [#(#tail),*]) = #mode.split::<_, #(#lengths),*>(#own);)
            }
            _ => TokenStream::new(),
        }
    }

    /// Statements that bind a mutable reference to each field on the way to the wanted variables.
    pub fn unshared(&self, p: &Private, is_wanted: &dyn Fn(usize) -> bool) -> TokenStream {
        let (own, mode) = (field(self.number), quote!(#p::rules::InPlace));
        let each = self.opened(is_wanted).into_iter().map(|node| node.open(p, &mode));
        quote!(let #own = __subject.change(); #(#each)*)
    }

    /// The `ByValue` or `InPlace` that can take it apart.
    pub fn mode(&self, p: &Private, is_moved: &dyn Fn(usize) -> bool) -> TokenStream {
        let needs = self.opened(is_moved).into_iter().filter_map(|node| {
            let (Test::Parts { form, .. }, way) = (&node.test, node.way()) else { return None };
            Some(if form.has_rest() {
                quote!(#p::rules::InPlace)
            } else {
                quote!((&#way).__mode())
            })
        });
        quote!(#p::rules::ByValue #(.and(#needs))*)
    }

    /// Statements that take it apart in the `__mode`, and the locals of the fields that are left over.
    pub fn taken_apart(
        &self,
        p: &Private,
        is_moved: &dyn Fn(usize) -> bool,
    ) -> (TokenStream, Vec<Ident>) {
        let opened = self.opened(is_moved);
        let all = opened.iter().flat_map(|node| node.parts()).chain([self]);
        let left =
            all.filter(|node| !node.variable.is_some_and(is_moved) && !node.leads_to(is_moved));
        (
            opened.iter().map(|node| node.open(p, &quote!(__mode))).collect(),
            left.map(|node| field(node.number)).collect(),
        )
    }
}
