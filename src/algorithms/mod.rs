//! The algorithms. Each is written once, for stepping and for solving alike, and has a view beside
//! it that turns its events into frames.

mod algorithm;
mod answer;
mod catalogue;
pub(crate) mod compare;
mod dags;
mod departures;
mod environment;
mod families;
pub(crate) mod forest;
pub(crate) mod grid;
pub(crate) mod higher_order;
mod input;
mod instance;
pub(crate) mod mistakes;
pub(crate) mod modulo;
mod multi_equations;
pub(crate) mod notes;
mod options;
mod random;
pub(crate) mod reductions;
pub(crate) mod rewriting;
mod run;
pub(crate) mod tables;
pub(crate) mod trees;
mod unifier_quiz;
mod verdict;

pub use algorithm::Algorithm;
pub use answer::Answer;
use dags::Dag;
pub(crate) use dags::pictures;
pub(crate) use environment::{Environment, Mark};
pub(crate) use families::{FAMILIES, Family};
pub(crate) use input::Input;
pub(crate) use instance::{are_variants, covers, witness};
pub use options::Options;
pub(crate) use random::Random;
pub(crate) use run::{Job, Purpose, unifiable, unify, unify_keeping};
use unifier_quiz::unifier_quiz;
pub(crate) use verdict::{Coverage, Failure, Verdict};
