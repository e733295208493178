/* An STM32's program, read from an ELF, Intel HEX or raw file. */
#ifndef SEGSIM_MCU_STM32_PROGRAM_H
#define SEGSIM_MCU_STM32_PROGRAM_H

#include <stddef.h>

#include "support/problem.h"

enum { FLASH_BASE = 0x08000000, MOST_FLASH = 1024 * 1024 };
enum { RAM_BASE = 0x20000000, MOST_RAM = 128 * 1024 };

/* The values of an ELF file's Tag_CPU_arch. */
enum { ARCH_UNSAID, ARCH_V7 = 10, ARCH_V6_M, ARCH_V6S_M, ARCH_V7E_M };

enum { MOST_TRANSFERS = 64 };

/* One of the HAL's functions that move data by a handle, such as HAL_SPI_Transmit(). */
typedef struct hal_transfer {
    uint32_t address;
    char name[40];
} hal_transfer;

typedef struct program {
    uint8_t flash[MOST_FLASH];     /* FF where nothing is stored */
    uint32_t flash_from, flash_to; /* offsets. The vector table is at the first. */
    bool loads_ram;                /* as only a debugger could */

    /* What an ELF file says of its MCU, if anything. */
    int architecture;
    char device[16];  /* from the names of ST's sources, in lower case: "stm32f103" or "stm32f4" */
    char size_letter; /* of that part's flash, as the 8 in "stm32f103c8tx"; or 0 */

    hal_transfer transfers[MOST_TRANSFERS];
    int transfer_count;
} program;

typedef enum program_format { PROGRAM_RAW, PROGRAM_HEX } program_format;

/* `format` is for a file that is not ELF. */
bool program_read(program *read, const char *path, program_format format, problem *why);

/* Word 0 is the first stack pointer, and word 1 is where the code starts. */
uint32_t program_vector(const program *read, int index);

#endif
