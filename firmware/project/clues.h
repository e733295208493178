/* What the sources themselves show of the MCU that they were written for. */
#ifndef SEGSIM_FIRMWARE_PROJECT_CLUES_H
#define SEGSIM_FIRMWARE_PROJECT_CLUES_H

#include "firmware/project/project.h"

/* If a header belongs to something that we do not run, what that is: "an STM8". Otherwise NULL. */
const char *clues_header_kind(const char *header);

/* As above, for a source in another language. */
const char *clues_script_kind(const char *path);

/* If a source is in a compiled language that is neither C nor C++, its name. Otherwise NULL. */
const char *clues_other_language(const char *path);

/* Settles `found->is_bare_avr`, and refuses a program for an MCU that we do not run. */
bool clues_read_kind(project *found, problem *why);

/* Where nothing names the MCU, chooses the one whose headers, functions or registers are used. */
void clues_guess_mcu(project *found);

#endif
