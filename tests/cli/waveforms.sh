#!/usr/bin/env bash
# Other programs read our VCD, and find in it what a scenario sent.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# The bytes that a sigrok decoder reads, on one line.
sigrok() { sigrok-cli -I vcd:downsample=10 -i "$1" -P "$2" -A "$3" | awk '/[0-9A-F][0-9A-F]$/ { print $NF }' | xargs; }
pins() { awk '$1 == "$var" { print $5 }' "$1" | xargs; }
same() { [ "$1" = "$2" ] || fail "\"$1\" is not \"$2\""; }

for chip in et6202 etk6207 et6218r et1651 et6226; do
    exits 0 segsim run "$ROOT/examples/scenarios/$chip.scn" --vcd $chip.vcd --json run.json
    exits 0 vcd2fst $chip.vcd $chip.fst
    same "$(fst2vcd $chip.fst | grep -c '^.var')" "$(grep -c '^.var' $chip.vcd)"
    exits 0 segsim check --chip $chip --from-power-on $chip.vcd --json -
    json '[.state, .margins, .frames_digest]' "$(jq -c '[.state, .margins, .frames_digest]' run.json)"
done

spi=spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first
same "$(sigrok et6202.vcd $spi spi=mosi-data)" '00 40 C0 7D 00 5B 00 3F 00 5B 00 8F 42 00 02 00 00 00'
same "$(sigrok et6226.vcd i2c:scl=CLK:sda=DAT:address_format=unshifted \
    i2c=address-read:address-write:data-read:data-write)" '68 7D 6A DB 6C 5B 6E 7D 48 41 4F 55 4F 15'

same "$(pins et6202.vcd)" 'CLK DIO STB GR1 GR2 GR3 GR4 SG1 SG2 SG3 SG4 SG5 SG6 SG7 SG8 SG9 SG10 SG12_GR7 SG13_GR6 SG14_GR5 K1 K2'
same "$(pins etk6207.vcd)" 'CLK DIO STB GR1 GR2 GR3 GR4 SG1 SG2 SG3 SG4 SG5 SG6 SG12_GR7 SG13_GR6 SG14_GR5 K2'
same "$(pins et6218r.vcd)" 'CLK DIO STB GR1 GR2 GR3 GR4 SG1 SG2 SG3 SG4 SG5 SG6 SG7 SG14_GR5 K1'
same "$(pins et1651.vcd)" 'CLK DIO DIG1 DIG2 DIG3 DIG4 SG1 SG2 SG3 SG4 SG5 SG6 SG7 K1'
same "$(pins et6226.vcd)" 'CLK DAT GR1 GR2 GR3 GR4 SG1 SG2 SG3 SG4 SG5 SG6 SG7 DP_KP'

# At 14/16, GR1 is low for 448 us of each 2.56 ms frame.
same "$(sigrok-cli -I vcd:downsample=1000 -i et6202.vcd -P timing:data=GR1 -A timing=time |
    awk '{ print $2 }' | sort -u | xargs)" '2.112 448.000'
