//! The search against the checker, against brute force, and on the days that are hardest to get right.

mod brute_force;
mod days;
mod deadlines;
mod evenness;
mod properties;
mod published;
mod queues;
mod replanning;
mod tight_days;
mod type_share;
