#!/usr/bin/env bash
# Each format, telling the MCU, and what is refused.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

refuses() {
    exits 2 segsim run --chip et1651 --for 10ms "${@:2}"
    complains "$1"
}

# convert FORMAT FILE: the host's objcopy knows no ARM, but can copy any ELF file's bytes.
convert() { objcopy -I elf32-little -O "$1" main.elf "$2"; }

program='int main(void) { enable_clocks(); show(0x4f5b06); }'
formats() {
    local file mcu=stm32f103
    [ "$CPU" = cortex-m3 ] || mcu=stm32f401
    compile <<<"$program"
    convert ihex main.hex
    convert binary main.bin
    for file in main.elf main.hex main.bin; do
        exits 0 segsim run --chip et1651 --vdd 3.3 --for 10ms --strict --json - "$file"
        json '[.engine, .mcu, .mcu_assumed, .pins, .state.ram[0:3]]' \
            '["stm32","'$mcu'",true,{"clk":"PB10","dio":"PB11"},[6,91,79]]'
    done
}
on_both formats

head -c 60 main.bin >short.bin
head -c 400 main.elf >short.elf
head -n 3 main.hex >short.hex
head -c 2000 /dev/zero >zero.bin
head -c 1100000 /dev/zero >large.bin
touch empty.bin
refuses "short.bin: its reset vector" short.bin
refuses "short.elf: the file is cut short" short.elf
refuses "short.hex:3: the file is cut short" short.hex
refuses "zero.bin: it does not begin with the vector table" zero.bin
refuses "large.bin: it is larger than" large.bin
refuses "empty.bin: there is no program in it" empty.bin
refuses "missing.bin: No such file" missing.bin
refuses "cannot run on --mcu uno; choose from stm32f103, stm32f401 or stm32f411" main.elf --mcu uno
refuses "built for stm32f1, so it cannot run on --mcu stm32f411" main.bin --mcu stm32f411
refuses "--gpio-time is for sources" main.elf --gpio-time 1us
refuses "--mcu-clock takes its crystal" main.elf --mcu-clock 1kHz
refuses "PZ1" main.elf --pins clk=PZ1,dio=PB11

# The name of ST's start-up file tells the part.
CPU=cortex-m4
echo '.file "startup_stm32f411xe.s"' >f411.s
echo '.file "startup_stm32l476xx.s"' >l476.s
compile f411.s <<<"$program"
runs 0
json '[.mcu, .mcu_assumed]' '["stm32f411",false]'
compile l476.s <<<"$program"
refuses "built for stm32l476, but segsim runs STM32 binaries only for" main.elf

# Only a large F103 has TIM6.
echo '.file "startup_stm32f103c8tx.s"' >c8.s
timer='int main(void) { begin(); RCC->APB1ENR |= 16; *(word *)0x40001000 = 1; }'
CPU=cortex-m3 compile c8.s <<<"$timer"
runs 1 --strict
blames missing-setup 1 "this stm32f103 has no TIM6"
runs 0 --strict --mcu stm32f103re
CPU=cortex-m3 compile <<<"$timer"
runs 0 --strict
json 'any(.assumptions[]; contains("taken to have TIM6"))' true

# A stack that starts low does not bound the RAM, and a program may follow a boot loader.
sed 's/stack_top = .*/stack_top = 0x20000800;/; s/0x08000000/0x08004000/' "$FIRMWARE/link.ld" >link.ld
cp "$FIRMWARE"/*.h .
FIRMWARE=. compile <<<'int main(void) { begin(); *(word *)0x20014000 = 1; }'
runs 0 --strict
json 'any(.assumptions[]; contains("lies at 0x08004000"))' true

compile <<<'int main(void) { *(word *)0x48000414 = 1; }'
convert binary main.bin
refuses "another family" main.bin
CPU=cortex-m0 compile <<<'int main(void) {}'
refuses "built for a Cortex-M0" main.elf
