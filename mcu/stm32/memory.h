/* The memory map: the flash, the RAM, their bit bands, and the way to the peripherals. */
#ifndef SEGSIM_MCU_STM32_MEMORY_H
#define SEGSIM_MCU_STM32_MEMORY_H

#include "mcu/stm32/instruction.h"

/* Maps it all into Unicorn, with the program in the flash. */
void memory_start(const program *firmware);

/* As the core or the DMA would, but in no time. `size` is 1, 2 or 4. A bad address is a crash. */
uint32_t memory_read(uint32_t address, unsigned size);
void memory_write(uint32_t address, unsigned size, uint32_t value);

/* For the DMA, to which a bad address is only an error. */
bool memory_can_read(uint32_t address, unsigned size);
bool memory_can_write(uint32_t address, unsigned size);

void memory_erase_flash(uint32_t offset, uint32_t size);

bool memory_is_ram(uint32_t address, unsigned size);

static inline bool memory_is_flash(uint32_t address)
{
    return address < FLASH_BASE + MOST_FLASH;
}

/* The bytes at an address in the flash or the RAM. */
const uint8_t *memory_bytes(uint32_t address);

/* An IT block is looked through ahead, even where it runs past the end of the RAM. */
enum { OVERRUN_BYTES = 20, MEMORY_HALFWORDS = (MOST_FLASH + MOST_RAM + OVERRUN_BYTES) / 2 };

/* Every halfword of the flash and then of the RAM, as an instruction. */
extern instruction memory_code[MEMORY_HALFWORDS];

const instruction *memory_decode(uint32_t address);

static inline uint32_t memory_offset(uint32_t address)
{
    return address % MOST_FLASH + (memory_is_flash(address) ? 0 : MOST_FLASH);
}

static inline const instruction *memory_instruction(uint32_t address)
{
    const instruction *known = &memory_code[memory_offset(address) / 2];
    return known->size ? known : memory_decode(address);
}

#endif
