//! The types in a layer's payloads, as data for the check that none of them holds a member.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Generics, Type};

use super::vocabulary::{Vocabulary, payload_name, substitute};
use crate::generics::Mentions;
use crate::layer::Layer;
use crate::layer::shape::{
    Form, Holder, Shape, Via, inner_types_mut, is_primitive, peel, type_arguments,
};
use crate::names::{shown, spelling, stable_hash};
use crate::options::Private;

/// Standard types that children may be in.
pub const CONTAINERS: [&str; 9] =
    ["Box", "Rc", "Arc", "Option", "Vec", "VecDeque", "BTreeMap", "HashMap", "IndexMap"];

/// Standard types whose arguments hfix cannot reach.
pub const CLOSED: [&str; 16] = [
    "BTreeSet",
    "HashSet",
    "IndexSet",
    "BinaryHeap",
    "LinkedList",
    "Cell",
    "RefCell",
    "OnceCell",
    "OnceLock",
    "Mutex",
    "RwLock",
    "Weak",
    "Cow",
    "Result",
    "Range",
    "RangeInclusive",
];

#[derive(Default)]
pub struct Payloads {
    /// Each payload once, as a field spells it.
    pub whole: Vec<Type>,
    /// The aliases in those that an option spells out, each with what it was taken for.
    pub aliases: Vec<(Type, Type)>,
    spellings: HashSet<String>,
    parts: Vec<Part>,
}

/// A type with a name, somewhere in a payload.
struct Part {
    name: String,
    /// As `payload(..)` would list it.
    listed: String,
    source: Source,
    arguments: Vec<Part>,
}

/// Who can say what a type holds.
enum Source {
    /// The compiler, which is asked about `ty`.
    Compiler {
        ty: TokenStream,
        arguments: Vec<TokenStream>,
        may_be_plain: bool,
    },
    /// The options of the group with this id.
    Declared(u64),
    /// The `Container` impl of this type, which a field spells with so many arguments.
    Container(Box<Type>, usize),
    Nobody,
    /// Nobody, though an option names it as a container.
    NoItems,
}

impl Payloads {
    pub fn add(&mut self, ty: &Type, vocabulary: &Vocabulary, generics: &Generics) {
        if self.spellings.insert(spelling(ty)) {
            self.whole.push(ty.clone());
            for argument in self.read(ty, vocabulary, generics) {
                self.whole.extend(self.spellings.insert(spelling(&argument)).then_some(argument));
            }
        }
    }

    /// Adds a type that may be a leaf, as a key may.
    pub fn add_unprobed(&mut self, ty: &Type, vocabulary: &Vocabulary, generics: &Generics) {
        self.read(ty, vocabulary, generics);
    }

    /// Returns the arguments of its declared payloads, which a probe of `ty` does not reach.
    fn read(&mut self, ty: &Type, vocabulary: &Vocabulary, generics: &Generics) -> Vec<Type> {
        let mut reader =
            Reader { vocabulary, generics, aliases: &mut self.aliases, behind: vec![] };
        self.parts.extend(reader.parts(ty));
        reader.behind
    }

    /// Whether every payload is spelled with primitives and parameters alone.
    pub fn is_settled(&self) -> bool {
        self.parts.is_empty()
    }

