//! How the walk goes from node to node.

use alloc::vec::Vec;
use core::hash::Hash;
use core::mem;

use super::HasNames;
use super::facts::Facts;
use super::scopes::{Binder, Scopes, Stack, Variable, Variables};
use super::shared::{Shared, sharing_in};
use super::steps::{Step, come_up};
use super::walk::{Meaning, NameRole, Node, Occurrence, Purpose, Walk};
use crate::container::holding::Sharing;
use crate::forest::Forest;
use crate::functor::any_tree::{OnTree, at_its_sort};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree};
use crate::functor::summary::{in_key_order, is_unordered};
use crate::index::sort::Sort;
use crate::member::visit::{Skips, Visits};
use crate::query::met::Pointee;
use crate::query::order::{Child, numbered};
use crate::query::roots::each_root;
use crate::stack::{Guard, Guarded, USER_ROOM};

pub(super) type WalkOf<'t, 's, H, N> = Walk<'t, 's, Child<'t, H>, N>;

/// Makes the walk take one node for another.
pub(super) type Expanded<'s, 't, H> = &'s dyn Fn(&Child<'t, H>) -> Child<'t, H>;

/// What a walk leaves. See [`Walk`] for the fields.
pub(super) struct Findings<'t, H: Signature + 't, N> {
    pub variables: Variables<'t, N>,
    pub binders: Vec<Binder>,
    /// How many of those, from the first, are declared for what is around the roots.
    pub exported: usize,
    pub occurrences: Vec<Occurrence<'t, Child<'t, H>, N>>,
    pub free: Vec<Variable>,
    pub levels: Vec<usize>,
    pub steps: Vec<Step>,
    pub shorthands: Vec<Child<'t, H>>,
}

impl<'t, H: HasNames<N>, N: Eq + Hash> Findings<'t, H, N> {
    pub(super) fn of<F: Forest<H, Via> + ?Sized, Via>(
        roots: &'t F,
        variables: Variables<'t, N>,
        purpose: Purpose,
    ) -> Self {
        walk::<H, N, F, Via, _>(roots, variables, purpose, None, &mut Stack::new(), Self::take)
    }

    pub(super) fn take(walk: &mut WalkOf<'t, '_, H, N>, exported: usize) -> Self {
        Findings {
            variables: mem::replace(&mut walk.variables, Variables::new()),
            binders: walk.scopes.binders.to_vec(),
            exported,
            occurrences: mem::take(&mut walk.occurrences),
            free: mem::take(&mut walk.free),
            levels: mem::take(&mut walk.levels),
            steps: walk.steps.to_vec(),
            shorthands: mem::take(&mut walk.shorthands),
        }
    }

    /// Whether what is around the roots can see this name, so that it must stay.
    pub(super) fn is_outside(&self, meaning: Meaning) -> bool {
        match meaning {
            Meaning::Declares(binder) | Meaning::Uses(binder) => binder < self.exported,
            Meaning::Free | Meaning::Label => true,
        }
    }
}

/// Walks `roots`. `read` is given the walk, which borrows this frame, and the number of exported binders.
#[inline(never)]
pub(super) fn walk<'t, H: HasNames<N> + 't, N: Eq + Hash, F: Forest<H, Via> + ?Sized, Via, R>(
    roots: &'t F,
    variables: Variables<'t, N>,
    purpose: Purpose,
    expanded: Option<Expanded<'_, 't, H>>,
    steps: &mut Stack<Step>,
    read: impl FnOnce(&mut WalkOf<'t, '_, H, N>, usize) -> R,
) -> R {
    let sought = match purpose {
        _ if const { Facts::of::<H>().has_namespaces } => 0,
        Purpose::Places(_) => 1,
        Purpose::Free if !variables.is_open => variables.names.len(),
        _ => 0,
    };
    let mut binders = Stack::new();
    let mut declarations = Stack::new();
    let mut visible = Stack::new();
    let mut walk = WalkOf::<H, N> {
        purpose,
        variables,
        scopes: Scopes::new(&mut binders, &mut declarations, &mut visible, sought),
        node: Node { outermost: None, is_replaceable: false, wraps: false, names: 0 },
        occurrences: Vec::new(),
        free: Vec::new(),
        levels: Vec::new(),
        steps,
        has_other_uses: false,
        shorthands: Vec::new(),
        level: 0,
        search: None,
        searches: 0,
        unmet: 0..0,
        unmet_hoisted: 0..0,
        is_hoisted: false,
        given: None,
        replacement: None,
        shared: Shared::new(),
        guard: Guard::new(USER_ROOM),
        expanded: expanded.map(|expanded| expanded as _),
        enter: enter::<H, N>,
        copy: Clone::clone,
    };
    let scope = const { &[Facts::of::<H>().scope_of_roots(F::__SORT, !F::__IS_A_TREE)] };
    let mut exported = 0;
    walk.node(scope, |walk, _| {
        (exported, walk.shared.here) = (walk.scopes.binders.len(), Sharing::Never);
        let mut positions = 0..;
        each_root(roots, |tree| {
            let root = Child { position: positions.next().unwrap_or_default(), tree };
            // An identifier on its own is a variable, as the value of a substitution must be.
            let enter =
                |walk: &mut WalkOf<'t, '_, H, N>| walk.marked(NameRole::Use, None, false, &root);
            if scope[0].binds.is_some_and(|binds| binds.is_sequential) {
                walk.item(enter)
            } else {
                enter(walk)
            }
            false
        });
    });
    read(&mut walk, exported)
}

