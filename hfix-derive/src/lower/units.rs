//! A function for each pair of a source type and a target type that the lowering meets.

use std::collections::BTreeSet;
use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Ident, Member};

use super::build::Want;
use super::carry::Value;
use super::cases::Case;
use super::header::Header;
use super::trees::Trees;
use super::ty::{Kind, Side, Ty};
use crate::errors::Errors;

pub struct Lowering<'a> {
    pub trees: &'a Trees<'a>,
    pub cases: &'a [Case],
    pub learnt: Learnt,
    /// The source and the target of each function, of which some are yet to be written.
    pub units: Vec<(Ty, Ty)>,
    pub here: Here,
    pub errors: Vec<syn::Error>,
    pub used_cases: BTreeSet<usize>,
    /// Whether a case lowers a value whose type only the compiler knows.
    pub dispatches: bool,
    /// The types that name a field in the compiler's messages.
    pub places: BTreeSet<String>,
    /// The wrappers that cases leave out, each with the first place where one does.
    pub left_out: Vec<(Ty, Span)>,
    locals: usize,
}

/// What comes to light while the code is written, and changes code that came before. So that is written
/// again until nothing does.
#[derive(Clone, Default, PartialEq)]
pub struct Learnt {
    /// The types whose cases need the wrapper around them, which is then opened in the same function.
    pub need_wrappers: BTreeSet<String>,
    /// What each source type became first.
    pub counterparts: Vec<(Ty, Ty)>,
    /// The variables that the user's own code takes, by the numbers of their case and of themselves.
    pub plain_variables: BTreeSet<(usize, usize)>,
}

/// The function that is being written.
#[derive(Clone)]
pub struct Here {
    pub source: Ty,
    pub target: Ty,
    /// The wrappers that it has opened, the outermost first, and the type inside them.
    pub frames: Vec<Frame>,
    pub inner: Ty,
    /// Those of them that the case at hand does not name.
    pub unnamed: Vec<Ty>,
    /// Whether the code at hand gives the whole result of its case.
    pub is_at_the_result: bool,
    /// The types of what the case at hand has taken apart.
    pub held: Vec<Ty>,
    /// Where to report a mistake, and the field that it is about.
    pub span: Span,
    pub place: String,
}

#[derive(Clone)]
pub struct Frame {
    pub ty: Ty,
    /// What is beside the node. A wrapper without an outline has one part, which is a tuple.
    pub parts: Vec<(Option<Member>, Ident, Ty)>,
}

pub fn emit(trees: &Trees, cases: &[Case], errors: &mut Errors) -> TokenStream {
    let mut learnt = Learnt::default();
    for case in cases.iter().filter(|case| case.splices || !case.wrappers.is_empty()) {
        let inner = case.wrappers.iter().skip(1).map(|(name, _)| name);
        learnt.need_wrappers.extend(inner.chain([&case.ty]).cloned());
    }
    loop {
        let mut lowering = Lowering::new(trees, cases, learnt.clone());
        let code = lowering.function();
        if std::mem::replace(&mut learnt, lowering.learnt) == learnt {
            lowering.errors.into_iter().for_each(|error| _ = errors.check::<()>(Err(error)));
            return code;
        }
    }
}

impl<'a> Lowering<'a> {
    fn new(trees: &'a Trees<'a>, cases: &'a [Case], learnt: Learnt) -> Self {
        let Header { source, target, .. } = trees.header;
        Lowering {
            trees,
            cases,
            learnt,
            units: Vec::new(),
            here: Here::at(trees.header, source, target),
            errors: Vec::new(),
            used_cases: BTreeSet::new(),
            dispatches: false,
            places: BTreeSet::new(),
            left_out: Vec::new(),
            locals: 0,
        }
    }

    pub fn error(&mut self, message: impl Display) -> TokenStream {
        self.error_at(self.here.span, message)
    }

