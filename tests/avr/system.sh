#!/usr/bin/env bash
# shellcheck disable=SC2119 # `finds` alone means no findings
# Interrupts, sleep, the clock prescaler, the watchdog, the EEPROM, the USART and the ADC, against
# the ATmega328P's datasheet. Timer 1 is the stopwatch.
# shellcheck source=tests/avr/lib.sh
source "$ROOT/tests/avr/lib.sh"

# An interrupt takes 4 cycles, and 4 more from sleep; the vector's JMP takes 3 and LDS reads in its
# second. So a handler finds the count 8, or 12, past the overflow.
compile <<'END'
ISR(TIMER1_OVF_vect, ISR_NAKED) { asm("lds r2, 0x84\nreti"); }
register uint8_t seen asm("r2");
int main(void) {
    show(0x06);
    TCCR1B = 1, TIMSK1 = 1, TCNT1 = -20; sei();
    asm volatile(".rept 40\nnop\n.endr" ::: "r2");
    print(seen);
    TCNT1 = -20; sleep_enable(); sleep_cpu();
    asm volatile("" ::: "r2");
    print(seen);
    TIMSK1 = 0;
}
END
says "08 0c"

# One instruction runs after SEI, and one after each RETI. The lower vector goes first.
compile <<'END'
register uint8_t steps asm("r2");
volatile uint8_t first, second;
ISR(TIMER0_OVF_vect) { second = steps; }
ISR(TIMER2_OVF_vect) { first = steps; }
int main(void) {
    show(0x06);
    TCCR0B = TCCR2B = TIMSK0 = TIMSK2 = 1, _delay_us(20), TCCR0B = TCCR2B = 0;
    asm volatile("clr r2\nsei\ninc r2\ninc r2\ninc r2\ninc r2" ::: "r2", "memory");
    print(first), print(second);
}
END
says "01 02"

# SLEEP needs SE. Power-down stops timer 1, in 1024ths, while the watchdog counts its 16 ms; idle
# does not. With the clock divided by 4, those 16 ms are 62 such ticks, not 250.
compile <<'END'
#include <avr/power.h>
EMPTY_INTERRUPT(WDT_vect);
static void nap(uint8_t control) { SMCR = control; wdt_reset(); TCNT1 = 0, GTCCR = 1; sleep_cpu(); print(TCNT1); }
int main(void) {
    show(0x06);
    TCCR1B = 5, WDTCSR = _BV(WDIE); sei();
    nap(0), nap(_BV(SE)), nap(_BV(SE) | SLEEP_MODE_PWR_DOWN);
    CLKPR = 2, nap(_BV(SE));
    clock_prescale_set(clock_div_4), nap(_BV(SE));
}
END
says "00 fa 00 fa 3e"
prints "The firmware sets the clock prescaler"

# The crystal takes 16K cycles to start after power-down, and 6 after standby. Timer 2 has its own.
compile <<'END'
EMPTY_INTERRUPT(TIMER2_OVF_vect);
static void nap(uint8_t mode) { SMCR = _BV(SE) | mode; sleep_cpu(); print(TCNT2); }
int main(void) {
    show(0x06);
    ASSR = _BV(AS2), TCCR2B = TIMSK2 = 1; sei();
    nap(SLEEP_MODE_PWR_SAVE), nap(SLEEP_MODE_EXT_STANDBY);
}
END
says "21 00"

# In ticks of 64 us: an EEPROM write takes 3.4 ms. A frame of 8N1 at 9,615 baud takes 1.04 ms, and
# one of 8E2 1.25 ms. In ADC clocks of 8 us, the first conversion takes 25 and the next 13.
compile <<'END'
#include <avr/eeprom.h>
static void begin(uint8_t clock) { TCCR1B = clock, GTCCR = 1, TCNT1 = 0; }
static uint8_t frame(uint8_t format) {
    UCSR0C = format, UDR0 = '.', UDR0 = '.';
    loop_until_bit_is_set(UCSR0A, UDRE0);
    begin(5), UCSR0A = _BV(TXC0);
    loop_until_bit_is_set(UCSR0A, TXC0);
    return TCNT1;
}
static void convert(void) {
    ADCSRA = _BV(ADEN) | _BV(ADSC) | 7, begin(1);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    print(TCNT1 / 128);
}
int main(void) {
    show(0x06);
    eeprom_write_byte(0, 0x5a), begin(5);
    uint8_t stored = eeprom_read_byte(0), took = TCNT1;
    UBRR0 = 103, UCSR0B = _BV(TXEN0);
    uint8_t plain = frame(0x06), long_one = frame(0x2e);
    UBRR0 = 0;
    print(stored), print(took), print(plain), print(long_one);
    convert(), convert();
}
END
says "....5a 35 10 13 19 0d"

