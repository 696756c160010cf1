//! Free variables, substitution and alpha-equivalence, derived from attributes.

mod de_bruijn;
mod forms;
mod language;
mod names;
mod properties;
mod shapes;
