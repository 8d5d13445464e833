//! What earlier releases saved and offered. The files of `tests/fixtures` are never regenerated.

use std::fmt::Debug;
use std::fs;
use std::hash::Hash;
use std::path::Path;
use std::process::ExitCode;

use mgu::{
    Algorithm, Answer, Counts, Error, Form, Frame, Notation, Options, Panel, Problem, Session,
    Settings, Status, Steps, Store, Substitution, Term, Theory,
};

use crate::support::*;

#[test]
fn sessions_and_lessons_replay_with_the_same_steps() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    let entries = [fixtures.join("lessons"), fixtures].map(|folder| fs::read_dir(folder).unwrap());
    let paths = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
    let sessions: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|own| own == "mgu")).collect();
    assert!(sessions.len() >= 19);
    for path in sessions {
        let ran = mgu(&["replay", path.to_str().unwrap()]);
        assert_eq!((ran.code, ran.err.as_str()), (0, ""), "{}", path.display());
        // What counts as a step is part of the format.
        let steps: Vec<&str> = ran.out.lines().filter(|line| line.starts_with("Step ")).collect();
        let expected = fs::read_to_string(path.with_extension("steps")).unwrap();
        assert_eq!(steps, expected.lines().collect::<Vec<_>>(), "{}", path.display());
    }
}

#[test]
fn lessons_keep_their_names() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/lessons");
    for entry in fs::read_dir(folder).unwrap() {
        let name = entry.unwrap().path().file_stem().unwrap().to_str().unwrap().to_string();
        assert!(lessons().contains(&name), "{name}");
    }
}

/// This is checked as it compiles.
const _: () = {
    const fn shared<T: Clone + Send + Sync + 'static>() {}
    const fn shown<T: Clone + Send + Sync + Debug + 'static>() {}
    const fn value<T: Clone + Send + Sync + Debug + Eq + 'static>() {}
    const fn small<T: Copy + Send + Sync + Debug + Eq + 'static>() {}
    const fn key<T: Copy + Hash + Ord>() {}
    const fn error<T: std::error::Error + From<String>>() {}
    _ = (shared::<Session>(), shared::<Steps>());
    _ = (shown::<Answer>(), shown::<Options>(), shown::<Problem>(), shown::<Store>());
    _ = (value::<Error>(), value::<Frame>(), value::<Notation>(), value::<Panel>());
    _ = (value::<Settings>(), value::<Substitution>());
    _ = (small::<Algorithm>(), small::<Counts>(), small::<Form>(), small::<Status>());
    _ = (small::<Term>(), small::<Theory>(), key::<Term>(), error::<Error>());
    let _: fn() -> ExitCode = mgu::main;
};

#[test]
fn problems_and_answers_have_their_functions() -> Result<(), Error> {
    let mut settings = Settings::default();
    for theory in
        [Theory::Commutative, Theory::Associative, Theory::Ac, Theory::Free, Theory::default()]
    {
        settings.declare("f", theory);
    }
    for notation in [Notation::Prolog, Notation::Textbook, Notation::Auto, Notation::default()] {
        settings.set_notation(notation);
    }
    assert_eq!(settings, Settings::default());
    let settings: &mut Settings =
        settings.set_notation(Notation::Listed(vec!["p".into(), "q".into()]));
    let problem: Problem = Problem::read("f(p, a) = f(b, q)", settings)?;
    let ((left, _), store): ((Term, Term), &Store) =
        (problem.equations().next().unwrap(), problem.store());
    assert_eq!((store.name(left), store.size(left), store.is_variable(left)), ("f", 3u64, false));
    assert_eq!(store.args(left)[0], problem.variables()[0]);

    let mut options = Options::default();
    (options.algorithm, options.form) = (Algorithm::named("pw"), Some(Form::Solved));
    (options.start, options.occurs_check) = (None::<usize>, true);
    (options.max_steps, options.max_solutions) = (Some(100u64), 10usize);
    assert!(options != Options::default());
    let answer: Answer = problem.solve(&options)?;
    match answer.status() {
        Status::Solved => assert!(answer.is_complete()),
        Status::Unsolvable | Status::Unknown => panic!("{answer:?}"),
    }
    assert!(![Form::Triangular, Form::Cyclic].contains(&answer.form()));
    assert_eq!(answer.algorithm().name(), "paterson-wegman");
    assert!(Algorithm::all().clone().any(|algorithm| algorithm == answer.algorithm()));
    let Counts { steps, visits, finds, unions, space, .. } = answer.counts();
    assert!(steps + visits + finds + unions + space > Counts::default().steps);

    let (sigma, mut store): (&Substitution, Store) =
        (&answer.solutions()[0], answer.problem().store().clone());
    let image: Term = sigma.apply(&mut store, left);
    assert_eq!(store.to_text(image), "f(b, a)");
    assert_eq!(&sigma.bindings().iter().copied().collect::<Substitution>(), sigma);
    assert_eq!(Substitution::default().apply(&mut store, left), left);
    drop(Store::default());
    Ok(())
}

#[test]
fn steps_and_sessions_have_their_functions() -> Result<(), Error> {
    let mut steps: Steps = read("f(x, a) = f(b, y)").steps(&Options::default())?;
    let (first, last): (Frame, Frame) = (steps.frame(1u64), steps.last());
    assert_eq!(
        (first.step(), first.rule(), first.is_last(), last.is_last()),
        (1, "Decomposition", false, true)
    );
    assert!(first.text().contains('f') && first != Frame::default());
    let panel: &Panel = &first.panels()[0];
    let (columns, rows): (Vec<String>, Vec<Vec<String>>) = (panel.columns(), panel.rows());
    assert_eq!((panel.title(), columns.len(), rows[0][1].as_str()), ("System", 3, "x ≐? b"));
    let mut seen = 0;
    steps.each(|frame: Frame| {
        seen += 1;
        frame.step() < 2
    });
    assert_eq!(seen, 3);

    let mut session = Session::default();
    let reply: String = session.execute("x = a")?;
    has(&reply, "Step 0");
    assert!(session.execute("save file").is_err());
    assert_eq!(session.saved().lines().last(), Some("x = a"));
    Ok(())
}
