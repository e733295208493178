/* What sigrok's and DSView's sessions share: a zip of settings, and of samples in chunks. */
#ifndef SEGSIM_TRACES_ZIP_ARCHIVE_H
#define SEGSIM_TRACES_ZIP_ARCHIVE_H

#include "traces/reader.h"

/* Sets `source->archive`. */
bool zip_archive_open(reader *source, problem *why);

bool fail_in_member(const reader *source, const char *member, const char *cause, problem *why);

/* Returns NULL, or what is wrong with the setting. */
typedef const char *setting_taker(reader *source, span key, span value);

/* Reads one section of a member that is an INI file. */
bool zip_read_settings(reader *source, const char *member, const char *section, setting_taker *take,
                       problem *why);

/* Members that are read as one stream of bytes. Starts as all zeros. */
typedef struct chunk_stream {
    char prefix[64], name[96]; /* the name is that of the latest member */
    int first, count, begun;
    bool numbered;
    uint64_t size;

    struct zip_file *member;
    uint64_t member_left;
} chunk_stream;

/* Counts the members that are `prefix` and a number, from `first` on. */
void chunks_count(const reader *source, chunk_stream *chunks, const char *prefix, int first);

/*
 * Finds a missing chunk or an oversized session before any work is done. With no numbered chunk,
 * there must be one that is the prefix without its last character.
 */
bool chunks_check(reader *source, chunk_stream *chunks, problem *why);

/* Takes the next `*size` bytes. At the end, `*size` is cut to what there was. */
bool chunks_read(reader *source, chunk_stream *chunks, void *bytes, size_t *size, problem *why);

void chunks_close(chunk_stream *chunks);

#endif
