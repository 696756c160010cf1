//! Finds the uses of an arm's variables, where nothing hides them.

use proc_macro2::TokenStream;
use std::collections::BTreeSet;

use syn::punctuated::Punctuated;
use syn::visit::Visit;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Expr, Ident, LitInt, Local, Pat, Stmt, Token, parse_quote};

/// Gives each use an attribute with the number of its variable, which [`number`] reads. It also turns
/// `vec![a, b]` into an array, for [`restore_vec`] to undo.
pub struct Uses<'a> {
    /// The innermost last. One without a number only hides others.
    scope: Vec<(Ident, Option<usize>)>,
    count: usize,
    /// Whether a `let name = value` declares one more variable.
    declares: &'a dyn Fn(&Expr) -> bool,
    /// The variables that a macro may use.
    pub in_macros: BTreeSet<usize>,
    /// Reads a macro, if uses are to be marked in it.
    pub opens: fn(&syn::Macro) -> Option<Arguments>,
}

/// The expressions that a macro starts with, and its other tokens.
pub type Arguments = (Vec<Expr>, TokenStream);

const USE: &str = "hfix_variable";

pub fn number(attrs: &[Attribute]) -> Option<usize> {
    attrs
        .iter()
        .find(|attr| attr.path().is_ident(USE))?
        .parse_args::<LitInt>()
        .ok()?
        .base10_parse()
        .ok()
}

/// The number and the name of the variable that `expr` is.
pub fn variable(expr: &Expr) -> Option<(usize, &Ident)> {
    let Expr::Path(it) = expr else { return None };
    number(&it.attrs).zip(it.path.get_ident())
}

/// The variables that `pat` binds.
pub fn names(pat: &Pat) -> Vec<Ident> {
    struct Names(Vec<Ident>);

    impl Visit<'_> for Names {
        fn visit_pat_ident(&mut self, pat: &syn::PatIdent) {
            self.0.extend((!super::is_capitalised(&pat.ident)).then(|| pat.ident.clone()));
            syn::visit::visit_pat_ident(self, pat);
        }

        fn visit_expr(&mut self, _: &Expr) {}
    }

    let mut names = Names(Vec::new());
    names.visit_pat(pat);
    names.0
}

/// Whatever may be a name in `mac`. It is read as text, since a format string may have one.
pub fn words(mac: &syn::Macro) -> Vec<String> {
    let text = mac.tokens.to_string();
    text.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned).collect()
}

/// Turns an array that was a `vec![..]` back into one.
pub fn restore_vec(expr: &mut Expr) {
    if let Expr::Array(syn::ExprArray { attrs, elems, .. }) = expr
        && attrs.iter().any(|attr| attr.path().is_ident("hfix_vec"))
    {
        *expr = Expr::Verbatim(quote::quote!(vec![#elems]));
    }
}

impl<'a> Uses<'a> {
    pub fn of(names: impl Iterator<Item = Ident>, declares: &'a dyn Fn(&Expr) -> bool) -> Self {
        let scope: Vec<_> = names.zip((0..).map(Some)).collect();
        Uses { count: scope.len(), scope, declares, in_macros: BTreeSet::new(), opens: |_| None }
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.scope.iter().rfind(|(other, _)| other == name)?.1
    }

    fn hide(&mut self, pat: &Pat) {
        self.scope.extend(names(pat).into_iter().map(|name| (name, None)));
    }

    fn nested(&mut self, body: impl FnOnce(&mut Self)) {
        let outer = self.scope.len();
        body(self);
        self.scope.truncate(outer);
    }
}

impl VisitMut for Uses<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Expr::Macro(it) = expr
            && it.mac.path.is_ident("vec")
            && let Ok(items) =
                it.mac.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)
        {
            *expr = parse_quote!(#[hfix_vec] [#items]);
        }
        match expr {
            Expr::Path(it) => {
                let number = it.path.get_ident().and_then(|name| self.find(&name.to_string()));
                let at = syn::spanned::Spanned::span(&it.path);
                it.attrs.extend(
                    number.map(|number| syn::parse_quote_spanned!(at=> #[hfix_variable(#number)])),
                );
            }
            Expr::Closure(it) => self.nested(|uses| {
                it.inputs.iter().for_each(|pat| uses.hide(pat));
                uses.visit_expr_mut(&mut it.body);
            }),
            Expr::ForLoop(it) => self.nested(|uses| {
                uses.visit_expr_mut(&mut it.expr);
                uses.hide(&it.pat);
                uses.visit_block_mut(&mut it.body);
            }),
            Expr::If(it) => {
                self.nested(|uses| {
                    uses.visit_expr_mut(&mut it.cond);
                    uses.visit_block_mut(&mut it.then_branch);
                });
                it.else_branch.iter_mut().for_each(|(_, otherwise)| self.visit_expr_mut(otherwise));
            }
            Expr::While(it) => self.nested(|uses| visit_mut::visit_expr_while_mut(uses, it)),
            Expr::Let(it) => {
                self.visit_expr_mut(&mut it.expr);
                self.hide(&it.pat);
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        self.nested(|uses| {
            uses.hide(&arm.pat);
            if let Pat::Guard(guarded) = &mut arm.pat {
                uses.visit_expr_mut(&mut guarded.guard);
            }
            uses.visit_expr_mut(&mut arm.body);
        });
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        // So that a `vec![..]` at the end is an expression like any other.
        if let Some(last @ Stmt::Macro(syn::StmtMacro { semi_token: None, .. })) =
            block.stmts.last_mut()
        {
            *last = Stmt::Expr(parse_quote!(#last), None);
        }
        self.nested(|uses| visit_mut::visit_block_mut(uses, block));
    }

    fn visit_local_mut(&mut self, local: &mut Local) {
        local.init.iter_mut().for_each(|init| self.visit_local_init_mut(init));
        match (&local.pat, &local.init) {
            (Pat::Ident(name), Some(init))
                if name.mutability.is_none() && (self.declares)(&init.expr) =>
            {
                let number = self.count;
                self.count += 1;
                self.scope.push((name.ident.clone(), Some(number)));
                local.attrs.push(parse_quote!(#[hfix_variable(#number)]));
            }
            _ => self.hide(&local.pat),
        }
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        self.visit_expr_mut(&mut field.expr);
        if variable(&field.expr).is_some() {
            field.colon_token.get_or_insert_default();
        }
    }

    fn visit_macro_mut(&mut self, mac: &mut syn::Macro) {
        if let Some((mut arguments, rest)) = (self.opens)(mac) {
            arguments.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
            mac.tokens = quote::quote!(#(#arguments,)* #rest);
        }
        let found: Vec<_> = words(mac).iter().filter_map(|word| self.find(word)).collect();
        self.in_macros.extend(found);
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_pat_mut(&mut self, _: &mut Pat) {}

    fn visit_type_mut(&mut self, _: &mut syn::Type) {}
}
