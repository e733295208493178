#!/usr/bin/env bash
# The STM32 HAL port: each step of a set-up that is left out is named, and has its real effect.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# The scenario types the letter of the step to leave out, so that one build serves every case.
cat >steps.c <<'END'
#include FAMILY
#include "main.h"
#include <stdio.h>
static char left_out;
#define STEP(letter) if (left_out != letter)
static UART_HandleTypeDef uart = {USART1, {.BaudRate = 115200, .Mode = UART_MODE_TX_RX}};
static I2C_HandleTypeDef i2c = {I2C1, {.ClockSpeed = 100000}};
static SPI_HandleTypeDef spi = {SPI2};
static TIM_HandleTypeDef timer = {TIM3, {.Prescaler = 799, .Period = 99}};
static volatile int updates;
void HardFault_Handler(void) {}
void SysTick_Handler(void) { STEP('t') HAL_IncTick(); }
void TIM3_IRQHandler(void) { STEP('f') HAL_TIM_IRQHandler(&timer); }
void I2C1_EV_IRQHandler(void) { HAL_I2C_EV_IRQHandler(&i2c); }
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *which) { HAL_Delay(1); updates++; HAL_TIM_Base_Stop_IT(which); }
static void pin(GPIO_TypeDef *port, uint32_t pins, uint32_t mode, uint32_t function) {
    HAL_GPIO_Init(port, &(GPIO_InitTypeDef){pins, mode, GPIO_NOPULL, left_out == 's' ? 0 : GPIO_SPEED_FREQ_HIGH, function});
}
static int toggles(GPIO_TypeDef *port, uint16_t which) {
    int highs = 0;
    for (int turn = 0; turn < 8; turn++) { HAL_GPIO_TogglePin(port, which); highs += HAL_GPIO_ReadPin(port, which); }
    return highs;
}
int main(void) {
    __HAL_RCC_USART1_CLK_ENABLE(); HAL_UART_Init(&uart); HAL_UART_Receive(&uart, (uint8_t *)&left_out, 1, HAL_MAX_DELAY);
    STEP('h') HAL_Init();
    __HAL_RCC_AFIO_CLK_ENABLE(); __HAL_RCC_GPIOB_CLK_ENABLE();
    if (left_out == 'm') __disable_irq();
    HAL_Delay(60);

    STEP('g') __HAL_RCC_GPIOA_CLK_ENABLE();
    STEP('j') __HAL_AFIO_REMAP_SWJ_NOJTAG();
    STEP('o') pin(GPIOA, GPIO_PIN_15, GPIO_MODE_OUTPUT_PP, 0);
    printf("%d", toggles(GPIOA, GPIO_PIN_15));

    STEP('c') __HAL_RCC_I2C1_CLK_ENABLE();
    STEP('r') __HAL_AFIO_REMAP_I2C1_ENABLE();
    STEP('p') pin(GPIOB, GPIO_PIN_8 | GPIO_PIN_9, GPIO_MODE_AF_OD, left_out == 'a' ? 0 : GPIO_AF4_I2C1);
    STEP('i') HAL_I2C_Init(&i2c);
    STEP('e') HAL_NVIC_EnableIRQ(I2C1_EV_IRQn);
    printf("%d", HAL_I2C_Master_Transmit(&i2c, 0x68, (uint8_t[]){6}, 1, 10));
    HAL_I2C_Master_Transmit_IT(&i2c, 0x48, (uint8_t[]){1}, 1); HAL_Delay(10);
    printf("%d", HAL_I2C_GetState(&i2c) == HAL_I2C_STATE_READY);

    STEP('M') spi.Init.Mode = SPI_MODE_MASTER;
    STEP('N') spi.Init.NSS = SPI_NSS_SOFT;
    __HAL_RCC_SPI2_CLK_ENABLE(); pin(GPIOB, GPIO_PIN_13 | GPIO_PIN_15, GPIO_MODE_AF_PP, GPIO_AF5_SPI2); HAL_SPI_Init(&spi);
    printf("%d", HAL_SPI_Transmit(&spi, (uint8_t[]){0}, 1, 10));

    STEP('k') __HAL_RCC_TIM3_CLK_ENABLE();
    HAL_NVIC_SetPriority(TIM3_IRQn, 1, 0);
    STEP('P') HAL_NVIC_SetPriority(SysTick_IRQn, 0, 0);
    STEP('n') HAL_NVIC_EnableIRQ(TIM3_IRQn);
    if (left_out == 'v') { __HAL_RCC_TIM4_CLK_ENABLE(); TIM4->DIER = TIM_DIER_UIE; NVIC_EnableIRQ(TIM4_IRQn); TIM4->EGR = TIM_EGR_UG; }
    HAL_TIM_Base_Init(&timer); HAL_TIM_Base_Start_IT(&timer); HAL_Delay(30);
    printf("%d", updates);
}
END

# without LETTER OUTPUT [RULE WORDS]
without() {
    printf 'chip et6226\nvdd 3.3\ntype "%s"\nwait 250ms\n' "$1" >steps.scn
    says "$2" steps.scn steps.c --define "FAMILY=\"stm32${family}xx_hal.h\"" --pins clk=PB8,dio=PB9
    [ $# = 2 ] || finding "$3" ".message | contains(\"$4\")" true
}

family=f1
without - 40101
json '[.findings[].rule] | index("missing-setup")' null
without h '' missing-setup 'HAL_Delay() needs the tick, which HAL_Init() starts'
without t '' missing-setup 'SysTick_Handler() does not call HAL_IncTick()'
without m '' stuck 'interrupts are off'
at stuck steps.c:29
without g 00101 missing-setup '__HAL_RCC_GPIOA_CLK_ENABLE()'
without j 00101 missing-setup 'PA15 is the debugger'
without o 00101 missing-setup 'PA15'
without s 02101 missing-setup 'PA15 is given no Speed'
without c 41001 missing-setup '__HAL_RCC_I2C1_CLK_ENABLE()'
without r 42101 missing-setup 'PB8 needs __HAL_AFIO_REMAP_I2C1_ENABLE()'
without p 42101 missing-setup 'needs GPIO_MODE_AF_OD'
without i 42001 missing-setup 'before HAL_I2C_Init()'
without e 40001 missing-setup 'HAL_NVIC_EnableIRQ(I2C1_EV_IRQn)'
without M 40131 missing-setup 'SPI_MODE_MASTER'
without N 40131 missing-setup 'SPI_NSS_SOFT'
without k 40100 missing-setup '__HAL_RCC_TIM3_CLK_ENABLE()'
without n 40100 missing-setup 'HAL_NVIC_EnableIRQ(TIM3_IRQn)'
without v 4010 missing-setup 'there is no TIM4_IRQHandler()'
without f 4010 stuck 'TIM3_IRQHandler() runs again and again'
without P 4010 stuck "is called from TIM3's, of priority 1"
family=f4
without s 40101
without o 00101 missing-setup 'nothing has made it an output'
without a 42101 missing-setup 'PB8 needs its Alternate set to GPIO_AF4_I2C1'

# A driver that is only being tried is told of its tick, and goes on. A whole project stops.
cat >tick.c <<'END'
#include "stm32f1xx_hal.h"
#include <stdio.h>
int main(void) { HAL_Init(); HAL_Delay(5); printf("on"); }
END
says on tick.c
at missing-setup tick.c:3
echo 'void HardFault_Handler(void) {}' >>tick.c
says '' tick.c
finding stuck '.message | contains("Default_Handler()")' true
