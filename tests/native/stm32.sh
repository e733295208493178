#!/usr/bin/env bash
# The STM32 HAL port: pins, clocks and buses that are set up as they should be.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# On an F1 an input's pull is its latch, and an output has none.
cat >pins.c <<'END'
#include FAMILY
#include "main.h"
#include <stdio.h>
static void mode(uint32_t how, uint32_t pull) { HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){GPIO_PIN_0, how, pull, GPIO_SPEED_FREQ_LOW}); }
static void show(void) { printf("%d", HAL_GPIO_ReadPin(GPIOB, GPIO_PIN_0)); }
void EXTI0_IRQHandler(void) { HAL_GPIO_EXTI_IRQHandler(GPIO_PIN_0); }
void HAL_GPIO_EXTI_Callback(uint16_t pin) { printf("[%d]", pin); }
int main(void) {
    mode(GPIO_MODE_INPUT, GPIO_PULLUP); __HAL_RCC_GPIOB_CLK_ENABLE(); show();
    mode(GPIO_MODE_INPUT, GPIO_PULLUP); show();
    mode(GPIO_MODE_OUTPUT_PP, GPIO_NOPULL); show();
    HAL_GPIO_WritePin(GPIOB, GPIO_PIN_0, GPIO_PIN_SET); mode(GPIO_MODE_OUTPUT_OD, GPIO_PULLUP); show();
    mode(GPIO_MODE_OUTPUT_PP, GPIO_NOPULL); HAL_GPIO_TogglePin(GPIOB, GPIO_PIN_0); show();
    GPIOB->BSRR = 1 | 1 << 16; show();
    GPIOB->ODR ^= 1; printf("%d", GPIOB->IDR & 1);
    HAL_NVIC_EnableIRQ(EXTI0_IRQn);
    mode(GPIO_MODE_IT_RISING, GPIO_PULLDOWN); GPIOB->BSRR = 1; show();
    printf(" %u", SystemCoreClock);
}
END
says '0110010[1]1 8000000' pins.c --define 'FAMILY="stm32f1xx_hal.h"'
says '01010100 4000000' pins.c --define 'FAMILY="stm32l4xx_hal.h"'

# The same clock and pins, with no HAL: through the registers, and through the LL library.
cat >registers.c <<'END'
#include <stdio.h>
#ifdef F4
#include "stm32f4xx_ll_gpio.h"
#else
#include "stm32f1xx_ll_gpio.h"
#endif
static void show(void) { printf("%d", (int)(GPIOB->IDR >> 9 & 1)); }
int main(void) {
    LL_RCC_HSE_Enable(); while (!LL_RCC_HSE_IsReady());
#ifdef F4
    RCC->AHB1ENR |= RCC_AHB1ENR_GPIOBEN;
    GPIOB->ODR = GPIO_ODR_OD9; show();
    GPIOB->MODER |= GPIO_MODER_MODER9_0; show();
    GPIOB->OTYPER |= GPIO_OTYPER_OT9; show();
    GPIOB->PUPDR |= 1 << 18; show();
    LL_RCC_PLL_ConfigDomain_SYS(LL_RCC_PLLSOURCE_HSE, LL_RCC_PLLM_DIV_25, 336, LL_RCC_PLLP_DIV_4);
#else
    RCC->APB2ENR |= RCC_APB2ENR_IOPBEN;
    GPIOB->ODR = GPIO_ODR_ODR9; show();
    GPIOB->CRH = (GPIOB->CRH & ~GPIO_CRH_CNF9) | GPIO_CRH_MODE9_1; show();
    GPIOB->CRH |= GPIO_CRH_CNF9_0; show();
    MODIFY_REG(GPIOB->CRH, 0xf0, 0x80); show();
    RCC->CFGR |= RCC_CFGR_PLLSRC | RCC_CFGR_PLLMULL9;
#endif
    LL_GPIO_ResetOutputPin(GPIOB, LL_GPIO_PIN_9);
    LL_GPIO_Init(GPIOB, &(LL_GPIO_InitTypeDef){LL_GPIO_PIN_9, LL_GPIO_MODE_OUTPUT, LL_GPIO_SPEED_FREQ_LOW}); show();
    LL_GPIO_TogglePin(GPIOB, LL_GPIO_PIN_9); printf("%d", LL_GPIO_IsInputPinSet(GPIOB, LL_GPIO_PIN_9));
    RCC->CR |= RCC_CR_PLLON; while (!(RCC->CR & RCC_CR_PLLRDY));
    LL_RCC_SetAPB1Prescaler(LL_RCC_APB1_DIV_2); LL_RCC_SetSysClkSource(LL_RCC_SYS_CLKSOURCE_PLL);
    while (LL_RCC_GetSysClkSource() != LL_RCC_SYS_CLKSOURCE_STATUS_PLL);
    SystemCoreClockUpdate(); LL_Init1msTick(SystemCoreClock);
    LL_APB1_GRP1_EnableClock(LL_APB1_GRP1_PERIPH_TIM3);
    TIM3->PSC = SystemCoreClock / 10000 - 1; TIM3->EGR = TIM_EGR_UG; TIM3->CR1 |= TIM_CR1_CEN;
    LL_mDelay(9);
    printf(" %u %u %u", SystemCoreClock, HAL_RCC_GetPCLK1Freq(), (TIM3->CNT + 1) / 2 * 2);
}
END
says '010101 72000000 36000000 100' registers.c
says '010101 84000000 42000000 100' registers.c --define F4
json .mcu '"stm32f401"'
json '[.assumptions[] | select(test("crystal is taken to be of 25 MHz"))] | length' 1

