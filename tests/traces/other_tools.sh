#!/usr/bin/env bash
# sigrok-cli and GTKWave open our VCD, and we read all that they write from it.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
command -v sigrok-cli >/dev/null || skip "no sigrok-cli"

printf 'chip et6226\nwait 30ms\nsend 68 06\nsend 6a 5b\nsend 6c 4f\nsend 6e 66\nsend 48 01\n' >digits.scn
exits 0 segsim run digits.scn --vcd ours.vcd

shows_1234() {
    exits 0 segsim check --chip et6226 --from-power-on --json - "$1"
    json '[.state.text, .frame_count]' '["1234",5]'
}

# With every pin, a sample is two bytes. At 100 MHz there are several chunks.
sigrok-cli -i ours.vcd -I vcd:downsample=10 -o fine.sr
shows_1234 fine.sr
shows_1234 - < <(cat fine.sr)

sigrok-cli -i ours.vcd -I vcd:downsample=1000 -o coarse.sr
for format in vcd csv csv:label={channel,off} csv:time=true:label={units,channel,off}{,:dedup=true}; do
    sigrok-cli -i coarse.sr -O "$format" >exported
    shows_1234 exported
done

# Converted in one step, it has a META line, and its times are all 0.
for format in vcd csv csv:time=true; do
    sigrok-cli -i ours.vcd -I vcd:downsample=1000 -O "$format" >exported
    shows_1234 exported
done

# An analogue channel is a channel too.
sigrok-cli -d demo --config samplerate=24M --samples 9000 -C D1,D5,A0 -o demo.sr
exits 2 segsim check --chip et6226 --pins clk=A1 demo.sr
complains 'no channel is called "A1"; the channels are D1, D5, A0'

if command -v vcd2fst >/dev/null; then
    vcd2fst ours.vcd ours.fst >/dev/null
    exits 2 segsim check --chip et6226 ours.fst
    complains "is an FST dump; pipe it in with: fst2vcd"
    fst2vcd ours.fst >gtkwave.vcd
    shows_1234 gtkwave.vcd
fi
