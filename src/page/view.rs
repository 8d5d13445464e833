//! All that the page shows, made anew for each message.

use serde::Serialize;

use super::talk::Talk;
use super::{Download, Outcome, Page, Work};
use crate::render::app::{self, button};
use crate::session::{Offers, lessons};
use crate::term::markup::{Markup, faint, markup, strong};
use crate::trace::Block;

/// What each shows, and its lines.
const EXAMPLES: &[(&str, &str)] = &[
    ("The rules of U", "f(x, g(a), g(z)) = f(g(y), g(y), g(g(x)))"),
    ("No unifier", "f(x, y) = f(g(y), g(x))"),
    ("Prolog's notation", "append([H|T], L, [H|R]) = append([1, 2], [3], Z)"),
    ("Matching", "f(x, f(a, x)) << f(g(a), f(a, g(a)))"),
    ("Union-find", "x = y, z = u, y = u, x = g(v), u = g(a)\nuse huet"),
    ("Paterson and Wegman", "A(B(v), C(u, v)) = A(B(w), C(w, D(x, y)))\nstart 10"),
    ("Modulo AC", "ac +\nx + a = y + b"),
];

const EXPORTS: &[(&str, &str)] = &[
    ("Web page", "export mgu.html"),
    ("LaTeX handout", "export handout.tex"),
    ("Beamer slides", "export slides.tex --format beamer"),
    ("Markdown", "export mgu.md"),
    ("This step's picture", "export picture.svg"),
];

#[derive(Serialize)]
struct Place {
    at: u64,
    first: u64,
    last: Option<u64>,
}

#[derive(Serialize)]
pub(super) struct View {
    /// HTML: the menus at the top, the current step, the reply, and the buttons above the prompt.
    menus: String,
    stage: String,
    reply: String,
    tools: String,
    /// The step and the reply, for a screen reader.
    spoken: String,
    prompt: String,
    place: Option<Place>,
    /// The message was refused.
    failed: bool,
    work: Work,
    /// What to call the work in a list.
    title: String,
    /// The lines of a link to what is shown.
    link: String,
    downloads: Vec<Download>,
}

/// A block in words. Of a step that is its sentence and its ending.
fn words(block: &Block) -> Vec<Markup> {
    match block {
        Block::Step(frame, length) => {
            let sentence = markup!("{}: {}. {}", frame.counter(*length), frame.rule, frame.text);
            [sentence]
                .into_iter()
                .chain(frame.ending.iter().flat_map(|ending| ending.lines.clone()))
                .collect()
        }
        Block::Text(words) | Block::Tip(words) | Block::Narration(words) => vec![words.clone()],
        Block::Problem { statement, .. } => vec![statement.clone()],
        Block::Table(panel) => vec![markup!("There is a table: {}.", panel.title)],
        Block::Code(..) | Block::Graph(_) | Block::Chart(_) => Vec::new(),
    }
}

fn examples() -> impl Iterator<Item = String> {
    EXAMPLES.iter().map(|(title, lines)| {
        let problem = lines.lines().find(|line| line.contains(['=', '<'])).unwrap_or(lines);
        button(markup!("{title} {}", faint(problem)), lines)
    })
}

fn menus() -> String {
    let lesson =
        |&(name, text): &(&str, &str)| button(lessons::title(text), &format!("replay {name}"));
    [
        app::menu("Lessons", lessons::ALL.iter().map(lesson)),
        app::menu("Examples", examples()),
        button("Save", "save session.mgu"),
        app::menu("Export", EXPORTS.iter().map(|(label, line)| button(label, line))),
    ]
    .concat()
}

fn welcome() -> String {
    let opening = [
        strong("mgu shows unification one step at a time."),
        "Type a problem below, as it stands on your sheet, or click one. Enter then takes each step.".into(),
    ];
    let beginnings = [
        ("First lesson", "replay intro"),
        ("Give me an exercise", "practice new"),
        ("All commands", "help"),
    ];
    app::blocks(&opening.map(Block::Text), false)
        + &app::group(examples())
        + &app::group(beginnings.map(|(label, line)| button(label, line)))
}

