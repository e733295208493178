#!/usr/bin/env bash
# The ADC and the RTC follow the scenario.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

adc() {
    compile -DDMA="$2" <<'END'
static volatile uint16_t scan[3];
static void start(uint32_t cr2) { ADC1->CR2 = cr2 | (F4 ? 0x40000001 : 0x5e0001); }
static uint32_t result(void) { while (!(ADC1->SR & 2)) {} return ADC1->DR; }
int main(void) {
    begin(), start_ticks(), wait_ms(5);
    ADC1->CR2 = 1, ADC1->SQR3 = 1, start(0), print(result());
    start(2), wait_ms(10), print(result());

    DMA->at[0].PAR = (uint32_t)&ADC1->DR, DMA->at[0].MAR = (uint32_t)scan, DMA->at[0].NDTR = 3;
    DMA->at[0].CR = F4 ? 0x2c01 : 0x581;
    ADC1->CR2 = 0, ADC1->CR1 = 0x100, ADC1->SQR1 = 2 << 20, ADC1->SQR3 = 8 | 1 << 5 | 17 << 10;
    ADC1->CR2 = 1, start(0x100), wait_ms(2);
    print(scan[0]), print(scan[1]), print(scan[2] / 100);
}
END
    plays 'set pin PA1 1.1V; set pin PB0 high; wait 12ms; set pin PA1 2.2V; wait 20ms'
    says "1365 2730 4095 2730 $1"
}
adc 14 DMA1
CPU=cortex-m4 adc 15 DMA2

cat >rtc.h <<'END'
static void start_rtc(void) { begin(), start_ticks(), PWR->CR = 0x100, RCC->BDCR = 0x8101; }
END

# 2000-01-02 is 86400 s into an F1's count.
compile -include rtc.h -DON_INTERRUPT=on_second <<'END'
static void on_second(void) { RTC->CRL = 0, print(RTC->CNTH << 16 | RTC->CNTL); }
int main(void) {
    start_rtc(), on_second();
    RTC->CNTL = 9, on_second(); /* not in configuration mode */
    RTC->CRH = 1, enable_interrupt(3), wait_ms(2500);
    RTC->CRL = 0x10, RTC->PRLL = 3276, RTC->CNTH = 0, RTC->CNTL = 5, RTC->CRL = 0;
}
END
plays 'date 2000-01-02 00:00:10; wait 2.75s'
says "86410 86410 86411 86412 6 7"

CPU=cortex-m4 compile -include rtc.h -DON_INTERRUPT=on_alarm <<'END'
static void print_date(void) { print_hex(RTC->DR), print_hex(RTC->TR); }
static void on_alarm(void) { RTC->ISR = 0, EXTI->PR = 1 << 17, print_date(); }
int main(void) {
    start_rtc(), print_date(), wait_ms(200), print_date();
    RTC->WPR = 0xca, RTC->WPR = 0x53, RTC->ISR = 0x80;
    while (!(RTC->ISR & 0x40)) {}
    RTC->TR = 0x235959, RTC->DR = 0x246228, RTC->ISR = 0;
    RTC->ALRMAR = 0x80808001, RTC->CR = 0x1100, EXTI->RTSR = EXTI->IMR = 1 << 17, enable_interrupt(41);
}
END
plays 'date 2031-05-06 12:34:58; wait 100ms; date 2032-11-07 08:09:10; wait 4s'
says "314506 123458 32f107 80910 248229 1"
