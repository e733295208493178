/* What the native build and the AVR build share. */
#ifndef SEGSIM_FIRMWARE_PROJECT_BUILD_H
#define SEGSIM_FIRMWARE_PROJECT_BUILD_H

#include "firmware/project/jobs.h"
#include "firmware/project/project.h"

typedef struct build {
    pool *memory;
    const firmware_options *options;
    project sources;
    words own_sources; /* the required ones, after the C++ that was made from a sketch's tabs */
    job_runner runner;
} build;

/* What a build made, and for what. */
typedef struct built {
    const char *program;
    const char *mcu; /* as for --mcu; NULL leaves it to the guest */
    double hertz;    /* 0 leaves it to the guest */
    bool mcu_is_assumed, clock_is_assumed;
    const char *other_build; /* the vendor's name for its other optimisation, if it has one */
    words notes;

    /* If it failed */
    bool is_too_big;
    const char *cause; /* in a few words */
} built;

#endif
