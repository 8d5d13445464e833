//! Sheets of exercises from a seed, the same on every platform.

use rustc_hash::FxHashSet;

use crate::algorithms::Random;
use crate::syntax::line;
use crate::tasks::ExerciseKind;
use crate::term::markup::{self, Markup, escape, markup};

/// Tries at one exercise before it is taken that there is no new one.
const PATIENCE: usize = 2_000_000;
const RECIPE: &str = "mgu exercises ";

#[derive(Clone)]
pub(crate) struct Exercise {
    pub text: String,
    pub kind: &'static ExerciseKind,
    /// In steps or answers.
    length: usize,
}

impl Exercise {
    /// The lines that set it on a sheet, after the exercise `before`.
    pub fn lines(&self, before: Option<&Exercise>) -> Vec<String> {
        let mut lines = Vec::new();
        match (before.map(|before| before.kind.declared), self.kind.declared) {
            (None, _) => lines.push("notation textbook".into()),
            (Some(old), new) if old == new => return vec![self.text.clone()],
            (Some(old), _) => lines.extend(old.map(|(symbol, _)| format!("free {symbol}"))),
        }
        lines.extend(self.kind.declared.map(|(symbol, law)| format!("{} {symbol}", law.keyword())));
        lines.push(self.text.clone());
        lines
    }
}

/// All that a sheet depends on.
#[derive(Clone)]
pub(crate) struct Recipe {
    /// None for the usual mix.
    pub kinds: Vec<&'static ExerciseKind>,
    pub level: usize,
    pub count: usize,
    pub seed: u64,
    pub student: Option<String>,
}

impl Recipe {
    pub const MOST: usize = 1000;

    pub fn exercises(&self) -> Result<Vec<Exercise>, Markup> {
        let common = self.drawn(&[], None)?;
        match &self.student {
            Some(student) => self.variant(student, &common),
            None => Ok(common),
        }
    }

    /// A student's variant has the same kind at each place as the `common` sheet, and about as many steps.
    pub fn variant(&self, student: &str, common: &[Exercise]) -> Result<Vec<Exercise>, Markup> {
        let name = line::composed(student.trim()).to_lowercase();
        let salt: Vec<u64> = name.chars().map(u64::from).chain([0]).collect();
        self.drawn(&salt, Some(common))
    }

    fn drawn(&self, salt: &[u64], like: Option<&[Exercise]>) -> Result<Vec<Exercise>, Markup> {
        let mix = if self.kinds.is_empty() { ExerciseKind::MIX } else { self.kinds.as_slice() };
        let mut kinds = mix.repeat(self.count.div_ceil(mix.len()));
        Random::new([self.seed]).shuffle(&mut kinds);
        let mut random = Random::new([self.seed, self.level as u64].iter().chain(salt).copied());
        let (mut sheet, mut seen) = (Vec::new(), FxHashSet::default());
        for (place, &kind) in kinds[..self.count].iter().enumerate() {
            let alike = |length: usize| {
                like.is_none_or(|common| common[place].length.abs_diff(length) <= kind.slack)
            };
            let found = (0..PATIENCE)
                .filter_map(|_| (kind.draw)(&mut random, self.level))
                .find(|(text, length)| alike(*length) && seen.insert(text.clone()));
            let Some((text, length)) = found else {
                let (level, advice) = (self.level, "ask for fewer, or for a higher level");
                return Err(markup!(
                    "level {level} has no more than {place} such exercises; {advice}"
                ));
            };
            sheet.push(Exercise { text, kind, length });
        }
        Ok(sheet)
    }

    /// The sheet that `mgu practice` opens. Its second line lets `mgu grade` make each student's variant again.
    pub fn sheet(&self, exercises: &[Exercise]) -> String {
        let Recipe { kinds, level, count, seed, student } = self;
        let mut out =
            format!("# mgu sheet 1\n# {RECIPE}--count {count} --level {level} --seed {seed}");
        if !kinds.is_empty() {
            out += &format!(" --kind {}", markup::join(kinds.iter().map(|kind| kind.name), ","));
        }
        if let Some(name) = student {
            out += &format!(" --student {}", escape(name.trim()));
        }
        out.push('\n');
        for (place, exercise) in exercises.iter().enumerate() {
            for line in exercise.lines(exercises[..place].last()) {
                out.extend([&line, "\n"]);
            }
        }
        out
    }

    /// The recipe that a comment of a sheet gives.
    pub fn in_comment(comment: &str) -> Option<Recipe> {
        let options = comment.trim().strip_prefix(RECIPE)?;
        let (options, student) = options
            .split_once(" --student ")
            .map_or((options, None), |(options, name)| (options, Some(name.to_string())));
        let value = |flag: &str| options.split_whitespace().skip_while(|&word| word != flag).nth(1);
        Some(Recipe {
            kinds: value("--kind").map_or(Some(Vec::new()), |names| {
                names.split(',').map(ExerciseKind::named).collect()
            })?,
            level: value("--level")?.parse().ok().filter(|level| (1..=3).contains(level))?,
            count: value("--count")?.parse().ok().filter(|&count| count <= Recipe::MOST)?,
            seed: value("--seed")?.parse().ok()?,
            student,
        })
    }
}
