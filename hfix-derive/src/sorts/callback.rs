//! A `macro_rules` under the name of a type, through which a later macro learns what it lists.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Ident, Visibility};

use crate::names::unique_id;

/// It is seen wherever the type is, in other crates too.
pub fn beside(vis: &Visibility, name: &Ident, rule: TokenStream) -> TokenStream {
    // Exported macros share the root of their crate, whatever module they are in.
    let own = format_ident!("__hfix_{}", unique_id(name));
    let export = matches!(vis, Visibility::Public(_))
        .then(|| quote!(#[doc(hidden)] #[allow(non_local_definitions)] #[macro_export]));
    quote! {
        #export
        macro_rules! #own { #rule }

        #[doc(hidden)]
        #vis use #own as #name;
    }
}
