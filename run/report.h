/* What a run came to, and its three forms: the terminal's, JSON and JUnit. */
#ifndef SEGSIM_RUN_REPORT_H
#define SEGSIM_RUN_REPORT_H

#include <jansson.h>

#include "run/session.h"
#include "support/times.h"

/* One run of a sweep. */
typedef struct report_case {
    char name[96];      /* the options that it adds */
    char outcome[512];  /* what broke, or else what warned */
    char command[4096]; /* that reproduces it */
    bool ok;
    bool skipped; /* the firmware is not for this MCU */
} report_case;

typedef struct report {
    session *run;
    segsim_part chip;
    segsim_ps end_ps;
    segsim_result result;
    char places[SEGSIM_RULE_COUNT][512]; /* each finding's "file:line", or empty */
    size_t expectations, failed_expectations;
    bool ok;
    const report_case *cases;
    size_t case_count;
    json_t *extra;       /* more members for the JSON report, or NULL */
    const char *verdict; /* replaces the usual last line and JUnit's cases, or NULL */
} report;

/* Concludes the session, and judges it. The caller may then amend the report. */
void report_make(report *made, session *run);

/* Prints the report, and writes --json and --junit. Returns the exit status. */
int report_write(const report *made, const options *given);

/* The two halves of that. */
void report_print(const report *made, const options *given);
bool report_save(const report *made, const options *given, problem *why);

/* Only the findings and the failed expectations. */
void report_print_faults(const report *made, FILE *out);

json_t *report_json(const report *made);
void report_junit(const report *made, const options *given, FILE *out);

/* A time as a JSON number of nanoseconds. */
json_t *json_nanoseconds(segsim_ps time_ps);

enum { REPORT_JSON_FLAGS = JSON_REAL_PRECISION(15), MOMENT_SIZE = 32 };

/* Writes an instant to the nanosecond, as "250.000350 ms", and returns `text`. */
const char *format_moment(segsim_ps time_ps, char text[MOMENT_SIZE]);

#define MOMENT(time_ps) format_moment(time_ps, (char[MOMENT_SIZE]){0})

#endif
