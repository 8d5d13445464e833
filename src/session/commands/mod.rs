//! The table of commands. Each file beside it carries out one group of them.

pub(super) mod answers;
pub(super) mod calculating;
pub(super) mod comparing;
pub(super) mod files;
pub(super) mod help;
pub(crate) mod lessons;

pub(super) mod moving;
pub(super) mod practice;
pub(super) mod problems;
pub(super) mod rules;
pub(super) mod settings;
pub(super) mod sheet;
pub(super) mod showing;

use std::collections::BTreeSet;

use super::in_exercise::InExercise::{self, *};
use super::{Outcome, State};
use crate::algorithms::trees::Strategy;
use crate::algorithms::{Algorithm, FAMILIES};
use crate::syntax::{Definitions, Error, line};
use crate::tasks::{Preferences, SharedTask, distance};
use crate::term::Theory;
use crate::term::markup::{markup, quote};
use settings::Setter;

/// Whether a command belongs in a saved session.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Record {
    Yes,
    No,
}

/// Makes a task of a command's arguments.
type Reader = fn(&str, &Preferences, &Definitions) -> Result<SharedTask, Error>;

#[derive(Clone, Copy)]
enum Action {
    Do(fn(&mut State, &str) -> Outcome),
    Start(Reader),
    Set(Setter),
}

pub(crate) struct Command {
    /// Its name, and then its arguments, if it takes any.
    pub(crate) usage: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) record: Record,
    pub(crate) in_exercise: InExercise,
    action: Action,
}

const fn does(
    usage: &'static str,
    in_exercise: InExercise,
    action: fn(&mut State, &str) -> Outcome,
    summary: &'static str,
) -> Command {
    Command { usage, summary, record: Record::Yes, in_exercise, action: Action::Do(action) }
}

const fn unrecorded(
    usage: &'static str,
    in_exercise: InExercise,
    action: fn(&mut State, &str) -> Outcome,
    summary: &'static str,
) -> Command {
    Command { record: Record::No, ..does(usage, in_exercise, action, summary) }
}

const fn starts(usage: &'static str, reader: Reader, summary: &'static str) -> Command {
    Command {
        usage,
        summary,
        record: Record::Yes,
        in_exercise: Harmless,
        action: Action::Start(reader),
    }
}

const fn sets(usage: &'static str, setter: Setter, summary: &'static str) -> Command {
    Command {
        usage,
        summary,
        record: Record::Yes,
        in_exercise: Harmless,
        action: Action::Set(setter),
    }
}

