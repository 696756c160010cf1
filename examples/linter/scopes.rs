//! The variables of a program, and those that are in scope at one point of it.

use super::ast::{Name, Span};

#[derive(Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub declared: Span,
    pub uses: Vec<Span>,
    /// Where the variable that it hides is declared.
    pub shadows: Option<Span>,
}

#[derive(Default)]
pub struct Scopes {
    pub variables: Vec<Variable>,
    /// Indices into `variables`, the innermost last.
    visible: Vec<usize>,
}

impl Scopes {
    pub fn declare(&mut self, name: &Name) {
        let shadows = self.look_up(name).map(|hidden| hidden.declared.clone());
        self.visible.push(self.variables.len());
        let (name, declared) = (name.text.clone(), name.span.clone());
        self.variables.push(Variable { name, declared, uses: Vec::new(), shadows });
    }

    /// A name that is not in scope is taken for one of the host's.
    pub fn mention(&mut self, name: &Name) {
        if let Some(variable) = self.look_up(name) {
            variable.uses.push(name.span.clone());
        }
    }

    /// Runs `body`, and forgets what it declared.
    pub fn nested(&mut self, body: impl FnOnce(&mut Self)) {
        let outer = self.visible.len();
        body(self);
        self.visible.truncate(outer);
    }

    fn look_up(&mut self, name: &Name) -> Option<&mut Variable> {
        let found = self.visible.iter().rfind(|index| self.variables[**index].name == name.text);
        Some(&mut self.variables[*found?])
    }
}
