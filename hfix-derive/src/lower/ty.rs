//! A type, as far as a lowering must understand it.

use std::fmt;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{GenericArgument, Path, PathArguments, Type};

use crate::layer::shape::peel;
use crate::names::spelling;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Source,
    Target,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// It has an outline.
    Own(Side),
    /// A tree of another group.
    Guest,
    Pointer,
    Maybe,
    /// A pointer to a slice has the name of the pointer, and `[]`.
    List,
    Map,
    Tuple,
    Array,
    Lifetime,
    Other,
}

#[derive(Clone)]
pub struct Ty {
    pub kind: Kind,
    pub name: String,
    pub args: Vec<Ty>,
    /// As the user wrote it in the lowering, if they did.
    pub written: Option<TokenStream>,
    /// Whether its value is new, so that no conversion applies to it again.
    pub is_new: bool,
}

impl PartialEq for Ty {
    fn eq(&self, other: &Ty) -> bool {
        self.kind == other.kind && self.name == other.name && self.types().eq(other.types())
    }
}

/// By last names alone.
impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments = self.types().map(Ty::to_string).collect::<Vec<_>>().join(", ");
        match (self.kind, self.name.strip_suffix("[]")) {
            (Kind::Tuple, _) => write!(f, "({arguments})"),
            (Kind::Array, _) => write!(f, "[{arguments}; {}]", self.name),
            (_, Some("")) => write!(f, "[{arguments}]"),
            (_, Some(pointer)) => write!(f, "{pointer}<[{arguments}]>"),
            _ if arguments.is_empty() => f.write_str(&self.name),
            _ => write!(f, "{}<{arguments}>", self.name),
        }
    }
}

impl Ty {
    pub fn new(kind: Kind, name: &str, args: Vec<Ty>) -> Ty {
        Ty { kind, name: name.to_owned(), args, written: None, is_new: false }
    }

    pub fn unknown() -> Ty {
        Ty::new(Kind::Other, "_", Vec::new())
    }

    /// `kind_of` says what a path is, where its name does not.
    pub fn read(ty: &Type, kind_of: &dyn Fn(&Path) -> Option<Kind>) -> Ty {
        let read = |ty: &Type| Ty::read(ty, kind_of);
        let read = match peel(ty) {
            Type::Array(it) => Ty::new(Kind::Array, &spelling(&it.len), vec![read(&it.elem)]),
            Type::Slice(it) => Ty::new(Kind::List, "[]", vec![read(&it.elem)]),
            Type::Reference(it) => Ty::new(Kind::Pointer, "&", vec![read(&it.elem)]),
            Type::Tuple(it) => Ty::new(Kind::Tuple, "", it.elems.iter().map(read).collect()),
            Type::Path(it) if it.qself.is_none() => Ty::of_path(&it.path, kind_of),
            other => Ty::new(Kind::Other, &spelling(other), Vec::new()),
        };
        let (name, item) = (&read.name, read.types().next());
        match (read.kind, item) {
            (Kind::Pointer, Some(slice)) if slice.name == "[]" => {
                Ty::new(Kind::List, &format!("{name}[]"), slice.args.clone())
            }
            (Kind::Pointer, Some(item))
                if item.name == "str" || item.name.starts_with("Opaque") =>
            {
                Ty { kind: Kind::Other, ..read }
            }
            (Kind::List, Some(array)) if name == "SmallVec" => {
                Ty::new(Kind::List, name, array.args.clone())
            }
            (Kind::Pointer | Kind::Maybe | Kind::List, None) => Ty { kind: Kind::Other, ..read },
            (Kind::Map, _) if read.types().count() < 2 => Ty { kind: Kind::Other, ..read },
            _ => read,
        }
    }

