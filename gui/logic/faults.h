/* What is wrong with a run so far: its failed expectations and then its findings, in words. */
#ifndef SEGSIM_GUI_FAULTS_H
#define SEGSIM_GUI_FAULTS_H

#include "run/session.h"

enum { FAULTS_KEPT = 48, FAULT_PLACE_SIZE = 64 };

typedef struct fault {
    segsim_severity severity;
    uint64_t count;
    char title[64], message[560], hint[280];
    char place[FAULT_PLACE_SIZE]; /* "clock.ino:12", or empty */
    uint64_t site;                /* that the place was found for */
} fault;

/* All zero is an empty list. */
typedef struct faults {
    fault kept[FAULTS_KEPT];
    int count; /* of all, kept or not */
} faults;

void faults_update(faults *list, session *run);

#endif
