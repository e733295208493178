#!/usr/bin/env bash
# page.sh PAGE: what a page of the manual shows is true.
#   - Each `sh` block runs, and exits 0.
#   - In a `console` block each "$ " line runs, and prints the lines under it; "..." skips some.
#   - A block after <!-- from: PATH --> stands in that file.
#   - Each link to a file of ours leads to one, and the README leads to the page.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
page=$1

# Commands may write, so they run in a copy. There, scripts/run has nothing left to build.
mkdir -p copy/scripts copy/traces
cp -r "$ROOT"/{README.md,docs,examples} copy/
cp -r "$ROOT/traces/samples" copy/traces/
ln -s "$ROOT"/{firmware,mcu,model,rtl_cosim,tests} copy/
ln -s "$ROOT/scripts/setup.sh" copy/scripts/
ln -s "$BUILD" copy/build
sed '/^mkdir -p/,/^) 9>/d' "$ROOT/scripts/run" >copy/scripts/run
chmod +x copy/scripts/run
export SEGSIM_BUILD=$BUILD
cd copy

run_console() {
    local line pattern rest=
    while IFS= read -r line; do
        if [[ $line == '$ '* ]]; then
            bash -c "${line#'$ '}" >"$SCRATCH/stdout" 2>&1 </dev/null || true
            rest=$'\n'$(sed 's/ *$//' "$SCRATCH/stdout")$'\n'
        elif [ -n "$line" ] && [ "$line" != ... ]; then
            pattern=$(printf '%s' "$line" | sed 's/[][\\*?()|!+@]/\\&/g; s/\.\.\./*/g')
            [[ $rest == *$'\n'$pattern$'\n'* ]] || fail "$page: not printed, or not in order: $line"
            # shellcheck disable=SC2295 # the pattern is the line, with "..." as its only wildcard
            rest=$'\n'${rest#*$'\n'$pattern$'\n'}
        fi
    done <<<"$1"
}

check_block() {
    if [ -n "$from" ]; then
        [[ $(<"$ROOT/$from") == *"${block%$'\n'}"* ]] || fail "$page: a sample is not in $from: $block"
    elif [ "$kind" = sh ]; then
        exits 0 bash -e -c "$block" </dev/null
    elif [ "$kind" = console ]; then
        run_console "$block"
    fi
}

inside=false kind='' from='' block=''
while IFS= read -r line; do
    if [[ $line != '```'* ]]; then
        if $inside; then
            block+=$line$'\n'
        elif [[ $line =~ ^'<!-- from: '(.*)' -->'$ ]]; then
            from=${BASH_REMATCH[1]}
        fi
    elif $inside; then
        check_block
        inside=false from=''
    else
        inside=true kind=${line#'```'} block=''
    fi
done <"$ROOT/$page"

while read -r target; do
    [ -e "$ROOT/$(dirname "$page")/$target" ] || fail "$page: a link to $target leads nowhere"
done < <(grep -oP '\]\(\K(?!https?:)[^)#]+' "$ROOT/$page")

[[ $page != docs/* || $page == docs/*/* ]] || grep -qF "($page)" "$ROOT/README.md" ||
    fail "the README does not lead to $page"
