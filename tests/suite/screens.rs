//! Each file of `tests/screens` is typed at the prompt, and all that it shows is a snapshot.

use std::fmt::Write;

#[test]
fn screens_are_as_they_were_reviewed() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../screens");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    insta::glob!("../screens", "*.txt", |path| {
        let (mut session, mut screen) = (mgu::Session::default(), String::new());
        for line in std::fs::read_to_string(path).unwrap().lines() {
            // A line that begins with a dot only sets the scene.
            let reply = session.execute(line.trim_start_matches('.'));
            match reply {
                Ok(_) if line.starts_with('.') => writeln!(screen, "> {}", &line[1..]),
                Ok(reply) => writeln!(screen, "> {line}\n{reply}\n"),
                Err(error) => writeln!(screen, "> {line}\nerror: {error}\n"),
            }
            .unwrap();
        }
        insta::assert_snapshot!("screen", screen);
    });
}
