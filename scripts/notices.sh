#!/usr/bin/env bash
# Prints Alibi's licences, and those of every crate that is built into the page. A text that
# several crates share is printed once.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C
target=wasm32-unknown-unknown

heading() { printf '\n\n======== %s ========\n\n' "$*"; }

crates=$(cargo tree --locked --quiet --features web --target $target --edges normal,no-proc-macro \
    --prefix none --format '{p}|{l}|{r}' | sed -e '/^alibi v/d' -e 's/ (\*)$//' | sort -u)
folders=$(cargo metadata --locked --quiet --features web --filter-platform $target --format-version 1 |
    grep -o '"manifest_path":"[^"]*"' | sed -e 's/^"manifest_path":"//' -e 's/.Cargo.toml"$//')

echo "Alibi is free software under the MIT licence or the Apache License 2.0, at your option."
heading "Alibi: LICENSE-MIT"
cat LICENSE-MIT
heading "Alibi: LICENSE-APACHE"
cat LICENSE-APACHE

heading "Third-party software"
echo "Rust's standard library | MIT OR Apache-2.0 | https://github.com/rust-lang/rust"
echo "${crates//|/ | }"

printed=$'\n'
while IFS='|' read -r crate licence _; do
    folder=$(grep -F -- "/${crate/ v/-}" <<<"$folders" | sort | sed -n 1p)
    files=$(find "$folder" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copy*' -o -iname 'notice*' \) | sort)
    if [ -z "$files" ]; then
        heading "$crate"
        echo "Its package holds no licence file. It is offered under $licence, by:"
        awk '/^authors = / { on = 1 } on { print } on && /]$/ { exit }' "$folder/Cargo.toml" | grep -o '"[^"]*"' || echo "its authors"
        continue
    fi
    while IFS= read -r file; do
        title="$crate: ${file##*/}"
        sum=$(tr -d '[:space:]' <"$file" | cksum)
        heading "$title"
        if [[ $printed == *$'\n'"$sum="* ]]; then
            earlier=${printed#*$'\n'"$sum="}
            echo "The same text as ${earlier%%$'\n'*}."
        else
            printed+="$sum=$title"$'\n'
            cat "$file"
        fi
    done <<<"$files"
done <<<"$crates"
