//! Lets `ignore(..)` reach into the module's own payloads, such as `Name { span, text }`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{DeriveInput, Ident};

use super::emit::Module;
use super::resolve::{each_type, own};
use super::source::{Piece, ROOT, Source};
use super::survey::Declared;
use super::wrappers::Part;
use crate::errors::Errors;
use crate::generics::{Params, spell_out_self};
use crate::layer::likeness::{ByFields, Markers};
use crate::layer::shape::{Shape, last_segment};
use crate::layer::{Layer, ignored};
use crate::options::{Options, Private};
use crate::plain::vocabulary::Vocabulary;
use crate::sorts::roster::list;

impl Module<'_> {
    pub fn ignored(&self) -> Vec<Ident> {
        let later = &mut Errors::default();
        ignored::read_types(&mut Options::read(&self.arguments.attrs, later), later)
    }

    /// The types that are compared by their fields, and of those the ones that hold an ignored type.
    /// A `PartialEq` by hand says best what counts, so such a type is not among them.
    pub fn find_compared(&self) -> [Vec<usize>; 2] {
        let (ignored, types) = (self.ignored(), &self.survey.types);
        let is_open = |number: &usize| {
            let declared = &types[*number];
            !ignored.is_empty()
                && self.members.parts[*number] != Part::Member
                && !declared.is_skipped
                && !ignored.contains(&declared.name)
                && declared.derives("PartialEq")
        };
        let holds = |declared: &Declared, found: &[usize]| {
            let mut holds = false;
            for field in declared.present() {
                // An alias may be ignored under its own name, or under that of what it stands for.
                for ty in [&field.ty, &self.resolver.inside(declared, ROOT).resolve(&field.ty)] {
                    each_type(ty, &mut |ty| {
                        let name = own(ty)
                            .map(|it| &types[it].name)
                            .or(last_segment(ty).map(|it| &it.ident));
                        holds |= name.is_some_and(|name| ignored.contains(name))
                            || own(ty).is_some_and(|number| found.contains(&number));
                    });
                }
            }
            holds
        };
        let (mut ignoring, mut rest) =
            (Vec::new(), Vec::from_iter((0..types.len()).filter(is_open)));
        loop {
            let found: Vec<_> =
                rest.extract_if(.., |number| holds(&types[*number], &ignoring)).collect();
            if found.is_empty() {
                break;
            }
            ignoring.extend(found);
        }
        rest.retain(|number| types[*number].generics.type_params().count() > 0);
        [[&*ignoring, &*rest].concat(), ignoring]
    }

    pub fn add_comparison(&self, number: usize, source: &mut Source) {
        let (p, declared) = (self.private, &self.survey.types[number]);
        let (ignored, vocabulary) = (self.ignored(), self.whole_vocabulary(declared));
        if let Piece::Item(_, written) = &mut source.modules[declared.module].pieces[declared.piece]
        {
            written.attrs.push(
                quote!(#[derive(#p::Compared)] #[hfix_compared([#p] (#(#ignored),*) #vocabulary)]),
            );
        }
    }
}

struct Told {
    private: Private,
    ignored: Vec<Ident>,
    vocabulary: Vocabulary,
}

impl Parse for Told {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Ok(Told { private: input.parse()?, ignored: list(input)?, vocabulary: input.parse()? })
    }
}

/// The derive that compares a payload by its fields.
pub fn compared(input: DeriveInput) -> Option<TokenStream> {
    let told = input.attrs.iter().find(|attr| attr.path().is_ident("hfix_compared"))?;
    let Told { private: p, ignored, vocabulary } = &told.parse_args().ok()?;
    let (name, own) = (input.ident.clone(), Params::of(&input.generics));
    let Params { declared, arguments, .. } = &own;
    let ty = syn::parse_quote!(#name<#arguments>);
    let input = spell_out_self(input, &ty).ok()?;
    // Its other derives report what is wrong with its options.
    let layer = &Layer::read(&input, ignored, &mut Errors::default(), |field, _, _| {
        Shape::Payload(field.ty.clone())
    })?;
    let parameters = input.generics.type_params().enumerate();
    let parameters = &Vec::from_iter(
        parameters.map(|(index, it)| (it.ident.clone(), format_ident!("__M{index}"))),
    );
    let each = Vec::from_iter(parameters.iter().map(|(_, marker)| marker));
    let markers = Markers { private: p, ignored, vocabulary, parameters, child: None };
    Some(ByFields { private: p, layer, path: quote!(#name), asks_its_group: false }.implement(
        &Params { declared: quote!(#declared #(#each,)*), ..own.clone() },
        [&ty, &quote!((#(#each,)*))],
        |field| [markers.or_whole(markers.as_declared(field)), field.ty.to_token_stream()],
    ))
}
