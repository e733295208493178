/* Compiling what a scenario can expect. */
#ifndef SEGSIM_SCENARIO_COMPILE_EXPECT_H
#define SEGSIM_SCENARIO_COMPILE_EXPECT_H

#include "scenario/compiler.h"

/* Takes what follows the word "expect". */
bool compile_expectation(compiler *source, step *made);

#endif
