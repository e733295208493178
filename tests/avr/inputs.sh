#!/usr/bin/env bash
# Files and options that cannot be used, and what a binary says about its own MCU.
# shellcheck source=tests/avr/lib.sh
source "$ROOT/tests/avr/lib.sh"

# refuses TEXT ARGUMENT...
refuses() {
    local text=$1
    shift
    exits 2 segsim run --chip et1651 --for 100ms "$@"
    complains "$text"
}

compile <<<'int main(void) { show(0x06); }'
avr-objcopy -O ihex main.elf main.hex
avr-objcopy -O binary main.elf main.uf2
avr-gcc -mmcu=atmega328p -w -c main.c -o object.elf
head -c 30 main.elf >header.elf
head -c 400 main.elf >short.elf
touch empty.elf empty.hex
echo words >words.elf
{ head -c 18 main.elf && printf '\x5e\x00' && tail -c +21 main.elf; } >xtensa.elf
{ head -c 28 main.elf && printf '\x35' && tail -c +30 main.elf; } >odd.elf
cp /bin/true host.elf

refuses "missing.elf: No such file" missing.elf
refuses "empty.elf: the file is empty" empty.elf
refuses "words.elf: not an ELF file" words.elf
refuses "header.elf: the file is cut short" header.elf
refuses "short.elf: the file is cut short" short.elf
refuses "object.elf: this is an object file" object.elf
refuses "odd.elf: its ELF header is damaged" odd.elf
refuses "xtensa.elf: built for Xtensa" xtensa.elf
refuses "host.elf: " host.elf
refuses "main.uf2: segsim runs sources, and STM32 or AVR binaries as .elf or .hex" main.uf2
refuses "must come alone" main.elf main.c
refuses "--library and --define are for sources" main.elf --library .

printf ':020000000C945E\n:02000200FFCF00\n:00000001FF\n' >checksum.hex
printf ':020000000C945E\n:0200020OFFCF2E\n' >letter.hex
printf ':020000000C94\n' >count.hex
printf ':020000041000EA\n:020000000C945E\n:00000001FF\n' >pico.hex
printf ':02900000FFCFA0\n:00000001FF\n' >large.hex
head -n 3 main.hex >short.hex
echo words >words.hex
refuses "checksum.hex:2: the checksum is 00, and should be 2E" checksum.hex
refuses "letter.hex:2: column 9 is not a hex digit" letter.hex
refuses "count.hex:1: the record has 12 hex digits, and its count calls for 14" count.hex
refuses "pico.hex:2: no AVR has memory at address 0x10000000" pico.hex
refuses "large.hex: 36866 bytes of flash and 0 of EEPROM do not fit an atmega328p" large.hex
refuses "short.hex:3: the file is cut short" short.hex
refuses "words.hex:1: not an Intel HEX record" words.hex
refuses "empty.hex: there is no program in it" empty.hex

refuses "cannot run on --mcu esp32; choose from uno," main.elf --mcu esp32
refuses "built for atmega328p, so it cannot run on --mcu mega" main.elf --mcu mega
refuses "clk=22: atmega328p has no such pin" main.elf --pins clk=22,dio=3
refuses "clk=PA0: atmega328p has no such pin" main.elf --pins clk=PA0,dio=3
refuses "clk and dio are both on pin PD2" main.elf --pins clk=2,dio=PD2
refuses "--gpio-time is for sources" main.elf --gpio-time 1us
refuses "an AVR cannot run at 5 Hz" main.elf --mcu-clock 5Hz
for mcu in uno Nano ATmega328P atmega328; do
    runs 0 --mcu $mcu
done

# Every core that is on offer starts, in silence, and runs a jump to itself.
printf ':02000000FFCF30\n:00000001FF\n' >halt.hex
refuses "choose from" halt.hex --mcu none
read -ra cores < <(sed 's/.*choose from //; s/,//g' stderr)
[ ${#cores[@]} -gt 30 ] || fail "only ${#cores[@]} cores"
for core in "${cores[@]}"; do
    exits 1 segsim run --chip et6202 --for 100ms --json - --mcu "$core" halt.hex
    finds stuck
    [ ! -s stderr ] || fail "$core spoke up"
done

compile -mmcu=atmega328 -DDDR=DDRD -DCLK=4 -DDIO=8 <<<'int main(void) { show(0x06); }'
runs 0 --mcu uno
compile -mmcu=atmega8515 <<<'int main(void) { show(0x06); }'
refuses "built for atmega8515, which simavr lacks" main.elf

# simavr's own tags give the clock: 3 us at 16 MHz are 6 us at 8 MHz. The EEPROM is loaded too.
compile "$(pkg-config --cflags-only-I simavr | cut -d' ' -f1)" -Wl,--section-start=.mmcu=0x910000 <<'END'
#include <avr/avr_mcu_section.h>
#include <avr/eeprom.h>
AVR_MCU(8000000, "atmega328p");
uint8_t EEMEM shape = 0x07;
int main(void) { show(eeprom_read_byte(&shape)); }
END
runs 0 --mcu-clock 8MHz
json .state.text '"7"'
mv stdout told.json
runs 0
json .margins "$(jq -c .margins told.json)"

# A build without simavr says how to get it.
mkdir -p bare/bin
cp "$BUILD/bin/segsim" bare/bin/
exits 2 bare/bin/segsim run --chip et1651 main.elf
complains "install libsimavr-dev"
