/* What the fuzz targets share. Each is linked with libFuzzer, or with replay.c. */
#ifndef SEGSIM_TESTS_FUZZ_H
#define SEGSIM_TESTS_FUZZ_H

#include <stddef.h>
#include <stdint.h>

#include "support/problem.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Unlike assert(), it is there in every build. */
#define require(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

/* The path of a file in memory that holds these bytes, until the next call. */
const char *fuzz_file(const void *bytes, size_t size);

/* Requires that a message begins with the file's name, and goes on to a cause. */
void require_named(const problem *why, const char *path);

/*
 * Reads a capture to its end, with options picked by `variety`, and requires what capture.h
 * says.
 */
void fuzz_capture(const void *bytes, size_t size, size_t variety);

/* The same for a file, or a folder of them. */
void fuzz_capture_at(const char *path, size_t variety);

#endif
