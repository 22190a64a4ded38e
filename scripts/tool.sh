#!/usr/bin/env bash
# Installs one tool of scripts/tools.txt, unless that version is on PATH. It takes a prebuilt one
# whose checksum is right, and compiles only as a last resort. It compiles without optimising, which is
# the quickest way to one build; --optimised pays off over many. Usage: tool.sh NAME [--optimised]
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/env.sh
source scripts/env.sh

tool=$1
optimised=${2:-}
# Present while the installed tool is one that was compiled without optimising.
slow="$ALIBI_TOOLS/$tool.unoptimised"
version=$(awk -v tool="$tool" '$1 == tool { print $2; exit }' scripts/tools.txt)
[ -n "$version" ] || fail "scripts/tools.txt does not list $tool"

# is_right PROGRAM
is_right() { [[ $("$1" --version 2>/dev/null) =~ (^|[ v])"$version"($|[[:space:]]) ]]; }

# keep PROGRAM
keep() { is_right "$1" && install "$1" "$ALIBI_TOOLS/bin/$tool" && rm -f "$slow"; }

# matches FILE SUM
matches() {
    [ "$(sha256 <"$1")" = "$2" ] || { say "refusing ${1##*/}, whose checksum is wrong" && false; }
}

# from_github SOURCE SUM
from_github() {
    local archive="$scratch/${1##*/}"
    have curl && say "downloading $tool $version" &&
        curl --fail --silent --show-error --location --connect-timeout 10 --speed-limit 1000 --speed-time 30 \
            --output "$archive" "${ALIBI_GITHUB:-https://github.com}/$1" &&
        matches "$archive" "$2" && tar -xzf "$archive" -C "$scratch" &&
        keep "$(find "$scratch" -type f -name "$tool")"
}

# from_conda SOURCE SUM
from_conda() {
    # Micromamba checks the archive against the channel's checksum, which it then records.
    have micromamba && say "taking $tool $version from conda-forge" &&
        micromamba create --yes --quiet --no-deps --override-channels --channel conda-forge --prefix "$scratch/env" "$1" >&2 &&
        { grep -qF "\"$2\"" "$scratch/env/conda-meta/$tool"-*.json || { say "refusing $1, whose checksum is wrong" && false; }; } &&
        keep "$scratch/env/bin/$tool"
}

compile() {
    local crate level=0
    if [ -n "$optimised" ]; then level=1; fi
    case $tool in
    trunk) crate=(trunk --version "$version") ;;
    wasm-bindgen) crate=(--path scripts/bindgen) ;;
    *) fail "no prebuilt $tool could be had" ;;
    esac
    say "no prebuilt $tool could be had, so it is compiled, once"
    CARGO_PROFILE_DEV_OPT_LEVEL=$level cargo install "${crate[@]}" --locked --debug --force --target-dir "$scratch/target" --root "$ALIBI_TOOLS"
    is_right "$ALIBI_TOOLS/bin/$tool" || fail "the $tool that was compiled is not version $version"
    if [ -n "$optimised" ]; then rm -f "$slow"; else touch "$slow"; fi
}

if is_right "$tool" && ! [[ $optimised && -e $slow ]]; then exit; fi
# Not under /tmp, where a machine may forbid running programs.
mkdir -p "$ALIBI_TOOLS/bin"
scratch=$(mktemp -d "$ALIBI_TOOLS/scratch.XXXXXX")
trap 'rm -rf "$scratch"' EXIT

while read -r name _ machine sum source <&3; do
    [ "$name $machine" = "$tool $(uname -s)-$(uname -m)" ] || continue
    if [[ $source == conda-forge::* ]]; then route=from_conda; else route=from_github; fi
    if "$route" "$source" "$sum"; then exit; fi
done 3<scripts/tools.txt
compile
