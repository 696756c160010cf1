//! The right side of a rule.
//!
//! Its constructors are a template, and all else is the user's own code. That code runs first, on the
//! variables where they lie, so a panic in it loses none. The template is built last, from their moved values.

mod own_code;
mod template;

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use syn::visit_mut::VisitMut;
use syn::{Expr, Ident, Pat};

use super::exits::{argument_of, at_each_end, failure};
use super::header::{Header, Rule};
use super::pattern::{Pattern, Variable, field};
use crate::arms::diverges;
use crate::arms::uses::Uses;
use crate::errors::Errors;
use template::Template;

/// The code that tries one rule, and returns if it fires.
pub fn rule(header: &Header, rule: &Rule, pat: &Pat, errors: &mut Errors) -> Option<TokenStream> {
    let (p, pattern) = (&header.private, Pattern::read(pat, errors)?);
    let (guard, body) = marked(rule, &pattern.variables);
    if let Some(Variable { name, .. }) = pattern.variables.iter().find(|it| it.is_mutable) {
        errors.at(name, format!("`{name}` stays in the tree until the rule has succeeded, so remove `mut`; change a clone, or use a closure that takes `&mut`"));
        return None;
    }
    let start = || Right {
        header,
        pattern: &pattern,
        text: &rule.text,
        read: BTreeSet::new(),
        in_macros: BTreeSet::new(),
        alone: BTreeSet::new(),
        needs_spans: false,
        closures: 0,
    };
    let mut right = start();
    let body = right.result(body);
    let (preamble, mut in_guard) = (right.preamble(), start());
    let guard = guard.map_or(quote!(true), |guard| in_guard.code(guard));

    // One that nothing uses is bound all the same, for the compiler to say so.
    let is_bound = |number: &usize| in_guard.read.contains(number) || !right.uses(*number);
    let bindings = (0..pattern.variables.len()).filter(is_bound).map(|it| right.binding(it));
    let spans = in_guard.needs_spans.then(|| right.spans());
    let (own, test, fired) =
        (field(pattern.root.number), pattern.root.tested(p), right.fired(0, &[]));
    Some(quote!('__rule: for () in [()] {
        let #own = __subject.get();
        #test #(#bindings)* #spans
        let _: #p::rules::TheNewNode = if #guard {
            if __subject.is_shared() { return #fired; }
            #preamble #body
        } else {
            continue;
        };
    }))
}

/// The guard and the right side, with each use of a variable marked.
fn marked(rule: &Rule, variables: &[Variable]) -> (Option<Expr>, Expr) {
    let (mut guard, mut body) = (rule.arm.guard.clone(), rule.arm.body.clone());
    let mut uses = Uses::of(variables.iter().map(|it| it.name.clone()), &|_| false);
    uses.opens = super::macros::arguments;
    guard.iter_mut().chain([&mut body]).for_each(|expr| uses.visit_expr_mut(expr));
    (guard, body)
}

struct Right<'a> {
    header: &'a Header,
    pattern: &'a Pattern,
    text: &'a str,
    /// The variables that the user's code uses, and of these the ones in a macro that cannot be read.
    read: BTreeSet<usize>,
    in_macros: BTreeSet<usize>,
    /// Those that stand alone in a template.
    alone: BTreeSet<usize>,
    /// Whether the user's code has a constructor in it.
    needs_spans: bool,
    /// How many closures are open, in which `?` and `return` are Rust's own.
    closures: usize,
}