    pub fn error_at(&mut self, span: Span, message: impl Display) -> TokenStream {
        let (p, error) = (self.trees.private, syn::Error::new(span, message));
        if !self.errors.iter().any(|other| other.to_string() == error.to_string()) {
            self.errors.push(error);
        }
        quote!(#p::lowering::unreachable!())
    }

    pub fn local(&mut self) -> Ident {
        self.locals += 1;
        format_ident!("__v{}", self.locals)
    }

    pub fn borrows(&self) -> bool {
        self.trees.header.borrow.is_some()
    }

    /// What a function returns if it has made `value`.
    pub fn succeed(&self, value: TokenStream) -> TokenStream {
        let p = self.trees.private;
        if self.trees.header.can_fail() { quote!(#p::Ok(#value)) } else { value }
    }

    /// The value of a call of one of its functions.
    pub fn call(&self, name: &Ident, first: TokenStream) -> TokenStream {
        let call = self.trees.header.call(name, quote!(#first __depth,));
        if self.trees.header.can_fail() { quote!(#call?) } else { call }
    }

    /// The function `name`, which takes these parameters and the guard.
    pub fn declare(
        &self,
        name: &Ident,
        first: TokenStream,
        output: TokenStream,
        body: TokenStream,
    ) -> TokenStream {
        let Trees { private: p, header, .. } = self.trees;
        let signature =
            header.signature(name, quote!(#first __depth: &#p::lowering::Depth,), output);
        let context = header.context.iter().map(|(name, _)| name);
        quote!(#signature { #(let _ = &#context;)* #body })
    }

    fn function(&mut self) -> TokenStream {
        let Trees { private: p, header, .. } = self.trees;
        let Header { attrs, vis, name, borrow, source, target, .. } = header;
        let root = self.carry(Value::new(quote!(tree), source, self.borrows()), target);
        let (mut units, mut conversions) = (Vec::new(), None);
        while let Some((source, target)) = self.units.get(units.len()).cloned() {
            units.push(self.unit(units.len(), &source, &target));
            // They may lower values, and must know what those become.
            if units.len() == self.units.len() && conversions.is_none() {
                conversions = Some(self.conversions());
            }
        }
        let conversions = conversions.unwrap_or_else(|| self.conversions());
        for number in (0..self.cases.len()).filter(|number| !self.used_cases.contains(number)) {
            let Case { pat, ty, .. } = &self.cases[number];
            if self.errors.is_empty() {
                let message = format!(
                    "no such `{ty}` is ever lowered, so this case would not run; remove it"
                );
                self.errors.push(syn::Error::new_spanned(pat, message));
            }
        }
        for (number, it) in header.conversions.iter().enumerate() {
            if !self.used_cases.contains(&(self.cases.len() + number)) && self.errors.is_empty() {
                let message = "no field has these two types, so this conversion would not run; spell them as the fields do";
                self.errors.push(syn::Error::new_spanned(&it.from, message));
            }
        }
        let dispatch = self.dispatches.then(|| self.dispatch());
        let spans = self.checks_of_spans();
        let places = self.places.iter().map(|place| format_ident!("{place}"));

        let (source, target) = (self.trees.spell(source), self.trees.spell(target));
        let (signature, root) =
            (header.signature(name, quote!(tree: #borrow #source,), target), self.succeed(root));
        let body = quote! {
            #(enum #places {})* #(#units)* #conversions #dispatch #spans
            let __depth = &#p::lowering::Depth::here();
            #root
        };
        // After a mistake, the compiler would report some of it again.
        let context = header.context.iter().map(|(name, _)| name);
        let body = if self.errors.is_empty() {
            body
        } else {
            quote!(#(let _ = #context;)* #p::lowering::unreachable!())
        };
        quote!(#(#attrs)* #vis #signature { #body })
    }

    /// The name of the function from `source` to `target`.
    pub fn unit_for(&mut self, source: &Ty, target: &Ty) -> Ident {
        let pair = (source.clone(), target.clone());
        if !self.learnt.counterparts.iter().any(|(other, _)| other == source) {
            self.learnt.counterparts.push((source.clone(), target.without_pointers()));
        }
        let number = self.units.iter().position(|other| *other == pair).unwrap_or_else(|| {
            self.units.push(pair);
            self.units.len() - 1
        });
        unit_name(number, source)
    }

    /// Whether the wrapper `ty` is opened in one function with the node inside.
    pub fn is_opened(&self, ty: &Ty) -> bool {
        self.opens(&self.trees.chain(ty)) && ty.kind != Kind::Pointer
    }

    fn opens(&self, chain: &[Ty]) -> bool {
        let [ty, inner, ..] = chain else { return false };
        let holders = self
            .trees
            .fields(Side::Source)
            .flat_map(Ty::parts)
            .filter(|part| part.is_own() && part.name == inner.name);
        let is_named =
            self.cases.iter().flat_map(|case| &case.wrappers).any(|(name, _)| *name == ty.name);
        // A `Def { name, value }` is no span around its value, which stands elsewhere too.
        let is_a_span =
            ty.types().any(|arg| arg.without_pointers() == *inner) || holders.count() == 1;
        (is_a_span || is_named) && self.learnt.need_wrappers.contains(&inner.name)
            || is_named && self.opens(&chain[1..])
    }

    /// The type inside the wrappers that are opened with it.
    pub fn inside(&self, ty: &Ty) -> Ty {
        let chain = self.trees.chain(ty);
        chain.iter().find(|layer| !self.is_opened(layer)).unwrap_or(&chain[0]).clone()
    }

    /// Whether a node of this type may become several.
    pub fn splices(&self, ty: &Ty) -> bool {
        let inside = self.inside(ty);
        inside.kind == Kind::Own(Side::Source)
            && self.cases.iter().any(|case| case.splices && case.ty == inside.name)
    }

    fn unit(&mut self, number: usize, source: &Ty, target: &Ty) -> TokenStream {
        let Trees { private: p, header, .. } = self.trees;
        self.here = Here::at(header, source, target);
        let (opening, subject) =
            self.open_wrappers(Value::new(quote!(__x), source, self.borrows()));
        let (borrow, from, to) =
            (&header.borrow, self.trees.spell(source), self.trees.spell(target));
        let (want, out, passed, output) = match self.splices(source) {
            true => (
                Want::Items(format_ident!("__out"), target.clone()),
                quote!(__out: &mut #p::Vec<#to>,),
                quote!(__out,),
                quote!(()),
            ),
            false => (Want::One(target.clone()), quote!(), quote!(), to),
        };
        let arms = self.arms(&want);
        let (name, subject) = (unit_name(number, source), subject.code);
        let subject = if arms.is_empty() && self.borrows() { quote!(*#subject) } else { subject };
        let (again, result) = (
            header.call(&name, quote!(__x, #passed __depth,)),
            self.succeed(quote!(match #subject { #(#arms)* })),
        );
        let body = quote! {
            if __depth.is_spent() { return __depth.with_more_stack(move || #again); }
            #opening
            #result
        };
        self.declare(&name, quote!(__x: #borrow #from, #out), output, body)
    }

    /// The statements that take the wrappers apart, and what is inside.
    fn open_wrappers(&mut self, mut value: Value) -> (TokenStream, Value) {
        let (p, inside, mut opening) =
            (self.trees.private, self.inside(&value.ty), TokenStream::new());
        while let Some((member, inner)) =
            self.trees.wrapped(&value.ty).filter(|_| value.ty != inside)
        {
            let (node, code, mut parts) = (self.local(), &value.code, Vec::new());
            if let [constructor] = &self.trees.constructors(&value.ty)[..] {
                let beside =
                    constructor.fields.iter().filter(|(name, _)| Some(name) != member.as_ref());
                parts = beside
                    .map(|(name, ty)| (Some(name.clone()), self.local(), ty.clone()))
                    .collect();
                let (path, fields) = (
                    self.trees.path(&value.ty, constructor, self.here.span),
                    parts.iter().map(|(name, local, _)| quote!(#name: #local)),
                );
                opening.extend(quote!(let #path { #member: #node, #(#fields),* } = #code;));
            } else {
                let beside = self.local();
                opening.extend(match value.is_borrowed {
                    true => quote!(let (#beside, #node) = (#p::ClonesBeside::beside(#code), #p::Wrapper::inner(#code));),
                    false => quote!(let (#beside, #node) = #p::Wrapper::split(#code);),
                });
                parts.push((None, beside, Ty::unknown()));
            }
            self.here.frames.push(Frame { ty: value.ty.clone(), parts });
            value = Value::new(node.into_token_stream(), &inner, value.is_borrowed);
            while value.ty.kind == Kind::Pointer {
                value = self.pointee(value);
            }
        }
        self.here.inner = value.ty.clone();
        (opening, value)
    }

    /// Notes that a case needs what is around its node.
    pub fn need_a_wrapper(&mut self) {
        self.learnt.need_wrappers.insert(self.here.source.name.clone());
    }
}

fn unit_name(number: usize, source: &Ty) -> Ident {
    format_ident!(
        "lower_{}_{number}",
        crate::names::method(&super::trees::ident(&source.name, Span::call_site()))
            .to_string()
            .trim_matches('_')
    )
}

impl Here {
    pub fn at(header: &Header, source: &Ty, target: &Ty) -> Self {
        let (source, target, span) = (source.clone(), target.clone(), header.name.span());
        Here {
            frames: Vec::new(),
            held: Vec::new(),
            unnamed: Vec::new(),
            is_at_the_result: true,
            inner: source.clone(),
            place: source.name.clone(),
            source,
            target,
            span,
        }
    }
}
