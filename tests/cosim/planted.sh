#!/usr/bin/env bash
# The comparison can fail: each planted fault is caught, and named for what it is.
# shellcheck source=tests/cosim/lib.sh
source "$ROOT/tests/cosim/lib.sh"
planted=$1

# caught FAULT[=NUMBER] CHIP PATTERN [FRAMES]
caught() {
    local fault=$1 frames=${4:-5000}
    [[ $fault == *=* ]] || fault+='=1'
    exits 1 env "PLANT_$fault" "$planted" --chip "$2" --random "$frames" --seed 9 --json -
    json "[.ok, .cosim.mismatches, .frame_count < $frames]" '[false,1,true]'
    grep -Eq "mismatch at [0-9.]+ ms, seed 9: $3" stdout || fail "$1 on $2 is not \"$3\""
}

for chip in "${PARTS[@]}"; do
    exits 0 "$planted" --chip "$chip" --random 200 --seed 9
    caught DUTY "$chip" '(GR|DIG|SG1._GR)[0-9]+ is . in the model and . in the Verilog'
    caught EARLY "$chip" '.* in the model and'
    caught PROMISE "$chip" '.* changed, and the model had promised no change for 1 ps more'
    caught JUMP_LIGHT "$chip" 'the LED at GR1 and SG1 .* in the model after a long jump'
    [[ $chip != tm1640 && $chip != tm1620 ]] || continue # they have no keys
    caught KEY "$chip" 'key byte . is .. in the model and .. in the Verilog'
    caught JUMP_KEYS "$chip" '.* in the model after a long jump'
done
for chip in et1651 et6226 tm1637 tm1650; do
    caught ACK $chip 'DIO_PULL is 1 in the model and 0 in the Verilog'
    caught OWN_RISE $chip 'DIO_PULL is 1 in the model and 0 in the Verilog'
    caught HOST_RISE $chip 'DIO_PULL is 0 in the model and 1 in the Verilog'
done
# These show in ET1651's next ACK. ET6226 gives none, and its first key bit is never a 1.
caught FIRST_BIT et1651 'DIO_PULL is 1 in the model and 0 in the Verilog'
caught LAST_BIT et1651 'DIO_PULL is 1 in the model and 0 in the Verilog'
caught SECOND_BYTE et1651 'DIO_PULL is 0 in the model and 1 in the Verilog'

# What sets a sibling apart from its relative.
caught KEY_ORDER tm1637 'key byte 0 is F. in the model and E. in the Verilog'
caught KEY_SLOT tm1640 '(GR|SG)[0-9]+ is . in the model and . in the Verilog'
caught EARLY_STOP tm1640 '.* in the model and'
caught LAST_BYTE tm1637 'address is 0 in the model and 6 in the Verilog'
caught LAST_BYTE tm1651 'address is 4 in the model and 0 in the Verilog'
for chip in tm1638 tm1640; do
    caught WRAP $chip 'address is 16 in the model and 0 in the Verilog'
done
for chip in tm1620 tm1640; do
    caught KEYLESS_READ $chip '(fixed_address is .|read_mode is 0) in the model'
done
caught ONE_READ tm1650 '(DIO_PULL|DP_KP) is 1 in the model and 0 in the Verilog'
caught ASLEEP_KEYS tm1650 '(scanning is 0|DIG. is 1) in the model'
for fault in EARLIER_KEY EARLIER_PAIR CUT_SCAN STALE_KEY; do
    caught $fault tm1650 '(key byte 0|DP_KP|display_on) is .* in the model and'
done

# A column of keys can be lost from the part's description, at the board, or inside the chip.
caught UNLISTED_COLUMN=2 et6202 "the part's .keys. is 0x1111111111 in the model and 0x3333333333"
for lost in et6202:K:1 et6202:K:2 etk6207:K:2 et6218r:K:1 et1651:K:1 et6226:GR:{1..4} \
    tm1637:K:{1,2} tm1638:K:{1..3} tm1650:DIG:{1..4}; do
    IFS=: read -r chip pin n <<<"$lost"
    caught "REFUSED_COLUMN=$n" "$chip" "the key at KS.* and $pin$n exists, and the model refused" 30
    caught "DROPPED_COLUMN=$n" "$chip" "the key at KS.* and $pin$n is pressed, and the model left" 30
    caught "UNREAD_COLUMN=$n" "$chip" '(K.|SG.|[A-G]) is . in the model and . in the Verilog' 30
