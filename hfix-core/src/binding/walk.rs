//! The one walk behind every operation on names. It reads, and notes what an edit would need.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::hash::Hash;

use super::HasNames;
use super::node::{NamePart, NameRole, NodeNames};
use super::scopes::{Binder, Namespace, Scopes, Variable, Variables};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree};
use crate::index::family::K;
use crate::index::nat::{Nat, TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};
use crate::query::order::PushChildren;
use crate::recursion::machine::{OnTree, at_its_sort};
use crate::recursion::{Level, Recurs, Recursion};
use crate::stack::{USER_ROOM, over_list};

/// One place where a name stands.
pub(super) struct Occurrence<'t, H: HasNames<N> + 't, N> {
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

/// Free variables that nodes of one sort will stand in for.
pub(super) struct Wanted {
    pub sort: usize,
    /// For each of the first slots, the free variables of its value.
    pub brings: Vec<Vec<Variable>>,
}

pub(super) enum Purpose {
    /// List the occurrences.
    Read,
    /// That, and the steps to them.
    Rename,
    /// Only the steps.
    Substitute(Wanted),
}

pub(super) struct Walk<'t, H: HasNames<N> + 't, N> {
    pub variables: Variables<'t, N>,
    pub scopes: Scopes,
    pub occurrences: Vec<Occurrence<'t, H, N>>,
    pub steps: Vec<Step>,
    purpose: Purpose,
    nodes: NodeNames<'t, N>,
    /// The children of the open nodes that have attributes, each node's last first.
    children: Vec<AnyTree<'t, H>>,
    /// The number of the next binder of the nearest `binds` field.
    next_binder: Option<usize>,
    /// What is just around the node that is about to be entered.
    around: Option<Around<'t, H>>,
    /// The value for a variable below, on its way up to the node that it replaces.
    replacement: Option<usize>,
}

/// A chain of nodes, each of which is a variable if the next is.
struct Around<'t, H: Signature + 't> {
    outermost: AnyTree<'t, H>,
    /// Whether one of them has the sort that is substituted.
    has_wanted: bool,
}

impl<'t, H: HasNames<N> + 't, N: Eq + Hash> Walk<'t, H, N> {
    pub(super) fn over<A: Sort<H::Sorts>>(
        tree: &'t Tree<H, A>,
        variables: Variables<'t, N>,
        purpose: Purpose,
    ) -> Self {
        let walk = Walk {
            variables,
            scopes: Scopes::default(),
            occurrences: Vec::new(),
            steps: Vec::new(),
            purpose,
            nodes: NodeNames::new(),
            children: Vec::new(),
            next_binder: None,
            around: None,
            replacement: None,
        };
        let mut walk = Recursion::new(USER_ROOM, walk);
        Nat::<H::Sorts, Subtrees<'t, H>, K<()>>::apply::<A>(&mut walk, tree);
        walk.into_state()
    }

    /// Numbers the binders that `part` claims, in the order in which the walk will meet them. Its
    /// children are the `children` before `end`.
    ///
    /// A node is below only one nearest `binds` field, so all these searches together are linear.
    fn claim(&mut self, part: &NamePart, end: usize) {
        self.number(part);
        let own = self.children[end - part.children..end].iter();
        let mut pending: Vec<_> = own.map(|tree| Pending::Tree(copy::<H>(tree))).collect();
        while let Some(next) = pending.pop() {
            match next {
                Pending::Binder(variable) => {
                    self.scopes.binders.push(Binder { variable, captures: false })
                }
                Pending::Tree(tree) => {
                    at_its_sort::<H, _>(&tree, Unclaimed { walk: self, pending: &mut pending })
                }
            }
        }
    }

    fn number(&mut self, part: &NamePart) {
        for name in &self.nodes.names[part.names.clone()] {
            let variable = self.variables.variable(namespace(part), name);
            self.scopes.binders.push(Binder { variable, captures: false });
        }
    }

