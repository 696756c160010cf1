hfix::sorts!(pub Twice { Int: i64, Count: i64 });
hfix::sorts!(pub Unnamed { Vec<i64> });
hfix::sorts!(pub Generic<T> { Item: T });

fn main() {}
