//! `codec import go`, on Go that is written here. Each expected byte is worked out from the format.

mod camino;
mod compiled;
mod interfaces;
mod modules;
mod output;
mod project;
mod refusals;
mod registration;
mod roots;
mod types;