    /// The fields `owner` and `types` of a `Payloads`. They name no parameter.
    pub fn own_fields(&self, p: &Private, owner: &str) -> TokenStream {
        let types = self.parts.iter().map(|part| part.emit(p));
        quote!(owner: #owner, types: &[#(#types),*])
    }

    /// The same with what the containers of `layer` add, unless there is nothing to say.
    pub fn all_fields(
        &self,
        p: &Private,
        owner: &str,
        layer: &Layer,
        generics: &Generics,
    ) -> Option<TokenStream> {
        let (mut types, mut holders): (Vec<_>, _) =
            (self.parts.iter().map(|part| part.emit(p)).collect(), Vec::new());
        let mut met = HashSet::new();
        for field in layer.fields() {
            field.shape.visit(&mut |shape| {
                let Shape::Of(Holder { form, via, condition }, _) = shape else { return };
                let held_in = match (condition, via) {
                    (Some(ty), _) => ty.clone(),
                    (None, Via::Deref { .. }) => field.ty.clone(),
                    (None, _) => return,
                };
                if !met.insert(spelling(&held_in)) {
                    return;
                }
                if let Form::Custom { wrapper, .. } = form {
                    types.push(Part::container(wrapper).emit(p));
                }
                if !Mentions::in_type(&held_in).has_any_of(generics) {
                    holders.push(room(p, &held_in));
                }
            });
        }
        (!types.is_empty() || !holders.is_empty())
            .then(|| quote!(owner: #owner, types: &[#(#types),*], holders: &[#(#holders),*]))
    }
}

/// A reference to a `Payloads` with these fields.
pub fn constant(p: &Private, fields: TokenStream) -> TokenStream {
    quote!({ use #p::Otherwise as _; &#p::Payloads { #fields, ..#p::Payloads::NONE } })
}

/// The size from which plain data could hold a `ty`.
pub fn room(p: &Private, ty: &Type) -> TokenStream {
    let name = match peel(ty) {
        Type::Reference(to) => format!("&{}", shown(&payload_name(&to.elem))),
        _ => shown(&payload_name(ty)).to_owned(),
    };
    quote!(#p::Room::of::<#ty>(#name))
}

impl Part {
    fn container(ty: &Type) -> Self {
        let (name, count) = (payload_name(ty), arguments_of(ty).len());
        let source = Source::Container(Box::new(ty.clone()), count);
        Part { listed: shown(&name).to_owned(), name, source, arguments: Vec::new() }
    }

    fn emit(&self, p: &Private) -> TokenStream {
        let known = match &self.source {
            Source::Compiler { ty, arguments, may_be_plain } => {
                let ask = quote!(<#p::Ask<#ty, (#(#p::PhantomData<#arguments>,)*)>>);
                // Nearly every tree has these, and a further question would cost each its time.
                if self.name == "String" || CONTAINERS.contains(&&*self.name) {
                    quote!(#ask::STANDARD)
                } else {
                    let plain = may_be_plain.then(|| quote!(.or(#ask::PLAIN)));
                    // An alias may add standard types to those that the field shows.
                    let whole =
                        (!arguments.is_empty()).then(|| quote!(.or(<#p::Ask<#ty, ()>>::STANDARD)));
                    quote!(#ask::STANDARD #whole #plain.or(#ask::CONTAINER))
                }
            }
            Source::Declared(group) => quote!(#p::Known::Declared(#group)),
            Source::Container(ty, count) => {
                quote!(#p::Known::Container(<#ty as #p::Container>::__PAYLOADS, #count))
            }
            Source::Nobody => quote!(#p::Known::Nothing),
            Source::NoItems => quote!(#p::Known::NoItems),
        };
        let (name, hash) = (&self.listed, stable_hash(shown(&self.name)));
        let arguments = self.arguments.iter().map(|part| part.emit(p));
        quote!(#p::Payload { name: #name, hash: #hash, known: #known, arguments: &[#(#arguments),*] })
    }
}

struct Reader<'a> {
    vocabulary: &'a Vocabulary,
    generics: &'a Generics,
    aliases: &'a mut Vec<(Type, Type)>,
    behind: Vec<Type>,
}

impl Reader<'_> {
    fn parts(&mut self, ty: &Type) -> Vec<Part> {
        let name = payload_name(ty);
        let is_declared = self.vocabulary.payloads.contains(&name);
        // To vouch for a type is not to vouch for its default arguments.
        let says_more = |expanded: &Type| !is_declared || payload_name(expanded) == name;
        if let Some(expanded) = self.vocabulary.expand(ty).filter(says_more) {
            // `#[hfix::ast]` has its own beliefs confirmed.
            if self.vocabulary.meaning(ty).is_none() {
                self.aliases.push((ty.clone(), expanded.clone()));
            }
            return self.parts(&expanded);
        }
        let arguments = arguments_of(ty);
        let listed = match peel(ty) {
            Type::Array(array) => return self.parts(&array.elem),
            Type::Slice(slice) => return self.parts(&slice.elem),
            Type::Reference(reference) => return self.parts(&reference.elem),
            Type::Ptr(pointer) => return self.parts(&pointer.elem),
            Type::Tuple(tuple) => return self.inside(tuple.elems.iter().collect()),
            Type::Path(_) if name == "PhantomData" || self.holds_nothing(ty) => return Vec::new(),
            Type::Path(path) if path.qself.is_none() && path.path.segments[0].ident == "std" => {
                return self.inside(arguments);
            }
            Type::Path(_) if self.vocabulary.kind_of(ty).is_some() && !arguments.is_empty() => {
                return self.inside(arguments);
            }
            Type::Path(path) => {
                let before = path.path.segments.iter().rev().nth(1).map(|before| &before.ident);
                let is_parameter =
                    |name: &syn::Ident| self.generics.type_params().any(|it| it.ident == *name);
                match before.filter(|before| path.qself.is_some() || is_parameter(before)) {
                    Some(before) => format!("{before}::{name}"),
                    None => shown(&name).to_owned(),
                }
            }
            Type::TraitObject(_) => format!("dyn {name}"),
            Type::Macro(_) => format!("{name}![]"),
            _ => return Vec::new(),
        };
        let source = match peel(ty) {
            _ if is_declared => {
                self.behind.extend(arguments.iter().copied().cloned());
                Source::Declared(self.vocabulary.group)
            }
            _ if self.vocabulary.kind_of(ty).is_some() => Source::NoItems,
            Type::TraitObject(_) => Source::Nobody,
            _ => self.question(ty, &name),
        };
        vec![Part { name, listed, source, arguments: self.inside(arguments) }]
    }

    fn inside(&mut self, types: Vec<&Type>) -> Vec<Part> {
        types.into_iter().flat_map(|ty| self.parts(ty)).collect()
    }

    /// A primitive, or a bare parameter, which is a payload whatever it stands for.
    fn holds_nothing(&self, ty: &Type) -> bool {
        let Type::Path(path) = peel(ty) else { return false };
        let name = path.path.get_ident().filter(|_| path.qself.is_none());
        is_primitive(ty)
            || name.is_some_and(|name| {
                ["f32", "f64", "str"].iter().any(|primitive| name == primitive)
                    || self.generics.type_params().any(|param| param.ident.unraw() == name.unraw())
            })
    }

    /// The compiler can answer only for a type that is the same at all arguments of its owner.
    fn question(&self, ty: &Type, name: &str) -> Source {
        let closed = |ty: &Type| without_parameters(ty, self.generics);
        // With a lifetime it could borrow a member.
        let (mut ty, mut may_be_plain) =
            (peel(ty).clone(), !Mentions::in_type(ty).has_a_lifetime());
        // A standard type is one at any arguments.
        if closed(&ty).is_none() && CONTAINERS.iter().chain(&CLOSED).any(|known| *known == name) {
            inner_types_mut(&mut ty).into_iter().for_each(|inner| *inner = syn::parse_quote!(()));
            may_be_plain = false;
        }
        let arguments = arguments_of(&ty).into_iter().filter_map(closed).collect();
        closed(&ty).map_or(Source::Nobody, |ty| Source::Compiler { ty, arguments, may_be_plain })
    }
}

fn arguments_of(ty: &Type) -> Vec<&Type> {
    let Type::Path(ty) = peel(ty) else { return Vec::new() };
    ty.path.segments.last().map(type_arguments).unwrap_or_default()
}

/// `ty` with `'static` for each lifetime of `generics`, unless it has one of the other parameters.
fn without_parameters(ty: &Type, generics: &Generics) -> Option<TokenStream> {
    if generics.params.is_empty() {
        return Some(ty.to_token_stream());
    }
    let forever =
        |param: &syn::LifetimeParam| (param.lifetime.to_string(), syn::parse_quote!('static));
    let closed =
        substitute(ty.to_token_stream(), &generics.lifetimes().map(forever).collect::<Vec<_>>());
    let mentions = Mentions::in_type(&syn::parse2(closed.clone()).ok()?);
    (!mentions.has_any_of(generics)).then_some(closed)
}
