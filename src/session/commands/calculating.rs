//! `let` and `eval`.

use std::sync::Arc;

use crate::calculator::calculate;
use crate::session::{Outcome, Reply, State};
use crate::syntax::read_calculation;

pub(crate) fn define(state: &mut State, arguments: &str) -> Outcome {
    let calculation = read_calculation(
        arguments,
        true,
        &state.preferences.settings,
        &state.names_for(arguments),
    )?;
    let name = calculation.name.clone();
    let (working, value) = calculate(calculation, state.cancel())?;
    Arc::make_mut(&mut state.definitions).extend(name.zip(value));
    Ok(Reply::of(working))
}

pub(crate) fn eval(state: &mut State, arguments: &str) -> Outcome {
    let calculation = read_calculation(
        arguments,
        false,
        &state.preferences.settings,
        &state.names_for(arguments),
    )?;
    Ok(Reply::of(calculate(calculation, state.cancel())?.0))
}
