//! What a source type becomes where no field says, and the user's conversions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Path, Type};

use super::build::Want;
use super::carry::Value;
use super::header::{Conversion, module_of};
use super::ty::{Kind, Side, Ty};
use super::units::{Here, Lowering};
use crate::generics::Params;

use crate::names::spelling;

impl Lowering<'_> {
    /// It has no pointers, and its lists are vectors.
    pub fn counterpart(&self, from: &Ty) -> Option<Ty> {
        let vec_of = |item| Ty::new(Kind::List, "Vec", vec![item]);
        match from.kind {
            Kind::Pointer => self.counterpart(&from.item()),
            Kind::List if self.splices(&from.item()) => self.counterpart(&from.item()),
            Kind::List => self.counterpart(&from.item()).map(vec_of),
            _ if self.splices(from) => self.one_counterpart(from).map(vec_of),
            _ => self.one_counterpart(from),
        }
    }

    fn one_counterpart(&self, from: &Ty) -> Option<Ty> {
        let known = self
            .learnt
            .counterparts
            .iter()
            .find(|(source, _)| source == from)
            .map(|(_, to)| to.clone());
        let converted = || self.converted().find(|[source, _]| source == from).map(|[_, to]| to);
        let args = || {
            from.args
                .iter()
                .map(|arg| {
                    if arg.any(&|part| part.is_own() || self.has_a_conversion(part)) {
                        self.counterpart(arg)
                    } else {
                        Some(arg.clone())
                    }
                })
                .collect::<Option<Vec<_>>>()
        };
        known.or_else(converted).or_else(|| match from.kind {
            Kind::Own(Side::Source) => {
                let to = self.trees.named(Side::Target, &from.name)?;
                Some(if from.types().any(|arg| arg.any(&Ty::is_own)) {
                    Ty { args: args()?, ..to }
                } else {
                    to
                })
            }
            _ => Some(Ty::new(from.kind, &from.name, args()?)),
        })
    }

    /// Lowers `tree`, whose type only the compiler knows. It is made of what the case holds.
    pub fn dispatched(&mut self, tree: Ident) -> TokenStream {
        let (header, mut variables, mut met) =
            (self.trees.header, self.here.held.clone(), Vec::new());
        while let Some(ty) = variables.pop() {
            if met.contains(&ty) || ty.is_lowered() || !self.trees.holds_trees(&ty) {
                continue;
            }
            let is_a_node = ty.is_own() || self.is_opened(&ty);
            match self
                .one_counterpart(&ty)
                .filter(|_| is_a_node && self.converted().all(|[from, _]| from != ty))
            {
                Some(to) => _ = self.unit_for(&ty, &to),
                None if ty.is_own() => variables.extend(
                    self.trees
                        .constructors(&ty)
                        .into_iter()
                        .flat_map(|it| it.fields)
                        .map(|(_, ty)| ty),
                ),
                None => variables.extend(ty.types().cloned()),
            }
            met.push(ty);
        }
        self.dispatches = true;
        let (arguments, context) =
            (Params::of(&header.generics).arguments, header.context.iter().map(|(name, _)| name));
        let call = quote!(Lowers::<#arguments>::lower(#tree, __depth, #(#context),*));
        if header.can_fail() { quote!(#call?) } else { call }
    }

    /// A trait for [`Self::dispatched`], with an impl for each type that needs no further function.
    pub fn dispatch(&mut self) -> TokenStream {
        let (p, header) = (self.trees.private, self.trees.header);
        let mut types: Vec<Ty> = Vec::new();
        let sources: Vec<_> = self
            .units
            .iter()
            .map(|(source, _)| source.clone())
            .chain(self.trees.all(Side::Source))
            .collect();
        let fields = sources
            .iter()
            .flat_map(|ty| self.trees.constructors(ty))
            .flat_map(|it| it.fields)
            .map(|(_, ty)| ty);
        for ty in sources.iter().cloned().chain(fields) {
            let is_standard = |part: &Ty| {
                part.is_own()
                    || self.trees.wrapped(part).is_some()
                    || header.source.parts().contains(&part)
                    || ["Box", "Rc", "Arc", "Option", "Vec"].contains(&&*part.name)
            };
            let is_spelled = |ty: &&Ty| {
                self.units.iter().any(|(source, _)| source == *ty)
                    || !ty.any(&|part| !is_standard(part))
            };
            for part in ty.parts().into_iter().filter(is_spelled) {
                if !types.contains(part) {
                    types.push(part.clone());
                }
            }
        }

        let Params { declared, arguments, predicates } = Params::of(&header.generics);
        let (context, borrow) =
            (header.context.iter().map(|(name, ty)| quote!(#name: #ty)), &header.borrow);
        let output = header.returning(quote!(Self::Target));
        let signature =
            quote!(fn lower(__x: Self, __depth: &#p::lowering::Depth, #(#context),*) -> #output);
        let impls = types.iter().filter_map(|from| {
            let (to, before) = (
                self.counterpart(from)?,
                (self.units.len(), self.errors.len(), self.learnt.clone()),
            );
            self.here = Here::at(header, &Ty::unknown(), &Ty::unknown());
            let body = self.carry(Value::new(quote!(__x), from, self.borrows()), &to);
            let is_known = (self.units.len(), self.errors.len()) == (before.0, before.1);
            self.units.truncate(before.0);
            self.errors.truncate(before.1);
            self.learnt = before.2;
            let (from, to, body) =
                (self.trees.spell(from), self.trees.spell(&to), self.succeed(body));
            let context = header.context.iter().map(|(name, _)| name);
            is_known.then(|| {
                quote! {
                    impl<#declared> Lowers<#arguments> for #borrow #from where #predicates {
                        type Target = #to;
                        #signature { #(let _ = &#context;)* #body }
                    }
                }
            })
        });
        let impls: Vec<_> = impls.collect();
        let message = format!("`{}` cannot lower a `{{Self}}`", header.name);
        quote! {
            #[diagnostic::on_unimplemented(message = #message, note = "give it a node of the source, or a `Box`, an `Option` or a `Vec` of them")]
            trait Lowers<#declared> where #predicates {
                type Target;
                #signature;
            }
            #(#impls)*
        }
    }

    /// A type of that side, as the user wrote it.
    fn read(&self, ty: &Type, side: Side) -> Ty {
        let is_own = |path: &Path| {
            let name = path.segments.last()?.ident.to_string();
            let module = spelling(module_of(path));
            let is_in_the_module =
                module.is_empty() || module == spelling(self.trees.header.module(side));
            self.trees.named(side, &name).filter(|_| is_in_the_module).map(|ty| ty.kind)
        };
        Ty::written(if side == Side::Source { self.trees.header.given(ty) } else { ty }, &is_own)
    }

    /// The two types of each conversion.
    pub fn converted(&self) -> impl Iterator<Item = [Ty; 2]> {
        self.trees
            .header
            .conversions
            .iter()
            .map(|it| [self.read(&it.from, Side::Source), self.read(&it.to, Side::Target)])
    }

    /// The function of the conversion between these, which go by their last names.
    pub fn conversion(&mut self, from: &Ty, to: &Ty) -> Option<Ident> {
        let number = self
            .converted()
            .position(|[source, target]| source.is_spelled_as(from) && target.is_spelled_as(to))
            .filter(|_| !from.is_new)?;
        self.used_cases.insert(self.cases.len() + number);
        Some(format_ident!("convert_{number}"))
    }

    pub fn has_a_conversion(&self, ty: &Ty) -> bool {
        self.converted().any(|[from, _]| from.is_spelled_as(ty))
    }

    /// Whether a conversion takes `ty` to a type of the same name.
    pub fn is_converted(&self, ty: &Ty) -> bool {
        !ty.is_new && self.converted().any(|pair| pair.iter().all(|other| other.is_spelled_as(ty)))
    }

    /// Whether a case or a conversion is for something inside `ty`.
    pub fn is_changed(&self, ty: &Ty) -> bool {
        let (mut pending, mut met) = (vec![ty.clone()], Vec::new());
        while let Some(ty) = pending.pop() {
            let has_cases = ty.is_own() && self.cases.iter().any(|case| case.ty == ty.name);
            if has_cases || self.has_a_conversion(&ty) {
                return true;
            }
            pending.extend(ty.types().cloned());
            if !met.contains(&ty.name) {
                let fields = self.trees.constructors(&ty).into_iter().flat_map(|it| it.fields);
                pending.extend(fields.map(|(_, ty)| ty));
                met.push(ty.name);
            }
        }
        false
    }

    pub fn conversions(&mut self) -> TokenStream {
        let (header, pairs): (_, Vec<_>) = (self.trees.header, self.converted().collect());
        let each = header.conversions.iter().zip(pairs).enumerate().map(
            |(number, (conversion, [source, target]))| {
                let Conversion { pat, from, to, body } = conversion;
                self.here = Here { span: from.span(), ..Here::at(header, &Ty::unknown(), &target) };
                let inside = self.trees.wrapped(&source).map(|(_, inner)| inner).into_iter();
                let fields = self
                    .trees
                    .constructors(&source)
                    .into_iter()
                    .flat_map(|it| it.fields)
                    .map(|(_, ty)| ty);
                self.here.held = inside.chain(fields).collect();
                let body =
                    self.right_side(self.cases.len() + number, &[], body, &Want::One(target));
                let (p, given) = (self.trees.private, header.given(from));
                let check = quote_spanned!(from.span()=> #p::lowering::expect_two_types::<#given, #to, _>(););
                let body = self.succeed(quote!({ #check #body }));
                self.declare(
                    &format_ident!("convert_{number}"),
                    // In a tuple, or a lint would ask for a `&str` in the place of a `&String`.
                    quote!((#pat,): (#from,),),
                    quote!(#to),
                    body,
                )
            },
        );
        each.collect()
    }
}