impl Right<'_> {
    fn spans(&self) -> TokenStream {
        let p = &self.header.private;
        quote!(let __spans = (&#p::rules::Spanned(__subject.get())).__spans();)
    }

    fn fired(&self, levels: u32, values: &[Ident]) -> TokenStream {
        let (p, text) = (&self.header.private, self.text);
        quote!(#p::Ok(#p::Some(#p::rules::Fired { rule: &#text, levels: #levels, has_values: false #(|| #p::rules::may_hold_trees(&#values))* })))
    }

    /// A statement that makes the variable's stand-in, if the `__mode` needs one, and a call that takes it.
    /// They are apart so that a panic in a `Default` comes before anything has moved.
    fn take(&self, number: usize) -> [TokenStream; 2] {
        let Variable { name, node, is_rest, .. } = &self.pattern.variables[number];
        let at = Span::call_site().located_at(name.span());
        let (local, stand_in) = (field(*node), format_ident!("__stand_in{number}"));
        let maker = Ident::new("__maker", at);
        let [of, make, own] = if *is_rest {
            [quote!(item), quote!(stand_ins), quote!(own_rest)]
        } else {
            [quote!(field), quote!(stand_in), quote!(own)]
        };
        [
            quote!(
                let #maker = (&&&&&&&__root.#of(#local)).__maker();
                let #stand_in = __mode.#make(#maker, #local);
            ),
            quote!(__mode.#own(#stand_in, #local)),
        ]
    }

    fn uses(&self, number: usize) -> bool {
        self.read.contains(&number) || self.alone.contains(&number)
    }

    fn binding(&self, number: usize) -> TokenStream {
        let Variable { name, node, .. } = &self.pattern.variables[number];
        let local = field(*node);
        quote!(let #name = #local;)
    }

    /// Binds the variables that the user's code uses.
    fn preamble(&self) -> TokenStream {
        let spans = self.needs_spans.then(|| self.spans());
        let bindings = self.read.iter().map(|number| self.binding(*number));
        quote!(#spans #(#bindings)*)
    }

    /// Code that never gives a value, since each of its ends returns.
    fn result(&mut self, mut expr: Expr) -> TokenStream {
        let (header, p) = (self.header, &self.header.private);
        if let Some(whole) = at_each_end(&mut expr, self, Self::result, Self::parts) {
            return whole;
        }
        if let Some((error, convert)) = failure(header, &expr) {
            let error = self.code(error.clone());
            return quote!({ return #p::Err(#convert(#error)); });
        }
        match argument_of(header, "Ok", &expr) {
            Some(node) => self.result(node.clone()),
            None if diverges(&expr) => self.code(expr),
            None => self.replacement(&expr),
        }
    }

    fn replacement(&mut self, expr: &Expr) -> TokenStream {
        let (p, Pattern { root, variables }) = (&self.header.private, self.pattern);
        let mut template = Template::default();
        let new = self.fitted(expr, &mut Some(&mut template), 0);
        self.alone.extend(&template.variables);
        let is_moved =
            &|number| template.variables.contains(&number) && !variables[number].is_inside;
        let checks = template.variables.intersection(&self.in_macros).map(|number| {
            let Variable { name, node, .. } = &variables[*number];
            let local = field(*node);
            quote!(#p::rules::expect_that_no_macro_hid(#local, #name);)
        });

        // Clones come last, so that a rule which declines has none to drop, however deep.
        let values = template.values.iter().chain(&template.clones);
        let values = values.map(|(local, code)| quote!(let #local = #code;));
        let opaque = Vec::from_iter(template.values.iter().map(|(local, _)| local.clone()));
        let (stand_ins, moves): (Vec<_>, Vec<_>) = (0..variables.len())
            .filter(|number| is_moved(*number))
            .map(|number| {
                let ([stand_in, taken], name) = (self.take(number), &variables[number].name);
                (stand_in, quote!(let #name = #taken;))
            })
            .unzip();
        let spans = self.spans();
        let (own, fired, mode) =
            (field(root.number), self.fired(template.levels, &opaque), root.mode(p, is_moved));
        let (unshared, (apart, left)) = (root.unshared(p, is_moved), root.taken_apart(p, is_moved));
        quote!({
            #(#checks)* #(#values)* #spans
            let (__fired, __mode) = (#fired, #mode);
            #(#stand_ins)* #unshared
            let (#(#left,)*) = __mode.replace(__root, __subject.change(), |#own| {
                #apart #(#moves)*
                ((#(__mode.left_over(#left),)*), #new)
            });
            #((&__root.field(&#left)).__discard(#left);)*
            return __fired;
        })
    }
}
