//! The crate as its users meet it.

mod captures;
mod containers;
mod damaged_files;
mod flux;
mod geometry;
mod made_captures;
mod other_containers;
mod real_captures;
mod real_images;
mod support;
mod teledisk;
