//! How a computation reports its steps, what a step looks like, and moving through a run.
//! Knows no algorithm and no output format.

mod block;
mod cancel;
mod frame;
mod graph;
mod timeline;
mod tracer;

pub(crate) use block::{Block, Chart};
pub use cancel::CancelToken;
pub(crate) use frame::{Code, Ending, Inner, Quiz, nearest};
pub use frame::{Frame, Panel, Status};
pub(crate) use graph::{Graph, Link, LinkKind, Vertex};
pub(crate) use timeline::{Computation, Timeline, no_such_step};
pub use tracer::Counts;
pub(crate) use tracer::{Budget, Stop, Tracer};