#[rustfmt::skip]
pub(crate) const GROUPS: &[(&str, &[Command])] = &[
    ("moving", &[
        does("step [N]", Advances, moving::step, "takes one step, as Enter does, or N steps"),
        does("back [N]", Repositions, moving::back, "takes one step back, or N"),
        does("goto N", Advances, moving::goto, "goes to step N"),
        does("next [solution]", AdvancesOrSkips, moving::next, "steps over the calls that the current step makes"),
        does("solution", Advances, moving::solution, "goes on to the next solution of a search"),
        does("run", Advances, moving::run, "goes to the end"),
        does("restart", Repositions, problems::restart, "reads the problem again and goes to step 0"),
    ]),
    ("looking", &[
        does("show [WHAT]", AsksAgain, showing::show, "shows the step again, or one table, `problem`, `answer`, `code`, `dag`, `dag explicit`, `dag shared`"),
        does("trace", Harmless, showing::trace, "lists the steps so far"),
        does("why", Harmless, showing::why, "shows the rules or the pseudocode, with this step marked"),
    ]),
    ("steering", &[
        does("use [ALGORITHM]", Repositions, problems::use_algorithm, "runs the problem another way; alone, lists the ways that fit"),
        does("rules", ShowsTheWay, rules::rules, "lists which rule applies to which equation"),
        does("apply RULE [N]", Harmless, rules::apply, "uses a rule on equation N, or says which condition fails"),
        does("strategy [NAME]", Harmless, rules::strategy, "picks equations by `first`, `last`, `failures-first` or `random [SEED]`"),
        does("start NODE", Repositions, problems::start_at, "runs `paterson-wegman` from this function node"),
        does("apart", Harmless, problems::apart, "renames the right side's variables apart, as resolution does"),
    ]),
    ("computing", &[
        does("let NAME = …", Harmless, calculating::define, "names a term or a substitution; see `help calculator`"),
        does("eval …", Harmless, calculating::eval, "applies, composes and compares substitutions"),
        does("compare [WHAT]", ShowsTheWay, comparing::compare, "runs every algorithm on this problem, on another, or on `FAMILY SIZES`"),
        starts("distance A, B", distance::read, "steps through the edit distance of two terms; with `--strings`, of two words"),
        does("family [NAME N]", Harmless, comparing::family, "starts a family's problem of size N; alone, lists the families"),
    ]),
    ("settings", &[
        sets("vars [NAMES]", settings::vars, "makes exactly these names the variables"),
        sets("notation [NAME]", settings::notation, "tells variables from constants by `auto`, `textbook` or `prolog`"),
        sets("comm [SYMBOLS]", |to, symbols| settings::declare(to, symbols, Theory::Commutative), "declares symbols commutative"),
        sets("assoc [SYMBOLS]", |to, symbols| settings::declare(to, symbols, Theory::Associative), "declares symbols associative"),
        sets("ac [SYMBOLS]", |to, symbols| settings::declare(to, symbols, Theory::Ac), "declares symbols associative and commutative"),
        sets("free [SYMBOLS]", |to, symbols| settings::declare(to, symbols, Theory::Free), "takes those declarations back"),
        sets("algorithm [NAME]", settings::algorithm, "sends every new problem to one algorithm, until `algorithm auto`"),
        sets("form [NAME]", settings::form, "gives unifiers in `solved` or `triangular` form, or `auto`"),
        sets("occurs-check [on|off]", settings::occurs_check, "when off, unifies over infinite terms"),
        sets("no-occurs-check", |to, _| settings::occurs_check(to, "off").map(|said| (said.0, String::new())), "is `occurs-check off`"),
        sets("max-steps [N]", settings::max_steps, "stops a run after N steps; 0 lifts every bound on work, `auto` restores it"),
        sets("max-solutions [N]", settings::max_solutions, "lists at most N solutions; 0 lifts the bound"),
        does("reset", Harmless, problems::reset, "clears the problem, the names and the settings"),
    ]),
    ("tutor", &[
        does("check ANSWER", Answers, answers::check, "judges a substitution, several of them, or `none`"),
        does("practice [WHAT]", Harmless, sheet::practice, "lets you take the steps: of this problem, another, a `new` one, a sheet's file, or its exercise N"),
        does("try STEP", Harmless, practice::attempt, "offers a step in an exercise; the word `try` can be left out"),
        does("hint", Harmless, practice::hint, "gives a nudge, then the rule, then the step"),
        does("skip", Harmless, sheet::skip, "leaves the exercise, and goes on with the sheet"),
        does("exercise PROBLEM", Harmless, sheet::add, "adds a problem to the sheet"),
    ]),
    ("files", &[
        unrecorded("save FILE", Harmless, files::save, "writes the session; `--force` replaces a file"),
        unrecorded("load FILE", Harmless, files::load, "goes to where a session file or a lesson ends"),
        unrecorded("replay FILE", Harmless, files::replay, "walks through a session file or a lesson"),
        unrecorded("present [FILE]", Withheld, files::present, "shows this run, a session file or a lesson on the full screen"),
        unrecorded("export FILE", Withheld, files::export, "writes the session as .tex, .md or .html, or this step's dag as .svg or .dot; takes `--format beamer`, `--run`, `--steps A..B`, `--step N`, `--fragment`, `--force`"),
        does("expect ANSWER", Withheld, answers::expect, "judges as `check` does, and fails a replay if the answer is wrong"),
        unrecorded("lessons", Harmless, lessons::list, "lists the lessons"),
        unrecorded("help [TOPIC]", Harmless, help::help, "explains a command or a topic"),
        unrecorded("quit", Harmless, files::quit, "leaves; `mgu --resume` comes back"),
    ]),
];

