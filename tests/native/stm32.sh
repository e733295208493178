#!/usr/bin/env bash
# The STM32 HAL port.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# On an F1 an input's pull is its latch, and an output has none.
cat >pins.c <<'END'
#include FAMILY
#include "main.h"
#include <stdio.h>
static void mode(uint32_t how, uint32_t pull) { HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){GPIO_PIN_0, how, pull}); }
static void show(void) { printf("%d", HAL_GPIO_ReadPin(GPIOB, GPIO_PIN_0)); }
void HAL_GPIO_EXTI_Callback(uint16_t pin) { printf("[%d]", pin); }
int main(void) {
    mode(GPIO_MODE_INPUT, GPIO_PULLUP); __HAL_RCC_GPIOB_CLK_ENABLE(); show();
    mode(GPIO_MODE_INPUT, GPIO_PULLUP); show();
    mode(GPIO_MODE_OUTPUT_PP, GPIO_NOPULL); show();
    HAL_GPIO_WritePin(GPIOB, GPIO_PIN_0, GPIO_PIN_SET); mode(GPIO_MODE_OUTPUT_OD, GPIO_PULLUP); show();
    mode(GPIO_MODE_OUTPUT_PP, GPIO_NOPULL); HAL_GPIO_TogglePin(GPIOB, GPIO_PIN_0); show();
    GPIOB->BSRR = 1 | 1 << 16; show();
    GPIOB->ODR ^= 1; printf("%d", GPIOB->IDR & 1);
    mode(GPIO_MODE_IT_RISING, GPIO_PULLDOWN); GPIOB->BSRR = 1; HAL_Delay(0);
}
END
says '0110010[1]' pins.c --define 'FAMILY="stm32f1xx_hal.h"'
says 0101010 pins.c --define 'FAMILY="stm32l4xx_hal.h"'

cat >clocks.c <<'END'
#include "stm32f1xx_hal.h"
#include "main.h"
#include <stdio.h>
static TIM_HandleTypeDef timer = {TIM2, {.Prescaler = 64 - 1, .Period = 49999}};
static volatile int updates, ticks;
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *which) { updates++; }
void SysTick_Handler(void) { HAL_IncTick(); ticks++; }
static void report(void) { static uint32_t last; printf("%u ", HAL_GetTick() - last); last = HAL_GetTick(); }
int main(void) {
    HAL_Init();
    HAL_RCC_OscConfig(&(RCC_OscInitTypeDef){.PLL = {RCC_PLL_ON, RCC_PLLSOURCE_HSI_DIV2, RCC_PLL_MUL16}});
    HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){15, RCC_SYSCLKSOURCE_PLLCLK, .APB1CLKDivider = RCC_HCLK_DIV2}, 2);
    HAL_Delay(10); report();
    DWT->CTRL |= DWT_CTRL_CYCCNTENA_Msk; DWT->CYCCNT = 0;
    while (DWT->CYCCNT < 20 * 64000); report();
    HAL_TIM_Base_Init(&timer); HAL_TIM_Base_Start_IT(&timer);
    __HAL_TIM_SET_COUNTER(&timer, 0); while (__HAL_TIM_GET_COUNTER(&timer) < 30000); report();
    while (updates < 2); report();
    SysTick->LOAD = 5 * 64000; SysTick->VAL = 0;
    while (!(SysTick->CTRL & SysTick_CTRL_COUNTFLAG_Msk)); report();
    printf("%d ", ticks);
    UART_HandleTypeDef uart = {USART2, {.BaudRate = 1000}};
    HAL_UART_Transmit(&uart, "uart ", 5, 100); report();
    Error_Handler();
}
END
exits 1 segsim run --chip et1651 clocks.c --json -
json .serial '"11 20 30 70 5 136 uart 50 "'
at crash clocks.c:24

# With no MspInit, a controller is on its first pins.
cat >buses.c <<'END'
#include "stm32g0xx_hal.h"
#include <stdio.h>
static I2C_HandleTypeDef i2c = {I2C2, {.Timing = 0x10707dbc}};
static SPI_HandleTypeDef spi = {SPI1, {.Direction = SPI_DIRECTION_1LINE, .CLKPolarity = SPI_POLARITY_HIGH,
    .CLKPhase = SPI_PHASE_2EDGE, .BaudRatePrescaler = SPI_BAUDRATEPRESCALER_256, .FirstBit = SPI_FIRSTBIT_LSB}};
static volatile int done;
void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *which) { done = 1; }
int main(void) {
    uint8_t bytes[2] = {0x06};
#ifdef SPI
    __HAL_RCC_GPIOA_CLK_ENABLE();
    GPIOA->BSRR = GPIO_PIN_4;
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){GPIO_PIN_4, GPIO_MODE_OUTPUT_PP});
    HAL_SPI_Init(&spi); HAL_Delay(200);
    GPIOA->BRR = GPIO_PIN_4;
    HAL_SPI_Transmit(&spi, (uint8_t[]){0x42}, 1, 10); HAL_SPI_Receive(&spi, bytes, 2, 10);
    GPIOA->BSRR = GPIO_PIN_4;
    printf("%02x %02x", bytes[0], bytes[1]);
#else
    HAL_I2C_Init(&i2c);
    printf("%d", HAL_I2C_IsDeviceReady(&i2c, 0x48, 1, 10)); printf("%d", HAL_I2C_GetError(&i2c));
    HAL_Delay(60);
    printf("%d", HAL_I2C_Mem_Write(&i2c, 0x68, 0x5b, I2C_MEMADD_SIZE_8BIT, bytes, 0, 10));
    printf("%d", HAL_I2C_Master_Transmit_IT(&i2c, 0x6a, bytes, 1));
    printf("%d", HAL_I2C_Master_Transmit(&i2c, 0x6c, bytes, 1, 10));
    while (!done);
    HAL_I2C_Master_Receive(&i2c, 0x4e, bytes, 1, 10);
    printf(" %02x", bytes[0]);
#endif
}
END
says '14002 2e' --chip et6226 buses.c --pins clk=PB10,dio=pb11
json .state.ram '[91,6,null,null]'
printf 'chip et6202\nvdd 3.3\npress ks4 k2\nwait 300ms\n' >key.scn
says '00 10' key.scn buses.c --define SPI --pullup 4k7
finds

cat >threads.c <<'END'
#include "main.h"
#include "cmsis_os.h"
#include <stdio.h>
static void thread(void *name) { for (int n = 0; n < 2; n++, osDelay(10)) printf("%s%u ", (char *)name, HAL_GetTick()); osThreadExit(); }
int main(void) {
    osThreadNew(thread, "a", NULL);
    osThreadNew(thread, "b", &(osThreadAttr_t){.priority = osPriorityHigh});
    HAL_Delay(29);
    osKernelStart();
    puts("never");
}
END
says 'b30 a30 b40 a40 ' threads.c

exits 2 segsim run --chip et1651 threads.c --pins clk=PB16
complains "--pins clk=PB16: stm32f103 has no such pin"
