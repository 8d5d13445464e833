//! What mgu prints, it reads back: terms, answers and LaTeX, under every convention.

use mgu::{Notation, Problem, Session, Settings};

use crate::support::oracle::Tree;
use crate::support::random::Rng;
use crate::support::*;

#[rustfmt::skip]
const CONSTANTS: &[&str] = &[
    "12", "2.5", "[]", "()", "'x'", "'a'", "'X'", "'n'", "'α'", "'Int'", "k()", "'a b'", "'it''s'", "'\\u{1b}'",
    "'a\\\\'", "'é'", "'+'", "'50%'", "'\"'", "''", "'x²'", "'x₁'", "'中'", "'Ω'", "'Α'", "'ß'", "'$y'", "'_z'",
    "'{&}'", "'a -- b'", "none", "nil", "and",
];

#[rustfmt::skip]
const SIGNS: &[&str] = &[
    "+", "-", "*", "/", "^", "->", "⇒", "↔", "⊃", "∧", "∨", "&", "&&", "||", "/\\", "\\/", "<", ">", "::", ":",
    "++", "@", "⊕", "⊖", "∪", "⊔", "//", "⊗", "⊙", "∘", "∩", "⊓", "•", "⋆", "⋄",
];

/// A setting, and bare names that bring its convention about.
const CONVENTIONS: &[(&str, &[&str])] = &[
    ("notation auto", &["x", "y1", "z'", "α", "u_2", "a", "b"]),
    ("notation auto", &["X", "Tail", "_", "_A", "a", "mia"]),
    ("notation auto", &["?x", "?1", "$y", "x", "X"]),
    ("notation auto", &["'a", "'b", "''c", "int", "t"]),
    ("notation auto", &["a", "b", "t1", "Int", "Bool"]),
    ("notation auto", &["X", "Y", "A", "John"]),
    ("notation textbook", &["x", "β_1", "X", "a"]),
    ("notation prolog", &["X", "Y_1", "x", "_"]),
    ("vars n m k Int", &["n", "m", "k", "Int", "x"]),
];

fn term(rng: &mut Rng, leaves: &[&str], depth: usize) -> String {
    let choice = if depth == 0 { rng.below(3) } else { rng.below(11) };
    let (leaf, constant, sign) = (rng.pick(leaves), rng.pick(CONSTANTS), rng.pick(SIGNS));
    let (symbol, negation) = (rng.pick(&["f", "P", "'g h'", "long_name"]), rng.pick(&["-", "¬"]));
    let mut part = || term(rng, leaves, depth.saturating_sub(1));
    match choice {
        0 | 1 => leaf.into(),
        2 => constant.into(),
        3 | 4 => format!("{symbol}({}, {})", part(), part()),
        5 => format!("[{}, {} | {}]", part(), part(), part()),
        6 => format!("{negation}({})", part()),
        7 => format!("({}, {})", part(), part()),
        8 => format!("'{}'({}, {}, {})", sign.replace('\\', "\\\\"), part(), part(), part()),
        _ => format!("({}) {sign} ({})", part(), part()),
    }
}

fn left_side(text: &str, settings: &Settings) -> (Tree, String) {
    let problem = Problem::read(text, settings).unwrap_or_else(|error| panic!("{text}: {error}"));
    let term = problem.equations().next().unwrap().0;
    (Tree::of(problem.store(), term), problem.store().to_text(term))
}

#[test]
fn a_printed_term_reads_back() {
    let (mut rng, mut settings) = (Rng::new(8), Settings::default());
    settings.set_notation(Notation::Textbook);
    for _ in 0..3000 {
        let text = term(&mut rng, &["a", "x", "X", "y'", "$n", "?1"], 3);
        let (tree, printed) = left_side(&format!("{text} = a"), &settings);
        assert_eq!(left_side(&format!("{printed} = a"), &settings).0, tree, "{printed}");
    }
}

/// A problem that binds the first two names, if they are variables.
fn binding_problem(rng: &mut Rng, leaves: &[&str]) -> String {
    let shape = rng.pick(&["eq(@, #)", "Eq(@, #)", "(@) -> (#)"]);
    let (open, rest) = shape.split_once('@').unwrap();
    let (between, close) = rest.split_once('#').unwrap();
    let ([v, w], [s, t]) = ([leaves[0], leaves[1]], [(); 2].map(|()| term(rng, &leaves[2..], 2)));
    format!("{open}{v}{between}{w}{close} = {open}{s}{between}{t}{close}")
}

#[test]
fn a_printed_answer_is_correct_under_every_convention() {
    let mut rng = Rng::new(83);
    for &(setting, leaves) in CONVENTIONS {
        let problems: Vec<String> = (0..150).map(|_| binding_problem(&mut rng, leaves)).collect();
        let mut checked = 0;
        for flags in [&["--form", "solved"][..], &["--form", "triangular", "--ascii"]] {
            let input = format!("{setting}\n{}\n", problems.join("\n"));
            let ran = piped(&[&["solve", "-f", "-"], flags].concat(), input);
            for line in ran.out.lines().filter(|line| !line.starts_with(' ')) {
                let (number, answer) = line.split_once(": ").unwrap();
                let problem = &problems[number.parse::<usize>().unwrap() - 2];
                let mut session: Session = session(&[setting, problem]).0;
                let outcome = session.execute(&format!("expect {answer}"));
                assert!(
                    outcome.is_ok(),
                    "{setting}\n{problem}\n{answer}\n{}",
                    outcome.unwrap_err()
                );
                checked += usize::from(answer.starts_with(['{', '[']));
            }
        }
        assert!(checked > 40, "{setting} {leaves:?}: only {checked} had a unifier");
    }
}

#[test]
fn a_constant_that_would_pass_for_a_variable_keeps_its_quotes() {
    has(&reply(&["s -> t = 'c' -> int", "run"]), "{s ↦ 'c', t ↦ int}");
    has(&reply(&["vars n m", "m = g(n())", "run"]), "{m ↦ g('n')}");
}

#[test]
fn a_term_in_mgus_own_latex_reads_back() {
    let (mut rng, mut settings) = (Rng::new(84), Settings::default());
    settings.set_notation(Notation::Textbook);
    let leaves = [
        "a",
        "x",
        "y12",
        "z'",
        "α1",
        "β'",
        "u_2",
        "Bob",
        "$n",
        "_1",
        "a_rather_long_name_that_needs_breaking",
    ];
    let texts: Vec<String> =
        (0..300).map(|_| format!("{} = w", term(&mut rng, &leaves, 2))).collect();
    let script: String = texts.iter().map(|text| format!("{text}\n")).collect();
    let ran = piped(&["replay", "-", "--notation", "textbook", "--format", "latex"], script);
    let statements: Vec<&str> = ran
        .out
        .lines()
        .filter_map(|line| {
            line.strip_prefix("\\bigskip{\\large ")?.strip_suffix("\\par}\\nopagebreak")
        })
        .collect();
    assert_eq!(statements.len(), texts.len(), "{}{:.3000}", ran.err, ran.out);
    for (text, latex) in texts.iter().zip(statements) {
        assert_eq!(left_side(latex, &settings).0, left_side(text, &settings).0, "{latex}");
    }
}
