/* The ADC, of the voltages that the scenario sets on GP26 to GP29. */
#ifndef _HARDWARE_ADC_H
#define _HARDWARE_ADC_H

#include "gpio.h"

#ifdef __cplusplus
extern "C" {
#endif

void adc_init(void);
void adc_gpio_init(uint pin);
void adc_select_input(uint input);
uint adc_get_selected_input(void);
void adc_set_temp_sensor_enabled(bool enabled);
uint16_t adc_read(void);

#ifdef __cplusplus
}
#endif
#endif