    fn of_path(path: &Path, kind_of: &dyn Fn(&Path) -> Option<Kind>) -> Ty {
        let Some(last) = path.segments.last() else { return Ty::unknown() };
        let name = last.ident.to_string();
        let kind = kind_of(path).unwrap_or(match &*name {
            "Box" | "Rc" | "Arc" => Kind::Pointer,
            "Option" => Kind::Maybe,
            "Vec" | "VecDeque" | "SmallVec" | "LinkedList" => Kind::List,
            "BTreeSet" | "HashSet" | "IndexSet" => Kind::List,
            "BTreeMap" | "HashMap" | "IndexMap" => Kind::Map,
            _ => Kind::Other,
        });
        let PathArguments::AngleBracketed(given) = &last.arguments else {
            return Ty::new(kind, &name, Vec::new());
        };
        let args = given.args.iter().map(|argument| match argument {
            GenericArgument::Type(ty) => Ty::read(ty, kind_of),
            GenericArgument::Lifetime(lifetime) => {
                Ty::new(Kind::Lifetime, &lifetime.to_string(), Vec::new())
            }
            other => Ty::new(Kind::Other, &spelling(other), Vec::new()),
        });
        Ty::new(kind, &name, args.collect())
    }

    /// The same for a type that the user wrote, whose paths are kept.
    pub fn written(ty: &Type, kind_of: &dyn Fn(&Path) -> Option<Kind>) -> Ty {
        let mut read = Ty::read(ty, kind_of);
        let inner = crate::layer::shape::name_and_arguments(ty).1;
        if inner.len() == read.types().count()
            && !read.name.ends_with("[]")
            && read.name != "SmallVec"
        {
            let args = read.args.iter_mut().filter(|arg| arg.kind != Kind::Lifetime);
            args.zip(inner).for_each(|(arg, ty)| *arg = Ty::written(ty, kind_of));
        }
        Ty { written: Some(ty.to_token_stream()), ..read }
    }

    /// Its arguments, but for lifetimes.
    pub fn types(&self) -> impl Iterator<Item = &Ty> {
        self.args.iter().filter(|arg| arg.kind != Kind::Lifetime)
    }

    /// What a pointer, an `Option` or a list holds, or the entries of a map.
    pub fn item(&self) -> Ty {
        match self.kind {
            Kind::Map => Ty::new(Kind::Tuple, "", self.types().take(2).cloned().collect()),
            _ => self.types().next().cloned().unwrap_or_else(Ty::unknown),
        }
    }

    pub fn without_pointers(&self) -> Ty {
        if self.kind == Kind::Pointer { self.item().without_pointers() } else { self.clone() }
    }

    pub fn as_new(&self) -> Ty {
        Ty { args: self.args.iter().map(Ty::as_new).collect(), is_new: true, ..self.clone() }
    }

    /// By last names, whichever side each is on.
    pub fn is_spelled_as(&self, other: &Ty) -> bool {
        self.to_string() == other.to_string()
    }

    pub fn is_named_by(&self, path: &Path) -> bool {
        path.segments.last().is_some_and(|last| last.ident == self.name)
    }

    pub fn is_own(&self) -> bool {
        matches!(self.kind, Kind::Own(_))
    }

    pub fn any(&self, test: &dyn Fn(&Ty) -> bool) -> bool {
        test(self) || self.args.iter().any(|arg| arg.any(test))
    }

    /// It and all the types inside it.
    pub fn parts(&self) -> Vec<&Ty> {
        [self].into_iter().chain(self.types().flat_map(Ty::parts)).collect()
    }

    pub fn is_lowered(&self) -> bool {
        self.any(&|ty| ty.kind == Kind::Own(Side::Target))
    }

    pub fn with_arguments(&self, pairs: &[(&str, Ty)]) -> Ty {
        let is_free = matches!(self.kind, Kind::Other | Kind::Lifetime) && self.args.is_empty();
        match pairs.iter().find(|(param, _)| is_free && *param == self.name) {
            Some((_, argument)) => argument.clone(),
            None => Ty::new(
                self.kind,
                &self.name,
                self.args.iter().map(|arg| arg.with_arguments(pairs)).collect(),
            ),
        }
    }
}
