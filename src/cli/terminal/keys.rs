//! Single key presses, and a terminal that is put back however the program ends.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Once};
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::{cursor, execute, terminal};

use super::signals;
use crate::syntax::Error;
use crate::term::markup::markup;
use crate::trace::CancelToken;

/// Ctrl-C cancels this, once [`catch_interrupts`] has been called.
pub(crate) static CTRL_C: LazyLock<CancelToken> = LazyLock::new(CancelToken::unlimited);

static RAW: AtomicBool = AtomicBool::new(false);
static FULL_SCREEN: AtomicBool = AtomicBool::new(false);

pub(crate) fn restore() {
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
pub(crate) struct Keys;

fn failed(error: io::Error) -> Error {
    Error::new(markup!("cannot use this terminal: {error}"))
}

/// From now on Ctrl-C stops a computation, and not the program.
pub(crate) fn catch_interrupts() {
    _ = ctrlc::set_handler(|| CTRL_C.cancel());
}

/// Whether Ctrl-C was pressed since the last call. Computations can go on again.
pub(crate) fn take_interrupt() -> bool {
    let pressed = CTRL_C.is_cancelled();
    if pressed {
        CTRL_C.allow(u64::MAX);
    }
    pressed
}

/// A panic's message is printed before anything is dropped, and would vanish with the screen.
fn restore_on_panic() {
    static HOOKED: Once = Once::new();
    HOOKED.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
        }));
    });
}

impl Keys {
    pub fn new() -> Result<Keys, Error> {
        signals::guard_terminal();
        restore_on_panic();
        RAW.store(true, Ordering::SeqCst);
        let keys = Keys;
        terminal::enable_raw_mode().map_err(failed)?;
        Ok(keys)
    }

    pub fn full_screen() -> Result<Keys, Error> {
        catch_interrupts();
        let keys = Keys::new()?;
        FULL_SCREEN.store(true, Ordering::SeqCst);
        execute!(
            io::stdout(),
            terminal::EnterAlternateScreen,
            cursor::Hide,
            terminal::DisableLineWrap
        )
        .map_err(failed)?;
        Ok(keys)
    }

    /// The next key, with Ctrl-C and Ctrl-D as `q`; nothing if the screen has only to be drawn again.
    pub fn next(&self) -> Result<Option<KeyCode>, Error> {
        loop {
            if take_interrupt() {
                return Ok(Some(KeyCode::Char('q')));
            } else if !event::poll(Duration::from_millis(100)).map_err(failed)? {
                continue;
            }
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
