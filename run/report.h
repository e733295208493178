/* What a run came to. report_text.h, report_json.h and report_junit.h are its three forms. */
#ifndef SEGSIM_RUN_REPORT_H
#define SEGSIM_RUN_REPORT_H

#include <jansson.h>

#include "run/session.h"

/* One run of a sweep. */
typedef struct report_case {
    char name[96];      /* what it changes */
    char outcome[512];  /* what broke, or else what warned */
    char command[4096]; /* that reproduces it */
    bool ok;
    bool skipped; /* the firmware is not for this MCU */
} report_case;

enum { REPORT_NOTES = 2 };

/* What one of the run's chips came to. */
typedef struct chip_report {
    const run_chip *about;
    segsim_part part;
    segsim *sim;
    const capture_info *capture; /* or NULL */
    const chip_wiring *wiring;   /* NULL if there is no firmware */
    uint64_t digest;
    segsim_result result;
    char places[SEGSIM_RULE_COUNT][512];      /* each finding's "file:line", or empty */
    size_t expectations, failed_expectations; /* of those that are about this chip alone */
    const char *better_board; /* a built-in board on which the display reads better, or NULL */
    char notes[REPORT_NOTES][512];
    size_t note_count;
} chip_report;

typedef struct report {
    session *run;
    segsim_ps end_ps;
    int chip_count;
    size_t expectations, failed_expectations;
    bool ok;
    const firmware_basis *basis; /* or NULL */
    phrase_list assumptions;     /* all of them, for firmware or for a capture */
    const report_case *cases;
    size_t case_count;
    json_t *extra;                 /* more members for the JSON report, or NULL */
    const char *verdict;           /* replaces the usual last line and JUnit's cases, or NULL */
    chip_report chips[MOST_CHIPS]; /* last, as only those in use are cleared */
} report;

/* Judges a session that has ended, and that must outlive the report. The caller may amend it. */
void report_make(report *made, session *run);

/* The name of the chip that an expectation is about; empty if it has none. */
const char *report_chip_name(const report *made, const expectation *outcome);

/* Something else that a finding stands for, beside its own message. */
typedef struct report_sequel {
    const char *message;
    char place[512]; /* "file:line", or empty */
} report_sequel;

/* Gives a finding's sequels, from index 0. Returns false past the last. */
bool report_find_sequel(const report *made, const segsim_finding *finding, int index,
                        report_sequel *found);

enum { REPORT_HINT_SIZE = 400 };

/* Writes a finding's hint, and any assumption that could explain it. Returns `text`. */
const char *report_hint(const firmware_basis *basis, const segsim_finding *finding,
                        char text[REPORT_HINT_SIZE]);

/* Ends the session's VCD, and writes the JSON and the JUnit that `paths` asks for. */
bool report_save(const report *made, const output_paths *paths, problem *why);

#endif
