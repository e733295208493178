/* Makes zip and gzip files in memory. */
#ifndef SEGSIM_TESTS_TRACES_ARCHIVE_H
#define SEGSIM_TESTS_TRACES_ARCHIVE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct archive_member {
    const char *name;
    const void *bytes;
    size_t size;
} archive_member;

/* The caller frees the result, which is NULL if libzip failed. */
void *archive_pack(const archive_member *members, size_t count, bool deflate, size_t *size);

/* The caller frees the result. */
void *archive_gzip(const void *bytes, size_t size, size_t *packed_size);

#endif
