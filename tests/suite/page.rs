//! What the web page is told. `web/tests` drives the page itself.

use mgu::Page;
use serde_json::{Value, json};

use crate::support::*;

fn send(page: &mut Page, message: Value) -> Value {
    serde_json::from_str(&page.answer(&message.to_string(), b"")).unwrap()
}

fn typed(page: &mut Page, text: &str) -> Value {
    send(page, json!({"kind": "type", "text": text}))
}

fn opened(page: &mut Page, bytes: &[u8]) -> Value {
    serde_json::from_str(&page.answer(r#"{"kind": "open", "name": "a.mgu"}"#, bytes)).unwrap()
}

fn part<'v>(view: &'v Value, name: &str) -> &'v str {
    view[name].as_str().unwrap()
}

#[test]
fn work_is_restored_as_it_was() {
    let fixtures = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    for name in ["submission.mgu", "algorithms.mgu", "level-2.sheet"] {
        let before = opened(&mut Page::default(), &std::fs::read(fixtures.join(name)).unwrap());
        let after = send(&mut Page::default(), json!({"kind": "restore", "work": before["work"]}));
        assert_eq!((&before["failed"], &after["failed"]), (&json!(false), &json!(false)), "{name}");
        assert_eq!(
            (&before["work"], &before["stage"]),
            (&after["work"], &after["stage"]),
            "{name}"
        );
    }
}

#[test]
fn a_file_without_a_header_is_a_sheet_unless_it_takes_steps() {
    assert_eq!(part(&opened(&mut Page::default(), b"x = a\ry = b\r"), "prompt"), "practice> ");
    assert_eq!(part(&opened(&mut Page::default(), b"x = a\nstep\n"), "prompt"), "herbrand 1/1> ");
    let wide: Vec<u8> = "\u{FEFF}x ≐ a\r\nstep".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(part(&opened(&mut Page::default(), &wide), "prompt"), "herbrand 1/1> ");
}

#[test]
fn a_link_writes_no_file_and_a_bad_one_changes_nothing() {
    let mut page = Page::default();
    let view =
        send(&mut page, json!({"kind": "link", "lines": "x = a\nsave a.exe\nexport a.html"}));
    assert_eq!(view["downloads"], json!([]));
    let refused = send(&mut page, json!({"kind": "link", "lines": "y = b\ngoto 9"}));
    has(part(&refused, "reply"), "the link: line 2");
    assert_eq!(refused["work"], view["work"]);
}

#[test]
fn every_button_types_a_line_that_is_taken() {
    let first = typed(&mut Page::default(), "f(x, a) = f(b, y)\nuse huet");
    let html = [part(&first, "menus"), part(&first, "tools")].concat();
    let lines: Vec<&str> =
        html.split("data-line=\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    assert!(lines.len() > 30);
    for line in lines {
        let mut page = Page::default();
        typed(&mut page, "f(x, a) = f(b, y)\nuse huet");
        let view = typed(&mut page, &line.replace("&#10;", "\n").replace("&lt;", "<"));
        assert_eq!(view["failed"], false, "{line}: {}", view["reply"]);
    }
}

#[test]
fn an_unfinished_line_is_an_error_with_its_place() {
    let view = typed(&mut Page::default(), "f(x, <b>");
    assert_eq!(view["failed"], true);
    assert!(part(&view, "reply").contains("<mark>") && !part(&view, "reply").contains("x, <b>"));
}
