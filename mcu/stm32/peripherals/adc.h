/*
 * The ADC's regular channels, which read the voltages that the scenario puts on the pins. A trigger
 * from a timer is taken to come each millisecond. The injected channels are not modelled.
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_ADC_H
#define SEGSIM_MCU_STM32_PERIPHERALS_ADC_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind f1_adc_kind, f4_adc_kind;

#endif
