#!/usr/bin/env bash
# Cargo's wrapper of rustc for this crate, which scripts/wasm.sh sets for release builds.
#
# The site's programs share one profile, so that their dependencies are compiled once. A profile
# cannot depend on a feature, so it is here that the app is built for size and not for speed.
# `app_only` leaves out the entry points that the app never calls, and so the solver behind them.
set -euo pipefail

if [[ $* == */wasm32-unknown-unknown/site/deps* ]]; then
    if [[ $* == *'feature="web"'* ]]; then exec "$@" -C opt-level=z --cfg app_only; fi
    # The solver's library is optimised for speed. A second round of that when it is linked only makes it larger.
    if [[ $* == *'--crate-name worker '* ]]; then exec "$@" -C opt-level=s; fi
fi
exec "$@"
