/* The report as JUnit XML: a test case for each rule, each expectation and each run of a sweep. */
#ifndef SEGSIM_RUN_REPORT_JUNIT_H
#define SEGSIM_RUN_REPORT_JUNIT_H

#include "run/report.h"

void report_junit(const report *made, FILE *out);

/* For a run that came to no verdict: one test case, with an <error>. */
void report_junit_error(const char *message, FILE *out);

#endif
