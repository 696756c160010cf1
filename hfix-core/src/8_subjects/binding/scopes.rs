//! The variables that a walk cares about, and which binder each refers to at one point.

use alloc::vec::Vec;
use core::any::TypeId;
use core::hash::Hash;

use hashbrown::HashMap;

/// An evaluator substitutes at each step, and with glibc one block of a kilobyte makes the nodes
/// that follow three times as slow to allocate. So a walk borrows this much of the stack.
pub(super) type Stack<T> = smallvec::SmallVec<[T; 64]>;

/// `None` is the namespace of the fields that name none.
pub type Namespace = Option<TypeId>;

/// A name in a namespace, by their numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Variable {
    pub space: usize,
    pub slot: usize,
}

/// Numbers names and namespaces.
pub(super) struct Variables<'t, N> {
    pub names: Vec<&'t N>,
    /// Empty while there are few enough to compare each.
    slots: HashMap<&'t N, usize>,
    pub spaces: Vec<Namespace>,
    /// Whether a name that has no number yet is given one. If not, the walk passes over it.
    pub is_open: bool,
}

const FEW: usize = 8;

impl<'t, N: Eq + Hash> Variables<'t, N> {
    pub(super) fn new() -> Self {
        Variables { names: Vec::new(), slots: HashMap::new(), spaces: Vec::new(), is_open: true }
    }

    /// These names, and no others.
    pub(super) fn only(names: impl Iterator<Item = &'t N>) -> Self {
        let mut variables = Variables::new();
        names.for_each(|name| _ = variables.slot(name));
        Variables { is_open: false, ..variables }
    }

    #[inline]
    pub(super) fn slot(&mut self, name: &'t N) -> Option<usize> {
        let known = match self.names.len() {
            ..=FEW => self.names.iter().position(|known| *known == name),
            _ => self.slots.get(name).copied(),
        };
        known.or_else(|| self.is_open.then(|| self.add(name)))
    }

    fn add(&mut self, name: &'t N) -> usize {
        self.names.push(name);
        if self.names.len() > FEW {
            let indexed = self.slots.len();
            self.slots.extend(self.names[indexed..].iter().copied().zip(indexed..));
        }
        self.names.len() - 1
    }

    #[inline]
    pub(super) fn variable(&mut self, namespace: Namespace, name: &'t N) -> Option<Variable> {
        let slot = self.slot(name)?;
        let space = self.spaces.iter().position(|known| *known == namespace).unwrap_or_else(|| {
            self.spaces.push(namespace);
            self.spaces.len() - 1
        });
        Some(Variable { space, slot })
    }
}

#[derive(Clone)]
pub(super) struct Binder {
    /// `None` if the walk does not care about its name.
    pub variable: Option<Variable>,
    /// Whether it would capture a variable that a substitution brings.
    pub captures: bool,
}

pub(super) struct Scopes<'s> {
    pub binders: &'s mut Stack<Binder>,
    /// The binder of each place that declares a name. `None` ends an item of a sequential list.
    pub declarations: &'s mut Stack<Option<usize>>,
    /// The binders in scope, the innermost last.
    visible: &'s mut Stack<Visible>,
    /// For each namespace and slot.
    known: Vec<Vec<VariableState>>,
    /// The walk looks only for free uses of this many first slots, if there is one namespace.
    sought: usize,
    /// How many of those are bound here, or were found.
    settled: usize,
}

#[derive(Clone, Default)]
struct VariableState {
    /// The place in `visible` of its binder.
    innermost: Option<usize>,
    was_free: bool,
    /// The latest binder of this name, in scope or not.
    latest: Option<usize>,
}

pub(super) struct Visible {
    binder: usize,
    variable: Variable,
    /// The place of the one that it shadows.
    outer: Option<usize>,
    settles: bool,
    /// Whether it and all that it shadows are known to capture.
    is_marked: bool,
}

