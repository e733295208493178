/* The structural faults: one extra, missing or misplaced edge or pulse. */
#ifndef TESTS_PROPERTIES_FAULTS_H
#define TESTS_PROPERTIES_FAULTS_H

#include "waveform.h"

enum fault {
    EXTRA_CLK_PULSE,
    EXTRA_DIO_PULSE,
    EXTRA_STB_PULSE,
    MISSING_PULSE,
    LATE_EDGE,
    EARLY_EDGE,
    FAULT_KINDS,
};

extern const char *const fault_names[FAULT_KINDS];

/* Plants a fault at an event, or just after it. Returns false if there is no room for it there. */
bool fault_plant(struct waveform *wave, enum fault fault, int index, uint64_t *seed);

#endif
