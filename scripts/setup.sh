#!/usr/bin/env bash
# Installs what the Makefile needs, and nothing twice. Usage: setup.sh rust|lint|wasm|dev|browser|python_lint|mata|faudes...
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/env.sh
source scripts/env.sh

PYTHON_LINTERS=(ruff==0.17.8 mypy==2.5.0)
MATA=libmata==1.15.1
FAUDES=faudes==2.34.5

apt_install() {
    have apt-get || return 1
    local sudo=()
    if [ "$(id -u)" != 0 ]; then
        have sudo || return 1
        sudo=(sudo)
    fi
    say "installing Debian packages: $*"
    "${sudo[@]}" apt-get update -qq &&
        "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

setup_rust() {
    have cc || apt_install gcc libc6-dev || fail "install a C compiler, which Rust needs to link"
    have cargo || apt_install rustc-web cargo-web || fail "install Rust 1.88 or newer from https://rustup.rs"
}

setup_lint() {
    if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
        say "installing rustfmt and clippy"
        { have rustup && rustup component add rustfmt clippy; } ||
            apt_install rustfmt-web rust-web-clippy || fail "install rustfmt and clippy"
    fi
    have shellcheck || apt_install shellcheck || fail "install shellcheck"
}

setup_wasm_target() {
    if has_wasm_target || has_debian_wasm; then return; fi
    if have rustup; then
        say "adding Rust's wasm32-unknown-unknown target"
        local limit=()
        if have timeout; then limit=(timeout 90); fi
        if ${limit[@]+"${limit[@]}"} rustup target add wasm32-unknown-unknown; then return; fi
        say "rustup could not fetch it, so Debian's compiler will build it from source"
    fi
    apt_install rustc-web cargo-web rust-web-src rust-web-clippy lld-22 ||
        fail "no route to WebAssembly: install rustup, then run 'rustup target add wasm32-unknown-unknown'"
}

# Trunk downloads no tool that it finds on PATH.
setup_wasm() {
    setup_wasm_target
    scripts/tool.sh trunk
    scripts/tool.sh wasm-bindgen
}

# wasm-bindgen runs at each rebuild, and takes most of its time if it is not optimised.
setup_dev() {
    scripts/tool.sh wasm-bindgen --optimised
    setup_wasm
}

setup_browser() {
    have npm || apt_install nodejs npm || fail "install Node.js 20 or newer for the browser tests"
    [ -n "${CHROMIUM:-}" ] || have chromium || apt_install chromium fonts-dejavu-core fonts-liberation ||
        fail "put chromium on PATH, or set CHROMIUM to a Chromium or Chrome binary"
    [ -n "${FIREFOX:-}" ] || have firefox-esr || have firefox || apt_install firefox-esr ||
        fail "put firefox on PATH, or set FIREFOX to a Firefox binary"
    if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
        say "installing the browser tests' npm packages"
        npm ci --no-audit --no-fund
    fi
}

pip() { "$ALIBI_VENV/bin/python" -m pip --quiet --disable-pip-version-check "$@"; }

setup_python() {
    if pip --version >/dev/null 2>&1; then return; fi
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv ||
        fail "install Python 3.11 or newer, with its venv module"
    python3 -m venv --clear "$ALIBI_VENV"
}

setup_python_lint() {
    setup_python
    pip install "${PYTHON_LINTERS[@]}"
}

# The benchmark skips Mata if this fails. Newer versions of it, and of Cython, do not compile.
setup_mata() {
    setup_python
    if pip show libmata >/dev/null 2>&1; then return; fi
    say "building $MATA into $ALIBI_VENV (some minutes, once)"
    { { have cmake && have c++; } || apt_install cmake g++ make python3-dev; } &&
        pip install 'cython<3.1' wheel setuptools && pip install --no-build-isolation "$MATA" && return
    say "Mata could not be built"
}

# The benchmark skips libFAUDES if this fails.
setup_faudes() {
    setup_python
    pip show faudes >/dev/null 2>&1 || pip install "$FAUDES" || say "libFAUDES could not be installed"
}

setup_rust
for part in "$@"; do "setup_$part"; done
