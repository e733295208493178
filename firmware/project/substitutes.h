/*
 * Headers that the author's build finds, and that ours would not: one that is named in another
 * letter case or with backslashes, as Windows allows; one that is named from a folder which only
 * the IDE's settings list; and a file of passwords, of which the project has only a pattern.
 */
#ifndef SEGSIM_FIRMWARE_PROJECT_SUBSTITUTES_H
#define SEGSIM_FIRMWARE_PROJECT_SUBSTITUTES_H

#include "firmware/project/project.h"

/*
 * Writes a header of this name that leads to the one that was meant, where it is searched for last.
 * Returns what it includes, which is a path or the name of a library's header; or else NULL.
 * `vendors` are the folders of the port's headers.
 */
const char *substitutes_provide(project *found, const char *header, const words *vendors);

#endif
