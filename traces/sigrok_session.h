/* Reads the session files of PulseView and sigrok-cli (.sr). */
#ifndef SEGSIM_TRACES_SIGROK_SESSION_H
#define SEGSIM_TRACES_SIGROK_SESSION_H

#include "traces/reader.h"

/* `source->archive` is open. */
bool sigrok_session_open(reader *source, problem *why);

#endif
