/* Paths and folders, as the builder needs them. */
#ifndef SEGSIM_FIRMWARE_PROJECT_FILES_H
#define SEGSIM_FIRMWARE_PROJECT_FILES_H

#include "firmware/project/pool.h"

typedef enum file_type {
    FILE_OTHER,
    FILE_C,
    FILE_CXX,
    FILE_TAB, /* of a sketch */
    FILE_HEADER,
    FILE_FOLDER,
} file_type;

/* By its ending, unless it is a folder. */
file_type file_type_of(const char *path);

bool file_is_plain(const char *path);

/* Whether a name matches one of some shell patterns, "a*|b", in any letter case. */
bool file_matches(const char *name, const char *patterns);

/* Absolute, with no links. A path that leads nowhere is returned as it is. */
const char *file_real_path(pool *memory, const char *path);

const char *file_name(const char *path);
const char *file_stem(pool *memory, const char *path);
const char *file_folder(pool *memory, const char *path);

/* The paths of what is in a folder and not hidden, sorted. None if it is not a folder. */
words file_list(pool *memory, const char *folder);

#endif
