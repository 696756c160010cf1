//! What the hook of a walk is told, and how it says to go on.

/// Where a [`walk`](crate::Queries::walk) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<Tree> {
    /// Before the children of this subtree.
    Enter(Tree),
    /// After its children, or after they were skipped.
    Leave(Tree),
}

/// How a [`walk`](crate::Queries::walk) or a [rewrite](crate::Rewrites::rewrite_top_down) goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow<B = ()> {
    /// Go on.
    Continue,
    /// Pass over the children of the subtree being entered. On leaving, the same as `Continue`.
    Skip,
    /// End the walk with this value. No more hooks run.
    Stop(B),
}

impl<B> Flow<B> {
    #[inline]
    pub(crate) fn descends(self) -> Result<bool, B> {
        match self {
            Flow::Continue => Ok(true),
            Flow::Skip => Ok(false),
            Flow::Stop(value) => Err(value),
        }
    }

    #[inline]
    pub(crate) fn leaving_value_in(self, stop: &mut Option<B>) -> Flow {
        match self {
            Flow::Continue => Flow::Continue,
            Flow::Skip => Flow::Skip,
            Flow::Stop(value) => {
                *stop = Some(value);
                Flow::Stop(())
            }
        }
    }
}
