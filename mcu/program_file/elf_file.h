/* Reads a program from a 32-bit ELF file. */
#ifndef SEGSIM_MCU_PROGRAM_FILE_ELF_FILE_H
#define SEGSIM_MCU_PROGRAM_FILE_ELF_FILE_H

#include "mcu/program_file/loader.h"

bool elf_file_is_one(int file);

/* `file` is `path`, open. */
bool elf_file_read(const char *path, int file, const program_loader *loader, problem *why);

#endif
