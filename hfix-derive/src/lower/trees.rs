//! The types of the two trees.

use std::collections::BTreeMap;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Data, DeriveInput, Fields, GenericParam, Ident, Member, Path};

use super::header::Header;
use super::outline::Part;
use super::ty::{Kind, Side, Ty};
use crate::options::Private;

pub struct Definition {
    pub part: Part,
    /// The name of each, and its default.
    params: Vec<(String, Option<Ty>)>,
    pub constructors: Vec<Constructor>,
}

#[derive(Clone)]
pub struct Constructor {
    /// A struct's has none.
    pub variant: Option<String>,
    pub fields: Vec<(Member, Ty)>,
}

impl Constructor {
    pub fn field(&self, member: &Member) -> Option<&Ty> {
        self.fields.iter().find(|(name, _)| name == member).map(|(_, ty)| ty)
    }

    /// For a message.
    pub fn name(&self, ty: &Ty) -> String {
        self.variant.as_ref().map_or(ty.name.clone(), |variant| format!("{}::{variant}", ty.name))
    }
}

pub struct Trees<'a> {
    pub private: &'a Private,
    pub header: &'a Header,
    definitions: BTreeMap<(Side, String), Definition>,
}

pub fn ident(name: &str, span: Span) -> Ident {
    name.strip_prefix("r#")
        .map_or_else(|| format_ident!("{name}", span = span), |raw| Ident::new_raw(raw, span))
}

impl<'a> Trees<'a> {
    pub fn new(private: &'a Private, header: &'a Header) -> Self {
        Trees { private, header, definitions: BTreeMap::new() }
    }

    pub fn learn(&mut self, side: Side, outline: &str) -> syn::Result<()> {
        let DeriveInput { attrs, ident, generics, data, .. } = syn::parse_str(outline)?;
        let kind_of = |path: &Path| {
            let kinds = [
                ("own", Kind::Own(side)),
                ("guest", Kind::Guest),
                ("pointer", Kind::Pointer),
                ("list", Kind::List),
                ("map", Kind::Map),
            ];
            kinds
                .into_iter()
                .find(|(word, _)| path.segments.len() == 2 && path.segments[0].ident == word)
                .map(|(_, kind)| kind)
        };
        let constructor = |variant: Option<&Ident>, fields: &Fields| Constructor {
            variant: variant.map(Ident::to_string),
            fields: fields
                .members()
                .zip(fields.iter().map(|field| Ty::read(&field.ty, &kind_of)))
                .collect(),
        };
        let constructors = match &data {
            Data::Struct(data) => vec![constructor(None, &data.fields)],
            Data::Enum(data) => {
                data.variants.iter().map(|it| constructor(Some(&it.ident), &it.fields)).collect()
            }
            Data::Union(_) => Vec::new(),
        };
        let params = generics.params.iter().map(|param| match param {
            GenericParam::Type(it) => {
                (it.ident.to_string(), it.default.as_ref().map(|(_, ty)| Ty::read(ty, &kind_of)))
            }
            other => (crate::generics::argument(other).to_string(), None),
        });
        let is_said =
            |part: &Part| attrs.iter().any(|attr| attr.path().is_ident(&format!("{part:?}")));
        let part =
            [Part::Member, Part::Container].into_iter().find(is_said).unwrap_or(Part::Payload);
        self.definitions.insert(
            (side, ident.to_string()),
            Definition { part, params: params.collect(), constructors },
        );
        Ok(())
    }

    /// The types that are mentioned, and whose outlines it has yet to learn.
    pub fn missing(&self) -> Vec<(Side, String)> {
        let mut missing = Vec::new();
        let fields = [Side::Source, Side::Target].into_iter().flat_map(|side| self.fields(side));
        for ty in fields.chain([&self.header.source, &self.header.target]).flat_map(Ty::parts) {
            if let (Kind::Own(side), None) = (ty.kind, self.definition(ty)) {
                missing.push((side, ty.name.clone()));
            }
        }
        missing.sort();
        missing.dedup();
        missing
    }

