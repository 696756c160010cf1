#[derive(hfix::Container)]
pub struct Marked<T> {
    pub is_lazy: bool,
    pub node: T,
}

macro_rules! tree {
    ($name:ident $($more:tt)*) => {
        #[hfix::ast(pub Ast)]
        pub mod $name {
            pub struct Re {
                pub span: u32,
                pub ignores_case: bool,
                pub kind: Kind,
            }
            pub enum Kind {
                Lit(char),
                Opt(Box<Re>),
                Plus(Box<Re>),
                Alt(Vec<super::Marked<Re>>),
                $($more)*
            }
        }
    };
}
tree!(old Star(Box<Re>));
tree!(new);

hfix::lower! {
    pub fn in_a_pattern(old::Re) -> new::Re {
        Star(Star(x)) | Star(x) => Plus(x),
    }
}

hfix::lower! {
    pub fn around_a_new_node(old::Re) -> new::Re {
        Star(x) => Opt(Plus(x)),
    }
}

hfix::lower! {
    pub fn around_the_case(old::Re) -> new::Re {
        Star(x) => x,
    }
}

pub fn same(re: new::Re) -> new::Re {
    re
}

hfix::lower! {
    pub fn by_a_function(old::Re) -> new::Re {
        Re { kind: Opt(x), .. } => x,
        Star(x) => same(by_a_function(x)),
    }
}

hfix::lower! {
    pub fn from_another_module(old::Re) -> new::Re {
        Alt([Re { kind: Lit(c), .. }]) => Lit(c),
        Star(x) => Plus(x),
    }
}

fn main() {}
