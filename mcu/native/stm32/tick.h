/* SysTick, and the HAL's count of milliseconds that its interrupt keeps. */
#ifndef SEGSIM_MCU_NATIVE_STM32_TICK_H
#define SEGSIM_MCU_NATIVE_STM32_TICK_H

#include <segsim_hal.h>

void segsim_stm32_serve_systick(void);

/* A time-out, as the HAL keeps one: by its tick, so that it never ends while that is held off. */
typedef struct stm32_timeout {
    uint32_t start, ms;
    const char *call; /* "HAL_Delay()" */
    uint64_t site;
} stm32_timeout;

stm32_timeout segsim_stm32_timeout(uint32_t ms, const char *call, uint64_t site);
bool segsim_stm32_has_expired(const stm32_timeout *timeout);

/* Waits for something that will never happen, until the time-out ends that. */
void segsim_stm32_wait_out(const stm32_timeout *timeout);

#endif