    /// The type of each field on that side, as it is declared.
    pub fn fields(&self, side: Side) -> impl Iterator<Item = &Ty> {
        let all = self.definitions.iter().filter(move |((its, _), _)| *its == side);
        all.flat_map(|(_, it)| &it.constructors).flat_map(|it| &it.fields).map(|(_, ty)| ty)
    }

    pub fn definition(&self, ty: &Ty) -> Option<&Definition> {
        let Kind::Own(side) = ty.kind else { return None };
        self.definitions.get(&(side, ty.name.clone()))
    }

    /// The type with this name, with the arguments that the root gives to parameters of its names.
    pub fn named(&self, side: Side, name: &str) -> Option<Ty> {
        let root = if side == Side::Source { &self.header.source } else { &self.header.target };
        let root = root.parts().into_iter().find(|ty| ty.is_own());
        let given = root.map(|root| self.arguments(root)).unwrap_or_default();
        let args =
            self.definitions.get(&(side, name.to_owned()))?.params.iter().map(|(param, _)| {
                let given = given.iter().find(|(other, _)| other == param);
                given.map_or_else(|| elided(param), |(_, ty)| ty.clone())
            });
        Some(Ty::new(Kind::Own(side), name, args.collect()))
    }

    pub fn all(&self, side: Side) -> impl Iterator<Item = Ty> {
        self.definitions
            .keys()
            .filter(move |(its, _)| *its == side)
            .filter_map(move |(_, name)| self.named(side, name))
    }

    fn arguments(&self, ty: &Ty) -> Vec<(&str, Ty)> {
        let (mut types, mut lifetimes) =
            (ty.types(), ty.args.iter().filter(|arg| arg.kind == Kind::Lifetime));
        let params = self.definition(ty).into_iter().flat_map(|it| &it.params);
        let each = params.map(|(param, default)| {
            let given = if param.starts_with('\'') { lifetimes.next() } else { types.next() };
            (&**param, given.or(default.as_ref()).map_or_else(|| elided(param), Ty::clone))
        });
        each.collect()
    }

    /// With the arguments of `ty` in their fields.
    pub fn constructors(&self, ty: &Ty) -> Vec<Constructor> {
        let arguments = self.arguments(ty);
        let mut constructors =
            self.definition(ty).map(|it| it.constructors.clone()).unwrap_or_default();
        let fields = constructors.iter_mut().flat_map(|it| &mut it.fields);
        fields.for_each(|(_, ty)| *ty = ty.with_arguments(&arguments));
        constructors
    }

    /// The constructor of `ty` that `path` names, as in `Add`, `Expr::Add` or `core::Expr::Add`.
    pub fn constructor(&self, ty: &Ty, path: &Path) -> Option<Constructor> {
        let Kind::Own(side) = ty.kind else { return None };
        let spelled: Vec<_> =
            path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        let module =
            self.header.module(side).segments.iter().map(|segment| segment.ident.to_string());
        let whole: Vec<_> = module.chain([ty.name.clone()]).collect();
        let is_named =
            |it: &Constructor| [&whole[..], it.variant.as_slice()].concat().ends_with(&spelled);
        self.constructors(ty).into_iter().find(is_named)
    }

    /// Whether `path` names a constructor of `ty`, or of something that it wraps.
    pub fn builds(&self, ty: &Ty, path: &Path) -> bool {
        let is_named = |ty: &Ty| match ty.is_own() {
            true => self.constructor(ty, path).is_some(),
            false => ty.is_named_by(path),
        };
        self.chain(ty).iter().any(is_named)
    }

    pub fn is_a_tree(&self, ty: &Ty) -> bool {
        ty.kind == Kind::Guest || self.definition(ty).is_some_and(|it| it.part == Part::Member)
    }

    pub fn is_a_container(&self, ty: &Ty) -> bool {
        self.definition(ty).is_some_and(|it| it.part == Part::Container)
    }

    pub fn holds_trees(&self, ty: &Ty) -> bool {
        ty.any(&|part| self.is_a_tree(part))
    }

