//! Unification, one step at a time: the library behind the `mgu` program.
//!
//! Read a [`Problem`], then solve it at once or step through it.
//!
//! ```
//! use mgu::{Options, Problem, Settings, Status};
//!
//! let problem = Problem::read("f(x, a) = f(b, y)", &Settings::default())?;
//!
//! let answer = problem.solve(&Options::default())?;
//! assert_eq!(answer.status(), Status::Solved);
//! let store = answer.problem().store();
//! let (variable, term) = answer.solutions()[0].bindings()[0];
//! assert_eq!((store.to_text(variable), store.to_text(term)), ("x".into(), "b".into()));
//!
//! let mut steps = problem.steps(&Options::default())?;
//! assert_eq!(steps.frame(1).rule(), "Decomposition");
//! assert_eq!(steps.frame(1).panels()[0].rows()[0][1], "x ≐? b");
//! assert_eq!(steps.last().step(), 4);
//! # Ok::<(), mgu::Error>(())
//! ```
//!
//! The program is the default feature `terminal`. Without it the crate needs no terminal library.

// The exports and the grader are reached only through the program.
#![cfg_attr(not(feature = "terminal"), expect(dead_code, unused_imports))]

mod algorithms;
mod api;
mod calculator;
#[cfg(feature = "terminal")]
mod cli;
mod render;
mod session;
mod syntax;
mod tasks;
mod term;
mod trace;
mod tutor;

pub use algorithms::{Algorithm, Answer, Options};
pub use api::{Session, Steps};
#[cfg(feature = "terminal")]
#[doc(hidden)]
pub use cli::main;
pub use syntax::{Error, Notation, Settings};
pub use term::{Form, Problem, Store, Substitution, Term, Theory};
pub use trace::{CancelToken, Counts, Frame, Panel, Status};
