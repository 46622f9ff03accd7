//! Run-time choice of vector instructions.

/// The widest vector instructions that a kernel may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// What the compiler's target guarantees.
    Baseline,
    /// x86-64-v3.
    Avx2,
    /// AVX-512 as of Ice Lake and Zen 4.
    Avx512,
}

impl Level {
    /// Every level, narrowest first.
    pub const ALL: [Level; 3] = [Level::Baseline, Level::Avx2, Level::Avx512];
}

/// Whether kernels get a copy for each level. Unoptimised code is not vectorised, so copies would only slow
/// its build. Without debug assertions they are made anyway, for a build that does not run `build.rs`.
pub const HAS_LEVELS: bool = cfg!(any(optimised, not(debug_assertions)));

#[cfg(all(feature = "simd", any(target_arch = "x86", target_arch = "x86_64")))]
mod dispatch {
    use super::Level;
    use core::cell::Cell;
    use fearless_simd::Simd;
    use fearless_simd::x86::{Avx2, Avx512};

    std::thread_local! {
        static CEILING: Cell<Level> = const { Cell::new(Level::Avx512) };
    }

    /// Proof that the processor has the instructions of a [`Level`].
    #[derive(Clone, Copy)]
    enum Token {
        Baseline,
        Avx2(Avx2),
        Avx512(Avx512),
    }

    fn token() -> Token {
        let detected = fearless_simd::Level::new();
        match (CEILING.get(), detected.as_avx512(), detected.as_avx2()) {
            (Level::Avx512, Some(avx512), _) => Token::Avx512(avx512),
            (Level::Avx512 | Level::Avx2, _, Some(avx2)) => Token::Avx2(avx2),
            _ => Token::Baseline,
        }
    }

    /// Runs `work` with this thread's kernels held to `level` or below. For tests and benchmarks.
    pub fn with_level<R>(level: Level, work: impl FnOnce() -> R) -> R {
        let previous = CEILING.replace(level);
        let result = work();
        CEILING.set(previous);
        result
    }

    /// Runs a copy of `work` that is compiled for the widest vectors of this processor, or the baseline
    /// copy when `wide` is false.
    #[inline(always)]
    pub(crate) fn vectorize_if<R>(wide: bool, work: impl FnOnce() -> R) -> R {
        if const { super::HAS_LEVELS } && wide {
            match token() {
                Token::Avx512(avx512) => return avx512.vectorize(work),
                Token::Avx2(avx2) => return avx2.vectorize(work),
                Token::Baseline => {}
            }
        }
        work()
    }
}

#[cfg(not(all(feature = "simd", any(target_arch = "x86", target_arch = "x86_64"))))]
mod dispatch {
    /// Runs `work`: this build has the baseline alone.
    pub fn with_level<R>(_level: super::Level, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    pub(crate) fn vectorize_if<R>(_wide: bool, work: impl FnOnce() -> R) -> R {
        work()
    }
}

pub(crate) use dispatch::vectorize_if;
pub use dispatch::with_level;

/// Runs a copy of `work` that is compiled for the widest vectors of this processor.
///
/// Only what is inlined gets those instructions, so write `vectorize(#[inline(always)] move || ..)`.
#[inline]
pub fn vectorize<R>(work: impl FnOnce() -> R) -> R {
    vectorize_if(true, work)
}
