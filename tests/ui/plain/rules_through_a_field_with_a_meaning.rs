use hfix::prelude::*;

#[hfix::ast(pub Ast)]
mod regex {
    pub struct Re {
        pub span: u32,
        pub ignores_case: bool,
        pub kind: Kind,
    }
    pub enum Kind {
        Lit(char),
        Opt(Box<Re>),
        Plus(Box<Re>),
        Star(Box<Re>),
    }
}
use regex::{Kind, Kind::*, Re};

fn main() {
    let mut re = Re { span: 0, ignores_case: true, kind: Lit('a') };
    re.rewrite(hfix::rules!(Kind {
        Opt(Plus(x)) => Star(x),
    }));
    re.rewrite(hfix::rules!(Re {
        Re { span, ignores_case, kind: Star(x) } => Re {
            span,
            ignores_case,
            kind: Opt(Plus(x)),
        },
    }));
}
