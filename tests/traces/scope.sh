#!/usr/bin/env bash
# An oscilloscope shows the real wires, so they are reported and held to the rules on wires.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# record VOLTS RC_NS: an ET1651 is sent 40 in steps of 2 us, with lines that charge to VOLTS.
record() {
    awk -v top="$1" -v rc="$2" '
        function hold(steps, clk, dio,    n) {
            for (n = 0; n < 100 * steps; n++) {
                c = clk ? top - (top - c) * exp(-20 / rc) : 0
                d = dio ? top - (top - d) * exp(-20 / rc) : 0
                printf "%.6e,%.2f,%.2f\n", 2e-8 * row++ - 1e-5, c + (row * 7 % 5 - 2) / 40, d
            }
        }
        BEGIN {
            print "x-axis,1,2\nsecond,Volt,Volt"
            c = d = top
            hold(4, 1, 1); hold(1, 1, 0)
            for (bit = 0; bit < 10; bit++) {
                hold(1, 0, bit == 7); hold(2, 0, bit == 6); hold(1, 1, bit == 6)
            }
            hold(2, 1, 0); hold(60, 1, 1)
        }' >scope.csv
}

# finds STATUS RULES [OPTION...]
finds() {
    exits "$1" segsim check --chip et1651 --json - "${@:3}" scope.csv
    json '[.findings[].rule]' "$2"
}

record 5 200
finds 0 '[]'
json '.capture | [.format, .threshold_volts, .wires.clk.rises, .wires.dio.high_volts]' \
    '["oscilloscope CSV",2.25,10,5]'
json '.capture.wires.dio.rise_ns | . > 190 and . < 202' true
exits 0 segsim check --chip et1651 scope.csv
prints "edges at 2.25 V; rises are from 1 V to 3.5 V"
prints "high 5.00 V, rise time 19"
finds 1 '["over-voltage"]' --vdd 3.3
exits 1 segsim check --chip et1651 --vdd 3.3 scope.csv
prints "ET1651 stands at most 3.8 V at a 3.3 V supply"

# A file for each channel, by name or as a folder.
mkdir channels
cut -d, -f1,2 scope.csv >channels/scope_1.csv
cut -d, -f1,3 scope.csv | gzip >channels/scope_2.csv.gz
for files in channels "channels/scope_2.csv.gz channels/scope_1.csv"; do
    # shellcheck disable=SC2086 # one word or two
    exits 0 segsim check --chip et1651 --json - $files
    json '[.frame_count, .capture.channels.clk, .capture.wires.clk.rises]' '[1,"1",10]'
done
exits 2 segsim check --chip et1651 scope.csv channels/scope_1.csv
complains "only one capture can be given"

# A file that ends before the traffic does, and one of levels that were sampled more slowly.
head -n 2000 channels/scope_1.csv >short.csv
exits 2 segsim check --chip et1651 --pins clk=1,dio=2 short.csv channels/scope_2.csv.gz
complains "1 is cut off"
awk -F, 'NR == 1 { print "Time [s],CLK" } NR % 25 == 3 { print $1 "," ($2 > 2.25) }' scope.csv >slow.csv
exits 0 segsim check --chip et1651 slow.csv channels/scope_2.csv.gz
prints ", 2 MHz"

record 3.3 50
finds 0 '["logic-level"]'
finds 0 '[]' --vdd 3.3
# One spike does not show that the line can reach V_IH.
record 3.3 400
sed -i '100s/,[^,]*,/,3.6,/' scope.csv
finds 0 '["logic-level"]'

record 1.8 50
exits 2 segsim check --chip et1651 scope.csv
complains "makes no edge at 2.25 V"
finds 0 '["logic-level"]' --threshold 0.9V

# A low level over V_IL, as with a poor ground, may be taken for a 1.
lift() {
    record 5 50
    awk -F, -v OFS=, -v low="$1" 'NR > 2 && $2 < low { $2 = low + (NR % 5 - 2) / 10 } 1' scope.csv >lifted.csv
    mv lifted.csv scope.csv
}
lift 0.9
finds 0 '[]'
lift 1.6
finds 1 '["logic-level"]' --strict
json '[.capture.wires.clk.low_volts, .capture.wires.dio.low_volts] | map(. * 10 | round)' '[16,0]'
exits 0 segsim check --chip et1651 scope.csv
prints "ET1651 needs at most 1 V"

record 50 50
exits 1 segsim check --chip et1651 scope.csv
prints "the probe's attenuation"

# CLK has 2 us, and must be high for 400 ns. It reaches 3.5 V after 1.2 time constants.
record 5 1200
finds 0 '[]'
for rc_ns in 1500 2200; do
    record 5 "$rc_ns"
    finds 0 '["marginal-edge"]'
    finds 1 '["marginal-edge"]' --strict
done
record 5 2750
exits 1 segsim check --chip et1651 scope.csv
prints "[clk-pulse-width]"
