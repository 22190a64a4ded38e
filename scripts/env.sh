# shellcheck shell=bash
# Where the tools live, which route to WebAssembly is open, and what the other scripts share.
ALIBI_TOOLS="${ALIBI_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/alibi/tools}"
export ALIBI_VENV="${ALIBI_VENV:-${XDG_CACHE_HOME:-$HOME/.cache}/alibi/bench-venv}"
export PATH="$ALIBI_TOOLS/bin:$PATH"

say() { printf '%s: %s\n' "$(basename "$0" .sh)" "$*" >&2; }
fail() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
sha256() { if have sha256sum; then sha256sum; else shasum -a 256; fi | cut -c 1-64; }

has_wasm_target() {
    local dir
    dir=$(rustc --print target-libdir --target wasm32-unknown-unknown 2>/dev/null) &&
        compgen -G "$dir/libstd-*" >/dev/null
}

has_debian_wasm() {
    [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] && command -v wasm-ld-22 >/dev/null &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]
}
