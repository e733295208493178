# shellcheck shell=bash
# For tests of the command: `source "$ROOT/tests/lib.sh"`. ctest sets ROOT and BUILD.
# A test runs in a scratch folder with segsim on PATH, and stops at its first failure.
set -euo pipefail

PATH=$BUILD/bin:$PATH
# The tests share a build cache, and see nothing of the user's own cache or Arduino libraries.
export XDG_CACHE_HOME=$BUILD/cache ARDUINO_DIRECTORIES_USER=$BUILD/no-sketchbook
unset SEGSIM_CACHE_MB
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH"
touch stdout stderr

fail() {
    printf 'FAILED at %s:%s: %s\n' "${BASH_SOURCE[-1]}" "${BASH_LINENO[-2]}" "$*"
    tail -n 40 "$SCRATCH/stdout" "$SCRATCH/stderr"
    exit 1
} >&2

skip() {
    echo "skipped: $*"
    exit 77
}

# Sets CAPTURES to the recordings beside the project, which not everyone has.
need_captures() {
    CAPTURES=$ROOT/../shared/captures
    [ -d "$CAPTURES" ] || skip "no $CAPTURES"
}

# exits STATUS COMMAND...: runs it, and keeps what it prints in the files stdout and stderr.
exits() {
    local wanted=$1 status=0
    shift
    "$@" >"$SCRATCH/stdout" 2>"$SCRATCH/stderr" || status=$?
    [ "$status" = "$wanted" ] || fail "exit $status, not $wanted: $*"
}

# prints TEXT, complains TEXT: the last command's stdout or stderr holds it.
prints() { grep -qF -- "$1" "$SCRATCH/stdout" || fail "not on stdout: $1"; }
complains() { grep -qF -- "$1" "$SCRATCH/stderr" || fail "not on stderr: $1"; }

# json FILTER VALUE [FILE]: jq gives this compact value for the last stdout, or for the file.
json() {
    local seen
    seen=$(jq -c "$1" "${3:-$SCRATCH/stdout}") || fail "not JSON"
    [ "$seen" = "$2" ] || fail "$1 is $seen, not $2"
}

# finds [RULE...]: the JSON report on the last stdout has exactly these findings.
finds() {
    json '[.findings[].rule] | sort' "$(jq -cn '$ARGS.positional | sort' --args "$@")"
}
