/* What stands in for the report of a run that came to no verdict. */
#ifndef SEGSIM_RUN_REPORT_ERROR_H
#define SEGSIM_RUN_REPORT_ERROR_H

#include "run/outputs.h"

/*
 * Puts the message where the JSON and the JUnit were to go, as far as that can be done, and removes
 * an earlier screenshot, which has a verdict on it too.
 */
void report_error(const output_paths *paths, const char *message);

/* Marks earlier reports as unfinished, so that a run that is killed leaves none that passes. */
void report_withdraw(const output_paths *paths);

#endif
