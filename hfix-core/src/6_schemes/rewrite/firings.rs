//! What rules with patterns tell their pass of each step.

use core::fmt;

/// One step.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Fired {
    /// A thin reference, which is quicker to keep.
    pub rule: &'static &'static str,
    /// How many levels of new nodes it has written out. Below those are the subtrees that it moved.
    pub levels: u32,
    /// Whether the user's code may have made further ones.
    pub has_values: bool,
}

#[derive(Debug, Default)]
pub struct Firings {
    latest: [Option<&'static &'static str>; Self::KEPT],
    count: usize,
    /// Of the steps since the pass last asked.
    new_levels: usize,
    /// How many levels to suppose in a value that the user's code made.
    pub(super) levels_in_values: usize,
}

impl Firings {
    const KEPT: usize = 8;

    #[inline]
    pub(super) fn add(&mut self, fired: Fired) {
        self.latest[self.count % Self::KEPT] = Some(fired.rule);
        self.count += 1;
        let supposed = if fired.has_values { self.levels_in_values } else { 0 };
        self.new_levels += fired.levels as usize + supposed;
    }

    #[inline]
    pub(super) fn has_new_levels(&self) -> bool {
        self.new_levels > 0
    }

    #[inline]
    pub(super) fn take_new_levels(&mut self) -> usize {
        core::mem::take(&mut self.new_levels)
    }

    pub(super) fn last_rules(&self) -> LastRules {
        let mut rules = self.latest;
        rules.rotate_left(self.count % Self::KEPT);
        LastRules(rules)
    }
}

/// The rules of a `rules!` that made the last eight steps before a pass reached its limit.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct LastRules([Option<&'static &'static str>; Firings::KEPT]);

impl LastRules {
    /// Each of them once, as it is written. The one that fired last comes last.
    pub fn iter(&self) -> impl Iterator<Item = &'static str> {
        let rules =
            self.0.iter().enumerate().filter(|(index, rule)| !self.0[index + 1..].contains(rule));
        rules.filter_map(|(_, rule)| rule.copied())
    }

    /// How an error ends.
    pub(super) fn as_clause(&self) -> alloc::string::String {
        let starts =
            ["; the rules that fired last were"].into_iter().chain(core::iter::repeat(","));
        starts.zip(self.iter()).flat_map(|(start, rule)| [start, " `", rule, "`"]).collect()
    }
}

impl fmt::Debug for LastRules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
