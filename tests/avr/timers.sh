#!/usr/bin/env bash
# The timers against their datasheets. Each expected value is from the formula beside it.
# shellcheck source=tests/avr/lib.sh
source "$ROOT/tests/avr/lib.sh"

# pulses MCU PIN SETUP: prints the length in cycles of each high and each low on an output.
pulses() {
    local port=${2:1:1} other=PB0
    [ "$2" != $other ] || other=PB3
    compile "-mmcu=$1" -DDDR=DDRB -DCLK=0 -DDIO=0 \
        <<<"int main(void) { DDR$port = _BV(${2:2}); $3; for (;;); }"
    segsim run --chip et1651 --boot-time 0 --for 6ms --pins "clk=$2,dio=$other" --vcd pin.vcd \
        main.elf >stdout || true
    awk '$1 == "$timescale" { cycle = $0 ~ /ps/ ? 62500 : 62.5 }
         $1 == "$var" && $5 == "CLK" { id = $4 }
         /^#/ { now = substr($1, 2) }
         $0 == "1" id { rose = now; if (was_high) printf "L%.0f ", (now - fell) / cycle }
         $0 == "0" id { fell = now; if (rose > 0) { was_high = 1; printf "H%.0f ", (now - rose) / cycle } }' pin.vcd
}

# wave MCU PIN HIGH PERIOD SETUP: the output settles to this, in cycles.
wave() {
    local seen pair="H$3 L$(($4 - $3))"
    seen=$(pulses "$1" "$2" "$5")
    seen=$(tail -c 60 <<<"$seen")
    [[ $seen == *"$pair $pair "* ]] || fail "$1, $5: not $pair, but $seen"
}

# Phase correct: the period is 2 N TOP, and the pulse 2 N OCR.
wave atmega328p PD6 1600 4080 'OCR0A = 100, TCCR0A = 0x81, TCCR0B = 2'
wave atmega328p PD5 60 80 'OCR0A = 40, OCR0B = 10, TCCR0A = 0x31, TCCR0B = 9'
wave atmega328p PD3 640 16320 'OCR2B = 10, TCCR2A = 0x21, TCCR2B = 3'
wave atmega328p PB1 600 1022 'OCR1A = 300, TCCR1A = 0x82, TCCR1B = 1'
wave atmega328p PB2 600 2046 'OCR1B = 300, TCCR1A = 0x23, TCCR1B = 1'
wave atmega328p PB1 600 2000 'TCCR1A = 0x82, TCCR1B = 0x11, ICR1 = 1000, OCR1A = 300'
wave atmega328p PB1 1000 2000 'OCR1A = 500, TCCR1A = 0x43, TCCR1B = 0x11'
wave atmega2560 PH6 640 16320 'OCR2B = 10, TCCR2A = 0x21, TCCR2B = 3'
wave atmega2560 PE5 200 510 'OCR3C = 100, TCCR3A = 0x09, TCCR3B = 1'
wave atmega2560 PL4 200 510 'OCR5B = 100, TCCR5A = 0x21, TCCR5B = 1'
wave atmega32u4 PB7 200 510 'OCR1C = 100, TCCR1A = 0x09, TCCR1B = 1'
wave atmega32u4 PC6 200 510 'OCR3A = 100, TCCR3A = 0x81, TCCR3B = 1'
wave atmega8 PB3 640 16320 'OCR2 = 10, TCCR2 = 0x63'
wave atmega8 PB2 200 510 'OCR1B = 100, TCCR1A = 0x21, TCCR1B = 1'
wave atmega16 PB3 200 510 'OCR0 = 100, TCCR0 = 0x61'
wave attiny13 PB1 200 510 'OCR0B = 100, TCCR0A = 0x21, TCCR0B = 1'
wave attiny84 PA6 200 510 'OCR1A = 100, TCCR1A = 0x81, TCCR1B = 1'

# Phase and frequency correct: the same.
wave atmega328p PB2 600 2000 'TCCR1A = 0x20, TCCR1B = 0x11, ICR1 = 1000, OCR1B = 300'
wave atmega2560 PH4 600 2000 'OCR4A = 1000, OCR4B = 300, TCCR4A = 0x21, TCCR4B = 0x11'
wave atmega32u4 PD7 400 2400 'TC4H = 2, OCR4C = 88, TC4H = 0, OCR4D = 100, TCCR4C = 9, TCCR4D = 1, TCCR4B = 2'

