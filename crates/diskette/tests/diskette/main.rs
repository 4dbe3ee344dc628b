//! The crate as its users meet it.

mod captures;
mod containers;
mod damaged_files;
mod flux;
mod geometry;
mod other_containers;
mod real_captures;
mod real_images;
mod support;
mod teledisk;
