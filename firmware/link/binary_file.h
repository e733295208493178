/* A file of machine code, as far as it must be read to choose its engine. */
#ifndef SEGSIM_FIRMWARE_LINK_BINARY_FILE_H
#define SEGSIM_FIRMWARE_LINK_BINARY_FILE_H

#include <stddef.h>

#include "support/problem.h"

typedef enum binary_format {
    BINARY_NONE,
    BINARY_ELF,
    BINARY_HEX,
    BINARY_RAW,
    BINARY_UF2,
    BINARY_FORMAT_END,
} binary_format;

typedef struct binary_file {
    const char *path;
    binary_format format;

    /* Of an ELF file only. Any other may be a pipe, which can be read but once. */
    unsigned machine; /* one of <elf.h>'s EM_ numbers */
    const uint8_t *bytes;
    size_t size;
} binary_file;

/* By its first bytes, or else by its name. */
binary_format binary_format_of(const char *path);

/* Such as ".hex". */
const char *binary_format_ending(binary_format format);

/* If this succeeds, the file must be closed. */
bool binary_file_open(binary_file *file, const char *path, problem *why);
void binary_file_close(binary_file *file);

/* The name of the instruction set that it is for, if that is an MCU's; otherwise NULL. */
const char *binary_file_architecture(const binary_file *file);

#endif
