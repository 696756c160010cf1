//! The left side of a case.
//!
//! Rust's patterns stop at a pointer. So a pattern is *cut* there: a guard tests what is behind, by
//! reference, and the arm takes it out.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Ident, Pat};

use super::carry::Value;
use super::cases::fields;
use super::trees::Constructor;
use super::ty::{Kind, Ty};
use super::units::Lowering;
use crate::arms::{head, is_a_constant, is_capitalised, is_irrefutable, uses, without_variables};

#[derive(Default)]
pub struct Matched {
    /// For each cut: an expression that borrows what is behind it, and the pattern for that.
    pub tests: Vec<[TokenStream; 2]>,
    /// How many of the tests cannot fail.
    pub sure_tests: usize,
    /// The locals that the outermost pattern binds for cuts.
    pub roots: Vec<Ident>,
    /// The statements that bind the variables behind cuts.
    pub takes: Vec<TokenStream>,
    pub variables: Vec<Variable>,
    /// The variables whose types it does not know.
    pub others: Vec<Ident>,
    /// The nodes that may be among those.
    pub types_of_others: Vec<Ty>,
    /// Whether the pattern at hand is behind a cut.
    is_behind: bool,
    /// Whether it is only looked at, so that its variables are clones.
    is_lent: bool,
}

#[derive(Clone)]
pub struct Variable {
    pub name: Ident,
    pub ty: Ty,
    /// Whether a guard has only a reference to it.
    pub is_behind: bool,
    pub is_mutable: bool,
    pub copied_as: Option<Vec<Constructor>>,
}

