//! A page that holds a whole session, with its own style and script.

pub(super) mod html;
