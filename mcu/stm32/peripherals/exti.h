/* Interrupts and events from edges, and AFIO and SYSCFG, which choose their ports. */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_EXTI_H
#define SEGSIM_MCU_STM32_PERIPHERALS_EXTI_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind exti_kind, afio_kind, syscfg_kind;

enum { EXTI_RTC_ALARM = 17, EXTI_RTC_WAKE_UP = 22 };

/* One of those lines has risen. */
void exti_note_rise(int line);

/* Whether any line asks for its interrupt. */
bool exti_is_raised(void);

#endif
