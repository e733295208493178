#!/usr/bin/env bash
# Real I2C traffic, as voltages and from inside a frame, gives the bytes that sigrok's decoder finds.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
need_captures
command -v sigrok-cli >/dev/null || skip "no sigrok-cli"

# same_bytes FILE SIGROK_OPTION...
same_bytes() {
    segsim decode --chip et6226 "$1" >stdout 2>stderr || [ $? = 1 ] || fail "refused"
    grep -oE ' ms  ([0-9A-F]{2} )+' stdout | grep -oE '[0-9A-F]{2}' >ours
    sigrok-cli "${@:2}" -A i2c=address-read:address-write:data-read:data-write |
        grep -oE '[0-9A-F]{2}$' >theirs
    [ "$(wc -l <theirs)" -ge 10 ] || fail "sigrok finds too few bytes in $1"
    diff ours theirs >&2 || fail "the bytes of $1 differ from sigrok's"
}

file=$CAPTURES/exports/sigrok_i2c_begins_in_frame.sr
same_bytes "$file" -i "$file" -P i2c:scl=SCL:sda=SDA:address_format=unshifted

# sigrok's decoder takes no voltages, so it gets them cut at half the supply.
file=$CAPTURES/exports/tektronix_i2c.csv.gz
zcat "$file" | awk -F, '/^-?[0-9]/ { print ($3 > 2.5) "," ($2 > 2.5) }' >levels.csv
same_bytes "$file" -I csv:header=false:samplerate=50000000 -i levels.csv \
    -P i2c:scl=0:sda=1:address_format=unshifted
