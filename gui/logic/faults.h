/* What is wrong with a run so far: its failed expectations and then its findings, in words. */
#ifndef SEGSIM_GUI_FAULTS_H
#define SEGSIM_GUI_FAULTS_H

#include "run/session.h"

enum { FAULTS_KEPT = 256, FAULT_PLACE_SIZE = 64, NO_FAULT = 0 };

typedef struct fault {
    uint64_t id; /* the same for as long as the run lasts, though the list's order changes */
    uint64_t count;
    uint64_t site;               /* that the place was found for */
    segsim_ps time_ps;           /* of the first */
    segsim_ps span_ps, limit_ps; /* a time that ended then and was too short; else 0 */
    segsim_severity severity;
    bool is_short_rise; /* that time was all that a line had to rise in */
    bool fails;         /* the run */
    int chip;
    char title[96], message[560], hint[480];
    char place[FAULT_PLACE_SIZE]; /* "clock.ino:12", or empty */
    char source[160];             /* what is on that line */
} fault;

/* All zero is an empty list. */
typedef struct faults {
    fault kept[FAULTS_KEPT];
    int count;

    /* For each chip, what the end of the run would add; the message is empty for nothing. */
    end_finding foreseen[MOST_CHIPS];
    segsim_ps foreseen_ps;
} faults;

void faults_update(faults *list, session *run);

/* Whether any of them fails the run. */
bool faults_fail(const faults *list);

/* Of a list that is not empty: the first finding, or else the first failed expectation. */
const fault *faults_most_telling(const faults *list);

/* NULL if there is none with this id. */
const fault *faults_find(const faults *list, uint64_t id);

#endif
