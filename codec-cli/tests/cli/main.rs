//! Runs the built tool as a user would.

mod commands;
mod docs;
mod errors;
mod explain;
mod guessing;
mod lines;
mod loaded;
mod release_1;
mod replies;
mod schemas;
mod signing;
mod spellings;
mod stream;
mod template;
mod tool;
mod turns;
