//! `#[hfix(strict)]`: no payload goes without a word.

use syn::{Generics, Type};

use super::vocabulary::{Vocabulary, payload_name};
use crate::layer::shape::{is_primitive, peel, type_arguments};

/// They hold nothing but their arguments.
const STANDARD: [&str; 16] = [
    "f32", "f64", "str", "String", "PathBuf", "Option", "Vec", "VecDeque", "Box", "Rc", "Arc",
    "RefCell", "BTreeMap", "BTreeSet", "HashMap", "HashSet",
];

/// The same, but an AST may well have its own type of such a name, so the compiler is asked.
const LIKELY_STANDARD: [&str; 6] = ["Range", "RangeInclusive", "Cell", "Cow", "Result", "Duration"];

/// The parts of some payloads that spelling does not show to be harmless.
#[derive(Default)]
pub struct Doubts {
    pub untold: Vec<Type>,
    pub likely_standard: Vec<Type>,
}

impl Doubts {
    pub fn add(&mut self, ty: &Type, vocabulary: &Vocabulary, generics: &Generics) {
        let name = payload_name(ty);
        let is_told = vocabulary.payloads.contains(&name);
        if let Some(expanded) = vocabulary.expand(ty).filter(|_| !is_told) {
            return self.add(&expanded, vocabulary, generics);
        }
        let parts = match peel(ty) {
            Type::Array(array) => vec![&*array.elem],
            Type::Slice(slice) => vec![&*slice.elem],
            Type::Reference(reference) => vec![&*reference.elem],
            Type::Ptr(pointer) => vec![&*pointer.elem],
            Type::Tuple(tuple) => tuple.elems.iter().collect(),
            Type::Path(_) if name == "PhantomData" => Vec::new(),
            Type::Path(path) => {
                let (segments, starts) = (&path.path.segments, path.path.segments.first());
                let starts_with = |name: &dyn ToString| {
                    path.qself.is_none()
                        && starts.is_some_and(|first| first.ident == name.to_string())
                };
                let is_known = is_told
                    || is_primitive(ty)
                    || STANDARD.contains(&name.as_str())
                    || name.starts_with("NonZero")
                    || vocabulary.kind_of(ty).is_some()
                    || ["std", "core", "alloc"].iter().any(|root| starts_with(root))
                    || generics.type_params().any(|param| starts_with(&param.ident));
                match LIKELY_STANDARD.contains(&name.as_str()) {
                    _ if is_known => {}
                    true => self.likely_standard.push(ty.clone()),
                    false => self.untold.push(ty.clone()),
                }
                segments.last().map(type_arguments).unwrap_or_default()
            }
            Type::TraitObject(_) | Type::Macro(_) if !is_told => {
                return self.untold.push(ty.clone());
            }
            _ => Vec::new(),
        };
        parts.into_iter().for_each(|part| self.add(part, vocabulary, generics));
    }
}

/// What to tell the user of one of the `untold`.
pub fn advice(ty: &Type) -> String {
    let name = payload_name(ty);
    let (name, member) = match peel(ty) {
        Type::TraitObject(_) => (format!("dyn {name}"), ""),
        Type::Macro(_) => (format!("{name}![]"), ""),
        _ => (name, "list it as a member, or, "),
    };
    format!(
        "this strict group was not told of `{name}`; {member}if it holds no members, add it to `payload(..)`"
    )
}
