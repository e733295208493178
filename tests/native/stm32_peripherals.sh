#!/usr/bin/env bash
# The STM32 HAL port: what STM32CubeMX sets up around a display follows the scenario.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

put cube/Core/Inc/stm32f4xx_hal_conf.h <<'END'
#ifndef CONF_H
#define CONF_H
#define HAL_MODULE_ENABLED
#define HSE_VALUE 12000000U
#include "stm32f4xx_hal_adc.h"
#endif
END
put cube/Core/Src/main.c <<'END'
#include "stm32f4xx_hal.h"
#include <stdio.h>
static ADC_HandleTypeDef adc = {ADC1, {.ScanConvMode = ENABLE, .NbrOfConversion = 2, .ExternalTrigConv = ADC_SOFTWARE_START}};
static DMA_HandleTypeDef samples = {DMA2_Stream0, {.MemInc = DMA_MINC_ENABLE, .MemDataAlignment = DMA_MDATAALIGN_HALFWORD}};
static DMA_HandleTypeDef letters = {DMA1_Stream5, {.MemInc = DMA_MINC_ENABLE}};
static UART_HandleTypeDef uart = {USART2, {.BaudRate = 9600, .Mode = UART_MODE_TX_RX}};
static RTC_HandleTypeDef rtc = {RTC};
static TIM_HandleTypeDef pwm = {TIM3, {.Period = 99}};
static IWDG_HandleTypeDef watchdog = {IWDG, {IWDG_PRESCALER_32, 2499}};
static char line[16];
void SysTick_Handler(void) { HAL_IncTick(); }
void USART2_IRQHandler(void) { HAL_UART_IRQHandler(&uart); }
void RTC_WKUP_IRQHandler(void) { HAL_RTCEx_WakeUpTimerIRQHandler(&rtc); }
void HAL_UART_RxCpltCallback(UART_HandleTypeDef *which) { printf("[%s]", line); HAL_UARTEx_ReceiveToIdle_DMA(which, (uint8_t *)line, 15); }
void HAL_UARTEx_RxEventCallback(UART_HandleTypeDef *which, uint16_t size) { HAL_UART_Transmit_IT(which, (uint8_t *)line, size); }
void HAL_RTCEx_WakeUpTimerEventCallback(RTC_HandleTypeDef *which) {
    RTC_TimeTypeDef time; RTC_DateTypeDef date;
    HAL_RTC_GetTime(which, &time, RTC_FORMAT_BCD); HAL_RTC_GetDate(which, &date, RTC_FORMAT_BIN);
    printf(" %d-%d-%d/%d %02x:%02x:%02x", date.Year, date.Month, date.Date, date.WeekDay, time.Hours, time.Minutes, time.Seconds);
    HAL_RTC_SetTime(which, &(RTC_TimeTypeDef){23, 59, 59}, RTC_FORMAT_BIN);
}
int main(void) {
    HAL_Init();
    HAL_RCC_OscConfig(&(RCC_OscInitTypeDef){RCC_OSCILLATORTYPE_HSE, RCC_HSE_ON});
    HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){RCC_CLOCKTYPE_SYSCLK, RCC_SYSCLKSOURCE_HSE}, FLASH_LATENCY_0);
    __HAL_RCC_ADC1_CLK_ENABLE(); __HAL_RCC_DMA1_CLK_ENABLE(); __HAL_RCC_DMA2_CLK_ENABLE(); __HAL_RCC_USART2_CLK_ENABLE();
    __HAL_RCC_TIM3_CLK_ENABLE(); __HAL_RCC_RTC_ENABLE();
    HAL_ADC_Init(&adc); HAL_DMA_Init(&samples); __HAL_LINKDMA(&adc, DMA_Handle, samples);
    HAL_UART_Init(&uart); HAL_DMA_Init(&letters); __HAL_LINKDMA(&uart, hdmarx, letters);
    HAL_TIM_PWM_Init(&pwm); HAL_TIM_PWM_Start(&pwm, TIM_CHANNEL_2); HAL_RTC_Init(&rtc); HAL_IWDG_Init(&watchdog);
    HAL_ADC_ConfigChannel(&adc, &(ADC_ChannelConfTypeDef){ADC_CHANNEL_9, 1});
    HAL_ADC_ConfigChannel(&adc, &(ADC_ChannelConfTypeDef){ADC_CHANNEL_1, 2});
    HAL_ADC_Start(&adc); HAL_ADC_PollForConversion(&adc, 10);
    printf("%u %u ", SystemCoreClock, HAL_ADC_GetValue(&adc)); HAL_ADC_Stop(&adc);
    uint16_t volts[2];
    HAL_ADC_Start_DMA(&adc, (uint32_t *)volts, 2); HAL_Delay(1);
    HAL_FLASH_Unlock(); HAL_FLASH_Program(FLASH_TYPEPROGRAM_HALFWORD, 0x08020000, volts[1]);
    printf("%u %x ", volts[0], *(volatile uint32_t *)0x08020000);
    HAL_NVIC_EnableIRQ(USART2_IRQn); HAL_NVIC_EnableIRQ(RTC_WKUP_IRQn);
    HAL_UART_Receive_IT(&uart, (uint8_t *)line, 2);
    HAL_RTCEx_SetWakeUpTimer_IT(&rtc, 0, RTC_WAKEUPCLOCK_CK_SPRE_16BITS);
    for (;;) __WFI();
}
END
cat >world.scn <<'END'
chip et1651
date 2031-05-06 12:34:58
set pin PB1 1.65V
set pin PA1 0.825V
wait 100ms
type "12abc"
wait 3s
END
exits 1 segsim run world.scn cube --json -
json .serial '"12000000 2048 2048 ffff0400 [12]abc 31-5-6/2 12:34:59 31-5-7/3 00:00:00"'
finding crash '.message | contains("watchdog reset the MCU: it was not refreshed for 2500 ms")' true
json '.stand_ins | map(select(test("PWM|ADC1|RTC|flash"))) | length' 4
json '[.findings[].rule] | index("missing-setup")' null
