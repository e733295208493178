#!/usr/bin/env bash
# The ports, EXTI and the serial port.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

inputs() {
    compile -DON_INTERRUPT=on_edge <<'END'
static void on_edge(void) { print_hex(EXTI->PR), print_hex(GPIOB->IDR & 0x21), EXTI->PR = EXTI->PR; }
int main(void) {
    begin();
    set_mode(GPIOB, 0, INPUT, 0), set_mode(GPIOB, 5, PULLED_UP, 0);
    AFIO->EXTICR[0] = 0x01, AFIO->EXTICR[1] = 0x10;
    EXTI->RTSR = 0x01, EXTI->FTSR = 0x20, EXTI->IMR = 0x21;
    enable_interrupt(6), enable_interrupt(23);
}
END
    plays 'wait 10ms; set pin PB0 high; wait 1ms; set pin PB0 low; wait 1ms
        set pin PA0 high; wait 1ms; set pin PB5 low; wait 1ms; set pin PB5 release; wait 1ms'
    says "1 21 20 0"
}
on_both inputs

# The report says when a pin that floats is tested, and not when its neighbour is.
for pin in 0 5; do
    compile <<<"int main(void) { begin(); set_mode(GPIOB, 5, PULLED_UP, 0); if (GPIOB->IDR & 1 << $pin) put('1'); }"
    runs 0
    json 'any(.assumptions[]; contains("nothing on it"))' "$([ "$pin" = 0 ] && echo true || echo false)"
done

# The firmware sees the chip's ACK, and a push-pull high fights it.
compile <<'END'
int main(void) {
    begin();
    set_line(DIO, 0);
    for (int bit = 0; bit < 8; bit++) set_line(CLK, 0), set_line(DIO, 0x8f >> bit & 1), set_line(CLK, 1);
    set_line(CLK, 0), print(GPIOB->IDR >> DIO & 1);
    set_mode(GPIOB, DIO, OUTPUT, 0), set_line(CLK, 1), set_line(CLK, 0), print(GPIOB->IDR >> DIO & 1);
    set_line(DIO, 0), set_line(CLK, 1), set_line(DIO, 1);
}
END
runs 0
says "0 1"
finds bus-contention

# An F1's PB3 and PB4 are the debug port's until they are freed. A SWJ_CFG of 7 changes nothing.
sed 's/CLK = 10, DIO = 11/CLK = 3, DIO = 4/' "$ROOT/tests/stm32/firmware/mcu.h" >mcu.h
cp "$ROOT"/tests/stm32/firmware/{registers.h,link.ld} .
FIRMWARE=. compile <<<'int main(void) { enable_clocks(); AFIO->MAPR = 7 << 24 | 1; begin(); }'
exits 1 segsim run --chip et1651 --for 10ms main.elf
prints "is driven, but does not move: the debug port keeps it"
FIRMWARE=. compile <<<'int main(void) { enable_clocks(); AFIO->MAPR = 2 << 24; AFIO->MAPR = 7 << 24; begin(); }'
exits 0 segsim run --chip et1651 --vdd 3.3 --for 10ms --strict main.elf
prints "clk=PB3,dio=PB4"

# Ten bits at 500 kbaud take 20 us. What is not read in time is lost.
serial() {
    compile -DON_INTERRUPT=on_byte <<'END'
static void on_byte(void) { put(USART2->DR - 32); }
static volatile char line[4];
int main(void) {
    speed_up(), begin();
    uint32_t start = DWT->CYCCNT;
    for (int i = 0; i < 5; i++) put('.');
    while (!(USART2->SR & 0x40)) {}
    print((DWT->CYCCNT - start) / 72 / 10);

    while (!(USART2->SR & 0x10)) {}
    print_hex(USART2->SR & 0x38), put(USART2->DR);

    DMA1->at[5].PAR = (uint32_t)&USART2->DR, DMA1->at[5].MAR = (uint32_t)line, DMA1->at[5].NDTR = 3;
    DMA1->at[5].CR = F4 ? 0x08000401 : 0x81, USART2->CR3 = 0x40;
    while (!line[2]) {}
    put(line[2]), put(line[1]), put(line[0]);
    USART2->CR3 = 0, USART2->CR1 |= 0x20, enable_interrupt(38);
}
END
    plays 'wait 10ms; type "abc"; wait 1ms; type "def"; wait 1ms; type "ghi"; wait 1ms'
    says ".....10 38 afedGHI"
}
on_both serial

# The port is read just after CLK falls for the ACK. Only a use of DIO's bit is a sample.
samples() {
    compile "-DUSE=\"$2\"" <<'END'
int main(void) {
    speed_up(), begin(), set_line(DIO, 0);
    for (int bit = 0; bit < 8; bit++) set_line(CLK, 0), set_line(DIO, 0x8f >> bit & 1), set_line(CLK, 1);
    ASM("str %1, [%0, #16]; ldr r2, [%0, #8];" USE "; movs r2, #0; movs r3, #0" :: "l"(GPIOB), "l"(0x10000 << CLK) : "r2", "r3", "cc");
    set_line(CLK, 0), set_line(CLK, 1), set_line(CLK, 0), set_line(DIO, 0), set_line(CLK, 1), set_line(DIO, 1);
}
END
    runs 0 --allow early-sample
    json 'any(.findings[]; .rule == "early-sample")' "$1"
}
samples false 'lsrs r3, r2, #5; and r3, r3, #1'
samples true 'lsrs r3, r2, #11; and r3, r3, #1'
samples true 'lsrs r2, r2, #12; bcs 1f; 1: nop'
samples false 'tst r2, #32; beq 1f; 1: nop'
samples true 'tst r2, #32; beq 1f; 1: tst r2, #0x800'

# One omission does not hide the next.
compile <<'END'
int main(void) {
    *(volatile unsigned *)0x40000000 = 1; /* TIM2 */
    *(volatile unsigned *)0x40005400 = 1; /* I2C1 */
    for (;;) {}
}
END
runs 1
json '.findings[] | select(.rule == "missing-setup") | [.message, .also[].message] |
    map(match("TIM2|I2C1").string)' '["TIM2","I2C1"]'
