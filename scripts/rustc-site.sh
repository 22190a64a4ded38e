#!/usr/bin/env bash
# Cargo's wrapper of rustc for this crate, which scripts/wasm.sh sets for release builds.
#
# The site's programs share one profile, so that their dependencies are compiled once. A profile
# cannot depend on a feature, so it is here that the app is built for size and not for speed.
# `app_only` leaves out the entry points that the app never calls, and so the solver behind them.
set -euo pipefail

if [[ $* == */wasm32-unknown-unknown/site/deps* ]]; then
    if [[ $* == *'feature="web"'* ]]; then exec "$@" -C opt-level=z --cfg app_only; fi
    # The workers' library is built for speed, and the solver's worker is then linked for size. That
    # is a sixth smaller than level 3 throughout, and about as fast. The library at "s" takes up to four times as long.
    if [[ $* == *'--crate-name worker '* ]]; then exec "$@" -C opt-level=s; fi
    if [[ $* == *'--crate-name alibi '* ]]; then exec "$@" -C opt-level=2 -C llvm-args=-unroll-runtime=false; fi
fi
exec "$@"
