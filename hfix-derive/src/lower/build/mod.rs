//! The right side of a case: Rust, in which constructors are the target's and need no boxes, and a
//! variable is lowered where it is put in one.

mod constructors;
mod recursion;

use std::collections::BTreeMap;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Ident, Local, Member};

use super::carry::Value;
use super::patterns::Variable;
use super::ty::{Kind, Ty};
use super::units::Lowering;
use crate::arms::uses::{self, Uses};
use crate::arms::{diverges, tails};
use crate::names::spelling;
use recursion::own_call;

/// What an expression is to give.
#[derive(Clone)]
pub enum Want {
    One(Ty),
    /// Nothing: it pushes any number of these on that vector.
    Items(Ident, Ty),
    /// Whatever it is, as an argument of the user's function is.
    Any,
}

struct Builder<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    case: usize,
    /// By their numbers.
    variables: BTreeMap<usize, Value>,
}

impl Lowering<'_> {
    pub fn place(&mut self, value: Value, want: &Want) -> TokenStream {
        if self.here.is_at_the_result && !self.keeps_the_wrappers(&value) {
            self.drop_wrappers();
            return self.aside(|this| this.place(value, want));
        }
        match want {
            Want::One(to) => self.carry(value, to),
            Want::Items(out, item) => self.carry_into(value, out, item),
            Want::Any => value.code,
        }
    }

    pub fn right_side(
        &mut self,
        case: usize,
        variables: &[Variable],
        body: &Expr,
        want: &Want,
    ) -> TokenStream {
        let (name, mut body) = (&self.trees.header.name, body.clone());
        if let Expr::Block(it) = &mut body {
            // The braces become ours, so that no lint calls them needless.
            it.block.brace_token = syn::token::Brace(it.span().resolved_at(Span::call_site()));
        }
        let declares = |value: &Expr| own_call(name, value).is_some();
        let mut uses = Uses::of(variables.iter().map(|it| it.name.clone()), &declares);
        uses.visit_expr_mut(&mut body);
        let mutable =
            variables.iter().enumerate().filter(|(_, it)| it.is_mutable).map(|(number, _)| number);
        self.learnt
            .plain_variables
            .extend(uses.in_macros.into_iter().chain(mutable).map(|number| (case, number)));

        let is_borrowed = self.borrows();
        let mut builder = Builder { lowering: self, case, variables: BTreeMap::new() };
        let declarations = variables.iter().enumerate().map(
            |(number, Variable { name, ty, is_mutable, copied_as, .. })| {
                let value = Value {
                    copied_as: copied_as.clone(),
                    ..Value::new(quote!(#name), ty, is_borrowed)
                };
                let (value, mutability) =
                    (builder.declare(number, value), is_mutable.then(|| quote!(mut)));
                quote!(let #mutability #name = #value;)
            },
        );
        let declarations: Vec<_> = declarations.collect();
        let value = builder.build(&body, want);

        quote!(#(#declarations)* #value)
    }

    /// The `guard`, in which these variables are references and should read as values.
    pub fn guard_on_values<'v>(
        &self,
        guard: &Expr,
        variables: impl Iterator<Item = &'v Variable>,
    ) -> TokenStream {
        struct Dereference;

        impl VisitMut for Dereference {
            fn visit_expr_mut(&mut self, expr: &mut Expr) {
                visit_mut::visit_expr_mut(self, expr);
                if let Some((_, name)) = uses::variable(expr) {
                    *expr = Expr::Verbatim(quote!((*#name)));
                }
                uses::restore_vec(expr);
            }
        }

        let mut guard = guard.clone();
        Uses::of(variables.map(|it| it.name.clone()), &|_| false).visit_expr_mut(&mut guard);
        Dereference.visit_expr_mut(&mut guard);
        guard.into_token_stream()
    }
}

/// Whether `place` is a variable of the case, or is inside one.
fn is_a_variable(place: &Expr) -> bool {
    match place {
        Expr::Unary(syn::ExprUnary { expr, .. })
        | Expr::Index(syn::ExprIndex { expr, .. })
        | Expr::Field(syn::ExprField { base: expr, .. }) => is_a_variable(expr),
        other => uses::variable(other).is_some(),
    }
}

impl Builder<'_, '_> {
    fn is_kept(&self, number: usize) -> bool {
        let is_owned = |it: &Value| !it.is_borrowed && self.lowering.discard(&it.ty).is_some();
        self.variables.get(&number).is_some_and(is_owned)
            && !self.lowering.learnt.plain_variables.contains(&(self.case, number))
    }

    /// Returns what the variable is to hold.
    fn declare(&mut self, number: usize, value: Value) -> TokenStream {
        let (p, code, discard) =
            (self.lowering.trees.private, value.code.clone(), self.lowering.discard(&value.ty));
        self.variables.insert(number, value);
        if self.is_kept(number) { quote!(#p::lowering::Kept::new(#code, #discard)) } else { code }
    }

    /// The value of a variable, or of a clone of one, which the caller lowers.
    fn value(&self, expr: &Expr) -> Option<Value> {
        let p = self.lowering.trees.private;
        let (variable, is_cloned) = match expr {
            Expr::MethodCall(it) if it.method == "clone" && it.args.is_empty() => {
                (&*it.receiver, true)
            }
            other => (other, false),
        };
        let (number, name) = uses::variable(variable)?;
        let value = self.variables.get(&number)?;

        let code = match (self.is_kept(number), is_cloned && !value.is_borrowed) {
            (true, true) => quote!(#p::Clone::clone(&*#name)),
            (true, false) => quote!(#p::lowering::Kept::take(#name)),
            (false, true) => quote!(#p::Clone::clone(&#name)),
            (false, false) => quote!(#name),
        };
        Some(Value { code, ..value.clone() })
    }

    fn build(&mut self, expr: &Expr, want: &Want) -> TokenStream {
        let outer = std::mem::replace(&mut self.lowering.here.span, expr.span());
        let code = self.special(expr, want).unwrap_or_else(|| self.ordinary(expr.clone(), want));
        self.lowering.here.span = outer;
        code
    }

    /// As [`Lowering::aside`].
    fn aside<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.lowering.here.is_at_the_result, false);
        let written = write(self);
        self.lowering.here.is_at_the_result = outer;
        written
    }

    fn part(&mut self, expr: &Expr, want: &Want) -> TokenStream {
        self.aside(|this| this.build(expr, want))
    }

    /// The forms that mean more here than in Rust.
    fn special(&mut self, expr: &Expr, want: &Want) -> Option<TokenStream> {
        let (p, header) = (self.lowering.trees.private, self.lowering.trees.header);
        if !matches!(want, Want::Any)
            && let Some(value) = self.value(expr)
        {
            return Some(self.lowering.place(value, want));
        }
        if let Some((call, is_tried)) = own_call(&header.name, expr) {
            return Some(self.recursion(call, is_tried, want).0);
        }
        let wanted = match want {
            Want::One(ty) => Some(ty.without_pointers()),
            _ => None,
        };
        let (code, ty) = match (expr, want, wanted) {
            (Expr::Array(array), Want::Items(..), _) => return Some(self.items(array, want)),
            (Expr::Range(spread), Want::Items(out, _), _) if spread.start.is_none() => {
                let items = spread.end.as_ref()?;
                if self.value(items).is_some() || own_call(&header.name, items).is_some() {
                    return Some(self.build(items, want));
                }

                let items = self.part(items, &Want::Any);
                return Some(quote!({ #p::Extend::extend(&mut *#out, #items); }));
            }
            (Expr::Array(array), _, Some(list)) if list.kind == Kind::List => {
                let out = self.lowering.local();
                let items = self.items(array, &Want::Items(out.clone(), list.item()));
                (self.lowering.list_in(&out, &list, items), list)
            }
            (Expr::Array(array), _, Some(ty)) if ty.kind == Kind::Array => {
                let parts = array
                    .elems
                    .iter()
                    .map(|part| (self.part(part, &Want::One(ty.item())), ty.item()))
                    .collect();
                (self.lowering.in_order(parts, |parts| quote!([#(#parts),*])), ty)
            }
            (Expr::Tuple(tuple), ..) => {
                let (Want::One(ty) | Want::Items(_, ty)) = want else { return None };
                let ty = Some(ty.without_pointers())
                    .filter(|ty| ty.kind == Kind::Tuple && ty.args.len() == tuple.elems.len())?;
                let parts = tuple
                    .elems
                    .iter()
                    .zip(&ty.args)
                    .map(|(part, ty)| (self.part(part, &Want::One(ty.clone())), ty.clone()))
                    .collect();
                (self.lowering.in_order(parts, |parts| quote!((#(#parts,)*))), ty)
            }
            (Expr::Call(call), _, Some(ty))
                if ty.kind == Kind::Maybe
                    && spelling(&call.func) == "Some"
                    && call.args.len() == 1 =>
            {
                let (some, item) = (&call.func, self.part(&call.args[0], &Want::One(ty.item())));
                (quote!(#some(#item)), ty)
            }
            _ => self.constructor(expr, want)?,
        };
        Some(self.lowering.place(Value::new(code, &ty.as_new(), false), want))
    }

    fn items(&mut self, array: &syn::ExprArray, want: &Want) -> TokenStream {
        if self.lowering.here.is_at_the_result {
            self.lowering.drop_wrappers();
        }
        let each: Vec<_> = array.elems.iter().map(|item| self.part(item, want)).collect();
        quote!({ #(#each;)* })
    }

    /// Any other expression, whose own parts may be special.
    fn ordinary(&mut self, mut expr: Expr, want: &Want) -> TokenStream {
        let Some(all) = tails(&mut expr) else {
            self.aside(|this| this.inside(&mut expr));
            return if diverges(&expr) { quote!(#expr) } else { self.fit(quote!(#expr), want) };
        };
        // The tails come last, so that the `let`s before them are known.
        let taken: Vec<_> = all
            .into_iter()
            .map(|tail| std::mem::replace(tail, Expr::Verbatim(quote!(()))))
            .collect();
        self.aside(|this| visit_mut::visit_expr_mut(this, &mut expr));
        for (place, tail) in tails(&mut expr).into_iter().flatten().zip(taken) {
            let built = self.build(&tail, want);
            *place = Expr::Verbatim(built);
        }
        quote!(#expr)
    }

    fn inside(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Reference(it) if it.mutability.is_none() => self.borrowed(&mut it.expr),
            Expr::MethodCall(it) if it.method == "clone" => self.borrowed(&mut it.receiver),
            Expr::Assign(it)
                if own_call(&self.lowering.trees.header.name, &it.right).is_some()
                    && is_a_variable(&it.left) =>
            {
                let message = "this variable is lowered where it is used, so that would happen twice; bind the result with `let`";
                self.lowering.error_at(it.eq_token.span, message);
            }
            Expr::Return(syn::ExprReturn { expr: Some(result), .. }) => {
                if !matches!(&**result, Expr::Call(it) if spelling(&it.func) == "Err") {
                    self.lowering.drop_wrappers();
                }
                self.visit_expr_mut(result);
            }
            Expr::Path(it) => {
                let numbers =
                    uses::number(&std::mem::take(&mut it.attrs)).map(|number| (self.case, number));
                self.lowering.learnt.plain_variables.extend(numbers);
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
        uses::restore_vec(expr);
    }

    /// A place that is only looked at, so that its variable can stay guarded.
    fn borrowed(&mut self, place: &mut Expr) {
        if let Some((number, name)) = uses::variable(place) {
            *place =
                Expr::Verbatim(if self.is_kept(number) { quote!((*#name)) } else { quote!(#name) });
        } else if let Expr::Field(it) = place {
            self.borrowed(&mut it.base);
        } else {
            self.visit_expr_mut(place);
        }
    }

    /// Boxes a value of the user's own, or pushes it.
    fn fit(&mut self, code: TokenStream, want: &Want) -> TokenStream {
        let p = self.lowering.trees.private;

        match want {
            Want::One(ty) if ty.kind == Kind::Pointer && ty.is_lowered() => {
                quote!(#p::lowering::From::from(#code))
            }
            Want::One(ty) if *ty == self.lowering.here.target => self.lowering.wrap_if_bare(code),
            Want::Items(out, item) => {
                let (new, item) = (self.lowering.local(), self.fit(code, &Want::One(item.clone())));
                quote!({ let #new = #item; #out.push(#new); })
            }
            _ => code,
        }
    }
}

impl VisitMut for Builder<'_, '_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match self.special(expr, &Want::Any) {
            Some(code) => *expr = Expr::Verbatim(quote!((#code))),
            None => self.inside(expr),
        }
    }

    fn visit_local_mut(&mut self, local: &mut Local) {
        let header = self.lowering.trees.header;
        let number = uses::number(&local.attrs).inspect(|_| _ = local.attrs.pop());
        let call = local.init.as_ref().and_then(|init| own_call(&header.name, &init.expr));
        let Some((number, (call, is_tried))) = number.zip(call) else {
            return visit_mut::visit_local_mut(self, local);
        };
        let code = match self.recursion(call, is_tried, &Want::Any) {
            (code, Some(ty)) => self.declare(number, Value::new(code, &ty.as_new(), false)),
            (code, None) => code,
        };
        local.init.iter_mut().for_each(|init| *init.expr = Expr::Verbatim(code.clone()));
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        self.visit_expr_mut(&mut field.expr);
        if matches!(&field.member, Member::Named(name) if *name == spelling(&field.expr)) {
            field.colon_token = None;
        }
    }

    fn visit_pat_mut(&mut self, pat: &mut syn::Pat) {
        if let syn::Pat::Guard(guarded) = pat {
            self.visit_expr_mut(&mut guarded.guard);
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_type_mut(&mut self, _: &mut syn::Type) {}
}
