//! What each path allocates, on good input and on hostile input. The allocator counts by thread.

mod hostile;
mod paths;
#[cfg(all(feature = "avalanche", feature = "quilibrium", feature = "rivine"))]
mod shipped;
mod support;
