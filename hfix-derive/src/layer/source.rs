//! The bodies of the functions between the user's own type and its nodes, which have no pointers.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::By;
use super::maps::{Children, Maps, argument, as_tuple, in_turn, tuple};
use super::shape::{Form, Holder, Shape};
use crate::generics::conditions;

pub struct Source<'a> {
    pub maps: &'a Maps<'a>,
    /// The user's type, without arguments.
    pub path: TokenStream,
}

impl Source<'_> {
    /// `Container`, or the trait of this name beside it, as `holder` implements it.
    fn container(&self, name: TokenStream, holder: &Holder) -> TokenStream {
        let (p, via) = (self.maps.private, holder.via.clone().unwrap_or_else(|| quote!(())));
        quote!(#p::#name::<#via>)
    }

    pub fn unroll(&self) -> TokenStream {
        let paths = (&self.path, &self.maps.view);
        self.maps
            .attempt(self.maps.convert(By::Reference, paths, |shape, x| self.unrolled(shape, x)))
    }

    fn unrolled(&self, shape: &Shape, value: &TokenStream) -> TokenStream {
        let (maps, p, x) = (self.maps, self.maps.private, quote!(__x));
        match shape {
            Shape::Child(index) => maps.or_fail(maps.call(*index, true, value)),
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.unrolled(part, x), as_tuple),
            Shape::Of(holder, item) => match (&holder.form, &holder.via, &**item) {
                (Form::One, None, item) => self.unrolled(item, &quote!(#p::pointee(#value))),
                (Form::Maybe, None, item) => {
                    maps.optional(quote!(#p::optional(#value)), self.unrolled(item, &x))
                }
                (Form::Many, None, Shape::Child(index)) => maps.view_list(*index, value),
                (form, _, item) => {
                    let container = self.container(quote!(Container), holder);
                    let f = maps.try_closure(item, self.unrolled(item, &x));
                    maps.after_warning(form, quote!(#container::try_view(#value, #f)))
                }
            },
            _ => value.clone(),
        }
    }

    pub fn drain(&self) -> TokenStream {
        self.maps.each(By::Value, &self.path, |shape, x| self.drained(shape, x))
    }

    fn drained(&self, shape: &Shape, value: &TokenStream) -> TokenStream {
        let maps = self.maps;
        match shape {
            Shape::Child(index) => {
                let call = maps.call(*index, true, value);
                quote!({ let _ = #call; })
            }
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.drained(part, x), in_turn),
            Shape::Of(holder, item) => {
                let container = self.container(quote!(Container), holder);
                let item = self.drained(item, &quote!(__x));
                quote!(#container::drain(#value, |__x| #item))
            }
            _ => TokenStream::new(),
        }
    }

    /// The edit of each child is an argument, or `__item` in a container.
    pub fn edit(&self) -> TokenStream {
        let p = self.maps.private;
        self.maps.each(By::Reference, &self.path, |shape, value| {
            let (function, edit) = match shape {
                Shape::Of(Holder { via: None, .. }, item) => {
                    (quote!(edit_items), self.edit_of(item))
                }
                _ => (quote!(Edit::edit), self.edit_of(shape)),
            };
            quote!(#p::#function(#edit, __f, #value))
        })
    }

    fn edit_of(&self, shape: &Shape) -> TokenStream {
        let p = self.maps.private;
        match shape {
            Shape::Child(index) if matches!(self.maps.children, Children::Arguments) => {
                argument(*index).into_token_stream()
            }
            Shape::Child(_) => quote!(__item),
            Shape::Tuple(parts) => as_tuple(parts.iter().map(|part| self.edit_of(part)).collect()),
            Shape::Of(Holder { via, .. }, item) => match (via, self.edit_of(item)) {
                (None, item) => quote!(#p::inside(#item)),
                (Some(via), item) => quote!(#p::EditItems(#item, #p::PhantomData::<#via>)),
            },
            _ => quote!(()),
        }
    }

    pub fn roll(&self) -> TokenStream {
        let paths = (&self.maps.node, &self.path);
        self.maps.convert(By::Value, paths, |shape, x| self.rolled(shape, x))
    }

    fn rolled(&self, shape: &Shape, value: &TokenStream) -> TokenStream {
        match shape {
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.rolled(part, x), as_tuple),
            Shape::Of(Holder { form: Form::One, condition: None, .. }, item) => {
                let (p, item) = (self.maps.private, self.rolled(item, value));
                quote!(#p::into_pointer(#item))
            }
            Shape::Of(holder, item) => {
                let container = self.container(quote!(IfMut), holder);
                let items = self.each_item(holder, item, value, |item, x| self.rolled(item, x));
                quote!(#container::from_form(#items))
            }
            _ => value.clone(),
        }
    }

    pub fn open(&self) -> TokenStream {
        let paths = (&self.path, &self.maps.node);
        self.maps.convert(By::Value, paths, |shape, x| self.opened(shape, x))
    }

    fn opened(&self, shape: &Shape, value: &TokenStream) -> TokenStream {
        match shape {
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.opened(part, x), as_tuple),
            Shape::Of(Holder { form: Form::One, condition: None, .. }, item) => {
                let p = self.maps.private;
                self.opened(item, &quote!(#p::from_pointer(#value)))
            }
            Shape::Of(holder, item) => {
                let container = self.container(quote!(IfMove), holder);
                let items = quote!(#container::into_form(#value));
                self.each_item(holder, item, &items, |item, x| self.opened(item, x))
            }
            _ => value.clone(),
        }
    }

    /// The owned form `items`, with what `change` makes of each.
    fn each_item(
        &self,
        Holder { form, .. }: &Holder,
        item: &Shape,
        items: &TokenStream,
        change: impl Fn(&Shape, &TokenStream) -> TokenStream,
    ) -> TokenStream {
        let (p, x) = (self.maps.private, quote!(__x));
        match form {
            _ if !item.any(|part| matches!(part, Shape::Of(..))) => items.clone(),
            Form::One => change(item, items),
            Form::Maybe => self.maps.optional(items.clone(), change(item, &x)),
            form => {
                let (form, item) = (form.marker(p), change(item, &x));
                quote!(#p::map_form::<#form, _, _>(#items, |__x| #item))
            }
        }
    }

    /// The bounds under which every container has `ability`, which is `IfMut` or `IfMove`.
    pub fn able(&self, ability: TokenStream) -> TokenStream {
        let mut bounds = Vec::new();
        for field in self.maps.layer.fields() {
            field.shape.visit(&mut |shape| {
                if let Shape::Of(holder @ Holder { condition: Some(spelled), .. }, _) = shape {
                    // `as` may spell a field as a type that it only resembles.
                    let ty = if std::ptr::eq(shape, &field.shape) { &field.ty } else { spelled };
                    let ability = self.container(ability.clone(), holder);
                    bounds.push(quote!(#ty: #ability));
                }
            });
        }
        conditions(bounds)
    }

    pub fn may_share(&self) -> bool {
        let is_unknown = |shape: &Shape| matches!(shape, Shape::Of(Holder { form, via: None, condition: Some(_) }, _) if !matches!(form, Form::Keyed(_)));
        self.maps.layer.fields().any(|field| field.shape.any(is_unknown))
    }
}