impl<'s> Scopes<'s> {
    pub(super) fn new(
        binders: &'s mut Stack<Binder>,
        declarations: &'s mut Stack<Option<usize>>,
        visible: &'s mut Stack<Visible>,
        sought: usize,
    ) -> Self {
        Scopes { binders, declarations, visible, known: Vec::new(), sought, settled: 0 }
    }

    /// Whether nothing that is sought can be found here.
    #[inline]
    pub(super) fn is_settled(&self) -> bool {
        self.sought > 0 && self.settled == self.sought
    }

    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.visible.len()
    }

    #[inline]
    pub(super) fn show(&mut self, declarations: super::scoping::Declarations) {
        for place in declarations {
            let Some(binder) = self.declarations[place] else { continue };
            let Some(variable) = self.binders[binder].variable else { continue };
            let place = self.visible.len();
            let VariableState { innermost, was_free, .. } = self.known(variable);
            let (outer, was_free) = (innermost.replace(place), *was_free);
            let settles = outer.is_none() && !was_free && variable.slot < self.sought;
            self.settled += usize::from(settles);
            self.visible.push(Visible { binder, variable, outer, settles, is_marked: false });
        }
    }

    #[inline]
    pub(super) fn return_to(&mut self, depth: usize) {
        while self.visible.len() > depth
            && let Some(Visible { variable, outer, settles, .. }) = self.visible.pop()
        {
            self.known[variable.space][variable.slot].innermost = outer;
            self.settled -= usize::from(settles);
        }
    }

    /// An equal name whose binder has the number `first` or a later one is the same variable. Returns
    /// whether this one is new.
    #[inline]
    pub(super) fn declare(&mut self, variable: Option<Variable>, first: usize) -> bool {
        let mut binder = self.binders.len();
        if let Some(variable) = variable {
            let latest = &mut self.known(variable).latest;
            binder = latest.filter(|latest| *latest >= first).unwrap_or(binder);
            *latest = Some(binder);
        }
        self.declarations.push(Some(binder));
        let is_new = binder == self.binders.len();
        if is_new {
            self.binders.push(Binder { variable, captures: false });
        }
        is_new
    }

    #[inline]
    pub(super) fn is_first_use(&mut self, free: Variable) -> bool {
        let is_first = !core::mem::replace(&mut self.known(free).was_free, true);
        self.settled += usize::from(is_first && free.slot < self.sought);
        is_first
    }

    #[inline]
    fn known(&mut self, Variable { space, slot }: Variable) -> &mut VariableState {
        if self.known.get(space).is_none_or(|slots| slots.len() <= slot) {
            self.known.resize(self.known.len().max(space + 1), Vec::new());
            self.known[space].resize(2 * slot + FEW, VariableState::default());
        }
        &mut self.known[space][slot]
    }

    #[inline]
    pub(super) fn place_of(&self, Variable { space, slot }: Variable) -> Option<usize> {
        self.known.get(space)?.get(slot)?.innermost
    }

    #[inline]
    pub(super) fn binder_of(&self, variable: Variable) -> Option<usize> {
        Some(self.visible[self.place_of(variable)?].binder)
    }

    /// Notes that any binder in scope may capture.
    pub(super) fn mark_all(&mut self) {
        for visible in self.visible.iter_mut().rev().take_while(|visible| !visible.is_marked) {
            (visible.is_marked, self.binders[visible.binder].captures) = (true, true);
        }
    }

    /// Notes that `variable` must be free here. A shadowed binder would capture it too, once the one
    /// that hides it is renamed.
    pub(super) fn must_be_free(&mut self, variable: Variable) {
        let mut next = self.place_of(variable);
        while let Some(visible) =
            next.map(|place| &mut self.visible[place]).filter(|visible| !visible.is_marked)
        {
            (visible.is_marked, self.binders[visible.binder].captures) = (true, true);
            next = visible.outer;
        }
    }
}
