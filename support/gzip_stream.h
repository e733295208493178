/* Unpacks gzip as it is read. */
#ifndef SEGSIM_SUPPORT_GZIP_STREAM_H
#define SEGSIM_SUPPORT_GZIP_STREAM_H

#include <stddef.h>

#include "support/problem.h"

typedef struct gzip_stream gzip_stream;

/* Puts at most `*size` packed bytes in `buffer`, and sets `*size` to how many: 0 at the end. */
typedef bool gzip_source(void *context, char *buffer, size_t *size, problem *why);

typedef struct gzip_options {
    const char *name; /* for messages; it must outlive the stream */
    gzip_source *read;
    void *context;
    const char *head; /* up to 64 KiB that have been read already */
    size_t head_size;
    unsigned most_mib; /* that it may unpack to */
} gzip_options;

/* NULL if memory ran out. */
gzip_stream *gzip_stream_open(const gzip_options *options);

/* As a gzip_source, for the unpacked bytes. Files that were joined are read as one. */
bool gzip_stream_read(gzip_stream *stream, char *buffer, size_t *size, problem *why);

void gzip_stream_close(gzip_stream *stream);

#endif
