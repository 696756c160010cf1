//! Which binder each use of a name refers to.

use alloc::vec::Vec;
use core::any::TypeId;
use core::fmt::{self, Debug};

use hashbrown::HashMap;

use super::descent::Findings;
use super::scopes::Namespace;
use super::walk::Meaning;
use crate::functor::signature::{AnyTree, Signature};

/// Every binder of a tree with its uses, and the uses that have none.
/// [`resolve`](super::Binding::resolve) makes one.
#[non_exhaustive]
pub struct Resolution<'t, H: Signature + 't, N> {
    /// In the order of the source.
    pub binders: Vec<Binder<'t, H, N>>,
    /// In the order of the source.
    pub free: Vec<Mention<'t, H, N>>,
    /// For the address of each name: the place of its binder in `binders`, and the address that declares it.
    places: HashMap<usize, (usize, usize)>,
}

/// A name that is declared, and the uses that refer to it.
#[non_exhaustive]
pub struct Binder<'t, H: Signature + 't, N> {
    /// Where it is first declared.
    pub declared: Mention<'t, H, N>,
    /// Where it is declared again, as in `A(x) | B(x)` or `var x; var x`.
    pub redeclared: Vec<Mention<'t, H, N>>,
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
    /// told from others by its address. This takes constant time.
    pub fn binder_of(&self, name: &N) -> Option<&Binder<'t, H, N>> {
        let &(place, declared) = self.places.get(&address(name))?;
        let is_it = |binder: &&Binder<'t, H, N>| address(binder.declared.name) == declared;
        // The list is the caller's to sort or filter.
        self.binders.get(place).filter(is_it).or_else(|| self.binders.iter().find(is_it))
    }
}

fn address<N>(name: &N) -> usize {
    core::ptr::from_ref(name).addr()
}

impl<'t, H: Signature + 't, N> Findings<'t, H, N> {
    /// Each free variable, at its first use.
    pub(super) fn into_free(self) -> impl Iterator<Item = (Namespace, &'t N)> {
        let Findings { free, variables, .. } = self;
        free.into_iter().map(move |free| (variables.spaces[free.space], variables.names[free.slot]))
    }

    pub(super) fn resolution(self) -> Resolution<'t, H, N> {
        let (mut binders, mut free) = (Vec::<Binder<'t, H, N>>::new(), Vec::new());
        let (mut place_of, mut uses) = (alloc::vec![None; self.binders.len()], Vec::new());
        for found in self.occurrences {
            let namespace = self.variables.spaces[found.variable.space];
            let mention = Mention { name: found.name, tree: found.node.tree, namespace };
            match found.meaning {
                Meaning::Declares(binder) => match *place_of[binder].get_or_insert(binders.len()) {
                    place if place < binders.len() => binders[place].redeclared.push(mention),
                    _ => binders.push(Binder {
                        declared: mention,
                        redeclared: Vec::new(),
                        uses: Vec::new(),
                    }),
                },
                Meaning::Uses(binder) => uses.push((binder, mention)),
                Meaning::Free => free.push(mention),
                Meaning::Label => {}
            }
        }
        for (binder, mention) in uses {
            binders[place_of[binder].expect("each binder is declared")].uses.push(mention);
        }
        let places = binders.iter().enumerate().flat_map(
            |(place, Binder { declared, redeclared, uses })| {
                let mentions = [declared].into_iter().chain(redeclared).chain(uses);
                mentions
                    .map(move |mention| (address(mention.name), (place, address(declared.name))))
            },
        );
        Resolution { places: places.collect(), binders, free }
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
            .field("redeclared", &self.redeclared)
            .field("uses", &self.uses)
            .finish()
    }
}

impl<H: Signature, N: Debug> Debug for Mention<'_, H, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)
    }
}
