#!/usr/bin/env bash
# Runs a command (trunk, cargo) set up for WebAssembly, in a target directory of its own.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/env.sh
source scripts/env.sh

if ! has_wasm_target; then
    export PATH="$ALIBI_TOOLS/bin:/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
fi
export CARGO_TARGET_DIR="$PWD/target/wasm" TRUNK_SKIP_VERSION_CHECK=true
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=-Ctarget-feature=+simd128
if [[ " $* " == *" --release "* ]]; then export RUSTC_WORKSPACE_WRAPPER="$PWD/scripts/rustc-site.sh"; fi
# Trunk reads NO_COLOR as true or false, and refuses the usual 1.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; fi
exec "$@"
