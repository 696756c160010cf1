//! The bodies of the functions that map the children of a node or a view.
//!
//! Each takes its subject as `__x`, and a state `__f` to hand to the function for each child. The
//! commonest fields are spelled out or call a helper, since a closure is slow to compile.

use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Ident, Type};

use super::exists::Map;
use super::shape::{Form, Holder, Shape, is_primitive, peel};
use super::{By, Constructor, Field, Layer};
use crate::generics::{Params, conditions};
use crate::options::Private;

pub struct Maps<'a> {
    pub private: &'a Private,
    pub layer: &'a Layer,
    pub children: Children,
    /// The paths of the owned node and of the view.
    pub node: TokenStream,
    pub view: TokenStream,
    /// `__x`.
    pub(super) subject: Ident,
    /// The arms of [`or_fail`](Self::or_fail), made once, since a macro runs unoptimised.
    or_fail: Group,
}

/// Where the function for a child comes from.
pub enum Children {
    /// There is an argument for each type of child, and one named `__before`.
    Arguments,
    /// `__f` is a closure.
    Closure,
    /// The first function is for the child with the number `name`, and the second for the others.
    Names { name: Option<usize>, functions: [TokenStream; 2] },
    /// For an indexed enum. `__f` is an `__N`, which maps the family `__F` to `__G`, or to `__G1` and `__G2`.
    Natural {
        universe: TokenStream,
        sorts: Vec<TokenStream>,
        /// The type that has the impl, and its parameters. Only an existential field needs them.
        signature: TokenStream,
        params: Params,
    },
}

/// The argument that holds the function for this type of child.
pub fn argument(index: usize) -> Ident {
    format_ident!("__c{index}")
}

