//! Each macro makes code that compiles only while an item is as its line says.

pub use std::fmt::{Debug, Display};
pub use std::hash::Hash;
pub use std::ops::{Add, Range, Sub};
pub use std::panic::{RefUnwindSafe, UnwindSafe};
pub use std::str::FromStr;
pub use std::time::Duration;

pub use serde::Serialize;
pub use serde::de::DeserializeOwned;

pub const fn any<T>() -> T {
    panic!("this code is only compiled")
}

/// A type of the user's own.
pub struct Theirs;

/// Can become a `String`, and has no other trait for a new bound to lean on.
pub struct Text;

impl From<Text> for String {
    fn from(_: Text) -> Self {
        any()
    }
}

/// The traits that a type has without asking, and so can lose unnoticed.
pub trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

/// The first call does not name the result's type, so it fails if that can no longer be inferred.
macro_rules! function {
    (const $name:path: ($($argument:ty),*) -> $result:ty) => {
        const _: () = {
            const fn call() -> $result {
                $name($(any::<$argument>()),*)
            }
        };
    };
    ($name:path: ($($argument:ty),*)) => {
        function!($name: ($($argument),*) -> ());
    };
    ($name:path: ($($argument:ty),*) -> $result:ty) => {
        const _: fn() = || {
            let _ = $name($(any::<$argument>()),*);
            let _: $result = $name($(any::<$argument>()),*);
        };
    };
}

/// A function that gives an iterator over the type named.
macro_rules! iterator {
    ($name:path: ($($argument:ty),*) -> $item:ty) => {
        const _: fn() = || {
            let _: Option<$item> = $name($(any::<$argument>()),*).next();
        };
    };
}

macro_rules! constant {
    ($name:path: $type:ty) => {
        const _: fn() = || {
            let _: &$type = &$name;
        };
    };
}

macro_rules! alias {
    ($name:ty = $type:ty) => {
        const _: fn() = || {
            let _: std::marker::PhantomData<$name> = std::marker::PhantomData::<$type>;
        };
    };
}

macro_rules! implements {
    ($type:ty: $($trait:path),+) => {
        const _: fn() = || {
            $({
                fn has<T: $trait>() {}
                has::<$type>();
            })+
        };
    };
}

/// A struct that may gain fields.
macro_rules! fields {
    ($name:ty { $($field:tt: $type:ty),* }) => {
        const _: fn() = || {
            $(let _: *const $type = &raw const any::<&$name>().$field;)*
        };
    };
}

/// A struct that can be built from its fields.
macro_rules! whole_struct {
    ($($name:ident)::+ { $($field:tt: $type:ty),* }) => {
        const _: fn() = || {
            let _ = $($name)::+ { $($field: any::<$type>()),* };
        };
    };
}

/// An enum that may gain variants.
macro_rules! variants {
    ($name:ty: $($variant:ident $({ $($field:tt: $type:ty),* })?),+) => {
        const _: fn() = || {
            type Enum = $name;
            $(let _ = Enum::$variant $({ $($field: any::<$type>()),* })?;)+
        };
    };
}

/// An enum that can be matched with no wildcard.
macro_rules! whole_enum {
    ($name:ty: $($variant:ident $({ $($field:tt: $type:ty),* })?),+) => {
        variants!($name: $($variant $({ $($field: $type),* })?),+);
        const _: fn() = || {
            type Enum = $name;
            match any::<Enum>() {
                $(Enum::$variant { .. } => {})+
            }
        };
    };
}

pub(crate) use {
    alias, constant, fields, function, implements, iterator, variants, whole_enum, whole_struct,
};
