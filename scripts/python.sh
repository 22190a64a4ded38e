#!/usr/bin/env bash
# Runs a command (python, ruff, mypy) from the benchmark's virtual environment.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/env.sh
source scripts/env.sh

PATH="$ALIBI_VENV/bin:$PATH" exec "$@"
