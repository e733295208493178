#!/usr/bin/env bash
# Wrong usage is exit 2, with a message that names the cause.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

sample=$ROOT/traces/samples/et6202.vcd
scenario=$ROOT/examples/scenarios/et6202.scn

refuses() {
    local message=$1
    shift
    exits 2 segsim "$@"
    complains "$message"
    [ ! -s stdout ] || fail "something went to stdout"
}

exits 0 segsim --version
grep -Eqx 'segsim [0-9]+\.[0-9]+\.[0-9]+' stdout || fail "no version"
exits 0 segsim --help
prints 'check --chip CHIP CAPTURE'
exits 0 segsim run --help
prints '--sweep'
exits 0 segsim chips
[ "$(cut -d' ' -f1 stdout | xargs)" = \
    'et6202 etk6207 et6218r et1651 et6226 tm1637 tm1638 tm1640 tm1650 tm1651 tm1628 tm1620 pt6964' ] ||
    fail "wrong chips"
exits 0 segsim chips ET6226
prints 'start-hold            100 ns'
exits 0 segsim rules clk-frequency
prints 'ET1651   at least 2.5 us'

refuses 'a command is missing'
refuses 'did you mean check?' chek
refuses 'did you mean data-hold?' rules data-hld
refuses 'choose from et6202 etk6207' chips z80
refuses 'a capture is missing' check --chip et6202
refuses 'which chip?' check "$sample"
refuses '--chip needs a value' check "$sample" --chip
refuses 'did you mean --strict?' check --strcit "$sample"
refuses '--strict takes no value' check --strict=yes "$sample"
refuses 'nowhere.vcd: No such file' check --chip et6202 nowhere.vcd
refuses 'only one capture' check --chip et6202 "$sample" "$sample"
refuses 'segsim run' check --chip et6202 "$scenario"
refuses 'segsim check' run "$sample"
refuses '--sweep is not an option' check --chip et6202 --sweep "$sample"
refuses '--mcu is for firmware' run --mcu uno "$scenario"
refuses 'the scenario is for ET6202, but --chip says ET1651' run --chip et1651 "$scenario"
refuses 'not a corner' run --corner hot "$scenario"
refuses 'from 3 V to 5.5 V' run --vdd 12 "$scenario"
refuses 'not a capacitance' run --capacitance 100 "$scenario"
refuses 'not a time' run --for 2 "$scenario"
refuses 'not a whole number' run --seed -1 "$scenario"
refuses 'not a rule' run --allow everything "$scenario"
refuses 'does not apply to ET6202' run --reading last-data-wins "$scenario"
refuses 'no OSC pin' run --osc 100k "$ROOT/examples/scenarios/et1651.scn"
refuses 'not a list such as' check --chip et6202 --pins clock=D0 "$sample"
refuses 'clk is given twice' check --chip et6202 --pins clk=D0,clk=D1 "$sample"
refuses 'the built-in boards are default clock' run --board klock "$scenario"

exits 0 segsim check --chip et1651 --pins clk=CLK,dat=DIO,stb=STB "$ROOT/traces/samples/et1651.vcd"

# A check that saw nothing never passes.
head -n 14 "$sample" >short.vcd
refuses 'short.vcd' check --chip et6202 short.vcd
complains 'no frame'
