/* Reads a program from an Intel HEX file. */
#ifndef SEGSIM_MCU_PROGRAM_FILE_HEX_FILE_H
#define SEGSIM_MCU_PROGRAM_FILE_HEX_FILE_H

#include "mcu/program_file/loader.h"

bool hex_file_read(const char *path, const program_loader *loader, problem *why);

#endif
