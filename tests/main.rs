//! End-to-end tests of the program, a module for each topic.

mod support;
