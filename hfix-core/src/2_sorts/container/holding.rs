//! What a pass must know at compile time of how a container holds its items.

/// It sums up a derived container too, and the fields of a member for one type of child.
#[derive(Clone, Copy, Debug)]
pub struct Holding {
    /// Of its lists of items, in the user's own types.
    pub lists: Offer,
    /// The same in the nodes of an annotated copy.
    pub lists_in_nodes: Offer,
    /// Whether it is a map that yields equal entries in different orders.
    pub is_unordered_map: bool,
    /// Whether it is one, or has one inside.
    pub has_unordered_map: bool,
    /// Whether an item may stand in several places.
    pub may_share: bool,
}

/// Whether a rule on `&mut Vec<X>` is given the lists of `X`.
#[derive(Clone, Copy, Debug)]
pub enum Offer {
    NoLists,
    Whole,
    Impossible,
}

impl Offer {
    pub(crate) const fn and(self, other: Offer) -> Offer {
        if self as u8 > other as u8 { self } else { other }
    }

    const fn made_impossible(self) -> Offer {
        if matches!(self, Offer::NoLists) { self } else { Offer::Impossible }
    }
}

impl Holding {
    pub const OWNED: Holding = Holding {
        lists: Offer::NoLists,
        lists_in_nodes: Offer::NoLists,
        is_unordered_map: false,
        has_unordered_map: false,
        may_share: false,
    };
    pub const SHARED: Holding = Holding { may_share: true, ..Self::OWNED };
    pub const UNORDERED: Holding =
        Holding { is_unordered_map: true, has_unordered_map: true, ..Self::OWNED };
    pub const LIST: Holding = Self::OWNED.with_lists(Offer::Whole, Offer::Whole);

    pub const fn with_lists(self, lists: Offer, lists_in_nodes: Offer) -> Holding {
        Holding { lists, lists_in_nodes, ..self }
    }

    /// For a container that a derive knows only by its impl. Its items are in pointers that no list
    /// can take them out of, unless they are `bare`.
    pub const fn in_a_field(self, bare: bool) -> Holding {
        let impossible = self.lists.made_impossible();
        self.with_lists(if bare { self.lists } else { impossible }, impossible)
    }

    /// For one whose items are no children, but hold them.
    pub const fn without_lists(self) -> Holding {
        self.with_lists(Offer::NoLists, Offer::NoLists)
    }

    pub const fn and(self, other: Holding) -> Holding {
        Holding {
            lists: self.lists.and(other.lists),
            lists_in_nodes: self.lists_in_nodes.and(other.lists_in_nodes),
            is_unordered_map: false,
            has_unordered_map: self.has_unordered_map || other.has_unordered_map,
            may_share: self.may_share || other.may_share,
        }
    }
}

/// Whether the items of one container stand in other places too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sharing {
    Never,
    /// As behind `&`, which has no count.
    Unknown,
    /// The pointer has another owner.
    Likely,
}
