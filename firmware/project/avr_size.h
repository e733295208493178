/* Refuses a program that is too big for its AVR. Each sets `made->is_too_big` as it fails. */
#ifndef SEGSIM_FIRMWARE_PROJECT_AVR_SIZE_H
#define SEGSIM_FIRMWARE_PROJECT_AVR_SIZE_H

#include "firmware/project/avr_recipe.h"

/* Measures `made->program`, as the Arduino IDE does. */
bool avr_size_check(build *work, const avr_recipe *recipe, built *made, problem *why);

/* For a compiler or a linker that failed. It is true if size was not the reason. */
bool avr_size_check_log(build *work, const avr_recipe *recipe, const job *failed, built *made,
                        problem *why);

#endif
