//! Where a case leaves a wrapper out, that wrapper must have nothing but spans beside its node.
//!
//! A wrapper from another module has no outline, so the compiler is asked, for all alike.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Ident;

use super::carry::Value;
use super::ty::Ty;
use super::units::Lowering;

impl Lowering<'_> {
    pub fn expect_only_spans(&mut self, wrapper: &Ty, at: Span) {
        if self.left_out.iter().all(|(other, _)| other != wrapper) {
            self.left_out.push((wrapper.clone(), at));
        }
    }

    /// For a result that takes the place of the wrappers too.
    pub fn drop_wrappers(&mut self) {
        for wrapper in self.here.unnamed.clone() {
            self.expect_only_spans(&wrapper, self.here.span);
        }
    }

    /// Whether `value`, as the result of a case, goes back in the wrappers that its node was in.
    pub fn keeps_the_wrappers(&self, value: &Value) -> bool {
        let node = value.ty.without_pointers();
        (node == self.here.inner || node == self.inner_target()) && self.wrappers_fit().is_ok()
    }

    /// Writes code for anything but the node that is the result.
    pub fn aside<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.here.is_at_the_result, false);
        let written = write(self);
        self.here.is_at_the_result = outer;
        written
    }

    /// The types as a list that `AllSpans` goes through.
    pub fn listed(&self, wrappers: &[Ty]) -> TokenStream {
        let spelled = wrappers.iter().map(|wrapper| self.trees.spell(wrapper));
        spelled.rfold(quote!(()), |rest, first| quote!((#first, #rest)))
    }

    pub fn checks_of_spans(&self) -> TokenStream {
        let each = self.left_out.iter().map(|(wrapper, at)| {
            let (p, wrapper) = (self.trees.private, self.trees.spell(wrapper));
            let local = Ident::new("__wrapper", *at);
            quote!(let #local = #p::PhantomData::<#wrapper>; #p::lowering::expect_only_spans(#local);)
        });
        each.collect()
    }
}
