/* The EEPROM, with the time that it takes to write. */
#ifndef SEGSIM_MCU_AVR_EEPROM_H
#define SEGSIM_MCU_AVR_EEPROM_H

#include <stdint.h>

/* The bytes are kept, and written to. */
void eeprom_attach(uint8_t *bytes);
void eeprom_restart(void);

#endif
