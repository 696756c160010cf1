//! Which binder each use of a name refers to.

use alloc::vec::Vec;
use core::any::TypeId;
use core::fmt::{self, Debug};

use super::scopes::Namespace;
use super::walk::{Findings, Meaning};
use crate::functor::signature::{AnyTree, Signature};

/// Every binder of a tree with its uses, and the uses that have none.
/// [`resolve`](super::Binding::resolve) makes one.
#[non_exhaustive]
pub struct Resolution<'t, H: Signature + 't, N> {
    /// In the order of the source.
    pub binders: Vec<Binder<'t, H, N>>,
    /// In the order of the source.
    pub free: Vec<Mention<'t, H, N>>,
}

/// A name that is declared, and the uses that refer to it.
#[non_exhaustive]
pub struct Binder<'t, H: Signature + 't, N> {
    /// Where it is declared.
    pub declared: Mention<'t, H, N>,
    /// In the order of the source.
    pub uses: Vec<Mention<'t, H, N>>,
}

/// One place where a name stands.
pub struct Mention<'t, H: Signature + 't, N> {
    /// The name, in the tree.
    pub name: &'t N,
    /// Where to find its span: the identifier, if the name is marked `#[hfix(name)]`. Otherwise the
    /// node that has the name, or the `Expr { span, kind }` around that node.
    pub tree: AnyTree<'t, H>,
    namespace: Namespace,
}

impl<H: Signature, N> Mention<'_, H, N> {
    /// Whether its field has `#[hfix(namespace = Space)]`.
    pub fn is_in<Space: 'static>(&self) -> bool {
        self.namespace == Some(TypeId::of::<Space>())
    }
}

impl<'t, H: Signature, N> Resolution<'t, H, N> {
    /// The binder that `name` declares or refers to. `name` must be in the tree itself, since it is
    /// told from others by its address. This takes time linear in the names of the tree.
    pub fn binder_of(&self, name: &N) -> Option<&Binder<'t, H, N>> {
        let is_it = |mention: &Mention<'t, H, N>| core::ptr::eq(mention.name, name);
        self.binders.iter().find(|binder| is_it(&binder.declared) || binder.uses.iter().any(is_it))
    }
}

impl<'t, H: Signature + 't, N> Findings<'t, H, N> {
    /// Each free variable, at its first use.
    pub(super) fn into_free(self) -> impl Iterator<Item = (Namespace, &'t N)> {
        let Findings { free, variables, .. } = self;
        free.into_iter().map(move |free| (variables.spaces[free.space], variables.names[free.slot]))
    }

    pub(super) fn resolution(self) -> Resolution<'t, H, N> {
        let mut uses: Vec<_> = self.binders.iter().map(|_| Vec::new()).collect();
        let (mut declared, mut free) = (Vec::new(), Vec::new());
        for found in self.occurrences {
            let namespace = self.variables.spaces[found.variable.space];
            let mention = Mention { name: found.name, tree: found.node, namespace };
            match found.meaning {
                Meaning::Declares(binder) => declared.push((mention, Some(binder))),
                Meaning::Exports => declared.push((mention, None)),
                Meaning::Uses(binder) => uses[binder].push(mention),
                Meaning::Free => free.push(mention),
                Meaning::Label => {}
            }
        }
        let binders = declared.into_iter().map(|(declared, binder)| Binder {
            declared,
            uses: binder.map_or_else(Vec::new, |binder| core::mem::take(&mut uses[binder])),
        });
        Resolution { binders: binders.collect(), free }
    }
}

impl<H: Signature, N: Debug> Debug for Resolution<'_, H, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Resolution")
            .field("binders", &self.binders)
            .field("free", &self.free)
            .finish()
    }
}

impl<H: Signature, N: Debug> Debug for Binder<'_, H, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Binder")
            .field("declared", &self.declared)
            .field("uses", &self.uses)
            .finish()
    }
}

impl<H: Signature, N: Debug> Debug for Mention<'_, H, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)
    }
}
