//! Refuses `#[serde(with = "hfix::serial::deep")]` where serde's derive would defeat it.

use proc_macro2::TokenTree;
use syn::{Attribute, Data, DeriveInput, Fields};

use crate::errors::Errors;
use crate::layer::shape::name_and_arguments;

pub fn check(input: &DeriveInput, errors: &mut Errors) {
    let variants: Vec<(&[Attribute], &Fields)> = match &input.data {
        Data::Struct(data) => vec![(&[], &data.fields)],
        Data::Enum(data) => data.variants.iter().map(|it| (&*it.attrs, &it.fields)).collect(),
        Data::Union(_) => return,
    };
    let buffers = |attrs: &[Attribute]| {
        ["tag", "untagged", "flatten"].into_iter().find(|option| says(attrs, option))
    };
    for (attrs, fields) in variants {
        for field in fields.iter().filter(|field| reads_deeply(&field.attrs)) {
            if let Some(option) = [&input.attrs, attrs, &field.attrs].into_iter().find_map(buffers)
            {
                return errors.at(&field.ty, format!("`serial::deep` cannot guard reading here, since for `{option}` serde first copies the input by a recursion of its own; use `hfix::serial::flat`, or guard only writing, with `serialize_with = \"hfix::serial::deep::serialize\"`"));
            }
            let has_default = says(&field.attrs, "default") || says(&input.attrs, "default");
            if field.ident.is_some() && name_and_arguments(&field.ty).0 == "Option" && !has_default
            {
                errors.at(&field.ty, "under `with`, serde would refuse data that leaves this field out; add `#[serde(default)]`");
            }
        }
    }
}

fn words(attrs: &[Attribute]) -> impl Iterator<Item = TokenTree> {
    let of_serde = attrs.iter().filter(|attr| attr.path().is_ident("serde"));
    of_serde.filter_map(|attr| attr.meta.require_list().ok()).flat_map(|list| list.tokens.clone())
}

fn says(attrs: &[Attribute], option: &str) -> bool {
    words(attrs).any(|word| matches!(word, TokenTree::Ident(word) if word == option))
}

fn reads_deeply(attrs: &[Attribute]) -> bool {
    words(attrs).any(|word| {
        let path = word.to_string();
        path.trim_matches('"').trim_end_matches("::deserialize").ends_with("serial::deep")
    })
}
