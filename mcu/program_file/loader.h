/* Where the readers of a program's file put what they find in it. */
#ifndef SEGSIM_MCU_PROGRAM_FILE_LOADER_H
#define SEGSIM_MCU_PROGRAM_FILE_LOADER_H

#include <stddef.h>

#include "support/problem.h"

typedef struct program_loader {
    const char *family; /* of MCUs, for messages: "AVR" */
    void *program;

    /* Returns false if no MCU of the family has memory there. */
    bool (*store)(void *program, uint64_t address, const uint8_t *bytes, size_t size);

    /* Is shown each section of an ELF file. */
    void (*read_section)(void *program, const char *name, const uint8_t *bytes, size_t size);

    /* Is shown each function in an ELF file's table of symbols. It may be NULL. */
    void (*read_function)(void *program, const char *name, uint32_t address);
} program_loader;

static inline uint32_t little_endian(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

#endif
