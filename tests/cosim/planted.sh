#!/usr/bin/env bash
# The comparison can fail: each planted fault is caught, and named for what it is.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
planted=$1

# caught FAULT[=NUMBER] CHIP PATTERN [FRAMES]
caught() {
    local fault=$1 frames=${4:-5000}
    [[ $fault == *=* ]] || fault+='=1'
    exits 1 env "PLANT_$fault" "$planted" --chip "$2" --random "$frames" --seed 9 --json -
    json "[.ok, .cosim.mismatches, .frame_count < $frames]" '[false,1,true]'
    grep -Eq "mismatch at [0-9.]+ ms, seed 9: $3" stdout || fail "$1 on $2 is not \"$3\""
}

for chip in et6202 etk6207 et6218r et1651 et6226; do
    exits 0 "$planted" --chip $chip --random 200 --seed 9
    caught DUTY $chip '(GR|DIG|SG1._GR). is . in the model and . in the Verilog'
    caught KEY $chip 'key byte . is .. in the model and .. in the Verilog'
    caught EARLY $chip '.* in the model and'
    caught PROMISE $chip '.* changed, and the model had promised no change for 1 ps more'
    caught JUMP_LIGHT $chip 'the LED at GR1 and SG1 .* in the model after a long jump'
    caught JUMP_KEYS $chip '.* in the model after a long jump'
done
for chip in et1651 et6226; do
    caught ACK $chip 'DIO_PULL is 1 in the model and 0 in the Verilog'
    caught OWN_RISE $chip 'DIO_PULL is 1 in the model and 0 in the Verilog'
    caught HOST_RISE $chip 'DIO_PULL is 0 in the model and 1 in the Verilog'
done
# These show in ET1651's next ACK. ET6226 gives none, and its first key bit is never a 1.
caught FIRST_BIT et1651 'DIO_PULL is 1 in the model and 0 in the Verilog'
caught LAST_BIT et1651 'DIO_PULL is 1 in the model and 0 in the Verilog'
caught SECOND_BYTE et1651 'DIO_PULL is 0 in the model and 1 in the Verilog'

# A column of keys can be lost from the part's description, at the board, or inside the chip.
caught UNLISTED_COLUMN=2 et6202 "the part's .keys. is 0x1111111111 in the model and 0x3333333333"
for lost in et6202:K:1 et6202:K:2 etk6207:K:2 et6218r:K:1 et1651:K:1 et6226:GR:{1..4}; do
    IFS=: read -r chip pin n <<<"$lost"
    caught "REFUSED_COLUMN=$n" "$chip" "the key at KS.* and $pin$n exists, and the model refused" 30
    caught "DROPPED_COLUMN=$n" "$chip" "the key at KS.* and $pin$n is pressed, and the model left" 30
    caught "UNREAD_COLUMN=$n" "$chip" '(K.|SG.) is . in the model and . in the Verilog' 30
done
caught DROPPED_COLUMN=2 et6218r 'the key at KS.* and K2 does not exist, and the model took it'

# So can a segment, from the description or at its pin.
caught UNLISTED_SEGMENT=10 et6202 "the part's .segments. is 0x39FF in the model and 0x3BFF"
caught LOW_SEGMENT=10 et6202 'SG10 is 0 in the model and 1 in the Verilog'
caught LOW_SEGMENT=12 etk6207 'SG12_GR7 is 0 in the model and 1 in the Verilog'
caught LOW_SEGMENT=14 et6218r 'SG14_GR5 is 0 in the model and 1 in the Verilog'
caught LOW_SEGMENT=7 et1651 'SG7 is 0 in the model and 1 in the Verilog'
caught LOW_SEGMENT=8 et6226 'DP_KP is 0 in the model and 1 in the Verilog'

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

# The levels of GR2 in the VCD, as "scope time level".
awk '$1 == "$scope" { scope = $3 }
     $1 == "$var" && $5 == "GR2" { of[$4] = scope }
     /^#/ { time = substr($0, 2) }
     /^[01]/ && substr($0, 2) in of { print of[substr($0, 2)], time, substr($0, 1, 1) }' \
    cosim-mismatch.vcd >seen
diff seen - <<'END' || fail "the VCD does not show both sides"
model 0 1
verilog 0 1
model 544000000 0
verilog 544000000 0
verilog 574000000 1
END

rm cosim-mismatch.vcd
mkdir cosim-mismatch.vcd
exits 1 env PLANT_DUTY=1 "$planted" dim.scn
prints 'cannot write cosim-mismatch.vcd'