fn enter<'t, H: HasNames<N> + 't, N: Eq + Hash>(
    walk: &mut WalkOf<'t, '_, H, N>,
    child: &Child<'t, H>,
) {
    let long = walk
        .expanded
        .filter(|_| const { Facts::of::<H>().has_shorthands })
        .map(|expanded| expanded(child));
    let Child { position, tree } = long.as_ref().unwrap_or(child);
    at_its_sort::<H, _>(tree, Children { walk, position: *position });
}

/// Takes the walk to the child at `position`, and then to those after it.
struct Children<'w, 't, 's, H: Signature + 't, N> {
    walk: &'w mut WalkOf<'t, 's, H, N>,
    position: usize,
}

impl<'t, H: HasNames<N>, N: Eq + Hash> OnTree<'t, H> for Children<'_, 't, '_, H, N> {
    type Out = ();

    #[inline]
    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
        self.walk.visit::<A>((self.position, tree));
    }
}

impl<H: Signature, N> Skips for Children<'_, '_, '_, H, N> {}

impl<'t, H: HasNames<N>, N: Eq + Hash> Visits<'t, H::Sorts, H::Trees>
    for Children<'_, 't, '_, H, N>
{
    #[inline]
    fn visit<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> bool {
        if const { Facts::of::<H>().has_shorthands } {
            let tree: AnyTree<'t, H> = A::pack::<Subtrees<'t, H>>(tree);
            self.walk.child(&Child { position: self.position, tree });
        } else {
            self.on::<A>(tree);
        }
        self.position += 1;
        true
    }
}

impl<'t, H: HasNames<N>, N: Eq + Hash> WalkOf<'t, '_, H, N> {
    fn visit<A: Sort<H::Sorts>>(&mut self, (position, tree): (usize, &'t Tree<H, A>)) {
        if self.scopes.is_settled()
            && self.search.is_none()
            && self.shared.open == 0
            && self.unmet.is_empty()
            && self.unmet_hoisted.is_empty()
        {
            return;
        }
        if self.guard.is_spent() {
            return self.with_more_stack((position, tree), Self::visit::<A>);
        }
        let names = const { Facts::of::<H>().names(A::INDEX) };
        if !names.wraps && !names.is_identifier {
            self.given = None;
        }
        if matches!(self.purpose, Purpose::Free) {
            self.inside_once::<A>(tree);
        } else if self.search.is_some() {
            self.inside::<A>(tree);
        } else {
            self.inside_with_notes::<A>(position, tree);
        }
    }

    #[inline]
    fn inside<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
        if const { Facts::of::<H>().names(A::INDEX).id != 0 } {
            H::describe::<A, _>(&mut numbered::<H, A>(tree), self);
        } else if const { is_unordered::<H, A>() } {
            in_key_order::<H, A, _>(numbered::<H, A>(tree), |child| self.child(&child));
        } else {
            H::__visit::<A, _>(tree, &mut Children { walk: self, position: 0 });
        }
    }

    /// The same, where a shared node need not be entered again.
    #[inline]
    fn inside_once<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
        if const { !Shared::is_possible::<H>() } {
            return self.inside::<A>(tree);
        }
        // What an identifier means depends on the field above, so it is not remembered.
        let (outer, is_open) = (
            self.shared.here,
            self.given.is_some() || const { Facts::of::<H>().names(A::INDEX).is_identifier },
        );
        let inner = sharing_in::<H, A>(tree);
        self.shared.here = if is_open && inner == Sharing::Never { outer } else { inner };
        match Pointee::of(tree, outer).filter(|_| !is_open) {
            Some(pointee) => self.once(pointee, outer, &mut |walk| walk.inside::<A>(tree)),
            None => self.inside::<A>(tree),
        }
        self.shared.here = outer;
    }

    #[inline(never)]
    fn inside_with_notes<A: Sort<H::Sorts>>(&mut self, position: usize, tree: &'t Tree<H, A>) {
        let names = const { Facts::of::<H>().names(A::INDEX) };
        let mut is_wanted = matches!(self.purpose, Purpose::Places(values) | Purpose::Substitute { values, .. } if values.sort == A::INDEX);
        if names.is_identifier && is_wanted {
            // One identifier can stand for another at any use. As a value, it has no namespace.
            match &mut self.given {
                Some((role @ (NameRole::Use | NameRole::Variable), None)) => {
                    *role = NameRole::Variable
                }
                _ => is_wanted = false,
            }
        }
        let is_replaceable = is_wanted || (self.node.wraps && self.node.is_replaceable);
        let outermost = match self.node.wraps && !names.is_identifier && !names.has_shorthands {
            true => self.node.outermost.clone(),
            false => Some(Child { position, tree: A::pack::<Subtrees<'t, H>>(tree) }),
        };
        if self.notes_steps() {
            self.steps.push(Step::Down { position, len: 0 });
        }
        let node = Node { outermost, is_replaceable, wraps: names.wraps, names: 0 };
        let (parent, steps) = (mem::replace(&mut self.node, node), self.steps.len());
        self.inside::<A>(tree);
        self.node = parent;
        if let Some(value) = self.replacement.take_if(|_| is_wanted) {
            self.steps.truncate(steps);
            self.steps.push(Step::Replace(value));
        }
        if self.notes_steps() {
            come_up(self.steps, steps - 1);
        }
    }
}
