#!/usr/bin/env bash
# page.sh PAGE: what a page of the manual shows is true.
#   - Each `sh` block runs, and exits 0.
#   - In a `console` block each "$ " line runs, and prints the lines under it; "..." skips some.
#   - Those commands run as in one terminal: each starts in the folder where the last one ended.
#   - A `yaml` block's call of scripts/run exits 0.
#   - A block after <!-- from: PATH --> stands in that file.
#   - Each link to a file or a heading of ours leads to one, and the README leads to the page.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
page=$1

# Commands may write, so they run in a copy. There, scripts/run has nothing left to build.
mkdir -p segsim/scripts segsim/traces
cp -r "$ROOT"/{README.md,docs,examples} segsim/
cp -r "$ROOT/traces/samples" segsim/traces/
ln -s "$ROOT"/{firmware,mcu,model,rtl_cosim,tests} segsim/
ln -s "$ROOT/scripts/setup.sh" segsim/scripts/
ln -s "$BUILD" segsim/build
sed '/^mkdir -p/,/^) 9>/d' "$ROOT/scripts/run" >segsim/scripts/run
chmod +x segsim/scripts/run
export SEGSIM_BUILD=$BUILD
cd segsim

# The tests have no network, so the tutorial's git commands get small repositories of our own.
if url=$(grep -oP '^git clone \K\S+' "$ROOT/$page"); then
    cp -r "$ROOT/tests/docs/library" "$SCRATCH/library"
    git -C "$SCRATCH/library" init -q
    git -C "$SCRATCH/library" add .
    git -C "$SCRATCH/library" -c user.name=segsim -c user.email= commit -qm library
    git init -q
    git remote add origin "$SCRATCH/library"
    export GIT_CONFIG_GLOBAL=$SCRATCH/gitconfig
    git config --global "url.$SCRATCH/library.insteadOf" "$url"
    git config --global protocol.file.allow always
fi

run_sh() {
    exits 0 bash -e -c "$1"$'\n'"pwd >'$SCRATCH/folder'" </dev/null
    cd "$(<"$SCRATCH/folder")"
}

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
        run_sh "$block"
    elif [ "$kind" = yaml ]; then
        run_sh "segsim $(grep -oP 'scripts/run \K.*' <<<"$block")"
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

anchors() { sed -n 's/^#* //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -d '.,`'; }

while IFS='#' read -r path anchor; do
    target=$ROOT/$(dirname "$page")/${path:-$(basename "$page")}
    [ -e "$target" ] || fail "$page: a link to $path leads nowhere"
    [ -z "$anchor" ] || grep -qxF -- "$anchor" <(anchors "$target") ||
        fail "$page: $path has no heading $anchor"
done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$ROOT/$page")

[[ $page != docs/* || $page == docs/*/* ]] || grep -qF "($page)" "$ROOT/README.md" ||
    fail "the README does not lead to $page"
