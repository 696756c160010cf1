//! The one walk behind every operation on names. It reads, and notes what an edit would need.
//!
//! This file has what it does at a name. `scoping` has what it does at a node with attributes, and
//! `descent` how it goes from node to node.

use alloc::vec::Vec;
use core::hash::Hash;

use super::scopes::{Namespace, Scopes, Stack, Variable, Variables};
use super::scoping::{Declarations, Search};
use super::shared::Shared;
use super::steps::{Step, Target};
use crate::member::visit::Skips;
use crate::stack::{Guard, Guarded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameRole {
    Use,
    /// A use, in the constructor that is nothing else.
    Variable,
    Binder,
}

/// One place where a name stands.
pub(super) struct Occurrence<'t, T, N> {
    pub name: &'t N,
    pub variable: Variable,
    pub meaning: Meaning,
    /// The node that has it, or the outermost struct around just that node.
    pub node: T,
    /// Whether it is a key too.
    pub is_shorthand: bool,
}

/// Binders go by their numbers, which depend on no name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Declares(usize),
    Uses(usize),
    Free,
    /// An identifier that is no variable, such as the name of a property.
    Label,
}

pub(super) enum Purpose {
    /// List the free variables.
    Free,
    /// List the occurrences.
    Read,
    /// That, the steps to them, and the levels of the binders.
    Rename,
    /// Only the steps to where a value will stand in for the variable of the first slot. Every binder
    /// over such a place is marked.
    Places(Values),
    /// Only the steps. Values will stand in for the variables of the first slots, and `brings` has the
    /// free variables of each.
    Substitute { values: Values, brings: Vec<Vec<Variable>> },
}

/// What a substitution puts in.
#[derive(Clone, Copy)]
pub(super) struct Values {
    pub sort: usize,
    pub namespace: Namespace,
}

/// How far the walk has come in one node.
pub(super) struct Node<T> {
    /// The top of a chain of nodes down to this one, each of which is a variable if the next is.
    pub outermost: Option<T>,
    /// Whether one of the chain has the sort that is substituted.
    pub is_replaceable: bool,
    /// Whether the chain goes on to the next child.
    pub wraps: bool,
    pub names: usize,
}

/// `T` is a child, of any sort.
#[allow(missing_debug_implementations)]
pub struct Walk<'t, 's, T, N> {
    pub(super) purpose: Purpose,
    pub(super) variables: Variables<'t, N>,
    pub(super) scopes: Scopes<'s>,
    pub(super) node: Node<T>,

    pub(super) occurrences: Vec<Occurrence<'t, T, N>>,
    /// Each once, in the order of first use.
    pub(super) free: Vec<Variable>,
    /// For each binder, how many others the nodes above it and its own have claimed before it.
    pub(super) levels: Vec<usize>,
    pub(super) steps: &'s mut Stack<Step>,
    /// Whether a variable to substitute has a use that no value can stand in for.
    pub(super) has_other_uses: bool,
    /// The node of each [`Step::Expand`].
    pub(super) shorthands: Vec<T>,

    /// The binders that the open nodes have claimed.
    pub(super) level: usize,
    pub(super) search: Option<Search>,
    pub(super) searches: usize,
    /// What the nearest `binds` field declares that the walk has yet to meet.
    pub(super) unmet: Declarations,
    /// The same for the nearest `hoists`.
    pub(super) unmet_hoisted: Declarations,
    /// Whether a binder here is hoisted.
    pub(super) is_hoisted: bool,
    /// What the field above says of a `name` in this node.
    pub(super) given: Option<(NameRole, Namespace)>,
    /// The value for a variable below, on its way up to the node that it replaces.
    pub(super) replacement: Option<usize>,
    pub(super) shared: Shared,
    pub(super) guard: Guard,
    /// Gives the long form of a shorthand, to walk in its place.
    pub(super) expanded: Option<&'s dyn Fn(&T) -> T>,
    // Pointers, since a derive's code calls this type and does not know the signature.
    pub(super) enter: fn(&mut Self, &T),
    pub(super) copy: fn(&T) -> T,
}

