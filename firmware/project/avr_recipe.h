/* How to build for one AVR: as the Arduino IDE does for a board, or with avr-libc alone. */
#ifndef SEGSIM_FIRMWARE_PROJECT_AVR_RECIPE_H
#define SEGSIM_FIRMWARE_PROJECT_AVR_RECIPE_H

#include "firmware/project/build.h"

/* Debian's avr-gcc takes a plain -g for stabs, which lose the calls that were inlined. */
#define AVR_DEBUG_FLAG "-gdwarf-2"

typedef struct avr_recipe {
    tool_call c, cxx, assembler, linker;
    const char *archiver;
    words core_folders; /* of the Arduino core, and of the board's variant */
    unsigned long flash_bytes,
        ram_bytes; /* that a program may take; some boards give 0 for the RAM */
} avr_recipe;

/* Where Arduino's AVR core is installed, or NULL. */
const char *arduino_core_folder(pool *memory);

/* The part on one of its boards, such as "atmega328p" for "uno"; or NULL. */
const char *arduino_part_on(pool *memory, const char *board);

/* Each also sets the MCU and the clock in `made`. */
bool arduino_recipe(build *work, avr_recipe *recipe, built *made, problem *why);
bool bare_avr_recipe(build *work, avr_recipe *recipe, built *made, problem *why);

#endif
