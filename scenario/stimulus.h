/* What is done to the MCU from outside, as scenarios and board files both write it. */
#ifndef SEGSIM_SCENARIO_STIMULUS_H
#define SEGSIM_SCENARIO_STIMULUS_H

#include "firmware/circuit/pins.h"
#include "scenario/words.h"

/* "release", "low" and "high", by their kind. A voltage has no word. */
extern const char *const pin_input_words[INPUT_VOLTS];

/* Takes "low", "high", "release", or a voltage with its unit. */
bool words_pin_input(words *line, pin_input *input, problem *why);

/* Takes "2031-05-06 12:34:58". The seconds or the whole time may be left out. */
bool words_date(words *line, int64_t *seconds_since_1970, problem *why);

/* Takes a text that is not empty. */
bool words_typed(words *line, const char **text, problem *why);

#endif
