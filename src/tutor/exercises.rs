//! Sheets of exercises from a seed, the same on every platform.

use rustc_hash::FxHashSet;

use super::generator::Generator;
use crate::algorithms::Random;
use crate::syntax::{Notation, Settings, line};
use crate::term::markup::{Markup, escape, markup};
use crate::term::{Problem, Theory};

/// Tries at one exercise before it is taken that there is no new one.
const PATIENCE: usize = 2_000_000;
const RECIPE: &str = "mgu exercises ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Unifiable,
    Clash,
    Occurs,
    Matching,
    /// `f` is commutative.
    Commutative,
}

impl Kind {
    pub const NAMES: [(&str, Kind); 5] = [
        ("unifiable", Kind::Unifiable),
        ("clash", Kind::Clash),
        ("occurs", Kind::Occurs),
        ("matching", Kind::Matching),
        ("commutative", Kind::Commutative),
    ];

    pub fn name(self) -> &'static str {
        Kind::NAMES[self as usize].0
    }

    pub fn named(name: &str) -> Option<Kind> {
        Kind::NAMES.into_iter().find_map(|(known, kind)| (known == name).then_some(kind))
    }
}

#[derive(Clone)]
pub(crate) struct Exercise {
    pub text: String,
    pub kind: Kind,
}

impl Exercise {
    pub fn problem(&self) -> Option<Problem> {
        let mut settings = Settings::default();
        settings.set_notation(Notation::Textbook).declare(
            "f",
            if self.kind == Kind::Commutative { Theory::Commutative } else { Theory::Free },
        );
        Problem::read(&self.text, &settings).ok()
    }
}

/// All that a sheet depends on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Recipe {
    /// None for a mix of the first three.
    pub kinds: Vec<Kind>,
    pub level: usize,
    pub count: usize,
    pub seed: u64,
    pub student: Option<String>,
}

impl Recipe {
    pub const MOST: usize = 1000;

    /// A student's variant has the same kind at each place, and about as many steps.
    pub fn exercises(&self) -> Result<Vec<Exercise>, Markup> {
        let common = self.drawn(&[], None)?;
        let name: Option<Vec<u64>> = self.student.as_ref().map(|name| {
            line::composed(name.trim()).to_lowercase().chars().map(u64::from).chain([0]).collect()
        });
        let sheet = if let Some(name) = name { self.drawn(&name, Some(&common))? } else { common };
        Ok(sheet.into_iter().map(|drawn| drawn.0).collect())
    }

    fn drawn(
        &self,
        salt: &[u64],
        like: Option<&[(Exercise, usize)]>,
    ) -> Result<Vec<(Exercise, usize)>, Markup> {
        let mix = if self.kinds.is_empty() {
            &[Kind::Unifiable, Kind::Clash, Kind::Unifiable, Kind::Occurs]
        } else {
            self.kinds.as_slice()
        };
        let (mut kinds, mut order) =
            (mix.repeat(self.count.div_ceil(mix.len())), Random::new([self.seed]));
        order.shuffle(&mut kinds);
        let mut generator = Generator::new(
            Random::new([self.seed, self.level as u64].into_iter().chain(salt.iter().copied())),
            self.level,
        );
        let mut seen = FxHashSet::default();
        let one = |(place, &kind): (usize, &Kind)| {
            let alike = |steps: usize| {
                like.is_none_or(|common| {
                    common[place].1.abs_diff(steps) <= usize::from(kind != Kind::Commutative)
                })
            };
            let found = (0..PATIENCE)
                .filter_map(|_| generator.draw(kind))
                .find(|(exercise, steps)| alike(*steps) && seen.insert(exercise.text.clone()));
            found.ok_or_else(|| markup!("level {} has no more than {place} such exercises; ask for fewer, or for a higher level", self.level))
        };
        kinds[..self.count].iter().enumerate().map(one).collect()
    }

    /// The sheet that `mgu practice` opens. Its second line lets `mgu grade` make each student's variant again.
    pub fn sheet(&self) -> Result<String, Markup> {
        let kinds = if self.kinds.is_empty() {
            String::new()
        } else {
            format!(
                " --kind {}",
                self.kinds.iter().map(|kind| kind.name()).collect::<Vec<&str>>().join(",")
            )
        };
        let student = self
            .student
            .as_ref()
            .map_or(String::new(), |name| format!(" --student {}", escape(name.trim())));
        let mut out = format!(
            "# mgu sheet 1\n# {RECIPE}--count {} --level {} --seed {}{kinds}{student}\nnotation textbook\n",
            self.count, self.level, self.seed
        );
        let mut commutes = false;
        for exercise in self.exercises()? {
            if std::mem::replace(&mut commutes, exercise.kind == Kind::Commutative) != commutes {
                out += if commutes { "comm f\n" } else { "free f\n" };
            }
            out.extend([&exercise.text, "\n"]);
        }
        Ok(out)
    }

    /// The recipe that a comment of a sheet gives.
    pub fn in_comment(comment: &str) -> Option<Recipe> {
        let options = comment.trim().strip_prefix(RECIPE)?;
        let (options, student) = options
            .split_once(" --student ")
            .map_or((options, None), |(options, name)| (options, Some(name.to_string())));
        let value = |flag: &str| options.split_whitespace().skip_while(|&word| word != flag).nth(1);
        Some(Recipe {
            kinds: value("--kind")
                .map_or(Some(Vec::new()), |names| names.split(',').map(Kind::named).collect())?,
            level: value("--level")?.parse().ok().filter(|level| (1..=3).contains(level))?,
            count: value("--count")?.parse().ok().filter(|&count| count <= Recipe::MOST)?,
            seed: value("--seed")?.parse().ok()?,
            student,
        })
    }
}
