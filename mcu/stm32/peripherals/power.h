/* Power control, and an F1's backup registers. The voltage detector and regulator do not act. */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_POWER_H
#define SEGSIM_MCU_STM32_PERIPHERALS_POWER_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind power_kind, backup_kind;

/* Whether the RTC and the rest of the backup domain can be written. */
bool power_opens_backup(void);

/* Whether a deep sleep is Standby, and not Stop. */
bool power_would_stand_by(void);

/* Switches off all that Standby does. From then on, the second tells whether it is over. */
void power_stand_by(void);
bool power_has_woken(void);

/* An alarm or the wake-up timer has gone off. */
void power_note_rtc_event(void);

#endif
