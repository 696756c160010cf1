//! Has the compiler confirm what the attribute believed, and look into the module's own payloads.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::visit::Visit;
use syn::{Attribute, DeriveInput, Ident, LitStr, Type};

use super::emit::Module;
use super::resolve::each_type;
use super::scopes::Found;
use super::source::{Piece, ROOT, Source};
use super::survey::Declared;
use super::wrappers::Part;
use crate::errors::Errors;
use crate::generics::Params;
use crate::layer::shape::is_primitive;
use crate::lints::Allowed;
use crate::names::{Taken, spelling};
use crate::options::Options;
use crate::plain::payloads::{self, Payloads};
use crate::plain::probes::{self, Probes};

/// What is to be checked in one module.
#[derive(Default)]
struct Checks {
    /// Each is a `Payload` that stands for those of one type, or of an inner module.
    payloads: Vec<TokenStream>,
    functions: TokenStream,
    /// The spellings that have been dealt with, where no parameter can change their meaning.
    confirmed: HashSet<String>,
    listed: HashSet<String>,
    allowed: Allowed,
}

impl Module<'_> {
    /// Returns the name of the root's constant, which has the payloads of all modules.
    pub fn add_checks(&self, source: &mut Source) -> Ident {
        let (p, constant) = (self.private, format_ident!("__HFIX_PAYLOADS"));
        let mut all: Vec<_> = source.modules.iter().map(|_| Checks::default()).collect();
        for (number, declared) in self.survey.types.iter().enumerate() {
            let is_payload = self.members.payloads.contains(&number);
            if !is_payload && self.members.parts[number] == Part::Payload {
                continue;
            }
            let checks = &mut all[declared.module];
            if let Piece::Item(Some(item), _) =
                &source.modules[declared.module].pieces[declared.piece]
            {
                checks.allowed.visit_item(item);
            }
            let confirmations = self.confirmations(declared, &mut checks.confirmed);
            let probes = is_payload.then(|| self.list_payloads(declared, checks));
            let body = quote!(#confirmations #probes);
            if !body.is_empty() {
                let (name, Params { declared, arguments, predicates }) =
                    (&declared.name, Params::of(&declared.generics));
                checks.functions.extend(quote! {
                    const _: () = { fn __confirm<#declared>(_: &#name<#arguments>) where #predicates { #body } };
                });
            }
        }

        // An inner module comes after its parent, which passes its constant on.
        while let Some(Checks { payloads, functions, allowed, .. }) = all.pop() {
            let module = &mut source.modules[all.len()];
            let has_constant = all.len() == ROOT || !payloads.is_empty();
            let (vis, name) = (module.parent.map(|_| quote!(pub(super))), &module.name);
            if let Some(parent) = module.parent.filter(|_| has_constant) {
                all[parent].payloads.push(quote!(#p::Payload::all_of(self::#name::#constant)));
            }
            let value = payloads::constant(p, quote!(types: &[#(#payloads),*]));
            let item = has_constant.then(|| quote!(#vis const #constant: &#p::Payloads = #value;));
            let allowed = allowed.and_deprecated(self.allow_deprecated().is_some());
            module.added.extend(allowed.on(quote!(#item #functions)));
        }
        constant
    }

    /// Statements that compile only if the names in the fields mean what they were taken to.
    fn confirmations(&self, declared: &Declared, confirmed: &mut HashSet<String>) -> TokenStream {
        let (p, module) = (self.private, declared.module);
        let (resolver, mut statements) =
            (self.resolver.inside(declared, module), TokenStream::new());
        let mut confirm = |ty: &Type| {
            let Type::Path(path) = ty else { return };
            let is_certain = || {
                path.path.get_ident().is_some_and(|name| self.survey.scopes.declares(module, name))
            };
            let is_believed = match resolver.find(&path.path).filter(|_| path.qself.is_none()) {
                Some(Found::Alias(_)) => true,
                Some(Found::Type(_)) => !is_certain(),
                Some(_) => self.survey.vocabulary.expand(ty).is_some(),
                None => false,
            };
            if is_believed
                && (!declared.generics.params.is_empty() || confirmed.insert(spelling(ty)))
            {
                let meant = self.speller.spell(&resolver.resolve(ty), module);
                statements.extend(probes::confirm(p, ty, &meant));
            }
        };
        declared
            .present()
            .flat_map(|field| &field.searched)
            .for_each(|ty| each_type(ty, &mut confirm));
        statements
    }

    /// Lists the fields of a payload for the group's check, and returns the probes of them.
    fn list_payloads(&self, declared: &Declared, checks: &mut Checks) -> TokenStream {
        let (p, vocabulary) = (self.private, self.whole_vocabulary(declared));
        let mut payloads = Payloads::default();
        for ty in declared.present().flat_map(|field| &field.searched) {
            if !declared.generics.params.is_empty() || checks.listed.insert(spelling(ty)) {
                payloads.add(ty, &vocabulary, &declared.generics);
            }
        }
        if !payloads.is_settled() {
            let fields = payloads.own_fields(p, &declared.name.unraw().to_string());
            let list = quote!(&#p::Payloads { #fields, ..#p::Payloads::NONE });
            checks.payloads.push(quote!(#p::Payload::all_of(#list)));
        }
        let (up, name) = (self.survey.scopes.between(declared.module, ROOT), &self.arguments.name);
        let has_ids = self.survey.types.iter().any(|other| other.id.is_some());
        let has_leaves = has_ids || self.given.iter().any(|given| given.is_leaf);
        let probes = Probes { private: p, group: quote!(#up::#name), has_leaves };
        probes.run(payloads.whole.iter().filter_map(|ty| probes.payload(ty)).collect())
    }

    /// Gives a type that is no member the derive [`seen`], if it has options or may yet change.
    pub fn add_payload_derive(&self, number: usize, source: &mut Source) {
        let (p, declared) = (self.private, &self.survey.types[number]);
        let has_options = (declared.is_skipped
            || declared.present().any(|field| field.has_options))
            && !["Recursive", "Container"].iter().any(|name| declared.derives(name));
        let (vocabulary, is_movable) = (
            self.whole_vocabulary(declared),
            self.members.payloads.contains(&number) && !self.survey.implements(declared, "Drop"),
        );
        let modules = self.survey.scopes.line(declared.module).iter();
        let mut attrs = modules
            .flat_map(|module| &source.modules[*module].attrs)
            .chain(declared.attrs.iter().flatten());
        let may_change = self.members.payloads.contains(&number) && !attrs.all(is_inert);
        let Piece::Item(Some(item), written) =
            &mut source.modules[declared.module].pieces[declared.piece]
        else {
            return;
        };
        if has_options {
            let (options, others): (Vec<_>, Vec<_>) =
                declared.attrs.iter().flatten().partition(|attr| attr.path().is_ident("hfix"));
            // An option may not come before the derive that declares it.
            if !options.is_empty() {
                written.attrs = vec![quote!(#(#others)*)];
            }
            written.attrs.push(quote!(#[derive(#p::Seen)] #(#options)*));
        }
        if declared.has_an_outline()
            && !["Recursive", "Container"].iter().any(|name| declared.derives(name))
        {
            written.attrs.push(
                quote!(#[derive(#p::Outlined)] #[hfix_outlined([#p] #is_movable #vocabulary)]),
            );
        }
        if may_change {
            let words = Taken::by(item).iter().collect::<Vec<_>>().join(" ");
            written.attrs.push(quote!(#[derive(#p::Unchanged)] #[hfix_words(#words)]));
        }
    }
}

/// Whether it is known not to be a macro, which could change its item.
fn is_inert(attr: &Attribute) -> bool {
    const NAMES: [&str; 17] = [
        "derive",
        "doc",
        "cfg",
        "cfg_attr",
        "allow",
        "expect",
        "warn",
        "deny",
        "forbid",
        "repr",
        "non_exhaustive",
        "must_use",
        "deprecated",
        "rustfmt",
        "clippy",
        "serde",
        "hfix",
    ];
    attr.path().segments.first().is_some_and(|first| NAMES.iter().any(|name| first.ident == name))
}

fn fields(input: &DeriveInput) -> Vec<&syn::Field> {
    match &input.data {
        syn::Data::Struct(data) => data.fields.iter().collect(),
        syn::Data::Enum(data) => data.variants.iter().flat_map(|variant| &variant.fields).collect(),
        syn::Data::Union(data) => data.fields.named.iter().collect(),
    }
}

/// The derive that lets a type which is no member have the option `skip`, and refuses any other.
pub fn seen(input: &DeriveInput, errors: &mut Errors) {
    for attrs in fields(input).into_iter().map(|field| &field.attrs).chain([&input.attrs]) {
        let mut options = Options::read(attrs, errors);
        options.flag("skip", errors);
        let place = format!(
            "`{}`, which is no member unless you list it, as in `Ast {{ {} }}`",
            input.ident, input.ident
        );
        options.finish(&place, errors);
    }
}

/// The derive that sees a payload last, and refuses a field that another macro has given it.
pub fn unchanged(input: &DeriveInput, errors: &mut Errors) -> Option<()> {
    let words = input.attrs.iter().find(|attr| attr.path().is_ident("hfix_words"))?;
    let words = words.parse_args::<LitStr>().ok()?.value();
    let is_new = |ty: &&Type| {
        !is_primitive(ty)
            && Taken::by(ty).iter().any(|word| !words.split(' ').any(|old| old == word))
    };
    let (added, name) =
        (fields(input).into_iter().map(|field| &field.ty).find(is_new)?, &input.ident);
    let added = added.to_token_stream();
    errors.at(name, format!("a macro gave `{name}` a field of the type `{added}`, which hfix did not see; if it holds no member, add `#[hfix(payload({name}))]` below `#[hfix::ast(..)]`"));
    Some(())
}
