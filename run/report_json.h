/* The report as JSON. Its fields are a promise: see docs/ci.md. */
#ifndef SEGSIM_RUN_REPORT_JSON_H
#define SEGSIM_RUN_REPORT_JSON_H

#include "run/report.h"

enum { REPORT_JSON_FLAGS = JSON_REAL_PRECISION(15) };

/* A new reference; NULL if memory ran out. */
json_t *report_json(const report *made);

/* The same for a run that came to no verdict. */
json_t *report_json_error(const char *message);

/* Writes either as a whole file, and gives up the reference. */
void report_json_write(json_t *root, FILE *out);

/* A time as a JSON number of nanoseconds. */
json_t *json_nanoseconds(segsim_ps time_ps);

#endif
