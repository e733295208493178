/* The report for a person to read, in colour on a terminal. */
#ifndef SEGSIM_RUN_REPORT_TEXT_H
#define SEGSIM_RUN_REPORT_TEXT_H

#include "run/report.h"

/* The whole of it, on standard output. */
void report_print(const report *made);

/* Only the findings and the failed expectations. */
void report_print_faults(const report *made, FILE *out);

#endif
