use core::hash::Hash;

use hashbrown::{HashMap, HashSet};

/// Makes names that differ from all that were taken.
pub(super) struct Supply<'t, N, F> {
    taken: HashSet<&'t N>,
    made: HashSet<N>,
    /// How many have been tried in place of each name.
    tried: HashMap<&'t N, usize>,
    candidate: F,
}

impl<'t, N: Eq + Hash + Clone, F: FnMut(&N, usize) -> N> Supply<'t, N, F> {
    pub(super) fn new(taken: impl Iterator<Item = &'t N>, candidate: F) -> Self {
        Supply { taken: taken.collect(), made: HashSet::new(), tried: HashMap::new(), candidate }
    }

    pub(super) fn in_place_of(&mut self, old: &'t N) -> N {
        let tried = self.tried.entry(old).or_default();
        let most = *tried + self.taken.len() + self.made.len() + 1;
        while *tried < most {
            *tried += 1;
            let new = (self.candidate)(old, *tried);
            if !self.taken.contains(&new) && self.made.insert(new.clone()) {
                return new;
            }
        }
        panic!("the supply of names gave one name for two numbers");
    }
}
