#!/usr/bin/env bash
# Trunk's last step: turns its output into the site. Styles and scripts move into the page, and the
# programs get names that change with their content, so no cache can mix two releases.
# A release build also gets the service worker, the notices and the one-file version.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/env.sh
source "$root/scripts/env.sh"
cd "$TRUNK_STAGING_DIR"

digest() { sha256 | cut -c 1-16; }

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
    if grep -qi -e "</$1" -e '<!--' "$3"; then fail "$3 cannot stand inside <$1>"; fi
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
    printf '", background: "'
    "$1" application/wasm "$background"
    printf '", notices: "'
    "$1" 'text/plain;charset=utf-8' notices.txt
    printf '" };</script>\n'
    element script ' id="worker-bindings" type="text/plain"' worker.js
    element script ' id="background-bindings" type="text/plain"' background.js
    for script in "$root"/www/{too-old,translation,print}.js app.js "$root/www/boot.js"; do
        element script '' "$script"
    done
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

# Has the app change the DOM through www/translation.js, which says why.
reroute_dom_calls() {
    local name
    sed -E -e 's/arg0\.(insertBefore|removeChild|setAttribute|removeAttribute)\(/__alibiDom.\1(arg0, /' \
        -e 's/arg0\.nodeValue = (.*);$/__alibiDom.setNodeValue(arg0, \1);/' app.js >rerouted.js
    mv rerouted.js app.js
    for name in insertBefore removeChild setAttribute removeAttribute setNodeValue; do
        grep -qF "__alibiDom.$name(" app.js || fail "the app's bindings have no call to reroute to $name"
    done
    if grep -E 'arg0\.((appendChild|replaceChild|replaceWith|prepend)\(|(textContent|innerText) = )' app.js >&2; then
        fail "www/translation.js would not know of this change to the DOM; make it through Yew"
    fi
}

reroute_dom_calls
mv index.html template.html
app=$(name_by_content app)
worker=$(name_by_content worker)
background=$(name_by_content background)
if [ "$TRUNK_PROFILE" = release ]; then "$root/scripts/notices.sh"; else cat "$root/LICENSE-MIT"; fi >notices.txt
release=$(cat ./* "$root"/www/*.js "$root/www/offline/sw.js" "$root/scripts/site.sh" | digest)

if [ "$TRUNK_PROFILE" = release ]; then
    page file_url true >index.html
    page data_url false >alibi.html
    {
        printf 'const cached = { release: "%s", files: ["%s", "%s", "%s", "notices.txt"] };\n' \
            "$release" "$app" "$worker" "$background"
        cat "$root/www/offline/sw.js"
    } >sw.js
else
    page file_url false >index.html
fi
rm template.html app.js worker.js background.js ./*.css
