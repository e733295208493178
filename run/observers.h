/* A simulation has one observer. This one passes its events on to several, and hashes its frames.
 */
#ifndef SEGSIM_RUN_OBSERVERS_H
#define SEGSIM_RUN_OBSERVERS_H

#include "segsim/segsim.h"

enum { MOST_OBSERVERS = 6 };

/* The simulation points to it, so it must not move. */
typedef struct observers {
    segsim_observer fan_out;
    const segsim_observer *items[MOST_OBSERVERS];
    int count;
    uint64_t digest; /* of the bytes of every frame: equal for two runs that said the same */
} observers;

void observers_attach(observers *all, segsim *sim);

/* The observer must last for as long as the simulation runs. */
void observers_add(observers *all, const segsim_observer *observer);

#endif
