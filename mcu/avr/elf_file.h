/* Reads an AVR binary from an ELF file. */
#ifndef SEGSIM_MCU_AVR_ELF_FILE_H
#define SEGSIM_MCU_AVR_ELF_FILE_H

#include "mcu/avr/binary.h"

bool binary_is_elf(int file);

/* `file` is `path`, open. */
bool binary_read_elf(binary *read, const char *path, int file, problem *why);

#endif
