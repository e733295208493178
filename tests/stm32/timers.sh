#!/usr/bin/env bash
# The timers and SysTick.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

counting() {
    compile -DON_INTERRUPT=on_update <<'END'
static word updates;
static void on_update(void) { TIM2->SR = 0; updates++; }
static void start(tim_t *timer, uint32_t cr1) {
    timer->CR1 = cr1, timer->PSC = 719, timer->ARR = 99, timer->EGR = 1, timer->SR = 0, timer->CR1 = cr1 | 1;
}
int main(void) {
    speed_up(), begin(); /* the timers on APB1 have twice its clock, so a tick is 10 us */
    start(TIM3, 0x00), wait_us(3255), print(TIM3->CNT);
    start(TIM3, 0x10), wait_us(3255), print(TIM3->CNT);
    start(TIM3, 0x20), wait_us(1255), print(TIM3->CNT);
    start(TIM3, 0x08), wait_us(1255), print(TIM3->CNT), print(TIM3->CR1 & 1);
    start(TIM3, 0x00), TIM3->PSC = 71, wait_us(1050), print(TIM3->CNT / 10); /* from the next update */
    start(TIM3, 0x00), RCC->APB1ENR &= ~2, wait_us(500), RCC->APB1ENR |= 2, print(TIM3->CNT);

    TIM1->RCR = 2, start(TIM1, 0);
    uint32_t began = DWT->CYCCNT;
    while (!(TIM1->SR & 1)) {}
    print((DWT->CYCCNT - began + 360) / 720);

    start(TIM2, 0), TIM2->DIER = 1, enable_interrupt(28), wait_us(5500), print(updates), TIM2->DIER = 0;

    /* Two seconds that nothing watches, by SysTick at an eighth of the clock */
    SYSTICK->LOAD = 9002249, start(TIM3, 0), SYSTICK->CTRL = 1;
    for (int i = 0; i < 2; i++) while (!(SYSTICK->CTRL & 0x10000)) {}
    print(TIM3->CNT);
}
END
    runs 0 --for 2.1s
    says "25 74 73 0 0 5 0 300 5 50"
}
on_both counting

inputs() {
    compile <<'END'
int main(void) {
    begin();
    for (int pin = 0; pin < 8; pin++) if (0xc1 >> pin & 1) set_mode(GPIOA, pin, F4 ? ALTERNATE : INPUT, pin ? 2 : 1);
    TIM3->CCMR[0] = 0x101, TIM3->SMCR = 3, TIM3->CNT = 100, TIM3->CR1 = 1;
    TIM2->PSC = mhz - 1, TIM2->EGR = 1, TIM2->CCMR[0] = 0x201, TIM2->CCER = 0x31, TIM2->CR1 = 1;
    while (!(TIM2->SR & 4)) {}
    print(TIM2->CCR[1] - TIM2->CCR[0]), print(TIM3->CNT);
}
END
    plays 'wait 10ms; set pin PA6 high; wait 1ms; set pin PA7 high; wait 1ms; set pin PA6 low; wait 1ms
        set pin PA7 low; wait 1ms; set pin PA7 high; wait 1ms
        set pin PA0 high; wait 1234us; set pin PA0 low; wait 1ms'
    says "1234 103"
}
on_both inputs

# PWM on CLK, which is high for 3 ticks of 125 ns in 40.
compile <<'END'
int main(void) {
    begin();
    AFIO->MAPR = 2 << 8, TIM2->ARR = 39, TIM2->CCR[2] = 3, TIM2->CCMR[1] = 0x60, TIM2->CCER = 0x100;
    set_mode(GPIOB, CLK, ALTERNATE, 1), set_line(DIO, 0), TIM2->CR1 = 1, wait_us(30), TIM2->CR1 = 0;
}
END
runs 1
json 'any(.findings[]; .rule == "clk-pulse-width")' true
json '[.margins[] | select(.rule | startswith("clk")) | .shortest_ns]' '[375,5000]'
