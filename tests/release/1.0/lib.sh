# shellcheck shell=bash
# For the scripts of this folder. Each starts with a copy of inputs/ in its scratch folder.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

RELEASE=$ROOT/tests/release/1.0
cp -r "$RELEASE"/inputs/. .

# has_command COMMAND: false if this build was configured without gui or cosim.
has_command() {
    local headless=()
    [ "$1" != gui ] || headless=(--screenshot panel.png)
    [[ $(segsim "$1" "${headless[@]}" no-such-file 2>&1) != *"this build has no"* ]]
}

# holds FILTER: the jq condition is true of the last stdout.
holds() { json "$1" true; }

# reports COMMAND...: keeps what it prints, whether its verdict is a pass or not.
reports() {
    local status=0
    "$@" >"$SCRATCH/stdout" 2>"$SCRATCH/stderr" || status=$?
    [ "$status" -le 1 ] || fail "exit $status: $*"
}

# Conditions on a report's expectations. Those that go the wrong way are named.
all_met() {
    json '[.expectations[] | select(.ok | not) | .step]' '[]'
    holds '.expectations | length > 0'
}
none_met() {
    json '[.expectations[] | select(.ok) | .step]' '[]'
    holds '.expectations | length > 0'
}

# write_steps 'STEP; STEP...': makes steps.scn.
write_steps() { tr ';' '\n' <<<"$1" >steps.scn; }

# meets 'STEP; STEP...' [OPTION...]: every expectation is met, whatever the findings are.
meets() {
    write_steps "$1"
    reports segsim run steps.scn --json - "${@:2}"
    all_met
}

# misses 'STEP; STEP...' [OPTION...]: no expectation is met, and the run fails.
misses() {
    write_steps "$1"
    exits 1 segsim run steps.scn --json - "${@:2}"
    none_met
}

# Steps that show 1234 on an ET6202.
# shellcheck disable=SC2034 # for the scripts
SHOW='wait 200ms; send 00; send 40; send c0 06 00 5b 00 4f 00 66 00; send 8f'
