//! The one place where a debug build and a release build differ.

/// Gives `$hooks`, a mutable reference, to a walk or a pass.
///
/// With debug assertions it becomes a `&mut $erased`, so that all hooks share one copy of that
/// code, where each would compile some functions for every sort. Without them the hooks keep their
/// type and are inlined. The same source runs either way.
macro_rules! share_in_debug {
    ($hooks:expr, $erased:ty) => {{
        #[cfg(debug_assertions)]
        let hooks: &mut $erased = $hooks;
        #[cfg(not(debug_assertions))]
        let hooks = $hooks;
        hooks
    }};
}
pub(crate) use share_in_debug;