cat >clocks.c <<'END'
#include "stm32f1xx_hal.h"
#include "main.h"
#include <stdio.h>
static TIM_HandleTypeDef timer = {TIM2, {.Prescaler = 64 - 1, .Period = 49999}};
static volatile int updates, ticks;
void TIM2_IRQHandler(void) { HAL_TIM_IRQHandler(&timer); }
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *which) { updates++; }
void SysTick_Handler(void) { HAL_IncTick(); ticks++; }
static void report(void) { static uint32_t last; printf("%u ", HAL_GetTick() - last); last = HAL_GetTick(); }
int main(void) {
    HAL_Init();
    HAL_RCC_OscConfig(&(RCC_OscInitTypeDef){.PLL = {RCC_PLL_ON, RCC_PLLSOURCE_HSI_DIV2, RCC_PLL_MUL16}});
    HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){15, RCC_SYSCLKSOURCE_PLLCLK, .APB1CLKDivider = RCC_HCLK_DIV2}, 2);
    HAL_Delay(10); report();
    CoreDebug->DEMCR |= CoreDebug_DEMCR_TRCENA_Msk; DWT->CTRL |= DWT_CTRL_CYCCNTENA_Msk; DWT->CYCCNT = 0;
    while (DWT->CYCCNT < 20 * 64000); report();
    __HAL_RCC_TIM2_CLK_ENABLE(); HAL_TIM_Base_Init(&timer); HAL_TIM_Base_Start_IT(&timer); HAL_NVIC_EnableIRQ(TIM2_IRQn);
    __HAL_TIM_SET_COUNTER(&timer, 0); while (__HAL_TIM_GET_COUNTER(&timer) < 30000); report();
    while (updates < 2); report();
    printf("%d ", ticks);
    UART_HandleTypeDef uart = {USART2, {.BaudRate = 1000, .Mode = UART_MODE_TX}};
    __HAL_RCC_USART2_CLK_ENABLE(); HAL_UART_Init(&uart);
    HAL_UART_Transmit(&uart, "uart ", 5, 100); report();
    HAL_UART_Transmit(&uart, "cut short", 9, 35); report();
    SysTick->LOAD = 5 * 64000; SysTick->VAL = 0; DWT->CYCCNT = 0;
    while (!(SysTick->CTRL & SysTick_CTRL_COUNTFLAG_Msk)); printf("%u", DWT->CYCCNT / 64000);
    Error_Handler();
}
END
exits 1 segsim run --chip et1651 clocks.c --json -
json .serial '"11 20 30 70 131 uart 50 cut 40 5"'
at crash clocks.c:27

