//! The ways that an expression reaches `trace`.

use crate::process::{file, run, trace};

const CLEAN: &str = "if 2 * 3 == 6\nthen 10 + -1\nelse 0\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn files_and_standard_input_agree_with_an_argument_however_they_were_saved() {
    let expected = trace(&[CLEAN]).success();
    assert!(expected.starts_with("if (2 * 3) == 6 then (10 + -1) else 0  = 9\n"));

    let windows = format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"));
    for (name, bytes) in [
        ("clean", CLEAN.into()),
        ("marked", windows.clone().into()),
        ("cr", CLEAN.replace('\n', "\r").into()),
        ("blank-lines", format!("\n \n{}", CLEAN.replace('\n', " \t\n\n")).into()),
        ("pasted", CLEAN.replace(' ', "\u{A0}\u{200B}").into()),
        ("utf16le", utf16(&windows, u16::to_le_bytes)),
        ("utf16be", utf16(&windows, u16::to_be_bytes)),
    ] {
        assert_eq!(trace(&["--file", &file(name, &bytes)]).success(), expected, "{name}");
        assert_eq!(run("trace", &["-"], &bytes).success(), expected, "{name}");
    }
}

#[test]
fn an_encoding_does_not_move_a_mistake() {
    let expected = run("trace", &["-"], b"1 + x\n").refusal(1);
    assert!(expected.contains("<stdin>:1:5"));
    let marked = utf16("\u{FEFF}1 + x\r\n", u16::to_le_bytes);
    assert_eq!(run("trace", &["-"], &marked).refusal(1), expected);
}

#[test]
fn bytes_that_cannot_be_decoded_are_refused() {
    for (bytes, cause) in [
        (&b"1 +\n\xA02"[..], "found bytes that are not text in UTF-8\n --> <stdin>:2:1"),
        (b"\xFF\xFE1\x002", "found bytes that are not text in UTF-8\n --> <stdin>:1:2"),
        (b"\xFF\xFE\0\x001\0\0\0", "not text in UTF-8"),
        (b"1\0+\x002\0", "not text in UTF-8"),
    ] {
        let message = run("trace", &["-"], bytes).refusal(1);
        assert!(message.contains(cause), "{message}");
    }
}