/// `match value { (a, b) => body }`, where `body` is made from what `part` makes of each.
pub fn tuple(
    parts: &[Shape],
    value: &dyn ToTokens,
    mut part: impl FnMut(&Shape, &dyn ToTokens) -> TokenStream,
    body: impl FnOnce(Vec<TokenStream>) -> TokenStream,
) -> TokenStream {
    let names: Vec<_> = (0..parts.len()).map(|index| format_ident!("__part{index}")).collect();
    let body = body(parts.iter().zip(&names).map(|(shape, name)| part(shape, name)).collect());
    quote!(match #value { (#(#names,)*) => #body })
}

pub(super) fn as_tuple(parts: Vec<TokenStream>) -> TokenStream {
    quote!((#(#parts,)*))
}

pub fn in_turn(parts: Vec<TokenStream>) -> TokenStream {
    quote!({ #(#parts;)* })
}

impl<'a> Maps<'a> {
    pub fn new(
        private: &'a Private,
        layer: &'a Layer,
        children: Children,
        [node, view]: [TokenStream; 2],
    ) -> Self {
        let arms = quote!(#private::Ok(__y) => __y, #private::Err(__e) => break '__failed __e);
        let (subject, or_fail) = (format_ident!("__x"), Group::new(Delimiter::Brace, arms));
        Maps { private, layer, children, node, view, subject, or_fail }
    }

    /// The function for a child, as a `TryApply` or an `Apply`.
    pub(super) fn function(&self, index: usize, can_fail: bool) -> TokenStream {
        let p = self.private;
        match &self.children {
            Children::Arguments => argument(index).into_token_stream(),
            Children::Closure => quote!(#p::call),
            Children::Names { name, functions } => {
                functions[usize::from(*name != Some(index))].clone()
            }
            Children::Natural { sorts, .. } => {
                let sort = &sorts[index];
                if can_fail { quote!(__N::try_apply::<#sort>) } else { quote!(__N::apply::<#sort>) }
            }
        }
    }

    pub(super) fn call(&self, index: usize, can_fail: bool, value: &dyn ToTokens) -> TokenStream {
        let function = self.function(index, can_fail);
        quote!(#function(__f, #value))
    }

    pub(super) fn before_list(&self) -> TokenStream {
        let p = self.private;
        match self.children {
            Children::Arguments => quote!(__before),
            Children::Closure | Children::Names { .. } => quote!(#p::go_on),
            Children::Natural { .. } => quote!(__N::before_list),
        }
    }

    /// `Ok(value)`, unless something in it fails. With `?`, each child would cost two trait
    /// look-ups at compile time, and with `return` a `Result` of its own.
    pub fn attempt(&self, value: TokenStream) -> TokenStream {
        let p = self.private;
        let has_children = self.layer.fields().any(|field| field.shape.has_children());
        if has_children || matches!(self.children, Children::Names { .. }) {
            quote!(#p::Err { 0: '__failed: { return #p::Ok { 0: #value } } })
        } else if self.layer.constructors.is_empty() {
            value
        } else {
            quote!(#p::Ok { 0: #value })
        }
    }

    /// `result?`, inside an [`attempt`](Self::attempt).
    pub(super) fn or_fail(&self, result: TokenStream) -> TokenStream {
        let arms = &self.or_fail;
        quote!(match #result #arms)
    }

    pub(super) fn optional(&self, option: &dyn ToTokens, item: TokenStream) -> TokenStream {
        let p = self.private;
        quote!(match #option { #p::Some(__x) => #p::Some { 0: #item }, #p::None => #p::None })
    }

    /// A closure over `__x` that can fail. `unwrapped` spells its value.
    pub(super) fn try_closure(&self, item: &Shape, unwrapped: TokenStream) -> TokenStream {
        let body = match item {
            Shape::Child(index) => self.call(*index, true, &self.subject),
            _ => self.attempt(unwrapped),
        };
        quote!(|__x| #body)
    }

    /// `result?`, after telling the state that a list of this form is about to be borrowed.
    pub(super) fn after_warning(&self, form: &Form, result: TokenStream) -> TokenStream {
        let (p, marker, before) = (self.private, form.marker(self.private), self.before_list());
        let warning = self.or_fail(quote!(#p::before_items::<#marker, _, _>(__f, #before)));
        let value = self.or_fail(result);
        quote!({ #warning; #value })
    }

    /// Makes a `to` of a `from`, with `field` for the value of each field.
    pub(super) fn convert(
        &self,
        by: By,
        (from, to): (&TokenStream, &TokenStream),
        mut field: impl FnMut(&Shape, &dyn ToTokens) -> TokenStream,
    ) -> TokenStream {
        self.layer.cases(by, from, |constructor| {
            self.layer.build(to, constructor, |Field { local, shape, .. }| field(shape, local))
        })
    }

    /// Runs `child` on each field that has children, and leaves the rest unbound.
    pub(super) fn each(
        &self,
        by: By,
        from: &dyn ToTokens,
        child: impl Fn(&Shape, &dyn ToTokens) -> TokenStream,
    ) -> TokenStream {
        let leaves =
            self.layer.constructors.iter().filter(|constructor| !constructor.has_children());
        let leaves = leaves.map(|leaf| &leaf.name);
        // Named, and not `_`, so that the jump to an arm needs no test of the range.
        let rest = match self.layer.constructors.iter().any(Constructor::has_children) {
            true => quote!(#(#from::#leaves { .. })|*),
            false => quote!(_),
        };
        self.each_joined(by, from, child, in_turn, rest)
    }

    /// The same, where `join` makes the value of an arm from those of its fields, and the pattern
    /// `rest` takes the constructors without children.
    pub(super) fn each_joined(
        &self,
        by: By,
        from: &dyn ToTokens,
        child: impl Fn(&Shape, &dyn ToTokens) -> TokenStream,
        join: fn(Vec<TokenStream>) -> TokenStream,
        rest: TokenStream,
    ) -> TokenStream {
        if self.layer.constructors.is_empty() {
            return self.layer.cases(by, from, |_| TokenStream::new());
        }
        let arms =
            self.layer.constructors.iter().filter(|constructor| constructor.has_children()).map(
                |constructor| {
                    let bind = |Field { local, shape, .. }: &Field| {
                        // The local's span keeps a deprecated field silent.
                        if shape.has_children() {
                            quote!(#local)
                        } else {
                            quote_spanned!(local.span()=> _)
                        }
                    };
                    let pattern = self.layer.build(from, constructor, bind);
                    let fields =
                        constructor.fields.iter().filter(|field| field.shape.has_children());
                    let calls = fields.map(|Field { local, shape, .. }| child(shape, local));
                    let body = join(calls.collect());
                    quote!(#pattern => #body,)
                },
            );
        let exhaustive = self.layer.constructors.iter().all(Constructor::has_children);
        let nothing = (!exhaustive).then(|| join(Vec::new())).into_iter();
        quote!(match __x { #(#arms)* #(#rest => #nothing)* })
    }

    pub fn map(&self) -> TokenStream {
        self.attempt(
            self.convert(By::Value, (&self.node, &self.node), |shape, x| self.mapped(shape, x)),
        )
    }

    pub(super) fn mapped(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        let (p, x) = (self.private, &self.subject);
        match shape.in_node() {
            Shape::Payload(_) | Shape::Index { .. } | Shape::Proof { .. } => {
                value.to_token_stream()
            }
            Shape::Child(index) => self.or_fail(self.call(*index, true, value)),
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.mapped(part, x), as_tuple),
            Shape::Exists(operands) => self.or_fail(self.operands(Map::Mapped, operands, value)),
            Shape::Of(Holder { form, .. }, item) => match (form, item.in_node()) {
                (Form::Maybe, Shape::Child(index)) => self.by_helper("map_option", *index, value),
                (Form::Maybe, item) => self.optional(value, self.mapped(item, x)),
                (Form::Many, Shape::Child(index)) => self.by_helper("map_list", *index, value),
                (form, item) => {
                    let (form, f) = (form.marker(p), self.try_closure(item, self.mapped(item, x)));
                    self.or_fail(quote!(<#form as #p::Form>::map(#value, #f)))
                }
            },
        }
    }

    pub fn view(&self) -> TokenStream {
        self.attempt(
            self.convert(By::Reference, (&self.node, &self.view), |shape, x| self.viewed(shape, x)),
        )
    }

    pub(super) fn viewed(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        let (p, x) = (self.private, &self.subject);
        match shape.in_node() {
            Shape::Payload(_) | Shape::Index { .. } => value.to_token_stream(),
            Shape::Proof { .. } => match &self.children {
                Children::Natural { universe, .. } => quote!({
                    if #p::is_impossible::<#universe, _, _>(#value) {
                        return #p::Err(__N::at_impossible_node(__f));
                    }
                    *#value
                }),
                _ => quote!(*#value),
            },
            Shape::Child(index) => self.or_fail(self.call(*index, true, value)),
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.viewed(part, x), as_tuple),
            Shape::Exists(operands) => self.or_fail(self.operands(Map::Viewed, operands, value)),
            Shape::Of(Holder { form, .. }, item) => match (form, item.in_node()) {
                (Form::Maybe, Shape::Child(index)) => self.by_helper("view_option", *index, value),
                (Form::Maybe, item) => self.optional(value, self.viewed(item, x)),
                (Form::Many, Shape::Child(index)) => self.view_list(*index, value),
                (form, item) => {
                    let (marker, f) =
                        (form.marker(p), self.try_closure(item, self.viewed(item, x)));
                    self.after_warning(form, quote!(<#marker as #p::Form>::view(#value, #f)))
                }
            },
        }
    }

    /// Maps the children in `value` by the core's function of this name.
    pub(super) fn by_helper(&self, name: &str, index: usize, value: &dyn ToTokens) -> TokenStream {
        let (p, function) = (self.private, self.function(index, true));
        let helper = Ident::new(name, Span::call_site());
        self.or_fail(quote!(#p::#helper(#value, __f, #function)))
    }

    pub(super) fn view_list(&self, index: usize, list: &dyn ToTokens) -> TokenStream {
        let (p, function, before) = (self.private, self.function(index, true), self.before_list());
        self.or_fail(quote!(#p::view_list(#list, __f, #function, #before)))
    }

    pub fn each_mut(&self) -> TokenStream {
        self.each(By::Reference, &self.node, |shape, x| self.lent(shape, x))
    }

    pub(super) fn lent(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        let (p, x) = (self.private, &self.subject);
        match shape.in_node() {
            Shape::Payload(_) | Shape::Index { .. } | Shape::Proof { .. } => TokenStream::new(),
            Shape::Child(index) => self.on_child(*index, "apply", value),
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.lent(part, x), in_turn),
            Shape::Exists(operands) => self.operands(Map::Lent, operands, value),
            Shape::Of(Holder { form, .. }, item) => match (form, item.in_node()) {
                (Form::Maybe, item) => {
                    let item = self.lent(item, x);
                    quote!(if let #p::Some(__x) = #value { #item })
                }
                (Form::Many, Shape::Child(index))
                    if !matches!(self.children, Children::Closure) =>
                {
                    self.on_child(*index, "on_list", value)
                }
                (form, item) => {
                    let (form, item) = (form.marker(p), self.lent(item, x));
                    quote!(<#form as #p::Form>::each_mut(#value, |__x| #item))
                }
            },
        }
    }

    /// Calls the `method` of `OnChildren` on `value`.
    fn on_child(&self, index: usize, method: &str, value: &dyn ToTokens) -> TokenStream {
        let method = format_ident!("{method}");
        match &self.children {
            Children::Arguments => {
                let argument = argument(index);
                quote!((#argument.#method)(__f, #value))
            }
            Children::Closure | Children::Names { .. } => self.call(index, false, value),
            Children::Natural { sorts, .. } => {
                let sort = &sorts[index];
                quote!(__N::#method::<#sort>(__f, #value))
            }
        }
    }

    pub fn split(&self) -> TokenStream {
        self.layer.cases(By::Value, &self.view, |constructor| {
            let fields = constructor.fields.iter().filter(|field| field.shape.has_children());
            let pairs = fields.map(|Field { local, shape, .. }| {
                let pair = self.halves(shape, local);
                quote!(let #local = #pair;)
            });
            let [first, second] = [0, 1].map(syn::Index::from).map(|half| {
                self.layer.build(&self.view, constructor, |Field { local, shape, .. }| {
                    if shape.has_children() { quote!(#local.#half) } else { quote!(#local) }
                })
            });
            quote!({ #(#pairs)* (#first, #second) })
        })
    }

    pub(super) fn halves(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        let (p, x) = (self.private, &self.subject);
        match shape.in_node() {
            Shape::Payload(_) | Shape::Index { .. } | Shape::Proof { .. } => {
                quote!((#value, #value))
            }
            Shape::Child(index) => self.call(*index, false, value),
            Shape::Tuple(parts) => tuple(
                parts,
                value,
                |part, x| self.halves(part, x),
                |pairs| {
                    let each: Vec<_> = (0..pairs.len()).map(syn::Index::from).collect();
                    quote!({ let __y = (#(#pairs,)*); ((#((__y.#each).0,)*), (#((__y.#each).1,)*)) })
                },
            ),
            Shape::Exists(operands) => self.operands(Map::Halves, operands, value),
            Shape::Of(Holder { form, .. }, item) => match (form, item.in_node()) {
                (Form::Maybe, Shape::Child(index)) => {
                    let function = self.function(*index, false);
                    quote!(#p::split_option(#value, __f, #function))
                }
                (Form::Many, Shape::Child(index)) => {
                    let function = self.function(*index, false);
                    quote!(#p::split_list(#value, __f, #function))
                }
                (form, item) => {
                    let (form, item) = (form.marker(p), self.halves(item, x));
                    quote!(<#form as #p::Form>::split(#value, |__x| #item))
                }
            },
        }
    }

    /// From a view to a node, and the bounds under which that compiles.
    pub fn to_node(&self) -> (TokenStream, TokenStream) {
        let mut bounds = Vec::new();
        let body = self.convert(By::Value, (&self.view, &self.node), |shape, x| {
            self.cloned(shape, x, &mut bounds)
        });
        (body, conditions(bounds))
    }

    pub(super) fn cloned(
        &self,
        shape: &Shape,
        value: &dyn ToTokens,
        bounds: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let p = self.private;
        let is_copy = |ty| {
            is_primitive(ty) || matches!(peel(ty), Type::Reference(ty) if ty.mutability.is_none())
        };
        match (shape.in_node(), &self.children) {
            (Shape::Payload(ty), _) if is_copy(ty) => quote!(*#value),
            (Shape::Payload(ty), _) => {
                bounds.push(quote!(#ty: #p::Clone));
                quote!(<#ty as #p::Clone>::clone(#value))
            }
            (Shape::Index { index, family, .. }, Children::Natural { universe, .. }) => {
                bounds.push(quote!(#family: #p::CloneFamily<#universe>));
                quote!(<#family as #p::CloneFamily<#universe>>::clone_at::<#index>(#value))
            }
            (Shape::Exists(operands), Children::Natural { universe, .. }) => {
                bounds.extend(
                    shape
                        .families()
                        .iter()
                        .map(|family| quote!(#family: #p::CloneFamily<#universe>)),
                );
                self.operands(Map::Cloned, operands, value)
            }
            (Shape::Tuple(parts), _) => {
                tuple(parts, value, |part, x| self.cloned(part, x, bounds), as_tuple)
            }
            (Shape::Of(Holder { form, .. }, item), _) => match (form, item.in_node()) {
                (Form::Maybe, Shape::Child(_)) => value.to_token_stream(),
                (Form::Many, Shape::Child(_)) => quote!(#p::list_to_vec(#value)),
                (form, item) => {
                    let (marker, item) = (form.marker(p), self.cloned(item, &self.subject, bounds));
                    if matches!(form, Form::Keyed(_) | Form::Custom { .. }) {
                        bounds.push(quote!(#marker: #p::CloneForm));
                    }
                    quote!(<#marker as #p::CloneForm>::to_node(#value, |__x| #item))
                }
            },
            _ => value.to_token_stream(),
        }
    }
}
