#!/usr/bin/env bash
# Prints the time and peak memory of `alibi info` on each format at two sizes, as a table.
# Usage: measure-formats.sh [ALIBI]. Needs GNU time.
set -euo pipefail
alibi=${1:-target/release/alibi}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# Three transitions to a state, as .fsm and in the two XML formats that Alibi does not write.
generate() {
    awk -v n="$1" -v to="$work/$1" 'BEGIN {
        fsm = to ".fsm"; sup = to ".supremica.xml"; ult = to ".ultrades.xml"
        print n > fsm
        print "<Automata><Automaton><Events>" > sup
        print "<Automaton><InitialState Id=\"0\"/><Events>" > ult
        for (e = 0; e < 3; e++) {
            printf "<Event id=\"%d\"/>\n", e > sup
            printf "<Event Id=\"%d\" Controllability=\"Controllable\"/>\n", e > ult
        }
        print "</Events><States>" > sup; print "</Events><States>" > ult
        for (s = 0; s < n; s++) {
            printf "<State id=\"%d\" name=\"s%d\"/>\n", s, s > sup
            printf "<State Id=\"%d\" Name=\"s%d\"/>\n", s, s > ult
        }
        print "</States><Transitions>" > sup; print "</States><Transitions>" > ult
        for (s = 0; s < n; s++) {
            printf "s%d\t0\t3\n", s > fsm
            for (e = 0; e < 3; e++) {
                t = (s * (2 * e + 1) + 1) % n
                printf "e%d\ts%d\tc\to\n", e, t > fsm
                printf "<Transition source=\"%d\" event=\"%d\" dest=\"%d\"/>\n", s, e, t > sup
                printf "<Transition Origin=\"%d\" Trigger=\"%d\" Destination=\"%d\"/>\n", s, e, t > ult
            }
        }
        print "</Transitions></Automaton></Automata>" > sup; print "</Transitions></Automaton>" > ult
    }'
    for format in json gen wmod jff; do
        "$alibi" convert "$work/$1.fsm" "$work/$1.$format" 2>/dev/null
    done
}

# Processor time as the mean of some runs, since one small run is near the clock's resolution.
measure() {
    # shellcheck disable=SC2016 # The inner shell expands these.
    command time -f '%U %S %M' -o "$work/used" \
        sh -c 'for _ in $(seq "$2"); do "$0" info "$1" >/dev/null 2>&1 || exit; done' "$alibi" "$1" "$2"
    awk -v runs="$2" '{ printf " %.0f ms, %.0f MiB |", 1000 * ($1 + $2) / runs, $3 / 1024 }' "$work/used"
}

generate 10000
generate 100000
printf '| Format | 10,000 states | 100,000 states |\n|---|---|---|\n'
for format in json fsm gen wmod supremica.xml ultrades.xml jff; do
    printf '| %s |' "$format"
    measure "$work/10000.$format" 20
    measure "$work/100000.$format" 3
    echo
done
