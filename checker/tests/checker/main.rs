//! Trust in the checker is tested: with mistakes whose reason is known, and against brute force.

mod alterations;
mod case;
mod classes;
mod command;
mod documented;
mod fast_paths;
mod mistakes;
mod names;
mod operations;
mod oracle;
mod released;
mod reports;
mod rows;
mod samples;
mod shapes;
mod shortest;
mod stopping;
