/* Turns a sketch's tabs into C++, as the Arduino IDE does. */
#ifndef SEGSIM_FIRMWARE_PROJECT_SKETCH_H
#define SEGSIM_FIRMWARE_PROJECT_SKETCH_H

#include "firmware/project/pool.h"

/*
 * Joins the tabs after Arduino.h, and declares each function that is used before its definition.
 * Every line keeps its own file and number. Returns NULL; or the file that could not be read or
 * written, with errno set.
 */
const char *sketch_translate(pool *memory, const words *tabs, const char *output);

#endif
