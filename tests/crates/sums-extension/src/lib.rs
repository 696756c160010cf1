//! The example's extension, in a crate other than that of the language it extends.

use sums_base::base;

#[path = "../../../../examples/open_sums/extension.rs"]
pub mod extension;
