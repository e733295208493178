/* The rules about commands and their data. */
#ifndef SEGSIM_MODEL_RULES_COMMAND_RULES_H
#define SEGSIM_MODEL_RULES_COMMAND_RULES_H

#include "model/rules/breach.h"

enum { IN_PARAMETER = 0x100 }; /* undocumented-command, with the byte */

/* unexpected-data, with the command; or with the byte, for ADDRESS_AS_DATA */
enum { AT_FIXED_ADDRESS = 0x100, ADDRESS_AS_DATA = 0x200 };

enum { CAME_ROUND = 1 }; /* address-range */

void segsim_command_rules_byte(segsim *sim, uint32_t events);
void segsim_command_rules_end(segsim *sim);

#endif
