//! The names in each module, and what a path means there.
//!
//! The macro sees nothing outside its module, so what it says of such a path is a belief. The
//! compiler is asked to confirm each one.

use std::collections::HashMap;

use quote::{ToTokens, format_ident};
use syn::ext::IdentExt;
use syn::{Ident, UseTree, Visibility};

use super::source::{ROOT, Source};

/// A path without its arguments.
#[derive(Clone, PartialEq)]
pub struct Route {
    /// Whether it starts with `::`.
    pub is_global: bool,
    pub names: Vec<Ident>,
}

#[derive(Clone, PartialEq)]
pub enum Found {
    /// A struct or an enum, by its number in the survey.
    Type(usize),
    Alias(usize),
    Module(usize),
    /// Anything else, such as a type of another module, as the root would spell it.
    Other(Route),
}

struct Binding {
    /// The outermost module that can see it.
    within: usize,
    target: Target,
}

enum Target {
    Declared(Found),
    Imported(Route),
}

#[derive(Default)]
struct Scope {
    names: HashMap<String, Binding>,
    globs: Vec<Glob>,
}

struct Glob {
    within: usize,
    route: Route,
    /// What that leads to.
    found: Found,
}

/// Where a module is.
struct Place {
    name: Ident,
    /// The modules from the root down to it.
    line: Vec<usize>,
    within: usize,
}

pub struct Scopes {
    places: Vec<Place>,
    scopes: Vec<Scope>,
    /// The types and aliases that the root can see, by name, each with its module.
    everywhere: HashMap<String, Vec<(usize, Found)>>,
}

/// The imports that are being followed, since they may go round in a circle.
type Pending<'a> = [(usize, &'a str)];

impl Route {
    pub fn of(path: &syn::Path) -> Self {
        let names = path.segments.iter().map(|segment| segment.ident.clone()).collect();
        Route { is_global: path.leading_colon.is_some(), names }
    }

    pub fn starts_with(&self, words: &[&str]) -> bool {
        self.names.first().is_some_and(|first| words.iter().any(|word| first == word))
    }

    fn and(mut self, names: &[Ident]) -> Self {
        self.names.extend_from_slice(names);
        self
    }

    /// Whether it leaves the module for the rest of this crate, and so could lead back in.
    fn is_in_this_crate(&self) -> bool {
        self.starts_with(&["crate", "$crate", "super"])
    }
}