/// Other names, which count only in full, so that they take no prefix from a command.
const ALIASES: &[(&str, &str)] = &[
    ("exit", "quit"),
    ("?", "help"),
    ("undo", "back"),
    ("prev", "back"),
    ("previous", "back"),
    ("forward", "step"),
    ("redo", "step"),
    ("continue", "run"),
    ("practise", "practice"),
];

pub(crate) fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|group| group.1)
}

pub(crate) fn named(word: &str) -> Result<&'static Command, Error> {
    let word = ALIASES
        .iter()
        .find(|alias| alias.0.eq_ignore_ascii_case(word))
        .map_or(word, |alias| alias.1);
    line::choose(word, "a command", all().map(|command| (command.name(), command)))
}

/// Whether the word is a command's name in full.
pub(crate) fn is_command(word: &str) -> bool {
    all().any(|command| command.is_named(word))
}

/// Whether a line is a command with a file's name after it.
pub(crate) fn names_a_file(text: &str) -> bool {
    let Some((verb, rest)) = line::verb(text) else { return false };
    let is_sheet = || line::is_prose(rest) && rest.contains('.');
    named(verb).is_ok_and(|command| {
        command.usage.contains("FILE") || command.is_named("practice") && is_sheet()
    })
}

impl PartialEq for Command {
    fn eq(&self, other: &Command) -> bool {
        self.usage == other.usage
    }
}

impl Command {
    pub(crate) fn name(&self) -> &'static str {
        self.usage.split(' ').next().unwrap_or_default()
    }

    pub(crate) fn is_named(&self, word: &str) -> bool {
        self.name().eq_ignore_ascii_case(word)
    }

    /// Whether its arguments can be a term or a file's name, and not only numbers and words.
    pub(crate) fn takes_text(&self) -> bool {
        ["ANSWER", "PROBLEM", "STEP", "WHAT", "FILE", "A, B", "…"]
            .iter()
            .any(|kind| self.usage.contains(kind))
    }

    pub(crate) fn setter(&self) -> Option<Setter> {
        if let Action::Set(setter) = self.action { Some(setter) } else { None }
    }

    pub(crate) fn run(&self, state: &mut State, arguments: &str) -> Outcome {
        if self.usage == self.name() && !arguments.is_empty() {
            let (name, rest) = (self.name(), quote(arguments));
            return Err(Error::new(markup!(
                "`{name}` takes nothing after it, but here it has {rest}. A comment starts with `#`"
            )));
        }
        match self.action {
            Action::Do(action) => action(state, arguments),
            Action::Start(read) => {
                let task = read(arguments, &state.preferences, &state.definitions)?;
                problems::begin(state, task)
            }
            Action::Set(setter) => settings::set(state, setter, arguments),
        }
    }
}

/// The words that can follow `before`, and whether a file's name can.
pub(crate) fn completions(before: &str) -> (Vec<&'static str>, bool) {
    let words: Vec<&str> = before.trim_start_matches([' ', ':']).split_whitespace().collect();
    let commands = || all().map(Command::name);
    let Some(first) = words.first() else { return (commands().collect(), false) };
    let name = named(first).map_or("", Command::name);
    let words = match name {
        _ if words.len() > 1 => Vec::new(),
        "use" | "algorithm" => Algorithm::all().map(Algorithm::name).collect(),
        "apply" => Algorithm::all()
            .filter_map(Algorithm::rules)
            .flat_map(|system| system.rules)
            .map(|rule| rule.keywords[0])
            .collect::<BTreeSet<&str>>()
            .into_iter()
            .collect(),
        "strategy" => Strategy::NAMES.to_vec(),
        "compare" | "family" => FAMILIES.iter().map(|family| family.name).collect(),
        "show" => showing::VIEWS.to_vec(),
        "notation" => settings::NOTATIONS.to_vec(),
        "form" => settings::FORMS.to_vec(),
        "occurs-check" => vec!["on", "off"],
        "help" => help::topics().chain(commands()).collect(),
        "load" | "replay" | "present" => lessons::ALL.iter().map(|lesson| lesson.0).collect(),
        _ => Vec::new(),
    };
    (words, matches!(name, "save" | "load" | "replay" | "export" | "present" | "practice"))
}
