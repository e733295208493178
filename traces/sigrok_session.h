/* Reads a sigrok session (.sr) as samples. */
#ifndef SEGSIM_TRACES_SIGROK_SESSION_H
#define SEGSIM_TRACES_SIGROK_SESSION_H

#include "traces/reader.h"

/* `source` is at the start of a zip file. This reads the metadata. */
bool sigrok_session_open(reader *source, problem *why);

#endif
