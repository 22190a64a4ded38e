#!/usr/bin/env bash
# Runs every Rust test, the page's too, and counts those that skipped: Cargo counts them as passed.
set -euo pipefail
cd "$(dirname "$0")/.."

log=$(mktemp)
trap 'rm -f "$log"' EXIT
cargo test --locked --features web -- --nocapture "$@" 2>&1 | tee "$log"
echo "Rust tests that skipped: $(grep -c 'skipped: ' "$log")"
grep -o 'skipped: .*' "$log" || true
