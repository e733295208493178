#!/usr/bin/env bash
# I2C and SPI, by polling, interrupt and DMA.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

cat >i2c.h <<'END'
static void await(uint32_t flags) { while (!(I2C1->SR1 & flags)) {} }
static void start_i2c(uint32_t ccr) {
    speed_up(), enable_clocks(), start_serial(), start_ticks(), wait_ms(100);
    set_mode(GPIOB, 6, ALTERNATE_OPEN_DRAIN, 4), set_mode(GPIOB, 7, ALTERNATE_OPEN_DRAIN, 4);
    I2C1->CR2 = 36, I2C1->CCR = ccr, I2C1->TRISE = 37, I2C1->CR1 = 1;
}
static int address(uint32_t byte) {
    I2C1->CR1 |= 0x100, await(1), I2C1->DR = byte, await(0x402);
    return I2C1->SR1 & 2;
}
static void stop(void) { I2C1->CR1 |= 0x200; while (I2C1->SR2 & 2) {} }
static void send(uint32_t command, uint32_t data) { address(command), I2C1->SR2, I2C1->DR = data, await(4), stop(); }
static void set_stream(int number, volatile void *memory, int count, uint32_t f1_cr, uint32_t f4_cr) {
    DMA1->at[number].PAR = (uint32_t)&I2C1->DR, DMA1->at[number].MAR = (uint32_t)memory;
    DMA1->at[number].NDTR = count, DMA1->at[number].CR = F4 ? f4_cr : f1_cr;
}
static void point_at(uint32_t index) { address(0xd0), I2C1->SR2, I2C1->DR = index, await(4), I2C1->CR1 |= 0x400, address(0xd1); }
END

i2c() {
    compile -include i2c.h -DON_INTERRUPT=on_event <<'END'
static volatile uint8_t command, data;
static void on_event(void) {
    uint32_t status = I2C1->SR1;
    if (status & 1) I2C1->DR = command;
    else if (status & 2) I2C1->SR2, I2C1->DR = data;
    else I2C1->CR1 |= 0x200, I2C1->CR2 = 36;
}
int main(void) {
    start_i2c(180);
    send(0x68, 0x06), send(0x6e, 0x66);

    command = 0x6a, data = 0x5b, enable_interrupt(31), I2C1->CR2 |= 0x200, I2C1->CR1 |= 0x100, wait_ms(2);

    data = 0x4f, set_stream(F4 ? 6 : 5, &data, 1, 0x91, 0x02000441), I2C1->CR2 |= 0x800;
    address(0x6c), I2C1->SR2, await(4), stop(), I2C1->CR2 = 36;
    send(0x48, 0x41);
}
END
    exits 0 segsim run --chip et6226 --vdd 3.3 --for 150ms --strict --expect-text 1234 --json - main.elf
    json .pins '{"clk":"PB6","dio":"PB7"}'

    # A NACK, and then reads of one byte, of two with POS, and of three by DMA.
    compile -include i2c.h <<'END'
static volatile uint8_t time[3];
int main(void) {
    start_i2c(180), show(0x06);
    print(address(0xa0)), print_hex(I2C1->SR1), I2C1->SR1 = 0, stop();

    point_at(2), I2C1->CR1 &= ~0x400, I2C1->SR2, stop(), print_hex(I2C1->DR);

    point_at(4), I2C1->CR1 ^= 0xc00, I2C1->SR2, await(4), stop(), print_hex(I2C1->DR), print_hex(I2C1->DR), I2C1->CR1 = 1;

    set_stream(F4 ? 0 : 6, time, 3, 0x81, 0x02000401), point_at(0), I2C1->CR2 |= 0x1800, I2C1->SR2;
    while (DMA1->at[F4 ? 0 : 6].NDTR) {}
    stop(), print_hex(time[2] << 16 | time[1] << 8 | time[0]), print_hex(I2C1->SR1);
}
END
    plays 'device ds3231; date 2031-05-06 12:34:58; wait 150ms'
    says "0 400 12 6 5 123458 0"
}
on_both i2c

