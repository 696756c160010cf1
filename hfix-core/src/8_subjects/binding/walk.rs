//! The one walk behind every operation on names. It reads, and notes what an edit would need.
//!
//! A derive drives it through a constructor that has attributes: it [claims](Walk::claim) the binders
//! of each `binds` field, and then goes through each [field](Walk::field) with those that it sees.

use alloc::vec::Vec;
use core::hash::Hash;
use core::mem;
use core::ops::Range;

use super::HasNames;
use super::scopes::{Binder, Namespace, Scopes, Stack, Variable, Variables};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf, as_tree};
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::member::visit::{Skips, Visits};
use crate::stack::{Guard, Guarded, USER_ROOM};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameRole {
    Use,
    /// A use, in a node that is nothing else.
    Variable,
    Binder,
}

/// One place where a name stands.
pub(super) struct Occurrence<'t, H: Signature + 't, N> {
    pub name: &'t N,
    pub variable: Variable,
    pub meaning: Meaning,
    /// The node that has it, or the outermost struct around just that node.
    pub node: AnyTree<'t, H>,
}

/// Binders go by their numbers, which depend only on the shape of the tree.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Declares(usize),
    /// A `binder` that only something above the root could claim.
    Exports,
    Uses(usize),
    Free,
    /// An identifier that is no variable, such as the name of a property.
    Label,
}

/// The way to each place that an edit may change, in pre-order.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// To the child at this position.
    Down(usize),
    Up,
    /// The `nth` name of this node is an occurrence of this binder.
    Name {
        nth: usize,
        binder: usize,
    },
    /// This node gives way to a copy of that value.
    Replace(usize),
}

pub(super) enum Purpose {
    /// List the free variables.
    Free,
    /// List the occurrences.
    Read,
    /// That, the steps to them, and the levels of the binders.
    Rename,
    /// Only the steps to where a node of this sort will stand in for the variable of the first slot.
    /// Every binder over such a place is marked.
    Places { sort: usize },
    /// Only the steps. Nodes of this sort will stand in for the variables of the first slots, and
    /// `brings` has the free variables of each value.
    Substitute { sort: usize, brings: Vec<Vec<Variable>> },
}

pub(super) struct Findings<'t, H: Signature + 't, N> {
    pub variables: Variables<'t, N>,
    pub binders: Vec<Binder>,
    pub occurrences: Vec<Occurrence<'t, H, N>>,
    /// Each once, in the order of first use.
    pub free: Vec<Variable>,
    /// For each binder, how many others the nodes above it and its own have claimed before it.
    pub levels: Vec<usize>,
    pub steps: Vec<Step>,
}

/// How far the walk has come in one node.
struct Node<'t, H: Signature + 't> {
    /// The top of a chain of nodes down to this one, each of which is a variable if the next is.
    outermost: AnyTree<'t, H>,
    /// Whether one of the chain has the sort that is substituted.
    is_replaceable: bool,
    /// Whether the chain goes on to the next child.
    wraps: bool,
    children: usize,
    names: usize,
}

#[allow(missing_debug_implementations)]
pub struct Walk<'t, 's, H: Signature + 't, N> {
    pub(super) variables: Variables<'t, N>,
    pub(super) scopes: Scopes<'s>,
    occurrences: Vec<Occurrence<'t, H, N>>,
    pub(super) free: Vec<Variable>,
    levels: Vec<usize>,
    /// The binders that the open nodes have claimed.
    level: usize,
    steps: &'s mut Stack<Step>,
    purpose: Purpose,
    node: Node<'t, H>,
    /// Whether it is only looking ahead for binders.
    is_claiming: bool,
    /// The binders of the nearest `binds` field that the walk has yet to meet.
    unmet: Option<Range<usize>>,
    /// What the field above says of a `name` in this node.
    given: Option<(NameRole, Namespace)>,
    /// The value for a variable below, on its way up to the node that it replaces.
    replacement: Option<usize>,
    guard: Guard,
    /// A pointer, since the bound that it needs depends on the impls that call it.
    enter: fn(&mut Self, AnyTree<'t, H>),
}

