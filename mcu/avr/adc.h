/* The ADC. It converts the voltage that the circuit has on a pin, with no noise. */
#ifndef SEGSIM_MCU_AVR_ADC_H
#define SEGSIM_MCU_AVR_ADC_H

#include "mcu/avr/core.h"
#include "mcu/avr/device.h"

/* Call it after the peripherals that can trigger it. */
void adc_attach(const device_family *family);
void adc_restart(void);

/* Starts a conversion, if it is on and idle, as the idle and noise-reduction sleeps do. */
void adc_start(cycle_count cycle);

#endif
