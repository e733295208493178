/* Reads an AVR binary from an Intel HEX file. */
#ifndef SEGSIM_MCU_AVR_HEX_FILE_H
#define SEGSIM_MCU_AVR_HEX_FILE_H

#include "mcu/avr/binary.h"

bool binary_read_hex(binary *read, const char *path, problem *why);

#endif
