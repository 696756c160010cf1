//! Reads a program. Nothing here uses hfix.

use super::ast::{Expr, Kind, Name, Span, Stmt};

/// Where the source stops making sense, and what was expected there.
pub type Error = (Span, String);

pub fn parse(source: &str) -> Result<Vec<Stmt>, Error> {
    Parser { source, end: 0 }.stmts("")
}

struct Parser<'s> {
    source: &'s str,
    /// Where the last token ended.
    end: usize,
}

impl<'s> Parser<'s> {
    /// The next word, number or other character. At the end it is empty.
    fn peek(&self) -> (&'s str, Span) {
        let rest = self.source[self.end..].trim_start();
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let len = word.max(rest.chars().next().map_or(0, char::len_utf8));
        let start = self.source.len() - rest.len();
        (&rest[..len], start..start + len)
    }

    fn eat(&mut self, wanted: &str) -> bool {
        let (token, span) = self.peek();
        if token == wanted {
            self.end = span.end;
        }
        token == wanted
    }

    /// Gives `value` back if `wanted` is next.
    fn then<T>(&mut self, value: T, wanted: &str) -> Result<T, Error> {
        if self.eat(wanted) {
            Ok(value)
        } else {
            Err((self.peek().1, format!("expected `{wanted}`")))
        }
    }

    fn name(&mut self) -> Result<Name, Error> {
        let (token, span) = self.peek();
        if !token.starts_with(char::is_alphabetic) {
            return Err((span, "expected a name".to_owned()));
        }
        self.end = span.end;
        Ok(Name { span, text: token.to_owned() })
    }

    fn stmts(&mut self, close: &str) -> Result<Vec<Stmt>, Error> {
        let mut stmts = Vec::new();
        while !self.eat(close) {
            stmts.push(self.stmt()?);
        }
        Ok(stmts)
    }

    fn block(&mut self) -> Result<Box<Stmt>, Error> {
        self.then((), "{")?;
        Ok(Box::new(Stmt::Block(self.stmts("}")?)))
    }

    fn stmt(&mut self) -> Result<Stmt, Error> {
        if self.eat("let") {
            let name = self.name()?;
            let stmt = Stmt::Let(self.then(name, "=")?, self.expr()?);
            self.then(stmt, ";")
        } else if self.eat("if") {
            let (test, then) = (self.expr()?, self.block()?);
            Ok(Stmt::If(test, then, self.eat("else").then(|| self.block()).transpose()?))
        } else if self.eat("while") {
            Ok(Stmt::While(self.expr()?, self.block()?))
        } else {
            let stmt = Stmt::Do(self.expr()?);
            self.then(stmt, ";")
        }
    }

    fn expr(&mut self) -> Result<Expr, Error> {
        let (start, mut left) = (self.peek().1.start, self.atom()?);
        while self.eat("+") {
            let kind = Kind::Add(Box::new(left), Box::new(self.atom()?));
            left = Expr { span: start..self.end, kind };
        }
        Ok(left)
    }

    fn exprs(&mut self, close: &str) -> Result<Vec<Expr>, Error> {
        let mut exprs = Vec::new();
        while !self.eat(close) {
            if !exprs.is_empty() {
                self.then((), ",")?;
            }
            exprs.push(self.expr()?);
        }
        Ok(exprs)
    }

    fn atom(&mut self) -> Result<Expr, Error> {
        let (token, span) = self.peek();
        let kind = if self.eat("(") {
            let inner = self.expr()?;
            return self.then(inner, ")");
        } else if self.eat("-") {
            Kind::Neg(Box::new(self.atom()?))
        } else if self.eat("[") {
            Kind::List(self.exprs("]")?)
        } else if self.eat("|") {
            let name = self.name()?;
            Kind::Lambda(self.then(name, "|")?, Box::new(self.expr()?))
        } else if let Ok(n) = token.parse() {
            self.end = span.end;
            Kind::Num(n)
        } else {
            let name = self.name()?;
            if self.eat("(") { Kind::Call(name.text, self.exprs(")")?) } else { Kind::Var(name) }
        };
        Ok(Expr { span: span.start..self.end, kind })
    }
}
