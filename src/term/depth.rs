//! How deep a term may be nested, and room on the stack for the few walks that recurse.

/// A browser has a small stack that cannot be grown, and a phone has little memory.
pub(crate) const IN_BROWSER: bool = cfg!(target_family = "wasm");
pub(crate) const DEEPEST: usize = if IN_BROWSER { 200 } else { 100_000 };

/// Runs one level of a recursion. The caller sees to it that there are at most about [`DEEPEST`].
#[cfg(not(target_family = "wasm"))]
#[inline]
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

#[cfg(target_family = "wasm")]
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    level()
}
