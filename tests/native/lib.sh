# shellcheck shell=bash
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# These tests are of the ports, so an Uno's sketch must not be run as a binary.
segsim() { command segsim "$@" --engine native; }

# says TEXT ARGUMENT...: the firmware prints exactly this, with | for each line's end, and does not
# crash. It need not send a frame. The chip is ET1651 unless the arguments or a scenario name one.
says() {
    local wanted=$1 chip=(--chip et1651)
    shift
    case "$*" in *--chip* | *.scn*) chip=() ;; esac
    segsim run "${chip[@]}" "$@" --json - >stdout 2>stderr || [ $? = 1 ] || fail "unusable: $*"
    json '[.findings[].rule] | index("crash")' null
    json '.serial // "" | gsub("\r?\n"; "|")' "$(jq -cn --arg text "$wanted" '$text')"
}

# finding RULE FILTER VALUE: a field of that finding in the last report.
finding() { json ".findings[] | select(.rule == \"$1\") | $2" "$3"; }

# at RULE FILE:LINE: where the last report puts that finding.
at() { finding "$1" '.source | sub(".*/"; "")' "\"$2\""; }

# put PATH: writes standard input to a file, and makes its folder.
put() { mkdir -p "$(dirname "$1")" && cat >"$1"; }
