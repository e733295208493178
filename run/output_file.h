/*
 * Writing one output. A file is written whole or not at all: it is made with no name, and takes its
 * place only when it is committed. A symbolic link is followed, and stays. A device, a pipe or an
 * open descriptor is written as the output goes.
 */
#ifndef SEGSIM_RUN_OUTPUT_FILE_H
#define SEGSIM_RUN_OUTPUT_FILE_H

#include <limits.h>
#include <stdio.h>

#include "run/earlier_output.h"
#include "support/problem.h"

typedef enum output_place {
    PLACE_FILE,
    PLACE_STREAM,
    PLACE_STDOUT, /* "-", or another name for it */
    OUTPUT_PLACES,
} output_place;

/* All zero is closed. */
typedef struct output_file {
    FILE *stream;
    const char *path;
    output_kind kind;
    output_place place;
    char target[PATH_MAX];    /* the path, with its links followed */
    char temporary[PATH_MAX]; /* the stream's name beside the target, or empty while it has none */
} output_file;

output_place output_place_of(const char *path);

/* Whether it can be written there, over nothing but an empty file or an earlier one of its kind. */
bool output_check(const char *path, output_kind kind, problem *why);

/* `path` must outlive the output. */
bool output_open(output_file *out, const char *path, output_kind kind, problem *why);

/* Both close it. To discard one that is closed does nothing. */
bool output_commit(output_file *out, problem *why);
void output_discard(output_file *out);

/* Removes the file if it is an earlier output of this kind. */
void output_remove(const char *path, output_kind kind);

/* Whether this process has begun one of this kind on a stream, where it cannot be taken back. */
bool output_was_streamed(output_kind kind);

bool flush_stdout(problem *why);

/* Writes the folder that a path is in, and returns it. */
const char *folder_of(const char *path, char folder[PATH_MAX]);

#endif
