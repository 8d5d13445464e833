//! Algorithms on a term graph, in which each variable is one node and nothing is ever copied.

mod classes;
mod dag;
pub(super) mod huet;
mod machine;
mod machine_view;
pub(super) mod paterson_wegman;
mod paterson_wegman_view;
mod pointers;

pub(crate) use dag::Dag;
use dag::{NONE, Node};
