#!/usr/bin/env bash
# Checks the GitHub workflows. actionlint cannot be compiled with Rust, so some machines go without.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/env.sh
source scripts/env.sh

if scripts/tool.sh actionlint; then
    actionlint .github/workflows/*.yml
else
    echo "skipped: the check of .github/workflows, since actionlint is not installed"
fi
