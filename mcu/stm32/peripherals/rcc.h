/*
 * Reset and clock control: the oscillators, the PLL, the dividers, and the gate of each peripheral.
 * The clock security system and the clock outputs are not modelled.
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_RCC_H
#define SEGSIM_MCU_STM32_PERIPHERALS_RCC_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind f1_rcc_kind, f4_rcc_kind;

/* --mcu-clock, or 0: the crystal, or else what the PLL makes of it. It may refuse the run. */
void rcc_take_given_clock(double hertz);

/* Gives the core and every peripheral their clocks. Call it once all have been reset. */
void rcc_apply(void);

/* Stop mode leaves the crystal and the PLL off, and the core on the HSI. */
void rcc_wake_from_stop(void);

/* The core's cycles in one of the bus's, and in one of a timer's on that bus. */
unsigned rcc_divider(bus_id bus);
unsigned rcc_timer_divider(bus_id bus);

/* An F1's ADCPRE. */
unsigned rcc_adc_prescaler(void);

double rcc_lsi_hertz(void);

/* 0 while the RTC has no clock. */
double rcc_rtc_hertz(void);

/* As in RCC->CSR */
enum { RESET_BY_POWER = 3 << 26, RESET_BY_SOFTWARE = 5 << 26, RESET_BY_WATCHDOG = 9 << 26 };

void rcc_note_reset(uint32_t flags);

#endif
