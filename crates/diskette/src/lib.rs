//! Diskettes as sectors and as flux cells, and the files that hold them.
