#!/usr/bin/env bash
# own_names.sh PROGRAM: firmware may use any name that is neither segsim_'s nor the vendor's.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"
program=$1

for firmware in "$ROOT/tests/native/own_names.c" "$program"; do
    exits 0 segsim run --chip et6202 "$firmware" --json -
    json .serial '"own firmware_reset\nown process_start\nown guest_wait\n"'
done

exits 0 "$program" --chip et6202 --for 1s
[ "$(grep '^own ' stdout | xargs)" = 'own firmware_reset own process_start own guest_wait' ] ||
    fail "the firmware's functions were not called just by the firmware"
