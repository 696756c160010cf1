//! The derive through which a lowering and `map_param` see into a type that is no member.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{DeriveInput, LitBool};

use crate::errors::Errors;
use crate::layer::Layer;
use crate::layer::shape::Shape;
use crate::lower::outline::{self, Part};
use crate::options::Private;
use crate::plain::parameters::Parameters;
use crate::plain::vocabulary::Vocabulary;

pub fn derive(input: DeriveInput) -> Option<TokenStream> {
    let told = input.attrs.iter().find(|attr| attr.path().is_ident("hfix_outlined"))?;
    let read = |told: ParseStream| {
        Ok((told.parse::<Private>()?, told.parse::<LitBool>()?.value, told.parse::<Vocabulary>()?))
    };
    let (private, is_in_the_tree, vocabulary) = told.parse_args_with(read).ok()?;
    let outline = outline::emit(&input, Part::Payload, &vocabulary, Vec::new());

    let is_generic = is_in_the_tree && input.generics.type_params().next().is_some();
    let as_payload = |field: &syn::Field, _, _: &mut _| Shape::Payload(field.ty.clone());
    let layer =
        is_generic.then(|| Layer::read(&input, &[], &mut Errors::default(), as_payload)).flatten();
    let parameters = layer.map(|layer| {
        Parameters { private: &private, input: &input, layer: &layer, nodes: None, item: None }
            .emit()
    });
    Some(quote!(#outline #parameters))
}