cat >i2c.c <<'END'
#include "stm32g0xx_hal.h"
#include <stdio.h>
static I2C_HandleTypeDef i2c = {I2C2, {.Timing = 0x00503d58}};
static DMA_HandleTypeDef dma = {DMA1_Channel1, {.MemInc = DMA_MINC_ENABLE}};
static volatile int done;
void SysTick_Handler(void) { HAL_IncTick(); }
void I2C2_IRQHandler(void) { HAL_I2C_EV_IRQHandler(&i2c); }
void DMA1_Channel1_IRQHandler(void) { HAL_DMA_IRQHandler(&dma); }
void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *which) { done++; }
void HAL_I2C_MspInit(I2C_HandleTypeDef *which) {
    __HAL_RCC_GPIOB_CLK_ENABLE(); __HAL_RCC_I2C2_CLK_ENABLE(); __HAL_RCC_DMA1_CLK_ENABLE();
    HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){GPIO_PIN_10 | GPIO_PIN_11, GPIO_MODE_AF_OD, .Alternate = GPIO_AF6_I2C2});
    HAL_DMA_Init(&dma); __HAL_LINKDMA(which, hdmatx, dma);
    HAL_NVIC_EnableIRQ(I2C2_IRQn); HAL_NVIC_EnableIRQ(DMA1_Channel1_IRQn);
}
int main(void) {
    uint8_t byte = 1;
    HAL_Init(); HAL_I2C_Init(&i2c);
    printf("%d", HAL_I2C_IsDeviceReady(&i2c, 0x48, 1, 10)); printf("%d", HAL_I2C_GetError(&i2c));
    HAL_Delay(60);
    printf("%d", HAL_I2C_Mem_Write(&i2c, 0x68, 0x5b, I2C_MEMADD_SIZE_8BIT, &byte, 0, 10));
    printf("%d", HAL_I2C_Master_Transmit_IT(&i2c, 0x6a, &byte, 1)); byte = 6;
    printf("%d", HAL_I2C_Master_Transmit(&i2c, 0x6c, &byte, 1, 10));
    while (done < 1);
    HAL_I2C_Master_Transmit_DMA(&i2c, 0x6e, &byte, 1); byte = 7;
    while (done < 2);
    HAL_I2C_Master_Receive(&i2c, 0x4e, &byte, 1, 10);
    printf(" %02x", byte);
}
END
says '14002 2e' --chip et6226 i2c.c --pins clk=PB10,dio=pb11
json .state.ram '[91,6,null,7]'

cat >spi.c <<'END'
#include "stm32f4xx_hal.h"
#include <stdio.h>
static SPI_HandleTypeDef spi = {SPI1, {SPI_MODE_MASTER, SPI_DIRECTION_1LINE, .CLKPolarity = SPI_POLARITY_HIGH, .NSS = SPI_NSS_SOFT,
    .CLKPhase = SPI_PHASE_2EDGE, .BaudRatePrescaler = SPI_BAUDRATEPRESCALER_64, .FirstBit = SPI_FIRSTBIT_LSB}};
