/* pinMode(), digitalWrite() and digitalRead(), for the core's other calls. */
#ifndef SEGSIM_MCU_NATIVE_ARDUINO_DIGITAL_H
#define SEGSIM_MCU_NATIVE_ARDUINO_DIGITAL_H

#include "mcu/native/arduino/cores/core.h"

/* `mode` is the virtual MCU's flags. */
void segsim_arduino_set_mode(int pin, unsigned mode, uint64_t site);
void segsim_arduino_write(int pin, bool high, uint64_t site);

#endif