# The ADC gives 1024 Vin / Vref. Timer 0's overflow can start it.
cat >volts.scn <<'END'
chip et1651
set pin A0 1.25V
set pin A7 0.55V
wait 100ms
END
compile <<'END'
static void convert(uint8_t input) {
    ADMUX = input, ADCSRA = _BV(ADEN) | _BV(ADSC) | 7;
    loop_until_bit_is_clear(ADCSRA, ADSC);
    print16(ADC);
}
int main(void) {
    show(0x06);
    convert(0x40), convert(0xc7), convert(0xc0), convert(0x4e), convert(0x60);
    ADMUX = 0x47, ADCSRB = 4, ADCSRA |= _BV(ADATE), TCCR0B = 3, _delay_ms(2);
    print16(ADC);
}
END
exits 0 segsim run volts.scn main.elf
prints "01 00 02 00 03 ff 00 e1 40 00 00 70"

# Typed bytes come a frame apart. Of those that are not read in time, three are kept.
cat >typed.scn <<'END'
chip et1651
wait 70ms
type "ab"
wait 10ms
type "cdefg"
wait 50ms
END
compile <<'END'
static uint8_t next(void) { loop_until_bit_is_set(UCSR0A, RXC0); return UDR0; }
int main(void) {
    show(0x06);
    UBRR0 = 103, UCSR0B = _BV(RXEN0), TCCR1B = 5;
    uint8_t seen[7] = {next()};
    GTCCR = 1, TCNT1 = 0, seen[1] = next(), seen[2] = TCNT1;
    _delay_ms(20);
    seen[3] = UCSR0A & _BV(DOR0), seen[4] = next(), seen[5] = next(), seen[6] = next();
    for (uint8_t i = 0; i < 7; i++) print(seen[i]);
}
END
exits 0 segsim run typed.scn main.elf
prints "61 62 10 08 63 64 67"

# A scenario's levels wake the core, by INT0's edge and by a pin change.
cat >button.scn <<'END'
chip et1651
wait 70ms
set pin 2 low
wait 5ms
set pin 2 release
wait 5ms
set pin 8 low
wait 5ms
set pin 8 release
wait 5ms
END
compile -DDDR=DDRD -DCLK=0x10 -DDIO=0x20 <<'END'
ISR(INT0_vect) { print(0xa0 | (PIND & 4)); }
ISR(PCINT0_vect) { print(0xb0 | (PINB & 1)); }
int main(void) {
    show(0x06);
    PORTD = 4, PORTB = 1, EICRA = _BV(ISC01), EIMSK = PCMSK0 = PCICR = 1; sei();
    for (;;) sleep_mode();
}
END
exits 0 segsim run button.scn main.elf --json -
json .serial '"a0 b0 b1 "'

# A handler that uses the bus inside the main program's frame.
compile <<'END'
ISR(TIMER1_OVF_vect) { start(0x8f), stop(); }
int main(void) { TCCR1B = TIMSK1 = 1; sei(); for (;;) show(0x06); }
END
runs 1 --pins clk=2,dio=3
json '[.findings[].rule] | index("bus-collision") != null' true
compile <<'END'
ISR(TIMER1_OVF_vect) { start(0x8f), stop(); }
int main(void) { TCCR1B = TIMSK1 = 1; for (;;) { cli(); show(0x06); sei(); _delay_us(5); } }
END
runs 0
finds

# Going to sleep in idle mode starts a conversion.
compile <<'END'
EMPTY_INTERRUPT(ADC_vect);
int main(void) { ADMUX = 0x4e, ADCSRA = 0x8f; sei(); sleep_mode(); show(0x06), print16(ADC); }
END
says "00 e1"
