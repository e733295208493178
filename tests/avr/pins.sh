#!/usr/bin/env bash
# The ports: open drain, pull-ups, toggles, what counts as a sample, and interrupts from the wire.
# shellcheck source=tests/avr/lib.sh
source "$ROOT/tests/avr/lib.sh"

# An edge is exact to the cycle: SBI takes two.
compile <<'END'
int main(void) {
    PORTD = CLK, DDRD = CLK;
    set(DIO, 0);
    for (uint8_t i = 0; i < 9; i++) { _delay_us(3); asm("cbi 0x0b, 2\nnop\nsbi 0x0b, 2"); }
    DDRD = DIO, PORTD = 0;
    set(CLK, 0), stop();
}
END
runs 1
json '.findings[] | select(.rule == "clk-pulse-width") | .worst_ns' 187.5
runs 1 --mcu-clock 20MHz
json '.findings[] | select(.rule == "clk-pulse-width") | .worst_ns' 150

# The MCU's own pull-ups will do, until PUD turns them off.
pulled='-DSET(line,high)=((high) ? (DDRD &= ~(line), PORTD |= (line)) : (PORTD &= ~(line), DDRD |= (line)))'
compile "$pulled" <<<'int main(void) { PORTD = CLK | DIO; _delay_us(20); show(0x06); }'
runs 0 --pullup none --capacitance 20pF
finds
json .state.text '"1"'
compile "$pulled" <<<'int main(void) { MCUCR = _BV(PUD); PORTD = CLK | DIO; _delay_us(20); show(6); }'
runs 1 --pullup none --capacitance 20pF

# Push-pull fights the ACK.
compile '-DSET(line,high)=(PORTD = (high) ? PORTD | (line) : PORTD & ~(line))' \
    <<<'int main(void) { PORTD = DDRD = CLK | DIO; show(0x5b); }'
runs 0
finds bus-contention

# SBI on PINx toggles that one pin, though others read high.
compile '-DSET(line,high)=if (line == DIO) DDRD = CLK | (high ? 0 : DIO); else if (!high != !(PORTD & CLK)) asm("sbi 0x09, 2")' \
    <<<'int main(void) { PORTD = CLK; DDRD = CLK; show(0x4f); }'
runs 0
finds
json .state.text '"3"'

# reading EXPRESSION [FLAG]: reads the port as each key bit begins, when DIO is not yet valid.
reading() {
    compile "${2:--Os}" <<END
volatile uint8_t kept;
uint8_t button = 0x20, data = DIO;
int main(void) {
    show(0x06);
    start(0x42);
    for (uint8_t i = 0; i < 8; i++) { set(CLK, 1); DDRD = CLK; $1; _delay_us(3); }
    pulse(), stop();
}
END
}
for button in 'if (PIND & 0x20) kept++' 'kept = PIND & 0x30' 'kept = PIND >> 5 & 1' \
    'kept = PIND >> 4' 'kept = PIND & button' 'kept = ~PIND & 0x80' 'kept = PINB'; do
    reading "$button"
    runs 0
    finds
done
for sample in 'if (PIND & DIO) kept++' 'kept = PIND >> 3 & 1' 'kept = PIND & data' 'kept = PIND'; do
    reading "$sample"
    runs 1
    finds early-sample
done
blames main.c:6

# INT1 and PCINT19 are both on DIO. The ACK's release is a rise that the MCU did not make.
compile <<'END'
volatile uint8_t rises, changes, lows;
ISR(INT1_vect) { if (EICRA) rises++; else if (++lows == 3) EIMSK = 0; }
ISR(PCINT2_vect) { changes++; }
int main(void) {
    set(DIO, 0), bits(0x88);
    EICRA = _BV(ISC11) | _BV(ISC10), EIMSK = _BV(INT1), PCMSK2 = DIO, PCICR = _BV(PCIE2);
    sei();
    pulse();
    _delay_us(20);
    PCICR = EIMSK = EICRA = 0;
    set(DIO, 0);
    EIMSK = _BV(INT1);
    _delay_us(50);
    stop();
    print(rises), print(changes), print(lows);
}
END
exits 0 segsim run --chip et1651 --for 100ms main.elf
prints "01 01 03"

# Pins by any of their names, and on other cores.
on_port_c=(-DDDR=DDRC -DCLK=0x20 -DDIO=0x10)
compile "${on_port_c[@]}" <<<'int main(void) { show(0x66); }'
for pins in clk=A5,dio=A4 clk=19,dio=d18 clk=PC5,dio=pc4; do
    runs 0 --pins $pins
    json .state.text '"4"'
done
runs 0
json .state.text '"4"'
runs 1 --pins clk=2,dio=3
finds stuck
json '.findings[0].message' '"the firmware never sent a frame on pins clk=2,dio=3; it toggled A5, A4, which fits --pins clk=A5,dio=A4"'

compile -mmcu=atmega2560 -DDDR=DDRE -DCLK=0x10 -DDIO=0x20 <<<'int main(void) { show(0x6d); }'
runs 0
json .state.text '"5"'
compile -mmcu=attiny85 -DDDR=DDRB -DCLK=1 -DDIO=2 <<<'int main(void) { show(0x7d); }'
runs 0 --pins clk=0,dio=PB1
json .state.text '"6"'

# The synchroniser shows a pin's new level only from the second cycle after the write.
compile <<'END'
int main(void) {
    uint8_t at_once, later;
    show(0x06), DDRB = 1;
    asm volatile("out 5, %2\nin %0, 3\nin %1, 3" : "=&r"(at_once), "=r"(later) : "r"((uint8_t)1));
    print(at_once), print(later);
}
END
says "00 01"
