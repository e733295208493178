/* Compiling the steps that act on the MCU. Each takes what follows its verb. */
#ifndef SEGSIM_SCENARIO_COMPILE_MCU_H
#define SEGSIM_SCENARIO_COMPILE_MCU_H

#include "scenario/compiler.h"

bool compile_reset(compiler *source, step *made);
bool compile_date(compiler *source, step *made);
bool compile_set_pin(compiler *source, step *made);
bool compile_type(compiler *source, step *made);

#endif
