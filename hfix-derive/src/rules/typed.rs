//! Rules on terms at any type, `rules!(Expr<_> { .. })`.
//!
//! A subterm is cheap to clone, so each variable is a value, and the right side is plain Rust. Each
//! constructor becomes a call of a function that the derive has written under its name.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Ident, Pat, Type};

use super::exits::{argument_of, at_each_end, failure, tried};
use super::header::{Header, Rule};
use super::pattern::{Form, Node, Pattern, Test, field, never_a_variable, slice_of};
use crate::arms::uses::{self, Uses};
use crate::arms::{alternatives, diverges, is_a_constant, is_capitalised};
use crate::errors::Errors;
use crate::layer::shape::{inner_types_mut, name_and_arguments};

pub fn is_at_any_sort(ty: &Type) -> bool {
    matches!(name_and_arguments(ty).1[..], [Type::Infer(_)])
}

pub fn closure(header: &Header, ty: &Type, errors: &mut Errors) -> Option<TokenStream> {
    let (Header { private: p, capture, rules, .. }, mut erased) = (header, ty.clone());
    inner_types_mut(&mut erased)
        .into_iter()
        .for_each(|sort| *sort = Type::Verbatim(quote!(#p::open::Erased)));
    let each = rules
        .iter()
        .flat_map(|rule| alternatives(&rule.arm.pat).into_iter().map(move |pat| (rule, pat)));
    let each = Vec::from_iter(each.map(|(own, pat)| rule(header, own, &pat, errors)));
    let (each, report, error) =
        (each.into_iter().collect::<Option<Vec<_>>>()?, header.report(), header.error());
    Some(quote!({
        use #p::open::{StandardConstructors as _, StandardPatterns as _};
        type __Node = <#erased as #p::open::Handle>::Node;
        type __Patterns = <__Node as #p::open::Untyped>::Patterns;
        type __Constructors = <__Node as #p::open::Untyped>::Constructors;
        #p::open::typed_rules::<__Node, #report, _>(#capture |mut __subject| -> #p::rules::Tried<#error> {
            #(#each)*
            #p::Ok(#p::None)
        })
    }))
}

/// The constructor of the language that `name` is, before its fields. A longer path is a payload's.
fn constructor(name: &impl ToTokens) -> Option<Ident> {
    syn::parse2(name.to_token_stream()).ok().filter(is_capitalised)
}

/// The same for a name that stands alone. In capitals, that is a constant.
fn unit_constructor(name: &impl ToTokens) -> Option<Ident> {
    constructor(name).filter(|name| !is_a_constant(name))
}

fn head(node: &Node) -> Option<Ident> {
    match &node.test {
        Test::Whole(pat) => unit_constructor(pat),
        Test::Parts { form: Form::Positional(path, _), .. } => constructor(path),
        Test::Parts { form: Form::Named { path, .. }, .. } => constructor(path),
        _ => None,
    }
}

fn rule(header: &Header, rule: &Rule, pat: &Pat, errors: &mut Errors) -> Option<TokenStream> {
    let (p, pattern, text) = (&header.private, Pattern::read(pat, errors)?, &rule.text);
    if head(&pattern.root).is_none() && !matches!(pattern.root.test, Test::Any) {
        errors.at(pat, "start the rule with a constructor of the language, without a path; one in capitals takes parentheses, as in `PI()`");
        return None;
    }
    // A type for each place, so that no other rule has its hidden sorts, even one inside this one.
    let place = |node: &Node| {
        let name = format_ident!(
            "__{}{}",
            head(node).unwrap_or(format_ident!("Root")),
            node.number,
            span = proc_macro2::Span::call_site()
        );
        quote!({ enum #name {} #p::open::Place::<#name>(#p::PhantomData) })
    };
    let (root, at_root) = (field(pattern.root.number), place(&pattern.root));
    let constructor = |node: &Node| {
        let (patterns, place) = (Ident::new("__Patterns", node.span), place(node));
        head(node).map(|name| quote_spanned!(node.span=> #patterns::#name(#place)))
    };
    let sort = match constructor(&pattern.root) {
        Some(root) => quote!(let __root = #root; let __sort = __root.at_the_root();),
        None => quote!(let __sort = #p::open::any_sort(#at_root);),
    };

    let (mut tests, mut open) = (Vec::new(), vec![&pattern.root]);
    while let Some(node) = open.pop() {
        let (own, at) = (node.local(), node.span);
        let parts = || node.parts().into_iter().map(|part| part.local().into_token_stream());
        tests.push(match (&node.test, constructor(node)) {
            (Test::Parts { form: Form::Named { path, .. }, .. }, Some(_)) => {
                errors.at(path, "in a term at any sort, the fields go by position, and the proof is left out");
                return None;
            }
            (test, Some(constructor)) => {
                let rest = if let Test::Parts { form: Form::Positional(_, rest), .. } = test { *rest } else { None };
                let fields = Form::Positional(None, rest).spell(at, parts());
                let constructor = if node.number == pattern.root.number { quote!(__root) } else { constructor };
                let call = quote_spanned!(at=> #constructor.fields_of(&#own));
                quote!(let #p::Some(#fields) = #call else { continue };)
            }
            (Test::Any, None) => TokenStream::new(),
            (Test::Whole(pat), None) => {
                let (resolved, pat) = never_a_variable(pat);
                quote!(#resolved let (#pat) = #own else { continue };)
            }
            (Test::Text(pat), None) => quote!(let (#pat) = #p::rules::text(&#own) else { continue };),
            (Test::Parts { form, .. }, None) => {
                let pat = form.spell(at, parts());
                quote!(let (#pat) = #p::Clone::clone(&#own) else { continue };)
            }
            (Test::Slice { head, rest, tail }, None) => {
                let (pat, items, rest) = (slice_of(head, rest, tail, quote!(ref)), head.iter().chain(tail).map(Node::local), rest.iter().map(|rest| rest.local()));
                let (items, rest) = (Vec::from_iter(items), Vec::from_iter(rest));
                quote!(let #pat = #own[..] else { continue }; #(let #items = #p::Clone::clone(#items);)* #(let #rest = #rest.to_vec();)*)
            }
        });
        open.extend(node.parts().into_iter().rev());
    }
    let bindings = pattern.variables.iter().map(|variable| {
        let (name, local) = (&variable.name, field(variable.node));
        let mutability = variable.is_mutable.then(|| quote_spanned!(name.span()=> mut));
        if variable.node == pattern.root.number {
            quote!(let #mutability #name = #local.to_term();)
        } else {
            quote!(let #mutability #name = #local;)
        }
    });

    let (mut guard, mut body) =
        (rule.arm.guard.clone().unwrap_or(syn::parse_quote!(true)), rule.arm.body.clone());
    let mut right = Right { header, closures: 0, open: 0, levels: 0 };
    // This opens each `vec![..]`.
    [&mut guard, &mut body]
        .into_iter()
        .for_each(|expr| Uses::of([].into_iter(), &|_| false).visit_expr_mut(expr));
    right.visit_expr_mut(&mut guard);
    let (body, levels) = (right.result(body), right.levels);
    Some(quote!('__rule: for () in [()] {
        #sort
        let #root = #p::open::redex(__subject.get(), __sort);
        #(#tests)* #(#bindings)*
        let _: #p::rules::TheNewNode = if #guard {
            let __fired = #p::Ok(#p::Some(#p::rules::Fired { rule: &#text, levels: #levels, has_values: true }));
            if __subject.is_shared() { return __fired; }
            #body
        } else {
            continue;
        };
    }))
}

struct Right<'h> {
    header: &'h Header,
    /// How many closures are open, in which `?` and `return` are Rust's own.
    closures: usize,
    /// How many constructors are open, and the most that were.
    open: u32,
    levels: u32,
}

impl Right<'_> {
    /// Code that never gives a value, since each of its ends returns.
    fn result(&mut self, mut expr: Expr) -> TokenStream {
        let (header, p) = (self.header, &self.header.private);
        if let Some(whole) = at_each_end(&mut expr, self, Self::result, |this, expr| {
            visit_mut::visit_expr_mut(this, expr)
        }) {
            return whole;
        }
        if let Some((error, convert)) = failure(header, &expr) {
            let mut error = error.clone();
            self.visit_expr_mut(&mut error);
            return quote!({ return #p::Err(#convert(#error)); });
        }
        if let Some(term) = argument_of(header, "Ok", &expr) {
            return self.result(term.clone());
        }
        let (is_a_term, at) = (!diverges(&expr), expr.span());
        self.visit_expr_mut(&mut expr);
        let new = Ident::new("__new", proc_macro2::Span::call_site().located_at(at));
        if is_a_term {
            quote!({ let #new = #expr; #p::open::replace(&mut __subject, __sort, #new); return __fired; })
        } else {
            quote!(#expr)
        }
    }
}

impl VisitMut for Right<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let (name, mut fields) = match expr {
            Expr::Return(syn::ExprReturn { expr: Some(result), .. }) if self.closures == 0 => {
                return *expr = Expr::Verbatim(self.result(*result.clone()));
            }
            Expr::Try(it) if self.closures == 0 => {
                self.visit_expr_mut(&mut it.expr);
                return *expr = Expr::Verbatim(tried(self.header, &it.expr));
            }
            Expr::Call(it) => (constructor(&it.func), it.args.clone()),
            Expr::Path(it) => (unit_constructor(it), Default::default()),
            _ => (None, Default::default()),
        };
        if let Some(name) = name {
            self.open += 1;
            self.levels = self.levels.max(self.open);
            fields.iter_mut().for_each(|field| self.visit_expr_mut(field));
            self.open -= 1;
            return *expr =
                Expr::Verbatim(quote_spanned!(name.span()=> __Constructors::#name(#fields)));
        }
        let is_a_closure = usize::from(matches!(expr, Expr::Closure(_) | Expr::Async(_)));
        self.closures += is_a_closure;
        visit_mut::visit_expr_mut(self, expr);
        self.closures -= is_a_closure;
        uses::restore_vec(expr);
    }

    fn visit_pat_mut(&mut self, _: &mut Pat) {}

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_type_mut(&mut self, _: &mut Type) {}
}
