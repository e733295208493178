/* What ESP-IDF's build adds to a project: components from elsewhere, and embedded files. */
#ifndef SEGSIM_FIRMWARE_PROJECT_COMPONENTS_H
#define SEGSIM_FIRMWARE_PROJECT_COMPONENTS_H

#include "firmware/project/project.h"

/* The folders that the CMakeLists.txt in this one gives as EXTRA_COMPONENT_DIRS, if they exist. */
words components_extra_folders(pool *memory, const char *folder);

/*
 * Writes an assembler source that has each file that the program names as _binary_NAME_start.
 * Returns its path, or NULL if there are none.
 */
const char *components_embed_files(const project *found);

#endif