# The address takes nine pulses: of 2 CCR cycles, or in fast mode of 3, or of 25 with DUTY.
compile -include i2c.h <<'END'
static void time_address(uint32_t ccr) {
    I2C1->CR1 = 0, I2C1->CCR = ccr, I2C1->CR1 = 1, I2C1->CR1 = 0x101, await(1);
    uint32_t start = DWT->CYCCNT;
    I2C1->DR = 0xa0, await(0x400), print((DWT->CYCCNT - start) / 72), stop();
}
int main(void) { start_i2c(0), show(0x06), time_address(180), time_address(0x8000 | 36), time_address(0xc000 | 4); }
END
runs 0 --for 110ms
says "90 27 25"

# Two chips, each found on its own pins.
compile -include i2c.h <<<'int main(void) { start_i2c(180), show(0x5b), send(0x68, 0x4f); }'
exits 0 segsim run --chip left=et1651 --chip right=et6226 --vdd 3.3 --for 110ms --json - main.elf
json '[.chips[].state.ram[0]]' '[91,79]'

cat >spi.h <<'END'
static void drain(void) { while ((SPI1->SR & 0x82) != 2) {} wait_us(2); }
static void select(int is_on) { drain(), set_pin(GPIOA, 4, !is_on), wait_us(2); }
static void send(uint32_t byte) { while (!(SPI1->SR & 2)) {} SPI1->DR = byte; }
static void frame(uint32_t byte) { select(1), send(byte), select(0); }
static void start_spi(uint32_t divider) {
    speed_up(), enable_clocks(), start_serial(), start_ticks(), wait_ms(210);
    SPI1->CR1 = 0x3c7 | divider << 3;
    set_pin(GPIOA, 4, 1), set_mode(GPIOA, 4, OUTPUT, 0), set_mode(GPIOA, 5, ALTERNATE, 5);
    set_mode(GPIOA, 6, F4 ? ALTERNATE : INPUT, 5), set_mode(GPIOA, 7, ALTERNATE_OPEN_DRAIN, 5);
}
END

spi() {
    compile -include spi.h -DON_INTERRUPT=on_empty <<'END'
static void on_empty(void) { SPI1->CR2 = 0, SPI1->DR = 0x8a; }
static const uint8_t digits[15] = {0xc0, 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66};
int main(void) {
    start_spi(7);
    frame(0x00), frame(0x40);
#if F4
    __auto_type stream = &DMA2->at[3];
#else
    __auto_type stream = &DMA1->at[2];
#endif
    select(1), stream->PAR = (uint32_t)&SPI1->DR, stream->MAR = (uint32_t)digits, stream->NDTR = 15;
    stream->CR = F4 ? 0x06000441 : 0x91, SPI1->CR2 = 2;
    while (stream->NDTR) {}
    select(0), SPI1->CR2 = 0;
    select(1), enable_interrupt(35), SPI1->CR2 = 0x80, wait_us(5), select(0);

    wait_ms(30), print_hex(SPI1->SR), select(1), send(0x42), drain();
    SPI1->DR, send(0xff), drain(), print_hex(SPI1->DR);
    for (int i = 0; i < 4; i++) send(0xff);
    select(0);
}
END
    steps 'press ks1 k1; wait 300ms; expect text "1234"'
    exits 0 segsim run --chip et6202 --board clock --vdd 3.3 --json - steps.scn main.elf
    says "43 1"
    json '.margins[] | select(.rule == "clk-pulse-width") | .shortest_ns | round' 1778
}
on_both spi

compile -include spi.h <<<'int main(void) { start_spi(3); set_mode(GPIOA, 7, ALTERNATE, 5); frame(0x40); }'
exits 1 segsim run --chip et6202 --vdd 3.3 --for 250ms --pins clk=PA5,dio=PA7,stb=PA4 --json - main.elf
json '.margins[] | select(.rule == "clk-pulse-width") | .shortest_ns | round' 111
json 'any(.findings[]; .rule == "clk-pulse-width")' true
