/* Saving a journal as a scenario that gives the same run, with the command that runs it. */
#ifndef SEGSIM_GUI_SAVED_SCENARIO_H
#define SEGSIM_GUI_SAVED_SCENARIO_H

#include <limits.h>

#include "gui/logic/journal.h"
#include "options/command_line.h"

/*
 * The scenario does all that again, and then expects what the displays now show. It goes in a new
 * file, whose name is put in `path`. `given` is the command line of `segsim gui`.
 */
bool save_scenario(const journal *done, session *run, const command_line *given,
                   char path[PATH_MAX], problem *why);

#endif
