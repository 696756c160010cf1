use hfix::AnyTerm;
use hfix::serial::nested::MAX_DEPTH;
use hfix::serial::{Problem, ReadError};

use super::*;

fn nested_error(text: &str) -> String {
    let result: Result<Expr<i64>, _> = read!(nested, json: text);
    result.unwrap_err().to_string()
}

fn flat_error(nodes: &str, roots: &str) -> String {
    let text = format!(r#"{{"hfix_version":1,"nodes":[{nodes}],"roots":[{roots}]}}"#);
    let result: Result<Expr<i64>, _> = read!(flat, json: &text);
    result.unwrap_err().to_string()
}

const ONE: &str = r#"{"Int":{"Int":1}}"#;

#[test]
fn an_ill_sorted_term_is_an_error_that_says_where() {
    let text = r#"{"If":{"test":"True","then":{"Sum":[{"Int":1},"True"]},"otherwise":{"Int":2}}}"#;
    let message = "in If.then > Sum.0[1]: expected the sort `Int`, found `Bool`";
    assert_eq!(nested_error(text), message);
    let error = serde_json::from_str::<Expr<i64>>(text).unwrap_err();
    assert!(error.to_string().starts_with(&format!("{message} at line 1")), "{error}");

    let result: Result<Expr<i64>, _> = read!(nested, binary: &binary(&E::true_()));
    assert_eq!(
        result.unwrap_err().to_string(),
        "in the root: expected the sort `Int`, found `Bool`"
    );

    let operands = r#"{"Same":{"Int":[{"Int":1},"True"]}}"#;
    let error = serde_json::from_str::<Expr<bool>>(operands).unwrap_err();
    assert!(error.to_string().starts_with("in Same.0[1]: expected the sort `Int`"), "{error}");
}

#[test]
fn the_flat_form_checks_sorts_too() {
    let wrong = "expected the sort `Int`, found `Bool`";
    let nodes = format!(r#"{ONE},{{"Bool":"True"}},{{"Int":{{"Add":[0,1]}}}}"#);
    assert_eq!(flat_error(&nodes, "2"), format!("in Flat.nodes[2] > Add.1: {wrong}"));
    assert_eq!(flat_error(r#"{"Int":"True"}"#, "0"), format!("in Flat.nodes[0]: {wrong}"));
    assert_eq!(flat_error(r#"{"Bool":"True"}"#, "0"), format!("in Flat.roots[0]: {wrong}"));
}

#[test]
fn an_unknown_name_or_number_is_named() {
    assert_eq!(
        nested_error(r#"{"Add":[{"Mul\n":1}]}"#),
        r#"in Add.0: unknown constructor "Mul\n""#
    );
    assert_eq!(flat_error(r#"{"Text":"True"}"#, "0"), r#"in Flat.nodes[0]: unknown sort "Text""#);
    let result: Result<Expr<i64>, _> = read!(nested, binary: &[99]);
    assert_eq!(result.unwrap_err().problem(), &Problem::UnknownConstructor("99".into()));
    let result: Result<AnyTerm<E>, _> = read!(nested, binary: &[2, 0, 0]);
    assert_eq!(result.unwrap_err().problem(), &Problem::UnknownSort("2".into()));
}

#[test]
fn dangling_and_cyclic_references_are_errors() {
    let bad = |to| format!("the reference to node {to} is dangling or cyclic");
    for to in [1, 2, 7, 1 << 32, u64::MAX] {
        let nodes = format!(r#"{ONE},{{"Int":{{"Add":[0,{to}]}}}},{{"Int":{{"Sum":[1]}}}}"#);
        let error = flat_error(&nodes, "2");
        assert!(error.starts_with(&format!("in Flat.nodes[1] > Add.1: {}", bad(to))), "{error}");
    }
    assert!(flat_error(ONE, "1").starts_with(&format!("in Flat.roots[0]: {}", bad(1))));
    assert!(flat_error("", "0").contains(&bad(0)));
}

#[test]
fn a_tree_has_one_root() {
    assert!(flat_error(ONE, "").contains("expected one root, found 0"));
    assert!(flat_error(ONE, "0,0").contains("expected one root, found 2"));
}

#[test]
fn an_unknown_version_is_reported_before_the_nodes_are_read() {
    let result: Result<Rose, _> = read!(flat, json: r#"{"hfix_version":2,"nodes":"anything"}"#);
    assert_eq!(
        result.unwrap_err().to_string(),
        "in Flat.hfix_version: unknown version 2 of the flat form; this release reads 1"
    );
    let result: Result<Rose, _> = read!(flat, binary: &[0, 255]);
    assert_eq!(result.unwrap_err().problem(), &Problem::UnknownVersion(0));
    let result: Result<Rose, _> = read!(flat, json: r#"{"nodes":[],"roots":[]}"#);
    assert!(result.unwrap_err().to_string().contains("missing field `hfix_version`"));
}

#[test]
fn data_cut_short_anywhere_is_an_error() {
    let term = everything();
    let is_eof = |result: Result<Expr<i64>, ReadError<serde_json::Error>>| {
        result.unwrap_err().format_error().is_some_and(serde_json::Error::is_eof)
    };
    let is_short = |result: Result<Expr<i64>, ReadError<postcard::Error>>| {
        result.unwrap_err().format_error() == Some(&postcard::Error::DeserializeUnexpectedEnd)
    };
    let (text, bytes) = (json(&term), binary(&term));
    assert!((0..text.len()).all(|len| is_eof(read!(nested, json: &text[..len]))));
    assert!((0..bytes.len()).all(|len| is_short(read!(nested, binary: &bytes[..len]))));
    let (text, bytes) = (json(&flat::of(&term)), binary(&flat::of(&term)));
    for len in 0..text.len() {
        // A position that lost a digit may be refused before the end is seen.
        let is_inside_number =
            len > 0 && text.as_bytes()[len - 1..=len].iter().all(u8::is_ascii_digit);
        assert!(is_eof(read!(flat, json: &text[..len])) || is_inside_number, "{}", &text[..len]);
    }
    assert!((0..bytes.len()).all(|len| is_short(read!(flat, binary: &bytes[..len]))));
}

#[test]
fn any_change_of_one_byte_gives_an_error_or_a_term_that_round_trips() {
    let original = binary(&flat::of(&everything()));
    let (mut refused, mut accepted) = (0, 0);
    for (at, byte) in (0..original.len()).flat_map(|at| (0..24).chain([255]).map(move |b| (at, b)))
    {
        let mut bytes = original.clone();
        bytes[at] = byte;
        let result: Result<AnyTerm<E>, _> = read!(flat, binary: &bytes);
        let Ok(term) = result else {
            refused += 1;
            continue;
        };
        accepted += 1;
        assert_eq!(read!(flat, binary: &binary(&flat::of(&term))).ok(), Some(term));
    }
    assert!(refused > 1000 && accepted > 100, "{refused} refused, {accepted} accepted");
}

#[test]
fn nesting_is_limited_alike_for_writing_and_reading() {
    let nest = |depth| (1..depth).fold(E::int(0), |term, _| E::sum(vec![term]));
    let deepest = nest(MAX_DEPTH);
    assert_eq!(postcard::from_bytes::<Expr<i64>>(&binary(&deepest)).unwrap(), deepest);
    let error = serde_json::to_string(&nest(MAX_DEPTH + 1)).unwrap_err();
    let message = format!("a nested term is at most {MAX_DEPTH} deep; use the flat form");
    assert_eq!(error.to_string(), message);

    let one_more = [&[4, 1], &binary(&deepest)[..]].concat();
    let result: Result<Expr<i64>, _> = read!(nested, binary: &one_more);
    assert_eq!(result.unwrap_err().problem(), &Problem::TooDeep);

    let result: Result<Rose, _> = read!(nested, binary: &vec![1; 1_000_000]);
    let ends = ["Wrap.0"; 4].join(" > ");
    assert_eq!(result.unwrap_err().place(), format!("{ends} > ({} more) > {ends}", MAX_DEPTH - 8));
    assert!(serde_json::from_str::<Expr<i64>>(&r#"{"Sum":["#.repeat(1_000_000)).is_err());
}

#[test]
fn a_shared_graph_is_not_expanded_into_a_tree() {
    let (store, top) = tower(60);
    let result: Result<Rose, _> = read!(flat, json: &json(&flat::of_store(&store, [top]).unwrap()));
    assert_eq!(
        result.unwrap_err().to_string(),
        "in Flat.nodes[1]: node 0 is shared, and a tree would have to copy it; read this into a `Store`"
    );
    let root_is_child = format!(r#"{ONE},{{"Int":{{"Sum":[0]}}}}"#);
    assert!(flat_error(&root_is_child, "0").contains("node 0 is shared"));
}

#[test]
fn a_length_prefix_reserves_no_memory() {
    let huge = binary(&(u64::MAX >> 4));
    let after = |prefix: &[u8]| [prefix, &huge].concat();
    let heap = allocation_counter::measure(|| {
        assert!(postcard::from_bytes::<Expr<i64>>(&after(&[4])).is_err());
        assert!(postcard::from_bytes::<Store<E>>(&after(&[1])).is_err());
        assert!(postcard::from_bytes::<Store<E>>(&after(&[1, 0])).is_err());
        assert!(postcard::from_bytes::<Store<Ast>>(&after(&[1, 1, 0, 1])).is_err());
    });
    assert!((1..4096).contains(&heap.bytes_max), "{} bytes", heap.bytes_max);
}

#[test]
fn a_list_of_items_that_take_no_bytes_ends() {
    hfix::group!(Nothing { Blanks, Blank });
    #[derive(Recursive)]
    #[hfix(group = Nothing)]
    struct Blanks(Vec<Blank>);
    #[derive(Recursive)]
    #[hfix(group = Nothing)]
    struct Blank;

    let read = |len: u64| -> Result<Annotated<Nothing, K<()>, Blanks>, _> {
        read!(nested, binary: &binary(&len))
    };
    assert_eq!(read(3).unwrap().node_count(), 4);
    assert_eq!(read(1 << 60).unwrap_err().problem(), &Problem::TooLarge);
}

#[test]
fn items_that_have_a_size_and_read_no_bytes_cannot_fill_memory() {
    #[derive(serde::Deserialize, Serialize, Default)]
    struct Span {
        #[serde(skip)]
        _at: [u64; 32],
    }
    #[derive(serde::Deserialize, Serialize)]
    struct Marked((Span, [Span; 2]));

    hfix::group!(
        #[hfix(payload(Marked, Span))]
        Sparse { Holes, Hole, Inner }
    );
    #[derive(Recursive)]
    #[hfix(group = Sparse)]
    struct Holes(Vec<Hole>, Vec<(Marked, [Hole; 0])>);
    #[derive(Recursive)]
    #[hfix(group = Sparse)]
    struct Hole(Box<Inner>);
    #[derive(Recursive)]
    #[hfix(group = Sparse)]
    struct Inner(Span);

    let refused_within_a_cap = |read: &dyn Fn() -> Result<Holes, _>| {
        let used = allocation_counter::measure(|| {
            let error: ReadError<postcard::Error> = read().err().unwrap();
            assert_eq!(error.problem(), &Problem::TooLarge);
        });
        assert!(used.bytes_max < 256 << 20, "{} bytes", used.bytes_max);
    };
    let endless = u64::MAX >> 1;
    refused_within_a_cap(&|| read!(nested, binary: &binary(&endless)));
    // The version, one node, its sort, no holes, and the length of its second list.
    refused_within_a_cap(&|| read!(flat, binary: &binary(&(1_u32, 1_u64, 0_u32, 0_u64, endless))));

    let many: Holes = read!(nested, binary: &binary(&(70_000_u64, 0_u64))).unwrap();
    assert_eq!(many.0.len(), 70_000);
}

#[test]
fn a_key_that_is_given_twice_is_an_error() {
    let result: Result<Value, _> =
        read!(nested, json: r#"{"Record":{"a":{"Num":1},"a":{"Num":2}}}"#);
    assert_eq!(result.unwrap_err().to_string(), "in Record.0: a map has the same key twice");
}
