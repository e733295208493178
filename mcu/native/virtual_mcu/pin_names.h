/* Pins as each platform writes them: 2, A4, PB0, GPIO18, GP4. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_PIN_NAMES_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_PIN_NAMES_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* GUEST_NO_PIN if there is none. */
int segsim_vmcu_find_pin(const char *name);
void segsim_vmcu_name_pin(int pin, char name[GUEST_NAME_SIZE]);

/* Whether the MCU's Arduino board has this pin. */
static inline bool segsim_vmcu_board_has_pin(int pin)
{
    return pin >= 0 && pin < 64 && segsim_vmcu.profile->arduino.pins >> pin & 1;
}

#ifdef __cplusplus
}
#endif
#endif
