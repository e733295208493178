#!/usr/bin/env bash
# The sibling parts' sample traces, and the scenarios that they come from.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# sample CHIP BOARD TEXT: the trace shows this text, with its channels named or not.
sample() {
    sed -E 's/ S?CLK / D2 /; s/ (DIO|DAT|DIN) / D0 /; s/ STB / D1 /' "$ROOT/traces/samples/$1.vcd" >unnamed.vcd
    for trace in unnamed.vcd "$ROOT/traces/samples/$1.vcd"; do
        exits 0 segsim check --chip "$1" --board "$2" --strict --from-power-on --json - "$trace"
        json '[.state.text, .findings, .capture.better_chip]' "[\"$3\",[],null]"
    done
}

for entry in tm1637:1637.05 tm1638:1638-123 tm1640:1640-0123456789- tm1650:1650 tm1651:1651 \
    tm1628:12345 tm1620:-1234- pt6964:6964; do
    chip=${entry%:*}
    sample "$chip" default "${entry#*:}"
    digest=$(jq .frames_digest stdout)
    exits 0 segsim run --strict "$ROOT/examples/scenarios/$chip.scn" --json -
    json .frames_digest "$digest"
done

# suggests SAMPLE CHIP SUGGESTION
suggests() {
    segsim check --chip "$2" --json report.json "$ROOT/traces/samples/$1.vcd" >stdout 2>stderr || true
    json .capture.better_chip "$3" report.json
}

suggests tm1637 et1651 '"tm1637"'
suggests tm1638 et6202 '"tm1638"'
suggests tm1640 et1651 '"tm1640"'
suggests tm1650 et6226 '"tm1650"'
for twins in et1651:tm1651 et6202:tm1628 et6202:pt6964; do
    suggests "${twins%:*}" "${twins#*:}" null
    suggests "${twins#*:}" "${twins%:*}" null
done
suggests et6226 tm1650 null
