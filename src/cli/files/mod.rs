//! Reading and writing files, and the records for `--resume`.

pub(super) mod class;
pub(super) mod input;
pub(super) mod journal;
pub(super) mod kept;
pub(super) mod paths;
pub(super) mod writing;