fn tools(offers: &Offers, is_practising: bool) -> String {
    let rules =
        offers.rules.iter().map(|[name, word]| app::rule_button(name, &format!("apply {word}")));
    let label = (!offers.rules.is_empty()).then(|| app::label("Click an equation, then a rule:"));
    let mut tools: Vec<String> = label.into_iter().chain(rules).collect();
    if is_practising {
        tools.extend([button("Hint", "hint"), button("Skip", "skip")]);
    } else if offers.place.is_some() {
        tools.push(button("Practise", "practice"));
    }
    tools.extend(offers.is_on_a_sheet.then(|| button("Marks", "marking")));
    if offers.algorithms.len() > 1 {
        let each = offers.algorithms.iter().map(|algorithm| {
            let name = algorithm.name();
            button(markup!("{name} {}", faint(algorithm.title())), &format!("use {name}"))
        });
        tools.push(app::menu(format_args!("Algorithm: {}", offers.name), each));
    }
    tools.concat()
}

impl Page {
    pub(super) fn view(&self, outcome: Outcome) -> View {
        let (offers, mut stage) = (self.interpreter.offers(), self.interpreter.position());
        let is_step = |block: &Block| matches!(block, Block::Step(..));
        // What practice asks belongs beside the prompt.
        let question = stage.split_off(stage.iter().position(is_step).map_or(0, |at| at + 1));
        let shown: Vec<Markup> = stage.iter().chain(&question).flat_map(words).collect();
        let mut reply = Vec::new();
        for block in &outcome.blocks {
            match block {
                Block::Narration(_) | Block::Problem { .. } => {}
                // A step that is gone from the stage may have ended an exercise.
                Block::Step(..) => reply.extend(words(block).into_iter().skip(1).map(Block::Text)),
                other => reply.push(other.clone()),
            }
        }
        reply.retain(
            |block| !matches!(block, Block::Text(text) if text.is_empty() || shown.contains(text)),
        );
        let asks = self.talk.is_none() && self.doubtful.is_none();
        let question = if asks { question } else { Vec::new() };
        let complaint = outcome.error.iter().map(|error| Block::Text(error.sentence()));
        let spoken = |stage: &[Block]| {
            let all = stage
                .iter()
                .chain(&reply)
                .cloned()
                .chain(complaint.clone())
                .chain(question.clone());
            all.flat_map(|block| words(&block))
                .take(30)
                .map(|line| line.plain() + " ")
                .collect::<String>()
        };
        let buttons = (!outcome.buttons.is_empty()).then(|| app::group(outcome.buttons));
        let session = self.interpreter.saved();
        let is_new = outcome.blocks.iter().any(|block| matches!(block, Block::Problem { .. }));
        let has_moved = outcome.blocks.is_empty() && outcome.error.is_none()
            || outcome.blocks.iter().any(is_step);
        let news = if is_new {
            &stage[..]
        } else {
            &stage[stage.len().saturating_sub(usize::from(has_moved))..]
        };
        let mut view = View {
            menus: menus(),
            stage: if stage.is_empty() {
                welcome()
            } else {
                app::blocks(&stage, !offers.rules.is_empty())
            },
            reply: [
                app::blocks(&reply, false),
                outcome.error.as_ref().map(app::error).unwrap_or_default(),
                buttons.unwrap_or_default(),
                app::blocks(&question, false),
            ]
            .concat(),
            tools: tools(&offers, self.interpreter.is_practising()),
            spoken: spoken(news),
            prompt: self.interpreter.prompt(),
            place: offers.place.map(|(at, last)| Place { at, first: 0, last }),
            failed: outcome.error.is_some(),
            title: stage.iter().flat_map(words).next().unwrap_or_default().cut(80).plain(),
            link: session.clone(),
            work: Work { session, talk: None },
            downloads: outcome.downloads,
        };
        if let Some(talk) = &self.talk {
            let slide = talk.slide();
            let narration =
                slide.narration.iter().filter(|_| slide.fresh).cloned().map(Block::Text);
            view.spoken = spoken(&narration.chain(slide.blocks.clone()).collect::<Vec<Block>>());
            view.show(talk);
        }
        view
    }
}

impl View {
    /// Puts a talk in front of the session.
    fn show(&mut self, talk: &Talk) {
        let bookmark = talk.bookmark.clone();
        let name = &bookmark.name;
        let is_lesson = lessons::named(name) == Some(&bookmark.text);
        let exercise = (is_lesson && bookmark.slide == talk.length())
            .then(|| button("Do the exercise", &format!("load {name}\npractice")));
        self.stage = app::title(&talk.title) + &app::slide(talk.slide());
        self.tools = exercise.unwrap_or_default() + &button("Leave", "quit");
        self.prompt = "mgu> ".into();
        self.place = Some(Place { at: bookmark.slide, first: 1, last: Some(talk.length()) });
        self.link = if is_lesson { format!("replay {name}") } else { bookmark.text.clone() };
        self.work.talk = Some(bookmark);
    }
}