impl<'t, H: Signature, N: Eq + Hash> Walk<'t, '_, H, N> {
    /// Numbers the binders that `field` holds, in the order in which the walk will meet them.
    ///
    /// A node is below only one nearest `binds` field, so all these searches together are linear.
    #[inline]
    pub fn claim(&mut self, field: impl FnOnce(&mut Self) -> bool) -> Range<usize> {
        let first = self.scopes.binders.len();
        if !self.is_claiming {
            self.is_claiming = true;
            field(self);
            self.is_claiming = false;
        }
        if matches!(self.purpose, Purpose::Rename) {
            let outer = self.level;
            self.level += self.scopes.binders.len() - first;
            self.levels.extend(outer..self.level);
        }
        first..self.scopes.binders.len()
    }

    /// Goes through a field in which the binders `visible` are in scope. `own` are those that it claimed.
    #[inline]
    pub fn field(
        &mut self,
        own: Option<&Range<usize>>,
        visible: &[&Range<usize>],
        field: impl FnOnce(&mut Self) -> bool,
    ) {
        if own.is_some() && self.is_claiming {
            return;
        }
        let (depth, outer) = (self.scopes.depth(), own.map(|own| self.unmet.replace(own.clone())));
        visible.iter().for_each(|binders| self.scopes.show(binders.start..binders.end));
        field(self);
        self.scopes.return_to(depth);
        if let Some(outer) = outer {
            self.unmet = outer;
        }
    }

    /// Goes through one item of a sequential field, and leaves its binders in scope.
    #[inline]
    pub fn item(&mut self, item: impl FnOnce(&mut Self) -> bool) -> bool {
        let before = self.unmet.clone();
        item(self);
        if let (Some(before), Some(after)) = (before, &self.unmet) {
            self.scopes.show(before.start..after.start);
        }
        true
    }

    #[inline]
    pub fn child<X: TreeOf<H>>(&mut self, child: &'t X) -> bool {
        (self.enter)(self, X::Sort::pack::<Subtrees<'t, H>>(as_tree::<H, X>(child)));
        true
    }

    /// A child in a field with `var`, `binder` or `binds`. With `wraps`, this node is a variable if
    /// the child is.
    #[inline]
    pub fn marked<X: TreeOf<H>>(
        &mut self,
        role: NameRole,
        namespace: Namespace,
        wraps: bool,
        child: &'t X,
    ) -> bool {
        (self.given, self.node.wraps) = (Some((role, namespace)), wraps);
        self.child(child);
        (self.given, self.node.wraps) = (None, false);
        true
    }

    /// The field `name` of an identifier.
    #[inline]
    pub fn identifier(&mut self, name: &'t N) -> bool {
        match self.given {
            Some((role, namespace)) => return self.name(role, namespace, name),
            None if self.is_claiming => {}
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
        match (role, self.is_claiming, &mut self.unmet) {
            (NameRole::Binder, true, _) => {
                self.scopes.declare(self.variables.variable(namespace, name))
            }
            (_, true, _) => {}
            (NameRole::Use | NameRole::Variable, ..)
                if matches!(self.purpose, Purpose::Places { .. })
                    && self.variables.names[0] != name => {}
            (NameRole::Binder, _, Some(unmet)) => {
                let binder = unmet.start;
                unmet.start += 1;
                self.note(name, self.scopes.binders[binder].variable, Meaning::Declares(binder));
            }
            (NameRole::Binder, _, None) => {
                let variable = self.variables.variable(namespace, name);
                self.note(name, variable, Meaning::Exports);
            }
            _ => self.used(role, namespace, name),
        }
        true
    }

    #[inline]
    fn used(&mut self, role: NameRole, namespace: Namespace, name: &'t N) {
        let variable = self.variables.variable(namespace, name);
        let binder = variable.and_then(|variable| self.scopes.binder_of(variable));
        self.note(name, variable, binder.map_or(Meaning::Free, Meaning::Uses));
        let (Some(variable), None) = (variable, binder) else { return };
        match &self.purpose {
            Purpose::Free if self.scopes.is_first_use(variable) => self.free.push(variable),
            _ if role != NameRole::Variable || !self.node.is_replaceable => {}
            Purpose::Places { .. } if variable.slot == 0 => {
                self.scopes.mark_all();
                self.replacement = Some(0);
            }
            Purpose::Substitute { brings, .. } => {
                if let Some(brought) = brings.get(variable.slot) {
                    brought.iter().for_each(|variable| self.scopes.must_be_free(*variable));
                    self.replacement = Some(variable.slot);
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn note(&mut self, name: &'t N, variable: Option<Variable>, meaning: Meaning) {
        if matches!(self.purpose, Purpose::Free | Purpose::Places { .. }) {
            return;
        }
        let nth = self.node.names;
        self.node.names += 1;
        let Some(variable) = variable else { return };
        if let (Meaning::Declares(binder) | Meaning::Uses(binder), true) =
            (meaning, self.notes_steps())
        {
            self.steps.push(Step::Name { nth, binder });
        }
        if matches!(self.purpose, Purpose::Read | Purpose::Rename) {
            let node = H::Sorts::copy::<H::Trees>(&self.node.outermost);
            self.occurrences.push(Occurrence { name, variable, meaning, node });
        }
    }

    #[inline]
    fn notes_steps(&self) -> bool {
        !matches!(self.purpose, Purpose::Free | Purpose::Read)
    }
}

impl<'t, H: HasNames<N>, N: Eq + Hash> Walk<'t, '_, H, N> {
    pub(super) fn over<A: Sort<H::Sorts>>(
        tree: &'t Tree<H, A>,
        variables: Variables<'t, N>,
        purpose: Purpose,
    ) -> Findings<'t, H, N> {
        Self::then::<A, _>(tree, variables, purpose, &mut Stack::new(), |walk| Findings {
            variables: mem::replace(&mut walk.variables, Variables::new()),
            binders: walk.scopes.binders.to_vec(),
            occurrences: mem::take(&mut walk.occurrences),
            free: mem::take(&mut walk.free),
            levels: mem::take(&mut walk.levels),
            steps: walk.steps.to_vec(),
        })
    }

    /// Walks `tree`, and has `read` look at the walk, which borrows this frame.
    #[inline(never)]
    pub(super) fn then<A: Sort<H::Sorts>, T>(
        tree: &'t Tree<H, A>,
        variables: Variables<'t, N>,
        purpose: Purpose,
        steps: &mut Stack<Step>,
        read: impl FnOnce(&mut Walk<'t, '_, H, N>) -> T,
    ) -> T {
        let outermost = A::pack::<Subtrees<'t, H>>(tree);
        let sought = match purpose {
            _ if H::__has_namespaces() => 0,
            Purpose::Places { .. } => 1,
            Purpose::Free if !variables.is_open => variables.names.len(),
            _ => 0,
        };
        let mut binders = Stack::new();
        let mut visible = Stack::new();
        let mut walk = Walk {
            variables,
            scopes: Scopes::new(&mut binders, &mut visible, sought),
            occurrences: Vec::new(),
            free: Vec::new(),
            levels: Vec::new(),
            level: 0,
            // An identifier on its own is a variable, as the value of a substitution must be.
            given: Some((NameRole::Use, None)),
            steps,
            purpose,
            node: Node { outermost, is_replaceable: false, wraps: false, children: 0, names: 0 },
            is_claiming: false,
            unmet: None,
            replacement: None,
            guard: Guard::new(USER_ROOM),
            enter: |walk, child| _ = H::Sorts::open::<Subtrees<'t, H>, bool>(child, walk),
        };
        walk.visit::<A>(tree);
        read(&mut walk)
    }

    #[inline]
    fn inside<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
        if !H::__wraps::<A>() && !H::__is_identifier::<A>() {
            self.given = None;
        }
        if !H::__describe::<A>(tree, self) {
            H::__visit::<A, _>(tree, self);
        }
    }

    #[inline(never)]
    fn inside_with_notes<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
        let mut is_wanted = matches!(self.purpose, Purpose::Places { sort } | Purpose::Substitute { sort, .. } if sort == A::INDEX);
        let is_identifier = H::__is_identifier::<A>();
        if is_identifier && is_wanted {
            // One identifier can stand for another at any use. As a value, it has no namespace.
            match &mut self.given {
                Some((role @ (NameRole::Use | NameRole::Variable), None)) => {
                    *role = NameRole::Variable
                }
                _ => is_wanted = false,
            }
        }
        let is_replaceable = is_wanted || (self.node.wraps && self.node.is_replaceable);
        let outermost = match self.node.wraps && !is_identifier {
            true => H::Sorts::copy::<H::Trees>(&self.node.outermost),
            false => A::pack::<Subtrees<'t, H>>(tree),
        };
        if self.notes_steps() {
            self.steps.push(Step::Down(self.node.children));
        }
        self.node.children += 1;
        let node =
            Node { outermost, is_replaceable, wraps: H::__wraps::<A>(), children: 0, names: 0 };
        let (parent, steps) = (mem::replace(&mut self.node, node), self.steps.len());
        let level = self.level;
        self.inside::<A>(tree);
        (self.node, self.level) = (parent, level);
        if let Some(value) = self.replacement.take_if(|_| is_wanted) {
            self.steps.truncate(steps);
            self.steps.push(Step::Replace(value));
        }
        if self.notes_steps() {
            come_up(self.steps);
        }
    }
}

impl<H: Signature, N> Guarded for Walk<'_, '_, H, N> {
    fn guard(&self) -> &Guard {
        &self.guard
    }
}

impl<H: Signature, N> Skips for Walk<'_, '_, H, N> {}

impl<'t, H: HasNames<N>, N: Eq + Hash> Visits<'t, H::Sorts, H::Trees> for Walk<'t, '_, H, N> {
    fn visit<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> bool {
        if self.scopes.is_settled()
            && !self.is_claiming
            && self.unmet.as_ref().is_none_or(Range::is_empty)
        {
            self.node.children += 1;
            return true;
        }
        if self.guard.is_spent() {
            return self.with_more_stack(tree, Self::visit::<A>);
        }
        if self.is_claiming || matches!(self.purpose, Purpose::Free) {
            self.inside::<A>(tree);
        } else {
            self.inside_with_notes::<A>(tree);
        }
        true
    }
}

impl<'t, H: HasNames<N>, N: Eq + Hash> Nat<H::Sorts, Subtrees<'t, H>, K<bool>>
    for Walk<'t, '_, H, N>
{
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> bool {
        self.visit::<A>(tree)
    }
}

/// Ends the steps for a child, and takes back the way down if it led to nothing.
#[inline]
fn come_up(steps: &mut Stack<Step>) {
    if let Some(Step::Down(_)) = steps.last() {
        steps.pop();
    } else {
        steps.push(Step::Up);
    }
}
