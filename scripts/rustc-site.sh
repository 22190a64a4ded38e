#!/usr/bin/env bash
# Cargo's wrapper of rustc for this crate, which scripts/wasm.sh sets for release builds.
#
# The site's programs share one profile, so that their dependencies are compiled once. A profile
# cannot depend on a feature, so it is here that the two programs of the first load are built for size.
# `app_only` leaves out the entry points that neither calls, and so the code behind them.
set -euo pipefail

if [[ $* == */wasm32-unknown-unknown/site/deps* ]]; then
    if [[ $* == *'feature="web"'* ]]; then
        size=(-C opt-level=z --cfg app_only)
        # One instruction for each copy compresses better than loads and stores. Older compilers lack the option.
        if [[ $("$1" -C llvm-args=--help-hidden) == *--max-store-memcpy* ]]; then size+=(-C llvm-args=--max-store-memcpy=1); fi
        exec "$@" "${size[@]}"
    fi
    # Level 3 is larger and no faster. At "s" the solver takes up to four times as long.
    if [[ $* == *'--crate-name alibi '* ]]; then exec "$@" -C opt-level=2 -C llvm-args=-unroll-runtime=false; fi
fi
exec "$@"
