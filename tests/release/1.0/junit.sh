#!/usr/bin/env bash
# junit.sh PROGRAM: the shape of the JUnit report, and the names that CI keeps its history by.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"
program=$1

is_true() {
    [ "$(xmllint --xpath "boolean($1)" stdout)" = true ] || fail "not in the report: $1"
}

# writes STATUS SUITE COMMAND...: the report is one suite, whose counts agree with its cases.
writes() {
    local element
    exits "$1" segsim "${@:3}" --junit -
    is_true "count(/testsuites/testsuite) = 1 and //testsuite/@name = '$2'"
    is_true 'count(//testcase) = count(/testsuites/testsuite/testcase[@classname][@name])'
    for element in /testsuites //testsuite; do
        is_true "${element}[@tests = count(//testcase)][@failures = count(//testcase/failure)][@errors = 0]"
    done
}

# has_case GROUP NAME CONDITION
has_case() { is_true "//testcase[@classname = 'segsim.et6202.$1'][@name = '$2'][$3]"; }
passed='not(failure)' failed="failure[@message != ''][. != '']"

write_steps "chip et6202; $SHOW; expect text \"1234\"; expect grids 5"
writes 1 'segsim et6202 steps.scn' run steps.scn
has_case rules clk-pulse-width "$passed"
has_case rules hidden-data "$passed"
has_case expectations 'line 7: expect text "1234"' "$passed"
has_case expectations 'line 8: expect grids 5' "$failed"

writes 1 'segsim et6202 test-mode.scn' run test-mode.scn
has_case rules test-mode "$failed"
writes 0 'segsim et6202 unwritten.scn' run unwritten.scn
has_case rules uninitialised-ram "$passed and system-out != ''"

writes 0 'segsim et6202 et6202.scn' run et6202.scn --sweep
has_case sweep 'as given' "$passed"
has_case sweep '--corner slow' "$passed"

for command in check decode; do
    writes 0 'segsim et6202 et6202.csv' $command --chip et6202 et6202.csv
    has_case rules data-setup "$passed"
done

cp "$program" program
writes 0 'segsim et6202 program' run --chip et6202 program
is_true "contains(/testsuites/testsuite/system-out, 'later')"

if has_command cosim; then
    writes 0 'segsim et6202 et6202.scn' cosim et6202.scn
    has_case cosim cosim "$passed and system-out != ''"
fi
