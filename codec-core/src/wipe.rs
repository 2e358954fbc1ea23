//! Keeps secret keys off the stack.

/// More than the curves' code uses, which is far more without optimization. A bare-metal target
/// may have no stack to spare, so there only the nearest frames are covered.
const DEPTH: usize = match (cfg!(target_os = "none"), cfg!(debug_assertions)) {
    (true, _) => 2 << 10,
    (false, false) => 16 << 10,
    (false, true) => 128 << 10,
};

/// Runs `work`, and then zeroes the stack that it used: the curves' code moves secrets by value.
pub(crate) fn wiping_stack<T>(work: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn in_own_frame<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    let result = in_own_frame(work);
    zeroize::zeroize_stack::<DEPTH>();
    result
}
