//! The right side of a rule.
//!
//! Its constructors are a template, and all else is the user's own code. That code runs first, on the
//! variables where they lie. The template is built last, from their moved values.

mod own_code;
mod template;

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use syn::visit_mut::VisitMut;
use syn::{Expr, Ident, Pat};

use super::exits::{argument_of, at_each_end, can_leave, failure};
use super::header::{Header, Rule};
use super::pattern::{Pattern, Variable, field};
use super::variables::Context;
use crate::arms::diverges;
use crate::arms::uses::Uses;
use crate::errors::Errors;
use template::{Template, value_local};

/// The code that tries one rule, and returns if it fires.
pub fn rule(header: &Header, rule: &Rule, pat: &Pat, errors: &mut Errors) -> Option<TokenStream> {
    let (p, pattern) = (&header.private, Pattern::read(pat, errors)?);
    let (guard, body, in_macros) = marked(rule, &pattern.variables);

    let can_leave = can_leave(header, &rule.arm.body);
    let mutable =
        Vec::from_iter(pattern.variables.iter().enumerate().filter(|(_, it)| it.is_mutable));
    if let Some((_, Variable { name, .. })) =
        mutable.iter().find(|(_, it)| can_leave && !it.is_inside)
    {
        errors.at(name, format!("this rule may decline or fail, and `{name}` would be lost by then; move that test to a guard, or change a clone"));
        return None;
    }
    let start = |owned| Right {
        header,
        pattern: &pattern,
        text: &rule.text,
        owned,
        in_macros: &in_macros,
        consumed: BTreeSet::new(),
        read: BTreeSet::new(),
        moved: BTreeSet::new(),
        needs_spans: false,
        closures: 0,
    };
    // A first reading finds the variables that the user's code takes.
    let mut first = start(BTreeSet::new());
    first.result(body.clone());
    let is_owned = |number: &usize| match &pattern.variables[*number] {
        it if it.is_inside => first.read.contains(number) || first.moved.contains(number),
        it => it.is_mutable || !can_leave && first.consumed.contains(number),
    };
    let mut right = start((0..pattern.variables.len()).filter(is_owned).collect());
    let body = right.result(body);
    let (preamble, mut in_guard) = (right.preamble(), start(BTreeSet::new()));
    let guard = guard.map_or(quote!(true), |guard| in_guard.code(guard, Context::Value));

    // One that nothing uses is bound all the same, for the compiler to say so.
    let is_bound = |number: &usize| {
        in_guard.read.contains(number)
            || !first.read.contains(number) && !first.moved.contains(number)
    };
    let bindings = (0..pattern.variables.len()).filter(is_bound).map(|number| {
        let Variable { name, node, .. } = &pattern.variables[number];
        let local = field(*node);
        quote!(let #name = #local;)
    });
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

/// The guard and the right side, with each use of a variable marked, and the variables that a macro may use.
fn marked(rule: &Rule, variables: &[Variable]) -> (Option<Expr>, Expr, BTreeSet<usize>) {
    let (mut guard, mut body) = (rule.arm.guard.clone(), rule.arm.body.clone());
    let mut uses = Uses::of(variables.iter().map(|it| it.name.clone()), &|_| false);
    uses.opens = super::variables::arguments;
    guard.iter_mut().chain([&mut body]).for_each(|expr| uses.visit_expr_mut(expr));
    (guard, body, uses.in_macros)
}

struct Right<'a> {
    header: &'a Header,
    pattern: &'a Pattern,
    text: &'a str,
    /// The variables that the user's code may own: clones, and those that it takes.
    owned: BTreeSet<usize>,
    in_macros: &'a BTreeSet<usize>,
    /// Those that the user's code uses, and of these the ones that Rust would move or copy.
    read: BTreeSet<usize>,
    consumed: BTreeSet<usize>,
    /// Those that stand alone in a template.
    moved: BTreeSet<usize>,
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

    fn taker(&self, number: usize) -> Ident {
        let at = Span::call_site().located_at(self.pattern.variables[number].name.span());
        format_ident!("__taker{number}", span = at)
    }

    /// A statement that chooses how the variable could be taken from a node that stays whole, and a call
    /// that takes it in the `mode`.
    fn take(&self, number: usize, mode: TokenStream) -> [TokenStream; 2] {
        let Variable { node, is_rest, .. } = &self.pattern.variables[number];
        let (local, taker) = (field(*node), self.taker(number));
        let (of, own) =
            if *is_rest { (quote!(item), quote!(own_rest)) } else { (quote!(field), quote!(own)) };
        [
            quote!(let #taker = (&&&&&&&__root.#of(#local)).__taker();),
            quote!(#mode.#own(#taker, #local)),
        ]
    }

    /// Whether the variable is taken only where it is used. The others that are owned are ordinary locals.
    fn is_in_a_slot(&self, number: usize) -> bool {
        let Variable { is_mutable, is_inside, .. } = self.pattern.variables[number];
        self.owned.contains(&number)
            && !is_mutable
            && !is_inside
            && !self.in_macros.contains(&number)
    }

    /// Binds the variables that the user's code uses.
    fn preamble(&self) -> TokenStream {
        let (p, variables) = (&self.header.private, &self.pattern.variables);
        let is_used = |number: usize| {
            !variables[number].is_inside
                && (self.read.contains(&number) || self.moved.contains(&number))
        };
        let (mut before, mut after, mut takes) = (Vec::new(), Vec::new(), false);
        for (number, Variable { name, node, is_mutable, is_rest, is_inside }) in
            variables.iter().enumerate()
        {
            let (local, mutability) =
                (field(*node), is_mutable.then(|| quote_spanned!(name.span()=> mut)));
            match (self.owned.contains(&number), is_inside) {
                (true, true) if *is_rest => before.push(quote!(let #mutability #name = #local.to_vec();)),
                (true, true) => before.push(quote_spanned!(Span::call_site().located_at(name.span())=> let #mutability #name = #p::Clone::clone(#local);)),
                (true, false) => {
                    let [choice, mut taken] = self.take(number, quote!(#p::rules::InPlace));
 if self.is_in_a_slot(number) {
    let (taker, slot) = (self.taker(number), if *is_rest { quote!(__slot_of_rest) } else { quote!(__slot) });
    taken = quote!(#taker.#slot(#local));
 }
                    before.push(choice);
                    after.push(quote!(let #mutability #name = #taken;));
                    takes = true;
                }
                (false, false) if is_used(number) => {
                    let binding = self.read.contains(&number).then(|| quote!(let #name = #local;));
                    after.push(quote!(let #local = &*#local; #binding));
                }
                _ => {}
            }
        }
        let is_wanted = |number| {
            is_used(number) || self.owned.contains(&number) && !variables[number].is_inside
        };
        let (spans, unshared) = (
            self.needs_spans.then(|| self.spans()),
            takes.then(|| self.pattern.root.unshared(p, &is_wanted)),
        );
        // The spans of a template are read here too, if the node cannot be looked at again.
        let spans = spans.or_else(|| takes.then(|| self.spans()));
        quote!(#spans #(#before)* #unshared #(#after)*)
    }

    fn takes_variables(&self) -> bool {
        self.owned.iter().any(|number| !self.pattern.variables[*number].is_inside)
    }

    /// Code that never gives a value, since each of its ends returns.
    fn result(&mut self, mut expr: Expr) -> TokenStream {
        let (header, p) = (self.header, &self.header.private);
        if let Some(whole) = at_each_end(&mut expr, self, Self::result, |this, expr| {
            this.parts(expr, Context::Value)
        }) {
            return whole;
        }
        if let Some((error, convert)) = failure(header, &expr) {
            let error = self.code(error.clone(), Context::Value);
            return quote!({ return #p::Err(#convert(#error)); });
        }
        match argument_of(header, "Ok", &expr) {
            Some(node) => self.result(node.clone()),
            None if diverges(&expr) => self.code(expr, Context::Value),
            None => self.replacement(&expr),
        }
    }

    fn replacement(&mut self, expr: &Expr) -> TokenStream {
        let (p, Pattern { root, variables }) = (&self.header.private, self.pattern);
        let mut template = Template::default();
        let new = self.fitted(expr, &mut Some(&mut template), 0);
        self.moved.extend(&template.moved);
        let is_moved = &|number| template.moved.contains(&number);

        let (locals, values) = (
            (0..template.values.len()).map(value_local),
            template.values.iter().map(|(value, _)| value),
        );
        let opaque = Vec::from_iter(
            template
                .values
                .iter()
                .enumerate()
                .filter(|(_, it)| it.1)
                .map(|(number, _)| value_local(number)),
        );
        let (choices, moves): (Vec<_>, Vec<_>) = template
            .moved
            .iter()
            .map(|number| {
                let ([choice, taken], name) =
                    (self.take(*number, quote!(__mode)), &variables[*number].name);
                (choice, quote!(let #name = #taken;))
            })
            .unzip();
        let spans = (!self.takes_variables()).then(|| self.spans());
        let (own, fired, mode) =
            (field(root.number), self.fired(template.levels, &opaque), root.mode(p, is_moved));
        let (unshared, (apart, left)) = (root.unshared(p, is_moved), root.taken_apart(p, is_moved));
        quote!({
            #(let #locals = #values;)* #(#choices)* #spans
            let (__fired, __mode) = (#fired, #mode);
            #unshared
            let (#(#left,)*) = __mode.replace(__root, __subject.change(), |#own| {
                #apart #(#moves)*
                ((#(__mode.left_over(#left),)*), #new)
            });
            #((&__root.field(&#left)).__discard(#left);)*
            return __fired;
        })
    }
}
