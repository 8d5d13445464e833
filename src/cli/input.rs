//! Lines from a file as people save it: UTF-8, UTF-16 or Windows-1252, with any line ending.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::files::shown;
use crate::session::lessons;
use crate::syntax::{self, Error, LONGEST_TEXT};

const CHUNK: usize = 1 << 16;
/// How far the end of an overlong line is looked for, before the file is taken to have none.
const MOST_SKIPPED: usize = 1 << 30;

pub(super) struct Lines {
    source: Box<dyn Read + Send>,
    /// Only for UTF-16, which is turned into UTF-8 as it comes.
    decoder: Option<Decoder>,
    chunk: Vec<u8>,
    used: usize,
    begun: bool,
    ended: bool,
    after_return: bool,
}

impl Lines {
    pub fn new(source: impl Read + Send + 'static) -> Lines {
        Lines {
            source: Box::new(source),
            decoder: None,
            chunk: Vec::new(),
            used: 0,
            begun: false,
            ended: false,
            after_return: false,
        }
    }

    /// A file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Lines, Error> {
        match File::open(path) {
            _ if path == "-" => Ok(Lines::new(io::stdin())),
            Ok(_) if path.is_dir() => {
                Err(Error::new(format!("cannot read {}: it is a folder", shown(path))))
            }
            Ok(file) => Ok(Lines::new(file)),
            Err(error) => Err(Error::new(format!("cannot read {}: {error}", shown(path)))),
        }
    }

    /// A file, or else the lesson of that name.
    pub fn session(path: &Path) -> Result<Lines, Error> {
        match path.to_str().and_then(lessons::named) {
            Some(lesson) if !path.is_file() => Ok(Lines::new(lesson.as_bytes())),
            _ => Lines::open(path).map_err(|error| {
                let names: Vec<&str> = lessons::ALL.iter().map(|lesson| lesson.0).collect();
                if path.exists() {
                    error
                } else {
                    Error::new(format!("{} The lessons are {}", error.sentence(), names.join(", ")))
                }
            }),
        }
    }

    /// Whether the next line could keep the reader waiting.
    pub fn is_drained(&self) -> bool {
        self.chunk
            .get(self.used + 1..)
            .is_none_or(|rest| memchr::memchr2(b'\n', b'\r', rest).is_none())
    }

    fn fill(&mut self) -> Result<(), Error> {
        self.chunk.resize(CHUNK, 0);
        let read = loop {
            match self.source.read(&mut self.chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => break read,
            }
        };
        self.ended = !matches!(read, Ok(1..));
        self.chunk.truncate(*read.as_ref().unwrap_or(&0));
        self.used = 0;
        read.map_err(|error| Error::new(format!("cannot read on: {error}")))?;
        if !std::mem::replace(&mut self.begun, true) {
            self.sniff()?;
        }
        if let Some(decoder) = &mut self.decoder {
            let mut text = String::with_capacity(2 * CHUNK);
            _ = decoder.decode_to_string(&self.chunk, &mut text, self.ended);
            self.chunk = text.into_bytes();
        }
        Ok(())
    }

    fn sniff(&mut self) -> Result<(), Error> {
        let zeros = |parity: usize| {
            self.chunk.iter().take(1024).skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
        };
        let mostly = self.chunk.len().min(1024) / 4;
        let encoding = match (Encoding::for_bom(&self.chunk), zeros(0), zeros(1)) {
            (Some((encoding, _)), ..) => encoding,
            (_, even, odd) if odd > mostly && even <= odd / 8 => UTF_16LE,
            (_, even, odd) if even > mostly && odd <= even / 8 => UTF_16BE,
            (_, even, odd) if even + odd > 8 => {
                (self.ended, self.used) = (true, self.chunk.len());
                return Err(Error::new("this is not a text file; save it as plain text"));
            }
            _ => UTF_8,
        };
        self.decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        Ok(())
    }

    /// Passes on the pieces of the next line, and says whether there was one. `take` can stop the file.
    fn scan(&mut self, mut take: impl FnMut(&[u8]) -> bool) -> Result<bool, Error> {
        let mut any = false;
        loop {
            if self.used == self.chunk.len() {
                if self.ended {
                    return Ok(any);
                }
                self.fill()?;
                continue;
            }
            self.used += usize::from(
                std::mem::take(&mut self.after_return) && self.chunk[self.used] == b'\n',
            );
            let rest = &self.chunk[self.used..];
            let end = memchr::memchr2(b'\n', b'\r', rest);
            any |= !rest.is_empty();
            if !take(&rest[..end.unwrap_or(rest.len())]) {
                (self.ended, self.used) = (true, self.chunk.len());
                return Ok(true);
            }
            self.after_return = end.is_some_and(|end| rest[end] == b'\r');
            self.used += end.map_or(rest.len(), |end| end + 1);
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}

impl Iterator for Lines {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (mut bytes, mut length) = (Vec::new(), 0);
        let found = self.scan(|piece| {
            length += piece.len();
            if length <= LONGEST_TEXT {
                bytes.extend_from_slice(piece);
            }
            length <= MOST_SKIPPED
        });
        match found {
            Err(error) => Some(Err(error)),
            Ok(false) => None,
            Ok(true) if length > LONGEST_TEXT => Some(Err(syntax::too_long())),
            Ok(true) => {
                let text = String::from_utf8(bytes).unwrap_or_else(|error| {
                    WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
                });
                Some(Ok(text.strip_prefix('\u{FEFF}').map(str::to_string).unwrap_or(text)))
            }
        }
    }
}