impl<'t, T, N: Eq + Hash> Walk<'t, '_, T, N> {
    #[inline]
    pub fn child(&mut self, child: &T) {
        (self.enter)(self, child);
    }

    /// A child in a field with `var`, `binder` or `binds`. With `wraps`, this node is a variable if
    /// the child is.
    #[inline]
    pub fn marked(&mut self, role: NameRole, namespace: Namespace, wraps: bool, child: &T) {
        (self.given, self.node.wraps) = (Some((role, namespace)), wraps);
        self.child(child);
        (self.given, self.node.wraps) = (None, false);
    }

    /// The field `name` of an identifier. Like `name`, it returns true, as a visit does.
    #[inline]
    pub fn identifier(&mut self, name: &'t N) -> bool {
        match self.given {
            Some((role, namespace)) => return self.name(role, namespace, name),
            None if self.search.is_some() => {}
            None => {
                let is_listed = matches!(self.purpose, Purpose::Read);
                let label = is_listed.then(|| self.variables.variable(None, name)).flatten();
                self.note(name, label, Meaning::Label);
            }
        }
        true
    }

    #[inline]
    pub fn name(&mut self, role: NameRole, namespace: Namespace, name: &'t N) -> bool {
        match (role, self.search, &self.purpose) {
            (NameRole::Binder, Some(search), _) => self.found(search, namespace, name),
            (_, Some(_), _) | (NameRole::Binder, _, Purpose::Free) => {}
            (NameRole::Binder, ..) => {
                let binder = self.next_unmet();
                self.note(name, self.scopes.binders[binder].variable, Meaning::Declares(binder));
            }
            (_, _, Purpose::Places(_)) if self.variables.names[0] != name => {}
            _ => self.used(role, namespace, name),
        }
        true
    }

    #[inline]
    fn found(&mut self, search: Search, namespace: Namespace, name: &'t N) {
        if search.borrows {
            let binder = self.next_unmet();
            self.scopes.declarations.push(Some(binder));
        } else if search.is_for_hoisted == self.is_hoisted
            && self.scopes.declare(self.variables.variable(namespace, name), search.first)
            && matches!(self.purpose, Purpose::Rename)
        {
            self.levels.push(self.level);
            self.level += 1;
        }
    }

    #[inline]
    fn next_unmet(&mut self) -> usize {
        let unmet = if self.is_hoisted { &mut self.unmet_hoisted } else { &mut self.unmet };
        unmet
            .next()
            .and_then(|place| self.scopes.declarations[place])
            .expect("a search met this binder")
    }

    #[inline]
    fn used(&mut self, role: NameRole, namespace: Namespace, name: &'t N) {
        let variable = self.variables.variable(namespace, name);
        if let Purpose::Free = self.purpose {
            return variable.into_iter().for_each(|variable| self.look_up(variable));
        }
        let binder = variable.and_then(|variable| self.scopes.binder_of(variable));
        self.note(name, variable, binder.map_or(Meaning::Free, Meaning::Uses));
        let (Some(Variable { slot, .. }), None) = (variable, binder) else { return };
        match &self.purpose {
            Purpose::Places(values) if values.namespace == namespace => self.scopes.mark_all(),
            Purpose::Substitute { values, brings }
                if values.namespace == namespace && slot < brings.len() =>
            {
                brings[slot].iter().for_each(|variable| self.scopes.must_be_free(*variable));
            }
            _ => return,
        }
        if role == NameRole::Variable && self.node.is_replaceable {
            self.replacement = Some(slot);
        } else {
            self.has_other_uses = true;
            self.steps
                .push(Step::Name { nth: self.node.names.wrapping_sub(1), to: Target::Value(slot) });
        }
    }

    /// A use, where only free variables matter.
    #[inline]
    pub(super) fn look_up(&mut self, variable: Variable) {
        match self.scopes.place_of(variable) {
            Some(place) => self.shared.note_use(variable, place),
            None if self.scopes.is_first_use(variable) => self.free.push(variable),
            None => {}
        }
    }

    #[inline]
    fn note(&mut self, name: &'t N, variable: Option<Variable>, meaning: Meaning) {
        if matches!(self.purpose, Purpose::Free | Purpose::Places(_)) {
            return;
        }
        let nth = self.node.names;
        self.node.names += 1;
        let Some(variable) = variable else { return };
        if let (Meaning::Declares(binder) | Meaning::Uses(binder), true) =
            (meaning, self.notes_steps())
        {
            self.steps.push(Step::Name { nth, to: Target::Binder(binder) });
        }
        if let (Purpose::Read | Purpose::Rename, Some(node)) = (&self.purpose, &self.node.outermost)
        {
            let node = (self.copy)(node);
            self.occurrences.push(Occurrence {
                name,
                variable,
                meaning,
                node,
                is_shorthand: false,
            });
        }
    }

    /// Comes after the field of a shorthand, whose steps start at `first`.
    pub(super) fn note_shorthand(&mut self, first: usize) {
        self.occurrences.last_mut().into_iter().for_each(|last| last.is_shorthand = true);
        let target = self.steps[first..].iter().find_map(|step| step.target());
        if let (Some(target), Some(node)) = (target, &self.node.outermost) {
            self.steps.push(Step::Expand(target));
            self.shorthands.push((self.copy)(node));
            self.has_other_uses = true;
        }
    }

    #[inline]
    pub(super) fn notes_steps(&self) -> bool {
        !matches!(self.purpose, Purpose::Free | Purpose::Read)
    }
}

impl<T, N> Guarded for Walk<'_, '_, T, N> {
    fn guard(&self) -> &Guard {
        &self.guard
    }
}

impl<T, N> Skips for Walk<'_, '_, T, N> {}
