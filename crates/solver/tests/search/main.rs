//! The search against the checker, against brute force, and on the days that are hardest to get right.

mod brute_force;
mod days;
mod evenness;
mod properties;
mod published;
mod replanning;
mod tight_days;
