#!/usr/bin/env bash
# TM1637's rising address goes from its last byte back to its first, and no other part's does.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# sends CHIP FRAME...: the two sides agree on these frames. The report has the Verilog's RAM.
sends() {
    printf 'chip %s\nwait 200ms\n' "$1" >frames.scn
    printf 'send %s\n' "${@:2}" >>frames.scn
    exits 0 segsim cosim frames.scn --json -
}

# Six digits from address 03, as TM1637TinyDisplay writes them.
sends tm1637 40 'c3 01 02 03 04 05 06'
json .state.ram '[4,5,6,1,2,3]'

# It goes round as often as there is data.
sends tm1637 40 'c5 01 02 03 04 05 06 07 08'
json .state.ram '[8,3,4,5,6,7]'

# A fixed address stays at 05.
sends tm1637 44 'c5 01 02'
json .state.ram '[null,null,null,null,null,2]'

# From 06 and above, data is dropped until another address is set.
for address in c6 c7 cf; do
    sends tm1637 40 "$address 01 02 03 04 05 06 07 08 09 0a 0b 0c" '40 0d' 'c1 0e'
    json .state.ram '[null,14,null,null,null,null]'
done

# The other parts take their last byte, and drop what follows it.
for last in et1651:c3 tm1651:c3 tm1620:cb et6202:cd etk6207:cd et6218r:cd tm1628:cd pt6964:cd \
    tm1638:cf tm1640:cf; do
    sends "${last%:*}" 40 "${last#*:} 01 02 03"
    json '.state.ram | [.[-1], (.[:-1] | unique)]' '[1,[null]]'
done
