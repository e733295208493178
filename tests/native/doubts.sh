#!/usr/bin/env bash
# Costs that are ranges: what is an error, what is only `assumed-timing`, and what that advises.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# At 8 MHz a turn takes from 0.75 to 2.25 us. A typed letter chooses what the firmware does.
cat >main.c <<'END'
#include "stm32f1xx_hal.h"
static uint8_t job;
static int pause_turns = 20;
static volatile int has_rung;
static UART_HandleTypeDef uart = {USART1, {.BaudRate = 115200, .Mode = UART_MODE_TX_RX}};
static SPI_HandleTypeDef spi = {SPI2, {.Mode = SPI_MODE_MASTER, .NSS = SPI_NSS_SOFT, .BaudRatePrescaler = SPI_BAUDRATEPRESCALER_256}};
void SysTick_Handler(void) { HAL_IncTick(); has_rung = uwTick > 70; }
void SPI2_IRQHandler(void) { HAL_SPI_IRQHandler(&spi); }
static void count(int turns) { for (volatile int turn = 0; turn < turns; turn++); }
static void set(uint16_t pin, int level) {
    if (job == 'r') GPIOA->BSRR = level ? pin : pin << 16;
    else HAL_GPIO_WritePin(GPIOA, pin, level);
    if (pause_turns) count(pause_turns);
}
int main(void) {
    HAL_Init(); __HAL_RCC_GPIOA_CLK_ENABLE(); __HAL_RCC_GPIOB_CLK_ENABLE(); __HAL_RCC_SPI2_CLK_ENABLE();
    __HAL_RCC_USART1_CLK_ENABLE(); HAL_UART_Init(&uart); HAL_UART_Receive(&uart, &job, 1, 10);
    if (job == 'a') count(4000);
    if (job == 'b') count(20000);
    if (job == 'c') count(85000);
    if (job == 'k') while (HAL_GetTick() < 70) count(100);
    if (job == 'f') while (!has_rung) HAL_GPIO_ReadPin(GPIOB, GPIO_PIN_0);
    if (job > 'k') { HAL_Delay(70); pause_turns = job == 'l' ? 10 : job == 'm' ? 30 : job == 'n' ? 400 : 0; }
    HAL_GPIO_WritePin(GPIOA, 12, 1);
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){12, job > 'n' ? GPIO_MODE_OUTPUT_PP : GPIO_MODE_OUTPUT_OD, 0, GPIO_SPEED_FREQ_LOW});
    HAL_Delay(1);
    if (job == 's') {
        static uint8_t bytes[200];
        HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){GPIO_PIN_13 | GPIO_PIN_15, GPIO_MODE_AF_PP, 0, GPIO_SPEED_FREQ_LOW});
        HAL_SPI_Init(&spi); HAL_NVIC_EnableIRQ(SPI2_IRQn); HAL_SPI_Transmit_IT(&spi, bytes, sizeof bytes);
    }
    set(8, 0);
    for (int bit = 0; bit < 18; bit++) { set(4, 0); set(8, 0x48 << 10 >> (17 - bit) & 1 || bit % 9 == 8); set(4, 1); }
    set(4, 0); set(8, 0); set(4, 1); set(8, 1);
    for (;;);
}
END
# judges LETTER ERROR DOUBT OPTION...: whether that error is found, and the words of the doubt.
judges() {
    printf 'chip %s\nwait 3ms\ntype "%s"\nwait 10ms\nwait 300ms\n' "$part" "$1" >job.scn
    segsim run job.scn main.c --vdd 3.3 --pins clk=PA2,dio=PA3 "${@:4}" --json - >stdout 2>stderr || [ $? = 1 ]
    json "any(.findings[]; .rule == \"${2#no-}\")" "$([[ $2 = no-* ]] && echo false || echo true)"
    json "[.findings[] | select(.rule == \"assumed-timing\") | .message | test(\"$3\")]" "[${3:+true}]"
}

# TM1650 is in reset for 25 ms, and should be left for 60.
part=tm1650
judges a during-reset ''
judges b no-during-reset "reset.*a loop's turn takes 750 ns, not 2.25 us; no option sets that, so add a timed delay$"
judges b no-during-reset "a loop's turn" --gpio-time 2us
judges c no-during-reset ''
# Quicker code would not end a wait on a clock or a flag any sooner.
judges k no-during-reset ''
judges f no-during-reset ''

# With 10 nF, a rise takes 43 us.
judges l slow-edge '' --capacitance 10nF
judges m no-slow-edge "a loop's turn" --capacitance 10nF
judges n no-slow-edge '' --capacitance 10nF

# --gpio-time settles calls, and not stores to a register.
part=tm1637
judges p no-clk-pulse-width 'HAL_GPIO_WritePin.*; --gpio-time sets that$' --mcu-clock 72MHz
judges p no-clk-pulse-width '' --mcu-clock 72MHz --gpio-time 2us
judges r clk-frequency 'a register access.*no option' --mcu-clock 72MHz --gpio-time 2us
# A transfer to another device hides no doubt.
judges s no-clk-pulse-width HAL_GPIO_WritePin --mcu-clock 72MHz
