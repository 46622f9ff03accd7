//! The catalog.
#![no_std]
