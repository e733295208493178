/* Reads the session files of DSView (.dsl). */
#ifndef SEGSIM_TRACES_DSVIEW_SESSION_H
#define SEGSIM_TRACES_DSVIEW_SESSION_H

#include "traces/reader.h"

/* `source->archive` is open. */
bool dsview_session_open(reader *source, problem *why);

#endif