static DMA_HandleTypeDef dma = {DMA2_Stream3, {.MemInc = DMA_MINC_ENABLE}};
void SysTick_Handler(void) { HAL_IncTick(); }
void SPI1_IRQHandler(void) { HAL_SPI_IRQHandler(&spi); }
void DMA2_Stream3_IRQHandler(void) { HAL_DMA_IRQHandler(&dma); }
static void strobe(int level) { while (HAL_SPI_GetState(&spi) != HAL_SPI_STATE_READY); HAL_GPIO_WritePin(GPIOA, GPIO_PIN_4, level); HAL_Delay(0); }
int main(void) {
    uint8_t bytes[3] = {0xc0, 1, 2};
    HAL_Init(); __HAL_RCC_GPIOA_CLK_ENABLE(); __HAL_RCC_SPI1_CLK_ENABLE(); __HAL_RCC_DMA2_CLK_ENABLE();
    GPIOA->BSRR = GPIO_PIN_4;
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){GPIO_PIN_4, GPIO_MODE_OUTPUT_PP});
    HAL_SPI_Init(&spi); HAL_DMA_Init(&dma); __HAL_LINKDMA(&spi, hdmatx, dma);
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){GPIO_PIN_5 | GPIO_PIN_7, GPIO_MODE_AF_PP, .Alternate = GPIO_AF5_SPI1});
    HAL_NVIC_EnableIRQ(SPI1_IRQn); HAL_NVIC_EnableIRQ(DMA2_Stream3_IRQn); HAL_Delay(200);
    strobe(0); HAL_SPI_Transmit_IT(&spi, (uint8_t[]){0x40}, 1); strobe(1);
    strobe(0); HAL_SPI_Transmit_DMA(&spi, bytes, 3); bytes[1] = 9; strobe(1);
    strobe(0); HAL_SPI_Transmit(&spi, (uint8_t[]){0x42}, 1, 10); HAL_SPI_Receive(&spi, bytes, 2, 10); strobe(1);
    printf("%02x %02x", bytes[0], bytes[1]);
}
END
printf 'chip et6202\nvdd 3.3\npress ks4 k2\nwait 300ms\n' >key.scn
says '00 10' key.scn spi.c --pullup 4k7 --mcu stm32f411
json '.state.ram[0:2]' '[9,2]'
finds never-shown

cat >threads.c <<'END'
#include "main.h"
#include "cmsis_os.h"
#include <stdio.h>
void SysTick_Handler(void) { HAL_IncTick(); }
static void thread(void *name) { for (int n = 0; n < 2; n++, osDelay(10)) printf("%s%u ", (char *)name, HAL_GetTick()); osThreadExit(); }
int main(void) {
    HAL_Init(); osKernelInitialize(); HAL_Delay(29);
    osThreadNew(thread, "a", NULL);
    osThreadNew(thread, "b", &(osThreadAttr_t){.priority = osPriorityHigh});
    osKernelStart();
    puts("never");
}
END
says 'b30 a30 b40 a40 ' threads.c

exits 2 segsim run --chip et1651 threads.c --pins clk=PB16
complains "--pins clk=PB16: stm32f103 has no such pin"
exits 2 segsim run --chip et1651 threads.c --pins clk=PH3
complains "--pins clk=PH3: stm32f103 has no such pin"

# Costs, in cycles at the slow end. A slow SPI hides part of the HAL's work, and LL's calls are
# calls in a debug build.
cat >costs.c <<'END'
#include "stm32f1xx_hal.h"
#include "stm32f1xx_ll_gpio.h"
#include <stdio.h>
#define SPAN(call) (start = DWT->CYCCNT, call, (int)(DWT->CYCCNT - start))
#define TIME(call) ({ int idle = SPAN(0); (SPAN(call) - idle + 10) / 20 * 20; })
static SPI_HandleTypeDef spi = {SPI1, {.Mode = SPI_MODE_MASTER, .NSS = SPI_NSS_SOFT}};
static int send(uint32_t prescaler) {
    uint32_t start;
    spi.Init.BaudRatePrescaler = prescaler, HAL_SPI_Init(&spi);
    HAL_SPI_Transmit(&spi, (uint8_t *)"", 1, 9);
    return TIME(HAL_SPI_Transmit(&spi, (uint8_t *)"", 1, 9));
}
int main(void) {
    uint32_t start;
    HAL_Init(); __HAL_RCC_GPIOA_CLK_ENABLE(); __HAL_RCC_SPI1_CLK_ENABLE();
    CoreDebug->DEMCR |= CoreDebug_DEMCR_TRCENA_Msk; DWT->CTRL |= 1;
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){GPIO_PIN_5 | GPIO_PIN_7, GPIO_MODE_AF_PP, 0, GPIO_SPEED_FREQ_HIGH});
    printf("%d ", TIME(LL_GPIO_SetOutputPin(GPIOA, LL_GPIO_PIN_0)));
    printf("%d ", send(SPI_BAUDRATEPRESCALER_8));
    printf("%d", send(SPI_BAUDRATEPRESCALER_128));
}
END
says '40 740 1440' costs.c
