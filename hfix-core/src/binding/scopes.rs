//! The variables that a walk cares about, and which binder each refers to at one point.

use alloc::vec::Vec;
use core::any::TypeId;
use core::hash::Hash;

use hashbrown::HashMap;

/// `None` is the namespace of the fields that name none.
pub(super) type Namespace = Option<TypeId>;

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

pub(super) struct Binder {
    /// `None` if the walk does not care about its name.
    pub variable: Option<Variable>,
    /// Whether it would capture a variable that a substitution brings.
    pub captures: bool,
}

#[derive(Default)]
pub(super) struct Scopes {
    pub binders: Vec<Binder>,
    /// The binders in scope, the innermost last.
    visible: Vec<Visible>,
    /// For each namespace and slot, its place in `visible`.
    innermost: Vec<Vec<Option<usize>>>,
}

struct Visible {
    binder: usize,
    variable: Variable,
    /// The place of the one that it shadows.
    outer: Option<usize>,
    /// Whether it and all that it shadows are known to capture.
    is_marked: bool,
}

impl Scopes {
    pub(super) fn depth(&self) -> usize {
        self.visible.len()
    }

    #[inline]
    pub(super) fn show(&mut self, binders: core::ops::Range<usize>) {
        for binder in binders {
            let Some(variable @ Variable { space, slot }) = self.binders[binder].variable else {
                continue;
            };
            self.innermost.resize(self.innermost.len().max(space + 1), Vec::new());
            let slots = &mut self.innermost[space];
            slots.resize(slots.len().max(slot + 1), None);
            let outer = slots[slot].replace(self.visible.len());
            self.visible.push(Visible { binder, variable, outer, is_marked: false });
        }
    }

    #[inline]
    pub(super) fn return_to(&mut self, depth: usize) {
        while self.visible.len() > depth
            && let Some(Visible { variable, outer, .. }) = self.visible.pop()
        {
            self.innermost[variable.space][variable.slot] = outer;
        }
    }

    fn place_of(&self, Variable { space, slot }: Variable) -> Option<usize> {
        *self.innermost.get(space)?.get(slot)?
    }

    pub(super) fn binder_of(&self, variable: Variable) -> Option<usize> {
        Some(self.visible[self.place_of(variable)?].binder)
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
