//! The bodies of the functions between the user's own type and its nodes, which have no pointers.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

use super::By;
use super::maps::{Children, Maps, as_tuple, in_turn, tuple};
use super::shape::{Form, Holder, ListKind, Shape, Via};
use crate::generics::conditions;

pub struct Source<'a> {
    pub maps: &'a Maps<'a>,
    /// The user's type, without arguments.
    pub path: TokenStream,
}

impl Source<'_> {
    /// `Container`, as `holder` implements it.
    fn container(&self, holder: &Holder) -> TokenStream {
        let (p, via) = (self.maps.private, holder.via.marker(self.maps.private));
        quote!(#p::Container::<#via>)
    }

    pub fn unroll(&self) -> TokenStream {
        let paths = (&self.path, &self.maps.view);
        self.maps
            .attempt(self.maps.convert(By::Reference, paths, |shape, x| self.unrolled(shape, x)))
    }

    pub fn unrolled(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        let (maps, p, x) = (self.maps, self.maps.private, &self.maps.subject);
        match shape {
            Shape::Child(index) => maps.or_fail(maps.call(*index, true, value)),
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.unrolled(part, x), as_tuple),
            Shape::Of(holder, item) => match (&holder.form, &holder.via, &**item) {
                (Form::One, Via::Own, item) => self.unrolled(item, &quote!((&**#value))),
                (Form::Maybe, Via::Own, item) => maps.optional(value, self.unrolled(item, x)),
                (Form::Many, Via::Own, Shape::Child(index)) => maps.view_list(*index, value),
                (Form::One, Via::Deref { .. }, item) => {
                    self.unrolled(item, &quote!(#p::target(#value)))
                }
                (form, Via::Deref { .. }, item) => {
                    let f = maps.try_closure(item, self.unrolled(item, x));
                    maps.after_warning(form, quote!(#p::view_slice(#p::target(#value), #f)))
                }
                (form, Via::List { kind: ListKind::Separated(by), .. }, _) => {
                    let item = item_of(holder, item);
                    let f = maps.try_closure(item, self.unrolled(item, x));
                    maps.after_warning(form, quote!(#p::view_pairs::<#by, _, _, _>(#value, #f)))
                }
                (form, _, item) => {
                    let container = self.container(holder);
                    let f = maps.try_closure(item, self.unrolled(item, x));
                    maps.after_warning(form, quote!(#container::try_view(#value, #f)))
                }
            },
            _ => value.to_token_stream(),
        }
    }

    pub fn visit(&self) -> TokenStream {
        // With `_`, "is this a leaf?" stays a comparison, which is better predicted than a table.
        self.maps.each_joined(
            By::Reference,
            &self.path,
            |shape, x| self.visited(shape, x),
            all_of,
            quote!(_),
        )
    }

    pub fn visited(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        let (maps, p, x) = (self.maps, self.maps.private, &self.maps.subject);
        match shape {
            Shape::Child(index) => maps.call(*index, false, value),
            Shape::Tuple(parts) => {
                let each = tuple(parts, value, |part, x| self.visited(part, x), all_of);
                quote!((#each))
            }
            Shape::Of(holder, item) => match (&holder.form, &holder.via, item_of(holder, item)) {
                // One with a condition may be shared, and a walk must hear of that.
                (Form::One, _, item) if holder.condition.is_none() => {
                    self.visited(item, &quote!((&**#value)))
                }
                (Form::Maybe, Via::Own, item) => {
                    let item = self.visited(item, x);
                    quote!((match #value { #p::Some(__x) => #item, #p::None => true }))
                }
                (Form::Many, Via::Own, Shape::Child(index)) if holder.condition.is_none() => {
                    let function = maps.function(*index, false);
                    quote!(#p::visit_list(#value, __f, #function, __sorts, #index))
                }
                (_, _, item) => self.each_visited(holder, value, self.visited(item, x)),
            },
            _ => quote!(true),
        }
    }

    /// Runs `item` on each `__x` in `value`.
    pub fn each_visited(
        &self,
        holder: &Holder,
        value: &dyn ToTokens,
        item: TokenStream,
    ) -> TokenStream {
        let (p, via) = (self.maps.private, holder.via.marker(self.maps.private));
        match holder.via {
            Via::Deref { .. } => {
                let sharing =
                    if holder.condition.is_some() { quote!(Unknown) } else { quote!(Never) };
                let (sharing, target) = (quote!(#p::Sharing::#sharing), quote!(#p::target(#value)));
                match holder.form {
                    Form::One => {
                        quote!((match #target { __x => #p::Skips::behind(__f, #sharing, __x, |__f| #item) }))
                    }
                    _ => quote!(#p::visit_target(#target, #sharing, __f, |__f, __x| #item)),
                }
            }
            _ => quote!(#p::visit_items::<#via, _, _>(#value, __f, |__f, __x| #item)),
        }
    }

    pub fn drain(&self) -> TokenStream {
        self.maps.layer.cases(By::Value, &self.path, |constructor| {
            let fields = constructor.fields.iter();
            in_turn(fields.map(|field| self.drained(&field.shape, &field.local)).collect())
        })
    }

    /// Runs `drops`, which may meet a payload that panics. A container leaves that to its caller.
    fn surviving(&self, drops: TokenStream) -> TokenStream {
        match self.maps.children {
            Children::Closure => drops,
            _ => quote!(__f.survive(move |__f| #drops)),
        }
    }

    fn drained(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        let (maps, p) = (self.maps, self.maps.private);
        match shape {
            Shape::Child(index) => maps.call(*index, false, value),
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.drained(part, x), in_turn),
            // A reference does not own its target, which must stay as it is.
            Shape::Of(Holder { via: Via::Deref { .. }, condition: None, .. }, _) => quote!({}),
            Shape::Of(Holder { via: Via::Deref { item: ty }, form, condition }, item) => {
                let taken = self.taken(form, ty);
                let each = matches!(form, Form::Many).then(|| quote!(for __x in __x));
                let item = self.drained(item, &self.maps.subject);
                self.surviving(quote!({
                    use #p::Takes as _;
                    let __taking = #p::Taking::<#condition, #taken>(#p::PhantomData);
                    if let #p::Some(__x) = (&__taking).take(#value) { #each { #item } }
                }))
            }
            Shape::Of(Holder { form: Form::One, condition: None, .. }, item) => {
                self.drained(item, &quote!((*#value)))
            }
            Shape::Of(Holder { form: Form::Maybe, condition: None, .. }, item) => {
                let item = self.drained(item, &maps.subject);
                quote!(if let #p::Some(__x) = #value { #item })
            }
            Shape::Of(holder, item) => {
                let container = self.container(holder);
                let item = self.drained(item_of(holder, item), &self.maps.subject);
                let drain = quote!(#container::drain(#value, |__x| #item));
                // One that is not standard may hold more than its items.
                if holder.condition.is_none() { drain } else { self.surviving(drain) }
            }
            _ if matches!(maps.children, Children::Closure) => quote!({}),
            _ => quote!(__f.drop_payload(#value)),
        }
    }

    /// The edit of each child is an argument, or `__item` in a container.
    pub fn edit(&self) -> TokenStream {
        self.maps.each(By::Reference, &self.path, |shape, value| self.edited(shape, value))
    }

    /// It opens a `Box` or an `Option` itself, which keeps a backtrace short.
    fn edited(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        let p = self.maps.private;
        let Shape::Of(Holder { via: Via::Own, form, condition }, item) = shape else {
            let edit = self.edit_of(shape);
            return quote!(#p::Edit::apply(#edit, __f, #value));
        };
        match (form, condition) {
            (Form::One, None) => self.edited(item, &quote!((&mut **#value))),
            (Form::Maybe, None) => {
                let item = self.edited(item, &self.maps.subject);
                quote!(if let #p::Some(__x) = #value { #item })
            }
            _ => {
                let edit = self.edit_of(item);
                quote!(#p::ContainerMut::<_, ()>::__edit_items(#value, __f, #edit))
            }
        }
    }

    pub fn edit_of(&self, shape: &Shape) -> TokenStream {
        let p = self.maps.private;
        match shape {
            Shape::Child(_) if matches!(self.maps.children, Children::Closure) => quote!(__item),
            Shape::Child(index) => self.maps.function(*index, false),
            Shape::Tuple(parts) => as_tuple(parts.iter().map(|part| self.edit_of(part)).collect()),
            Shape::Of(holder @ Holder { via, form, condition: ty }, item) => {
                let (edit, marker) = (self.edit_of(item_of(holder, item)), via.marker(p));
                match via {
                    Via::Own => quote!(#p::inside(#edit)),
                    Via::Deref { item } => {
                        let is_slice = matches!(form, Form::Many);
                        quote!(#p::EditTarget::<_, #item, #is_slice>(#edit, #p::PhantomData))
                    }
                    Via::List { item, kind, .. } => {
                        let lender =
                            self.lender(holder, kind).map_or(quote!(None), |it| quote!(Some(#it)));
                        quote!(#p::EditList::<_, #ty, #item>(#edit, #p::#lender))
                    }
                    Via::Map { .. } => quote!(#p::EditItems(#edit, #p::PhantomData::<#marker>)),
                }
            }
            _ => quote!(()),
        }
    }

    /// The function that lends the items of a foreign list as a `Vec`, if nothing is lost by that.
    fn lender(&self, holder: &Holder, kind: &ListKind) -> Option<TokenStream> {
        let (p, ty) = (self.maps.private, &holder.condition);
        Some(match kind {
            ListKind::Iterated => holder.may_collect().then(|| quote!(#p::collecting))?,
            ListKind::Drained => quote! {
                |__x, __f| {
                    use #p::Extend as _;
                    let __items = #p::to_vec(__x.drain(..));
                    #p::lend(__items, |__items| __x.extend(__items), __f);
                }
            },
            ListKind::Separated(by) => {
                let can = quote!(<#p::Can<<#by as #p::Separators<#ty>>::Separator>>);
                quote! {
                    |__x, __f| {
                        use #p::Lacks as _;
                        let __default = if #can::IS_TEXT { #p::None } else { #can::DEFAULT };
                        #p::lend_separated::<#by, #ty>(__x, #can::CLONE, __default, __f)
                    }
                }
            }
        })
    }

    pub fn roll(&self) -> TokenStream {
        let paths = (&self.maps.node, &self.path);
        self.maps.convert(By::Value, paths, |shape, x| self.rolled(shape, x))
    }

    fn rolled(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        match shape {
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.rolled(part, x), as_tuple),
            Shape::Of(Holder { form: Form::One, condition: None, .. }, item) => {
                let (p, item) = (self.maps.private, self.rolled(item, value));
                quote!(#p::standard::Box::new(#item))
            }
            Shape::Of(holder @ Holder { form: Form::Maybe, condition: None, .. }, item) => {
                self.each_item(holder, item, value, |item, x| self.rolled(item, x))
            }
            Shape::Of(holder, item) => {
                let items = self.each_item(holder, item, value, |item, x| self.rolled(item, x));
                let (p, via) = (self.maps.private, holder.via.marker(self.maps.private));
                match self.separators(holder) {
                    Some(separators) => quote!(#separators::from_pairs(#items)),
                    None => quote!(#p::FromForm::<_, #via>::from_form(#items)),
                }
            }
            _ => value.to_token_stream(),
        }
    }

    pub fn open(&self) -> TokenStream {
        let paths = (&self.path, &self.maps.node);
        self.maps.convert(By::Value, paths, |shape, x| self.opened(shape, x))
    }

    fn opened(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        match shape {
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.opened(part, x), as_tuple),
            Shape::Of(holder @ Holder { via: Via::Deref { item: ty }, form, .. }, item) => {
                let (p, taken) = (self.maps.private, self.taken(form, ty));
                let items = quote!(#p::GivesUp::<#taken>::take(#value));
                self.each_item(holder, item, &items, |item, x| self.opened(item, x))
            }
            Shape::Of(Holder { form: Form::One, condition: None, .. }, item) => {
                self.opened(item, &quote!((*#value)))
            }
            Shape::Of(holder @ Holder { form: Form::Maybe, condition: None, .. }, item) => {
                self.each_item(holder, item, value, |item, x| self.opened(item, x))
            }
            Shape::Of(holder, item) => {
                let (p, via) = (self.maps.private, holder.via.marker(self.maps.private));
                let items = match self.separators(holder) {
                    Some(separators) => quote!(#separators::into_pairs(#value)),
                    None => quote!(#p::IntoForm::<_, #via>::into_form(#value)),
                };
                self.each_item(holder, item, &items, |item, x| self.opened(item, x))
            }
            _ => value.to_token_stream(),
        }
    }

    /// The arguments of `GivesUp`, for a pointer to this `form` of `item`.
    fn taken(&self, form: &Form, item: &Type) -> TokenStream {
        let p = self.maps.private;
        if matches!(form, Form::Many) { quote!(#p::Vec<#item>, true) } else { quote!(#item, false) }
    }

    /// The owned form `items`, with what `change` makes of each.
    fn each_item(
        &self,
        Holder { form, .. }: &Holder,
        item: &Shape,
        items: &dyn ToTokens,
        change: impl Fn(&Shape, &dyn ToTokens) -> TokenStream,
    ) -> TokenStream {
        let (p, x) = (self.maps.private, &self.maps.subject);
        match form {
            _ if !item.any(|part| matches!(part, Shape::Of(..))) => items.to_token_stream(),
            Form::One => change(item, items),
            Form::Maybe => self.maps.optional(items, change(item, x)),
            form => {
                let (form, item) = (form.marker(p), change(item, x));
                quote!(#p::map_form::<#form, _, _>(#items, |__x| #item))
            }
        }
    }

    fn separators(&self, Holder { via, condition: ty, .. }: &Holder) -> Option<TokenStream> {
        let Via::List { kind: ListKind::Separated(by), .. } = via else { return None };
        let p = self.maps.private;
        Some(quote!(<#by as #p::Separators<#ty>>))
    }

    /// Whether nodes can be built at all: they own their children, in containers that lose nothing.
    pub fn can_build(&self) -> bool {
        let is_foreign = |shape: &Shape| {
            let Shape::Of(holder, _) = shape else { return false };
            !matches!(holder.via, Via::Own)
                && !holder.may_collect()
                && self.separators(holder).is_none()
        };
        !self.maps.layer.fields().any(|field| field.shape.any(is_foreign))
    }

    /// The bounds under which every container has `ability`.
    pub fn able(&self, ability: Ability) -> TokenStream {
        conditions(
            self.maps
                .layer
                .fields()
                .flat_map(|field| self.bounds(ability, &field.ty, &field.shape)),
        )
    }

    /// The same for one field, which is declared as a `declared`.
    pub fn bounds(&self, ability: Ability, declared: &Type, whole: &Shape) -> Vec<TokenStream> {
        let (p, mut bounds) = (self.maps.private, Vec::new());
        whole.visit(&mut |shape| {
            let Shape::Of(holder, _) = shape else { return };
            let Some(spelled) = &holder.condition else {
                if let (Ability::Move, Via::Deref { item }) = (ability, &holder.via) {
                    bounds.push(quote!(#item: #p::Default));
                }
                return;
            };
            // `as` may spell a field as a type that it only resembles.
            let ty = if std::ptr::eq(shape, whole) { declared } else { spelled };
            let via = holder.via.marker(p);
            let bound = match (ability, &holder.via, &holder.form) {
                (Ability::Move, Via::Deref { item }, form) => {
                    let taken = self.taken(form, item);
                    quote!(#p::GivesUp<#taken>)
                }
                (_, Via::Deref { item }, Form::Many) => quote!(#p::DerefMut<Target = [#item]>),
                (_, Via::Deref { item }, _) => quote!(#p::DerefMut<Target = #item>),
                (Ability::Change, ..) => {
                    quote!(#p::ContainerMut<<#ty as #p::Container<#via>>::Item, #via>)
                }
                _ if self.separators(holder).is_some() => return,
                (Ability::Build, ..) => quote!(#p::FromForm<#p::ItemsOf<#ty, #via>, #via>),
                (Ability::Move, ..) => quote!(#p::IntoForm<#p::ItemsOf<#ty, #via>, #via>),
            };
            bounds.push(quote!(#ty: #bound));
        });
        bounds
    }

    pub fn may_share(&self) -> bool {
        let is_unknown = |shape: &Shape| matches!(shape, Shape::Of(Holder { form, via: Via::Own, condition: Some(_) }, _) if !matches!(form, Form::Keyed(_)));
        self.maps.layer.fields().any(|field| field.shape.any(is_unknown))
    }
}

#[derive(Clone, Copy)]
pub enum Ability {
    Change,
    Build,
    Move,
}

fn all_of(tests: Vec<TokenStream>) -> TokenStream {
    if tests.is_empty() { quote!(true) } else { quote!(#(#tests)&&*) }
}

/// The shape of what `holder` iterates over, which leaves out separators.
pub fn item_of<'s>(holder: &Holder, item: &'s Shape) -> &'s Shape {
    match (&holder.via, item) {
        (Via::List { kind: ListKind::Separated(_), .. }, Shape::Tuple(pair)) => &pair[0],
        _ => item,
    }
}