# Fast: the period is N (TOP + 1), and the pulse N (OCR + 1). CTC toggles at each N (OCR + 1).
wave atmega328p PD6 8 2048 'OCR0A = 0, TCCR0A = 0x83, TCCR0B = 2'
wave atmega328p PB1 301 1000 'TCCR1A = 0x82, TCCR1B = 0x19, ICR1 = 999, OCR1A = 300'
wave atmega328p PB3 80 160 'OCR2A = 9, TCCR2A = 0x42, TCCR2B = 2'
wave attiny85 PB1 3200 6400 'OCR1C = 99, OCR1A = 10, TCCR1 = 0x96'

# A new OCR waits for TOP in the phase-correct mode, which makes one lopsided pulse, and for BOTTOM
# in the frequency-correct one, which does not. Here the output is high around TOP.
changes='TCCR1B = 0x10, ICR1 = 1000, TCCR1B = 0x11; while (TCNT1 < 900); while (TCNT1 > 50); while (TCNT1 < 100); OCR1A = 600'
[[ $(pulses atmega328p PB1 "OCR1A = 300, TCCR1A = 0xc2, $changes") == *"H1100 L1200 H800 L1200"* ]] ||
    fail "phase correct does not load at TOP"
[[ $(pulses atmega328p PB1 "OCR1A = 300, TCCR1A = 0xc0, $changes") == *"H1400 L900 H800 L1200"* ]] ||
    fail "phase and frequency correct does not load at BOTTOM"

# OCR at either end gives a steady level.
for ends in 0 255; do
    [ -z "$(pulses atmega328p PD6 "OCR0A = $ends, TCCR0A = 0x81, TCCR0B = 1")" ] || fail "$ends pulses"
done

# Counts and flags, a tick at a time, with T1 as the clock: TOV1 is 01, OCF1B 04 and ICF1 20.
compile <<'END'
int main(void) {
    show(0x06);
    OCR1A = 9, OCR1B = 1, TCCR1A = _BV(WGM11), TCCR1B = _BV(WGM13) | 7, ICR1 = 3;
    DDRD |= _BV(5);
    for (uint8_t tick = 0; tick < 8; tick++) {
        TIFR1 = 0xff, PORTD = _BV(5), PORTD = 0, _delay_us(1);
        print(TCNT1), print(TIFR1);
    }
}
END
says "01 00 02 04 03 00 02 20 01 00 00 04 01 01 02 04"

# A flag that was set before its interrupt was enabled still interrupts. Capture reads the count.
# In 50 ms of 16 MHz / 64 / 510, timer 2 overflows 24 times; on a watch crystal, 6 times.
compile <<'END'
volatile uint8_t overflows;
ISR(TIMER2_OVF_vect) { overflows++; }
int main(void) {
    show(0x06);
    TCCR2B = 1, _delay_us(20), TCCR2B = 0; sei(); TIMSK2 = 1, _delay_us(1);
    print(overflows);
    TCNT1 = 0x1234, TCCR1B = _BV(ICES1), DDRB = PORTB = 1, _delay_us(1);
    print16(ICR1), print(TIFR1);
    overflows = TCNT2 = 0, TCCR2A = 1, TCCR2B = 4, _delay_ms(50);
    print(overflows);
    ASSR = _BV(AS2), TCCR2A = 0, TCCR2B = 1, overflows = TCNT2 = 0, _delay_ms(50);
    print(overflows);
}
END
says "01 12 34 20 18 06" --for 200ms

# An OCR has only the bits of a fixed TOP, as in the 8-bit PWM that Arduino's init() leaves on.
compile <<'END'
static void write(uint8_t mode) { TCCR1A = mode, OCR1A = 0x3f08, TCCR1A = 0, print16(OCR1A); }
int main(void) { show(0x06), write(1), write(2), write(3), write(0); }
END
says "00 08 01 08 03 08 3f 08"
