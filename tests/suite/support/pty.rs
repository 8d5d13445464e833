//! The real program in a pseudo-terminal, with the screen that a user would see.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

pub struct Terminal {
    pub parser: Arc<Mutex<vt100::Parser>>,
    pub child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
}

fn cells(count: u16) -> std::num::NonZeroU16 {
    count.try_into().unwrap()
}

impl Terminal {
    /// At 80×24.
    pub fn open(folder: &Path, args: &[&str]) -> Terminal {
        let pair = native_pty_system()
            .openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() })
            .unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_mgu"));
        command.args(args);
        command.cwd(folder);
        ["HOME", "XDG_DATA_HOME", "APPDATA"].iter().for_each(|name| command.env(name, folder));
        command.env("TERM", "xterm");
        command.env_remove("NO_COLOR");
        let child = pair.slave.spawn_command(command).unwrap();
        let (parser, mut reader) = (
            Arc::new(Mutex::new(vt100::Parser::new(cells(24), cells(80), 0))),
            pair.master.try_clone_reader().unwrap(),
        );
        let shared = parser.clone();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(read @ 1..) = reader.read(&mut buffer) {
                shared.lock().unwrap().process(&buffer[..read]);
            }
        });
        Terminal { parser, child, keys: pair.master.take_writer().unwrap(), master: pair.master }
    }

    pub fn send(&mut self, keys: &str) -> &mut Terminal {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// The names of the terminal's local modes that are on.
    #[cfg(unix)]
    pub fn modes(&self) -> String {
        format!("{:?}", self.master.get_termios().unwrap().local_flags)
    }

    #[cfg(unix)]
    pub fn is_raw(&self) -> bool {
        !self.modes().contains("ICANON")
    }

    pub fn resize(&mut self, cols: u16, rows: u16) {
        self.parser.lock().unwrap().set_size(cells(rows), cells(cols));
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
    }

    #[track_caller]
    pub fn until(&self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) -> String {
        let begun = Instant::now();
        loop {
            let screen = self.parser.lock().unwrap().screen().clone();
            if holds(&screen) {
                return screen.contents();
            }
            assert!(
                begun.elapsed() < Duration::from_secs(60),
                "no {what} on the screen:\n{}",
                screen.contents()
            );
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    /// The screen, once it has this text.
    #[track_caller]
    pub fn shows(&self, text: &str) -> String {
        self.until(text, |screen| screen.contents().contains(text))
    }

    /// The screen, once its last line is this.
    #[track_caller]
    pub fn ends(&self, line: &str) -> String {
        self.until(line, |screen| {
            screen.contents().trim_end().lines().last().is_some_and(|last| last.trim() == line)
        })
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
    }
}
