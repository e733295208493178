/* Which pins an ESP32 has, and what else is on them. Whatever is refused here, the user is told. */
#ifndef SEGSIM_MCU_NATIVE_ESP_IDF_PADS_H
#define SEGSIM_MCU_NATIVE_ESP_IDF_PADS_H

#include "mcu/native/virtual_mcu/state.h"

bool segsim_esp_has_pin(int pin, uint64_t site);
bool segsim_esp_can_drive(int pin, uint64_t site);

/* Takes a pin from the function that it has at reset. It is a crash if that is the flash's. */
void segsim_esp_claim_pad(int pin, uint64_t site);

/* For a pin that becomes an output: it is `missing-setup` if that function still has it. */
void segsim_esp_check_pad(int pin, uint64_t site);

#endif