done
caught DROPPED_COLUMN=2 et6218r 'the key at KS.* and K2 does not exist, and the model took it'
caught DROPPED_COLUMN=1 tm1640 'the key at KS.* and K1 does not exist, and the model took it'
caught UNNAMED_K3 tm1638 "the part's set of pins is 0xB0FFFFF in the model and 0xF0FFFFF"

# So can a segment, from the description or at its pin.
caught UNLISTED_SEGMENT=10 et6202 "the part's .segments. is 0x39FF in the model and 0x3BFF"
caught LOW_SEGMENT=10 et6202 'SG10 is 0 in the model and 1 in the Verilog'
caught LOW_SEGMENT=12 etk6207 'SG12_GR7 is 0 in the model and 1 in the Verilog'
caught LOW_SEGMENT=14 et6218r 'SG14_GR5 is 0 in the model and 1 in the Verilog'
caught LOW_SEGMENT=7 et1651 'SG7 is 0 in the model and 1 in the Verilog'
caught LOW_SEGMENT=7 tm1650 'G is 0 in the model and 1 in the Verilog'
caught LOW_SEGMENT=8 et6226 'DP_KP is 0 in the model and 1 in the Verilog'

# And so can a grid.
caught PINLESS_GRID=6 tm1620 "GR6 is on pin -1 in the model and 22 in the Verilog's table"
for grid in {1..16}; do
    caught "LOW_GRID=$grid" tm1640 "GR$grid is 0 in the model and 1 in the Verilog"
done

# KS1 to KS4 wake ET6226, and KS5 to KS7 do not. 30 frames show any one key that is wrong.
for key in {1..4}{1..4}; do
    caught "WAKE=$key" et6226 '(asleep is 0|display_on is 1) in the model' 30
done
for key in {5..7}{1..4}; do
    caught "WAKE=$key" et6226 '(asleep is 1|display_on is 0) in the model' 30
done

# At 1/16 a grid is on from clock 16 to clock 32 of its slot, and a clock is 2 us. The display
# comes on in the first slot, so the second, at 512 us, is the first that is lit.
printf 'chip et6202\nsend 88\nwait 1000s\n' >dim.scn
exits 1 env PLANT_DUTY=1 "$planted" dim.scn --junit report.xml
prints 'FAIL: mismatch at 0.574000000 ms, seed 0: GR2 is 0 in the model and 1 in the Verilog'
prints 'both sides are in cosim-mismatch.vcd'
grep -q '<failure.*GR2 is 0' report.xml || fail "JUnit does not show the mismatch"

# levels_of PIN: its levels in the VCD, as "scope time level".
levels_of() {
    awk -v pin="$1" '
        $1 == "$scope" { scope = $3 }
        $1 == "$var" && $5 == pin { of[$4] = scope }
        /^#/ { time = substr($0, 2) }
        /^[01]/ && substr($0, 2) in of { print of[substr($0, 2)], time, substr($0, 1, 1) }' \
        cosim-mismatch.vcd
}
diff <(levels_of GR2) - <<'END' || fail "the VCD does not show both sides"
model 0 1
verilog 0 1
model 544000000 0
verilog 544000000 0
verilog 574000000 1
END

# The VCD has the pins that only a wide set holds.
exits 1 env PLANT_LOW_GRID=16 "$planted" --chip tm1640 --random 1
diff <(levels_of GR16) - <<'END' || fail "the VCD does not show GR16"
model 0 0
verilog 0 1
END
# KS1 is strobed after eight slots of 512 us.
printf 'chip tm1638\npress ks1 k3\nwait 5ms\n' >k3.scn
exits 1 env PLANT_UNREAD_COLUMN=3 "$planted" k3.scn
diff <(levels_of K3) - <<'END' || fail "the VCD does not show K3"
model 0 0
verilog 0 0
verilog 4096000000 1
END

rm cosim-mismatch.vcd
mkdir cosim-mismatch.vcd
exits 1 env PLANT_DUTY=1 "$planted" dim.scn
prints 'cosim-mismatch.vcd: cannot be written'
