//! The derive macro of `codec-core`.
