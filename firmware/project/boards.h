/* From a development board, as PlatformIO or the Arduino IDE names it, to its MCU and clock. */
#ifndef SEGSIM_FIRMWARE_PROJECT_BOARDS_H
#define SEGSIM_FIRMWARE_PROJECT_BOARDS_H

#include "firmware/project/settings.h"

/* `part` is board_build.mcu, or NULL. The others may be empty. */
bool boards_take_platformio(project_settings *settings, const char *platform_name,
                            const char *board, const char *part, origin where, problem *why);

/* Takes a name such as "arduino:avr:nano:cpu=atmega168". */
bool boards_take_arduino(project_settings *settings, const char *name, origin where, problem *why);

#endif
