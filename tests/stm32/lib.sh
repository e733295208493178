# shellcheck shell=bash
# For the STM32 tests, which keep each small firmware beside what is expected of it.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# compile [FLAG...] <SOURCE: makes main.c and main.elf, for the core in $CPU.
CPU=cortex-m3 FIRMWARE=$ROOT/tests/stm32/firmware
compile() {
    cat >main.c
    clang --target=arm-none-eabi -mcpu="$CPU" -mfloat-abi=softfp -Os -gdwarf-4 -ffreestanding \
        -nostdlib -fuse-ld=lld -w -include "$FIRMWARE/mcu.h" -T "$FIRMWARE/link.ld" "$@" main.c \
        -o main.elf
}

# on_both FUNCTION: runs it for an F103 and for an F401.
on_both() { for CPU in cortex-m4 cortex-m3; do "$1"; done; }

# runs STATUS [OPTION...]: main.elf on an ET1651, with the JSON report on stdout.
runs() {
    local status=$1
    shift
    exits "$status" segsim run --chip et1651 --vdd 3.3 --pins clk=PB10,dio=PB11 --for 50ms \
        --json - "$@" main.elf
}

# steps 'STEP; STEP...': writes steps.scn.
steps() { tr ';' '\n' <<<"$1" >steps.scn; }

# plays STEPS: as `runs`, in a scenario, which must pass.
plays() {
    steps "$1"
    exits 0 segsim run --chip et1651 --vdd 3.3 --pins clk=PB10,dio=PB11 --json - steps.scn main.elf
}

# says TEXT: that was the last run's serial output.
says() { json '.serial | rtrimstr(" ")' "\"$1\""; }

# blames RULE LINE TEXT: the last run has this finding, at this line of main.c.
blames() {
    json ".findings[] | select(.rule == \"$1\") | [.source, (.message | contains(\"$3\"))]" \
        "[\"main.c:$2\",true]"
}
