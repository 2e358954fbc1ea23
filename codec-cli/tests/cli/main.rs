//! Runs the built tool as a user would.

mod commands;
mod docs;
mod errors;
mod explain;
mod guessing;
mod lines;
mod schemas;
mod signing;
mod spellings;
mod template;
mod tool;