    /// If `ty` is one node with something beside it, as `Expr { span, kind }` and `Spanned<Expr>` are: the
    /// type of that node, and its field unless `ty` has no outline.
    pub fn wrapped(&self, ty: &Ty) -> Option<(Option<Member>, Ty)> {
        let mut holding: Vec<_> = match &self.constructors(ty)[..] {
            [Constructor { variant: None, fields }] if fields.len() > 1 => {
                fields.iter().map(|(name, ty)| (Some(name.clone()), ty.clone())).collect()
            }
            _ if ty.kind == Kind::Other => ty.types().map(|ty| (None, ty.clone())).collect(),
            _ => return None,
        };
        holding.retain(|(_, ty)| self.holds_trees(ty));
        let is_a_node = |(_, inner): &(_, Ty)| {
            matches!(inner.without_pointers().kind, Kind::Own(_) | Kind::Other)
        };
        holding.pop().filter(|only| holding.is_empty() && is_a_node(only))
    }

    /// Whether the source's type with this name is a wrapper, at some of its arguments.
    pub fn may_wrap(&self, ty: &Ty) -> bool {
        let uses = self.fields(Side::Source).chain([&self.header.source, ty]).flat_map(Ty::parts);
        let mut instances = uses.filter(|it| it.kind == ty.kind && it.name == ty.name);
        instances.any(|it| self.wrapped(it).is_some()) || self.is_a_container(ty)
    }

    /// `ty` and each node that it wraps, without pointers.
    pub fn chain(&self, ty: &Ty) -> Vec<Ty> {
        let mut chain = vec![ty.without_pointers()];
        while let Some((_, inner)) = chain.last().and_then(|last| self.wrapped(last))
            && !chain.contains(&inner.without_pointers())
        {
            chain.push(inner.without_pointers());
        }
        chain
    }

    /// `Type` or `Type::Variant`, without arguments.
    pub fn path(&self, ty: &Ty, constructor: &Constructor, span: Span) -> TokenStream {
        let (module, name) = (self.module_of(ty), ident(&ty.name, span));
        let variant = constructor.variant.iter().map(|variant| ident(variant, span));
        quote_spanned!(span=> #module #name #(::#variant)*)
    }

    fn module_of(&self, ty: &Ty) -> TokenStream {
        let p = self.private;
        match (ty.kind, ty.name.trim_end_matches("[]")) {
            (Kind::Own(side), _) => self.header.in_module(side),
            (_, "Box" | "Rc" | "Arc" | "Option" | "Vec" | "VecDeque" | "BTreeMap" | "String") => {
                quote!(#p::lowering::)
            }
            _ => TokenStream::new(),
        }
    }

    /// A type that has no outline and is not standard must be in scope under its last name.
    pub fn spell(&self, ty: &Ty) -> TokenStream {
        if let Some(written) = &ty.written {
            return written.clone();
        }
        let (module, args) = (self.module_of(ty), ty.args.iter().map(|arg| self.spell(arg)));
        let (pointer, span) = (ty.name.trim_end_matches("[]"), self.header.name.span());
        let mut args = quote!(#(#args),*);
        if ty.name.ends_with("[]") {
            args = quote!([#args]);
        }
        let as_written = || ty.name.parse::<TokenStream>().unwrap_or_default();
        match (ty.kind, syn::parse_str::<Ident>(pointer)) {
            (Kind::Tuple, _) if ty.args.len() == 1 => quote!((#args,)),
            (Kind::Tuple, _) => quote!((#args)),
            (Kind::Array, _) => {
                let len = as_written();
                quote!([#args; #len])
            }
            (Kind::List, _) if pointer.is_empty() => args,
            _ if pointer == "&" => quote!(&#args),
            (_, Err(_)) => as_written(),
            (_, Ok(_)) if ty.args.is_empty() => {
                [module, ident(pointer, span).into_token_stream()].into_iter().collect()
            }
            (_, Ok(_)) => {
                let name = ident(pointer, span);
                quote!(#module #name<#args>)
            }
        }
    }
}

fn elided(param: &str) -> Ty {
    if param.starts_with('\'') { Ty::new(Kind::Lifetime, "'_", Vec::new()) } else { Ty::unknown() }
}
