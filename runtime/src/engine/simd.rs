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

    /// Defines a level from one list, so that the features that are enabled are those that are detected.
    macro_rules! instructions {
        ($level:ident: $($feature:tt)*) => {
            mod $level {
                pub fn is_detected() -> bool {
                    $(std::is_x86_feature_detected!($feature))&&*
                }

                #[inline]
                $(#[target_feature(enable = $feature)])*
                pub fn run<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
            }
        };
    }

    instructions!(avx2: "avx2" "bmi1" "bmi2" "cmpxchg16b" "f16c" "fma" "fxsr" "lzcnt" "movbe" "popcnt" "xsave");
    instructions!(avx512:
        "adx" "aes" "avx512bitalg" "avx512bw" "avx512cd" "avx512dq" "avx512f" "avx512ifma" "avx512vbmi"
        "avx512vbmi2" "avx512vl" "avx512vnni" "avx512vpopcntdq" "bmi1" "bmi2" "cmpxchg16b" "fma" "fxsr" "gfni"
        "lzcnt" "movbe" "pclmulqdq" "popcnt" "rdrand" "rdseed" "sha" "vaes" "vpclmulqdq" "xsave" "xsavec"
        "xsaveopt" "xsaves"
    );

    std::thread_local! {
        /// The level of this thread's kernels, once one has run. It is never above `detected()`.
        static CHOSEN: Cell<Option<Level>> = const { Cell::new(None) };
    }

    /// The widest level that the processor has, together with all narrower ones.
    #[cold]
    fn detected() -> Level {
        match (avx2::is_detected(), avx512::is_detected()) {
            (true, true) => Level::Avx512,
            (true, false) => Level::Avx2,
            (false, _) => Level::Baseline,
        }
    }

    fn chosen() -> Level {
        CHOSEN.get().unwrap_or_else(|| {
            let level = detected();
            CHOSEN.set(Some(level));
            level
        })
    }

    /// Runs `work` with this thread's kernels held to `level` or below. For tests and benchmarks.
    pub fn with_level<R>(level: Level, work: impl FnOnce() -> R) -> R {
        let previous = CHOSEN.replace(Some(level.min(detected())));
        let result = work();
        CHOSEN.set(previous);
        result
    }

    /// Runs a copy of `work` that is compiled for the widest vectors of this processor, or the baseline
    /// copy when `wide` is false.
    #[inline(always)]
    #[expect(unsafe_code, reason = "a crate that wraps these two calls adds 7 s of CPU to every cold build")]
    pub(crate) fn vectorize_if<R>(wide: bool, work: impl FnOnce() -> R) -> R {
        if const { super::HAS_LEVELS } && wide {
            match chosen() {
                // SAFETY: `chosen` is at most `detected`, which found each feature that `run` enables.
                Level::Avx512 => return unsafe { avx512::run(work) },
                // SAFETY: as above.
                Level::Avx2 => return unsafe { avx2::run(work) },
                Level::Baseline => {}
            }
        }
        work()
    }

    #[cfg(test)]
    mod tests {
        use super::*;

        #[test]
        fn a_thread_never_runs_above_its_processor() {
            for level in Level::ALL {
                assert_eq!(with_level(level, chosen), level.min(detected()));
                assert_eq!(with_level(level, || vectorize_if(true, || 7)), 7);
                assert_eq!(chosen(), detected());
            }
        }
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
