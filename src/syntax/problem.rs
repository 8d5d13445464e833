//! Reads a problem in any of its forms.

use super::builder::Builder;
use super::grammar::{self, Pair, Rule};
use super::{Definitions, Error, Settings, clean};
use crate::term::markup::quote;
use crate::term::{Equation, Goal, Problem, Store, Term, Theory};

impl Problem {
    /// Reads a problem as it is typed at the prompt.
    ///
    /// # Errors
    /// If the text is no problem, is past a limit, or leaves unclear which names are variables.
    pub fn read(text: &str, settings: &Settings) -> Result<Problem, Error> {
        read_problem(text, settings, &Definitions::new())
    }
}

/// Whether the text has the syntax of a problem, whatever else may be wrong with it.
pub(crate) fn reads_as_problem(text: &str) -> bool {
    let text = clean(text);
    let related = |pair: Pair| {
        pair.as_rule() != Rule::chain && pair.as_rule() != Rule::EOI || pair.into_inner().len() > 1
    };
    matches!(
        grammar::attempt(Rule::problem, &text)
            .map(|parsed| parsed.map(|mut pairs| pairs.any(related))),
        Ok(Ok(true))
    )
}

pub(crate) fn read_problem(
    text: &str,
    settings: &Settings,
    definitions: &Definitions,
) -> Result<Problem, Error> {
    if text.len() > grammar::LONGEST_TEXT {
        return Err(grammar::too_long());
    }
    let text = clean(text);
    let mut store = Store::with_capacity((text.len() / 2).min(1 << 22));
    let mut builder = Builder::new(&text, &mut store, settings, definitions);
    let mut system = System::default();
    if let Ok(pairs) = grammar::attempt(Rule::prefix_problem, &text)? {
        system.equations = builder.prefix_equations(pairs)?;
    } else {
        for pair in grammar::parse(Rule::problem, &text)? {
            match pair.as_rule() {
                Rule::braced => system.set(&mut builder, pair)?,
                Rule::EOI => {}
                _ => system.equations(&mut builder, pair)?,
            }
        }
    }
    let System { equations, chained, goal } = system;
    let convention = builder.convention()?;
    // With no theory and no `let` name, nothing more has to be looked for in the terms.
    let plain = settings.theories.is_empty() && definitions.is_empty();
    let terms = if plain { Vec::new() } else { Equation::terms(&equations) };
    let variables = builder.settle(&convention, &terms)?;
    let declared = if plain { Vec::new() } else { declared(&mut store, &terms, settings)? };
    Ok(Problem {
        store,
        goal: goal.unwrap_or(Goal::Unify),
        equations,
        chained,
        variables,
        convention,
        declared,
        origin: Default::default(),
    })
}

/// One term for each declared symbol in `terms`.
pub(super) fn declared(
    store: &mut Store,
    terms: &[Term],
    settings: &Settings,
) -> Result<Vec<Term>, Error> {
    let mut found: Vec<Term> = Vec::new();
    for term in store.subterms(terms.iter().copied()) {
        if store.is_variable(term) {
            continue;
        }
        // A term named by `let` obeys the declarations of now, not those of its making.
        let theory = settings.theories.get(store.name(term)).copied().unwrap_or_default();
        store.declare(store.name_of(term), theory);
        if theory != Theory::Free
            && (store.arity(term) < 2 || theory == Theory::Commutative && store.arity(term) > 2)
        {
            let (symbol, term) = (quote(store.name(term)), store.brief(term));
            return Err(Error::new(format!(
                "{symbol} is declared {}, so it needs two arguments, unlike in {term}",
                theory.adjective()
            )));
        }
        if theory != Theory::Free && !found.iter().any(|&other| store.same_symbol(term, other)) {
            found.push(term);
        }
    }
    Ok(found)
}

#[derive(Default)]
struct System {
    equations: Vec<Equation>,
    chained: Vec<usize>,
    goal: Option<Goal>,
}

impl System {
    /// Adds `terms[0] = terms[1] = …`.
    fn link(&mut self, terms: &[Term]) {
        for (index, sides) in terms.windows(2).enumerate() {
            self.chained.extend((index > 0).then_some(self.equations.len()));
            self.equations.push(Equation::new(sides[0], sides[1]));
        }
    }

    /// Reads braces, which hold either equations or terms that are all to be unified.
    fn set<'a>(&mut self, builder: &mut Builder<'a>, braces: Pair<'a>) -> Result<(), Error> {
        let span = grammar::span(&braces);
        let items = braces.into_inner();
        if !items.clone().all(|item| item.as_rule() == Rule::chain && item.into_inner().len() == 1)
        {
            return items.into_iter().try_for_each(|item| self.equations(builder, item));
        }
        let terms = items
            .flat_map(Pair::into_inner)
            .map(|side| builder.term(side))
            .collect::<Result<Vec<Term>, Error>>()?;
        if terms.len() < 2 {
            return Err(builder.error(span, "braces need equations, or two terms or more to unify; a substitution stands after `let`, `eval`, `check` or `expect`"));
        }
        self.link(&terms);
        Ok(())
    }

    /// Reads `s = t`, `r = s = t` or `⟨s, t⟩`.
    fn equations<'a>(&mut self, builder: &mut Builder<'a>, item: Pair<'a>) -> Result<(), Error> {
        let span = grammar::span(&item);
        if item.as_rule() == Rule::couple {
            self.aim(builder, Goal::Unify, span.clone())?;
        }
        let (mut previous, first) = (None, self.equations.len());
        for part in item.into_inner() {
            if part.as_rule() != Rule::side {
                self.relation(builder, &part, self.equations.len() > first)?;
                continue;
            }
            let term = builder.term(part)?;
            if let Some(left) = previous.replace(term) {
                self.chained.extend((self.equations.len() > first).then_some(self.equations.len()));
                self.equations.push(Equation::new(left, term));
            }
        }
        if self.equations.len() == first {
            return Err(builder.error(
                span,
                "this is only one term: a problem needs `=` (or `<<`, to match) and a second one",
            ));
        }
        Ok(())
    }

    fn relation(&mut self, builder: &Builder, sign: &Pair, continues: bool) -> Result<(), Error> {
        let (span, text) = (grammar::span(sign), sign.as_str());
        if let Some(plain) = text.strip_suffix('?').filter(|&plain| plain != "<=") {
            let rest = &builder.text[span.end..];
            let after =
                rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '\'');
            let name = &rest[..rest.len() - after.len()];
            if name.starts_with(|c: char| c.is_alphabetic() || c == '_') && !after.starts_with('(')
            {
                let (relation, variable) =
                    (quote(&format!("{text} {name}")), quote(&format!("{plain} ?{name}")));
                return Err(builder.error(span, format!("this `?` could belong to the sign or to the name: write {relation} or {variable}")));
            }
        }
        let goal = if sign.as_rule() == Rule::matches { Goal::Match } else { Goal::Unify };
        self.aim(builder, goal, span.clone())?;
        if goal == Goal::Match && continues {
            return Err(builder.error(
                span,
                "matching takes one pattern and one term: write a system, as in `r << s, s << t`",
            ));
        }
        Ok(())
    }

    fn aim(
        &mut self,
        builder: &Builder,
        goal: Goal,
        span: std::ops::Range<usize>,
    ) -> Result<(), Error> {
        if *self.goal.get_or_insert(goal) != goal {
            return Err(builder.error(span, "this system mixes unification and matching: write `=` in every equation, or `<<` in every one"));
        }
        Ok(())
    }
}
