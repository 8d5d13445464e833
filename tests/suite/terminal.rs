//! The prompt, through a pseudo-terminal of 80×24.

use crate::support::pty::Terminal;
use crate::support::*;

#[test]
fn a_lecturer_steps_through_a_problem_and_resumes_after_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(folder.path(), &[]);
    has(&terminal.ends("mgu>"), "f(x, g(a), g(z)) = f(g(y), g(y), g(g(x)))");
    terminal.send("f(x, g(a),\r").ends("...");
    terminal.send("g(z)) = f(g(y), g(y), g(g(x)))\r").ends("herbrand 0/7>");
    has(&terminal.send("\r").ends("herbrand 1/7>"), "Step 1 of 7: Decomposition");
    terminal.send("use pat\t").ends("herbrand 1/7> use paterson-wegman");
    terminal.send("\r").ends("paterson-wegman 0/38>");
    for step in 1..=38 {
        has(
            &terminal.send("\r").ends(&format!("paterson-wegman {step}/38>")),
            &format!("Step {step} of 38"),
        );
    }
    terminal.send("\u{1b}[200~back 3\nback 2\u{1b}[201~\r").ends("paterson-wegman 33/38>");
    drop(terminal);

    let mut terminal = Terminal::open(folder.path(), &["--resume"]);
    terminal.ends("paterson-wegman 33/38>");
    terminal.send("\u{1b}[A").ends("back 2");
    terminal.send("\u{3}").ends("paterson-wegman 33/38>");
    std::fs::write(folder.path().join("lecture.mgu"), "mine").unwrap();
    terminal.send("save lec\t").shows("save lecture.mgu");
    terminal.send("\r").shows("Replace it?");
    terminal.send("n\r").shows("Nothing was written");
    terminal.ends("paterson-wegman 33/38>");
    assert!(terminal.send("quit\r").child.wait().unwrap().success());
}

#[test]
fn ctrl_c_stops_the_computation_and_not_the_program() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(folder.path(), &["--max-steps", "0", "-a", "dag"]);
    terminal.ends("mgu>");
    terminal.send("family doubling 60\r").ends("dag 0/?>");
    terminal.send("run\r").until("new line", |screen| screen.cursor_position().1 == 0);
    // The key is a signal only once the line editor has let go of the terminal.
    for _ in 0..300 {
        if terminal.parser.lock().unwrap().screen().contents().contains("interrupted") {
            break;
        }
        terminal.send("\u{3}");
        std::thread::sleep(std::time::Duration::from_millis(200));
    }
    terminal.ends("dag 0/?>");
    terminal.send("\r").ends("dag 1/?>");
}

#[test]
fn a_replay_waits_for_a_key_at_each_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(folder.path(), &["replay", "intro"]);
    assert!(!terminal.shows("any key").contains("Step 1"));
    terminal.send(" ").until("step 1", |screen| {
        screen.contents().contains("Step 1 of 4") && screen.contents().contains("any key")
    });
    assert!(terminal.send("q").child.wait().unwrap().success());
}
