#!/usr/bin/env bash
# Trunk's last step: turns its output into the site. Styles and scripts move into the page, and the
# programs get names that change with their content, so no cache can mix two releases.
# A release build also gets the service worker, the notices and the one-file version.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
cd "$TRUNK_STAGING_DIR"

digest() {
    if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi | cut -c 1-16
}

name_by_content() {
    local name
    name="$1-$(digest <"$1_bg.wasm").wasm"
    mv "$1_bg.wasm" "$name" && echo "$name"
}

file_url() { printf %s "$2"; }

data_url() {
    printf 'data:%s;base64,' "$1"
    base64 <"$2" | tr -d '\n'
}

# element TAG ATTRIBUTES FILE
element() {
    if grep -qi -e "</$1" -e '<!--' "$3"; then
        echo "site: $3 cannot stand inside <$1>" >&2
        exit 1
    fi
    printf '<%s%s>\n' "$1" "$2"
    cat "$3"
    printf '\n</%s>\n' "$1"
}

# scripts file_url|data_url OFFLINE
scripts() {
    printf '<script>const release = { id: "%s", offline: %s, bytes: %d, app: "' "$release" "$2" "$(cat "$app" "$worker" | wc -c)"
    "$1" application/wasm "$app"
    printf '", worker: "'
    "$1" application/wasm "$worker"
    printf '", chores: "'
    "$1" application/wasm "$chores"
    printf '", notices: "'
    "$1" 'text/plain;charset=utf-8' notices.txt
    printf '" };</script>\n'
    element script ' id="worker-bindings" type="text/plain"' worker.js
    element script ' id="chores-bindings" type="text/plain"' chores.js
    element script '' app.js
    element script '' "$root/www/boot.js"
}

# page file_url|data_url OFFLINE
page() {
    local line sheet='<link rel="stylesheet" href="([^"]*)"'
    while IFS= read -r line || [ -n "$line" ]; do
        if [[ $line =~ $sheet ]]; then
            element style '' "${BASH_REMATCH[1]##*/}"
        elif [[ $line == *'<!-- scripts -->'* ]]; then
            scripts "$@"
        else
            printf '%s\n' "$line"
        fi
    done <template.html
}

mv index.html template.html
app=$(name_by_content app)
worker=$(name_by_content worker)
chores=$(name_by_content chores)
if [ "$TRUNK_PROFILE" = release ]; then "$root/scripts/notices.sh"; else cat "$root/LICENSE-MIT"; fi >notices.txt
release=$(cat ./* "$root/www/boot.js" "$root/www/offline/sw.js" "$root/scripts/site.sh" | digest)

if [ "$TRUNK_PROFILE" = release ]; then
    page file_url true >index.html
    page data_url false >alibi.html
    {
        printf 'const cached = { release: "%s", files: ["%s", "%s", "%s", "notices.txt"] };\n' \
            "$release" "$app" "$worker" "$chores"
        cat "$root/www/offline/sw.js"
    } >sw.js
else
    page file_url false >index.html
fi
rm template.html app.js worker.js chores.js ./*.css