    /// `first` is the place of the node's first name in `nodes`.
    fn meet_names(&mut self, part: &NamePart, first: usize, around: &Around<'t, H>) {
        for index in part.names.clone() {
            let name = self.nodes.names[index];
            let (variable, meaning) = match (part.rule.role, &mut self.next_binder) {
                (NameRole::Binder | NameRole::Binds, Some(next)) => {
                    *next += 1;
                    (self.scopes.binders[*next - 1].variable, Meaning::Declares(*next - 1))
                }
                (NameRole::Binder | NameRole::Binds, None) => {
                    (self.variables.variable(namespace(part), name), Meaning::Exports)
                }
                _ => {
                    let variable = self.variables.variable(namespace(part), name);
                    let binder = variable.and_then(|variable| self.scopes.binder_of(variable));
                    (variable, binder.map_or(Meaning::Free, Meaning::Uses))
                }
            };
            let Some(variable) = variable else { continue };
            if let (
                Meaning::Declares(binder) | Meaning::Uses(binder),
                Purpose::Rename | Purpose::Substitute(_),
            ) = (meaning, &self.purpose)
            {
                self.steps.push(Step::Name { nth: index - first, binder });
            }
            let Purpose::Substitute(wanted) = &self.purpose else {
                self.occurrences.push(Occurrence {
                    name,
                    variable,
                    meaning,
                    node: copy::<H>(&around.outermost),
                });
                continue;
            };
            let can_go = meaning == Meaning::Free
                && part.rule.role == NameRole::Variable
                && around.has_wanted;
            if let Some(brought) = wanted.brings.get(variable.slot).filter(|_| can_go) {
                brought.iter().for_each(|variable| self.scopes.must_be_free(*variable));
                self.replacement = Some(variable.slot);
            }
        }
    }
}

fn namespace(part: &NamePart) -> Namespace {
    part.rule.namespace.map(|id| id())
}

fn copy<'t, H: Signature + 't>(tree: &AnyTree<'t, H>) -> AnyTree<'t, H> {
    H::Sorts::copy::<H::Trees>(tree)
}

enum Pending<T> {
    Binder(Option<Variable>),
    Tree(T),
}

/// Queues the binders of one node, and the children that are in no `binds` field.
struct Unclaimed<'w, 't, H: HasNames<N> + 't, N> {
    walk: &'w mut Walk<'t, H, N>,
    pending: &'w mut Vec<Pending<AnyTree<'t, H>>>,
}

impl<'t, H: HasNames<N> + 't, N: Eq + Hash> OnTree<'t, H> for Unclaimed<'_, 't, H, N> {
    type Out = ();

    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
        let Walk { nodes, children, variables, .. } = &mut *self.walk;
        let (parts, names, first_child) = (nodes.parts.len(), nodes.names.len(), children.len());
        H::__describe::<A>(tree, nodes);
        PushChildren::<H>::of::<A>(tree, children);
        let mut last_first = children.drain(first_child..);
        for part in nodes.parts.drain(parts..).rev() {
            let own = last_first.by_ref().take(part.children).map(Pending::Tree);
            self.pending.extend(own.filter(|_| part.rule.role != NameRole::Binds));
            if part.rule.role == NameRole::Binder {
                let names = nodes.names[part.names.clone()].iter().rev();
                self.pending.extend(
                    names.map(|name| Pending::Binder(variables.variable(namespace(&part), name))),
                );
            }
        }
        self.pending.extend(last_first.map(Pending::Tree));
        nodes.names.truncate(names);
    }
}

impl<'t, H: HasNames<N> + 't, N: Eq + Hash> Level<H::Sorts, Subtrees<'t, H>, K<()>>
    for Walk<'t, H, N>
{
    type Error = Infallible;
    type Home = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn level<A: Sort<H::Sorts>>(
        walk: &mut impl Recurs<H::Sorts, Subtrees<'t, H>, K<()>, Self>,
        tree: &'t Tree<H, A>,
    ) -> Result<(), Infallible> {
        let walk = walk.recursion();
        let (parts, names, steps) =
            (walk.nodes.parts.len(), walk.nodes.names.len(), walk.steps.len());
        let is_wanted =
            matches!(&walk.purpose, Purpose::Substitute(wanted) if wanted.sort == A::INDEX);
        let mut around = walk.around.take().unwrap_or_else(|| Around {
            outermost: A::pack::<Subtrees<'t, H>>(tree),
            has_wanted: false,
        });
        around.has_wanted |= is_wanted;

        H::__describe::<A>(tree, &mut walk.nodes);
        if walk.nodes.parts.len() == parts {
            walk.around = H::__wraps::<A>().then_some(around);
            never_failed(H::unroll::<K<()>, A, _>(tree, &mut EachChild { walk, position: 0 }));
            walk.around = None;
        } else {
            PushChildren::<H>::of::<A>(tree, &mut walk.children);
            walk.by_rules(parts, names, &around);
        }
        if let Some(value) = walk.replacement.take_if(|_| is_wanted) {
            walk.steps.truncate(steps);
            walk.steps.push(Step::Replace(value));
        }
        Ok(())
    }
}

