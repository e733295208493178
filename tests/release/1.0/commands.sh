#!/usr/bin/env bash
# The commands that take no inputs, the exit statuses, and the name of each chip, board and reading.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"

has_line() { grep -Eq -- "$1" stdout || fail "no line matches $1"; }

exits 0 segsim --version
has_line '^segsim [0-9]+\.[0-9]+\.[0-9]+'
for help in --help -h help {check,decode,run,gui,cosim,chips,rules}\ {--help,-h}; do
    read -ra words <<<"$help"
    exits 0 segsim "${words[@]}"
    [ -s stdout ] || fail "$help prints nothing"
done

exits 0 segsim run et6202.scn
exits 0 segsim run - <et6202.scn
exits 0 segsim check --chip et1651 - <et1651.vcd
exits 0 segsim decode --chip et1651 - <et1651.vcd
has_line ' C0 06 5B 4F 66 '
has_line ' 42 -> F5 '
exits 1 segsim run et6202.scn --expect-text 9999
exits 1 segsim run test-mode.scn
exits 2 segsim
exits 2 segsim no-such-command
exits 2 segsim run --no-such-option et6202.scn
exits 2 segsim run no-such-file.scn
exits 2 segsim run et6202.scn --json no-such-folder/report.json
exits 2 segsim chips no-such-chip
exits 2 segsim rules no-such-rule

for chip in et6202 etk6207 et6218r et1651 et6226; do
    exits 0 segsim chips
    has_line "^$chip +${chip^^} "
    exits 0 segsim chips "${chip^^}"
    prints "${chip^^}"
    exits 0 segsim run --strict --chip "${chip^^}" "$chip.scn" --json -
    json .chip "\"$chip\""
    all_met
    for board in default clock reversed bargraph matrix CLOCK; do
        reports segsim run "$chip.scn" --board "$board"
    done
done

meets "$SHOW; expect text 1234; expect led digit1.b on; expect led gr1-sg9 off" --chip et6202 --board default
meets "$SHOW; expect text \"   4321\"" --chip et6202 --board reversed
meets "$SHOW; send c0 86 00 db; expect text 12:34; expect led colon on; expect led AM on;
    expect led PM off; expect led ALARM off" --chip et6202 --board clock
for board in bargraph matrix; do
    meets "$SHOW; expect text \"\"; expect led gr1-sg2 on; expect led gr1-sg1 off" --chip et6202 --board $board
done

segsim rules >listed
while read -r severity names; do
    for rule in $names; do
        grep -Eq "^$rule +$severity " listed || fail "$rule is not listed as $severity"
        exits 0 segsim rules "$rule"
        prints "$rule ($severity)"
        write_steps "chip et6202; $SHOW; expect no finding $rule"
        exits 0 segsim run steps.scn --allow "$rule"
    done
done <<'EOF'
error clk-pulse-width data-setup data-hold stb-pulse-width clk-to-stb read-wait clk-frequency
error start-setup start-hold stop-setup stop-hold partial-byte invalid-command test-mode
error during-reset floating-line slow-edge early-sample stuck crash
warning undocumented-command address-range read-overrun unexpected-data write-in-read-mode
warning missing-stop no-ack bus-contention power-on-wait mode-not-set uninitialised-ram
warning hidden-data display-left-off keys-not-scanning logic-level over-current
note unproven-timing
EOF

# reading NAME 'CHIP...' STEPS: each chip takes the reading, and on the first it alone meets STEPS.
reading() {
    local chip
    for chip in $2; do
        reports segsim run "$chip.scn" --reading "$1"
    done
    meets "chip ${2%% *}; $3" --reading "$1"
    misses "chip ${2%% *}; $3"
}
three='et6202 etk6207 et6218r'
reading deaf-at-first "$three" 'send 8f; expect display off'
reading address-wraps "$three et1651" "$SHOW; send cd 00 07; expect ram 00 07"
reading data-needs-address "$three et1651" "$SHOW; send c0; send 40 07; expect ram 00 06"
reading address-ends-read "$three et1651" "$SHOW; read 42; send c0 07; expect ram 00 07"
reading commands-chain "$three et1651" 'wait 200ms; send 00 8f; expect display on'
reading read-clears-keys "$three et1651" "$SHOW; press ks1 k1; wait 20ms;
    timing clock 250kHz; read 42 bytes 1; read 42 expect 00"
reading overrun-reads-ff "$three" "$SHOW; read 42 expect 00 00 00 00 00 ff"
reading scan-needs-control 'et6202 et1651' 'press ks1 k1; wait 200ms; read 42 expect 00'
reading reserved-bits-matter et1651 'wait 10ms; send 9f; expect display off'
reading highest-key-wins et1651 'press ks1 ks3; wait 20ms; read 42 expect f5'
reading sibling-commands et6226 'wait 100ms; send 4a 01; expect display on'
reading last-data-wins et6226 'wait 100ms; send 68 06 07; expect ram 00 07'
reading wake-needs-enable et6226 'wait 100ms; send 48 04; press ks1 gr1; wait 200ms; read 4f expect 2e'
# A START, the command 80 and its ACK, and then no STOP.
bit='pin clk low; wait 5us; pin dio LEVEL; wait 5us; pin clk high; wait 5us'
reading start-needs-stop 'et1651 et6226' "wait 10ms; pin dio low; wait 5us; repeat 7; ${bit/LEVEL/low}; end;
    repeat 3; ${bit/LEVEL/release}; end; send 8f; expect display off"
