//! The right side of a case: Rust, in which constructors are the target's and need no boxes, and a
//! variable is lowered where it is put in one.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprCall, Ident, Local, Member, Path};

use super::carry::Value;
use super::patterns::Variable;
use super::trees::Constructor;
use super::ty::{Kind, Side, Ty};
use super::units::Lowering;
use crate::arms::uses::{self, Uses};
use crate::arms::{diverges, is_capitalised, tails};
use crate::names::spelling;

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
    /// Those that it has lowered.
    lowered: BTreeSet<usize>,
    calls_itself: bool,
    /// Whether the user's own code gives a value that holds trees.
    makes_trees: bool,
}

impl Lowering<'_> {
    pub fn place(&mut self, value: Value, want: &Want) -> TokenStream {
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
        let mut builder = Builder {
            lowering: self,
            case,
            variables: BTreeMap::new(),
            lowered: BTreeSet::new(),
            calls_itself: false,
            makes_trees: false,
        };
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
        builder.expect_all_lowered(variables);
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

/// The call, if `expr` is one of the lowering itself, and whether a `?` follows it.
fn own_call<'e>(name: &Ident, expr: &'e Expr) -> Option<(&'e ExprCall, bool)> {
    match expr {
        Expr::Call(call)
            if matches!(&*call.func, Expr::Path(it) if it.path.is_ident(name))
                && !call.args.is_empty() =>
        {
            Some((call, false))
        }
        Expr::Try(it) => own_call(name, &it.expr).map(|(call, _)| (call, true)),
        _ => None,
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
    /// Between two trees the compiler finds a child that was not lowered. Within one it cannot.
    fn expect_all_lowered(&mut self, variables: &[Variable]) {
        let trees = self.lowering.trees;
        let is_left = |(number, it): &(usize, &Variable)| {
            trees.holds_trees(&it.ty)
                && !self.lowered.contains(number)
                && !it.name.to_string().starts_with('_')
        };
        if trees.header.keeps_the_type()
            && self.makes_trees
            && !self.calls_itself
            && let Some((_, Variable { name, .. })) = variables.iter().enumerate().find(is_left)
        {
            self.lowering.error_at(name.span(), format!(
            "nothing in this case lowers `{name}`; write it bare in a constructor or as the result, or call `{}` on it",
            trees.header.name
        ));
        }
    }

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
    fn value(&mut self, expr: &Expr) -> Option<Value> {
        let p = self.lowering.trees.private;
        let (variable, is_cloned) = match expr {
            Expr::MethodCall(it) if it.method == "clone" && it.args.is_empty() => {
                (&*it.receiver, true)
            }
            other => (other, false),
        };
        let (number, name) = uses::variable(variable)?;
        let value = self.variables.get(&number)?;
        self.lowered.insert(number);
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
                self.makes_trees = true;
                let items = self.build(items, &Want::Any);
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
                    .map(|part| (self.build(part, &Want::One(ty.item())), ty.item()))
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
                    .map(|(part, ty)| (self.build(part, &Want::One(ty.clone())), ty.clone()))
                    .collect();
                (self.lowering.in_order(parts, |parts| quote!((#(#parts,)*))), ty)
            }
            (Expr::Call(call), _, Some(ty))
                if ty.kind == Kind::Maybe
                    && spelling(&call.func) == "Some"
                    && call.args.len() == 1 =>
            {
                let (some, item) = (&call.func, self.build(&call.args[0], &Want::One(ty.item())));
                (quote!(#some(#item)), ty)
            }
            _ => self.constructor(expr, want)?,
        };
        Some(self.lowering.place(Value::new(code, &ty.as_new(), false), want))
    }

    fn items(&mut self, array: &syn::ExprArray, want: &Want) -> TokenStream {
        let each: Vec<_> = array.elems.iter().map(|item| self.build(item, want)).collect();
        quote!({ #(#each;)* })
    }

    /// A constructor of the target with its fields, and its type.
    fn constructor(&mut self, expr: &Expr, want: &Want) -> Option<(TokenStream, Ty)> {
        let (path, fields): (_, Vec<(Member, &Expr)>) = match expr {
            Expr::Path(it) => (&it.path, Vec::new()),
            Expr::Struct(it) if it.rest.is_none() => (
                &it.path,
                it.fields.iter().map(|field| (field.member.clone(), &field.expr)).collect(),
            ),
            Expr::Call(ExprCall { func, args, .. }) => match &**func {
                Expr::Path(it) => {
                    (&it.path, (0..).map(|index: usize| index.into()).zip(args).collect())
                }
                _ => return None,
            },
            _ => return None,
        };
        let (ty, constructor) = self.resolve(path, &fields, want)?;
        let span = path.span();
        if matches!(expr, Expr::Path(_)) && !constructor.fields.is_empty() {
            // As a function, it takes its fields as they are declared.
            return matches!(want, Want::Any)
                .then(|| (self.lowering.trees.path(&ty, &constructor, span), Ty::unknown()));
        }
        let fields = fields.into_iter().map(|(member, value)| {
            self.lowering.here.place = format!("{}.{}", constructor.name(&ty), spelling(&member));
            let to = constructor.field(&member).cloned();
            let code = self.build(value, &to.clone().map_or(Want::Any, Want::One));
            (member, code, to.unwrap_or_else(Ty::unknown))
        });
        let (fields, lowering) = (fields.collect(), &mut *self.lowering);
        let code = lowering.construct(lowering.trees.path(&ty, &constructor, span), fields);
        // Where nothing says what is wanted, a node is wrapped as the result of its case would be.
        let outer = lowering.here.target.without_pointers();
        if matches!(want, Want::Any)
            && lowering.trees.chain(&outer)[1..].contains(&ty)
            && !lowering.here.frames.is_empty()
        {
            return Some((lowering.carry(Value::new(code, &ty.as_new(), false), &outer), outer));
        }
        Some((code, ty))
    }

    /// It looks in the type that is wanted, then in that of the case, and then in all.
    fn resolve(
        &mut self,
        path: &Path,
        fields: &[(Member, &Expr)],
        want: &Want,
    ) -> Option<(Ty, Constructor)> {
        let trees = self.lowering.trees;
        let name = &path.segments.last().filter(|last| is_capitalised(&last.ident))?.ident;
        let find = |types: Vec<Ty>| {
            let mut found: Vec<_> = types
                .into_iter()
                .filter_map(|ty| Some((ty.clone(), trees.constructor(&ty, path)?)))
                .collect();
            let fits =
                |it: &Constructor| fields.iter().all(|(member, _)| it.field(member).is_some());
            if found.iter().any(|(_, it)| fits(it)) {
                found.retain(|(_, it)| fits(it));
            }
            found.retain(|(ty, _)| ty.kind == Kind::Own(Side::Target));
            found
        };
        if let Want::One(ty) | Want::Items(_, ty) = want {
            let found = find(trees.chain(ty)).into_iter().next();
            if found.is_some() || !ty.is_lowered() {
                return found;
            }
        }
        if path.segments.len() == 1
            && ["Some", "None", "Ok", "Err"].iter().any(|standard| name == standard)
        {
            return None;
        }
        let found = find(trees.chain(&self.lowering.here.target)).into_iter().next();
        match &found.map_or_else(|| find(trees.all(Side::Target).collect()), |it| vec![it])[..] {
            [] => None,
            [first, others @ ..] => {
                if let Some((other, _)) = others.first() {
                    self.lowering.error(format!(
                        "`{}` and `{}` both have a `{name}`; write the type before it",
                        first.0.name, other.name
                    ));
                }
                Some(first.clone())
            }
        }
    }

    /// A call of the lowering itself, and the type of its value if that is known.
    fn recursion(
        &mut self,
        call: &ExprCall,
        is_tried: bool,
        want: &Want,
    ) -> (TokenStream, Option<Ty>) {
        let (p, header) = (self.lowering.trees.private, self.lowering.trees.header);
        if call.args.len() != header.context.len() + 1 {
            let message =
                format!("`{}` takes a tree and {} more", header.name, header.context.len());
            return (self.lowering.error(message), None);
        }
        self.calls_itself = true;
        let is_a_value = is_tried == header.can_fail();
        let locals: Vec<_> = header.context.iter().map(|_| self.lowering.local()).collect();
        let given: Vec<_> =
            call.args.iter().skip(1).map(|argument| self.build(argument, &Want::Any)).collect();
        let (names, types): (Vec<_>, Vec<_>) =
            header.context.iter().map(|(name, ty)| (name, ty)).unzip();
        let context = quote!(#(let #locals: #types = #given;)* #(let #names = #locals;)*);

        let (mut ty, mut before) = (None, TokenStream::new());
        let lowered = match (self.value(&call.args[0]), want) {
            (Some(value), Want::One(_) | Want::Items(..)) if is_a_value => {
                self.lowering.place(value, want)
            }
            (Some(value), _) => {
                ty = self.lowering.counterpart(&value.ty);
                match &ty {
                    Some(to) => self.lowering.carry(value, to),
                    None => self.lowering.error(format!("the target has nothing that a `{}` is known to become; put it in a constructor", value.ty)),
                }
            }
            (None, _) => {
                let (local, tree) = (self.lowering.local(), self.build(&call.args[0], &Want::Any));
                before = quote!(let #local = #tree;);
                let lowered = self.lowering.dispatched(local);
                if is_a_value { self.fit(lowered, want) } else { lowered }
            }
        };
        let (output, result) =
            (header.returning(quote!(_)), self.lowering.succeed(lowered.clone()));
        match is_a_value {
            true => (quote!(({ #before #context #lowered })), ty),
            false => (
                quote!(({ #before #context #p::lowering::attempt(|| -> #output { #result }) })),
                None,
            ),
        }
    }

    /// Any other expression, whose own parts may be special.
    fn ordinary(&mut self, mut expr: Expr, want: &Want) -> TokenStream {
        let Some(all) = tails(&mut expr) else {
            self.inside(&mut expr);
            return if diverges(&expr) { quote!(#expr) } else { self.fit(quote!(#expr), want) };
        };
        // The tails come last, so that the `let`s before them are known.
        let taken: Vec<_> = all
            .into_iter()
            .map(|tail| std::mem::replace(tail, Expr::Verbatim(quote!(()))))
            .collect();
        visit_mut::visit_expr_mut(self, &mut expr);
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
        self.makes_trees |= matches!(want, Want::One(ty) if self.lowering.trees.holds_trees(ty));
        match want {
            Want::One(ty) if ty.kind == Kind::Pointer && ty.is_lowered() => {
                quote!(#p::lowering::From::from(#code))
            }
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
