/* Paths and folders, as the builder needs them. */
#ifndef SEGSIM_FIRMWARE_PROJECT_FILES_H
#define SEGSIM_FIRMWARE_PROJECT_FILES_H

#include "firmware/project/pool.h"
#include "support/problem.h"

typedef enum file_type {
    FILE_OTHER,
    FILE_C,
    FILE_CXX,
    FILE_ASSEMBLY,
    FILE_TAB, /* of a sketch */
    FILE_HEADER,
    FILE_FOLDER,
} file_type;

/* By its ending, unless it is a folder. */
file_type file_type_of(const char *path);

bool file_is_plain(const char *path);

/* Whether a name matches one of some shell patterns, "a*|b", in any letter case. */
bool file_matches(const char *name, const char *patterns);

/* As above, in the same letter case. */
bool file_matches_exactly(const char *name, const char *patterns);

/* Absolute, with no links. A path that leads nowhere is returned as it is. */
const char *file_real_path(pool *memory, const char *path);

const char *file_name(const char *path);
const char *file_stem(pool *memory, const char *path);
const char *file_folder(pool *memory, const char *path);

/* `name` in that folder, unless it is an absolute path. */
const char *file_in(pool *memory, const char *folder, const char *name);

/* The rest of a path that is somewhere below the folder; otherwise NULL. */
const char *file_below(const char *path, const char *folder);

/* For a message: from the working folder, if it is below that. */
const char *file_short_path(pool *memory, const char *path);

/* The first program of this name on PATH, or NULL. */
const char *file_find_program(pool *memory, const char *name);

/* All of a plain file, with a NUL after it; or NULL. `size` may be NULL. */
char *file_read(pool *memory, const char *path, size_t *size);

bool file_write(const char *path, const void *bytes, size_t size);

/* Adds the lines of a text file, however it was saved. */
bool file_read_lines(pool *memory, const char *path, words *lines, problem *why);

/* A Makefile or a CMakeLists.txt, with a space between its lines. Empty if it cannot be read. */
const char *file_read_without_comments(pool *memory, const char *path);

/* The paths of what is in a folder and not hidden, sorted. None if it is not a folder. */
words file_list(pool *memory, const char *folder);

/* Adds what is at a path from this folder. The path's last part may be a shell pattern. */
void file_add_matching(pool *memory, words *paths, const char *folder, const char *pattern);

/* The files in a folder and those below it, the shallowest first. */
words file_list_tree(pool *memory, const char *folder);

#endif
