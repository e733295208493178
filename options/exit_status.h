/* How a command ends: what it prints last, and its exit status. */
#ifndef SEGSIM_OPTIONS_EXIT_STATUS_H
#define SEGSIM_OPTIONS_EXIT_STATUS_H

#include "run/report.h"

enum { EXIT_PASS, EXIT_FAIL, EXIT_UNUSABLE };

/* Prints "segsim: " and the problem on standard error, and returns EXIT_UNUSABLE. */
int complain(const problem *why);

/* Returns `status`, or EXIT_UNUSABLE if standard output could not be written. */
int finish_stdout(int status);

/* Prints the report, and saves it where the run's settings say. Returns the exit status. */
int publish_report(const report *made);

/*
 * Every command ends with this, which returns `status`. After EXIT_UNUSABLE, it puts the first
 * complaint in place of the reports that the arguments ask for.
 */
int conclude_command(int argc, char **argv, int status);

#endif
