/*
 * Reads a text file as lines of UTF-8, however it was saved: with a byte-order mark, in UTF-16 or a
 * legacy code page, with LF, CRLF or CR. It streams, so memory stays flat.
 */
#ifndef SEGSIM_SUPPORT_TEXT_H
#define SEGSIM_SUPPORT_TEXT_H

#include <stddef.h>

#include "support/problem.h"

typedef struct text_file text_file;

/* "-" is standard input. */
text_file *text_open(const char *path, problem *why);

/* The same, but gzip is unpacked, to at most `most_mib`. */
text_file *text_open_packed(const char *path, unsigned most_mib, problem *why);

/* Reads `size` bytes that the caller keeps alive. `name` is for messages. */
text_file *text_open_memory(const char *name, const void *bytes, size_t size, problem *why);

/*
 * Sets `*line` to the next line, without its ending, or to NULL at the end of the file. The caller
 * may change the line, which lasts until the next call. Returns false on a problem.
 */
bool text_read_line(text_file *file, char **line, problem *why);

/* The number of the line last read, from 1. */
uint64_t text_line_number(const text_file *file);

/* For readers of large files */

enum {
    TEXT_LINE_MAX = 1 << 20, /* bytes */
    TEXT_SLACK = 32,         /* bytes after a block that may be read, and mean nothing */
};

/*
 * Gives all the lines that are at hand, from `*start` to `*end`, each ending in '\n'. They hold no
 * other control character but tabs, and last until the next call. The two are equal at the end of
 * the file.
 */
bool text_read_block(text_file *file, char **start, char **end, problem *why);

/* The number of the line that `at` is in, which is in the latest block. */
uint64_t text_line_at(const text_file *file, const char *at);

/* Whether the latest block is the file's last line, saved with no line ending. */
bool text_is_unfinished(const text_file *file);

/* The path, or "standard input". */
const char *text_name(const text_file *file);

/* How many bytes have been read, and how many there are; that is 0 for a pipe. */
void text_progress(const text_file *file, uint64_t *bytes_read, uint64_t *bytes_total);

/* For a file that may not be text, before any line is read */

/* Whether it has these bytes at `offset`, within its first 512. */
bool text_has_at(const text_file *file, size_t offset, const char *bytes, size_t size);

/* Takes the next `*size` bytes, of at most 64 KiB. At the end, `*size` is cut to what there was. */
bool text_read_bytes(text_file *file, void *bytes, size_t *size, problem *why);

/* A descriptor that can seek in all of it, for the caller to close. -1 on a problem. */
int text_as_binary(text_file *file, problem *why);

void text_close(text_file *file);

#endif