impl ToTokens for Route {
    fn to_tokens(&self, tokens: &mut proc_macro2::TokenStream) {
        let (root, names) = (self.is_global.then(<syn::Token![::]>::default), &self.names);
        tokens.extend(quote::quote!(#root #(#names)::*));
    }
}

impl Scopes {
    pub fn new(source: &Source) -> Self {
        let mut scopes = Scopes { places: vec![], scopes: vec![], everywhere: HashMap::new() };
        for (number, module) in source.modules.iter().enumerate() {
            let above = module.parent.map_or(&[][..], |parent| scopes.line(parent));
            let line = [above, &[number]].concat();
            let within = module.parent.map_or(ROOT, |parent| scopes.reach(parent, &module.vis));
            scopes.places.push(Place { name: module.name.clone(), line, within });
            scopes.scopes.push(Scope::default());
        }
        scopes
    }

    pub fn name(&self, module: usize) -> &Ident {
        &self.places[module].name
    }

    /// The modules from the root down to this one.
    pub fn line(&self, module: usize) -> &[usize] {
        &self.places[module].line
    }

    /// Whether `from` can name every module on the way down to `module`.
    pub fn is_open(&self, module: usize, from: usize) -> bool {
        self.line(module).iter().all(|step| self.line(from).contains(&self.places[*step].within))
    }

    /// The outermost module that can see an item of `module` that has this visibility.
    pub fn reach(&self, module: usize, vis: &Visibility) -> usize {
        let (line, path) = match vis {
            Visibility::Inherited => return module,
            Visibility::Public(_) => return ROOT,
            Visibility::Restricted(vis) => (self.line(module), Route::of(&vis.path)),
        };
        if path.starts_with(&["self", "super"]) {
            let up = path.names.iter().filter(|name| *name == "super").count();
            return line[(line.len() - 1).saturating_sub(up)];
        }
        let is_named = |step: &&usize| Some(self.name(**step)) == path.names.last();
        line.iter().rfind(is_named).map_or(ROOT, |step| *step)
    }

    /// The path that leads from the module `from` to the module `to`.
    pub fn between(&self, from: usize, to: usize) -> Route {
        let (from, to) = (self.line(from), self.line(to));
        let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        let up = from[shared..].iter().map(|_| format_ident!("super"));
        let start = (shared == from.len()).then(|| format_ident!("self"));
        let down = to[shared..].iter().map(|module| self.name(*module).clone());
        Route { is_global: false, names: start.into_iter().chain(up).chain(down).collect() }
    }

    /// Declares a type, an alias or a module, or with `None` any other item that a path can name.
    pub fn declare(&mut self, module: usize, vis: &Visibility, name: &Ident, what: Option<Found>) {
        let text = name.unraw().to_string();
        if let Some(found @ (Found::Type(_) | Found::Alias(_))) = &what
            && self.reach(module, vis) == ROOT
        {
            self.everywhere.entry(text.clone()).or_default().push((module, found.clone()));
        }
        // A constant is in another namespace, so it hides no type.
        if what.is_some() || !self.scopes[module].names.contains_key(&text) {
            let found = what.unwrap_or_else(|| self.unknown(module, std::slice::from_ref(name)));
            let binding =
                Binding { within: self.reach(module, vis), target: Target::Declared(found) };
            self.scopes[module].names.insert(text, binding);
        }
    }

    pub fn import(&mut self, module: usize, vis: &Visibility, before: Route, tree: &UseTree) {
        let within = self.reach(module, vis);
        let (name, rename) = match tree {
            UseTree::Path(path) => {
                let before = before.and(std::slice::from_ref(&path.ident));
                return self.import(module, vis, before, &path.tree);
            }
            UseTree::Group(group) => {
                let each = |tree| self.import(module, vis, before.clone(), tree);
                return group.items.iter().for_each(each);
            }
            UseTree::Glob(_) => {
                let found = Found::Other(before.clone());
                return self.scopes[module].globs.push(Glob { within, route: before, found });
            }
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(name) => (&name.ident, Some(&name.rename)),
        };
        let is_module = name == "self" && !before.names.is_empty();
        let route = if is_module { before } else { before.and(std::slice::from_ref(name)) };
        if let Some(name) = rename.or(route.names.last()).map(|name| name.unraw().to_string()) {
            // A function or a macro may be imported under the name of a type that is declared here.
            let binding = Binding { within, target: Target::Imported(route) };
            self.scopes[module].names.entry(name).or_insert(binding);
        }
    }

    /// Finds where each glob leads, once all names are declared. One may start with a name that
    /// another brings, so this goes on while any changes.
    pub fn resolve_globs(&mut self) {
        let counts = self.scopes.iter().map(|scope| scope.globs.len()).enumerate();
        let all: Vec<_> =
            counts.flat_map(|(module, count)| (0..count).map(move |n| (module, n))).collect();
        for _ in &all {
            let mut is_settled = true;
            for (module, index) in all.iter().copied() {
                let found = self.find(module, &self.scopes[module].globs[index].route);
                let old = &mut self.scopes[module].globs[index].found;
                is_settled &= std::mem::replace(old, found) == *old;
            }
            if is_settled {
                break;
            }
        }
    }

    /// The names under which something is imported or aliased, other than its own.
    pub fn borrowed_names(&self) -> impl Iterator<Item = &String> {
        let bindings = self.scopes.iter().flat_map(|scope| &scope.names);
        let borrowed = bindings.filter(|(name, binding)| match &binding.target {
            Target::Declared(found) => matches!(found, Found::Alias(_)),
            Target::Imported(route) => route.names.last().is_some_and(|last| last.unraw() != name),
        });
        borrowed.map(|(name, _)| name)
    }

    /// Whether `module` itself declares this name, in which case no belief is needed.
    pub fn declares(&self, module: usize, name: &Ident) -> bool {
        let binding = self.scopes[module].names.get(&name.unraw().to_string());
        binding.is_some_and(|binding| matches!(binding.target, Target::Declared(_)))
    }

    /// Whether anything that the macro can see gives `name` a meaning in `module`.
    pub fn binds(&self, module: usize, name: &Ident) -> bool {
        self.look_up(module, name, module, &[]).is_some()
    }

    /// What `route` means in `module`, as far as the module's own items show.
    pub fn find(&self, module: usize, route: &Route) -> Found {
        self.follow(module, route, &[])
    }

    /// The type or alias that a path means if it leaves the module only to come back, as
    /// `crate::Expr` does through a `pub use syntax::*`.
    pub fn guess(&self, module: usize, written: &Route, outside: &Route) -> Option<Found> {
        let (name, before) = outside.names.split_last()?;
        let text = name.unraw().to_string();
        let is_from_a_glob =
            before.is_empty() && self.outside_globs(module).iter().any(Route::is_in_this_crate);
        // A module that declares the name has a shorter way to say its own type.
        let means_another = written.names.len() > 1 && self.declares(module, name)
            || module == ROOT && self.declares(ROOT, name);
        if means_another || !(outside.is_in_this_crate() || is_from_a_glob) {
            return None;
        }
        let named = self.everywhere.get(&text)?;
        let in_its_module = named.iter().find(|(at, _)| Some(self.name(*at)) == before.last());
        let in_the_root = named.iter().find(|(at, _)| *at == ROOT);
        in_its_module.or(in_the_root).or(named.first()).map(|(_, found)| found.clone())
    }

    /// The modules elsewhere whose names `module` imports with a glob, as the root would spell them.
    pub fn outside_globs(&self, module: usize) -> Vec<Route> {
        let scopes = self.through_globs(module, module).into_iter();
        let globs = scopes.flat_map(|(inner, from)| self.globs(inner, from));
        let outside = globs.filter_map(|found| match found {
            Found::Other(route) => Some(route.clone()),
            _ => None,
        });
        outside.collect()
    }

    /// Where those globs of `module` lead that the module `from` can see.
    fn globs(&self, module: usize, from: usize) -> impl Iterator<Item = &Found> {
        let globs = self.scopes[module].globs.iter();
        globs.filter(move |glob| self.line(from).contains(&glob.within)).map(|glob| &glob.found)
    }

    /// `module` and those whose names its globs bring, nearest first. Each comes with the module
    /// that must be able to see a name there: a glob passes on only what it can see itself.
    fn through_globs(&self, module: usize, from: usize) -> Vec<(usize, usize)> {
        let (mut reached, mut next) = (vec![(module, from)], 0);
        while let Some((module, from)) = reached.get(next).copied() {
            let both = self.line(module).iter().rfind(|step| self.line(from).contains(step));
            for (found, both) in self.globs(module, from).zip(both.into_iter().cycle()) {
                if let Found::Module(inner) = found
                    && !reached.contains(&(*inner, *both))
                {
                    reached.push((*inner, *both));
                }
            }
            next += 1;
        }
        reached
    }

    fn unknown(&self, module: usize, names: &[Ident]) -> Found {
        Found::Other(self.between(ROOT, module).and(names))
    }

    fn follow(&self, module: usize, route: &Route, pending: &Pending) -> Found {
        if route.starts_with(&["self", "super"]) {
            return self.walk(Found::Module(module), &route.names, module, pending);
        }
        let first = route.names.first().filter(|_| !route.is_global);
        match first.and_then(|first| self.look_up(module, first, module, pending)) {
            Some(found) => self.walk(found, &route.names[1..], module, pending),
            None => self.back_inside(route.clone(), module, pending),
        }
    }

    fn walk(&self, mut found: Found, names: &[Ident], from: usize, pending: &Pending) -> Found {
        for (index, name) in names.iter().enumerate() {
            let rest = &names[index..];
            found = match found {
                Found::Module(_) if name == "self" => continue,
                Found::Module(module) if name == "super" => match self.line(module) {
                    [.., parent, _] => Found::Module(*parent),
                    _ => {
                        let route = Route { is_global: false, names: rest.to_vec() };
                        return self.back_inside(route, from, pending);
                    }
                },
                Found::Module(module) => match self.look_up(module, name, from, pending) {
                    Some(found) => found,
                    None => return self.unknown(module, rest),
                },
                Found::Other(route) => return self.back_inside(route.and(rest), from, pending),
                // A variant, or an associated type.
                Found::Type(_) | Found::Alias(_) => return self.unknown(from, names),
            };
        }
        found
    }

    /// A path in this crate that names a module like the root is believed to mean the root, if the
    /// rest of the path is there.
    fn back_inside(&self, route: Route, from: usize, pending: &Pending) -> Found {
        let root = route.names.iter().rposition(|name| name == self.name(ROOT));
        let rest = root.filter(|_| route.is_in_this_crate()).map(|root| &route.names[root + 1..]);
        match rest.map(|rest| self.walk(Found::Module(ROOT), rest, from, pending)) {
            None | Some(Found::Other(_)) => Found::Other(route),
            Some(inside) => inside,
        }
    }

    /// What `name` means in `module`, to the module `from`.
    fn look_up(
        &self,
        module: usize,
        name: &Ident,
        from: usize,
        pending: &Pending,
    ) -> Option<Found> {
        let name = &*name.unraw().to_string();
        self.through_globs(module, from).into_iter().find_map(|(module, from)| {
            let Binding { within, target } = self.scopes[module].names.get(name)?;
            match target {
                _ if !self.line(from).contains(within) || pending.contains(&(module, name)) => None,
                Target::Declared(found) => Some(found.clone()),
                Target::Imported(route) => {
                    Some(self.follow(module, route, &[pending, &[(module, name)]].concat()))
                }
            }
        })
    }
}
