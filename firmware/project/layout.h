/* Adds files and folders to a project's lists, as the vendors' tools lay them out. */
#ifndef SEGSIM_FIRMWARE_PROJECT_LAYOUT_H
#define SEGSIM_FIRMWARE_PROJECT_LAYOUT_H

#include "firmware/project/project.h"

/* A C or C++ source, unless it is one of the vendor's that a port stands in for. */
bool layout_is_compiled(const char *path);

/* Whether a folder is the vendor's HAL, CMSIS or RTOS, or what a build has made. */
bool layout_is_vendors(pool *memory, const char *folder);

/* Whether a folder has the name of one for examples, tests or documents. */
bool layout_is_aside(const char *folder);

/* Adds a folder and those below it as spare sources. Returns whether there was any code. */
bool layout_add_tree(project *found, const char *root);

void layout_add_library(project *found, const library *chosen);

/* Adds a source that the user named, and what belongs with it. */
void layout_add_file(project *found, const char *path);

/* Requires the sources beside the user's that nothing calls by name. */
void layout_require_hooks(project *found);

#endif
