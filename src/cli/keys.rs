//! Single key presses, and a terminal that is put back however the program ends.

use std::io;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::{cursor, execute, terminal};

use crate::syntax::Error;

static RAW: AtomicBool = AtomicBool::new(false);
static FULL_SCREEN: AtomicBool = AtomicBool::new(false);

pub(super) fn restore() {
    if FULL_SCREEN.swap(false, Ordering::SeqCst) {
        _ = execute!(
            io::stdout(),
            terminal::EnableLineWrap,
            cursor::Show,
            terminal::LeaveAlternateScreen
        );
    }
    if RAW.swap(false, Ordering::SeqCst) {
        _ = terminal::disable_raw_mode();
    }
}

/// While this lives, keys arrive one by one.
pub(super) struct Keys;

fn failed(error: io::Error) -> Error {
    Error::new(format!("cannot use this terminal: {error}"))
}

impl Keys {
    pub fn new() -> Result<Keys, Error> {
        static HOOK: Once = Once::new();
        // A panic's message is printed before anything is dropped, and would vanish with the screen.
        HOOK.call_once(|| {
            let report = std::panic::take_hook();
            std::panic::set_hook(Box::new(move |panic| {
                restore();
                report(panic);
            }));
        });
        RAW.store(true, Ordering::SeqCst);
        terminal::enable_raw_mode().map_err(failed)?;
        Ok(Keys)
    }

    /// The next key, with Ctrl-C and Ctrl-D as `q`; nothing if the screen has only to be drawn again.
    pub fn next(&self) -> Result<Option<KeyCode>, Error> {
        loop {
            match event::read().map_err(failed)? {
                Event::Key(key) if key.kind == KeyEventKind::Release => {}
                Event::Key(key) if key.modifiers.contains(KeyModifiers::CONTROL) => {
                    return Ok(
                        matches!(key.code, KeyCode::Char('c' | 'd')).then_some(KeyCode::Char('q'))
                    );
                }
                Event::Key(key) => return Ok(Some(key.code)),
                Event::Resize(..) => return Ok(None),
                _ => {}
            }
        }
    }
}

impl Drop for Keys {
    fn drop(&mut self) {
        restore();
    }
}
