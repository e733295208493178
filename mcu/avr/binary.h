/* An AVR binary, read from its file. simavr's own readers crash on, or pass over, a damaged one. */
#ifndef SEGSIM_MCU_AVR_BINARY_H
#define SEGSIM_MCU_AVR_BINARY_H

#include <stddef.h>

#include "support/problem.h"

enum { BINARY_FLASH = 256 * 1024, BINARY_EEPROM = 64 * 1024 };

typedef struct binary {
    uint8_t flash[BINARY_FLASH], eeprom[BINARY_EEPROM]; /* FF where nothing is stored */
    size_t flash_size, eeprom_size;
    /* What the file says of its MCU, if anything. */
    char device[32];
    uint32_t hertz, millivolts;
    /* And of its RAM: where its variables end, and where malloc() notes the heap's end. */
    uint16_t variables_end, heap_end_address;
} binary;

/* Reads an ELF or an Intel HEX file, whichever it is. */
bool binary_read(binary *read, const char *path, problem *why);

#endif