impl Lowering<'_> {
    /// The pattern for a `ty`, as far as Rust's own go.
    pub fn pattern(&mut self, pat: &Pat, ty: &Ty, matched: &mut Matched) -> TokenStream {
        let p = self.trees.private;
        let path = head(pat).filter(|_| !matches!(pat, Pat::Ident(it) if it.subpat.is_some()));
        match (pat, ty.kind, &path) {
            (Pat::Paren(it), ..) => self.pattern(&it.pat, ty, matched),
            (Pat::Wild(_), ..)
                if self.borrows() || matched.is_lent || !self.trees.holds_trees(ty) =>
            {
                quote!(_)
            }
            // It is bound all the same, to be dropped without recursion.
            (Pat::Wild(_), ..) => {
                let name = self.local();
                self.pattern(&syn::parse_quote!(#name), ty, matched)
            }
            (Pat::Ident(it), ..) if !is_capitalised(&it.ident) => self.variable(it, ty, matched),
            (Pat::Lit(syn::PatLit { lit: syn::Lit::Str(_), .. }), ..) | (Pat::Or(_), ..)
                if ty.name == "String" || ty.item().name == "str" =>
            {
                let local = self.cut_here(matched);
                matched.tests.push([quote!(&**#local), quote!(#pat)]);
                quote!(#local)
            }
            (_, Kind::Pointer, _) => self.cut(matched, |this, local, matched| {
                let taken = this.pointee(Value::new(quote!(#local), ty, this.borrows())).code;
                matched.sure_tests += usize::from(this.always_matches(pat, ty));
                let inner = this.pattern(pat, &ty.item(), matched);
                [quote!(&**#local), inner.clone(), taken, inner]
            }),
            (Pat::Slice(slice), Kind::List | Kind::Array, _) => self.slice(slice, ty, matched),
            (Pat::TupleStruct(some), Kind::Maybe, _) if some.elems.len() == 1 => {
                let (path, item) = (&some.path, self.pattern(&some.elems[0], &ty.item(), matched));
                quote!(#path(#item))
            }
            (Pat::Tuple(_), Kind::Tuple, _) => {
                let parts =
                    ty.args.iter().enumerate().map(|(index, ty)| (index.into(), ty.clone()));
                let parts = self.parts(
                    pat,
                    &Constructor { variant: None, fields: parts.collect() },
                    matched,
                );
                let parts = parts.iter().map(|(_, part)| part);
                quote!((#(#parts,)*))
            }
            (.., Some(path)) => match (self.trees.constructor(ty, path), self.trees.wrapped(ty)) {
                (Some(constructor), _) if !self.is_for_the_inside(pat, &constructor, ty) => {
                    let parts = self
                        .parts(pat, &constructor, matched)
                        .into_iter()
                        .map(|(member, part)| field(&member, part));
                    let path = self.trees.path(ty, &constructor, path.span());
                    quote!(#path { #(#parts),* })
                }
                (_, Some((Some(member), inner))) => {
                    self.expect_only_spans(ty, pat.span());
                    let path = self.trees.path(ty, &self.trees.constructors(ty)[0], path.span());
                    let inner = self.pattern(pat, &inner, matched);
                    let inner = field(&member, inner);
                    quote!(#path { #inner, .. })
                }
                (_, Some((None, inner))) if ty.is_named_by(path) => {
                    let mut pat = pat.clone();
                    for (_, part) in fields(&mut pat, 0) {
                        match head(part).is_some_and(|path| self.trees.builds(&inner, &path)) {
                            true => *part = Pat::Verbatim(self.pattern(part, &inner, matched)),
                            false => matched.others.extend(uses::names(part)),
                        }
                    }
                    matched.types_of_others.push(inner);
                    quote!(#pat)
                }
                (_, Some((None, inner))) => self.cut(matched, |this, local, matched| {
                    this.expect_only_spans(ty, pat.span());
                    let (borrowed, inner) =
                        (quote!(#p::Wrapper::inner(#local)), this.pattern(pat, &inner, matched));
                    let taken = if this.borrows() {
                        borrowed.clone()
                    } else {
                        quote!(#p::Wrapper::split(#local).1)
                    };
                    [borrowed, inner.clone(), taken, inner]
                }),
                // Without braces, a misspelt name would be a variable.
                _ if matches!(pat, Pat::Ident(it) if it.subpat.is_none() && !is_a_constant(&it.ident)) =>
                {
                    quote!(#pat {})
                }
                _ => quote!(#pat),
            },
            _ => quote!(#pat),
        }
    }

    fn always_matches(&self, pat: &Pat, ty: &Ty) -> bool {
        let (Some(path), ty) = (head(pat), ty.without_pointers()) else {
            return is_irrefutable(pat);
        };
        let is_a_foreign_wrapper =
            !ty.is_own() && path.is_ident(&ty.name) && self.trees.wrapped(&ty).is_some();
        let only = self
            .trees
            .constructor(&ty, &path)
            .filter(|it| it.variant.is_none() && !self.is_for_the_inside(pat, it, &ty));
        let type_of = |member| {
            only.as_ref().and_then(|it| it.field(member)).cloned().unwrap_or_else(Ty::unknown)
        };
        let mut pat = pat.clone();
        let parts = fields(&mut pat, only.as_ref().map_or(0, |it| it.fields.len()));
        (only.is_some() || is_a_foreign_wrapper)
            && parts.iter().all(|(member, part)| self.always_matches(part, &type_of(member)))
    }

    /// Whether `pat` names both a wrapper and a variant inside it, and has the shape of the variant.
    fn is_for_the_inside(&self, pat: &Pat, constructor: &Constructor, ty: &Ty) -> bool {
        let mut pat = pat.clone();
        let mut named = fields(&mut pat, constructor.fields.len()).into_iter();
        self.trees.wrapped(ty).is_some()
            && named.any(|(member, _)| constructor.field(&member).is_none())
    }

    /// The pattern of each field, the ones that `..` stands for included.
    pub fn parts(
        &mut self,
        pat: &Pat,
        constructor: &Constructor,
        matched: &mut Matched,
    ) -> Vec<(syn::Member, TokenStream)> {
        let (mut copy, wild) = (pat.clone(), syn::parse_quote!(_));
        let named = fields(&mut copy, constructor.fields.len());
        let has_rest = match pat {
            Pat::Struct(it) => it.rest.is_some(),
            Pat::TupleStruct(syn::PatTupleStruct { elems, .. })
            | Pat::Tuple(syn::PatTuple { elems, .. }) => elems.len() > named.len(),
            _ => false,
        };
        let is_named = |member| named.iter().any(|(other, _)| other == member);
        let rest = constructor.fields.iter().filter(|(member, _)| has_rest && !is_named(member));
        let mut all: Vec<_> = named
            .iter()
            .map(|(member, pat)| (member, &**pat))
            .chain(rest.map(|(member, _)| (member, &wild)))
            .collect();
        all.sort_by_key(|(member, _)| {
            constructor.fields.iter().position(|(other, _)| other == *member).unwrap_or(usize::MAX)
        });
        let each = all.into_iter().map(|(member, pat)| {
            let ty = constructor.field(member).cloned().unwrap_or_else(Ty::unknown);
            (member.clone(), self.pattern(pat, &ty, matched))
        });
        each.collect()
    }

    fn variable(&mut self, pat: &syn::PatIdent, ty: &Ty, matched: &mut Matched) -> TokenStream {
        let syn::PatIdent { by_ref, mutability, ident: name, subpat, .. } = pat;
        if by_ref.is_some() {
            self.error(format!("write `{name}` without `ref`, and borrow it on the right side"));
        }
        let (is_behind, is_mutable) = (matched.is_behind, mutability.is_some());
        matched.variables.push(Variable {
            name: name.clone(),
            ty: ty.clone(),
            is_behind,
            is_mutable,
            copied_as: None,
        });
        let Some((_, inner)) = subpat else { return quote!(#name) };

        // What is inside belongs to the variable, so its own variables are bound apart.
        let (bare, behind) = self.lent_pattern(&without_variables(inner), ty);
        let (inner, inside) = self.lent_pattern(inner, ty);
        if !inside.tests.is_empty() || !inside.variables.is_empty() {
            matched.roots.extend((!is_behind).then(|| name.clone()));
            matched.tests.push([quote!(#name), inner.clone()]);
            matched.sure_tests += usize::from(behind.tests.is_empty());
            let lent = if self.borrows() { quote!(#name) } else { quote!(&#name) };
            self.lend([lent, inner], inside, matched);
        }
        if behind.tests.is_empty() { quote!(#name @ (#bare)) } else { quote!(#name) }
    }

    /// Binds the variables of a pattern that may only look at its `subject`. By value they are clones.
    pub fn lend(
        &mut self,
        [subject, pattern]: [TokenStream; 2],
        inside: Matched,
        matched: &mut Matched,
    ) {
        let p = self.trees.private;
        let all = [[subject, pattern]].into_iter().chain(inside.tests.iter().cloned());
        matched.takes.extend(all.map(|[subject, pattern]| self.take(&pattern, &subject)));
        let clones = inside.variables.iter().filter(|_| !self.borrows());
        matched.takes.extend(
            clones.map(|Variable { name, .. }| quote!(let #name = #p::Clone::clone(#name);)),
        );
        matched.tests.extend(inside.tests);
        matched.variables.extend(inside.variables);
    }

    pub fn lent_pattern(&mut self, pat: &Pat, ty: &Ty) -> (TokenStream, Matched) {
        let mut inside = Matched { is_lent: true, is_behind: true, ..Matched::default() };
        (self.pattern(pat, ty, &mut inside), inside)
    }

    pub fn take(&self, pattern: &TokenStream, subject: &TokenStream) -> TokenStream {
        let p = self.trees.private;
        quote!(let #pattern = #subject else { #p::lowering::unreachable!("the guard has matched this") };)
    }

    fn cut_here(&mut self, matched: &mut Matched) -> Ident {
        let local = self.local();
        matched.roots.extend((!matched.is_behind).then(|| local.clone()));
        local
    }

    /// `inside` gives the subject and the pattern of the test, and then those of the take.
    fn cut(
        &mut self,
        matched: &mut Matched,
        inside: impl FnOnce(&mut Self, &Ident, &mut Matched) -> [TokenStream; 4],
    ) -> TokenStream {
        let (local, places) = (self.cut_here(matched), (matched.tests.len(), matched.takes.len()));
        let was_behind = std::mem::replace(&mut matched.is_behind, true);
        let [borrowed, test, taken, pattern] = inside(self, &local, matched);
        matched.is_behind = was_behind;
        matched.tests.insert(places.0, [borrowed, test]);
        matched.takes.insert(places.1, self.take(&pattern, &taken));
        local.into_token_stream()
    }

    fn slice(&mut self, slice: &syn::PatSlice, ty: &Ty, matched: &mut Matched) -> TokenStream {
        let p = self.trees.private;
        let rest = slice.elems.iter().position(|pat| match pat {
            Pat::Ident(syn::PatIdent { subpat: Some((_, inner)), .. }) => {
                matches!(**inner, Pat::Rest(_))
            }
            other => matches!(other, Pat::Rest(_)),
        });
        let middle = match rest.map(|rest| &slice.elems[rest]) {
            Some(Pat::Ident(it)) => Pat::Ident(syn::PatIdent { subpat: None, ..it.clone() }),
            _ => syn::parse_quote!(_),
        };
        self.cut(matched, |this, local, matched| {
            let mut each = |pats: &mut dyn Iterator<Item = &Pat>| {
                Vec::from_iter(pats.map(|pat| this.pattern(pat, &ty.item(), matched)))
            };
            let before = each(&mut slice.elems.iter().take(rest.unwrap_or(usize::MAX)));
            let after =
                each(&mut slice.elems.iter().skip(rest.map_or(usize::MAX, |rest| rest + 1)));
            let middle = rest.map(|_| {
                this.pattern(&middle, &Ty::new(Kind::List, "Vec", vec![ty.item()]), matched)
            });
            let between = middle.as_ref().map(|name| {
                if name.to_string() == "_" { quote!(..,) } else { quote!(#name @ ..,) }
            });
            let (borrowed, test) =
                (quote!(&#local[..]), quote!([#(#before,)* #between #(#after,)*]));
            if this.borrows() {
                return [borrowed.clone(), test.clone(), borrowed, test];
            }
            let items = if ["Rc[]", "Arc[]"].contains(&&*ty.name) {
                quote!(#local.to_vec())
            } else {
                quote!(#local)
            };
            let (lens, middle) = ([before.len(), after.len()], middle.unwrap_or(quote!(_)));
            [
                borrowed,
                test,
                quote!(#p::lowering::split::<_, #(#lens),*>(#items)),
                quote!(([#(#before),*], #middle, [#(#after),*])),
            ]
        })
    }
}

/// In shorthand where that can be, or a lint would ask the user for it.
pub fn field(member: &syn::Member, pattern: TokenStream) -> TokenStream {
    match member {
        syn::Member::Named(name) if *name == pattern.to_string() => pattern,
        _ => quote!(#member: #pattern),
    }
}
