#!/usr/bin/env bash
# Crashes, endless waits and steps that were left out, each with its line.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

# fails RULE TEXT STATEMENT
fails() {
    compile <<END
int main(void) {
    begin();
    $3
}
END
    runs 1 --strict
    blames "$1" 3 "$2"
}

fails crash "wrote to address 0x4, by a null pointer" '*(word *)4 = 1;'
fails crash "read address 0x20005000, past the end of its 20 KiB" '*(word *)0x20005000;'
fails crash "which is in the flash" '*(word *)0x08008000 = 1;'
fails crash "where there is no memory" '*(word *)0x30000000;'
fails crash "by a null pointer" 'void (*volatile call)(void) = 0; call(); put(0);'
fails crash "not marked as Thumb" 'void (*volatile call)(void) = (void *)0x08000200; call(); put(0);'
fails crash "no instruction" '__builtin_trap();'
fails crash "BKPT" '__asm__ volatile("bkpt");'
fails crash "not a multiple of 4" '__asm__ volatile("ldrd r2, r3, [%0]" :: "r"(0x20000002) : "r2", "r3");'
fails crash "stack run off" '__asm__ volatile("1: push {r0-r7}; b 1b");'
fails crash "SVC with interrupts masked" '__asm__ volatile("cpsid i; svc 0");'
fails crash "divided by zero" 'SCB->CCR = 16; __asm__ volatile("udiv r3, %0, %0" :: "r"(0) : "r3");'
CPU=cortex-m4 fails crash "not enabled in SCB->CPACR" '__asm__ volatile("vadd.f32 s0, s0, s0");'
fails crash "72 MHz with a flash latency of 0" 'speed_up(); FLASH->ACR = 0;'

fails stuck "CAN1->MSR, which segsim does not model" \
    'RCC->APB1ENR |= 1 << 25; while (!(*(word *)0x40006404 & 1)) {}'
json .stand_ins '["CAN1->MSR"]'
fails stuck "the register at 0x40016000" 'while (!*(word *)0x40016000) {}'
fails stuck "TIM2->SR, but that peripheral's clock is off" 'RCC->APB1ENR = 0; while (!TIM2->SR) {}'
fails stuck "RCC->CR, which nothing will change" 'while (!(RCC->CR & 1 << 25)) {}'
fails stuck "USART2->SR" 'USART2->CR1 = 0, USART2->DR = 1; while (!(USART2->SR & 0x80)) {}'
fails stuck "DMA1->ISR" 'DMA1->at[0].NDTR = 4, DMA1->at[0].CR = 0x91; while (!(DMA1->ISR[0] & 2)) {}'
fails stuck "DWT->CYCCNT" 'SCB->DEMCR = 0; for (uint32_t t = DWT->CYCCNT; DWT->CYCCNT == t;) {}'
fails stuck "SysTick interrupt cannot come" 'start_ticks(); __asm__ volatile("cpsid i"); while (!milliseconds) {}'

fails missing-setup "TIM2->PSC is written while its clock is off" 'RCC->APB1ENR = 0; TIM2->PSC = 7;'
fails missing-setup "SPI1 begins a transfer" 'SPI1->CR1 = 0x344; SPI1->DR = 1;'
fails missing-setup "SSM set without SSI" 'SPI1->CR1 = 0x244;'
fails missing-setup "neither SSM nor SSOE" 'SPI1->CR1 = 0x44;'
fails missing-setup "with a flash latency of 1" 'speed_up(); FLASH->ACR = 1;'
fails missing-setup "I2C1 begins a transfer" 'I2C1->CR1 = 0x101;'
fails missing-setup "SDA is push-pull" \
    'set_mode(GPIOB, 6, ALTERNATE, 4), set_mode(GPIOB, 7, ALTERNATE, 4), I2C1->CR1 = 0x101;'
fails missing-setup "PA5 is driven, but does not move: it has never been made an output" \
    'for (int i = 0; i < 16; i++) GPIOA->ODR ^= 1 << 5;'
fails missing-setup "PC14 is driven, but does not move: the 32 kHz oscillator" \
    'gpio_t *c = (void *)0x40011000; RCC->APB2ENR |= 16, PWR->CR = 0x100, RCC->BDCR = 1, c->CR[1] = 3 << 24, c->ODR = 1 << 14;'
fails missing-setup "TIM2 asks for an interrupt that is not enabled" 'TIM2->DIER = TIM2->CR1 = 1;'

compile <<<'int main(void) { begin(); enable_interrupt(28); NVIC->ISPR[0] = 1 << 28; }'
runs 1
json '.findings[0].message | contains("never returns from the TIM2 interrupt")' true

# A handler may start the peripheral that is waited for.
compile -DON_SYSTICK=on_tick <<'END'
static void on_tick(void) { TIM2->CR1 = ++milliseconds > 30; }
int main(void) { begin(), start_ticks(); while (!TIM2->CNT) {} print(milliseconds); }
END
runs 0 --strict
says 31

# What only stands in reads back, and a wait on it that can time out is no fault.
compile <<'END'
int main(void) {
    word *can = (word *)0x40006400;
    begin(), start_ticks();
    RCC->APB1ENR |= 1 << 25, can[0] = 0x1234, print_hex(can[0]);
    while (!can[1] && milliseconds < 40) {}
    print(milliseconds);
}
END
runs 0 --strict
says "1234 40"
json .stand_ins '["CAN1->MCR","CAN1->MSR"]'

# Spare latches may move with the whole port, and an input's latch may choose its pull.
compile <<'END'
int main(void) {
    begin(), set_mode(GPIOA, 7, PULLED_UP, 0);
    for (int i = 0; i < 40; i++) GPIOA->ODR ^= 0x60, GPIOA->ODR ^= 0x80;
}
END
runs 0 --strict

# The HAL refuses a handle that has had no Init call, without touching a register.
transfer='__attribute__((noinline)) void HAL_SPI_Transmit(spi_t **handle) { ASM("" :: "r"(handle)); }
spi_t *handle = INSTANCE;
int main(void) { begin(), INIT; HAL_SPI_Transmit(&handle), put(0); }'
for instance in 0 SPI1; do
    compile -DINSTANCE=$instance -DINIT=0 <<<"$transfer"
    runs 1 --strict
    blames missing-setup 3 "HAL_SPI_Transmit() is given a handle before its Init call"
done
compile -DINSTANCE=SPI1 '-DINIT=SPI1->CR1 = 0x304' <<<"$transfer"
runs 0 --strict
