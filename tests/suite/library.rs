//! The crate as another program would build on it.

use mgu::{
    Block, CancelToken, ErrorKind, Form, LinkKind, Options, Problem, ProblemBuilder, Request, Role,
    Session, Settings, Status, Theory, Witness,
};
use serde_json::json;

use crate::support::*;

#[test]
fn built_terms_are_solved_modulo_their_laws() {
    let mut terms = ProblemBuilder::default();
    let [x, y, u, v] = ["x", "y", "u", "v"].map(|name| terms.variable(name).unwrap());
    terms.declare("+", Theory::Ac);
    let (s, t) = (terms.function("+", &[x, y]), terms.function("+", &[u, v]));
    let problem = terms.unify(&[(s, t)]).unwrap();
    assert_eq!(problem.variables(), [x, y, u, v]);
    // Stickel's count for x + y = u + v.
    assert_eq!(problem.solve(&Options::default()).unwrap().solutions().len(), 7);
}

#[test]
fn built_names_stay_text_and_read_back() {
    let mut terms = ProblemBuilder::default();
    for name in ["", "_", "a b", "x\u{1b}", "f(x)", "1"] {
        assert!(terms.variable(name).is_err(), "{name:?}");
    }
    let [x, odd] = ["x", "a\u{1b}b"].map(|name| terms.constant(name));
    let (s, y) = (terms.function("f", &[x, odd]), terms.variable("y").unwrap());
    let problem = terms.matching(&[(y, s)]).unwrap();
    assert_eq!(problem.store().to_text(s), r"f('x', 'a\u{1b}b')");
    assert_eq!(problem.solve(&Options::default()).unwrap().solutions()[0].bindings(), [(y, s)]);
}

#[test]
fn a_builder_refuses_what_no_algorithm_could_take() {
    let mut terms = ProblemBuilder::default();
    let a = terms.constant("a");
    let triple = terms.declare("c", Theory::Commutative).function("c", &[a, a, a]);
    let huge = (0..40).fold(a, |below, _| terms.function("f", &[below, below]));
    has(&terms.clone().unify(&[(a, triple)]).unwrap_err().message(), "exactly two arguments");
    assert_eq!(terms.clone().unify(&[(a, huge)]).unwrap_err().kind(), ErrorKind::Limit);
    assert!(terms.unify(&[]).is_err());
}

#[test]
fn a_failure_has_its_witness() {
    let witness = |text: &str, algorithm: &str| {
        let answer = solve(text, algorithm);
        let terms = match answer.witness() {
            Some(Witness::Clash(s, t)) => vec![s, t],
            Some(Witness::Cycle(round)) => round.into_iter().flat_map(<[_; 2]>::from).collect(),
            Some(Witness::Conflict(x, [s, t])) => vec![x, s, t],
            _ => Vec::new(),
        };
        terms.into_iter().map(|term| answer.problem().store().to_text(term)).collect::<Vec<_>>()
    };
    for algorithm in ["naive", "descent", "herbrand", "huet", "pw"] {
        assert_eq!(witness("f(g(x)) = f(h(y))", algorithm), ["g(x)", "h(y)"], "{algorithm}");
        assert_eq!(witness("x = g(x)", algorithm), ["x", "g(x)"], "{algorithm}");
        assert!(witness("x = a", algorithm).is_empty());
    }
    assert_eq!(witness("f(x, x) << f(a, b)", "matching"), ["x", "a", "b"]);
}

#[test]
fn a_solution_is_applied_in_either_form() {
    let problem = read("f(x, y) = f(g(y), a)");
    let (left, _) = problem.equations().next().unwrap();
    for form in [Form::Solved, Form::Triangular] {
        let mut options = Options::default();
        options.form = Some(form);
        let mut answer = problem.solve(&options).unwrap();
        let image = answer.apply(0, left).unwrap();
        assert_eq!(answer.problem().store().to_text(image), "f(g(a), a)");
        assert_eq!(answer.apply(1, left), None);
    }
}

#[test]
fn an_error_has_its_kind_and_position() {
    let too_long = mgu::Problem::read(&"a".repeat(33 << 20), &mgu::Settings::default());
    assert_eq!(too_long.unwrap_err().kind(), ErrorKind::Limit);
    let text = "f(α, b)) = a";
    let error = Problem::read(text, &Settings::default()).unwrap_err();
    assert_eq!((error.kind(), error.position()), (ErrorKind::Syntax, Some(8..9)));
    let kind = |line: &str| Session::default().reply(line).unwrap_err().kind();
    assert_eq!(kind("stepp"), ErrorKind::Mistyped);
    assert_eq!(kind("step"), ErrorKind::Refused);
    assert_eq!(kind("# mgu session 99"), ErrorKind::NewerVersion);
}

#[test]
fn the_iterator_gives_each_step_once() {
    for size in 1..=12 {
        let (problem, options) = (read(&doubling(size)), by("huet"));
        let iterated: Vec<_> = problem.steps(&options).unwrap().into_iter().collect();
        assert_eq!(iterated, frames(&problem, &options));
    }
}

#[test]
fn a_frame_has_its_graph_and_pseudocode() {
    let steps = read("g(x) = g(a)").steps(&by("huet")).unwrap();
    let union = steps.iter().find(|frame| frame.rule() == "Union").unwrap();
    has(union.code()[union.line().unwrap()], "if u is a variable, Union(u, v)");
    let graph = union.graph().unwrap();
    let label = |node: usize| graph.vertices[node].label.plain();
    let link = graph.links.iter().find(|link| label(link.from) == "x").unwrap();
    assert_eq!((label(link.to).as_str(), link.kind), ("a", LinkKind::Pointer));
    assert_eq!(graph.vertices[link.from].label.spans()[0].0.role, Role::Variable);
}

#[test]
fn a_reply_is_data() {
    let mut session = Session::default();
    let reply = session.reply("x = a").unwrap();
    assert!(matches!(reply.blocks[..], [Block::Problem { .. }, Block::Step(..), Block::Tip(_)]));
    let written = serde_json::to_value(&reply).unwrap();
    assert_eq!(written["blocks"][0]["content"]["statement"], "x ≐? a");
    assert_eq!(
        written["blocks"][1]["content"][0]["panels"][0]["rows"],
        json!([["1", "x ≐? a", "∅"]])
    );

    let request = session.reply("export talk.tex --format=beamer").unwrap().request;
    let Some(Request::Export { path, flags, .. }) = request else { panic!("{request:?}") };
    has(&session.export(&path, &flags).unwrap(), "\\begin{frame}");
    for flags in ["--bad", "--step", "--format=pdf", "--steps=2..1"] {
        has(&session.export(&path, &[flags.into()]).unwrap_err().message(), "`help export`");
    }
}

#[test]
fn a_token_stops_the_work_and_keeps_the_session() {
    let token = CancelToken::after(1_000_000);
    let mut options = by("naive");
    (options.max_steps, options.cancel) = (Some(0), token.clone());
    assert_eq!(read(&doubling(60)).solve(&options).unwrap().status(), Status::Unknown);
    assert!(token.is_cancelled());

    let mut session = Session::cancelled_by(&token);
    for line in ["reset", "max-steps 0", "family doubling 60"] {
        token.allow(u64::MAX);
        session.reply(line).unwrap();
    }
    let before = session.saved();
    for line in ["run", "compare", "compare doubling 1..200", "family deep 100000"] {
        token.allow(100_000);
        assert_eq!(session.reply(line).unwrap_err().kind(), ErrorKind::Cancelled, "{line}");
    }
    assert_eq!(session.saved(), before);
}
