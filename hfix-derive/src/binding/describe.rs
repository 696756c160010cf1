//! The body of `describe`, which takes the walk `__w` through the names and children of the view `__x`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::emit::Names;
use super::variable::{self, Variable};
use super::{Marks, Role};
use crate::layer::maps::{in_turn, tuple};
use crate::layer::shape::Shape;
use crate::layer::source::item_of;
use crate::layer::{By, Constructor, Field};

/// What to call on each name and each child of one field.
struct Calls {
    on_name: TokenStream,
    on_child: TokenStream,
    /// The number of the names among the children of the field's shape with names.
    name: Option<usize>,
}

impl Names<'_> {
    pub(super) fn describe(&self) -> TokenStream {
        let variable = match variable::find(self.layer) {
            Variable::One(field, _) => Some(field),
            _ => None,
        };
        self.layer.cases(By::Reference, &self.maps.view, |constructor| {
            let is_visited = |field: &&Field| field.marks.is_some() || field.shape.has_children();
            let fields: Vec<_> = constructor.fields.iter().filter(is_visited).collect();
            let each = fields.iter().map(|field| self.through(field, variable.is_some_and(|it| std::ptr::eq(it, *field))));
            let scopes: Vec<_> = fields.iter().map(|field| self.scope(field, &fields)).collect();
            if !has_scopes(constructor) {
                return in_turn(each.collect());
            }
            let numbers = 0..fields.len();
            quote!(__w.node(const { &[#(#scopes),*] }, |__w, __number| match __number { #(#numbers => { #each; })* _ => {} }))
        })
    }

    /// The `FieldScope` of one of these `fields`.
    fn scope(&self, field: &Field, fields: &[&Field]) -> TokenStream {
        let p = self.private;
        let marked = || {
            fields.iter().enumerate().filter_map(|(number, it)| Some((number, it.marks.as_ref()?)))
        };
        let sees = marked()
            .filter(|(_, marks)| marks.scope.contains(&field.member))
            .map(|(number, _)| number);
        let in_function =
            marked().any(|(_, marks)| marks.hoists && marks.scope.contains(&field.member));
        let is = |test: fn(&Marks) -> bool| field.marks.as_ref().is_some_and(test);
        let gives_hoisted = in_function || is(|marks| marks.hoists);
        let sees_hoisted = in_function || is(|marks| marks.hoists && marks.is_sequential);
        let (is_hoisted, is_shorthand) =
            (is(|marks| marks.is_hoisted), is(|marks| marks.shorthand.is_some()));
        let binds = match &field.marks {
            Some(Marks { role: Role::Binds, is_sequential, passes_on, hoists, .. }) => {
                quote!(Some(#p::Binds { is_sequential: #is_sequential, passes_on: #passes_on, hoists: #hoists }))
            }
            _ => quote!(None),
        };
        quote!(#p::FieldScope {
            binds: #p::#binds, sees: &[#(#sees),*], is_hoisted: #is_hoisted,
            gives_hoisted: #gives_hoisted, sees_hoisted: #sees_hoisted, is_shorthand: #is_shorthand,
        })
    }

    fn through(&self, field: &Field, is_variable: bool) -> TokenStream {
        let (p, marks) = (self.private, field.marks.as_ref());
        let names = marks.and_then(|marks| marks.names.as_ref());
        let role = match marks.map(|marks| marks.role) {
            Some(Role::Var) if is_variable => quote!(#p::NameRole::Variable),
            Some(Role::Var) => quote!(#p::NameRole::Use),
            _ => quote!(#p::NameRole::Binder),
        };
        let namespace = match marks.and_then(|marks| marks.namespace.as_ref()) {
            Some(space) => quote!(#p::Some(#p::TypeId::of::<#space>())),
            None => quote!(#p::None),
        };
        let on_name = match marks.map(|marks| marks.role) {
            Some(Role::Name) => quote!(identifier(__x)),
            _ => quote!(name(#role, #namespace, __x)),
        };
        let on_child = match marks.filter(|_| names.is_none()) {
            Some(_) => quote!(marked(#role, #namespace, #is_variable, __x)),
            None => quote!(child(__x)),
        };
        let calls = Calls { on_name, on_child, name: names.map(|names| names.index) };
        let is_sequential = marks.is_some_and(|marks| marks.is_sequential);
        self.viewed(
            &field.shape,
            names.map(|names| &names.shape),
            &field.local,
            &calls,
            is_sequential,
        )
    }

    /// `value` is a mutable reference to a `shape` as a view has it. `names` is the same with its names.
    fn viewed(
        &self,
        shape: &Shape,
        names: Option<&Shape>,
        value: &dyn ToTokens,
        calls: &Calls,
        is_sequential: bool,
    ) -> TokenStream {
        let (p, part) = (self.private, |index| names?.part(index));
        match shape {
            Shape::Child(_) => {
                let call = &calls.on_child;
                quote!({ let __x = &*#value; __w.#call })
            }
            Shape::Payload(_) => names.map_or(quote!({}), |names| {
                self.declared(names, &quote!((*#value)), calls, is_sequential)
            }),
            Shape::Tuple(parts) => {
                let mut indices = 0..;
                tuple(
                    parts,
                    value,
                    |it, x| self.viewed(it, indices.next().and_then(part), x, calls, false),
                    in_turn,
                )
            }
            Shape::Of(holder, item) if holder.is_a_pointer() => {
                self.viewed(item, part(0), value, calls, false)
            }
            Shape::Of(holder, item) => {
                let mut item = self.viewed(item, part(0), &quote!(__x), calls, false);
                if is_sequential {
                    item = quote!(__w.item(|__w| #item));
                }
                let each = self.maps.each_laid_out(&quote!(#p::SortKeys), holder, value, item);
                quote!({ let __f = &mut #p::SortKeys; #each })
            }
            _ => quote!({}),
        }
    }

    /// The same for a shared reference to a payload, which has no children.
    fn declared(
        &self,
        shape: &Shape,
        value: &TokenStream,
        calls: &Calls,
        is_sequential: bool,
    ) -> TokenStream {
        let (p, on_name) = (self.private, &calls.on_name);
        let on_name = quote!((|__f: &mut #p::Walk<'__w, '_, __T, _>, __x| __f.#on_name));
        let each = self.source(calls.name, [on_name, quote!()], |source| match shape {
            Shape::Of(holder, item) if is_sequential => {
                let item = source.visited(item_of(holder, item), &quote!(__x));
                source.each_visited(holder, value, quote!({ __f.item(|__f| _ = #item); true }))
            }
            _ => source.visited(shape, value),
        });
        quote!({ let (__f, __sorts): (_, &[#p::usize]) = (&mut *__w, &[]); _ = #each; })
    }
}

fn has_scopes(constructor: &Constructor) -> bool {
    let mut marks = constructor.fields.iter().filter_map(|field| field.marks.as_ref());
    marks.any(|marks| marks.role == Role::Binds || marks.is_hoisted || marks.shorthand.is_some())
}
