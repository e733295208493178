/* Notices when one of a run's inputs has been saved, for --watch. */
#ifndef SEGSIM_RUN_WATCH_H
#define SEGSIM_RUN_WATCH_H

#include "run/settings.h"

/* How often to look. A save is noticed at the second look that finds it so. */
enum { WATCH_POLL_MS = 150 };

typedef struct watch {
    uint64_t taken, latest; /* digests of the files' names, sizes and times */
} watch;

/* Call it before the inputs are read, so that no save can be missed. */
bool watch_begin(watch *files, const run_settings *settings, problem *why);

/* True once for each save, after the editor has finished with the file. */
bool watch_sees_a_save(watch *files, const run_settings *settings);

#endif
