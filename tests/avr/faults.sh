#!/usr/bin/env bash
# Firmware that idles, waits for ever or crashes.
# shellcheck source=tests/avr/lib.sh
source "$ROOT/tests/avr/lib.sh"

for idling in 'return 0' 'exit(1)' 'sei(); for (;;)' 'cli(); sleep_mode()' 'sei(); for (;;) sleep_mode()'; do
    compile <<<"int main(void) { show(0x06); $idling; }"
    runs 0
    finds
    json .state.text '"1"'
    [ ! -s stderr ] || fail "simavr spoke up"
done

# The watchdog resets the MCU, even out of a halt, and its pins are let go meanwhile.
for halt in 'for (;;)' 'sleep_mode()'; do
    compile <<END
int main(void) {
    uint8_t was_bitten = MCUSR & _BV(WDRF);
    MCUSR = 0, wdt_disable(), _delay_us(10);
    show(was_bitten ? 0x5b : 0x06);
    set(CLK, 0);
    if (!was_bitten) wdt_enable(WDTO_15MS);
    $halt;
}
END
    runs 0 --boot-time 20ms
    finds
    json '[.state.text, .frame_count]' '["2",6]'
    prints "The watchdog reset the MCU"
done

# After its reset the watchdog runs on, unless a board's boot loader turns it off.
compile <<'END'
uint8_t starts __attribute__((section(".noinit")));
int main(void) {
    if (!starts++) for (wdt_enable(WDTO_15MS);;);
    _delay_ms(30), show(0x06), print(MCUSR), print(starts);
    for (;;);
}
END
says "00 02" --mcu uno
runs 1 --boot-time 1ms
finds stuck

compile -mmcu=attiny85 -DDDR=DDRB -DCLK=4 -DDIO=8 <<<'int main(void) { show(0x06); USICR = _BV(USIWM0); }'
runs 0
prints "uses the USI, which is not modelled"

compile <<'END'
int main(void) {
    show(0x06);
    set(DIO, 0), bits(0x8f);
    while (!(PIND & DIO));
}
END
blames main.c:4
prints "the firmware waits for ever for DIO to go high, inside the frame of command 8F"

# crashes STATEMENT MESSAGE
crashes() {
    compile <<END
volatile char kept;
int main(void) {
    show(0x06);
    $1;
    for (;;);
}
END
    runs 1
    finds crash
    json .state.text '"1"'
    prints "$2"
    [ ! -s stderr ] || fail "simavr spoke up"
}
crashes '((void (*)(void))0x3000)()' "ran off the end of its flash"
blames main.c:4
crashes 'asm("nop\n.word 0x0001")' "ran into 0001, which is no instruction"
blames main.c:4
crashes '*(volatile char *)0x4000 = 1' "wrote past the end of RAM"
blames main.c:4
crashes '*(volatile char *)0x4000' "read past the end of RAM"
crashes 'abort()' "called abort()"
blames main.c:4
compile -mmcu=atmega8 <<<$'#include <assert.h>\nint main(void) { show(0x06); assert(TCNT0); }'
blames main.c:2
prints "as a failed assert() does"
compile <<<'int main(void) { show(0x06); for (;;) asm("rcall .+2\nnop\nnop"); }'
runs 1
json ".findings[0].message" \
    '"the firmware ran out of RAM: its stack grew to 2050 bytes, and ran into its variables"'
avr-objcopy -O ihex main.elf main.hex
exits 1 segsim run --chip et1651 --for 100ms main.hex
prints "the firmware let its stack leave the RAM"

# A .hex does not say what it is for.
compile -mmcu=atmega644 <<<'int main(void) { show(0x06); }'
avr-objcopy -O ihex main.elf main.hex
exits 1 segsim run --chip et1651 --for 100ms main.hex
prints "if it is not for an atmega328p, give --mcu"
exits 0 segsim run --chip et1651 --for 100ms --mcu atmega644 main.hex

# A function that the link has left out is not blamed for the addresses that it would have had.
compile -ffunction-sections -Wl,--gc-sections <<'END'
volatile char kept;
__attribute__((noinline)) void stray(void) { *(volatile char *)0x4000 = 1; }
void unused(void) {
    asm(".rept 400\nnop\n.endr");
    kept++;
}
int main(void) { stray(); }
END
blames main.c:2

# Debian's avr-gcc takes a plain -g for stabs.
avr-gcc -mmcu=atmega328p -Os -g main.c -o main.elf
blames main.c:2
