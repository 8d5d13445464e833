//! Files in code pages, with stray bytes, and through a pipe that gives a byte at a time.

use std::io::Write;
use std::process::Stdio;

use encoding_rs::Encoding;

use crate::support::*;

const SOLVE: [&str; 5] = ["solve", "--format", "json", "-f", "-"];

fn encoded(text: &str, label: &str) -> Vec<u8> {
    let (bytes, _, lossy) = Encoding::for_label(label.as_bytes()).unwrap().encode(text);
    assert!(!lossy, "{label}");
    bytes.into_owned()
}

#[test]
fn a_code_page_is_told_and_named() {
    for (label, comment, name) in [
        ("windows-1251", "Найдите наиболее общий унификатор", "отец"),
        ("KOI8-U", "Найдите наиболее общий унификатор", "отец"),
        ("windows-1250", "Znajdź najogólniejszy unifikator wyrażeń", "żółć"),
        ("windows-1252", "Déterminez l'unificateur le plus général", "père"),
        ("GBK", "求下列表达式的最一般合一", "父亲"),
        ("Big5", "求下列運算式的最一般合一", "父親"),
        ("Shift_JIS", "次の項の最汎単一化子を求めよ", "ちち"),
        ("EUC-JP", "次の項の最汎単一化子を求めよ", "ちち"),
        ("EUC-KR", "다음 항의 가장 일반적인 단일화자를 구하시오", "아버지"),
    ] {
        let ran = piped(&SOLVE, encoded(&format!("x = a\n# {comment}\nx = '{name}'\n"), label));
        assert_eq!(ran.json()[1]["solutions"][0][0][1], name, "{label}");
        has(&ran.err, &format!("is read as {label}"));
    }
}

#[test]
fn the_flag_overrules_the_guess() {
    let ran = piped(&[&SOLVE[..], &["--encoding", "cp1251"]].concat(), b"x = \xe0\n");
    assert_eq!((&ran.json()[0]["solutions"][0][0][1], ran.err.as_str()), (&"а".into(), ""));
    has(&piped(&["solve", "--encoding", "morse", "-f", "-"], "").err, "windows-1251");
}

#[test]
fn a_stray_byte_costs_only_itself() {
    let bytes = ["x ≐ 'é' # ".as_bytes(), b"\x92\n", "α ≐ y\n".as_bytes()].concat();
    let ran = piped(&SOLVE, bytes);
    assert_eq!(ran.json()[0]["solutions"][0][0][1], "é");
    assert_eq!(ran.json()[1]["variables"][0], "α");
    has(&ran.err, "line 1 has a byte that is not UTF-8");
}

#[test]
fn a_byte_order_mark_may_come_in_pieces() {
    let text = "\u{FEFF}x = 'é'\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for bytes in [Vec::from(text), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        let folder = tempfile::tempdir().unwrap();
        let mut command = program(folder.path());
        command.args(SOLVE).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        for byte in bytes {
            stdin.write_all(&[byte]).unwrap();
            std::thread::sleep(std::time::Duration::from_millis(15));
        }
        drop(stdin);
        let out = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        has(&out, r#"[["x","é"]]"#);
        assert_eq!(out.lines().count(), 1);
    }
}