impl<'t, H: HasNames<N> + 't, N: Eq + Hash> Recursion<Walk<'t, H, N>> {
    /// Walks a node whose parts and names start at these places, and whose children were pushed.
    fn by_rules(&mut self, first_part: usize, first_name: usize, around: &Around<'t, H>) {
        let (parts, depth) = (first_part..self.nodes.parts.len(), self.scopes.depth());
        let mut end = self.children.len();
        for index in parts.clone() {
            let (part, first) = (self.nodes.parts[index].clone(), self.scopes.binders.len());
            if part.rule.role == NameRole::Binds {
                self.claim(&part, end);
                self.nodes.parts[index].binders = first..self.scopes.binders.len();
            }
            end -= part.children;
        }

        let (mut field, mut position) = (None, 0);
        over_list(parts.len().max(self.children.len() - end), || {
            for index in parts.clone() {
                let part = self.nodes.parts[index].clone();
                let Walk { nodes, scopes, .. } = &mut **self;
                if field.replace(part.rule.field) != Some(part.rule.field) {
                    scopes.return_to(depth);
                    let binding = nodes.parts[parts.clone()]
                        .iter()
                        .filter(|other| other.rule.scope.contains(&part.rule.field));
                    binding.for_each(|other| scopes.show(other.binders.clone()));
                }
                self.part(&part, first_name, around, &mut position);
            }
        });
        self.scopes.return_to(depth);
        self.nodes.parts.truncate(first_part);
        self.nodes.names.truncate(first_name);
    }

    #[inline]
    fn part(
        &mut self,
        part: &NamePart,
        first_name: usize,
        around: &Around<'t, H>,
        position: &mut usize,
    ) {
        let claims = part.rule.role == NameRole::Binds;
        let outer = claims.then(|| self.next_binder.replace(part.binders.start));
        self.meet_names(part, first_name, around);
        for _ in 0..part.children {
            let Some(child) = self.children.pop() else { break };
            if part.rule.role == NameRole::Variable {
                self.around = Some(Around { outermost: copy::<H>(&around.outermost), ..*around });
            }
            let mut each = EachChild { walk: self, position: *position };
            H::Sorts::open::<Subtrees<'t, H>, ()>(child, &mut each);
            *position += 1;
        }
        if let Some(outer) = outer {
            self.next_binder = outer;
        }
        if part.rule.is_sequential {
            self.scopes.show(part.binders.clone());
        }
    }
}

struct EachChild<'w, W> {
    walk: &'w mut Recursion<W>,
    position: usize,
}

impl<'t, H: HasNames<N> + 't, N: Eq + Hash> Nat<H::Sorts, Subtrees<'t, H>, K<()>>
    for EachChild<'_, Walk<'t, H, N>>
{
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, child: &'t Tree<H, A>) {
        self.walk.steps.push(Step::Down(self.position));
        self.position += 1;
        Nat::<H::Sorts, Subtrees<'t, H>, K<()>>::apply::<A>(self.walk, child);
        come_up(&mut self.walk.steps);
    }
}

impl<'t, H: HasNames<N> + 't, N: Eq + Hash> TryNat<H::Sorts, Subtrees<'t, H>, K<()>>
    for EachChild<'_, Walk<'t, H, N>>
{
    type Error = Infallible;

    #[inline]
    fn try_apply<A: Sort<H::Sorts>>(&mut self, child: &'t Tree<H, A>) -> Result<(), Infallible> {
        Nat::<H::Sorts, Subtrees<'t, H>, K<()>>::apply::<A>(self, child);
        Ok(())
    }
}

/// Ends the steps for a child, and takes back the way down if it led to nothing.
#[inline]
pub(super) fn come_up(steps: &mut Vec<Step>) {
    if steps.pop_if(|step| matches!(step, Step::Down(_))).is_none() {
        steps.push(Step::Up);
    }
}
