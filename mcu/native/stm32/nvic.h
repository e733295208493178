/*
 * The interrupt controller. A unit holds its request up until the firmware has dealt with it, and
 * the handler runs whenever its vector is enabled and outranks what is running.
 */
#ifndef SEGSIM_MCU_NATIVE_STM32_NVIC_H
#define SEGSIM_MCU_NATIVE_STM32_NVIC_H

#include <segsim_hal.h>

#include "mcu/native/virtual_mcu/state.h"

/* What can request an interrupt. Add a unit's number, as in SEGSIM_VECTORS. */
enum {
    SOURCE_SYSTICK,
    SOURCE_EXTI,
    SOURCE_TIM = SOURCE_EXTI + 16,
    SOURCE_I2C = SOURCE_TIM + SEGSIM_TIMERS,
    SOURCE_SPI = SOURCE_I2C + 2 * SEGSIM_CONTROLLERS,
    SOURCE_UART = SOURCE_SPI + SEGSIM_CONTROLLERS,
    SOURCE_ADC = SOURCE_UART + SEGSIM_UARTS,
    SOURCE_RTC = SOURCE_ADC + SEGSIM_ADCS,
    SOURCE_DMA = SOURCE_RTC + 2,
    SOURCE_COUNT = SOURCE_DMA + SEGSIM_DMA_CHANNELS,
};

void segsim_stm32_request(int source, bool requested);

/* The call at `site` relies on this interrupt: the user is told if it is never enabled. */
void segsim_stm32_rely_on(int source, uint64_t site);

/* Why the tick's interrupt cannot run now, as a clause; or NULL if nothing here holds it off. */
const char *segsim_stm32_tick_obstacle(void);

/* As vmcu_platform.find_checked_handler. */
bool segsim_stm32_find_checked_handler(vmcu_handler *found);

#endif
