/* Pins as each platform writes them: 2, A4, PB0, GPIO18, GP4. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_PIN_NAMES_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_PIN_NAMES_H

#include "mcu/native/virtual_mcu/state.h"

/* GUEST_NO_PIN if there is none. */
int segsim_vmcu_find_pin(const char *name);
void segsim_vmcu_name_pin(int pin, char name[GUEST_NAME_SIZE]);

#endif
