use super::names::NameFacts;
use crate::container::holding::Holding;

/// What some passes must know of a member at compile time.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    /// How it holds each type of child, if that is known. One that is left out is [`Holding::OWNED`].
    pub holdings: Option<&'static [Holding]>,
    /// Whether it has `deep(Drop)`.
    pub guards_drop: bool,
    pub names: NameFacts,
}

impl Summary {
    pub const UNKNOWN: Summary =
        Summary { holdings: None, guards_drop: false, names: NameFacts::NONE };
    pub const SIMPLE: Summary = Summary { holdings: Some(&[]), ..Self::UNKNOWN };
}
