//! The body of `lay_out`, which tells `__f` where the children of the view `__x` stand.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::exists::{Map, Operands};
use super::maps::{Children, Maps, in_turn, tuple};
use super::shape::{Form, Holder, Shape, name_and_arguments};
use super::{By, Constructor};

impl Maps<'_> {
    /// `None` if the number of children says it all, in every constructor.
    pub fn lay_out(&self) -> Option<TokenStream> {
        // What holds a container may hold several.
        let is_container = matches!(self.children, Children::Closure);
        let is_wanted = |constructor: &Constructor| is_container || is_ambiguous(constructor);
        self.layer.constructors.iter().any(is_wanted).then(|| {
            let mut numbers = 0_usize..;
            self.layer.cases(By::Reference, &self.view, |constructor| {
                let number = numbers.next().filter(|_| is_container).into_iter();
                let fields = constructor.fields.iter().filter(|_| is_wanted(constructor));
                let each = fields.map(|field| self.laid_out(&field.shape, &field.local));
                quote!({ #(__f.variant(#number);)* #(#each;)* })
            })
        })
    }

    pub(super) fn laid_out(&self, shape: &Shape, value: &dyn ToTokens) -> TokenStream {
        match shape.in_node() {
            shape if !shape.leads_to_children() => quote!({}),
            Shape::Child(_) if matches!(self.children, Children::Closure) => {
                quote!(__item(#value, __f))
            }
            Shape::Tuple(parts) => tuple(parts, value, |part, x| self.laid_out(part, x), in_turn),
            Shape::Exists(operands) => self.operands(Map::LaidOut, operands, value),
            Shape::Of(holder, item) => {
                self.each_laid_out(&quote!(__L), holder, value, self.laid_out(item, &self.subject))
            }
            _ => quote!(__f.child()),
        }
    }

    /// Has `__f`, of the type `layout`, run `item` on each `__x` in `view`, a mutable reference.
    pub fn each_laid_out(
        &self,
        layout: &TokenStream,
        holder: &Holder,
        view: &dyn ToTokens,
        item: TokenStream,
    ) -> TokenStream {
        let p = self.private;
        match &holder.form {
            Form::Maybe => quote!(#p::Layout::list(__f, #view.as_mut_slice(), |__x, __f| #item)),
            Form::Keyed(key) => {
                let (can, is_unordered) = (quote!(<#p::Can<#key>>), holder.is_unordered_map());
                let keys = quote!(use #p::Lacks as _; #p::Keys::new::<#layout>(#can::ORDER, #can::HASH, #is_unordered));
                quote!(#p::Layout::map(__f, #view, const { #keys }, |__x, __f| #item))
            }
            form @ Form::Custom { wrapper, .. } => {
                let (form, can) = (form.marker(p), quote!(<#p::Can<#wrapper>>));
                // Only with an argument beside its items can it be an alias of a map.
                let keys = match name_and_arguments(wrapper).1.len() {
                    ..2 => quote!(#p::Keys::NONE),
                    _ => {
                        quote!(const { use #p::LacksKeys as _; #p::Keys::of::<#wrapper, #layout>(#can::KEY_ORDER, #can::KEY_HASH) })
                    }
                };
                let inside =
                    quote!(<#form as #p::Form>::lay_out(__x, #keys, __f, |__x, __f| #item));
                quote!(#p::Layout::list(__f, #p::from_mut(#view), |__x, __f| #inside))
            }
            _ => quote!(#p::Layout::list(__f, #view, |__x, __f| #item)),
        }
    }
}

/// Whether two of its nodes could have as many children, and yet not in the same places.
fn is_ambiguous(constructor: &Constructor) -> bool {
    fn unknowns(shape: &Shape) -> usize {
        match shape {
            _ if !shape.leads_to_children() => 0,
            Shape::Tuple(parts) => parts.iter().map(unknowns).sum(),
            Shape::Exists(operands) => operands
                .leaves()
                .into_iter()
                .filter(|leaf| matches!(leaf, Operands::Many | Operands::Maybe))
                .count(),
            Shape::Of(holder, item) => match holder.form {
                Form::One => unknowns(item),
                Form::Array(_) => 2 * unknowns(item),
                Form::Maybe | Form::Many => 1 + unknowns(item),
                Form::Keyed(_) | Form::Custom { .. } => 2,
            },
            _ => 0,
        }
    }
    constructor.fields.iter().map(|field| unknowns(&field.shape)).sum::<usize>() > 1
}
