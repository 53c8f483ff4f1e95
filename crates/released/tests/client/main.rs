//! A client of the four libraries as release 04cc4ff documented them.
//!
//! It is frozen. If it stops compiling or passing, a promise is broken: mend the library, not this.

/// Compiles only if the struct has these public fields, of these types.
macro_rules! fields {
    ($owner:ty { $($field:ident: $type:ty),* $(,)? }) => {
        const _: fn(&$owner) = |owner| { $(let _: &$type = &owner.$field;)* };
    };
}

/// Compiles only if each type has all of these traits.
macro_rules! traits {
    ([$($bounds:tt)+] $($type:ty),+ $(,)?) => {
        const _: () = {
            const fn has<T: $($bounds)+>() {}
            $(has::<$type>();)+
        };
    };
}

mod forecast;
mod planner;
mod solver;
mod tables;

trait Value: Clone + std::fmt::Debug + PartialEq + Send + Sync {}
impl<T: Clone + std::fmt::Debug + PartialEq + Send + Sync> Value for T {}

trait Stored: serde::Serialize + serde::de::DeserializeOwned {}
impl<T: serde::Serialize + serde::de::DeserializeOwned> Stored for T {}
